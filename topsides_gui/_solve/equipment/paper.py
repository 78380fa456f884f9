"""Stage 2 by the paper's plain genetic algorithm, with one population on each thread."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from topsides_gui._model.project import Decks, Item, Module, Placements
from topsides_gui._solve.equipment.arrangements import arrangement_of, placements_from
from topsides_gui._solve.equipment.constraints import UNBOUNDED, Arrangement, Floats, Problem
from topsides_gui._solve.equipment.paper_kernels import (
    COST,
    DECK,
    FACING,
    GAIN,
    VIOLATION,
    Breeding,
    Population,
    X,
    evolve,
)
from topsides_gui._solve.equipment.poses import poses_by_facing, poses_of
from topsides_gui._solve.equipment.problem import problem_of
from topsides_gui._solve.search import Search
from topsides_gui._solve.settings import PaperSettings
from topsides_gui._solve.steps import EquipmentStep, paced

_WORK_PER_ROUND = 4_000_000  # pairs and pipes looked at between two chances to stop
_PATIENCE = 200  # generations, for one population
_SEARCH_PATIENCE = 5_000  # generations without progress that end a search with no limit


def warm_up() -> None:
    module = Module(
        id="M",
        decks=Decks(count=1, height=1, length=1, width=1),
        equipment=(Item(id="A", length=1, width=1),),
    )
    list(search_equipment(module, {}, Search(seed=(0,), generations=1)))


def search_equipment(module: Module, start: Placements, search: Search) -> Iterator[EquipmentStep]:
    """Populations begin at random, as in the paper, so `start` plays no part."""
    return paced(_steps(module, search))


def _steps(module: Module, search: Search) -> Iterator[EquipmentStep]:
    problem, size = problem_of(module), int(search.paper.population)
    breeding = _breeding(problem, search.paper)
    populations = [_population(module, problem, size) for _ in range(search.threads)]
    rngs = [search.rng(row) for row in range(search.threads)]
    births_per_round = max(1, _WORK_PER_ROUND // (_work_per_birth(problem) * search.threads))

    def breed(births: int, row: int) -> None:
        evolve(problem, populations[row], breeding, births, rngs[row])

    best: Placements = {}
    born, last_gain = 0, 0
    figures = at_last_gain = (np.inf, np.inf)
    while True:
        births = births_per_round
        if search.generations is not None:
            births = min(births, int(search.generations) * size - born)
        search.map(partial(breed, births), range(search.threads))
        born += births
        generation, leader = born // size, min(populations, key=_figures)
        if _figures(leader) < figures:
            best, figures = placements_from(module, _decoded(leader.champion)), _figures(leader)
        if figures < (at_last_gain[0] * (1 - GAIN), at_last_gain[1] * (1 - GAIN)):
            at_last_gain, last_gain = figures, generation
        costs = leader.valid_cost[leader.valid_cost >= 0]
        yield EquipmentStep(generation, best, population=tuple(costs.tolist()))
        if search.finished(generation, generation - last_gain >= _SEARCH_PATIENCE):
            return


def _decoded(chromosome: Floats) -> Arrangement:
    deck, facing = chromosome[DECK].astype(np.int64), chromosome[FACING].astype(np.int64)
    return Arrangement(deck, facing, chromosome[X:].T)


def _population(module: Module, problem: Problem, size: int) -> Population:
    items = problem.item_count
    return Population(
        genes=np.zeros((2, size, 4, items)),
        fitness=np.zeros((2, size)),
        counters=np.zeros(3, dtype=np.int64),
        record=np.zeros(1),
        champion=np.zeros((4, items)),
        champion_figures=np.full(2, UNBOUNDED),
        poses=poses_of(problem, arrangement_of(module, problem, {})),
        by_facing=poses_by_facing(problem),
        valid_cost=np.full(size, -1.0),
    )


def _figures(population: Population) -> tuple[float, float]:
    return float(population.champion_figures[VIOLATION]), float(population.champion_figures[COST])


def _breeding(problem: Problem, settings: PaperSettings) -> Breeding:
    return Breeding(
        crossover_rate=float(settings.crossover_rate),
        mutation_rate=float(settings.mutation_rate),
        penalty=float(settings.penalty) * _penalty_scale(problem),
        patience=_PATIENCE,
    )


def _penalty_scale(problem: Problem) -> float:
    """About the most that a metre of overlap can save an item: in reach, or by sparing a climb."""
    edges, items = problem.edges, problem.item_count
    ends = np.concatenate([edges.start, edges.end])
    climb = np.ptp(edges.deck_cost, axis=(1, 2)) / max(1, problem.deck_count - 1)
    pull = np.bincount(ends, np.tile(edges.flat_rate, 2), items)
    lift = np.bincount(ends, np.tile(climb, 2), items)
    breadth = 2 * problem.boxes.half[:items].min(axis=(1, 2)).mean()
    return float(pull.max() + (lift.mean() + problem.deck_cost) / breadth) or 1.0


def _work_per_birth(problem: Problem) -> int:
    items, bodies = problem.item_count, len(problem.tied_to)
    return 50 + items * (4 + bodies - items // 2 + len(problem.sums.low)) + len(problem.edges.start)
