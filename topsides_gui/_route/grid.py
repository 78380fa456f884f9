"""The grid on which one line is searched: a line along each face of each obstacle nearby.

Edges are tested against the obstacles themselves, so a path is clear however coarse the grid is.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from topsides_gui._route import kernel
from topsides_gui._route.regions import DECIMALS, EPSILON, Floats, Integers, Kind, Regions

_MOST_NODES = 250_000
_NEIGHBOURLY = 1.0  # a parallel leg lines up with another when the gap is at most this
_OVERHANG = 2.0  # and when it starts at most this far beyond the other's end


@dataclass(frozen=True)
class Grid:
    lines: tuple[Floats, ...]  # the sorted coordinates along x, y and z

    @classmethod
    def through(
        cls,
        required: Sequence[Sequence[float]],
        regions: Regions,
        radius: float,
        window: Floats,
        step: float,
    ) -> "Grid":
        """Faces are moved outward to a multiple of `step`, doubled until the grid is small."""
        low, high = regions.grown(radius)
        centres = regions[regions.kind == Kind.PIPE].low
        while True:
            candidates = [window, np.floor((low + EPSILON) / step) * step]
            candidates.append(np.ceil((high - EPSILON) / step) * step)
            if step < _NEIGHBOURLY / 4:
                candidates.append(centres)
            columns = np.concatenate(candidates).T
            lines = []
            for column, extra, (least, most) in zip(columns, required, window.T, strict=True):
                values = np.unique(np.concatenate([column, extra]).round(DECIMALS))
                lines.append(values[(values >= least - EPSILON) & (values <= most + EPSILON)])
            if math.prod(map(len, lines)) <= _MOST_NODES or step > np.ptp(window, axis=0).max():
                return cls(tuple(lines))
            step *= 2

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(map(len, self.lines))

    @property
    def coordinates(self) -> Floats:
        """`lines` as one padded array, for the kernel."""
        table = np.zeros((3, max(self.shape)))
        for row, line in zip(table, self.lines, strict=True):
            row[: len(line)] = line
        return table

    def between(self, axis: int, low: float, high: float) -> Floats:
        line = self.lines[axis]
        return line[(line >= low - EPSILON) & (line <= high + EPSILON)]

    def nodes_at(self, points: Floats) -> Integers:
        return np.asarray(np.ravel_multi_index(tuple(self._first(points - EPSILON).T), self.shape))

    def points_at(self, nodes: Sequence[int]) -> list[list[float]]:
        indices = np.unravel_index(nodes, self.shape)
        columns = [line[index] for line, index in zip(self.lines, indices, strict=True)]
        return [*np.column_stack(columns).tolist()]

    def flags(
        self, closed: Regions, discouraged: Regions, stacked: Regions, radius: float
    ) -> kernel.Flags:
        """The flags of every node, as the kernel describes them."""
        flags = np.zeros(self.shape, np.uint16)
        self._mark_edges(flags, closed, radius, kernel.BLOCKED)
        self._mark_edges(flags, discouraged, radius, kernel.DISCOURAGED)
        self._mark_edges(flags, stacked, radius, kernel.STACKED)
        self._mark_aligned(flags, closed[closed.kind == Kind.PIPE], radius)
        return flags.ravel()

    def _mark_edges(self, flags: kernel.Flags, regions: Regions, radius: float, bit: int) -> None:
        low, high = regions.grown(radius - EPSILON)
        inside = np.hstack([self._first(low), self._first(high)])
        for axis in range(3):
            ranges = inside.copy()
            ranges[:, axis] = np.maximum(ranges[:, axis] - 1, 0)  # the edge that leads in
            kernel.fill(flags, ranges, (regions.axes & 1 << axis) * bit)

    def _mark_aligned(self, flags: kernel.Flags, legs: Regions, radius: float) -> None:
        """A level leg lines up with one at its height; a riser with one at its x or its y."""
        beside = legs.grown(radius + _NEIGHBOURLY)
        is_along = legs.high > legs.low
        for axis, sideways in ((0, 1), (1, 0), (2, 0), (2, 1)):
            rows = is_along[:, axis]
            low, high = legs.low[rows], legs.high[rows]
            low[:, sideways], high[:, sideways] = (each[rows, sideways] for each in beside)
            low[:, axis] -= _OVERHANG
            high[:, axis] += _OVERHANG
            ranges = np.hstack([self._first(low - EPSILON), self._first(high + EPSILON)])
            kernel.fill(flags, ranges, np.full(len(ranges), kernel.ALIGNED << axis))

    def _first(self, points: Floats) -> Integers:
        """For each coordinate, the index of the first line at or beyond it."""
        indices = np.empty(points.shape, np.int64)
        for axis, line in enumerate(self.lines):
            indices[:, axis] = line.searchsorted(points[:, axis])
        return indices
