"""Links that must fall, in every kind of run."""

from dataclasses import replace

import pytest

from topsides_gui import (
    Decks,
    Item,
    Layout,
    Link,
    LinkEnd,
    Module,
    Pipe,
    Placement,
    Project,
    Settings,
    Zone,
    check,
    solve,
)
from topsides_gui._model.edits.basic import with_module
from topsides_gui._solve.sizing import Sizing, apply_size, size_module

QUICK = Settings(generations=3, threads=1)


def module(name, items="A", decks=3, length=10, **more):
    """Every deck costs, so each item would stand on deck 1 if no rule forbade it."""
    return Module(
        id=name,
        decks=Decks(count=decks, height=4, length=length, width=4, cost=100),
        equipment=tuple(Item(id=each, length=4, width=4) for each in items),
        **more,
    )


def falling(source, target, drop=4):
    return Link(source=LinkEnd(*source), target=LinkEnd(*target), min_drop=drop, connection=1)


def plant(modules, links, **placed):
    zones = (Zone(id=f"Z{row}", x=20 * row, y=0, length=16, width=9) for row in range(len(modules)))
    equipment = {name: {"A": Placement(deck=deck, x=2, y=2)} for name, deck in placed.items()}
    return Project(
        zones=tuple(zones), modules=modules, links=links, layout=Layout(equipment=equipment)
    )


def decks_after(project, **settings):
    result = solve(project, replace(QUICK, **settings))
    assert not result.failures and not check(result.project).violations
    placed = result.project.layout.equipment
    return {name + item: at.deck for name in placed for item, at in placed[name].items()}


CHAIN = (module("N"), module("M"), module("O")), (falling("MA", "NA"), falling("NA", "OA"))


@pytest.mark.parametrize(
    "settings",
    [
        {"stage": "all"},
        {"stage": "plant"},
        {"stage": "equipment", "engine": "paper", "generations": 20},
        {"stage": "equipment", "engine": "exact"},
    ],
    ids=str,
)
def test_a_chain_of_links_falls_in_every_stage_and_engine(settings):
    assert decks_after(plant(*CHAIN), **settings) == {"MA": 3, "NA": 2, "OA": 1}


def test_layouts_that_are_valid_alone_but_not_together_are_mended():
    assert decks_after(plant(*CHAIN, M=1, N=1, O=1)) == {"MA": 3, "NA": 2, "OA": 1}


def test_a_source_comes_down_once_its_target_has():
    project = plant((module("M"), module("N")), (falling("MA", "NA"),), M=3, N=2)
    assert decks_after(project) == {"MA": 2, "NA": 1}


@pytest.mark.parametrize(("drop", "deck"), [(4, 2), (4.001, 3)])
def test_one_module_is_laid_out_to_suit_the_others_as_they_stand(drop, deck):
    project = plant((module("M"), module("N")), (falling("MA", "NA", drop),), M=1, N=1)
    assert decks_after(project, module="M") == {"MA": deck, "NA": 1}


def test_a_module_whose_link_cannot_fall_is_not_called_solved():
    project = plant((module("M"), module("N")), (falling("MA", "NA"),), M=1, N=3)
    result = solve(project, replace(QUICK, module="M"))
    assert (result.solved, result.project) == (False, project)
    assert [each.rule for each in result.failures] == ["no_valid_layout", "min_drop"]
    assert "other end" in result.failures[0].message


def test_a_link_that_no_decks_can_satisfy_is_refused_without_a_search():
    project = plant((module("M"), module("N")), (falling("MA", "NA", 9),))
    result = solve(project, replace(QUICK, stage="equipment"))
    assert not result.solved
    assert [each.links for each in result.failures] == [(0,)]


def test_a_chain_that_leaves_a_module_and_comes_back_keeps_a_deck_for_the_middle():
    pipe = Pipe(source="A", target="B", connection=50)
    modules = module("M", "AB", decks=4, pipes=(pipe,)), module("N", decks=4)
    found = decks_after(plant(modules, (falling("MA", "NA"), falling("NA", "MB"))))
    assert found["MA"] > found["NA"] > found["MB"]


def test_a_full_module_chooses_its_decks_first_if_its_neighbour_left_it_none():
    """N holds one item on each deck, so one of its targets is on deck 2."""
    modules = module("M"), module("N", "AB", decks=2, length=4)
    assert decks_after(plant(modules, (falling("MA", "NA"), falling("MA", "NB"))))["MA"] == 3


def test_an_optimum_that_breaks_a_link_is_not_called_proven():
    modules = module("M"), module("N", "AB", decks=2, length=4)
    project = plant(modules, (falling("MA", "NA"), falling("MA", "NB")))
    result = solve(project, replace(QUICK, stage="equipment", engine="exact"))
    assert check(result.project).equipment_cost == {"M": 300, "N": 200}
    assert (result.proven, result.lower_bound) == (False, pytest.approx(400))


def test_unequal_storeys_decide_how_far_a_link_falls():
    tall = module("M")
    tall = replace(tall, decks=replace(tall.decks, heights=(7,)))
    project = plant((module("M"), module("N")), (falling("MA", "NA", 7),))
    assert decks_after(project, stage="plant")["MA"] == 3
    assert decks_after(with_module(project, tall), stage="plant")["MA"] == 2


def test_sizing_keeps_a_link_falling():
    project = plant((module("M"), module("N")), (falling("MA", "NA"),), M=3, N=2)
    best, *rest = size_module(project, Sizing("M", [1, 2, 3], [10], [4]), QUICK)
    assert best.decks == 3 and not check(apply_size(project, "M", best)).violations
    assert all(each.total_cost is None and "link from A in M" in each.reason for each in rest)
