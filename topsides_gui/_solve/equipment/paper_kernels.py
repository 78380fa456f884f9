"""The paper's genetic algorithm for equipment: select, cross, mutate, and penalise what is broken.

A chromosome has four segments with one gene for each item: turn, deck, x and y. A gene takes only
the values that its item's own rules leave, so just the clashes need penalties.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from topsides_gui._solve.compiled import inlined, lean_kernel
from topsides_gui._solve.equipment.problem import Floats, Ints, Items, KeepOuts, Problem

TURN, DECK, X, Y = range(4)  # the segments
BIRTHS, AGE, LAST_GAIN = range(3)  # the counters; the last two are generations since a fresh start
COST, BREACH = range(2)  # the champion's figures

_TOURNAMENT = 3
_GENES_PER_METRE = 100  # coordinates are whole centimetres, or else at the end of their range
_TOUCHING = 1e-7  # metres of overlap that are only rounding error
_CLASH = 0.05  # metres added to each overlap, so that a slight one is not worth keeping
GAIN = 1e-3  # the least relative improvement that counts as progress


class Breeding(NamedTuple):
    crossover_rate: float
    mutation_rate: float
    penalty: float  # for each metre of breach
    patience: int  # generations without progress, after which a population starts afresh


class Population(NamedTuple):
    """Parents and children take turns in the two halves of each array."""

    genes: Floats  # [half, individual, segment, item]
    fitness: Floats  # [half, individual]: cost plus penalties, so less is fitter
    counters: Ints
    record: Floats  # [1]: the fitness at the last gain
    champion: Floats  # [segment, item]: the cheapest valid one ever born, or else the least broken
    champion_figures: Floats


@lean_kernel
def evolve(
    problem: Problem, population: Population, breeding: Breeding, births: int, rng: Generator
) -> None:
    """Breed so many more children. A generation may be spread over several calls."""
    genes, fitness, counters, _, champion, figures = population
    size = fitness.shape[1]
    for _birth in range(births):
        young, slot = counters[BIRTHS] // size % 2, counters[BIRTHS] % size
        parents, parent_fitness, child = genes[1 - young], fitness[1 - young], genes[young, slot]
        if counters[AGE] == 0:
            for item in range(child.shape[1]):
                _scatter(problem.items, child, item, rng)
        elif slot == 0:
            _inherit(child, parents[_fittest(parent_fitness)], 1.0, rng)
        else:
            _inherit(child, parents[_select(parent_fitness, rng)], 1.0, rng)
            if rng.random() < breeding.crossover_rate:
                _inherit(child, parents[_select(parent_fitness, rng)], 0.5, rng)
            if rng.random() < breeding.mutation_rate:
                _mutate(problem.items, child, rng)

        cost = _cost(problem, child)
        breach = _breach(problem.items, problem.keep_outs, child)
        fitness[young, slot] = cost + breeding.penalty * breach
        if breach < figures[BREACH] or (breach == figures[BREACH] and cost < figures[COST]):
            figures[COST], figures[BREACH] = cost, breach
            _inherit(champion, child, 1.0, rng)
        counters[BIRTHS] += 1
        if slot == size - 1:
            least = fitness[young, _fittest(fitness[young])]
            _grow_older(counters, population.record, least, breeding.patience)


@inlined
def _cost(problem: Problem, chromosome: Floats) -> float:
    pipes = problem.pipes
    highest = 0.0
    for item in range(chromosome.shape[1]):
        highest = max(highest, chromosome[DECK, item])
    cost = problem.deck_cost * (highest + 1)
    for pipe in range(len(pipes.source)):
        source, target = pipes.source[pipe], pipes.target[pipe]
        flat = abs(chromosome[X, target] - chromosome[X, source])
        flat += abs(chromosome[Y, target] - chromosome[Y, source])
        climb = chromosome[DECK, target] - chromosome[DECK, source]
        rise = climb * problem.deck_height + pipes.level_rise[pipe]
        cost += pipes.flat_rate[pipe] * flat
        cost += max(pipes.up_rate[pipe] * rise, -pipes.down_rate[pipe] * rise)
    return cost


@inlined
def _breach(items: Items, keep_outs: KeepOuts, chromosome: Floats) -> float:
    """The metres by which items are too near each other, or inside keep-out areas."""
    half, gap, span = items.half, items.gap, items.span
    breach = 0.0
    for item in range(chromosome.shape[1]):
        turn, deck = int(chromosome[TURN, item]), int(chromosome[DECK, item])
        x, y, top = chromosome[X, item], chromosome[Y, item], deck + span[item]
        half_x, half_y = half[item, turn, 0], half[item, turn, 1]
        for other in range(item):
            its_turn, its_deck = int(chromosome[TURN, other]), int(chromosome[DECK, other])
            if its_deck < top and deck < its_deck + span[other]:
                reach_x = half_x + half[other, its_turn, 0] + gap[item, other, 0]
                reach_y = half_y + half[other, its_turn, 1] + gap[item, other, 1]
                apart_x, apart_y = abs(x - chromosome[X, other]), abs(y - chromosome[Y, other])
                breach += _clash(reach_x - apart_x, reach_y - apart_y)
        for area in range(len(keep_outs.covers)):
            for taken in range(deck, min(top, keep_outs.covers.shape[1])):
                if keep_outs.covers[area, taken]:
                    breach += _clash(
                        half_x + keep_outs.half[area, 0] - abs(x - keep_outs.centre[area, 0]),
                        half_y + keep_outs.half[area, 1] - abs(y - keep_outs.centre[area, 1]),
                    )
                    break
    return breach


@inlined
def _clash(short_x: float, short_y: float) -> float:
    depth = min(short_x, short_y)
    return depth + _CLASH if depth > _TOUCHING else 0.0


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
def _mutate(items: Items, child: Floats, rng: Generator) -> None:
    """Change one item at random, then perhaps another. No change looks at the cost."""
    count = child.shape[1]
    while True:
        item, kind = int(rng.random() * count), rng.random()
        if kind < 0.5:  # creep, by anything from a centimetre to ten metres
            step = 10 ** (3 * rng.random() - 2)
            child[X + int(2 * rng.random()), item] += step if rng.random() < 0.5 else -step
        elif kind < 0.6:
            child[TURN, item] = 1 - child[TURN, item]
        elif kind < 0.7:
            child[DECK, item] = int(rng.random() * items.open_decks.shape[1])
        elif kind < 0.85:
            _scatter(items, child, item, rng)
        else:
            other = int(rng.random() * count)
            for segment in range(DECK, Y + 1):
                mine = child[segment, item]
                child[segment, item], child[segment, other] = child[segment, other], mine
            _confine(items, child, other, rng)
        _confine(items, child, item, rng)
        if rng.random() < 0.7:
            return


@inlined
def _scatter(items: Items, child: Floats, item: int, rng: Generator) -> None:
    turn = int(2 * rng.random())
    child[TURN, item], child[DECK, item] = turn, int(rng.random() * items.open_decks.shape[1])
    for axis in range(2):
        low, high = items.low[item, turn, axis], items.high[item, turn, axis]
        child[X + axis, item] = low + rng.random() * (high - low)
    _confine(items, child, item, rng)


@inlined
def _confine(items: Items, child: Floats, item: int, rng: Generator) -> None:
    """Bring an item's genes back to the values that are open to them."""
    turn, deck = int(child[TURN, item]), int(child[DECK, item])
    if not items.open_turns[item, turn]:
        turn = 1 - turn
    while not items.open_decks[item, deck]:
        deck = int(rng.random() * items.open_decks.shape[1])
    child[TURN, item], child[DECK, item] = turn, deck
    for axis in range(2):
        gene = np.rint(child[X + axis, item] * _GENES_PER_METRE) / _GENES_PER_METRE
        gene = max(gene, items.low[item, turn, axis])
        child[X + axis, item] = min(gene, items.high[item, turn, axis])
