"""A solid's triangles as they are drawn: placed, lit, and moved or cut with the decks."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from topsides_gui._drawing.solid_colours import SUPPORT, Colour
from topsides_gui._model.geometry import Point
from topsides_gui._model.shapes.mesh import Floats, Mesh, unit

# The lights are fixed to the ship, so a turn of the camera needs no new colours.
_LIGHTS = unit(np.array([(0.3, -0.62, 0.72), (-0.5, 0.75, 0.3), (0.0, 0.0, 1.0)]))
_STRENGTHS = np.array([0.4, 0.2, 0.12])
_AMBIENT, _GROUND_SHADE, _SHINE = 0.6, 0.16, 0.1
_EDGE_SHADE = np.array([0.6, 0.6, 0.6, 0.7], np.float32)
_BELOW_FLOOR = 0.01


class Pose(NamedTuple):
    origin: Point
    lift: float = 0.0
    stretches: tuple[tuple[float, float], ...] = ()  # above each level, a further lift
    ceiling: float | None = None


@dataclass(frozen=True, eq=False)
class Geometry:
    vertices: NDArray[np.float32]
    colours: NDArray[np.float32]
    faces: NDArray[np.uint32]
    edges: NDArray[np.float32]  # the two ends of each, in turn
    edge_colours: NDArray[np.float32]
    bounds: Floats


def geometry_of(mesh: Mesh, pose: Pose, colour: Colour) -> Geometry:
    vertices, faces, edges = mesh.vertices + pose.origin, mesh.faces, mesh.edges
    levels = vertices[:, 2].copy()
    if pose.ceiling is not None:
        is_below = levels < pose.ceiling
        faces, edges = faces[is_below[faces].any(axis=1)], edges[is_below[edges].all(axis=1)]
        vertices[:, 2] = levels = np.minimum(levels, pose.ceiling)
    vertices[:, 2] += pose.lift
    for level, lift in pose.stretches:
        vertices[:, 2] += lift * (levels > level - _BELOW_FLOOR)
    colours = np.empty((len(vertices), 4), np.float32)
    colours[:] = colour
    if colour.alpha == 1:
        colours[mesh.supports] = SUPPORT
        colours[:, :3] = _lit(mesh.normals, colours[:, :3])
        edge_colours = colours[edges.reshape(-1)] * _EDGE_SHADE
    else:
        edge_colours = np.full((edges.size, 4), colour._replace(alpha=0.4), np.float32)
    return Geometry(
        vertices.astype(np.float32),
        colours,
        faces.astype(np.uint32),
        vertices[edges.reshape(-1)].astype(np.float32),
        edge_colours,
        np.array([vertices.min(axis=0), vertices.max(axis=0)]),
    )


def _lit(normals: Floats, colours: NDArray[np.float32]) -> Floats:
    facing = np.maximum(normals @ _LIGHTS.T, 0)
    light = _AMBIENT + facing @ _STRENGTHS + _GROUND_SHADE * np.minimum(normals[:, 2], 0)
    lit: Floats = light[:, None] * colours + _SHINE * facing[:, :1] ** 12
    return lit.clip(0, 1)
