"""Renaming an id, with every reference to it carried along."""

from collections.abc import Collection, Container, Mapping
from dataclasses import replace
from typing import TypeVar

from topsides_gui._model.annotations import Kind
from topsides_gui._model.edits.basic import EditError, with_module
from topsides_gui._model.project import Layout, Project
from topsides_gui._model.references import Reference, map_references

_Value = TypeVar("_Value")


def rename_zone(project: Project, old: str, new: str) -> Project:
    _require_free(old, new, {"a zone": project.zone_by_id})
    return renamed(project, Kind.ZONE, {old: new})


def rename_module(project: Project, old: str, new: str) -> Project:
    _require_free(old, new, _on_the_plan(project))
    return renamed(project, Kind.MODULE, {old: new})


def rename_landmark(project: Project, old: str, new: str) -> Project:
    _require_free(old, new, _on_the_plan(project))
    return renamed(project, Kind.LANDMARK, {old: new})


def rename_item(project: Project, module_id: str, old: str, new: str) -> Project:
    module = project.module_by_id[module_id]
    _require_free(old, new, {f"an item of {module_id}": module.item_by_id})
    project = renamed(project, Kind.ITEM, {old: new}, module_id)
    if any(item.type == old for item in module.equipment):
        # The old name still means a type, and those items keep their safety distances.
        changed = project.module_by_id[module_id]
        separations = tuple(dict.fromkeys([*module.separations, *changed.separations]))
        return with_module(project, replace(changed, separations=separations))
    return project


def renamed(
    value: _Value, kind: Kind, names: Mapping[str, str], module_id: str | None = None
) -> _Value:
    """A project, or a record from it, with new `names`. Items are those of the given module."""

    def rename(reference: Reference) -> str:
        is_meant = kind in reference.kinds and module_id in (None, reference.module)
        return names.get(reference.name, reference.name) if is_meant else reference.name

    return map_references(value, rename, module_id) or value


def renames(before: Collection[str], after: Collection[str]) -> dict[str, str]:
    """The ids that an edit, or its undoing, has replaced in their rows."""
    rows = zip(before, after, strict=True) if len(before) == len(after) else ()
    return {old: new for old, new in rows if old not in after and new not in before}


def carried_over(layout: Layout, before: Project, after: Project) -> Layout:
    """A layout that is kept outside the project, with the renames between the two followed."""
    changes: list[tuple[Kind, Collection[str], Collection[str], str | None]] = [
        (Kind.MODULE, before.module_by_id, after.module_by_id, None),
        (Kind.ZONE, before.zone_by_id, after.zone_by_id, None),
    ]
    for old in before.modules:
        if (new := after.module_by_id.get(old.id, old)) is not old:
            changes.append((Kind.ITEM, old.item_by_id, new.item_by_id, old.id))
    for kind, old_ids, new_ids, module_id in changes:
        if names := renames(old_ids, new_ids):
            layout = renamed(layout, kind, names, module_id)
    return layout


def _on_the_plan(project: Project) -> dict[str, Container[str]]:
    return {"a module": project.module_by_id, "a landmark": project.landmark_by_id}


def _require_free(old: str, new: str, taken: Mapping[str, Container[str]]) -> None:
    if not new:
        raise EditError("An id cannot be empty.")
    for owner, ids in taken.items():
        if new != old and new in ids:
            raise EditError(f"'{new}' is already the id of {owner}.")
