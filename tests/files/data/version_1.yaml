version: 1
name: Tiny
notes: "two\nlines"
topsides: {length: 60, width: 40}
zones:
- {id: P1, x: 15, y: 10, length: 20, width: 16}
- {id: S1, x: 15, y: -10, length: 20, width: 16}
- {id: P2, x: 45, y: 10, length: 20, width: 16}
- {id: S2, x: 45, y: -10, length: 20, width: 16}
modules:
- {id: FLARE, name: Flare, weight: 100, locked_to: P2}
- id: POWER
  name: Power generation
  weight: 400
  decks: {count: 2, height: 5, length: 12, width: 8}
  equipment:
  - id: G-1
    type: generator
    length: 4
    width: 2
    locked_at: {deck: 1, x: 3, y: 3, rotated: true}
  keep_out:
  - {id: K, x: 10, y: 4, length: 2, width: 8, decks: [1]}
- id: SEP
  name: Separation
  weight: 500
  decks: {count: 2, height: 5, length: 12, width: 8}
  edge_margin: {x: 0.5, y: 0.5}
  spacing: {x: 1, y: 1}
  equipment:
  - {id: V-1, name: Separator, type: separator, length: 8, width: 3, weight: 60}
  - {id: P-1, name: Oil pump, type: pump, length: 2, width: 1, weight: 5, allowed_decks: [1]}
  - {id: E-1, name: Oil cooler, type: exchanger, length: 4, width: 2, weight: 15}
  pipes:
  - {from: V-1, to: P-1, connection: 100, horizontal: 50, vertical: 500}
  - {from: P-1, to: E-1, connection: 100, horizontal: 20, vertical: 200}
  separations:
  - {between: [V-1, P-1], distance: 1}
closeness:
- [FLARE, SEP, 5]
- [POWER, SEP, 2]
affinities:
- [SEP, POWER, 2, 1]
separations:
- {between: [FLARE, SEP], distance: 1}
links:
- {from: [SEP, V-1], to: [POWER, G-1], connection: 50}
closeness_rate: 2.5
affinity_share: 0.25
max_tcg: 4
layout:
  modules: {FLARE: P2, POWER: P1, SEP: S1}
  equipment:
    SEP:
      V-1: {deck: 1, x: 5, y: 2, rotated: false}
      P-1: {deck: 1, x: 10, y: 6, rotated: false}
      E-1: {deck: 2, x: 4, y: 6, rotated: false}
front:
- {FLARE: P2, POWER: P1, SEP: S1}
alternatives:
- name: A
  modules: {FLARE: P2, POWER: P1, SEP: S1}
  equipment:
    SEP:
      V-1: {deck: 1, x: 5, y: 2, rotated: false}
      P-1: {deck: 1, x: 10, y: 6, rotated: false}
      E-1: {deck: 2, x: 4, y: 6, rotated: false}
baseline: A
