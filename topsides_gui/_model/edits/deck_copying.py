"""Copying items and keep-out areas within a module, to another module or to another project.

What is copied is itself a project, of one module, so it is written and checked as any file is.
"""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from topsides_gui._model.annotations import Kind
from topsides_gui._model.edits.basic import fresh_id, with_module, with_placements
from topsides_gui._model.edits.copying import with_rules_copied
from topsides_gui._model.edits.first_decks import with_starting_decks
from topsides_gui._model.edits.placing import (
    Offset,
    area_rectangle,
    enclosing,
    free_offset,
    free_place,
    item_rectangle,
    shifted,
    tidy,
)
from topsides_gui._model.edits.pruning import prune
from topsides_gui._model.edits.renaming import renamed
from topsides_gui._model.project import (
    Item,
    KeepOut,
    Layout,
    Module,
    Placement,
    Placements,
    Project,
)
from topsides_gui._model.queries import decks_of, open_decks, placements_of

_ASIDE = 1.0  # metres by which a copy is moved, so that it does not hide its original


class Pasted(NamedTuple):
    project: Project
    items: tuple[str, ...]  # the ids that the copies got
    keep_out: tuple[str, ...]


def copy_from_decks(
    project: Project, module_id: str, items: Collection[str], keep_out: Collection[str] = ()
) -> Project:
    """The items, unlocked, with their places and the pipes, banks and distances among them."""
    module = project.module_by_id[module_id]
    part = Module(
        id=module.id,
        decks=module.decks,
        equipment=tuple(replace(it, locked_at=None) for it in module.equipment if it.id in items),
        banks=module.banks,
        pipes=module.pipes,
        keep_out=tuple(area for area in module.keep_out if area.id in keep_out),
        separations=module.separations,
    )
    layout = Layout(equipment={module_id: placements_of(project, module_id)})
    return prune(Project(modules=(part,), layout=layout)).project


def without_copied_rules(project: Project, copied: Project) -> Project:
    """For a cut: what deleting the items takes from this project is not on the clipboard."""
    (part,) = copied.modules
    module, ids = project.module_by_id[part.id], part.item_by_id.keys()
    rest = replace(
        module,
        banks=tuple(bank for bank in module.banks if bank not in part.banks),
        pipes=tuple(pipe for pipe in module.pipes if not {pipe.source, pipe.target} <= ids),
        separations=tuple(row for row in module.separations if row not in part.separations),
    )
    return with_module(project, rest)


def paste_on_decks(
    project: Project, module_id: str, copied: Project, at: Placement | None = None
) -> Pasted:
    """An id that is taken gets the next in its series.

    The copies keep their arrangement, centred on `at` if they have room there, or else where they
    stood, or else in the first free place. If they fit nowhere together, each finds its own place.
    """
    module = with_starting_decks(project, project.module_by_id[module_id])
    copied = renamed(copied, Kind.ITEM, free_ids(copied.modules[0].item_by_id, module.item_by_id))
    (part,), line_ids = copied.modules, {pipe.id for pipe in module.pipes}
    pipes = (replace(pipe, id=None) if pipe.id in line_ids else pipe for pipe in part.pipes)
    module = replace(
        module,
        banks=(*module.banks, *part.banks),
        pipes=(*module.pipes, *pipes),
        separations=tuple(dict.fromkeys([*module.separations, *part.separations])),
    )
    return _add_copies(project, module, copied, at)


def duplicate_on_decks(
    project: Project, module_id: str, items: Collection[str], keep_out: Collection[str] = ()
) -> Pasted:
    """As copying and pasting, but a copy also keeps its safety distances to the other items."""
    module = project.module_by_id[module_id]
    copied = copy_from_decks(project, module_id, items, keep_out)
    new_ids = free_ids(copied.modules[0].item_by_id, module.item_by_id)
    module = with_rules_copied(module, Kind.ITEM, new_ids)
    return _add_copies(project, module, renamed(copied, Kind.ITEM, new_ids), None)


