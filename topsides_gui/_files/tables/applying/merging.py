"""Records go into one of a project's lists by id. Only the columns present change."""

from collections import defaultdict, deque
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from topsides_gui._files.tables.applying.records import Record
from topsides_gui._files.tables.applying.references import broken_references
from topsides_gui._files.tables.mapping.kinds import missing_fields
from topsides_gui._files.tables.mapping.table_mapping import TableMapping
from topsides_gui._files.tables.report import Log
from topsides_gui._files.tables.sheet import quoted
from topsides_gui._files.tables.table import Refers, Table
from topsides_gui._files.tables.tags import spelling_key
from topsides_gui._model.project import Affinity, Closeness, Line, Prices, Project
from topsides_gui._model.rates import DEFAULT_CONNECTION, Rates, with_rates_in_step
from topsides_gui._model.wording import listed

_ONE_TO_A_PAIR = (Closeness, Affinity)


class Merged(NamedTuple):
    """What one record did."""

    table: Table
    module: str | None
    record: Record
    before: Any  # None for a new row
    after: Any


def merge_records(
    project: Project,
    mapping: TableMapping,
    table: Table,
    module_id: str | None,
    records: Sequence[Record],
    log: Log,
) -> tuple[Project, list[Merged]]:
    where = table.row_list(module_id)
    rows = list(where.rows(project))
    # Several pipes may join two items, so the nth in the table stands for the nth in the project.
    unclaimed: dict[Hashable, deque[int]] = defaultdict(deque)
    by_id = "id" in mapping.positions
    naming = [each for each in table.columns if each.refers or (by_id and each.key == "id")]
    for index, row in enumerate(rows):
        unclaimed[_identity(table, {each.key: each.value(row) for each in naming})].append(index)

    merged = []
    for record in _usable(project, mapping, table, module_id, records, log):
        waiting = unclaimed[_identity(table, record.values)]
        before = rows[waiting[0]] if waiting else None
        if before is None and missing_fields(mapping.kind, list(mapping.positions)):
            raise log.refusal(mapping.place(record.row), lacking_columns(mapping), in_doubt=True)
        values = {
            key: value
            for key, value in record.values.items()
            if key in table.column and (value is not None or mapping.exported)
        }
        try:
            after = table.build(values, before)
        except ValueError as error:
            blank = (each.key for each in table.required if values.get(each.key) is None)
            log.fault(mapping.place(record.row, next(blank, None)), error)
            continue
        if isinstance(after, Line):
            after = _with_rates(before, after, values, mapping, project.prices)
        if before is None:
            rows.append(after)
        else:
            rows[waiting.popleft()] = after
        merged.append(Merged(table, module_id, record, before, after))
    return where.with_rows(project, rows), merged


def match_spellings(
    project: Project,
    mapping: TableMapping,
    module_id: str | None,
    records: Sequence[Record],
    log: Log,
) -> None:
    """v-101 stands for the project's V-101, unless the list has both. Look-alikes are named."""
    ids = [record.values.get("id") for record in records]
    old = {row.id for row in mapping.table.rows(project, module_id)}
    unlisted = {spelling_key(each): each for each in sorted(old.difference(ids))}
    spellings: dict[str, set[str]] = defaultdict(set)
    for record, given in zip(records, ids, strict=True):
        if given is None:
            continue
        if given not in old and (taken := unlisted.pop(spelling_key(given), None)):
            record.values["id"] = taken
            log.remark(mapping.sheet, f"Took '{given}' for '{taken}', which is in the project.")
        spellings[spelling_key(given)].add(record.values["id"])
    for alike in spellings.values():
        if len(alike) > 1:
            log.remark(mapping.sheet, f"{quoted(sorted(alike))} look alike, but are kept apart.")


def lacking_columns(mapping: TableMapping) -> str:
    missing = missing_fields(mapping.kind, list(mapping.positions))
    cause = (
        f"New {mapping.table.noun}s need a column for {listed(each.header for each in missing)}."
    )
    if spare := [each.header for each in mapping.columns if each.header and not each.field]:
        cause += f" Not recognised: {quoted(spare)}."
    return f"{cause} Rename a header, or match it by hand (--column {missing[0].key}=HEADER)."


def _with_rates(
    before: Line | None,
    after: Line,
    values: Mapping[str, Any],
    mapping: TableMapping,
    prices: Prices,
) -> Line:
    """A pipe that cost nothing would have no effect on the layout, unless that is what is meant."""
    is_stated = any(values.get(key) is not None for key in Rates._fields)
    if before is None and is_stated and mapping.exported:
        return after
    if before is None and not is_stated and after.size is None:
        return replace(after, connection=DEFAULT_CONNECTION)
    return with_rates_in_step(before, after, prices)


def _identity(table: Table, values: Mapping[str, Any]) -> Hashable:
    if values.get("id") is not None or table.required[0].key == "id":
        return values.get("id")
    ends = tuple(values.get(each.key) for each in table.required if each.refers)
    return frozenset(ends) if "first" in table.column else ends


def _usable(
    project: Project,
    mapping: TableMapping,
    table: Table,
    module_id: str | None,
    records: Sequence[Record],
    log: Log,
) -> Iterator[Record]:
    """The records that are sound, name what exists, and repeat no other."""
    module = project.module_by_id.get(module_id or "")
    is_line = issubclass(table.row_type, Line)  # whose ends have been looked up already
    seen: dict[Hashable, Record] = {}
    needless = []
    for record in records:
        values = record.values
        faults = [] if is_line else list(broken_references(project, module, table, values))
        identity = _identity(table, values)
        first = seen.setdefault(identity, record)
        modules = [values.get(each.key) for each in table.required if each.refers is Refers.MODULE]
        with_itself = len(modules) == 2 and modules[0] is not None and modules[0] == modules[1]
        if table.row_type in _ONE_TO_A_PAIR and not faults:
            if with_itself or (first is not record and _scores(first) == _scores(record)):
                needless.append(record.row)
                continue
            if first is not record:
                faults.append(("first", f"Row {first.row + 1} gives this pair another value."))
        elif with_itself:
            faults.append(("", f"Both ends are the module '{modules[0]}'."))
        elif first is not record and isinstance(identity, str):
            cause = f"The id '{identity}' is used twice, first in row {first.row + 1}."
            faults.append(("id", cause))
        for key, cause in faults:
            log.fault(mapping.place(record.row, key), cause)
        if record.sound and not faults:
            yield record
    log.skip(mapping, needless, "where a pair is repeated or a module meets itself")


def _scores(record: Record) -> list[Any]:
    return [value for key, value in record.values.items() if key not in ("first", "second")]
