"""Pasting into a table: a block is laid over it from a corner, and rows with headers are merged."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.cells import Notation
from topsides_gui._files.tables.decimal_marks import settle_mark
from topsides_gui._files.tables.mapping.choices import Choices
from topsides_gui._files.tables.numbers import DecimalMark
from topsides_gui._files.tables.pasting import has_header, paste_rows, pasted_sheet
from topsides_gui._files.tables.report import Imported, Log
from topsides_gui._files.tables.sheet import Sheet
from topsides_gui._files.tables.table import Column
from topsides_gui._gui.tables.line_rates import rate_remarks
from topsides_gui._gui.tables.specs import Measured, Position, TableSpec
from topsides_gui._gui.tables.writing import Values, write_rows
from topsides_gui._model.edits.rows import RowList
from topsides_gui._model.project import Project
from topsides_gui._model.wording import counted, listed


class PasteTarget(NamedTuple):
    spec: TableSpec
    where: RowList
    under: Sequence[int]  # the indices of the rows from the corner down
    columns: Sequence[Column]  # those shown from the corner on


def paste_block(
    project: Project, target: PasteTarget, text: str, choices: Choices, log: Log
) -> Imported:
    spec, where, under, columns = target
    sheet, first = pasted_sheet(text), 0
    titles = {title: each for each in spec.columns for title in (each.title, each.header)}
    named = tuple(titles[cell] for cell in sheet.rows[0] if cell in titles)
    if len(named) == len(sheet.rows[0]) and not _suits_the_importer(named, spec):
        columns, first = named, 1
        under = () if any(each.key == "id" for each in named) else under
    elif spec.grows and has_header(text, spec.kind):
        return paste_rows(project, spec.kind, text, where.module_id, (), choices, log)

    lines = _read(sheet, first, columns, choices.mark, log)
    changed, added = _land(lines, where.rows(project), under, spec, log)
    if added:
        log.changes.append(f"Added {counted(len(added), spec.table.noun)}.")
    required = spec.table.required
    if lacking := [each.header for each in required if any(n.get(each) is None for n in added)]:
        log.remark(sheet, f"Starting values stand in for {listed(lacking)}.")
    pasted = write_rows(project, spec, where, changed, added)
    before, after = (each.module_by_id.get(where.module_id or "") for each in (project, pasted))
    if before and after and before.decks is None and after.decks is not None:
        log.remark(sheet, f"{after.id} had no decks, so it now has some to start from.")
    rates = rate_remarks(where.rows(project), where.rows(pasted), project.prices)
    return Imported(pasted, (*log.changes, *log.remarks, *rates))


def _suits_the_importer(columns: Sequence[Column], spec: TableSpec) -> bool:
    """It matches rows by id or by their ends, and knows none of the columns of the layout."""
    names_rows = any(each.key == "id" or (each.needed and each.refers) for each in columns)
    of_the_case = all(each.owner is not Position for each in columns)
    return spec.grows and len(columns) > 1 and names_rows and of_the_case


def _read(
    sheet: Sheet, first: int, columns: Sequence[Column], mark: DecimalMark | None, log: Log
) -> list[Values]:
    """Each row's values, or a ProjectError that names every bad cell."""
    rows = range(first, len(sheet.rows))
    wanted = [(at, each) for at, each in enumerate(columns) if each.owner is not Measured]
    numbers = ((row, at) for row in rows for at, each in wanted if each.numeric)
    notation = Notation(settle_mark(sheet, numbers, mark, log))
    known: dict[tuple[int, str], Any] = {}
    lines: list[Values] = []
    for row in rows:
        cells, values = sheet.rows[row], {}
        if any(map(str.strip, cells[len(columns) :])):
            raise log.refusal(
                sheet.place(row),
                f"It has {len(cells)} cells, but from {columns[0].header} on there is room for "
                f"only {len(columns)}. Paste further left, or copy the headers too.",
            )
        for at, column in wanted:
            try:
                if at < len(cells):
                    if (at, cells[at]) not in known:
                        known[at, cells[at]] = column.parse(cells[at], notation)
                    values[column] = known[at, cells[at]]
            except ValueError as error:
                log.fault(f"{sheet.place(row, at)} ({column.header})", error)
        lines.append(values)
    if log.faults:
        raise ProjectError(log.faults)
    return lines


def _land(
    lines: Sequence[Values], rows: Sequence[Any], under: Sequence[int], spec: TableSpec, log: Log
) -> tuple[dict[int, Values], list[Values]]:
    """The lines that change a row, by its index, and those that make new ones.

    A line that names an existing id goes to that row. Were it to rename the row under it, a list
    that had only been sorted would hand each item's pipes to another.
    """
    id_column = spec.table.column.get("id")
    ids = [line.get(id_column) if id_column else None for line in lines]
    _refuse_repeats(ids)
    index_of = {row.id: index for index, row in enumerate(rows) if id_column and row.id}
    claimed = {index_of[each] for each in ids if each in index_of}
    changed, added, elsewhere, renamed = {}, [], [], []
    for number, (line, line_id) in enumerate(zip(lines, ids, strict=True)):
        beneath = under[number] if number < len(under) else None
        if line_id in index_of:
            changed[index_of[line_id]] = line
            if index_of[line_id] != beneath:
                elsewhere.append(line_id)
        elif beneath is not None and beneath not in claimed:
            changed[beneath] = line
            if line_id and rows[beneath].id:
                renamed.append(f"{rows[beneath].id} to {line_id}")
        elif any(value is not None for value in line.values()):
            added.append(line)
    if (added or renamed) and not spec.grows:
        raise ProjectError(f"Only the {spec.table.noun}s that are listed take values here.")
    if elsewhere:
        log.changes.append(f"Matched {listed(elsewhere, 4)} by id.")
    if renamed:
        log.changes.append(f"Renamed {listed(renamed, 4)}.")
    return changed, added


def _refuse_repeats(ids: Sequence[str | None]) -> None:
    first_seen: dict[str, int] = {}
    for number, each in enumerate(ids, start=1):
        if each and first_seen.setdefault(each, number) != number:
            raise ProjectError(f"Rows {first_seen[each]} and {number} both have the id '{each}'.")
