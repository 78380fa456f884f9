"""The items of a bank stand on one deck, face one way and are level along their length."""

from collections.abc import Iterator

from topsides_gui._model.geometry import facing_of
from topsides_gui._model.project import Module, Placement
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import decks_of, open_decks, open_facings
from topsides_gui._model.wording import listed, metres, number
from topsides_gui._verify.placed_items import PlacedItems, broken
from topsides_gui._verify.violation import Violation


def banks(placed: PlacedItems) -> Iterator[Violation]:
    for bank in placed.module.banks:
        ids = tuple(item for item in bank if item in placed.placements)
        if len(ids) > 1 and (fault := bank_fault([placed.placements[item] for item in ids])):
            message = f"{listed(ids)} are a bank, but {fault[1]}."
            yield broken(placed.module, "bank", ids, fault[0], message)


def impossible_banks(module: Module) -> Iterator[Violation]:
    for bank in module.banks:
        if len(bank) > 1 and (reason := _why_impossible(module, bank)):
            yield broken(module, "bank", bank, 1, f"{listed(bank)} cannot be a bank: {reason}.")


def bank_fault(places: list[Placement]) -> tuple[float, str] | None:
    """By how much, and how, these places are not those of a bank."""
    decks = sorted({at.deck for at in places})
    if len(decks) > 1:
        return decks[-1] - decks[0], f"stand on decks {listed(decks)}"
    if len({facing_of(at) for at in places}) > 1:
        return 1, "do not face one way"
    along = [at.y if at.rotated else at.x for at in places]
    if (spread := max(along) - min(along)) > TOLERANCE:
        return spread, f"are {metres(spread)} out of line"
    return None


def _why_impossible(module: Module, bank: tuple[str, ...]) -> str | None:
    decks, items = decks_of(module), [module.item_by_id[item] for item in bank]
    if not set.intersection(*(set(open_decks(item, decks)) for item in items)):
        return "no deck is open to all of them"
    facings = set.intersection(*(set(open_facings(item)) for item in items))
    if not facings:
        return "their locks and limits on turning leave no way for all to face"
    widths, margin, spacing = sum(item.width for item in items), module.edge_margin, module.spacing
    needs_and_room = [
        (widths + (len(items) - 1) * spacing.x, decks.length - 2 * margin.x)
        if facing % 2
        else (widths + (len(items) - 1) * spacing.y, decks.width - 2 * margin.y)
        for facing in facings
    ]
    needed, room = min(needs_and_room, key=lambda pair: pair[0] - pair[1])
    if needed - room > (len(items) + 1) * TOLERANCE:
        return f"side by side they need {number(needed, 3)} m, and the deck has {metres(room)}"
    return None
