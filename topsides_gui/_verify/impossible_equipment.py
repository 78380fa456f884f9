"""Proofs, made without searching, that a module's equipment has no valid layout."""

from dataclasses import replace

from topsides_gui._model.project import Module
from topsides_gui._verify import banks, deck_space, gravity_flow, weight
from topsides_gui._verify.equipment import verify_placed_items
from topsides_gui._verify.violation import Violation

_PROOFS = (
    deck_space.too_little_deck_area,
    banks.impossible_banks,
    gravity_flow.impossible_drops,
    weight.impossible_loads,
    weight.impossible_centre,
)


def why_no_placement(module: Module) -> list[Violation]:
    """An empty list proves nothing: the search may still find no valid layout."""
    if not module.equipment:
        return []
    locks = {item.id: item.locked_at for item in module.equipment if item.locked_at}
    found = [
        replace(each, message=f"The locks cannot hold: {each.message}")
        for each in verify_placed_items(module, locks)
    ]
    found += deck_space.items_that_fit_no_deck(module)
    # The other proofs assume that each item has a deck.
    return found or [each for proof in _PROOFS for each in proof(module)]
