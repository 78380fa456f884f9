"""One run: the stages in order, each with its share of the time."""

import math
import time
from collections.abc import Callable, Iterable
from dataclasses import replace

from topsides_gui._model.project import Layout, Project
from topsides_gui._solve.advice import nothing_valid
from topsides_gui._solve.balance import Balance
from topsides_gui._solve.equipment_stage import EquipmentStage
from topsides_gui._solve.jit_warmup import Warmup
from topsides_gui._solve.module_stage import ModuleStage
from topsides_gui._solve.outcome import Progress, Result
from topsides_gui._solve.plant_stage import PlantStage
from topsides_gui._solve.run_plan import RunPlan, TimeShares, equipment_engines
from topsides_gui._solve.search import Search
from topsides_gui._solve.settings import Settings
from topsides_gui._solve.steps import StageUpdate
from topsides_gui._verify.violation import Violation

_SEQUENCE_SHARE = 0.25  # of a whole-plant run, for the two stages in turn
_STOPGAP_SECONDS = 4


def run(
    project: Project,
    settings: Settings,
    should_stop: Callable[[], bool] = lambda: False,
    on_progress: Callable[[Progress], object] = lambda progress: None,
    on_compile: Callable[[], object] = lambda: None,
    on_impossible: Callable[[Violation], object] = lambda reason: None,
    balance: Balance | None = None,
) -> Result:
    """`on_impossible` hears at once why a part cannot work, if others are still to be searched.

    Without `balance`, the cheapest point of a Pareto front becomes the layout.
    """
    plan, refusals = RunPlan.of(project, settings).possible_part(project)
    if refusals and plan.engines:
        on_impossible(refusals[0])
    with (
        Warmup(plan.engines, should_stop, on_compile) as warmup,
        Search.starting_now(settings, should_stop).on_threads() as search,
    ):
        work = _Run(project, plan, balance, search, on_progress)
        work.carry_out(warmup)
    return work.result(refusals)


