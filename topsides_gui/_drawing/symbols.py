"""Small signs that keep their size whatever the scale."""

import math
from collections.abc import Iterable, Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainterPath

from topsides_gui._drawing.geometry import Spot, round_step
from topsides_gui._drawing.lettering import SMALL, Label
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._model.wording import metres

PADLOCK = 12


def draw_padlock(surface: Surface, place: QRectF, colour: QColor, *, closed: bool = True) -> None:
    unit, left, top = place.width() / 12, place.left(), place.top()
    body = QRectF(left + 1.5 * unit, top + 5.5 * unit, 9 * unit, 6.5 * unit)
    bow = QRectF(left + 3.5 * unit, top + (1 if closed else -0.5) * unit, 5 * unit, 5 * unit)
    shackle = QPainterPath(QPointF(bow.left(), body.top()))
    shackle.arcTo(bow, 180, -180)
    if closed:
        shackle.lineTo(bow.right(), body.top())
    surface.path(shackle, pen(colour, 1.3 * unit))
    surface.rects([body], None if closed else pen(colour), colour if closed else None)
    surface.lettering.space.take(place)


def draw_arrowheads(
    surface: Surface, routes: Iterable[Sequence[Spot]], colour: QColor, size: float = 6
) -> None:
    """One at the end of each route that has a length."""
    heads = []
    for route in routes:
        x, y = route[-1]
        if before := next((spot for spot in reversed(route) if spot != (x, y)), None):
            ratio = size / math.dist(before, (x, y))
            back = QPointF((before[0] - x) * ratio, (y - before[1]) * ratio)
            side = QPointF(back.y() * 0.45, -back.x() * 0.45)
            tip = surface.view.point(x, y) + QPointF(0.5, 0.5)
            heads.append([tip, tip + back + side, tip + back - side])
    surface.polygons(heads, colour)


def draw_dimension(surface: Surface, start: Spot, end: Spot, colour: QColor) -> None:
    """A length along one axis, with a tick at each end and its value."""
    first, last = surface.view.point(*start), surface.view.point(*end)
    tick = QPointF(0, 3) if start[1] == end[1] else QPointF(3, 0)
    ticks = [QLineF(point - tick, point + tick) for point in (first, last)]
    surface.lines([QLineF(first, last), *ticks], pen(colour))
    label = Label(metres(round(math.dist(start, end), 3)), SMALL, colour, surface.theme.paper)
    span = QRectF(first - tick, last + tick).normalized()
    inline = [label.around(span.center())] if QLineF(first, last).length() > 55 else []
    above, below, right, left = label.beside(span)
    sides = [above, below, right, left] if tick.y() else [right, left, above, below]
    surface.lettering.write(label, inline + sides)


def draw_scale_bar(surface: Surface, corner: QPointF) -> None:
    """`corner` is its bottom left. It takes up to 170 by 12 device units."""
    length = round_step(48 / surface.view.scale)
    half = QRectF(corner.x(), corner.y() - 8, length * surface.view.scale / 2, 4)
    other, theme = half.translated(half.width(), 0), surface.theme
    surface.rects([half], pen(theme.muted), theme.muted)
    surface.rects([other], pen(theme.muted), theme.paper)
    label = Label(metres(length), SMALL, theme.muted, theme.paper)
    surface.lettering.write(label, [label.beside(other)[2].translated(2, 0)])
    surface.lettering.space.take(half.united(other))


def square(centre: QPointF, side: float) -> QRectF:
    return QRectF(centre.x() - side / 2, centre.y() - side / 2, side, side)
