"""Where things are in three dimensions: a deck's floor, an item's box and a nozzle's point.

Coordinates are a module's own unless stated: from the aft starboard corner of deck 1.
"""

import math
from dataclasses import replace
from typing import NamedTuple

from topsides_gui._model.project import (
    Decks,
    Item,
    Line,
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
from topsides_gui._model.queries import decks_of, placements_of, zone_of

NOMINAL_HEIGHT = 2.0
"""How tall an item with no height is drawn and routed. It costs and blocks as if it were flat."""


class Point(NamedTuple):
    x: float
    y: float
    z: float = 0.0


class Box(NamedTuple):
    low: Point
    high: Point


class Sides(NamedTuple):
    """A value for each side of a footprint, in the order of a bounding box: -x, -y, +x, +y."""

    aft: float = 0.0
    starboard: float = 0.0
    forward: float = 0.0
    port: float = 0.0


class Nozzle(NamedTuple):
    """One end of a line, on its own item. None stands for the default."""

    height: float | None = None
    along: float | None = None  # toward the item's front
    across: float | None = None  # toward its left


# Decks


def storey_height(decks: Decks, deck: int) -> float:
    """From the floor of `deck` to the floor above."""
    return decks.heights[deck - 1] if deck <= len(decks.heights) else decks.height


def floor_level(decks: Decks, deck: int) -> float:
    """The height of a deck's floor above that of deck 1."""
    if not decks.heights:  # the usual case, and a drag asks hundreds of times a frame
        return (deck - 1) * decks.height
    listed = decks.heights[: deck - 1]
    return math.fsum(listed) + (deck - 1 - len(listed)) * decks.height


def decks_taken(item: Item, deck: int, decks: Decks) -> range:
    """The decks that an item standing on `deck` takes up. Above the top deck it blocks nothing."""
    if item.open_above:
        return range(deck, max(deck, decks.count) + 1)
    if not item.height:
        return range(deck, deck + 1)
    top = floor_level(decks, deck) + item.height - TOLERANCE * decks.height
    above = deck + 1
    while above <= decks.count and floor_level(decks, above) < top:
        above += 1
    return range(deck, above)


def deck_origin(decks: Decks, zone: Zone) -> tuple[float, float]:
    """Where the decks' aft starboard corner lies on the plan."""
    return zone.x - decks.length / 2, zone.y - decks.width / 2


# Items


def facing_of(at: Placement) -> int:
    """Quarter turns anticlockwise: the front points to +x, +y, -x or -y."""
    return at.rotated + 2 * at.reversed


def with_facing(at: Placement, facing: int) -> Placement:
    return replace(at, rotated=facing % 2 == 1, reversed=facing % 4 >= 2)


def turned(along: float, across: float, facing: int) -> tuple[float, float]:
    """An offset toward an item's front and its left, as an offset along x and y."""
    return ((along, across), (-across, along), (-along, -across), (across, -along))[facing % 4]


def extent(item: Item, rotated: bool) -> tuple[float, float]:
    """An item's size along x and along y."""
    return (item.width, item.length) if rotated else (item.length, item.width)


def service_depths(item: Item, facing: int) -> Sides:
    service = item.service
    unturned = service.back, service.right, service.front, service.left
    first = -facing % 4
    return Sides._make(unturned[first:] + unturned[:first])


def item_box(item: Item, at: Placement, decks: Decks) -> Box:
    (length, width), floor = extent(item, at.rotated), floor_level(decks, at.deck)
    return Box(
        Point(at.x - length / 2, at.y - width / 2, floor),
        Point(at.x + length / 2, at.y + width / 2, floor + (item.height or NOMINAL_HEIGHT)),
    )


def service_boxes(item: Item, at: Placement, decks: Decks) -> list[Box]:
    """One for each side that has service space: as wide as that side, and as tall as the item."""
    low, high = item_box(item, at, decks)
    depths = service_depths(item, facing_of(at))
    boxes = (
        Box(low._replace(x=low.x - depths.aft), high._replace(x=low.x)),
        Box(low._replace(y=low.y - depths.starboard), high._replace(y=low.y)),
        Box(low._replace(x=high.x), high._replace(x=high.x + depths.forward)),
        Box(low._replace(y=high.y), high._replace(y=high.y + depths.port)),
    )
    return [box for box, depth in zip(boxes, depths, strict=True) if depth]


def item_centre(item: Item, at: Placement, decks: Decks) -> Point:
    """Where the item's weight acts."""
    return Point(at.x, at.y, floor_level(decks, at.deck) + (item.height or 0.0) / 2)


# Pipes and links


def nozzles_of(line: Line) -> tuple[Nozzle, Nozzle]:
    """At the line's start and at its end."""
    return (
        Nozzle(line.from_height, line.from_along, line.from_across),
        Nozzle(line.to_height, line.to_along, line.to_across),
    )


def nozzle_height(item: Item, stated: float | None) -> float:
    """The height of a pipe's end above the item's own deck."""
    return (item.height or 0.0) / 2 if stated is None else stated


def nozzle_point(item: Item, at: Placement, decks: Decks, nozzle: Nozzle) -> Point:
    z = floor_level(decks, at.deck) + nozzle_height(item, nozzle.height)
    if not (nozzle.along or nozzle.across):
        return Point(at.x, at.y, z)
    x, y = turned(nozzle.along or 0.0, nozzle.across or 0.0, facing_of(at))
    return Point(at.x + x, at.y + y, z)


def pipe_ends(module: Module, placements: Placements, pipe: Pipe) -> tuple[Point, Point] | None:
    """None if either item is unplaced."""
    source, target = placements.get(pipe.source), placements.get(pipe.target)
    if source is None or target is None:
        return None
    items, decks, (start, end) = module.item_by_id, decks_of(module), nozzles_of(pipe)
    return (
        nozzle_point(items[pipe.source], source, decks, start),
        nozzle_point(items[pipe.target], target, decks, end),
    )


def link_nozzle(project: Project, end: LinkEnd, nozzle: Nozzle) -> Point | None:
    """In the plan's coordinates. None if the item or its module is unplaced."""
    module, zone = project.module_by_id[end.module], zone_of(project, end.module)
    at = placements_of(project, end.module).get(end.item)
    if zone is None or at is None:
        return None
    x, y, z = nozzle_point(module.item_by_id[end.item], at, decks_of(module), nozzle)
    aft, starboard = deck_origin(decks_of(module), zone)
    return Point(aft + x, starboard + y, z)


def link_ends(project: Project, link: Link) -> tuple[Point, Point] | None:
    first, second = nozzles_of(link)
    start, end = link_nozzle(project, link.source, first), link_nozzle(project, link.target, second)
    return None if start is None or end is None else (start, end)
