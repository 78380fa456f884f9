"""The cheapest path for one line among fixed obstacles."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from topsides_gui._model.geometry import Point
from topsides_gui._model.routes import CLEARANCE
from topsides_gui._route import kernel
from topsides_gui._route.grid import Grid
from topsides_gui._route.rays import RayCaster, Rays, end_coordinates
from topsides_gui._route.regions import (
    ALONG_X,
    EPSILON,
    FAR,
    Floats,
    Kind,
    Path,
    Region,
    Regions,
    rounded,
)
from topsides_gui._route.request import End, Request

Siblings = tuple[Mapping[int, Path], Mapping[int, Path]]
"""For the start and for the end: the routes that share its nozzle, each led from that nozzle."""

# How far the search looks beyond the two ends, and the step of its grid. The next is tried when one
# fails. The last step is fine enough for a gap that the pipe only just fits.
_ATTEMPTS = ((2.6, 0.1), (7.0, 0.1), (30.0, 0.005))

# Weights on the heuristic. The exact one only breaks ties, for the path that is further on.
EXACT, ROUGH = 1.002, 1.2


def find_path(
    request: Request, regions: Regions, siblings: Siblings = ({}, {}), weight: float = EXACT
) -> Path | None:
    for margin, step in _ATTEMPTS:
        if path := _Search(request, regions, siblings, margin, step).run(weight):
            return path
    return None


def enclosed_end(request: Request, regions: Regions) -> tuple[End, Regions] | None:
    """An end that no leg can leave, and what is in the way."""
    search = _Search(request, regions, ({}, {}), *_ATTEMPTS[-1])
    for end, rays in zip(request.ends, search.cast(), strict=True):
        if not rays.lead_out:
            return end, search.walls_round(end)
    return None


class _Search:
    def __init__(
        self, request: Request, regions: Regions, siblings: Siblings, margin: float, step: float
    ) -> None:
        self._request, self._siblings = request, siblings
        window, radius = _window(request, margin), request.radius
        near = Regions.joined([regions[regions.overlapping(window, radius)], request.regions])
        nozzles = [end.nozzle for end in request.ends if end.nozzle is not None]
        near = near[~near.owned_by(Kind.NOZZLE, nozzles)]
        is_open = near.owned_by(Kind.SERVICE, [end.item for end in request.ends])
        is_open |= near.kind == Kind.DISCOURAGED
        self._closed, self._discouraged = near[~is_open], near[is_open]
        self._grid = Grid.through(self._required_lines(), near, radius, window, step)

    def run(self, weight: float) -> Path | None:
        request, grid = self._request, self._grid
        if path := self._straight_across():
            return path
        starts, goals = self.cast()
        if not (starts.lead_out and goals.lead_out):
            return None
        rays = starts.rays + goals.rays
        nodes = grid.nodes_at(np.concatenate([starts.origins, goals.origins]))
        ray_figures = np.column_stack(
            [
                [ray.cost for ray in rays],
                np.concatenate([starts.free_lengths, goals.free_lengths]),
                np.concatenate([starts.least_lengths, goals.least_lengths]),
                [0.0 if ray.is_end_leg else request.shortest_leg for ray in rays],
            ]
        )
        first, last, between = kernel.cheapest_path(
            grid.coordinates,
            np.array(grid.shape),
            grid.flags(self._closed, self._discouraged, self._taken_lanes(), request.radius),
            np.column_stack([nodes, np.concatenate([starts.directions, goals.directions])]),
            ray_figures,
            len(starts.rays),
            _target(request),
            request.shortest_leg,
            request.may_rise,
            weight,
        )
        if not between:
            return None
        start, goal = rays[first], rays[last]
        middle = grid.points_at(between[::-1])
        return _corners([*start.lead, start.origin, *middle, goal.origin, *goal.lead[::-1]])

    def cast(self, through_both: bool = False) -> tuple[Rays, Rays]:
        """The rays of the start and of the end. Those of the end point against the flow."""
        request = self._request
        start, end = (
            RayCaster(self._grid, self._closed, request.radius, own, siblings).cast(
                banned=None if request.may_rise else rising, through=other if through_both else None
            )
            for own, other, siblings, rising in zip(
                request.ends, request.ends[::-1], self._siblings, (4, 5), strict=True
            )
        )
        return start, end

    def walls_round(self, end: End) -> Regions:
        """What is too near the nozzle itself, or else too near the sides of its item."""
        closed, radius = self._closed, self._request.radius
        walls = closed[(closed.kind != Kind.STRUCTURE) & ~closed.owned_by(Kind.ITEM, [end.item])]
        low, high = np.array(end.bounds)
        gap = np.array([radius + CLEARANCE] * 2 + [0.0])
        if end.nozzle is None or not walls.overlapping((low, high), radius).any():
            low[:2], high[:2] = end.box.low[:2], end.box.high[:2]
            low, high = low - gap, high + gap
        return walls[walls.overlapping((low, high), radius)]

    def _straight_across(self) -> Path | None:
        """One leg between two items that are too close for the search to find a node between."""
        request = self._request
        if request.start.item == request.end.item:
            return None
        first, second = np.array(request.start.box), np.array(request.end.box)
        if np.maximum(first[0] - second[1], second[0] - first[1]).max() > 2 * request.radius + 0.4:
            return None
        starts, goals = self.cast(through_both=True)
        facing = {
            _line_of(ray.origin, ray.direction ^ 1): ray for ray in goals.rays if not ray.lead
        }
        found = []
        for ray, free_length in zip(starts.rays, starts.free_lengths, strict=True):
            goal = None if ray.lead else facing.get(_line_of(ray.origin, ray.direction))
            if goal is not None:
                axis, sign = ray.direction >> 1, 1 - 2 * (ray.direction & 1)
                length = sign * (goal.origin[axis] - ray.origin[axis])
                if EPSILON < length <= free_length + EPSILON:
                    path = rounded(ray.origin), rounded(goal.origin)
                    found.append((length + ray.cost + goal.cost, path))
        return min(found)[1] if found else None

    def _taken_lanes(self) -> Regions:
        """The whole length and height of the rack, at the y of each lane that is in use."""
        if (run := self._request.rack_run) is None:
            return Regions.of(())
        legs = self._closed[self._closed.kind == Kind.PIPE]
        return Regions.of(
            Region(Kind.PIPE, (-FAR, low[1], -FAR), (FAR, low[1], FAR), -1, margin, ALONG_X)
            for low, high, margin in zip(legs.low, legs.high, legs.margin, strict=True)
            if low[0] < high[0] and run.rack.starboard <= low[1] <= run.rack.port
        )

    def _required_lines(self) -> list[list[float]]:
        request = self._request
        start, end = (end_coordinates(each, request.radius) for each in request.ends)
        required = [start[axis] + end[axis] for axis in range(3)]
        for point in (p for group in self._siblings for path in group.values() for p in path):
            for line, value in zip(required, point, strict=True):
                line.append(value)
        if request.rack_run:
            required[2] += request.rack_run.tiers
        return required


def _window(request: Request, margin: float) -> Floats:
    """The low and the high corner of the space to search."""
    corners = np.array([corner for end in request.ends for corner in (*end.box, end.point)])
    low, high = corners.min(axis=0), corners.max(axis=0)
    if request.rack_run:
        rack = request.rack_run.rack
        low[1], high[1] = min(low[1], rack.port - margin), max(high[1], rack.starboard + margin)
    corners = np.array([np.floor(10 * (low - margin)), np.ceil(10 * (high + margin))]) / 10
    return np.asarray(corners.clip(*np.array(request.limits)))


def _target(request: Request) -> Floats:
    run = request.rack_run
    by_way_of = (run.target_span, run.rack) if run else ((-FAR, FAR), (-FAR, FAR))
    return np.array([*zip(*request.end.bounds, strict=True), *by_way_of], dtype=float)


def _line_of(origin: Sequence[float], direction: int) -> tuple[float, ...]:
    return direction, *(value for axis, value in enumerate(origin) if axis != direction >> 1)


def _corners(points: Iterable[Sequence[float]]) -> Path:
    """Without the points where the path goes straight on."""
    corners: list[Point] = []
    for point in map(rounded, points):
        if len(corners) >= 2 and sum(a != b for a, b in zip(corners[-2], point, strict=True)) <= 1:
            corners.pop()
        if not corners or corners[-1] != point:
            corners.append(point)
    return tuple(corners)
