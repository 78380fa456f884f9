"""Edits to one module's items. A locked item takes its lock wherever the user puts it."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace

from topsides_gui._model.edits.basic import EditError, fresh_id, with_module, with_placements
from topsides_gui._model.edits.deck_copying import duplicate_on_decks
from topsides_gui._model.edits.first_decks import with_starting_decks
from topsides_gui._model.edits.placing import free_place, level_place, tidy
from topsides_gui._model.edits.pruning import Pruned, prune
from topsides_gui._model.geometry import facing_of, with_facing
from topsides_gui._model.project import Item, Placement, Placements, Project
from topsides_gui._model.queries import decks_of, open_facings, placements_of
from topsides_gui._model.wording import listed


def give_decks(project: Project, module_id: str) -> Project:
    """With usual margins and spacing, unless the module has its own."""
    return with_module(project, with_starting_decks(project, project.module_by_id[module_id]))


def remove_decks(project: Project, module_id: str) -> Project:
    module = project.module_by_id[module_id]
    if module.equipment:
        raise EditError(f"{module_id} has equipment, which needs its decks.")
    return with_module(project, replace(module, decks=None, keep_out=()))


def place_items(project: Project, module_id: str, places: Placements) -> Project:
    module = project.module_by_id[module_id]
    if any(module.item_by_id[item].locked_at for item in places):
        equipment = tuple(
            replace(item, locked_at=places[item.id])
            if item.locked_at and item.id in places
            else item
            for item in module.equipment
        )
        project = with_module(project, replace(module, equipment=equipment))
    return with_placements(project, module_id, {**placements_of(project, module_id), **places})


def place_where_free(
    project: Project,
    module_id: str,
    items: Iterable[str],
    first_deck: int = 1,
    progress: Callable[[int, int], object] = lambda done, total: None,
) -> Project:
    """Find room for each item: the locked first, and then the largest."""
    module = project.module_by_id[module_id]
    placements = dict(placements_of(project, module_id))
    waiting = [module.item_by_id[item] for item in items if item not in placements]
    waiting.sort(key=lambda item: (not item.locked_at, -item.length * item.width))
    for done, item in enumerate(waiting):
        progress(done, len(waiting))
        placements[item.id] = free_place(module, placements, item, first_deck)
    return with_placements(project, module_id, placements)


def unplace_items(project: Project, module_id: str, items: Collection[str]) -> Project:
    project = lock_items(project, module_id, items, locked=False)
    kept = {item: at for item, at in placements_of(project, module_id).items() if item not in items}
    return with_placements(project, module_id, kept)


def move_items(
    project: Project,
    module_id: str,
    items: Iterable[str],
    x: float = 0.0,
    y: float = 0.0,
    decks: int = 0,
) -> Project:
    """By `x`, `y` and up by `decks`, as far as there are decks for all of them."""
    count, places = decks_of(project.module_by_id[module_id]).count, _of(project, module_id, items)
    if not places:
        return project
    levels = {item: min(at.deck, count) for item, at in places.items()}
    decks = max(1 - min(levels.values()), min(decks, count - max(levels.values())))
    moved = {
        item: replace(at, deck=levels[item] + decks, x=tidy(at.x + x), y=tidy(at.y + y))
        for item, at in places.items()
    }
    return place_items(project, module_id, moved)


def rotate_items(project: Project, module_id: str, items: Iterable[str]) -> Project:
    """Each turns anticlockwise about its own centre, to the next facing that it may have."""
    return _turn(project, module_id, items, (1, 2, 3), "rotated or reversed")


def reverse_items(project: Project, module_id: str, items: Iterable[str]) -> Project:
    """Each that may be reversed turns half round."""
    return _turn(project, module_id, items, (2,), "reversed")


def allowed_facings(item: Item) -> list[int]:
    """For an edit, which takes the item's lock along."""
    return open_facings(replace(item, locked_at=None))


