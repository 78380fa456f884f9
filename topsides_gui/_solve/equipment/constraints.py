"""The five kinds of constraint that the equipment engines know. They know no rule by name.

`problem.py` compiles a module into this form, `evaluation.py` evaluates each kind, and `rows.py`
poses each kind as rows of a linear programme.

The bodies are the items, in the order of `Module.equipment`, and then the things that never move.
Decks count from 0. An axis is 0 for x and 1 for y. A side is 0 toward less and 1 toward more of an
axis. A facing is a number of quarter turns anticlockwise. Every array is finite and in C order.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from topsides_gui._model.quantities import TOLERANCE

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.uint32]  # unsigned, which spares kernels the test for a negative index

FACINGS = 4
UNBOUNDED = 1e30  # stands for infinity, which kernels must not be given

ALLOWANCE = 0.98 * TOLERANCE
"""By how much a constraint may be missed. The rest of the tolerance is kept for rounding."""

MOST_SLACK = 0.98 * ALLOWANCE
"""How much of that a linear programme may use, where nothing else is valid."""


class Domains(NamedTuple):
    """Where each body may stand. Each has at least one open deck and one open facing."""

    decks: Flags  # [body, deck]
    facings: Flags  # [body, facing]
    low: Floats  # [body, facing, axis]: the least coordinate of its centre
    high: Floats  # [body, facing, axis]: the greatest
    facing_cost: Floats  # [body, facing]
    misfit: float  # above 0 if a domain was empty and had to be widened: then nothing is valid


class Boxes(NamedTuple):
    """Two boxes that occupy the same deck are apart along x or along y, unless neither is an item.

    The space between them is at least their `gap`, and the `clearance` of each facing side.
    """

    half: Floats  # [body, facing, axis]: half of its size
    occupies: Ints  # [body, deck]: a bit for each deck that it occupies when it stands there
    gap: Floats  # [body, axis, other body]: the same both ways
    clearance: Floats  # [body, facing, axis, side]
    solid: Floats  # [body]: 1, or 0 if the clearance of others may lie over it
    any_clearance: bool  # if False, kernels skip the clearances


class Edges(NamedTuple):
    """Each joins a point on one body to a point on another, and has a cost.

    That is `flat_rate * (|dx| + |dy|)`, plus the `deck_cost` of the two bodies' decks.
    """

    start: Indices  # [edge]: a body
    end: Indices
    offset: Floats  # [edge, 0 for its start or 1 for its end, facing, axis]: from the body's centre
    flat_rate: Floats  # [edge]
    deck_cost: Floats  # [edge, the start's deck, the end's deck]
    banned: Flags  # [edge, the start's deck, the end's deck]
    any_offset: bool = True  # if False, kernels skip the offsets


class Sums(NamedTuple):
    """Each adds up a term for every body, and stays between two bounds."""

    by_centre: Floats  # [body, axis, sum]: the factor on a coordinate
    by_deck: Floats  # [body, deck, sum]: the term for standing on a deck
    low: Floats  # [sum]
    high: Floats
    per_metre: Floats  # [sum]: about how much it changes when a typical item moves by a metre


class Problem(NamedTuple):
    item_count: int
    deck_count: int
    deck_cost: float  # for each deck up to the highest that a body stands on
    domains: Domains
    boxes: Boxes
    edges: Edges
    sums: Sums
    # [body]: the first of the bodies that are tied to it, or itself. Tied bodies have the same
    # deck and facing, and the same coordinate along the axis that they face: `facing % 2`.
    tied_to: Indices


class Arrangement(NamedTuple):
    """Where every body stands."""

    deck: Ints  # [body]: its lowest
    facing: Ints  # [body]
    centre: Floats  # [body, axis]


def movable(domains: Domains) -> Flags:
    """For each body, whether it has more than one way to stand."""
    has_range = ((domains.high > domains.low).any(axis=2) & domains.facings).any(axis=1)
    has_choice: Flags = domains.decks.sum(axis=1) * domains.facings.sum(axis=1) > 1
    return has_choice | has_range


def outer_bounds(problem: Problem) -> tuple[Floats, Floats]:
    """By body and axis, the least and the greatest coordinate that its box can reach."""
    domains, half = problem.domains, problem.boxes.half
    return -most(problem, half - domains.low), most(problem, domains.high + half)


def most(problem: Problem, values: Floats) -> Floats:
    """Of `values[body, facing, axis]`, over each body's open facings."""
    is_open = problem.domains.facings[:, :, None]
    greatest: Floats = values.max(axis=1, where=is_open, initial=-UNBOUNDED)
    return greatest


def edge_runs(edges: Edges, arrangement: Arrangement) -> Floats:
    """By edge and axis, the way from its start to its end."""
    (_, facing, centre), rows = arrangement, np.arange(len(edges.start))
    start: Floats = centre[edges.start] + edges.offset[rows, 0, facing[edges.start]]
    end: Floats = centre[edges.end] + edges.offset[rows, 1, facing[edges.end]]
    return end - start


def sum_terms(sums: Sums, arrangement: Arrangement) -> Floats:
    """By body and sum, what the body adds."""
    deck, _, centre = arrangement
    by_centre: Floats = (sums.by_centre * centre[:, :, None]).sum(axis=1)
    return sums.by_deck[np.arange(len(deck)), deck] + by_centre


def reversed_edges(edges: Edges) -> Edges:
    """The same edges, each from its end to its start."""
    start, end, offset, flat_rate, deck_cost, banned, any_offset = edges
    return Edges(end, start, offset[:, ::-1], flat_rate, deck_cost.mT, banned.mT, any_offset)


def joined_edges(first: Edges, second: Edges) -> Edges:
    fields: Iterable[Any] = zip(first[:-1], second[:-1], strict=True)
    return _edges_of([np.concatenate(both) for both in fields])


def chosen_edges(edges: Edges, rows: Ints | Flags) -> Edges:
    return _edges_of([field[rows] for field in edges[:-1]])


def _edges_of(arrays: list[Any]) -> Edges:
    edges = Edges._make([*map(np.ascontiguousarray, arrays), True])
    return edges._replace(any_offset=bool(edges.offset.any()))
