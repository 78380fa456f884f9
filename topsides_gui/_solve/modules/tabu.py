"""Improves one chromosome by tabu search, in batches of steps short enough to stop between."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from topsides_gui._solve.modules.constraints import Genes, PlanData
from topsides_gui._solve.modules.tabu_kernels import (
    Records,
    SearchState,
    SoftRanges,
    advance,
    tabulate,
)

_SWAPS_PER_BATCH = 16_000_000  # about 30 ms; shorter ones leave threads waiting for the GIL
_STEPS_PER_MODULE = 20, 500  # the least and the most; between them, a search is one batch
_MOST_BATCHES = 25  # so that even the largest case shows progress every few seconds
_TENURE = 1.5  # the longest, in steps for each zone


class Record(NamedTuple):
    """The lowest price known within a cap on the balance."""

    cap: float
    price: float


def start_search(data: PlanData, genes: Genes) -> SearchState:
    count = len(genes)
    state = SearchState(
        genes=genes.copy(),
        best=genes.copy(),
        values=np.empty_like(data.sums.base),
        assignment_cost=np.zeros((count, count)),
        change=np.zeros((count, count)),
        tabu_until=np.zeros((count, count), dtype=np.int64),
        closeness_change=np.empty(count),
        distance_change=np.empty(count),
        gene_distance_change=np.empty(count),
    )
    tabulate(data, state)
    return state


def improve(
    data: PlanData,
    genes: Genes,
    ranges: SoftRanges,
    to_beat: Sequence[Record],
    rng: np.random.Generator,
    halted: Callable[[], bool],
) -> list[Genes]:
    """The best chromosome within the ranges, followed by any seen on the way that beat a record."""
    count, state = len(genes), start_search(data, genes)
    records = Records(
        caps=np.array([record.cap for record in to_beat], dtype=float),
        prices=np.array([record.price for record in to_beat], dtype=float),
        holders=np.full((len(to_beat), count), -1, dtype=np.int64),
    )
    batch = max(1, _SWAPS_PER_BATCH // count**2)
    fewest, most = (data.modules * steps for steps in _STEPS_PER_MODULE)
    steps = min(max(fewest, min(batch, most)), _MOST_BATCHES * batch)
    for first in range(0, steps, batch):
        if first and halted():
            break
        tenures = rng.integers(2, 3 + int(_TENURE * count), min(batch, steps - first))
        advance(data, state, ranges, records, first, tenures)
    return [state.best, *records.holders[records.holders[:, 0] >= 0]]
