"""The plan's rules as three kinds of constraint, and the one place that evaluates them.

Stage 1's engines and the plant search know these kinds, and no rule by name:

- where one module may stand;
- a range for the gap between two modules;
- a range for a weighted sum of the modules' coordinates.

A broken range counts between 1 and 2, by how far it is missed, which gives a search a slope to
follow. Every number here is finite, since kernels may assume that no result is NaN.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from topsides_gui._jit import inlined, lean_kernel
from topsides_gui._model.quantities import TOLERANCE

Floats = NDArray[np.float64]
Genes = NDArray[np.int64]

SLACK = 0.999 * TOLERANCE  # what a rule forgives, less a little for rounding
UNBOUNDED = 1e9  # metres: stands for a missing bound, and is far beyond every coordinate

BALANCE = 0
"""The row of the sum whose distance from zero is the second objective."""


class GapRanges(NamedTuple):
    """The gap between two rectangles is the wider of those along x and y: negative on overlap."""

    applies: NDArray[np.bool_]  # [gene, gene]: whether the pair has a range
    low: Floats  # [gene, gene]
    high: Floats  # [gene, gene]
    gap: Floats  # [zone, zone]


class WeightedSums(NamedTuple):
    """Each is `base` plus every gene's weight times the coordinate of its zone."""

    weight: Floats  # [sum, gene]
    coordinate: Floats  # [sum, zone]
    base: Floats  # [sum]: the part of the modules that are locked
    low: Floats  # [sum]
    high: Floats  # [sum]


class PlanData(NamedTuple):
    """What the kernels read. A spare zone's gene is a module with no closeness and no weight."""

    modules: int  # how many genes are modules
    closeness: Floats  # [gene, gene]
    distance: Floats  # [zone, zone]
    fixed_cost: Floats  # [gene, zone]: the closeness cost with locked modules and landmarks
    base_cost: float  # among the locked modules and landmarks
    zone_violation: Floats  # [gene, zone]: 0 where the module may stand
    gaps: GapRanges
    sums: WeightedSums
    penalty: float  # for each unit of violation: more than any assignment costs


@lean_kernel
def evaluate(data: PlanData, genes: Genes, values: Floats) -> tuple[float, float]:
    """The closeness cost, and the violation of all but the sums, whose values go in `values`."""
    cost, violation, sums = data.base_cost, 0.0, data.sums
    for gene in range(data.modules):
        zone = genes[gene]
        cost += data.fixed_cost[gene, zone]
        violation += data.zone_violation[gene, zone]
        for other in range(gene):
            cost += data.closeness[gene, other] * data.distance[zone, genes[other]]
            violation += gap_violation(data.gaps, gene, other, zone, genes[other])
    for row in range(len(values)):
        value = sums.base[row]
        for gene in range(data.modules):
            value += sums.weight[row, gene] * sums.coordinate[row, genes[gene]]
        values[row] = value
    return cost, violation


@inlined
def gap_violation(gaps: GapRanges, one: int, other: int, here: int, there: int) -> float:
    """With `one` in zone `here` and `other` in zone `there`. They never really share a zone."""
    if not gaps.applies[one, other] or here == there:
        return 0.0
    gap, low, high = gaps.gap[here, there], gaps.low[one, other], gaps.high[one, other]
    return _violation(excess(gap, low, high), 1 + abs(low if gap < low else high))


@lean_kernel
def fill_gap_violations(gaps: GapRanges, one: int, other: int, there: int, found: Floats) -> None:
    """For each zone that `one` might take, with `other` in zone `there`."""
    for here in range(len(found)):
        found[here] = gap_violation(gaps, one, other, here, there)


@inlined
def may_stand(data: PlanData, genes: Genes, gene: int) -> bool:
    """Whether a gene's zone keeps every constraint but the sums."""
    for other in range(data.modules):
        if gap_violation(data.gaps, gene, other, genes[gene], genes[other]):
            return False
    return not data.zone_violation[gene, genes[gene]]


@inlined
def swap_shift(sums: WeightedSums, row: int, genes: Genes, one: int, other: int) -> float:
    """What swapping two genes' zones adds to a sum."""
    move = sums.coordinate[row, genes[other]] - sums.coordinate[row, genes[one]]
    return float((sums.weight[row, one] - sums.weight[row, other]) * move)


@inlined
def excess(value: float, low: float, high: float) -> float:
    """How far a value lies outside its range."""
    return max(0.0, low - value, value - high)


@lean_kernel
def sum_violation(values: Floats, low: Floats, high: Floats) -> float:
    violation = 0.0
    for row in range(len(values)):
        violation += _violation(excess(values[row], low[row], high[row]), 1.0)
    return violation


@inlined
def _violation(beyond: float, scale: float) -> float:
    return 1 + beyond / (beyond + scale) if beyond > 0 else 0.0
