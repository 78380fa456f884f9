"""A cell that is merged downward, such as a module beside its items, holds for each of its rows."""

from collections.abc import Iterable
from dataclasses import replace

from topsides_gui._files.tables.sheet import MAX_CELLS, Address, Sheet


def with_merged_cells(sheet: Sheet, ranges: Iterable[tuple[Address, Address]]) -> Sheet:
    """Each range is given by its first and its last cell. Rows that are empty stay empty."""
    rows, repeated = [list(row) for row in sheet.rows], set()
    struck, budget = dict(sheet.struck), MAX_CELLS
    for (first, column), (last, _) in ranges:
        below = range(first + 1, min(last + 1, len(rows)))
        if column >= sheet.width or (budget := budget - len(below)) < 0:
            continue
        for row in below:
            if any(rows[row]):
                rows[row][column] = rows[first][column]
                repeated.add((row, column))
                if (first, column) in struck:
                    struck[row, column] = struck[first, column]
    return replace(sheet, rows=rows, struck=struck, merged_down=frozenset(repeated))
