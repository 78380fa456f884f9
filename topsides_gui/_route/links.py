"""Routes the links, in the plan's coordinates, by way of the pipe rack."""

from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise

import numpy as np

from topsides_gui._model.geometry import Box, Point, deck_origin, nozzles_of
from topsides_gui._model.project import Landmark, LinkEnd, Module, Zone
from topsides_gui._model.routes import (
    CLEARANCE,
    HEADROOM,
    Rack,
    Route,
    Routing,
    diameter_of,
    line_label,
)
from topsides_gui._model.shapes.plant import NOMINAL_BLOCK_HEIGHT
from topsides_gui._route.jobs import LinksJob
from topsides_gui._route.lines import Space, route_lines
from topsides_gui._route.module_space import ModuleSpace, NoRoute, Numbering
from topsides_gui._route.regions import (
    ALONG_X,
    ALONG_Y,
    FAR,
    Kind,
    Path,
    Region,
    Regions,
    shifted,
)
from topsides_gui._route.request import RackRun, Request

_TIERS = 3.0, 5.0, 7.0, 9.0  # they leave headroom under the rack, and room to cross between them
_ROOM_BESIDE_LANDMARK = 1.5
_ROOM_OVERHEAD = 10.0


def route_links(
    job: LinksJob, pipes: Mapping[str | None, Routing], should_stop: Callable[[], bool]
) -> Routing:
    """`pipes` holds the routes of the modules' own pipes, by module id."""
    plan = _Plan(job, pipes)
    return route_lines(None, job.links, plan.request_for, plan.space, should_stop)


class _Plan:
    """The modules in their zones. To a link, each module but its own two is one solid box."""

    def __init__(self, job: LinksJob, pipes: Mapping[str | None, Routing]) -> None:
        self._job = job
        self._numbering = Numbering(first=len(job.links))  # a link's own number is its row
        self._spaces: dict[str, ModuleSpace] = {}
        self._laid: dict[int, dict[int, Path]] = {}
        linked = {end.module for link in job.links for end in (link.source, link.target)}
        solids, parts = [], [Regions.of(self._landmarks())]
        for module_job, zone in job.modules:
            if zone is None:
                continue
            module, box = module_job.module, _box_of(zone, NOMINAL_BLOCK_HEIGHT)
            if module.decks:
                origin = Point(*deck_origin(module.decks, zone))
                space = self._spaces[module.id] = ModuleSpace(module_job, origin, self._numbering)
                routes = pipes.get(module.id, Routing()).routes
                radius = max((route.diameter / 2 for route in routes), default=0.0)
                low, high = space.bounds
                box = Box(low, high._replace(z=high.z + radius))
                if module.id in linked:
                    parts.append(Regions.of(space.regions()))
                    parts += [self._lay(module, route) for route in routes]
            solids.append(Region(Kind.SOLID, *box, self._number_of(module.id), CLEARANCE))
        self.space = Space(Regions.joined(parts), self._numbering, self._laid)
        self._solids = Regions.of(solids)
        self._top = max((solid.high[2] for solid in solids), default=0.0) + _ROOM_OVERHEAD

    def request_for(self, row: int) -> Request:
        link, rack = self._job.links[row], self._job.rack
        source, target = self._space_of(link.source), self._space_of(link.target)
        first, last = nozzles_of(link)
        start, end = source.end(link.source.item, first), target.end(link.target.item, last)
        radius, top = diameter_of(link) / 2, max(self._top, start.point.z, end.point.z)
        corridors = [_corridor(space.bounds, rack) for space in (source, target)]
        corners = np.array(corridors).reshape(-1, 3)
        low, high = Point(*corners.min(axis=0)), Point(*corners.max(axis=0))
        limits = Box(low._replace(z=0.0), high._replace(z=top))
        own = [*_walls(corridors, rack), *_tier_regions(rack, radius)]
        for space, corridor in zip((source, target), corridors, strict=True):
            own += space.floors(*corridor)
            own += space.floors(Point(-FAR, rack.starboard), Point(FAR, rack.port))
        own_numbers = [self._number_of(each.module) for each in (link.source, link.target)]
        others = self._solids[~self._solids.owned_by(Kind.SOLID, own_numbers)]
        return Request(
            row=row,
            radius=radius,
            start=start,
            end=end,
            may_rise=link.min_drop is None,
            limits=limits,
            regions=Regions.joined([Regions.of(own), others[others.overlapping(limits, radius)]]),
            rack_run=RackRun(rack, (target.bounds.low.x, target.bounds.high.x), _TIERS),
        )

    def _lay(self, module: Module, route: Route) -> Regions:
        """The legs of a module's own pipe. A link may follow it from a nozzle that they share."""
        space, pipe = self._spaces[module.id], module.pipes[route.row]
        path = tuple(shifted(point, space.bounds.low) for point in route.points)
        owner = self._numbering.of(line_label(pipe), module.id, route.row)
        ends = zip((pipe.source, pipe.target), nozzles_of(pipe), (path, path[::-1]), strict=True)
        for item, nozzle, from_there in ends:
            if (number := space.end(item, nozzle).nozzle) is not None:
                self._laid.setdefault(number, {})[owner] = from_there
        return Regions.along(path, route.diameter / 2, owner)

    def _number_of(self, module_id: str) -> int:
        return self._numbering.of(f"module {module_id}")

    def _space_of(self, end: LinkEnd) -> ModuleSpace:
        if end.module not in self._spaces:
            raise NoRoute(f"Module {end.module} has no zone yet.")
        return self._spaces[end.module]

    def _landmarks(self) -> Iterator[Region]:
        """A landmark has no height, so lanes go round it. One that spans the rack is crossed."""
        rack = self._job.rack
        for landmark in self._job.landmarks:
            low, high = _box_of(landmark, FAR)
            if max(low.y - rack.starboard, rack.port - high.y) >= _ROOM_BESIDE_LANDMARK:
                yield Region(Kind.SOLID, low, high, self._numbering.of(landmark.id), CLEARANCE)


