"""The Measure tool: the distance between two points or things."""

import math
from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QLineF

from topsides_gui._drawing.geometry import Box, Spot
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._gui.canvas.drag import Drag, Pointer, draw_pointer_label
from topsides_gui._model.wording import metres


class RulerEnd(NamedTuple):
    """A thing with its name, or a point as a box with no size."""

    box: Box
    name: str = ""
    origin: Spot = (0.0, 0.0)  # of the box's coordinates, on the canvas
    floor: float = 0.0  # the level of its deck
    vertical_axis: str = "y"  # "height" in an elevation


class Ruler(Drag):
    """Drag from one end to the other, or click each. The result stays until the next one."""

    def __init__(
        self, end_at: Callable[[Pointer], RulerEnd], tell: Callable[[str], object]
    ) -> None:
        self._end_at, self._tell = end_at, tell
        self._ends: list[RulerEnd] = []
        self._waits_for_click = False

    def clear(self) -> None:
        self._ends, self._waits_for_click = [], False

    def press(self, pointer: Pointer) -> Drag:
        if not self._waits_for_click:
            self._ends = [self._end_at(pointer)]
        return self

    def hover(self, pointer: Pointer) -> None:
        if self._waits_for_click:
            self.move(pointer)

    def move(self, pointer: Pointer) -> None:
        end = self._end_at(pointer)
        if self._ends and end.vertical_axis == self._ends[0].vertical_axis:
            self._ends[1:] = [end]

    def drop(self, pointer: Pointer) -> None:
        self.move(pointer)
        self._waits_for_click = False
        if len(self._ends) == 2:
            self._tell(f"{describe_distance(*self._ends)}.")

    def click(self, pointer: Pointer) -> None:
        if self._waits_for_click:
            self.drop(pointer)
        else:
            self._waits_for_click = True
            self._tell("Now click the other end.")

    def draw(self, surface: Surface) -> None:
        view, colour = surface.view, surface.theme.highlighted
        boxes = [end.box.moved(*end.origin) for end in self._ends]
        named = (box for box, end in zip(boxes, self._ends, strict=True) if end.name)
        surface.ring(map(view.rect, named), colour)
        spots = _nearest_points(*boxes) if len(boxes) == 2 else [box.centre for box in boxes]
        points = [view.point(*spot) for spot in spots]
        surface.circles(points, 2.5, None, colour)
        if len(points) == 2:
            surface.lines([QLineF(*points)], pen(colour, 1.5), smooth=True)
            corner = max(x for x, _ in spots), min(y for _, y in spots)
            draw_pointer_label(surface, corner, describe_distance(*self._ends))


def describe_distance(first: RulerEnd, second: RulerEnd) -> str:
    """In plan. From a thing it is the clear gap, as the rules measure it along x and y."""
    (x0, y0), (x1, y1) = _nearest_points(first.box, second.box)
    x, y = abs(x1 - x0), abs(y1 - y0)
    text = f"{_length(math.hypot(x, y))} (x {_length(x)}, {first.vertical_axis} {_length(y)})"
    if first.name or second.name:
        text = f"{first.name or 'Point'} to {second.name or 'point'}: gap {text}"
    if first.name and second.name:
        text += f", centres {_length(math.dist(first.box.centre, second.box.centre))}"
    if first.floor != second.floor:
        text += f", decks {_length(abs(first.floor - second.floor))} apart"
    return text


def _length(value: float) -> str:
    return metres(round(value, 3))


def _nearest_points(first: Box, second: Box) -> list[Spot]:
    """One on each box. Where they face each other, in the middle of that stretch."""
    x = (max(first.left, second.left) + min(first.right, second.right)) / 2
    y = (max(first.bottom, second.bottom) + min(first.top, second.top)) / 2
    return [first.nearest(x, y), second.nearest(x, y)]
