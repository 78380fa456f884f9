"""Duty and standby items, such as P-101A and P-101B, belong side by side."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import shapely

from topsides_gui._model.project import Module, Project
from topsides_gui._model.queries import placements_of
from topsides_gui._model.wording import listed, metres
from topsides_gui._review.finding import Finding, Suggestion, module_rule
from topsides_gui._review.practice import Practice
from topsides_gui._verify.banks import bank_fault
from topsides_gui._verify.placed_items import PlacedItems

_SPARE_TAG = re.compile(r"(.*\d)[-_ /]?[A-Za-z]")
_WIDEST_GAP = 4.0  # leaves room for a walkway between two spares


def findings(project: Project, module: Module) -> Iterator[Finding]:
    places = placements_of(project, module.id)
    for group in _spares(module):
        if places.keys() >= set(group) and (fault := _fault(module, project, group)):
            rule = _rule(module, group)
            # A bank keeps its items level but not near, so no rule is left to add.
            advice = "" if rule else " Drag them together."
            subject = "look like spares" if rule else "are in a bank"
            yield Finding(
                kind="spares_apart",
                module=module.id,
                ids=group,
                message=f"{listed(group)} {subject}, but {fault}.{advice}",
                fix=rule,
            )


def suggestions(project: Project, module: Module, practice: Practice) -> Iterator[Suggestion]:
    return (rule for group in _spares(module) if (rule := _rule(module, group)))


def _spares(module: Module) -> list[tuple[str, ...]]:
    """Items of one size whose tags differ only in a last letter."""
    groups = defaultdict(list)
    for item in module.equipment:
        if tag := _SPARE_TAG.fullmatch(item.id):
            groups[tag[1], item.length, item.width].append(item.id)
    return [tuple(group) for group in groups.values() if len(group) > 1]


def _fault(module: Module, project: Project, group: tuple[str, ...]) -> str | None:
    places = {item: placements_of(project, module.id)[item] for item in group}
    if fault := bank_fault(list(places.values())):
        return fault[1]
    shapes = sorted(PlacedItems(module, places).shapes, key=lambda shape: shape.bounds)
    gap = float(shapely.distance(shapes[:-1], shapes[1:]).max())
    return f"are {metres(round(gap, 1))} apart" if gap > _WIDEST_GAP else None


def _rule(module: Module, group: tuple[str, ...]) -> Suggestion | None:
    if any(item in bank for bank in module.banks for item in group):
        return None
    text = f"{listed(group)}: side by side, as a bank"
    return module_rule(text, module.id, lambda now: replace(now, banks=(*now.banks, group)))
