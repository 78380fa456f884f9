"""A whole picture of a scene: for the screen, the clipboard or a file."""

from dataclasses import replace

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QImage, QPainter

from topsides_gui._drawing.legend import ROW_HEIGHT
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.theme import DARK, LIGHT
from topsides_gui._drawing.view import View
from topsides_gui._gui.view3d.camera import Camera, Direction
from topsides_gui._gui.view3d.overlay import draw_overlay
from topsides_gui._gui.view3d.renderer import shared_renderer
from topsides_gui._gui.view3d.scene import Scene
from topsides_gui._model.shapes.mesh import Floats

_FOOTER = ROW_HEIGHT + 2
_MARGIN = 8


def fitting_camera(direction: Direction, points: Floats, size: QSize) -> Camera:
    room = size.width() - 2 * _MARGIN, size.height() - _FOOTER - 2 * _MARGIN
    return Camera.fitting(direction, points, *room).panned(0, -_FOOTER / 2)


def draw_picture(
    scene: Scene, camera: Camera, size: QSize, pixel_ratio: float, *, smooth: bool = True
) -> QImage:
    """`smooth` is antialiasing, which takes most of the time where there is no graphics card."""
    theme = DARK if scene.dark else LIGHT
    enlarged = replace(camera, scale=camera.scale * pixel_ratio)
    image = shared_renderer().render(
        scene, enlarged, size * pixel_ratio, theme.paper, smooth=smooth
    )
    image.convertTo(QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(pixel_ratio)
    frame = QRectF(0, 0, size.width(), size.height())
    footer = frame.adjusted(0, size.height() - _FOOTER, 0, 0)
    with QPainter(image) as painter:
        draw_overlay(Surface(painter, frame, View(1, 0, 0), theme), scene, camera, footer)
    return image
