"""Proofs, made without searching, that a module's equipment has no valid layout."""

from collections.abc import Iterator
from dataclasses import replace

import shapely

from topsides_gui._model.geometry import decks_taken, extent
from topsides_gui._model.project import Item, Module
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import covers_deck, decks_of, open_decks
from topsides_gui._model.wording import listed, metres, number
from topsides_gui._verify.equipment import verify_placed_items
from topsides_gui._verify.footprints import grown, outlines
from topsides_gui._verify.violation import Violation


def why_no_placement(module: Module) -> list[Violation]:
    """An empty list proves nothing: the search may still find no valid layout."""
    if not module.equipment:
        return []
    locks = {item.id: item.locked_at for item in module.equipment if item.locked_at}
    found = [
        replace(each, message=f"The locks cannot hold: {each.message}")
        for each in verify_placed_items(module, locks)
    ]
    found += [
        Violation(rule="no_open_deck", module=module.id, items=(item.id,), message=reason)
        for item in module.equipment
        if item.id not in locks and (reason := _why_no_deck(module, item))
    ]
    return found or list(_overfull(module))[:1]


def _room(module: Module) -> tuple[float, float]:
    decks, margin = decks_of(module), module.edge_margin
    return decks.length - 2 * margin.x, decks.width - 2 * margin.y


def _extents(item: Item) -> list[tuple[float, float]]:
    return [extent(item, rotated) for rotated in (False, item.rotatable)]


def _why_no_deck(module: Module, item: Item) -> str | None:
    decks, (room_x, room_y) = decks_of(module), _room(module)
    subject = f"{item.id} ({number(item.length, 3)} × {metres(item.width)}) fits no deck"
    standing = open_decks(item, decks)
    if not standing:
        allowed = listed(item.allowed_decks or ())
        return f"{subject}: the top deck is {decks.count}, and its allowed decks are {allowed}."
    fitting = [
        (length, width)
        for length, width in _extents(item)
        if length <= room_x + 2 * TOLERANCE and width <= room_y + 2 * TOLERANCE
    ]
    if not fitting:
        room = f"{number(max(room_x, 0), 3)} × {metres(max(room_y, 0))}"
        turning = "" if item.rotatable else ", and it may not be rotated"
        return f"{subject}: there is {room} inside the edge margins{turning}."
    if not module.keep_out or any(
        _has_clear_spot(module, decks_taken(item, deck, decks), *size)
        for deck in standing
        for size in fitting
    ):
        return None
    return f"{subject}: {listed(area.id for area in module.keep_out)} leave no gap large enough."


def _has_clear_spot(module: Module, taken: range, length: float, width: float) -> bool:
    """Whether any centre remains once the keep-out areas are grown by half the item."""
    decks, margin = decks_of(module), module.edge_margin
    half_x, half_y = length / 2 - 2 * TOLERANCE, width / 2 - 2 * TOLERANCE
    inset_x, inset_y = margin.x + half_x, margin.y + half_y
    centres = shapely.box(inset_x, inset_y, decks.length - inset_x, decks.width - inset_y)
    areas = (area for area in module.keep_out if any(covers_deck(area, deck) for deck in taken))
    return not shapely.union_all(grown(outlines(areas), half_x, half_y)).covers(centres)


def _overfull(module: Module) -> Iterator[Violation]:
    """Compare areas on all the decks, and on each set of decks to which items are held."""
    decks, spacing = decks_of(module), module.spacing
    room_x, room_y = _room(module)
    standing = {item.id: tuple(open_decks(item, decks)) for item in module.equipment}
    for group in dict.fromkeys([tuple(range(1, decks.count + 1)), *standing.values()]):
        layers = {
            item: min(
                sum(taken in group for taken in decks_taken(item, deck, decks))
                for deck in standing[item.id]
            )
            for item in module.equipment
        }
        bare = sum(count * item.length * item.width for item, count in layers.items())
        # Items grown by the spacing cannot overlap either, on a deck grown by as much.
        spaced = sum(
            count * min((x + spacing.x) * (y + spacing.y) for x, y in _extents(item))
            for item, count in layers.items()
        )
        comparisons = (
            ("", bare, sum(_clear_area(module, deck) for deck in group)),
            (
                " with their spacing",
                spaced,
                len(group) * (room_x + spacing.x) * (room_y + spacing.y),
            ),
        )
        items = tuple(item.id for item, count in layers.items() if count)
        slack = 4 * TOLERANCE * (room_x + room_y) * sum(layers.values())
        where = f"deck {group[0]} has" if len(group) == 1 else f"decks {listed(group)} have"
        for basis, needed, available in comparisons:
            if needed > available + slack:
                yield Violation(
                    rule="deck_area",
                    module=module.id,
                    items=items,
                    amount=needed - available,
                    message=f"{listed(items)} need {number(needed)} m² of deck area{basis}, "
                    f"but {where} {number(available)} m².",
                )


def _clear_area(module: Module, deck: int) -> float:
    margin, (room_x, room_y) = module.edge_margin, _room(module)
    inner = shapely.box(margin.x, margin.y, margin.x + room_x, margin.y + room_y)
    areas = outlines(area for area in module.keep_out if covers_deck(area, deck))
    return float(inner.difference(shapely.union_all(areas)).area)
