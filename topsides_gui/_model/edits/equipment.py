"""Edits to one module's decks. A locked item takes its lock wherever the user puts it."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from topsides_gui._model.edits.basic import EditError, fresh_id, with_module, with_placements
from topsides_gui._model.edits.first_decks import with_starting_decks
from topsides_gui._model.edits.placing import free_place, tidy
from topsides_gui._model.edits.pruning import Pruned, prune
from topsides_gui._model.geometry import extent
from topsides_gui._model.project import (
    Item,
    KeepOut,
    Pipe,
    Placement,
    Placements,
    Project,
)
from topsides_gui._model.queries import decks_of, placements_of

_FIRST_RATE = 100.0  # a pipe that costs nothing would not pull its ends together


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
    project: Project, module_id: str, items: Iterable[str], first_deck: int = 1
) -> Project:
    """Find room for each item: the locked first, and then the largest."""
    module = project.module_by_id[module_id]
    placements = dict(placements_of(project, module_id))
    waiting = [module.item_by_id[item] for item in items if item not in placements]
    for item in sorted(waiting, key=lambda item: (not item.locked_at, -item.length * item.width)):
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
        item: Placement(
            deck=levels[item] + decks, x=tidy(at.x + x), y=tidy(at.y + y), rotated=at.rotated
        )
        for item, at in places.items()
    }
    return place_items(project, module_id, moved)


def rotate_items(project: Project, module_id: str, items: Iterable[str]) -> Project:
    """Each about its own centre."""
    places = _of(project, module_id, items).items()
    turned = {item: replace(at, rotated=not at.rotated) for item, at in places}
    return place_items(project, module_id, turned)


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
    """Unlocked copies at the end of the list, with the pipes among them, where there is room."""
    module, places = project.module_by_id[module_id], _of(project, module_id, items)
    taken, copies = set(module.item_by_id), {}
    for item in module.equipment:
        if item.id in items:
            copies[item.id] = replace(item, id=fresh_id(item.id, taken), locked_at=None)
            taken.add(copies[item.id].id)
    pipes = [
        replace(pipe, id=None, source=copies[pipe.source].id, target=copies[pipe.target].id)
        for pipe in module.pipes
        if pipe.source in copies and pipe.target in copies
    ]
    module = replace(
        module, equipment=(*module.equipment, *copies.values()), pipes=(*module.pipes, *pipes)
    )
    placements = dict(placements_of(project, module_id))
    for original, at in places.items():
        copy = copies[original]
        place = free_place(module, placements, copy, at.deck)
        if place == at:  # no room anywhere, and it must not hide behind its original
            place = replace(at, x=tidy(at.x + extent(copy, at.rotated)[0] / 2))
        placements[copy.id] = place
    return with_placements(with_module(project, module), module_id, placements)


def add_pipe(project: Project, module_id: str, source: str, target: str) -> Project:
    """The new pipe is the module's last, with the rates of the one before it."""
    if source == target:
        raise EditError("A pipe joins two different items.")
    module = project.module_by_id[module_id]
    last = module.pipes[-1] if module.pipes else Pipe(source="", target="", connection=_FIRST_RATE)
    pipe = Pipe(
        source=source,
        target=target,
        connection=last.connection,
        horizontal=last.horizontal,
        vertical=last.vertical,
    )
    return with_module(project, replace(module, pipes=(*module.pipes, pipe)))


def reverse_pipes(project: Project, module_id: str, rows: Collection[int]) -> Project:
    module = project.module_by_id[module_id]
    pipes = tuple(
        replace(
            pipe,
            source=pipe.target,
            target=pipe.source,
            from_height=pipe.to_height,
            to_height=pipe.from_height,
        )
        if row in rows
        else pipe
        for row, pipe in enumerate(module.pipes)
    )
    return with_module(project, replace(module, pipes=pipes))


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
