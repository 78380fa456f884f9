"""The whole-plant search, against enumeration."""

from dataclasses import replace
from functools import cache
from itertools import permutations, product
from random import Random

import numpy as np
import pytest

from tests.solve.plants import ZONES, enumerable_plant, with_link_rules, with_plan_rules
from tests.strategies import random_plant
from topsides_gui import (
    Decks,
    Item,
    KeepOut,
    Layout,
    Link,
    LinkEnd,
    Module,
    Placement,
    Project,
    Settings,
    check,
    solve,
)
from topsides_gui._model.figures import measure
from topsides_gui._solve.equipment.local_search import LocalSearch
from topsides_gui._solve.modules import tabu
from topsides_gui._solve.plant import iterated_search, recombination, search_plant
from topsides_gui._solve.plant.recombination import recombined
from topsides_gui._solve.plant.reoptimise import reoptimised
from topsides_gui._solve.plant.solution_pool import SolutionPool
from topsides_gui._solve.search import Search

PLANT = Settings(stage="plant", generations=8, threads=1)


@cache
def enumerable(seed):
    """A plant, and the figures of every layout that it has."""
    project = enumerable_plant(seed)
    rows = [
        [
            {item: Placement(deck=1, x=2 + 4 * place, y=2) for place, item in enumerate(order)}
            for order in permutations(module.item_by_id)
        ]
        for module in project.modules
    ]
    ids = list(project.module_by_id)
    layouts = (
        Layout(
            modules=dict(zip(ids, zones, strict=True)),
            equipment=dict(zip(ids, equipment, strict=True)),
        )
        for zones in permutations(project.zone_by_id, 3)
        for equipment in product(*rows)
    )
    return project, [measure(replace(project, layout=layout)) for layout in layouts]


@pytest.mark.parametrize("seed", [0, 1])
def test_the_joint_optimum_is_found_where_the_sequence_misses_it(seed):
    project, everything = enumerable(seed)

    def stage_by_stage(figures):
        own = sum(module.cost for module in figures.modules.values())
        return figures.closeness_cost, own, figures.total_cost

    optimum = min(each.total_cost for each in everything)
    luckiest_sequence = min(everything, key=stage_by_stage).total_cost
    result = solve(project, PLANT)
    assert result.sequential_cost >= luckiest_sequence > optimum
    assert check(result.project).total_cost == pytest.approx(optimum)


def test_the_cheapest_plant_keeps_to_the_cap_on_tcg():
    project, everything = enumerable(1)
    balanced = min(each.total_cost for each in everything if each.tcg < 1e-9)
    assert balanced > min(each.total_cost for each in everything)
    report = check(solve(replace(project, max_tcg=0), PLANT).project)
    assert (report.total_cost, report.tcg) == pytest.approx((balanced, 0))


def test_a_module_that_crosses_the_pipe_rack_is_mirrored_as_it_goes():
    """The feed is locked in P1. From P2 the link runs 14 + 3 m, and from S1 only 14 - 3 m."""
    decks = Decks(count=1, height=5, length=2, width=8)
    item = Item(id="A", length=2, width=2)
    middle, starboard = (Placement(deck=1, x=1, y=y) for y in (4, 1))
    feed = Module(id="FEED", locked_to="P1", decks=decks, equipment=(item,))
    user = replace(feed, id="USER", locked_to=None)
    project = Project(
        zones=ZONES,
        modules=(feed, user),
        links=(Link(source=LinkEnd("FEED", "A"), target=LinkEnd("USER", "A"), connection=1),),
        layout=Layout(
            modules={"FEED": "P1", "USER": "P2"},
            equipment={"FEED": {"A": middle}, "USER": {"A": starboard}},
        ),
    )
    pool = SolutionPool(project)
    for layout in reoptimised(user, {"A": starboard}, [], [{"A": starboard}], Search(seed=(0,))):
        pool.add(0, layout)
    start = pool.solution_of(project.layout.modules)
    plan = recombined(pool, start, np.random.default_rng(0), lambda: False)
    layout = pool.layout_of(plan)
    assert (pool.total_cost(start), pool.total_cost(plan)) == (17, 11)
    assert (layout.modules["USER"], layout.equipment["USER"]["A"].y) == ("S1", 7)


def test_no_mirror_image_moves_a_lock_or_blocks_a_keep_out_area():
    lock, start = Placement(deck=1, x=9, y=1), Placement(deck=1, x=1, y=1)
    module = Module(
        id="M",
        decks=Decks(count=1, height=5, length=10, width=8),
        equipment=(
            Item(id="A", length=2, width=2),
            Item(id="B", length=2, width=2, locked_at=lock),
        ),
        keep_out=(KeepOut(id="stairs", x=1, y=7, length=2, width=2),),
    )
    layout = {"A": start, "B": lock}
    found = reoptimised(module, layout, [], [layout], Search(seed=(0,)))
    assert found == [layout, {"A": Placement(deck=1, x=9, y=7), "B": lock}]