def free_ids(wanted: Collection[str], taken: Collection[str]) -> dict[str, str]:
    """A new id for each of `wanted` that is taken."""
    used, new_ids = {*wanted, *taken}, {}
    for old in wanted:
        if old in taken:
            new_ids[old] = fresh_id(old, used)
            used.add(new_ids[old])
    return new_ids


def _add_copies(project: Project, module: Module, copied: Project, at: Placement | None) -> Pasted:
    """`module` already has the rules of the copies, so that their places respect them."""
    (part,), count = copied.modules, decks_of(module).count
    items = (_within_decks(item, count) for item in part.equipment)
    module = replace(module, equipment=(*module.equipment, *items))
    standing, group = placements_of(project, module.id), placements_of(copied, part.id)
    wanted = [(0.0, 0.0)] if at is None else [_offset_to(at, part, group), (0.0, 0.0)]
    places, offset = _places(module, standing, group, wanted, at.deck if at else None)
    areas = _pasted_areas(module, part.keep_out, offset, None if group else at)
    module = replace(module, keep_out=(*module.keep_out, *areas))
    project = with_placements(with_module(project, module), module.id, {**standing, **places})
    return Pasted(project, tuple(part.item_by_id), tuple(area.id for area in areas))


def _within_decks(item: Item, count: int) -> Item:
    if item.allowed_decks is None:
        return item
    return replace(item, allowed_decks=tuple({min(deck, count): 0 for deck in item.allowed_decks}))


def _offset_to(at: Placement, part: Module, group: Placements) -> Offset:
    rectangles = [item_rectangle(part.item_by_id[item], each) for item, each in group.items()]
    rectangles += map(area_rectangle, part.keep_out)
    x, y = enclosing(rectangles).centre if rectangles else (at.x, at.y)
    return at.x - x, at.y - y


def _places(
    module: Module, standing: Placements, group: Placements, wanted: list[Offset], deck: int | None
) -> tuple[Mapping[str, Placement], Offset]:
    """The group's new places, from `deck` upward if it can, and how far it has moved."""
    if not group:
        return {}, wanted[0]
    decks, lowest = decks_of(module), min(at.deck for at in group.values())
    first = deck or lowest
    for base in sorted(range(1, decks.count + 1), key=lambda each: abs(each - first)):
        lifted = {item: replace(at, deck=at.deck + base - lowest) for item, at in group.items()}
        allowed = (at.deck in open_decks(module.item_by_id[it], decks) for it, at in lifted.items())
        if all(allowed) and (offset := free_offset(module, standing, lifted, wanted)):
            return {item: shifted(at, offset) for item, at in lifted.items()}, offset
    places = dict(standing)
    for item, at in group.items():
        place = free_place(module, places, module.item_by_id[item], at.deck)
        places[item] = shifted(place, (_ASIDE, 0.0)) if place in places.values() else place
    return places, wanted[0]


def _pasted_areas(
    module: Module, areas: Iterable[KeepOut], offset: Offset, at: Placement | None
) -> list[KeepOut]:
    """An area of a single deck goes to the deck of `at`."""
    count, pasted = decks_of(module).count, list(module.keep_out)
    for area in areas:
        decks = area.decks and tuple({min(deck, count): 0 for deck in area.decks})
        if at and decks and len(decks) == 1:
            decks = (at.deck,)
        x, y = tidy(area.x + offset[0]), tidy(area.y + offset[1])
        if any((x, y, decks) == (other.x, other.y, other.decks) for other in pasted):
            x, y = tidy(x + _ASIDE), tidy(y + _ASIDE)
        new_id = fresh_id(area.id, {other.id for other in pasted})
        pasted.append(replace(area, id=new_id, x=x, y=y, decks=decks))
    return pasted[len(module.keep_out) :]
