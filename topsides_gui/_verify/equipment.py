"""The rules of a module's decks."""

from topsides_gui._model.project import Module, Placements
from topsides_gui._model.wording import listed
from topsides_gui._verify import banks, clearances, gravity_flow, item_limits, weight
from topsides_gui._verify.placed_items import PlacedItems, broken
from topsides_gui._verify.violation import Violation

_RULES = (
    item_limits.item_limits,
    clearances.edge_margins,
    clearances.gaps_between_items,
    clearances.keep_out_areas,
    gravity_flow.pipe_drops,
    banks.banks,
    weight.deck_loads,
    weight.centre_of_gravity,
)


def verify_equipment(module: Module, placements: Placements) -> list[Violation]:
    """A module with nothing placed is not at fault; one that is partly placed is."""
    if not placements or not module.equipment:
        return []
    found = verify_placed_items(module, placements)
    if unplaced := tuple(item.id for item in module.equipment if item.id not in placements):
        message = f"No place is given for {listed(unplaced)}."
        found.append(broken(module, "unplaced", unplaced, len(unplaced), message))
    return found


def verify_placed_items(module: Module, placements: Placements) -> list[Violation]:
    """Only faults that placing the other items cannot mend."""
    placed = PlacedItems(module, placements)
    return [violation for rule in _RULES for violation in rule(placed)]
