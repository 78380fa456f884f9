"""Remembers the point of the Pareto front that the user picked, for later runs to respect."""

from PySide6.QtCore import QObject, Slot

from topsides_gui._gui.document import Document
from topsides_gui._model.figures import centre_of_gravity
from topsides_gui._model.project import Assignment
from topsides_gui._solve.balance import Balance


class PickedPoint(QObject):
    """A pick counts while it is applied, or what a run made of it is, under the same cap on TCG."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._picks: list[tuple[Assignment, float | None, Balance]] = []  # with the cap; last wins
        document.replaced.connect(self._start_afresh)
        self._start_afresh()

    @Slot(object)
    def pick(self, point: Assignment) -> None:
        if centre := centre_of_gravity(self._document.project, point):
            self.carry_on(point, Balance(picked_tcg=abs(centre.y)))

    def carry_on(self, assignment: Assignment, balance: Balance) -> None:
        """The same balance is asked of any run that starts from this assignment."""
        if balance.picked_tcg is not None:
            self._picks.append((assignment, self._document.project.max_tcg, balance))

    def balance(self) -> Balance:
        project = self._document.project
        now = project.layout.modules, project.max_tcg
        return next((pick[2] for pick in reversed(self._picks) if pick[:2] == now), Balance())

    @Slot()
    def _start_afresh(self) -> None:
        """Files store no pick, but any point other than the cheapest was chosen on purpose."""
        self._picks.clear()
        project = self._document.project
        if project.layout.modules in project.front[1:]:
            self.pick(project.layout.modules)
