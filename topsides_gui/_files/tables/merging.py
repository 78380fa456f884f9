"""Rows go into a project by id. Only the columns present change, and nothing is deleted."""

from collections import Counter, defaultdict, deque
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from topsides_gui._files.tables.homes import group_by_module, with_decks
from topsides_gui._files.tables.records import Body, Record, read_records, report_ignored_columns
from topsides_gui._files.tables.references import broken_references
from topsides_gui._files.tables.sheet import Log, quoted
from topsides_gui._files.tables.table import Refers, Table
from topsides_gui._model.project import Affinity, Closeness, Item, Link, Module, Pipe, Project, Zone
from topsides_gui._model.quantities import MAX_ITEMS, MAX_MODULES, MAX_PIPES, MAX_ZONES
from topsides_gui._model.wording import counted, listed, number

_LIMITS = {Zone: MAX_ZONES, Module: MAX_MODULES, Pipe: MAX_PIPES, Link: MAX_PIPES}
_ONE_TO_A_PAIR = (Closeness, Affinity)
_IMPLAUSIBLE_LENGTH = 500.0


def merge_table(project: Project, body: Body, module_id: str | None, log: Log) -> Project:
    table = body.table
    _require_identity(body, log)
    report_ignored_columns(body, log)
    records = _bounded_records(body, module_id, log)
    tally: Counter[str] = Counter()
    if table.in_module:
        modules = dict(project.module_by_id)
        groups = group_by_module(project, body, records, module_id, log)
        project = with_modules(project, groups, log)
        for home, group in groups.items():
            module = project.module_by_id[home]
            content: dict[str, Any] = {
                table.field: _merged(project, module, body, group, tally, log)
            }
            modules[home] = with_decks(project, replace(module, **content), log)
        project = replace(project, modules=tuple(modules.values()))
        where = f" in {listed(groups)}"
    else:
        rows = list(records)
        if table.row_type is Closeness and not project.modules:
            named = (row.values.get(key) for row in rows for key in ("first", "second"))
            project = with_modules(project, filter(None, named), log)
        content = {table.field: _merged(project, None, body, rows, tally, log)}
        project, where = replace(project, **content), ""
    _report(body, tally, where, log)
    return project


def with_modules(project: Project, ids: Iterable[str], log: Log) -> Project:
    """With a bare module for each of these ids that is new."""
    new = [Module(id=each) for each in dict.fromkeys(ids) if each not in project.module_by_id]
    if not new:
        return project
    log.changes.append(f"Made {counted(len(new), 'module')}: {listed(each.id for each in new)}.")
    return replace(project, modules=(*project.modules, *new))


def _require_identity(body: Body, log: Log) -> None:
    """Refuse a table whose rows could neither be new nor be matched to old ones."""
    present = body.header.positions
    naming = (each.key for each in body.table.required if each.key == "id" or each.refers)
    if "id" not in present and any(key not in present for key in naming):
        raise log.refusal(body.sheet.place(), _lacking(body))


def _lacking(body: Body) -> str:
    header = body.header
    missing = [each for each in body.table.required if each.key not in header.positions]
    cause = f"New {body.table.noun}s need a column for {listed(each.header for each in missing)}."
    if spare := [
        label.text
        for position, label in enumerate(header.labels)
        if label.text and position not in header.columns
    ]:
        cause += f" Not recognised: {quoted(spare)}."
    if body.sheet.pasted:
        return cause
    return f"{cause} Rename a header, or match it by hand (--column {missing[0].key}=HEADER)."


def _bounded_records(body: Body, module_id: str | None, log: Log) -> Iterator[Record]:
    limit = _LIMITS.get(body.table.row_type, MAX_MODULES * MAX_ITEMS)
    if body.table.row_type is Item and module_id and "module" not in body.header.positions:
        limit = MAX_ITEMS
    cause = f"There are more {body.table.noun}s than the limit of {limit:,}."
    # Not every row is a record, but far too many are refused before any is read.
    if len(body.sheet.filled_rows(body.header.rows.stop)) > 3 * limit:
        raise log.refusal(body.sheet.place(), cause)
    for count, record in enumerate(read_records(body, log)):
        if count == limit:
            raise log.refusal(body.sheet.place(record.row), cause)
        yield record


