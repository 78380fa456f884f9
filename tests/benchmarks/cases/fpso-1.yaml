version: 1
name: Illustrative FPSO
notes: >-
  An illustrative FPSO: the hull is the size of Belanak's, but nothing here is Belanak's data. A
  model made up the weights, sizes, scores and rates. The living quarters are aft of the zones and
  the mooring is forward of them; a 10 m pipe rack runs along the centre line. Closeness is
  derived from the hazard and affinity scores. Five modules have their equipment and are joined by
  the main oil, gas and water lines. Pipe rates grow with the bore, and only liquids cost more to
  lift. Separators and compressors lie fore and aft, where the hull's roll disturbs them least.
  Drums that drain by gravity or feed pumps are held to the upper decks.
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
modules:
- id: SEP
  name: Separation
  weight: 2600
  active: 3
  reactive: 2
  decks: {count: 3, height: 6, length: 22, width: 18, cost: 5000}
  edge_margin: {x: 0.5, y: 0.5}
  spacing: {x: 1, y: 1}
  equipment:
  - {id: V-101, name: HP separator, type: separator, length: 15, width: 4, height: 5, weight: 190, rotatable: false}
  - {id: V-102, name: MP separator, type: separator, length: 13, width: 3.6, height: 4.6, weight: 120, rotatable: false}
  - {id: V-103, name: LP separator, type: separator, length: 12, width: 3.6, height: 4.6, weight: 95, rotatable: false}
  - {id: V-104, name: Electrostatic coalescer, type: separator, length: 12, width: 3.4, height: 4.4, weight: 110, rotatable: false}
  - {id: V-105, name: Test separator, type: separator, length: 8, width: 2.4, height: 3.4, weight: 45, rotatable: false}
  - {id: X-101, name: Inlet manifold, type: manifold, length: 8, width: 2.5, height: 3, weight: 60}
  - {id: X-102, name: Sand cyclone package, type: package, length: 3, width: 2.5, height: 4, weight: 14}
  - {id: E-101, name: Inlet heater, type: exchanger, length: 7, width: 1.8, height: 2.4, weight: 32}
  - {id: E-102, name: Interstage heater, type: exchanger, length: 6.5, width: 1.6, height: 2.2, weight: 26}
  - {id: P-101A, name: Crude transfer pump A, type: pump, length: 3.6, width: 1.4, height: 1.8, weight: 9, allowed_decks: [1]}
  - {id: P-101B, name: Crude transfer pump B, type: pump, length: 3.6, width: 1.4, height: 1.8, weight: 9, allowed_decks: [1]}
  - {id: P-102A, name: Water recycle pump A, type: pump, length: 2.4, width: 1, height: 1.4, weight: 3, allowed_decks: [1]}
  - {id: P-102B, name: Water recycle pump B, type: pump, length: 2.4, width: 1, height: 1.4, weight: 3, allowed_decks: [1]}
  pipes:
  - {id: L-101, name: Well fluids, from: X-101, to: E-101, connection: 400, horizontal: 160, vertical: 1600}
  - {id: L-102, name: Heated well fluids, from: E-101, to: V-101, connection: 400, horizontal: 160, vertical: 1600}
  - {id: L-103, name: Well on test, from: X-101, to: V-105, connection: 160, horizontal: 64, vertical: 640}
  - {id: L-104, name: Test liquids, from: V-105, to: V-102, connection: 120, horizontal: 48, vertical: 480}
  - {id: L-105, name: Test gas, from: V-105, to: V-101, connection: 120, horizontal: 18, from_height: 3.4, to_height: 5}
  - {id: L-106, name: HP oil, from: V-101, to: V-102, connection: 320, horizontal: 128, vertical: 1280, from_height: 0.5}
  - {id: L-107, name: MP oil, from: V-102, to: E-102, connection: 280, horizontal: 112, vertical: 1120, from_height: 0.5}
  - {id: L-108, name: Heated oil, from: E-102, to: V-103, connection: 280, horizontal: 112, vertical: 1120}
  - {id: L-109, name: LP oil, from: V-103, to: P-101A, connection: 280, horizontal: 112, vertical: 1120, from_height: 0.5}
  - {id: L-110, name: LP oil, from: V-103, to: P-101B, connection: 280, horizontal: 112, vertical: 1120, from_height: 0.5}
  - {id: L-111, name: Wet crude, from: P-101A, to: V-104, connection: 200, horizontal: 80, vertical: 800}
  - {id: L-112, name: Wet crude, from: P-101B, to: V-104, connection: 200, horizontal: 80, vertical: 800}
  - {id: L-113, name: Coalescer water, from: V-104, to: P-102A, connection: 80, horizontal: 32, vertical: 320, from_height: 0.5}
  - {id: L-114, name: Coalescer water, from: V-104, to: P-102B, connection: 80, horizontal: 32, vertical: 320, from_height: 0.5}
  - {id: L-115, name: Recycled water, from: P-102A, to: V-102, connection: 60, horizontal: 24, vertical: 240}
  - {id: L-116, name: Recycled water, from: P-102B, to: V-102, connection: 60, horizontal: 24, vertical: 240}
  - {id: L-117, name: Sand slurry, from: V-101, to: X-102, connection: 80, horizontal: 32, vertical: 320, from_height: 0.5}
  - {id: L-118, name: Sand slurry, from: V-102, to: X-102, connection: 80, horizontal: 32, vertical: 320, from_height: 0.5}
  keep_out:
  - {id: escape route, x: 11, y: 9, length: 22, width: 1.2}
  - {id: stairs, x: 1.25, y: 12.1, length: 2.5, width: 5}
  - {id: laydown, x: 20, y: 15.5, length: 4, width: 5, decks: [3]}
  separations:
  - {between: [separator, pump], distance: 3}
