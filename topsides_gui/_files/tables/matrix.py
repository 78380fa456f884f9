"""A closeness matrix, square or triangular, goes into a project."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from topsides_gui._files.tables.cells import Notation, StoredNumber
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.frames import Frame, ids_by_label
from topsides_gui._files.tables.merging import with_modules
from topsides_gui._files.tables.notation import settle_mark
from topsides_gui._files.tables.numbers import DecimalMark, format_number, is_number
from topsides_gui._files.tables.references import no_such
from topsides_gui._files.tables.sheet import Log, quoted, says_total
from topsides_gui._files.tables.table import Kind, Refers
from topsides_gui._model.project import Closeness, Project
from topsides_gui._model.quantities import MAX_MODULES
from topsides_gui._model.wording import counted

_VALUE = TABLES[Kind.CLOSENESS].column["value"]


class _Entry(NamedTuple):
    value: float | None
    cell: tuple[int, int]


def merge_matrix(project: Project, frame: Frame, mark: DecimalMark | None, log: Log) -> Project:
    """Set every pair that the matrix covers. A pair that is blank or 0 is cleared."""
    frame = _without_margins(frame, ids_by_label(project), log)
    if max(len(frame.rows), len(frame.columns)) > MAX_MODULES:
        cause = f"There are more modules than the limit of {MAX_MODULES}."
        raise log.refusal(frame.sheet.place(), cause)
    if not project.modules:
        project = with_modules(project, _new_ids(frame, log), log)
    frame = _resolved(frame, project, log)
    order = {module.id: index for index, module in enumerate(project.modules)}
    values = dict(_symmetric(frame, _entries(frame, mark, log), order, log))

    kept = []
    for pair in project.closeness:
        ends = (pair.first, pair.second)
        value = values.pop(ends, values.pop(ends[::-1], None))
        if value != 0 or pair.value == 0:
            kept.append(pair if value is None else pair._replace(value=value))
    added = [Closeness(*ends, value) for ends, value in values.items() if value]
    closeness = (*kept, *added)
    changed = {frozenset(pair[:2]) for pair in set(closeness) ^ set(project.closeness)}
    log.changes.append(f"{counted(len(changed), 'closeness value')} changed.")
    return replace(project, closeness=closeness)


def _without_margins(frame: Frame, known: Mapping[str, str], log: Log) -> Frame:
    """Without totals, notes and columns of names."""
    sheet = frame.sheet
    certain = known.keys() | (set(frame.rows.values()) & set(frame.columns.values()))

    def counts(label: str, cells: Iterator[str]) -> bool:
        return not says_total(label) and (label in certain or any(map(is_number, cells)))

    rows = {
        row: label
        for row, label in frame.rows.items()
        if label in known or counts(label, (sheet.cell(row, at) for at in frame.columns))
    }
    columns = {
        column: label
        for column, label in frame.columns.items()
        if label in known or counts(label, (sheet.cell(at, column) for at in rows))
    }
    outside = [row for row in sheet.filled_rows() if row not in rows and row != frame.corner[0]]
    for row in outside:
        if row > frame.corner[0] and row not in frame.rows and any(map(is_number, sheet.rows[row])):
            log.fault(sheet.place(row, max(0, frame.corner[1])), "The row needs its module's id.")
    log.skipped(sheet, outside, "outside the matrix")
    spare = {at for row in rows for at in sheet.filled(row)} - columns.keys() - {frame.corner[1]}
    for column in sorted(spare - frame.columns.keys()):
        if column > frame.corner[1] and any(is_number(sheet.cell(row, column)) for row in rows):
            log.fault(
                sheet.place(max(0, frame.corner[0]), column), "The column needs its module's id."
            )
    if spare:
        names = (frame.columns.get(at) or f"column {at + 1}" for at in sorted(spare))
        log.remark(sheet, f"Ignored {quoted(names)}, outside the matrix.")
    return frame._replace(rows=rows, columns=columns)


def _new_ids(frame: Frame, log: Log) -> list[str]:
    """The labels, which the two sides must share, but for the ends of a triangle."""
    side, top = list(frame.rows.values()), list(frame.columns.values())
    for first, second in ((side, top), (top, side)):
        ids = list(dict.fromkeys(first + second))
        if set(first) >= set(second) or (first, second) == (ids[:-1], ids[1:]):
            return ids
    for column, label in frame.columns.items():
        if label not in side:
            cause = f"'{label[:40]}' heads a column, but no row."
            log.fault(frame.sheet.place(frame.corner[0], column), cause)
    return side + top


def _resolved(frame: Frame, project: Project, log: Log) -> Frame:
    """With each label turned into its module's id."""
    known = ids_by_label(project)

    def resolve(labels: Mapping[int, str], across: bool) -> dict[int, str]:
        ids: dict[int, str] = {}
        for at, label in labels.items():
            row, column = (frame.corner[0], at) if across else (at, frame.corner[1])
            place = frame.sheet.place(max(0, row), max(0, column))
            if label not in known:
                log.fault(place, no_such(Refers.MODULE, label, project.module_by_id))
            elif known[label] in ids.values():
                log.fault(place, f"'{label}' is listed twice.")
            else:
                ids[at] = known[label]
        return ids

    return frame._replace(rows=resolve(frame.rows, False), columns=resolve(frame.columns, True))


def _entries(frame: Frame, mark: DecimalMark | None, log: Log) -> dict[tuple[str, str], _Entry]:
    sheet = frame.sheet
    cells = [(row, column) for row in frame.rows for column in frame.columns]
    notation = Notation(settle_mark(sheet, cells, mark, log))
    parsed: dict[object, float | None] = {}  # a matrix has many cells but few values
    entries, on_diagonal = {}, 0
    for row, column in cells:
        ends, text = (frame.rows[row], frame.columns[column]), sheet.cell(row, column)
        if ends[0] == ends[1]:
            on_diagonal += is_number(text) and bool(text.strip(" 0.,"))
            continue
        content = text.value if isinstance(text, StoredNumber) else text
        try:
            if content not in parsed:
                parsed[content] = _VALUE.parse(text, notation)
            entries[ends] = _Entry(parsed[content], (row, column))
        except ValueError as error:
            log.fault(sheet.place(row, column), error)
    if on_diagonal:
        log.remark(sheet, f"Ignored {counted(on_diagonal, 'value')} on the diagonal.")
    return entries


def _symmetric(
    frame: Frame, entries: Mapping[tuple[str, str], _Entry], order: Mapping[str, int], log: Log
) -> Iterator[tuple[tuple[str, str], float]]:
    """Each pair once, with the value on which its two cells agree."""
    row_of = {label: row for row, label in frame.rows.items()}
    halves = {
        row_of[first] < row_of[second]
        for (first, second), entry in entries.items()
        if entry.value and (second, first) in entries
    }
    # A triangle may be padded with zeros, but with two modules that is just a conflict.
    is_triangle = len(halves) == 1 and len(frame.rows) > 2
    for (first, second), (value, cell) in entries.items():
        mirror = entries.get((second, first))
        if mirror is None:
            yield (first, second) if order[first] < order[second] else (second, first), value or 0.0
        elif order[first] < order[second]:
            if value is None or mirror.value in (None, value) or is_triangle:
                yield (first, second), value or mirror.value or 0.0
            else:
                log.fault(
                    frame.sheet.place(*cell),
                    f"The matrix is not symmetric: {first} to {second} is {format_number(value)}, "
                    f"but {second} to {first} is {format_number(mirror.value or 0.0)}.",
                )
