"""Routes many lines through one space: the large ones first, then rip up and retry."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

import numpy as np

from topsides_gui._model.routes import CLEARANCE
from topsides_gui._route.kernel import BEND_COST
from topsides_gui._route.regions import Kind, Path, Region, Regions, path_length
from topsides_gui._route.request import End, Request
from topsides_gui._route.search import EXACT, ROUGH, find_path

_PASSES = 2
_SPARE_SEARCHES = 40  # retrying takes at most these, and one more for each line
_FAILURE_EFFORT = 10  # a search that fails counts as this many, since it visits its whole grid
_MOST_RIPPED = 4  # lines that are taken out to let one through
# A line is retried if it costs this much more than it would alone: a share, plus metres.
_TOLERATED_SHARE, _TOLERATED_METRES = 0.03, 0.5

Laid = Mapping[int, Mapping[int, Path]]
"""For each given nozzle: the fixed routes that a line may follow from it, by their owner."""


class Stopped(Exception):
    """The caller asked for the routing to stop."""


class Router:
    """`fixed` holds every obstacle but the lines to route, which own regions by their rows."""

    def __init__(
        self,
        requests: Sequence[Request],
        fixed: Regions,
        laid: Laid,
        should_stop: Callable[[], bool],
    ) -> None:
        ordered = sorted(requests, key=_priority)
        self.requests = {request.row: request for request in ordered}
        self._fixed, self._should_stop, self._laid = fixed, should_stop, laid
        self._reserved = Regions.of(
            Region(Kind.NOZZLE, end.point, end.point, end.nozzle, request.radius + CLEARANCE)
            for request in ordered
            for end in request.ends
            if end.nozzle is not None
        )
        self._rows_at: dict[int, list[int]] = {}
        for request in ordered:
            for end in request.ends:
                if end.nozzle is not None:
                    self._rows_at.setdefault(end.nozzle, []).append(request.row)
        self._searches = 0
        self.paths: dict[int, Path] = {}
        self._legs = Regions.of(())
        self._alone: dict[int, Path | None] = {}

    def run(self) -> None:
        for row in self.requests:
            self._alone[row] = self._find(row, self._fixed, {}, ROUGH)
            if self._alone[row]:
                self._route(row)
        most_searches = self._searches + _SPARE_SEARCHES + len(self.requests)
        for _ in range(_PASSES):
            improved = False
            for row in sorted(self.requests, key=lambda each: each in self.paths):
                if self._searches < most_searches and self._is_poor(row):
                    improved |= self._retry(row)
            if not improved:
                break

    def blockers(self, row: int) -> list[int]:
        """The lines that lie in the way that this one would take if it were alone."""
        return sorted(set(self._in_way(row, self._legs).owner.tolist()) - {row})

    def _in_way(self, row: int, regions: Regions) -> Regions:
        radius, in_way = self.requests[row].radius, np.zeros(len(regions), dtype=bool)
        for leg in pairwise(self._alone[row] or ()):
            in_way |= regions.overlapping(np.sort(leg, axis=0), radius)
        return regions[in_way]

    def _is_poor(self, row: int) -> bool:
        alone, path = self._alone[row], self.paths.get(row)
        if alone is None or path is None:
            return alone is not None
        return _cost(path) > (1 + _TOLERATED_SHARE) * _cost(alone) + _TOLERATED_METRES

    def _retry(self, row: int) -> bool:
        """Route this line before those in its way, and keep the result if it is better."""
        blockers = sorted(self.blockers(row), key=lambda each: _priority(self.requests[each]))
        if len(blockers) > (_MOST_RIPPED if row in self.paths else 2 * _MOST_RIPPED):
            return False
        if any(self.requests[row].crowded_end(self.requests[each]) for each in blockers):
            return False
        rows = [row, *blockers]
        paths, legs, before = dict(self.paths), self._legs, self._score(rows)
        for each in rows:
            self.paths.pop(each, None)
        self._legs = legs[~legs.owned_by(Kind.PIPE, rows)]
        for done, each in enumerate(rows, start=1):
            self._route(each)
            if self._score(rows[:done], rows[done:]) >= before:
                self.paths, self._legs = paths, legs
                return False
        return True

    def _score(self, rows: Sequence[int], to_come: Sequence[int] = ()) -> tuple[int, float, float]:
        """The number and size of the lines with no route, and the cost of the others.

        Those to come count as if they were alone.
        """
        paths = {row: self.paths.get(row) for row in rows} | {r: self._alone[r] for r in to_come}
        missing = [self.requests[row].radius for row, path in paths.items() if not path]
        cost = sum(self.requests[row].radius * _cost(path) for row, path in paths.items() if path)
        return len(missing), round(sum(missing), 6), round(cost, 6)

    def _route(self, row: int) -> None:
        """Keep clear of the nozzles of lines that come later, unless that leaves no way."""
        request, regions = self.requests[row], Regions.joined([self._fixed, self._legs])
        reserved = self._reserved
        for end in request.ends:
            if end.nozzle is not None:
                reserved = reserved[~reserved.overlapping(end.bounds, request.radius)]
        path = self._find(row, Regions.joined([regions, reserved]), self.paths)
        if not path and self._in_way(row, reserved) and not self.blockers(row):
            path = self._find(row, regions, self.paths)
        if path:
            self.paths[row] = path
            self._legs = Regions.joined([self._legs, Regions.along(path, request.radius, row)])

    def _find(
        self, row: int, regions: Regions, paths: Mapping[int, Path], weight: float = EXACT
    ) -> Path | None:
        if self._should_stop():
            raise Stopped
        request = self.requests[row]
        start, end = (self._siblings(each, paths) for each in request.ends)
        path = find_path(request, regions, (start, end), weight)
        self._searches += 1 if path else _FAILURE_EFFORT
        return path

    def _siblings(self, end: End, paths: Mapping[int, Path]) -> dict[int, Path]:
        if end.nozzle is None:
            return {}
        siblings = dict(self._laid.get(end.nozzle, {}))
        for row in self._rows_at[end.nozzle]:
            if path := paths.get(row):
                starts_here = self.requests[row].start.nozzle == end.nozzle
                siblings[row] = path if starts_here else path[::-1]
        return siblings


def _priority(request: Request) -> tuple[float, bool, float, int]:
    """Large lines first. Among equals, gravity lines, then short ones: they have least choice."""
    distance = path_length((request.start.point, request.end.point))
    return -request.radius, request.may_rise, round(distance, 3), request.row


def _cost(path: Path) -> float:
    return path_length(path) + BEND_COST * (len(path) - 2)
