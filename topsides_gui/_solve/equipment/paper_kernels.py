"""The paper's genetic algorithm for equipment: select, cross, mutate, and penalise what is broken.

A chromosome has four segments with one gene for each item: facing, deck, x and y. A gene takes only
the values of its item's domain, and tied items share genes. The other constraints have penalties.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from topsides_gui._jit import inlined, lean_kernel
from topsides_gui._solve.equipment.constraints import FACINGS, Domains, Floats, Ints, Problem
from topsides_gui._solve.equipment.evaluation import (
    total_cost,
    total_violation,
)
from topsides_gui._solve.equipment.poses import Poses, set_facing
from topsides_gui._solve.references import by_reference

FACING, DECK, X, Y = range(4)  # the segments
BIRTHS, AGE, LAST_GAIN = range(3)  # the counters; the last two are generations since a fresh start
COST, VIOLATION = range(2)  # the champion's figures

_TOURNAMENT = 3
_GENES_PER_METRE = 100  # coordinates are whole centimetres, or else at the end of their range
_SURCHARGE = 0.05  # metres added to each violation, so that a slight one is not worth keeping
GAIN = 1e-3  # the least relative improvement that counts as progress


class Breeding(NamedTuple):
    crossover_rate: float
    mutation_rate: float
    penalty: float  # for each metre of violation
    patience: int  # generations without progress, after which a population starts afresh


class Population(NamedTuple):
    """Parents and children take turns in the two halves of each array."""

    genes: Floats  # [half, individual, segment, item]
    fitness: Floats  # [half, individual]: cost plus penalties, so less is fitter
    counters: Ints
    record: Floats  # [1]: the fitness at the last gain
    champion: Floats  # [segment, item]: the cheapest valid one ever born, or else the least broken
    champion_figures: Floats
    poses: Poses  # of the latest child
    by_facing: Poses
    valid_cost: Floats  # [individual]: for the latest in each place, or -1 if it is not valid


@lean_kernel
def evolve(
    problem: Problem, population: Population, breeding: Breeding, births: int, rng: Generator
) -> None:
    """Breed so many more children. A generation may be spread over several calls."""
    genes, fitness, counters, _, champion, figures, poses, by_facing, valid_cost = population
    problem = by_reference(problem)
    size = fitness.shape[1]
    for _birth in range(births):
        young, slot = counters[BIRTHS] // size % 2, counters[BIRTHS] % size
        parents, parent_fitness, child = genes[1 - young], fitness[1 - young], genes[young, slot]
        if counters[AGE] == 0:
            for item in range(child.shape[1]):
                _scatter(problem.domains, child, item, rng)
        elif slot == 0:
            _inherit(child, parents[_fittest(parent_fitness)], 1.0, rng)
        else:
            _inherit(child, parents[_select(parent_fitness, rng)], 1.0, rng)
            if rng.random() < breeding.crossover_rate:
                _inherit(child, parents[_select(parent_fitness, rng)], 0.5, rng)
            if rng.random() < breeding.mutation_rate:
                _mutate(problem.domains, child, rng)

        _decode(problem, child, by_facing, poses)
        cost, violation = total_cost(problem, poses), total_violation(problem, poses, _SURCHARGE)
        valid_cost[slot] = -1.0 if violation else cost
        fitness[young, slot] = cost + breeding.penalty * violation
        if violation < figures[VIOLATION] or (
            violation == figures[VIOLATION] and cost < figures[COST]
        ):
            figures[COST], figures[VIOLATION] = cost, violation
            _inherit(champion, child, 1.0, rng)
        counters[BIRTHS] += 1
        if slot == size - 1:
            least = fitness[young, _fittest(fitness[young])]
            _grow_older(counters, population.record, least, breeding.patience)


@inlined
def _decode(problem: Problem, chromosome: Floats, by_facing: Poses, poses: Poses) -> None:
    for item in range(chromosome.shape[1]):
        first = problem.tied_to[item]
        if first != item and not problem.domains.misfit:  # with one, their domains may differ
            for segment in (FACING, DECK, X + int(chromosome[FACING, first]) % 2):
                chromosome[segment, item] = chromosome[segment, first]
            _clamp(problem.domains, chromosome, item)
        set_facing(by_facing, poses, item, int(chromosome[FACING, item]))
        pose, deck = poses[item], int(chromosome[DECK, item])
        pose.deck, pose.occupies = deck, problem.boxes.occupies[item, deck]
        pose.centre[0], pose.centre[1] = chromosome[X, item], chromosome[Y, item]


@inlined
def _grow_older(counters: Ints, record: Floats, least: float, patience: int) -> None:
    if counters[AGE] == 0 or least < record[0] * (1 - GAIN):
        record[0], counters[LAST_GAIN] = least, counters[AGE]
    stalled = counters[AGE] - counters[LAST_GAIN] >= patience
    counters[AGE] = 0 if stalled else counters[AGE] + 1


@inlined
def _fittest(fitness: Floats) -> int:
    fittest = 0
    for individual in range(len(fitness)):
        if fitness[individual] < fitness[fittest]:
            fittest = individual
    return fittest


@inlined
def _select(fitness: Floats, rng: Generator) -> int:
    winner = int(rng.random() * len(fitness))
    for _ in range(_TOURNAMENT - 1):
        rival = int(rng.random() * len(fitness))
        if fitness[rival] < fitness[winner]:
            winner = rival
    return winner


@inlined
def _inherit(child: Floats, parent: Floats, share: float, rng: Generator) -> None:
    """Uniform crossover. An item's four genes travel together, so they still suit each other."""
    for item in range(child.shape[1]):
        if share == 1 or rng.random() < share:
            for segment in range(4):
                child[segment, item] = parent[segment, item]


