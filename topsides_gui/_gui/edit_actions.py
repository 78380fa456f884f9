"""Cut, Copy, Paste and the like in the Edit menu. Each acts on what has the focus."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractItemView, QLineEdit, QWidget

from topsides_gui._gui.actions import Command, keys_of, make_action
from topsides_gui._gui.key_router import KeyRouter


class _Entry(NamedTuple):
    text: str
    tip: str
    key: str
    in_text: Callable[[QLineEdit], None] | None  # what it does in a field of text


_ENTRIES = {
    "cut": _Entry("Cu&t", "Copy the selection, and remove it", "Ctrl+X", QLineEdit.cut),
    "copy": _Entry("&Copy", "Copy the selection", "Ctrl+C", QLineEdit.copy),
    "paste": _Entry("&Paste", "Paste what was copied", "Ctrl+V", QLineEdit.paste),
    "duplicate": _Entry("Dup&licate", "Duplicate items; in a table, fill down", "Ctrl+D", None),
    "delete": _Entry("&Delete", "Delete the selection", "Del", QLineEdit.del_),
    "select_all": _Entry("Select &All", "Select everything here", "Ctrl+A", QLineEdit.selectAll),
}


class EditActions(QObject):
    """A panel serves an entry by having an action with the same key."""

    def __init__(self, window: QWidget, router: KeyRouter) -> None:
        super().__init__(window)
        self._router = router
        self.actions = {
            name: make_action(
                window,
                Command(entry.text, entry.tip, partial(self._run, entry), entry.key),
                window_wide=True,
            )
            for name, entry in _ENTRIES.items()
        }
        router.changed.connect(self._refresh)

    def covers(self, action: QAction) -> bool:
        """Whether a panel's action is in the Edit menu, and so needs no entry of its own."""
        return any(entry.in_text and entry.key in keys_of(action) for entry in _ENTRIES.values())

    def _handler(self, entry: _Entry) -> Callable[[], None] | None:
        focus, target = self._router.focus, self._router.target(entry.key)
        if isinstance(focus, QLineEdit) and entry.in_text:
            return partial(entry.in_text, focus)
        if target is not None:
            return target.trigger if target.isEnabled() else None
        if isinstance(focus, QAbstractItemView) and entry is _ENTRIES["select_all"]:
            return focus.selectAll
        return None

    def _run(self, entry: _Entry) -> None:
        if handler := self._handler(entry):
            handler()

    @Slot()
    def _refresh(self) -> None:
        for name, entry in _ENTRIES.items():
            self.actions[name].setEnabled(self._handler(entry) is not None)
        # Ctrl+D duplicates on a canvas, but fills down in a table.
        entry = _ENTRIES["duplicate"]
        target = self._router.target(entry.key)
        self.actions["duplicate"].setText(target.text() if target else entry.text)
