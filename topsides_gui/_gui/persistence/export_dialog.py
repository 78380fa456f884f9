"""Choosing what to export, and as what."""

from PySide6.QtCore import QSettings, Slot
from PySide6.QtWidgets import QComboBox, QDialogButtonBox, QWidget

from topsides_gui._export.formats import FORMATS, export
from topsides_gui._export.progress import Progress as ExportProgress
from topsides_gui._export.scope import Scope, everything, modules_with_decks, of_module
from topsides_gui._files.errors import ProjectError
from topsides_gui._gui.background import Cancelled, Progress, run_in_background
from topsides_gui._gui.document import Document
from topsides_gui._gui.form_dialog import FormDialog
from topsides_gui._gui.messages import plain_label, show_error
from topsides_gui._gui.persistence.file_dialogs import choose_target
from topsides_gui._gui.persistence.project_files import ProjectFiles
from topsides_gui._gui.results.baseline import Baseline
from topsides_gui._model.project import Project


class ExportDialog(FormDialog):
    """Exports the layout on show, so a preview can be handed on without applying it."""

    def __init__(
        self, parent: QWidget, document: Document, files: ProjectFiles, baseline: Baseline
    ) -> None:
        super().__init__(parent, "Export")
        self._document, self._files, self._baseline = document, files, baseline
        self._assessment = document.shown
        self._scopes = _scopes(self._assessment.project)
        self.format, self.scope = QComboBox(), QComboBox()
        for suffix, kind in FORMATS.items():
            self.format.addItem(f"{kind.name} ({suffix})", suffix)
        self.scope.addItems([name for name, _ in self._scopes])
        self.add_field("&Format", self.format, "The kind of file to write")
        self.add_field("&Drawings", self.scope, "A workbook always holds the whole case")
        self.form.addRow("Layout", plain_label(self._assessment.verdict, wrap=True))
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setText("Export…")
        self.format.setCurrentIndex(max(0, self.format.findData(QSettings().value("export"))))
        self.format.currentIndexChanged.connect(self._follow_format)
        self._follow_format()
        self.setMinimumWidth(380)

    def apply(self) -> bool:
        suffix, (_, scope) = self.format.currentData(), self._scopes[self.scope.currentIndex()]
        kinds = f"{FORMATS[suffix].name} (*{suffix})"
        path = choose_target(self, "Export", self._files.proposed_path(suffix), kinds)
        if path is None:
            return False
        project, typed = self._assessment.project, FORMATS.get(path.suffix.lower())
        if typed and scope == FORMATS[suffix].usual_scope(project):
            scope = typed.usual_scope(project)  # the name that was typed decides the format
        baseline = self._baseline.alternative
        notes: list[str] = []

        def write(progress: Progress) -> None:
            steps = export_progress(progress)
            export(
                self._assessment,
                scope,
                baseline,
                path,
                should_stop=steps.should_stop,
                on_progress=steps.on_progress,
                on_note=notes.append,
            )

        try:
            run_in_background(self, "Exporting", write)
        except Cancelled:
            return False
        except ProjectError as error:
            show_error(self, "Cannot export", str(error))
            return False
        QSettings().setValue("export", suffix)
        self._document.told.emit(" · ".join([f"Exported {path}", *notes]))
        return True

    @Slot()
    def _follow_format(self) -> None:
        suffix = self.format.currentData()
        usual = FORMATS[suffix].usual_scope(self._assessment.project)
        self.scope.setCurrentIndex([scope for _, scope in self._scopes].index(usual))
        self.scope.setEnabled(suffix != ".xlsx")


def export_progress(progress: Progress) -> ExportProgress:
    """Connect an export's steps to the progress dialog."""
    return ExportProgress(
        should_stop=lambda: progress.cancelled,
        on_progress=lambda done, total, text: progress.report(
            text, done / total if total else None
        ),
    )


def _scopes(project: Project) -> list[tuple[str, Scope]]:
    whole = everything(project)
    scopes = [("Everything", whole)]
    if whole.plan and whole.decks:
        scopes.append(("The plan", Scope(True, {})))
    for module in modules_with_decks(project):
        scopes.append((f"All decks of {module.id}", of_module(project, module.id)))
        scopes += [
            (f"    {module.id}, deck {deck}", of_module(project, module.id, deck))
            for deck in whole.decks[module.id]
        ]
    return scopes
