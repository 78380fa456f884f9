"""Where an item has room to stand. This guides editing; only `_verify` judges the result."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from topsides_gui._model.geometry import (
    Sides,
    decks_taken,
    extent,
    facing_of,
    service_depths,
    with_facing,
)
from topsides_gui._model.project import (
    Item,
    KeepOut,
    Landmark,
    Module,
    Placement,
    Placements,
    Service,
    Zone,
)
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import (
    blocks_service,
    covers_deck,
    decks_of,
    matches,
    open_decks,
    open_facings,
)

_FARTHEST = 1e6  # the range of a Coordinate
_SLACK = TOLERANCE / 2

Offset = tuple[float, float]


class Rectangle(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def centre(self) -> Offset:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2


def tidy(value: float) -> float:
    """A coordinate without the noise of arithmetic, and within what a file may hold."""
    return round(min(max(value, -_FARTHEST), _FARTHEST), 7) + 0.0


def item_rectangle(item: Item, at: Placement) -> Rectangle:
    length, width = extent(item, at.rotated)
    return Rectangle(at.x - length / 2, at.y - width / 2, at.x + length / 2, at.y + width / 2)


def area_rectangle(area: KeepOut | Landmark | Zone) -> Rectangle:
    x, y = area.length / 2, area.width / 2
    return Rectangle(area.x - x, area.y - y, area.x + x, area.y + y)


def enclosing(rectangles: Iterable[Rectangle]) -> Rectangle:
    """Of at least one rectangle."""
    lefts, bottoms, rights, tops = zip(*rectangles, strict=True)
    return Rectangle(min(lefts), min(bottoms), max(rights), max(tops))


def usable_deck(module: Module, item: Item, facing: int = 0) -> Rectangle:
    """The part of a deck that the item's footprint must stay inside."""
    decks, margin, service = decks_of(module), module.edge_margin, service_depths(item, facing)
    return Rectangle(
        max(margin.x, service.aft),
        max(margin.y, service.starboard),
        decks.length - max(margin.x, service.forward),
        decks.width - max(margin.y, service.port),
    )


def barriers(
    module: Module, others: Placements, item: Item, deck: int, facing: int = 0
) -> Iterator[Rectangle]:
    """What the item's footprint may touch but not enter: other items and areas, with their gaps."""
    decks, spacing = decks_of(module), module.spacing
    taken, own = decks_taken(item, deck, decks), service_depths(item, facing)
    distances = _safety_distances(module, item)
    for other_id, at in others.items():
        other = module.item_by_id[other_id]
        rises = at.deck < deck and (other.height or other.open_above)
        if at.deck in taken or (rises and deck in decks_taken(other, at.deck, decks)):
            gap = max(distances.get(other.id, 0.0), distances.get(other.type, 0.0))
            theirs = service_depths(other, facing_of(at))
            x, y = max(gap, spacing.x), max(gap, spacing.y)
            yield _with_gaps(item_rectangle(other, at), x, y, theirs, own)
    for area in module.keep_out:
        if any(covers_deck(area, each) for each in taken):
            needed = own if blocks_service(area) else Sides()
            yield _with_gaps(area_rectangle(area), 0.0, 0.0, Sides(), needed)


def free_place(module: Module, others: Placements, item: Item, first_deck: int = 1) -> Placement:
    """The item's lock, or the first place with room, or failing that the middle of a deck.

    A place level with the rest of its bank comes first, and an overloaded deck comes last.
    """
    if item.locked_at is not None:
        return item.locked_at
    decks, facings = decks_of(module), open_facings(item)
    choices = sorted(
        open_decks(item, decks),
        key=lambda deck: (_would_overload(module, others, item, deck), abs(deck - first_deck)),
    )
    for mate in (others[each] for each in bank_mates(module, item.id) if each in others):
        if place := level_place(module, others, item, mate):
            return place
    if item.service == Service():  # reversing it would then change nothing
        facings = [facing for facing in facings if facing < 2]
    for deck in choices:
        for facing in facings:
            at = with_facing(Placement(deck=deck, x=0.0, y=0.0), facing)
            if offset := _first_free(*_offset_limits(module, others, [(item, at)])):
                return shifted(at, offset)
    return Placement(deck=next(iter(choices), 1), x=decks.length / 2, y=decks.width / 2)


def level_place(
    module: Module, others: Placements, item: Item, mate: Placement, near: Placement | None = None
) -> Placement | None:
    """A place with room for the item in a bank with one that stands at `mate`, if there is any.

    If it can, the item comes straight into line from `near`.
    """
    if mate.deck not in open_decks(item, decks_of(module)):
        return None
    if facing_of(mate) not in open_facings(item):
        return None
    room, blocked = _offset_limits(module, others, [(item, mate)])
    x, y = (near.x - mate.x, near.y - mate.y) if near else (0.0, 0.0)
    line, straight = (_along_x(room), (x, 0.0)) if mate.rotated else (_along_y(room), (0.0, y))
    offset = _preferred_or_first(line, blocked, [straight])
    return offset and shifted(mate, offset)


