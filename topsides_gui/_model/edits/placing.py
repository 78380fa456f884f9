"""Where an item may stand. This guides the hand; only `_verify` judges the result."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from topsides_gui._model.geometry import decks_taken, extent
from topsides_gui._model.project import Item, Module, Placement, Placements
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import covers_deck, decks_of, matches, open_decks

_FARTHEST = 1e6  # the range of a Coordinate


class Barrier(NamedTuple):
    """A rectangle that an item's footprint may touch but not enter."""

    left: float
    bottom: float
    right: float
    top: float


def tidy(value: float) -> float:
    """A coordinate without the noise of arithmetic, and within what a file may hold."""
    return round(min(max(value, -_FARTHEST), _FARTHEST), 7) + 0.0


def barriers(module: Module, others: Placements, item: Item, deck: int) -> Iterator[Barrier]:
    """For `item` standing on `deck`: the others with the gap that each needs, and keep-outs."""
    decks, spacing = decks_of(module), module.spacing
    taken = decks_taken(item, deck, decks)
    distances: dict[str, float] = {}  # by the id or the type to keep away from
    for separation in module.separations:
        for own, name in (separation.between, separation.between[::-1]):
            if matches(item, own):
                distances[name] = max(separation.distance, distances.get(name, 0.0))
    for other_id, at in others.items():
        other = module.item_by_id[other_id]
        if at.deck in taken or (other.height and deck in decks_taken(other, at.deck, decks)):
            gap = max(distances.get(other.id, 0.0), distances.get(other.type, 0.0))
            length, width = extent(other, at.rotated)
            x, y = length / 2 + max(gap, spacing.x), width / 2 + max(gap, spacing.y)
            yield Barrier(at.x - x, at.y - y, at.x + x, at.y + y)
    for area in module.keep_out:
        if any(covers_deck(area, each) for each in taken):
            x, y = area.length / 2, area.width / 2
            yield Barrier(area.x - x, area.y - y, area.x + x, area.y + y)


def free_place(module: Module, others: Placements, item: Item, first_deck: int = 1) -> Placement:
    """The item's lock, or the first place with room, or failing that the middle of a deck."""
    if item.locked_at is not None:
        return item.locked_at
    decks, margin = decks_of(module), module.edge_margin
    choices = sorted(open_decks(item, decks), key=lambda deck: abs(deck - first_deck))
    for deck in choices:
        in_the_way = sorted(barriers(module, others, item, deck))
        for rotated in (False, True) if item.rotatable else (False,):
            length, width = extent(item, rotated)
            for bottom in sorted({margin.y, *(max(each.top, margin.y) for each in in_the_way)}):
                if bottom + width > decks.width - margin.y + TOLERANCE:
                    break
                left = _first_opening(in_the_way, margin.x, length, bottom, bottom + width)
                if left + length <= decks.length - margin.x + TOLERANCE:
                    x, y = tidy(left + length / 2), tidy(bottom + width / 2)
                    return Placement(deck=deck, x=x, y=y, rotated=rotated)
    return Placement(deck=next(iter(choices), 1), x=decks.length / 2, y=decks.width / 2)


def _first_opening(
    from_aft: Iterable[Barrier], left: float, length: float, bottom: float, top: float
) -> float:
    bottom, top = bottom + TOLERANCE / 2, top - TOLERANCE / 2
    for start, below, end, above in from_aft:
        if below < top and bottom < above and end > left:
            if start >= left + length - TOLERANCE / 2:
                break
            left = end
    return left
