"""The strip of things that have no place yet, from which they are dragged onto a canvas."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPalette, QWheelEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHBoxLayout,
    QLabel,
    QListView,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QWidget,
)

from topsides_gui._gui.canvas.canvas import Canvas
from topsides_gui._gui.canvas.drag import Drag, Pointer
from topsides_gui._gui.messages import plain_tip

_ID = Qt.ItemDataRole.UserRole


class Tray(QListWidget):
    """It hands its mouse to the canvas, so a drag from here is one like any other."""

    def __init__(
        self,
        canvas: Canvas,
        begin: Callable[[str, Pointer], Drag],
        place: Callable[[str], None],
    ) -> None:
        super().__init__()
        self._canvas, self._begin, self._place = canvas, begin, place
        self._entries: Sequence[tuple[str, str]] = ()
        self._empty_text = ""
        self.setFlow(QListView.Flow.LeftToRight)
        self.setSpacing(2)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSelectionMode(QAbstractItemView.SelectionMode.MultiSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.horizontalScrollBar().rangeChanged.connect(self._fit_height)
        self._fit_height()

    def show_entries(
        self, entries: Sequence[tuple[str, str]], selected: Sequence[str], empty_text: str = ""
    ) -> None:
        """Each entry is an id and its tooltip."""
        self._empty_text, metrics = empty_text, self.fontMetrics()
        if entries != self._entries:
            self._entries = entries
            self.clear()
            for name, tip in entries:
                chip = QListWidgetItem(name, self)
                chip.setData(_ID, name)
                chip.setToolTip(plain_tip(f"{tip}\nDrag it to its place, or double-click it."))
                chip.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                width = min(max(metrics.horizontalAdvance(name) + 18, 40), 160)
                chip.setSizeHint(QSize(width, metrics.height() + 5))
        for row, (name, _) in enumerate(entries):
            self.item(row).setSelected(name in selected)
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            painter.setPen(self.palette().color(QPalette.ColorRole.PlaceholderText))
            for row in range(self.count()):
                painter.drawRect(self.visualItemRect(self.item(row)).adjusted(0, 0, -1, -1))
            if not self.count():
                room = self.viewport().rect().adjusted(6, 0, -6, 0)
                painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, self._empty_text)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        chip = self.itemAt(event.position().toPoint())
        if chip is not None and event.button() == Qt.MouseButton.LeftButton:
            canvas, position = self._canvas, self._on_canvas(event)
            canvas.setFocus()  # for Escape
            pointer = Pointer(canvas.view.spot(position), event.modifiers())
            canvas.start_drag(self._begin(chip.data(_ID), pointer), position)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._canvas.continue_drag(self._on_canvas(event), event.modifiers())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._canvas.end_drag(self._on_canvas(event), event.modifiers())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if chip := self.itemAt(event.position().toPoint()):
            self._place(chip.data(_ID))

    def wheelEvent(self, event: QWheelEvent) -> None:
        bar, turn = self.horizontalScrollBar(), event.angleDelta()
        bar.setValue(bar.value() - turn.x() - turn.y())

    def _on_canvas(self, event: QMouseEvent) -> QPointF:
        return self._canvas.mapFromGlobal(event.globalPosition())

    def _fit_height(self) -> None:
        bar = self.style().pixelMetric(QStyle.PixelMetric.PM_ScrollBarExtent)
        scrolls = self.horizontalScrollBar().maximum() > 0
        self.setFixedHeight(self.fontMetrics().height() + 11 + bar * scrolls)


def tray_strip(tray: Tray, *beside: QWidget) -> QWidget:
    strip = QWidget()
    row = QHBoxLayout(strip)
    row.setContentsMargins(4, 0, 0, 0)
    row.addWidget(QLabel("Unplaced"))
    row.addWidget(tray, 1)
    for widget in beside:
        row.addWidget(widget)
    return strip