- id: OIL
  name: Oil cooling and export
  weight: 1150
  active: 2
  reactive: 2
  decks: {count: 2, height: 6, length: 22, width: 18, cost: 5000}
  edge_margin: {x: 0.5, y: 0.5}
  spacing: {x: 1, y: 1}
  equipment:
  - {id: E-201A, name: Crude cooler A, type: exchanger, length: 5, width: 2, height: 3, weight: 24}
  - {id: E-201B, name: Crude cooler B, type: exchanger, length: 5, width: 2, height: 3, weight: 24}
  - {id: V-201, name: Export surge drum, type: drum, length: 9, width: 3, height: 4, weight: 55, allowed_decks: [2]}
  - {id: F-201A, name: Export strainer A, type: filter, length: 1.6, width: 1.6, height: 2.2, weight: 3}
  - {id: F-201B, name: Export strainer B, type: filter, length: 1.6, width: 1.6, height: 2.2, weight: 3}
  - {id: P-201A, name: Export pump A, type: pump, length: 5.5, width: 2, height: 2.4, weight: 22, allowed_decks: [1]}
  - {id: P-201B, name: Export pump B, type: pump, length: 5.5, width: 2, height: 2.4, weight: 22, allowed_decks: [1]}
  - {id: X-201, name: Fiscal metering skid, type: package, length: 9, width: 4, height: 3.5, weight: 60}
  - {id: X-202, name: Meter prover, type: package, length: 8, width: 2, height: 2, weight: 18}
  - {id: X-203, name: Sampling cabinet, type: package, length: 2, width: 1.2, height: 2.2, weight: 2}
  - {id: X-204, name: Offloading manifold, type: manifold, length: 5, width: 2, height: 2.5, weight: 20}
  pipes:
  - {id: L-201, name: Cooled crude, from: E-201A, to: V-201, connection: 200, horizontal: 80, vertical: 800}
  - {id: L-202, name: Cooled crude, from: E-201B, to: V-201, connection: 200, horizontal: 80, vertical: 800}
  - {id: L-203, name: Pump suction, from: V-201, to: F-201A, connection: 280, horizontal: 112, vertical: 1120, from_height: 0.5}
  - {id: L-204, name: Pump suction, from: V-201, to: F-201B, connection: 280, horizontal: 112, vertical: 1120, from_height: 0.5}
  - {id: L-205, name: Pump suction, from: F-201A, to: P-201A, connection: 280, horizontal: 112, vertical: 1120}
  - {id: L-206, name: Pump suction, from: F-201B, to: P-201B, connection: 280, horizontal: 112, vertical: 1120}
  - {id: L-207, name: Export crude, from: P-201A, to: X-201, connection: 240, horizontal: 96, vertical: 960}
  - {id: L-208, name: Export crude, from: P-201B, to: X-201, connection: 240, horizontal: 96, vertical: 960}
  - {id: L-209, name: Minimum flow, from: P-201A, to: V-201, connection: 80, horizontal: 32, vertical: 320}
  - {id: L-210, name: Minimum flow, from: P-201B, to: V-201, connection: 80, horizontal: 32, vertical: 320}
  - {id: L-211, name: To prover, from: X-201, to: X-202, connection: 160, horizontal: 64, vertical: 640}
  - {id: L-212, name: From prover, from: X-202, to: X-201, connection: 160, horizontal: 64, vertical: 640}
  - {id: L-213, name: Sample loop, from: X-201, to: X-203, connection: 40, horizontal: 16, vertical: 160}
  - {id: L-214, name: Metered crude, from: X-201, to: X-204, connection: 320, horizontal: 128, vertical: 1280}
  keep_out:
  - {id: escape route, x: 11, y: 9, length: 22, width: 1.2}
  - {id: stairs, x: 1.25, y: 12.1, length: 2.5, width: 5}
  - {id: laydown, x: 20, y: 15.5, length: 4, width: 5, decks: [2]}
  separations:
  - {between: [drum, pump], distance: 3}
