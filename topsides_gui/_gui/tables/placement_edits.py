"""Moving and locking a module or an item from its row, as a drag on a canvas would."""

from topsides_gui._gui.tables.specs import Position
from topsides_gui._model.edits.basic import EditError
from topsides_gui._model.edits.equipment import lock_items, place_items, unplace_items
from topsides_gui._model.edits.modules import lock_modules, move_module, unplace_modules
from topsides_gui._model.project import Placement, Project
from topsides_gui._model.queries import decks_of
from topsides_gui._model.wording import counted, suggestion


def set_module_position(
    project: Project, module_id: str, now: Position, wanted: Position
) -> Project:
    if wanted.zone != now.zone:
        if wanted.zone is None:
            return unplace_modules(project, [module_id])
        if wanted.zone not in project.zone_by_id:
            hint = suggestion(wanted.zone, project.zone_by_id) or "."
            raise EditError(f"There is no zone '{wanted.zone}'{hint}")
        project = move_module(project, module_id, wanted.zone)
    if wanted.locked == now.locked:
        return project
    return lock_modules(project, [module_id], wanted.locked)


def set_item_position(
    project: Project, module_id: str, item_id: str, now: Position, wanted: Position
) -> Project:
    """Any one of its deck, x and y puts an item on the decks, and emptying one takes it off."""
    decks = decks_of(project.module_by_id[module_id])
    if wanted.deck != now.deck and (wanted.deck or 0) > decks.count:
        raise EditError(f"{module_id} has only {counted(decks.count, 'deck')}.")
    given = [value is not None for value in (wanted.deck, wanted.x, wanted.y)]
    if now.deck is None and not any(given):
        raise EditError(f"Give {item_id} a deck first.")
    if now.deck is not None and not all(given):
        return unplace_items(project, module_id, [item_id])
    at = Placement(
        deck=wanted.deck or 1,
        x=decks.length / 2 if wanted.x is None else wanted.x,
        y=decks.width / 2 if wanted.y is None else wanted.y,
        rotated=wanted.rotated,
        reversed=wanted.reversed,
    )
    project = place_items(project, module_id, {item_id: at})
    if wanted.locked == now.locked:
        return project
    return lock_items(project, module_id, [item_id], wanted.locked)
