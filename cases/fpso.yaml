version: 2
name: Illustrative FPSO
notes: 'An illustrative FPSO: the hull is the size of Belanak''s, but nothing here is Belanak''s data. A model made up the weights, sizes, scores and flows. The living quarters are aft and the turret is forward; a 10 m pipe rack runs along the centre line. Closeness is derived from the hazard and affinity scores, and pipe rates from the sizes and flows. Five modules have their equipment and are joined by the main oil, gas and water lines. Their rules come from Suggest Rules. The layout is a first draft that keeps the rules but is not optimised.'
currency: USD
title_block: {number: EXAMPLE-GA-001, revision: A}
topsides: {length: 285, width: 58}
zones:
- {id: P1, x: 44, y: 16, length: 22, width: 22, max_weight: 1500}
- {id: P2, x: 68, y: 16, length: 22, width: 22, max_weight: 3000}
- {id: P3, x: 92, y: 16, length: 22, width: 22, max_weight: 3000}
- {id: P4, x: 116, y: 16, length: 22, width: 22, max_weight: 3000}
- {id: P5, x: 140, y: 16, length: 22, width: 22, max_weight: 3000}
- {id: P6, x: 164, y: 16, length: 22, width: 22, max_weight: 3000}
- {id: P7, x: 188, y: 16, length: 22, width: 22, max_weight: 3000}
- {id: P8, x: 212, y: 16, length: 22, width: 22, max_weight: 3000}
- {id: P9, x: 236, y: 16, length: 22, width: 22, max_weight: 3000}
- {id: P10, x: 260, y: 16, length: 22, width: 22, max_weight: 1500}
- {id: S1, x: 44, y: -16, length: 22, width: 22, max_weight: 1500}
- {id: S2, x: 68, y: -16, length: 22, width: 22, max_weight: 3000}
- {id: S3, x: 92, y: -16, length: 22, width: 22, max_weight: 3000}
- {id: S4, x: 116, y: -16, length: 22, width: 22, max_weight: 3000}
- {id: S5, x: 140, y: -16, length: 22, width: 22, max_weight: 3000}
- {id: S6, x: 164, y: -16, length: 22, width: 22, max_weight: 3000}
- {id: S7, x: 188, y: -16, length: 22, width: 22, max_weight: 3000}
- {id: S8, x: 212, y: -16, length: 22, width: 22, max_weight: 3000}
- {id: S9, x: 236, y: -16, length: 22, width: 22, max_weight: 3000}
- {id: S10, x: 260, y: -16, length: 22, width: 22, max_weight: 1500}
landmarks:
- {id: LQ, name: Living quarters, x: 17, y: 0, length: 24, width: 46}
- {id: TURRET, name: Turret, x: 278, y: 0, length: 11, width: 11}
- {id: CRANE-1, name: Aft crane, x: 56, y: -28, length: 4, width: 2}
- {id: CRANE-2, name: Forward crane, x: 152, y: 28, length: 4, width: 2}
modules:
- id: SEP
  name: Separation
  system: oil
  weight: 2600
  active: 3
  reactive: 2
  decks: {count: 2, height: 6, heights: [7], length: 22, width: 21, cost: 100000, max_load: 600}
  edge_margin: {x: 0.5, y: 0.5}
  spacing: {x: 1, y: 1}
  max_offset: {x: 1.5, y: 1.2}
  max_vcg: 7
  equipment:
  - id: V-101
    name: HP separator
    type: separator
    length: 15
    width: 4
    height: 5
    weight: 190
    rotatable: false
    service: {front: 0.9}
  - id: V-102
    name: MP separator
    type: separator
    length: 13
    width: 3.6
    height: 4.6
    weight: 120
    rotatable: false
    service: {front: 0.9}
  - id: V-103
    name: LP separator
    type: separator
    length: 12
    width: 3.6
    height: 4.6
    weight: 95
    rotatable: false
    service: {front: 0.9}
  - id: V-104
    name: Electrostatic coalescer
    type: separator
    length: 12
    width: 3.4
    height: 4.4
    weight: 110
    rotatable: false
    service: {front: 0.9}
  - id: V-105
    name: Test separator
    type: separator
    length: 8
    width: 2.4
    height: 3.4
    weight: 45
    rotatable: false
    service: {front: 0.9}
  - {id: X-101, name: Inlet manifold, type: manifold, length: 8, width: 2.5, height: 3, weight: 60}
  - {id: X-102, name: Sand cyclone package, type: package, length: 3, width: 2.5, height: 4, weight: 14}
  - id: E-101
    name: Inlet heater
    type: exchanger
    length: 7
    width: 1.8
    height: 2.4
    weight: 32
    service: {front: 8, back: 1.2}
  - id: E-102
    name: Interstage heater
    type: exchanger
    length: 6.5
    width: 1.6
    height: 2.2
    weight: 26
    service: {front: 7.5, back: 1.2}
  - id: P-101A
    name: Crude transfer pump A
    type: pump
    length: 3.6
    width: 1.4
    height: 1.8
    weight: 9
    service: {back: 1.5, left: 0.9, right: 0.9}
    allowed_decks: [1]
  - id: P-101B
    name: Crude transfer pump B
    type: pump
    length: 3.6
    width: 1.4
    height: 1.8
    weight: 9
    service: {back: 1.5, left: 0.9, right: 0.9}
    allowed_decks: [1]
  - id: P-102A
    name: Water recycle pump A
    type: pump
    length: 2.4
    width: 1
    height: 1.4
    weight: 3
    service: {back: 1.5, left: 0.9, right: 0.9}
    allowed_decks: [1]
  - id: P-102B
    name: Water recycle pump B
    type: pump
    length: 2.4
    width: 1
    height: 1.4
    weight: 3
    service: {back: 1.5, left: 0.9, right: 0.9}
    allowed_decks: [1]
  banks:
  - [P-101A, P-101B]
  - [P-102A, P-102B]
  pipes:
  - {id: L-101, name: Well fluids, from: X-101, to: E-101, size: 20, flow: 990, density: 450, connection: 1800, horizontal: 449.942, vertical: 24665.1}
  - {id: L-102, name: Heated well fluids, from: E-101, to: V-101, size: 20, flow: 990, density: 450, connection: 1800, horizontal: 449.942, vertical: 24665.1}
  - {id: L-103, name: Well on test, from: X-101, to: V-105, size: 8, flow: 160, density: 450, connection: 720, horizontal: 185.486, vertical: 3986.29}
  - {id: L-104, name: Test liquids, from: V-105, to: V-102, size: 6, flow: 43, density: 650, connection: 540, horizontal: 7.27191, vertical: 1071.31}
  - {id: L-105, name: Test gas, from: V-105, to: V-101, size: 6, flow: 11, density: 25, connection: 540, horizontal: 82.2939, vertical: 274.057, from_height: 3.4, to_height: 5}
  - {id: L-106, name: HP oil, from: V-101, to: V-102, size: 16, flow: 640, density: 850, connection: 1440, horizontal: 103.975, vertical: 15945.1, from_height: 0.5, from_along: 6}
  - {id: L-107, name: MP oil, from: V-102, to: E-102, size: 14, flow: 490, density: 850, connection: 1260, horizontal: 90.978, vertical: 12208, from_height: 0.5, from_along: 5}
  - {id: L-108, name: Heated oil, from: E-102, to: V-103, size: 14, flow: 490, density: 850, connection: 1260, horizontal: 90.978, vertical: 12208}
  - {id: L-109, name: LP oil, from: V-103, to: P-101A, size: 14, flow: 490, density: 850, connection: 1260, horizontal: 90.978, vertical: 12208, from_height: 0.5, from_along: 4.5, to_along: 1.4, min_drop: 2}
  - {id: L-110, name: LP oil, from: V-103, to: P-101B, size: 14, flow: 490, density: 850, connection: 1260, horizontal: 90.978, vertical: 12208, from_height: 0.5, from_along: 4.5, to_along: 1.4, min_drop: 2}
  - {id: L-111, name: Wet crude, from: P-101A, to: V-104, size: 10, flow: 250, density: 850, connection: 900, horizontal: 64.9843, vertical: 6228.57}
  - {id: L-112, name: Wet crude, from: P-101B, to: V-104, size: 10, flow: 250, density: 850, connection: 900, horizontal: 64.9843, vertical: 6228.57}
  - {id: L-113, name: Coalescer water, from: V-104, to: P-102A, size: 4, flow: 48, density: 1020, connection: 360, horizontal: 31.1925, vertical: 1195.89, from_height: 0.5, from_along: 4.5, to_along: 0.8, min_drop: 2}
  - {id: L-114, name: Coalescer water, from: V-104, to: P-102B, size: 4, flow: 48, density: 1020, connection: 360, horizontal: 31.1925, vertical: 1195.89, from_height: 0.5, from_along: 4.5, to_along: 0.8, min_drop: 2}
  - {id: L-115, name: Recycled water, from: P-102A, to: V-102, size: 3, flow: 27, density: 1020, connection: 270, horizontal: 23.3943, vertical: 672.686}
  - {id: L-116, name: Recycled water, from: P-102B, to: V-102, size: 3, flow: 27, density: 1020, connection: 270, horizontal: 23.3943, vertical: 672.686}
  - {id: L-117, name: Sand slurry, from: V-101, to: X-102, size: 4, flow: 48, density: 1020, connection: 360, horizontal: 31.1925, vertical: 1195.89, from_height: 0.5}
  - {id: L-118, name: Sand slurry, from: V-102, to: X-102, size: 4, flow: 48, density: 1020, connection: 360, horizontal: 31.1925, vertical: 1195.89, from_height: 0.5}
  keep_out:
  - {id: walkway, kind: walkway, x: 11, y: 10.5, length: 22, width: 1.2}
  - {id: aft stairs, kind: exit, x: 1, y: 13.1, length: 2, width: 4}
  - {id: forward stairs, kind: exit, x: 21, y: 7.9, length: 2, width: 4}
  - {id: laydown, x: 20.5, y: 19.5, length: 3, width: 3, decks: [2]}
  - {id: cable riser, kind: obstacle, x: 0.75, y: 0.75, length: 1.5, width: 1.5}
  separations:
  - {between: [separator, pump], distance: 3}
