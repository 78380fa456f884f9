"""Rows and matrices from the clipboard, read as a file's would be."""

from collections.abc import Sequence

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.delimited import split_text
from topsides_gui._files.tables.frames import bare_frame, labelled_frame
from topsides_gui._files.tables.headers import Header
from topsides_gui._files.tables.matrix import merge_matrix
from topsides_gui._files.tables.merging import merge_table
from topsides_gui._files.tables.numbers import is_number
from topsides_gui._files.tables.recognition import Choices, listed_pairs, table_header
from topsides_gui._files.tables.records import Body
from topsides_gui._files.tables.sheet import Imported, Log, Sheet
from topsides_gui._files.tables.table import Kind
from topsides_gui._model.project import Project


def paste_rows(
    project: Project, kind: Kind, text: str, module_id: str | None, columns: Sequence[str]
) -> Imported:
    """Merge rows by id. With no header, their cells are for the keys `columns`, in that order."""
    sheet = _pasted(text, "" if "\t" not in text and "\n" in text.strip() else "\t")
    if not sheet.filled_rows():
        raise ProjectError("There is nothing to paste.")
    table, log = TABLES[kind], Log()
    header = table_header(sheet, table, Choices())
    if not is_convincing(sheet, header):
        keys = columns[: sheet.width]
        header = Header(range(0), (), {at: table.column[key] for at, key in enumerate(keys)})
    merged = merge_table(project, Body(sheet, table, header), module_id, log)
    if not log.changes and not log.faults:
        raise ProjectError([f"{sheet.place()} has no {table.noun}s.", *log.remarks])
    return log.conclude(merged, sheet.place())


def paste_matrix(project: Project, text: str, top_row: int = 0, left_column: int = 0) -> Imported:
    """Set closeness values. A block with no labels starts at the cursor's row and column."""
    sheet, log = _pasted(text, "\t"), Log()
    frame = labelled_frame(sheet, project)
    if frame is None and (header := listed_pairs(sheet, Choices())):
        merged = merge_table(project, Body(sheet, TABLES[Kind.CLOSENESS], header), None, log)
    else:
        frame = frame or bare_frame(sheet, project, top_row, left_column)
        merged = merge_matrix(project, frame, None, log)
    return log.conclude(merged, sheet.place())


def _pasted(text: str, delimiter: str) -> Sheet:
    sheet = split_text(text, delimiter=delimiter)
    if not sheet.rows:
        raise ProjectError("There is nothing to paste.")
    return sheet


def is_convincing(sheet: Sheet, header: Header) -> bool:
    """Whether it is a header, and not a row of data with a word such as 'Pump' or 'B' in it."""
    cells = [text for row in header.rows for text in sheet.filled(row).values()]
    if any(map(is_number, cells)):
        return False
    return len(header.columns) >= 2 or [text.casefold() for text in cells] in (["id"], ["tag"])
