"""Makes solutions from the layouts that are already in the pool."""

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from topsides_gui._model.project import Closeness, Layout
from topsides_gui._solve.modules.constraints import evaluate
from topsides_gui._solve.modules.hybrid import search_zones
from topsides_gui._solve.modules.problem import SMALLEST_CASE
from topsides_gui._solve.plant.kernels import (
    AnnealSettings,
    AnnealState,
    Solution,
    anneal,
    choose_variant,
)
from topsides_gui._solve.plant.solution_pool import SolutionPool
from topsides_gui._solve.search import Search

# Temperatures are shares of the total cost for each module.
_FIRST_TEMPERATURES = 0.02, 0.2  # the range from which each anneal draws
_LAST_TEMPERATURE = 0.002
_SUM_PENALTIES = 0.03, 3.0  # likewise, as multiples of the total cost over the size of the plan
_SWAP_SHARE = 0.15
_MOVES_PER_MODULE = 2_500
_WORK_PER_BATCH = 5_000_000  # links and pairs priced between two chances to stop
_MOST_BATCHES = 100
_ZONING_GENERATIONS = 3


def warm_up() -> None:
    """Only this package's kernels: a run warms the two stages' engines beside it."""
    pool = SolutionPool(SMALLEST_CASE)
    solution = pool.solution_of({})
    recombined(pool, solution, np.random.default_rng(0), lambda: False)
    choose_variant(pool.plant, solution, 0)


def recombined(
    pool: SolutionPool,
    start: Solution,
    rng: np.random.Generator,
    halted: Callable[[], bool],
    *,
    keep_zones: bool = False,
    evict: int | None = None,
) -> Solution:
    """The cheapest solution that an anneal from `start` meets, among those with a valid plan.

    With `evict`, any solution in which that gene has left its zone counts as cheaper.
    """
    plant, plan = pool.plant, pool.plant.plan
    # Penalties are left out of the scale, or they would make the whole anneal too hot.
    cost = min(pool.total_cost(start), pool.first_cost) or 1.0
    modules = len(pool.project.modules)
    spreads = [float(np.ptp(row)) if plan.modules else 0.0 for row in plan.sums.coordinate]
    settings = AnnealSettings(
        swap_share=0.0 if keep_zones or not plan.modules else _SWAP_SHARE,
        sum_penalty=np.array([_draw(_SUM_PENALTIES, rng) * cost / (s or 1.0) for s in spreads]),
        evicted_gene=evict or 0,
        evicted_zone=int(start.zone[evict or 0]),
        eviction_penalty=0.0 if evict is None else cost,
    )
    busiest = int(np.diff(plant.links.first).max())
    batch = math.ceil(_WORK_PER_BATCH / (modules + 20 * busiest + 20))
    moves = min(_MOVES_PER_MODULE * modules, _MOST_BATCHES * batch)
    shares = np.geomspace(_draw(_FIRST_TEMPERATURES, rng), _LAST_TEMPERATURE, moves)
    temperatures = cost / modules * shares

    current, best = (Solution(start.zone.copy(), start.variant.copy()) for _ in range(2))
    state = AnnealState(current, best, np.empty_like(plan.sums.base), np.zeros(1))
    evaluate(plan, start.zone, state.values)
    for first in range(0, moves, batch):
        if halted():
            break
        part = temperatures[first : first + batch]
        anneal(plant, state, settings, part, rng.random((len(part), 4)))
    for slot in pool.equipped:
        choose_variant(plant, best, slot)
    return best


def rezoned(pool: SolutionPool, start: Solution, search: Search, discount: float) -> Solution:
    """Stage 1 with each link counted as closeness, between the centres of its modules.

    Unlike an anneal, this does not favour the zones for which the known layouts were made. Each
    link's rate is cut by a random share up to `discount`, for how near its nozzles may come.
    """
    project, rng = pool.project, search.rng()
    rates: dict[tuple[str, ...], float] = defaultdict(float)
    for first, second, value in project.closeness:
        rates[tuple(sorted((first, second)))] += project.closeness_rate * value
    for link in project.links:
        pair = tuple(sorted((link.source.module, link.target.module)))
        rates[pair] += (link.connection + link.horizontal) * (1 - discount * rng.random())
    simplified = replace(
        project,
        closeness=tuple(Closeness(first, second, rate) for (first, second), rate in rates.items()),
        layout=Layout(modules=pool.layout_of(start).modules),
    )
    *_, last = search_zones(simplified, False, replace(search, generations=_ZONING_GENERATIONS))
    return pool.solution_of(last.best, start.variant)


def _draw(bounds: tuple[float, float], rng: np.random.Generator) -> float:
    return math.exp(rng.uniform(*np.log(bounds)))
