"""Where one item may stand: its decks, its facings and its lock."""

from collections.abc import Iterator

from topsides_gui._model.geometry import facing_of
from topsides_gui._model.project import Item, Placement
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.wording import counted, listed, metres
from topsides_gui._verify.placed_items import PlacedItems, broken
from topsides_gui._verify.violation import Violation


def item_limits(placed: PlacedItems) -> Iterator[Violation]:
    for item, at in placed:
        for rule, amount, fault in _faults(item, at, placed.decks.count):
            yield broken(placed.module, rule, (item.id,), amount, f"{item.id} {fault}.")


def _faults(item: Item, at: Placement, count: int) -> Iterator[tuple[str, float, str]]:
    if not 1 <= at.deck <= count:
        fault = f"is on deck {at.deck}, but the module has {counted(count, 'deck')}"
        yield "decks", max(at.deck - count, 1 - at.deck), fault
    if item.allowed_decks is not None and at.deck not in item.allowed_decks:
        nearest = min((abs(at.deck - deck) for deck in item.allowed_decks), default=1)
        fault = f"may not stand on deck {at.deck} (allowed: {listed(item.allowed_decks)})"
        yield "allowed_decks", nearest, fault
    if at.rotated and not item.rotatable:
        yield "rotatable", 1, "is rotated, but may not be"
    if at.reversed and not item.reversible:
        yield "reversible", 1, "is reversed, but may not be"
    if lock := item.locked_at:
        moved = max(abs(at.x - lock.x), abs(at.y - lock.y))
        if at.deck != lock.deck:
            fault = f"is on deck {at.deck} but locked to deck {lock.deck}"
            yield "locked_at", abs(at.deck - lock.deck), fault
        elif moved > TOLERANCE:
            yield "locked_at", moved, f"is {metres(moved)} from where it is locked"
        elif facing_of(at) != facing_of(lock):
            yield "locked_at", 1, "is turned from how it is locked"
