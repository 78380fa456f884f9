"""Edits to a module's keep-out areas."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from topsides_gui._model.edits.basic import EditError, with_module
from topsides_gui._model.edits.placing import tidy
from topsides_gui._model.project import AreaKind, KeepOut, Project
from topsides_gui._model.queries import decks_of


def with_keep_outs(project: Project, module_id: str, areas: Iterable[KeepOut]) -> Project:
    """Replace the areas that have these ids, and add the rest at the end."""
    module = project.module_by_id[module_id]
    by_id = {area.id: area for area in (*module.keep_out, *areas)}
    return with_module(project, replace(module, keep_out=tuple(by_id.values())))


def keep_out_on_decks(
    project: Project, module_id: str, areas: Collection[str], decks: Collection[int], covered: bool
) -> Project:
    module = project.module_by_id[module_id]
    every, changed = set(range(1, decks_of(module).count + 1)), []
    for area in module.keep_out:
        if area.id in areas:
            before = every if area.decks is None else every.intersection(area.decks)
            after = before.union(decks) if covered else before.difference(decks)
            if not after:
                raise EditError(f"'{area.id}' would be on no deck. Delete it instead.")
            changed.append(replace(area, decks=None if after == every else tuple(sorted(after))))
    return with_keep_outs(project, module_id, changed)


def move_keep_outs(
    project: Project, module_id: str, areas: Collection[str], x: float, y: float
) -> Project:
    chosen = (area for area in project.module_by_id[module_id].keep_out if area.id in areas)
    moved = [replace(area, x=tidy(area.x + x), y=tidy(area.y + y)) for area in chosen]
    return with_keep_outs(project, module_id, moved) if moved else project


def set_keep_out_kind(
    project: Project, module_id: str, areas: Collection[str], kind: AreaKind
) -> Project:
    chosen = (area for area in project.module_by_id[module_id].keep_out if area.id in areas)
    return with_keep_outs(project, module_id, (replace(area, kind=kind) for area in chosen))
