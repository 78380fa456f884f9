"""Checks routes against their definition. A fault here does not make a layout invalid."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from topsides_gui._model.project import Link, Module, Pipe, Placements, Project, Zone
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import decks_of, equipped_modules, placements_of, zone_of
from topsides_gui._model.routes import (
    BEAM_DEPTH,
    CLEARANCE,
    Rack,
    Route,
    diameter_of,
    line_label,
    pipe_rack,
)
from topsides_gui._model.wording import metres
from topsides_gui._verify.route_solids import (
    PlacedModule,
    Solid,
    Vector,
    holds,
    spanning,
    too_close,
)
from topsides_gui._verify.violation import Violation


def check_routes(project: Project, routes: Sequence[Route]) -> list[Violation]:
    """The faults of the routes. The items at their ends must have a place."""
    faults, placed = [], []
    for module in equipped_modules(project):
        placements = placements_of(project, module.id)
        faults += check_pipes(module, placements, [r for r in routes if r.module == module.id])
        if zone := zone_of(project, module.id):
            placed.append((module, placements, zone))
    return faults + check_links(project.links, placed, pipe_rack(project), routes)


def check_pipes(module: Module, placements: Placements, routes: Sequence[Route]) -> list[Violation]:
    """Of one module's routes."""
    place = PlacedModule(module, placements)
    pipes = [_pipe_run(place, route) for route in routes]
    faults = [fault for pipe in pipes for fault in (*_own_faults(pipe), *_outline_faults(pipe))]
    return [*faults, *_obstacle_faults(pipes, [place]), *_clashes(pipes, [])]


def check_links(
    links: Sequence[Link],
    modules: Iterable[tuple[Module, Placements, Zone]],
    rack: Rack,
    routes: Sequence[Route],
) -> list[Violation]:
    """Of the links among `routes`. The other routes are only obstacles."""
    places = {}
    for module, placements, zone in modules:
        decks = decks_of(module)
        corner = zone.x - decks.length / 2, zone.y - decks.width / 2
        places[module.id] = PlacedModule(module, placements, *corner)
    runs = [_link_run(places, links[r.row], r) for r in routes if r.module is None]
    pipes = [_pipe_run(places[r.module], r) for r in routes if r.module in places]
    faults = [fault for run in runs for fault in (*_own_faults(run), *_rack_faults(run, rack))]
    return [*faults, *_obstacle_faults(runs, places.values()), *_clashes(runs, pipes)]


class _End(NamedTuple):
    place: PlacedModule
    item: str
    height: float | None
    along: float | None
    across: float | None

    @property
    def owner(self) -> tuple[str, str]:
        return self.place.module.id, self.item

    @property
    def given_point(self) -> Vector | None:
        if self.along is None and self.across is None:
            return None
        level = self.place.nozzle_level(self.item, self.height)
        return self.place.point_on(self.item, self.along or 0.0, self.across or 0.0, level)

    def accepts(self, point: Vector) -> bool:
        if given := self.given_point:
            return math.dist(point, given) <= TOLERANCE
        body, level = self.place.body(self.item), self.place.nozzle_level(self.item, self.height)
        from_faces = [abs(point[axis] - face[axis]) for axis in (0, 1) for face in body[:2]]
        return (
            abs(point[2] - level) <= TOLERANCE
            and holds(body, (point[0], point[1], body.low[2]))
            and min(*from_faces, abs(level - body.high[2])) <= TOLERANCE
        )


@dataclass(frozen=True)
class _Run:
    """A route with its line, in the coordinates of its ends' modules."""

    route: Route
    line: Pipe | Link
    places: tuple[PlacedModule, PlacedModule]
    items: tuple[str, str]
    points: Sequence[Vector]

    @cached_property
    def ends(self) -> tuple[_End, _End]:
        line = self.line
        return (
            _End(
                self.places[0], self.items[0], line.from_height, line.from_along, line.from_across
            ),
            _End(self.places[1], self.items[1], line.to_height, line.to_along, line.to_across),
        )

    @cached_property
    def legs(self) -> list[Solid]:
        return [spanning(*ends, diameter_of(self.line) / 2) for ends in pairwise(self.points)]

    def fault(self, rule: str, what: str, amount: float = 1.0) -> Violation:
        module, rows = self.route.module, (self.route.row,)
        return Violation(
            rule=rule,
            message=f"The route of {line_label(self.line)} {what}.",
            amount=amount,
            module=module,
            pipes=() if module is None else rows,
            links=rows if module is None else (),
        )


def _pipe_run(place: PlacedModule, route: Route) -> _Run:
    pipe = place.module.pipes[route.row]
    points = [(place.x + x, place.y + y, z) for x, y, z in route.points]
    return _Run(route, pipe, (place, place), (pipe.source, pipe.target), points)


def _link_run(places: Mapping[str, PlacedModule], link: Link, route: Route) -> _Run:
    ends = places[link.source.module], places[link.target.module]
    return _Run(route, link, ends, (link.source.item, link.target.item), route.points)


