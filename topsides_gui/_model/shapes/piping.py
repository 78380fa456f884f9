"""Pipes as round tubes with elbows."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby, pairwise

import numpy as np

from topsides_gui._model.geometry import Box, Point
from topsides_gui._model.routes import CLEARANCE, Route
from topsides_gui._model.shapes.mesh import Floats, Mesh, merged, polygon, skin

_ANGLES = np.linspace(0, 2 * np.pi, 12, endpoint=False)
_CIRCLE = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_ELBOW = [(math.cos(angle), math.sin(angle)) for angle in np.linspace(0, np.pi / 2, 4)]
_MOST_INNER_RADIUS = 3 * CLEARANCE  # a wider elbow could cut the corner that it passes
_SHORTEST_LEG = 1e-6
_FLANGE_THICKNESS = 0.08

_Vector = tuple[float, ...]


@lru_cache(maxsize=4096)
def tube(points: tuple[Point, ...], diameter: float) -> Mesh | None:
    """Along legs that are parallel to the axes. None if it has no length."""
    legs = _legs(points)
    if not legs:
        return None
    radius = diameter / 2
    first = legs[0][1]
    u: _Vector = first[2], first[0], first[1]
    v: _Vector = abs(first[1]), abs(first[2]), abs(first[0])
    stations = [(legs[0][0], u, v)]  # each ring's centre and its two axes
    for (_, old, before), (corner, new, after) in pairwise(legs):
        if _dot(old, new):  # it turns back on itself, so it has no elbow
            stations += [(corner, u, v), (corner, v, u)]
        else:
            bend = min(radius + min(radius, _MOST_INNER_RADIUS), before / 2, after / 2)
            for cos, sin in _ELBOW:
                centre = _sum(corner, bend * (sin - 1), old, bend * (1 - cos), new)
                turned = [_turned(axis, old, new, cos, sin) for axis in (u, v)]
                stations.append((centre, turned[0], turned[1]))
        _, u, v = stations[-1]
    stations.append((points[-1], u, v))
    frames = np.array(stations)
    normals = _CIRCLE @ frames[:, 1:]
    rings = frames[:, :1] + radius * normals
    caps = polygon(rings[0, ::-1], np.negative(first)), polygon(rings[-1], legs[-1][1])
    return merged([skin(rings, normals), *caps, _centre_line(frames[:, 0])])


def _centre_line(points: Floats) -> Mesh:
    """It lies inside the tube, and keeps a pipe in sight that is thinner than a pixel."""
    each = np.arange(len(points))
    upward = np.tile((0.0, 0.0, 1.0), (len(points), 1))
    return Mesh(points, upward, np.empty((0, 3), np.intp), np.column_stack([each[:-1], each[1:]]))


@lru_cache(maxsize=4096)
def nozzles(route: Route, items: tuple[Box, Box]) -> Mesh:
    """At each end, a flange and a stub that joins the route to the shape inside the item's box."""
    ends = zip((route.points, route.points[::-1]), items, strict=True)
    return merged(_nozzle(points[0], points[1], item, route.diameter) for points, item in ends)


def _nozzle(end: Point, before: Point, item: Box, diameter: float) -> Mesh:
    low, high = np.array(item)
    inset = (high - low).min() / 2
    core = np.clip(end, low + inset, high - inset)
    way = np.subtract(before, end)
    axis = int(np.abs(way).argmax())
    outside = np.array(end) + np.eye(3)[axis] * math.copysign(_FLANGE_THICKNESS, way[axis])
    flange = tube((end, Point(*outside)), diameter + min(0.7 * diameter, 2 * CLEARANCE))
    stub = tube(right_angled(end, Point(*core), (axis, 0, 1, 2)), diameter)
    return merged(filter(None, (flange, stub)))


def right_angled(start: Point, end: Point, axes: Sequence[int] = (0, 1, 2)) -> tuple[Point, ...]:
    """A path that moves along the axes in this order."""
    points, here = [start], list(start)
    for axis in axes:
        here[axis] = end[axis]
        points.append(Point(*here))
    return tuple(points)


def _legs(points: Sequence[Point]) -> list[tuple[_Vector, _Vector, float]]:
    """The start, the direction and the length of each straight run."""
    steps = []
    for start, end in pairwise(points):
        way = [b - a for a, b in zip(start, end, strict=True)]
        if (length := max(map(abs, way))) > _SHORTEST_LEG:
            steps.append((start, tuple(float(round(each / length)) for each in way), length))
    runs = (list(run) for _, run in groupby(steps, key=lambda step: step[1]))
    return [(run[0][0], run[0][1], sum(step[2] for step in run)) for run in runs]


def _turned(axis: _Vector, old: _Vector, new: _Vector, cos: float, sin: float) -> _Vector:
    """An axis across the pipe, part of the way round an elbow from `old` to `new`."""
    share = _dot(axis, new)
    return _sum(axis, -share * sin, old, share * (cos - 1), new)


def _dot(a: _Vector, b: _Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _sum(base: _Vector, s: float, a: _Vector, t: float, b: _Vector) -> _Vector:
    return tuple(base[k] + s * a[k] + t * b[k] for k in range(3))