- id: OIL
  name: Oil cooling and export
  system: oil
  weight: 1150
  active: 2
  reactive: 2
  decks: {count: 2, height: 6, length: 20, width: 16, cost: 100000, max_load: 300}
  edge_margin: {x: 0.5, y: 0.5}
  spacing: {x: 1, y: 1}
  max_offset: {x: 1.5, y: 1.2}
  equipment:
  - {id: E-201A, name: Crude plate cooler A, type: exchanger, length: 5, width: 2, height: 3, weight: 24}
  - {id: E-201B, name: Crude plate cooler B, type: exchanger, length: 5, width: 2, height: 3, weight: 24}
  - id: V-201
    name: Export surge drum
    type: drum
    length: 9
    width: 3
    height: 4
    weight: 55
    service: {front: 0.9}
  - id: F-201A
    name: Export strainer A
    type: filter
    length: 1.6
    width: 1.6
    height: 2.2
    weight: 3
    service: {front: 0.9}
  - id: F-201B
    name: Export strainer B
    type: filter
    length: 1.6
    width: 1.6
    height: 2.2
    weight: 3
    service: {front: 0.9}
  - id: P-201A
    name: Export pump A
    type: pump
    length: 5.5
    width: 2
    height: 2.4
    weight: 22
    service: {back: 1.5, left: 0.9, right: 0.9}
    allowed_decks: [1]
  - id: P-201B
    name: Export pump B
    type: pump
    length: 5.5
    width: 2
    height: 2.4
    weight: 22
    service: {back: 1.5, left: 0.9, right: 0.9}
    allowed_decks: [1]
  - id: X-201
    name: Fiscal metering skid
    type: package
    length: 9
    width: 4
    height: 3.5
    weight: 60
    service: {left: 1.2}
  - id: X-202
    name: Meter prover
    type: package
    length: 8
    width: 2
    height: 2
    weight: 18
    service: {left: 1.2}
  - {id: X-203, name: Sampling cabinet, type: package, length: 2, width: 1.2, height: 2.2, weight: 2}
  - {id: X-204, name: Offloading manifold, type: manifold, length: 5, width: 2, height: 2.5, weight: 20}
  banks:
  - [E-201A, E-201B]
  - [F-201A, F-201B]
  - [P-201A, P-201B]
  pipes:
  - {id: L-201, name: Cooled crude, from: E-201A, to: V-201, size: 10, flow: 250, density: 850, connection: 900, horizontal: 64.9843, vertical: 6228.57}
  - {id: L-202, name: Cooled crude, from: E-201B, to: V-201, size: 10, flow: 250, density: 850, connection: 900, horizontal: 64.9843, vertical: 6228.57}
  - {id: L-203, name: Pump suction, from: V-201, to: F-201A, size: 14, flow: 490, density: 850, connection: 1260, horizontal: 90.978, vertical: 12208, from_height: 0.5, min_drop: 2}
  - {id: L-204, name: Pump suction, from: V-201, to: F-201B, size: 14, flow: 490, density: 850, connection: 1260, horizontal: 90.978, vertical: 12208, from_height: 0.5, min_drop: 2}
  - {id: L-205, name: Pump suction, from: F-201A, to: P-201A, size: 14, flow: 490, density: 850, connection: 1260, horizontal: 90.978, vertical: 12208, to_along: 2.35}
  - {id: L-206, name: Pump suction, from: F-201B, to: P-201B, size: 14, flow: 490, density: 850, connection: 1260, horizontal: 90.978, vertical: 12208, to_along: 2.35}
  - {id: L-207, name: Export crude, from: P-201A, to: X-201, size: 12, flow: 360, density: 850, connection: 1080, horizontal: 77.9811, vertical: 8969.14}
  - {id: L-208, name: Export crude, from: P-201B, to: X-201, size: 12, flow: 360, density: 850, connection: 1080, horizontal: 77.9811, vertical: 8969.14}
  - {id: L-209, name: Minimum flow, from: P-201A, to: V-201, size: 4, flow: 40, density: 850, connection: 360, horizontal: 25.9937, vertical: 996.571}
  - {id: L-210, name: Minimum flow, from: P-201B, to: V-201, size: 4, flow: 40, density: 850, connection: 360, horizontal: 25.9937, vertical: 996.571}
  - {id: L-211, name: To prover, from: X-201, to: X-202, size: 8, flow: 160, density: 850, connection: 720, horizontal: 51.9874, vertical: 3986.29}
  - {id: L-212, name: From prover, from: X-202, to: X-201, size: 8, flow: 160, density: 850, connection: 720, horizontal: 51.9874, vertical: 3986.29}
  - {id: L-213, name: Sample loop, from: X-201, to: X-203, size: 2, flow: 9.9, density: 850, connection: 180, horizontal: 12.6108, vertical: 246.651}
  - {id: L-214, name: Metered crude, from: X-201, to: X-204, size: 16, flow: 640, density: 850, connection: 1440, horizontal: 103.975, vertical: 15945.1}
  keep_out:
  - {id: walkway, kind: walkway, x: 10, y: 8, length: 20, width: 1.2}
  - {id: aft stairs, kind: exit, x: 1, y: 10.6, length: 2, width: 4}
  - {id: forward stairs, kind: exit, x: 19, y: 5.4, length: 2, width: 4}
  - {id: laydown, x: 18.5, y: 14.5, length: 3, width: 3, decks: [2]}
  - {id: cable riser, kind: obstacle, x: 0.75, y: 0.75, length: 1.5, width: 1.5}
  separations:
  - {between: [drum, pump], distance: 3}
