"""Which parts of a project a run works on, and with which engines."""

from dataclasses import dataclass
from typing import Self

from topsides_gui._model.project import Module, Project
from topsides_gui._model.queries import equipped_modules, has_zone_stage
from topsides_gui._model.wording import suggestion
from topsides_gui._solve.settings import Engine, Settings, SettingsError

_ZONE_ENGINES = {"hybrid": "modules.hybrid", "paper": "modules.paper", "exact": "modules.hybrid"}


@dataclass(frozen=True, kw_only=True)
class RunPlan:
    zones: bool
    with_tcg: bool
    modules: tuple[Module, ...]  # whose equipment is laid out
    plant: bool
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
        plant = stage == "plant" and zones and bool(modules)
        if stage == "plant" and engine != "hybrid":
            notices.append(f"The whole plant is optimised by the hybrid engine, not by {engine}.")
            engine = "hybrid"
        if zones and engine == "exact":
            notices.append("The exact engine lays out equipment only; hybrid places the modules.")
        return cls(
            zones=zones,
            with_tcg=settings.objective == "both" and any(each.weight for each in project.modules),
            modules=modules,
            plant=plant,
            engine=engine,
            notices=tuple(notices),
        )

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
