"""Stage 1's default engine: a small genetic search with annealing and tabu search in each child.

The population seeks the cheapest assignment. For a Pareto front, most children are bred from the
archive instead. Each seeks the cheapest assignment that is better balanced than one of its points.
"""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, count
from typing import NamedTuple

import numpy as np

from topsides_gui._model.project import Project
from topsides_gui._solve.modules.annealing import annealed
from topsides_gui._solve.modules.archive import TCG_STEP, Archive, Individual
from topsides_gui._solve.modules.balancing import rebalanced, two_sided
from topsides_gui._solve.modules.constraints import BALANCE, Genes
from topsides_gui._solve.modules.cooling import Cooling, coolings
from topsides_gui._solve.modules.crossover import crossed
from topsides_gui._solve.modules.problem import SMALLEST_CASE, ZoneProblem
from topsides_gui._solve.modules.tabu import Record, improve, start_search
from topsides_gui._solve.modules.tabu_kernels import SoftRanges
from topsides_gui._solve.search import Search
from topsides_gui._solve.steps import ZoneStep, paced

_POPULATION = 16
_CHILDREN = 8  # in a generation, rounded up to keep every thread busy
_FRONT_SHARE = 0.75  # of the children, for a front
_REBALANCED_SHARE = 0.25  # of the children that have a sum to keep between two bounds
_SUM_PENALTIES = 0.03, 10.0  # each child draws from this range, in multiples of the case's scale
_PATIENCE = 20  # generations


def warm_up() -> None:
    list(search_zones(SMALLEST_CASE, False, Search(seed=(0,), generations=1)))


def search_zones(project: Project, with_tcg: bool, search: Search) -> Iterator[ZoneStep]:
    return paced(_Evolution(ZoneProblem.of(project), with_tcg, search).steps())


class _Child(NamedTuple):
    genes: Genes
    ranges: SoftRanges
    anneals: bool  # not if it is to stay near a point of the front, or has been rebalanced


class _Evolution:
    def __init__(self, problem: ZoneProblem, with_tcg: bool, search: Search) -> None:
        self._problem, self._data, self._search = problem, problem.data, search
        start = Individual.of(problem, problem.genes(problem.project.layout.modules))
        self._archive = Archive(start, with_tcg)
        self._population = [start]

    def steps(self) -> Iterator[ZoneStep]:
        if not self._problem.has_choice:
            yield self._archive.step(1, self._population)
            return
        search, last_gain = self._search, 0
        size = math.ceil(_CHILDREN / search.threads) * search.threads
        # The first children as they are bred, for a plot to show how far the search has come.
        first = (self._breed(self._records(), search.rng(1, row)).genes for row in range(size))
        yield self._archive.step(0, [Individual.of(self._problem, genes) for genes in first])
        for generation in count(1):
            # The children share a schedule, so that the threads finish together.
            founding = len(self._population) < _POPULATION
            schedule = coolings(generation, founding, search.rng(generation))
            outcomes = search.map(partial(self._make_child, generation, schedule), range(size))
            if self._archive.offer(chain.from_iterable(outcomes)):
                last_gain = generation
            children = [found[0] for found in outcomes if found]
            self._select(children)
            yield self._archive.step(generation, (*children, *self._population))
            if search.finished(generation, generation > 2 * last_gain + _PATIENCE):
                return

    def _select(self, children: list[Individual]) -> None:
        """Keep the best distinct individuals. If no child is among them, start afresh."""
        distinct = {each.rank: each for each in (*children, *self._population)}
        survivors = sorted(distinct.values(), key=lambda each: each.rank)[:_POPULATION]
        self._population = [] if survivors == self._population else survivors

    def _make_child(self, generation: int, schedule: list[Cooling], row: int) -> list[Individual]:
        """The improved child, followed by what its tabu search found for the front."""
        if (generation, row) != (1, 0) and self._search.halted():
            return []
        rng, records = self._search.rng(generation, row), self._records()
        (genes, ranges, anneals), halted = self._breed(records, rng), self._search.halted
        for cooling in schedule if anneals else ():
            genes = annealed(self._problem, genes, ranges, cooling, rng, halted)
        found = improve(self._data, genes, ranges, records, rng, halted)
        return [Individual.of(self._problem, genes) for genes in found]

    def _records(self) -> list[Record]:
        """One for each point of the front and, unless the last has no TCG, one beyond it."""
        front = self._archive.front
        caps = [self._data.sums.high[BALANCE], *(each.tcg - TCG_STEP for each in front)]
        prices = [*(each.cost for each in front), self._data.penalty]
        records = map(Record, caps, prices)
        return [record for record in records if front and record.cap >= 0]

    def _breed(self, records: Sequence[Record], rng: np.random.Generator) -> _Child:
        front, population, data = self._archive.front, self._population, self._data
        low, high = data.sums.low.copy(), data.sums.high.copy()
        strict = SoftRanges(low, high, np.full_like(low, data.penalty))
        if len(records) > 1 and rng.random() < _FRONT_SHARE:
            band = int(rng.integers(1, len(records)))
            low[BALANCE], high[BALANCE] = -records[band].cap, records[band].cap
            first = _any_of(front[band - 1 : band + 1], rng)
            second, anneals = _any_of(front + population, rng), False
        elif len(population) < _POPULATION:
            genes = rng.permutation(len(self._problem.zone_ids))
            return _Child(genes, self._softened(strict, rng), anneals=True)
        else:
            first, second = (population[row] for row in rng.permutation(_POPULATION)[:2])
            anneals = True
        if len(two_sided(strict)) and rng.random() < _REBALANCED_SHARE:
            # At the full penalty, the tabu search keeps the sums in range and lowers the cost.
            genes = rebalanced(data, start_search(data, first.genes), strict, rng)
            return _Child(genes, strict, anneals=False)
        genes = self._cross(first.genes, second.genes, rng)
        return _Child(genes, self._softened(strict, rng), anneals)

    def _softened(self, ranges: SoftRanges, rng: np.random.Generator) -> SoftRanges:
        """Low penalties find cheap assignments that happen to be in range; high ones enforce it."""
        spread = np.ptp(self._data.sums.coordinate, axis=1)
        scale = (self._archive.best.cost or 1.0) / np.where(spread > 0, spread, 1.0)
        least, most = map(math.log, _SUM_PENALTIES)
        factor = np.exp(rng.uniform(least, most, len(scale)))
        return ranges._replace(penalty=scale * factor)

    def _cross(self, first: Genes, second: Genes, rng: np.random.Generator) -> Genes:
        """The half of the plan around a random zone comes whole from the first parent."""
        reach = self._data.distance[rng.integers(len(first))]
        near = reach <= np.sort(reach)[len(reach) // 2]
        return crossed(first, second, near[first], rng)


def _any_of(individuals: Sequence[Individual], rng: np.random.Generator) -> Individual:
    return individuals[int(rng.integers(len(individuals)))]