def _box_of(area: Zone | Landmark, height: float) -> Box:
    return Box(
        Point(area.x - area.length / 2, area.y - area.width / 2, 0.0),
        Point(area.x + area.length / 2, area.y + area.width / 2, height),
    )


def _corridor(module: Box, rack: Rack) -> Box:
    """The module's outline, stretched across the ship until it covers the rack."""
    return Box(
        Point(module.low.x, min(module.low.y, rack.starboard), -FAR),
        Point(module.high.x, max(module.high.y, rack.port), FAR),
    )


def _walls(corridors: list[Box], rack: Rack) -> Iterator[Region]:
    """They close all of the plan but the rack and the corridors, and part the two corridors."""
    cuts = sorted({-FAR, FAR, *(corner.x for corridor in corridors for corner in corridor)})
    for aft, forward in pairwise(cuts):
        here = [each for each in corridors if each.low.x <= aft and forward <= each.high.x]
        starboard = min((each.low.y for each in here), default=rack.starboard)
        port = max((each.high.y for each in here), default=rack.port)
        yield Region(Kind.SOLID, (aft, -FAR, -FAR), (forward, starboard, FAR))
        yield Region(Kind.SOLID, (aft, port, -FAR), (forward, FAR, FAR))
    for low, high in corridors:
        for x in (low.x, high.x):
            if low.y < rack.starboard:
                yield Region(Kind.SOLID, (x, low.y, -FAR), (x, rack.starboard, FAR), axes=ALONG_X)
            if high.y > rack.port:
                yield Region(Kind.SOLID, (x, rack.port, -FAR), (x, high.y, FAR), axes=ALONG_X)


def _tier_regions(rack: Rack, radius: float) -> Iterator[Region]:
    """Lanes should run on the tiers, and be crossed between them, with headroom below."""
    slack = radius + 0.001  # regions grow by the radius, and the tier itself must stay outside
    for below, above in pairwise([-FAR, *_TIERS, FAR]):
        low, high = (-FAR, rack.starboard, below + slack), (FAR, rack.port, above - slack)
        yield Region(Kind.DISCOURAGED, low, high, axes=ALONG_X)
    for tier in _TIERS:
        low, high = (-FAR, rack.starboard + 1, tier - 0.2), (FAR, rack.port - 1, tier + 0.2)
        yield Region(Kind.DISCOURAGED, low, high, axes=ALONG_Y)
    low, high = (-FAR, rack.starboard, 0.0), (FAR, rack.port, HEADROOM)
    yield Region(Kind.DISCOURAGED, low, high, axes=ALONG_Y)
