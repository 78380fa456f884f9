"""Triangle meshes, and the few simple shapes from which all others are built."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

X, Y, Z = range(3)

_SIDES = 24  # a multiple of 4, so that a round shape touches each side of its box
_SHARP = np.cos(np.radians(40))


@dataclass(frozen=True, eq=False)
class Mesh:
    """Faces run anticlockwise, seen from outside. Vertices are repeated along sharp edges."""

    vertices: Floats
    normals: Floats
    faces: Indices
    edges: Indices = field(default_factory=lambda: np.empty((0, 2), np.intp))  # drawn as lines
    supports: Indices = field(default_factory=lambda: np.empty(0, np.intp))  # a skid's vertices

    @cached_property
    def bounds(self) -> Floats:
        """The lowest corner and the highest."""
        return np.array([self.vertices.min(axis=0), self.vertices.max(axis=0)])

    @cached_property
    def without_edges(self) -> Self:
        return replace(self, edges=self.edges[:0])

    def as_support(self) -> Self:
        return replace(self, supports=np.arange(len(self.vertices)))

    def moved(self, offset: ArrayLike) -> Self:
        return replace(self, vertices=self.vertices + np.asarray(offset))

    def rotated(self, matrix: Floats) -> Self:
        return replace(self, vertices=self.vertices @ matrix.T, normals=self.normals @ matrix.T)

    def turned(self, quarters: int) -> Self:
        """Anticlockwise about the z axis."""
        cos, sin = ((1, 0), (0, 1), (-1, 0), (0, -1))[quarters % 4]
        return self.rotated(np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1.0]]))

    def scaled(self, factors: ArrayLike) -> Self:
        scale = np.asarray(factors)
        return replace(self, vertices=self.vertices * scale, normals=unit(self.normals / scale))

    def fitted(self, low: ArrayLike, high: ArrayLike) -> Self:
        """Stretched so that its bounds are exactly these."""
        start, end = self.bounds
        return self.moved(-start).scaled(np.subtract(high, low) / (end - start)).moved(low)


def unit(vectors: Floats) -> Floats:
    lengths: Floats = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return vectors / np.maximum(lengths, 1e-300)


def merged(meshes: Iterable[Mesh]) -> Mesh:
    parts = list(meshes)
    starts = np.cumsum([0, *(len(part.vertices) for part in parts[:-1])])
    placed = list(zip(parts, starts, strict=True))
    return Mesh(
        np.concatenate([part.vertices for part in parts]),
        np.concatenate([part.normals for part in parts]),
        np.concatenate([part.faces + start for part, start in placed]),
        np.concatenate([part.edges + start for part, start in placed]),
        np.concatenate([part.supports + start for part, start in placed]),
    )


def quads(corners: Floats) -> Mesh:
    """Flat faces of four corners each, with their outlines."""
    normals = unit(np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]))
    starts = 4 * np.arange(len(corners))[:, None]
    faces = (starts + np.array([0, 1, 2, 0, 2, 3])).reshape(-1, 3)
    edges = (starts + np.array([0, 1, 1, 2, 2, 3, 3, 0])).reshape(-1, 2)
    return Mesh(corners.reshape(-1, 3), normals.repeat(4, axis=0), faces, edges)


def _unit_cube() -> Mesh:
    square = np.array([[0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1.0]])
    sides = [square, square[::-1] - (0, 0, 1)]
    return quads(np.array([np.roll(side, axis, axis=1) for axis in range(3) for side in sides]))


_CUBE = _unit_cube()


def box(low: ArrayLike, high: ArrayLike) -> Mesh:
    return replace(_CUBE, vertices=np.where(_CUBE.vertices > 0, high, low).astype(float))


def skin(rings: Floats, normals: Floats) -> Mesh:
    """A smooth surface through rings that run anticlockwise about the way from first to last."""
    count, sides, _ = rings.shape
    here = np.arange((count - 1) * sides).reshape(-1, sides)
    beside = np.roll(here, -1, axis=1)
    faces = np.stack([here, beside, beside + sides, here, beside + sides, here + sides], axis=-1)
    return Mesh(rings.reshape(-1, 3), normals.reshape(-1, 3), faces.reshape(-1, 3))


def polygon(corners: Floats, normal: ArrayLike) -> Mesh:
    """A flat convex face, with its outline."""
    each = np.arange(len(corners))
    faces = np.column_stack([0 * each[2:], each[1:-1], each[2:]])
    normals = np.tile(np.asarray(normal, float), (len(corners), 1))
    return Mesh(corners, normals, faces, np.column_stack([each, np.roll(each, -1)]))


def revolved(profile: Sequence[tuple[float, float]], axis: int) -> Mesh:
    """Closed, from points (position on the axis, radius) that are all off the axis."""
    points = np.array(profile, float)
    angles = np.linspace(0, 2 * np.pi, _SIDES, endpoint=False)
    radial = np.column_stack([0 * angles, np.cos(angles), np.sin(angles)])

    def ring(along: float, radius: float) -> Floats:
        circle: Floats = radial * radius + np.array([along, 0, 0])
        return circle

    slopes = unit(np.diff(points, axis=0))
    corners = np.flatnonzero((slopes[:-1] * slopes[1:]).sum(axis=1) < _SHARP) + 1
    parts = [polygon(ring(*points[0])[::-1], (-1, 0, 0)), polygon(ring(*points[-1]), (1, 0, 0))]
    for first, last in zip([0, *corners], [*corners, len(slopes)], strict=True):
        own = slopes[first:last]
        tangents = unit(np.vstack([own[:1], own]) + np.vstack([own, own[-1:]]))
        rings = np.array([ring(*point) for point in points[first : last + 1]])
        part = skin(rings, np.array([ring(-outward, along) for along, outward in tangents]))
        parts.append(replace(part, edges=parts[0].edges) if first else part)
    return merged(parts).rotated(np.roll(np.eye(3), axis, axis=0))


def cylinder(low: ArrayLike, high: ArrayLike, axis: int) -> Mesh:
    return revolved([(0, 1), (1, 1)], axis).fitted(low, high)


def lofted(bottom: Floats, top: Floats) -> Mesh:
    """The solid between two level convex outlines with the same number of corners."""
    sides = quads(np.stack([bottom, *(np.roll(it, -1, axis=0) for it in (bottom, top)), top], 1))
    return merged([sides.without_edges, polygon(top, (0, 0, 1)), polygon(bottom[::-1], (0, 0, -1))])


def bar(start: ArrayLike, end: ArrayLike, width: float, depth: float) -> Mesh:
    """A rectangular bar between two points that are not one above the other."""
    way = np.subtract(end, start).astype(float)
    across = unit(np.cross((0, 0, 1), way))
    axes = np.column_stack([unit(way), across, np.cross(unit(way), across)])
    length = float(np.linalg.norm(way))
    level = box((0, -width / 2, -depth / 2), (length, width / 2, depth / 2))
    return level.rotated(axes).moved(start)
