"""What makes values one project: unique ids, references that resolve, and bounded size.

These faults stop a file from loading. A layout that breaks a rule is not one of them.
"""

from collections.abc import Collection, Hashable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from topsides_gui._model.project import Module, Project
from topsides_gui._model.quantities import MAX_ITEMS, MAX_MODULES, MAX_PIPES, MAX_ZONES
from topsides_gui._model.wording import suggestion

MAX_FAULTS = 30

KeyPath = tuple[str | int, ...]
"""The keys and row numbers that lead to a value, as the project file spells them."""


class Fault(NamedTuple):
    path: KeyPath
    cause: str


def find_faults(project: Project) -> list[Fault]:
    """The first `MAX_FAULTS` faults."""
    return list(islice(_faults(project), MAX_FAULTS))


def _faults(project: Project) -> Iterator[Fault]:
    pipes = len(project.links) + sum(len(module.pipes) for module in project.modules)
    yield from _too_many(("zones",), len(project.zones), MAX_ZONES, "zones")
    yield from _too_many(("modules",), len(project.modules), MAX_MODULES, "modules")
    yield from _too_many(("modules",), pipes, MAX_PIPES, "pipes and links")
    yield from _repeated_ids(("zones",), (zone.id for zone in project.zones))
    yield from _repeated_ids(("modules",), (module.id for module in project.modules))
    for row, module in enumerate(project.modules):
        yield from _module_faults(("modules", row), module, project.zone_by_id)
    yield from _pair_faults(project)
    yield from _link_faults(project)
    yield from _layout_faults(project)


def _module_faults(path: KeyPath, module: Module, zones: Collection[str]) -> Iterator[Fault]:
    if module.locked_to is not None:
        yield from _unknown((*path, "locked_to"), module.locked_to, zones, "zone")
    for row, zone in enumerate(module.allowed_zones or ()):
        yield from _unknown((*path, "allowed_zones", row), zone, zones, "zone")
    if module.equipment and module.decks is None:
        yield Fault(path, f"module '{module.id}' has equipment, so it needs 'decks'")
    yield from _too_many((*path, "equipment"), len(module.equipment), MAX_ITEMS, "items")
    yield from _repeated_ids((*path, "equipment"), (item.id for item in module.equipment))
    yield from _repeated_ids((*path, "pipes"), (pipe.id for pipe in module.pipes))
    yield from _repeated_ids((*path, "keep_out"), (area.id for area in module.keep_out))
    for row, pipe in enumerate(module.pipes):
        for key, item in (("from", pipe.source), ("to", pipe.target)):
            yield from _unknown((*path, "pipes", row, key), item, module.item_by_id, "item")
    names = {name for item in module.equipment for name in (item.id, item.type)}
    for row, separation in enumerate(module.separations):
        for name in separation.between:
            yield from _unknown((*path, "separations", row), name, names, "item or type")


def _pair_faults(project: Project) -> Iterator[Fault]:
    tables = {
        "closeness": [(row.first, row.second) for row in project.closeness],
        "affinities": [(row.first, row.second) for row in project.affinities],
        "separations": [row.between for row in project.separations],
    }
    for key, pairs in tables.items():
        for row, (first, second) in enumerate(pairs):
            yield from _unknown(
                (key, row), first, {**project.module_by_id, **project.landmark_by_id}, "module"
            )
            yield from _unknown(
                (key, row), second, {**project.module_by_id, **project.landmark_by_id}, "module"
            )
            if first == second:
                yield Fault((key, row), f"'{first}' is paired with itself")
        if key != "separations":
            for row in _repeats(frozenset(pair) for pair in pairs):
                first, second = pairs[row]
                yield Fault((key, row), f"the pair '{first}', '{second}' is listed twice")


def _link_faults(project: Project) -> Iterator[Fault]:
    yield from _repeated_ids(("links",), (link.id for link in project.links))
    for row, link in enumerate(project.links):
        for key, end in (("from", link.source), ("to", link.target)):
            path = ("links", row, key)
            yield from _unknown(path, end.module, project.module_by_id, "module")
            if module := project.module_by_id.get(end.module):
                yield from _unknown(path, end.item, module.item_by_id, "item")
        if link.source.module == link.target.module:
            cause = f"both ends are in '{link.source.module}'; list it under that module's pipes"
            yield Fault(("links", row), cause)


def _layout_faults(project: Project) -> Iterator[Fault]:
    """Only the current layout is held to this: a kept one may predate a change to the case."""
    for module_id, zone in project.layout.modules.items():
        path: KeyPath = ("layout", "modules", module_id)
        yield from _unknown(path, module_id, project.module_by_id, "module")
        yield from _unknown(path, zone, project.zone_by_id, "zone")
    for module_id, placements in project.layout.equipment.items():
        path = ("layout", "equipment", module_id)
        yield from _unknown(path, module_id, project.module_by_id, "module")
        if module := project.module_by_id.get(module_id):
            for item in placements:
                yield from _unknown((*path, item), item, module.item_by_id, "item")
    names = [alternative.name for alternative in project.alternatives]
    for row in _repeats(names):
        yield Fault(("alternatives", row, "name"), f"the name '{names[row]}' is used twice")
    if project.baseline is not None:
        yield from _unknown(("baseline",), project.baseline, names, "alternative")


def _unknown(path: KeyPath, name: str, known: Collection[str], kind: str) -> Iterator[Fault]:
    if name not in known:
        yield Fault(path, f"there is no {kind} '{name}'{suggestion(name, known)}")


def _too_many(path: KeyPath, count: int, limit: int, things: str) -> Iterator[Fault]:
    if count > limit:
        yield Fault(path, f"{count:,} {things} are more than the limit of {limit:,}")


def _repeated_ids(path: KeyPath, ids: Iterable[str | None]) -> Iterator[Fault]:
    rows = list(ids)
    for row in _repeats(rows):
        yield Fault((*path, row, "id"), f"the id '{rows[row]}' is used twice")


def _repeats(keys: Iterable[Hashable]) -> Iterator[int]:
    seen = set()
    for row, key in enumerate(keys):
        if key is not None and key in seen:
            yield row
        seen.add(key)
