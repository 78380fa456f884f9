"""Each kind of constraint, evaluated. Every engine judges and prices a layout with this code."""

from typing import NamedTuple, cast

import numpy as np

from topsides_gui._jit import inlined, lean_kernel
from topsides_gui._solve.equipment.constraints import (
    ALLOWANCE,
    Arrangement,
    Edges,
    Floats,
    Problem,
    Sums,
)
from topsides_gui._solve.equipment.poses import Pose, Poses, index, poses_of
from topsides_gui._solve.references import by_reference

# numba compiles a function afresh for each plain literal that it is given, but not for these.
X, Y = (cast(int, np.int64(number)) for number in (0, 1))


class Individual(NamedTuple):
    """An arrangement that has been evaluated."""

    violation: float  # about the metres that items must move to make it valid; 0 if it is
    cost: float
    arrangement: Arrangement

    def rank(self) -> tuple[float, float]:
        return self.violation, self.cost


def better(old: Individual, new: Individual) -> Individual:
    """The old one, unless the new one gains more than rounding error."""
    return new if (new.violation, new.cost * (1 + 1e-9)) < old.rank() else old


def evaluate(problem: Problem, arrangement: Arrangement) -> Individual:
    return Individual(*_evaluate(problem, poses_of(problem, arrangement)), arrangement)


def edge_costs(problem: Problem, arrangement: Arrangement) -> Floats:
    costs = np.empty(len(problem.edges.start))
    _fill_edge_costs(problem.edges, poses_of(problem, arrangement), costs)
    return costs


@lean_kernel
def _evaluate(problem: Problem, poses: Poses) -> tuple[float, float]:
    problem = by_reference(problem)
    return total_violation(problem, poses, 0.0), total_cost(problem, poses)


@lean_kernel
def _fill_edge_costs(edges: Edges, poses: Poses, costs: Floats) -> None:
    edges = by_reference(edges)
    for edge in range(len(costs)):
        costs[edge] = edge_cost(edges, edge, poses[edges.start[edge]], poses[edges.end[edge]])


@inlined
def total_cost(problem: Problem, poses: Poses) -> float:
    edges, cost, highest = problem.edges, 0.0, 0
    for item in range(problem.item_count):
        cost += poses[item].facing_cost
        highest = max(highest, poses[item].deck)
    for edge in range(len(edges.start)):
        cost += edge_cost(edges, edge, poses[edges.start[edge]], poses[edges.end[edge]])
    return cost + problem.deck_cost * (highest + 1)


@inlined
def total_violation(problem: Problem, poses: Poses, surcharge: float) -> float:
    """`surcharge` is added for each constraint that is broken. A ban counts as a metre."""
    gap, edges, sums, domains = problem.boxes.gap, problem.edges, problem.sums, problem.domains
    total = domains.misfit
    for item in range(problem.item_count):
        pose = poses[item]
        is_open = domains.decks[item, pose.deck] and domains.facings[item, pose.facing]
        total += _charged(max(1.0 - is_open, _out_of_range(pose)), surcharge)
        total += _charged(_tie_mismatch(pose, poses[problem.tied_to[item]]), surcharge)
        for later in range(item + 1, len(poses)):
            other = index(later)
            if pose.occupies & poses[other].occupies:
                total += _charged(overlap_depth(gap, poses, item, other), surcharge)
    for edge in range(len(edges.start)):
        banned = is_banned(edges, edge, poses[edges.start[edge]], poses[edges.end[edge]])
        total += banned * (1 + surcharge)
    for row in range(len(sums.low)):
        excess = sum_excess(sums, row, sum_value(sums, poses, row))
        total += excess + surcharge if excess else 0.0
    return total


@inlined
def _charged(miss: float, surcharge: float) -> float:
    return miss + surcharge if miss > ALLOWANCE else 0.0


# Where one thing may stand


@inlined
def _out_of_range(pose: Pose) -> float:
    outside = 0.0
    for axis in range(2):
        at = pose.centre[axis]
        outside = max(outside, max(pose.low[axis] - at, at - pose.high[axis]))
    return outside


# Two boxes apart


@inlined
def least_distances(
    gap: Floats, poses: Poses, item: int, other: int, axis: int
) -> tuple[float, float]:
    """Between two centres: if the other is on the item's low side, and if on its high side."""
    one, two, least = poses[item], poses[other], gap[item, axis, other]
    mine, theirs, halves = one.clearance, two.clearance, one.half[axis] + two.half[axis]
    low = max(least, max(mine[axis, 0] * two.solid, theirs[axis, 1] * one.solid))
    high = max(least, max(mine[axis, 1] * two.solid, theirs[axis, 0] * one.solid))
    return halves + low, halves + high


@inlined
def overlap_along(gap: Floats, poses: Poses, item: int, other: int, axis: int) -> float:
    """How far one of the two must move along the axis to be clear. Negative if they are."""
    low, high = least_distances(gap, poses, item, other, axis)
    offset: float = poses[other].centre[axis] - poses[item].centre[axis]
    return min(low + offset, high - offset)


@inlined
def overlap_depth(gap: Floats, poses: Poses, item: int, other: int) -> float:
    """If the two were on one deck."""
    return min(overlap_along(gap, poses, item, other, X), overlap_along(gap, poses, item, other, Y))


# A cost or a ban for each pair of decks. `start` and `end` are the poses of the edge's bodies.


@inlined
def edge_cost(edges: Edges, edge: int, start: Pose, end: Pose) -> float:
    flat = abs(edge_run(edges, edge, start, end, X)) + abs(edge_run(edges, edge, start, end, Y))
    climb = edges.deck_cost[edge, index(start.deck), index(end.deck)]
    cost: float = edges.flat_rate[edge] * flat + climb
    return cost


@inlined
def edge_run(edges: Edges, edge: int, start: Pose, end: Pose, axis: int) -> float:
    """The way along an axis from the edge's start to its end."""
    run: float = end.centre[axis] - start.centre[axis]
    if edges.any_offset:
        offset = edges.offset
        run += offset[edge, 1, index(end.facing), axis] - offset[edge, 0, index(start.facing), axis]
    return run


@inlined
def is_banned(edges: Edges, edge: int, start: Pose, end: Pose) -> bool:
    banned: bool = edges.banned[edge, index(start.deck), index(end.deck)]
    return banned


# A bounded weighted sum


@inlined
def sum_term(sums: Sums, poses: Poses, body: int, row: int) -> float:
    factors, centre = sums.by_centre, poses[body].centre
    flat = factors[body, 0, row] * centre[0] + factors[body, 1, row] * centre[1]
    term: float = flat + sums.by_deck[body, index(poses[body].deck), row]
    return term


@inlined
def sum_value(sums: Sums, poses: Poses, row: int) -> float:
    value = 0.0
    for body in range(len(poses)):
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
def _tie_mismatch(one: Pose, two: Pose) -> float:
    axis = one.facing & 1
    along = abs(one.centre[axis] - two.centre[axis])
    mismatch: float = along + abs(one.deck - two.deck) + (one.facing != two.facing)
    return mismatch
