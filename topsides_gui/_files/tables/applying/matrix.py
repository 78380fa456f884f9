"""A matrix of closeness values or of separations, square or triangular, goes into a project."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from topsides_gui._files.schema import field_value
from topsides_gui._files.tables.applying.references import no_such
from topsides_gui._files.tables.applying.target_modules import with_modules
from topsides_gui._files.tables.cells import Form, is_blank
from topsides_gui._files.tables.decimal_marks import settle_mark
from topsides_gui._files.tables.mapping.choices import Option
from topsides_gui._files.tables.mapping.labels import squashed
from topsides_gui._files.tables.mapping.matrices import (
    caption_of,
    ids_by_label,
    is_matrix_value,
    matrix_ids,
)
from topsides_gui._files.tables.mapping.module_names import ModuleName
from topsides_gui._files.tables.mapping.row_roles import says_total
from topsides_gui._files.tables.mapping.table_mapping import Matrix, TableMapping
from topsides_gui._files.tables.measures import read_measure
from topsides_gui._files.tables.numbers import DecimalMark, format_number, is_number
from topsides_gui._files.tables.ratings import (
    KEEP_APART,
    SCALE,
    SEPARATIONS_ADVICE,
    rating_in,
    ratings_remark,
)
from topsides_gui._files.tables.report import Log
from topsides_gui._files.tables.sheet import Address, quoted
from topsides_gui._files.tables.table import Kind, Refers
from topsides_gui._model.project import Closeness, Project, Separation
from topsides_gui._model.quantities import MAX_MODULES
from topsides_gui._model.wording import counted

_NO_MINIMUM = ("nm", "nr", "none")  # as spacing charts write it

_Pair = tuple[str, str]


class _Entry(NamedTuple):
    value: float | None
    cell: Address


def apply_matrix(project: Project, mapping: TableMapping, matrix: Matrix, log: Log) -> Project:
    """Set every pair that the matrix covers. A pair that is blank or 0 is cleared."""
    matrix = _without_margins(mapping, matrix, ids_by_label(project), log)
    if max(len(matrix.rows), len(matrix.columns)) > MAX_MODULES + len(project.landmarks):
        cause = f"There are more modules than the limit of {MAX_MODULES}."
        raise log.refusal(mapping.sheet.place(), cause)
    if not project.modules:
        new = (
            each for each in _new_ids(mapping, matrix, log) if each not in project.landmark_by_id
        )
        project = with_modules(project, map(ModuleName, new), log)
    matrix = _resolved(mapping, matrix, project, log)
    order = {each: index for index, each in enumerate(matrix_ids(project))}
    values = _symmetric(mapping, matrix, _entries(mapping, matrix, log), order, log)
    log.outcomes[mapping.key] |= dict.fromkeys(matrix.rows, "read")
    if mapping.kind is Kind.SEPARATIONS:
        return _with_separations(project, values, log)
    return _with_closeness(project, values, log)


def _with_closeness(project: Project, values: dict[_Pair, float], log: Log) -> Project:
    kept = []
    for pair in project.closeness:
        ends = (pair.first, pair.second)
        value = values.pop(ends, values.pop(ends[::-1], None))
        if value != 0 or pair.value == 0:
            kept.append(pair if value is None else pair._replace(value=value))
    closeness = (*kept, *(Closeness(*ends, value) for ends, value in values.items() if value))
    changed = {frozenset(pair[:2]) for pair in set(closeness) ^ set(project.closeness)}
    log.changes.append(f"{counted(len(changed), 'closeness value')} changed.")
    return replace(project, closeness=closeness)


def _with_separations(project: Project, values: dict[_Pair, float], log: Log) -> Project:
    kept = []
    for old in project.separations:
        value = values.pop(old.between, values.pop(old.between[::-1], None))
        if value != 0 or old.within is not None:
            kept.append(old if value is None else replace(old, distance=value))
    new = (Separation(between=ends, distance=value) for ends, value in values.items() if value)
    separations = (*kept, *new)
    changed = {each.between for each in set(separations) ^ set(project.separations)}
    log.changes.append(f"{counted(len(changed), 'separation')} changed.")
    return replace(project, separations=separations)


def _without_margins(
    mapping: TableMapping, matrix: Matrix, known: Mapping[str, str], log: Log
) -> Matrix:
    """Without totals, notes and columns of names."""
    sheet, (top, side) = mapping.sheet, matrix.corner
    certain = known.keys() | (set(matrix.rows.values()) & set(matrix.columns.values()))

    def counts(label: str, cells: Iterator[str]) -> bool:
        return not says_total(label) and (label in certain or any(map(is_matrix_value, cells)))

    rows = {
        row: label
        for row, label in matrix.rows.items()
        if label in known or counts(label, (sheet.cell(row, at) for at in matrix.columns))
    }
    columns = {
        column: label
        for column, label in matrix.columns.items()
        if label in known or counts(label, (sheet.cell(at, column) for at in rows))
    }
    outside = [row for row in sheet.filled_rows() if row not in rows and row != top]
    for row in outside:
        if (
            row > top
            and row not in matrix.rows
            and any(map(is_number, sheet.rows[row][side + 1 :]))
        ):
            log.fault(sheet.place(row, max(0, side)), "The row needs its module's id.")
    log.skip(mapping, outside, "outside the matrix")
    spare = {at for row in rows for at in sheet.filled(row)} - columns.keys() - {side}
    for column in sorted(spare - matrix.columns.keys()):
        if column > side and any(is_number(sheet.cell(row, column)) for row in rows):
            log.fault(sheet.place(max(0, top), column), "The column needs its module's id.")
    if spare:
        names = (matrix.columns.get(at) or f"column {at + 1}" for at in sorted(spare))
        log.remark(sheet, f"Ignored {quoted(names)}, outside the matrix.")
    return matrix._replace(rows=rows, columns=columns)


def _new_ids(mapping: TableMapping, matrix: Matrix, log: Log) -> list[str]:
    """The labels. The sides share them, but for the ends of a triangle or of a from-to chart."""
    side, top = list(matrix.rows.values()), list(matrix.columns.values())
    for first, second in ((side, top), (top, side)):
        ids = list(dict.fromkeys(first + second))
        if set(first) >= set(second) or (first, second) == (ids[:-1], ids[1:]):
            return ids
    caption = " ".join(caption_of(mapping.sheet, matrix))
    if re.search(r"\bfrom\b|\bto\b", caption, re.IGNORECASE):
        once = [label for label in side + top if (label in side) != (label in top)]
        log.remark(mapping.sheet, f"Only one side of the chart has {quoted(once)}.")
    else:
        for column in (at for at, label in matrix.columns.items() if label not in side):
            cause = f"'{matrix.columns[column][:40]}' heads a column, but no row."
            log.fault(mapping.sheet.place(matrix.corner[0], column), cause)
    return side + top


def _resolved(mapping: TableMapping, matrix: Matrix, project: Project, log: Log) -> Matrix:
    """With each label turned into its module's id."""
    known = ids_by_label(project)

    def resolve(labels: Mapping[int, str], across: bool) -> dict[int, str]:
        ids: dict[int, str] = {}
        for at, label in labels.items():
            row, column = (matrix.corner[0], at) if across else (at, matrix.corner[1])
            place = mapping.sheet.place(max(0, row), max(0, column))
            if label not in known:
                log.fault(place, no_such(Refers.MODULE, label, matrix_ids(project)))
            elif known[label] in ids.values():
                log.fault(place, f"'{label}' is listed twice.")
            else:
                ids[at] = known[label]
        return ids

    return matrix._replace(rows=resolve(matrix.rows, False), columns=resolve(matrix.columns, True))


