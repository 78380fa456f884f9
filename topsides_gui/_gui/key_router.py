"""One action for each key, which passes the key to the panel that has the focus.

Panels may share a key, such as Del. Qt can tell their actions apart by widget, but the native menu
of macOS cannot: it runs the first entry that has the key, wherever the focus is.
"""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal, Slot
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMenuBar, QWidget

from topsides_gui._gui.actions import keys_of, release_keys


class KeyRouter(QObject):
    """Takes over the keys of every panel in `window`, those of panels built later included."""

    changed = Signal()  # the focus has moved, or a panel's action was enabled or disabled

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._own_actions: dict[str, QAction] = {}
        self._targets: dict[str, QAction] = {}
        self.focus: QWidget | None = None  # the menu bar does not count

    def start(self) -> None:
        """Call it once the window's own actions are made, since they keep their keys."""
        for action in self._window.findChildren(QAction):
            if isinstance(owner := action.parent(), QWidget) and owner.window() is self._window:
                self._take_keys(action)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)
        self._follow_focus()

    def target(self, key: str) -> QAction | None:
        """The action that the focused panel has for this key."""
        return self._targets.get(key)

    @Slot()
    def _follow_focus(self) -> None:
        focus = self._window.focusWidget()
        if not isinstance(focus, QMenuBar):
            self.focus, self._targets = focus, {}
            for action in _actions_around(focus):
                self._take_keys(action)
                if _is_local(action):
                    for key in keys_of(action):
                        self._targets.setdefault(key, action)
        self._enable()

    @Slot()
    def _enable(self) -> None:
        # A key with no enabled action reaches the widget, so a letter can be typed into a table.
        in_menu = isinstance(self._window.focusWidget(), QMenuBar)
        for key, action in self._own_actions.items():
            target = self.target(key)
            action.setEnabled(target is not None and target.isEnabled() and not in_menu)
        self.changed.emit()

    def _take_keys(self, action: QAction) -> None:
        if not (_is_local(action) and action.shortcuts()):
            return
        release_keys(action)
        action.enabledChanged.connect(self._enable)
        taken = {key for each in self._window.actions() for key in keys_of(each)}
        for key in set(keys_of(action)) - taken:
            own = self._own_actions[key] = QAction(self._window)
            own.setShortcut(QKeySequence(key))
            own.triggered.connect(partial(self._pass_on, key))
            self._window.addAction(own)

    def _pass_on(self, key: str) -> None:
        if target := self.target(key):
            target.trigger()


def _is_local(action: QAction) -> bool:
    return action.shortcutContext() == Qt.ShortcutContext.WidgetWithChildrenShortcut


def _actions_around(widget: QWidget | None) -> Iterator[QAction]:
    """The nearest first. A field beside a canvas gets the canvas's, through the focus proxy."""
    while widget is not None:
        for owner in filter(None, (widget, widget.focusProxy())):
            yield from (action for action in owner.actions() if action.parent() is owner)
        widget = widget.parentWidget()
