"""The run around the engines: what it keeps, what it refuses and what it reports."""

import threading
from dataclasses import replace
from types import SimpleNamespace

import pytest

from topsides_gui import (
    Item,
    Layout,
    PaperSettings,
    Placement,
    Project,
    Settings,
    SettingsError,
    check,
    solve,
)
from topsides_gui._files.examples import load_example
from topsides_gui._model.edits.basic import with_module
from topsides_gui._solve import equipment_stage, module_stage
from topsides_gui._solve.balance import Balance
from topsides_gui._solve.run import run
from topsides_gui._solve.search import STACK_BYTES, Search
from topsides_gui._solve.steps import EquipmentStep, ZoneStep

TINY = load_example("tiny")
SEP, START = TINY.module_by_id["SEP"], TINY.layout.equipment["SEP"]
BLANK = replace(TINY, layout=Layout())
QUICK = Settings(generations=3, threads=1)
PILED = dict.fromkeys(START, Placement(deck=1, x=6, y=4))


@pytest.fixture
def engines_offer(monkeypatch):
    """Stand-in engines, which offer exactly the given steps."""

    def offer(*steps):
        engine = SimpleNamespace(search_zones=lambda *_: steps, search_equipment=lambda *_: steps)
        for stage in (module_stage, equipment_stage):
            monkeypatch.setattr(stage, "engine_module", lambda name: engine)

    return offer


def test_a_cheap_layout_that_breaks_a_rule_is_never_taken(engines_offer):
    engines_offer(EquipmentStep(1, PILED))
    result = solve(TINY, Settings(stage="equipment"))
    assert (result.project, result.failures) == (TINY, ())


def test_a_valid_layout_never_gives_way_to_a_worse_one(engines_offer):
    engines_offer(EquipmentStep(1, {**START, "E-1": replace(START["E-1"], x=3)}))
    assert solve(TINY, Settings(stage="equipment")).project == TINY


def test_the_front_holds_only_valid_undominated_points_with_the_cheapest_as_layout(engines_offer):
    cheap = {"FLARE": "P2", "SEP": "S2", "POWER": "S1"}
    balanced = {"FLARE": "P2", "SEP": "S2", "POWER": "P1"}
    unlocked = {"FLARE": "P1", "SEP": "S1", "POWER": "P2"}
    engines_offer(ZoneStep(1, cheap, (unlocked, balanced, cheap)))
    project = solve(TINY, Settings(stage="modules")).project
    assert (project.front, project.layout.modules) == ((cheap, balanced), cheap)


def test_finding_nothing_valid_shows_the_least_broken_and_what_to_relax(engines_offer):
    nearly = {**START, "P-1": Placement(deck=1, x=10.75, y=6)}
    engines_offer(EquipmentStep(1, nearly), EquipmentStep(2, PILED))
    result = solve(BLANK, Settings(stage="equipment"))
    assert (result.solved, result.project) == (False, BLANK)
    assert result.least_broken.equipment == {"SEP": nearly}
    assert [each.rule for each in result.failures] == ["no_valid_layout", "edge_margin"]
    assert "reduce the edge margin" in result.failures[0].message


def test_a_bound_is_reported_with_its_gap(engines_offer):
    engines_offer(EquipmentStep(1, START, lower_bound=1785))
    result = solve(TINY, Settings(stage="equipment", engine="exact"))
    assert (result.lower_bound, result.gap, result.proven) == (1785, 0.5, False)


def test_an_impossible_module_does_not_hold_up_the_rest():
    giant = Item(id="GIANT", length=40, width=1)
    project = with_module(BLANK, replace(SEP, equipment=(*SEP.equipment, giant)))
    result = solve(project, QUICK)
    assert [each.ids for each in result.failures] == [("GIANT",)]
    assert result.solved
    assert (len(result.project.layout.modules), result.project.layout.equipment) == (3, {})


@pytest.mark.parametrize(("engine", "generations"), [("hybrid", 6), ("paper", 30), ("exact", 6)])
def test_the_same_seed_gives_the_same_project(engine, generations):
    settings = Settings(engine=engine, generations=generations, threads=2, seed=7)
    first = solve(BLANK, settings).project
    assert check(first).valid and check(first).total_cost is not None
    assert solve(BLANK, settings).project == first