@inlined
def _mutate(domains: Domains, child: Floats, rng: Generator) -> None:
    """Change one item at random, then perhaps another. No change looks at the cost."""
    count = child.shape[1]
    while True:
        item, kind = int(rng.random() * count), rng.random()
        if kind < 0.5:  # creep, by anything from a centimetre to ten metres
            step = 10 ** (3 * rng.random() - 2)
            child[X + int(2 * rng.random()), item] += step if rng.random() < 0.5 else -step
        elif kind < 0.6:
            child[FACING, item] = (child[FACING, item] + 1 + int(3 * rng.random())) % FACINGS
        elif kind < 0.7:
            child[DECK, item] = int(rng.random() * domains.decks.shape[1])
        elif kind < 0.85:
            _scatter(domains, child, item, rng)
        else:
            other = int(rng.random() * count)
            for segment in range(DECK, Y + 1):
                mine = child[segment, item]
                child[segment, item], child[segment, other] = child[segment, other], mine
            _confine(domains, child, other, rng)
        _confine(domains, child, item, rng)
        if rng.random() < 0.7:
            return


@inlined
def _scatter(domains: Domains, child: Floats, item: int, rng: Generator) -> None:
    facing = int(FACINGS * rng.random())
    child[FACING, item], child[DECK, item] = facing, int(rng.random() * domains.decks.shape[1])
    for axis in range(2):
        low, high = domains.low[item, facing, axis], domains.high[item, facing, axis]
        child[X + axis, item] = low + rng.random() * (high - low)
    _confine(domains, child, item, rng)


@inlined
def _confine(domains: Domains, child: Floats, item: int, rng: Generator) -> None:
    """Bring an item's genes back to the values that are open to them."""
    facing, deck = int(child[FACING, item]), int(child[DECK, item])
    if not domains.facings[item, facing]:
        facing ^= 2  # this keeps its footprint
    while not domains.facings[item, facing]:
        facing = int(rng.random() * FACINGS)
    while not domains.decks[item, deck]:
        deck = int(rng.random() * domains.decks.shape[1])
    child[FACING, item], child[DECK, item] = facing, deck
    for segment in range(X, Y + 1):
        child[segment, item] = np.rint(child[segment, item] * _GENES_PER_METRE) / _GENES_PER_METRE
    _clamp(domains, child, item)


@inlined
def _clamp(domains: Domains, child: Floats, item: int) -> None:
    facing = int(child[FACING, item])
    for axis in range(2):
        gene = max(child[X + axis, item], domains.low[item, facing, axis])
        child[X + axis, item] = min(gene, domains.high[item, facing, axis])
