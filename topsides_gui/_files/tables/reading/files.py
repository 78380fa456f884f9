"""The sheets of a file. Its content tells the format, whatever its name."""

import re
from dataclasses import replace
from pathlib import Path

from topsides_gui._files.disk import read_bytes
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.reading.decoding import decode_table
from topsides_gui._files.tables.reading.delimited import split_text
from topsides_gui._files.tables.reading.other_workbooks import read_other_workbook
from topsides_gui._files.tables.reading.xlsx import read_zipped_workbook
from topsides_gui._files.tables.sheet import Progress, Sheet, no_progress

TABLE_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".csv", ".tsv", ".txt")

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MARKUP = {
    "XML Spreadsheet 2003": re.compile(r"\s*<\?xml.*urn:schemas-microsoft-com:office:spr", re.S),
    "HTML": re.compile(r"\s*(?:<|MIME-Version).*?(?:html|table)\b", re.S | re.I),
}


def read_sheets(
    path: Path, encoding: str | None = None, progress: Progress = no_progress
) -> list[Sheet]:
    """The sheets that hold anything."""
    content, source = read_bytes(path), path.name
    if content.startswith(_OLD_OFFICE):
        sheets = read_other_workbook(content, source)
    elif content.startswith(_ZIP):
        sheets = read_zipped_workbook(content, source, progress)
    else:
        text, remarks = decode_table(content, source, encoding)
        _require_delimited(text, path)
        sheets = [replace(split_text(text, source, path.stem), remarks=remarks)]
    sheets = [sheet for sheet in sheets if any(any(map(str.strip, row)) for row in sheet.rows)]
    if not sheets:
        raise ProjectError(f"{source}: The file is empty.")
    return sheets


def _require_delimited(text: str, path: Path) -> None:
    if path.suffix.lower() in (".yaml", ".yml"):
        raise ProjectError(f"{path.name}: This is a project file, not a table; open it instead.")
    for name, start in _MARKUP.items():
        if start.match(text[:2000]):
            raise ProjectError(
                f"{path.name}: This file is {name}, not a workbook or CSV. "
                "Open it in Excel and save it as xlsx."
            )
