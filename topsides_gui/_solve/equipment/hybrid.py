"""The default engine for equipment: a genetic search whose children are annealed and polished."""

import math
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial, reduce

import numpy as np

from topsides_gui._model.project import Decks, Item, Module, Placements
from topsides_gui._solve.equipment.breeding import Child
from topsides_gui._solve.equipment.evaluation import Individual, better, edge_costs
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
_LATE = 3  # children for each thread

_Breed = Callable[[np.random.Generator], Child]
_Grown = tuple[Individual | None, float]  # a child if it is worth keeping, and the moves it took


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
    with closing(_Evolution(local, best, search)) as evolution:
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
        self._queue: deque[Callable[[], _Grown]] = deque()
        self._closed = False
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
        # Later populations start afresh, or they would only find the same again.
        members = [self.best]
        while not self._search.halted():
            for over in self._evolve(members):
                self.generation += 1
                yield over
            members = []

    def close(self) -> None:
        """End the children that are still being improved."""
        self._closed = True
        self._collected(0)

    def _find_valid_layout(self) -> None:
        """A valid layout as soon as can be, or the start tidied if it is one."""
        search, breeder = self._search, self._breeder
        if self.best.violation and search.deadline is not None and not search.halted():
            least = time.monotonic() + _LEAST_FIRST_SECONDS
            search = replace(search, deadline=max(search.deadline, least))
        for length in _FIRST_LENGTHS:
            breeds: list[_Breed] = [partial(breeder.founder, every_deck=True)] * search.threads
            if not self.best.violation:
                breeds[0] = lambda _: breeder.reheated(self.best.arrangement)
            for breed in breeds:
                self._start(breed, length * self._movers, search)
            self._collected(0)
            if not self.best.violation or search.halted():
                return

    def _evolve(self, members: list[Individual]) -> Iterator[bool]:
        """Whether one population has ended, after each of its generations."""
        search, moves_before = self._search, self._moves
        speed = self._moves / max(time.monotonic() - self._began, 1e-3)
        plan = RestartSchedule.planned(self._movers, search, self.generation, speed)
        population = Population(self._local.problem, self._local.data.stride, members)
        for _ in range(plan.founders):
            self._start(self._breeder.founder, plan.founder_length, search)
        while self._queue:
            founders = self._collected(len(self._queue) - search.threads)
            population.select(founders, plan.size(1.0), plan.spread(1.0))
            self._members = population.members
            if search.generations is None:  # a counted generation always breeds
                yield False

        over, idle = False, 0
        # So many children of a generation finish during the next, so that no thread has to wait.
        late = _LATE * search.threads if search.threads > 1 else 0
        while population.members and not over:
            before, to_beat = population.members[0], population.cost_to_join()
            for _ in range(BROOD * search.threads + late - len(self._queue)):
                breed = partial(self._breeder.offspring, *population.parents(self._rng))
                self._start(breed, plan.child_length, search, to_beat)
            children = self._collected(0 if search.halted() else late)
            budget_left = plan.budget_left(self._moves - moves_before)
            population.select(children, plan.size(budget_left), plan.spread(budget_left))
            self._members = population.members
            idle = 0 if _real_gain(before, population.members[0]) else idle + 1
            over = budget_left == 0 and idle >= _PATIENCE
            yield over
        self._collected(0)

    def _start(
        self, breed: _Breed, length: float, search: Search, to_beat: float = math.inf
    ) -> None:
        """Queue a child, to be bred and improved on one of the search's threads."""
        [rng] = self._rng.spawn(1)
        closable = replace(search, cancelled=lambda: self._closed or search.cancelled())

        def grow() -> _Grown:
            if closable.halted():
                return None, 0.0
            child = breed(rng)
            result = self._local.improve(child, length, rng, closable, to_beat)
            return (result if result.cost <= to_beat else None), length * child.share

        self._queue.append(search.start(grow))

    def _collected(self, leaving: int) -> list[Individual]:
        """Wait for all but the last few children, in order, so that timing changes nothing."""
        children = []
        while len(self._queue) > max(leaving, 0):
            child, moves = self._queue.popleft()()
            children += [child] if child else []
            self._moves += moves
        self.best = reduce(better, children, self.best)
        return children


def _real_gain(before: Individual, after: Individual) -> bool:
    if before.violation:
        return after.violation < before.violation * (1 - _REAL_GAIN)
    return after.cost < before.cost * (1 - _REAL_GAIN)
