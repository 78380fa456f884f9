"""Stage 2 by the paper's plain genetic algorithm, with one population on each thread."""

import time
from collections.abc import Iterator

import numpy as np

from topsides_gui._model.project import Decks, Item, Module, Placements
from topsides_gui._solve.equipment.paper_kernels import (
    BREACH,
    COST,
    DECK,
    GAIN,
    TURN,
    Breeding,
    Population,
    X,
    evolve,
)
from topsides_gui._solve.equipment.problem import (
    Arrangement,
    Floats,
    Problem,
    placements_from,
    problem_of,
)
from topsides_gui._solve.search import Search
from topsides_gui._solve.settings import PaperSettings
from topsides_gui._solve.steps import EquipmentStep

_WORK_PER_ROUND = 4_000_000  # pairs and pipes looked at between two chances to stop
_PATIENCE = 200  # generations, for one population
_SEARCH_PATIENCE = 5_000  # generations without progress that end a search with no limit
_SECONDS_PER_STEP = 0.05


def warm_up() -> None:
    module = Module(
        id="M",
        decks=Decks(count=1, height=1, length=1, width=1),
        equipment=(Item(id="A", length=1, width=1),),
    )
    list(search_equipment(module, {}, Search(seed=(0,), generations=1)))


def search_equipment(module: Module, start: Placements, search: Search) -> Iterator[EquipmentStep]:
    """Populations begin at random, as in the paper, so `start` plays no part."""
    problem, size = problem_of(module), int(search.paper.population)
    breeding = _breeding(problem, search.paper)
    populations = [_population(size, len(module.equipment)) for _ in range(search.threads)]
    jobs = [(population, search.rng(row)) for row, population in enumerate(populations)]
    births_per_round = max(1, _WORK_PER_ROUND // (_work_per_birth(problem) * search.threads))

    born, last_gain, record = 0, 0, (np.inf, np.inf)
    shown, shown_figures, next_step = start, record, 0.0
    while True:
        births = births_per_round
        if search.generations is not None:
            births = min(births, int(search.generations) * size - born)
        _evolve_all(problem, jobs, breeding, births, search)
        born += births
        generation, leader = born // size, min(populations, key=_standing)
        breach, cost = figures = _standing(leader)
        if breach < record[0] * (1 - GAIN) or (breach == 0 and cost < record[1] * (1 - GAIN)):
            record, last_gain = figures, generation
        finished = search.finished(generation, generation - last_gain >= _SEARCH_PATIENCE)
        if finished or time.monotonic() >= next_step:
            if figures != shown_figures:
                shown, shown_figures = placements_from(module, decoded(leader.champion)), figures
            yield EquipmentStep(generation, shown)
            next_step = time.monotonic() + _SECONDS_PER_STEP
        if finished:
            return


def decoded(chromosome: Floats) -> Arrangement:
    deck, turn = chromosome[DECK].astype(np.int64), chromosome[TURN].astype(np.int64)
    return Arrangement(deck, turn, chromosome[X:].T)


def _evolve_all(
    problem: Problem,
    jobs: list[tuple[Population, np.random.Generator]],
    breeding: Breeding,
    births: int,
    search: Search,
) -> None:
    search.map(lambda job: evolve(problem, job[0], breeding, births, job[1]), jobs)


def _population(size: int, items: int) -> Population:
    return Population(
        genes=np.zeros((2, size, 4, items)),
        fitness=np.zeros((2, size)),
        counters=np.zeros(3, dtype=np.int64),
        record=np.zeros(1),
        champion=np.zeros((4, items)),
        champion_figures=np.full(2, np.inf),
    )


def _standing(population: Population) -> tuple[float, float]:
    return float(population.champion_figures[BREACH]), float(population.champion_figures[COST])


def _breeding(problem: Problem, settings: PaperSettings) -> Breeding:
    return Breeding(
        crossover_rate=float(settings.crossover_rate),
        mutation_rate=float(settings.mutation_rate),
        penalty=float(settings.penalty) * _penalty_scale(problem),
        patience=_PATIENCE,
    )


def _penalty_scale(problem: Problem) -> float:
    """About the most that a metre of overlap can save an item: in reach, or by sparing a climb."""
    pipes, items = problem.pipes, problem.items
    ends, count = np.concatenate([pipes.source, pipes.target]), len(items.span)
    pull = np.bincount(ends, np.tile(pipes.flat_rate, 2), count)
    lift = np.bincount(ends, np.tile(pipes.up_rate, 2), count) * problem.deck_height
    breadth = 2 * items.half.min(axis=(1, 2)).mean()
    return float(pull.max() + (lift.mean() + problem.deck_cost) / breadth) or 1.0


def _work_per_birth(problem: Problem) -> int:
    count, areas = len(problem.items.span), len(problem.keep_outs.covers)
    return 50 + count * (4 + count // 2 + areas) + len(problem.pipes.source)
