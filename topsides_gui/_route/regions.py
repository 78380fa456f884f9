"""Boxes that a pipe must avoid, or should avoid, held as one array."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from topsides_gui._model.geometry import Point
from topsides_gui._model.routes import CLEARANCE

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]
Path = tuple[Point, ...]

FAR = 1e9  # stands for a side with no bound
DECIMALS = 7  # coordinates are rounded to this, so that equal ones compare equal
EPSILON = 2e-7

ALONG_X, ALONG_Y, ALONG_Z = 1, 2, 4
LEVEL = ALONG_X | ALONG_Y
ANY_AXIS = LEVEL | ALONG_Z


class Kind(IntEnum):
    SOLID = 0  # closed to every pipe
    STRUCTURE = 1  # floors, beams and the module's edge: closed to all but end legs
    ITEM = 2  # closed, except to the end legs of its own pipes
    SERVICE = 3  # closed to other items' pipes, and discouraged for those of its own item
    DISCOURAGED = 4  # open, at a higher cost for each metre
    PIPE = 5  # the centre line of a leg that is already routed
    NOZZLE = 6  # kept free for the pipes of a given nozzle


class Region(NamedTuple):
    kind: Kind
    low: Sequence[float]
    high: Sequence[float]
    owner: int = -1  # the number of its item, line or nozzle
    margin: float = 0.0  # the gap that a pipe's surface keeps from it
    axes: int = ANY_AXIS  # it applies only to legs along these


@dataclass(frozen=True)
class Regions:
    """A row for each region, with the fields of `Region` as columns."""

    table: Floats

    @classmethod
    def of(cls, regions: Iterable[Region]) -> "Regions":
        rows = [(kind, *low, *high, *rest) for kind, low, high, *rest in regions]
        return cls(np.array(rows, dtype=float).reshape(-1, 10))

    @classmethod
    def along(cls, path: Path, radius: float, owner: int) -> "Regions":
        """The legs of a routed pipe."""
        return cls.of(
            Region(Kind.PIPE, [*map(min, a, b)], [*map(max, a, b)], owner, radius + CLEARANCE)
            for a, b in pairwise(path)
        )

    @classmethod
    def joined(cls, parts: Iterable["Regions"]) -> "Regions":
        return cls(np.concatenate([np.empty((0, 10)), *(part.table for part in parts)]))

    def __len__(self) -> int:
        return len(self.table)

    def __getitem__(self, rows: Mask) -> "Regions":
        return Regions(self.table[rows])

    @property
    def kind(self) -> Floats:
        return self.table[:, 0]

    @property
    def low(self) -> Floats:
        return self.table[:, 1:4]

    @property
    def high(self) -> Floats:
        return self.table[:, 4:7]

    @property
    def owner(self) -> Integers:
        return self.table[:, 7].astype(np.int64)

    @property
    def margin(self) -> Floats:
        return self.table[:, 8]

    @property
    def axes(self) -> Integers:
        return self.table[:, 9].astype(np.int64)

    def owned_by(self, kind: Kind, owners: Iterable[int]) -> Mask:
        owned = np.zeros(len(self), dtype=bool)
        for owner in owners:
            owned |= self.table[:, 7] == owner
        owned &= self.kind == kind
        return owned

    def grown(self, radius: float) -> tuple[Floats, Floats]:
        """The low and high corners of the space closed to the centre line of a pipe."""
        growth = self.margin[:, None] + radius
        return self.low - growth, self.high + growth

    def overlapping(self, box: ArrayLike, radius: float) -> Mask:
        """Those that a pipe could touch with its centre line between the box's two corners."""
        (low, high), (lows, highs) = np.asarray(box), self.grown(radius - EPSILON)
        return np.asarray(((lows < high) & (highs > low)).all(axis=1))


def rounded(point: Iterable[float]) -> Point:
    return Point(*(round(value, DECIMALS) + 0.0 for value in point))


def shifted(point: Sequence[float], origin: Point) -> Point:
    return rounded(value + offset for value, offset in zip(point, origin, strict=True))


def path_length(path: Path) -> float:
    return sum(abs(a - b) for start, end in pairwise(path) for a, b in zip(start, end, strict=True))
