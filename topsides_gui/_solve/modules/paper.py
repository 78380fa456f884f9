"""Stage 1 by the paper's plain genetic algorithm, with no local search.

The paper gives the chromosome and, for two objectives, Fonseca and Fleming's ranking. It names no
operators, so these are textbook ones: binary tournaments, uniform crossover, mutation by a swap,
and survival of the fittest among parents and children.
"""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import count

import numpy as np
from numpy.typing import NDArray

from topsides_gui._model.project import Project
from topsides_gui._solve.modules.archive import Archive, Individual
from topsides_gui._solve.modules.constraints import BALANCE, Floats, Genes
from topsides_gui._solve.modules.crossover import crossed
from topsides_gui._solve.modules.problem import SMALLEST_CASE, ZoneProblem
from topsides_gui._solve.search import Search
from topsides_gui._solve.steps import ZoneStep, paced

_PATIENCE = 150  # generations without a gain, after which a population starts afresh
_SEARCH_PATIENCE = 500  # those that end a search with no limit
_GENES_PER_BATCH = 25_000  # bred between two chances to stop


def warm_up() -> None:
    list(search_zones(SMALLEST_CASE, False, Search(seed=(0,), generations=1)))


def search_zones(project: Project, with_tcg: bool, search: Search) -> Iterator[ZoneStep]:
    return paced(_Evolution(ZoneProblem.of(project), with_tcg, search).steps())


def ranks(costs: Floats, tcgs: Floats) -> NDArray[np.int64]:
    """Fonseca and Fleming's: 1 + the number of individuals that dominate each."""
    ranked = np.empty(len(costs), dtype=np.int64)
    ahead: list[float] = []  # the TCGs of those that come earlier in this order, sorted
    last, rank = None, 0
    for row in np.lexsort((tcgs, costs)).tolist():
        place = bisect_right(ahead, tcg := float(tcgs[row]))
        if (figures := (costs[row], tcg)) != last:
            last, rank = figures, 1 + place
        ranked[row] = rank
        ahead.insert(place, tcg)
    return ranked


class _Evolution:
    def __init__(self, problem: ZoneProblem, with_tcg: bool, search: Search) -> None:
        self._problem, self._with_tcg, self._search = problem, with_tcg, search
        self._settings, self._rng = search.paper, search.rng()
        self._size = int(search.paper.population)
        self._population: list[Individual] = []  # the fittest first

    def steps(self) -> Iterator[ZoneStep]:
        """Populations begin at random, as in the paper, so the project's layout plays no part."""
        first = Individual.of(self._problem, self._random(1)[0])
        archive = Archive(first, self._with_tcg)
        if not self._problem.has_choice:
            yield archive.step(1, [first])
            return
        own_best = Archive(first, self._with_tcg)  # of the present population's line alone
        last_gain = last_own_gain = 0
        for generation in count(1):
            children = list(self._children())
            if own_best.offer(children):
                last_own_gain = generation
                if archive.offer((own_best.best, *own_best.front)):
                    last_gain = generation
            if not self._search.halted():
                self._population = self._fittest([*children, *self._population])
            yield archive.step(generation, self._population)
            if self._search.finished(generation, generation - last_gain >= _SEARCH_PATIENCE):
                return
            if generation - last_own_gain >= _PATIENCE:
                self._population, own_best = [], Archive(first, self._with_tcg)

    def _children(self) -> Iterator[Individual]:
        batch = max(1, _GENES_PER_BATCH // len(self._problem.zone_ids))
        for born in range(0, self._size, batch):
            if self._search.halted():
                return
            births = min(batch, self._size - born)
            for genes in self._bred(births) if self._population else self._random(births):
                yield Individual.of(self._problem, genes.copy())  # a view would hold its batch

    def _random(self, births: int) -> Genes:
        in_order = np.arange(len(self._problem.zone_ids), dtype=np.int64)
        return self._rng.permuted(np.tile(in_order, (births, 1)), axis=1)

    def _bred(self, births: int) -> Genes:
        rng, settings, population = self._rng, self._settings, self._population
        winners = rng.integers(len(population), size=(2, 2, births)).min(axis=0).tolist()
        first, second = (np.array([population[row].genes for row in rows]) for rows in winners)
        copies = rng.random((births, 1)) >= settings.crossover_rate
        children = crossed(first, second, copies | (rng.random(first.shape) < 0.5), rng)

        mutants = np.flatnonzero(rng.random(births) < settings.mutation_rate)
        zones = children.shape[1]
        one = rng.integers(self._problem.data.modules, size=len(mutants))
        other = (one + rng.integers(1, zones, size=len(mutants))) % zones
        children[mutants, one], children[mutants, other] = (
            children[mutants, other],
            children[mutants, one],
        )
        return children

    def _fittest(self, candidates: list[Individual]) -> list[Individual]:
        """Clones count once, or a single individual would soon fill the population."""
        data = self._problem.data
        distinct = list(
            {each.genes[: data.modules].tobytes(): each for each in candidates}.values()
        )
        costs, tcgs, violations = np.array(
            [(each.cost, each.tcg, each.violation) for each in distinct]
        ).T
        penalties = self._settings.penalty * violations
        scores = costs + penalties * data.penalty
        if self._with_tcg:
            spread = np.ptp(data.sums.coordinate[BALANCE])
            scores = ranks(scores, tcgs + penalties * spread).astype(float)
        return [distinct[row] for row in np.argsort(scores, kind="stable")[: self._size]]
