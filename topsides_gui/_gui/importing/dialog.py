"""The import of a file: the preview, with the choices of sheet, kind, module and project."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Slot
from PySide6.QtWidgets import QInputDialog, QWidget

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.importing import import_sheets
from topsides_gui._files.tables.mapping.choices import Option
from topsides_gui._files.tables.reading.decoding import KOREAN, WESTERN
from topsides_gui._files.tables.reading.files import read_sheets
from topsides_gui._files.tables.restoring import is_exported
from topsides_gui._files.tables.sheet import Sheet
from topsides_gui._files.tables.table import Kind
from topsides_gui._gui.background import Cancelled, run_in_background
from topsides_gui._gui.document import Document
from topsides_gui._gui.importing.preview_dialog import AUTOMATIC, PreviewDialog, choice_box
from topsides_gui._gui.messages import run_dialog
from topsides_gui._model.project import Module, Project

_NEW_MODULE = "A new module…"
_ENCODINGS = {
    "UTF-8": "UTF-8",
    "UTF-16": "UTF-16",
    f"Korean ({KOREAN})": KOREAN,
    f"Western ({WESTERN})": WESTERN,
    "Central European (Windows-1250)": "Windows-1250",
    "Cyrillic (Windows-1251)": "Windows-1251",
    "Japanese (CP932)": "CP932",
    "Chinese (GBK)": "GBK",
}


def import_table(
    parent: QWidget | None,
    document: Document,
    path: Path,
    start: Callable[[Project], None] | None = None,
    *,
    as_new: bool = False,
) -> tuple[str, ...]:
    """Ask how to read the file, and apply it as one undo step.

    Returns the ids of the modules in which items were added or changed size.
    `start` turns the window to another project, so that a new one is not saved over the old
    one's file. Without it, a new project takes the open one's place.
    `as_new` proposes a new project, if the file can start one.
    """
    dialog = ImportDialog(parent, document, path, as_new=as_new)
    try:
        dialog.load()
        if as_new and dialog.needs_a_project:
            dialog.target.setCurrentIndex(dialog.target.findData(False))
    except Cancelled:
        dialog.deleteLater()
        return ()
    if not run_dialog(dialog) or dialog.imported is None:
        return ()
    if dialog.is_new and start is not None:
        start(Project())
        if document.project != Project():
            return ()  # the user chose to stay with the open project
    before, project = document.project, dialog.imported.project
    if not document.attempt(f"Import {path.name}", lambda _: project):
        return ()
    document.told.emit(f"Imported {path.name}: {' '.join(dialog.changes)}")
    old = {module.id: _sizes(module) for module in before.modules}
    return tuple(each.id for each in project.modules if _sizes(each) - old.get(each.id, set()))


def _sizes(module: Module) -> set[tuple[object, ...]]:
    return {(item.id, item.length, item.width, item.height) for item in module.equipment}


class ImportDialog(PreviewDialog):
    def __init__(
        self, parent: QWidget | None, document: Document, path: Path, *, as_new: bool = False
    ) -> None:
        super().__init__(parent, f"Import {path.name}", "Import")
        self._project, self._path = document.project, path
        self._open_module = document.module.id if document.module else None
        self._sheets: list[Sheet] = []

        kinds = [(table.title, kind.value) for kind, table in TABLES.items()]
        self.sheet = choice_box([], "The sheet to read")
        self.kind = choice_box([AUTOMATIC, *kinds], "What the table on show holds")
        self.module = choice_box([], "The module of rows that name none")
        self.encoding = choice_box(
            [AUTOMATIC, *_ENCODINGS.items()], "Change it if letters look wrong"
        )
        self.target = choice_box(
            [("The open project, merged by id", False), ("A new project", True)],
            "Merging adds rows and changes the columns present",
        )
        self.target.setCurrentIndex(self.target.findData(as_new))
        self.arrange(
            {
                "&Sheet": self.sheet,
                "&Holds": self.kind,
                "&Module": self.module,
                "&Encoding": self.encoding,
                "&Decimal mark": self.mark,
                "In&to": self.target,
            }
        )
        self._offer_modules()
        self.encoding.currentIndexChanged.connect(self.load)
        self.sheet.currentIndexChanged.connect(self._restart)
        self.kind.currentIndexChanged.connect(self._choose_kind)
        self.module.currentIndexChanged.connect(self._choose_module)
        self.target.currentIndexChanged.connect(self._choose_target)

    @property
    def is_new(self) -> bool:
        return bool(self.target.currentData())

    @property
    def needs_a_project(self) -> bool:
        """Whether it was refused, and is a table that refers to others, as a line list does."""
        mapping, starters = self.mapping, (Kind.ZONES, Kind.MODULES, Kind.EQUIPMENT)
        return self.imported is None and mapping is not None and mapping.kind not in starters

    @Slot()
    def load(self) -> None:
        """Read the file. Raises Cancelled if the user cancels before the dialog is shown."""
        read = partial(read_sheets, self._path, self.encoding.currentData())
        try:
            self._sheets = run_in_background(
                self.modal_parent(), self.windowTitle(), lambda progress: read(progress.report)
            )
        except ProjectError as error:
            self._sheets = []
            self.stop(error.faults)
            return
        except Cancelled:
            if not self.isVisible():
                raise
            return
        self.encoding.setEnabled(bool(self._sheets[0].delimiter))
        if not self.sheet.count():
            self._offer_sheets()
        self._restart()

    def show_table(self) -> None:
        super().show_table()
        mapping, chosen = self.mapping, self.corrections().kind
        proposed = f"Automatic: {mapping.table.title if mapping else 'not recognised'}"
        with QSignalBlocker(self.kind):
            self.kind.setItemText(0, AUTOMATIC[0] if chosen else proposed)
            self.kind.setCurrentIndex(self.kind.findData(chosen.value) if chosen else 0)
            if mapping and any("(--as " in each for each in mapping.questions):
                self.kind.setItemText(0, "Choose one")
        self.module.setEnabled(
            mapping is None or mapping.table.in_module or mapping.kind is Kind.LINKS
        )

    def _offer_sheets(self) -> None:
        with QSignalBlocker(self.sheet):
            if len(self._sheets) > 1:
                whole = is_exported(self._sheets)
                self.sheet.addItem("The whole project" if whole else "All that are recognised")
            for sheet in self._sheets:
                self.sheet.addItem(sheet.name, sheet.name)
        self.sheet.setEnabled(len(self._sheets) > 1)

    def _offer_modules(self) -> None:
        usual = None if self.is_new else self._open_module
        with QSignalBlocker(self.module):
            self.module.clear()
            self.module.addItem(
                f"As the list says, or else {usual}" if usual else "As the list says"
            )
            for module in () if self.is_new else self._project.modules:
                self.module.addItem(module.id, module.id)
            self.module.addItem(_NEW_MODULE)
        self.choices = replace(self.choices, module=None, usual_module=usual)

    @Slot()
    def _restart(self) -> None:
        if self._sheets:
            name, project = self.sheet.currentData(), Project() if self.is_new else self._project
            self.choices = replace(self.choices, sheet=name)
            shown = next((each for each in self._sheets if each.name == name), self._sheets[0])
            self.start(shown, partial(import_sheets, project, self._sheets))

    @Slot()
    def _choose_target(self) -> None:
        self._offer_modules()
        self._restart()

    @Slot()
    def _choose_kind(self) -> None:
        kind = self.kind.currentData()
        self.correct(kind=kind and Kind(kind), fields={}, units={})

    @Slot()
    def _choose_module(self) -> None:
        if self.module.currentIndex() < self.module.count() - 1:
            self.choose(module=self.module.currentData())
            return
        name, is_given = QInputDialog.getText(self, "New Module", "Its id, such as M10")
        if not (is_given and name.strip()):
            self.module.setCurrentIndex(0)
            return
        with QSignalBlocker(self.module):
            self.module.insertItem(1, name.strip(), name.strip())
            self.module.setCurrentIndex(1)
        self.choose(module=name.strip(), options={**self.choices.options, Option.ADD_MODULES: True})
