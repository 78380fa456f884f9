"""Proofs, made without searching, that no assignment of modules to zones can be valid."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace

import shapely

from topsides_gui._model.project import Module, Project, Zone
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import has_zone_stage, open_zones
from topsides_gui._model.wording import counted, listed, metres, number, tonnes
from topsides_gui._verify.footprints import outlines
from topsides_gui._verify.plan import verify_placed_modules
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
    if homeless := [module for module in project.modules if not zones[module.id]]:
        return [_no_zone(project, module) for module in homeless]
    return [*_crowds(zones), *_separations(project, zones), *_balance(project, zones)]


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


def _crowds(zones: _OpenZones) -> Iterator[Violation]:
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


def _separations(project: Project, zones: _OpenZones) -> Iterator[Violation]:
    for separation in project.separations:
        first, second = separation.between
        these, those = (shapely.bounds(outlines(zones[each])) for each in (first, second))
        widest = max(
            *(these[:, :2].max(axis=0) - those[:, 2:].min(axis=0)),
            *(those[:, :2].max(axis=0) - these[:, 2:].min(axis=0)),
        )
        if (shortfall := separation.distance - float(widest)) > TOLERANCE:
            yield Violation(
                rule="separation",
                modules=separation.between,
                amount=shortfall,
                message=f"{first} and {second} must be {metres(separation.distance)} apart, but "
                f"the zones open to them are at most {metres(max(0.0, widest))} apart.",
            )


def _balance(project: Project, zones: _OpenZones) -> Iterator[Violation]:
    weight = sum(module.weight for module in project.modules)
    if project.max_tcg is None or weight == 0:
        return
    starboard_most, port_most = (
        sum(each.weight * pick(zone.y for zone in zones[each.id]) for each in project.modules)
        for pick in (min, max)
    )
    least = max(starboard_most, -port_most) / weight
    if (excess := least - project.max_tcg) > TOLERANCE:
        yield Violation(
            rule="max_tcg",
            amount=excess,
            message=f"The TCG cannot come below {metres(least)}, and its cap is "
            f"{metres(project.max_tcg)}.",
        )