- {id: LPC, name: LP gas compression, weight: 1500, active: 2, reactive: 1}
- id: HPC
  name: HP gas compression
  weight: 2350
  active: 3
  reactive: 1
  decks: {count: 3, height: 6, length: 22, width: 18, cost: 5000}
  edge_margin: {x: 0.5, y: 0.5}
  spacing: {x: 1, y: 1}
  equipment:
  - {id: V-301, name: Inlet knock-out drum, type: scrubber, length: 3, width: 3, height: 5.5, weight: 48}
  - {id: E-301A, name: Suction cooler A, type: exchanger, length: 5.5, width: 1.6, height: 2.2, weight: 20}
  - {id: V-302A, name: First-stage scrubber A, type: scrubber, length: 2.4, width: 2.4, height: 5.5, weight: 30}
  - {id: K-301A, name: Two-stage compressor A, type: compressor, length: 12, width: 4, height: 4.5, weight: 165, rotatable: false, allowed_decks: [3]}
  - {id: E-302A, name: Intercooler A, type: exchanger, length: 5, width: 1.5, height: 2.2, weight: 22}
  - {id: V-303A, name: Second-stage scrubber A, type: scrubber, length: 2, width: 2, height: 5, weight: 28}
  - {id: E-303A, name: Aftercooler A, type: exchanger, length: 4.5, width: 1.5, height: 2.2, weight: 24}
  - {id: X-301A, name: Lube oil console A, type: package, length: 4, width: 2.4, height: 2.5, weight: 12}
  - {id: E-301B, name: Suction cooler B, type: exchanger, length: 5.5, width: 1.6, height: 2.2, weight: 20}
  - {id: V-302B, name: First-stage scrubber B, type: scrubber, length: 2.4, width: 2.4, height: 5.5, weight: 30}
  - {id: K-301B, name: Two-stage compressor B, type: compressor, length: 12, width: 4, height: 4.5, weight: 165, rotatable: false, allowed_decks: [3]}
  - {id: E-302B, name: Intercooler B, type: exchanger, length: 5, width: 1.5, height: 2.2, weight: 22}
  - {id: V-303B, name: Second-stage scrubber B, type: scrubber, length: 2, width: 2, height: 5, weight: 28}
  - {id: E-303B, name: Aftercooler B, type: exchanger, length: 4.5, width: 1.5, height: 2.2, weight: 24}
  - {id: X-301B, name: Lube oil console B, type: package, length: 4, width: 2.4, height: 2.5, weight: 12}
  - {id: X-302, name: Discharge header, type: manifold, length: 4, width: 1.2, height: 2, weight: 10}
  - {id: V-304, name: Condensate drum, type: drum, length: 5, width: 2, height: 3, weight: 16}
  - {id: P-301A, name: Condensate pump A, type: pump, length: 2.4, width: 1, height: 1.4, weight: 3, allowed_decks: [1]}
  - {id: P-301B, name: Condensate pump B, type: pump, length: 2.4, width: 1, height: 1.4, weight: 3, allowed_decks: [1]}
  pipes:
  - {id: L-301, name: Wet gas, from: V-301, to: E-301A, connection: 280, horizontal: 42, from_height: 5.5}
  - {id: L-302, name: Cooled gas, from: E-301A, to: V-302A, connection: 280, horizontal: 42}
  - {id: L-303, name: First-stage suction, from: V-302A, to: K-301A, connection: 280, horizontal: 42, from_height: 5.5}
  - {id: L-304, name: First-stage discharge, from: K-301A, to: E-302A, connection: 200, horizontal: 30}
  - {id: L-305, name: Cooled gas, from: E-302A, to: V-303A, connection: 200, horizontal: 30}
  - {id: L-306, name: Second-stage suction, from: V-303A, to: K-301A, connection: 200, horizontal: 30, from_height: 5}
  - {id: L-307, name: Second-stage discharge, from: K-301A, to: E-303A, connection: 160, horizontal: 24}
  - {id: L-308, name: HP gas, from: E-303A, to: X-302, connection: 160, horizontal: 24}
  - {id: L-309, name: Anti-surge recycle, from: E-303A, to: E-301A, connection: 120, horizontal: 18}
  - {id: L-310, name: Lube oil, from: X-301A, to: K-301A, connection: 60, horizontal: 24, vertical: 240}
  - {id: L-311, name: Condensate, from: V-302A, to: V-304, connection: 40, horizontal: 16, vertical: 160, from_height: 0.5}
  - {id: L-312, name: Condensate, from: V-303A, to: V-304, connection: 40, horizontal: 16, vertical: 160, from_height: 0.5}
  - {id: L-313, name: Pump suction, from: V-304, to: P-301A, connection: 80, horizontal: 32, vertical: 320, from_height: 0.5}
  - {id: L-314, name: Wet gas, from: V-301, to: E-301B, connection: 280, horizontal: 42, from_height: 5.5}
  - {id: L-315, name: Cooled gas, from: E-301B, to: V-302B, connection: 280, horizontal: 42}
  - {id: L-316, name: First-stage suction, from: V-302B, to: K-301B, connection: 280, horizontal: 42, from_height: 5.5}
  - {id: L-317, name: First-stage discharge, from: K-301B, to: E-302B, connection: 200, horizontal: 30}
  - {id: L-318, name: Cooled gas, from: E-302B, to: V-303B, connection: 200, horizontal: 30}
  - {id: L-319, name: Second-stage suction, from: V-303B, to: K-301B, connection: 200, horizontal: 30, from_height: 5}
  - {id: L-320, name: Second-stage discharge, from: K-301B, to: E-303B, connection: 160, horizontal: 24}
  - {id: L-321, name: HP gas, from: E-303B, to: X-302, connection: 160, horizontal: 24}
  - {id: L-322, name: Anti-surge recycle, from: E-303B, to: E-301B, connection: 120, horizontal: 18}
  - {id: L-323, name: Lube oil, from: X-301B, to: K-301B, connection: 60, horizontal: 24, vertical: 240}
  - {id: L-324, name: Condensate, from: V-302B, to: V-304, connection: 40, horizontal: 16, vertical: 160, from_height: 0.5}
  - {id: L-325, name: Condensate, from: V-303B, to: V-304, connection: 40, horizontal: 16, vertical: 160, from_height: 0.5}
  - {id: L-326, name: Pump suction, from: V-304, to: P-301B, connection: 80, horizontal: 32, vertical: 320, from_height: 0.5}
  - {id: L-327, name: Condensate, from: V-301, to: V-304, connection: 60, horizontal: 24, vertical: 240, from_height: 0.5}
  keep_out:
  - {id: escape route, x: 11, y: 9, length: 22, width: 1.2}
  - {id: stairs, x: 1.25, y: 12.1, length: 2.5, width: 5}
  - {id: laydown, x: 20, y: 15.5, length: 4, width: 5, decks: [3]}
  separations:
  - {between: [compressor, scrubber], distance: 3}
  - {between: [K-301A, K-301B], distance: 4}
