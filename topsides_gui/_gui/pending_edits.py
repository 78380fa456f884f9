"""What is typed in a cell or a field, and is not yet in the project."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QWidget

from topsides_gui._gui.messages import ask
from topsides_gui._gui.number_edit import NumberEdit
from topsides_gui._gui.refusing_edit import RefusingEdit
from topsides_gui._gui.workspace import Workspace


class PendingEdits:
    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window, self._workspace = window, workspace

    def commit(self) -> None:
        """Take in what is being typed, since a shortcut or a toolbar leaves the focus there."""
        self._workspace.tables.commit_pending()
        self._workspace.matrix.commit_pending()
        if isinstance(field := self._window.focusWidget(), NumberEdit):
            field.commit_if_changed()

    def refused(self) -> list[RefusingEdit]:
        """The cells and fields that still hold a refused value, on hidden tabs too."""
        return [
            field
            for field in self._window.findChildren(RefusingEdit)
            if field.refusal and not field.isHidden() and field.window() is self._window
        ]

    def discard(self) -> None:
        """Put back what each refused cell or field held, as Escape does."""
        for field in self.refused():
            escape = QKeyEvent(
                QEvent.Type.KeyPress, Qt.Key.Key_Escape, Qt.KeyboardModifier.NoModifier
            )
            QApplication.sendEvent(field, escape)

    def ask_to_discard(self) -> bool:
        """Whether no refused value is left. If the user keeps one, the focus goes to it."""
        if not (fields := self.refused()):
            return True
        field = fields[0]
        text = (
            f"The value '{field.text()}' was refused, and is not in the project.\n{field.refusal}"
        )
        if ask(self._window, "Refused value", text, "Discard the Value"):
            self.discard()
            return True
        self._workspace.go_to(field)
        return False
