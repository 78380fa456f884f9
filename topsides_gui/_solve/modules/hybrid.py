"""Stage 1's default engine: a small genetic search whose every child is improved by tabu search.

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
from topsides_gui._solve.modules.archive import TCG_STEP, Archive, Individual
from topsides_gui._solve.modules.balancing import rebalanced
from topsides_gui._solve.modules.crossover import crossed
from topsides_gui._solve.modules.kernels import Aim
from topsides_gui._solve.modules.problem import SMALLEST_CASE, Genes, ZoneProblem
from topsides_gui._solve.modules.tabu import Bar, improve, start_walk
from topsides_gui._solve.search import Search
from topsides_gui._solve.steps import ZoneStep, paced

_POPULATION = 16
_BROOD = 8  # children in a generation, rounded up to keep every thread busy
_FRONT_SHARE = 0.75  # of the children, for a front
_REBALANCED_SHARE = 0.25  # of the children that have a cap on TCG to meet
_TOLLS = 0.03, 10.0  # the range from which each child draws, as multiples of the case's own scale
_PATIENCE = 20  # generations


def warm_up() -> None:
    list(search_zones(SMALLEST_CASE, False, Search(seed=(0,), generations=1)))


def search_zones(project: Project, with_tcg: bool, search: Search) -> Iterator[ZoneStep]:
    return paced(_Evolution(ZoneProblem.of(project), with_tcg, search).steps())


class _Child(NamedTuple):
    genes: Genes
    aim: Aim


class _Evolution:
    def __init__(self, problem: ZoneProblem, with_tcg: bool, search: Search) -> None:
        self._problem, self._tables, self._search = problem, problem.tables, search
        start = Individual.of(problem, problem.genes(problem.project.layout.modules))
        self._archive = Archive(start, with_tcg)
        self._population = [start]

    def steps(self) -> Iterator[ZoneStep]:
        if not self._problem.has_choice:
            yield self._archive.step(1, self._population)
            return
        search, last_gain = self._search, 0
        size = math.ceil(_BROOD / search.threads) * search.threads
        # The first children as they are bred, for a plot to show how far the search has come.
        newborn = (self._breed(self._bars(), search.rng(1, row)).genes for row in range(size))
        yield self._archive.step(0, [Individual.of(self._problem, genes) for genes in newborn])
        for generation in count(1):
            outcomes = search.map(partial(self._raise_child, generation), range(size))
            if self._archive.offer(chain.from_iterable(outcomes)):
                last_gain = generation
            brood = [found[0] for found in outcomes if found]
            self._select(brood)
            yield self._archive.step(generation, (*brood, *self._population))
            if search.finished(generation, generation > 2 * last_gain + _PATIENCE):
                return

    def _select(self, brood: list[Individual]) -> None:
        """Keep the best distinct individuals. If no child is among them, start afresh."""
        distinct = {each.merit: each for each in (*brood, *self._population)}
        survivors = sorted(distinct.values(), key=lambda each: each.merit)[:_POPULATION]
        self._population = [] if survivors == self._population else survivors

    def _raise_child(self, generation: int, row: int) -> list[Individual]:
        """The improved child, followed by what its walk found for the front."""
        if (generation, row) != (1, 0) and self._search.halted():
            return []
        rng, bars = self._search.rng(generation, row), self._bars()
        child = self._breed(bars, rng)
        found = improve(self._tables, child.genes, child.aim, bars, rng, self._search.halted)
        return [Individual.of(self._problem, genes) for genes in found]

    def _bars(self) -> list[Bar]:
        """One for each point of the front and, unless the last has no TCG, one beyond it."""
        front = self._archive.front
        caps = [self._problem.cap, *(each.tcg - TCG_STEP for each in front)]
        prices = [*(each.cost for each in front), self._tables.fine]
        return [Bar(*bar) for bar in zip(caps, prices, strict=True) if front and bar[0] >= 0]

    def _breed(self, bars: Sequence[Bar], rng: np.random.Generator) -> _Child:
        front, population, cap = self._archive.front, self._population, self._problem.cap
        if len(bars) > 1 and rng.random() < _FRONT_SHARE:
            band = int(rng.integers(1, len(bars)))
            cap = bars[band].cap
            first = _any_of(front[band - 1 : band + 1], rng)
            second = _any_of(front + population, rng)
        elif len(population) < _POPULATION:
            return _Child(rng.permutation(len(self._problem.zone_ids)), self._aim(cap, rng))
        else:
            first, second = (population[row] for row in rng.permutation(_POPULATION)[:2])
        if cap < math.inf and rng.random() < _REBALANCED_SHARE:
            genes = rebalanced(self._tables, start_walk(self._tables, first.genes), cap, rng)
            # At so high a toll, the walk keeps the balance and mends the cost.
            return _Child(genes, Aim(cap, self._tables.fine))
        return _Child(self._cross(first.genes, second.genes, rng), self._aim(cap, rng))

    def _aim(self, cap: float, rng: np.random.Generator) -> Aim:
        """A low toll finds cheap assignments that meet the cap by luck, and a high one by force."""
        scale = (self._archive.best.cost or 1.0) / (float(np.ptp(self._tables.y)) or 1.0)
        return Aim(cap, scale * math.exp(rng.uniform(*np.log(_TOLLS))))

    def _cross(self, first: Genes, second: Genes, rng: np.random.Generator) -> Genes:
        """The half of the plan around a random zone comes whole from the first parent."""
        reach = self._tables.distance[rng.integers(len(first))]
        near = reach <= np.sort(reach)[len(reach) // 2]
        return crossed(first, second, near[first], rng)


def _any_of(individuals: Sequence[Individual], rng: np.random.Generator) -> Individual:
    return individuals[int(rng.integers(len(individuals)))]
