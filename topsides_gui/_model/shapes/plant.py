"""The solids of a module and of the whole ship. What has no place has no solid."""

from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache

from topsides_gui._model.geometry import (
    NOMINAL_HEIGHT,
    Box,
    Point,
    deck_origin,
    decks_taken,
    facing_of,
    floor_level,
    item_box,
    link_ends,
    pipe_ends,
    service_boxes,
    storey_height,
)
from topsides_gui._model.project import (
    Decks,
    KeepOut,
    Link,
    LinkEnd,
    Module,
    Pipe,
    Placement,
    Placements,
    Project,
    Zone,
)
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import covers_deck, decks_of, placements_of, zone_of
from topsides_gui._model.routes import Route, Routing, line_label
from topsides_gui._model.shapes import structure
from topsides_gui._model.shapes.equipment import item_mesh
from topsides_gui._model.shapes.mesh import Mesh, box, merged
from topsides_gui._model.shapes.piping import nozzles, right_angled, tube
from topsides_gui._model.shapes.solids import ORIGIN, Assembly, Part, Solid

NOMINAL_BLOCK_HEIGHT = 8.0
"""Of a module with no decks."""

_MOST_LANDMARK_HEIGHT = 18.0
_MARKING = 0.02  # the thickness of an area that is painted on a deck
_STOOL = 0.8  # under a module that is shown alone
_DIRECT_LINE = 0.07
_FLAT_PARTS = {"clear": Part.CLEAR, "walkway": Part.WALKWAY, "exit": Part.EXIT}


def module_alone(project: Project, module: Module, routing: Routing) -> Assembly:
    """In its own coordinates."""
    return Assembly(module, ORIGIN, _module_solids(project, module, routing, _STOOL))


def whole_ship(project: Project, routing: Routing, detailed: Collection[str]) -> list[Assembly]:
    """The plan's own solids, then each module's. Modules that are not `detailed` are blocks."""
    assemblies = [Assembly(None, ORIGIN, tuple(_plan_solids(project, routing, detailed)))]
    for module in project.modules:
        if zone := zone_of(project, module.id):
            corner = deck_origin(module.decks, zone) if module.decks else (zone.x, zone.y)
            if module.id in detailed:
                solids = _module_solids(project, module, routing, -structure.HULL_TOP)
            else:
                solids = (_block(module, zone),)
            assemblies.append(Assembly(module, Point(*corner), solids))
    return assemblies


def built_decks(module: Module, placements: Placements) -> range:
    """Up to the highest that an item stands on; all of them while nothing is placed."""
    top = max((at.deck for at in placements.values()), default=decks_of(module).count)
    return range(1, top + 1)


def _plan_solids(project: Project, routing: Routing, detailed: Collection[str]) -> Iterator[Solid]:
    if project.topsides:
        yield Solid(Part.HULL, "Hull", structure.hull(project.topsides))
    for landmark in project.landmarks:
        x, y = landmark.length / 2, landmark.width / 2
        height = min(max(1.5 * min(x, y), 3.0), _MOST_LANDMARK_HEIGHT)
        mesh = _centred_box(x, y, structure.HULL_TOP, height)
        yield Solid(
            Part.LANDMARK, landmark.id, mesh, Point(landmark.x, landmark.y), source=landmark
        )
    routes = _routes_by_row(routing, None)
    for row, link in enumerate(project.links):
        ends = link_ends(project, link)
        if ends and link.source.module in detailed and link.target.module in detailed:
            boxes = _box_on_plan(project, link.source), _box_on_plan(project, link.target)
            yield from _line(link, row, routes.get(row), ends, boxes, range(0))


def _box_on_plan(project: Project, end: LinkEnd) -> Box:
    module = project.module_by_id[end.module]
    at, decks = placements_of(project, module.id)[end.item], decks_of(module)
    x, y = deck_origin(decks, project.zone_by_id[project.layout.modules[module.id]])
    corners = item_box(module.item_by_id[end.item], at, decks)
    return Box(*(Point(it.x + x, it.y + y, it.z) for it in corners))


def _block(module: Module, zone: Zone) -> Solid:
    if decks := module.decks:
        top = floor_level(decks, decks.count + 1)
        mesh = _boxes(Box(Point(0, 0, structure.HULL_TOP), Point(decks.length, decks.width, top)))
    else:
        x, y = zone.length / 2, zone.width / 2
        mesh = _centred_box(x, y, structure.HULL_TOP, NOMINAL_BLOCK_HEIGHT)
    return Solid(Part.BLOCK, module.id, mesh, source=module)


def _module_solids(
    project: Project, module: Module, routing: Routing, stool: float
) -> tuple[Solid, ...]:
    places = tuple(placements_of(project, module.id).items())
    return _solids(module, places, tuple(_routes_by_row(routing, module.id).values()), stool)


@lru_cache(maxsize=128)  # in a drag or a search, most modules stay as they are
def _solids(
    module: Module,
    places: tuple[tuple[str, Placement], ...],
    routes: tuple[Route, ...],
    stool: float,
) -> tuple[Solid, ...]:
    placements = dict(places)
    return (
        *_decks(module, placements, stool),
        *_items(module, placements),
        *_pipes(module, placements, {route.row: route for route in routes}),
    )


