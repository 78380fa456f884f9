"""The one field for a number. Unlike a spin box it never rounds, and it reads 1,5 as 1.5."""

from typing import Self, get_args

from PySide6.QtCore import QEvent, QSize, Qt, Signal, Slot
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QPalette

from topsides_gui._files.tables.numbers import format_number, parse_number
from topsides_gui._gui.refusing_edit import RefusingEdit
from topsides_gui._model.wording import number

_UNIT_PADDING = 5


class NumberEdit(RefusingEdit):
    """Enter or leaving the field commits it. Escape or Undo takes back what was typed.

    With `blank` the field may be left empty, which gives None and shows that word, as in "none".
    """

    committed = Signal(object)  # a good value that differs from the one before
    typed = Signal()  # every keystroke, for a live preview or an OK button

    def __init__(
        self,
        value: float | None = None,
        *,
        unit: str = "",
        minimum: float = 0,
        maximum: float = 1e15,
        whole: bool = False,
        blank: str = "",
    ) -> None:
        super().__init__()
        self._unit, self._whole, self._blank = unit, whole, blank
        self._minimum, self._maximum = minimum, maximum
        self._value: float | None = None
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.setPlaceholderText(blank)
        if unit:
            self.setTextMargins(0, 0, self.fontMetrics().horizontalAdvance(unit) + _UNIT_PADDING, 0)
        self.set_value(value)
        self.textEdited.connect(self.typed)

    @classmethod
    def of(
        cls, quantity: object, value: float | None = None, *, unit: str = "", blank: str = ""
    ) -> Self:
        """A field with the range of one of the model's quantities, such as `Size`."""
        kind, bounds = get_args(quantity)
        return cls(
            value, unit=unit, minimum=bounds.ge, maximum=bounds.le, whole=kind is int, blank=blank
        )

    def value(self) -> float | None:
        """What is typed, or the last good value while that is not acceptable."""
        try:
            return self._read()
        except ValueError:
            return self._value

    def set_value(self, value: float | None) -> None:
        """Show a value without emitting anything."""
        self._value = value
        self.withdraw_refusal()
        # Setting the text also clears the field's own history, which its context menu offers.
        if self.text() != _as_text(value) or self.isUndoAvailable() or self.isRedoAvailable():
            self.setText(_as_text(value))
            self.setCursorPosition(0)  # of a long number, the leading digits matter

    def is_acceptable(self) -> bool:
        try:
            self._read()
        except ValueError:
            return False
        return True

    @Slot()
    def commit(self) -> bool:
        """Take what is typed, or refuse it in place."""
        before = self._value
        try:
            self.set_value(self._read())
        except ValueError as error:
            self.refuse(str(error))
            return False
        if self._value != before:
            self.committed.emit(self._value)
        return True

    def commit_if_changed(self) -> None:
        if self._is_touched():
            self.commit()

    def event(self, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent):
            return super().event(event)
        is_undo = event.matches(QKeySequence.StandardKey.Undo)
        if self._is_touched() and (is_undo or event.key() == Qt.Key.Key_Escape):
            # Accepting the shortcut override too keeps the key from the window or the dialog.
            if event.type() == QEvent.Type.KeyPress:
                self.set_value(self._value)
                self.typed.emit()
            event.accept()
            return True
        if is_undo or event.matches(QKeySequence.StandardKey.Redo):
            event.ignore()  # the project's history serves, so the text follows the project
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter) or self.commit():
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self.commit_if_changed()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._blank and not self.text():
            return
        with QPainter(self) as painter:
            painter.setPen(self.palette().color(QPalette.ColorRole.PlaceholderText))
            alignment = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            painter.drawText(self.rect().adjusted(0, 0, -_UNIT_PADDING, 0), alignment, self._unit)

    def sizeHint(self) -> QSize:
        width = self.fontMetrics().horizontalAdvance(f"0000000000{self._unit}")
        return QSize(width, super().sizeHint().height())

    def _is_touched(self) -> bool:
        return self.text() != _as_text(self._value)

    def _read(self) -> float | None:
        text = self.text().strip().removesuffix(self._unit).strip()
        if not text:
            if self._blank:
                return None
            raise ValueError("A number is needed here.")
        value = parse_number(text)
        if self._whole and value != int(value):
            raise ValueError(f"It must be a whole number, not {text}.")
        if value < self._minimum:
            raise ValueError(f"It must be at least {self._with_unit(self._minimum)}, not {text}.")
        if value > self._maximum:
            raise ValueError(f"It must be at most {self._with_unit(self._maximum)}, not {text}.")
        return int(value) if self._whole else value

    def _with_unit(self, value: float) -> str:
        return f"{number(value, 6)} {self._unit}".strip()


def _as_text(value: float | None) -> str:
    return "" if value is None else format_number(value)
