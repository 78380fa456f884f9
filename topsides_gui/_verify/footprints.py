"""Axis-aligned rectangles as shapely geometry."""

from collections.abc import Iterable, Iterator
from typing import Protocol

import numpy as np
import shapely
from numpy.typing import NDArray

from topsides_gui._model.quantities import TOLERANCE

Shapes = NDArray[np.object_]
Depths = NDArray[np.float64]
"""Rows of a distance for each side of a rectangle: -x, -y, +x, +y."""

_OPPOSITE = [2, 3, 0, 1]


class Area(Protocol):
    @property
    def x(self) -> float: ...
    @property
    def y(self) -> float: ...
    @property
    def length(self) -> float: ...
    @property
    def width(self) -> float: ...


def boxes(rows: Iterable[tuple[float, float, float, float]]) -> Shapes:
    """A polygon for each row of centre x, centre y, length and width."""
    x, y, length, width = np.array(list(rows), dtype=float).reshape(-1, 4).T
    return np.asarray(shapely.box(x - length / 2, y - width / 2, x + length / 2, y + width / 2))


def outlines(areas: Iterable[Area]) -> Shapes:
    return boxes((area.x, area.y, area.length, area.width) for area in areas)


def grown(shapes: Shapes, depths: Depths) -> Shapes:
    bounds = shapely.bounds(shapes) + depths * np.array([-1, -1, 1, 1])
    return np.asarray(shapely.box(*bounds.T))


def all_round(along_x: float, along_y: float) -> Depths:
    return np.array([along_x, along_y, along_x, along_y])


def too_close(
    these: Shapes,
    those: Shapes,
    gap_x: float = 0.0,
    gap_y: float = 0.0,
    depths: tuple[Depths, Depths] | None = None,
) -> Iterator[tuple[int, int, float]]:
    """The pairs that keep no gap, each with the shortest move that would part them.

    With `depths`, a row for each of these and of those, a gap is also at least the depth of either
    of the two sides that face each other.
    """
    gap = all_round(gap_x, gap_y)
    near, far = (gap, those) if depths is None else (gap + depths[0], grown(those, depths[1]))
    # Rectangles are their own envelopes, so the tree needs no predicate.
    this, that = shapely.STRtree(far).query(grown(these, near - TOLERANCE))
    if depths is not None:
        gap = np.maximum(gap, np.maximum(depths[0][this], depths[1][that][:, _OPPOSITE]))
    shortfall = (gap - gaps(these[this], those[that])).min(axis=1)
    found = zip(this.tolist(), that.tolist(), shortfall.tolist(), strict=True)
    return found if depths is None else (pair for pair in found if pair[2] > TOLERANCE)


def gaps(these: Shapes, those: Shapes) -> Depths:
    """From each side of one shape to the opposite side of its partner; negative if it is behind."""
    first, second = shapely.bounds(these), shapely.bounds(those)
    return np.concatenate([first[..., :2] - second[..., 2:], second[..., :2] - first[..., 2:]], -1)


def sticking_out(
    shapes: Shapes, left: float, bottom: float, right: float, top: float
) -> Iterator[tuple[int, float]]:
    """The shapes that leave a rectangle, each with how far it reaches beyond."""
    low, high = np.array([left, bottom]), np.array([right, top])
    inside = shapely.box(*(low - TOLERANCE), *(high + TOLERANCE))
    shapely.prepare(inside)
    # Margins can leave less than no room, and shapely would turn that box inside out.
    held = shapely.covers(inside, shapes) & bool((low < high).all())
    bounds = shapely.bounds(shapes)
    beyond = np.maximum(low - bounds[:, :2], bounds[:, 2:] - high).max(axis=1)
    return ((row, float(beyond[row])) for row in np.flatnonzero(~held).tolist())
