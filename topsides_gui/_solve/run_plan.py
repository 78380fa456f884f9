"""Which parts of a project a run works on, and with which engines."""

import math
from dataclasses import dataclass, replace
from typing import Self

from topsides_gui._model.project import Module, Project
from topsides_gui._model.queries import equipped_modules, has_zone_stage
from topsides_gui._model.wording import suggestion
from topsides_gui._solve.settings import Engine, Settings, SettingsError
from topsides_gui._verify.impossible_equipment import why_no_placement
from topsides_gui._verify.impossible_plan import why_no_assignment
from topsides_gui._verify.links import why_links_cannot_hold
from topsides_gui._verify.plan import verify_zones
from topsides_gui._verify.violation import Violation

_ITEMS_CUBED_PER_GENERATION = 1_000
_MOST_GENERATIONS = 100  # about what a large module takes to converge
_ZONE_ENGINES = {"hybrid": "modules.hybrid", "paper": "modules.paper", "exact": "modules.hybrid"}


@dataclass(frozen=True, kw_only=True)
class RunPlan:
    zones: bool
    with_tcg: bool
    modules: tuple[Module, ...]  # whose equipment is laid out
    joins_stages: bool  # whether the result is judged by the total cost
    plant: bool  # whether the plant search runs: only links give it anything to gain
    engine: Engine
    notices: tuple[str, ...]

    @classmethod
    def of(cls, project: Project, settings: Settings) -> Self:
        """Raises SettingsError if the settings ask for something that the project lacks."""
        stage, engine, notices = settings.stage, settings.engine, []
        zones = stage != "equipment" and settings.module is None and has_zone_stage(project)
        modules = _chosen_modules(project, settings)
        if stage == "modules" and not zones:
            raise SettingsError("the case needs zones and modules before modules can be placed")
        if stage == "equipment" and not modules:
            raise SettingsError("no module has equipment to lay out")
        if not zones and not modules:
            notices.append("There is nothing to optimise: add zones and modules, or equipment.")
        joins_stages = stage == "plant" and zones and bool(modules)
        if stage == "plant" and engine != "hybrid":
            notices.append(f"The whole plant is optimised by the hybrid engine, not by {engine}.")
            engine = "hybrid"
        if zones and engine == "exact":
            notices.append("The exact engine lays out equipment only; hybrid places the modules.")
        return cls(
            zones=zones,
            with_tcg=settings.objective == "both" and any(each.weight for each in project.modules),
            modules=modules,
            joins_stages=joins_stages,
            plant=joins_stages and bool(project.links),
            engine=engine,
            notices=tuple(notices),
        )

    def possible_part(self, project: Project) -> tuple[Self, list[Violation]]:
        """The plan without the parts that provably cannot work, and the reasons."""
        names = {module.id for module in self.modules}
        on_plan = verify_zones(project) + why_no_assignment(project) if self.zones else []
        on_decks = [reason for module in self.modules for reason in why_no_placement(module)]
        on_decks += [each for each in why_links_cannot_hold(project) if names & {*each.modules}]
        refused = {name for reason in on_decks for name in (reason.module, *reason.modules)}
        is_whole = not on_plan and not on_decks
        possible = replace(
            self,
            zones=self.zones and not on_plan,
            modules=tuple(module for module in self.modules if module.id not in refused),
            joins_stages=self.joins_stages and is_whole,
            plant=self.plant and is_whole,
        )
        return possible, on_plan + on_decks

    @property
    def zone_engine(self) -> str:
        return _ZONE_ENGINES[self.engine]

    @property
    def engines(self) -> list[str]:
        """The names of all that the run will call, as `jit_warmup` takes them."""
        names = [self.zone_engine] if self.zones else []
        if self.modules:
            names += equipment_engines(self.engine)
        return [*names, "plant"] if self.plant else names


class TimeShares:
    """Divides a run's time among its parts, by their size. The key None stands for the plan."""

    def __init__(self, project: Project, plan: RunPlan) -> None:
        sizes: dict[str | None, int] = {None: len(project.modules)} if plan.zones else {}
        sizes |= {module.id: len(module.equipment) for module in plan.modules}
        self._left = {part: effort_of(size) for part, size in sizes.items()}
        self._whole = sum(self._left.values())

    def of(self, part: str | None) -> float:
        """Its share of the time that is left."""
        return self._left[part] / sum(self._left.values())

    def finish(self, part: str | None) -> None:
        del self._left[part]

    def done(self, part: str | None, within: float) -> float:
        """The share of the whole that is done, when `within` of this part is."""
        return 1 - (sum(self._left.values()) - within * self._left.get(part, 0.0)) / self._whole


def effort_of(size: int) -> float:
    """How the time for a part grows with its number of modules or items."""
    return float(size**1.5)


def short_search_generations(module: Module) -> int:
    """For a module in a whole-plant run with no limit, whose trials serve a small module well."""
    generations = 1 + math.ceil(len(module.equipment) ** 3 / _ITEMS_CUBED_PER_GENERATION)
    return min(generations, _MOST_GENERATIONS)


def equipment_engines(engine: Engine) -> list[str]:
    """Stage 2's engines in the order of their use: `exact` starts from the hybrid's layout."""
    return [
        f"equipment.{name}" for name in (("hybrid", engine) if engine == "exact" else (engine,))
    ]


def equipped_module(project: Project, module_id: str) -> Module:
    module = project.module_by_id.get(module_id)
    if module is None:
        hint = suggestion(module_id, project.module_by_id)
        raise SettingsError(f"there is no module '{module_id}'{hint}")
    if not module.equipment:
        raise SettingsError(f"module '{module_id}' has no equipment to lay out")
    return module


def _chosen_modules(project: Project, settings: Settings) -> tuple[Module, ...]:
    if settings.module is None:
        return () if settings.stage == "modules" else tuple(equipped_modules(project))
    if settings.stage in ("modules", "plant"):
        raise SettingsError(f"the stage '{settings.stage}' works on all modules, not on one")
    return (equipped_module(project, settings.module),)