class _Run:
    def __init__(
        self,
        project: Project,
        plan: RunPlan,
        balance: Balance | None,
        search: Search,
        on_progress: Callable[[Progress], object],
    ) -> None:
        self._project, self._plan, self._balance = project, plan, balance
        self._on_progress = on_progress
        self._began, self._time_limit = time.monotonic(), search.seconds_left()
        self._search = self._sequence = search
        if plan.plant:
            first_part = search.part(0, _SEQUENCE_SHARE)
            self._sequence = replace(first_part, seed=search.seed, ends_early=True)
        self._shares = TimeShares(project, plan)
        self._modules = ModuleStage(project, plan, balance)
        self._equipment = EquipmentStage(project, plan)
        self._plant: PlantStage | None = None

    def carry_out(self, warmup: Warmup) -> None:
        plan, equipment = self._plan, self._equipment
        if plan.modules and plan.engine != "paper" and warmup.must_wait_for("equipment.hybrid"):
            self._construct_stopgap()
        if plan.zones:
            self._pause(warmup.wait_for([plan.zone_engine]))
            if not self._search.cancelled():
                self._report(self._modules.search(self._sequence.part(0, self._shares.of(None))))
            self._shares.finish(None)
        self._pause(warmup.wait_for(equipment_engines(plan.engine)))
        stopgap, self._equipment = self._equipment, equipment
        self._report(equipment.search(self._sequence, self._shares))
        if self._search.cancelled():
            for name, placements in stopgap.placements(only_valid=True).items():
                equipment.incumbents[name].offer(placements)
        if plan.plant and (self._search.deadline is not None or not self._search.generations):
            self._report(equipment.retry_invalid(self._search.part(3)))
        if plan.joins_stages and not self._unsolved():
            sequence, cap = self._layout(only_valid=True), self._modules.tcg_cap
            self._plant = PlantStage(self._project, sequence, self._balance, cap)
            self._pause(warmup.wait_for(["plant"]))
            if plan.plant and not self._search.halted():
                self._report(self._plant.search(self._search.part(3).part(1)))

    def result(self, refusals: list[Violation]) -> Result:
        layout = self._plant.final() if self._plant else self._layout(only_valid=True)
        front = self._modules.front or self._project.front
        interrupted, unsolved = self._search.cancelled(), self._unsolved()
        misses = [
            violation
            for part, broken in unsolved.items()
            if broken or not interrupted
            for violation in nothing_valid(
                part, broken, part is not None and self._equipment.lower_bound(part) == math.inf
            )
        ]
        notices = [*self._plan.notices, *self._equipment.notices]
        cap = self._modules.tcg_cap
        if self._balance and cap is not None and layout != self._project.layout:
            notices.append(self._balance.explain(cap))
        result = Result(
            project=replace(self._project, layout=layout, front=front),
            solved=len(unsolved) < self._plan.zones + len(self._plan.modules),
            failures=(*refusals, *misses),
            least_broken=self._layout(only_valid=False) if misses else None,
            notices=tuple(notices),
            interrupted=interrupted,
            sequential_cost=self._plant.sequential_cost if self._plant else None,
        )
        if self._plan.engine != "exact":
            return result
        bound, gap, proven = self._equipment.proof()
        proven = proven and not any(each.module or each.links for each in refusals)
        return replace(result, lower_bound=bound, gap=gap, proven=proven)

    def _construct_stopgap(self) -> None:
        """Layouts to show, and to keep after a Stop, until the engine is compiled.

        The search does not start from them, since it must give the same on every run.
        """
        began, cancelled = time.monotonic(), self._search.cancelled
        self._equipment = EquipmentStage(self._project, self._plan)
        self._report(
            self._equipment.construct(
                lambda: cancelled() or time.monotonic() > began + _STOPGAP_SECONDS
            )
        )
        self._pause(time.monotonic() - began)

    def _pause(self, seconds: float) -> None:
        """Time spent waiting for the compiler does not count against the limit."""
        self._began += seconds
        self._search, self._sequence = self._search.later(seconds), self._sequence.later(seconds)

    def _unsolved(self) -> dict[str | None, list[Violation]]:
        """What the best layout of each part with no valid one breaks. None stands for the plan."""
        plan = self._modules.incumbent
        unsolved: dict[str | None, list[Violation]] = {}
        if self._plan.zones and plan.cost is None:
            unsolved[None] = plan.broken
        modules = self._equipment.incumbents
        return unsolved | {name: each.broken for name, each in modules.items() if each.cost is None}

    def _layout(self, only_valid: bool) -> Layout:
        if self._plant is not None:
            return self._plant.best
        return Layout(
            modules=self._modules.assignment(only_valid),
            equipment={**self._project.layout.equipment, **self._equipment.placements(only_valid)},
        )

    def _report(self, updates: Iterable[StageUpdate]) -> None:
        for update in updates:
            self._on_progress(
                Progress(
                    stage=update.stage,
                    module=update.module,
                    generation=update.generation,
                    cost=update.cost,
                    fraction=self._fraction(update),
                    layout=self._layout(only_valid=False),
                    front=self._modules.front,
                    early_population=self._modules.early_population,
                    population=self._modules.population,
                    seconds=time.monotonic() - self._began,
                    population_costs=update.population_costs,
                )
            )

    def _fraction(self, update: StageUpdate) -> float:
        if self._time_limit:
            return 1 - (self._search.seconds_left() or 0.0) / self._time_limit
        limit = self._search.generations
        within = min(1.0, update.generation / limit) if limit else 0.0
        if update.stage == "plant":
            return _SEQUENCE_SHARE + (1 - _SEQUENCE_SHARE) * within
        done = self._shares.done(update.module, within)
        return done * (_SEQUENCE_SHARE if self._plan.plant else 1)
