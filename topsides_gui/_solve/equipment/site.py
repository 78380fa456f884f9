"""A problem in the form that the hybrid engine searches: bodies, and the ties between them.

The bodies are the items, then the keep-out areas, then the tethers' far ends. Only items move, and
far ends take up no room. So one overlap test serves every rule about distance, and one cost serves
pipes and tethers.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from topsides_gui._solve.equipment.problem import Arrangement, Flags, Floats, Ints, Problem

Indices = NDArray[np.uint32]  # unsigned, which spares kernels the test for a negative index


class Ties(NamedTuple):
    """All that joins two bodies, merged. A tie is listed under each item that it holds."""

    first: Indices  # [item]: its ties run from here up to the next item's first
    other: Indices  # [tie]: the body at the far end
    flat_rate: Floats  # [tie]
    rise_cost: Floats  # [tie, the other's deck - the item's deck + deck count - 1]


class Site(NamedTuple):
    deck_count: int
    stride: float  # a typical distance between the centres of two neighbours
    force: float  # a typical cost of moving one item by a metre
    light_force: float  # the same for the more lightly piped items
    half: Floats  # [item, turn, axis], like `low` and `high`
    low: Floats
    high: Floats
    takes: Ints  # [item, deck]: a bit for each deck that it takes up there; 0 if it may not
    open_turns: Flags  # [item, turn]
    free: Flags  # [body]: whether it may move
    pull: Floats  # [item]: the sum of its ties' flat rates
    gap: Floats  # [item, axis, solid body]
    ties: Ties


class Poses(NamedTuple):
    """Where every body stands, laid out so that one item is tested against many at once."""

    centre: Floats  # [axis, body]
    half: Floats  # [axis, solid body]
    takes: Ints  # [solid body]: a bit for each deck
    deck: Ints  # [body]
    turn: Ints  # [item]


def site_of(problem: Problem) -> Site:
    items, areas = problem.items, len(problem.keep_outs.centre)
    count = len(items.span)
    rows = np.arange(count)
    gap = np.zeros((count, 2, count + areas))
    gap[:, :, :count] = items.gap.transpose(0, 2, 1)
    stride = float(2 * items.half.mean() + np.median(items.gap))
    gap[rows, :, rows] = -4 * items.half.max()  # so that no item overlaps itself
    takes = ((1 << items.span[:, None]) - 1) << np.arange(problem.deck_count)
    ties = _ties(problem)
    forces = _forces(problem, ties, stride)
    fixed = np.zeros(areas + len(problem.tethers.item), dtype=np.bool_)
    return Site(
        deck_count=problem.deck_count,
        stride=stride,
        force=float(forces.mean()),
        light_force=float(np.quantile(forces, 0.25)),
        half=items.half,
        low=items.low,
        high=items.high,
        takes=takes * items.open_decks,
        open_turns=items.open_turns,
        free=np.concatenate([~items.locked, fixed]),
        pull=_sum_by_item(ties, ties.flat_rate),
        gap=gap,
        ties=ties,
    )


def poses_of(problem: Problem, site: Site, arrangement: Arrangement) -> Poses:
    deck, turn, centre = arrangement
    areas, far_ends, rows = problem.keep_outs, problem.tethers.far_end, np.arange(len(deck))
    covered = areas.covers @ (1 << np.arange(problem.deck_count))
    return Poses(
        centre=np.concatenate([centre, areas.centre, far_ends]).T.copy(),
        half=np.concatenate([site.half[rows, turn], areas.half]).T.copy(),
        takes=np.concatenate([site.takes[rows, deck], covered]),
        deck=np.concatenate([deck, np.zeros(len(covered) + len(far_ends), dtype=np.int64)]),
        turn=turn.copy(),
    )


def arrangement_in(poses: Poses) -> Arrangement:
    count = len(poses.turn)
    return Arrangement(poses.deck[:count].copy(), poses.turn.copy(), poses.centre.T[:count].copy())


def holders(ties: Ties) -> Ints:
    """The item under which each tie is listed."""
    return np.repeat(np.arange(len(ties.first) - 1), np.diff(ties.first))


def _sum_by_item(ties: Ties, values: Floats) -> Floats:
    return np.bincount(holders(ties), values, len(ties.first) - 1).astype(np.float64)


def _forces(problem: Problem, ties: Ties, stride: float) -> Floats:
    """How hard each piped item is held. Many pipes partly cancel, so they add as squares."""
    climbing = np.ptp(ties.rise_cost, axis=1) / problem.deck_count
    # Climbing sets the scale only for a tie that costs next to nothing on the level.
    rates = np.maximum(ties.flat_rate, 0.02 * climbing / stride)
    forces = np.sqrt(_sum_by_item(ties, rates**2))
    return forces[forces > 0] if forces.any() else np.ones(1)


def _ties(problem: Problem) -> Ties:
    pipes, tethers, decks = problem.pipes, problem.tethers, problem.deck_count
    count = len(problem.items.span)
    rise = pipes.level_rise[:, None] + problem.deck_height * np.arange(1 - decks, decks)
    piped = np.maximum(pipes.up_rate[:, None] * rise, -pipes.down_rate[:, None] * rise)
    # A far end counts as standing on deck 0, so only the first half of its row is ever read.
    tethered = np.pad(tethers.rise_cost[:, ::-1], ((0, 0), (0, decks - 1)), mode="edge")
    far_ends = count + len(problem.keep_outs.centre) + np.arange(len(tethers.item))

    item = np.concatenate([pipes.source, pipes.target, tethers.item])
    other = np.concatenate([pipes.target, pipes.source, far_ends])
    flat_rate = np.concatenate([pipes.flat_rate, pipes.flat_rate, tethers.flat_rate])
    rise_cost = np.concatenate([piped, piped[:, ::-1], tethered])
    matters = (item != other) & ((flat_rate > 0) | rise_cost.any(axis=1))

    bodies = count + len(problem.keep_outs.centre) + len(far_ends)
    pairs, tie = np.unique((item * bodies + other)[matters], return_inverse=True)
    merged_rate, merged_rise = np.zeros(len(pairs)), np.zeros((len(pairs), 2 * decks - 1))
    np.add.at(merged_rate, tie, flat_rate[matters])
    np.add.at(merged_rise, tie, rise_cost[matters])
    return Ties(
        first=np.searchsorted(pairs // bodies, np.arange(count + 1)).astype(np.uint32),
        other=(pairs % bodies).astype(np.uint32),
        flat_rate=merged_rate,
        rise_cost=merged_rise,
    )