- {id: LPC, name: LP gas compression, system: gas, weight: 1500, active: 2, reactive: 1}
- id: HPC
  name: HP gas compression
  system: gas
  weight: 2350
  active: 3
  reactive: 1
  decks: {count: 2, height: 6, heights: [7], length: 22, width: 22, cost: 100000, max_load: 450}
  edge_margin: {x: 0.5, y: 0.5}
  spacing: {x: 1, y: 1}
  max_offset: {x: 1.5, y: 1.2}
  max_vcg: 7.5
  equipment:
  - id: V-301
    name: Inlet knock-out drum
    type: scrubber
    length: 3
    width: 3
    height: 5.5
    weight: 48
    service: {front: 0.9}
  - id: E-311
    name: Suction cooler A
    type: exchanger
    length: 5.5
    width: 1.6
    height: 2.2
    weight: 20
    service: {front: 6.5, back: 1.2}
  - id: V-312
    name: First-stage scrubber A
    type: scrubber
    length: 2.4
    width: 2.4
    height: 5.5
    weight: 30
    service: {front: 0.9}
  - id: K-301A
    name: Two-stage compressor A
    type: compressor
    length: 12
    width: 4
    height: 4.5
    weight: 165
    rotatable: false
    service: {back: 2, left: 1.2, right: 1.2}
    open_above: true
    allowed_decks: [2]
  - id: E-312
    name: Intercooler A
    type: exchanger
    length: 5
    width: 1.5
    height: 2.2
    weight: 22
    service: {front: 6, back: 1.2}
  - id: V-313
    name: Second-stage scrubber A
    type: scrubber
    length: 2
    width: 2
    height: 5
    weight: 28
    service: {front: 0.9}
  - id: E-313
    name: Aftercooler A
    type: exchanger
    length: 4.5
    width: 1.5
    height: 2.2
    weight: 24
    service: {front: 5.5, back: 1.2}
  - id: X-311
    name: Lube oil console A
    type: package
    length: 4
    width: 2.4
    height: 2.5
    weight: 12
    service: {left: 1.2}
  - id: E-321
    name: Suction cooler B
    type: exchanger
    length: 5.5
    width: 1.6
    height: 2.2
    weight: 20
    service: {front: 6.5, back: 1.2}
  - id: V-322
    name: First-stage scrubber B
    type: scrubber
    length: 2.4
    width: 2.4
    height: 5.5
    weight: 30
    service: {front: 0.9}
  - id: K-301B
    name: Two-stage compressor B
    type: compressor
    length: 12
    width: 4
    height: 4.5
    weight: 165
    rotatable: false
    service: {back: 2, left: 1.2, right: 1.2}
    open_above: true
    allowed_decks: [2]
  - id: E-322
    name: Intercooler B
    type: exchanger
    length: 5
    width: 1.5
    height: 2.2
    weight: 22
    service: {front: 6, back: 1.2}
  - id: V-323
    name: Second-stage scrubber B
    type: scrubber
    length: 2
    width: 2
    height: 5
    weight: 28
    service: {front: 0.9}
  - id: E-323
    name: Aftercooler B
    type: exchanger
    length: 4.5
    width: 1.5
    height: 2.2
    weight: 24
    service: {front: 5.5, back: 1.2}
  - id: X-321
    name: Lube oil console B
    type: package
    length: 4
    width: 2.4
    height: 2.5
    weight: 12
    service: {left: 1.2}
  - {id: X-302, name: Discharge header, type: manifold, length: 4, width: 1.2, height: 2, weight: 10}
  - id: V-304
    name: Condensate drum
    type: drum
    length: 5
    width: 2
    height: 3
    weight: 16
    service: {front: 0.9}
  - id: P-301A
    name: Condensate pump A
    type: pump
    length: 2.4
    width: 1
    height: 1.4
    weight: 3
    service: {back: 1.5, left: 0.9, right: 0.9}
    allowed_decks: [1]
  - id: P-301B
    name: Condensate pump B
    type: pump
    length: 2.4
    width: 1
    height: 1.4
    weight: 3
    service: {back: 1.5, left: 0.9, right: 0.9}
    allowed_decks: [1]
  banks:
  - [K-301A, K-301B]
  - [P-301A, P-301B]
  pipes:
  - {id: L-301, name: Wet gas, from: V-301, to: E-311, size: 14, flow: 110, density: 45, connection: 1260, horizontal: 367.231, vertical: 2740.57, from_height: 5.5}
  - {id: L-302, name: Cooled gas, from: E-311, to: V-312, size: 14, flow: 110, density: 45, connection: 1260, horizontal: 367.231, vertical: 2740.57}
  - {id: L-303, name: First-stage suction, from: V-312, to: K-301A, size: 14, flow: 63, density: 25, connection: 1260, horizontal: 223.526, vertical: 1569.6, from_height: 5.5}
  - {id: L-304, name: First-stage discharge, from: K-301A, to: E-312, size: 10, flow: 57, density: 45, connection: 900, horizontal: 274.806, vertical: 1420.11}
  - {id: L-305, name: Cooled gas, from: E-312, to: V-313, size: 10, flow: 57, density: 45, connection: 900, horizontal: 274.806, vertical: 1420.11}
  - {id: L-306, name: Second-stage suction, from: V-313, to: K-301A, size: 10, flow: 57, density: 45, connection: 900, horizontal: 274.806, vertical: 1420.11, from_height: 5}
  - {id: L-307, name: Second-stage discharge, from: K-301A, to: E-313, size: 8, flow: 37, density: 45, connection: 720, horizontal: 229.38, vertical: 921.829}
  - {id: L-308, name: HP gas, from: E-313, to: X-302, size: 8, flow: 37, density: 45, connection: 720, horizontal: 229.38, vertical: 921.829}
  - {id: L-309, name: Anti-surge recycle, from: E-313, to: E-311, size: 6, flow: 21, density: 45, connection: 540, horizontal: 176.727, vertical: 523.2}
  - {id: L-310, name: Lube oil, from: X-311, to: K-301A, size: 3, flow: 22, density: 850, connection: 270, horizontal: 18.2243, vertical: 548.114}
  - {id: L-311, name: Condensate, from: V-312, to: V-304, size: 2, flow: 4.7, density: 650, connection: 180, horizontal: 2.30751, vertical: 117.097, from_height: 0.5}
  - {id: L-312, name: Condensate, from: V-313, to: V-304, size: 2, flow: 4.7, density: 650, connection: 180, horizontal: 2.30751, vertical: 117.097, from_height: 0.5}
  - {id: L-313, name: Pump suction, from: V-304, to: P-301A, size: 4, flow: 19, density: 650, connection: 360, horizontal: 4.76387, vertical: 473.371, from_height: 0.5, to_along: 0.8, min_drop: 2}
  - {id: L-314, name: Wet gas, from: V-301, to: E-321, size: 14, flow: 110, density: 45, connection: 1260, horizontal: 367.231, vertical: 2740.57, from_height: 5.5}
  - {id: L-315, name: Cooled gas, from: E-321, to: V-322, size: 14, flow: 110, density: 45, connection: 1260, horizontal: 367.231, vertical: 2740.57}
  - {id: L-316, name: First-stage suction, from: V-322, to: K-301B, size: 14, flow: 63, density: 25, connection: 1260, horizontal: 223.526, vertical: 1569.6, from_height: 5.5}
  - {id: L-317, name: First-stage discharge, from: K-301B, to: E-322, size: 10, flow: 57, density: 45, connection: 900, horizontal: 274.806, vertical: 1420.11}
  - {id: L-318, name: Cooled gas, from: E-322, to: V-323, size: 10, flow: 57, density: 45, connection: 900, horizontal: 274.806, vertical: 1420.11}
  - {id: L-319, name: Second-stage suction, from: V-323, to: K-301B, size: 10, flow: 57, density: 45, connection: 900, horizontal: 274.806, vertical: 1420.11, from_height: 5}
  - {id: L-320, name: Second-stage discharge, from: K-301B, to: E-323, size: 8, flow: 37, density: 45, connection: 720, horizontal: 229.38, vertical: 921.829}
  - {id: L-321, name: HP gas, from: E-323, to: X-302, size: 8, flow: 37, density: 45, connection: 720, horizontal: 229.38, vertical: 921.829}
  - {id: L-322, name: Anti-surge recycle, from: E-323, to: E-321, size: 6, flow: 21, density: 45, connection: 540, horizontal: 176.727, vertical: 523.2}
  - {id: L-323, name: Lube oil, from: X-321, to: K-301B, size: 3, flow: 22, density: 850, connection: 270, horizontal: 18.2243, vertical: 548.114}
  - {id: L-324, name: Condensate, from: V-322, to: V-304, size: 2, flow: 4.7, density: 650, connection: 180, horizontal: 2.30751, vertical: 117.097, from_height: 0.5}
  - {id: L-325, name: Condensate, from: V-323, to: V-304, size: 2, flow: 4.7, density: 650, connection: 180, horizontal: 2.30751, vertical: 117.097, from_height: 0.5}
  - {id: L-326, name: Pump suction, from: V-304, to: P-301B, size: 4, flow: 19, density: 650, connection: 360, horizontal: 4.76387, vertical: 473.371, from_height: 0.5, to_along: 0.8, min_drop: 2}
  - {id: L-327, name: Condensate, from: V-301, to: V-304, size: 3, flow: 11, density: 650, connection: 270, horizontal: 3.89557, vertical: 274.057, from_height: 0.5}
  keep_out:
  - {id: walkway, kind: walkway, x: 11, y: 11, length: 22, width: 1.2}
  - {id: aft stairs, kind: exit, x: 1, y: 13.6, length: 2, width: 4}
  - {id: forward stairs, kind: exit, x: 21, y: 8.4, length: 2, width: 4}
  - {id: laydown, x: 20.5, y: 20.5, length: 3, width: 3, decks: [2]}
  - {id: cable riser, kind: obstacle, x: 0.75, y: 0.75, length: 1.5, width: 1.5}
  separations:
  - {between: [compressor, scrubber], distance: 2}
  - {between: [K-301A, K-301B], distance: 3}