def _entries(mapping: TableMapping, matrix: Matrix, log: Log) -> dict[_Pair, _Entry]:
    sheet = mapping.sheet
    cells = [(row, column) for row in matrix.rows for column in matrix.columns]
    mark = settle_mark(sheet, cells, mapping.mark, log)
    parsed: dict[tuple[type, str], float | None] = {}  # a matrix has many cells but few values
    entries, on_diagonal = {}, 0
    for row, column in cells:
        ends, text = (matrix.rows[row], matrix.columns[column]), sheet.cell(row, column)
        if ends[0] == ends[1]:
            on_diagonal += is_number(text) and bool(text.strip(" 0.,"))
            continue
        try:
            if (content := (type(text), text)) not in parsed:
                parsed[content] = _value(text, mapping, matrix, mark)
            entries[ends] = _Entry(parsed[content], (row, column))
        except ValueError as error:
            log.fault(sheet.place(row, column), error)
    if on_diagonal:
        log.remark(sheet, f"Ignored {counted(on_diagonal, 'value')} on the diagonal.")
    if letters := {letter for _, text in parsed if (letter := rating_in(text))}:
        log.remark(sheet, ratings_remark(letters))
        if letters == {KEEP_APART} and not any(parsed.values()):
            log.fault(sheet.place(), "The matrix has only crosses. Give each pair a number.")
    return entries


