"""The default engine for equipment: a genetic search whose children are annealed and polished."""

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from topsides_gui._model.project import Decks, Item, Module, Placements
from topsides_gui._solve.equipment.breeding import Child
from topsides_gui._solve.equipment.evaluation import Individual, edge_costs
from topsides_gui._solve.equipment.local_search import LocalSearch
from topsides_gui._solve.equipment.population import Population
from topsides_gui._solve.equipment.problem import FixedEndLink
from topsides_gui._solve.equipment.restart_schedule import BROOD, RestartSchedule
from topsides_gui._solve.search import Search
from topsides_gui._solve.steps import EquipmentStep, paced

_FIRST_LENGTHS = (800, 3_000, 12_000)  # moves for each item; the next is tried if one fails
_LEAST_FIRST_SECONDS = 0.1
_PATIENCE = 3  # generations without a real gain, after which a population that is due to end does
_REAL_GAIN = 1e-3


def warm_up() -> None:
    decks, item = Decks(count=1, height=1, length=2, width=2), Item(id="I", length=1, width=1)
    module = Module(id="M", decks=decks, equipment=(item,))
    local = LocalSearch(module)
    list(search_from(local, {}, Search(seed=(0,), generations=1)))
    edge_costs(local.problem, local.evaluate({}).arrangement)


def search_equipment(
    module: Module, start: Placements, search: Search, links: Sequence[FixedEndLink] = ()
) -> Iterator[EquipmentStep]:
    return search_from(LocalSearch(module, links), start, search)


def search_from(local: LocalSearch, start: Placements, search: Search) -> Iterator[EquipmentStep]:
    """The whole genetic search, with whatever links, anchors and held items `local` has."""
    return paced(_steps(local, start, search))


def _steps(local: LocalSearch, start: Placements, search: Search) -> Iterator[EquipmentStep]:
    best = local.evaluate(start)
    placements = local.placements(best)
    if not local.movers:
        yield EquipmentStep(1, placements)
        return
    evolution = _Evolution(local, best, search)
    for converged in evolution.generations():
        if evolution.best is not best:
            best = evolution.best
            placements = local.placements(best)
        yield EquipmentStep(evolution.generation, placements, population=evolution.costs)
        if search.finished(evolution.generation, converged):
            return


class _Evolution:
    def __init__(self, local: LocalSearch, start: Individual, search: Search) -> None:
        self._local, self._search = local, search
        self._breeder, self._rng, self._movers = local.breeder, search.rng(), local.movers
        self._moves, self._began = 0.0, time.monotonic()
        self._members: list[Individual] = []
        self.best, self.generation = start, 0

    @property
    def costs(self) -> tuple[float, ...]:
        """Of the population's valid members."""
        return tuple(member.cost for member in self._members if not member.violation)

    def generations(self) -> Iterator[bool]:
        """Whether the search has converged, after each generation, until it is halted."""
        self._find_valid_layout()
        self.generation = 1
        yield False
        members = [
            self.best
        ]  # later populations start afresh, or they would only find the same again
        while not self._search.halted():
            for over in self._evolve(members):
                self.generation += 1
                yield over
            members = []

    def _find_valid_layout(self) -> None:
        """A valid layout as soon as can be, or the start tidied if it is one."""
        search, breeder = self._search, self._breeder
        if self.best.violation and search.deadline is not None and not search.halted():
            least = time.monotonic() + _LEAST_FIRST_SECONDS
            search = replace(search, deadline=max(search.deadline, least))
        for length in _FIRST_LENGTHS:
            children = [breeder.founder(self._rng, every_deck=True) for _ in range(search.threads)]
            if not self.best.violation:
                children[0] = breeder.reheated(self.best.arrangement)
            self._improved(children, length * self._movers, search)
            if not self.best.violation or search.halted():
                return

    def _evolve(self, members: list[Individual]) -> Iterator[bool]:
        """Whether one population has ended, after each of its generations."""
        search, moves_before = self._search, self._moves
        speed = self._moves / max(time.monotonic() - self._began, 1e-3)
        plan = RestartSchedule.planned(self._movers, search, self.generation, speed)
        population = Population(self._local.problem, self._local.data.stride, members)
        for made in range(0, plan.founders, 2 * search.threads):
            count = min(2 * search.threads, plan.founders - made)
            founders = [self._breeder.founder(self._rng) for _ in range(count)]
            improved = self._improved(founders, plan.founder_length, search)
            population.select(improved, plan.size(1.0), plan.spread(1.0))
            self._members = population.members
            if search.generations is None:  # a counted generation always breeds
                yield False

        over, idle = False, 0
        while population.members and not over:
            before = population.members[0]
            children = [
                self._breeder.offspring(*population.parents(self._rng), self._rng)
                for _ in range(BROOD * search.threads)
            ]
            improved = self._improved(
                children, plan.child_length, search, population.cost_to_join()
            )
            budget_left = plan.budget_left(self._moves - moves_before)
            population.select(improved, plan.size(budget_left), plan.spread(budget_left))
            self._members = population.members
            idle = 0 if _real_gain(before, population.members[0]) else idle + 1
            over = budget_left == 0 and idle >= _PATIENCE
            yield over

    def _improved(
        self, children: list[Child], length: float, search: Search, to_beat: float = math.inf
    ) -> list[Individual]:
        """Improve the children on the search's threads, and return those within `to_beat`."""

        def grow(job: tuple[Child, np.random.Generator]) -> Individual | None:
            child, rng = job
            if search.halted():
                return None
            return self._local.improve(child, length, rng, search, to_beat)

        # The longest go first, so that the threads end together.
        children = sorted(children, key=lambda child: -child.share)
        jobs = zip(children, self._rng.spawn(len(children)), strict=True)
        improved = [each for each in search.map(grow, jobs) if each and each.cost <= to_beat]
        self._moves += length * sum(child.share for child in children)
        self.best = min([self.best, *improved], key=Individual.rank)
        return improved


def _real_gain(before: Individual, after: Individual) -> bool:
    if before.violation:
        return after.violation < before.violation * (1 - _REAL_GAIN)
    return after.cost < before.cost * (1 - _REAL_GAIN)
