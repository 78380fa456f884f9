"""Rows and matrices from the clipboard, mapped and applied as a file's would be."""

from collections.abc import Sequence
from dataclasses import replace

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.importing import apply_mappings
from topsides_gui._files.tables.mapping.choices import Choices
from topsides_gui._files.tables.mapping.headers import fields_named, find_header, labels_of
from topsides_gui._files.tables.mapping.matrices import bare_matrix, labelled_matrix
from topsides_gui._files.tables.mapping.proposal import (
    bare_pairs,
    by_position,
    matrix_mapping,
    propose,
)
from topsides_gui._files.tables.mapping.vocabulary import naming_fields
from topsides_gui._files.tables.numbers import is_number
from topsides_gui._files.tables.reading.delimited import split_text
from topsides_gui._files.tables.report import Imported, Log
from topsides_gui._files.tables.sheet import Sheet
from topsides_gui._files.tables.table import Kind
from topsides_gui._model.project import Project


def pasted_sheet(text: str) -> Sheet:
    """Cells with tabs between them, as a spreadsheet copies them."""
    sheet = split_text(text, delimiter="\t")
    if not sheet.rows:
        raise ProjectError("There is nothing to paste.")
    return sheet


def has_header(text: str, kind: Kind) -> bool:
    """Whether it has a header, and not a row of data with a word such as 'Pump' or 'B' in it."""
    return len(_header_fields(_rows_sheet(text), kind)) >= 2


def paste_rows(
    project: Project,
    kind: Kind,
    text: str,
    module_id: str | None,
    columns: Sequence[str],
    choices: Choices | None = None,
    log: Log | None = None,
) -> Imported:
    """Merge rows by id. With no header, their cells are for the keys `columns`, in that order."""
    sheet, log, choices = _rows_sheet(text), log or Log(), choices or Choices()
    if not sheet.filled_rows():
        raise ProjectError("There is nothing to paste.")
    # Pasted rows are never the next revision of a list, so nothing has gone from them.
    unsaved = replace(project, imports=())
    choices = replace(choices, kind=kind, module=choices.module or module_id)
    fields = _header_fields(sheet, kind)
    if len(fields) >= 2 or (fields == {"id"} and sheet.cell(0, 0).casefold() in ("id", "tag")):
        mappings = propose(sheet, unsaved, choices)
    else:
        mappings = [by_position(sheet, unsaved, choices, range(0), columns)]
    merged = apply_mappings(project, mappings, log)
    if not log.changes and not log.faults:
        raise ProjectError(
            [f"{sheet.place()} has no {TABLES[kind].noun}s.", *log.remarks, *log.routine]
        )
    return log.conclude(merged, sheet.place())


def paste_matrix(
    project: Project,
    text: str,
    top_row: int = 0,
    left_column: int = 0,
    choices: Choices | None = None,
    log: Log | None = None,
) -> Imported:
    """Set closeness values. A block with no labels starts at the cursor's row and column."""
    sheet, log = pasted_sheet(text), log or Log()
    choices, unsaved = (
        replace(choices or Choices(), kind=Kind.CLOSENESS),
        replace(project, imports=()),
    )
    if found := labelled_matrix(sheet, project):
        mappings = [matrix_mapping(found, choices)]
    elif _header_fields(sheet, Kind.CLOSENESS) >= {*naming_fields(Kind.CLOSENESS), "value"}:
        mappings = propose(sheet, unsaved, choices)
    elif pairs := bare_pairs(sheet, unsaved, choices):
        mappings = [pairs]
    else:
        mappings = [matrix_mapping(bare_matrix(sheet, project, top_row, left_column), choices)]
    return log.conclude(apply_mappings(project, mappings, log), sheet.place())


def _rows_sheet(text: str) -> Sheet:
    """Several lines with no tab may be CSV."""
    return split_text(text) if "\t" not in text and "\n" in text.strip() else pasted_sheet(text)


def _header_fields(sheet: Sheet, kind: Kind) -> set[str]:
    header = find_header(sheet, 0, [kind], ())
    if any(is_number(text) for row in header for text in sheet.rows[row]):
        return set()
    return {*fields_named(labels_of(sheet, header), kind)}
