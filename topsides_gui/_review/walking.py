"""Right-angled walks on one deck.

The grid has a line along each side of each obstacle, so no gap that a person fits is missed.
"""

import numpy as np
import shapely
from numpy.typing import NDArray

from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._verify.footprints import Shapes

PERSON_WIDTH = 0.6
_EVEN_LINES = 40  # added along each axis, so that open deck is sampled too

Nodes = NDArray[np.bool_]
Distances = NDArray[np.float64]


class WalkingGrid:
    """Where the middle of a person can be. Arrays are indexed by x, then y."""

    def __init__(self, length: float, width: float, obstacles: Shapes) -> None:
        half = PERSON_WIDTH / 2
        bounds = shapely.bounds(obstacles) + np.array([-half, -half, half, half])
        self.lines = [_lines(side, bounds[:, axis::2]) for axis, side in enumerate((length, width))]
        xs, ys = self.lines
        self.free = np.ones((len(xs), len(ys)), dtype=np.bool_)
        # The length of the step from each node to the next along x, and along y.
        self._steps = (
            np.diff(xs)[:, None] * np.ones(len(ys)),
            np.ones(len(xs))[:, None] * np.diff(ys),
        )
        for left, bottom, right, top in bounds + np.array([1, 1, -1, -1]) * TOLERANCE:
            (x0, x1), (y0, y1) = xs.searchsorted([left, right]), ys.searchsorted([bottom, top])
            self.free[x0:x1, y0:y1] = False
            self._steps[0][max(x0 - 1, 0) : x1, y0:y1] = np.inf
            self._steps[1][x0:x1, max(y0 - 1, 0) : y1] = np.inf

    def near(self, shape: shapely.Polygon, reach: float) -> tuple[slice, slice]:
        """The nodes within `reach` of a rectangle, as an index."""
        left, bottom, right, top = shape.bounds
        xs, ys = self.lines
        return (
            slice(*xs.searchsorted([left - reach, right + reach])),
            slice(*ys.searchsorted([bottom - reach, top + reach])),
        )

    def distances(self, starts: Nodes) -> Distances:
        """The shortest walk to each node; infinite where there is none."""
        found = np.where(starts & self.free, 0.0, np.inf)
        while True:
            before = found.copy()
            for table, steps in ((found, self._steps[0]), (found.T, self._steps[1].T)):
                for line in range(len(steps)):
                    np.minimum(table[line + 1], table[line] + steps[line], out=table[line + 1])
                for line in reversed(range(len(steps))):
                    np.minimum(table[line], table[line + 1] + steps[line], out=table[line])
            if np.array_equal(found, before):
                return found

    def largest_region(self) -> Nodes:
        """The joined nodes that cover the most deck."""
        xs, ys = (np.gradient(each) if len(each) > 1 else np.ones(1) for each in self.lines)
        areas, unseen = np.outer(xs, ys), self.free.copy()
        largest = np.zeros_like(unseen)
        while areas[unseen].sum() > areas[largest].sum():
            start = np.zeros_like(unseen)
            start.flat[np.where(unseen, areas, 0).argmax()] = True
            region = np.isfinite(self.distances(start))
            unseen &= ~region
            if areas[region].sum() > areas[largest].sum():
                largest = region
        return largest

    def longest_walk(self, distances: Distances) -> list[tuple[float, float]]:
        """The corners of the way back to a start, from the node that is farthest from one."""
        x, y = divmod(
            int(np.where(np.isinf(distances), -1, distances).argmax()), len(self.lines[1])
        )
        corners, heading = [], (0, 0)
        while distances[x, y] > 0:
            options = [
                step
                for step in ((1, 0), (-1, 0), (0, 1), (0, -1))
                if self._leads_back(distances, x, y, *step)
            ]
            if heading not in options:
                heading = options[0]
                corners.append((x, y))
            x, y = x + heading[0], y + heading[1]
        xs, ys = self.lines
        return [(float(xs[i]), float(ys[j])) for i, j in (*corners, (x, y))]

    def _leads_back(self, distances: Distances, x: int, y: int, dx: int, dy: int) -> bool:
        if not (0 <= x + dx < distances.shape[0] and 0 <= y + dy < distances.shape[1]):
            return False
        step = self._steps[abs(dy)][min(x, x + dx), min(y, y + dy)]
        return bool(distances[x + dx, y + dy] + step <= distances[x, y] + TOLERANCE / 100)


def _lines(side: float, edges: NDArray[np.float64]) -> NDArray[np.float64]:
    inset = min(PERSON_WIDTH, side) / 2
    even = np.linspace(inset, side - inset, _EVEN_LINES)
    lines = np.concatenate([even, edges.ravel()]).clip(inset, side - inset)
    return np.unique(lines.round(7))
