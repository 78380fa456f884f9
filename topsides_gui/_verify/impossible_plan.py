"""Proofs, made without searching, that no assignment of modules to zones can be valid."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace

from topsides_gui._model.project import Module, Project, Zone
from topsides_gui._model.queries import has_zone_stage, open_zones
from topsides_gui._model.wording import counted, listed, metres, number, tonnes
from topsides_gui._verify.balance import impossible_balance
from topsides_gui._verify.plan import verify_placed_modules
from topsides_gui._verify.separations import impossible_separations
from topsides_gui._verify.violation import Violation

_OpenZones = dict[str, list[Zone]]


def why_no_assignment(project: Project) -> list[Violation]:
    """An empty list proves nothing: the search may still find no valid assignment."""
    if not has_zone_stage(project):
        return []
    locks = {module.id: module.locked_to for module in project.modules if module.locked_to}
    if clashes := list(verify_placed_modules(project, locks)):
        return [replace(each, message=f"The locks cannot hold: {each.message}") for each in clashes]
    zones = {module.id: open_zones(project, module) for module in project.modules}
    if len(project.modules) > len(project.zones):
        return [_outnumbered(list(zones), list(project.zone_by_id))]
    if without_zone := [module for module in project.modules if not zones[module.id]]:
        return [_no_zone(project, module) for module in without_zone]
    return [
        *_unmatched_modules(zones),
        *impossible_separations(project, zones),
        *impossible_balance(project, zones),
    ]


def _no_zone(project: Project, module: Module) -> Violation:
    needs = ["is not locked to another module"]
    if module.allowed_zones is not None:
        needs.append(f"is allowed ({listed(module.allowed_zones)})")
    if any(zone.max_weight is not None for zone in project.zones):
        needs.append(f"carries {tonnes(module.weight)}")
    if decks := module.decks:
        needs.append(f"holds decks of {number(decks.length)} × {metres(decks.width)}")
    message = f"No zone is open to {module.id}: it needs one that {listed(needs)}."
    return Violation(rule="no_open_zone", modules=(module.id,), message=message)


def _outnumbered(modules: list[str], zones: list[str]) -> Violation:
    return Violation(
        rule="too_few_zones",
        modules=tuple(modules),
        zones=tuple(zones),
        amount=len(modules) - len(zones),
        message=f"{counted(len(modules), 'module')} ({listed(modules)}) have only "
        f"{counted(len(zones), 'zone')} open to them ({listed(zones)}).",
    )


def _unmatched_modules(zones: _OpenZones) -> Iterator[Violation]:
    """Match modules to zones. Where that fails, the modules tried outnumber their zones (Hall)."""
    occupant: dict[str, str] = {}
    home: dict[str, str] = {}
    for newcomer in zones:
        wanted_by: dict[str, str] = {}
        waiting, free = deque([newcomer]), None
        while waiting and free is None:
            module = waiting.popleft()
            for zone in zones[module]:
                if zone.id not in wanted_by:
                    wanted_by[zone.id] = module
                    if zone.id not in occupant:
                        free = zone.id
                        break
                    waiting.append(occupant[zone.id])
        if free is None:
            yield _outnumbered([*(occupant[zone] for zone in wanted_by), newcomer], list(wanted_by))
            return
        while free is not None:
            module = wanted_by[free]
            occupant[free], home[module], free = module, free, home.get(module)
