"""What can be said about two items at a time, without a solver."""

from typing import NamedTuple

import numpy as np

from topsides_gui._solve.equipment.problem import Arrangement, Flags, Floats, Ints, Items, Problem

TOUCHING = 9e-7  # metres of overlap that the tolerance forgives, even after rounding


class Runs(NamedTuple):
    """A run is all the pipes between two items, whichever way they flow. `first` < `second`."""

    first: Ints
    second: Ints
    flat_rate: Floats
    rise_cost: Floats  # [run, climb + deck_count - 1], where `second` stands `climb` decks higher
    least_cost: Floats  # if the two items had the module to themselves
    fixed_cost: float  # of the pipes that return to their own item


def runs_of(problem: Problem) -> Runs:
    pipes, count, top = problem.pipes, len(problem.items.span), problem.deck_count - 1
    climbs = np.arange(-top, top + 1)
    rise = np.sign(pipes.target - pipes.source)[:, None] * climbs * problem.deck_height
    rise += pipes.level_rise[:, None]
    costs = np.maximum(pipes.up_rate[:, None] * rise, -pipes.down_rate[:, None] * rise)

    joins = pipes.source != pipes.target
    keys = np.minimum(pipes.source, pipes.target) * count + np.maximum(pipes.source, pipes.target)
    pairs, run_of = np.unique(keys[joins], return_inverse=True)
    first, second = np.divmod(pairs, count)
    flat_rate = np.bincount(run_of, pipes.flat_rate[joins], len(pairs)).astype(np.float64)
    rise_cost = np.zeros((len(pairs), len(climbs)))
    np.add.at(rise_cost, run_of, costs[joins])

    items = problem.items
    smallest = half_sizes(items).least
    nearest = (smallest[first] + smallest[second] + items.gap[first, second]).min(axis=1)
    beside = share_a_deck(climbs, items.span[first, None], items.span[second, None])
    alone = rise_cost + beside * (flat_rate * nearest)[:, None]
    lowest = items.open_decks.argmax(axis=1)
    highest = top - items.open_decks[:, ::-1].argmax(axis=1)
    alone[climbs < (lowest[second] - highest[first])[:, None]] = np.inf
    alone[climbs > (highest[second] - lowest[first])[:, None]] = np.inf
    fixed_cost = float(costs[~joins, top].sum())
    return Runs(first, second, flat_rate, rise_cost, alone.min(axis=1), fixed_cost)


def pairwise_bound(problem: Problem, runs: Runs) -> float:
    """A cost that no valid layout undercuts: every run at its least, on the fewest decks."""
    decks = int(problem.items.open_decks.argmax(axis=1).max()) + 1
    return float(runs.least_cost.sum()) + runs.fixed_cost + problem.deck_cost * decks


class HalfSizes(NamedTuple):
    """Over an item's open turns, by item and axis."""

    least: Floats
    most: Floats


def half_sizes(items: Items) -> HalfSizes:
    is_open = items.open_turns[:, :, None]
    return HalfSizes(
        np.where(is_open, items.half, np.inf).min(axis=1),
        np.where(is_open, items.half, 0.0).max(axis=1),
    )


def share_a_deck(climb: Ints, span: Ints, other_span: Ints) -> Flags:
    """For two items, of which the other stands `climb` decks higher."""
    return (climb < span) & (-climb < other_span)


def is_clear(problem: Problem, arrangement: Arrangement) -> bool:
    """Whether all items keep their gaps from each other and stay out of the keep-out areas."""
    items, areas = problem.items, problem.keep_outs
    deck, turn, centre = arrangement
    half = items.half[np.arange(len(turn)), turn]

    short = half[:, None] + half + items.gap - np.abs(centre[:, None] - centre)
    meet = share_a_deck(deck - deck[:, None], items.span[:, None], items.span)
    np.fill_diagonal(meet, False)

    inside = half[:, None] + areas.half - np.abs(centre[:, None] - areas.centre)
    above = np.arange(problem.deck_count) - deck[:, None]
    covered = ((above >= 0) & (above < items.span[:, None])) @ areas.covers.T
    return not any(
        (depth[where] > TOUCHING).all(axis=1).any()
        for depth, where in ((short, meet), (inside, covered))
    )
