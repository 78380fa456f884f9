"""Makes plans from the layouts that are already known."""

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from topsides_gui._model.project import Closeness, Layout
from topsides_gui._solve.modules.hybrid import search_zones
from topsides_gui._solve.modules.kernels import score
from topsides_gui._solve.modules.problem import SMALLEST_CASE
from topsides_gui._solve.plant.kernels import Bias, Plan, anneal, equipment_and_links, refit
from topsides_gui._solve.plant.solution_pool import SolutionPool
from topsides_gui._solve.search import Search

# A heat is a temperature as a share of the total cost for each module.
_FIRST_HEATS = 0.02, 0.2  # the range from which each anneal draws
_LAST_HEAT = 0.002
_TOLLS = 0.03, 3.0  # likewise, as multiples of the total cost over the width of the plan
_SWAP_SHARE = 0.15
_MOVES_PER_MODULE = 2_500
_WORK_PER_STRETCH = 5_000_000  # links and pairs priced between two chances to stop
_MOST_STRETCHES = 100
_ZONING_GENERATIONS = 3


def warm_up() -> None:
    """Only this package's kernels: a run warms the two stages' engines beside it."""
    catalogue = SolutionPool(SMALLEST_CASE)
    plant, plan = catalogue.plant, catalogue.plan_of({})
    bias = Bias(0.0, 0.0, 0, 0, 0.0)
    anneal(plant, plan, plan, bias, np.zeros(2), np.zeros(0), np.zeros((0, 4)))
    equipment_and_links(plant, plan)
    refit(plant, plan, 0)


def rearranged(
    catalogue: SolutionPool,
    start: Plan,
    rng: np.random.Generator,
    halted: Callable[[], bool],
    *,
    keep_zones: bool = False,
    evict: int | None = None,
) -> Plan:
    """The cheapest valid plan that an anneal from `start` meets.

    With `evict`, any plan in which that gene has left its zone counts as cheaper.
    """
    plant, tables = catalogue.plant, catalogue.plant.tables
    cost, modules = catalogue.total_cost(start) or 1.0, len(catalogue.project.modules)
    bias = Bias(
        swap_share=0.0 if keep_zones or not tables.modules else _SWAP_SHARE,
        toll=_between(_TOLLS, rng) * cost / (float(np.ptp(plant.centre[:, 1])) or 1.0),
        shunned_gene=evict or 0,
        shunned_zone=int(start.zone[evict or 0]),
        aversion=0.0 if evict is None else cost,
    )
    busiest = int(np.diff(plant.links.first).max())
    stretch = math.ceil(_WORK_PER_STRETCH / (modules + 20 * busiest + 20))
    moves = min(_MOVES_PER_MODULE * modules, _MOST_STRETCHES * stretch)
    heats = cost / modules * np.geomspace(_between(_FIRST_HEATS, rng), _LAST_HEAT, moves)

    plan, best = (Plan(start.zone.copy(), start.variant.copy()) for _ in range(2))
    gauges = np.array([score(tables, start.zone)[2], 0.0])
    for first in range(0, moves, stretch):
        if halted():
            break
        part = heats[first : first + stretch]
        anneal(plant, plan, best, bias, gauges, part, rng.random((len(part), 4)))
    for slot in catalogue.equipped:
        refit(plant, best, slot)
    return best


def zoned_afresh(catalogue: SolutionPool, start: Plan, search: Search, blur: float) -> Plan:
    """Stage 1 with each link counted as closeness, between the centres of its modules.

    Unlike an anneal, this has no liking for the zones to which the known layouts are tailored.
    `blur` is the most by which a link is discounted, at random, for how near its nozzles may come.
    """
    project, rng = catalogue.project, search.rng()
    pulls: dict[tuple[str, ...], float] = defaultdict(float)
    for first, second, value in project.closeness:
        pulls[tuple(sorted((first, second)))] += project.closeness_rate * value
    for link in project.links:
        pair = tuple(sorted((link.source.module, link.target.module)))
        pulls[pair] += (link.connection + link.horizontal) * (1 - blur * rng.random())
    stand_in = replace(
        project,
        closeness=tuple(Closeness(first, second, pull) for (first, second), pull in pulls.items()),
        layout=Layout(modules=catalogue.layout_of(start).modules),
    )
    *_, last = search_zones(stand_in, False, replace(search, generations=_ZONING_GENERATIONS))
    return catalogue.plan_of(last.best, start.variant)


def _between(bounds: tuple[float, float], rng: np.random.Generator) -> float:
    return math.exp(rng.uniform(*np.log(bounds)))
