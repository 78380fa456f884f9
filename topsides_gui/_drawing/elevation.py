"""A module seen from one side, with near items in front of far ones."""

import heapq
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QMarginsF, QPointF, QRectF
from PySide6.QtGui import QColor, QRegion

from topsides_gui._drawing.deck import deck_margins, draw_caption
from topsides_gui._drawing.deck_rules import elevation_shapes
from topsides_gui._drawing.equipment_outlines import side_outlines
from topsides_gui._drawing.geometry import Box, Spot, union
from topsides_gui._drawing.items import (
    Block,
    block_of,
    draw_blocks,
    draw_outlines,
    has_room_for_outlines,
    label_inside,
    ring_blocks,
)
from topsides_gui._drawing.lettering import SMALL, TINY, Label
from topsides_gui._drawing.marks import UNMARKED, Marks
from topsides_gui._drawing.piping import line_width
from topsides_gui._drawing.projection import Projection
from topsides_gui._drawing.scene import PlacedItem, Scene
from topsides_gui._drawing.shape_painter import draw_shapes, label_shapes
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.symbols import draw_arrowheads
from topsides_gui._drawing.theme import translucent
from topsides_gui._model.geometry import floor_level
from topsides_gui._model.wording import metres


class _Leg(NamedTuple):
    depth: float
    ends: list[Spot]
    colour: QColor
    width: int


def elevation_frame(scene: Scene, projection: Projection = Projection.FROM_STARBOARD) -> Box:
    return Box(0, 0, projection.span(scene.plate)[1], scene.height)


def elevation_bounds(scene: Scene, projection: Projection = Projection.FROM_STARBOARD) -> Box:
    return union([elevation_frame(scene, projection), *side_views(scene, projection).values()])


def elevation_margins(scene: Scene) -> QMarginsF:
    """Those of a deck, with room on the right for the levels."""
    margins = deck_margins(scene)
    margins.setRight(48)
    return margins


def side_views(scene: Scene, projection: Projection = Projection.FROM_STARBOARD) -> dict[str, Box]:
    """Each placed item's outline, the furthest first."""
    ordered = sorted(scene.placed.values(), key=partial(_depth, projection), reverse=True)
    return {each.item.id: projection.box(each.solid) for each in ordered}


def draw_elevation(surface: Surface, scene: Scene, marks: Marks = UNMARKED) -> None:
    """For a canvas: from starboard, with hidden items dotted, so that they can be picked."""
    views = draw_side(surface, scene, Projection.FROM_STARBOARD, marks, hidden_lines=True)
    details = [Projection.FROM_STARBOARD.value, *height_of_weight(scene)]
    top = max([scene.height, *(box.top for box in views.values())])
    draw_caption(surface, scene, top, "Elevation", details)


def height_of_weight(scene: Scene) -> list[str]:
    centre, limit = scene.figures and scene.figures.centre_of_gravity, scene.module.max_vcg
    if not centre:
        return []
    return [
        f"CoG {metres(round(centre.z, 1))} up"
        + ("" if limit is None else f", limit {metres(limit)}")
    ]


def draw_side(
    surface: Surface,
    scene: Scene,
    projection: Projection,
    marks: Marks = UNMARKED,
    *,
    hidden_lines: bool = False,
) -> dict[str, Box]:
    """Returns the `side_views`."""
    view, theme, frame = surface.view, surface.theme, elevation_frame(scene, projection)
    surface.rects([view.rect(frame)], pen(theme.faint), theme.plate)
    views, shapes = side_views(scene, projection), elevation_shapes(scene, projection)
    draw_shapes(surface, shapes, on_top=False)
    blocks = [
        block_of(surface, scene, scene.placed[it], view.rect(box)) for it, box in views.items()
    ]
    direct = [path.points for path in scene.paths.values() if path.diameter is None]
    faint = pen(translucent(theme.pipe, 110))
    surface.routes(([projection.spot(point) for point in points] for points in direct), faint)
    _draw_far_to_near(surface, scene, projection, blocks, views)
    if hidden_lines:
        surface.rects(
            [each.rect for each in blocks], pen(translucent(theme.muted, 130), dashes=(1, 2))
        )
    levels = [floor_level(scene.decks, deck) for deck in range(1, scene.decks.count + 1)]
    surface.routes(([(0, level), (frame.right, level)] for level in levels), pen(theme.muted, 2))
    _draw_marked_pipes(surface, scene, projection, marks)
    draw_shapes(surface, shapes, on_top=True)
    ring_blocks(surface, blocks, marks)
    for level in levels:
        label = Label(f"+{metres(level)}", SMALL, theme.muted)
        surface.lettering.write_at(
            label, view.point(frame.right, level) + QPointF(label.size[0] / 2 + 4, -2)
        )
    _label_visible_parts(surface, blocks)
    label_shapes(surface, shapes)
    return views


