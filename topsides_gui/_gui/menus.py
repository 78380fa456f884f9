"""The menus and the toolbar, declared as data."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QSize, Qt, Slot
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu, QToolBar

from topsides_gui._files.examples import example_names
from topsides_gui._gui.actions import Command, fill, make_action, pick_actions
from topsides_gui._gui.appearance import APPEARANCES, choose_appearance, chosen_appearance
from topsides_gui._gui.edit_actions import EditActions
from topsides_gui._gui.key_router import KeyRouter
from topsides_gui._gui.messages import menu_text, plain_tip
from topsides_gui._gui.persistence.project_files import recent_files
from topsides_gui._gui.window_commands import WindowCommands


class Menus(QObject):
    def __init__(self, commands: WindowCommands) -> None:
        super().__init__(commands.window)
        self._commands, self._window = commands, commands.window
        router = KeyRouter(self._window)
        self._editing = EditActions(self._window, router)
        self.actions = {name: self._action(each) for name, each in commands.by_name().items()}
        self.actions |= self._editing.actions
        self._recent = QMenu("Open &Recent", self._window)
        self._recent.aboutToShow.connect(self._list_recent)
        self._build_menus()
        self._build_toolbar()
        router.start()
        commands.workspace.problems.offer(self.actions["make_room"])
        self.actions["routes"].setChecked(commands.router.shows_routes)
        commands.workspace.editor_only_changed.connect(self.actions["editor_only"].setChecked)
        commands.document.undo_stack.indexChanged.connect(self._follow_history)
        self._follow_history()

    def _build_menus(self) -> None:
        named, workspace, add = self._named, self._commands.workspace, self._add_menu
        submenus = self._recent.menuAction(), self._examples().menuAction()
        add(
            "&File",
            named("new open"),
            submenus,
            named("- save save_as - import export print - quit"),
        )
        add(
            "&Edit",
            named("undo redo - cut copy paste duplicate delete select_all"),
            named("- find copy_figures - rates case"),
        )
        for title, panel, actions in (
            ("&Plan", workspace.plan, workspace.plan.menu_actions),
            ("&Closeness", workspace.matrix, workspace.matrix.menu_actions),
            ("&Decks", workspace.decks, workspace.decks.menu_actions),
            ("&Table", workspace.tables, workspace.tables.menu_actions),
        ):
            menu = add(title, (it for it in actions if not (it and self._editing.covers(it))))
            # So that a command is never carried out unseen.
            menu.triggered.connect(lambda _, panel=panel: workspace.go_to(panel))
        add(
            "&Optimise",
            self._commands.controls.menu_actions,
            named("- make_room live - suggest size - keep compare"),
        )
        add(
            "&View",
            named(f"{' '.join(workspace.views)} - routes - editor_only arrange"),
            [self._appearances().menuAction()],
        )
        add("&Help", named("guide about"))

    def _build_toolbar(self) -> None:
        toolbar = QToolBar("Main", movable=False, iconSize=QSize(20, 20))
        toolbar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        fill(toolbar, self._named("new open save - undo redo -"))
        self._commands.controls.add_to(toolbar)
        fill(toolbar, self._named("- make_room live - keep compare"))
        self._window.addToolBar(toolbar)

    def _add_menu(self, title: str, *groups: Iterable[QAction | None]) -> QMenu:
        menu = self._window.menuBar().addMenu(title)
        fill(menu, (action for group in groups for action in group))
        return menu

    def _named(self, names: str) -> list[QAction | None]:
        return pick_actions(self.actions, names)

    def _action(self, command: Command) -> QAction:
        def run() -> None:
            self._commands.pending.commit()
            command.run()

        return make_action(self._window, replace(command, run=run), window_wide=True)

    def _examples(self) -> QMenu:
        menu, open_example = QMenu("E&xamples", self._window), self._commands.files.open_example
        commands = (
            Command(name, f"Open the {name} example", partial(open_example, name))
            for name in example_names()
        )
        fill(menu, map(self._action, commands))
        return menu

    def _appearances(self) -> QMenu:
        menu, group = QMenu("&Appearance", self._window), QActionGroup(self)
        for name in APPEARANCES:
            choose = partial(choose_appearance, name)
            action = self._action(Command(name, f"{name} colours", choose, checkable=True))
            action.setChecked(name == chosen_appearance())
            group.addAction(action)
        fill(menu, group.actions())
        return menu

    @Slot()
    def _list_recent(self) -> None:
        self._recent.clear()
        self._recent.setToolTipsVisible(True)
        for path in recent_files():
            action = self._recent.addAction(
                menu_text(path.name), partial(self._commands.files.open, path)
            )
            action.setToolTip(plain_tip(str(path)))
        if self._recent.isEmpty():
            self._recent.addAction("No recent files").setEnabled(False)

    @Slot()
    def _follow_history(self) -> None:
        stack = self._commands.document.undo_stack
        undo, redo = self.actions["undo"], self.actions["redo"]
        undo.setEnabled(stack.canUndo())
        undo.setText(f"&Undo {menu_text(stack.undoText())}".strip())
        redo.setEnabled(stack.canRedo())
        redo.setText(f"&Redo {menu_text(stack.redoText())}".strip())
