"""Reaching a very low TCG, which is number partitioning: single swaps overshoot it.

This meets in the middle. It samples small changes to one half of the plan and to the other half,
then sorts one list to find the changes that cancel, so it tries millions of combinations.
"""

from typing import NamedTuple

import numpy as np

from topsides_gui._solve.modules.kernels import Walk, score
from topsides_gui._solve.modules.problem import Floats, Genes, Tables

_SAMPLES = 2048  # of changes to each half


class _Changes(NamedTuple):
    """Each is up to two swaps. A gene swapped with itself stays where it is."""

    swaps: Genes  # [change, swap, the later gene and the earlier]
    shift: Floats  # of the centre of gravity, to port
    price: Floats  # as if the swaps did not affect each other


def rebalanced(tables: Tables, walk: Walk, cap: float, rng: np.random.Generator) -> Genes:
    """The walk's genes after the cheapest few swaps that meet the cap, or that come nearest."""
    genes = walk.genes.copy()
    from_pivot = np.argsort(tables.distance[rng.integers(len(genes)), genes], kind="stable")
    near, far = (_sample(tables, walk, half, rng) for half in np.array_split(from_pivot, 2))
    y = score(tables, genes)[2] + near.shift

    by_shift = np.argsort(far.shift, kind="stable")
    shifts = far.shift[by_shift]
    partners = by_shift[np.searchsorted((shifts[:-1] + shifts[1:]) / 2, -y)]
    excess = np.maximum(0, np.abs(y + far.shift[partners]) - cap)
    nearest = np.flatnonzero(excess == excess.min())
    chosen = nearest[(near.price + far.price[partners])[nearest].argmin()]
    for swap in (*near.swaps[chosen], *far.swaps[partners[chosen]]):
        genes[swap] = genes[swap[::-1]]
    return genes


def _sample(tables: Tables, walk: Walk, half: Genes, rng: np.random.Generator) -> _Changes:
    drawn = half[rng.integers(len(half), size=(2, 2, _SAMPLES))]
    later, earlier = drawn.max(axis=0), drawn.min(axis=0)
    # A second swap that shares a gene with the first is dropped, as is one that breaks a rule.
    overlaps = (drawn[:, None, 0] == drawn[None, :, 1]).any(axis=(0, 1))
    later[1, overlaps] = earlier[1, overlaps]
    later = np.where(walk.change[later, earlier] > tables.fine / 2, earlier, later)
    y = tables.y[walk.genes]
    return _Changes(
        swaps=np.stack([later.T, earlier.T], axis=2),
        shift=((tables.share[later] - tables.share[earlier]) * (y[earlier] - y[later])).sum(axis=0),
        price=walk.change[later, earlier].sum(axis=0),
    )
