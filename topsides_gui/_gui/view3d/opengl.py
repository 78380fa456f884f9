"""Draws a scene with pyqtgraph's OpenGL items, into an image.

No OpenGL widget is used. Qt destroys and makes again the native window that first gets one, and
from then on composes that whole window through OpenGL. An image leaves the window as it is.
"""

import numpy as np
from OpenGL import GL
from pyqtgraph.opengl import GLLinePlotItem, GLMeshItem
from pyqtgraph.opengl.GLViewWidget import GLViewMixin
from PySide6.QtCore import QObject, QSize
from PySide6.QtGui import QColor, QImage, QMatrix4x4, QOffscreenSurface, QOpenGLContext
from PySide6.QtOpenGL import QOpenGLFramebufferObject, QOpenGLFramebufferObjectFormat

from topsides_gui._gui.view3d.camera import Camera
from topsides_gui._gui.view3d.geometry import Geometry
from topsides_gui._gui.view3d.scene import Scene

_SAMPLES = 4
_BLENDED = {
    GL.GL_DEPTH_TEST: True,
    GL.GL_BLEND: True,
    "glBlendFuncSeparate": (GL.GL_SRC_ALPHA, GL.GL_ONE_MINUS_SRC_ALPHA, GL.GL_ZERO, GL.GL_ONE),
    "glDepthMask": (False,),
}
_OPAQUE = {
    GL.GL_DEPTH_TEST: True,
    GL.GL_BLEND: False,
    GL.GL_CULL_FACE: True,
    GL.GL_POLYGON_OFFSET_FILL: True,
    "glPolygonOffset": (1.0, 1.0),  # faces give way to the edges drawn on them
}


class _ItemHost(GLViewMixin, QObject):  # type: ignore[misc]
    """What pyqtgraph's items need of a view, with no widget."""

    def __init__(self, context: QOpenGLContext) -> None:
        super().__init__()
        self._context, self.matrix = context, QMatrix4x4()

    def context(self) -> QOpenGLContext:
        return self._context

    def isValid(self) -> bool:
        return True

    def update(self) -> None:
        """Nothing is drawn until an image is asked for."""

    def projectionMatrix(self, region: object, viewport: object) -> QMatrix4x4:
        return self.matrix

    def viewMatrix(self) -> QMatrix4x4:
        return QMatrix4x4()


class OpenGLRenderer:
    """`context` must be current."""

    def __init__(self, context: QOpenGLContext, surface: QOffscreenSurface) -> None:
        self._context, self._surface = context, surface
        self._host = _ItemHost(context)
        self._host.initializeGL()
        self._opaque = GLMeshItem(computeNormals=False, glOptions=_OPAQUE)
        self._edges = GLLinePlotItem(mode="lines", glOptions=_BLENDED)
        self._see_through = GLMeshItem(computeNormals=False, glOptions=_BLENDED)
        for item in (self._opaque, self._edges, self._see_through):
            self._host.addItem(item)
        self._buffers: dict[bool, QOpenGLFramebufferObject] = {}
        self._loaded: Scene | None = None

    def render(
        self, scene: Scene, camera: Camera, size: QSize, ground: QColor, *, smooth: bool
    ) -> QImage:
        """`size` and the camera's scale are in device pixels."""
        self._context.makeCurrent(self._surface)
        if scene is not self._loaded:
            self._load(scene)
        buffer, area = self._buffer_of(size, smooth), (0, 0, size.width(), size.height())
        self._host.matrix = QMatrix4x4(*camera.matrix(*area[2:], scene.corners).flat)
        self._host.setBackgroundColor(ground)
        buffer.bind()
        GL.glViewport(*area)
        GL.glDepthMask(True)
        self._host.paint(region=area, viewport=area)
        return buffer.toImage()

    def _buffer_of(self, size: QSize, smooth: bool) -> QOpenGLFramebufferObject:
        if smooth not in self._buffers or self._buffers[smooth].size() != size:
            kind = QOpenGLFramebufferObjectFormat()
            kind.setAttachment(QOpenGLFramebufferObject.Attachment.CombinedDepthStencil)
            kind.setSamples(_SAMPLES if smooth else 0)
            self._buffers[smooth] = QOpenGLFramebufferObject(size, kind)
        return self._buffers[smooth]

    def _load(self, scene: Scene) -> None:
        self._loaded = scene
        _fill(self._opaque, [body.geometry for body in scene.bodies if body.is_opaque])
        see_through = [body.geometry for body in scene.bodies if not body.is_opaque]
        _fill(self._see_through, sorted(see_through, key=lambda each: each.bounds[0, 2]))
        ends = np.concatenate([body.geometry.edges for body in scene.bodies])
        colours = np.concatenate([body.geometry.edge_colours for body in scene.bodies])
        self._edges.setData(pos=ends, color=colours)
        self._edges.setVisible(len(ends) > 0)


def _fill(item: GLMeshItem, parts: list[Geometry]) -> None:
    """One mesh for all of them, since each call to OpenGL from Python is slow."""
    item.setVisible(bool(parts))
    if parts:
        starts = np.cumsum([0, *(len(each.vertices) for each in parts[:-1])], dtype=np.uint32)
        item.setMeshData(
            vertexes=np.concatenate([each.vertices for each in parts]),
            vertexColors=np.concatenate([each.colours for each in parts]),
            faces=np.concatenate([it.faces + at for it, at in zip(parts, starts, strict=True)]),
        )
