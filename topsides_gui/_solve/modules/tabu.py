"""Improves one chromosome by tabu search, in stretches short enough to stop between."""

from collections.abc import Callable, Sequence

import numpy as np

from topsides_gui._solve.modules.kernels import Aim, Records, Walk, advance, tabulate
from topsides_gui._solve.modules.problem import Genes, Tables

_SWAPS_PER_STRETCH = 5_000_000  # weighed in a few hundredths of a second
_TENURE = 1.0  # the longest, in steps for each zone


def start_walk(tables: Tables, genes: Genes) -> Walk:
    count = len(genes)
    walk = Walk(
        genes=genes.copy(),
        best=genes.copy(),
        rent=np.zeros((count, count)),
        change=np.zeros((count, count)),
        barred_until=np.zeros((count, count), dtype=np.int64),
        pull=np.empty(count),
        stretch=np.empty(count),
        gene_stretch=np.empty(count),
    )
    tabulate(tables, walk)
    return walk


def records_to_beat(bars: Sequence[tuple[float, float]], count: int) -> Records:
    """From pairs of a cap on TCG and a price. A holder's genes are -1 until its record falls."""
    return Records(
        caps=np.array([cap for cap, _ in bars], dtype=float),
        prices=np.array([price for _, price in bars], dtype=float),
        holders=np.full((len(bars), count), -1, dtype=np.int64),
    )


def walk_on(
    tables: Tables,
    walk: Walk,
    aim: Aim,
    records: Records,
    steps: int,
    rng: np.random.Generator,
    halted: Callable[[], bool],
) -> None:
    count = len(walk.genes)
    stretch = max(1, _SWAPS_PER_STRETCH // count**2)
    for first in range(0, steps, stretch):
        tenures = rng.integers(2, 3 + int(_TENURE * count), min(stretch, steps - first))
        advance(tables, walk, aim, records, first, tenures)
        if halted():
            return
