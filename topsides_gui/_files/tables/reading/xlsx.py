"""An xlsx workbook, read from its XML.

openpyxl refuses many files that Excel opens, and calamine gives no styles, so it would read
struck-out text. Tags are matched without their namespace, which serves Strict Open XML too.
"""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element, iterparse

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.cells import StoredDate, Unreadable
from topsides_gui._files.tables.reading.merged_cells import with_merged_cells
from topsides_gui._files.tables.reading.number_formats import shown_number
from topsides_gui._files.tables.reading.other_workbooks import read_other_workbook
from topsides_gui._files.tables.sheet import (
    MAX_COLUMNS,
    Address,
    Progress,
    Sheet,
    require_bounded,
    row_numbers,
)

MAX_UNPACKED_BYTES = 100 * 1024 * 1024
MAX_PARTS = 2_000

_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
_CONTENT_ERRORS = (SyntaxError, LookupError, ValueError, ArithmeticError)
_NO_STORED_VALUE = "The formula has no stored value. Open the workbook in Excel and save it."
_SUPERSCRIPT = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_TRUE = ("1", "true")


class _Style(NamedTuple):
    number_format: str = ""
    struck: bool = False


class _Run(NamedTuple):
    text: str
    struck: bool | None  # None: as the cell's style says


def read_zipped_workbook(content: bytes, source: str, progress: Progress) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            package = _Package(archive, source)
            path = package.workbook_path()
            if path is None or path.endswith(".bin"):
                return read_other_workbook(content, source)
            return list(_Workbook(package, path).sheets(source, progress))
    except ProjectError:
        raise
    except (*_ZIP_ERRORS, *_CONTENT_ERRORS) as error:
        raise ProjectError(f"{source}: The workbook is damaged and cannot be read.") from error


