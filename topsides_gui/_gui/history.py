"""Undo and Redo, which say what they did and go to the place."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from topsides_gui._gui.document import Document
from topsides_gui._gui.repair.recent_edits import is_whole_layout
from topsides_gui._gui.selection import Selection
from topsides_gui._gui.workspace import Workspace
from topsides_gui._model.project import Module, Project
from topsides_gui._model.queries import placements_of

Key = TypeVar("Key")

# The fields of a module that the plan shows. The others belong to its decks.
_PLAN_FIELDS = (
    *("name", "system", "notes", "weight"),
    *("locked_to", "allowed_zones", "active", "reactive"),
)


def undo(document: Document, workspace: Workspace) -> None:
    stack = document.undo_stack
    _step(document, workspace, stack.undo, f"Undone: {stack.undoText()}")


def redo(document: Document, workspace: Workspace) -> None:
    stack = document.undo_stack
    _step(document, workspace, stack.redo, f"Redone: {stack.redoText()}")


def _step(document: Document, workspace: Workspace, step: Callable[[], None], text: str) -> None:
    before, index = document.project, document.undo_stack.index()
    step()
    if document.project is not before:
        held = document.selection_at(min(index, document.undo_stack.index()))
        _show_change(document, workspace, before, held)
        document.told.emit(text)


def _show_change(
    document: Document, workspace: Workspace, before: Project, held: Selection
) -> None:
    after, opened = document.project, document.module.id if document.module else ""
    plan, decks = _changes_on_plan(before, after, held), _changes_on_decks(before, after, held)
    plan_changed = bool(plan.zones or plan.modules or plan.landmarks)
    plan_changed |= before.layout.modules != after.layout.modules
    already_shown = opened in decks and workspace.editor is workspace.decks
    if already_shown or (decks and not plan_changed):
        module_id = opened if opened in decks else next(iter(decks))
        document.reveal(decks[module_id], module_id)
        workspace.bring_forward(workspace.decks)
    elif plan_changed or plan.links:
        document.reveal(plan)
    elif pairs := _changed(*({pair[:2]: pair for pair in it.closeness} for it in (before, after))):
        if len(pairs) == 1:
            document.select(Selection(modules=pairs[0]))
        workspace.bring_forward(workspace.matrix)


def _changes_on_plan(before: Project, after: Project, held: Selection) -> Selection:
    def modules(project: Project) -> dict[str, object]:
        return {it.id: [getattr(it, name) for name in _PLAN_FIELDS] for it in project.modules}

    moved = _changed(before.layout.modules, after.layout.modules)
    moved = _worth_selecting(moved, held.modules, len(after.modules))
    return Selection(
        zones=_changed(before.zone_by_id, after.zone_by_id),
        landmarks=_changed(before.landmark_by_id, after.landmark_by_id),
        modules=tuple(dict.fromkeys(moved + _changed(modules(before), modules(after)))),
        links=_new_rows(before.links, after.links),
    )


def _changes_on_decks(before: Project, after: Project, held: Selection) -> dict[str, Selection]:
    """By module. The selection is empty for a change such as the decks' size."""
    changes = {}
    for new in after.modules:
        if (old := before.module_by_id.get(new.id)) is None:
            continue
        moved = _changed(placements_of(before, new.id), placements_of(after, new.id))
        if moved or _without_plan_fields(old) != _without_plan_fields(new):
            moved = _worth_selecting(moved, held.items, len(new.equipment))
            changes[new.id] = Selection(
                items=tuple(dict.fromkeys(moved + _changed(old.item_by_id, new.item_by_id))),
                pipes=_new_rows(old.pipes, new.pipes),
                keep_out=_changed(*({area.id: area for area in it.keep_out} for it in (old, new))),
            )
    return changes


def _worth_selecting(moved: tuple[str, ...], held: Collection[str], count: int) -> tuple[str, ...]:
    """What the user held, not what gave way to it. Nothing, if a whole layout was applied."""
    if by_hand := tuple(each for each in moved if each in held):
        return by_hand
    return () if is_whole_layout(moved, count) else moved


def _without_plan_fields(module: Module) -> Module:
    blank: dict[str, Any] = dict.fromkeys(_PLAN_FIELDS)
    return replace(module, **blank)


def _changed(old: Mapping[Key, object], new: Mapping[Key, object]) -> tuple[Key, ...]:
    """The keys that were added, removed or given another value."""
    return tuple(key for key in {**new, **old} if old.get(key) != new.get(key))


def _new_rows(old: Sequence[object], new: Sequence[object]) -> tuple[int, ...]:
    known = set(old)
    return tuple(row for row, value in enumerate(new) if value not in known)
