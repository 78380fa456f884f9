"""Axis-aligned rectangles as shapely geometry."""

from collections.abc import Iterable, Iterator
from typing import Protocol

import numpy as np
import shapely
from numpy.typing import NDArray

from topsides_gui._model.quantities import TOLERANCE

Shapes = NDArray[np.object_]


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


def grown(shapes: Shapes, along_x: float, along_y: float) -> Shapes:
    bounds = shapely.bounds(shapes) + np.array([-along_x, -along_y, along_x, along_y])
    return np.asarray(shapely.box(*bounds.T))


def too_close(
    these: Shapes, those: Shapes, gap_x: float = 0.0, gap_y: float = 0.0
) -> Iterator[tuple[int, int, float]]:
    """The pairs that keep neither gap, each with the shortest move that would part them."""
    reach = grown(these, gap_x - TOLERANCE, gap_y - TOLERANCE)
    this, that = shapely.STRtree(those).query(reach)  # rectangles are their own envelopes
    first, second = shapely.bounds(these)[this], shapely.bounds(those)[that]
    gaps = np.maximum(first[:, :2] - second[:, 2:], second[:, :2] - first[:, 2:])
    shortfall = (np.array([gap_x, gap_y]) - gaps).min(axis=1)
    return zip(this.tolist(), that.tolist(), shortfall.tolist(), strict=True)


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