- id: DEHY
  name: Gas dehydration
  weight: 1250
  active: 2
  reactive: 1
  decks: {count: 3, height: 6, length: 22, width: 18, cost: 5000}
  edge_margin: {x: 0.5, y: 0.5}
  spacing: {x: 1, y: 1}
  equipment:
  - {id: V-401, name: Inlet scrubber, type: scrubber, length: 2.4, width: 2.4, height: 5.5, weight: 38}
  - {id: F-401, name: Inlet filter coalescer, type: filter, length: 1.8, width: 1.8, height: 4, weight: 16}
  - {id: C-401, name: Glycol contactor, type: column, length: 3.2, width: 3.2, height: 17, weight: 150, allowed_decks: [1]}
  - {id: E-401, name: Gas/glycol exchanger, type: exchanger, length: 4.5, width: 1.2, height: 1.8, weight: 10}
  - {id: V-402, name: Outlet scrubber, type: scrubber, length: 2.2, width: 2.2, height: 5, weight: 32}
  - {id: V-403, name: Glycol flash drum, type: drum, length: 4.5, width: 1.8, height: 2.8, weight: 11, allowed_decks: [2, 3]}
  - {id: F-402, name: Cartridge filter, type: filter, length: 1.2, width: 1.2, height: 2.2, weight: 2}
  - {id: F-403, name: Carbon filter, type: filter, length: 1.6, width: 1.6, height: 3, weight: 4}
  - {id: E-402, name: Lean/rich exchanger, type: exchanger, length: 3, width: 1.2, height: 2, weight: 5}
  - {id: H-401, name: Reboiler and still, type: heater, length: 6.5, width: 2.2, height: 9, weight: 28, allowed_decks: [2, 3]}
  - {id: E-403, name: Still condenser, type: exchanger, length: 3, width: 1.2, height: 1.6, weight: 4, allowed_decks: [3]}
  - {id: V-404, name: Glycol surge drum, type: drum, length: 5, width: 2, height: 2.8, weight: 12}
  - {id: P-401A, name: Glycol pump A, type: pump, length: 2.8, width: 1.2, height: 1.4, weight: 4, allowed_decks: [1]}
  - {id: P-401B, name: Glycol pump B, type: pump, length: 2.8, width: 1.2, height: 1.4, weight: 4, allowed_decks: [1]}
  pipes:
  - {id: L-401, name: Wet gas, from: V-401, to: F-401, connection: 240, horizontal: 36, from_height: 5.5}
  - {id: L-402, name: Wet gas, from: F-401, to: C-401, connection: 240, horizontal: 36, to_height: 2}
  - {id: L-403, name: Dry gas, from: C-401, to: E-401, connection: 240, horizontal: 36, from_height: 17}
  - {id: L-404, name: Dry gas, from: E-401, to: V-402, connection: 240, horizontal: 36}
  - {id: L-405, name: Rich glycol, from: C-401, to: V-403, connection: 60, horizontal: 24, vertical: 240, from_height: 1}
  - {id: L-406, name: Rich glycol, from: V-403, to: F-402, connection: 60, horizontal: 24, vertical: 240, from_height: 0.5}
  - {id: L-407, name: Rich glycol, from: F-402, to: F-403, connection: 60, horizontal: 24, vertical: 240}
  - {id: L-408, name: Rich glycol, from: F-403, to: E-402, connection: 60, horizontal: 24, vertical: 240}
  - {id: L-409, name: Still feed, from: E-402, to: H-401, connection: 60, horizontal: 24, vertical: 240, to_height: 6}
  - {id: L-410, name: Still overheads, from: H-401, to: E-403, connection: 120, horizontal: 18, from_height: 9}
  - {id: L-411, name: Hot lean glycol, from: H-401, to: E-402, connection: 80, horizontal: 32, vertical: 320, from_height: 0.5}
  - {id: L-412, name: Lean glycol, from: E-402, to: V-404, connection: 80, horizontal: 32, vertical: 320}
  - {id: L-413, name: Pump suction, from: V-404, to: P-401A, connection: 80, horizontal: 32, vertical: 320, from_height: 0.5}
  - {id: L-414, name: Pump suction, from: V-404, to: P-401B, connection: 80, horizontal: 32, vertical: 320, from_height: 0.5}
  - {id: L-415, name: Lean glycol, from: P-401A, to: E-401, connection: 40, horizontal: 16, vertical: 160}
  - {id: L-416, name: Lean glycol, from: P-401B, to: E-401, connection: 40, horizontal: 16, vertical: 160}
  - {id: L-417, name: Lean glycol, from: E-401, to: C-401, connection: 40, horizontal: 16, vertical: 160, to_height: 15}
  keep_out:
  - {id: escape route, x: 11, y: 9, length: 22, width: 1.2}
  - {id: stairs, x: 1.25, y: 12.1, length: 2.5, width: 5}
  - {id: laydown, x: 20, y: 15.5, length: 4, width: 5, decks: [3]}
  separations:
  - {between: [heater, column], distance: 6}
  - {between: [heater, scrubber], distance: 5}
