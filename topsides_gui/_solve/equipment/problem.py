"""A module as arrays, which the equipment engines share.

Items keep the order of `Module.equipment`. Decks count from 0. An axis is 0 for x and 1 for y, and
a turn is 0 for an item as drawn and 1 for a rotated one.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from topsides_gui._model.geometry import Nozzle, Point, deck_span, extent, nozzle_height
from topsides_gui._model.project import Item, Module, Placement, Placements
from topsides_gui._model.queries import covers_deck, decks_of, matches, open_decks

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

_DECIMALS = 8  # of a coordinate: far finer than the tolerance, and coarser than rounding error


class Tether(NamedTuple):
    """A link whose far end, in the module's own coordinates, is held still."""

    item: str
    nozzle_height: float
    far_end: Point
    outgoing: bool
    connection: float
    horizontal: float
    vertical: float


class FixedEndLink(NamedTuple):
    """A link whose far end, in the module's own coordinates, is held still."""

    item: str
    nozzle: Nozzle
    far_end: Point
    outgoing: bool
    connection: float
    horizontal: float
    vertical: float
    min_drop: float | None = None


class Items(NamedTuple):
    """A lock narrows an item's open decks, open turns and range to the one that it names."""

    half: Floats  # [item, turn, axis]: half of its size
    low: Floats  # [item, turn, axis]: the least coordinate of its centre
    high: Floats  # [item, turn, axis]: the greatest
    span: Ints  # [item]: how many decks it takes up; they may reach above the top one
    open_decks: Flags  # [item, deck]: whether it may stand there; never none
    open_turns: Flags  # [item, turn]: a turn that changes nothing or fits no deck is closed
    locked: Flags  # [item]
    gap: Floats  # [item, other, axis]: the spacing, raised by any separation


class Pipes(NamedTuple):
    """A pipe costs `flat_rate * flat + up_rate * max(0, rise) + down_rate * max(0, -rise)`."""

    source: Ints
    target: Ints
    flat_rate: Floats
    up_rate: Floats
    down_rate: Floats
    level_rise: Floats  # the rise when both items stand on one deck


class Tethers(NamedTuple):
    item: Ints
    far_end: Floats  # [tether, axis]
    flat_rate: Floats
    rise_cost: Floats  # [tether, deck]: the rest of its cost, by the deck that its item stands on


class KeepOuts(NamedTuple):
    centre: Floats  # [area, axis]
    half: Floats  # [area, axis]
    covers: Flags  # [area, deck]


class Problem(NamedTuple):
    deck_count: int
    deck_height: float
    deck_cost: float
    items: Items
    pipes: Pipes
    tethers: Tethers
    keep_outs: KeepOuts


class Arrangement(NamedTuple):
    """Where every item stands."""

    deck: Ints  # [item]: its lowest
    turn: Ints  # [item]
    centre: Floats  # [item, axis]


def problem_of(module: Module, tethers: Sequence[Tether | FixedEndLink] = ()) -> Problem:
    decks = decks_of(module)
    rows = {item.id: row for row, item in enumerate(module.equipment)}
    return Problem(
        deck_count=decks.count,
        deck_height=float(decks.height),
        deck_cost=float(decks.cost),
        items=_items(module),
        pipes=_pipes(module, rows),
        tethers=_tethers(module, rows, tethers),
        keep_outs=_keep_outs(module),
    )


def arrangement_of(module: Module, problem: Problem, placements: Placements) -> Arrangement:
    """The nearest arrangement in which each item keeps its own rules. Items may still clash.

    An unplaced item goes to the middle of its lowest open deck.
    """
    decks = decks_of(module)
    middle = Placement(deck=1, x=decks.length / 2, y=decks.width / 2)
    placed = [placements.get(item.id, middle) for item in module.equipment]
    wish = Arrangement(
        deck=_ints([at.deck - 1 for at in placed]),
        turn=_ints([at.rotated for at in placed]),
        centre=_floats([(at.x, at.y) for at in placed], 2),
    )
    return nearest_allowed(problem, wish, decks.count)


def nearest_allowed(problem: Problem, wish: Arrangement, deck_count: int) -> Arrangement:
    """Hold each item to its open turns, its range and its open decks among the lowest few."""
    items, rows = problem.items, np.arange(len(wish.deck))
    turn = np.where(items.open_turns[rows, wish.turn], wish.turn, 1 - wish.turn)
    away = np.abs(np.arange(deck_count) - wish.deck[:, None])
    deck = np.where(items.open_decks[:, :deck_count], away, np.inf).argmin(axis=1).astype(np.int64)
    return Arrangement(deck, turn, wish.centre.clip(items.low[rows, turn], items.high[rows, turn]))


def placements_from(module: Module, arrangement: Arrangement) -> Placements:
    centres = (arrangement.centre.round(_DECIMALS) + 0.0).tolist()  # adding 0.0 clears -0.0
    rows = zip(arrangement.deck.tolist(), arrangement.turn.tolist(), centres, strict=True)
    return {
        item.id: item.locked_at or Placement(deck=deck + 1, x=x, y=y, rotated=bool(turn))
        for item, (deck, turn, (x, y)) in zip(module.equipment, rows, strict=True)
    }


