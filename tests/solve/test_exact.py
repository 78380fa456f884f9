import math
import subprocess
from dataclasses import replace
from itertools import pairwise
from random import Random

import pytest

from tests.solve.whole_metres import least_cost, tiny_module
from tests.strategies import random_module
from topsides_gui import (
    Clearance,
    Decks,
    Item,
    KeepOut,
    Module,
    Pipe,
    Placement,
    Project,
    Settings,
    solve,
)
from topsides_gui._model.figures import measure_module
from topsides_gui._solve.equipment import exact, exact_model, exact_solver
from topsides_gui._solve.equipment.exact_pairs import is_clear, pairwise_bound, runs_of
from topsides_gui._solve.equipment.problem import arrangement_of, placements_from, problem_of
from topsides_gui._solve.search import Search
from topsides_gui._verify.equipment import verify_equipment


def squares(count, deck=(6, 6), pipes=(), **rules):
    """Items of 2 × 2 m on one deck, with pipes that cost 1 a metre."""
    return Module(
        id="M",
        decks=Decks(count=1, height=5, length=deck[0], width=deck[1]),
        equipment=tuple(Item(id=str(row), length=2, width=2) for row in range(count)),
        pipes=tuple(Pipe(source=str(one), target=str(other), connection=1) for one, other in pipes),
        **rules,
    )


TRIANGLE = squares(3, pipes=[(0, 1), (1, 2), (2, 0)])  # at best 2 + 2 + 4


def crowd(count):
    """Far too hard to prove: each item is piped to the next and to the one after."""
    pipes = [*pairwise(range(count)), *((row, row + 2) for row in range(count - 2))]
    module = squares(count, deck=(2 * count, 20), pipes=pipes)
    return module, {str(row): Placement(deck=1, x=2 * row + 1, y=1) for row in range(count)}


def solved_here(module, start=None):
    """The last bound, and the cheapest layout's cost, without the child process."""
    problem, all_news = problem_of(module), []
    first = start and arrangement_of(module, problem, start)
    exact_solver.branch_and_bound(problem, first, all_news.append)
    layouts = [placements_from(module, news.found) for news in all_news if news.found]
    assert not any(verify_equipment(module, layout) for layout in layouts)
    costs = [measure_module(module, layout).cost for layout in layouts]
    cheapest = min(costs, default=math.inf)
    assert max(news.bound for news in all_news) <= cheapest * (1 + 1e-6)
    return all_news[-1].bound, cheapest


def last_step(module, start, **limits):
    return list(exact.search_equipment(module, start, Search(seed=(0,), **limits)))[-1]


@pytest.fixture
def children(monkeypatch):
    started, start = [], subprocess.Popen

    def watched(*arguments, **options):
        started.append(start(*arguments, **options))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", watched)
    return started


@pytest.mark.parametrize("seed", range(14))
def test_bound_and_layout_meet_at_the_optimum_of_brute_force(monkeypatch, seed):
    monkeypatch.setattr(exact_solver, "_WORK_PER_GENERATION", 1)  # to hear every bound on the way
    module, layout = tiny_module(seed)
    optimum, problem = least_cost(module), problem_of(module)

    assert solved_here(module) == pytest.approx((optimum, optimum))
    assert solved_here(module, layout) == pytest.approx((optimum, optimum))
    assert pairwise_bound(problem, runs_of(problem)) <= optimum + 1e-9


@pytest.mark.parametrize("limit", ["MAX_PAIRS", "MAX_RUN_COLUMNS"])
def test_a_module_too_large_for_the_programme_still_gets_a_true_bound(monkeypatch, limit):
    # Any one spoke can be 2 m from the hub, but only four at a time.
    module = squares(6, deck=(10, 10), pipes=[(0, spoke) for spoke in range(1, 6)])
    monkeypatch.setattr(exact_model, limit, 0)
    bound, cost = solved_here(module)

    assert bound == pytest.approx(5 * 2)
    assert cost >= 12 - 1e-9


