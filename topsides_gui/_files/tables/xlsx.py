"""A workbook's sheets as text, with the values that Excel stored for its formulas."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import IO, Any
from xml.parsers import expat

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.cells import StoredDate, StoredNumber, Unreadable
from topsides_gui._files.tables.numbers import format_number
from topsides_gui._files.tables.sheet import MAX_CELLS, Sheet, require_bounded, row_numbers

MAX_UNPACKED_BYTES = 100 * 1024 * 1024
MAX_PARTS = 2_000

_FIXED_DIGITS = re.compile(r"(0{1,20})(?:\.(0{1,20}))?")
_ESCAPED_RETURN = "_x000D_"
_NO_STORED_VALUE = "The formula has no stored value. Open the workbook in Excel and save it."


def read_workbook(content: bytes, source: str) -> list[Sheet]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            _require_workbook(archive, source)
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            book = load_workbook(
                io.BytesIO(content), read_only=True, data_only=True, keep_links=False
            )
            return list(_sheets(archive, book.worksheets, source))
    except ProjectError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise ProjectError(f"{source}: The workbook is damaged and cannot be read.") from error


def _require_workbook(archive: zipfile.ZipFile, source: str) -> None:
    # zipfile never unpacks more than a part declares, so the declared sizes can be trusted.
    parts = archive.infolist()
    if len(parts) > MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        limit = f"{MAX_UNPACKED_BYTES >> 20} MB in {MAX_PARTS:,} parts"
        raise ProjectError(f"{source}: Unpacked, the workbook passes the limit of {limit}.")
    if not any(re.fullmatch(r"xl/workbook\d*\.xml", part.filename) for part in parts):
        raise ProjectError(f"{source}: This is not an xlsx workbook. Save it as xlsx or CSV.")


def _sheets(archive: zipfile.ZipFile, worksheets: list[Any], source: str) -> Iterator[Sheet]:
    cells = 0
    for worksheet in worksheets:
        place = f"{source}, sheet {worksheet.title}"
        with archive.open(worksheet._worksheet_path) as part:
            survey = _Survey(part, place)
        cells += survey.height * survey.width
        require_bounded(source, 0, 0, cells)
        yield Sheet(
            _rows(worksheet, survey),
            place,
            worksheet.title,
            hidden=worksheet.sheet_state != "visible",
            remarks=(f"Read the hidden {row_numbers(survey.hidden)} too.",)
            if survey.hidden
            else (),
        )


def _rows(worksheet: Any, survey: "_Survey") -> list[list[str]]:
    if not survey.height:
        return []
    found = worksheet.iter_rows(min_row=1, min_col=1, max_row=survey.height, max_col=survey.width)
    rows = [[_text(cell) for cell in row] for row in found]
    rows += [[""] * survey.width for _ in range(survey.height - len(rows))]
    for row, column in survey.uncomputed:
        rows[row - 1][column - 1] = Unreadable(_NO_STORED_VALUE)
    # A cell merged downward, such as a module beside its items, holds for each of its rows.
    budget = MAX_CELLS
    for column, first, last in survey.merged:
        if column <= survey.width and (budget := budget - min(last, len(rows)) + first) > 0:
            for cells in rows[first:last]:
                if any(cells):
                    cells[column - 1] = rows[first - 1][column - 1]
    return rows


def _text(cell: Any) -> str:
    match value := cell.value:
        case None:
            return ""
        case str() if cell.data_type == "e":
            return Unreadable(f"The cell shows the error {value}")
        case str():
            return value.replace(_ESCAPED_RETURN, "")
        case bool():
            return str(value).upper()
        case int() | float():
            return StoredNumber(_as_shown(value, cell.number_format), float(value))
        case datetime.datetime():
            return StoredDate(str(value).removesuffix(" 00:00:00"))
        case _:
            return StoredDate(value)


def _as_shown(value: float, number_format: str) -> str:
    """An id typed as 010 or 1.10 is stored as 10 or 1.1; only its format keeps the zeros."""
    if fixed := _FIXED_DIGITS.fullmatch(number_format or ""):
        decimals = len(fixed[2] or "")
        text = f"{value:0{len(fixed[0])}.{decimals}f}"
        if float(text) == value:
            return text
    return str(value) if isinstance(value, int) else format_number(value)


class _Survey:
    """What openpyxl does not tell as it streams a sheet. Rows and columns count from 1.

    The extent is that of the cells with values: a sheet's own claim is often wrong or vast.
    """

    def __init__(self, part: IO[bytes], place: str) -> None:
        from openpyxl.utils import cell

        self.height = self.width = 0
        self.merged: list[tuple[int, int, int]] = []  # a column, with its first and last row
        self.uncomputed: list[tuple[int, int]] = []
        self.hidden: list[int] = []  # counted from 0
        self._place, self._addresses = place, cell
        self._row = self._column = self._cells = 0
        self._row_is_hidden = self._awaits_value = self._is_text = False
        self._tag = ""
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.CharacterDataHandler = self._characters
        parser.ParseFile(part)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._tag = name.rpartition(":")[2]
        match self._tag:
            case "row":
                self._row, self._column = int(attributes.get("r", self._row + 1)), 0
                self._row_is_hidden = attributes.get("hidden") in ("1", "true")
            case "c":
                letters = attributes.get("r", "").rstrip("0123456789")
                index = self._addresses.column_index_from_string
                self._column = index(letters) if letters else self._column + 1
                self._awaits_value, self._is_text = False, attributes.get("t") == "str"
                self._cells += 1
                if self._cells > MAX_CELLS:
                    require_bounded(self._place, 0, 0, self._cells)
            case "f" if self._column and not self._is_text and not self._awaits_value:
                self._awaits_value = True
                self.uncomputed.append((self._row, self._column))
                self._extend()
            case "mergeCell":
                column, first, _, last = self._addresses.range_boundaries(attributes["ref"])
                if column and first and last and last > first:
                    self.merged.append((column, first, last))
            case "extLst":  # its formulas belong to no cell
                self._column = 0

    def _characters(self, text: str) -> None:
        if self._tag in ("v", "t") and self._column and text.strip():
            self._extend()
            if self._awaits_value:
                self._awaits_value = False
                self.uncomputed.pop()

    def _extend(self) -> None:
        if self._row > self.height or self._column > self.width:
            self.height, self.width = max(self.height, self._row), max(self.width, self._column)
            require_bounded(self._place, self.height, self.width, self.height * self.width)
        if self._row_is_hidden:
            self._row_is_hidden = False
            self.hidden.append(self._row - 1)