- {id: GEX, name: Gas export, weight: 1900, active: 3, reactive: 1}
- {id: FUEL, name: Fuel gas, weight: 620, active: 2, reactive: 1}
- id: PW
  name: Produced water
  weight: 950
  active: 1
  decks: {count: 2, height: 6, length: 22, width: 18, cost: 5000}
  edge_margin: {x: 0.5, y: 0.5}
  spacing: {x: 1, y: 1}
  equipment:
  - {id: X-501A, name: HP hydrocyclone, type: package, length: 4, width: 1.6, height: 2.2, weight: 9}
  - {id: X-501B, name: MP hydrocyclone, type: package, length: 4, width: 1.6, height: 2.2, weight: 9}
  - {id: V-501, name: Degasser, type: drum, length: 9, width: 3, height: 4, weight: 60, allowed_decks: [2]}
  - {id: V-502, name: Flotation unit, type: drum, length: 3.4, width: 3.4, height: 8, weight: 42}
  - {id: E-501, name: Produced water cooler, type: exchanger, length: 4, width: 1.6, height: 2.6, weight: 12}
  - {id: F-501A, name: Polishing filter A, type: filter, length: 2.6, width: 2.6, height: 4, weight: 20}
  - {id: F-501B, name: Polishing filter B, type: filter, length: 2.6, width: 2.6, height: 4, weight: 20}
  - {id: V-503, name: Reject oil drum, type: drum, length: 4.5, width: 1.8, height: 2.8, weight: 10}
  - {id: P-501A, name: Produced water pump A, type: pump, length: 3.2, width: 1.2, height: 1.6, weight: 6, allowed_decks: [1]}
  - {id: P-501B, name: Produced water pump B, type: pump, length: 3.2, width: 1.2, height: 1.6, weight: 6, allowed_decks: [1]}
  - {id: P-502, name: Reject oil pump, type: pump, length: 2, width: 1, height: 1.2, weight: 2, allowed_decks: [1]}
  pipes:
  - {id: L-501, name: De-oiled water, from: X-501A, to: V-501, connection: 200, horizontal: 80, vertical: 800}
  - {id: L-502, name: De-oiled water, from: X-501B, to: V-501, connection: 160, horizontal: 64, vertical: 640}
  - {id: L-503, name: Degassed water, from: V-501, to: V-502, connection: 240, horizontal: 96, vertical: 960, from_height: 0.5, to_height: 5}
  - {id: L-504, name: Pump suction, from: V-502, to: P-501A, connection: 240, horizontal: 96, vertical: 960, from_height: 0.5}
  - {id: L-505, name: Pump suction, from: V-502, to: P-501B, connection: 240, horizontal: 96, vertical: 960, from_height: 0.5}
  - {id: L-506, name: Treated water, from: P-501A, to: E-501, connection: 200, horizontal: 80, vertical: 800}
  - {id: L-507, name: Treated water, from: P-501B, to: E-501, connection: 200, horizontal: 80, vertical: 800}
  - {id: L-508, name: Cooled water, from: E-501, to: F-501A, connection: 160, horizontal: 64, vertical: 640}
  - {id: L-509, name: Cooled water, from: E-501, to: F-501B, connection: 160, horizontal: 64, vertical: 640}
  - {id: L-510, name: Reject oil, from: X-501A, to: V-503, connection: 40, horizontal: 16, vertical: 160}
  - {id: L-511, name: Reject oil, from: X-501B, to: V-503, connection: 40, horizontal: 16, vertical: 160}
  - {id: L-512, name: Skimmed oil, from: V-502, to: V-503, connection: 60, horizontal: 24, vertical: 240, from_height: 7}
  - {id: L-513, name: Pump suction, from: V-503, to: P-502, connection: 60, horizontal: 24, vertical: 240, from_height: 0.5}
  keep_out:
  - {id: escape route, x: 11, y: 9, length: 22, width: 1.2}
  - {id: stairs, x: 1.25, y: 12.1, length: 2.5, width: 5}
  - {id: laydown, x: 20, y: 15.5, length: 4, width: 5, decks: [2]}