def lock_items(project: Project, module_id: str, items: Collection[str], locked: bool) -> Project:
    module = project.module_by_id[module_id]
    places = placements_of(project, module_id) if locked else {}
    equipment = tuple(
        replace(item, locked_at=places.get(item.id, item.locked_at if locked else None))
        if item.id in items
        else item
        for item in module.equipment
    )
    return with_module(project, replace(module, equipment=equipment))


def add_item(
    project: Project, module_id: str, at: Placement, length: float, width: float
) -> Project:
    """The new item is the module's last."""
    module = project.module_by_id[module_id]
    item = Item(id=fresh_id("E-101", module.item_by_id), length=length, width=width)
    project = with_module(project, replace(module, equipment=(*module.equipment, item)))
    return place_items(project, module_id, {item.id: at})


def duplicate_items(project: Project, module_id: str, items: Collection[str]) -> Project:
    """Unlocked copies at the end of the list, with their rules, where there is room."""
    return duplicate_on_decks(project, module_id, items).project


def set_service(project: Project, module_id: str, item_id: str, side: str, depth: float) -> Project:
    """`side` is a field of `Service`."""
    module = project.module_by_id[module_id]
    equipment = tuple(
        replace(item, service=replace(item.service, **{side: depth}))
        if item.id == item_id
        else item
        for item in module.equipment
    )
    return with_module(project, replace(module, equipment=equipment))


def make_bank(project: Project, module_id: str, items: Collection[str]) -> Project:
    """The items leave any bank that they were in. Nothing moves."""
    if len(items) < 2:
        raise EditError("A bank takes two items or more.")
    module = unbank(project, module_id, items).module_by_id[module_id]
    bank = tuple(item for item in module.item_by_id if item in items)
    return with_module(project, replace(module, banks=(*module.banks, bank)))


def line_up(project: Project, module_id: str, items: Collection[str]) -> Project:
    """Bring the items level with a locked one, or else the first. One with no room there stays."""
    module, places = project.module_by_id[module_id], dict(placements_of(project, module_id))
    chosen = [module.item_by_id[item] for item in items if item in places]
    chosen.sort(key=lambda item: item.locked_at is None)
    for item in chosen[1:]:
        if item.locked_at is None:
            others = {other: at for other, at in places.items() if other != item.id}
            place = level_place(module, others, item, places[chosen[0].id], places[item.id])
            places[item.id] = place or places[item.id]
    return with_placements(project, module_id, places)


def unbank(project: Project, module_id: str, items: Collection[str]) -> Project:
    """A bank that is left with one item is dropped."""
    module = project.module_by_id[module_id]
    rests = (tuple(item for item in bank if item not in items) for bank in module.banks)
    return with_module(project, replace(module, banks=tuple(it for it in rests if len(it) > 1)))


def delete_from_decks(
    project: Project,
    module_id: str,
    *,
    items: Collection[str] = (),
    pipes: Collection[int] = (),
    keep_out: Collection[str] = (),
) -> Pruned:
    module = project.module_by_id[module_id]
    module = replace(
        module,
        equipment=tuple(item for item in module.equipment if item.id not in items),
        pipes=tuple(pipe for row, pipe in enumerate(module.pipes) if row not in pipes),
        keep_out=tuple(area for area in module.keep_out if area.id not in keep_out),
    )
    return prune(with_module(project, module))


def _of(project: Project, module_id: str, items: Iterable[str]) -> Placements:
    placements = placements_of(project, module_id)
    return {item: placements[item] for item in items if item in placements}


def _turn(
    project: Project, module_id: str, items: Iterable[str], quarters: Collection[int], verb: str
) -> Project:
    module, places, turned = project.module_by_id[module_id], _of(project, module_id, items), {}
    for item, at in places.items():
        allowed = allowed_facings(module.item_by_id[item])
        facings = ((facing_of(at) + turn) % 4 for turn in quarters)
        if choices := [facing for facing in facings if facing in allowed]:
            turned[item] = with_facing(at, choices[0])
    if places and not turned:
        raise EditError(f"{listed(places)} may not be {verb}. Change that in Properties.")
    return place_items(project, module_id, turned)
