"""The handles by which a selected rectangle is resized."""

from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

from PySide6.QtCore import Qt

from topsides_gui._drawing.geometry import Box, Spot, box_around
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.symbols import square
from topsides_gui._drawing.view import View

_HANDLE_SIZE = 7  # pixels


class Handle(NamedTuple):
    """Which edges it moves: -1 the low one, 1 the high one, 0 neither."""

    x: int
    y: int

    def on(self, box: Box) -> Spot:
        x, y = box.centre
        return x + self.x * box.length / 2, y + self.y * box.width / 2

    @property
    def cursor(self) -> Qt.CursorShape:
        shapes = Qt.CursorShape
        if self.x and self.y:
            return shapes.SizeBDiagCursor if self.x == self.y else shapes.SizeFDiagCursor
        return shapes.SizeHorCursor if self.x else shapes.SizeVerCursor


def handle_at(view: View, boxes: Iterable[Box], spot: Spot) -> tuple[Box, Handle] | None:
    reach = (_HANDLE_SIZE / 2 + 1) / view.scale
    for box in boxes:
        for handle in _handles(view, box):
            if box_around(*handle.on(box), 2 * reach, 2 * reach).holds(*spot):
                return box, handle
    return None


def draw_handles(surface: Surface, boxes: Iterable[Box]) -> None:
    squares = [
        square(surface.view.point(*handle.on(box)), _HANDLE_SIZE - 1)
        for box in boxes
        for handle in _handles(surface.view, box)
    ]
    surface.rects(squares, pen(surface.theme.selected), surface.theme.paper)


def _handles(view: View, box: Box) -> list[Handle]:
    return [
        Handle(x, y)
        for x, y in sorted(product((-1, 0, 1), repeat=2), key=lambda sides: all(sides))
        if (x or y)
        and (not (x and y) or min(box.length, box.width) * view.scale > 2 * _HANDLE_SIZE)
    ]
