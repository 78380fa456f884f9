"""Stage 2 by the paper's plain genetic algorithm, with one population on each thread."""

from collections.abc import Iterator
from functools import partial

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
    populations = [_population(size, len(module.equipment)) for _ in range(search.threads)]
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
        yield EquipmentStep(generation, best)
        if search.finished(generation, generation - last_gain >= _SEARCH_PATIENCE):
            return


def _decoded(chromosome: Floats) -> Arrangement:
    deck, turn = chromosome[DECK].astype(np.int64), chromosome[TURN].astype(np.int64)
    return Arrangement(deck, turn, chromosome[X:].T)


def _population(size: int, items: int) -> Population:
    return Population(
        genes=np.zeros((2, size, 4, items)),
        fitness=np.zeros((2, size)),
        counters=np.zeros(3, dtype=np.int64),
        record=np.zeros(1),
        champion=np.zeros((4, items)),
        champion_figures=np.full(2, np.inf),
    )


def _figures(population: Population) -> tuple[float, float]:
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
