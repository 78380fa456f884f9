"""Refreshing a panel whenever the layout on show changes, but not on every frame of a drag."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer, Slot

from topsides_gui._gui.document import Document

_PAUSE_MS = 100  # text that changes faster than this cannot be read


class Throttle(QObject):
    def __init__(self, parent: QObject, document: Document, refresh: Callable[[], None]) -> None:
        super().__init__(parent)
        self._document, self._refresh, self._is_due = document, refresh, False
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._catch_up)
        document.shown_changed.connect(self._follow_layout)

    @Slot()
    def _follow_layout(self) -> None:
        self._is_due = True
        if not (self._document.is_drafting and self._pause.isActive()):
            self._catch_up()

    @Slot()
    def _catch_up(self) -> None:
        if self._is_due:
            self._is_due = False
            self._refresh()
            if self._document.is_drafting:
                self._pause.start()
