"""Whole layouts: applying one, and comparing two."""

from dataclasses import replace

from topsides_gui._model.edits.alternatives import as_alternative as as_alternative
from topsides_gui._model.edits.alternatives import delete_alternative as delete_alternative
from topsides_gui._model.edits.alternatives import keep_layout as keep_layout
from topsides_gui._model.edits.alternatives import rename_alternative as rename_alternative
from topsides_gui._model.edits.pruning import prune
from topsides_gui._model.edits.search_results import merge_layout as merge_layout
from topsides_gui._model.edits.search_results import same_plan as same_plan
from topsides_gui._model.project import Layout, Project
from topsides_gui._model.search_inputs import plan_inputs

plan_question = plan_inputs


def with_layout(project: Project, layout: Layout) -> Project:
    """Apply a kept layout, less whatever it names that has since been deleted."""
    return replace(project, layout=prune(replace(project, layout=layout)).project.layout)


def moved_modules(before: Layout, after: Layout) -> set[str]:
    return {module for module, _ in before.modules.items() ^ after.modules.items()}


def moved_items(before: Layout, after: Layout, module_id: str) -> set[str]:
    old, new = (each.equipment.get(module_id, {}) for each in (before, after))
    return {item for item, _ in old.items() ^ new.items()}
