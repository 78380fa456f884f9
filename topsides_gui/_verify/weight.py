"""Limits on a module's weight: the load on each deck, and its centre of gravity."""

import math
from collections import defaultdict
from collections.abc import Iterator

from topsides_gui._model.geometry import floor_level, item_centre
from topsides_gui._model.project import Item, Module, OffsetLimit
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import decks_of, open_decks
from topsides_gui._model.wording import counted, listed, metres, tonnes
from topsides_gui._verify.placed_items import PlacedItems, broken
from topsides_gui._verify.violation import Violation

_DIRECTIONS = {"x": ("aft of", "forward of"), "y": ("to starboard of", "to port of")}


def deck_loads(placed: PlacedItems) -> Iterator[Violation]:
    if (limit := placed.decks.max_load) is None:
        return
    standing = defaultdict(list)
    for item, at in placed:
        standing[at.deck].append(item)
    for deck, items in sorted(standing.items()):
        if (excess := _weight(items) - limit) > TOLERANCE:
            message = (
                f"Deck {deck} carries {tonnes(_weight(items))}, {tonnes(excess)} over its limit."
            )
            yield broken(placed.module, "max_load", _ids(items), excess, message)


def centre_of_gravity(placed: PlacedItems) -> Iterator[Violation]:
    module, decks = placed.module, placed.decks
    has_limits = module.max_offset != OffsetLimit() or module.max_vcg is not None
    if not (has_limits and placed.is_complete and (total := _weight(placed.items))):
        return
    masses = [(item.weight, item_centre(item, at, decks)) for item, at in placed]
    x, y, z = (math.fsum(w * point[axis] for w, point in masses) / total for axis in range(3))
    for axis, offset in (("x", x - decks.length / 2), ("y", y - decks.width / 2)):
        limit = getattr(module.max_offset, axis)
        if limit is not None and abs(offset) - limit > TOLERANCE:
            message = (
                f"The centre of gravity is {metres(abs(offset))} {_DIRECTIONS[axis][offset > 0]} "
                f"the deck's centre; the limit is {metres(limit)}."
            )
            yield broken(module, "max_offset", (), abs(offset) - limit, message)
    if module.max_vcg is not None and z - module.max_vcg > TOLERANCE:
        message = (
            f"The centre of gravity is {metres(z)} above deck 1; the limit is "
            f"{metres(module.max_vcg)}."
        )
        yield broken(module, "max_vcg", (), z - module.max_vcg, message)


def impossible_loads(module: Module) -> Iterator[Violation]:
    """Weigh each item, each bank, and the items that are held to each set of decks."""
    decks = decks_of(module)
    if decks.max_load is None:
        return
    groups = [([item], 1) for item in module.equipment]
    groups += [([module.item_by_id[item] for item in bank], 1) for bank in module.banks]
    standing = {item.id: frozenset(open_decks(item, decks)) for item in module.equipment}
    groups += [
        ([item for item in module.equipment if standing[item.id] <= group], len(group))
        for group in dict.fromkeys([*standing.values(), frozenset(range(1, decks.count + 1))])
    ]
    for items, count in groups:
        if (excess := _weight(items) - count * decks.max_load) > count * TOLERANCE:
            message = (
                f"{tonnes(_weight(items))} of equipment ({listed(_ids(items))}) must stand on "
                f"{counted(count, 'deck')}, which can carry {tonnes(count * decks.max_load)}."
            )
            yield broken(module, "max_load", _ids(items), excess, message)
            return


def impossible_centre(module: Module) -> Iterator[Violation]:
    """Put each item as low, or as far toward each edge, as it could stand if it were alone."""
    decks, total = decks_of(module), _weight(module.equipment)
    if not total:
        return

    def mean(values: list[float]) -> float:
        pairs = zip(module.equipment, values, strict=True)
        return math.fsum(item.weight * value for item, value in pairs) / total

    for axis, side in (("x", decks.length), ("y", decks.width)):
        if (limit := getattr(module.max_offset, axis)) is not None:
            lows, highs = zip(
                *(_range(module, item, axis, side) for item in module.equipment), strict=True
            )
            least = max(mean(list(lows)) - side / 2, side / 2 - mean(list(highs)))
            if least - limit > 3 * TOLERANCE:
                message = (
                    f"The locks keep the centre of gravity at least {metres(least)} from the "
                    f"deck's centre along {axis}; the limit is {metres(limit)}."
                )
                yield broken(module, "max_offset", (), least - limit, message)
    if module.max_vcg is not None:
        lowest = mean(
            [
                floor_level(decks, open_decks(item, decks)[0]) + (item.height or 0.0) / 2
                for item in module.equipment
            ]
        )
        if lowest - module.max_vcg > TOLERANCE:
            message = (
                f"With each item on its lowest deck the centre of gravity is {metres(lowest)} "
                f"above deck 1; the limit is {metres(module.max_vcg)}."
            )
            yield broken(module, "max_vcg", (), lowest - module.max_vcg, message)


def _range(module: Module, item: Item, axis: str, side: float) -> tuple[float, float]:
    if item.locked_at:
        return (getattr(item.locked_at, axis),) * 2
    inset = getattr(module.edge_margin, axis) + min(item.length, item.width) / 2
    return inset, side - inset


def _weight(items: list[Item] | tuple[Item, ...]) -> float:
    return math.fsum(item.weight for item in items)


def _ids(items: list[Item]) -> tuple[str, ...]:
    return tuple(item.id for item in items)
