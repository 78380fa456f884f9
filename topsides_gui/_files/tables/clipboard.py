"""Cells on the clipboard, as Excel writes and reads them."""

import re
from collections.abc import Iterable

from topsides_gui._files.tables.numbers import is_number

# Excel quotes only some cells, so a quote counts only where it closes at the cell's very end.
_CELL = r'(?: *+"((?:[^"]|"")*+)" *+|([^{0}\r\n]*))([{0}]|\r\n|\r|\n|\Z)'
_NEEDS_QUOTES = re.compile(r'^ *"|[\t\r\n]')
_FORMULA = re.compile(r"'*\s*[=+\-@].", re.DOTALL)


def parse_grid(text: str, delimiter: str = "\t") -> list[list[str]]:
    """Rows of cells, which may differ in length. The last line's end starts no row."""
    rows: list[list[str]] = []
    row: list[str] = []
    for found in re.finditer(_CELL.format(re.escape(delimiter)), text):
        if not found[0] and not row:
            break
        quoted, bare, end = found.groups()
        row.append(_unguarded(bare if quoted is None else quoted.replace('""', '"')))
        if end != delimiter:
            rows.append(row)
            row = []
    return rows


def format_grid(rows: Iterable[Iterable[str]]) -> str:
    """Text that Excel would run as a formula gets an apostrophe, which `parse_grid` takes off."""
    return "".join("\t".join(_quoted(_guarded(cell)) for cell in row) + "\n" for row in rows)


def _looks_like_formula(cell: str) -> bool:
    return bool(_FORMULA.match(cell)) and not is_number(cell.lstrip("'"))


def _guarded(cell: str) -> str:
    return f"'{cell}" if _looks_like_formula(cell) else cell


def _unguarded(cell: str) -> str:
    return cell.removeprefix("'") if _looks_like_formula(cell) else cell


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell
