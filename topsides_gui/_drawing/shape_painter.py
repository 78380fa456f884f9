"""Paints the areas, lines and symbols of `shapes`, and writes their labels."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache

from PySide6.QtCore import QLineF, QPointF
from PySide6.QtGui import QColor, QPainterPath, QTransform

from topsides_gui._drawing.lettering import SMALL, TINY, Label, elided, fitting, wrapped
from topsides_gui._drawing.shapes import Pattern, Shape, Style, Symbol
from topsides_gui._drawing.surface import Surface, path_of, pen
from topsides_gui._drawing.symbols import square
from topsides_gui._drawing.theme import translucent

_FULL_SIZE_SCALE = 20  # device units to the metre; below it, the symbols on items shrink
_SMALLEST_SYMBOL = 0.4  # as a share of the full size


def draw_shapes(surface: Surface, shapes: Iterable[Shape], *, on_top: bool) -> None:
    """Call once before the equipment is drawn, and once after it with `on_top`."""
    groups: defaultdict[tuple[Style, bool], list[Shape]] = defaultdict(list)
    for shape in shapes:
        if shape.style.on_top == on_top:
            groups[shape.style, shape.broken].append(shape)
    for (style, _), group in groups.items():
        colour = _colour(surface, group[0])
        if style.symbol:
            _draw_symbols(surface, style.symbol, group, colour)
        elif style.is_line:
            lines = [QLineF(*(surface.view.point(*at) for at in each.points)) for each in group]
            surface.lines(lines, pen(colour, style.width, style.dashes), smooth=True)
        else:
            _draw_areas(surface, style, group, colour)


def label_shapes(surface: Surface, shapes: Iterable[Shape]) -> None:
    for shape in shapes:
        if not shape.label:
            continue
        style = shape.style
        if not (style.symbol or style.is_line or style.on_top):
            _label_inside(surface, shape)
        elif (
            shape.broken
            or surface.on_paper
            or not style.symbol
            or _size(surface, style.symbol) == 1
        ):
            _label_beside(surface, shape)


def _colour(surface: Surface, shape: Shape) -> QColor:
    colour: QColor = getattr(surface.theme, "broken" if shape.broken else shape.style.colour)
    return colour


def _draw_areas(surface: Surface, style: Style, shapes: Sequence[Shape], colour: QColor) -> None:
    boxes = [shape.box for shape in shapes]
    rects = [surface.view.rect(box) for box in boxes]
    outline = pen(colour if style.on_top else translucent(colour, 190), style.width, style.dashes)
    surface.rects(rects, outline, translucent(colour, style.tint) if style.tint else None)
    if style.pattern is not Pattern.NONE:
        surface.pattern(boxes, style.pattern, colour)


def _draw_symbols(
    surface: Surface, symbol: Symbol, shapes: Sequence[Shape], colour: QColor
) -> None:
    size = _size(surface, symbol)
    if size < _SMALLEST_SYMBOL:
        return
    hollow, solid = _symbol_paths(symbol)
    bounds = hollow.boundingRect().united(solid.boundingRect())
    for shape in shapes:
        at = surface.view.point(*shape.points[0]) + QPointF(0.5, 0.5)
        placing = (
            QTransform().translate(at.x(), at.y()).scale(size, -size).rotate(90 * shape.facing)
        )
        if symbol.hollow:
            surface.path(placing.map(hollow), pen(colour), surface.theme.paper)
        if symbol.solid:
            surface.path(placing.map(solid), None, colour)
        if size == 1:  # on a small drawing, a tag matters more than a symbol
            surface.lettering.space.take(placing.mapRect(bounds))


def _size(surface: Surface, symbol: Symbol) -> float:
    return min(1.0, surface.view.scale / _FULL_SIZE_SCALE) if symbol.shrinks else 1.0


@cache
def _symbol_paths(symbol: Symbol) -> tuple[QPainterPath, QPainterPath]:
    return path_of(symbol.hollow, closed=True), path_of(symbol.solid, closed=True)


def _label_inside(surface: Surface, shape: Shape) -> None:
    rect = surface.view.rect(shape.box).intersected(surface.frame)
    across, along = sorted((rect.width(), rect.height()))
    if across < TINY.height - 2 or along <= 30:
        return
    font = fitting(shape.label, (SMALL, TINY), along) if across > SMALL.height + 2 else TINY
    lines = wrapped(shape.label, font, int(along), 2 if across >= 2 * font.size else 1)
    if not surface.on_paper and not all(line and line[-1] != "…" for line in lines):
        return  # the tooltip gives the whole name
    upright = rect.height() > rect.width() * 1.2
    ahead, down = (QPointF(0, 1), QPointF(1, 0)) if upright else (QPointF(1, 0), QPointF(0, 1))
    labels = [
        Label(it, font, _colour(surface, shape), surface.theme.plate, upright) for it in lines
    ]
    if len(labels) == 1:
        places = (labels[0].around(rect.center() + ahead * (n * along / 4)) for n in (0, -1, 1))
        surface.lettering.write(labels[0], surface.lettering.off_pipes_first(places))
        return
    centres = (rect.center() + down * (side * font.height / 2) for side in (-1, 1))
    rows = [(label, label.around(at)) for label, at in zip(labels, centres, strict=False)]
    if all(surface.lettering.space.is_free(place) for _, place in rows):
        for label, place in rows:
            surface.lettering.write(label, [place])


def _label_beside(surface: Surface, shape: Shape) -> None:
    style, rect = shape.style, surface.view.rect(shape.box)
    font = TINY if style.symbol and style.symbol.shrinks else SMALL
    label = Label(
        elided(shape.label, font, 220), font, _colour(surface, shape), surface.theme.plate
    )
    if style.symbol or style.is_line:
        x, y = style.symbol.centre if style.symbol else (0, 0)
        size = _size(surface, style.symbol) if style.symbol else 1
        above, below, right, left = label.beside(square(rect.center() + QPointF(x, -y) * size, 13))
        is_level = style.is_line and rect.width() > rect.height()
        places = (above, below) if is_level else (right, left, above, below)
        surface.lettering.write(label, surface.lettering.off_pipes_first(places))
    else:
        surface.lettering.write(label, label.beside(rect.intersected(surface.frame)))
