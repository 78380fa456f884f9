"""The line at the foot of the window, for remarks and warnings."""

from PySide6.QtCore import Slot
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QStatusBar

from topsides_gui._gui.appearance import warning_palette
from topsides_gui._gui.document import Document

_REMARK_MS = 12_000


class StatusBar(QStatusBar):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setAutoFillBackground(True)
        document.told.connect(self._show_remark)
        document.warned.connect(self._highlight)
        self.messageChanged.connect(self._end_highlight)

    @Slot(str)
    def _show_remark(self, text: str) -> None:
        self.showMessage(text, _REMARK_MS)

    @Slot()
    def _highlight(self) -> None:
        self.setPalette(warning_palette())

    @Slot()
    def _end_highlight(self) -> None:
        self.setPalette(QPalette())
