"""The commands and the toolbar that both editors have."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import Protocol

from PySide6.QtCore import QObject, QPoint, QSize, Qt, Slot
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QComboBox, QMenu, QToolBar

from topsides_gui._gui.actions import Command, fill, make_action, pick_actions
from topsides_gui._gui.canvas.canvas import Canvas
from topsides_gui._gui.canvas.interactive_view import MEASURE
from topsides_gui._model.edits.arranging import Arrangement
from topsides_gui._model.wording import metres

_GRID_STEPS = (None, 0.1, 0.25, 0.5, 1.0)
_ARRANGEMENTS = (
    {
        "Align Aft Edges": Arrangement("low", 0),
        "Align Centres at One x": Arrangement("centre", 0),
        "Align Forward Edges": Arrangement("high", 0),
    },
    {
        "Align Port Edges": Arrangement("high", 1),
        "Align Centres at One y": Arrangement("centre", 1),
        "Align Starboard Edges": Arrangement("low", 1),
    },
    {
        "Distribute Fore and Aft": Arrangement("distribute", 0),
        "Distribute Across": Arrangement("distribute", 1),
    },
    {
        "Mirror Fore and Aft": Arrangement("mirror", 0),
        "Mirror Port and Starboard": Arrangement("mirror", 1),
    },
)


class SelectionEdits(Protocol):
    """The edits that each canvas makes in its own way."""

    def cut(self) -> None: ...

    def copy(self) -> None: ...

    def paste(self) -> None: ...

    def delete(self) -> None: ...

    def arrange(self, label: str, arrangement: Arrangement) -> None: ...

    def arrangeable(self) -> int:
        """How many of the selected things can be aligned, distributed and mirrored."""


class CanvasCommands(QObject):
    """A canvas's actions by name. Their keys work while the canvas has the focus."""

    def __init__(self, canvas: Canvas, edits: SelectionEdits) -> None:
        super().__init__(canvas)
        self._canvas, self._document, self._edits = canvas, canvas.document, edits
        self._tools = QActionGroup(self)
        self.actions: dict[str, QAction] = {}
        canvas.menu_requested.connect(self._pop_up)

    def context_menu(self) -> str:
        """The names of the actions for the selection. Those that are disabled are left out."""
        raise NotImplementedError

    def declare(self, commands: Mapping[str, Command]) -> None:
        """Make their actions, and those that every canvas has."""
        self.actions = {
            name: make_action(self._canvas, replace(command, run=partial(self._run, command.run)))
            for name, command in {**commands, **self._common()}.items()
        }
        self.add_submenu("arrange", "Arrange", "Align, distribute or mirror", self._list_arranging)
        self._canvas.tool_changed.connect(self._follow_tool)

    def group_tools(self, names: Iterable[str]) -> None:
        """These actions are named as the tools that they choose."""
        for name in (*names, MEASURE):
            self._tools.addAction(self.actions[name])
        self._follow_tool()

    def add_submenu(
        self, name: str, title: str, tip: str, fill_in: Callable[[QMenu], None]
    ) -> None:
        """It is filled each time that it opens."""
        menu = QMenu(title, self._canvas)
        menu.setStyleSheet("QMenu { menu-scrollable: 1; }")
        menu.aboutToShow.connect(menu.clear)
        menu.aboutToShow.connect(lambda: fill_in(menu))
        self.actions[name] = menu.menuAction()
        self.actions[name].setToolTip(tip)

    def named(self, names: str) -> list[QAction | None]:
        return pick_actions(self.actions, names)

    def enable(self, names: str, enabled: object) -> None:
        for name in names.split():
            self.actions[name].setEnabled(bool(enabled))

    def _common(self) -> dict[str, Command]:
        canvas, edits = self._canvas, self._edits
        return {
            MEASURE: tool(
                canvas,
                MEASURE,
                "Measure",
                "Drag between two points or things, or click each; Ctrl takes the exact point",
                "D",
            ),
            "cut": Command("Cut", "Copy the selection and delete it", edits.cut, "Ctrl+X"),
            "copy": Command("Copy", "Copy the selection", edits.copy, "Ctrl+C", "copy"),
            "paste": Command("Paste", "Paste at the pointer", edits.paste, "Ctrl+V", "paste"),
            "delete": Command(
                "Delete", "Delete what is selected", edits.delete, ("Del", "Backspace"), "delete"
            ),
            "properties": Command(
                "Properties…",
                "Edit the values of the selected thing",
                lambda: canvas.edit_properties(self._document.selection),
                "Alt+Return",
            ),
            "zoom_in": Command(
                "Zoom In", "Zoom in; the wheel does too", canvas.zoom_in, ("+", "=")
            ),
            "zoom_out": Command("Zoom Out", "Zoom out", canvas.zoom_out, "-"),
            "fit": Command("Fit", "Show the whole drawing", canvas.fit, "F", "fit"),
        }

    def _list_arranging(self, menu: QMenu) -> None:
        for group in _ARRANGEMENTS:
            menu.addSeparator()
            for text, arrangement in group.items():
                action = menu.addAction(text, partial(self._edits.arrange, text, arrangement))
                action.setEnabled(self._edits.arrangeable() >= arrangement.fewest)

    def _run(self, run: Callable[[], object]) -> None:
        self._canvas.setFocus()  # a toolbar's click leaves it elsewhere, perhaps in typing
        run()

    @Slot(object)
    def _pop_up(self, position: QPoint) -> None:
        menu, actions = QMenu(self._canvas), self.named(self.context_menu())
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        fill(menu, (action for action in actions if action is None or action.isEnabled()))
        menu.popup(position)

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
