version: 2
name: Every rule
currency: USD
title_block: {number: "001", revision: B}
prices: {inch_metre: 80}
topsides: {length: 120, width: 50}
lcg: {min: 40, max: 90}
zones:
  - {id: P1, x: 50, y: 12, length: 24, width: 20}
  - {id: S1, x: 50, y: -12, length: 24, width: 20}
landmarks:
  - {id: LQ, name: Living quarters, x: 12, y: 0, length: 20, width: 46}
modules:
  - id: SEP
    system: oil
    weight: 900
    decks: {count: 3, height: 5, heights: [7, 5.125], length: 22, width: 18, max_load: 400}
    max_offset: {x: 6, y: 5}
    max_vcg: 12
    equipment:
      - {id: V-1, length: 7, width: 3, height: 3, weight: 60, service: {front: 3, back: 1.2, left: 1, right: 0.5}}
      - {id: P-1A, length: 2, width: 1, weight: 4, reversible: false}
      - {id: P-1B, length: 2, width: 1, weight: 4}
      - {id: A-1, length: 4, width: 3, open_above: true, locked_at: {deck: 3, x: 5, y: 5, reversed: true}}
    banks: [[P-1A, P-1B]]
    pipes:
      - {id: L1, from: V-1, to: P-1A, size: 12, flow: 700, density: 850, min_drop: 3, from_along: 3.5, from_across: 0, to_along: -1, to_across: 0.25}
      - {id: L2, from: V-1, to: P-1B, size: 8, connection: 500}
      - {id: L3, from: V-1, to: A-1, connection: 120}
    keep_out:
      - {id: stairs, kind: exit, x: 1.25, y: 12, length: 2.5, width: 5}
  - id: GAS
    weight: 700
    decks: {count: 1, height: 5, length: 20, width: 16}
    equipment:
      - {id: K-1, length: 6, width: 3, height: 2}
links:
  - {from: [SEP, V-1], to: [GAS, K-1], size: 16, flow: 90, density: 40, min_drop: 1, from_along: -3.5, from_across: 0, to_along: 3, to_across: 0.5}
closeness:
  - [SEP, GAS, 6]
  - [LQ, GAS, 2]
separations:
  - {between: [LQ, SEP], distance: 10, within: 60}
layout:
  modules: {SEP: P1, GAS: S1}
  equipment:
    SEP:
      V-1: {deck: 2, x: 12, y: 9, reversed: true}
      P-1A: {deck: 1, x: 10, y: 5}
      P-1B: {deck: 1, x: 10, y: 8}
      A-1: {deck: 3, x: 5, y: 5, reversed: true}
    GAS:
      K-1: {deck: 1, x: 10, y: 8}
alternatives:
  - name: First
    equipment:
      GAS:
        K-1: {deck: 1, x: 9, y: 8, rotated: true, reversed: true}
dismissed:
  - {kind: no_fall, module: SEP, ids: [V-1, P-1B], reason: It runs only at start-up}
