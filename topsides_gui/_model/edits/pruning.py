"""What goes with a deleted row: everything that referred to it."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple, TypeVar

from topsides_gui._model.project import Alternative, Layout, Module, Project
from topsides_gui._model.references import KeyPath, Names, Reference, map_references
from topsides_gui._model.wording import counted

_Layout = TypeVar("_Layout", Layout, Alternative)

_NOUNS = {
    "locked_to": "lock",
    "allowed_zones": "allowed zone",
    "pipes": "pipe",
    "modules.separations": "safety distance",
    "banks": "bank member",
    "closeness": "closeness value",
    "affinities": "affinity score",
}
_NOT_REPORTED = ("layout", "front", "alternatives", "baseline", "dismissed", "imports")


class Pruned(NamedTuple):
    project: Project
    losses: list[str]  # for the user, such as "3 pipes"; placements go without saying


def prune(project: Project) -> Pruned:
    """Drop every reference to something that is gone."""
    names = Names(project)
    lost: defaultdict[str, set[KeyPath]] = defaultdict(set)

    def keep(reference: Reference) -> str | None:
        if names.resolves(reference):
            return reference.name
        if reference.path[0] not in _NOT_REPORTED:
            noun, row = _lost_row(reference.path)
            lost[noun].add(row)
        return None

    pruned = map_references(project, keep) or project
    pruned = replace(
        pruned,
        modules=tuple(map(_without_short_banks, pruned.modules)),
        layout=_without_empty_modules(pruned.layout),
        alternatives=tuple(map(_without_empty_modules, pruned.alternatives)),
        # A dismissal that has lost a name would stand for another finding.
        dismissed=tuple(each for each in pruned.dismissed if each in project.dismissed),
    )
    return Pruned(pruned, [counted(len(rows), noun) for noun, rows in lost.items()])


def _lost_row(path: KeyPath) -> tuple[str, KeyPath]:
    """What the row that holds a name is called, and the path of that row."""
    depth = 2 if path[0] == "modules" else 0
    key = str(path[depth])
    noun = _NOUNS.get(f"{path[0]}.{key}") or _NOUNS.get(key) or key.removesuffix("s")
    return noun, path if key == "banks" else path[: depth + 2]


def _without_short_banks(module: Module) -> Module:
    banks = tuple(bank for bank in module.banks if len(bank) > 1)
    return module if banks == module.banks else replace(module, banks=banks)


def _without_empty_modules(layout: _Layout) -> _Layout:
    return replace(layout, equipment={key: each for key, each in layout.equipment.items() if each})
