"""The field that filters a table's rows."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QSizePolicy

_Key = Qt.Key
_LEAVING = (_Key.Key_Escape, _Key.Key_Return, _Key.Key_Enter, _Key.Key_Down)


class FilterEdit(QLineEdit):
    """Enter or Down goes on to the table. Escape does too, after clearing the filter."""

    finished = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setPlaceholderText("Filter")
        self.setAccessibleName("Filter rows")
        self.setClearButtonEnabled(True)
        letter = self.fontMetrics().averageCharWidth()
        self.setMinimumWidth(10 * letter)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)  # tabs come first
        self.setMaximumWidth(26 * letter)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() in _LEAVING:
            # Accepting the shortcut override too keeps Escape from stopping a search.
            if event.type() == QEvent.Type.KeyPress:
                if event.key() == _Key.Key_Escape:
                    self.clear()
                self.finished.emit()
            event.accept()
            return True
        return super().event(event)
