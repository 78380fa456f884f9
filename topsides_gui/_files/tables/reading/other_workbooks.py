"""xls, xlsb and ods, read by calamine. It gives the values of cells, but not their styles."""

import datetime
import io
from collections.abc import Iterator

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.cells import StoredDate, StoredNumber
from topsides_gui._files.tables.numbers import format_number
from topsides_gui._files.tables.reading.merged_cells import with_merged_cells
from topsides_gui._files.tables.sheet import Sheet, require_bounded

_NO_STYLES = (
    "In this file format, struck-out text, hidden cells and number formats cannot be seen. "
    "If the list has any, save it as xlsx and import that."
)


def read_other_workbook(content: bytes, source: str) -> list[Sheet]:
    from python_calamine import PasswordError

    try:
        return list(_sheets(content, source))
    except (ProjectError, KeyboardInterrupt):
        raise
    except PasswordError as error:
        raise ProjectError(f"{source}: The workbook has a password. Save it without.") from error
    except BaseException as error:  # a panic in calamine's Rust code is no Exception
        raise ProjectError(
            f"{source}: The workbook is damaged, or has a password, or is no workbook."
        ) from error


def _sheets(content: bytes, source: str) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book, cells = CalamineWorkbook.from_filelike(io.BytesIO(content)), 0
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        stored, place = book.get_sheet_by_name(about.name), f"{source}, sheet {about.name}"
        last_row, last_column = stored.end or (0, 0)
        cells += (last_row + 1) * (last_column + 1)
        require_bounded(place, last_row + 1, last_column + 1, cells)
        rows = [list(map(_text, row)) for row in stored.to_python(skip_empty_area=False)]
        hidden = about.visible != SheetVisibleEnum.Visible
        sheet = Sheet(rows, place, about.name, hidden=hidden, remarks=(_NO_STYLES,))
        yield with_merged_cells(sheet, stored.merged_cell_ranges or ())


def _text(value: object) -> str:
    match value:
        case str():
            return value
        case bool():
            return str(value).upper()
        case int() | float():
            return StoredNumber(format_number(value), float(value))
        case datetime.datetime():
            return StoredDate(str(value).removesuffix(" 00:00:00"))
        case _:
            return StoredDate(value)
