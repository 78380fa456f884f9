"""CSV and its kin: text with commas, semicolons or tabs between the cells."""

import re

from topsides_gui._files.tables.clipboard import parse_grid
from topsides_gui._files.tables.mapping.labels import is_known_header
from topsides_gui._files.tables.sheet import HEADER_ROWS, Sheet, require_bounded

_DELIMITERS = "\t;,|"  # the one least likely to be part of a value first
_DECLARED = re.compile(r'"?sep=([\t;,|])"?[;,]*(?=[\r\n])', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')  # how a CSV stops Excel from reading 010 as 10
_SAMPLE = 20_000


def split_text(text: str, source: str = "", name: str = "", delimiter: str = "") -> Sheet:
    if declared := _DECLARED.match(text):
        text, delimiter = text[declared.end() :], declared[1]
    delimiter = delimiter or max(_DELIMITERS, key=lambda each: _merit(text[:_SAMPLE], each))
    sheet = Sheet((), source, name, delimiter)
    if not sheet.pasted:
        # Excel may save a million empty rows, and DOS programs end with Ctrl+Z.
        text = text.rstrip(f"{delimiter} \r\n\x1a")
    lines = max(text.count("\n"), text.count("\r"))
    require_bounded(sheet.place(), lines, 0, lines + text.count(delimiter))
    rows = _rows(text, delimiter)
    require_bounded(sheet.place(), 0, max(map(len, rows), default=0), 0)
    if '="' in text:
        rows = [[_plain(cell) for cell in row] for row in rows]
    return sheet.with_rows(rows)


def _rows(text: str, delimiter: str) -> list[list[str]]:
    """A quote alone in a cell is a ditto mark, if reading it so gives more rows of full width."""
    rows, gap = parse_grid(text, delimiter), rf"[^{re.escape(delimiter)}\r\n]"
    quoted, marks = re.subn(rf'(?<!{gap}) *" *(?!{gap})', '""""', text)
    if marks < 2:
        return rows
    with_marks, width = parse_grid(quoted, delimiter), max(map(len, rows))
    dittoed = [row for row in with_marks if '"' in row]
    fits = len(with_marks) >= len(rows) and all(len(row) >= width - 1 > 0 for row in dittoed)
    return with_marks if fits else rows


def _plain(cell: str) -> str:
    return found[1] if (found := _KEPT_AS_TEXT.fullmatch(cell)) else cell


def _merit(sample: str, delimiter: str) -> tuple[int, int]:
    """How many known headers it sets side by side, and then how many lines it splits."""
    rows = [row for row in parse_grid(sample, delimiter)[:HEADER_ROWS] if len(row) > 1]
    known = (sum(map(is_known_header, row)) for row in rows)
    return max([1, *known]), len(rows)
