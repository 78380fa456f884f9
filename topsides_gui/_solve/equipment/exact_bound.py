"""What can be said about two bodies at a time, without a solver."""

from typing import NamedTuple

import numpy as np

from topsides_gui._solve.equipment.constraints import Flags, Floats, Ints, Problem


class Pairs(NamedTuple):
    """The pairs of bodies that edges join. `first` <= `second`."""

    first: Ints
    second: Ints
    of_edge: Ints  # [edge]: its pair
    flat_rate: Floats
    deck_cost: Floats  # [pair, the first's deck, the second's deck]
    possible: Flags  # likewise: whether both decks are open, and no edge bans them
    meet: Flags  # likewise: whether the two then occupy the same deck
    least_cost: Floats  # if the two had the module to themselves; infinite if they cannot stand


def pairs_of(problem: Problem) -> Pairs:
    edges, bodies = problem.edges, len(problem.tied_to)
    keys = edges.start.astype(np.int64) * bodies + edges.end
    keys, starts, of_edge = np.unique(keys, return_index=True, return_inverse=True)
    first, second = np.divmod(keys, bodies)
    decks, occupies = problem.domains.decks, problem.boxes.occupies
    is_tied = problem.tied_to[first] == problem.tied_to[second]

    deck_cost = np.add.reduceat(edges.deck_cost, starts)
    possible = decks[first, :, None] & decks[second, None]
    possible &= ~np.logical_or.reduceat(edges.banned, starts)
    possible[is_tied] &= np.eye(problem.deck_count, dtype=np.bool_)
    meet = occupies[first, :, None] & occupies[second, None] != 0
    meet[first == second] = False
    beside = np.add.reduceat(edges.flat_rate[:, None, None] * least_runs(problem), starts)
    alone = deck_cost + meet * beside.min(axis=(1, 2))[:, None, None]
    least_cost = alone.min(axis=(1, 2), where=possible, initial=np.inf)
    flat_rate = np.add.reduceat(edges.flat_rate, starts)
    return Pairs(first, second, of_edge, flat_rate, deck_cost, possible, meet, least_cost)


def pairwise_bound(problem: Problem, pairs: Pairs) -> float:
    """A cost that no valid layout undercuts: every pair at its least, on the fewest decks."""
    if problem.domains.misfit:
        return np.inf
    decks = int(problem.domains.decks.argmax(axis=1).max()) + 1
    return float(pairs.least_cost.sum()) + problem.deck_cost * decks


class SideTables(NamedTuple):
    """For some pairs, each by [pair, axis, side, the first's facing, the second's facing].

    The side is that of the first body on which the second lies.
    """

    distance: Floats  # the least between their centres
    is_open: Flags  # whether both facings are


def side_tables(problem: Problem, first: Ints, second: Ints) -> SideTables:
    boxes, facings = problem.boxes, problem.domains.facings
    own = boxes.clearance[first] * boxes.solid[second, None, None, None]
    its = boxes.clearance[second, ..., ::-1] * boxes.solid[first, None, None, None]
    gap = np.maximum(of_first(own), of_second(its))
    gap = np.maximum(gap, boxes.gap[first, :, second][:, :, None, None, None])
    distance = gap + of_first(boxes.half[first]) + of_second(boxes.half[second])
    is_open = (facings[first, :, None] & facings[second, None])[:, None, None]
    return SideTables(distance, is_open)


def of_first(values: Floats) -> Floats:
    """Lays `values[pair, facing, axis]`, perhaps also by side, out like the `SideTables`."""
    by_side = values if values.ndim == 4 else values[..., None]
    return np.moveaxis(by_side, 1, -1)[..., None]


def of_second(values: Floats) -> Floats:
    return of_first(values).swapaxes(-1, -2)


def least_of(tables: SideTables, values: Floats) -> Floats:
    """Over the open facings."""
    least: Floats = values.min(axis=(3, 4), where=tables.is_open, initial=np.inf)
    return least


def least_runs(problem: Problem) -> Floats:
    """By edge, axis and side: how far it runs that way at least, if its end's body lies there."""
    edges = problem.edges
    tables = side_tables(problem, edges.start.astype(np.int64), edges.end.astype(np.int64))
    offset = of_second(edges.offset[:, 1]) - of_first(edges.offset[:, 0])
    return least_of(tables, tables.distance + offset * SIDE_SIGNS).clip(min=0)


SIDE_SIGNS = np.array([-1.0, 1.0])[:, None, None]
"""The direction of each side, laid out like the `SideTables`."""
