"""The last stage of a whole-plant run: zones and equipment together."""

from collections.abc import Iterator
from dataclasses import replace

from topsides_gui._model.figures import measure
from topsides_gui._model.project import Layout, Project
from topsides_gui._solve.balance import Balance
from topsides_gui._solve.incumbent import Incumbent
from topsides_gui._solve.jit_warmup import engine_module
from topsides_gui._solve.search import Search
from topsides_gui._solve.steps import StageUpdate
from topsides_gui._verify.assessment import assess


class PlantStage:
    """Starts from the two stages' layout, or from the project's own if that is cheaper."""

    def __init__(
        self, project: Project, sequence: Layout, balance: Balance | None, tcg_cap: float | None
    ) -> None:
        self._balance, self._own = balance, assess(project)
        self._case = project if tcg_cap is None else replace(project, max_tcg=tcg_cap)
        self._latest = self._own
        self.sequential_cost = self._price(sequence)
        self._incumbent = Incumbent(
            project.layout, lambda _: list(self._latest.violations), self._price
        )
        self._incumbent.offer(sequence)

    def search(self, search: Search) -> Iterator[StageUpdate]:
        start = replace(self._case, layout=self._incumbent.best)
        yield StageUpdate("plant", None, 0, self._incumbent.cost)
        for step in engine_module("plant").search_plant(start, search):
            self._incumbent.offer(step.best)
            cost = self._incumbent.cost
            yield StageUpdate("plant", None, step.generation, cost, step.trial_costs)

    @property
    def best(self) -> Layout:
        return self._incumbent.best

    def final(self) -> Layout:
        """The best, unless the project's own layout lost to it only by balance that costs more."""
        own = self._own
        if self._balance and not own.violations:
            found = measure(replace(self._case, layout=self.best))
            if self._balance.prefers(own.project, own.figures, found):
                return own.project.layout
        return self.best

    def _price(self, layout: Layout) -> float | None:
        self._latest = assess(replace(self._case, layout=layout), self._latest)
        return self._latest.figures.total_cost