def _merged(
    project: Project,
    module: Module | None,
    body: Body,
    records: Sequence[Record],
    tally: Counter[str],
    log: Log,
) -> tuple[Any, ...]:
    table = body.table
    rows = list(table.rows(project, module.id if module else None))
    by_id = "id" in body.header.positions
    # Several pipes may join two items, so the nth in the table stands for the nth in the project.
    unclaimed: dict[Hashable, deque[int]] = defaultdict(deque)
    naming = [each for each in table.columns if each.refers or (by_id and each.key == "id")]
    for index, row in enumerate(rows):
        unclaimed[_identity(table, {each.key: each.value(row) for each in naming})].append(index)

    lacks_columns = any(each.key not in body.header.positions for each in table.required)
    for record in _usable(project, module, body, records, log):
        waiting = unclaimed[_identity(table, record.values)]
        base = rows[waiting[0]] if waiting else None
        if base is None and lacks_columns:
            raise log.refusal(body.sheet.place(record.row), _lacking(body))
        values = {
            key: value for key, value in record.values.items() if value is not None or body.exported
        }
        try:
            row = table.build(values, base)
        except ValueError as error:
            blank = (each.key for each in table.required if each.key not in values)
            log.fault(body.place(record.row, next(blank, None)), error)
            continue
        if base is None:
            rows.append(row)
            tally["added"] += 1
        else:
            rows[waiting.popleft()] = row
            tally["unchanged" if row == base else "updated"] += 1
            blanks = (table.column[key] for key in record.values.keys() - values.keys())
            tally["kept"] += sum(each.value(base) != each.default for each in blanks)
        tally["huge"] += isinstance(row, Item | Zone) and row.length >= _IMPLAUSIBLE_LENGTH
    return tuple(rows)


def _identity(table: Table, values: Mapping[str, Any]) -> Hashable:
    if values.get("id") is not None or table.required[0].key == "id":
        return values.get("id")
    ends = tuple(values.get(each.key) for each in table.required if each.refers)
    return frozenset(ends) if "first" in table.column else ends


def _usable(
    project: Project, module: Module | None, body: Body, records: Sequence[Record], log: Log
) -> Iterator[Record]:
    """The records that are sound, name what exists, and repeat no other."""
    table = body.table
    seen: dict[Hashable, Record] = {}
    needless = []
    for record in records:
        values = record.values
        faults = list(broken_references(project, module, table, values))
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
            faults.append(
                ("id", f"The id '{identity}' is used twice, first in row {first.row + 1}.")
            )
        for key, cause in faults:
            log.fault(body.place(record.row, key), cause)
        if record.sound and not faults:
            yield record
    log.skipped(body.sheet, needless, "where a pair is repeated or a module meets itself")


def _scores(record: Record) -> list[Any]:
    return [value for key, value in record.values.items() if key not in ("first", "second")]


def _report(body: Body, tally: Counter[str], where: str, log: Log) -> None:
    noun = body.table.noun
    done = [
        f"{counted(tally[verb], noun)} {verb}"
        for verb in ("added", "updated", "unchanged")
        if tally[verb]
    ]
    if done:
        log.changes.append(f"{listed(done)}{where}.")
    if tally["kept"]:
        log.remark(body.sheet, f"Blank cells left {counted(tally['kept'], 'value')} unchanged.")
    if tally["huge"]:
        log.remark(
            body.sheet,
            f"Found {counted(tally['huge'], noun)} {number(_IMPLAUSIBLE_LENGTH)} m long or more. "
            "If the sizes are not in metres, put the unit in the header, as in Length [mm].",
        )