def _depth(projection: Projection, placed: PlacedItem) -> float:
    return min(map(projection.depth, placed.solid))


def _draw_far_to_near(
    surface: Surface,
    scene: Scene,
    projection: Projection,
    blocks: list[Block],
    views: dict[str, Box],
) -> None:
    legs = sorted(_routed_legs(surface, scene, projection), key=lambda leg: leg.depth)
    for block in blocks:
        placed, box = scene.placed[block.item.id], views[block.item.id]
        depth = _depth(projection, placed)
        while legs and legs[-1].depth > depth:
            _draw_leg(surface, legs.pop())
        draw_blocks(surface, scene, [block])
        if has_room_for_outlines(block.rect):
            outlines = side_outlines(
                placed.item, placed.kind, round(box.length, 6), round(box.width, 6)
            )
            draw_outlines(surface, block.rect, outlines)
    while legs:
        _draw_leg(surface, legs.pop())


def _routed_legs(surface: Surface, scene: Scene, projection: Projection) -> Iterator[_Leg]:
    paths = [(path, surface.theme.pipe) for path in scene.paths.values()]
    paths += [(stub.path, surface.theme.link) for stub in scene.stubs]
    for path, colour in paths:
        if path.diameter is not None:
            width = line_width(path.diameter, surface.view.scale)
            for leg in pairwise(path.points):
                ends = [projection.spot(point) for point in leg]
                if ends[0] != ends[1]:
                    yield _Leg(projection.depth(leg[0]), ends, colour, width)


def _draw_leg(surface: Surface, leg: _Leg) -> None:
    surface.routes([leg.ends], pen(leg.colour, leg.width))


def _draw_marked_pipes(
    surface: Surface, scene: Scene, projection: Projection, marks: Marks
) -> None:
    """Those of the selection, and those that break a rule, are drawn in front of everything."""
    items, pipes = set(marks.items), scene.module.pipes
    chosen = {
        row for row in scene.paths if pipes[row].source in items or pipes[row].target in items
    }
    for rows, colour in (
        (chosen.union(marks.pipes), surface.theme.selected),
        (scene.broken_pipes, surface.theme.broken),
    ):
        paths = [scene.paths[row] for row in rows if row in scene.paths]
        lines = [[projection.spot(point) for point in path.points] for path in paths]
        surface.routes(lines, pen(colour, 2))
        draw_arrowheads(surface, lines, colour, 8)


def _label_visible_parts(surface: Surface, blocks: list[Block]) -> None:
    """A tag is written only where its own item can be seen, so it never names a nearer one."""
    covered, nearer = QRegion(), list[QRectF]()
    for block in reversed(blocks):
        rect = block.rect.intersected(surface.frame)
        if _holds_a_tag(rect) and not (QRegion(rect.toRect()) - covered).isEmpty():
            for part in _visible_parts(rect, nearer):
                if label_inside(surface, block._replace(rect=part)):
                    break
        covered += rect.toRect()
        nearer.append(rect)


def _visible_parts(rect: QRectF, nearer: list[QRectF]) -> list[QRectF]:
    """A few of the largest rectangles in `rect` that nothing nearer covers, the largest first."""
    parts = [rect]
    for cover in filter(rect.intersects, nearer):
        pieces = [piece for part in parts for piece in _around(part, cover) if _holds_a_tag(piece)]
        parts = heapq.nlargest(4, pieces, key=lambda part: part.width() * part.height())
        if not parts:
            break
    return parts


def _around(rect: QRectF, cover: QRectF) -> list[QRectF]:
    if not rect.intersects(cover):
        return [rect]
    return [
        rect.adjusted(0, 0, cover.left() - rect.right(), 0),
        rect.adjusted(0, 0, 0, cover.top() - rect.bottom()),
        rect.adjusted(cover.right() - rect.left(), 0, 0, 0),
        rect.adjusted(0, cover.bottom() - rect.top(), 0, 0),
    ]


def _holds_a_tag(rect: QRectF) -> bool:
    return min(rect.width(), rect.height()) >= TINY.height - 1
