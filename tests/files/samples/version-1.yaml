# Every key of format version 1. Never edit this file: it stands for those that users have saved.
version: 1
name: Sample
notes: Every key
topsides: {length: 285, width: 58}
zones:
- {id: P1, name: Aft port, x: 40, y: 15, length: 24, width: 22, max_weight: 3000, notes: Strong}
- {id: S1, x: 40, y: -15, length: 24, width: 22}
- {id: P9, x: 250, y: 15, length: 24, width: 22}
modules:
- id: FLARE
  weight: 450
  locked_to: P9
  decks: {count: 1, height: 4, length: 10, width: 10}
  equipment:
  - {id: '010', length: 4, width: 2}
- id: SEP
  name: Separation
  weight: 2600
  allowed_zones: [P1, S1]
  active: 3
  reactive: 2
  notes: First stage
  decks: {count: 3, height: 5, length: 20, width: 18, cost: 100}
  edge_margin: {x: 0.5, y: 0.5}
  spacing: {x: 1, y: 1}
  equipment:
  - {id: V-101, name: HP separator, type: separator, length: 12, width: 3.5, weight: 140, notes: Long}
  - id: C-101
    length: 3
    width: 3
    height: 12
    locked_at: {deck: 1, x: 2, y: 2, rotated: false}
  - {id: P-101, type: pump, length: 3, width: 1.2, rotatable: false, allowed_decks: [1]}
  pipes:
  - {id: L-1, name: Oil, from: V-101, to: P-101, connection: 200, horizontal: 150, vertical: 1500, notes: Hot}
  - {from: V-101, to: C-101, connection: 200, from_height: 1, to_height: 10}
  keep_out:
  - {id: route, name: Escape, x: 10, y: 9, length: 20, width: 1.2, decks: [1, 2], notes: Clear}
  separations:
  - {between: [separator, pump], distance: 3}
closeness:
- [SEP, FLARE, 5]
affinities:
- [SEP, FLARE, 2, 0]
separations:
- {between: [FLARE, SEP], distance: 30}
links:
- {id: K-1, name: Relief, from: [SEP, V-101], to: [FLARE, '010'], connection: 10, horizontal: 1, vertical: 5, from_height: 3, to_height: 1, notes: Gas}
closeness_rate: 2
affinity_share: 0.6
max_tcg: 12
layout:
  modules: {FLARE: P9, SEP: S1}
  equipment:
    FLARE:
      '010': {deck: 1, x: 5, y: 5, rotated: true}
    SEP:
      V-101: {deck: 2, x: 11, y: 4, rotated: false}
      C-101: {deck: 1, x: 2, y: 2, rotated: false}
      P-101: {deck: 1, x: 11, y: 4, rotated: false}
front:
- {FLARE: P9, SEP: S1}
alternatives:
- name: Kept
  modules: {FLARE: P9, SEP: P1}
  equipment:
    FLARE:
      '010': {deck: 1, x: 4, y: 4, rotated: false}
baseline: Kept
