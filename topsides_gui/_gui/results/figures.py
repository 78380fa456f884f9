"""The figures of the layout on show, each beside its change from the baseline."""

from dataclasses import replace

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from topsides_gui._gui.document import Document
from topsides_gui._gui.results.baseline import Baseline
from topsides_gui._gui.results.rows import Row, RowsView, Tone
from topsides_gui._model.figures import Figures
from topsides_gui._model.headlines import Headline, headlines, module_headlines

_MEANINGS = {
    "Total cost": "Closeness cost at its rate, plus every module's equipment and every link",
    "Closeness cost": "Closeness times distance, summed over the pairs of modules",
    "TCG": "Transverse centre of gravity: its distance from the centre line",
    "LCG": "Longitudinal centre of gravity",
    "Weight": "All the modules together",
    "Pipe length": "Every pipe and link, risers included",
}


class FiguresPanel(QWidget):
    def __init__(self, document: Document, baseline: Baseline) -> None:
        super().__init__()
        self._document, self._baseline = document, baseline
        self.chooser = QComboBox()
        self.chooser.setToolTip("The layout that changes are measured from. Keep one with Ctrl+K.")
        self.chooser.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.table = RowsView(("Figure", "Value", "Change"))
        self.table.setSelectionMode(RowsView.SelectionMode.NoSelection)
        top = QHBoxLayout()
        top.addWidget(QLabel("Baseline"))
        top.addWidget(self.chooser, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addLayout(top)
        column.addWidget(self.table)
        self.chooser.activated.connect(self._choose)
        baseline.changed.connect(self._list_baselines)
        document.shown_changed.connect(self._refresh)
        document.module_opened.connect(self._refresh)
        self._list_baselines()

    def copy(self) -> None:
        self.table.copy()
        self._document.told.emit("Copied the figures.")

    @Slot()
    def _list_baselines(self) -> None:
        project = self._document.project
        self.chooser.clear()
        self.chooser.addItem(self._baseline.fallback.name)
        for alternative in project.alternatives:
            self.chooser.addItem(alternative.name, alternative.name)
        self.chooser.setCurrentIndex(
            self.chooser.findData(project.baseline) if project.baseline else 0
        )
        self._refresh()

    @Slot()
    def _choose(self) -> None:
        name = self.chooser.currentData()
        self._document.edit("Pick baseline", replace(self._document.project, baseline=name))

    @Slot()
    def _refresh(self) -> None:
        before = {row.label: row for row in self._headlines(self._baseline.figures)}
        self.table.set_rows(
            [
                Row(
                    (
                        f"{row.label} {row.direction}".strip(),
                        row.amount,
                        row.change_from(before.get(row.label)),
                    ),
                    tone_of(row, before.get(row.label)),
                    _MEANINGS.get(row.label, row.label),
                )
                for row in self._headlines(self._document.shown.figures)
            ]
        )

    def _headlines(self, figures: Figures) -> list[Headline]:
        module = self._document.module
        of_modules = zip(figures.modules, module_headlines(figures), strict=True)
        return headlines(figures) + [
            row for name, row in of_modules if module and name == module.id
        ]


def tone_of(now: Headline, before: Headline | None) -> Tone:
    sign = now.change_from(before)[:1] if now.minimised else ""
    return "good" if sign == "−" else "bad" if sign == "+" else ""