def _value(
    text: str, mapping: TableMapping, matrix: Matrix, mark: DecimalMark | None
) -> float | None:
    is_closeness = mapping.kind is Kind.CLOSENESS
    if is_blank(text, Form.NUMBER) or (not is_closeness and squashed(text) in _NO_MINIMUM):
        return None
    if is_closeness and (letter := rating_in(text)):
        return SCALE[letter]
    field = mapping.table.column["value" if is_closeness else "distance"]
    value = read_measure(text, field.unit, None if is_closeness else matrix.unit, mark).value
    try:
        return float(field_value(field.owner, field.name, value))
    except ValueError as error:
        advice = f" {SEPARATIONS_ADVICE}" * (is_closeness and value < 0)
        raise ValueError(f"{field.header} {error}.{advice}") from None


def _symmetric(
    mapping: TableMapping,
    matrix: Matrix,
    entries: Mapping[_Pair, _Entry],
    order: Mapping[str, int],
    log: Log,
) -> dict[_Pair, float]:
    """Each pair once, with the value on which its two cells agree, or with their sum."""
    row_of = {label: row for row, label in matrix.rows.items()}
    halves = {
        row_of[first] < row_of[second]
        for (first, second), entry in entries.items()
        if entry.value and (second, first) in entries
    }
    # A triangle may be padded with zeros, but with two modules that is just a conflict.
    is_triangle = len(halves) == 1 and len(matrix.rows) > 2
    both: dict[_Pair, tuple[float, float]] = {}
    faults = []
    for (first, second), (value, cell) in entries.items():
        mirror = entries.get((second, first))
        if order[first] > order[second]:
            if mirror is None:
                both[second, first] = (value or 0.0, 0.0)
            continue
        other = mirror.value if mirror else None
        both[first, second] = (value or 0.0, other or 0.0)
        if value is not None and other not in (None, value) and not is_triangle:
            cause = (
                f"The matrix is not symmetric: {first} to {second} is {format_number(value)}, "
                f"but {second} to {first} is {format_number(other or 0.0)}."
            )
            faults.append((mapping.sheet.place(*cell), cause))
    if mapping.kind is Kind.CLOSENESS and log.offer(mapping, Option.SUM_HALVES, faults):
        log.remark(mapping.sheet, "Added up the two directions of each pair.")
        return {pair: sum(values) for pair, values in both.items()}
    for fault in faults if mapping.kind is Kind.SEPARATIONS else ():
        log.fault(*fault)
    return {pair: max(values) for pair, values in both.items()}
