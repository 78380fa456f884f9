"""The figures of the layout on show, each beside its change from the baseline."""

from dataclasses import replace

from PySide6.QtCore import QLocale, Slot
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_label
from topsides_gui._gui.results.baseline import Baseline
from topsides_gui._gui.results.rows import ResultsView, Row, Tone
from topsides_gui._gui.results.throttle import Throttle
from topsides_gui._model.figures import Figures
from topsides_gui._model.headlines import BASELINE_NOTE, Headline, headlines, module_headlines

_BASELINE_TIP = (
    "The layout that changes are measured from. Keep one with Ctrl+K.\n"
    "Only its positions are old: sizes, weights and rates are today's,\n"
    "so an edit to them changes the baseline's figures too."
)
_TONES: dict[int, Tone] = {-1: "good", 0: "", 1: "bad"}


class FiguresPanel(QWidget):
    def __init__(self, document: Document, baseline: Baseline) -> None:
        super().__init__()
        self._document, self._baseline = document, baseline
        self.chooser = QComboBox()
        self.chooser.setToolTip(_BASELINE_TIP)
        self.chooser.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.note = plain_label(BASELINE_NOTE, wrap=True)
        self.note.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self.note.setToolTip(_BASELINE_TIP)
        self.table = ResultsView(("Figure", "Value", "Change"))
        self.table.copied_headers = ("Figure", "Value", "Baseline", "Unit")
        self.table.setSelectionMode(ResultsView.SelectionMode.NoSelection)
        top = QHBoxLayout()
        top.addWidget(QLabel("Baseline"))
        top.addWidget(self.chooser, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addLayout(top)
        column.addWidget(self.note)
        column.addWidget(self.table)
        self.chooser.activated.connect(self._choose)
        baseline.changed.connect(self._list_baselines)
        Throttle(self, document, self._refresh)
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
        now = self._headlines(self._document.shown.figures)
        # The panel is narrow, so the currency is given once.
        currency = self._document.project.currency
        self.table.set_first_header(f"Figure (costs in {currency})" if currency else "Figure")
        self.table.set_rows([_row(each, before.get(each.label)) for each in now])

    def _headlines(self, figures: Figures) -> list[Headline]:
        module = self._document.module
        of_modules = zip(figures.modules, module_headlines(figures), strict=True)
        return headlines(figures) + [
            row for name, row in of_modules if module and name == module.id
        ]


def tone_of(now: Headline, before: Headline | None) -> Tone:
    return _TONES[now.trend_from(before)] if now.minimised else ""


def _row(now: Headline, before: Headline | None) -> Row:
    label = f"{now.caption} {now.direction}".rstrip()
    tip = f"{now.label}: {now.text}\nBaseline: {before.text if before else 'none'}\n{now.meaning}"
    amount, change = now.amount.removesuffix(f" {now.currency}"), now.change_from(before)
    if before and now.is_opposite(before):
        change = f"↔ {change.removesuffix(' across')}"
    return Row(
        (label, amount, change),
        tone_of(now, before),
        tip,
        copied=(label, _bare_number(now, now), _bare_number(before, now), now.symbol),
    )


def _bare_number(row: Headline | None, now: Headline) -> str:
    """For a spreadsheet, in the user's decimal mark. It is negative on the other side to `now`."""
    if row is None or row.value is None:
        return ""
    value = -row.value if now.is_opposite(row) else row.value
    return f"{round(value, 3):z.15g}".replace(".", QLocale.system().decimalPoint())
