"""Anneals one chromosome, in batches of sweeps short enough to stop between."""

import math
from collections.abc import Callable

import numpy as np

from topsides_gui._solve.modules.annealing_kernels import Anneal, Lines, sweep
from topsides_gui._solve.modules.constraints import Floats, Genes, PlanData
from topsides_gui._solve.modules.cooling import LAST_HEAT, Cooling
from topsides_gui._solve.modules.problem import ZoneProblem
from topsides_gui._solve.modules.tabu_kernels import SoftRanges

_SWEEPS_PER_MODULE = 15  # at an effort of 1
_WORK_PER_BATCH = 8_000_000  # in swaps tried; about 50 ms
_MOST_WORK = 100_000_000  # at an effort of 1
_FEWEST_SWEEPS = 1_000  # if that work buys fewer, tabu search makes better use of the time
_LINES_PER_TRY = 10  # at a heat of 1, updating so many lines takes as long as trying the swaps
_STEPS = 0.1, 0.5  # the range of `Anneal.step`
_SETTLING = 10  # a short anneal takes steps of this over its sweeps, to reach its heat in time
_SPARE_DRAWS = 4096


def start_anneal(
    data: PlanData, centres: Floats, genes: Genes, step: float, rng: np.random.Generator
) -> Anneal:
    (xs, x_line), (ys, y_line) = (np.unique(each, return_inverse=True) for each in centres.T)
    x, y = centres[genes].T
    distance = np.abs(np.vstack([xs[:, None] - x, ys[:, None] - y]))
    lines = Lines(
        of_zone=np.column_stack([x_line, len(xs) + y_line]).astype(np.uint64, order="C"),
        position=np.concatenate([xs, ys]),
        first=np.array([0, len(xs), len(xs) + len(ys)], dtype=np.int64),
        cost=np.einsum("lo,og->lg", distance, data.closeness, order="C"),
    )
    sums = data.sums
    return Anneal(
        genes=genes.copy(),
        values=sums.base + (sums.weight * sums.coordinate[:, genes]).sum(axis=1),
        lines=lines,
        has_gaps=data.gaps.applies.sum(axis=1) > 0,
        draws=rng.standard_exponential(2 * _draws_per_sweep(genes) + _SPARE_DRAWS),
        step=step,
    )


def annealed(
    problem: ZoneProblem,
    genes: Genes,
    ranges: SoftRanges,
    cooling: Cooling,
    rng: np.random.Generator,
    halted: Callable[[], bool],
) -> Genes:
    """The genes as they are at the end, which need not be the best that were met."""
    data, centres = problem.data, problem.centres * cooling.axis_weights
    tries, lines = _draws_per_sweep(genes), sum(len(set(each)) for each in centres.T.tolist())
    hottest = tries * (1 + cooling.first_heat * lines / _LINES_PER_TRY)  # the work of a sweep
    usual = tries + (hottest - tries) / 4
    if _MOST_WORK / usual < _FEWEST_SWEEPS:
        return genes
    sweeps = math.ceil(cooling.effort * min(_SWEEPS_PER_MODULE * data.modules, _MOST_WORK / usual))
    step = min(max(_STEPS[0], _SETTLING / sweeps), _STEPS[1])
    state = start_anneal(data, centres, genes, step, rng)
    climbs = data.modules * np.geomspace(cooling.first_heat, LAST_HEAT, sweeps)
    first_draws = rng.integers(len(state.draws) - tries, size=sweeps)
    temperature = data.penalty / len(genes) ** 3  # too cold, so that a bred child does not melt
    batch = math.ceil(_WORK_PER_BATCH / hottest)
    for first in range(0, sweeps, batch):
        if halted():
            break
        part = slice(first, first + batch)
        temperature = sweep(data, state, ranges, temperature, climbs[part], first_draws[part])
    return state.genes


def _draws_per_sweep(genes: Genes) -> int:
    return len(genes) * (len(genes) + 3) // 2
