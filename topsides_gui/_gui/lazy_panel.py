"""A panel that is built when it is first shown, so that it costs nothing until then."""

from collections.abc import Callable

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from topsides_gui._gui.messages import waiting


class LazyPanel(QWidget):
    def __init__(self, build: Callable[[], QWidget]) -> None:
        super().__init__()
        self._build = build
        self.content: QWidget | None = None
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)

    def showEvent(self, event: QShowEvent) -> None:
        if self.content is None:
            with waiting():
                self.content = self._build()
            self._column.addWidget(self.content)
            self.setFocusProxy(self.content)
            self.content.show()
