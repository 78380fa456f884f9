"""Each kind of constraint, evaluated. Every engine judges and prices a layout with this code."""

from typing import NamedTuple, cast

import numpy as np

from topsides_gui._jit import inlined, lean_kernel
from topsides_gui._solve.equipment.constraints import (
    ALLOWANCE,
    Arrangement,
    Boxes,
    Edges,
    Floats,
    Ints,
    Problem,
    Sums,
)

# numba compiles a function afresh for each plain literal that it is given, but not for these.
X, Y = (cast(int, np.int64(number)) for number in (0, 1))

Span = tuple[float, float, float, float]  # along one axis: centre, half size, and two clearances


class Poses(NamedTuple):
    """Where every body stands, laid out so that one item is tested against many at once."""

    centre: Floats  # [axis, body]
    half: Floats  # [axis, body]
    clearance: Floats  # [axis, side, body]
    occupies: Ints  # [body]: a bit for each deck
    deck: Ints  # [body]
    facing: Ints  # [body]


class Individual(NamedTuple):
    """An arrangement that has been evaluated."""

    violation: float  # about the metres that items must move to make it valid; 0 if it is
    cost: float
    arrangement: Arrangement

    def rank(self) -> tuple[float, float]:
        return self.violation, self.cost


def poses_of(boxes: Boxes, arrangement: Arrangement) -> Poses:
    deck, facing, centre = arrangement
    rows = np.arange(len(deck))
    return Poses(
        centre=centre.T.copy(),
        half=boxes.half[rows, facing].T.copy(),
        clearance=boxes.clearance[rows, facing].transpose(1, 2, 0).copy(),
        occupies=boxes.occupies[rows, deck],
        deck=deck.copy(),
        facing=facing.copy(),
    )


def arrangement_in(poses: Poses) -> Arrangement:
    return Arrangement(poses.deck.copy(), poses.facing.copy(), poses.centre.T.copy())


def evaluate(problem: Problem, arrangement: Arrangement) -> Individual:
    return Individual(*_evaluate(problem, poses_of(problem.boxes, arrangement)), arrangement)


def edge_costs(problem: Problem, arrangement: Arrangement) -> Floats:
    costs = np.empty(len(problem.edges.start))
    _fill_edge_costs(problem.edges, poses_of(problem.boxes, arrangement), costs)
    return costs


@lean_kernel
def _evaluate(problem: Problem, poses: Poses) -> tuple[float, float]:
    return total_violation(problem, poses, 0.0), total_cost(problem, poses)


@lean_kernel
def _fill_edge_costs(edges: Edges, poses: Poses, costs: Floats) -> None:
    for edge in range(len(costs)):
        costs[edge] = edge_cost(edges, poses, index(edges.start[edge]), edge)


@inlined
def total_cost(problem: Problem, poses: Poses) -> float:
    cost, highest = 0.0, 0
    for item in range(problem.item_count):
        cost += problem.domains.facing_cost[item, index(poses.facing[item])]
        highest = max(highest, poses.deck[item])
    for edge in range(len(problem.edges.start)):
        cost += edge_cost(problem.edges, poses, index(problem.edges.start[edge]), edge)
    return cost + problem.deck_cost * (highest + 1)


@inlined
def total_violation(problem: Problem, poses: Poses, surcharge: float) -> float:
    """`surcharge` is added for each constraint that is broken. A ban counts as a metre."""
    boxes, edges, sums = problem.boxes, problem.edges, problem.sums
    total = problem.domains.misfit
    for item in range(problem.item_count):
        total += _charged(_outside_domain(problem, poses, item), surcharge)
        if problem.tied_to[item] != item:
            total += _charged(_tie_mismatch(poses, item, index(problem.tied_to[item])), surcharge)
        for later in range(item + 1, len(poses.deck)):
            other = index(later)
            if poses.occupies[item] & poses.occupies[other]:
                total += _charged(overlap_depth(boxes, poses, item, other), surcharge)
    for edge in range(len(edges.start)):
        total += is_banned(edges, poses, edge) * (1 + surcharge)
    for row in range(len(sums.low)):
        excess = sum_excess(sums, row, sum_value(sums, poses, row))
        total += excess + surcharge if excess else 0.0
    return total


@inlined
def _charged(miss: float, surcharge: float) -> float:
    return miss + surcharge if miss > ALLOWANCE else 0.0


@inlined
def index(number: int) -> int:
    """The same number, but known not to be negative, which makes indexing with it faster."""
    return number & 0x7FFFFFFF


# Where one thing may stand


@inlined
def _outside_domain(problem: Problem, poses: Poses, item: int) -> float:
    domains, facing = problem.domains, index(poses.facing[item])
    outside = (
        0.0 if domains.decks[item, poses.deck[item]] and domains.facings[item, facing] else 1.0
    )
    for axis in range(2):
        at = poses.centre[axis, item]
        outside = max(outside, domains.low[item, facing, axis] - at)
        outside = max(outside, at - domains.high[item, facing, axis])
    return outside


