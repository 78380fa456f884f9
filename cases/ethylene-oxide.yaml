version: 1
name: Ethylene oxide
notes: >-
  An illustrative plant of seven items on two decks, after the example of Patsiatzis and
  Papageorgiou (2002). The data were recalled by a model and not checked against the source.
modules:
- id: M1
  decks: {count: 2, height: 5, length: 20, width: 20}
  equipment:
  - {id: U1, name: Reactor, length: 5.22, width: 5.22}
  - {id: U2, name: Heat exchanger 1, length: 11.42, width: 11.42}
  - {id: U3, name: Ethylene oxide absorber, length: 7.68, width: 7.68}
  - {id: U4, name: Heat exchanger 2, length: 8.48, width: 8.48}
  - {id: U5, name: CO2 absorber, length: 7.68, width: 7.68}
  - {id: U6, name: Flash tank, length: 2.6, width: 2.6}
  - {id: U7, name: Pump, length: 2.4, width: 2.4}
  pipes:
  - {from: U1, to: U2, connection: 200, horizontal: 400, vertical: 4000}
  - {from: U2, to: U3, connection: 200, horizontal: 400, vertical: 4000}
  - {from: U3, to: U4, connection: 200, horizontal: 300, vertical: 3000}
  - {from: U4, to: U5, connection: 200, horizontal: 300, vertical: 3000}
  - {from: U5, to: U1, connection: 200, horizontal: 100, vertical: 1000}
  - {from: U5, to: U6, connection: 200, horizontal: 200, vertical: 2000}
  - {from: U6, to: U7, connection: 200, horizontal: 150, vertical: 1500}
  - {from: U7, to: U5, connection: 200, horizontal: 150, vertical: 1500}
