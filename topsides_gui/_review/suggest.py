"""Suggest Rules: the usual rules for a whole module, from its items' types, tags and names."""

from collections.abc import Iterable
from typing import NamedTuple

from topsides_gui._model.project import Project
from topsides_gui._review import balance, case_data, escape, maintenance, pump_suction, spares
from topsides_gui._review.finding import Suggestion
from topsides_gui._review.practice import USUAL, Practice
from topsides_gui._verify.impossible_equipment import why_no_placement
from topsides_gui._verify.links import why_links_cannot_hold

# In the order of need: where two rules cannot both hold, the earlier is offered.
_TOPICS = (case_data, escape, pump_suction, maintenance, spares, balance)


class Offer(NamedTuple):
    suggestion: Suggestion
    conflict: str = ""  # why it cannot hold beside the case and the offers before it


def suggest_rules(project: Project, module_id: str, practice: Practice = USUAL) -> list[Offer]:
    module = project.module_by_id[module_id]
    wanted = [each for topic in _TOPICS for each in topic.suggestions(project, module, practice)]
    if conflicts(project, module_id):  # impossible already, so no suggestion is to blame
        return [Offer(each) for each in wanted]
    return _offers(project, module_id, wanted)[1]


def apply_rules(project: Project, suggestions: Iterable[Suggestion]) -> Project:
    for suggestion in suggestions:
        project = suggestion.apply(project)
    return project


def conflicts(project: Project, module_id: str) -> list[str]:
    """What provably cannot hold. The search may still find no layout where this is empty."""
    found = why_no_placement(project.module_by_id[module_id]) or why_links_cannot_hold(project)
    return [each.message for each in found]


def _offers(
    project: Project, module_id: str, wanted: list[Suggestion]
) -> tuple[Project, list[Offer]]:
    """Halve the list until each conflict is found, since a proof for each rule would be slow."""
    with_all = apply_rules(project, wanted)
    if not (found := conflicts(with_all, module_id)):
        return with_all, [Offer(each) for each in wanted]
    if len(wanted) == 1:
        return project, [Offer(wanted[0], found[0])]
    project, first = _offers(project, module_id, wanted[: len(wanted) // 2])
    project, second = _offers(project, module_id, wanted[len(wanted) // 2 :])
    return project, first + second
