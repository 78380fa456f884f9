"""Whole layouts: applying one, and comparing two."""

from dataclasses import replace

from topsides_gui._model.edits.pruning import prune
from topsides_gui._model.project import Layout, Project


def with_layout(project: Project, layout: Layout) -> Project:
    """Apply a kept layout, less whatever it names that has since been deleted."""
    return replace(project, layout=prune(replace(project, layout=layout)).project.layout)


def moved_modules(before: Layout, after: Layout) -> set[str]:
    return {module for module, _ in before.modules.items() ^ after.modules.items()}


def moved_items(before: Layout, after: Layout, module_id: str) -> set[str]:
    old, new = (each.equipment.get(module_id, {}) for each in (before, after))
    return {item for item, _ in old.items() ^ new.items()}