- {id: SW, name: Seawater treatment, weight: 1350, allowed_zones: [S3, S4, S5, S6], notes: The lift caissons hang on the starboard side.}
- {id: WI, name: Water injection, weight: 1450, active: 1}
- {id: CHEM, name: Chemical injection, weight: 560, active: 1, reactive: 2}
- {id: UTIL, name: Utilities, weight: 880, reactive: 1}
- {id: PG1, name: Power generation 1, weight: 2100, active: 1, reactive: 3}
- {id: PG2, name: Power generation 2, weight: 2050, active: 1, reactive: 3}
- {id: EH, name: E-house, weight: 1700, reactive: 3}
- {id: FLARE, name: Flare boom, weight: 680, locked_to: P10, active: 3, reactive: 1}
- {id: SHOP, name: Workshop, weight: 450, locked_to: P1, reactive: 3}
- {id: LAY, name: Laydown, weight: 400, locked_to: S1, reactive: 2}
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
links:
- {id: L-901, name: Dry crude, from: [SEP, V-104], to: [OIL, E-201A], connection: 200, horizontal: 80, vertical: 800}
- {id: L-902, name: Dry crude, from: [SEP, V-104], to: [OIL, E-201B], connection: 200, horizontal: 80, vertical: 800}
- {id: L-903, name: HP separator gas, from: [SEP, V-101], to: [HPC, V-301], connection: 360, horizontal: 54, from_height: 5}
- {id: L-904, name: Wet HP gas, from: [HPC, X-302], to: [DEHY, V-401], connection: 240, horizontal: 36}
- {id: L-905, name: Condensate return, from: [HPC, P-301A], to: [SEP, V-102], connection: 60, horizontal: 24, vertical: 240}
- {id: L-906, name: Condensate return, from: [HPC, P-301B], to: [SEP, V-102], connection: 60, horizontal: 24, vertical: 240}
- {id: L-907, name: Scrubber liquids, from: [DEHY, V-401], to: [SEP, V-102], connection: 40, horizontal: 16, vertical: 160, from_height: 0.5}
- {id: L-908, name: HP produced water, from: [SEP, V-101], to: [PW, X-501A], connection: 200, horizontal: 80, vertical: 800, from_height: 0.5}
- {id: L-909, name: MP produced water, from: [SEP, V-102], to: [PW, X-501B], connection: 160, horizontal: 64, vertical: 640, from_height: 0.5}
- {id: L-910, name: Recovered oil, from: [PW, P-502], to: [SEP, V-103], connection: 40, horizontal: 16, vertical: 160}
closeness_rate: 10
max_tcg: 2
layout:
  modules: {SEP: S9, OIL: S7, LPC: P9, HPC: P8, DEHY: P6, GEX: P7, FUEL: P4, PW: S6, SW: S4, WI: S5, CHEM: P5, UTIL: S2, PG1: P3, PG2: S3, EH: P2, FLARE: P10, SHOP: P1, LAY: S1}
  equipment:
    SEP:
      V-101: {deck: 3, x: 11, y: 4, rotated: false}
      V-102: {deck: 2, x: 11, y: 12, rotated: false}
      V-103: {deck: 2, x: 8, y: 3, rotated: false}
      V-104: {deck: 1, x: 8, y: 3, rotated: false}
      V-105: {deck: 3, x: 10, y: 13, rotated: false}
      X-101: {deck: 1, x: 17.5, y: 13.5, rotated: false}
      X-102: {deck: 1, x: 18.5, y: 3, rotated: false}
      E-101: {deck: 2, x: 11, y: 16, rotated: false}
      E-102: {deck: 2, x: 8, y: 7, rotated: false}
      P-101A: {deck: 1, x: 6, y: 12, rotated: false}
      P-101B: {deck: 1, x: 6, y: 15, rotated: false}
      P-102A: {deck: 1, x: 11, y: 12, rotated: false}
      P-102B: {deck: 1, x: 11, y: 15, rotated: false}
    OIL:
      E-201A: {deck: 2, x: 4, y: 2.5, rotated: false}
      E-201B: {deck: 2, x: 4, y: 6, rotated: false}
      V-201: {deck: 2, x: 14, y: 4, rotated: false}
      F-201A: {deck: 1, x: 5, y: 2.5, rotated: false}
      F-201B: {deck: 1, x: 5, y: 6, rotated: false}
      P-201A: {deck: 1, x: 10, y: 2.5, rotated: false}
      P-201B: {deck: 1, x: 10, y: 6, rotated: false}
      X-201: {deck: 1, x: 9, y: 13, rotated: false}
      X-202: {deck: 2, x: 9, y: 13, rotated: false}
      X-203: {deck: 1, x: 17, y: 13, rotated: false}
      X-204: {deck: 1, x: 18, y: 4, rotated: false}
    HPC:
      V-301: {deck: 1, x: 3, y: 4, rotated: false}
      E-301A: {deck: 2, x: 4, y: 2, rotated: false}
      V-302A: {deck: 2, x: 4, y: 6, rotated: false}
      K-301A: {deck: 3, x: 10, y: 4, rotated: false}
      E-302A: {deck: 2, x: 11.5, y: 2, rotated: false}
      V-303A: {deck: 2, x: 11.5, y: 6, rotated: false}
      E-303A: {deck: 2, x: 18, y: 2, rotated: false}
      X-301A: {deck: 1, x: 7, y: 13, rotated: false}
      E-301B: {deck: 2, x: 6, y: 16, rotated: false}
      V-302B: {deck: 2, x: 6, y: 12, rotated: false}
      K-301B: {deck: 3, x: 10, y: 14, rotated: false}
      E-302B: {deck: 2, x: 12.5, y: 16, rotated: false}
      V-303B: {deck: 2, x: 12.5, y: 12, rotated: false}
      E-303B: {deck: 2, x: 18.5, y: 16, rotated: false}
      X-301B: {deck: 1, x: 13, y: 13, rotated: false}
      X-302: {deck: 1, x: 19, y: 13, rotated: false}
      V-304: {deck: 1, x: 10, y: 4, rotated: false}
      P-301A: {deck: 1, x: 16, y: 3, rotated: false}
      P-301B: {deck: 1, x: 16, y: 5.5, rotated: false}
    DEHY:
      V-401: {deck: 1, x: 3, y: 4, rotated: false}
      F-401: {deck: 1, x: 7, y: 4, rotated: false}
      C-401: {deck: 1, x: 12, y: 4, rotated: false}
      E-401: {deck: 2, x: 18, y: 4, rotated: false}
      V-402: {deck: 1, x: 18, y: 4, rotated: false}
      V-403: {deck: 2, x: 4, y: 4, rotated: false}
      F-402: {deck: 2, x: 5, y: 13, rotated: false}
      F-403: {deck: 2, x: 8, y: 13, rotated: false}
      E-402: {deck: 2, x: 12, y: 11, rotated: false}
      H-401: {deck: 2, x: 14, y: 15, rotated: false}
      E-403: {deck: 3, x: 8, y: 15, rotated: false}
      V-404: {deck: 1, x: 7, y: 13, rotated: false}
      P-401A: {deck: 1, x: 13, y: 12, rotated: false}
      P-401B: {deck: 1, x: 13, y: 15, rotated: false}
    PW:
      X-501A: {deck: 2, x: 7, y: 13, rotated: false}
      X-501B: {deck: 2, x: 13, y: 13, rotated: false}
      V-501: {deck: 2, x: 14, y: 4, rotated: false}
      V-502: {deck: 1, x: 4, y: 4, rotated: false}
      E-501: {deck: 1, x: 17, y: 4, rotated: false}
      F-501A: {deck: 1, x: 15, y: 13, rotated: false}
      F-501B: {deck: 1, x: 19, y: 13, rotated: false}
      V-503: {deck: 1, x: 6, y: 13, rotated: false}
      P-501A: {deck: 1, x: 10, y: 2.5, rotated: false}
      P-501B: {deck: 1, x: 10, y: 5.5, rotated: false}
      P-502: {deck: 1, x: 11, y: 13, rotated: false}
