"""Improves one chromosome by tabu search, in stretches short enough to stop between."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from topsides_gui._solve.modules.kernels import Aim, Records, Walk, advance, tabulate
from topsides_gui._solve.modules.problem import Genes, Tables

_SWAPS_PER_STRETCH = 16_000_000  # about 30 ms; shorter ones leave threads waiting for the GIL
_STEPS_PER_MODULE = 20, 500  # the least and the most; between them, a walk is one stretch
_MOST_STRETCHES = 25  # so that even the largest case shows progress every few seconds
_TENURE = 1.5  # the longest, in steps for each zone


class Bar(NamedTuple):
    """A record to beat: the lowest price known within a cap on TCG."""

    cap: float
    price: float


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


def improve(
    tables: Tables,
    genes: Genes,
    aim: Aim,
    bars: Sequence[Bar],
    rng: np.random.Generator,
    halted: Callable[[], bool],
) -> list[Genes]:
    """The best chromosome for the aim, followed by any seen on the way that beat a bar."""
    count, walk = len(genes), start_walk(tables, genes)
    records = Records(
        caps=np.array([bar.cap for bar in bars], dtype=float),
        prices=np.array([bar.price for bar in bars], dtype=float),
        holders=np.full((len(bars), count), -1, dtype=np.int64),
    )
    stretch = max(1, _SWAPS_PER_STRETCH // count**2)
    fewest, most = (tables.modules * steps for steps in _STEPS_PER_MODULE)
    steps = min(max(fewest, min(stretch, most)), _MOST_STRETCHES * stretch)
    for first in range(0, steps, stretch):
        if first and halted():
            break
        tenures = rng.integers(2, 3 + int(_TENURE * count), min(stretch, steps - first))
        advance(tables, walk, aim, records, first, tenures)
    return [walk.best, *records.holders[records.holders[:, 0] >= 0]]