class _Package:
    """The parts of the zip, found as Excel finds them: by relationships, in any case."""

    def __init__(self, archive: zipfile.ZipFile, source: str) -> None:
        # zipfile never unpacks more than a part declares, so the declared sizes can be trusted.
        parts = archive.infolist()
        if len(parts) > MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            limit = f"{MAX_UNPACKED_BYTES >> 20} MB in {MAX_PARTS:,} parts"
            raise ProjectError(f"{source}: Unpacked, the workbook passes the limit of {limit}.")
        self._archive = archive
        self._parts = {_normal(part.filename): part for part in parts}

    def workbook_path(self) -> str | None:
        declared = [path for kind, path in self.related("").values() if kind == "officeDocument"]
        found = (path for path in (*declared, "xl/workbook.xml") if path in self._parts)
        return next((path for path in found if not path.startswith(("word/", "ppt/"))), None)

    def related(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that a part refers to, by the reference's id."""
        folder, name = posixpath.split(path)
        return {
            each.get("Id", ""): (
                posixpath.basename(each.get("Type", "")),
                _normal(posixpath.join(folder, each.get("Target", "").replace("\\", "/"))),
            )
            for each in self.elements(_normal(f"{folder}/_rels/{name}.rels"), "Relationship")
        }

    def elements(self, path: str, *tags: str) -> Iterator[Element]:
        """Each is emptied once it has been used, so that a large part needs little memory."""
        if path not in self._parts:
            return
        with self._archive.open(self._parts[path]) as part:
            for _, element in iterparse(part):
                element.tag = element.tag.rpartition("}")[2]
                if element.tag in tags:
                    yield element
                    element.clear()


class _Workbook:
    def __init__(self, package: _Package, path: str) -> None:
        self._package, self._related = package, package.related(path)
        self._listed: list[dict[str, str]] = []
        settings: dict[str, str] = {}
        for element in package.elements(path, "sheet", "workbookPr", "calcPr"):
            attributes = {key.rpartition("}")[2]: text for key, text in element.attrib.items()}
            if element.tag == "sheet":
                self._listed.append(attributes)
            else:
                settings |= attributes
        self._since_1904 = settings.get("date1904") in _TRUE
        self._awaits_calculation = settings.get("fullCalcOnLoad") in _TRUE
        paths = dict(self._related.values())
        shared = package.elements(paths.get("sharedStrings", "xl/sharedstrings.xml"), "si")
        self._strings = list(map(_runs, shared))
        self._styles = _styles(package, paths.get("styles", "xl/styles.xml"))
        self._cells = 0

    def sheets(self, source: str, progress: Progress) -> Iterator[Sheet]:
        for about in self._listed:
            kind, path = self._related.get(about.get("id", ""), ("", ""))
            if kind == "worksheet":
                name, hidden = about["name"], about.get("state", "visible") != "visible"
                yield self._sheet(path, f"{source}, sheet {name}", name, hidden, progress)

    def _sheet(self, path: str, place: str, name: str, hidden: bool, progress: Progress) -> Sheet:
        cells: dict[Address, str] = {}
        struck: dict[Address, str] = {}
        formulas: dict[Address, str] = {}
        merged, hidden_rows, hidden_columns, row = [], set(), set[int](), -1
        for element in self._package.elements(path, "row", "col", "mergeCell"):
            if element.tag == "mergeCell":
                first, _, last = element.get("ref", "A1").partition(":")
                merged.append((_address(first), _address(last or first)))
            elif element.tag == "col" and _is_hidden(element, "width"):
                stop = min(int(element.attrib["max"]), MAX_COLUMNS)
                hidden_columns.update(range(max(0, int(element.attrib["min"]) - 1), stop))
            elif element.tag == "row":
                row, column = int(element.get("r") or row + 2) - 1, -1
                if row % 500 == 0:
                    progress(f"Reading row {row + 1:,} of the sheet {name}", None)
                if _is_hidden(element, "ht"):
                    hidden_rows.add(row)
                for cell in element.iterfind("c"):
                    column = _address(cell.attrib["r"])[1] if cell.get("r") else column + 1
                    shown, whole = self._texts(cell)
                    if cell.find("f") is not None:
                        formulas[row, column] = cell.findtext("v") or ""
                    if shown.strip():
                        cells[row, column] = shown
                    elif whole.strip():
                        cells[row, column], struck[row, column] = "", whole
        # A program that writes formulas without working them out stores 0 or nothing for each.
        remarks: tuple[str, ...] = ()
        if self._awaits_calculation and set(formulas.values()) <= {"", "0"}:
            cells |= {at: Unreadable(_NO_STORED_VALUE) for at in formulas if cells.get(at)}
            if rows := sorted({at[0] for at in formulas if at not in cells}):
                remarks = (
                    f"Formulas in {row_numbers(rows)} have no stored value, and are read as blank.",
                )
        sheet = Sheet(
            self._grid(cells, place),
            place,
            name,
            hidden=hidden,
            remarks=remarks,
            hidden_rows=frozenset(hidden_rows),
            hidden_columns=frozenset(hidden_columns),
            struck=struck,
        )
        return with_merged_cells(sheet, merged)

    def _grid(self, cells: dict[Address, str], place: str) -> list[list[str]]:
        """The extent is that of the cells with values: a sheet's own claim is often wrong."""
        height, width = (max((at[axis] + 1 for at in cells), default=0) for axis in (0, 1))
        self._cells += height * width
        require_bounded(place, height, width, self._cells)
        rows = [[""] * width for _ in range(height)]
        for (row, column), text in cells.items():
            rows[row][column] = text
        return rows

    def _texts(self, cell: Element) -> tuple[str, str]:
        """The cell without its struck-out text, and with it."""
        style = self._styles.get(cell.get("s") or "0", _Style())
        kind, stored, inline = cell.get("t") or "n", cell.findtext("v"), cell.find("is")
        if inline is not None or (kind == "s" and stored):
            runs = _runs(inline) if inline is not None else self._strings[int(stored or 0)]
            kept = (run for run in runs if not (style.struck if run.struck is None else run.struck))
            return "".join(run.text for run in kept), "".join(run.text for run in runs)
        if not stored:
            has_formula = cell.find("f") is not None and kind != "str"
            text = Unreadable(_NO_STORED_VALUE) if has_formula else ""
        elif kind == "n":
            text = shown_number(float(stored), style.number_format, since_1904=self._since_1904)
        elif kind == "e":
            text = Unreadable(f"The cell shows the error {stored}")
        elif kind == "b":
            text = "TRUE" if stored in _TRUE else "FALSE"
        else:
            text = StoredDate(stored.removesuffix("T00:00:00")) if kind == "d" else stored
        return "" if style.struck else text, text


def _styles(package: _Package, path: str) -> dict[str, _Style]:
    from openpyxl.styles.numbers import BUILTIN_FORMATS

    formats = {str(number): code for number, code in BUILTIN_FORMATS.items()}
    struck_fonts: set[str] = set()
    used: list[tuple[str, str]] = []
    for group in package.elements(path, "numFmts", "fonts", "cellXfs"):
        if group.tag == "numFmts":
            formats |= {each.get("numFmtId", ""): each.get("formatCode", "") for each in group}
        elif group.tag == "fonts":
            struck_fonts = {str(index) for index, font in enumerate(group) if _is_struck(font)}
        else:
            used = [(each.get("numFmtId", "0"), each.get("fontId", "0")) for each in group]
    return {
        str(index): _Style(formats.get(number, ""), font in struck_fonts)
        for index, (number, font) in enumerate(used)
    }


def _runs(string: Element) -> list[_Run]:
    runs = []
    for part in (string, *string.iterfind("r")):
        text, font = (part.findtext("t") or "").replace("_x000D_", ""), part.find("rPr")
        if part.find("rPr/vertAlign[@val='superscript']") is not None:
            text = text.translate(_SUPERSCRIPT)  # 140 with a reference to note 1 is not 1401
        runs.append(_Run(text.replace("_x005F_", "_"), None if font is None else _is_struck(font)))
    return runs


def _address(reference: str) -> Address:
    letters, column = reference.upper().rstrip("0123456789"), 0
    if not (letters.isascii() and letters.isalpha()):
        raise ValueError(f"'{reference}' is no cell")
    for letter in letters:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(reference[len(letters) :]) - 1, column - 1


def _is_struck(font: Element) -> bool:
    strike = font.find(".//strike")
    return strike is not None and strike.get("val", "1") in _TRUE


def _is_hidden(row_or_column: Element, size: str) -> bool:
    return row_or_column.get("hidden") in _TRUE or row_or_column.get(size) == "0"


def _normal(path: str) -> str:
    return posixpath.normpath(unquote(path).replace("\\", "/")).lstrip("/").lower()
