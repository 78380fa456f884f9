"""Sizing one module."""

import time
from dataclasses import replace

import pytest

from topsides_gui import (
    Decks,
    Item,
    KeepOut,
    Module,
    OffsetLimit,
    Pipe,
    Project,
    Settings,
    SettingsError,
    check,
)
from topsides_gui._files.examples import load_example
from topsides_gui._model.edits.basic import EditError, with_module
from topsides_gui._solve.sizing import Sizing, apply_size, size_module

QUICK = Settings(generations=2, threads=1)
TINY = load_example("tiny")

# Side by side, the pipe is 4 m and costs 40. One above the other, it is 3 m and costs 30.
PAIR = Project(
    modules=(
        Module(
            id="M",
            decks=Decks(count=1, height=3, length=20, width=20, cost=100),
            equipment=(Item(id="A", length=4, width=4), Item(id="B", length=4, width=4)),
            pipes=(Pipe(source="A", target="B", connection=10),),
        ),
    )
)
CHOICES = Sizing("M", decks=[2, 1], lengths=[4, 8, 8], widths=[4], area_cost=1, land_cost=10)


def table(options):
    return [(each.decks, each.length, each.width, each.total_cost) for each in options]


@pytest.mark.parametrize("engine", ["hybrid", "exact"])
def test_options_are_ranked_by_pipes_decks_area_and_land(engine):
    """Every deck of an option is paid for, so none is left empty to save its cost."""
    assert table(size_module(PAIR, CHOICES, replace(QUICK, engine=engine))) == [
        (2, 4, 4, 30 + 2 * (100 + 16) + 160),
        (1, 8, 4, 40 + (100 + 32) + 320),
        (2, 8, 4, 30 + 2 * (100 + 32) + 320),
        (1, 4, 4, None),
    ]


def test_the_papers_engine_sizes_too():
    settings = replace(QUICK, engine="paper", generations=50)
    (option,) = size_module(PAIR, Sizing("M", [1], [10], [5]), settings)
    assert option.total_cost == pytest.approx(140, rel=0.02)


def test_ethylene_oxide_is_cheapest_on_two_square_decks():
    project = load_example("ethylene-oxide")
    (module,) = project.modules
    project = with_module(project, replace(module, decks=replace(module.decks, cost=3330)))
    sizing = Sizing(module.id, [1, 2], [20, 30], [20], area_cost=6.6, land_cost=26.6)
    best, *_, worst = table(size_module(project, sizing, replace(QUICK, generations=4)))
    assert best == (2, 20, 20, pytest.approx(50_753))
    assert worst == (1, 20, 20, None)


def test_an_option_that_provably_cannot_work_is_explained_and_never_searched():
    reports = []
    *_, last = size_module(PAIR, CHOICES, QUICK, on_progress=reports.append)
    assert "need 32 m² of deck area" in last.reason
    assert {str(each.current) for each in reports} == {
        "1 deck of 8 × 4 m",
        "2 decks of 4 × 4 m",
        "2 decks of 8 × 4 m",
    }
    fractions = [each.fraction for each in reports]
    assert fractions == sorted(fractions) and fractions[-1] == 1


def test_stop_keeps_what_is_found_and_roomier_options_share_it():
    reports = []
    options = size_module(
        PAIR,
        CHOICES,
        Settings(time_limit=600),
        should_stop=lambda: any(each.current.total_cost for each in reports),
        on_progress=reports.append,
    )
    assert [(each.decks, each.length) for each in options if each.total_cost] == [(1, 8), (2, 8)]
    assert "before this option's turn" in options[-1].reason


def test_a_time_limit_ends_the_study_with_every_option_priced(monkeypatch):
    monkeypatch.setattr(time, "monotonic", time.process_time)  # a busy machine must not matter
    sizing = replace(CHOICES, lengths=[8, 9, 10], widths=[4, 5])
    options = size_module(PAIR, sizing, Settings(time_limit=1, threads=1))
    assert None not in [each.total_cost for each in options]


def test_options_too_large_for_the_zone_are_marked():
    options = size_module(TINY, Sizing("SEP", [1], [20, 20.01], [16, 16.01]), QUICK)
    assert [(each.length, each.width) for each in options if each.fits_zone] == [(20, 16)]


def test_applying_an_option_changes_the_decks_and_lays_them_out():
    best, *_, impossible = size_module(PAIR, CHOICES, QUICK)
    applied = apply_size(PAIR, "M", best)
    assert applied.modules[0].decks == Decks(count=2, height=3, length=4, width=4, cost=100)
    assert (check(applied).valid, check(applied).total_cost) == (True, 230)
    with pytest.raises(EditError, match="no layout for 1 deck of 4 × 4 m"):
        apply_size(PAIR, "M", impossible)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"module": "N"}, "no module 'N'"),
        ({"decks": [0]}, "from 1 to 20"),
        ({"decks": [1.5]}, "whole number"),
        ({"lengths": []}, "at least one"),
        ({"widths": [float("nan")]}, "width"),
        ({"land_cost": -1}, "land cost"),
        ({"lengths": range(1, 502)}, "1,002 options"),
    ],
)
def test_a_study_that_makes_no_sense_is_refused(change, reason):
    with pytest.raises(SettingsError, match=reason):
        size_module(PAIR, replace(CHOICES, **change), QUICK)


def test_keep_out_areas_follow_the_edges_of_every_option():
    route = KeepOut(id="route", kind="walkway", x=10, y=1, length=20, width=2)
    stairs = KeepOut(id="stairs", kind="exit", x=19, y=19, length=2, width=2)
    project = with_module(PAIR, replace(PAIR.modules[0], keep_out=(route, stairs)))
    options = size_module(project, Sizing("M", [1], [10, 30], [8]), QUICK)
    for option in options:
        applied = apply_size(project, "M", option)
        route, stairs = applied.modules[0].keep_out
        assert (route.length, stairs.x, stairs.y) == (option.length, option.length - 1, 7)
        assert check(applied).valid


def test_a_layout_is_not_shared_with_larger_decks_on_which_it_breaks_a_rule():
    (module,) = PAIR.modules
    heavy = tuple(replace(item, weight=10) for item in module.equipment)
    decks = replace(module.decks, heights=(6,), max_load=10)
    module = replace(module, equipment=heavy, decks=decks, max_offset=OffsetLimit(x=0.5))
    project = with_module(PAIR, module)
    options = size_module(project, Sizing("M", [1, 2], [4, 20], [4]), QUICK)
    assert table(options) == [(2, 4, 4, 260), (2, 20, 4, 260), (1, 4, 4, None), (1, 20, 4, None)]
    assert all(check(apply_size(project, "M", option)).valid for option in options[:2])
