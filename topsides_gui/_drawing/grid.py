"""The reference grid of a general arrangement: numbers from aft, and letters from starboard.

It only names places. The model has no columns or beams.
"""

from bisect import bisect_right
from typing import NamedTuple

from topsides_gui._drawing.geometry import Spot, round_step
from topsides_gui._model.project import Decks

_MOST_BAYS = 8
_LETTERS = "ABCDEFGHJK"  # with no I, which reads as 1


class Grid(NamedTuple):
    xs: list[float]
    ys: list[float]

    def lines(self, axis: int) -> dict[float, str]:
        """The position and name of each line that crosses x (0) or y (1)."""
        if axis == 0:
            return {x: str(index) for index, x in enumerate(self.xs, start=1)}
        return dict(zip(self.ys, _LETTERS, strict=False))

    def reference(self, spot: Spot) -> str:
        """The bay that holds a spot, named by its aft starboard corner, such as B3."""
        column, row = (
            min(max(bisect_right(lines, at), 1), len(lines) - 1)
            for lines, at in zip(self, spot, strict=True)
        )
        return f"{_LETTERS[row - 1]}{column}"


def grid_of(decks: Decks) -> Grid:
    step = round_step(max(decks.length, decks.width) / _MOST_BAYS)
    return Grid(_positions(decks.length, step), _positions(decks.width, step))


def _positions(size: float, step: float) -> list[float]:
    """A last bay that would be under half a step joins the one before it."""
    return [index * step for index in range(max(1, int(size / step + 0.5)))] + [size]
