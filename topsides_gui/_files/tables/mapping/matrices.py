"""Where a matrix lies in a sheet, and whether it holds closeness or separations."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.cells import Form, is_blank, read_cell
from topsides_gui._files.tables.mapping.labels import read_label
from topsides_gui._files.tables.mapping.table_mapping import Matrix
from topsides_gui._files.tables.measures import split_unit
from topsides_gui._files.tables.numbers import is_number
from topsides_gui._files.tables.ratings import rating_in
from topsides_gui._files.tables.sheet import HEADER_ROWS, Sheet
from topsides_gui._files.tables.table import Kind
from topsides_gui._files.tables.units import METRES, Unit, unit_called
from topsides_gui._model.project import Project
from topsides_gui._model.quantities import MAX_MODULES

_LABEL_COLUMNS = 4  # how far across the labels of the rows are looked for
_OF_CLOSENESS = re.compile(r"closeness|adjacen|relationship|\brel\b|flow|affinity|근접", re.I)
_OF_SEPARATIONS = re.compile(r"separation|segregation|spacing|clearance|safe|\bmin|이격", re.I)
_OF_DISTANCES = re.compile(r"distance|\bgaps?\b|거리", re.I)


class Found(NamedTuple):
    sheet: Sheet  # with rows shifted, where a program left cells out
    matrix: Matrix


def matrix_ids(project: Project) -> list[str]:
    return [*project.module_by_id, *project.landmark_by_id]


def ids_by_label(project: Project) -> dict[str, str]:
    """A matrix may call a module or a landmark by its id or by its name."""
    names = {each.id: each.name for each in project.modules}
    names |= {each.id: each.name for each in project.landmarks}
    counts = Counter(names.values())
    by_name = {name: each for each, name in names.items() if name and counts[name] == 1}
    return by_name | {each: each for each in names}


def labelled_matrix(sheet: Sheet, project: Project) -> Found | None:
    """The matrix that has modules along its top and down its side, if there is one."""
    known = ids_by_label(project)
    for row in sheet.filled_rows(stop=HEADER_ROWS):
        aligned = _with_corner(sheet, row)
        heads = {text.strip() for text in aligned.filled(row).values() if not is_number(text)}
        echoing = (at for at in range(sheet.width) if sheet.cell(row + 1, at).strip() in heads)
        for column in dict.fromkeys((*range(_LABEL_COLUMNS), *islice(echoing, 1))):
            if is_number(aligned.cell(row, column)):
                continue  # a corner is blank or a word
            below = range(row + 1, min(len(sheet.rows), row + 3 * MAX_MODULES))
            side = _respelt(_labels({at: sheet.cell(at, column) for at in below}), known)
            top = _respelt(_labels(aligned.filled(row)), known or set(side.values()))
            top = {
                at: each
                for at, each in top.items()
                if at > column or (at < column and each in side.values())
            }
            matrix = Matrix(side, _unnumbered(top, side, known), (row, column))
            if _is_matrix(aligned, matrix, known, len(matrix_ids(project))):
                return Found(aligned, matrix._replace(unit=_unit(caption_of(aligned, matrix))))
    return None


def caption_of(sheet: Sheet, matrix: Matrix) -> list[str]:
    """The cells above the matrix and in its corner."""
    row, column = matrix.corner
    above = [text for each in range(row) for text in sheet.filled(each).values()]
    return [*above, *(sheet.cell(row, at) for at in range(column + 1))]


def kind_of_matrix(sheet: Sheet, matrix: Matrix) -> Kind | None:
    """None if it holds distances, which may be least gaps or may just be measured."""
    cells = (sheet.cell(row, at) for row in list(matrix.rows)[:5] for at in matrix.columns)
    in_metres = matrix.unit or any(unit_called(split_unit(text)[1], METRES) for text in cells)
    for text in (" ".join(caption_of(sheet, matrix)), sheet.name):
        if _OF_CLOSENESS.search(text) and not in_metres:
            return Kind.CLOSENESS
        if _OF_SEPARATIONS.search(text):
            return Kind.SEPARATIONS
        if _OF_DISTANCES.search(text):
            return None
    return None if in_metres else Kind.CLOSENESS


def bare_matrix(sheet: Sheet, project: Project, top_row: int = 0, left_column: int = 0) -> Found:
    """Labels on one side or on none. The project's order, from the cursor, gives the others."""
    ids = matrix_ids(project)
    side = _labels({row: sheet.cell(row, 0) for row in range(len(sheet.rows))})
    top = _labels(sheet.filled(0))
    known = ids_by_label(project)
    if _are_words(side, known) and len(side) == len(sheet.filled_rows()) and sheet.width > 1:
        across = _other_side(sheet, side, sheet.width - 1, ids, left_column)
        return Found(sheet, Matrix(side, dict(enumerate(across, 1)), (-1, 0)))
    if _are_words(top, known) and len(sheet.rows) > 1:
        down = _other_side(sheet, top, len(sheet.rows) - 1, ids, top_row)
        return Found(sheet, Matrix(dict(enumerate(down, 1)), top, (0, -1)))

    sheet = _right_aligned(sheet, len(ids))
    height, width = len(sheet.rows), sheet.width
    if height == width == len(ids):
        top_row = left_column = 0
    elif height == width == len(ids) - 1 and height > 1 and top_row == left_column:
        top_row, left_column = _start_of_triangle(sheet) or (top_row, left_column)
    down, across = _span(sheet, ids, top_row, height), _span(sheet, ids, left_column, width)
    return Found(sheet, Matrix(dict(enumerate(down)), dict(enumerate(across))))


