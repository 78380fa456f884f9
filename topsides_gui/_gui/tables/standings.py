"""Moving and locking a module or an item from its row. A lock goes where its owner is put."""

from dataclasses import replace

from topsides_gui._gui.tables.specs import Standing
from topsides_gui._model.edits.basic import EditError, with_assignment, with_module, with_placements
from topsides_gui._model.project import Item, Module, Placement, Project
from topsides_gui._model.queries import decks_of, placements_of
from topsides_gui._model.wording import counted, suggestion


def stand_module(project: Project, module: Module, now: Standing, wanted: Standing) -> Project:
    """A module that is in the way swaps places, unless it is locked."""
    zone, assignment = wanted.zone, dict(project.layout.modules)
    left = assignment.pop(module.id, None)
    if zone is None and wanted.locked and not now.locked:
        raise EditError(f"Give {module.id} a zone before locking it.")
    if zone is not None:
        if zone not in project.zone_by_id:
            hint = suggestion(zone, project.zone_by_id) or "."
            raise EditError(f"There is no zone '{zone}'{hint}")
        for other in project.modules if zone != now.zone else ():
            if other.locked_to == zone:
                raise EditError(f"{other.id} is locked to {zone}. Unlock or move it first.")
            if assignment.get(other.id) == zone:
                del assignment[other.id]
                assignment |= {other.id: left} if left else {}
        assignment[module.id] = zone
    lock = zone if wanted.locked else None
    return with_module(with_assignment(project, assignment), replace(module, locked_to=lock))


def stand_item(
    project: Project, module_id: str, item: Item, now: Standing, wanted: Standing
) -> Project:
    """Emptying its deck or a coordinate takes an item off the decks."""
    module, placements = project.module_by_id[module_id], dict(placements_of(project, module_id))
    decks, at = decks_of(module), None
    if wanted.deck != now.deck and (wanted.deck or 0) > decks.count:
        raise EditError(f"{module_id} has only {counted(decks.count, 'deck')}.")
    given = [value is not None for value in (wanted.deck, wanted.x, wanted.y)]
    if all(given) or (any(given) and now.deck is None):
        at = placements[item.id] = Placement(
            deck=wanted.deck or 1,
            x=decks.length / 2 if wanted.x is None else wanted.x,
            y=decks.width / 2 if wanted.y is None else wanted.y,
            rotated=wanted.rotated,
        )
    elif now.deck is None:
        raise EditError(f"Give {item.id} a deck first.")
    else:
        placements.pop(item.id, None)
    if (lock := at if wanted.locked else None) != item.locked_at:
        items = (replace(item, locked_at=lock) if e.id == item.id else e for e in module.equipment)
        project = with_module(project, replace(module, equipment=tuple(items)))
    return with_placements(project, module_id, placements)
