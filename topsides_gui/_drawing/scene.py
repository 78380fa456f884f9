"""One module's equipment and pipes as shapes, worked out once for all its decks."""

from collections import defaultdict
from collections.abc import Iterator, Set
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from topsides_gui._drawing.geometry import Box, Spot, footprint
from topsides_gui._drawing.pipe_paths import (
    PipeEnd,
    PipePath,
    deck_at,
    direct_path,
    part_inside,
    routed_path,
)
from topsides_gui._model import geometry
from topsides_gui._model.equipment_class import EquipmentClass, classify
from topsides_gui._model.geometry import (
    Nozzle,
    Point,
    deck_origin,
    decks_taken,
    floor_level,
    item_box,
    link_nozzle,
    nozzle_point,
    nozzles_of,
)
from topsides_gui._model.project import Item, LinkEnd, Placement, Zone
from topsides_gui._model.queries import decks_of, placements_of, zone_of
from topsides_gui._model.routes import Route, Routing
from topsides_gui._verify.assessment import Assessment


class PlacedItem(NamedTuple):
    item: Item
    at: Placement
    box: Box
    decks: range  # one placed above the top deck is shown on it, so that it can be put right
    top_deck: int  # the highest that its body reaches; any others of `decks` are only kept open
    solid: geometry.Box
    kind: EquipmentClass


class Stub(NamedTuple):
    """The part of a link that is in this module: from its item to the edge of a deck."""

    row: int
    path: PipePath  # in the direction of flow
    deck: int  # where it crosses the edge
    edge: Spot
    heading: tuple[int, int]  # outward
    far: LinkEnd
    outgoing: bool


