"""The 3D picture on the screen: orbit, pan, zoom and click."""

import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, QTimer, Signal, Slot
from PySide6.QtGui import (
    QHelpEvent,
    QImage,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from topsides_gui._drawing.theme import DARK, LIGHT
from topsides_gui._gui.messages import draw_hint, plain_tip
from topsides_gui._gui.view3d.camera import OBLIQUE, Camera, Direction
from topsides_gui._gui.view3d.picking import Hit, pick
from topsides_gui._gui.view3d.picture import draw_picture, fitting_camera
from topsides_gui._gui.view3d.scene import Scene
from topsides_gui._gui.view3d.tooltips import describe
from topsides_gui._model.shapes.mesh import Floats

ZOOM_STEP = 1.25

_FARTHEST_OUT, _CLOSEST_IN = 0.25, 100.0  # times the scale that fits
_DEGREES_PER_PIXEL = 0.4
_PIXELS_PER_KEY = 25
_SLOW_FRAME_SECONDS, _REST_MS = 0.03, 300
_ARROWS = {
    Qt.Key.Key_Left: QPointF(-1, 0),
    Qt.Key.Key_Right: QPointF(1, 0),
    Qt.Key.Key_Up: QPointF(0, -1),
    Qt.Key.Key_Down: QPointF(0, 1),
}
_ADDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier


class Viewport3D(QWidget):
    """It keeps the scene fitted until the user moves the camera.

    The scene is built when it is next painted, so changes cost nothing while it is hidden.
    """

    clicked = Signal(object, bool)  # a Body or None, and whether to add it to the selection
    double_clicked = Signal(object)  # a Body

    def __init__(self, build_scene: Callable[[], Scene], empty_text: Callable[[], str]) -> None:
        super().__init__()
        self._build_scene, self._empty_text = build_scene, empty_text
        self._scene, self._is_stale = Scene(), True
        self._fitted_points: Floats | None = None
        self._direction = OBLIQUE
        self._user_camera: Camera | None = None
        self._picture: tuple[tuple[QSize, float], QImage] | None = None
        self._pressed_at: QPointF | None = None
        self._dragged_to: QPointF | None = None
        self._pivot: Floats = np.zeros(3)
        self._is_slow = self._is_rough = False
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self._redraw_smoothly)
        self.setMinimumSize(160, 90)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName("3D view")

    @property
    def scene(self) -> Scene:
        if self._is_stale:
            scene, self._is_stale = self._build_scene(), False
            if scene != self._scene:  # a search may be working on something else
                self._scene, self._picture = scene, None
                if self._fitted_points is not None:
                    self._fitted_points = _widened(self._fitted_points, scene.corners)
        return self._scene

    @property
    def camera(self) -> Camera:
        return self._user_camera or self._fitting_camera()

    def invalidate(self, *, keep_framing: bool = False) -> None:
        """The scene may have changed. In a search the framing only widens, so it does not jump."""
        self._is_stale = True
        if not keep_framing:
            self._fitted_points = self._picture = None
        self.update()

    def picture(self) -> QImage:
        """A null image if there is nothing to show."""
        if not self.scene.bodies:
            return QImage()
        wanted = self.size(), self.devicePixelRatioF()
        if self._picture is None or self._picture[0] != wanted:
            self._picture = wanted, self._draw(*wanted)
        return self._picture[1]

    def fit(self) -> None:
        self._fitted_points = None
        self._set_camera(None)

    def look_from(self, direction: Direction) -> None:
        self._direction = direction
        self.fit()

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        camera, whole = self.camera, self._fitting_camera().scale
        scale = min(max(camera.scale * factor, whole * _FARTHEST_OUT), whole * _CLOSEST_IN)
        x, y = (0.0, 0.0) if about is None else self._from_middle(about)
        self._set_camera(camera.zoomed(scale / camera.scale, x, y))

    def bring_into_view(self, point: Floats) -> None:
        if not QRectF(self.rect()).contains(self.position_of(point)):
            self._set_camera(replace(self.camera, centre=point))

    def position_of(self, point: Floats) -> QPointF:
        return QRectF(self.rect()).center() + QPointF(*self.camera.project(point))

    def hit_at(self, position: QPointF) -> Hit | None:
        return pick(self.scene, self.camera, *self._from_middle(position))

    def sizeHint(self) -> QSize:
        return QSize(700, 300)

    def paintEvent(self, event: QPaintEvent) -> None:
        picture = self.picture()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), (DARK if self.scene.dark else LIGHT).paper)
            if picture.isNull():
                area = self.rect().adjusted(20, 0, -20, 0)
                draw_hint(painter, self.palette(), area, self._empty_text())
            else:
                painter.drawImage(0, 0, picture)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            hit = self.hit_at(QPointF(event.pos()))
            QToolTip.showText(event.globalPos(), plain_tip(describe(hit.body) if hit else ""), self)
            return True
        pinch = Qt.NativeGestureType.ZoomNativeGesture
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == pinch:
            self.zoom(1 + event.value(), event.position())
            return True
        if event.type() == QEvent.Type.PaletteChange:
            self.invalidate()
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if notches := event.angleDelta().y() / 120:
            self.zoom(ZOOM_STEP**notches, event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if (step := _ARROWS.get(Qt.Key(event.key()))) is not None:
            self._pivot = self.camera.centre
            self._move_camera(step * _PIXELS_PER_KEY, pans=bool(event.modifiers() & _ADDING))
        else:
            if event.key() == Qt.Key.Key_Escape:
                self.clicked.emit(None, False)
            event.ignore()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at, self._dragged_to = event.position(), None
        hit = self.hit_at(event.position()) if self._user_camera else None
        is_close = self.camera.scale > ZOOM_STEP * self._fitting_camera().scale
        self._pivot = hit.point if hit and is_close else self.camera.centre

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None:
            return
        step = event.position() - (self._dragged_to or self._pressed_at)
        if (
            self._dragged_to is not None
            or step.manhattanLength() >= QApplication.startDragDistance()
        ):
            self._dragged_to = event.position()
            orbits = event.buttons() == Qt.MouseButton.LeftButton
            self._move_camera(step, pans=not orbits or bool(event.modifiers() & _ADDING))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        is_click = self._pressed_at is not None and self._dragged_to is None
        self._pressed_at = self._dragged_to = None
        if is_click and event.button() == Qt.MouseButton.LeftButton:
            hit = self.hit_at(event.position())
            self.clicked.emit(hit.body if hit else None, bool(event.modifiers() & _ADDING))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if hit := self.hit_at(event.position()):
            self.double_clicked.emit(hit.body)
        else:
            self.fit()

    def _draw(self, size: QSize, pixel_ratio: float) -> QImage:
        """Where smooth edges are slow, they wait until the picture has stopped changing."""
        self._is_rough, start = self._is_slow and self._rest.isActive(), time.perf_counter()
        image = draw_picture(self.scene, self.camera, size, pixel_ratio, smooth=not self._is_rough)
        if not self._is_rough:
            self._is_slow = time.perf_counter() - start > _SLOW_FRAME_SECONDS
        self._rest.start()
        return image

    @Slot()
    def _redraw_smoothly(self) -> None:
        if self._is_rough:
            self._picture = None
            self.update()

    def _move_camera(self, step: QPointF, *, pans: bool) -> None:
        if pans:
            self._set_camera(self.camera.panned(step.x(), step.y()))
        else:
            turn = step * _DEGREES_PER_PIXEL
            self._set_camera(self.camera.orbited(-turn.x(), turn.y(), self._pivot))

    def _fitting_camera(self) -> Camera:
        if not self.scene.bodies:
            return Camera(self._direction, np.zeros(3), 1.0)
        if self._fitted_points is None:
            self._fitted_points = self.scene.corners
        return fitting_camera(self._direction, self._fitted_points, self.size())

    def _set_camera(self, camera: Camera | None) -> None:
        self._user_camera, self._picture = camera if camera and self.scene.bodies else None, None
        if camera:
            self._direction = camera.direction
        self.update()

    def _from_middle(self, position: QPointF) -> tuple[float, float]:
        return position.x() - self.width() / 2, position.y() - self.height() / 2


def _widened(points: Floats, others: Floats) -> Floats:
    is_outside = (others < points.min(axis=0)) | (others > points.max(axis=0))
    return np.vstack([points, others[is_outside.any(axis=1)]])
