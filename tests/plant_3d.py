"""A small ship with one of everything that has a solid."""

from topsides_gui._files.project_file import parse_project

TEXT = """
version: 2
name: Small ship
topsides: {length: 80, width: 40}
zones:
- {id: P1, x: 35, y: 11, length: 22, width: 16}
- {id: S1, x: 35, y: -11, length: 22, width: 16}
- {id: P2, x: 62, y: 11, length: 22, width: 16}
landmarks:
- {id: LQ, name: Living quarters, x: 10, y: 0, length: 12, width: 30}
modules:
- id: SEP
  name: Separation
  system: oil
  weight: 500
  decks: {count: 3, height: 5, heights: [6], length: 20, width: 14}
  equipment:
  - {id: V-1, name: Separator, length: 8, width: 3, height: 3.5, weight: 60}
  - {id: P-1, type: pump, length: 3, width: 1.5, height: 1.5, weight: 5, service: {back: 1.5}}
  - {id: E-1, type: exchanger, length: 5, width: 1.5, weight: 15}
  - {id: C-1, type: column, length: 2, width: 2, height: 9, weight: 20}
  pipes:
  - {id: L-1, from: V-1, to: P-1, size: 12}
  - {from: P-1, to: E-1, size: 8}
  - {from: P-1, to: E-1}
  keep_out:
  - {id: walkway, kind: walkway, x: 10, y: 7, length: 20, width: 1}
  - {id: stairs, kind: exit, x: 2, y: 11, length: 3, width: 4}
- id: OIL
  weight: 400
  decks: {count: 1, height: 5, length: 10, width: 10}
  equipment:
  - {id: P-1, type: pump, length: 2, width: 1, height: 1, weight: 3}
- {id: POWER, system: utility, weight: 300}
links:
- {id: X-1, from: [SEP, E-1], to: [OIL, P-1], size: 10}
layout:
  modules: {SEP: S1, OIL: P1, POWER: P2}
  equipment:
    SEP:
      V-1: {deck: 2, x: 7, y: 3}
      P-1: {deck: 1, x: 6, y: 2}
      E-1: {deck: 1, x: 16, y: 3.5, rotated: true}
      C-1: {deck: 1, x: 16, y: 11}
    OIL:
      P-1: {deck: 1, x: 4, y: 5}
"""
SHIP = parse_project(TEXT)