def cost_of(problem: Problem, arrangement: Arrangement) -> float:
    """The equipment cost, plus the cost of the tethers."""
    pipes, tethers = problem.pipes, problem.tethers
    deck, _, centre = arrangement
    flat = np.abs(centre[pipes.target] - centre[pipes.source]).sum(axis=1)
    rise = (deck[pipes.target] - deck[pipes.source]) * problem.deck_height + pipes.level_rise
    piping = pipes.flat_rate * flat + np.maximum(pipes.up_rate * rise, -pipes.down_rate * rise)
    reach = np.abs(centre[tethers.item] - tethers.far_end).sum(axis=1)
    climbing = tethers.rise_cost[np.arange(len(tethers.item)), deck[tethers.item]]
    tethering = tethers.flat_rate * reach + climbing
    return float(piping.sum() + tethering.sum() + problem.deck_cost * (deck.max() + 1))


def _items(module: Module) -> Items:
    decks, margin, equipment = decks_of(module), module.edge_margin, module.equipment
    half = _floats([(extent(item, False), extent(item, True)) for item in equipment], 2, 2) / 2
    low = half + np.array([margin.x, margin.y])
    high = np.array([decks.length, decks.width]) - low
    misfit = (low - high).max(axis=2).clip(min=0).round(_DECIMALS)
    # An item that only just fits, or does not, gets the middle of the deck and no room to move.
    middle = (low + high) / 2
    low, high = np.minimum(low, middle), np.maximum(high, middle)
    may_stand = np.zeros((len(equipment), decks.count), dtype=np.bool_)
    may_turn = np.zeros((len(equipment), 2), dtype=np.bool_)
    for row, item in enumerate(equipment):
        may_stand[row, _ints(open_decks(item, decks) or [1]) - 1] = True
        may_turn[row, _open_turns(item, misfit[row])] = True
        if item.locked_at:
            low[row] = high[row] = item.locked_at.x, item.locked_at.y
    return Items(
        half=half,
        low=low,
        high=high,
        span=_ints([min(deck_span(item, decks), decks.count) for item in equipment]),
        open_decks=may_stand,
        open_turns=may_turn,
        locked=np.array([item.locked_at is not None for item in equipment], dtype=np.bool_),
        gap=_gaps(module),
    )


def _open_turns(item: Item, misfit: Floats) -> list[int]:
    if item.locked_at:
        return [int(item.locked_at.rotated)]
    if not item.rotatable or item.length == item.width:
        return [0]
    return [turn for turn in (0, 1) if misfit[turn] == misfit.min()]


def _gaps(module: Module) -> Floats:
    count = len(module.equipment)
    gap = np.empty((count, count, 2))
    gap[:] = module.spacing.x, module.spacing.y
    for separation in module.separations:
        these, those = (
            _ints([row for row, item in enumerate(module.equipment) if matches(item, name)])
            for name in separation.between
        )
        for pairs in (np.ix_(these, those), np.ix_(those, these)):
            gap[pairs] = np.maximum(gap[pairs], separation.distance)
    return gap


def _pipes(module: Module, rows: dict[str, int]) -> Pipes:
    pipes, item_by_id = module.pipes, module.item_by_id
    return Pipes(
        source=_ints([rows[pipe.source] for pipe in pipes]),
        target=_ints([rows[pipe.target] for pipe in pipes]),
        flat_rate=_floats([pipe.connection + pipe.horizontal for pipe in pipes]),
        up_rate=_floats([pipe.connection + pipe.vertical for pipe in pipes]),
        down_rate=_floats([pipe.connection for pipe in pipes]),
        level_rise=_floats(
            [
                nozzle_height(item_by_id[pipe.target], pipe.to_height)
                - nozzle_height(item_by_id[pipe.source], pipe.from_height)
                for pipe in pipes
            ]
        ),
    )


def _tethers(
    module: Module, rows: dict[str, int], tethers: Sequence[Tether | FixedEndLink]
) -> Tethers:
    decks = decks_of(module)

    def rise_cost(tether: Tether | FixedEndLink, deck: int) -> float:
        if isinstance(tether, Tether):
            height = tether.nozzle_height
        else:
            height = nozzle_height(module.item_by_id[tether.item], tether.nozzle.height)
        above = tether.far_end.z - (deck * decks.height + height)
        rise = above if tether.outgoing else -above
        return tether.connection * abs(rise) + tether.vertical * max(0.0, rise)

    return Tethers(
        item=_ints([rows[tether.item] for tether in tethers]),
        far_end=_floats([tether.far_end[:2] for tether in tethers], 2),
        flat_rate=_floats([tether.connection + tether.horizontal for tether in tethers]),
        rise_cost=_floats(
            [[rise_cost(tether, deck) for deck in range(decks.count)] for tether in tethers],
            decks.count,
        ),
    )


def _keep_outs(module: Module) -> KeepOuts:
    areas, count = module.keep_out, decks_of(module).count
    covers = [[covers_deck(area, deck + 1) for deck in range(count)] for area in areas]
    return KeepOuts(
        centre=_floats([(area.x, area.y) for area in areas], 2),
        half=_floats([(area.length / 2, area.width / 2) for area in areas], 2),
        covers=np.array(covers, dtype=np.bool_).reshape(-1, count),
    )


def _floats(rows: Sequence[object], *row_shape: int) -> Floats:
    return np.array(rows, dtype=np.float64).reshape(-1, *row_shape)


def _ints(values: Sequence[int]) -> Ints:
    return np.array(values, dtype=np.int64)
