"""Rectangles in metres, and where they fall on a device."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from topsides_gui._model.geometry import extent
from topsides_gui._model.project import Item, KeepOut, Landmark, Placement, Zone

Spot = tuple[float, float]
"""An x and a y in metres."""


class Box(NamedTuple):
    """In metres, with y upward."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def length(self) -> float:
        return self.right - self.left

    @property
    def width(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Spot:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    def grown(self, x: float, y: float) -> "Box":
        return Box(self.left - x, self.bottom - y, self.right + x, self.top + y)

    def moved(self, x: float, y: float) -> "Box":
        return Box(self.left + x, self.bottom + y, self.right + x, self.top + y)

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.bottom <= y <= self.top

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )

    def nearest(self, x: float, y: float) -> Spot:
        return min(max(x, self.left), self.right), min(max(y, self.bottom), self.top)


def box_around(x: float, y: float, length: float, width: float) -> Box:
    return Box(x - length / 2, y - width / 2, x + length / 2, y + width / 2)


def box_between(first: Spot, second: Spot) -> Box:
    (left, right), (bottom, top) = map(sorted, zip(first, second, strict=True))
    return Box(left, bottom, right, top)


def box_of(area: Zone | KeepOut | Landmark) -> Box:
    return box_around(area.x, area.y, area.length, area.width)


def footprint(item: Item, at: Placement) -> Box:
    return box_around(at.x, at.y, *extent(item, at.rotated))


def union(boxes: Iterable[Box]) -> Box:
    """Of at least one box."""
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return Box(min(lefts), min(bottoms), max(rights), max(tops))


def passes_near(route: Iterable[Spot], spot: Spot, reach: float) -> bool:
    """Whether a right-angled line comes within `reach` of a spot."""
    return any(box_between(*leg).grown(reach, reach).holds(*spot) for leg in pairwise(route))


def round_step(least: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= least)


class View(NamedTuple):
    """Metres to device units. Text and symbols are sized as if those were screen pixels."""

    scale: float  # device units to the metre
    x: float  # where the origin falls
    y: float

    def point(self, x: float, y: float) -> QPointF:
        return QPointF(self.x + x * self.scale, self.y - y * self.scale)

    def rect(self, box: Box) -> QRectF:
        scale, x, y = self
        left, bottom, right, top = box
        return QRectF(
            x + left * scale, y - top * scale, (right - left) * scale, (top - bottom) * scale
        )

    def spot(self, point: QPointF) -> Spot:
        return (point.x() - self.x) / self.scale, (self.y - point.y()) / self.scale

    def box(self, rect: QRectF) -> Box:
        return Box(*self.spot(rect.bottomLeft()), *self.spot(rect.topRight()))

    def from_origin(self, x: float, y: float) -> "View":
        """The view of something whose own origin lies at `x`, `y` in this one."""
        return View(self.scale, self.x + x * self.scale, self.y - y * self.scale)


def centred(bounds: Box, frame: QRectF, scale: float) -> View:
    x, y = bounds.centre
    return View(scale, frame.center().x() - x * scale, frame.center().y() + y * scale)


def fitted(bounds: Box, frame: QRectF) -> View:
    """The largest view that shows all of `bounds` inside `frame`."""
    scale = min(max(frame.width(), 1) / bounds.length, max(frame.height(), 1) / bounds.width)
    return centred(bounds, frame, scale)
