"""Which drawings an export holds."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from topsides_gui._files.errors import ProjectError
from topsides_gui._model.project import Module, Project
from topsides_gui._model.queries import decks_of
from topsides_gui._model.wording import counted, listed, suggestion


class Scope(NamedTuple):
    plan: bool
    decks: Mapping[str, Sequence[int]]  # by module

    @property
    def only_module(self) -> str | None:
        """The module, if the export is of one module and nothing else."""
        return next(iter(self.decks)) if len(self.decks) == 1 and not self.plan else None


def everything(project: Project) -> Scope:
    decks = {module.id: _deck_numbers(module) for module in modules_with_decks(project)}
    return Scope(bool(project.zones or project.topsides) or not decks, decks)


def overview(project: Project) -> Scope:
    """The plan, or every deck of a case that has no plan."""
    whole = everything(project)
    return Scope(True, {}) if whole.plan else whole


def of_module(project: Project, module_id: str | None, deck: int | None = None) -> Scope:
    """One deck of a module, or all of them. The module may go unnamed if it is the only one."""
    if module_id is None:
        candidates = [module.id for module in modules_with_decks(project)]
        if len(candidates) != 1:
            raise ProjectError(f"name the deck's module; those with decks: {listed(candidates)}")
        module_id = candidates[0]
    module = project.module_by_id.get(module_id)
    if module is None:
        hint = suggestion(module_id, project.module_by_id)
        raise ProjectError(f"there is no module '{module_id}'{hint}")
    if module.decks is None:
        raise ProjectError(f"module '{module_id}' has no decks to draw")
    if deck is not None and deck not in _deck_numbers(module):
        has = counted(module.decks.count, "deck")
        raise ProjectError(f"there is no deck {deck}: module '{module_id}' has {has}")
    return Scope(False, {module_id: _deck_numbers(module) if deck is None else [deck]})


def modules_with_decks(project: Project) -> list[Module]:
    """Those whose decks have something on them or, failing that, all that have decks."""
    having = [module for module in project.modules if module.decks]
    return [module for module in having if module.equipment or module.keep_out] or having


def _deck_numbers(module: Module) -> range:
    return range(1, decks_of(module).count + 1)