- id: DEHY
  name: Gas dehydration
  system: gas
  weight: 1250
  active: 2
  reactive: 1
  decks: {count: 2, height: 6, length: 18, width: 14, cost: 100000, max_load: 300}
  edge_margin: {x: 0.5, y: 0.5}
  spacing: {x: 1, y: 1}
  max_offset: {x: 1.5, y: 1.2}
  equipment:
  - id: V-401
    name: Inlet scrubber
    type: scrubber
    length: 2.4
    width: 2.4
    height: 5.5
    weight: 38
    service: {front: 0.9}
  - id: F-401
    name: Inlet filter coalescer
    type: filter
    length: 1.8
    width: 1.8
    height: 4
    weight: 16
    service: {front: 0.9}
  - id: C-401
    name: Glycol contactor
    type: column
    length: 3.2
    width: 3.2
    height: 17
    weight: 150
    service: {front: 0.9}
    allowed_decks: [1]
  - id: E-401
    name: Gas/glycol exchanger
    type: exchanger
    length: 4.5
    width: 1.2
    height: 1.8
    weight: 10
    service: {front: 5.5, back: 1.2}
  - id: V-402
    name: Outlet scrubber
    type: scrubber
    length: 2.2
    width: 2.2
    height: 5
    weight: 32
    service: {front: 0.9}
  - id: V-403
    name: Glycol flash drum
    type: drum
    length: 4.5
    width: 1.8
    height: 2.8
    weight: 11
    service: {front: 0.9}
  - id: F-402
    name: Cartridge filter
    type: filter
    length: 1.2
    width: 1.2
    height: 2.2
    weight: 2
    service: {front: 0.9}
  - id: F-403
    name: Carbon filter
    type: filter
    length: 1.6
    width: 1.6
    height: 3
    weight: 4
    service: {front: 0.9}
  - {id: E-402, name: Lean/rich plate exchanger, type: exchanger, length: 3, width: 1.2, height: 2, weight: 5}
  - {id: H-401, name: Reboiler and still, type: heater, length: 6.5, width: 2.2, height: 9, weight: 28}
  - {id: E-403, name: Still overheads air cooler, type: air cooler, length: 3, width: 2, height: 1.6, weight: 4, open_above: true}
  - id: V-404
    name: Glycol surge drum
    type: drum
    length: 5
    width: 2
    height: 2.8
    weight: 12
    service: {front: 0.9}
  - id: P-401A
    name: Glycol pump A
    type: pump
    length: 2.8
    width: 1.2
    height: 1.4
    weight: 4
    service: {back: 1.5, left: 0.9, right: 0.9}
    allowed_decks: [1]
  - id: P-401B
    name: Glycol pump B
    type: pump
    length: 2.8
    width: 1.2
    height: 1.4
    weight: 4
    service: {back: 1.5, left: 0.9, right: 0.9}
    allowed_decks: [1]
  banks:
  - [P-401A, P-401B]
  pipes:
  - {id: L-401, name: Wet gas, from: V-401, to: F-401, size: 12, flow: 83, density: 45, connection: 1080, horizontal: 340.98, vertical: 2067.89, from_height: 5.5}
  - {id: L-402, name: Wet gas, from: F-401, to: C-401, size: 12, flow: 83, density: 45, connection: 1080, horizontal: 340.98, vertical: 2067.89, to_height: 2}
  - {id: L-403, name: Dry gas, from: C-401, to: E-401, size: 12, flow: 83, density: 45, connection: 1080, horizontal: 340.98, vertical: 2067.89, from_height: 17}
  - {id: L-404, name: Dry gas, from: E-401, to: V-402, size: 12, flow: 83, density: 45, connection: 1080, horizontal: 340.98, vertical: 2067.89}
  - {id: L-405, name: Rich glycol, from: C-401, to: V-403, size: 3, flow: 18, density: 1110, connection: 270, horizontal: 5.85317, vertical: 448.457, from_height: 1}
  - {id: L-406, name: Rich glycol, from: V-403, to: F-402, size: 3, flow: 18, density: 1110, connection: 270, horizontal: 5.85317, vertical: 448.457, from_height: 0.5}
  - {id: L-407, name: Rich glycol, from: F-402, to: F-403, size: 3, flow: 18, density: 1110, connection: 270, horizontal: 5.85317, vertical: 448.457}
  - {id: L-408, name: Rich glycol, from: F-403, to: E-402, size: 3, flow: 18, density: 1110, connection: 270, horizontal: 5.85317, vertical: 448.457}
  - {id: L-409, name: Still feed, from: E-402, to: H-401, size: 3, flow: 18, density: 1110, connection: 270, horizontal: 5.85317, vertical: 448.457, to_height: 6}
  - {id: L-410, name: Still overheads, from: H-401, to: E-403, size: 6, flow: 1.4, density: 3, connection: 540, horizontal: 11.7818, vertical: 34.88, from_height: 9}
  - {id: L-411, name: Hot lean glycol, from: H-401, to: E-402, size: 4, flow: 32, density: 1110, connection: 360, horizontal: 7.80423, vertical: 797.257, from_height: 0.5}
  - {id: L-412, name: Lean glycol, from: E-402, to: V-404, size: 4, flow: 32, density: 1110, connection: 360, horizontal: 7.80423, vertical: 797.257}
  - {id: L-413, name: Pump suction, from: V-404, to: P-401A, size: 4, flow: 32, density: 1110, connection: 360, horizontal: 7.80423, vertical: 797.257, from_height: 0.5, to_along: 1, min_drop: 2}
  - {id: L-414, name: Pump suction, from: V-404, to: P-401B, size: 4, flow: 32, density: 1110, connection: 360, horizontal: 7.80423, vertical: 797.257, from_height: 0.5, to_along: 1, min_drop: 2}
  - {id: L-415, name: Lean glycol, from: P-401A, to: E-401, size: 2, flow: 8.1, density: 1110, connection: 180, horizontal: 4.05028, vertical: 201.806}
  - {id: L-416, name: Lean glycol, from: P-401B, to: E-401, size: 2, flow: 8.1, density: 1110, connection: 180, horizontal: 4.05028, vertical: 201.806}
  - {id: L-417, name: Lean glycol, from: E-401, to: C-401, size: 2, flow: 8.1, density: 1110, connection: 180, horizontal: 4.05028, vertical: 201.806, to_height: 15}
  keep_out:
  - {id: walkway, kind: walkway, x: 9, y: 7, length: 18, width: 1.2}
  - {id: aft stairs, kind: exit, x: 1, y: 9.6, length: 2, width: 4}
  - {id: forward stairs, kind: exit, x: 17, y: 4.4, length: 2, width: 4}
  - {id: laydown, x: 16.5, y: 12.5, length: 3, width: 3, decks: [2]}
  - {id: cable riser, kind: obstacle, x: 0.75, y: 0.75, length: 1.5, width: 1.5}
  separations:
  - {between: [heater, column], distance: 6}
  - {between: [heater, scrubber], distance: 5}
