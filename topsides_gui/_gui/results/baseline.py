"""The layout against which changes are shown."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal, Slot

from topsides_gui._gui.document import Document
from topsides_gui._model.edits.alternatives import as_alternative
from topsides_gui._model.edits.renaming import carried_over
from topsides_gui._model.figures import Figures, measure
from topsides_gui._model.project import Alternative, Project
from topsides_gui._model.queries import baseline_of


class Baseline(QObject):
    """The alternative that the project names, or else the layout as it last stood untouched."""

    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._figures: Figures | None = None
        self._project = document.project
        self.fallback = as_alternative("As opened", document.project.layout)
        document.project_changed.connect(self._follow_renames)
        document.replaced.connect(self._start_afresh)

    @property
    def alternative(self) -> Alternative:
        return baseline_of(self._document.project) or self.fallback

    @property
    def figures(self) -> Figures:
        """Measured on today's case, so that only the layouts differ."""
        if self._figures is None:
            self._figures = measure(replace(self._document.project, layout=self.alternative.layout))
        return self._figures

    @Slot(object)
    def note_run(self, project: Project) -> None:
        self.fallback = as_alternative("Before the last search", project.layout)
        self._forget()

    @Slot()
    def _start_afresh(self) -> None:
        self.fallback = as_alternative("As opened", self._document.project.layout)
        self._forget()

    @Slot()
    def _follow_renames(self) -> None:
        before, self._project = self._project, self._document.project
        layout = carried_over(self.fallback.layout, before, self._project)
        self.fallback = as_alternative(self.fallback.name, layout)
        self._forget()

    def _forget(self) -> None:
        self._figures = None
        self.changed.emit()
