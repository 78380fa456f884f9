"""Proofs that a module's decks have no room for an item, or for all of them."""

from collections.abc import Iterator
from itertools import islice

import numpy as np
import shapely

from topsides_gui._model.geometry import decks_taken, extent, service_depths
from topsides_gui._model.project import Item, Module, Service
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import (
    blocks_service,
    covers_deck,
    decks_of,
    open_decks,
    open_facings,
)
from topsides_gui._model.wording import listed, metres, number
from topsides_gui._verify.footprints import Depths, all_round, grown, outlines
from topsides_gui._verify.violation import Violation


def items_that_fit_no_deck(module: Module) -> Iterator[Violation]:
    for item in module.equipment:
        if item.locked_at is None and (reason := _why_no_deck(module, item)):
            yield Violation(rule="no_open_deck", module=module.id, items=(item.id,), message=reason)


def too_little_deck_area(module: Module) -> Iterator[Violation]:
    return islice(_overfull(module), 1)


def _room(module: Module) -> tuple[float, float]:
    decks, margin = decks_of(module), module.edge_margin
    return decks.length - 2 * margin.x, decks.width - 2 * margin.y


def _why_no_deck(module: Module, item: Item) -> str | None:
    decks, (room_x, room_y) = decks_of(module), _room(module)
    subject = f"{item.id} ({number(item.length, 3)} × {metres(item.width)}) fits no deck"
    standing = open_decks(item, decks)
    if not standing:
        allowed = listed(item.allowed_decks or ())
        return f"{subject}: the top deck is {decks.count}, and its allowed decks are {allowed}."
    fitting = [facing for facing in open_facings(item) if _centres(module, item, facing)]
    if not fitting:
        room = f"{number(max(room_x, 0), 3)} × {metres(max(room_y, 0))}"
        service = "" if item.service == Service() else ", and its service space must be on the deck"
        turning = "" if item.rotatable else ", and it may not be rotated"
        return f"{subject}: there is {room} inside the edge margins{service}{turning}."
    if not module.keep_out or any(
        _has_clear_spot(module, item, deck, facing) for deck in standing for facing in fitting
    ):
        return None
    service = "" if item.service == Service() else " for it and its service space"
    areas = listed(area.id for area in module.keep_out)
    return f"{subject}: {areas} leave no gap large enough{service}."


def _half_sizes(item: Item, facing: int) -> Depths:
    """Less the tolerance, so that what `check` accepts is never called impossible."""
    return all_round(*extent(item, facing % 2 == 1)) / 2 - 2 * TOLERANCE


def _centres(module: Module, item: Item, facing: int) -> shapely.Polygon | None:
    """Where the item's centre may be on an empty deck."""
    decks, margin = decks_of(module), module.edge_margin
    gaps = np.maximum(all_round(margin.x, margin.y), service_depths(item, facing))
    aft, starboard, forward, port = (gaps + _half_sizes(item, facing)).tolist()
    if aft + forward > decks.length or starboard + port > decks.width:
        return None
    return shapely.Polygon.from_bounds(aft, starboard, decks.length - forward, decks.width - port)


def _has_clear_spot(module: Module, item: Item, deck: int, facing: int) -> bool:
    """Whether any centre remains once the keep-out areas are grown by half the item."""
    taken = decks_taken(item, deck, decks_of(module))
    areas = [area for area in module.keep_out if any(covers_deck(area, each) for each in taken)]
    service = np.outer([blocks_service(area) for area in areas], service_depths(item, facing + 2))
    blocked = grown(outlines(areas), _half_sizes(item, facing) + service)
    return not shapely.union_all(blocked).covers(_centres(module, item, facing))


def _overfull(module: Module) -> Iterator[Violation]:
    """Compare areas on all the decks, and on each set of decks to which items are held."""
    decks, spacing = decks_of(module), module.spacing
    room_x, room_y = _room(module)
    standing = {item.id: tuple(open_decks(item, decks)) for item in module.equipment}
    extents = {
        item: [extent(item, rotated) for rotated in (False, item.rotatable)]
        for item in module.equipment
    }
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
            count * min((x + spacing.x) * (y + spacing.y) for x, y in extents[item])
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
