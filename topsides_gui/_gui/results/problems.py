"""The verdict on the layout on show, and what is wrong with it."""

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_label
from topsides_gui._gui.results.rows import Row, RowsView
from topsides_gui._gui.selection import Selection
from topsides_gui._model.headlines import cautions
from topsides_gui._model.wording import counted
from topsides_gui._verify.violation import Violation

_MOST_LISTED = 500


class ProblemsPanel(QWidget):
    """Lists the broken rules, and then what makes the figures doubtful."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._failures: tuple[Violation, ...] = ()
        self._listed: list[Violation] = []
        self._review_count = 0
        self.verdict = plain_label(wrap=True)
        font = self.verdict.font()
        font.setBold(True)
        self.verdict.setFont(font)
        self.table = RowsView(("",), wrap=True)
        self.tabs = QTabWidget(documentMode=True, tabBarAutoHide=True)
        self.tabs.setTabToolTip(self.tabs.addTab(self.table, "Problems"), "Rules that are broken")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addWidget(self.verdict)
        column.addWidget(self.tabs)
        self.table.picked.connect(self._go_to)
        document.project_changed.connect(self._forget_failures)
        document.shown_changed.connect(self._refresh)
        self._refresh()

    def explain(self, failures: tuple[Violation, ...]) -> None:
        """List why a run could not work, until the next edit."""
        self._failures = failures
        self._refresh()

    def add_review(self, panel: QWidget) -> None:
        """Put the list of advice on a tab beside the problems."""
        self.tabs.setTabToolTip(self.tabs.addTab(panel, "Review"), "Advice that needs no set-up")

    @Slot(int)
    def set_review_count(self, count: int) -> None:
        self._review_count = count
        self._refresh()

    @Slot()
    def _forget_failures(self) -> None:
        self._failures = ()

    @Slot()
    def _refresh(self) -> None:
        shown = self._document.shown
        problems = list(dict.fromkeys(self._failures + shown.violations))
        doubts = cautions(shown.figures)
        if problems and not self._listed:
            self.tabs.setCurrentWidget(self.table)
        self._listed = problems[:_MOST_LISTED]
        remarks = [counted(len(doubts), "warning")] if doubts else []
        if self._review_count:
            remarks.append(f"{counted(self._review_count, 'point')} to review")
        if problems:
            verdict = f"✗ {counted(len(problems), 'problem')}"
        elif shown.figures.total_cost is None:
            verdict, self.table.hint = "Not all laid out yet", "No rule is broken so far."
        else:
            verdict, self.table.hint = (
                "Rules hold" if remarks else "✓ Verified",
                "Every rule holds.",
            )
        self.verdict.setText("; ".join([verdict, *remarks]))
        self.table.set_rows(
            [Row((str(problem),), "bad") for problem in self._listed]
            + [Row((f"Warning: {doubt}",), "warning", doubt) for doubt in doubts]
        )

    @Slot(int)
    def _go_to(self, row: int) -> None:
        if row >= len(self._listed):
            module = list(self._document.shown.figures.outweighed)[row - len(self._listed)]
            self._document.reveal(Selection(modules=(module,)))
            return
        problem = self._listed[row]
        self._document.reveal(Selection.of(problem), problem.module)
        if problem.module is not None:
            self._document.decks_requested.emit()