def is_matrix_value(text: str) -> bool:
    return is_number(split_unit(text)[0]) or rating_in(text) is not None


def _unit(caption: Sequence[str]) -> Unit | None:
    asides = (aside for text in caption for aside in read_label(text).asides)
    return next(filter(None, (unit_called(aside, METRES) for aside in asides)), None)


def _unnumbered(
    top: Mapping[int, str], side: Mapping[int, str], known: Collection[str]
) -> Mapping[int, str]:
    """Columns may be numbered 1, 2, 3 after the rows, which have the names."""
    names = list(side.values())
    numbers = {at: label for at, label in top.items() if is_number(label) and label not in known}
    in_order = list(numbers.values()) == [str(each + 1) for each in range(len(numbers))]
    if in_order and 2 < len(numbers) <= len(names) and not any(map(is_number, names)):
        return {**top, **dict(zip(numbers, names, strict=False))}
    return top


def _labels(cells: Mapping[int, str]) -> dict[int, str]:
    return {
        at: read_cell(str(text), Form.TEXT)
        for at, text in cells.items()
        if not is_blank(text, Form.TEXT)
    }


def _respelt(labels: Mapping[int, str], known: Collection[str]) -> dict[int, str]:
    """Like any other header, a label may be in any case."""
    folded = {each.casefold(): each for each in known}
    return {
        at: label if label in known else folded.get(label.casefold(), label)
        for at, label in labels.items()
    }


def _with_corner(sheet: Sheet, row: int) -> Sheet:
    """Some programs leave the corner out, which puts each label a column too far left."""
    first = sheet.cell(row, 0)
    if first.strip() and first == sheet.cell(row + 1, 0) and len(sheet.rows[row]) < sheet.width:
        return sheet.with_rows([*sheet.rows[:row], ["", *sheet.rows[row]], *sheet.rows[row + 1 :]])
    return sheet


def _is_matrix(sheet: Sheet, matrix: Matrix, known: Mapping[str, str], modules: int) -> bool:
    top, side = (
        [known.get(label, label) for label in labels.values()]
        for labels in (matrix.columns, matrix.rows)
    )
    if not top or not side:
        return False
    common = set(top) & set(side)
    if any(all(map(is_number, labels.values())) for labels in (matrix.columns, matrix.rows)):
        # The first row and column of a plain symmetric block match each other too.
        is_whole_block = len(sheet.rows) == sheet.width == modules
        are_ids = not known or common <= known.keys()
        return (
            len(common) == len(top) > 1
            and top == side[: len(top)]
            and are_ids
            and not is_whole_block
        )
    words = [label for label in common if not is_number(label) and not is_blank(label, Form.NUMBER)]
    if len(words) >= 3 and 2 * len(common) >= len(top):
        return True
    if any(is_number(label) and label not in side and label not in known for label in top):
        return False  # a row of a list of pairs, such as A, B, 5
    cells = [sheet.cell(row, column) for row in list(matrix.rows)[:10] for column in matrix.columns]
    values = (text for text in cells if is_number(text) or text.strip() not in matrix.rows.values())
    numbers = sum(is_matrix_value(text) or is_blank(text, Form.NUMBER) for text in values)
    related = (words and 2 * len(common) >= len(top)) or known.keys() >= {*top, *side}
    return bool(related) and numbers > 0.5 * len(cells)


def _are_words(labels: Mapping[int, str], known: Mapping[str, str]) -> bool:
    words = [
        label
        for label in labels.values()
        if label in known or not (known or is_blank(label, Form.NUMBER))
        if not is_number(label)
    ]
    return 2 * len(words) > len(labels)


def _other_side(
    sheet: Sheet, labels: Mapping[int, str], count: int, ids: Sequence[str], cursor: int
) -> Sequence[str]:
    if len(labels) >= len(ids) and (count >= len(labels) - 1 or not ids):
        return _span(sheet, list(labels.values()), 0, count)
    return _span(sheet, ids, 0 if count == len(ids) else cursor, count)


def _span(sheet: Sheet, ids: Sequence[str], start: int, count: int) -> Sequence[str]:
    if start + count > len(ids):
        raise ProjectError(
            f"{sheet.place()}: {len(sheet.rows):,} × {sheet.width:,} cells do not fit the matrix "
            f"of {len(ids)} modules{' from the cursor' if start else ''}. "
            "With module ids along the top and down the side, they can be in any order."
        )
    return ids[start : start + count]


def _right_aligned(sheet: Sheet, modules: int) -> Sheet:
    """An upper triangle may come without the blanks before each row."""
    lengths = [len(row) for row in sheet.rows]
    if len(lengths) < modules - 1 or lengths != list(range(len(lengths), 0, -1)):
        return sheet
    return sheet.with_rows([[""] * index + list(row) for index, row in enumerate(sheet.rows)])


def _start_of_triangle(sheet: Sheet) -> tuple[int, int] | None:
    """A triangle with values on its long side has left the matrix's diagonal out."""
    cells = [(row, column) for row in range(len(sheet.rows)) for column in sheet.filled(row)]
    diagonal = (sheet.cell(row, row) for row in range(len(sheet.rows)))
    if not any(is_number(text) and text.strip(" 0.,") for text in diagonal):
        return None
    if all(row >= column for row, column in cells):
        return 1, 0
    return (0, 1) if all(row <= column for row, column in cells) else None
