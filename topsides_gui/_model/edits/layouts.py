"""Whole layouts: applying one, keeping one, and merging a run's with edits made meanwhile."""

from dataclasses import replace
from typing import NamedTuple

from topsides_gui._model.edits.basic import EditError, with_assignment, with_placements
from topsides_gui._model.edits.pruning import prune
from topsides_gui._model.project import Alternative, Layout, Project
from topsides_gui._model.queries import placements_of


def with_layout(project: Project, layout: Layout) -> Project:
    """Apply a kept layout, less whatever it names that has since been deleted."""
    return replace(project, layout=prune(replace(project, layout=layout)).project.layout)


def as_alternative(name: str, layout: Layout) -> Alternative:
    return Alternative(name=name, modules=layout.modules, equipment=layout.equipment)


def keep_layout(project: Project, name: str, layout: Layout) -> Project:
    _require_free(project, name)
    return replace(project, alternatives=(*project.alternatives, as_alternative(name, layout)))


def rename_alternative(project: Project, old: str, new: str) -> Project:
    if new != old:
        _require_free(project, new)
    return replace(
        project,
        alternatives=tuple(
            replace(each, name=new) if each.name == old else each for each in project.alternatives
        ),
        baseline=new if project.baseline == old else project.baseline,
    )


def delete_alternative(project: Project, name: str) -> Project:
    return replace(
        project,
        alternatives=tuple(each for each in project.alternatives if each.name != name),
        baseline=None if project.baseline == name else project.baseline,
    )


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
            if _deck_facts(started, module_id) == _deck_facts(now, module_id):
                project = with_placements(project, module_id, placements)
            else:
                left_alone.append(module_id)
    return Merged(project, left_alone)


def same_plan(first: Project, second: Project) -> bool:
    """Whether stage 1 has the same question and the same answer in both."""
    same_answer = first.layout.modules == second.layout.modules
    return same_answer and plan_question(first) == plan_question(second)


def plan_question(project: Project) -> tuple[object, ...]:
    """Everything on which an assignment's figures and validity depend."""
    modules = [
        (each.id, each.weight, each.locked_to, each.allowed_zones, each.decks)
        for each in project.modules
    ]
    rules = project.topsides, project.separations, project.max_tcg
    return project.zones, modules, project.closeness, rules


def moved_modules(before: Layout, after: Layout) -> set[str]:
    return {module for module, _ in before.modules.items() ^ after.modules.items()}


def moved_items(before: Layout, after: Layout, module_id: str) -> set[str]:
    old, new = (each.equipment.get(module_id, {}) for each in (before, after))
    return {item for item, _ in old.items() ^ new.items()}


def _deck_facts(project: Project, module_id: str) -> tuple[object, ...]:
    module = project.module_by_id.get(module_id)
    if module is None:
        return ()
    rules = module.edge_margin, module.spacing, module.keep_out, module.separations
    return module.decks, module.equipment, module.pipes, rules, placements_of(project, module_id)


def _require_free(project: Project, name: str) -> None:
    if not name:
        raise EditError("An alternative needs a name.")
    if any(each.name == name for each in project.alternatives):
        raise EditError(f"There is already an alternative named '{name}'.")
