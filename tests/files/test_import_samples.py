# ruff: noqa: E501
"""Each sample shows one way in which real lists are written. They are grouped by that way."""

import pytest

from tests.files.import_results import REFUSED, SAMPLES, run_import

SEP, INTO = "--module SEP", "--into"
V, P, E = "SEP/V-101 12x3.5x4 140t", "SEP/P-101 3x1.2x1.5 5t", "SEP/E-101 6x1.5x1.8 18t"
THREE = f"{V}; {P}; {E}"
FLAT_V, FLAT_P = "SEP/V-101 12x3.5 140t", "SEP/P-101 3x1.2 5t"
MODULES = "M10 'Separation' 2600t; M20 'Compression' 3100t"
TO_A, TO_B = "V-101>P-101A 12in $1080", "V-101>P-101B 12in $1080"
LINES = f"{TO_A}; {TO_B}; P-101A>E-101 8in $720"
UPDATED = "SEP/V-101 12x3.5 150t; SEP/E-101 6x1.5 19t"
GAPS = "SEP|COMP 5m; SEP|POWER 15m; SEP|LQ 60m; COMP|POWER 15m; COMP|LQ 60m; POWER|LQ 30m"

# fmt: off
# A file, its flags, what it changes, and something that must be said.
KINDS = {
    "cells as Excel shows them": [
        ("r-struck-row.xlsx", SEP, f"{V}; {E}", "row 3, deleted or struck out"),
        ("r-format-unit.xlsx", SEP, THREE, ""),
        ("r-format-thousands.xlsx", SEP, THREE, ""),
        ("r-id-format-prefix.xlsx", SEP, "SEP/P-101 12x3.5x4 140t; SEP/P-102 3x1.2x1.5 5t", ""),
        ("r-hidden-column.xlsx", SEP, THREE, "Ignored the column 'Weight (t)'"),
        ("r-formula-dummy-zero.xlsx", SEP, REFUSED, "cell F2: The formula has no stored value"),
        ("r-formula-text-uncached.xlsx", SEP, "SEP/V-101 12x3.5x4; SEP/P-101 3x1.2x1.5; SEP/E-101 6x1.5x1.8", "Formulas in rows 2 to 4 have no stored value"),
        ("n-ditto-service.csv", SEP, "SEP/P-101A 3x1.2; SEP/P-101B 3x1.2; SEP/E-101 6x1.5; SEP/E-102 7x2", "ditto marks in rows 3 and 5"),
    ],
    "file formats": [
        ("r-strict.xlsx", SEP, THREE, ""),
        ("r-empty-fill.xlsx", SEP, THREE, ""),
        ("r-print-titles.xlsx", SEP, THREE, ""),
        ("r-old-format.xls", "", "SEP/V-101 12x3.5; SEP/P-101 3x1.2", "cannot be seen"),
        ("r-open-document.ods", "", "SEP/V-101 12x3.5; SEP/P-101 3x1.2", "cannot be seen"),
        ("r-html.xls", SEP, REFUSED, "is HTML"),
        ("r-xml2003.xls", SEP, REFUSED, "is XML Spreadsheet 2003"),
    ],
    "rows that are not data": [
        ("n-module-total.csv", "", MODULES, "row 4, with totals"),
        ("m-total-two-words.csv", "", MODULES, "row 4, with totals"),
        ("n-subtotal.csv", SEP, f"{FLAT_V}; {FLAT_P}", "row 4, with totals"),
        ("c-subtotal.xlsx", SEP, THREE, "row 11, with totals"),
        ("c-deleted-word.xlsx", SEP, f"{V}; {E}", "row 9, deleted"),
        ("c-notes-below.xlsx", SEP, THREE, "rows 12 to 14, with notes"),
        ("c-continuation.xlsx", SEP, f"{V}; {P}", "Skipped row 9"),
        ("c-heading-code.xlsx", SEP, V, "Skipped row 8"),
        ("c-merged-tag.xlsx", SEP, f"{E}; {P}", "Skipped row 3"),
        ("c-second-table.xlsx", SEP, f"{FLAT_P}; {FLAT_V}", "A second header starts in row 6"),
    ],
    "the kind of table": [
        ("m-with-sizes.csv", "", MODULES, ""),
        ("c-cog-columns-2.xlsx", "", "Sheet1/V-101 12x3.5; Sheet1/P-101 3x1.2", "'X (m)'"),
        ("q-rel-pairs-2.csv", INTO, "SEP~COMP 8; SEP~LQ 0", ""),
        ("q-distance-matrix.csv", INTO, GAPS, "6 separations"),
        ("q-distance-matrix-as.csv", "--into --as separations", GAPS, ""),
    ],
    "the column of each field": [
        ("c-id-diameter.csv", SEP, f"{FLAT_V}; SEP/V-201 1.8x1.8 12t", ""),
        ("c-item-tagnumber.csv", SEP, "SEP/V-101 12x3.5; SEP/P-101 3x1.2", ""),
        ("c-oper-abbrev.csv", SEP, FLAT_V, ""),
        ("c-oper-two-row.xlsx", SEP, FLAT_V, ""),
        ("c-weight-note.csv", SEP, FLAT_V, ""),
    ],
    "units": [
        ("c-kg-no-unit.xlsx", SEP, "SEP/V-101 12x3.5 140000t", "V-101 (weight 140,000 t): implausibly"),
        ("c-kg-no-unit.xlsx", f"{SEP} --unit weight=kg", FLAT_V, "from kg to t"),
        ("c-units-note-other.xlsx", SEP, THREE, ""),
        ("c-units-title-date.xlsx", SEP, THREE, ""),
        ("c-units-footnote-unless.xlsx", SEP, THREE, "from kg to t"),
        ("c-units-column.xlsx", SEP, f"{FLAT_P}; {FLAT_V}", ""),
        ("r-feet-inches.csv", SEP, "SEP/V-101 12.34x3.51; SEP/P-101 3x1.22", ""),
        ("r-fraction.csv", SEP, "SEP/P-101 3.01x1.2", ""),
    ],
    "sizes": [
        ("n-dia-into.csv", f"{INTO} {SEP}", "SEP/V-102 12x3.5x3.5 140t", "lying down"),
        ("c-dia-tt.xlsx", SEP, f"SEP/V-101 12x3.5x3.5 140t; SEP/V-201 1.8x1.8x4.5 12t; {P}", "row 9 by diameter and length, upright"),
        ("c-lwh-one-cell.csv", SEP, f"{V}; {P}", ""),
        ("n-lwh-as.csv", f"{SEP} --as equipment --column length=C", "SEP/V-102 12x3.5x4 140t", ""),
        ("c-lwh-by-hand.csv", f"{SEP} --column length=C --column width=C", V, ""),
        ("c-tbd-size.xlsx", SEP, REFUSED, "PM-101 has no length or width. You can skip"),
        ("c-tbd-size.xlsx", f"{SEP} --skip-incomplete", V, "no size yet: P-101 and PM-101"),
    ],
    "weights and quantities": [
        ("c-oper-blank.xlsx", SEP, f"{V}; SEP/K-201 9x4x4 85t; SEP/G-301 14x4x4.5 160t", "dry weight in rows 9 to 10"),
        ("c-tbd-weight.xlsx", SEP, f"{V}; SEP/P-101 3x1.2x1.5 4.5t; SEP/E-101 6x1.5x1.8 15t", "no value yet in rows 9 to 10"),
        ("c-merged-weight.xlsx", SEP, "SEP/K-201 5x3x3 30t; SEP/KM-201 4x3x3 30t; SEP/KG-201 2x2x2 30t", "merged over rows 2 to 4"),
        ("c-total-weight.csv", SEP, "; ".join(f"SEP/P-101{each} 3x1.2 5t" for each in "ABC"), ""),
        ("c-qty2.xlsx", SEP, f"{V}; SEP/P-101A 3x1.2x1.5 5t; SEP/P-101B 3x1.2x1.5 5t", "P-101A and P-101B"),
        ("c-note-refs.xlsx", SEP, THREE, "rows 8 to 10 without their marks"),
        ("c-estimated-parens.xlsx", SEP, REFUSED, "cell I8: '(140000)'"),
    ],
    "ids that look alike": [
        ("r-nb-hyphen.csv", f"{INTO} {SEP}", UPDATED, "2 items updated"),
        ("r-tag-case.csv", f"{INTO} {SEP}", UPDATED, "Took 'E 101' for 'E-101'"),
        ("v-module-case.csv", "", f"SEP/V-101 12.5x3.5 1140.5t; {FLAT_P}; COMP/K-201 9.25x4 90t", "Took the module 'sep' for 'SEP'"),
    ],
    "the module of each row": [
        ("c-area-headings.xlsx", "", "M10 'Separation'; M10/V-101 12x3.5x4 140t; M10/P-101 3x1.2x1.5 5t; M20 'Compression'; M20/K-201 9x4x4 90t", ""),
        ("c-module-first-only-flag.csv", "--module M10", "M10/V-101 12x3.5; M10/P-101 3x1.2; M20/K-201 9x4; M20/V-201 2x2", "from the rows above"),
        ("c-sheet-per-module.xlsx", "", f"{THREE.replace('SEP', 'M10')}; M20/K-201 9x4x4 90t", ""),
    ],
    "line lists": [
        ("l-no-rates.xlsx", INTO, LINES, "Derived the rates of 3 lines"),
        ("l-flow-rate.xlsx", INTO, TO_A, "their unit is not known"),
        ("l-flow-rate.xlsx", "--into --unit flow=kg/h", "V-101>P-101A 12in 85t/h $1080", ""),
        ("l-nozzle-columns.xlsx", INTO, TO_A, "'From nozzle' and 'To nozzle'"),
        ("l-connection-type.xlsx", INTO, TO_A, "Ignored the column 'Connection'"),
        ("l-repeated-line.xlsx", INTO, f"{TO_A}; {TO_B}", "branches"),
        ("l-nozzle.xlsx", INTO, f"{TO_A}; {TO_B}", "Read 'V-101 (N3)' as V-101"),
        ("l-cross-module.xlsx", INTO, f"{LINES}; SEP/V-101>COMP/V-201 16in $1440", "1 link added"),
        ("l-to-line.xlsx", INTO, REFUSED, "cell F5: There is no item 'Closed drain header'"),
        ("l-to-line.xlsx", "--into --skip-unknown", LINES, "rows 5 to 6, to or from something unknown"),
    ],
    "charts": [
        ("q-rel.csv", INTO, "SEP~COMP 8; SEP~POWER 2; COMP~POWER 6", "under Separations"),
        ("q-rel-pairs.csv", INTO, "SEP~COMP 8; SEP~LQ 0", "A 8, E 6, I 4, O 2, U 0, X 0"),
        ("q-rel-negative.csv", INTO, REFUSED, "under Separations"),
        ("q-from-to.csv", INTO, REFUSED, "--sum-halves"),
        ("q-from-to.csv", "--into --sum-halves", "SEP~COMP 50; SEP~POWER 5; COMP~POWER 35; POWER~LQ 8", ""),
        ("n-from-to-source-sink-2.csv", "", "Receiving; CUT; WELD; PAINT; Shipping; Receiving~CUT 20; CUT~WELD 12; CUT~PAINT 8; WELD~PAINT 12; PAINT~Shipping 20", ""),
        ("q-numbered.csv", INTO, "SEP~COMP 8; SEP~POWER 2; COMP~POWER 5; POWER~LQ 3", ""),
    ],
}
# fmt: on
CASES = [pytest.param(*each, id=f"{kind}: {each[0]}") for kind in KINDS for each in KINDS[kind]]


@pytest.mark.parametrize(("name", "flags", "changes", "said"), CASES)
def test_a_sample_gives_its_right_result(name, flags, changes, said, tmp_path):
    result = run_import(SAMPLES / name, flags, tmp_path)
    assert result.changes == changes, result.said
    assert said in result.said


def test_every_sample_is_tried():
    tried = {case.values[0] for case in CASES}
    assert tried == {path.name for path in SAMPLES.iterdir()} - {"base.yaml"}