def test_stop_keeps_the_best_so_far():
    seen = []
    result = solve(
        BLANK,
        Settings(stage="equipment", time_limit=600),
        should_stop=lambda: any(each.cost for each in seen),
        on_progress=seen.append,
    )
    assert result.interrupted and result.solved
    assert check(result.project).equipment_cost["SEP"] == seen[-1].cost


def test_a_stop_before_the_start_changes_nothing():
    result = solve(BLANK, should_stop=lambda: True)
    assert (result.project, result.solved, result.interrupted, result.failures) == (
        BLANK,
        False,
        True,
        (),
    )


def test_the_objective_cost_writes_no_front():
    project = solve(BLANK, replace(QUICK, stage="modules", objective="cost")).project
    assert (project.front, check(project).closeness_cost) == ((), 160)


def test_an_empty_project_has_nothing_to_optimise():
    result = solve(Project())
    assert (result.solved, result.failures) == (False, ())
    assert "nothing to optimise" in result.notices[0]


@pytest.mark.parametrize(
    ("project", "settings", "reason"),
    [
        (TINY, {"module": "SPE"}, "did you mean 'SEP'"),
        (TINY, {"module": "POWER"}, "has no equipment"),
        (TINY, {"module": "SEP", "stage": "plant"}, "all modules"),
        (Project(), {"stage": "modules"}, "needs zones and modules"),
        (Project(), {"stage": "equipment"}, "no module has equipment"),
        (TINY, {"engine": "magic"}, "one of hybrid, paper and exact"),
        (TINY, {"time_limit": float("nan")}, "time limit"),
        (TINY, {"seed": -1}, "seed"),
        (TINY, {"threads": 1.5}, "whole number"),
    ],
)
def test_settings_that_cannot_work_are_refused(project, settings, reason):
    with pytest.raises(SettingsError, match=reason):
        solve(project, Settings(**settings))


def test_the_papers_rates_are_shares():
    with pytest.raises(SettingsError, match="mutation rate must be a number from 0 to 1"):
        PaperSettings(mutation_rate=2)


def test_a_short_run_loses_no_point_of_the_stored_front(engines_offer):
    front = (
        {"FLARE": "P2", "POWER": "S1", "SEP": "S2"},
        {"FLARE": "P2", "POWER": "P1", "SEP": "S2"},
    )
    stale = {**front[0], "GONE": "P1"}
    engines_offer(ZoneStep(1, TINY.layout.modules))
    result = solve(replace(TINY, front=(stale, *front)), Settings(stage="modules"))
    assert result.project.front == front


def test_naming_a_module_leaves_the_plan_alone():
    layout = solve(TINY, replace(QUICK, module="SEP")).project.layout
    assert layout.modules == TINY.layout.modules
    assert layout.equipment != TINY.layout.equipment


def test_an_engines_notice_reaches_the_user_once(engines_offer):
    engines_offer(*[EquipmentStep(1, START, notice="The solver's process died.")] * 2)
    result = solve(TINY, Settings(stage="equipment", engine="exact"))
    assert result.notices == ("SEP: The solver's process died.",)


@pytest.mark.parametrize(
    ("cap", "balance", "tcg"),
    [
        (None, None, 8),
        (None, Balance(), 0),
        (None, Balance(picked_tcg=2), 2),
        (None, Balance(picked_tcg=8), 8),
        (9, Balance(), 8),
        (9, Balance(picked_tcg=2), 2),
    ],
)
def test_the_point_that_is_applied_follows_the_cap_the_pick_and_the_balance(cap, balance, tcg):
    """The front is (160, 8 m), (190, 2 m) and (200, 0 m), on a plan 36 m wide."""
    result = run(replace(TINY, max_tcg=cap), replace(QUICK, stage="modules"), balance=balance)
    assert check(result.project).tcg == pytest.approx(tcg)
    assert (result.project.max_tcg, len(result.project.front)) == (cap, 3)


def test_pool_threads_start_with_a_large_stack_and_the_setting_is_put_back(monkeypatch):
    sizes, start, before = [], threading.Thread.start, threading.stack_size()

    def noting_the_stack(thread):
        sizes.append(threading.stack_size())
        threading.stack_size(sizes[-1])  # asking resets it
        start(thread)

    monkeypatch.setattr(threading.Thread, "start", noting_the_stack)
    with Search(seed=(0,), threads=3).on_threads() as search:
        assert search.map(abs, range(-9, 0)) == list(range(9, 0, -1))
    assert (sizes, threading.stack_size()) == ([STACK_BYTES] * 3, before)
