"""Which body is seen at a point of the screen."""

from typing import NamedTuple

import numpy as np

from topsides_gui._gui.view3d.camera import Camera
from topsides_gui._gui.view3d.geometry import Geometry
from topsides_gui._gui.view3d.scene import Body, Scene, corners_of
from topsides_gui._model.shapes.mesh import Floats
from topsides_gui._model.shapes.solids import Part

_NEAR_MISSES = ((0, 0), (3, 0), (-3, 0), (0, 3), (0, -3))  # pixels, so that thin pipes can be hit
_IGNORED = {Part.HANDRAIL, Part.SERVICE, Part.SHADOW}
_BACKGROUND = {Part.DECK, Part.HULL}


class Hit(NamedTuple):
    body: Body
    point: Floats


def pick(scene: Scene, camera: Camera, x: float, y: float) -> Hit | None:
    """The nearest solid body. What is see-through counts only if nothing solid is behind it."""
    corners = camera.project(corners_of(scene.bounds))
    low, high = corners.min(axis=1) - 3, corners.max(axis=1) + 3
    near = [scene.bodies[k] for k in np.flatnonzero(((low <= (x, y)) & (high >= (x, y))).all(1))]
    ranked = []
    for body in near:
        part = body.solid.part
        for dx, dy in _NEAR_MISSES if part is Part.DIRECT_LINE or part is Part.PIPE else ((0, 0),):
            point = (
                None if part in _IGNORED else _front_point(body.geometry, camera, x + dx, y + dy)
            )
            if point is not None:
                is_solid = body.is_opaque and part is not Part.HULL
                rank = is_solid, part not in _BACKGROUND, not (dx or dy), point @ camera.axes[2]
                ranked.append((rank, Hit(body, point)))
                break
    return max(ranked, key=lambda each: each[0])[1] if ranked else None


def is_covered(points: Floats, boxes: Floats, camera: Camera) -> list[bool]:
    """For each point, whether one of the boxes lies between it and the eye."""
    toward = np.where(np.abs(camera.axes[2]) < 1e-9, 1e-9, camera.axes[2])
    crossings = (boxes[None] - points[:, None, None]) / toward
    enters, leaves = crossings.min(axis=2).max(axis=2), crossings.max(axis=2).min(axis=2)
    return [bool(each) for each in ((enters > 1e-3) & (enters < leaves)).any(axis=1)]


def _front_point(geometry: Geometry, camera: Camera, x: float, y: float) -> Floats | None:
    start = camera.point_at(x, y)
    seen = ((geometry.vertices - start) @ camera.axes.T)[geometry.faces]
    after, before = np.roll(seen, -1, axis=1), np.roll(seen, 1, axis=1)
    weights = after[..., 0] * before[..., 1] - after[..., 1] * before[..., 0]
    is_hit = (weights >= 0).all(axis=1) & (weights.sum(axis=1) > 1e-12)
    if not is_hit.any():
        return None
    depth = np.average(seen[is_hit, :, 2], axis=1, weights=weights[is_hit]).max()
    point: Floats = start + depth * camera.axes[2]
    return point
