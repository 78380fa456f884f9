"""The hull under the plan: its outline, its centre line and the names of its sides."""

import math

from PySide6.QtCore import QLineF, QPointF
from PySide6.QtGui import QPainterPath

from topsides_gui._drawing.geometry import Box, round_step
from topsides_gui._drawing.lettering import SMALL, Label
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._model.project import Topsides
from topsides_gui._model.wording import metres


def outline_box(hull: Topsides) -> Box:
    """Where zones may lie."""
    return Box(0, -hull.width / 2, hull.length, hull.width / 2)


def hull_bounds(hull: Topsides) -> Box:
    """The bow is drawn ahead of the outline, so that all of the outline is on the ship."""
    return outline_box(hull)._replace(right=hull.length + min(hull.width * 0.36, hull.length / 6))


def draw_hull(surface: Surface, hull: Topsides) -> None:
    theme = surface.theme
    body, whole = surface.view.rect(outline_box(hull)), surface.view.rect(hull_bounds(hull))
    stem = QPointF(whole.right(), whole.center().y())
    shoulder = QPointF((whole.right() - body.right()) * 0.55, 0)
    cheek = QPointF(0, body.height() * 0.16)
    path = QPainterPath(body.topLeft())
    path.lineTo(body.topRight())
    path.cubicTo(body.topRight() + shoulder, stem - cheek, stem)
    path.cubicTo(stem + cheek, body.bottomRight() + shoulder, body.bottomRight())
    path.lineTo(body.bottomLeft())
    path.closeSubpath()
    surface.path(path, pen(theme.muted, 1.5), theme.plate)
    surface.lines([QLineF(body.topRight(), body.bottomRight())], pen(theme.faint, dashes=(2, 3)))


def draw_centre_line(surface: Surface, bounds: Box) -> None:
    rect, y = surface.view.rect(bounds), surface.view.point(0, 0).y()
    left, right = (
        max(rect.left() - 5, surface.frame.left()),
        min(rect.right() + 5, surface.frame.right()),
    )
    if bounds.bottom < 0 < bounds.top and left < right:
        surface.lines([QLineF(left, y, right, y)], pen(surface.theme.faint, dashes=(14, 3, 2, 3)))


def draw_bearings(surface: Surface, bounds: Box) -> None:
    """Port, starboard, stern and bow around `bounds`."""
    rect, muted = surface.view.rect(bounds), surface.theme.muted
    middle = rect.center()
    for text, x, y in (
        ("PORT", middle.x(), rect.top() - 11),
        ("STARBOARD", middle.x(), rect.bottom() + 30),
        ("STERN", rect.left() - 14, middle.y()),
        ("BOW", rect.right() + 14, middle.y()),
    ):
        label = Label(text, SMALL, muted, upright=y == middle.y())
        surface.lettering.write_at(label, QPointF(x, y))


def draw_ruler(surface: Surface, bounds: Box) -> None:
    """Distances from aft, beneath `bounds`."""
    muted = surface.theme.muted
    step, seen = round_step(60 / surface.view.scale), surface.view.box(surface.frame)
    first, last = max(bounds.left, seen.left) / step, min(bounds.right, seen.right) / step
    ticks = []
    for index in range(math.ceil(first), math.floor(last) + 1):
        foot = surface.view.point(index * step, bounds.bottom)
        ticks.append(QLineF(foot + QPointF(0, 2), foot + QPointF(0, 6)))
        label = Label(metres(index * step), SMALL, muted)
        surface.lettering.write_at(label, foot + QPointF(0, 14))
    surface.lines(ticks, pen(muted))
