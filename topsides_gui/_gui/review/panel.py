"""The Review list. A click goes to a finding, and the buttons settle it."""

from PySide6.QtCore import Qt, QTimer, Signal, Slot
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QInputDialog,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from topsides_gui._drawing.marks import DeckPath
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import draw_hint, plain_tip
from topsides_gui._gui.optimisation.worker import Worker
from topsides_gui._gui.selection import Selection
from topsides_gui._model.wording import counted
from topsides_gui._review.finding import Finding, Severity
from topsides_gui._review.review import Review, apply_fixes, dismiss, restore, review

_QUIET_MS = 200  # a drag or a search is reviewed once it rests
_MOST_LISTED = 500
_SIGNS = {Severity.SERIOUS: "▲", Severity.ADVICE: "△", Severity.NOTE: "·"}


class ReviewPanel(QWidget):
    counted = Signal(object)  # the points to review, or None while they are being found

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._review: Review | None = None
        self._listed: list[Finding] = []
        self.list = _FindingList()
        self.add_rule, self.add_all = QPushButton("Add Rule"), QPushButton("For All")
        self.dismiss = QPushButton("Dismiss…")
        self._buttons = QWidget()
        row = QHBoxLayout(self._buttons)
        column = QVBoxLayout(self)
        for layout in (row, column):
            layout.setContentsMargins(0, 0, 0, 0)
            layout.setSpacing(2)
        for button in (self.add_rule, self.add_all, self.dismiss):
            row.addWidget(button)
        column.addWidget(self.list)
        column.addWidget(self._buttons)
        self._buttons.hide()

        self._worker = Worker(self)
        self._worker.succeeded.connect(self._take_review)
        self._delay = QTimer(self, singleShot=True, interval=_QUIET_MS)
        self._delay.timeout.connect(self._start_review)
        self.list.currentRowChanged.connect(self._offer_buttons)
        self.list.itemClicked.connect(self._go_to)
        self.list.itemActivated.connect(self._go_to)
        self.add_rule.clicked.connect(self._add_rule)
        self.add_all.clicked.connect(self._add_for_all)
        self.dismiss.clicked.connect(self._dismiss_or_restore)
        document.shown_changed.connect(self._review_soon)
        self._delay.start()

    @property
    def is_current(self) -> bool:
        return self._review is not None and self._review.project is self._document.shown.project

    def shut_down(self) -> None:
        self._worker.finish()
        self._delay.stop()

    @Slot()
    def _review_soon(self) -> None:
        self._document.show_walk(None)
        self._buttons.setEnabled(False)  # a fix belongs to the project that was reviewed
        if not (self._review and self._review.points):
            self.counted.emit(None)
        self._delay.start()

    @Slot()
    def _start_review(self) -> None:
        project, previous = self._document.shown.project, self._review
        self._worker.start(lambda should_stop, report: review(project, previous))

    @Slot(object)
    def _take_review(self, reviewed: Review) -> None:
        self._review = reviewed
        if self.is_current:
            self._list(reviewed)
            self.counted.emit(reviewed.points)
        else:
            self._delay.start()

    def _list(self, reviewed: Review) -> None:
        selected, scrolled = self._selected(), self.list.verticalScrollBar().value()
        findings = reviewed.findings[:_MOST_LISTED]
        self.list.clear()
        self._listed = [*findings, *(finding for finding, _ in reviewed.dismissed)]
        for finding in findings:
            item = QListWidgetItem(f"{_SIGNS[finding.severity]} {finding}", self.list)
            more = "Click to draw it." if finding.path else "Click to go there."
            item.setToolTip(f"{finding.severity.name.capitalize()}. {more}")
        for finding, dismissal in reviewed.dismissed:
            item = QListWidgetItem(f"Dismissed: {finding} Reason: {dismissal.reason}", self.list)
            font = item.font()
            font.setItalic(True)
            item.setFont(font)
        if selected in self._listed:
            self.list.setCurrentRow(self._listed.index(selected))
        self.list.doItemsLayout()
        self.list.verticalScrollBar().setValue(scrolled)
        self._buttons.setEnabled(True)

    def _selected(self) -> Finding | None:
        row = self.list.currentRow()
        return self._listed[row] if 0 <= row < len(self._listed) else None

    def _is_dismissed(self, finding: Finding) -> bool:
        return self._review is not None and finding not in self._review.findings

    def _alike(self, finding: Finding) -> list[Finding]:
        findings = self._review.findings if self._review else ()
        return [each for each in findings if each.kind == finding.kind and each.fix]

    @Slot()
    def _offer_buttons(self) -> None:
        finding = self._selected()
        self._buttons.setVisible(finding is not None and finding.severity is not Severity.NOTE)
        if finding is not None:
            is_dismissed, alike = self._is_dismissed(finding), len(self._alike(finding))
            fix = None if is_dismissed else finding.fix
            self.add_rule.setEnabled(fix is not None)
            self.add_rule.setToolTip(plain_tip(fix.text if fix else "No rule settles this point"))
            self.add_all.setEnabled(fix is not None and alike > 1)
            self.add_all.setText(f"For All {alike}" if self.add_all.isEnabled() else "For All")
            self.add_all.setToolTip("Add the rule for every point of this kind, in every module")
            self.dismiss.setText("Restore" if is_dismissed else "Dismiss…")
            self.dismiss.setToolTip(
                "Review this point again" if is_dismissed else "Accept this point, with a reason"
            )

    @Slot()
    def _go_to(self) -> None:
        if (finding := self._selected()) is None:
            return
        document = self._document
        if finding.module is None:
            document.reveal(Selection(modules=finding.ids))
        else:
            document.reveal(Selection(items=finding.ids), finding.module)
            document.decks_requested.emit()
        document.show_walk(None)
        if finding.path and finding.deck and self.is_current:
            document.show_walk(DeckPath(finding.deck, finding.path, "Longest walk to an exit"))

    @Slot()
    def _add_rule(self) -> None:
        if (finding := self._selected()) and finding.fix:
            self._apply([finding], f"the rule '{finding.fix.text}'")

    @Slot()
    def _add_for_all(self) -> None:
        if finding := self._selected():
            alike = self._alike(finding)
            self._apply(alike, counted(len(alike), "rule"))

    def _apply(self, findings: list[Finding], what: str) -> None:
        if self._document.attempt("Add Rule", lambda now: apply_fixes(now, findings)):
            self._document.told.emit(f"Added {what}. Optimise or Make Room adapts the layout.")

    @Slot()
    def _dismiss_or_restore(self) -> None:
        if (finding := self._selected()) is None:
            return
        if self._is_dismissed(finding):
            self._document.attempt("Restore Point", lambda now: restore(now, finding))
            return
        reason, accepted = QInputDialog.getText(self, "Dismiss", "Why is this acceptable?")
        if accepted and reason.strip():
            self._document.attempt("Dismiss Point", lambda now: dismiss(now, finding, reason))
        elif accepted:
            self._document.warn("A point is dismissed only with a reason.")


class _FindingList(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(True)
        self.setAlternatingRowColors(True)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setMinimumHeight(50)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.count():
            with QPainter(self.viewport()) as painter:
                draw_hint(painter, self.palette(), self.viewport().rect(), "Nothing to review.")
