"""The way that links take across the plan. It is schematic: they share the pipe rack."""

import heapq

from topsides_gui._drawing.geometry import Box, Spot, box_of
from topsides_gui._model.geometry import Nozzle, link_nozzle
from topsides_gui._model.project import LinkEnd, Project
from topsides_gui._model.queries import zone_of
from topsides_gui._model.routes import Routing


def pipe_rack(project: Project) -> Box | None:
    """The strip along the centre line that has zones on both sides and none across it."""
    boxes = [box_of(zone) for zone in project.zones]
    port = [box.bottom for box in boxes if box.bottom > 0]
    starboard = [box.top for box in boxes if box.top < 0]
    if not port or not starboard or len(port) + len(starboard) < len(boxes):
        return None
    aft, forward = min(box.left for box in boxes), max(box.right for box in boxes)
    return Box(aft, max(starboard), forward, min(port))


def link_routes(project: Project, routing: Routing | None = None) -> dict[int, list[Spot]]:
    """By row: a link's route in plan, or a schematic line if it has none in `routing`."""
    routes = routing.routes if routing else ()
    routed = {
        route.row: [point[:2] for point in route.points]
        for route in routes
        if route.module is None and route.row < len(project.links)
    }
    return _schematic_routes(project) | routed


def _schematic_routes(project: Project) -> dict[int, list[Spot]]:
    """By row, for the links whose modules both have a zone: from zone edge to zone edge."""
    ends = {
        row: (start, end)
        for row, link in enumerate(project.links)
        if (start := _end(project, link.source)) and (end := _end(project, link.target))
    }
    lanes = _lanes({row: sorted((start[0], end[0])) for row, (start, end) in ends.items()})
    count, rack = max(lanes.values(), default=0) + 1, pipe_rack(project)
    routes = {}
    for row, ((start_x, source), (end_x, target)) in ends.items():
        strip = rack or _strip_beside(source, target)
        y = strip.bottom + strip.width * (lanes[row] + 1) / (count + 1)
        corners = [(start_x, y), (end_x, y)]
        routes[row] = [source.nearest(*corners[0]), *corners, target.nearest(*corners[1])]
    return routes


def _end(project: Project, end: LinkEnd) -> tuple[float, Box] | None:
    zone = zone_of(project, end.module)
    if zone is None:
        return None
    box = box_of(zone)
    return box.nearest((link_nozzle(project, end, Nozzle()) or zone).x, 0)[0], box


def _strip_beside(source: Box, target: Box) -> Box:
    edge = source.top if target.centre[1] > source.centre[1] else source.bottom
    return Box(source.left, edge, source.right, edge).grown(0, source.width / 10)


def _lanes(spans: dict[int, list[float]]) -> dict[int, int]:
    """As few lanes as keep the spans from running over each other."""
    lanes: dict[int, int] = {}
    busy_until: list[tuple[float, int]] = []
    for row, (aft, forward) in sorted(spans.items(), key=lambda entry: entry[1]):
        is_free = busy_until and busy_until[0][0] + 1 < aft
        lanes[row] = heapq.heappop(busy_until)[1] if is_free else len(busy_until)
        heapq.heappush(busy_until, (forward, lanes[row]))
    return lanes
