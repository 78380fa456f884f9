"""A row's one weight, from the several that a list may give."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from topsides_gui._files.tables.applying.records import Record
from topsides_gui._files.tables.mapping.table_mapping import TableMapping
from topsides_gui._files.tables.mapping.vocabulary import SIDES, WEIGHTS
from topsides_gui._files.tables.report import Log
from topsides_gui._files.tables.sheet import row_numbers


def settle_weights(mapping: TableMapping, records: Sequence[Record], log: Log) -> None:
    """The operating weight, or else the total shared by the quantity, or else the dry weight."""
    present = [key for key in WEIGHTS if key in mapping.positions]
    for key in present:
        _share_merged(mapping, records, key, log)
    dry = []
    for record in records if present else ():
        given = {key: record.values.pop(key, None) for key in WEIGHTS}
        if given["total_weight"]:
            given["total_weight"] /= record.values.get("count") or 1
        used = next((key for key in present if given[key]), present[0])
        record.values["weight"] = given[used]
        if used == "dry_weight" != present[0]:
            dry.append(record.row)
    if dry:
        log.remark(
            mapping.sheet, f"Took the dry weight in {row_numbers(dry)}, for want of another."
        )


def _share_merged(mapping: TableMapping, records: Sequence[Record], key: str, log: Log) -> None:
    """One weight beside several items is their package's, unless their size is merged too."""
    merged, at = mapping.sheet.merged_down, mapping.positions[key]
    sides = [mapping.positions[side] for side in SIDES if side in mapping.positions]
    first_rows: dict[int, int] = {}
    for above, record in pairwise(records):
        are_twins = any((record.row, side) in merged for side in sides)
        if (record.row, at) in merged and record.values.get(key) and not are_twins:
            first_rows[record.row] = first_rows.setdefault(above.row, above.row)
    sizes = Counter(first_rows.values())
    for record in records:
        if record.row in first_rows and record.values.get(key):
            record.values[key] /= sizes[first_rows[record.row]]
    if first_rows:
        rows = row_numbers(sorted(first_rows))
        log.remark(mapping.sheet, f"A weight is merged over {rows}, so they share it equally.")
