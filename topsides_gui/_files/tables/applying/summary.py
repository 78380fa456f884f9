"""What the merged rows did to the project, and which of their values are hard to believe."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from topsides_gui._files.tables.applying.merging import Merged
from topsides_gui._files.tables.mapping.table_mapping import TableMapping
from topsides_gui._files.tables.report import Log
from topsides_gui._files.tables.sheet import row_numbers
from topsides_gui._model.project import Item, Line, Module, Zone
from topsides_gui._model.rates import DEFAULT_CONNECTION, METRES_PER_INCH, Rates, rates_of
from topsides_gui._model.wording import counted, listed, number

_LONGEST_ITEM, _SHORTEST_ITEM, _LONGEST_ZONE = 150.0, 0.1, 500.0  # m
_HEAVIEST_ITEM, _HEAVIEST_MODULE = 3_000.0, 50_000.0  # t
_STEEL = 7.85  # t/m³
_TALLEST_ASSUMED = 10.0  # m, for an item with no height
_LARGEST_SIZE, _FASTEST_FLOW = 72.0, 100.0  # inches, m/s


def report_merged(mapping: TableMapping, merged: Sequence[Merged], log: Log) -> None:
    for table in dict.fromkeys(each.table for each in merged):
        own = [each for each in merged if each.table is table]
        verbs = Counter(map(_verb, own))
        order = ("added", "updated", "unchanged")
        done = listed(f"{counted(verbs[verb], table.noun)} {verb}" for verb in order if verbs[verb])
        modules = dict.fromkeys(each.module for each in own if each.module)
        log.changes.append(f"{done} in {listed(modules)}." if modules else f"{done}.")
    for each in merged:
        outcome = "changed size" if is_resized(each) else _verb(each).replace("added", "new")
        log.outcomes[mapping.key][each.record.row] = outcome
    if not mapping.exported:
        _report_blanks(mapping, merged, log)
        _report_implausible(mapping, merged, log)
    _report_rates(mapping, merged, log)


def is_resized(merged: Merged) -> bool:
    return merged.before is not None and size_of(merged.before) != size_of(merged.after)


def size_of(row: Any) -> str:
    """To the millimetre. Empty for a row that has no size."""
    if isinstance(row, Line):
        return f"{number(row.size, 3)} in" if row.size else "no size"
    sides = filter(None, (getattr(row, side, None) for side in ("length", "width", "height")))
    text = " × ".join(number(side, 3) for side in sides)
    return text and f"{text} m"


def _verb(merged: Merged) -> str:
    if merged.before is None:
        return "added"
    return "unchanged" if merged.before == merged.after else "updated"


def _report_blanks(mapping: TableMapping, merged: Sequence[Merged], log: Log) -> None:
    kept = sum(
        column.is_set(each.before)
        for each in merged
        for key, value in each.record.values.items()
        if each.before is not None and value is None and (column := each.table.column.get(key))
    )
    if kept:
        log.remark(mapping.sheet, f"Blank cells left {counted(kept, 'value')} unchanged.")
    weighed = [each for each in merged if "weight" in each.record.values and each.before is None]
    if bare := [each.after.id for each in weighed if not each.after.weight]:
        log.remark(mapping.sheet, f"There is no weight for {listed(bare, 20)}, which counts as 0.")
    if merged and isinstance(merged[0].after, Module) and len(mapping.positions) > 1:
        rows = [each.record.row for each in merged if " " in each.after.id]
        if alone := [row for row in rows if len(mapping.sheet.filled(row)) == 1]:
            remark = f"Read the words alone in {row_numbers(alone)} as data, not as a heading."
            log.remark(mapping.sheet, remark)


def _report_rates(mapping: TableMapping, merged: Sequence[Merged], log: Log) -> None:
    derived, defaulted, free = [], [], []
    for each in merged:
        if not isinstance(each.after, Line):
            continue
        old = Rates() if each.before is None else rates_of(each.before)
        given = {key: each.record.values.get(key) for key in Rates._fields}
        stated = old._replace(**{key: rate for key, rate in given.items() if rate is not None})
        if rates_of(each.after) != stated and each.after.size is not None:
            derived.append(each.record.row)
        elif rates_of(each.after) != stated and each.before is None:
            defaulted.append(each.record.row)
        elif not any(stated) and not mapping.exported:
            free.append(each.record.row)
    if derived:
        log.changes.append(
            f"Derived the rates of {counted(len(derived), 'line')} from size and flow, "
            "at the project's prices."
        )
    if defaulted:
        log.changes.append(
            f"With neither a size nor rates, {counted(len(defaulted), 'line')} got the default "
            f"connection rate of {number(DEFAULT_CONNECTION)} a metre."
        )
    if free:
        remark = f"The lines in {row_numbers(free)} cost nothing, so they do not affect the layout."
        log.remark(mapping.sheet, remark)


def _report_implausible(mapping: TableMapping, merged: Sequence[Merged], log: Log) -> None:
    doubts: dict[tuple[str, str], list[str]] = defaultdict(list)
    for each in merged:
        for what, key, figure in _implausible(each.after) if each.after != each.before else ():
            doubts[what, key].append(f"{each.after.id or f'row {each.record.row + 1}'} ({figure})")
    for (what, key), names in doubts.items():
        advice = f"If the unit is wrong, choose it (--unit {key}=UNIT)."
        log.remark(mapping.sheet, f"Check {listed(names, 6)}: implausibly {what}. {advice}")
    modules = [each.after for each in merged if isinstance(each.after, Module)]
    others = sum(module.weight for module in modules[:-1])
    if len(modules) > 2 and others and math.isclose(others, modules[-1].weight, rel_tol=1e-4):
        cause = (
            f"'{modules[-1].id}' weighs as much as all the others together, so it may be a total"
        )
        row = merged[-1].record.row + 1
        log.remark(mapping.sheet, f"{cause}. If so, skip its row (--skip-rows {row}).")


def _implausible(row: Any) -> Iterator[tuple[str, str, str]]:
    """What is odd, the field whose unit may be wrong, and the figure."""
    if isinstance(row, Item):
        longest = max(row.length, row.width, row.height or 0)
        solid = _STEEL * row.length * row.width * (row.height or _TALLEST_ASSUMED)
        if not _SHORTEST_ITEM <= longest <= _LONGEST_ITEM:
            yield "large" if longest > _LONGEST_ITEM else "small", "length", size_of(row)
        if row.weight > min(_HEAVIEST_ITEM, solid):
            yield "heavy", "weight", f"weight {number(row.weight)} t"
    elif isinstance(row, Zone) and row.length >= _LONGEST_ZONE:
        yield "large", "length", size_of(row)
    elif isinstance(row, Module) and row.weight > _HEAVIEST_MODULE:
        yield "heavy", "weight", f"weight {number(row.weight)} t"
    elif isinstance(row, Line) and row.size:
        bore = math.pi * (METRES_PER_INCH * row.size) ** 2 / 4
        speed = (row.flow or 0) / 3.6 / (row.density or 1000) / bore
        if row.size > _LARGEST_SIZE:
            yield "large", "size", size_of(row)
        if speed > _FASTEST_FLOW:
            yield "fast", "flow", f"{number(speed, 0)} m/s"
