"""Stage 1's default engine: a small genetic search whose every child is improved by tabu search.

The population seeks the cheapest assignment. For a Pareto front, further children are bred from
the archive, each to seek the cheapest assignment that is better balanced than one of its points.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from topsides_gui._model.project import Module, Project, Zone
from topsides_gui._solve.modules.archive import TCG_STEP, Archive, Individual
from topsides_gui._solve.modules.kernels import Aim
from topsides_gui._solve.modules.problem import Genes, ZoneProblem
from topsides_gui._solve.modules.tabu import records_to_beat, start_walk, walk_on
from topsides_gui._solve.search import Search
from topsides_gui._solve.steps import ZoneStep, paced

_POPULATION = 16
_BROOD = 8
_STEPS = 20
_PATIENCE = 20
_TOLL = (0.1, 10.0)


def warm_up() -> None:
    zones = tuple(Zone(id=f"Z{row}", x=row, y=0, length=1, width=1) for row in range(2))
    project = Project(zones=zones, modules=(Module(id="M"),))
    for _ in search_zones(project, False, Search(seed=(0,), generations=1)):
        pass


def search_zones(project: Project, with_tcg: bool, search: Search) -> Iterator[ZoneStep]:
    return paced(_Evolution(ZoneProblem.of(project), with_tcg, search).steps())


class _Child(NamedTuple):
    genes: Genes
    cap: float  # on the TCG that it aims for


class _Evolution:
    def __init__(self, problem: ZoneProblem, with_tcg: bool, search: Search) -> None:
        self._problem, self._search = problem, search
        self._count = len(problem.zone_ids)
        start = Individual.of(problem, problem.genes(problem.project.layout.modules))
        self._archive = Archive(start, with_tcg)
        self._with_tcg = with_tcg
        self._population: list[Individual] = []
        self._steps = max(
            _STEPS * self._count, min(500 * self._count, 4_000_000 // max(1, self._count) ** 2)
        )

    def steps(self) -> Iterator[ZoneStep]:
        if not self._problem.has_choice:
            yield self._archive.step(1, [self._archive.best])
            return
        generation = improved = 0
        while True:
            generation += 1
            brood, better = self._generation(generation)
            if better:
                improved = generation
            yield self._archive.step(generation, brood)
            if self._search.finished(generation, generation > 2 * improved + _PATIENCE):
                return

    def _bars(self) -> list[tuple[float, float]]:
        if not self._with_tcg:
            return []
        front = self._archive.front
        caps = [self._problem.cap, *(each.tcg - TCG_STEP for each in front)]
        prices = [*(each.cost for each in front), self._problem.tables.fine]
        return [(cap, price) for cap, price in zip(caps, prices, strict=True) if cap >= 0]

    def _generation(self, generation: int) -> tuple[list[Individual], bool]:
        problem, search, tables = self._problem, self._search, self._problem.tables
        bars = self._bars()
        size = -(-_BROOD // search.threads) * search.threads
        spread = float(np.ptp(tables.y)) / tables.modules or 1.0
        toll = (self._archive.best.cost or 1.0) / tables.modules / spread

        def raise_child(row: int) -> list[Individual]:
            if search.halted():
                return []
            rng = search.rng(generation, row)
            child = self._breed(rng, bars, row)
            walk, records = start_walk(tables, child.genes), records_to_beat(bars, self._count)
            aim = Aim(child.cap, toll * math.exp(rng.uniform(*np.log(_TOLL))))
            walk_on(tables, walk, aim, records, self._steps, rng, search.halted)
            found = [walk.best, *records.holders[records.holders[:, 0] >= 0]]
            return [Individual.of(problem, genes) for genes in found]

        outcomes = [found for found in search.map(raise_child, range(size)) if found]
        better = [self._archive.offer(each) for found in outcomes for each in found]
        brood = [found[0] for found in outcomes]
        before = self._population
        distinct = {each.merit: each for each in (*brood, *before)}
        self._population = sorted(distinct.values(), key=lambda each: each.merit)[:_POPULATION]
        if self._population == before:
            self._population = []
        return brood, any(better)

    def _breed(self, rng: np.random.Generator, bars: list[tuple[float, float]], row: int) -> _Child:
        front, population = self._archive.front, self._population
        if len(bars) > 1 and row % 4:
            band = rng.integers(1, len(bars))
            first = front[min(len(front) - 1, band - rng.integers(2))]
            mates = front + population
            return _Child(self._cross(first, mates[rng.integers(len(mates))], rng), bars[band][0])
        if len(population) < _POPULATION:
            return _Child(rng.permutation(self._count), self._problem.cap)
        one, other = rng.choice(len(population), 2, replace=False)
        return _Child(self._cross(population[one], population[other], rng), self._problem.cap)

    def _cross(self, first: Individual, second: Individual, rng: np.random.Generator) -> Genes:
        reach = self._problem.tables.distance[rng.integers(self._count)]
        near = reach <= np.median(reach)
        genes = np.where(
            near[first.genes], first.genes, np.where(near[second.genes], -1, second.genes)
        )
        genes[genes < 0] = rng.permutation(np.setdiff1d(np.arange(self._count), genes))
        return genes
