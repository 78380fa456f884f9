# Every key that format version 2 adds. Never edit this file: it stands for those that users have saved.
version: 2
currency: USD
title_block: {number: GA-001, revision: C, author: Layout}
prices: {inch_metre: 100, energy: 0.2, hours: 50000, efficiency: 0.8, friction: 0.03}
zones:
- {id: P1, x: 60, y: 15, length: 24, width: 22}
- {id: S1, x: 60, y: -15, length: 24, width: 22}
landmarks:
- {id: LQ, name: Living quarters, x: 15, y: 0, length: 24, width: 46, notes: Aft}
- {id: TURRET, x: 200, y: 0, length: 20, width: 20}
modules:
- id: SEP
  system: oil
  weight: 900
  decks: {count: 2, height: 5, heights: [7], length: 22, width: 18, max_load: 400}
  max_offset: {x: 1.5, y: 1}
  max_vcg: 9
  equipment:
  - {id: V-1, length: 10, width: 3, height: 3, weight: 100, reversible: false, open_above: true}
  - id: P-1
    type: pump
    length: 3
    width: 1
    service: {front: 1, back: 1.5, left: 0.9, right: 0.8}
  - id: P-2
    type: pump
    length: 3
    width: 1
    locked_at: {deck: 1, x: 11, y: 11, rotated: false, reversed: true}
  banks:
  - [P-1, P-2]
  pipes:
  - {from: V-1, to: P-1, size: 12, flow: 700, density: 850, connection: 1200, from_along: 4.5, from_across: 0.5, to_along: -1.2, to_across: -0.2, min_drop: 3}
  keep_out:
  - {id: stairs, kind: exit, x: 1.25, y: 12, length: 2.5, width: 5}
  separations:
  - {between: [V-1, pump], distance: 1}
- id: GAS
  decks: {count: 1, height: 5, length: 10, width: 10}
  equipment:
  - {id: P-1, length: 3, width: 1}
closeness:
- [LQ, SEP, 2]
- [SEP, GAS, 5]
separations:
- {between: [LQ, SEP], distance: 10, within: 60}
links:
- {from: [SEP, V-1], to: [GAS, P-1], size: 8, flow: 100, density: 900, connection: 800, from_along: 1, from_across: 1, to_along: 1, to_across: 0, min_drop: 1}
lcg: {min: 30, max: 90}
layout:
  modules: {SEP: P1, GAS: S1}
  equipment:
    SEP:
      V-1: {deck: 2, x: 11, y: 9, rotated: false}
      P-1: {deck: 1, x: 11, y: 8, rotated: false, reversed: true}
      P-2: {deck: 1, x: 11, y: 11, rotated: false, reversed: true}
    GAS:
      P-1: {deck: 1, x: 5, y: 5, rotated: true}
dismissed:
- {kind: no_access, module: SEP, deck: 1, ids: [P-1], reason: Reached by a ladder}
imports:
- kind: equipment
  file: list.xlsx
  sheet: MEL
  columns:
  - {header: Tag No., field: id}
  - {header: Length, field: length, unit: mm}
  rows:
    SEP: [V-1, P-1]
