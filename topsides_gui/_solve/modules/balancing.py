"""Bringing a weighted sum into a narrow range. This is number partitioning: single swaps overshoot.

The method meets in the middle. It samples small changes to one half of the plan and to the other
half, then sorts one list to find the changes that cancel, so it tries millions of combinations.
"""

from typing import NamedTuple

import numpy as np

from topsides_gui._solve.modules.constraints import UNBOUNDED, Floats, Genes, PlanData
from topsides_gui._solve.modules.tabu_kernels import SearchState, SoftRanges

_SAMPLES = 2048  # of changes to each half


class _Changes(NamedTuple):
    """Each is up to two swaps. A gene swapped with itself stays where it is."""

    swaps: Genes  # [change, swap, the later gene and the earlier]
    shift: Floats  # [sum, change]
    price: Floats  # as if the swaps did not affect each other


def two_sided(ranges: SoftRanges) -> Genes:
    """The sums that have both bounds. A sum with one bound is easy to keep."""
    return np.flatnonzero((ranges.low > -UNBOUNDED) & (ranges.high < UNBOUNDED))


def rebalanced(
    data: PlanData, state: SearchState, ranges: SoftRanges, rng: np.random.Generator
) -> Genes:
    """The genes after the cheapest few swaps that keep every range, or that come nearest.

    The swaps are matched for one of the `two_sided` sums, and judged on all.
    """
    genes, rows = state.genes.copy(), two_sided(ranges)
    row = rows[rng.integers(len(rows))]
    from_pivot = np.argsort(data.distance[rng.integers(len(genes)), genes], kind="stable")
    near, far = (_sample(data, state, half, rng) for half in np.array_split(from_pivot, 2))
    values = state.values[:, None] + near.shift

    by_shift = np.argsort(far.shift[row], kind="stable")
    shifts, middle = far.shift[row, by_shift], (ranges.low[row] + ranges.high[row]) / 2
    partners = by_shift[np.searchsorted((shifts[:-1] + shifts[1:]) / 2, middle - values[row])]
    values += far.shift[:, partners]
    excess = np.abs(values - values.clip(ranges.low[:, None], ranges.high[:, None])).sum(axis=0)
    nearest = np.flatnonzero(excess == excess.min())
    chosen = nearest[(near.price + far.price[partners])[nearest].argmin()]
    for swap in (*near.swaps[chosen], *far.swaps[partners[chosen]]):
        genes[swap] = genes[swap[::-1]]
    return genes


def _sample(data: PlanData, state: SearchState, half: Genes, rng: np.random.Generator) -> _Changes:
    drawn = half[rng.integers(len(half), size=(2, 2, _SAMPLES))]
    later, earlier = drawn.max(axis=0), drawn.min(axis=0)
    # A second swap that shares a gene with the first is dropped, as is one that breaks a rule.
    overlaps = (drawn[:, None, 0] == drawn[None, :, 1]).any(axis=(0, 1))
    later[1, overlaps] = earlier[1, overlaps]
    later = np.where(state.change[later, earlier] > data.penalty / 2, earlier, later)
    weight, at = data.sums.weight, data.sums.coordinate[:, state.genes]
    shifts = (weight[:, later] - weight[:, earlier]) * (at[:, earlier] - at[:, later])
    return _Changes(
        swaps=np.stack([later.T, earlier.T], axis=2),
        shift=shifts.sum(axis=1),
        price=state.change[later, earlier].sum(axis=0),
    )
