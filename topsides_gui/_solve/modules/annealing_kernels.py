"""Simulated annealing over swaps, compiled.

Distances are rectilinear, so a module's cost is a part for its x plus a part for its y. A table
holds each part on each *line*: an x or a y at which some zone stands.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from topsides_gui._jit import inlined, lean_kernel
from topsides_gui._solve.modules.constraints import (
    Floats,
    GapRanges,
    Genes,
    PlanData,
    excess,
    gap_violation,
    swap_shift,
)
from topsides_gui._solve.modules.tabu_kernels import SoftRanges

_ROUNDING = 1e-6  # as a share of the temperature: a smaller change in cost counts as none
_HOTTEST = 0.02  # as a share of the penalty, so that no heat breaks a rule


class Lines(NamedTuple):
    of_zone: NDArray[np.uint64]  # [zone, axis]
    position: Floats  # [line]
    first: Genes  # [axis]: its lines are listed from here up to the next axis's first
    cost: Floats  # [line, gene]: its closeness cost along that axis, if no other moved


class Anneal(NamedTuple):
    """An anneal, which can be paused and taken up again."""

    genes: Genes
    values: Floats  # [sum]
    lines: Lines
    has_gaps: NDArray[np.bool_]  # [gene]
    draws: Floats  # exponential random numbers, of which each sweep takes a run
    step: float  # the largest share by which one sweep changes the temperature


@lean_kernel
def sweep(
    data: PlanData,
    state: Anneal,
    ranges: SoftRanges,
    temperature: float,
    climbs: Floats,
    first_draws: Genes,
) -> float:
    """Try every swap once for each of `climbs`: the number of costlier swaps to aim for.

    The temperature follows that aim, so it needs no scale. Its last value is returned.
    """
    genes, lines, sums, values = state.genes, state.lines, data.sums, state.values
    for turn in range(len(climbs)):
        climbed, level, draws = 0, 0, state.draws[first_draws[turn] :]
        for one in range(data.modules):
            other = one
            while True:
                other, change = _next_swap(
                    data.closeness, data.fixed_cost, lines, genes, one, other, temperature, draws
                )
                if other == len(genes):
                    break
                if abs(change) <= _ROUNDING * temperature:
                    level += 1
                    if level > len(genes):  # or modules that are alike would swap without end
                        continue
                # Few swaps pass on cost, so only those are tested against the rules.
                here, there, broken = genes[one], genes[other], data.zone_violation
                worse = broken[one, there] - broken[one, here]
                worse += broken[other, here] - broken[other, there]
                if worse <= 0 and (state.has_gaps[one] or state.has_gaps[other]):
                    worse += _gap_change(data.gaps, genes, one, other)
                penalty = data.penalty * worse
                for row in range(len(values)):
                    low, high = ranges.low[row], ranges.high[row]
                    after = excess(
                        values[row] + swap_shift(sums, row, genes, one, other), low, high
                    )
                    penalty += ranges.penalty[row] * (after - excess(values[row], low, high))
                if max(change, 0.0) + penalty <= temperature * draws[other]:
                    climbed += change > _ROUNDING * temperature
                    for row in range(len(values)):
                        values[row] += swap_shift(sums, row, genes, one, other)
                    _swap(data.closeness, lines, genes, one, other)
            draws = draws[len(genes) - one :]
        shortfall = max(-1.0, (climbs[turn] - climbed) / max(climbs[turn], 1.0))
        temperature = min(temperature * (1 + state.step * shortfall), _HOTTEST * data.penalty)
    return temperature


@inlined
def _next_swap(
    closeness: Floats,
    fixed: Floats,
    lines: Lines,
    genes: Genes,
    one: int,
    after: int,
    temperature: float,
    draws: Floats,
) -> tuple[int, float]:
    """The next gene whose swap with `one` is cheap enough, and the change in cost.

    Indices are unsigned, which spares the test for a negative one.
    """
    cost, position, here = lines.cost, lines.position, np.uint64(genes[one])
    x, y = lines.of_zone[here, 0], lines.of_zone[here, 1]
    staying = fixed[one, here] + cost[x, one] + cost[y, one]
    for other in range(np.uint64(after + 1), np.uint64(len(genes))):
        there = np.uint64(genes[other])
        far_x, far_y = lines.of_zone[there, 0], lines.of_zone[there, 1]
        change = fixed[one, there] + cost[far_x, one] + cost[far_y, one] - staying
        change += fixed[other, here] + cost[x, other] + cost[y, other]
        change -= fixed[other, there] + cost[far_x, other] + cost[far_y, other]
        # The two stay as far apart as they are, which their costs on each other's lines leave out.
        apart = abs(position[far_x] - position[x]) + abs(position[far_y] - position[y])
        change += 2 * closeness[one, other] * apart
        if change < temperature * draws[other] and apart:
            return int(np.int64(other)), change
    return len(genes), 0.0


@inlined
def _gap_change(gaps: GapRanges, genes: Genes, one: int, other: int) -> float:
    """What a swap adds to the violation of the gaps."""
    change, here, there = 0.0, genes[one], genes[other]
    for third in range(len(genes)):
        if third != one and third != other:
            for gene, old, new in ((one, here, there), (other, there, here)):
                change += gap_violation(gaps, gene, third, new, genes[third])
                change -= gap_violation(gaps, gene, third, old, genes[third])
    return change


@inlined
def _swap(closeness: Floats, lines: Lines, genes: Genes, one: int, other: int) -> None:
    here, there, position = genes[one], genes[other], lines.position
    genes[one], genes[other] = there, here
    for axis in range(2):
        old, new = position[lines.of_zone[here, axis]], position[lines.of_zone[there, axis]]
        if old != new:
            for line in range(lines.first[axis], lines.first[axis + 1]):
                further = abs(new - position[line]) - abs(old - position[line])
                for gene in range(len(genes)):
                    closer = closeness[one, gene] - closeness[other, gene]
                    lines.cost[line, gene] += further * closer
