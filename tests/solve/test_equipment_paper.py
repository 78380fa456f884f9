from dataclasses import replace
from itertools import pairwise
from random import Random

import pytest

from tests.solve.whole_metres import assert_is_optimum, tiny_module
from tests.strategies import random_module
from topsides_gui import Decks, Item, Module, PaperSettings, Pipe
from topsides_gui._model.figures import measure_module
from topsides_gui._solve.equipment import paper
from topsides_gui._solve.equipment.arrangements import placements_from
from topsides_gui._solve.equipment.paper_kernels import COST, VIOLATION, evolve
from topsides_gui._solve.equipment.problem import problem_of
from topsides_gui._solve.search import Search
from topsides_gui._verify.equipment import verify_equipment

CHAIN = Module(
    id="M",
    decks=Decks(count=1, height=5, length=14, width=14),
    equipment=tuple(Item(id=name, length=3, width=2) for name in "ABCDE"),
    pipes=tuple(Pipe(source=one, target=other, connection=1) for one, other in pairwise("ABCDE")),
)


def steps(module, seed=0, **search):
    return list(paper.search_equipment(module, {}, Search(seed=(seed,), **search)))


def cost_after(generations, **settings):
    best = steps(CHAIN, generations=generations, paper=PaperSettings(**settings))[-1].best
    assert not verify_equipment(CHAIN, best)
    return measure_module(CHAIN, best).cost


@pytest.mark.parametrize("seed", range(6))
def test_it_comes_within_a_hundredth_of_brute_force(seed):
    module, _ = tiny_module(seed)
    best = steps(module, generations=1500)[-1].best

    assert not verify_equipment(module, best)
    assert_is_optimum(module, measure_module(module, best).cost, rel=0.01)


def test_the_kernel_prices_and_judges_a_chromosome_as_the_model_does():
    rng, verdicts = Random(0), set()
    for seed in range(25):
        module, _ = random_module(rng, items=4)
        problem = problem_of(module)
        population = paper._population(module, problem, 4)
        breeding = paper._breeding(problem, PaperSettings())
        evolve(problem, population, breeding, 3, Search(seed=(seed,)).rng())
        layout = placements_from(module, paper._decoded(population.champion))
        valid = not verify_equipment(module, layout)

        assert population.champion_figures[COST] == pytest.approx(
            measure_module(module, layout).cost
        )
        assert (population.champion_figures[VIOLATION] == 0) == valid
        verdicts.add(valid)
    assert verdicts == {True, False}


def test_with_neither_crossover_nor_mutation_nothing_improves():
    """So there is no hidden local search, and each operator earns its keep."""
    at_birth = cost_after(1)

    assert cost_after(100, crossover_rate=0, mutation_rate=0) == at_birth
    assert cost_after(100, crossover_rate=1, mutation_rate=0) < at_birth
    assert cost_after(100, crossover_rate=0, mutation_rate=1) < at_birth


def test_without_a_penalty_the_population_is_lost_to_overlaps():
    assert cost_after(150) < 10 < cost_after(150, penalty=0)  # the optimum is 8


def test_a_larger_population_starts_from_a_better_best():
    assert cost_after(1, population=5000) < cost_after(1, population=50)


def test_a_seed_gives_one_result_however_the_work_is_cut_up(monkeypatch):
    last = steps(CHAIN, generations=20, threads=2)[-1]
    monkeypatch.setattr(paper, "_WORK_PER_ROUND", 10_000)

    assert last.generation == 20
    assert steps(CHAIN, generations=20, threads=2)[-1] == last
    assert steps(CHAIN, seed=1, generations=20, threads=2)[-1] != last


def test_a_search_halted_at_once_still_places_every_item():
    (step,) = steps(CHAIN, cancelled=lambda: True)

    assert step.best.keys() == set("ABCDE")


def test_with_no_limit_a_hopeless_search_ends_with_its_least_broken_layout():
    cramped = replace(CHAIN, decks=replace(CHAIN.decks, length=5, width=5))
    best = steps(cramped, paper=PaperSettings(population=20))[-1].best

    assert {violation.rule for violation in verify_equipment(cramped, best)} == {"spacing"}
