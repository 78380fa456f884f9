"""The layouts that the user has kept."""

from dataclasses import replace

from PySide6.QtCore import Signal, Slot
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QInputDialog, QToolBar, QVBoxLayout, QWidget

from topsides_gui._gui.actions import Command, fill, make_action
from topsides_gui._gui.banner import Banner
from topsides_gui._gui.document import Document
from topsides_gui._gui.results.rows import ResultsView, Row
from topsides_gui._model.edits.alternatives import (
    delete_alternative,
    keep_layout,
    rename_alternative,
)
from topsides_gui._model.edits.basic import fresh_id
from topsides_gui._model.edits.layouts import with_layout
from topsides_gui._model.project import Alternative
from topsides_gui._model.wording import counted, money
from topsides_gui._verify.assessment import assess


class AlternativesPanel(QWidget):
    kept = Signal()

    def __init__(self, document: Document, banner: Banner) -> None:
        super().__init__()
        self._document, self._banner = document, banner
        hint = "Keep a layout (Ctrl+K) to come back to it or to compare with it."
        self.table = ResultsView(("Alternative", "Total cost", "Rules"), hint)
        self._row_actions = [
            make_action(self, command)
            for command in (
                Command("Rename…", "Rename the selected alternative", self._rename, "F2"),
                Command("Delete", "Delete the selected alternative", self._delete, "Del"),
            )
        ]
        keep = make_action(
            self, Command("Keep…", "Keep the layout on show under a name", self.keep)
        )
        toolbar = QToolBar()
        fill(toolbar, [keep, *self._row_actions])
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.table)
        column.addWidget(toolbar)
        self.table.picked.connect(self._preview)
        self.table.selectionModel().selectionChanged.connect(self._enable_actions)
        document.project_changed.connect(self._refresh)

    def keep(self) -> None:
        layout = self._document.shown.project.layout
        taken = {each.name for each in self._document.project.alternatives}
        if name := self._ask_name("Keep layout", fresh_id("Layout 1", taken)):
            self._document.attempt("Keep layout", lambda now: keep_layout(now, name, layout))
            self.kept.emit()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _rename(self) -> None:
        old = self._selected().name
        if new := self._ask_name("Rename alternative", old):
            self._document.attempt(
                "Rename alternative", lambda now: rename_alternative(now, old, new)
            )

    def _delete(self) -> None:
        name = self._selected().name
        self._document.edit("Delete alternative", delete_alternative(self._document.project, name))

    def _ask_name(self, title: str, proposal: str) -> str:
        name, accepted = QInputDialog.getText(self, title, "Name", text=proposal)
        return name.strip() if accepted else ""

    def _selected(self) -> Alternative:
        return self._document.project.alternatives[self.table.currentIndex().row()]

    @Slot(int)
    def _preview(self, row: int) -> None:
        kept = self._document.project.alternatives[row]
        self._banner.preview(f"'{kept.name}'", lambda now: with_layout(now, kept.layout))

    @Slot()
    def _enable_actions(self) -> None:
        for action in self._row_actions:
            action.setEnabled(self.table.selectionModel().hasSelection())

    @Slot()
    def _refresh(self) -> None:
        if not self.isVisible():
            return
        rows, project = [], self._document.project
        for kept in project.alternatives:
            assessment = assess(replace(project, layout=kept.layout))
            broken = len(assessment.violations)
            cells = (
                kept.name,
                money(assessment.figures.total_cost, project.currency),
                f"✗ {broken:,}" if broken else "✓",
            )
            tip = f"{kept.name}: {counted(broken, 'problem')}"
            rows.append(Row(cells, "bad" if broken else "good", tip))
        self.table.set_rows(rows)
        self._enable_actions()
