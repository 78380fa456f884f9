"""The commands and the toolbar that both editors have."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QPoint, QSize, Qt, Slot
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QComboBox, QMenu, QToolBar

from topsides_gui._gui.actions import Command, fill, make_action, pick_actions
from topsides_gui._gui.canvas.canvas import Canvas
from topsides_gui._model.wording import metres

_GRID_STEPS = (None, 0.1, 0.25, 0.5, 1.0)


class CanvasCommands(QObject):
    """A canvas's actions by name. Their keys work while the canvas has the focus."""

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self._canvas, self._tools = canvas, QActionGroup(self)
        self.actions: dict[str, QAction] = {}

    def declare(self, commands: Mapping[str, Command]) -> None:
        """Make their actions, and those for zooming."""
        canvas = self._canvas
        views = {
            "zoom_in": Command("Zoom In", "Zoom in; the wheel does too", canvas.zoom_in, "+"),
            "zoom_out": Command("Zoom Out", "Zoom out", canvas.zoom_out, "-"),
            "fit": Command("Fit", "Show the whole drawing", canvas.fit, "F", "fit"),
        }
        self.actions = {
            name: make_action(canvas, replace(command, run=partial(self._run, command.run)))
            for name, command in {**commands, **views}.items()
        }
        self.actions["zoom_in"].setShortcuts([QKeySequence("+"), QKeySequence("=")])
        self.actions["delete"].setShortcuts([QKeySequence("Del"), QKeySequence("Backspace")])
        canvas.tool_changed.connect(self._follow_tool)

    def group_tools(self, names: Iterable[str]) -> None:
        """These actions are named as the tools that they choose."""
        for name in names:
            self._tools.addAction(self.actions[name])
        self._follow_tool()

    def named(self, names: str) -> list[QAction | None]:
        return pick_actions(self.actions, names)

    def enable(self, names: str, enabled: object) -> None:
        for name in names.split():
            self.actions[name].setEnabled(bool(enabled))

    def pop_up(self, position: QPoint, actions: Iterable[QAction | None]) -> None:
        menu = QMenu(self._canvas)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        fill(menu, (action for action in actions if action is None or action.isEnabled()))
        menu.popup(position)

    def _run(self, run: Callable[[], object]) -> None:
        self._canvas.setFocus()  # a toolbar's click leaves it elsewhere, perhaps in typing
        run()

    @Slot()
    def _follow_tool(self) -> None:
        self.actions[self._canvas.tool].setChecked(True)


def tool(canvas: Canvas, name: str, text: str, tip: str, key: str) -> Command:
    """Choosing it says how it is used."""

    def choose() -> None:
        canvas.choose_tool(name)
        canvas.document.told.emit(f"{tip}.")

    return Command(text, tip, choose, key, name, checkable=True)


def small_toolbar() -> QToolBar:
    toolbar = QToolBar(iconSize=QSize(18, 18))
    toolbar.setContentsMargins(0, 0, 0, 0)
    return toolbar


def snap_chooser(canvas: Canvas) -> QComboBox:
    chooser = QComboBox()
    chooser.setToolTip(
        "The grid that drags snap to, besides neighbours and margins, and the step of the arrow "
        "keys. Hold Ctrl or Alt while dragging to move freely."
    )
    chooser.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    for step in _GRID_STEPS:
        chooser.addItem("No snap" if step is None else f"Snap {metres(step)}")
    chooser.setCurrentIndex(_GRID_STEPS.index(canvas.grid_step))

    def choose(row: int) -> None:
        canvas.grid_step = _GRID_STEPS[row]

    chooser.currentIndexChanged.connect(choose)
    return chooser