- {id: GEX, name: Gas export, system: gas, weight: 1900, active: 3, reactive: 1}
- {id: FUEL, name: Fuel gas, system: gas, weight: 620, active: 2, reactive: 1}
- id: PW
  name: Produced water
  system: water
  weight: 950
  active: 1
  decks: {count: 2, height: 6, length: 16, width: 13, cost: 100000, max_load: 200}
  edge_margin: {x: 0.5, y: 0.5}
  spacing: {x: 1, y: 1}
  max_offset: {x: 1.5, y: 1.2}
  equipment:
  - id: X-501
    name: HP hydrocyclone
    type: package
    length: 4
    width: 1.6
    height: 2.2
    weight: 9
    service: {front: 0.9, left: 1.2}
  - id: X-502
    name: MP hydrocyclone
    type: package
    length: 4
    width: 1.6
    height: 2.2
    weight: 9
    service: {front: 0.9, left: 1.2}
  - id: V-501
    name: Degasser
    type: drum
    length: 9
    width: 3
    height: 4
    weight: 60
    service: {front: 0.9}
  - id: V-502
    name: Flotation unit
    type: drum
    length: 3.4
    width: 3.4
    height: 5.5
    weight: 42
    service: {front: 0.9}
  - {id: E-501, name: Produced water plate cooler, type: exchanger, length: 4, width: 1.6, height: 2.6, weight: 12}
  - id: F-501A
    name: Polishing filter A
    type: filter
    length: 2.6
    width: 2.6
    height: 4
    weight: 20
    service: {front: 0.9}
  - id: F-501B
    name: Polishing filter B
    type: filter
    length: 2.6
    width: 2.6
    height: 4
    weight: 20
    service: {front: 0.9}
  - id: V-503
    name: Reject oil drum
    type: drum
    length: 4.5
    width: 1.8
    height: 2.8
    weight: 10
    service: {front: 0.9}
  - id: P-501A
    name: Produced water pump A
    type: pump
    length: 3.2
    width: 1.2
    height: 1.6
    weight: 6
    service: {back: 1.5, left: 0.9, right: 0.9}
    allowed_decks: [1]
  - id: P-501B
    name: Produced water pump B
    type: pump
    length: 3.2
    width: 1.2
    height: 1.6
    weight: 6
    service: {back: 1.5, left: 0.9, right: 0.9}
    allowed_decks: [1]
  - id: P-502
    name: Reject oil pump
    type: pump
    length: 2
    width: 1
    height: 1.2
    weight: 2
    service: {back: 1.5, left: 0.9, right: 0.9}
    allowed_decks: [1]
  banks:
  - [F-501A, F-501B]
  - [P-501A, P-501B]
  pipes:
  - {id: L-501, name: De-oiled water, from: X-501, to: V-501, size: 10, flow: 300, density: 1020, connection: 900, horizontal: 77.9811, vertical: 7474.29}
  - {id: L-502, name: De-oiled water, from: X-502, to: V-501, size: 8, flow: 190, density: 1020, connection: 720, horizontal: 60.4556, vertical: 4733.71}
  - {id: L-503, name: Degassed water, from: V-501, to: V-502, size: 12, flow: 83, density: 45, connection: 1080, horizontal: 340.98, vertical: 2067.89, from_height: 0.5, to_height: 5}
  - {id: L-504, name: Pump suction, from: V-502, to: P-501A, size: 12, flow: 430, density: 1020, connection: 1080, horizontal: 92.2837, vertical: 10713.1, from_height: 0.5, to_along: 1.2, min_drop: 2}
  - {id: L-505, name: Pump suction, from: V-502, to: P-501B, size: 12, flow: 430, density: 1020, connection: 1080, horizontal: 92.2837, vertical: 10713.1, from_height: 0.5, to_along: 1.2, min_drop: 2}
  - {id: L-506, name: Treated water, from: P-501A, to: E-501, size: 10, flow: 300, density: 1020, connection: 900, horizontal: 77.9811, vertical: 7474.29}
  - {id: L-507, name: Treated water, from: P-501B, to: E-501, size: 10, flow: 300, density: 1020, connection: 900, horizontal: 77.9811, vertical: 7474.29}
  - {id: L-508, name: Cooled water, from: E-501, to: F-501A, size: 8, flow: 190, density: 1020, connection: 720, horizontal: 60.4556, vertical: 4733.71}
  - {id: L-509, name: Cooled water, from: E-501, to: F-501B, size: 8, flow: 190, density: 1020, connection: 720, horizontal: 60.4556, vertical: 4733.71}
  - {id: L-510, name: Reject oil, from: X-501, to: V-503, size: 2, flow: 9.9, density: 850, connection: 180, horizontal: 12.6108, vertical: 246.651}
  - {id: L-511, name: Reject oil, from: X-502, to: V-503, size: 2, flow: 9.9, density: 850, connection: 180, horizontal: 12.6108, vertical: 246.651}
  - {id: L-512, name: Skimmed oil, from: V-502, to: V-503, size: 3, flow: 22, density: 850, connection: 270, horizontal: 18.2243, vertical: 548.114, from_height: 7}
  - {id: L-513, name: Pump suction, from: V-503, to: P-502, size: 3, flow: 22, density: 850, connection: 270, horizontal: 18.2243, vertical: 548.114, from_height: 0.5, to_along: 0.6, min_drop: 2}
  keep_out:
  - {id: walkway, kind: walkway, x: 8, y: 6.5, length: 16, width: 1.2}
  - {id: aft stairs, kind: exit, x: 1, y: 9.1, length: 2, width: 4}
  - {id: forward stairs, kind: exit, x: 15, y: 3.9, length: 2, width: 4}
  - {id: laydown, x: 14.5, y: 11.5, length: 3, width: 3, decks: [2]}
  - {id: cable riser, kind: obstacle, x: 0.75, y: 0.75, length: 1.5, width: 1.5}
