"""What is drawn flat over the 3D picture: selection boxes, tags, a compass and the legend."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor

from topsides_gui._drawing.hues import system_key
from topsides_gui._drawing.legend import ROW_HEIGHT, LegendEntry, draw_legend, fill_entry
from topsides_gui._drawing.lettering import SMALL, STRONG, Label, elided
from topsides_gui._drawing.solid_colours import BROKEN, SELECTED, Colour
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.theme import translucent
from topsides_gui._gui.view3d.camera import Camera
from topsides_gui._gui.view3d.picking import is_covered
from topsides_gui._gui.view3d.scene import Body, Scene, corners_of
from topsides_gui._model.equipment_class import classify
from topsides_gui._model.project import Item, Link
from topsides_gui._model.shapes.mesh import Floats
from topsides_gui._model.shapes.solids import Part

_BOX_EDGES = [(a, b) for a, b in combinations(range(8), 2) if (a ^ b).bit_count() == 1]
_BOXED = {Part.ITEM, Part.LANDMARK, Part.BLOCK, Part.STAIRS, Part.OBSTACLE}
_TAGGED_ON_SHIP = {Part.LANDMARK, Part.BLOCK, Part.FRAME}
_UNDER_TOP = 0.05  # so that in a level view a neighbour of the same height hides the tag
_MOST_TAGS, _WIDEST_TAG = 200, 130
_COMPASS_ARM = 20
_LEGEND_PARTS = {
    Part.PIPE: "Routed pipe",
    Part.DIRECT_LINE: "Pipe with no route, drawn direct",
    Part.SERVICE: "Service space",
    Part.WALKWAY: "Walkway",
}


class _Tag(NamedTuple):
    text: str
    body: Body
    anchor: Floats


def draw_overlay(surface: Surface, scene: Scene, camera: Camera, footer: QRectF) -> None:
    middle = surface.frame.center()
    surface.painter.fillRect(footer, translucent(surface.theme.paper, 220))
    draw_legend(surface, _legend(scene), footer.adjusted(8, 0, -4, 0))
    surface.lettering.space.take(footer)
    _draw_compass(surface, camera, QPointF(62, footer.top() - 2 * ROW_HEIGHT - 6))
    for body in scene.bodies:
        if body.is_selected and body.solid.part in _BOXED:
            corners = [
                middle + QPointF(*at) for at in camera.project(corners_of(body.geometry.bounds))
            ]
            lines = [QLineF(corners[a], corners[b]) for a, b in _BOX_EDGES]
            surface.lines(lines, pen(surface.theme.selected, 1.5))
    for tag in _visible_tags(scene, camera):
        label = _label(surface, tag)
        place = label.around(middle + QPointF(*camera.project(tag.anchor)))
        steps = (0, -place.height() - 1, place.height() + 1)
        surface.lettering.write(label, [place.translated(0, step) for step in steps])


def _visible_tags(scene: Scene, camera: Camera) -> list[_Tag]:
    """Selected and broken things first, even behind others; then the nearest."""
    tags = [tag for tag in _tags(scene) if scene.options.tags or _stands_out(tag.body)]
    tags.sort(
        key=lambda it: (it.body.is_selected, bool(it.body.problems), it.anchor @ camera.axes[2])
    )
    tags = tags[::-1][:_MOST_TAGS]
    if not tags:
        return []
    covering = _TAGGED_ON_SHIP if scene.options.whole_ship else {Part.ITEM}
    boxes = scene.bounds[[body.solid.part in covering for body in scene.bodies]]
    raised = [tag._replace(anchor=_top_of(tag.body)) for tag in tags]
    covered = [
        is_covered(np.array([it.anchor for it in row]), boxes, camera) for row in (tags, raised)
    ]
    return [
        at_top if is_hidden and not is_top_hidden else tag
        for tag, at_top, is_hidden, is_top_hidden in zip(tags, raised, *covered, strict=True)
        if _stands_out(tag.body) or not (is_hidden and is_top_hidden)
    ]


def _tags(scene: Scene) -> Iterator[_Tag]:
    """Items in a module. On the ship: modules, landmarks and the items that stand out."""
    on_ship, tops = scene.options.whole_ship, {}
    for body in scene.bodies:
        part = body.solid.part
        if part is Part.ITEM and (not on_ship or _stands_out(body)):
            yield _Tag(body.solid.name, body, body.geometry.bounds.mean(axis=0))
        elif on_ship and part in _TAGGED_ON_SHIP:
            name = body.module.id if body.module else body.solid.name
            tops[name] = _Tag(name, body, _top_of(body))
    yield from tops.values()


def _top_of(body: Body) -> Floats:
    low, high = body.geometry.bounds
    return np.array([*(low + high)[:2] / 2, high[2] - _UNDER_TOP])


def _stands_out(body: Body) -> bool:
    return body.is_selected or bool(body.problems)


def _label(surface: Surface, tag: _Tag) -> Label:
    text = f"! {tag.text}" if tag.body.problems else tag.text
    if _stands_out(tag.body):
        backing = _qt_colour(BROKEN if tag.body.problems else SELECTED).darker(125)
        return Label(elided(text, STRONG, _WIDEST_TAG), STRONG, QColor("white"), backing)
    backing = translucent(surface.theme.paper, 205)
    return Label(elided(text, SMALL, _WIDEST_TAG), SMALL, surface.theme.ink, backing)


def _draw_compass(surface: Surface, camera: Camera, origin: QPointF) -> None:
    for name, (right, up, _) in zip(("Forward", "Port", "Up"), camera.axes.T, strict=True):
        way = QPointF(right, -up)
        if (length := float(np.hypot(right, up))) > 0.2:
            tip = origin + way * _COMPASS_ARM
            surface.lines([QLineF(origin, tip)], pen(surface.theme.muted, 1.5))
            label = Label(name, SMALL, surface.theme.muted)
            width, height = label.size
            step = QPointF(way.x() * (width / 2 + 3), way.y() * (height / 2 + 3)) / length
            surface.lettering.write_at(label, tip + step)


def _legend(scene: Scene) -> list[LegendEntry]:
    """The classes of equipment in a module, and the systems on the ship."""
    fills, others, on_ship = {}, {}, scene.options.whole_ship
    for body in scene.bodies:
        part, source = body.solid.part, body.solid.source
        if body.problems:
            others["Breaks a rule (!)"] = BROKEN
        if on_ship and part in (Part.BLOCK, Part.FRAME) and body.module:
            fills[system_key(body.module.system).capitalize()] = body.usual_colour
        elif not on_ship and part is Part.ITEM and isinstance(source, Item):
            fills[classify(source).capitalize()] = body.usual_colour
        elif part in _LEGEND_PARTS:
            others["Link" if isinstance(source, Link) else _LEGEND_PARTS[part]] = body.usual_colour
    colours = [*sorted(fills.items()), *sorted(others.items())]
    return [fill_entry(text, _qt_colour(colour)) for text, colour in colours if text]


def _qt_colour(colour: Colour) -> QColor:
    return QColor.fromRgbF(*colour[:3], min(2.5 * colour.alpha, 1))