def free_offset(
    module: Module, others: Placements, group: Placements, preferred: Iterable[Offset] = ()
) -> Offset | None:
    """How far to move a group, as one piece, to where it has room. None if there is no room."""
    members = [(module.item_by_id[item], at) for item, at in group.items()]
    room, blocked = _offset_limits(module, others, members)
    return _preferred_or_first(room, blocked, preferred)


def shifted(at: Placement, offset: Offset) -> Placement:
    return replace(at, x=tidy(at.x + offset[0]), y=tidy(at.y + offset[1]))


def bank_mates(module: Module, item_id: str) -> list[str]:
    return [mate for bank in module.banks if item_id in bank for mate in bank if mate != item_id]


def _safety_distances(module: Module, item: Item) -> dict[str, float]:
    """By the id or the type to keep away from."""
    distances: dict[str, float] = {}
    for separation in module.separations:
        for own, name in (separation.between, separation.between[::-1]):
            if matches(item, own):
                distances[name] = max(separation.distance, distances.get(name, 0.0))
    return distances


def _with_gaps(fixed: Rectangle, x: float, y: float, theirs: Sides, own: Sides) -> Rectangle:
    """Each gap is the largest of the least gap and the service of the two sides that face."""
    return Rectangle(
        fixed.left - max(x, theirs.aft, own.forward),
        fixed.bottom - max(y, theirs.starboard, own.port),
        fixed.right + max(x, theirs.forward, own.aft),
        fixed.top + max(y, theirs.port, own.starboard),
    )


def _would_overload(module: Module, others: Placements, item: Item, deck: int) -> bool:
    """The unplaced members of a bank count too, since they must join the rest of it."""
    limit = decks_of(module).max_load
    if limit is None:
        return False
    on_deck = {item.id, *(each for each, at in others.items() if at.deck == deck)}
    banks = [bank for bank in module.banks if on_deck.intersection(bank)]
    on_deck.update(mate for bank in banks for mate in bank if mate not in others)
    weights = (module.item_by_id[each].weight for each in on_deck - {item.id})
    return math.fsum(weights) + item.weight > limit


def _offset_limits(
    module: Module, others: Placements, members: Sequence[tuple[Item, Placement]]
) -> tuple[Rectangle, list[Rectangle]]:
    """The offsets that keep all the members on the deck, and those that put one in a barrier."""
    rooms, blocked = [], []
    for item, at in members:
        left, bottom, right, top = item_rectangle(item, at)
        deck = usable_deck(module, item, facing_of(at))
        rooms.append((deck.left - left, deck.bottom - bottom, deck.right - right, deck.top - top))
        blocked += [
            Rectangle(it.left - right, it.bottom - top, it.right - left, it.top - bottom)
            for it in barriers(module, others, item, at.deck, facing_of(at))
        ]
    lefts, bottoms, rights, tops = zip(*rooms, strict=True)
    return Rectangle(max(lefts), max(bottoms), min(rights), min(tops)), blocked


def _along_x(room: Rectangle) -> Rectangle:
    return room._replace(bottom=max(room.bottom, 0.0), top=min(room.top, 0.0))


def _along_y(room: Rectangle) -> Rectangle:
    return room._replace(left=max(room.left, 0.0), right=min(room.right, 0.0))


def _preferred_or_first(
    room: Rectangle, blocked: Sequence[Rectangle], preferred: Iterable[Offset]
) -> Offset | None:
    for x, y in preferred:
        point = Rectangle(
            max(x, room.left), max(y, room.bottom), min(x, room.right), min(y, room.top)
        )
        if _first_free(point, blocked):
            return x, y
    return _first_free(room, blocked)


def _first_free(room: Rectangle, blocked: Iterable[Rectangle]) -> Offset | None:
    """The point of `room` inside none of `blocked` that is farthest to starboard, and then aft."""
    from_aft = sorted(
        it
        for it in blocked
        if it.left < room.right and room.left < it.right
        if it.bottom < room.top and room.bottom < it.top
    )
    for y in sorted({room.bottom, *(each.top for each in from_aft)}):
        if y > room.top + TOLERANCE:
            break
        x, below, above = room.left, y - _SLACK, y + _SLACK
        for left, bottom, right, top in from_aft:
            if bottom < below and above < top and right > x:
                if left >= x - _SLACK or x > room.right + TOLERANCE:
                    break
                x = right
        if x <= room.right + TOLERANCE:
            return x, y
    return None