- {id: SW, name: Seawater treatment, system: water, weight: 1350, allowed_zones: [S3, S4, S5, S6], notes: The lift caissons hang on the starboard side.}
- {id: WI, name: Water injection, system: water, weight: 1450, active: 1}
- {id: CHEM, name: Chemical injection, system: utility, weight: 560, active: 1, reactive: 2}
- {id: UTIL, name: Utilities, system: utility, weight: 880, reactive: 1}
- {id: PG1, name: Power generation 1, system: power, weight: 2100, active: 1, reactive: 3}
- {id: PG2, name: Power generation 2, system: power, weight: 2050, active: 1, reactive: 3}
- {id: EH, name: E-house, system: power, weight: 1700, reactive: 3}
- {id: FLARE, name: Flare boom, system: gas, weight: 680, locked_to: P10, active: 3, reactive: 1}
- {id: SHOP, name: Workshop, system: utility, weight: 450, locked_to: P1, reactive: 3}
- {id: LAY, name: Laydown, system: utility, weight: 400, locked_to: S1, reactive: 2}
closeness:
- [SEP, OIL, 5]
- [SEP, LPC, 6]
- [SEP, HPC, 5]
- [SEP, DEHY, 4]
- [SEP, GEX, 1]
- [SEP, FUEL, 2]
- [SEP, PW, 6]
- [SEP, SW, 4]
- [SEP, WI, 3]
- [SEP, CHEM, 3]
- [SEP, UTIL, 3]
- [SEP, FLARE, 3]
- [SEP, LAY, 1]
- [OIL, LPC, 2]
- [OIL, HPC, 1]
- [OIL, DEHY, 2]
- [OIL, GEX, 1]
- [OIL, FUEL, 2]
- [OIL, PW, 4]
- [OIL, SW, 4]
- [OIL, WI, 3]
- [OIL, CHEM, 2]
- [OIL, UTIL, 4]
- [OIL, PG1, 1]
- [OIL, PG2, 1]
- [OIL, EH, 1]
- [OIL, FLARE, 1]
- [OIL, SHOP, 1]
- [OIL, LAY, 2]
- [LPC, HPC, 7]
- [LPC, DEHY, 3]
- [LPC, GEX, 5]
- [LPC, FUEL, 3]
- [LPC, PW, 4]
- [LPC, SW, 4]
- [LPC, WI, 4]
- [LPC, CHEM, 2]
- [LPC, UTIL, 3]
- [LPC, PG1, 1]
- [LPC, PG2, 1]
- [LPC, EH, 1]
- [LPC, FLARE, 4]
- [LPC, SHOP, 1]
- [LPC, LAY, 2]
- [HPC, DEHY, 6]
- [HPC, GEX, 6]
- [HPC, FUEL, 3]
- [HPC, PW, 4]
- [HPC, SW, 4]
- [HPC, WI, 4]
- [HPC, CHEM, 1]
- [HPC, UTIL, 3]
- [HPC, FLARE, 5]
- [HPC, LAY, 1]
- [DEHY, GEX, 6]
- [DEHY, FUEL, 5]
- [DEHY, PW, 4]
- [DEHY, SW, 4]
- [DEHY, WI, 4]
- [DEHY, CHEM, 2]
- [DEHY, UTIL, 3]
- [DEHY, PG1, 1]
- [DEHY, PG2, 1]
- [DEHY, EH, 1]
- [DEHY, FLARE, 3]
- [DEHY, SHOP, 1]
- [DEHY, LAY, 2]
- [GEX, FUEL, 3]
- [GEX, PW, 4]
- [GEX, SW, 4]
- [GEX, WI, 4]
- [GEX, CHEM, 1]
- [GEX, UTIL, 3]
- [GEX, FLARE, 5]
- [GEX, LAY, 1]
- [FUEL, PW, 4]
- [FUEL, SW, 4]
- [FUEL, WI, 4]
- [FUEL, CHEM, 2]
- [FUEL, UTIL, 3]
- [FUEL, PG1, 4]
- [FUEL, PG2, 4]
- [FUEL, EH, 1]
- [FUEL, FLARE, 3]
- [FUEL, SHOP, 1]
- [FUEL, LAY, 2]
- [PW, SW, 4]
- [PW, WI, 7]
- [PW, CHEM, 4]
- [PW, UTIL, 4]
- [PW, PG1, 3]
- [PW, PG2, 3]
- [PW, EH, 3]
- [PW, FLARE, 4]
- [PW, SHOP, 3]
- [PW, LAY, 3]
- [SW, WI, 8]
- [SW, CHEM, 6]
- [SW, UTIL, 7]
- [SW, PG1, 4]
- [SW, PG2, 4]
- [SW, EH, 4]
- [SW, FLARE, 4]
- [SW, SHOP, 4]
- [SW, LAY, 4]
- [WI, CHEM, 3]
- [WI, UTIL, 4]
- [WI, PG1, 3]
- [WI, PG2, 3]
- [WI, EH, 4]
- [WI, FLARE, 4]
- [WI, SHOP, 3]
- [WI, LAY, 3]
- [CHEM, UTIL, 4]
- [CHEM, PG1, 3]
- [CHEM, PG2, 3]
- [CHEM, EH, 3]
- [CHEM, FLARE, 1]
- [CHEM, SHOP, 3]
- [CHEM, LAY, 6]
- [UTIL, PG1, 6]
- [UTIL, PG2, 6]
- [UTIL, EH, 4]
- [UTIL, FLARE, 3]
- [UTIL, SHOP, 5]
- [UTIL, LAY, 4]
- [PG1, PG2, 7]
- [PG1, EH, 7]
- [PG1, SHOP, 3]
- [PG1, LAY, 3]
- [PG2, EH, 7]
- [PG2, SHOP, 3]
- [PG2, LAY, 3]
- [EH, SHOP, 6]
- [EH, LAY, 4]
- [FLARE, LAY, 1]
- [SHOP, LAY, 7]
- [TURRET, SEP, 8]
- [LQ, SHOP, 6]
- [LQ, EH, 4]
affinities:
- [SEP, OIL, 3, 3]
- [SEP, LPC, 3, 2]
- [SEP, HPC, 3, 2]
- [SEP, PW, 3, 2]
- [SEP, CHEM, 2, 1]
- [SEP, FLARE, 3, 0]
- [SEP, DEHY, 1, 1]
- [OIL, PW, 1, 1]
- [OIL, UTIL, 1, 0]
- [LPC, HPC, 3, 3]
- [LPC, FLARE, 2, 0]
- [LPC, GEX, 1, 2]
- [HPC, DEHY, 3, 2]
- [HPC, GEX, 2, 3]
- [HPC, FLARE, 3, 0]
- [DEHY, GEX, 3, 2]
- [DEHY, FUEL, 2, 1]
- [DEHY, FLARE, 1, 0]
- [GEX, FLARE, 3, 0]
- [FUEL, PG1, 3, 1]
- [FUEL, PG2, 3, 1]
- [PW, WI, 2, 2]
- [PW, CHEM, 1, 1]
- [SW, WI, 3, 3]
- [SW, UTIL, 2, 2]
- [SW, CHEM, 2, 1]
- [WI, EH, 2, 0]
- [CHEM, LAY, 1, 3]
- [UTIL, PG1, 2, 2]
- [UTIL, PG2, 2, 2]
- [UTIL, SHOP, 0, 2]
- [PG1, PG2, 3, 3]
- [PG1, EH, 3, 3]
- [PG2, EH, 3, 3]
- [EH, SHOP, 0, 3]
- [SHOP, LAY, 2, 3]
separations:
- {between: [FLARE, EH], distance: 45}
- {between: [SEP, EH], distance: 45}
- {between: [FLARE, LPC], distance: 20}
- {between: [FLARE, HPC], distance: 20}
- {between: [FLARE, DEHY], distance: 20}
- {between: [FLARE, GEX], distance: 20}
- {between: [FLARE, FUEL], distance: 20}
- {between: [LQ, SEP], distance: 60}
- {between: [LQ, HPC], distance: 60}
- {between: [LQ, GEX], distance: 60}
- {between: [LQ, LPC], distance: 60}
- {between: [CRANE-1, LAY], within: 10}
- {between: [CRANE-2, CHEM], within: 40}
links:
- {id: L-901, name: Dry crude, from: [SEP, V-104], to: [OIL, E-201A], size: 10, flow: 250, density: 850, connection: 900, horizontal: 64.9843, vertical: 6228.57}
- {id: L-902, name: Dry crude, from: [SEP, V-104], to: [OIL, E-201B], size: 10, flow: 250, density: 850, connection: 900, horizontal: 64.9843, vertical: 6228.57}
- {id: L-903, name: HP separator gas, from: [SEP, V-101], to: [HPC, V-301], size: 18, flow: 100, density: 25, connection: 1620, horizontal: 254.439, vertical: 2491.43, from_height: 5}
- {id: L-904, name: Wet HP gas, from: [HPC, X-302], to: [DEHY, V-401], size: 12, flow: 83, density: 45, connection: 1080, horizontal: 340.98, vertical: 2067.89}
- {id: L-905, name: Condensate return, from: [HPC, P-301A], to: [SEP, V-102], size: 3, flow: 11, density: 650, connection: 270, horizontal: 3.89557, vertical: 274.057}
- {id: L-906, name: Condensate return, from: [HPC, P-301B], to: [SEP, V-102], size: 3, flow: 11, density: 650, connection: 270, horizontal: 3.89557, vertical: 274.057}
- {id: L-907, name: Scrubber liquids, from: [DEHY, V-401], to: [SEP, V-102], size: 2, flow: 4.7, density: 650, connection: 180, horizontal: 2.30751, vertical: 117.097, from_height: 0.5}
- {id: L-908, name: HP produced water, from: [SEP, V-101], to: [PW, X-501], size: 10, flow: 300, density: 1020, connection: 900, horizontal: 77.9811, vertical: 7474.29, from_height: 0.5}
- {id: L-909, name: MP produced water, from: [SEP, V-102], to: [PW, X-502], size: 8, flow: 190, density: 1020, connection: 720, horizontal: 60.4556, vertical: 4733.71, from_height: 0.5}
- {id: L-910, name: Recovered oil, from: [PW, P-502], to: [SEP, V-103], size: 2, flow: 9.9, density: 850, connection: 180, horizontal: 12.6108, vertical: 246.651}
closeness_rate: 100
max_tcg: 2
lcg: {min: 135, max: 165}
layout:
  modules: {SEP: P8, OIL: P9, LPC: S4, HPC: S8, DEHY: S7, GEX: P7, FUEL: S3, PW: P6, SW: S5, WI: S6, CHEM: P4, UTIL: P5, PG1: P3, PG2: S2, EH: P2, FLARE: P10, SHOP: P1, LAY: S1}
  equipment:
    SEP:
      V-101: {deck: 2, x: 10.4, y: 13.1, rotated: false, reversed: true}
      V-102: {deck: 1, x: 8.5, y: 14.6, rotated: false}
      V-103: {deck: 2, x: 9.3, y: 2.8, rotated: false, reversed: true}
      V-104: {deck: 2, x: 11.8, y: 7.3, rotated: false, reversed: true}
      V-105: {deck: 1, x: 8.5, y: 18.6, rotated: false, reversed: true}
      X-101: {deck: 1, x: 10.5, y: 4.55, rotated: false}
      X-102: {deck: 2, x: 8.5, y: 17.35, rotated: false}
      E-101: {deck: 1, x: 10.5, y: 1.4, rotated: false}
      E-102: {deck: 1, x: 16.8, y: 14.6, rotated: true, reversed: true}
      P-101A: {deck: 1, x: 2.4, y: 4.6, rotated: true, reversed: true}
      P-101B: {deck: 1, x: 4.8, y: 4.6, rotated: true, reversed: true}
      P-102A: {deck: 1, x: 8.5, y: 7.3, rotated: false, reversed: true}
      P-102B: {deck: 1, x: 8.5, y: 9.3, rotated: false, reversed: true}
    OIL:
      E-201A: {deck: 2, x: 6.9, y: 6.4, rotated: false}
      E-201B: {deck: 2, x: 6.9, y: 13.6, rotated: false}
      V-201: {deck: 2, x: 6.9, y: 2.9, rotated: false, reversed: true}
      F-201A: {deck: 1, x: 4.7, y: 5.7, rotated: false, reversed: true}
      F-201B: {deck: 1, x: 4.7, y: 2.9, rotated: false, reversed: true}
      P-201A: {deck: 1, x: 9.25, y: 6.4, rotated: false, reversed: true}
      P-201B: {deck: 1, x: 9.25, y: 2.9, rotated: false, reversed: true}
      X-201: {deck: 1, x: 9.25, y: 10.6, rotated: false, reversed: true}
      X-202: {deck: 2, x: 9.25, y: 10.6, rotated: false, reversed: true}
      X-203: {deck: 1, x: 9.25, y: 14.2, rotated: false}
      X-204: {deck: 1, x: 15.75, y: 11.1, rotated: true}
    HPC:
      V-301: {deck: 1, x: 18, y: 14.35, rotated: false, reversed: true}
      E-311: {deck: 2, x: 18, y: 14.35, rotated: true, reversed: true}
      V-312: {deck: 1, x: 10.3, y: 12.8, rotated: true}
      K-301A: {deck: 2, x: 8.5, y: 5.7, rotated: false, reversed: true}
      E-312: {deck: 2, x: 8.5, y: 1.75, rotated: false}
      V-313: {deck: 1, x: 8.5, y: 2.5, rotated: true}
      E-313: {deck: 2, x: 8.5, y: 9.65, rotated: false, reversed: true}
      X-311: {deck: 1, x: 8.5, y: 5.7, rotated: false}
      E-321: {deck: 1, x: 13.15, y: 20.6, rotated: false, reversed: true}
      V-322: {deck: 1, x: 8.5, y: 17.6, rotated: true}
      K-301B: {deck: 2, x: 8.5, y: 17.6, rotated: false, reversed: true}
      E-322: {deck: 1, x: 8.5, y: 9.65, rotated: false, reversed: true}
      V-323: {deck: 2, x: 8.5, y: 12.6, rotated: true, reversed: true}
      E-323: {deck: 1, x: 13.15, y: 18.05, rotated: false}
      X-321: {deck: 1, x: 4.3, y: 17.6, rotated: false, reversed: true}
      X-302: {deck: 2, x: 13.95, y: 9.65, rotated: false}
      V-304: {deck: 2, x: 13, y: 12.6, rotated: false, reversed: true}
      P-301A: {deck: 1, x: 13, y: 13.8, rotated: true, reversed: true}
      P-301B: {deck: 1, x: 15, y: 13.8, rotated: true, reversed: true}
    DEHY:
      V-401: {deck: 1, x: 14.7, y: 9.85, rotated: false}
      F-401: {deck: 2, x: 14.7, y: 9.85, rotated: true}
      C-401: {deck: 1, x: 10.4, y: 3.7, rotated: true}
      E-401: {deck: 1, x: 5, y: 3.55, rotated: true}
      V-402: {deck: 1, x: 2.3, y: 3.55, rotated: false}
      V-403: {deck: 2, x: 10.4, y: 9.85, rotated: true}
      F-402: {deck: 1, x: 8.6, y: 9.7, rotated: true, reversed: true}
      F-403: {deck: 1, x: 11, y: 9.7, rotated: true, reversed: true}
      E-402: {deck: 1, x: 11, y: 12.4, rotated: false}
      H-401: {deck: 1, x: 5.25, y: 12.4, rotated: false}
      E-403: {deck: 2, x: 5.25, y: 9.3, rotated: false}
      V-404: {deck: 2, x: 14, y: 3, rotated: true}
      P-401A: {deck: 1, x: 14, y: 4.4, rotated: true, reversed: true}
      P-401B: {deck: 1, x: 7.2, y: 4.4, rotated: true, reversed: true}
    PW:
      X-501: {deck: 2, x: 7.4, y: 5.1, rotated: false}
      X-502: {deck: 2, x: 11.45, y: 2.9, rotated: true, reversed: true}
      V-501: {deck: 2, x: 7.4, y: 8.6, rotated: false, reversed: true}
      V-502: {deck: 2, x: 2.45, y: 4.2, rotated: false}
      E-501: {deck: 1, x: 4.05, y: 10.1, rotated: false}
      F-501A: {deck: 1, x: 8.45, y: 10.1, rotated: true}
      F-501B: {deck: 1, x: 12.05, y: 10.1, rotated: true}
      V-503: {deck: 2, x: 7.4, y: 2.4, rotated: false}
      P-501A: {deck: 1, x: 4.05, y: 4.2, rotated: false, reversed: true}
      P-501B: {deck: 1, x: 4.05, y: 7.7, rotated: false, reversed: true}
      P-502: {deck: 1, x: 8.4, y: 2.4, rotated: false, reversed: true}
