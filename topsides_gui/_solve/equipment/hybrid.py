"""The default engine for equipment: a genetic search whose children are annealed and polished."""

import math
import time
from collections.abc import Iterator, Sequence

from topsides_gui._model.project import Decks, Item, Module, Placements
from topsides_gui._solve.equipment.breeding import Breeder
from topsides_gui._solve.equipment.improving import Child, improve, judged
from topsides_gui._solve.equipment.population import Individual, Population
from topsides_gui._solve.equipment.problem import (
    Problem,
    Tether,
    arrangement_of,
    placements_from,
    problem_of,
)
from topsides_gui._solve.equipment.site import Site, poses_of, site_of
from topsides_gui._solve.search import Search
from topsides_gui._solve.steps import EquipmentStep

_SECONDS_BETWEEN_STEPS = 0.05
_SKETCH_LENGTHS = (1_000, 4_000, 16_000)  # moves for each item; the next is tried if one fails
_BROOD = 6  # children for each thread in a generation
_SIZE = 0.7
_CHILD = 0.1
_FOUNDING = 0.25
_SPREAD = 0.3


def warm_up() -> None:
    item = Item(id="item", length=1, width=1)
    module = Module(
        id="module", decks=Decks(count=1, height=1, length=1, width=1), equipment=(item,)
    )
    list(search_equipment(module, {}, Search(seed=(0,), generations=1)))


def search_equipment(
    module: Module, start: Placements, search: Search, tethers: Sequence[Tether] = ()
) -> Iterator[EquipmentStep]:
    problem = problem_of(module, tethers)
    site = site_of(problem)
    best = judged(problem, site, poses_of(problem, site, arrangement_of(module, problem, start)))
    placements = placements_from(module, best.arrangement)
    if not site.free.any():
        yield EquipmentStep(1, placements)
        return
    evolution = _Evolution(problem, site, best, search)
    shown_at, finished = -math.inf, False
    while not finished:
        evolution.advance()
        finished = search.finished(evolution.generation, evolution.converged)
        if finished or time.monotonic() - shown_at >= _SECONDS_BETWEEN_STEPS:
            if evolution.best is not best:
                best = evolution.best
                placements = placements_from(module, best.arrangement)
            shown_at = time.monotonic()
            yield EquipmentStep(evolution.generation, placements)


class _Evolution:
    def __init__(self, problem: Problem, site: Site, start: Individual, search: Search) -> None:
        self._problem, self._site, self._search = problem, site, search
        self._breeder = Breeder(problem, site)
        self._movers = int(site.free.sum())
        self._rng = search.rng()
        self._generations = self._evolve()
        self._moves, self._began = 0.0, time.monotonic()
        self.best, self.generation, self.converged = start, 0, False

    def advance(self) -> None:
        next(self._generations)
        self.generation += 1

    def _evolve(self) -> Iterator[None]:
        self._sketch()
        yield
        while True:
            yield from self._era()
            self.converged = True

    def _sketch(self) -> None:
        for length in _SKETCH_LENGTHS:
            founders = [
                self._breeder.founder(self._rng, every_deck=True)
                for _ in range(self._search.threads)
            ]
            self._raise(founders, length * self._movers)
            if not self.best.overlap or self._search.halted():
                return

    def _era(self) -> Iterator[None]:
        search, n = self._search, self._movers
        left = search.seconds_left()
        began, moves_before = time.monotonic(), self._moves
        effort = min(1.2e6 * n, 1e5 * n * n)
        if left is not None:
            effort = min(left * self._moves / (began - self._began), 2e5 * n * n * max(1, n / 10))
            timed = effort < 2e5 * n * n * max(1, n / 10)
        else:
            timed = False
        per_item = effort / n
        size = max(2, round(_SIZE * per_item**0.25 / search.threads / 2) * search.threads * 1)
        population = Population(self._site)
        population.select([self.best], 1, 0)
        for _ in range(math.ceil(size / search.threads / 2)):
            founders = [self._breeder.founder(self._rng) for _ in range(2 * search.threads)]
            population.select(self._raise(founders, _FOUNDING * effort / size), size, _SPREAD)
            yield
        length = _CHILD * 30 * n * per_item**0.5
        progress = 0.0
        while progress < 1:
            members = population.members
            children = []
            for _ in range(_BROOD * search.threads):
                first, second = self._rng.choice(len(members), 2, replace=len(members) < 2)
                children.append(
                    self._breeder.offspring(
                        members[first].arrangement, members[second].arrangement, self._rng
                    )
                )
            raised = self._raise(
                children, length, math.inf if members[-1].overlap else members[-1].cost
            )
            progress = (
                (time.monotonic() - began) / max(left, 1e-9)
                if timed
                else (self._moves - moves_before) / effort
            )
            rest = max(0, min(1, (1 - progress) / (1 - _FOUNDING)))
            population.select(raised, max(2, round(size * (0.2 + 0.8 * rest))), _SPREAD * rest)
            yield

    def _raise(
        self, children: list[Child], length: float, to_beat: float = math.inf
    ) -> list[Individual]:
        raised = self._search.map(
            lambda job: improve(
                self._problem, self._site, job[0], length, job[1], self._search, to_beat
            ),
            list(zip(children, self._rng.spawn(len(children)), strict=True)),
        )
        self._moves += length * len(children)
        self.best = min(self.best, *raised, key=Individual.rank)
        return raised
