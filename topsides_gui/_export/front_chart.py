"""The Pareto front on paper. The window's plot is a widget, which needs a desktop."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from topsides_gui._drawing.geometry import Spot, round_step
from topsides_gui._drawing.lettering import NORMAL, SMALL, Label
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.symbols import square
from topsides_gui._drawing.theme import LIGHT
from topsides_gui._drawing.view import View
from topsides_gui._model.wording import number
from topsides_gui._verify.front import FrontPoint


def draw_front(
    painter: QPainter, frame: QRectF, front: Sequence[FrontPoint], named: dict[str, Spot]
) -> None:
    """`named` are other layouts, each with its closeness cost and TCG."""
    surface, plot = Surface(painter, frame, View(1, 0, 0), LIGHT), frame.adjusted(58, 8, -30, -38)
    costs, tcgs = zip(*((each.cost, each.tcg) for each in front), *named.values(), strict=True)
    xs, ys = _ticks(min(costs), max(costs)), _ticks(0, max(tcgs))

    def point(cost: float, tcg: float) -> QPointF:
        across, up = (cost - xs[0]) / (xs[-1] - xs[0]), (tcg - ys[0]) / (ys[-1] - ys[0])
        return plot.bottomLeft() + QPointF(across * plot.width(), -up * plot.height())

    grid = [QLineF(point(x, ys[0]), point(x, ys[-1])) for x in xs]
    grid += [QLineF(point(xs[0], y), point(xs[-1], y)) for y in ys]
    surface.lines(grid, pen(LIGHT.grid))
    surface.rects([plot], pen(LIGHT.muted))
    for x in xs:
        surface.lettering.write_at(_tick_label(x), point(x, ys[0]) + QPointF(0, 13))
    for y in ys:
        label = _tick_label(y)
        surface.lettering.write(label, [label.beside(square(point(xs[0], y), 12))[3]])
    write, centre = surface.lettering.write_at, plot.center()
    write(Label("Closeness cost", NORMAL, LIGHT.ink), QPointF(centre.x(), frame.bottom() - 8))
    write(Label("TCG (m)", NORMAL, LIGHT.ink, upright=True), QPointF(frame.left() + 8, centre.y()))

    surface.circles(
        [point(*each) for each in named.values()], 7, pen(LIGHT.highlighted, 2), LIGHT.paper
    )
    for each in front:
        at = point(each.cost, each.tcg)
        if each.violations:
            surface.broken([square(at, 8)])
        else:
            surface.circles([at], 3.5, None, LIGHT.selected)
        surface.lettering.space.take(square(at, 7))
    for name, spot in named.items():
        label = Label(name, NORMAL, LIGHT.ink, LIGHT.paper)
        above, below, right, left = label.beside(square(point(*spot), 16))
        surface.lettering.write(label, [right, left, above, below])


def _ticks(low: float, high: float) -> list[float]:
    step = round_step((high - low or abs(high) or 1) / 6)
    first = math.floor(low / step)
    return [index * step for index in range(first, max(first + 1, math.ceil(high / step)) + 1)]


def _tick_label(value: float) -> Label:
    return Label(number(value, 6), SMALL, LIGHT.muted)