alternatives:
- name: Starting layout
  modules: {SEP: P8, OIL: P9, LPC: S4, HPC: S8, DEHY: S7, GEX: P7, FUEL: S3, PW: P6, SW: S5, WI: S6, CHEM: P4, UTIL: P5, PG1: P3, PG2: S2, EH: P2, FLARE: P10, SHOP: P1, LAY: S1}
  equipment:
    SEP:
      V-101: {deck: 2, x: 10.4, y: 13.1, rotated: false, reversed: true}
      V-102: {deck: 1, x: 8.5, y: 14.6, rotated: false}
      V-103: {deck: 2, x: 9.3, y: 2.8, rotated: false, reversed: true}
      V-104: {deck: 2, x: 11.8, y: 7.3, rotated: false, reversed: true}
      V-105: {deck: 1, x: 8.5, y: 18.6, rotated: false, reversed: true}
      X-101: {deck: 1, x: 10.5, y: 4.55, rotated: false}
      X-102: {deck: 2, x: 8.5, y: 17.35, rotated: false}
      E-101: {deck: 1, x: 10.5, y: 1.4, rotated: false}
      E-102: {deck: 1, x: 16.8, y: 14.6, rotated: true, reversed: true}
      P-101A: {deck: 1, x: 2.4, y: 4.6, rotated: true, reversed: true}
      P-101B: {deck: 1, x: 4.8, y: 4.6, rotated: true, reversed: true}
      P-102A: {deck: 1, x: 8.5, y: 7.3, rotated: false, reversed: true}
      P-102B: {deck: 1, x: 8.5, y: 9.3, rotated: false, reversed: true}
    OIL:
      E-201A: {deck: 2, x: 6.9, y: 6.4, rotated: false}
      E-201B: {deck: 2, x: 6.9, y: 13.6, rotated: false}
      V-201: {deck: 2, x: 6.9, y: 2.9, rotated: false, reversed: true}
      F-201A: {deck: 1, x: 4.7, y: 5.7, rotated: false, reversed: true}
      F-201B: {deck: 1, x: 4.7, y: 2.9, rotated: false, reversed: true}
      P-201A: {deck: 1, x: 9.25, y: 6.4, rotated: false, reversed: true}
      P-201B: {deck: 1, x: 9.25, y: 2.9, rotated: false, reversed: true}
      X-201: {deck: 1, x: 9.25, y: 10.6, rotated: false, reversed: true}
      X-202: {deck: 2, x: 9.25, y: 10.6, rotated: false, reversed: true}
      X-203: {deck: 1, x: 9.25, y: 14.2, rotated: false}
      X-204: {deck: 1, x: 15.75, y: 11.1, rotated: true}
    HPC:
      V-301: {deck: 1, x: 18, y: 14.35, rotated: false, reversed: true}
      E-311: {deck: 2, x: 18, y: 14.35, rotated: true, reversed: true}
      V-312: {deck: 1, x: 10.3, y: 12.8, rotated: true}
      K-301A: {deck: 2, x: 8.5, y: 5.7, rotated: false, reversed: true}
      E-312: {deck: 2, x: 8.5, y: 1.75, rotated: false}
      V-313: {deck: 1, x: 8.5, y: 2.5, rotated: true}
      E-313: {deck: 2, x: 8.5, y: 9.65, rotated: false, reversed: true}
      X-311: {deck: 1, x: 8.5, y: 5.7, rotated: false}
      E-321: {deck: 1, x: 13.15, y: 20.6, rotated: false, reversed: true}
      V-322: {deck: 1, x: 8.5, y: 17.6, rotated: true}
      K-301B: {deck: 2, x: 8.5, y: 17.6, rotated: false, reversed: true}
      E-322: {deck: 1, x: 8.5, y: 9.65, rotated: false, reversed: true}
      V-323: {deck: 2, x: 8.5, y: 12.6, rotated: true, reversed: true}
      E-323: {deck: 1, x: 13.15, y: 18.05, rotated: false}
      X-321: {deck: 1, x: 4.3, y: 17.6, rotated: false, reversed: true}
      X-302: {deck: 2, x: 13.95, y: 9.65, rotated: false}
      V-304: {deck: 2, x: 13, y: 12.6, rotated: false, reversed: true}
      P-301A: {deck: 1, x: 13, y: 13.8, rotated: true, reversed: true}
      P-301B: {deck: 1, x: 15, y: 13.8, rotated: true, reversed: true}
    DEHY:
      V-401: {deck: 1, x: 14.7, y: 9.85, rotated: false}
      F-401: {deck: 2, x: 14.7, y: 9.85, rotated: true}
      C-401: {deck: 1, x: 10.4, y: 3.7, rotated: true}
      E-401: {deck: 1, x: 5, y: 3.55, rotated: true}
      V-402: {deck: 1, x: 2.3, y: 3.55, rotated: false}
      V-403: {deck: 2, x: 10.4, y: 9.85, rotated: true}
      F-402: {deck: 1, x: 8.6, y: 9.7, rotated: true, reversed: true}
      F-403: {deck: 1, x: 11, y: 9.7, rotated: true, reversed: true}
      E-402: {deck: 1, x: 11, y: 12.4, rotated: false}
      H-401: {deck: 1, x: 5.25, y: 12.4, rotated: false}
      E-403: {deck: 2, x: 5.25, y: 9.3, rotated: false}
      V-404: {deck: 2, x: 14, y: 3, rotated: true}
      P-401A: {deck: 1, x: 14, y: 4.4, rotated: true, reversed: true}
      P-401B: {deck: 1, x: 7.2, y: 4.4, rotated: true, reversed: true}
    PW:
      X-501: {deck: 2, x: 7.4, y: 5.1, rotated: false}
      X-502: {deck: 2, x: 11.45, y: 2.9, rotated: true, reversed: true}
      V-501: {deck: 2, x: 7.4, y: 8.6, rotated: false, reversed: true}
      V-502: {deck: 2, x: 2.45, y: 4.2, rotated: false}
      E-501: {deck: 1, x: 4.05, y: 10.1, rotated: false}
      F-501A: {deck: 1, x: 8.45, y: 10.1, rotated: true}
      F-501B: {deck: 1, x: 12.05, y: 10.1, rotated: true}
      V-503: {deck: 2, x: 7.4, y: 2.4, rotated: false}
      P-501A: {deck: 1, x: 4.05, y: 4.2, rotated: false, reversed: true}
      P-501B: {deck: 1, x: 4.05, y: 7.7, rotated: false, reversed: true}
      P-502: {deck: 1, x: 8.4, y: 2.4, rotated: false, reversed: true}
baseline: Starting layout
