"""A drawing that can be zoomed, panned and asked about."""

from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, QSize, Qt, Slot
from PySide6.QtGui import (
    QHelpEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QRegion,
    QWheelEvent,
)
from PySide6.QtWidgets import QToolTip, QWidget

from topsides_gui._drawing.geometry import Box, Spot
from topsides_gui._drawing.legend import ROW_HEIGHT, LegendEntry, draw_legend
from topsides_gui._drawing.lettering import NORMAL, SMALL, Label
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.symbols import draw_scale_bar
from topsides_gui._drawing.theme import DARK, LIGHT, Theme
from topsides_gui._drawing.view import View, centred, fitted
from topsides_gui._gui.appearance import is_dark
from topsides_gui._gui.messages import draw_hint, plain_tip

_FOOTER = 2 * ROW_HEIGHT  # for the scale bar, the pointer's coordinates and the legend
_LEGEND_LEFT = 200  # the scale bar and the coordinates stand to the left of it
_ZOOM_STEP = 1.25
_FARTHEST_OUT, _CLOSEST_IN = 0.25, 60.0  # times the scale that fits


class Viewport(QWidget):
    """It keeps the whole drawing fitted until the user zooms or pans."""

    def __init__(self) -> None:
        super().__init__()
        self._user_view: View | None = None
        self._pan_from: QPointF | None = None
        self.pointer_position: QPointF | None = None  # None while it is elsewhere
        self.setMouseTracking(True)
        self.setMinimumSize(160, 90)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def fitting_view(self) -> View:
        raise NotImplementedError

    def draw(self, surface: Surface) -> None:
        raise NotImplementedError

    def empty_text(self) -> str:
        """What to do next, when there is nothing to draw."""
        return ""

    def hint(self) -> str:
        """What to do next, beneath a drawing that is still bare."""
        return ""

    def legend(self, theme: Theme) -> list[LegendEntry]:
        return []

    def describe(self, spot: Spot) -> str:
        """The tooltip for a place, with whatever its label may have had to leave out."""
        return ""

    def coordinates(self, spot: Spot) -> str:
        return f"x {spot[0]:z.2f} m · y {spot[1]:z.2f} m"

    @property
    def view(self) -> View:
        return self._user_view or self.fitting_view()

    @property
    def frame(self) -> QRectF:
        return QRectF(self.rect().adjusted(0, 0, 0, -_FOOTER))

    def reach(self, pixels: float) -> float:
        """A distance on the screen, in metres."""
        return pixels / self.view.scale

    @Slot()
    def fit(self) -> None:
        self._set_view(None)

    def zoom_in(self) -> None:
        self.zoom(_ZOOM_STEP, self.frame.center())

    def zoom_out(self) -> None:
        self.zoom(1 / _ZOOM_STEP, self.frame.center())

    def zoom(self, factor: float, about: QPointF) -> None:
        view, whole = self.view, self.fitting_view().scale
        scale = min(max(view.scale * factor, whole * _FARTHEST_OUT), whole * _CLOSEST_IN)
        x, y = view.spot(about)
        self._set_view(View(scale, about.x() - x * scale, about.y() + y * scale))

    def pan(self, step: QPointF) -> None:
        scale, x, y = self.view
        self._set_view(View(scale, x + step.x(), y + step.y()))

    def bring_into_view(self, box: Box) -> None:
        if self._user_view is not None and not self.frame.contains(self.view.rect(box)):
            room = self.frame.adjusted(40, 40, -40, -40)
            scale = min(self.view.scale, fitted(box.grown(0.1, 0.1), room).scale)
            self._set_view(centred(box, room, scale))

    def update_drawing(self) -> None:
        """Repaint all but the legend, which is slow to draw and the same all through a drag."""
        self.update(QRegion(self.rect()) - QRegion(self._legend_area))

    def start_panning(self, position: QPointF) -> None:
        self._pan_from = position
        self.setCursor(Qt.CursorShape.ClosedHandCursor)

    def sizeHint(self) -> QSize:
        return QSize(700, 300)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = DARK if is_dark(self.palette()) else LIGHT
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.paper)
            if text := self.empty_text():
                area = self.rect().adjusted(20, 0, -20, 0)
                draw_hint(painter, self.palette(), area, text)
                return
            painter.setClipRect(self.frame)
            self.draw(Surface(painter, self.frame, self.view, theme))
            painter.setClipping(False)
            footer = Surface(painter, QRectF(self.rect()), self.view, theme)
            self._draw_footer(footer)
            if event.region().intersects(self._legend_area):
                self._draw_legend(footer)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            text = "" if self.empty_text() else self.describe(self.view.spot(QPointF(event.pos())))
            QToolTip.showText(event.globalPos(), plain_tip(text), self)
            return True
        pinch = Qt.NativeGestureType.ZoomNativeGesture
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == pinch:
            self.zoom(1 + event.value(), event.position())
            return True
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if notches := event.angleDelta().y() / 120:
            self.zoom(_ZOOM_STEP**notches, event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() in (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton):
            self.start_panning(event.position())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.pointer_position = event.position()
        if self._pan_from is not None:
            self.pan(event.position() - self._pan_from)
            self._pan_from = event.position()
        self.update_drawing()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pan_from is not None:
            self._pan_from = None
            self.unsetCursor()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.fit()

    def leaveEvent(self, event: QEvent) -> None:
        self.pointer_position = None
        self.update()

    @property
    def _legend_area(self) -> QRect:
        return self.rect().adjusted(_LEGEND_LEFT, self.height() - _FOOTER, 0, 0)

    def _set_view(self, view: View | None) -> None:
        self._user_view = None if self.empty_text() else view
        self.update()

    def _draw_footer(self, surface: Surface) -> None:
        draw_scale_bar(surface, QPointF(10, self.height() - 3))
        if self.pointer_position is not None:
            label = Label(
                self.coordinates(self.view.spot(self.pointer_position)), SMALL, surface.theme.muted
            )
            place = label.around(QPointF())
            place.moveBottomLeft(QPointF(9, self.height() - ROW_HEIGHT - 1))
            surface.lettering.write(label, [place])

    def _draw_legend(self, surface: Surface) -> None:
        """A hint takes its place."""
        hint = Label(self.hint(), NORMAL, surface.theme.ink)
        if hint.text:
            surface.lettering.write_at(hint, QRectF(self._legend_area).center())
        else:
            draw_legend(surface, self.legend(surface.theme), QRectF(self._legend_area))
