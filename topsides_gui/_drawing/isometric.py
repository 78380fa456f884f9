"""An isometric picture of decks, seen from aft, starboard and above.

Each deck shows what lies between its floor and the next. Decks may be lifted apart;
if they are not, their floors are see-through and the items have no tags.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
import shapely
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainterPath

from topsides_gui._drawing.deck_rules import deck_shapes
from topsides_gui._drawing.equipment_outlines import ROUND_CLASSES
from topsides_gui._drawing.geometry import Box, Spot, union
from topsides_gui._drawing.items import item_fill
from topsides_gui._drawing.lettering import STRONG, TINY, Label
from topsides_gui._drawing.scene import PlacedItem, Scene
from topsides_gui._drawing.shapes import arc
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.theme import translucent
from topsides_gui._model import geometry
from topsides_gui._model.equipment_class import stands_upright
from topsides_gui._model.geometry import Point, floor_level, storey_height

FORWARD = (math.sqrt(3) / 2, 0.5)
"""The direction of +x in the picture."""

_PLATE_THICKNESS = 0.25
_TOUCHING = 1e-3


class _Leg(NamedTuple):
    solid: geometry.Box  # its two ends
    diameter: float
    is_link: bool


def isometric_bounds(scene: Scene, decks: Sequence[int], *, apart: bool) -> Box:
    boxes = []
    for deck, lift in _lifts(scene, decks, apart).items():
        floor = floor_level(scene.decks, deck)
        low, high = Point(0, 0, floor - _PLATE_THICKNESS), Point(*scene.plate[2:], floor + 1)
        solids = [geometry.Box(low, high), *(each.solid for each in _sliced_items(scene, deck))]
        solids += [leg.solid for leg in _sliced_legs(scene, deck)]
        spots = [_flat(point) for solid in solids for point in _corners(solid)]
        boxes += [Box(x, y + lift, x, y + lift) for x, y in spots]
    return union(boxes)


def draw_isometric(surface: Surface, scene: Scene, decks: Sequence[int], *, apart: bool) -> None:
    for deck, lift in _lifts(scene, decks, apart).items():
        own = surface.from_origin(0, lift)
        _draw_floor(own, scene, deck, see_through=not apart and deck > 1)
        if apart and len(decks) > 1:
            _name_deck(own, scene, deck)
        things: list[PlacedItem | _Leg] = [*_sliced_items(scene, deck), *_sliced_legs(scene, deck)]
        silhouettes = []
        for index in far_to_near([each.solid for each in things]):
            thing = things[index]
            if isinstance(thing, _Leg):
                _draw_leg(own, thing)
            else:
                silhouettes.append((thing, _draw_item(own, thing, item_fill(own, scene, thing))))
        if apart:
            _write_tags(own, silhouettes)


def far_to_near(solids: Sequence[geometry.Box]) -> list[int]:
    """An order of painting in which each box comes after those that it hides."""
    if not solids:
        return []
    low, high = np.array(solids).transpose(1, 0, 2)
    # With z turned over, a larger value on any axis is further from the eye.
    low[:, 2], high[:, 2] = -high[:, 2], -low[:, 2]
    overlap = np.ones((len(solids), len(solids)), bool)
    for a, b in ((0, 1), (1, 2), (2, 0)):  # the three directions of a hexagonal silhouette
        before = (low[:, a] - high[:, b])[:, None] < (high[:, a] - low[:, b])[None, :]
        overlap &= before & before.T
    beyond = (low[:, None] >= high[None, :] - _TOUCHING).any(axis=2)
    behind = overlap & beyond & ~beyond.T
    waiting, order = behind.sum(axis=0).astype(float), []
    for _ in solids:
        # Three long boxes can hide each other in a ring. The least hidden then goes first.
        order.append(index := int(waiting.argmin()))
        waiting -= behind[index]
        waiting[index] = np.inf
    return order


def _flat(point: Sequence[float]) -> Spot:
    x, y, z = point
    return (x - y) * FORWARD[0], (x + y) * FORWARD[1] + z


def _lifts(scene: Scene, decks: Sequence[int], apart: bool) -> dict[int, float]:
    """How far up the picture each deck is moved, so that it hides nothing of the one below."""
    step = min(scene.decks.length, scene.decks.width) + 0.5 if apart else 0.0
    return {deck: index * step for index, deck in enumerate(sorted(decks))}


def _levels(scene: Scene, deck: int) -> tuple[float, float]:
    floor = floor_level(scene.decks, deck)
    return floor, floor + storey_height(scene.decks, deck) if deck < scene.decks.count else math.inf


def _sliced(solid: geometry.Box, floor: float, ceiling: float) -> geometry.Box:
    low, high = solid
    return geometry.Box(low._replace(z=max(low.z, floor)), high._replace(z=min(high.z, ceiling)))


def _sliced_items(scene: Scene, deck: int) -> list[PlacedItem]:
    here = (each for each in scene.on_deck[deck] if deck <= each.top_deck)
    return [each._replace(solid=_sliced(each.solid, *_levels(scene, deck))) for each in here]


def _sliced_legs(scene: Scene, deck: int) -> Iterator[_Leg]:
    """Of routed pipes and links. A direct line would pass through the items, so is left out."""
    floor, ceiling = _levels(scene, deck)
    paths = [(path, False) for path in scene.paths.values()]
    paths += [(stub.path, True) for stub in scene.stubs]
    bodies = [each.solid for each in scene.on_deck[deck]]
    for path, is_link in paths:
        if path.diameter is None:
            continue
        for index, (start, end) in enumerate(pairwise(path.points)):
            if min(start.z, end.z) >= ceiling or max(start.z, end.z) < floor:
                continue
            if index == 0:
                start = _leaving(start, end, bodies)
            if index == len(path.points) - 2:
                end = _leaving(end, start, bodies)
            leg = _sliced(geometry.Box(*sorted((start, end))), floor, ceiling)
            if leg.low.z <= leg.high.z:
                yield _Leg(leg, path.diameter, is_link)


def _draw_leg(surface: Surface, leg: _Leg) -> None:
    colour = surface.theme.link if leg.is_link else surface.theme.pipe
    stroke = pen(colour, max(1.4, leg.diameter * surface.view.scale))
    surface.routes([[*map(_flat, leg.solid)]], stroke, smooth=True)


def _leaving(nozzle: Point, toward: Point, bodies: Sequence[geometry.Box]) -> Point:
    """Where a leg that starts inside an item comes out of it."""
    for low, high in bodies:
        if all(a <= at <= b for a, at, b in zip(low, nozzle, high, strict=True)):
            return Point(*map(min, map(max, toward, low), high))
    return nozzle


def _corners(solid: geometry.Box) -> list[Point]:
    return [Point(*corner) for corner in product(*zip(*solid, strict=True))]


def _polygon(surface: Surface, points: Sequence[Point]) -> QPainterPath:
    """The convex outline of some points, on the device."""
    hull = shapely.multipoints([_flat(point) for point in points]).convex_hull
    path = QPainterPath()
    path.addPolygon([surface.view.point(x, y) for x, y in shapely.get_coordinates(hull)])
    return path


def _draw_floor(surface: Surface, scene: Scene, deck: int, see_through: bool) -> None:
    theme, z = surface.theme, floor_level(scene.decks, deck)
    plate = geometry.Box(Point(0, 0, z - _PLATE_THICKNESS), Point(*scene.plate[2:], z))
    _draw_box(surface, plate, translucent(theme.plate, 120 if see_through else 255))
    for shape in deck_shapes(scene, deck):
        if shape.style.tint:
            colour = theme.broken if shape.broken else getattr(theme, shape.style.colour)
            box = shape.box
            flat = _corners(geometry.Box(Point(*box[:2], z), Point(*box[2:], z)))
            outline = pen(translucent(colour, 170), 0.6, shape.style.dashes)
            surface.path(_polygon(surface, flat), outline, translucent(colour, shape.style.tint))


def _name_deck(surface: Surface, scene: Scene, deck: int) -> None:
    label = Label(f"Deck {deck}", STRONG, surface.theme.ink)
    edge = _flat(Point(0, scene.plate.top * 0.7, floor_level(scene.decks, deck)))
    surface.lettering.write_at(label, surface.view.point(*edge) + QPointF(-label.size[0] / 2, 22))


def _draw_box(surface: Surface, solid: geometry.Box, fill: QColor) -> None:
    corners, outline = _corners(solid), pen(surface.theme.muted, 0.6)
    for axis, side, shade in ((0, solid.low, 122), (1, solid.low, 110), (2, solid.high, 100)):
        face = [corner for corner in corners if corner[axis] == side[axis]]
        surface.path(_polygon(surface, face), outline, fill.darker(shade))


def _draw_item(surface: Surface, placed: PlacedItem, fill: QColor) -> QPainterPath:
    """Returns its silhouette."""
    (low, high), box = placed.solid, placed.box
    if placed.kind not in ROUND_CLASSES:
        _draw_box(surface, placed.solid, fill)
        return _polygon(surface, _corners(placed.solid))
    if stands_upright(placed.item):
        ring = arc(box.centre, box.length / 2, box.width / 2)
        near, far = ([Point(x, y, z) for x, y in ring] for z in (high.z, low.z))
    else:
        near, far = _lying_ends(surface, placed.solid)
    outline, silhouette = pen(surface.theme.muted, 0.6), _polygon(surface, near + far)
    surface.path(silhouette, outline, fill.darker(106))
    surface.path(
        _polygon(surface, near), outline, fill if near[0].z == high.z else fill.darker(118)
    )
    return silhouette


def _lying_ends(surface: Surface, solid: geometry.Box) -> tuple[list[Point], list[Point]]:
    """Draws the two saddles of a lying cylinder, and returns its near and far ends."""
    low, high = solid
    along = int(high.y - low.y > high.x - low.x)
    across = 1 - along

    def point(length: float, width: float, z: float) -> Point:
        return Point(width, length, z) if along else Point(length, width, z)

    middle, radius = (low[across] + high[across]) / 2, (high[across] - low[across]) / 2
    rise = min(radius, (high.z - low.z) / 2)
    for share in (0.8, 0.2):
        at = low[along] + share * (high[along] - low[along])
        foot, top = (
            point(at - 0.15, middle - 0.7 * radius, low.z),
            point(at + 0.15, middle + 0.7 * radius, high.z - rise),
        )
        _draw_box(surface, geometry.Box(foot, top), surface.theme.neutral_fill)
    ring = arc((middle, high.z - rise), radius, rise)
    near, far = ([point(end[along], *spot) for spot in ring] for end in solid)
    return near, far


def _write_tags(surface: Surface, silhouettes: list[tuple[PlacedItem, QPainterPath]]) -> None:
    """On the item itself, where no nearer item covers it."""
    nearer: list[QPainterPath] = []
    for placed, silhouette in reversed(silhouettes):
        label = Label(
            placed.item.id, TINY, surface.theme.ink, translucent(surface.theme.paper, 215)
        )
        rect = silhouette.boundingRect()
        if rect.width() >= 0.6 * label.size[0]:
            centres = (
                rect.center() - QPointF(0, rect.height() * up) for up in (0, 0.15, 0.3, -0.2)
            )
            places = (label.around(at) for at in centres if silhouette.contains(at))
            clear = (
                at
                for at in places
                if not any(it.intersects(at.adjusted(4, 2, -4, -2)) for it in nearer)
            )
            surface.lettering.write(label, clear)
        nearer.append(silhouette)
