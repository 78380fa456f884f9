"""Merging what a search found with the edits that were made while it ran."""

from typing import NamedTuple

from topsides_gui._model.edits.basic import with_assignment, with_placements
from topsides_gui._model.project import Layout, Project
from topsides_gui._model.queries import placements_of
from topsides_gui._model.search_inputs import deck_inputs, plan_inputs


class Merged(NamedTuple):
    project: Project
    left_alone: list[str]  # for the user: the parts whose edits won


def merge_layout(started: Project, now: Project, found: Layout) -> Merged:
    """Apply what a search `found` for `started` to each part that has not been edited since."""
    project, left_alone = now, []
    if found.modules != started.layout.modules:
        if same_plan(started, now):
            project = with_assignment(project, found.modules)
        else:
            left_alone.append("the plan")
    for module_id, placements in found.equipment.items():
        if placements != placements_of(started, module_id):
            if _same_decks(started, now, module_id):
                project = with_placements(project, module_id, placements)
            else:
                left_alone.append(module_id)
    return Merged(project, left_alone)


def same_plan(first: Project, second: Project) -> bool:
    """Whether stage 1 has the same question and the same answer in both."""
    same_answer = first.layout.modules == second.layout.modules
    return same_answer and plan_inputs(first) == plan_inputs(second)


def _same_decks(first: Project, second: Project, module_id: str) -> bool:
    same_answer = placements_of(first, module_id) == placements_of(second, module_id)
    return same_answer and deck_inputs(first, module_id) == deck_inputs(second, module_id)