# Two boxes apart


@inlined
def span_of(poses: Poses, body: int, axis: int) -> Span:
    clearance = poses.clearance
    at, half = poses.centre[axis, body], poses.half[axis, body]
    return at, half, clearance[axis, 0, body], clearance[axis, 1, body]


@inlined
def least_distances(
    boxes: Boxes, poses: Poses, item: int, span: Span, other: int, axis: int
) -> tuple[float, float]:
    """Between two centres: if the other is on the item's low side, and if on its high side.

    `span` is the item's. It is passed in, so that a loop over the others reads it only once.
    """
    halves = span[1] + poses.half[axis, other]
    low = high = boxes.gap[item, axis, other]
    if boxes.any_clearance:
        low = max(low, span[2] * boxes.solid[other], poses.clearance[axis, 1, other])
        high = max(high, span[3] * boxes.solid[other], poses.clearance[axis, 0, other])
    return halves + low, halves + high


@inlined
def overlap_along(
    boxes: Boxes, poses: Poses, item: int, span: Span, other: int, axis: int
) -> float:
    """How far one of the two must move along the axis to be clear. Negative if they are."""
    low, high = least_distances(boxes, poses, item, span, other, axis)
    offset: float = poses.centre[axis, other] - span[0]
    return min(low + offset, high - offset) if boxes.any_clearance else low - abs(offset)


@inlined
def overlap_depth(boxes: Boxes, poses: Poses, item: int, other: int) -> float:
    """If the two were on one deck."""
    return min(
        overlap_along(boxes, poses, item, span_of(poses, item, X), other, X),
        overlap_along(boxes, poses, item, span_of(poses, item, Y), other, Y),
    )


# A cost or a ban for each pair of decks


@inlined
def edge_cost(edges: Edges, poses: Poses, start: int, edge: int) -> float:
    """`start` is the edge's. It is passed in, so that a loop over its edges reads it only once."""
    end = index(edges.end[edge])
    flat = abs(edge_run(edges, poses, start, edge, X)) + abs(edge_run(edges, poses, start, edge, Y))
    climb = edges.deck_cost[edge, index(poses.deck[start]), index(poses.deck[end])]
    cost: float = edges.flat_rate[edge] * flat + climb
    return cost


@inlined
def edge_run(edges: Edges, poses: Poses, start: int, edge: int, axis: int) -> float:
    """The way along an axis from the edge's start to its end."""
    end = index(edges.end[edge])
    run: float = poses.centre[axis, end] - poses.centre[axis, start]
    if edges.any_offset:
        run += edges.offset[edge, 1, index(poses.facing[end]), axis]
        run -= edges.offset[edge, 0, index(poses.facing[start]), axis]
    return run


@inlined
def is_banned(edges: Edges, poses: Poses, edge: int) -> bool:
    start_deck, end_deck = poses.deck[edges.start[edge]], poses.deck[edges.end[edge]]
    banned: bool = edges.banned[edge, index(start_deck), index(end_deck)]
    return banned


# A bounded weighted sum


@inlined
def sum_term(sums: Sums, poses: Poses, body: int, row: int) -> float:
    by_x = sums.by_centre[body, 0, row] * poses.centre[0, body]
    by_y = sums.by_centre[body, 1, row] * poses.centre[1, body]
    term: float = by_x + by_y + sums.by_deck[body, index(poses.deck[body]), row]
    return term


@inlined
def sum_value(sums: Sums, poses: Poses, row: int) -> float:
    value = 0.0
    for body in range(len(poses.deck)):
        value += sum_term(sums, poses, body, row)
    return value


@inlined
def sum_excess(sums: Sums, row: int, value: float) -> float:
    """How far a value is beyond the sum's bounds, as metres that a typical item must move."""
    excess: float = max(sums.low[row] - value, value - sums.high[row])
    per_metre: float = sums.per_metre[row]
    return excess / per_metre if excess > ALLOWANCE else 0.0


# Two things tied


@inlined
def _tie_mismatch(poses: Poses, item: int, other: int) -> float:
    axis = poses.facing[item] & 1
    along = abs(poses.centre[axis, item] - poses.centre[axis, other])
    decks = abs(poses.deck[item] - poses.deck[other])
    mismatch: float = along + decks + (poses.facing[item] != poses.facing[other])
    return mismatch


# Changing a pose


@inlined
def set_deck(boxes: Boxes, poses: Poses, item: int, deck: int) -> None:
    poses.deck[item], poses.occupies[item] = deck, boxes.occupies[item, deck]


@inlined
def set_facing(boxes: Boxes, poses: Poses, item: int, facing: int) -> None:
    poses.facing[item] = facing
    for axis in range(2):
        poses.half[axis, item] = boxes.half[item, facing, axis]
        if boxes.any_clearance:
            poses.clearance[axis, 0, item] = boxes.clearance[item, facing, axis, 0]
            poses.clearance[axis, 1, item] = boxes.clearance[item, facing, axis, 1]
