"""One run: the stages in order, each with its share of the time."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Literal

from topsides_gui._model.figures import closeness_cost, measure, measure_module
from topsides_gui._model.project import Assignment, Layout, Module, Placements, Project
from topsides_gui._model.queries import placements_of
from topsides_gui._solve.advice import nothing_valid
from topsides_gui._solve.incumbent import FrontKeeper, Keeper
from topsides_gui._solve.jit_warmup import engine_module, warm_up
from topsides_gui._solve.outcome import Progress, Result
from topsides_gui._solve.run_plan import RunPlan, equipment_engines
from topsides_gui._solve.search import Search
from topsides_gui._solve.settings import Settings
from topsides_gui._solve.steps import EquipmentStep, ZoneStep
from topsides_gui._verify.assessment import assess
from topsides_gui._verify.equipment import verify_equipment
from topsides_gui._verify.impossible_equipment import why_no_placement
from topsides_gui._verify.impossible_plan import why_no_assignment
from topsides_gui._verify.plan import verify_assignment, verify_zones
from topsides_gui._verify.violation import Violation

_SEQUENCE_SHARE = 0.25  # of a whole-plant run, for the two stages in turn
_HEAD_START_SHARE = 0.2  # of a module's time, for the hybrid that starts the exact engine


def run(
    project: Project,
    settings: Settings,
    should_stop: Callable[[], bool] = lambda: False,
    on_progress: Callable[[Progress], object] = lambda progress: None,
    on_compile: Callable[[], object] = lambda: None,
    on_impossible: Callable[[Violation], object] = lambda reason: None,
) -> Result:
    """`on_impossible` hears at once why a part cannot work, if others are still to be searched."""
    agenda, refusals = _possible_parts(project, RunPlan.of(project, settings))
    if refusals and agenda.engines:
        on_impossible(refusals[0])
    warm_up(agenda.engines, should_stop, on_compile)
    with Search.starting_now(settings, should_stop).on_threads() as search:
        work = _Run(project, agenda, search, on_progress)
        work.carry_out()
    return work.result(refusals)


def _possible_parts(project: Project, agenda: RunPlan) -> tuple[RunPlan, list[Violation]]:
    """The agenda without the parts that provably cannot work, and the reasons."""
    on_plan = verify_zones(project) + why_no_assignment(project) if agenda.zones else []
    on_decks = [reason for module in agenda.modules for reason in why_no_placement(module)]
    refused = {reason.module for reason in on_decks}
    possible = replace(
        agenda,
        zones=agenda.zones and not on_plan,
        modules=tuple(module for module in agenda.modules if module.id not in refused),
        plant=agenda.plant and not on_plan and not on_decks,
    )
    return possible, on_plan + on_decks


class _Run:
    def __init__(
        self,
        project: Project,
        agenda: RunPlan,
        search: Search,
        on_progress: Callable[[Progress], object],
    ) -> None:
        self._project, self._agenda, self._search = project, agenda, search
        self._on_progress = on_progress
        self._time_limit = search.seconds_left()
        self._zones = Keeper(
            project.layout.modules,
            partial(verify_assignment, project),
            partial(closeness_cost, project),
        )
        self._front = FrontKeeper(project) if agenda.zones and agenda.with_tcg else None
        self._equipment = {
            module.id: _equipment_keeper(module, placements_of(project, module.id))
            for module in agenda.modules
        }
        self._plant: Keeper[Layout] | None = None
        self._sequential_cost: float | None = None
        self._proofs: dict[str, EquipmentStep] = {}
        self._early_population: tuple[tuple[float, float], ...] = ()
        self._population: tuple[tuple[float, float], ...] = ()

        # Larger parts get more of the time. The key None stands for the plan.
        sizes: dict[str | None, int] = {None: len(project.modules)} if agenda.zones else {}
        sizes |= {module.id: len(module.equipment) for module in agenda.modules}
        self._efforts_left: dict[str | None, float] = {key: n**1.5 for key, n in sizes.items()}
        self._whole_effort = sum(self._efforts_left.values())

    def carry_out(self) -> None:
        agenda, search = self._agenda, self._search
        # Only links tie the stages together. Without them, the sequence is the whole search.
        if agenda.plant and self._project.links:
            search = replace(search.part(0, _SEQUENCE_SHARE), seed=search.seed, ends_early=True)
        if agenda.zones and not search.cancelled():
            self._place_modules(search.part(0, self._share_of(None)))
            del self._efforts_left[None]
        self._sketch_modules(search)
        for row, module in enumerate(agenda.modules):
            self._lay_out(module, search.part(1, self._share_of(module.id)).part(row))
            del self._efforts_left[module.id]
        if agenda.plant:
            self._optimise_plant(self._search.part(3))

    def result(self, refusals: list[Violation]) -> Result:
        project = replace(self._project, layout=self._layout(only_valid=True))
        if self._front and self._front.front:
            project = replace(project, front=self._front.front)
        interrupted = self._search.cancelled()
        misses = [
            violation
            for part, keeper in self._keepers().items()
            if keeper.cost is None and (keeper.broken or not interrupted)
            for violation in nothing_valid(part, keeper.broken, self._bound_of(part) == math.inf)
        ]
        result = Result(
            project=project,
            solved=any(keeper.cost is not None for keeper in self._keepers().values()),
            failures=(*refusals, *misses),
            least_broken=self._layout(only_valid=False) if misses else None,
            notices=self._agenda.notices,
            interrupted=interrupted,
            sequential_cost=self._sequential_cost,
        )
        if self._agenda.engine != "exact":
            return result
        solved = [part for part, keeper in self._equipment.items() if keeper.cost is not None]
        proven = [part for part in solved if part in self._proofs and self._proofs[part].proven]
        if not solved:
            return replace(result, proven=False)
        cost = math.fsum(self._equipment[part].cost or 0.0 for part in solved)
        bound = min(cost, math.fsum(map(self._bound_of, solved)))
        return replace(
            result,
            lower_bound=bound,
            gap=1 - bound / cost if cost else 0.0,
            proven=len(proven) == len(self._equipment)
            and not any(refusal.module for refusal in refusals),
        )

    def _place_modules(self, search: Search) -> None:
        engine = engine_module(self._agenda.zone_engine)
        step: ZoneStep
        for step in engine.search_zones(self._project, self._agenda.with_tcg, search):
            self._zones.offer(step.best)
            if self._front:
                self._front.offer((*step.front, self._zones.best))
            self._population = step.population
            self._early_population = self._early_population or step.population
            self._report("modules", None, step.generation, self._zones.cost)

    def _sketch_modules(self, search: Search) -> None:
        """One generation for each module that has no valid layout, so an early Stop finds one."""
        if len(self._agenda.modules) == 1 or self._agenda.engine == "paper":
            return
        for row, module in enumerate(self._agenda.modules):
            if self._equipment[module.id].cost is None:
                sketch = search.part(2, self._share_of(module.id)).part(row)
                self._follow("equipment.hybrid", module, replace(sketch, generations=1))

    def _lay_out(self, module: Module, search: Search) -> None:
        *head_start, engine = equipment_engines(self._agenda.engine)
        for name in head_start:
            self._follow(name, module, replace(search.part(0, _HEAD_START_SHARE), ends_early=True))
        self._follow(engine, module, search)

    def _follow(self, engine: str, module: Module, search: Search) -> None:
        keeper = self._equipment[module.id]
        if search.cancelled() or (search.halted() and keeper.cost is not None):
            return
        if keeper.cost is not None:  # so that a plot starts from what is being improved
            self._report("equipment", module.id, 0, keeper.cost)
        step: EquipmentStep
        for step in engine_module(engine).search_equipment(module, keeper.best, search):
            keeper.offer(step.best)
            if step.lower_bound is not None:
                self._proofs[module.id] = step
            self._report("equipment", module.id, step.generation, keeper.cost)

    def _optimise_plant(self, search: Search) -> None:
        def with_layout(layout: Layout) -> Project:
            return replace(self._project, layout=layout)

        # Easy modules need only their first share; a hard one may need more before it is valid.
        for row, module in enumerate(self._agenda.modules):
            if self._equipment[module.id].cost is None and search.deadline is not None:
                retry = replace(search.part(0, 0.5).part(row), ends_early=True)
                self._follow("equipment.hybrid", module, retry)
        if any(keeper.cost is None for keeper in self._keepers().values()):
            return
        sequence = self._layout(only_valid=True)
        self._sequential_cost = measure(with_layout(sequence)).total_cost
        latest = assess(self._project)

        def price(layout: Layout) -> float | None:
            nonlocal latest
            latest = assess(with_layout(layout), latest)
            return latest.figures.total_cost

        self._plant = Keeper(self._project.layout, lambda _: list(latest.violations), price)
        self._plant.offer(sequence)
        if not search.halted():
            start = with_layout(self._plant.best)
            for step in engine_module("plant").search_plant(start, search.part(1)):
                self._plant.offer(step.best)
                self._report("plant", None, step.generation, self._plant.cost)

    def _keepers(self) -> dict[str | None, Keeper[Placements] | Keeper[Assignment]]:
        keepers: dict[str | None, Keeper[Placements] | Keeper[Assignment]] = {}
        if self._agenda.zones:
            keepers[None] = self._zones
        return keepers | self._equipment

    def _bound_of(self, part: str | None) -> float:
        proof = self._proofs.get(part or "")
        return 0.0 if proof is None else proof.lower_bound or 0.0

    def _layout(self, only_valid: bool) -> Layout:
        if self._plant is not None:
            return self._plant.best
        before = self._project.layout
        if self._front and self._front.front:
            modules = self._front.front[0]
        else:
            modules = (
                before.modules if only_valid and self._zones.cost is None else self._zones.best
            )
        equipment = {
            module: keeper.best
            for module, keeper in self._equipment.items()
            if keeper.best and (keeper.cost is not None or not only_valid)
        }
        return Layout(modules=modules, equipment={**before.equipment, **equipment})

    def _share_of(self, part: str | None) -> float:
        return self._efforts_left[part] / sum(self._efforts_left.values())

    def _report(
        self,
        stage: Literal["modules", "equipment", "plant"],
        module: str | None,
        generation: int,
        cost: float | None,
    ) -> None:
        self._on_progress(
            Progress(
                stage=stage,
                module=module,
                generation=generation,
                cost=cost,
                fraction=self._fraction(module, generation),
                layout=self._layout(only_valid=False),
                front=self._front.front if self._front else (),
                early_population=self._early_population,
                population=self._population,
            )
        )

    def _fraction(self, part: str | None, generation: int) -> float:
        if self._time_limit:
            return 1 - (self._search.seconds_left() or 0.0) / self._time_limit
        limit = self._search.generations
        within = min(1.0, generation / limit) if limit else 0.0
        if self._plant is not None:
            return _SEQUENCE_SHARE + (1 - _SEQUENCE_SHARE) * within
        left = sum(self._efforts_left.values()) - within * self._efforts_left.get(part, 0.0)
        return (1 - left / self._whole_effort) * (_SEQUENCE_SHARE if self._agenda.plant else 1)


def _equipment_keeper(module: Module, start: Placements) -> Keeper[Placements]:
    return Keeper(
        start,
        partial(verify_equipment, module),
        lambda placements: measure_module(module, placements).cost,
    )