alternatives:
- name: Starting layout
  modules: {SEP: S9, OIL: S7, LPC: P9, HPC: P8, DEHY: P6, GEX: P7, FUEL: P4, PW: S6, SW: S4, WI: S5, CHEM: P5, UTIL: S2, PG1: P3, PG2: S3, EH: P2, FLARE: P10, SHOP: P1, LAY: S1}
  equipment:
    SEP:
      V-101: {deck: 3, x: 11, y: 4, rotated: false}
      V-102: {deck: 2, x: 11, y: 12, rotated: false}
      V-103: {deck: 2, x: 8, y: 3, rotated: false}
      V-104: {deck: 1, x: 8, y: 3, rotated: false}
      V-105: {deck: 3, x: 10, y: 13, rotated: false}
      X-101: {deck: 1, x: 17.5, y: 13.5, rotated: false}
      X-102: {deck: 1, x: 18.5, y: 3, rotated: false}
      E-101: {deck: 2, x: 11, y: 16, rotated: false}
      E-102: {deck: 2, x: 8, y: 7, rotated: false}
      P-101A: {deck: 1, x: 6, y: 12, rotated: false}
      P-101B: {deck: 1, x: 6, y: 15, rotated: false}
      P-102A: {deck: 1, x: 11, y: 12, rotated: false}
      P-102B: {deck: 1, x: 11, y: 15, rotated: false}
    OIL:
      E-201A: {deck: 2, x: 4, y: 2.5, rotated: false}
      E-201B: {deck: 2, x: 4, y: 6, rotated: false}
      V-201: {deck: 2, x: 14, y: 4, rotated: false}
      F-201A: {deck: 1, x: 5, y: 2.5, rotated: false}
      F-201B: {deck: 1, x: 5, y: 6, rotated: false}
      P-201A: {deck: 1, x: 10, y: 2.5, rotated: false}
      P-201B: {deck: 1, x: 10, y: 6, rotated: false}
      X-201: {deck: 1, x: 9, y: 13, rotated: false}
      X-202: {deck: 2, x: 9, y: 13, rotated: false}
      X-203: {deck: 1, x: 17, y: 13, rotated: false}
      X-204: {deck: 1, x: 18, y: 4, rotated: false}
    HPC:
      V-301: {deck: 1, x: 3, y: 4, rotated: false}
      E-301A: {deck: 2, x: 4, y: 2, rotated: false}
      V-302A: {deck: 2, x: 4, y: 6, rotated: false}
      K-301A: {deck: 3, x: 10, y: 4, rotated: false}
      E-302A: {deck: 2, x: 11.5, y: 2, rotated: false}
      V-303A: {deck: 2, x: 11.5, y: 6, rotated: false}
      E-303A: {deck: 2, x: 18, y: 2, rotated: false}
      X-301A: {deck: 1, x: 7, y: 13, rotated: false}
      E-301B: {deck: 2, x: 6, y: 16, rotated: false}
      V-302B: {deck: 2, x: 6, y: 12, rotated: false}
      K-301B: {deck: 3, x: 10, y: 14, rotated: false}
      E-302B: {deck: 2, x: 12.5, y: 16, rotated: false}
      V-303B: {deck: 2, x: 12.5, y: 12, rotated: false}
      E-303B: {deck: 2, x: 18.5, y: 16, rotated: false}
      X-301B: {deck: 1, x: 13, y: 13, rotated: false}
      X-302: {deck: 1, x: 19, y: 13, rotated: false}
      V-304: {deck: 1, x: 10, y: 4, rotated: false}
      P-301A: {deck: 1, x: 16, y: 3, rotated: false}
      P-301B: {deck: 1, x: 16, y: 5.5, rotated: false}
    DEHY:
      V-401: {deck: 1, x: 3, y: 4, rotated: false}
      F-401: {deck: 1, x: 7, y: 4, rotated: false}
      C-401: {deck: 1, x: 12, y: 4, rotated: false}
      E-401: {deck: 2, x: 18, y: 4, rotated: false}
      V-402: {deck: 1, x: 18, y: 4, rotated: false}
      V-403: {deck: 2, x: 4, y: 4, rotated: false}
      F-402: {deck: 2, x: 5, y: 13, rotated: false}
      F-403: {deck: 2, x: 8, y: 13, rotated: false}
      E-402: {deck: 2, x: 12, y: 11, rotated: false}
      H-401: {deck: 2, x: 14, y: 15, rotated: false}
      E-403: {deck: 3, x: 8, y: 15, rotated: false}
      V-404: {deck: 1, x: 7, y: 13, rotated: false}
      P-401A: {deck: 1, x: 13, y: 12, rotated: false}
      P-401B: {deck: 1, x: 13, y: 15, rotated: false}
    PW:
      X-501A: {deck: 2, x: 7, y: 13, rotated: false}
      X-501B: {deck: 2, x: 13, y: 13, rotated: false}
      V-501: {deck: 2, x: 14, y: 4, rotated: false}
      V-502: {deck: 1, x: 4, y: 4, rotated: false}
      E-501: {deck: 1, x: 17, y: 4, rotated: false}
      F-501A: {deck: 1, x: 15, y: 13, rotated: false}
      F-501B: {deck: 1, x: 19, y: 13, rotated: false}
      V-503: {deck: 1, x: 6, y: 13, rotated: false}
      P-501A: {deck: 1, x: 10, y: 2.5, rotated: false}
      P-501B: {deck: 1, x: 10, y: 5.5, rotated: false}
      P-502: {deck: 1, x: 11, y: 13, rotated: false}
baseline: Starting layout
