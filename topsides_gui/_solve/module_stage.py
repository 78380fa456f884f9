"""Stage 1 of a run: modules into zones."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from topsides_gui._model.figures import closeness_cost
from topsides_gui._model.project import Assignment, Project
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._solve.balance import Balance
from topsides_gui._solve.incumbent import FrontIncumbent, Incumbent
from topsides_gui._solve.jit_warmup import engine_module
from topsides_gui._solve.run_plan import RunPlan
from topsides_gui._solve.search import Search
from topsides_gui._solve.steps import StageUpdate, ZoneStep
from topsides_gui._verify.plan import verify_assignment

_FEWEST_GENERATIONS = 8


class ModuleStage:
    def __init__(self, project: Project, plan: RunPlan, balance: Balance | None) -> None:
        self._project, self._plan, self._balance = project, plan, balance
        self.incumbent = Incumbent(
            project.layout.modules,
            partial(verify_assignment, project),
            partial(closeness_cost, project),
        )
        self._front = FrontIncumbent(project) if plan.zones and plan.with_tcg else None
        self.early_population: tuple[tuple[float, float], ...] = ()
        self.population: tuple[tuple[float, float], ...] = ()

    def search(self, search: Search) -> Iterator[StageUpdate]:
        if self._plan.plant and search.is_unlimited:
            # The plant search moves the modules again, so a short search serves if it is valid.
            generations = max(_FEWEST_GENERATIONS, len(self._project.modules) // 2)
            yield from self._run_engine(replace(search, generations=generations))
            if self.incumbent.cost is not None or search.cancelled():
                return
        yield from self._run_engine(search)

    def _run_engine(self, search: Search) -> Iterator[StageUpdate]:
        engine = engine_module(self._plan.zone_engine)
        step: ZoneStep
        for step in engine.search_zones(self._project, self._plan.with_tcg, search):
            self.incumbent.offer(step.best)
            if self._front:
                self._front.offer((*step.front, self.incumbent.best))
            self.population = step.population
            self.early_population = self.early_population or step.population
            costs = tuple(cost for cost, _ in step.population)
            yield StageUpdate("modules", None, step.generation, self.incumbent.cost, costs)

    @property
    def front(self) -> tuple[Assignment, ...]:
        return tuple(point.assignment for point in self._front.points) if self._front else ()

    @property
    def tcg_cap(self) -> float | None:
        """The cap that balance adds to the case's rules."""
        if self._balance is None or self._front is None:
            return None
        return self._balance.cap(self._project, self._front.points)

    def assignment(self, only_valid: bool) -> Assignment:
        if self._front and (points := self._front.points):
            cap = self.tcg_cap
            return next(p.assignment for p in points if cap is None or p.tcg <= cap + TOLERANCE)
        if only_valid and self.incumbent.cost is None:
            return self._project.layout.modules
        return self.incumbent.best
