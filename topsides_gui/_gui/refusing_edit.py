"""A line of text that can be refused where it was typed."""

from PySide6.QtCore import QEvent, QPoint, Qt, QTimer, Slot
from PySide6.QtGui import QHideEvent, QKeyEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QFrame, QLabel, QLineEdit, QWidget

from topsides_gui._gui.appearance import bad_colour, warning_palette
from topsides_gui._gui.messages import plain_label

_CALLOUT_WIDTH = 380
_CALLOUT_MILLISECONDS = 6000
_TEXT_KEYS = "ACVXYZ"  # with Ctrl, these edit the text


class RefusingEdit(QLineEdit):
    """A refused text stays, outlined and with the reason beside it, until it is changed."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.refusal = ""
        self._callout: QLabel | None = None
        self.textChanged.connect(self.withdraw_refusal)

    def refuse(self, reason: str) -> None:
        self.withdraw_refusal()
        self.refusal = reason
        self.setAccessibleDescription(reason)
        self._call_out()

    @Slot()
    def withdraw_refusal(self) -> None:
        self.refusal = ""
        self.setAccessibleDescription("")
        self._dismiss_callout()
        self.update()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and self.refusal:
            self._call_out()
            return True
        if event.type() == QEvent.Type.ShortcutOverride and _is_command(event):
            event.ignore()
            return True
        return super().event(event)

    def hideEvent(self, event: QHideEvent) -> None:
        self._dismiss_callout()
        super().hideEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.refusal:
            with QPainter(self) as painter:
                painter.setPen(QPen(bad_colour(self.palette()), 2))
                painter.drawRect(self.rect().adjusted(1, 1, -1, -1))

    def _call_out(self) -> None:
        # A tooltip would vanish with the very key or click that caused the refusal.
        self._dismiss_callout()
        window = self.window()
        self._callout = callout = plain_label(self.refusal, wrap=True)
        callout.setParent(window)
        callout.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        callout.setFrameShape(QFrame.Shape.Box)
        callout.setMargin(4)
        callout.setAutoFillBackground(True)
        callout.setPalette(warning_palette())
        one_line = callout.fontMetrics().horizontalAdvance(self.refusal) + 16
        width = min(one_line, _CALLOUT_WIDTH, window.width())
        height = callout.heightForWidth(width)
        corner = self.mapTo(window, QPoint(0, 0))
        below = corner.y() + self.height()
        top = below if below + height <= window.height() else max(0, corner.y() - height)
        callout.setGeometry(min(corner.x(), window.width() - width), top, width, height)
        callout.show()
        QTimer.singleShot(_CALLOUT_MILLISECONDS, callout, callout.hide)

    def _dismiss_callout(self) -> None:
        if self._callout is not None:
            self._callout.hide()
            self._callout.deleteLater()
            self._callout = None


def _is_command(event: QEvent) -> bool:
    """Whether a key is for the window. Qt's own field keeps some, such as Ctrl+K and Ctrl+E."""
    return (
        isinstance(event, QKeyEvent)
        and event.modifiers() == Qt.KeyboardModifier.ControlModifier
        and Qt.Key.Key_A <= event.key() <= Qt.Key.Key_Z
        and chr(event.key()) not in _TEXT_KEYS
    )
