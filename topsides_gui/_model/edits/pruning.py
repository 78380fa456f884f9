"""What goes with a deleted row: everything that referred to it."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple, TypeVar

from topsides_gui._model.edits.renaming import map_layouts
from topsides_gui._model.project import Assignment, LinkEnd, Module, Placements, Project
from topsides_gui._model.wording import counted

_Row = TypeVar("_Row")


class Pruned(NamedTuple):
    project: Project
    losses: list[str]  # for the user, such as "3 pipes"; placements go without saying


def prune(project: Project) -> Pruned:
    """Drop every reference to a zone, module, item, type or alternative that is gone."""
    lost: Counter[str] = Counter()
    modules, zones = project.module_by_id, project.zone_by_id

    def keep(rows: tuple[_Row, ...], noun: str, holds: Callable[[_Row], bool]) -> tuple[_Row, ...]:
        kept = tuple(filter(holds, rows))
        lost[noun] += len(rows) - len(kept)
        return kept

    def prune_module(module: Module) -> Module:
        items = module.item_by_id
        names = {name for item in module.equipment for name in (item.id, item.type)}
        lock_is_lost = module.locked_to is not None and module.locked_to not in zones
        lost["lock"] += lock_is_lost
        pruned = replace(
            module,
            locked_to=None if lock_is_lost else module.locked_to,
            allowed_zones=module.allowed_zones
            and keep(module.allowed_zones, "allowed zone", zones.__contains__),
            pipes=keep(module.pipes, "pipe", lambda row: {row.source, row.target} <= items.keys()),
            separations=keep(
                module.separations, "safety distance", lambda row: names.issuperset(row.between)
            ),
        )
        return module if pruned == module else pruned

    def exists(end: LinkEnd) -> bool:
        return end.module in modules and end.item in modules[end.module].item_by_id

    def both_exist(*pair: str) -> bool:
        return all(each in modules for each in pair)

    def prune_assignment(assignment: Assignment) -> Assignment:
        return {
            each: zone for each, zone in assignment.items() if each in modules and zone in zones
        }

    def prune_equipment(equipment: Mapping[str, Placements]) -> Mapping[str, Placements]:
        kept = {
            each: {item: at for item, at in placements.items() if exists(LinkEnd(each, item))}
            for each, placements in equipment.items()
        }
        return {each: placements for each, placements in kept.items() if placements}

    has_baseline = any(each.name == project.baseline for each in project.alternatives)
    project = replace(
        project,
        modules=tuple(map(prune_module, project.modules)),
        closeness=keep(project.closeness, "closeness value", lambda row: both_exist(*row[:2])),
        affinities=keep(project.affinities, "affinity score", lambda row: both_exist(*row[:2])),
        separations=keep(project.separations, "separation", lambda row: both_exist(*row.between)),
        links=keep(project.links, "link", lambda row: exists(row.source) and exists(row.target)),
        baseline=project.baseline if has_baseline else None,
    )
    losses = [counted(count, noun) for noun, count in lost.items() if count]
    return Pruned(map_layouts(project, prune_assignment, prune_equipment), losses)
