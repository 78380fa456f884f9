"""What makes values one project: unique ids, references that resolve, and bounded size.

These faults stop a file from loading. A layout that breaks a rule is not one of them.
"""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from topsides_gui._model.annotations import Kind
from topsides_gui._model.project import Module, Project
from topsides_gui._model.quantities import (
    MAX_DECKS,
    MAX_ITEMS,
    MAX_LANDMARKS,
    MAX_MODULES,
    MAX_PIPES,
    MAX_ZONES,
)
from topsides_gui._model.references import KeyPath, Names, Reference, map_references
from topsides_gui._model.wording import metres, suggestion

MAX_FAULTS = 30


class Fault(NamedTuple):
    path: KeyPath
    cause: str


def find_faults(project: Project) -> list[Fault]:
    """The first `MAX_FAULTS` faults."""
    checks = _list_faults, _unknown_names, _pair_faults, _link_faults, _limit_faults
    return list(islice(chain.from_iterable(check(project) for check in checks), MAX_FAULTS))


def _list_faults(project: Project) -> Iterator[Fault]:
    pipes = len(project.links) + sum(len(module.pipes) for module in project.modules)
    yield from _too_many(("zones",), len(project.zones), MAX_ZONES, "zones")
    yield from _too_many(("landmarks",), len(project.landmarks), MAX_LANDMARKS, "landmarks")
    yield from _too_many(("modules",), len(project.modules), MAX_MODULES, "modules")
    yield from _too_many(("modules",), pipes, MAX_PIPES, "pipes and links")
    for key in ("zones", "landmarks", "modules", "links"):
        yield from _repeated_ids((key,), (row.id for row in getattr(project, key)))
    for row, landmark in enumerate(project.landmarks):
        if landmark.id in project.module_by_id:
            yield Fault(("landmarks", row, "id"), f"'{landmark.id}' is also the id of a module")
    names = [alternative.name for alternative in project.alternatives]
    for row in _repeats(names):
        yield Fault(("alternatives", row, "name"), f"the name '{names[row]}' is used twice")
    for row, module in enumerate(project.modules):
        yield from _module_faults(("modules", row), module)


def _module_faults(path: KeyPath, module: Module) -> Iterator[Fault]:
    if module.equipment and module.decks is None:
        yield Fault(path, f"module '{module.id}' has equipment, so it needs 'decks'")
    if module.decks:
        storeys = len(module.decks.heights)
        yield from _too_many((*path, "decks", "heights"), storeys, MAX_DECKS, "deck heights")
    yield from _too_many((*path, "equipment"), len(module.equipment), MAX_ITEMS, "items")
    for key in ("equipment", "pipes", "keep_out"):
        yield from _repeated_ids((*path, key), (row.id for row in getattr(module, key)))
    for row, separation in enumerate(module.separations):
        if separation.within is not None:
            cause = "'within' is for modules and landmarks, not for items"
            yield Fault((*path, "separations", row, "within"), cause)
    for row, bank in enumerate(module.banks):
        if len(bank) < 2:
            yield Fault((*path, "banks", row), "a bank needs at least two items")
    members = [(row, item) for row, bank in enumerate(module.banks) for item in bank]
    for row, item in (members[index] for index in _repeats(item for _, item in members)):
        yield Fault((*path, "banks", row), f"'{item}' is in a bank already; it can be in only one")


def _unknown_names(project: Project) -> Iterator[Fault]:
    names, unknown = Names(project), []

    def note(reference: Reference) -> str:
        if not names.resolves(reference):
            unknown.append(reference)
        return reference.name

    # These may be older than a change to the case, so they may name what has been deleted.
    map_references(replace(project, front=(), alternatives=(), dismissed=(), imports=()), note)
    for name, kinds, module, path in unknown:
        if Kind.ITEM in kinds and module not in project.module_by_id:
            continue  # the unknown module is the fault
        known = chain.from_iterable(names.of(kind, module) for kind in kinds)
        wanted = " or ".join(each for each in kinds if each != Kind.LANDMARK or project.landmarks)
        yield Fault(path, f"there is no {wanted} '{name}'{suggestion(name, known)}")


def _pair_faults(project: Project) -> Iterator[Fault]:
    tables = {
        "closeness": [(row.first, row.second) for row in project.closeness],
        "affinities": [(row.first, row.second) for row in project.affinities],
        "separations": [row.between for row in project.separations],
    }
    for key, pairs in tables.items():
        for row, (first, second) in enumerate(pairs):
            if first == second:
                yield Fault((key, row), f"'{first}' is paired with itself")
        if key != "separations":
            for row in _repeats(frozenset(pair) for pair in pairs):
                first, second = pairs[row]
                yield Fault((key, row), f"the pair '{first}', '{second}' is listed twice")


def _link_faults(project: Project) -> Iterator[Fault]:
    for row, link in enumerate(project.links):
        if link.source.module == link.target.module:
            cause = f"both ends are in '{link.source.module}'; list it under that module's pipes"
            yield Fault(("links", row), cause)


def _limit_faults(project: Project) -> Iterator[Fault]:
    for row, each in enumerate(project.separations):
        if each.within is not None and each.within < each.distance:
            cause = f"'within' must be at least the distance, {metres(each.distance)}"
            yield Fault(("separations", row, "within"), cause)
    low, high = project.lcg.min, project.lcg.max
    if low is not None and high is not None and low > high:
        yield Fault(("lcg",), f"the least LCG ({metres(low)}) is above the most ({metres(high)})")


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