def _own_faults(run: _Run) -> Iterator[Violation]:
    axes = [[axis for axis in range(3) if leg.high[axis] > leg.low[axis]] for leg in run.legs]
    if not axes or any(len(each) != 1 for each in axes) or any(a == b for a, b in pairwise(axes)):
        yield run.fault("route_shape", "is not made of right-angled legs along the axes")
        return
    if abs(run.route.diameter - diameter_of(run.line)) > TOLERANCE:
        yield run.fault("route_diameter", f"should be {metres(diameter_of(run.line))} wide")
    for end, point in zip(run.ends, (run.points[0], run.points[-1]), strict=True):
        if not end.accepts(point):
            yield run.fault("route_end", f"does not end at its nozzle on {end.item}")
    rise = max(later[2] - earlier[2] for earlier, later in pairwise(run.points))
    if run.line.min_drop is not None and rise > TOLERANCE:
        yield run.fault("route_rise", f"rises by {metres(rise)}, but flows by gravity", rise)
    for leg in run.legs[1:-1]:
        if leg.low[2] == leg.high[2] and any(_is_in_floor(leg, place) for place in run.places):
            yield run.fault(
                "route_level", f"runs level at {metres(leg.low[2])}, in or near a floor"
            )


def _is_in_floor(leg: Solid, place: PlacedModule) -> bool:
    bottom, top = leg.low[2] - leg.gap + TOLERANCE, leg.low[2] + leg.gap - TOLERANCE
    low, high, _ = place.outline
    is_over = all(leg.low[axis] < high[axis] and leg.high[axis] > low[axis] for axis in (0, 1))
    floors = map(place.floor, range(2, place.decks.count + 1))
    return bottom < 0 or (is_over and any(f - BEAM_DEPTH < top and bottom < f for f in floors))


def _outline_faults(run: _Run) -> Iterator[Violation]:
    if not all(holds(run.places[0].outline, point) for point in run.points):
        yield run.fault("route_outline", "leaves its module")


def _rack_faults(run: _Run, rack: Rack) -> Iterator[Violation]:
    """Outside the rack, a leg is in one of its two modules or between that one and the rack."""
    for leg in run.legs:
        edges = list(rack)
        for low, high, _ in (place.outline for place in run.places):
            if low[0] - TOLERANCE <= leg.low[0] and leg.high[0] <= high[0] + TOLERANCE:
                edges += low[1], high[1]
        if leg.low[1] < min(edges) - TOLERANCE or leg.high[1] > max(edges) + TOLERANCE:
            yield run.fault("route_rack", "does not go by way of the pipe rack")
            return


def _obstacle_faults(runs: Sequence[_Run], places: Iterable[PlacedModule]) -> Iterator[Violation]:
    obstacles = [obstacle for place in places for obstacle in place.obstacles()] if runs else []
    legs = [(run, index) for run in runs for index in range(len(run.legs))]
    solids = [run.legs[index] for run, index in legs]
    for row, column, short in too_close(solids, [obstacle.solid for obstacle in obstacles]):
        (run, index), obstacle = legs[row], obstacles[column]
        is_end_leg = index == 0, index == len(run.legs) - 1
        if not any(
            end.owner == obstacle.item and (ends_here or obstacle.rule == "route_service")
            for end, ends_here in zip(run.ends, is_end_leg, strict=True)
        ):
            yield run.fault(obstacle.rule, f"is {metres(short)} too near {obstacle.name}", short)


def _clashes(runs: Sequence[_Run], others: Sequence[_Run]) -> Iterator[Violation]:
    """Among `runs`, and between them and `others`. Of two runs, the later one is blamed."""
    legs = [(run, index) for run in (*others, *runs) for index in range(len(run.legs))]
    solids = [run.legs[index] for run, index in legs]
    first = sum(len(run.legs) for run in others)
    padded = [solid._replace(gap=solid.gap + CLEARANCE) for solid in solids[first:]]
    for row, column, short in too_close(padded, solids):
        (run, index), (other, other_index) = legs[first + row], legs[column]
        if column < first + row and run is not other:
            shared = _shared_legs(run, other)
            if not any(index in own and other_index in theirs for own, theirs in shared):
                what = f"is {metres(short)} too near that of {line_label(other.line)}"
                yield run.fault("route_clash", what, short)


def _shared_legs(run: _Run, other: _Run) -> Iterator[tuple[list[int], list[int]]]:
    """For each given nozzle of both: the legs of each that begin on the way that they share."""
    for end, step in zip(run.ends, (1, -1), strict=True):
        for other_end, other_step in zip(other.ends, (1, -1), strict=True):
            point, other_point = end.given_point, other_end.given_point
            if not (point and other_point and end.owner == other_end.owner):
                continue
            if math.dist(point, other_point) <= TOLERANCE:
                path, other_path = run.points[::step], other.points[::other_step]
                shared, outline = _shared_length(path, other_path), end.place.outline
                yield (
                    _legs_within(path, step, shared, outline),
                    _legs_within(other_path, other_step, shared, outline),
                )


def _shared_length(first: Sequence[Vector], second: Sequence[Vector]) -> float:
    shared = 0.0
    for (start, one), (_, other) in zip(pairwise(first), pairwise(second), strict=False):
        lengths, apart = (math.dist(start, one), math.dist(start, other)), math.dist(one, other)
        if apart > abs(lengths[0] - lengths[1]) + TOLERANCE:  # they go different ways
            break
        shared += min(lengths)
        if apart > TOLERANCE:
            break
    return shared


def _legs_within(path: Sequence[Vector], step: int, length: float, outline: Solid) -> list[int]:
    """Those that begin within `length` of the nozzle and in its module: a lane is never shared."""
    indices = range(len(path) - 1)[::step]
    begins = accumulate((math.dist(*leg) for leg in pairwise(path)), initial=0.0)
    return [
        index
        for index, begin, point in zip(indices, begins, path, strict=False)
        if begin <= length + TOLERANCE and holds(outline, point)
    ]
