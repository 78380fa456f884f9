"""Starts OpenGL when it is first needed, or says why it cannot."""

import sys
from functools import cache
from typing import Protocol

from PySide6.QtCore import QSize
from PySide6.QtGui import QColor, QImage, QOffscreenSurface, QOpenGLContext

from topsides_gui._gui.view3d.camera import Camera
from topsides_gui._gui.view3d.scene import Scene

_LEAST_VERSION = (2, 1)
_REMEDY = (
    "On Debian or Ubuntu: sudo apt install libgl1 libgl1-mesa-dri"
    if sys.platform == "linux"
    else "Update the graphics driver."
)


class Renderer(Protocol):
    def render(
        self, scene: Scene, camera: Camera, size: QSize, ground: QColor, *, smooth: bool
    ) -> QImage: ...


class NoOpenGLError(Exception):
    def __init__(self, cause: str) -> None:
        super().__init__(
            f"The 3D view needs OpenGL, and {cause}.\n{_REMEDY}\n"
            "Everything else works, including export to GLB and IFC."
        )


@cache
def shared_renderer() -> Renderer:
    """There is one, since pyqtgraph compiles its shaders once for the whole program."""
    context, surface = QOpenGLContext(), QOffscreenSurface()
    if context.create():
        surface.setFormat(context.format())
        surface.create()
    if not (context.isValid() and context.makeCurrent(surface)):
        raise NoOpenGLError("this display has none")
    if not context.isOpenGLES() and context.format().version() < _LEAST_VERSION:
        raise NoOpenGLError("the version on this display is older than 2.1")
    try:
        from topsides_gui._gui.view3d.opengl import OpenGLRenderer

        return OpenGLRenderer(context, surface)
    except (ImportError, OSError, AttributeError) as error:  # PyOpenGL's ways to miss a library
        raise NoOpenGLError(f"it cannot be loaded: {error}") from error