@pytest.mark.parametrize("seed", range(4))
def test_fixed_end_links_price_a_move_as_the_model_prices_it(seed):
    project = with_link_rules(Random(seed), random_plant(Random(seed), equipped=3), drops=False)
    pool = SolutionPool(project)
    before = pool.solution_of(project.layout.modules)
    for slot, module in pool.equipped.items():
        start, links = pool.layouts(slot)[0], pool.fixed_links(before, slot)
        local, after = LocalSearch(module, links), before._replace(variant=before.variant.copy())
        after.variant[slot] = pool.add(
            slot, reoptimised(module, start, links, [start], Search(seed=(seed,)))[0]
        )
        rests = []
        for plan in (before, after):
            layout = pool.layout_of(plan)
            total = measure(replace(project, layout=layout)).total_cost
            assert pool.total_cost(plan) == pytest.approx(total)
            rests.append(total - local.evaluate(layout.equipment[module.id]).cost)
        assert rests[0] == pytest.approx(rests[1])


def test_a_full_pool_keeps_the_layouts_of_the_solutions_that_are_held():
    project = random_plant(Random(0))
    pool = SolutionPool(project)
    plan, (slot, _) = pool.solution_of(project.layout.modules), pool.equipped
    start = pool.layouts(slot)[0]
    for step in range(1, 200):
        pool.hold([plan])
        pool.add(slot, {item: replace(at, x=at.x + step) for item, at in start.items()})
    assert 10 < len(pool.layouts(slot)) < 100
    assert pool.layout_of(plan) == project.layout


@pytest.mark.parametrize("seed", range(8))
def test_every_step_is_valid_and_no_costlier_than_the_last(seed):
    rng = Random(seed)
    project = random_plant(rng, modules=6, equipped=3)
    if seed % 2:
        project = with_link_rules(rng, with_plan_rules(rng, project))
    steps = search_plant(project, Search(seed=(seed,), generations=4))
    reports = [check(project), *(check(replace(project, layout=step.best)) for step in steps)]
    costs = [report.total_cost for report in reports]
    assert all(report.valid for report in reports)
    assert costs == sorted(costs, reverse=True)
    assert costs[-1] < costs[0]


def numbers_in(value):
    if isinstance(value, tuple):
        return [number for part in value for number in numbers_in(part)]
    return np.ravel(value).astype(float).tolist()


def test_no_infinity_reaches_a_kernel_when_nothing_is_limited(monkeypatch):
    project, given = replace(random_plant(Random(0), equipped=3), max_tcg=None), []

    def spy_on(module, name):
        kernel = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *args: (given.append(args), kernel(*args))[1])

    spy_on(tabu, "advance")
    spy_on(recombination, "anneal")
    solve(project, replace(PLANT, generations=1))
    assert {len(arguments) for arguments in given} == {5, 6}
    assert np.isfinite(numbers_in(tuple(given))).all()


def test_no_cap_on_tcg_searches_exactly_as_a_cap_that_binds_nothing():
    project = random_plant(Random(2), modules=12, equipped=4)
    found = []
    for cap in (None, 1000):
        pool = SolutionPool(replace(project, max_tcg=cap))
        start = pool.solution_of(project.layout.modules)
        found.append(pool.layout_of(recombined(pool, start, np.random.default_rng(0), bool)))
    assert found[0] == found[1] != project.layout


def test_the_same_seed_gives_the_same_plant():
    project, how = random_plant(Random(3), equipped=3), replace(PLANT, generations=3, threads=2)
    assert solve(project, how).project == solve(project, how).project


def test_a_search_halted_from_the_start_offers_a_valid_plant():
    project = random_plant(Random(0))
    *_, step = search_plant(project, Search(seed=(0,), cancelled=lambda: True))
    assert check(replace(project, layout=step.best)).valid


def test_with_no_limit_a_plant_with_everything_locked_ends_as_it_began():
    project = random_plant(Random(0))
    zones, placed = project.layout.modules, project.layout.equipment
    modules = tuple(
        replace(
            module,
            locked_to=zones[module.id],
            equipment=tuple(
                replace(item, locked_at=placed[module.id][item.id]) for item in module.equipment
            ),
        )
        for module in project.modules
    )
    project = replace(
        project, modules=modules, zones=tuple(map(project.zone_by_id.get, zones.values()))
    )
    *_, step = search_plant(project, Search(seed=(0,)))
    assert step.best == project.layout


def test_with_no_limit_only_large_modules_get_a_search_of_their_own(monkeypatch):
    project = solve(enumerable_plant(0), replace(PLANT, generations=1)).project
    searched, search_equipment = [], iterated_search.search_equipment

    def noting(module, *arguments):
        searched.append(module.id)
        return search_equipment(module, *arguments)

    monkeypatch.setattr(iterated_search, "search_equipment", noting)
    monkeypatch.setattr(iterated_search, "_SMALL_MODULE", 2)
    *_, step = search_plant(project, Search(seed=(0,)))
    assert searched == ["M1", "M2"]
    assert check(replace(project, layout=step.best)).valid
