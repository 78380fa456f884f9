"""A camera with parallel projection, as in CAD. Screen points are pixels from the view's middle."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from topsides_gui._model.shapes.mesh import Floats


class Direction(NamedTuple):
    """Where the eye is, in degrees: anticlockwise from ahead of the bow, and above the level."""

    azimuth: float
    elevation: float


OBLIQUE = Direction(-58, 24)
STANDARD_VIEWS = {
    "Oblique": OBLIQUE,
    "From Above": Direction(-90, 90),
    "From Starboard": Direction(-90, 0),
    "From Port": Direction(90, 0),
    "From Forward": Direction(0, 0),
    "From Aft": Direction(180, 0),
}


@dataclass(frozen=True, eq=False)
class Camera:
    direction: Direction
    centre: Floats
    scale: float  # pixels in a metre

    @classmethod
    def fitting(cls, direction: Direction, points: Floats, width: float, height: float) -> Self:
        axes = _axes(direction)
        seen = points @ axes.T
        low, high = seen.min(axis=0), seen.max(axis=0)
        scale = (np.maximum((width, height), 1) / np.maximum(high - low, 1e-3)[:2]).min()
        return cls(direction, (low + high) / 2 @ axes, float(scale))

    @cached_property
    def axes(self) -> Floats:
        """Three rows: to the right, upward, and toward the eye."""
        return _axes(self.direction)

    def project(self, points: Floats) -> Floats:
        """To the right and downward."""
        screen: Floats = (points - self.centre) @ self.axes[:2].T * (self.scale, -self.scale)
        return screen

    def point_at(self, x: float, y: float) -> Floats:
        """One of the points that are seen there."""
        point: Floats = self.centre + np.array([x, -y]) @ self.axes[:2] / self.scale
        return point

    def panned(self, x: float, y: float) -> Self:
        return replace(self, centre=self.point_at(-x, -y))

    def zoomed(self, factor: float, x: float, y: float) -> Self:
        """What is seen at `x`, `y` stays there."""
        return replace(self, centre=self.point_at(x, y), scale=self.scale * factor).panned(x, y)

    def orbited(self, azimuth: float, elevation: float, pivot: Floats) -> Self:
        """`pivot` stays where it is on the screen."""
        now = self.direction
        direction = Direction(now.azimuth + azimuth, min(max(now.elevation + elevation, -90), 90))
        return replace(self, direction=direction, centre=pivot).panned(*self.project(pivot))

    def matrix(self, width: float, height: float, points: Floats) -> Floats:
        """From the plant to OpenGL's clip space, deep enough for all of `points`."""
        depths = points @ self.axes[2]
        factors = np.array([self.scale / width, self.scale / height, -1 / (np.ptp(depths) + 2)]) * 2
        middle = [*self.axes[:2] @ self.centre, (depths.min() + depths.max()) / 2]
        rows = np.column_stack([self.axes, np.negative(middle)]) * factors[:, None]
        return np.vstack([rows, (0, 0, 0, 1)])


def _axes(direction: Direction) -> Floats:
    azimuth, elevation = map(math.radians, direction)
    level = np.array([math.cos(azimuth), math.sin(azimuth), 0])
    toward = level * math.cos(elevation) + np.array([0, 0, math.sin(elevation)])
    right = np.array([-level[1], level[0], 0])
    return np.array([right, np.cross(toward, right), toward])
