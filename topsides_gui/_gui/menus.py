"""The menus and the toolbar, declared as data."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from importlib.metadata import version
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QSize, Qt, Slot
from PySide6.QtGui import QAction, QActionGroup, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QToolBar, QWidget

from topsides_gui._files.examples import example_names
from topsides_gui._gui.actions import Command, fill, make_action, pick_actions
from topsides_gui._gui.appearance import APPEARANCES, choose_appearance, chosen_appearance
from topsides_gui._gui.case_dialog import CaseDialog
from topsides_gui._gui.guide import GuideDialog
from topsides_gui._gui.importing.dialog import import_table
from topsides_gui._gui.messages import menu_text, plain_tip, run_dialog, show_note
from topsides_gui._gui.optimisation.sizing import open_sizing
from topsides_gui._gui.persistence.choosing import choose_existing
from topsides_gui._gui.persistence.exporting import ExportDialog
from topsides_gui._gui.persistence.filing import TABLE_SUFFIXES, recent_files
from topsides_gui._gui.plan.new_dialog import ask_new_project
from topsides_gui._gui.results.compare import CompareDialog

if TYPE_CHECKING:
    from topsides_gui._gui.window import MainWindow

_ABOUT = (
    "A layout editor and optimiser for the topsides of floating offshore plants, after Jeong, Roh "
    "and Shin (2015).\n\nIt is a concept-design aid: it does no fire, blast, structural or "
    "stability analysis."
)


class Menus(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self.actions = {name: self._action(command) for name, command in self._commands().items()}
        self.actions["redo"].setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
        self._recent = QMenu("Open &Recent", window)
        self._recent.aboutToShow.connect(self._list_recent)
        self._build_menus()
        self._build_toolbar()
        for menu in (window.menuBar(), *window.findChildren(QMenu)):
            menu.installEventFilter(self)
        self._document.undo_stack.indexChanged.connect(self._follow_history)
        self._follow_history()

    def eventFilter(self, menu: QObject, event: QEvent) -> bool:
        """In a menu a plain letter picks an item, though a canvas has it as a shortcut."""
        is_offered = event.type() == QEvent.Type.ShortcutOverride
        if is_offered and isinstance(event, QKeyEvent) and _is_plain_letter(event):
            event.accept()
            return True
        return False

    def _commands(self) -> dict[str, Command]:
        window, filing, workspace = self._window, self._window.filing, self._window.workspace
        history, show = self._document.undo_stack, self._show
        return {
            "new": Command(
                "&New…", "Start a case from a grid of zones", self._new, "Ctrl+N", "new"
            ),
            "open": Command("&Open…", "Open a project", filing.choose_and_open, "Ctrl+O", "open"),
            "save": Command("&Save", "Save the project", filing.save, "Ctrl+S", "save"),
            "save_as": Command("Save &As…", "Save to another file", filing.save_as, "Ctrl+Shift+S"),
            "import": Command("&Import Table…", "Read xlsx, CSV or TSV", self._import, "Ctrl+I"),
            "export": Command(
                "&Export…", "Write PDF, xlsx, DXF, SVG or PNG", self._export, "Ctrl+E"
            ),
            "quit": Command("&Quit", "Close the editor", window.close, "Ctrl+Q"),
            "undo": Command("&Undo", "Take back the last step", history.undo, "Ctrl+Z", "undo"),
            "redo": Command("&Redo", "Do the step again", history.redo, "Ctrl+Shift+Z", "redo"),
            "case": Command(
                "&Case Settings…", "The name, hull, rates and cap on TCG", self._edit_case
            ),
            "keep": Command(
                "&Keep Layout…",
                "Keep the layout on show as a named alternative",
                workspace.alternatives.keep,
                "Ctrl+K",
                "keep",
            ),
            "compare": Command(
                "&Compare…",
                "Compare two layouts side by side",
                self._compare,
                "Ctrl+Shift+K",
                "compare",
            ),
            "size": Command("Si&ze Module…", "Try deck counts and sizes for a module", self._size),
            "plan": Command("Topsides &Plan", "Show the plan", show(workspace.plan), "Ctrl+1"),
            "matrix": Command("&Closeness", "Show the matrix", show(workspace.matrix), "Ctrl+2"),
            "decks": Command("&Decks", "Show the module's decks", show(workspace.decks), "Ctrl+3"),
            "tables": Command("&Tables", "Show the tables", show(workspace.tables), "Ctrl+4"),
            "plots": Command("&Search Plots", "Show the plots", show(workspace.plots), "Ctrl+5"),
            "arrange": Command(
                "&Reset Panels", "Give each panel its first size", workspace.arrange_as_new
            ),
            "guide": Command("&Quick Guide", "The steps and the keys", self._guide, "F1"),
            "about": Command("&About Topsides", "The version, and what this is for", self._about),
        }

    def _build_menus(self) -> None:
        named, workspace, controls = self._named, self._window.workspace, self._window.controls
        submenus = self._recent.menuAction(), self._examples().menuAction()
        menus = {
            "&File": [
                *named("new open"),
                *submenus,
                *named("- save save_as - import export - quit"),
            ],
            "&Edit": named("undo redo - case"),
            "&Plan": workspace.plan.menu_actions,
            "&Closeness": workspace.matrix.menu_actions,
            "&Decks": workspace.decks.menu_actions,
            "&Table": workspace.tables.menu_actions,
            "&Optimise": [*controls.menu_actions, *named("- size - keep compare")],
            "&View": [
                *named("plan matrix decks - tables plots - arrange"),
                self._appearances().menuAction(),
            ],
            "&Help": named("guide about"),
        }
        editors = {
            "&Plan": workspace.plan,
            "&Closeness": workspace.matrix,
            "&Decks": workspace.decks,
            "&Table": workspace.tables,
        }
        for title, actions in menus.items():
            menu = self._window.menuBar().addMenu(title)
            fill(menu, actions)
            if title in editors:  # so that a command is never carried out unseen
                menu.triggered.connect(self._show(editors[title]))

    def _build_toolbar(self) -> None:
        toolbar = QToolBar("Main", movable=False, iconSize=QSize(20, 20))
        toolbar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        fill(toolbar, self._named("new open save - undo redo -"))
        self._window.controls.add_to(toolbar)
        fill(toolbar, self._named("- keep compare"))
        self._window.addToolBar(toolbar)

    def _named(self, names: str) -> list[QAction | None]:
        return pick_actions(self.actions, names)

    def _action(self, command: Command) -> QAction:
        def run() -> None:
            self._window.commit_typing()
            command.run()

        return make_action(self._window, replace(command, run=run), window_wide=True)

    def _show(self, panel: QWidget) -> Callable[[], None]:
        def show() -> None:
            if not panel.isVisible():
                self._window.workspace.bring_forward(panel)
            if not panel.isAncestorOf(QApplication.focusWidget() or self._window):
                panel.setFocus()

        return show

    def _examples(self) -> QMenu:
        menu, open_example = QMenu("E&xamples", self._window), self._window.filing.open_example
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
                menu_text(path.name), partial(self._window.filing.open, path)
            )
            action.setToolTip(plain_tip(str(path)))
        if self._recent.isEmpty():
            self._recent.addAction("No recent files").setEnabled(False)

    @Slot()
    def _follow_history(self) -> None:
        history, undo, redo = self._document.undo_stack, self.actions["undo"], self.actions["redo"]
        undo.setEnabled(history.canUndo())
        undo.setText(f"&Undo {menu_text(history.undoText())}".strip())
        redo.setEnabled(history.canRedo())
        redo.setText(f"&Redo {menu_text(history.redoText())}".strip())

    def _new(self) -> None:
        if (project := ask_new_project(self._window)) is not None:
            self._window.filing.start(project)

    def _import(self) -> None:
        kinds = f"Tables ({' '.join(f'*{suffix}' for suffix in TABLE_SUFFIXES)});;All files (*)"
        if path := choose_existing(self._window, "Import Table", kinds):
            self._window.settle()
            import_table(self._window, self._document, path, self._window.filing.start)

    def _export(self) -> None:
        window = self._window
        run_dialog(ExportDialog(window, self._document, window.filing, window.baseline))

    def _edit_case(self) -> None:
        run_dialog(CaseDialog(self._window, self._document))

    def _compare(self) -> None:
        run_dialog(CompareDialog(self._window, self._document, self._window.baseline))

    def _size(self) -> None:
        self._window.settle()
        open_sizing(self._window, self._document, self._window.controls.settings())

    def _guide(self) -> None:
        run_dialog(GuideDialog(self._window))

    def _about(self) -> None:
        show_note(self._window, "About", f"Topsides {version('topsides-gui')}\n\n{_ABOUT}")


def _is_plain_letter(key: QKeyEvent) -> bool:
    return key.text().isalpha() and not key.modifiers() & ~Qt.KeyboardModifier.ShiftModifier
