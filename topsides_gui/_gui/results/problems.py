"""The verdict on the layout on show, and what is wrong with it."""

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QVBoxLayout, QWidget

from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_label
from topsides_gui._gui.results.rows import Row, RowsView
from topsides_gui._gui.selection import Selection
from topsides_gui._model.wording import counted
from topsides_gui._verify.violation import Violation

_MOST_LISTED = 500


class ProblemsPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._failures: tuple[Violation, ...] = ()
        self._listed: list[Violation] = []
        self.verdict = plain_label()
        font = self.verdict.font()
        font.setBold(True)
        self.verdict.setFont(font)
        self.table = RowsView(("",), wrap=True)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addWidget(self.verdict)
        column.addWidget(self.table)
        self.table.picked.connect(self._go_to)
        document.project_changed.connect(self._forget_failures)
        document.shown_changed.connect(self._refresh)
        self._refresh()

    def explain(self, failures: tuple[Violation, ...]) -> None:
        """List why a run could not work, until the next edit."""
        self._failures = failures
        self._refresh()

    @Slot()
    def _forget_failures(self) -> None:
        self._failures = ()

    @Slot()
    def _refresh(self) -> None:
        shown = self._document.shown
        problems = list(dict.fromkeys(self._failures + shown.violations))
        self._listed = problems[:_MOST_LISTED]
        if problems:
            verdict = f"✗ {counted(len(problems), 'problem')}"
        elif shown.figures.total_cost is None:
            verdict, self.table.hint = "Not all laid out yet", "No rule is broken so far."
        else:
            verdict, self.table.hint = "✓ Verified", "Every rule holds."
        self.verdict.setText(verdict)
        self.table.set_rows([Row((str(problem),), "bad") for problem in self._listed])

    @Slot(int)
    def _go_to(self, row: int) -> None:
        problem = self._listed[row]
        self._document.reveal(Selection.of(problem), problem.module)
        if problem.module is not None:
            self._document.decks_requested.emit()
