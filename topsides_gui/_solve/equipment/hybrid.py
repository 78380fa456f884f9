"""The default engine for equipment: a genetic search whose children are annealed and polished."""

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from topsides_gui._model.project import Decks, Item, Module, Placements
from topsides_gui._solve.equipment.breeding import Breeder
from topsides_gui._solve.equipment.era import BROOD, Era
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
from topsides_gui._solve.steps import EquipmentStep, paced

_SKETCH_LENGTHS = (800, 3_000, 12_000)  # moves for each item; the next is tried if one fails
_LEAST_SKETCH_SECONDS = 0.1
_PATIENCE = 3  # generations without a real gain, after which an era that is due to end does
_REAL_GAIN = 1e-3


def warm_up() -> None:
    decks, item = Decks(count=1, height=1, length=1, width=1), Item(id="I", length=1, width=1)
    module = Module(id="M", decks=decks, equipment=(item,))
    list(search_equipment(module, {}, Search(seed=(0,), generations=1)))


def search_equipment(
    module: Module, start: Placements, search: Search, tethers: Sequence[Tether] = ()
) -> Iterator[EquipmentStep]:
    return paced(_steps(module, start, search, tethers))


def _steps(
    module: Module, start: Placements, search: Search, tethers: Sequence[Tether]
) -> Iterator[EquipmentStep]:
    problem = problem_of(module, tethers)
    site = site_of(problem)
    best = judged(problem, site, poses_of(problem, site, arrangement_of(module, problem, start)))
    placements = placements_from(module, best.arrangement)
    if not site.free.any():
        yield EquipmentStep(1, placements)
        return
    evolution = _Evolution(problem, site, best, search)
    for converged in evolution.generations():
        if evolution.best is not best:
            best = evolution.best
            placements = placements_from(module, best.arrangement)
        yield EquipmentStep(evolution.generation, placements)
        if search.finished(evolution.generation, converged):
            return


class _Evolution:
    def __init__(self, problem: Problem, site: Site, start: Individual, search: Search) -> None:
        self._problem, self._site, self._search = problem, site, search
        self._breeder, self._rng = Breeder(problem, site), search.rng()
        self._movers = int(site.free.sum())
        self._moves, self._began = 0.0, time.monotonic()
        self.best, self.generation = start, 0

    def generations(self) -> Iterator[bool]:
        """Whether the search has converged, after each generation, until it is halted."""
        self._sketch()
        self.generation = 1
        yield False
        heirs = [self.best]  # later eras start afresh, or they would only find the same again
        while not self._search.halted():
            for over in self._era(heirs):
                self.generation += 1
                yield over
            heirs = []

    def _sketch(self) -> None:
        """A valid layout as soon as can be, or the start tidied if it is one."""
        search, breeder = self._search, self._breeder
        if self.best.overlap and search.deadline is not None and not search.halted():
            least = time.monotonic() + _LEAST_SKETCH_SECONDS
            search = replace(search, deadline=max(search.deadline, least))
        for length in _SKETCH_LENGTHS:
            children = [breeder.founder(self._rng, every_deck=True) for _ in range(search.threads)]
            if not self.best.overlap:
                children[0] = breeder.settler(self.best.arrangement)
            self._raise(children, length * self._movers, search)
            if not self.best.overlap or search.halted():
                return

    def _era(self, heirs: list[Individual]) -> Iterator[bool]:
        """Whether the era is over, after each of its generations."""
        search, moves_before = self._search, self._moves
        speed = self._moves / max(time.monotonic() - self._began, 1e-3)
        era = Era.planned(self._movers, search, self.generation, speed)
        population = Population(self._site, heirs)
        for made in range(0, era.founders, 2 * search.threads):
            count = min(2 * search.threads, era.founders - made)
            founders = [self._breeder.founder(self._rng) for _ in range(count)]
            raised = self._raise(founders, era.founder_length, search)
            population.select(raised, era.size(1.0), era.spread(1.0))
            if search.generations is None:  # a counted generation always breeds
                yield False

        over, idle = False, 0
        while population.members and not over:
            before = population.members[0]
            children = [
                self._breeder.offspring(*population.parents(self._rng), self._rng)
                for _ in range(BROOD * search.threads)
            ]
            raised = self._raise(children, era.child_length, search, population.cost_to_join())
            youth = era.youth(self._moves - moves_before)
            population.select(raised, era.size(youth), era.spread(youth))
            idle = 0 if _real_gain(before, population.members[0]) else idle + 1
            over = youth == 0 and idle >= _PATIENCE
            yield over

    def _raise(
        self, children: list[Child], length: float, search: Search, to_beat: float = math.inf
    ) -> list[Individual]:
        """Improve the children on the search's threads, and return those within `to_beat`."""

        def grow(job: tuple[Child, np.random.Generator]) -> Individual | None:
            child, rng = job
            if search.halted():
                return None
            return improve(self._problem, self._site, child, length, rng, search, to_beat)

        # The longest go first, so that the threads end together.
        children = sorted(children, key=lambda child: -child.share)
        jobs = zip(children, self._rng.spawn(len(children)), strict=True)
        raised = [each for each in search.map(grow, jobs) if each and each.cost <= to_beat]
        self._moves += length * sum(child.share for child in children)
        self.best = min([self.best, *raised], key=Individual.rank)
        return raised


def _real_gain(before: Individual, after: Individual) -> bool:
    if before.overlap:
        return after.overlap < before.overlap * (1 - _REAL_GAIN)
    return after.cost < before.cost * (1 - _REAL_GAIN)
