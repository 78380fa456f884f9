"""Stage 2 of a run: each module's equipment in turn.

Only links that must fall tie one module to another. A module is laid out with the others held
where they are, so the layouts that are kept are always valid together.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from topsides_gui._model.figures import measure_module
from topsides_gui._model.project import Layout, Module, Placements, Project
from topsides_gui._model.queries import decks_of, open_decks, placements_of
from topsides_gui._solve.incumbent import Incumbent
from topsides_gui._solve.jit_warmup import engine_module
from topsides_gui._solve.link_drops import LinkDrops
from topsides_gui._solve.run_plan import (
    RunPlan,
    TimeShares,
    equipment_engines,
    short_search_generations,
)
from topsides_gui._solve.search import Search
from topsides_gui._solve.steps import EquipmentStep, StageUpdate
from topsides_gui._verify.equipment import verify_equipment
from topsides_gui._verify.links import verify_links
from topsides_gui._verify.violation import Violation

_HYBRID, _EXACT = "equipment.hybrid", "equipment.exact"
_HEAD_START_SHARE = 0.2  # of a module's time, for the hybrid that starts the exact engine
_FIRST_PASS_SHARE = 0.75  # of the time, when links that must fall may call for a second pass
_PROOF_GAP = 2e-6  # the exact engine's own, and as much again for rounding

_Updates = Iterator[StageUpdate]


class Proof(NamedTuple):
    """What the exact engine has shown about the modules that have a valid layout."""

    lower_bound: float | None
    gap: float | None
    proven: bool


class EquipmentStage:
    def __init__(self, project: Project, plan: RunPlan) -> None:
        self._project, self._plan, self._drops = project, plan, LinkDrops(project)
        self._modules = {module.id: module for module in plan.modules}
        self._unmoved = {
            name: placements
            for name, placements in project.layout.equipment.items()
            if name not in self._modules
        }
        self._bounds: dict[str, EquipmentStep] = {}
        self.notices: list[str] = []
        self.incumbents: dict[str, Incumbent[Placements]] = {}
        for module in plan.modules:
            self._restart(module, placements_of(project, module.id))

    def search(self, search: Search, shares: TimeShares) -> _Updates:
        yield from self._find_first_layouts(search, shares)
        tied = any(len(self._tied_group(module)) > 1 for module in self._plan.modules)
        first_pass = replace(search.part(0, _FIRST_PASS_SHARE if tied else 1.0), seed=search.seed)
        searched_as = {}
        for row, module in enumerate(self._plan.modules):
            searched_as[module.id] = self._limited(module)
            yield from self._lay_out(module, first_pass.part(1, shares.of(module.id)).part(row))
            shares.finish(module.id)
        if tied:
            yield from self._retry_tied(search.part(4, 0.5), self._lay_out)
            # A module may have more decks to choose from, now that its neighbours have moved.
            freed = [m for m in self._plan.modules if self._limited(m) != searched_as[m.id]]
            for row, module in enumerate(freed):
                part = search.part(5, 1 / (len(freed) - row)).part(row)
                yield from self._lay_out(module, part, bound=False)

    def construct(self, halted: Callable[[], bool]) -> _Updates:
        """A plain layout for each module that has no valid one. It needs no compiled engine."""
        construction = engine_module("equipment.construction")
        for module in self._plan.modules:
            incumbent = self.incumbents[module.id]
            if incumbent.cost is None:
                if placements := construction.constructed(self._limited(module), halted):
                    incumbent.offer(placements)
                if incumbent.cost is not None:
                    yield StageUpdate("equipment", module.id, 0, incumbent.cost)

    def retry_invalid(self, search: Search) -> _Updates:
        """A full search for each module that a short one left with no valid layout."""
        for row, module in enumerate(self._plan.modules):
            if self.incumbents[module.id].cost is None:
                part = replace(search.part(0, 0.5).part(row), ends_early=True)
                yield from self._run_engine(_HYBRID, module, part)

    def placements(self, only_valid: bool) -> dict[str, Placements]:
        return {
            name: incumbent.best
            for name, incumbent in self.incumbents.items()
            if incumbent.best and (incumbent.cost is not None or not only_valid)
        }

    def lower_bound(self, module_id: str) -> float:
        """Infinite if the module is proven to have no valid layout."""
        step = self._bounds.get(module_id)
        return 0.0 if step is None else step.lower_bound or 0.0

    def proof(self) -> Proof:
        costs = {name: each.cost for name, each in self.incumbents.items() if each.cost is not None}
        if not costs:
            return Proof(None, None, False)
        cost = math.fsum(costs.values())
        bound = min(cost, math.fsum(map(self.lower_bound, costs)))
        # The engine's optimum counts only if it was kept: it may break a link to another module.
        proven = all(
            name in costs
            and name in self._bounds
            and self._bounds[name].proven
            and costs[name] <= self.lower_bound(name) * (1 + _PROOF_GAP) + _PROOF_GAP
            for name in self._modules
        )
        return Proof(bound, 1 - bound / cost if cost else 0.0, proven)

    def _find_first_layouts(self, search: Search, shares: TimeShares) -> _Updates:
        """One generation for each module that has no valid layout, so an early Stop finds one."""
        if len(self._modules) == 1 or self._plan.engine == "paper":
            return

        def briefly(module: Module, part: Search) -> _Updates:
            return self._run_engine(_HYBRID, module, replace(part, generations=1))

        for row, module in enumerate(self._plan.modules):
            if self.incumbents[module.id].cost is None:
                yield from briefly(module, search.part(2, shares.of(module.id)).part(row))
        yield from self._retry_tied(search.part(3, 0.5), briefly)

    def _retry_tied(
        self, search: Search, lay_out: Callable[[Module, Search], _Updates]
    ) -> _Updates:
        """Let each module with no valid layout choose its decks first, and the others after."""
        for row, module in enumerate(self._plan.modules):
            if self.incumbents[module.id].cost is not None or search.halted():
                continue
            before, group = dict(self.incumbents), self._tied_group(module)
            if len(group) == 1:
                continue
            for each in group:
                self._restart(each, {})
            updates = []  # held back, since a layout that is reported must not be lost again
            for turn, each in enumerate(group):
                if _keeps_its_decks(self._limited(each), before[each.id].best):
                    self._restart(each, before[each.id].best)
                if self.incumbents[each.id].cost is None:
                    part = search.part(row, 1 / (len(group) - turn + 1)).part(turn)
                    updates += [*lay_out(each, part)][-1:]
                is_needed = each is module or before[each.id].cost is not None
                if is_needed and self.incumbents[each.id].cost is None:
                    self.incumbents, updates = before, []
                    break
            yield from updates

    def _lay_out(self, module: Module, search: Search, bound: bool = True) -> _Updates:
        """The exact engine starts from the hybrid's layout. Without `bound`, it is left out."""
        if self._plan.engine == "exact":
            head_start = search.part(0, _HEAD_START_SHARE if bound else 1.0)
            yield from self._run_engine(_HYBRID, module, replace(head_start, ends_early=True))
            if not bound:
                return
        elif self._plan.plant and search.is_unlimited:
            # The plant search lays the module out again, so a long search here would be wasted.
            search = replace(search, generations=max(2, short_search_generations(module) // 4))
        yield from self._run_engine(equipment_engines(self._plan.engine)[-1], module, search)

    def _run_engine(self, engine: str, module: Module, search: Search) -> _Updates:
        incumbent = self.incumbents[module.id]
        if search.cancelled() or (search.halted() and incumbent.cost is not None):
            return
        if incumbent.cost is not None:  # so that a plot starts from what is being improved
            yield StageUpdate("equipment", module.id, 0, incumbent.cost)
        # A lower bound must hold however the other modules of this run are laid out.
        limited = (
            self._drops.necessary(module, self._unmoved)
            if engine == _EXACT
            else self._limited(module)
        )
        step: EquipmentStep
        for step in engine_module(engine).search_equipment(limited, incumbent.best, search):
            incumbent.offer(step.best)
            if step.lower_bound is not None:
                self._bounds[module.id] = step
            if step.notice and (notice := f"{module.id}: {step.notice}") not in self.notices:
                self.notices.append(notice)
            yield StageUpdate(
                "equipment", module.id, step.generation, incumbent.cost, step.population
            )

    def _restart(self, module: Module, start: Placements) -> None:
        self.incumbents[module.id] = Incumbent(
            start,
            lambda placements: self._verify(module, placements),
            lambda placements: measure_module(module, placements).cost,
        )

    def _verify(self, module: Module, placements: Placements) -> list[Violation]:
        found = verify_equipment(module, placements)
        if self._drops.neighbours(module.id):
            layout = Layout(equipment={**self._placed(), module.id: placements})
            on_links = verify_links(replace(self._project, layout=layout))
            found += [violation for violation in on_links if module.id in violation.modules]
        return found

    def _placed(self) -> dict[str, Placements]:
        return self._unmoved | self.placements(only_valid=True)

    def _limited(self, module: Module) -> Module:
        return self._drops.sufficient(module, self._placed())

    def _tied_group(self, module: Module) -> list[Module]:
        """The module, then those of this run that links tie to it, the nearest first."""
        names = [module.id]
        for name in names:
            names += sorted((self._modules.keys() & self._drops.neighbours(name)) - {*names})
        return [self._modules[name] for name in names]


def _keeps_its_decks(module: Module, placements: Placements) -> bool:
    return all(
        item.id in placements and placements[item.id].deck in open_decks(item, decks_of(module))
        for item in module.equipment
    )
