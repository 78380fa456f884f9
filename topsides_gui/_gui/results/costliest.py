"""Where the cost is: the costliest pairs of modules, and the costliest pipes and links."""

import heapq
from collections.abc import Callable, Iterator
from typing import NamedTuple

from PySide6.QtCore import QTimer, Slot
from PySide6.QtGui import QShowEvent

from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_tip
from topsides_gui._gui.results.rows import ResultsView, Row
from topsides_gui._gui.selection import Selection
from topsides_gui._model.figures import pair_costs
from topsides_gui._model.wording import metres, money, number
from topsides_gui._verify.assessment import Assessment

_MOST_LISTED = 25


class Expense(NamedTuple):
    cost: float
    name: str
    detail: str
    selection: Selection
    module: str | None = None


def costliest_pairs(shown: Assessment) -> Iterator[Expense]:
    pairs = heapq.nlargest(_MOST_LISTED, pair_costs(shown.project), key=lambda row: row[1])
    rate = shown.project.closeness_rate
    for (first, second, value), cost in pairs:
        if cost:
            detail = (
                f"Closeness {number(value)} × {metres(cost / value)} apart × rate {number(rate, 6)}"
            )
            selection = Selection(modules=(first, second), landmarks=(first, second))
            yield Expense(rate * cost, f"{first} – {second}", detail, selection)


def costliest_pipes(shown: Assessment) -> Iterator[Expense]:
    groups = [
        (None, shown.figures.links),
        *((name, each.pipes) for name, each in shown.figures.modules.items()),
    ]
    measured = (
        (pipe, module, row) for module, pipes in groups for row, pipe in enumerate(pipes) if pipe
    )
    for figures, module, row in heapq.nlargest(_MOST_LISTED, measured, key=lambda row: row[0].cost):
        if module is None:
            link = shown.project.links[row]
            name, selection = (
                f"{' '.join(link.source)} → {' '.join(link.target)}",
                Selection(links=(row,)),
            )
        else:
            pipe = shown.project.module_by_id[module].pipes[row]
            name, selection = f"{module} {pipe.source} → {pipe.target}", Selection(pipes=(row,))
        yield Expense(figures.cost, name, f"{metres(figures.length)} long", selection, module)


class CostliestView(ResultsView):
    def __init__(
        self,
        document: Document,
        subject: str,
        meaning: str,
        find: Callable[[Assessment], Iterator[Expense]],
    ) -> None:
        super().__init__(
            (f"Costliest {subject}", "Cost"),
            f"The costliest {subject} are listed here once they are laid out.",
        )
        self.horizontalHeader().setToolTip(plain_tip(f"{meaning} Click a row to see it."))
        self._document, self._find = document, find
        self._expenses: list[Expense] = []
        # A ranking that changed on every frame of a drag could not be read.
        self._timer = QTimer(self, singleShot=True, interval=200)
        self._timer.timeout.connect(self._refresh)
        document.shown_changed.connect(self._refresh_soon)
        self.picked.connect(self._go_to)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    @Slot()
    def _refresh_soon(self) -> None:
        if self.isVisible() and not self._timer.isActive():
            self._timer.start()

    @Slot()
    def _refresh(self) -> None:
        self._expenses = list(self._find(self._document.shown))
        currency = self._document.project.currency
        self.set_rows(
            [
                Row((each.name, money(each.cost, currency)), tip=f"{each.name}\n{each.detail}")
                for each in self._expenses
            ]
        )

    @Slot(int)
    def _go_to(self, row: int) -> None:
        expense = self._expenses[row]
        self._document.reveal(expense.selection, expense.module)
