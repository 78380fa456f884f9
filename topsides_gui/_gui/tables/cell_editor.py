"""The field that opens over a cell."""

from PySide6.QtCore import QEvent, QStringListModel, Qt, Signal, Slot
from PySide6.QtGui import QFocusEvent, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QCompleter, QListView, QWidget

from topsides_gui._gui.refusing_edit import RefusingEdit
from topsides_gui._gui.tables.grid_model import Suggestions

_Key = Qt.Key
_Modifier = Qt.KeyboardModifier
_ARROWS = {
    _Key.Key_Up: (-1, 0),
    _Key.Key_Down: (1, 0),
    _Key.Key_Left: (0, -1),
    _Key.Key_Right: (0, 1),
}
_ENTER = (_Key.Key_Return, _Key.Key_Enter)
_TAB = (_Key.Key_Tab, _Key.Key_Backtab)


class CellEditor(RefusingEdit):
    """Reports what the user asks for. The grid decides, and closes it."""

    entered = Signal(int, int)  # and then move by so many rows and columns
    filled = Signal()
    block_pasted = Signal()
    abandoned = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setMaxLength(2**30)
        self._choices = Suggestions()
        self._arrows_leave = False
        self._names = QStringListModel(self)
        self._completer = QCompleter(self._names, self)
        self._completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self._completer.setFilterMode(Qt.MatchFlag.MatchContains)
        self._completer.setMaxVisibleItems(12)
        self.choice_list = QListView()
        self.choice_list.setUniformItemSizes(True)
        self.choice_list.setFrameStyle(QListView.Shape.Box | QListView.Shadow.Plain)
        self._completer.setPopup(self.choice_list)
        self._completer.setWidget(self)
        self._completer.activated.connect(self._choose)
        self.textEdited.connect(self._suggest)
        self.hide()

    def open(self, text: str, choices: Suggestions, *, arrows_leave: bool) -> None:
        """As in Excel, the arrows leave a cell that was typed over, but not one opened with F2."""
        self._choices, self._arrows_leave = choices, arrows_leave
        self._names.setStringList(list(choices.names))
        self.setText(text)
        self.withdraw_refusal()
        self.show()
        self.setFocus()

    def refuse(self, reason: str) -> None:
        self.choice_list.hide()  # it would cover the reason
        super().refuse(reason)

    def shut(self) -> None:
        self.choice_list.hide()
        self.hide()

    def offer_all(self) -> None:
        if self._choices.several and self.text().strip(" ,"):
            self.setText(f"{self.text().rstrip(' ,')}, ")
        self._offer("")

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() in (_Key.Key_Escape, *_TAB, *_ENTER):
            # These keys are neither the window's shortcuts nor a way to move the focus.
            if event.type() == QEvent.Type.KeyPress:
                self._finish(event)
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = _Key(event.key())
        if key == _Key.Key_Down and event.modifiers() & _Modifier.AltModifier:
            self.offer_all()
        elif key in (_Key.Key_Up, _Key.Key_Down) or (key in _ARROWS and self._arrows_leave):
            self.entered.emit(*_ARROWS[key])
        elif key == _Key.Key_F2:
            self._arrows_leave = not self._arrows_leave
        elif event.matches(QKeySequence.StandardKey.Paste) and _clipboard_holds_a_block():
            self.block_pasted.emit()
        else:
            super().keyPressEvent(event)
        event.accept()  # or the grid behind would act on the key too

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        passing = (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason)
        if event.reason() not in passing:
            self.entered.emit(0, 0)

    def _finish(self, event: QKeyEvent) -> None:
        if event.key() == _Key.Key_Escape:
            self.abandoned.emit()
            return
        if self.choice_list.isVisible() and self.choice_list.currentIndex().isValid():
            self._take(self.choice_list.currentIndex().data())
        self.choice_list.hide()
        step = -1 if event.modifiers() & _Modifier.ShiftModifier else 1
        if event.key() in _TAB:
            self.entered.emit(0, -1 if event.key() == _Key.Key_Backtab else step)
        elif event.modifiers() & _Modifier.ControlModifier:
            self.filled.emit()
        else:
            self.entered.emit(step, 0)

    @Slot(str)
    def _suggest(self, text: str) -> None:
        word = (text.rpartition(",")[2] if self._choices.several else text).strip()
        if word and word not in self._choices.names:
            self._offer(word)
        else:
            self.choice_list.hide()

    def _offer(self, word: str) -> None:
        if self._choices.names:
            self._completer.setCompletionPrefix(word)
            self._completer.complete()

    @Slot(str)
    def _choose(self, name: str) -> None:
        self._take(name)
        if not self._choices.several:
            self.entered.emit(0, 0)

    def _take(self, name: str) -> None:
        earlier = self.text().rpartition(",")[0] if self._choices.several else ""
        self.setText(f"{earlier}, {name}" if earlier else name)


def _clipboard_holds_a_block() -> bool:
    text = QGuiApplication.clipboard().text().rstrip("\r\n")
    return "\t" in text or "\n" in text
