"""Between the model's placements and the engines' arrangements."""

import numpy as np

from topsides_gui._model.geometry import facing_of
from topsides_gui._model.project import Module, Placement, Placements
from topsides_gui._model.queries import decks_of
from topsides_gui._solve.equipment.constraints import ALLOWANCE, FACINGS, Arrangement, Problem

_DECIMALS = 8  # of a coordinate: far finer than the tolerance, and coarser than rounding error
_NEAREST_TURNS = np.array([0, 2, 1, 3])  # a half turn comes first, since it keeps the footprint


def arrangement_of(module: Module, problem: Problem, placements: Placements) -> Arrangement:
    """The nearest arrangement that keeps to the domains and ties. Items may still overlap.

    An unplaced item goes to the middle of its lowest open deck.
    """
    decks = decks_of(module)
    middle = Placement(deck=1, x=decks.length / 2, y=decks.width / 2)
    placed = [placements.get(item.id, middle) for item in module.equipment]
    placed += [middle] * (len(problem.tied_to) - len(placed))
    wish = Arrangement(
        deck=np.array([at.deck - 1 for at in placed], dtype=np.int64),
        facing=np.array([facing_of(at) for at in placed], dtype=np.int64),
        centre=np.array([(at.x, at.y) for at in placed], dtype=np.float64),
    )
    nearest = nearest_allowed(problem, wish, decks.count)
    # A layout may be valid only thanks to the tolerance, and moving it at all could spoil that.
    domains, rows = problem.domains, np.arange(len(placed))
    has_range = domains.low[rows, nearest.facing] < domains.high[rows, nearest.facing]
    stays = has_range & (np.abs(nearest.centre - wish.centre) <= ALLOWANCE)
    return nearest._replace(centre=np.where(stays, wish.centre, nearest.centre))


def nearest_allowed(problem: Problem, wish: Arrangement, deck_count: int) -> Arrangement:
    """Hold each body to its domain, on the lowest few decks, and in line with its ties."""
    domains, tied_to, rows = problem.domains, problem.tied_to, np.arange(len(wish.deck))
    facings = (wish.facing[tied_to, None] + _NEAREST_TURNS) % FACINGS
    facing = facings[rows, domains.facings[rows[:, None], facings].argmax(axis=1)]
    away = np.abs(np.arange(deck_count) - wish.deck[tied_to, None])
    deck = np.where(domains.decks[:, :deck_count], away, np.inf).argmin(axis=1).astype(np.int64)
    centre = wish.centre.copy()
    centre[rows, facing % 2] = wish.centre[tied_to, facing % 2]
    centre = centre.clip(domains.low[rows, facing], domains.high[rows, facing])
    return Arrangement(deck, facing, centre)


def placements_from(module: Module, arrangement: Arrangement) -> Placements:
    centres = (arrangement.centre.round(_DECIMALS) + 0.0).tolist()  # adding 0.0 clears -0.0
    bodies = zip(arrangement.deck.tolist(), arrangement.facing.tolist(), centres, strict=True)
    return {
        item.id: item.locked_at
        or Placement(deck=deck + 1, x=x, y=y, rotated=facing % 2 == 1, reversed=facing >= 2)
        for item, (deck, facing, (x, y)) in zip(module.equipment, bodies, strict=False)
    }
