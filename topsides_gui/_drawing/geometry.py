"""Points and rectangles in metres."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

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

    def gap_to(self, other: "Box") -> float:
        """The larger of the gaps along x and along y, or 0 if the boxes overlap."""
        along = max(other.left - self.right, self.left - other.right)
        return max(0.0, along, other.bottom - self.top, self.bottom - other.top)

    def nearest(self, x: float, y: float) -> Spot:
        return min(max(x, self.left), self.right), min(max(y, self.bottom), self.top)


def box_around(x: float, y: float, length: float, width: float) -> Box:
    return Box(x - length / 2, y - width / 2, x + length / 2, y + width / 2)


def box_between(first: Spot, second: Spot) -> Box:
    (x0, y0), (x1, y1) = first, second
    return Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))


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
