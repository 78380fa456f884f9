"""A grid of cells from a file or the clipboard, and how messages name its parts."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby

from topsides_gui._files.errors import ProjectError
from topsides_gui._model.wording import listed

MAX_ROWS = 260_000  # every item of every module, with room for titles and gaps
MAX_COLUMNS = 1_000
MAX_CELLS = 5_000_000
HEADER_ROWS = 60  # how far down a header is looked for

Address = tuple[int, int]
"""A row and a column."""

Progress = Callable[[str, float | None], None]
"""Takes the current step and the part of it that is done. It may raise, to stop the work."""


def no_progress(step: str, fraction: float | None) -> None:
    pass


@dataclass(frozen=True)
class Sheet:
    """Rows and columns count from 0 here, and as a spreadsheet does in messages."""

    rows: Sequence[Sequence[str]]
    source: str = ""  # how messages name it; empty for the clipboard
    name: str = ""  # the sheet's, or the file's without its ending
    delimiter: str = ""  # empty in a workbook
    hidden: bool = False
    remarks: tuple[str, ...] = ()
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    struck: Mapping[Address, str] = field(default_factory=dict)  # blank now; what each one held
    merged_down: frozenset[Address] = frozenset()  # cells that repeat a merged cell above them

    @property
    def pasted(self) -> bool:
        return not self.source

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    def with_rows(self, rows: Sequence[Sequence[str]]) -> "Sheet":
        return replace(self, rows=rows)

    def cell(self, row: int, column: int) -> str:
        inside = 0 <= row < len(self.rows) and 0 <= column < len(self.rows[row])
        return self.rows[row][column] if inside else ""

    def filled(self, row: int) -> dict[int, str]:
        """The row's cells that hold something, by column."""
        return {column: text for column, text in enumerate(self.rows[row]) if text.strip()}

    def filled_rows(self, start: int = 0, stop: int | None = None) -> list[int]:
        rows = range(len(self.rows))[start:stop]
        return [row for row in rows if any(map(str.strip, self.rows[row]))]

    def place(self, row: int | None = None, column: int | None = None) -> str:
        if row is None:
            return self.source or "The pasted text"
        if self.pasted:
            return f"Pasted row {row + 1}{'' if column is None else f', column {column + 1}'}"
        within = f"row {row + 1}" if column is None else f"cell {letter(column)}{row + 1}"
        return f"{self.source}, {within}"


def require_bounded(place: str, rows: int, columns: int, cells: int) -> None:
    for count, limit, things in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (cells, MAX_CELLS, "cells"),
    ):
        if count > limit:
            raise ProjectError(f"{place}: There are more {things} than the limit of {limit:,}.")


def letter(column: int) -> str:
    """A, B, ... Z, AA."""
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def row_numbers(rows: Sequence[int]) -> str:
    """Rows 1 to 3 and 9."""
    runs = [[row + 1 for _, row in run] for _, run in groupby(enumerate(rows), _gaps_before)]
    parts = (str(run[0]) if len(run) == 1 else f"{run[0]} to {run[-1]}" for run in runs)
    return f"row{'' if len(rows) == 1 else 's'} {listed(parts, 12)}"


def quoted(texts: Iterable[str], most: int = 8) -> str:
    return listed((f"'{' '.join(text[:60].splitlines())}'" for text in texts), most)


def _gaps_before(counted_row: tuple[int, int]) -> int:
    return counted_row[1] - counted_row[0]
