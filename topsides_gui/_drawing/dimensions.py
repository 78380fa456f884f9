"""Dimensions, grid lines and the forward arrow, for drawings on paper. Values are in metres."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF

from topsides_gui._drawing.geometry import Box, Spot
from topsides_gui._drawing.lettering import SMALL, STRONG, Font, Label
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.symbols import square
from topsides_gui._drawing.theme import translucent
from topsides_gui._model.wording import number

GRID_ROOM = 68
"""The device room that `draw_grid` needs beyond its offset."""
ORDINATE_ROOM = 42

_FIGURES = Font(9)
_THIN = 0.6
_BUBBLE_RADIUS = 9


def draw_chain(
    surface: Surface, box: Box, axis: int, positions: Sequence[float], offset: float
) -> None:
    """The distances between positions: `offset` below the box for x (0), or left of it for y."""
    ink = surface.theme.ink
    points = [_outside(surface, box, axis, at, offset) for at in positions]
    slash, across = QPointF(2.5, -2.5), QPointF(5, 0) if axis else QPointF(0, 5)
    lines = [QLineF(points[0], points[-1]), *(QLineF(at - across, at + across) for at in points)]
    surface.lines(lines, pen(ink, _THIN), smooth=True)
    surface.lines([QLineF(at - slash, at + slash) for at in points], pen(ink, 1.2), smooth=True)
    for (low, high), (start, end) in zip(pairwise(positions), pairwise(points), strict=True):
        label = Label(number(high - low), SMALL, ink, surface.theme.paper, upright=bool(axis))
        if max(label.size) + 4 <= QLineF(start, end).length():
            surface.lettering.write_at(label, (start + end) / 2 - across * 1.5)


def draw_grid(
    surface: Surface, box: Box, axis: int, lines: Mapping[float, str], offset: float
) -> None:
    """Lines across the box, each with its name in a circle; the bays; and the overall size."""
    theme, positions = surface.theme, list(lines)
    centres = [_outside(surface, box, axis, at, offset + GRID_ROOM - 10) for at in positions]
    far = [surface.view.point(*((box.right, at) if axis else (at, box.top))) for at in positions]
    for edge in (0, -1):  # the outline is there already
        far[edge] = _outside(surface, box, axis, positions[edge], 0)
    strokes = [QLineF(*ends) for ends in zip(centres, far, strict=True)]
    surface.lines(strokes, pen(theme.faint, _THIN, dashes=(16, 3, 2, 3)), smooth=True)
    draw_chain(surface, box, axis, positions, offset + 14)
    if len(positions) > 2:
        draw_chain(surface, box, axis, [positions[0], positions[-1]], offset + 32)
    for centre, name in zip(centres, lines.values(), strict=True):
        place = square(centre, 2 * _BUBBLE_RADIUS)
        if surface.lettering.space.is_free(place):
            surface.circles([centre], _BUBBLE_RADIUS, pen(theme.ink, 0.8), theme.paper)
            surface.lettering.write_at(Label(name, STRONG, theme.ink), centre)
            surface.lettering.space.take(place)


def draw_ordinates(
    surface: Surface, box: Box, axis: int, spots: Iterable[Spot], offset: float
) -> None:
    """Each spot's x above the box, or its y on the right. None if there are too many to read."""
    view, theme, rect = surface.view, surface.theme, surface.view.rect(box)
    starts = {
        round(at[axis], 2): view.point(*at) for at in sorted(spots, key=lambda s: -s[1 - axis])
    }
    values = sorted(starts, reverse=bool(axis))
    wanted = [starts[value].y() if axis else starts[value].x() for value in values]
    low, high = (rect.top(), rect.bottom()) if axis else (rect.left(), rect.right())
    if len(values) * (_FIGURES.height + 1) > high - low:
        return
    outward = QPointF(1, 0) if axis else QPointF(0, -1)
    for value, at in zip(values, spread_apart(wanted, _FIGURES.height + 1, low, high), strict=True):
        start = starts[value]
        edge = QPointF(rect.right(), start.y()) if axis else QPointF(start.x(), rect.top())
        knee = edge + outward * offset
        end = (QPointF(knee.x(), at) if axis else QPointF(at, knee.y())) + outward * 9
        surface.lines([QLineF(start, edge)], pen(translucent(theme.faint, 170), _THIN, (2, 4)))
        surface.lines([QLineF(edge, knee), QLineF(knee, end)], pen(theme.muted, _THIN), smooth=True)
        label = Label(f"{value:z.2f}", _FIGURES, theme.ink, upright=not axis)
        surface.lettering.write_at(label, end + outward * (max(label.size) / 2 + 1))


def spread_apart(wanted: Sequence[float], pitch: float, low: float, high: float) -> list[float]:
    """Ascending positions, moved as little as keeps them `pitch` apart and within the limits."""
    runs: list[tuple[float, int]] = []  # the first position of each touching run, and its count
    for position in wanted:
        start, count = position, 1
        while True:
            start = max(low, min(start, high - (count - 1) * pitch))
            if not runs or runs[-1][0] + runs[-1][1] * pitch <= start:
                break
            before, many = runs.pop()
            start = (before * many + (start - many * pitch) * count) / (many + count)
            count += many
        runs.append((start, count))
    return [start + index * pitch for start, count in runs for index in range(count)]


def draw_forward_arrow(surface: Surface, tail: QPointF, direction: Spot = (1, 0)) -> None:
    """`direction` has a length of 1, with y upward. The word stands behind the tail."""
    ahead, ink = QPointF(direction[0], -direction[1]), surface.theme.ink
    side, neck = QPointF(ahead.y(), -ahead.x()) * 5, tail + ahead * 26
    surface.lines([QLineF(tail, neck)], pen(ink, 2), smooth=True)
    surface.polygons([[neck + side, tail + ahead * 40, neck - side]], ink)
    surface.lettering.write_at(Label("FWD", STRONG, ink), tail - QPointF(19, 0))


def _outside(surface: Surface, box: Box, axis: int, position: float, offset: float) -> QPointF:
    if axis:
        return surface.view.point(box.left, position) - QPointF(offset, 0)
    return surface.view.point(position, box.bottom) + QPointF(0, offset)