class Scene:
    """Of a module that has decks. What has not moved since `previous` is not worked out again.

    A pipe or link that has no route in `routing` gets a direct line.
    """

    def __init__(
        self,
        assessment: Assessment,
        module_id: str,
        previous: "Scene | None" = None,
        routing: Routing | None = None,
    ) -> None:
        self.project = assessment.project
        self.module = self.project.module_by_id[module_id]
        self.decks = decks_of(self.module)
        self.plate = Box(0, 0, self.decks.length, self.decks.width)
        self.figures = assessment.figures.modules.get(module_id)
        self.violations = violations = assessment.equipment_violations.get(module_id, ())
        self.height = floor_level(self.decks, self.decks.count + 1)
        self.broken_rules = {each.rule for each in violations}
        self.broken_items: dict[str, set[str]] = {}  # with the rules that each breaks
        for violation in violations:
            for item in violation.items:
                self.broken_items.setdefault(item, set()).add(violation.rule)
        self.broken_pipes = {row for each in violations for row in each.pipes}
        self.broken_links = {row for each in assessment.violations for row in each.links}
        self.broken_areas = {area for each in violations for area in each.keep_out}
        self.routing = routing or Routing()
        self.routes = {each.row: each for each in self.routing.routes if each.module == module_id}
        self.placed: dict[str, PlacedItem] = {}
        self.on_deck: defaultdict[int, list[PlacedItem]] = defaultdict(list)
        self.paths: dict[int, PipePath] = {}  # by row, of the pipes whose items are placed
        if previous is not None and previous.decks is not self.decks:
            previous = None
        self.nozzles: dict[str, set[Nozzle]] = self._given_nozzles(previous)
        self._add_pipes(self._add_items(previous), previous)

    @cached_property
    def stubs(self) -> list[Stub]:
        return list(self._stubs())

    def still_part(self, moving: Set[str]) -> "Scene":
        """What a drag of these items leaves as it is, as if nothing were broken."""
        part = self._part(self.placed.keys() - moving, moving, attached=False)
        part.broken_items, part.broken_areas, part.stubs = {}, set(), []
        return part

    def live_part(self, moving: Set[str]) -> "Scene":
        """The rest, to be drawn over the still part."""
        return self._part(self.broken_items.keys() | moving, moving, attached=True)

    def _part(self, items: Set[str], moving: Set[str], attached: bool) -> "Scene":
        part, pipes = copy(self), self.module.pipes
        part.on_deck = defaultdict(list)
        for deck, placed in self.on_deck.items():
            part.on_deck[deck] = [each for each in placed if each.item.id in items]
        part.paths = {
            row: path
            for row, path in self.paths.items()
            if (pipes[row].source in moving or pipes[row].target in moving) == attached
        }
        return part

    def _add_items(self, previous: "Scene | None") -> set[str]:
        """Returns the ids of those that have not moved."""
        placements, unmoved = placements_of(self.project, self.module.id), set()
        known = previous.placed if previous else {}
        for item in self.module.equipment:
            if at := placements.get(item.id):
                if (placed := known.get(item.id)) and placed.at is at and placed.item is item:
                    unmoved.add(item.id)
                else:
                    placed = self._place(item, at)
                self.placed[item.id] = placed
                for deck in placed.decks:
                    self.on_deck[deck].append(placed)
        return unmoved

    def _place(self, item: Item, at: Placement) -> PlacedItem:
        shown = at if at.deck <= self.decks.count else replace(at, deck=self.decks.count)
        taken = body = decks_taken(item, shown.deck, self.decks)
        if item.open_above:
            body = decks_taken(replace(item, open_above=False), shown.deck, self.decks)
        solid = item_box(item, shown, self.decks)
        return PlacedItem(item, at, footprint(item, at), taken, body[-1], solid, classify(item))

    def _given_nozzles(self, previous: "Scene | None") -> dict[str, set[Nozzle]]:
        """By item: the ends of pipes and links whose place in plan is stated."""
        if (
            previous is not None
            and previous.module.id == self.module.id
            and previous.module.pipes is self.module.pipes
            and previous.project.links is self.project.links
        ):
            return previous.nozzles
        ends = [
            (item, nozzle)
            for pipe in self.module.pipes
            for item, nozzle in zip((pipe.source, pipe.target), nozzles_of(pipe), strict=True)
        ]
        ends += [
            (end.item, nozzle)
            for link in self.project.links
            for end, nozzle in zip((link.source, link.target), nozzles_of(link), strict=True)
            if end.module == self.module.id
        ]
        given: dict[str, set[Nozzle]] = {}
        for item, nozzle in ends:
            if nozzle.along is not None or nozzle.across is not None:
                given.setdefault(item, set()).add(nozzle)
        return given

    def _add_pipes(self, unmoved: Set[str], previous: "Scene | None") -> None:
        known_paths, known_routes = (previous.paths, previous.routes) if previous else ({}, {})
        known_pipes = previous.module.pipes if previous else ()
        for row, pipe in enumerate(self.module.pipes):
            route = self.routes.get(row)
            is_same = (
                row in known_paths and known_pipes[row] is pipe and known_routes.get(row) is route
            )
            if is_same and pipe.source in unmoved and pipe.target in unmoved:
                self.paths[row] = known_paths[row]
            elif pipe.source not in self.placed or pipe.target not in self.placed:
                continue
            elif route:
                self.paths[row] = routed_path(route.points, route.diameter, self.decks)
            else:
                start, end = nozzles_of(pipe)
                ends = self.pipe_end(pipe.source, start), self.pipe_end(pipe.target, end)
                self.paths[row] = direct_path(*ends)

    def pipe_end(self, item_id: str, nozzle: Nozzle) -> PipeEnd:
        item, at, box, taken, top_deck, *_ = self.placed[item_id]
        point = nozzle_point(item, at, self.decks, nozzle)
        if nozzle.along is not None or nozzle.across is not None:
            box = Box(point.x, point.y, point.x, point.y)
        deck = top_deck if top_deck == taken.start else min(deck_at(self.decks, point.z), top_deck)
        return PipeEnd(point, deck, box)

    def _stubs(self) -> Iterator[Stub]:
        routes = {each.row: each for each in self.routing.routes if each.module is None}
        zone = zone_of(self.project, self.module.id)
        for row, link in enumerate(self.project.links):
            outgoing = link.source.module == self.module.id
            near, far = (link.source, link.target) if outgoing else (link.target, link.source)
            if near.module != self.module.id or near.item not in self.placed:
                continue
            if zone and row in routes:
                yield self._routed_stub(routes[row], zone, far, outgoing)
            else:
                end = self.pipe_end(near.item, nozzles_of(link)[not outgoing])
                yield self._direct_stub(row, end, far, outgoing)

    def _routed_stub(self, route: Route, zone: Zone, far: LinkEnd, outgoing: bool) -> Stub:
        flow = 1 if outgoing else -1
        aft, starboard = deck_origin(self.decks, zone)
        outward = [Point(x - aft, y - starboard, z) for x, y, z in route.points[::flow]]
        inside = part_inside(outward, self.plate)
        (x, y, z), beyond = inside[-1], outward[len(inside) - 1]
        heading = _main_direction(beyond.x - x, beyond.y - y)
        path = routed_path(inside[::flow], route.diameter, self.decks)
        return Stub(route.row, path, deck_at(self.decks, z), (x, y), heading, far, outgoing)

    def _direct_stub(self, row: int, end: PipeEnd, far: LinkEnd, outgoing: bool) -> Stub:
        flow = 1 if outgoing else -1
        (x, y, z), reach = end.nozzle, self.plate.length + self.plate.width
        east, north = heading = self._heading(end.nozzle, far) or (flow, 0)
        beyond = x + east * reach, y + north * reach
        start, edge = end.area.nearest(*beyond), self.plate.nearest(*beyond)
        edge = (edge[0], start[1]) if east else (start[0], edge[1])
        points = [Point(*start, z), Point(*edge, z)][::flow]
        path = PipePath(points, [(end.deck, [start, edge][::flow])], ())
        return Stub(row, path, end.deck, edge, heading, far, outgoing)

    def _heading(self, start: Point, far: LinkEnd) -> tuple[int, int] | None:
        here, there = zone_of(self.project, self.module.id), zone_of(self.project, far.module)
        if here is None or there is None:
            return None
        aft, starboard = deck_origin(self.decks, here)
        goal = link_nozzle(self.project, far, Nozzle()) or there
        return _main_direction(goal.x - aft - start.x, goal.y - starboard - start.y)


def _main_direction(x: float, y: float) -> tuple[int, int]:
    return (1 if x > 0 else -1, 0) if abs(x) > abs(y) else (0, 1 if y > 0 else -1)
