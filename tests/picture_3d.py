"""A 3D picture of a project with its pipes routed, for the manual and for tests."""

from dataclasses import replace

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from topsides_gui._gui.selection import Selection
from topsides_gui._gui.view3d.camera import OBLIQUE, Direction
from topsides_gui._gui.view3d.picture import draw_picture, fitting_camera
from topsides_gui._gui.view3d.scene import Options, SceneBuilder
from topsides_gui._model.project import Project
from topsides_gui._route.routing import route_project
from topsides_gui._verify.assessment import assess


def routed_picture(
    project: Project,
    module_id: str | None,
    size: QSize,
    *,
    pixel_ratio: float = 2.0,
    direction: Direction = OBLIQUE,
    options: Options | None = None,
    dark: bool = False,
) -> QImage:
    """Of one module, or of the whole ship. It needs OpenGL, but no window."""
    scene = SceneBuilder().build(
        assess(project),
        route_project(project, module_id),
        project.module_by_id[module_id] if module_id else None,
        Selection(),
        replace(options or Options(), whole_ship=module_id is None),
        dark=dark,
    )
    return draw_picture(scene, fitting_camera(direction, scene.corners, size), size, pixel_ratio)
