"""Scoring the modules, with the closeness that follows shown as the scores are typed."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Slot
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QSlider,
    QSplitter,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from topsides_gui._gui.actions import Command, make_action
from topsides_gui._gui.document import Document
from topsides_gui._gui.matrix.model import DERIVED, MatrixModel, scores
from topsides_gui._gui.matrix.view import MatrixView
from topsides_gui._gui.messages import ask, plain_label
from topsides_gui._gui.number_edit import NumberEdit
from topsides_gui._gui.tables.cell_commands import CellCommands
from topsides_gui._gui.tables.grid_model import Cell
from topsides_gui._gui.tables.grid_view import GridView
from topsides_gui._gui.tables.rows_model import RowsModel
from topsides_gui._gui.tables.rows_view import RowsView
from topsides_gui._gui.tables.specs import HAZARDS
from topsides_gui._model.edits.closeness import with_derived_closeness
from topsides_gui._model.project import Project
from topsides_gui._model.quantities import Share
from topsides_gui._model.wording import counted

_PAGES = {
    "&Hazards": "Active: how likely a module is to start a major accident. "
    "Reactive: how much it would worsen one that starts elsewhere. Each from 0 to 3.",
    "&Engineering": "How much process and utilities tie two modules together, from 0 to 3.",
    "&Manning": "How much the crew’s work ties two modules together, from 0 to 3.",
}
_SLIDER_STEPS = 20


class DeriveDialog(QDialog):
    """It edits a document of its own, so that it has undo and Cancel leaves no trace."""

    def __init__(self, parent: QWidget, project: Project) -> None:
        super().__init__(parent)
        self.setWindowTitle("Derive closeness")
        self._scratch = scratch = Document(project, self)
        self._before = {
            frozenset(pair[:2]): pair.value
            for pair in project.closeness
            if pair.value and project.landmark_by_id.keys().isdisjoint(pair[:2])
        }
        self._hazards = RowsModel(scratch, HAZARDS)
        self._matrices = [
            MatrixModel(scratch, kind)
            for kind in (scores("engineering"), scores("manning"), DERIVED)
        ]
        *affinities, self.preview = map(MatrixView, self._matrices)
        self.grids: list[GridView] = [RowsView(self._hazards), *affinities]
        self.tabs = QTabWidget()
        self.share = NumberEdit.of(Share)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.summary = plain_label(wrap=True)
        self.remark = plain_label()
        self._lay_out()

        commands = CellCommands(self, self._front)
        for grid in (*self.grids, self.preview):
            commands.serve(grid, commands.actions)
        keys, stack = QKeySequence.StandardKey, scratch.undo_stack
        make_action(self, Command("Undo", "Undo the last change of a score", stack.undo, keys.Undo))
        make_action(self, Command("Redo", "Redo it", stack.redo, keys.Redo))
        self.share.committed.connect(self._set_share)
        self.slider.valueChanged.connect(self._slide)
        scratch.told.connect(self.remark.setText)
        scratch.project_changed.connect(self._refresh)
        self._refresh()
        self.grids[0].setFocus()
        self.grids[0].go_to(Cell(0, 2))  # the first score

    def apply_to(self, project: Project) -> Project:
        """Only the scores are carried over, since a run may have changed the layout meanwhile."""
        scored = self._scratch.project
        return with_derived_closeness(
            replace(
                project,
                modules=tuple(
                    replace(module, active=twin.active, reactive=twin.reactive)
                    for module, twin in zip(project.modules, scored.modules, strict=True)
                ),
                affinities=scored.affinities,
                affinity_share=scored.affinity_share,
            )
        )

    def accept(self) -> None:
        for page, grid in enumerate(self.grids):
            if not grid.commit_pending():
                self.tabs.setCurrentIndex(page)
                return
        if self.share.commit():
            super().accept()

    def reject(self) -> None:
        question = "Discard the scores that you have changed?"
        if not self._scratch.modified or ask(self, self.windowTitle(), question, "Discard"):
            super().reject()

    def _lay_out(self) -> None:
        for grid, (title, meaning) in zip(self.grids, _PAGES.items(), strict=True):
            self.tabs.addTab(_column(plain_label(meaning, wrap=True), grid), title)
        halves = QSplitter()
        halves.setChildrenCollapsible(False)
        halves.addWidget(self.tabs)
        halves.addWidget(_column(self.summary, self.preview))
        halves.setSizes([1000, 1000])

        self.slider.setRange(0, _SLIDER_STEPS)
        self.slider.setPageStep(2)
        self.slider.setFixedWidth(180)
        for widget in (self.slider, self.share):
            widget.setToolTip("The weight of affinity: at 0 only safety counts, at 1 only affinity")
        self.share.setMaximumWidth(70)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.fill_button = buttons.addButton(
            "&Fill the matrix", QDialogButtonBox.ButtonRole.AcceptRole
        )
        self.fill_button.setToolTip(
            "Keep the scores, and replace every closeness value between two modules"
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        foot = QHBoxLayout()
        safety = plain_label("&Safety")
        safety.setBuddy(self.slider)
        for part in (safety, self.slider, plain_label("Affinity"), self.share):
            foot.addWidget(part)
        self.remark.setMinimumWidth(1)
        foot.addWidget(self.remark, 1)
        foot.addWidget(buttons)
        layout = QVBoxLayout(self)
        layout.addWidget(halves, 1)
        layout.addLayout(foot)
        self.resize(QSize(1200, 600).boundedTo(self.screen().availableSize() * 0.92))

    def _front(self) -> GridView:
        return self.preview if self.preview.hasFocus() else self.grids[self.tabs.currentIndex()]

    @Slot(int)
    def _slide(self, step: int) -> None:
        self._set_share(step / _SLIDER_STEPS)

    @Slot(object)
    def _set_share(self, share: float) -> None:
        self._scratch.edit("Weigh affinity", replace(self._scratch.project, affinity_share=share))

    @Slot()
    def _refresh(self) -> None:
        project = self._scratch.project
        self._hazards.refresh()
        for matrix in self._matrices:
            matrix.refresh()
        self.share.set_value(project.affinity_share)
        with QSignalBlocker(self.slider):
            self.slider.setValue(round(project.affinity_share * _SLIDER_STEPS))
        after = {frozenset(pair[:2]): pair.value for pair in self.preview.matrix.pairs}
        changed = len({pair for pair, _ in self._before.items() ^ after.items()})
        count = len(project.modules)
        self.summary.setText(
            f"The closeness that follows. It differs from the matrix in {changed:,} of "
            f"{counted(count * (count - 1) // 2, 'pair')}."
        )
        self.remark.clear()


def _column(caption: QWidget, body: QWidget) -> QWidget:
    column = QWidget()
    layout = QVBoxLayout(column)
    layout.setContentsMargins(4, 4, 4, 4)
    layout.addWidget(caption)
    layout.addWidget(body, 1)
    return column
