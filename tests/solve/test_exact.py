import math
import subprocess
from dataclasses import dataclass, replace
from itertools import pairwise

import pytest

from tests.benchmarks.trial import CASES
from tests.solve.whole_metres import assert_is_optimum, tiny_module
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
    check,
    load,
    solve,
)
from topsides_gui._model.figures import measure_module
from topsides_gui._model.project import OffsetLimit, Service
from topsides_gui._solve.equipment import exact, exact_model, exact_solver, hybrid
from topsides_gui._solve.equipment.arrangements import arrangement_of, placements_from
from topsides_gui._solve.equipment.exact_bound import pairs_of, pairwise_bound
from topsides_gui._solve.equipment.problem import problem_of
from topsides_gui._solve.equipment.symmetry import MIRRORS, is_symmetric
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
    problem, updates = problem_of(module), []
    first, least = start and arrangement_of(module, problem, start), least_possible(module)
    exact_solver.branch_and_bound(problem, first, least, updates.append)
    layouts = [placements_from(module, update.found) for update in updates if update.found]
    valid = [layout for layout in layouts if not verify_equipment(module, layout)]
    assert valid == layouts or not (exact_model.MAX_PAIRS and exact_model.MAX_RUN_COLUMNS)
    cheapest = min((measure_module(module, layout).cost for layout in valid), default=math.inf)
    assert max(least, *(update.bound for update in updates)) <= cheapest * (1 + 1e-6)
    return updates[-1].bound, cheapest


def least_possible(module):
    problem = problem_of(module)
    return pairwise_bound(problem, pairs_of(problem))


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
    bound, cost = solved_here(module)

    assert_is_optimum(module, cost)
    assert bound == pytest.approx(cost)
    assert solved_here(module, layout) == pytest.approx((cost, cost))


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


@pytest.mark.parametrize("name", ["engineered-06a", "engineered-06b"])
def test_a_module_with_every_rule_is_proven_at_its_known_optimum(name):
    stored = load(CASES / f"{name}.yaml")
    [module], optimum = stored.modules, check(stored).total_cost
    *_, start = hybrid.search_equipment(module, {}, Search(seed=(0,), generations=2))
    step = last_step(module, start.best)

    assert step.proven
    assert not verify_equipment(module, step.best)
    assert (step.lower_bound, measure_module(module, step.best).cost) == pytest.approx(
        (optimum, optimum)
    )


def _changed(module, row, **changes):
    items = list(module.equipment)
    items[row] = replace(items[row], **changes)
    return replace(module, equipment=tuple(items))


PAIR = squares(2, deck=(8, 4), pipes=[(0, 1)])
ONE_WAY = {"rotatable": False, "reversible": False}
STAIRS = [KeepOut(id=f"K{x}", x=x, y=y, length=1, width=1) for x, y in ((1, 1), (7, 3))]


@pytest.mark.parametrize(
    ("module", "along_x", "along_y", "half_turn"),
    [
        (PAIR, True, True, True),
        (_changed(PAIR, 0, service=Service(front=1)), True, True, True),
        (_changed(PAIR, 0, service=Service(front=1), **ONE_WAY), False, True, False),
        (_changed(PAIR, 0, length=3, service=Service(front=1, left=0.5)), False, False, True),
        (
            replace(PAIR, pipes=(replace(PAIR.pipes[0], to_along=1, to_across=2),)),
            False,
            False,
            True,
        ),
        (replace(PAIR, keep_out=tuple(STAIRS)), False, False, True),
        (replace(PAIR, keep_out=(STAIRS[0], replace(STAIRS[1], kind="exit"))), False, False, False),
        (replace(_changed(PAIR, 0, weight=1), max_offset=OffsetLimit(x=1)), True, True, True),
        (_changed(PAIR, 0, locked_at=Placement(deck=1, x=1, y=2)), False, True, False),
    ],
)
def test_symmetry_is_derived_from_the_constraints(module, along_x, along_y, half_turn):
    found = [is_symmetric(problem_of(module), mirror) for mirror in MIRRORS[1:]]
    assert found == [along_x, along_y, half_turn]


@pytest.mark.parametrize("side", ["front", "back", "left", "right"])
def test_no_mirror_image_is_ruled_out_when_a_nozzle_is_on_one_side(side):
    along, across = {"front": (1, 0), "back": (-1, 0), "left": (0, 1), "right": (0, -1)}[side]
    pipe = replace(PAIR.pipes[0], from_along=along, from_across=across)

    assert solved_here(replace(_changed(PAIR, 0, **ONE_WAY), pipes=(pipe,))) == pytest.approx(
        (1, 1)
    )


def test_it_refuses_a_rule_that_it_does_not_model(children):
    @dataclass(frozen=True, kw_only=True)
    class NoisyItem(Item):
        max_noise: float | None = None

    noisy = NoisyItem(id="0", length=2, width=2, max_noise=85)
    step = last_step(replace(TRIANGLE, equipment=(noisy, *TRIANGLE.equipment[1:])), {})

    assert (step.lower_bound, step.proven, children) == (0, False, [])
    assert "does not model max_noise" in step.notice


@pytest.mark.parametrize(("length", "possible"), [(3.333334, True), (3.333335, False)])
def test_a_case_is_impossible_only_beyond_the_tolerance(length, possible):
    module = squares(3, deck=(10, 2), pipes=[(0, 1), (1, 2)])
    module = replace(module, equipment=tuple(replace(i, length=length) for i in module.equipment))
    step = last_step(module, {})

    assert step.proven == possible == (not verify_equipment(module, step.best))
    assert step.lower_bound == pytest.approx(2 * length if possible else math.inf)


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
    assert not step.notice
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
    assert "ended before its work was done" in step.notice
