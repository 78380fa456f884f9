"""The verdict on the layout on show, and what is wrong with it."""

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QTabWidget, QToolButton, QVBoxLayout, QWidget

from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_label
from topsides_gui._gui.results.rows import ResultsView, Row
from topsides_gui._gui.results.throttle import Throttle
from topsides_gui._gui.selection import Selection
from topsides_gui._model.headlines import cautions
from topsides_gui._model.wording import counted
from topsides_gui._verify.violation import Violation

_MOST_LISTED = 500
_PROBLEMS_TAB, _REVIEW_TAB = 0, 1


class ProblemsPanel(QWidget):
    """Lists the broken rules, and then what makes the figures doubtful."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._failures: tuple[Violation, ...] = ()
        self._listed: list[Violation] = []
        self._review_count: int | None = None
        self._suggested_tab = _PROBLEMS_TAB
        self.verdict = plain_label(wrap=True)
        font = self.verdict.font()
        font.setBold(True)
        self.verdict.setFont(font)
        self.table = ResultsView(("",), wrap=True)
        self.tabs = QTabWidget(documentMode=True, tabBarAutoHide=True)
        self.tabs.setTabToolTip(self.tabs.addTab(self.table, "Problems"), "Rules that are broken")
        self.remedy = QToolButton(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextOnly)
        heading = QHBoxLayout()
        heading.addWidget(self.verdict, 1)
        heading.addWidget(self.remedy)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addLayout(heading)
        column.addWidget(self.tabs)
        self.table.picked.connect(self._go_to)
        document.project_changed.connect(self._forget_failures)
        Throttle(self, document, self._refresh)
        self._refresh()

    def explain(self, failures: tuple[Violation, ...]) -> None:
        """List why a run could not work, until the next edit."""
        self._failures = failures
        self._refresh()

    def offer(self, action: QAction) -> None:
        """Show it as a button beside the verdict, whenever a rule is broken."""
        self.remedy.setDefaultAction(action)
        self._refresh()

    def add_review(self, panel: QWidget) -> None:
        """Put the list of advice on a tab beside the problems."""
        self.tabs.setTabToolTip(self.tabs.addTab(panel, "Review"), "Advice that needs no set-up")
        self._refresh()

    @Slot(object)
    def set_review_count(self, count: int | None) -> None:
        """None means that the review has not ended yet."""
        self._review_count = count
        self.tabs.setTabText(_REVIEW_TAB, f"Review ({count:,})" if count else "Review")
        self._refresh()

    @Slot()
    def _forget_failures(self) -> None:
        self._failures = ()

    def _refresh(self) -> None:
        shown = self._document.shown
        if not self._document.is_drafting:  # or the panel would jump about during a drag
            self.remedy.setVisible(bool(shown.violations and self.remedy.defaultAction()))
        problems = list(dict.fromkeys(self._failures + shown.violations))
        doubts = cautions(shown.figures)
        # In a live drag, problems come and go several times a second.
        if not (self._document.is_drafting and self._document.is_live):
            self._suggest_tab(_PROBLEMS_TAB if problems or doubts else _REVIEW_TAB)
        self._listed = problems[:_MOST_LISTED]
        remarks = [counted(len(doubts), "warning")] if doubts else []
        if self._review_count:
            remarks.append(f"{counted(self._review_count, 'point')} to review")
        if problems:
            verdict = f"✗ {counted(len(problems), 'problem')}"
        elif shown.figures.total_cost is None:
            verdict, self.table.hint = "Not all laid out yet", "No rule is broken so far."
        else:
            is_clean = self._review_count == 0 and not doubts
            verdict = "✓ Verified" if is_clean else "Rules hold"
            self.table.hint = "Every rule holds."
        self.verdict.setText("; ".join([verdict, *remarks]))
        self.table.set_rows(
            [Row((str(problem),), "bad") for problem in self._listed]
            + [Row((f"Warning: {doubt}",), "warning", doubt) for doubt in doubts]
        )

    def _suggest_tab(self, tab: int) -> None:
        """Turn to it when the need changes, but never while the user is working in a list."""
        if tab != self._suggested_tab and tab < self.tabs.count():
            self._suggested_tab = tab
            if not self.tabs.underMouse():
                self.tabs.setCurrentIndex(tab)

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