def _decks(module: Module, placements: Placements, stool: float) -> Iterator[Solid]:
    decks, built = decks_of(module), built_decks(module, placements)
    openings: dict[int, list[Box]] = {deck: [] for deck in built}
    for item_id, at in placements.items():
        item = module.item_by_id[item_id]
        for deck in decks_taken(item, at.deck, decks)[1:]:
            if deck in built:
                openings[deck].append(item_box(item, at, decks))
    for deck in built:
        size, floor = (decks.length, decks.width), Point(0.0, 0.0, floor_level(decks, deck))
        drop = storey_height(decks, deck - 1) if deck > 1 else stool
        for part, mesh in (
            (Part.DECK, structure.plate(*size, tuple(openings[deck]))),
            (Part.FRAME, structure.frame(*size, drop)),
            (Part.HANDRAIL, structure.handrail(*size)),
        ):
            if mesh:
                name = f"{module.id} deck {deck}" + f" {part}" * (part is not Part.DECK)
                yield Solid(part, name, mesh, floor, range(deck, deck + 1), module)
        for area in module.keep_out:
            if covers_deck(area, deck):
                solid = _area(area, decks, deck, deck + 1 in built)
                if solid.part is Part.STAIRS:
                    corners = solid.mesh.bounds + solid.origin
                    openings[deck + 1].append(Box(*(Point(*corner) for corner in corners)))
                yield solid


def _area(area: KeepOut, decks: Decks, deck: int, has_deck_above: bool) -> Solid:
    x, y, storey = area.length / 2, area.width / 2, storey_height(decks, deck)
    if area.kind == "exit" and has_deck_above and covers_deck(area, deck + 1):
        part, mesh = Part.STAIRS, structure.stairs(area.length, area.width, storey)
    elif area.kind == "obstacle":
        height = storey if has_deck_above else NOMINAL_HEIGHT
        part, mesh = Part.OBSTACLE, _centred_box(x, y, 0, height)
    else:
        part, mesh = _FLAT_PARTS[area.kind], _centred_box(x, y, 0, _MARKING)
    origin = Point(area.x, area.y, floor_level(decks, deck))
    return Solid(part, f"{area.id}, deck {deck}", mesh, origin, range(deck, deck + 1), area)


def _items(module: Module, placements: Placements) -> Iterator[Solid]:
    decks = decks_of(module)
    for item in module.equipment:
        if at := placements.get(item.id):
            corners = item_box(item, at, decks)
            taken = range(at.deck, max(at.deck, _deck_at(decks, corners.high.z - TOLERANCE)) + 1)
            origin = Point(at.x, at.y, corners.low.z)
            yield Solid(Part.ITEM, item.id, item_mesh(item, facing_of(at)), origin, taken, item)
            if spaces := service_boxes(item, at, decks):
                mesh = _boxes(*spaces)
                yield Solid(Part.SERVICE, f"{item.id} service space", mesh, ORIGIN, taken, item)


def _pipes(module: Module, placements: Placements, routes: Mapping[int, Route]) -> Iterator[Solid]:
    decks = decks_of(module)
    for row, pipe in enumerate(module.pipes):
        if ends := pipe_ends(module, placements, pipe):
            start, end = (
                item_box(module.item_by_id[each], placements[each], decks)
                for each in (pipe.source, pipe.target)
            )
            levels = [point.z for point in (routes[row].points if row in routes else ends)]
            passed = range(_deck_at(decks, min(levels)), _deck_at(decks, max(levels)) + 1)
            yield from _line(pipe, row, routes.get(row), ends, (start, end), passed)


def _line(
    line: Pipe | Link,
    row: int,
    route: Route | None,
    ends: tuple[Point, Point],
    items: tuple[Box, Box],
    decks: range,
) -> Iterator[Solid]:
    name = line_label(line)
    if route is None:
        if mesh := tube(right_angled(*ends), _DIRECT_LINE):
            yield Solid(Part.DIRECT_LINE, name, mesh, ORIGIN, decks, line, row)
    elif mesh := tube(route.points, route.diameter):
        yield Solid(Part.PIPE, name, mesh, ORIGIN, decks, line, row, route)
        mesh = nozzles(route, items)
        yield Solid(Part.NOZZLES, f"{name} nozzles", mesh, ORIGIN, decks, line, row, route)


def _centred_box(x: float, y: float, bottom: float, top: float) -> Mesh:
    return _boxes(Box(Point(-x, -y, bottom), Point(x, y, top)))


@lru_cache(maxsize=4096)
def _boxes(*boxes: Box) -> Mesh:
    return merged(box(*each) for each in boxes)


def _routes_by_row(routing: Routing, module_id: str | None) -> dict[int, Route]:
    return {route.row: route for route in routing.routes if route.module == module_id}


def _deck_at(decks: Decks, z: float) -> int:
    return 1 + sum(floor_level(decks, deck) <= z for deck in range(2, decks.count + 1))
