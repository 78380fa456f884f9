"""What holds for every engine and stage, on random cases with all rules mixed."""

from dataclasses import replace
from random import Random

import pytest
from hypothesis import given, settings

from tests.any_project import projects
from tests.strategies import random_module, random_plant, with_poor_start
from topsides_gui import Layout, PaperSettings, Project, Settings, check, solve
from topsides_gui._model.figures import measure_module
from topsides_gui._model.queries import equipped_modules
from topsides_gui._solve.equipment.local_search import LocalSearch
from topsides_gui._solve.jit_warmup import engine_module
from topsides_gui._solve.search import Search
from topsides_gui._verify.equipment import verify_equipment
from topsides_gui._verify.front import judge_assignment

GENERATIONS = {"hybrid": 2, "paper": 80, "exact": 2}
SMALL = PaperSettings(population=50, mutation_rate=0.9)
RUNS = [
    *(("hybrid", "all", seed) for seed in range(10)),
    *(("hybrid", "plant", seed) for seed in range(10, 14)),
    *(("paper", "all", seed) for seed in range(14, 24)),
    ("exact", "all", 24),
]


def briefly(engine, **more):
    return replace(
        Settings(engine=engine, generations=GENERATIONS[engine], threads=1, paper=SMALL), **more
    )


def assert_locks_hold(project, layout):
    for module in project.modules:
        if module.locked_to:
            assert layout.modules[module.id] == module.locked_to
        for item in module.equipment:
            if item.locked_at:
                assert layout.equipment[module.id][item.id] == item.locked_at


@pytest.mark.parametrize(("engine", "stage", "seed"), RUNS)
def test_a_solvable_case_is_solved_validly_from_any_start(engine, stage, seed):
    rng, reports = Random(seed), []
    project = with_poor_start(rng, random_plant(rng))
    how = briefly(engine, stage=stage, seed=seed, objective=rng.choice(["both", "cost"]))
    result = solve(project, how, on_progress=reports.append)
    report = check(result.project)

    assert not result.failures
    assert not report.violations
    assert report.total_cost is not None
    assert replace(result.project, layout=project.layout, front=()) == project
    assert_locks_hold(project, result.project.layout)
    for plan in result.project.front:
        assert not judge_assignment(project, plan).violations
    if stage == "plant":
        assert reports[-1].cost == pytest.approx(report.total_cost)
        assert report.total_cost <= result.sequential_cost + 1e-9
    if engine == "exact":
        assert result.lower_bound <= sum(report.equipment_cost.values()) + 1e-9


@pytest.mark.parametrize("engine", ["hybrid", "paper"])
@pytest.mark.parametrize("seed", range(4))
def test_a_valid_layout_never_gives_way_to_a_worse_one(engine, seed):
    good = solve(random_plant(Random(seed)), briefly("hybrid")).project
    again = solve(good, replace(briefly(engine, seed=1), generations=1)).project
    before, after = check(good), check(again)

    assert after.closeness_cost <= before.closeness_cost
    assert all(after.equipment_cost[key] <= cost for key, cost in before.equipment_cost.items())


@pytest.mark.parametrize("engine", ["hybrid", "paper"])
def test_the_same_seed_generations_and_threads_give_the_same_project(engine):
    project, how = replace(random_plant(Random(0)), layout=Layout()), briefly(engine, threads=2)

    assert solve(project, how).project == solve(project, how).project


# `solve` drops what shapely rejects, which would hide an engine's faults. These tests go round it.


@pytest.mark.parametrize("engine", ["hybrid", "paper"])
@pytest.mark.parametrize("seed", range(8))
def test_a_zone_engine_offers_only_valid_points_at_the_model_s_figures(engine, seed):
    rng = Random(seed)
    project = with_poor_start(rng, random_plant(rng, modules=7, equipped=0))
    search = Search(seed=(seed,), generations=GENERATIONS[engine], paper=SMALL)
    steps = list(engine_module(f"modules.{engine}").search_zones(project, True, search))

    assert steps[-1].front
    for step in steps:
        assert_locks_hold(project, Layout(modules=step.best))
        points = [judge_assignment(project, plan) for plan in step.front]
        assert not any(point.violations for point in points)
        assert [point.cost for point in points] == sorted(point.cost for point in points)
        assert [point.tcg for point in points] == sorted((p.tcg for p in points), reverse=True)
        if points:
            assert judge_assignment(project, step.best).cost == pytest.approx(points[0].cost)


@pytest.mark.parametrize("engine", ["hybrid", "paper"])
@pytest.mark.parametrize("seed", range(8))
def test_an_equipment_engine_ends_valid_and_priced_as_the_model_prices_it(engine, seed):
    rng = Random(seed)
    module, layout = random_module(rng, items=6)
    project = with_poor_start(
        rng, Project(modules=(module,), layout=Layout(equipment={"M": layout}))
    )
    search = Search(seed=(seed,), generations=GENERATIONS[engine])
    search_equipment = engine_module(f"equipment.{engine}").search_equipment
    steps = list(search_equipment(module, project.layout.equipment.get("M", {}), search))

    local = LocalSearch(module)
    for step in steps:
        assert_locks_hold(project, Layout(equipment={"M": step.best}))
        assert local.evaluate(step.best).cost == pytest.approx(
            measure_module(module, step.best).cost
        )
    assert not verify_equipment(module, steps[-1].best)


@pytest.mark.parametrize("engine", ["hybrid", "paper"])
@settings(max_examples=12)
@given(project=projects())
def test_any_project_at_all_ends_valid_or_with_its_reasons(engine, project):
    result = solve(project, replace(briefly(engine), generations=1))
    excused = {failure.module for failure in result.failures}
    report = check(result.project)

    for module in equipped_modules(project):
        if module.id not in excused:
            assert report.equipment_cost[module.id] is not None
            assert not [each for each in report.violations if each.module == module.id]
    if not result.failures and project.zones and project.modules:
        assert report.closeness_cost is not None
        assert report.valid
