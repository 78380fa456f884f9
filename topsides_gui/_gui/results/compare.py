"""Two layouts side by side, with what moved highlighted and their figures in a table."""

from dataclasses import replace

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from topsides_gui._gui.decks.picture import DecksPicture
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_label
from topsides_gui._gui.plan.picture import PlanPicture
from topsides_gui._gui.results.baseline import Baseline
from topsides_gui._gui.results.figures import tone_of
from topsides_gui._gui.results.rows import ResultsView, Row
from topsides_gui._model.edits.layouts import moved_items, moved_modules, with_layout
from topsides_gui._model.headlines import all_headlines
from topsides_gui._model.project import Layout
from topsides_gui._model.queries import equipped_modules
from topsides_gui._model.wording import counted, listed
from topsides_gui._verify.assessment import Assessment, assess


class CompareDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document, baseline: Baseline) -> None:
        super().__init__(parent)
        self.setWindowTitle("Compare Layouts")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._project = project = document.project
        self._layouts = _choices(document, baseline)
        self.sides = _Side("A"), _Side("B")
        for side in self.sides:
            side.chooser.addItems([name for name, _ in self._layouts])
        self.sides[0].chooser.setCurrentText(baseline.alternative.name)
        self.subject = QComboBox()
        self.subject.setToolTip("What the two pictures show")
        if project.zones or not equipped_modules(project):
            self.subject.addItem("Topsides plan")
        for module in equipped_modules(project):
            self.subject.addItem(f"Decks of {module.id}", module.id)
        self.moved = plain_label(wrap=True)
        self.table = ResultsView(("Figure", "A", "B", "Change"))
        self.table.setSelectionMode(ResultsView.SelectionMode.NoSelection)
        self._arrange()
        for chooser in (self.subject, *(side.chooser for side in self.sides)):
            chooser.currentIndexChanged.connect(self._refresh)
        self._refresh()
        self.resize(parent.size() * 0.94)

    def _arrange(self) -> None:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        note = plain_label("Both layouts are measured with today's data.", wrap=True)
        pictures, beside = QVBoxLayout(), QVBoxLayout()
        for side in self.sides:  # a ship is long and low, so one goes above the other
            pictures.addWidget(side)
        for widget in (self.subject, self.moved, self.table, note, buttons):
            beside.addWidget(widget)
        row = QHBoxLayout(self)
        row.addLayout(pictures, 1)
        row.addLayout(beside)

    @Slot()
    def _refresh(self) -> None:
        first, second = (
            assess(with_layout(self._project, self._layouts[side.chooser.currentIndex()][1]))
            for side in self.sides
        )
        layouts, module = (first.project.layout, second.project.layout), self.subject.currentData()
        moved = moved_modules(*layouts) if module is None else moved_items(*layouts, module)
        for side, assessment in zip(self.sides, (first, second), strict=True):
            side.show_layout(assessment, module, moved)
        what = counted(len(moved), "module" if module is None else "item")
        self.moved.setText(
            f"{what} moved, highlighted: {listed(sorted(moved), 12)}."
            if moved
            else "Nothing moved here."
        )
        self.table.set_rows(_comparison(first, second))
        self.table.fit_width()


class _Side(QWidget):
    def __init__(self, letter: str) -> None:
        super().__init__()
        self.chooser = QComboBox()
        self.chooser.setToolTip(f"Layout {letter}")
        self._plan, self._decks, self._stack = PlanPicture(), DecksPicture(), QStackedWidget()
        self._stack.addWidget(self._plan)
        self._stack.addWidget(self._decks)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(QLabel(f"<b>{letter}</b>"), 0, 0)
        grid.addWidget(self.chooser, 0, 1)
        grid.addWidget(self._stack, 1, 0, 1, 3)
        grid.setColumnStretch(2, 1)

    def show_layout(self, assessment: Assessment, module: str | None, moved: set[str]) -> None:
        if module is None:
            self._plan.show_layout(assessment, moved)
        else:
            self._decks.show_layout(assessment, module, moved)
        self._stack.setCurrentWidget(self._plan if module is None else self._decks)


def _choices(document: Document, baseline: Baseline) -> list[tuple[str, Layout]]:
    project, shown = document.project, document.shown.project.layout
    return [
        *([] if shown == project.layout else [("Layout on show", shown)]),
        ("Current layout", project.layout),
        *((each.name, each.layout) for each in (baseline.fallback, *project.alternatives)),
        *(
            (f"Pareto point {row}", replace(project.layout, modules=modules))
            for row, modules in enumerate(project.front, start=1)
        ),
    ]


def _comparison(first: Assessment, second: Assessment) -> list[Row]:
    old, new = (all_headlines(each.figures) for each in (first, second))
    rows = [
        Row(
            (now.caption, before.text, now.text, now.change_from(before)),
            tone_of(now, before),
            now.meaning,
        )
        for before, now in zip(old, new, strict=True)
    ]
    problems = (f"{len(each.violations):,}" for each in (first, second))
    return [*rows, Row(("Broken rules", *problems, ""))]