@pytest.mark.parametrize("corner", [(1, 1), (1, 3), (5, 1), (5, 3)])
@pytest.mark.parametrize("reason", ["lock", "keep_out"])
def test_no_mirror_image_is_ruled_out_when_the_rules_are_lopsided(corner, reason):
    x, y = corner
    module = squares(2, deck=(6, 4), pipes=[(0, 1)])
    first, second = module.equipment
    if reason == "lock":
        first = replace(first, locked_at=Placement(deck=1, x=x, y=y))
        module = replace(module, equipment=(first, second))
    else:  # only the row without this corner can hold the long item
        first = replace(first, length=6)
        area = KeepOut(id="K", x=x, y=y, length=2, width=2)
        module = replace(module, equipment=(first, second), keep_out=(area,))

    assert solved_here(module) == pytest.approx((2, 2))


@pytest.mark.parametrize("rate", [1e-9, 1e15])
def test_the_size_of_the_currency_does_not_matter(rate):
    module = replace(TRIANGLE, pipes=tuple(replace(p, connection=rate) for p in TRIANGLE.pipes))

    assert solved_here(module) == pytest.approx((8 * rate, 8 * rate), rel=1e-6, abs=0)


def test_its_own_test_of_a_layout_agrees_with_shapely():
    rng, verdicts = Random(0), set()
    for _ in range(10):
        module, layout = random_module(rng, items=5)
        problem = problem_of(module)
        for item, at in layout.items():
            moved = replace(at, x=at.x + rng.uniform(-3, 3), deck=rng.randint(1, 3))
            arrangement = arrangement_of(module, problem, {**layout, item: moved})
            valid = not verify_equipment(module, placements_from(module, arrangement))
            assert is_clear(problem, arrangement) == valid
            verdicts.add(valid)
    assert verdicts == {True, False}


def test_solve_reports_the_proof():
    result = solve(Project(modules=(TRIANGLE,)), Settings(engine="exact", threads=1))

    assert result.proven
    assert result.lower_bound == pytest.approx(8)


def test_it_proves_that_no_layout_exists_although_the_area_would_do():
    step = last_step(squares(2, deck=(4.9, 4.9), spacing=Clearance(x=1, y=1)), {})

    assert (step.lower_bound, step.proven) == (math.inf, False)
    assert step.best.keys() == {"0", "1"}


def test_a_start_that_meets_the_pairwise_bound_needs_no_solver(children):
    start = {"0": Placement(deck=1, x=1, y=1), "1": Placement(deck=1, x=3, y=1)}
    step = last_step(squares(2, pipes=[(0, 1)]), start)

    assert (step.best, step.lower_bound, step.proven) == (start, 2, True)
    assert not children


def test_a_layout_valid_only_within_the_tolerance_is_not_called_impossible():
    module = squares(3, deck=(6 - 1.6e-6, 2), pipes=[(0, 1), (1, 2), (2, 0)])
    start = {str(row): Placement(deck=1, x=1 + row * (2 - 8e-7), y=1) for row in range(3)}
    step = last_step(module, start)

    assert not verify_equipment(module, step.best)
    assert step.lower_bound <= 8


def test_generations_end_an_unproven_search_at_the_same_place_each_time():
    module, start = crowd(20)
    step = last_step(module, start, generations=2)

    assert step == last_step(module, start, generations=2)
    assert not step.proven
    assert 2 * len(module.pipes) <= step.lower_bound < measure_module(module, step.best).cost


def test_with_no_limit_it_gives_up_once_the_gap_stops_closing(monkeypatch):
    monkeypatch.setattr(exact, "_PATIENCE", 3)
    step = last_step(*crowd(20))

    assert step.generation >= 3
    assert not step.proven


def test_stopping_ends_the_child_and_keeps_the_start_and_a_bound(children):
    module, start = crowd(500)
    step = last_step(module, start, cancelled=lambda: bool(children))

    assert (step.best, step.lower_bound, step.proven) == (start, 2 * len(module.pipes), False)
    assert [child.poll() is not None for child in children] == [True]


def test_a_child_that_dies_costs_only_the_proof(children):
    module, start = crowd(12)
    for step in exact.search_equipment(module, start, Search(seed=(0,))):
        assert not step.proven
        for child in children:
            child.kill()

    assert children
    assert step.best == start
