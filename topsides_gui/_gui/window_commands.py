"""The commands that belong to the whole window, by name. `menus` says where each one stands."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from importlib.metadata import version
from pathlib import Path

from PySide6.QtWidgets import QMainWindow

from topsides_gui._files.tables.reading.files import TABLE_SUFFIXES
from topsides_gui._gui import history
from topsides_gui._gui.actions import Command
from topsides_gui._gui.banner import Banner
from topsides_gui._gui.case_dialog import CaseDialog
from topsides_gui._gui.document import Document
from topsides_gui._gui.find import FindDialog
from topsides_gui._gui.guide import GuideDialog
from topsides_gui._gui.importing.dialog import import_table
from topsides_gui._gui.messages import run_dialog, show_note
from topsides_gui._gui.optimisation.controls import RunControls
from topsides_gui._gui.optimisation.sizing import open_sizing
from topsides_gui._gui.pending_edits import PendingEdits
from topsides_gui._gui.persistence.export_dialog import ExportDialog
from topsides_gui._gui.persistence.file_dialogs import choose_existing
from topsides_gui._gui.persistence.printing import print_layout
from topsides_gui._gui.persistence.project_files import ProjectFiles
from topsides_gui._gui.plan.new_dialog import ask_new_project
from topsides_gui._gui.rates_dialog import RatesDialog
from topsides_gui._gui.repair.make_room import MakeRoom
from topsides_gui._gui.results.baseline import Baseline
from topsides_gui._gui.results.compare import CompareDialog
from topsides_gui._gui.review.suggest_dialog import open_suggestions
from topsides_gui._gui.routing.background_router import BackgroundRouter
from topsides_gui._gui.workspace import Workspace

_ABOUT = (
    "A layout editor and optimiser for the topsides of floating offshore plants, after Jeong, Roh "
    "and Shin (2015).\n\nIt is a concept-design aid: it does no fire, blast, structural or "
    "stability analysis."
)


@dataclass(frozen=True)
class WindowCommands:
    window: QMainWindow
    document: Document
    files: ProjectFiles
    baseline: Baseline
    banner: Banner
    workspace: Workspace
    controls: RunControls
    router: BackgroundRouter
    pending: PendingEdits
    finish_editing: Callable[[], None]  # takes in typing, and ends a search with its best

    @cached_property
    def make_room(self) -> MakeRoom:
        workspace = self.workspace
        return MakeRoom(self.document, self.banner, workspace.problems, self.finish_editing)

    def by_name(self) -> dict[str, Command]:
        return self._file() | self._edit() | self._optimise() | self._view() | self._help()

    def open_or_import(self, path: Path) -> None:
        if path.suffix.lower() in TABLE_SUFFIXES:
            self._import(path)
        else:
            self.files.open(path)

    def _file(self) -> dict[str, Command]:
        files = self.files
        return {
            "new": Command(
                "&New…", "Start a case from a grid of zones", self._new, "Ctrl+N", "new"
            ),
            "open": Command("&Open…", "Open a project", files.choose_and_open, "Ctrl+O", "open"),
            "save": Command("&Save", "Save the project", files.save, "Ctrl+S", "save"),
            "save_as": Command("Save &As…", "Save to another file", files.save_as, "Ctrl+Shift+S"),
            "import": Command(
                "&Import Table…", "Read a workbook or a CSV file", self._choose_table, "Ctrl+I"
            ),
            "export": Command(
                "&Export…", "Write a report, a workbook or a drawing", self._export, "Ctrl+E"
            ),
            "print": Command("&Print…", "Print the report", self._print, "Ctrl+P"),
            "quit": Command("&Quit", "Close the editor", self.window.close, "Ctrl+Q"),
        }

    def _edit(self) -> dict[str, Command]:
        redo = partial(history.redo, self.document, self.workspace)
        return {
            "undo": Command("&Undo", "Take back the last step", self._undo, "Ctrl+Z", "undo"),
            "redo": Command("&Redo", "Do the step again", redo, ("Ctrl+Shift+Z", "Ctrl+Y"), "redo"),
            "find": Command("&Find…", "Go to a tag anywhere in the project", self._find, "Ctrl+F"),
            "copy_figures": Command(
                "Copy Fi&gures",
                "Copy the figures, to paste into a spreadsheet",
                self.workspace.figures.copy,
            ),
            "rates": Command(
                "Derive R&ates…", "Work out the lines' cost rates from size and flow", self._rates
            ),
            "case": Command(
                "Case &Settings…", "The name, hull, currency, rates and limits", self._edit_case
            ),
        }

    def _optimise(self) -> dict[str, Command]:
        return {
            "make_room": Command(
                "&Make Room",
                "Mend the layout with the least change, and place what has no place",
                self.make_room.run,
                "Ctrl+M",
                "make_room",
            ),
            "live": Command(
                "&Live Mode",
                "While you drag an item or a module, the rest gives way and is optimised again",
                self._toggle_live,
                "Ctrl+L",
                "live",
                checkable=True,
            ),
            "suggest": Command(
                "Suggest &Rules…",
                "Add the usual rules for maintenance, gravity flow and escape",
                self._suggest_rules,
            ),
            "size": Command("Si&ze Module…", "Try deck counts and sizes for a module", self._size),
            "keep": Command(
                "&Keep Layout…",
                "Keep the layout on show as a named alternative",
                self.workspace.alternatives.keep,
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
        }

    def _view(self) -> dict[str, Command]:
        workspace = self.workspace
        return {
            **{
                name: Command(view.title, view.tip, partial(workspace.go_to, view.panel), view.key)
                for name, view in workspace.views.items()
            },
            "routes": Command(
                "Pipe Ro&utes",
                "Draw each pipe along its route, or as a direct line",
                self.router.toggle_routes,
                "Ctrl+Shift+R",
                checkable=True,
            ),
            "editor_only": Command(
                "&Editor Only",
                "Give the editor the whole window, or bring the other panels back",
                workspace.toggle_editor_only,
                ("F11", "Ctrl+0"),  # macOS keeps F11 for itself
                checkable=True,
            ),
            "arrange": Command(
                "&Reset Panels", "Give each panel its first size", workspace.reset_arrangement
            ),
        }

    def _help(self) -> dict[str, Command]:
        return {
            "guide": Command("&Quick Guide", "The steps and the keys", self._guide, "F1"),
            "about": Command("&About Topsides", "The version, and what this is for", self._about),
        }

    def _new(self) -> None:
        if (project := ask_new_project(self.window)) is not None:
            self.files.start(project)

    def _choose_table(self) -> None:
        kinds = f"Tables ({' '.join(f'*{suffix}' for suffix in TABLE_SUFFIXES)});;All files (*)"
        if path := choose_existing(self.window, "Import Table", kinds):
            self._import(path)

    def _import(self, path: Path) -> None:
        self.finish_editing()
        files = self.files
        self.make_room.offer(
            import_table(self.window, self.document, path, files.start, as_new=files.shows_example)
        )

    def _export(self) -> None:
        run_dialog(ExportDialog(self.window, self.document, self.files, self.baseline))

    def _print(self) -> None:
        print_layout(self.window, self.document, self.baseline.alternative)

    def _undo(self) -> None:
        if self.pending.refused():  # the user's last step, though the project never took it
            self.pending.discard()
        else:
            history.undo(self.document, self.workspace)

    def _find(self) -> None:
        if run_dialog(FindDialog(self.window, self.document)):
            self.workspace.go_to(self.workspace.editor)

    def _rates(self) -> None:
        run_dialog(RatesDialog(self.window, self.document))

    def _edit_case(self) -> None:
        run_dialog(CaseDialog(self.window, self.document))

    def _compare(self) -> None:
        run_dialog(CompareDialog(self.window, self.document, self.baseline))

    def _toggle_live(self) -> None:
        document = self.document
        document.is_live = not document.is_live
        document.told.emit(
            "Live mode is on: drag an item or a module, and the unlocked rest gives way."
            if document.is_live
            else "Live mode is off."
        )

    def _suggest_rules(self) -> None:
        self.finish_editing()
        on_decks = self.workspace.editor is self.workspace.decks
        open_suggestions(self.window, self.document, for_all=not on_decks)

    def _size(self) -> None:
        self.finish_editing()
        open_sizing(self.window, self.document, self.controls.settings())

    def _guide(self) -> None:
        run_dialog(GuideDialog(self.window))

    def _about(self) -> None:
        show_note(self.window, "About", f"Topsides {version('topsides-gui')}\n\n{_ABOUT}")
