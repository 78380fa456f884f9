"""The formulas, on cases worked by hand."""

from dataclasses import replace

import pytest

from topsides_gui import (
    Affinity,
    Decks,
    Item,
    Layout,
    Link,
    LinkEnd,
    Module,
    Pipe,
    Placement,
    Project,
    Zone,
    check,
)
from topsides_gui._files.examples import load_example
from topsides_gui._model.closeness import derive_closeness
from topsides_gui._model.edits.basic import with_assignment, with_placements
from topsides_gui._model.figures import measure, measure_module
from topsides_gui._model.geometry import decks_taken
from topsides_gui._model.headlines import Headline

TINY = load_example("tiny")
DECKS = Decks(count=3, height=5, length=20, width=10)


def test_closeness_cost_counts_each_pair_once_at_rectilinear_distance():
    assert check(TINY).closeness_cost == 5 * (30 + 20) + 2 * 20


def test_centre_of_gravity_keeps_its_side_and_tcg_does_not():
    report = check(with_assignment(TINY, {"FLARE": "P2", "POWER": "S2", "SEP": "S1"}))
    assert report.centre_of_gravity == (30, -8)
    assert report.tcg == 8


def test_tcg_is_zero_when_nothing_has_weight():
    weightless = replace(TINY, modules=tuple(replace(each, weight=0) for each in TINY.modules))
    assert check(weightless).tcg == 0


def test_pipe_cost_has_three_parts():
    """V-1 to P-1 runs 9 m flat; P-1 to E-1 runs 6 m flat and 5 m up."""
    piping = measure(TINY).modules["SEP"].piping
    assert piping == (20, 100 * 20, 50 * 9 + 20 * 6, 200 * 5)
    assert check(TINY).total_cost == 290 + 3570


@pytest.mark.parametrize(
    ("heights", "cost"),
    [
        ({}, (3 + 1) + 10 * 3),  # from half of 12 m down to deck 2's floor: no pumping
        ({"from_height": 0}, (3 + 5) + 10 * 3 + 100 * 5),
        ({"from_height": 11, "to_height": 2}, (3 + 4) + 10 * 3),
    ],
)
def test_pipes_end_at_their_nozzles_and_only_a_rise_is_pumped(heights, cost):
    module = Module(
        id="M",
        decks=DECKS,
        equipment=(Item(id="C", length=1, width=1, height=12), Item(id="P", length=1, width=1)),
        pipes=(Pipe(source="C", target="P", connection=1, horizontal=10, vertical=100, **heights),),
    )
    placements = {"C": Placement(deck=1, x=1, y=1), "P": Placement(deck=2, x=3, y=2)}
    assert measure_module(module, placements).cost == cost


def test_decks_cost_up_to_the_highest_that_an_item_stands_on():
    column = Item(id="C", length=4, width=5, height=12, weight=30)
    module = Module(id="M", decks=replace(DECKS, cost=1000), equipment=(column,))
    figures = measure_module(module, {"C": Placement(deck=2, x=5, y=5)})
    assert figures.cost == 2000
    assert figures.loads == ((0, 0), (30, 0.1), (0, 0.1))
    assert figures.centre_of_gravity == (5, 5, 11)


@pytest.mark.parametrize(("height", "span"), [(None, 1), (0, 1), (5, 1), (5.01, 2), (15, 3)])
def test_an_item_takes_the_decks_that_its_height_reaches(height, span):
    assert len(decks_taken(Item(id="C", length=1, width=1, height=height), 1, DECKS)) == span


def test_a_link_runs_between_decks_centred_in_their_zones():
    """The ends are at (30 - 10 + 2, 15 - 5 + 3, 0) and (70 - 10 + 4, -15 - 5 + 1, 5)."""
    pump = (Item(id="P", length=1, width=1),)
    project = Project(
        zones=(
            Zone(id="P", x=30, y=15, length=24, width=22),
            Zone(id="S", x=70, y=-15, length=24, width=22),
        ),
        modules=tuple(Module(id=name, decks=DECKS, equipment=pump) for name in "AB"),
        links=(
            Link(source=LinkEnd("A", "P"), target=LinkEnd("B", "P"), connection=1, vertical=10),
        ),
        layout=Layout(
            modules={"A": "P", "B": "S"},
            equipment={
                "A": {"P": Placement(deck=1, x=2, y=3)},
                "B": {"P": Placement(deck=2, x=4, y=1)},
            },
        ),
    )
    assert check(project).total_cost == (42 + 32 + 5) + 50


def test_closeness_rate_prices_closeness_in_the_total():
    assert check(replace(TINY, closeness_rate=10)).total_cost == 2900 + 3570


def test_a_figure_is_missing_when_what_it_needs_is_unplaced():
    report = check(with_placements(TINY, "SEP", {}))
    assert (report.closeness_cost, report.equipment_cost, report.total_cost) == (
        290,
        {"SEP": None},
        None,
    )
    report = check(with_assignment(TINY, {"FLARE": "P2"}))
    assert (report.closeness_cost, report.tcg, report.total_cost) == (None, None, None)


def test_the_total_adds_only_the_stages_that_the_case_has():
    module = TINY.module_by_id["SEP"]
    report = check(Project(modules=(module,), layout=Layout(equipment=TINY.layout.equipment)))
    assert (report.closeness_cost, report.total_cost) == (None, 3570)
    assert check(Project()).total_cost is None


@pytest.mark.parametrize(
    ("active", "reactive", "affinity", "share", "expected"),
    [
        (0, 0, (0, 0), 0.5, 4),
        (3, 3, (0, 0), 0.5, 0),
        (0, 0, (3, 3), 0.5, 8),
        (3, 2, (2, 0), 0.5, 3),  # 8 * (1/6 + 1/6)
        (3, 3, (3, 0), 0.625, 3),  # exactly 2.5, rounded up
    ],
)
def test_derived_closeness(active, reactive, affinity, share, expected):
    project = Project(
        modules=(Module(id="A", reactive=reactive), Module(id="B", active=active)),
        affinities=(Affinity("B", "A", *affinity),),
        affinity_share=share,
    )
    assert sum(pair.value for pair in derive_closeness(project)) == expected


@pytest.mark.parametrize(
    ("before", "after", "unit", "change"),
    [
        (200, 150, "", "−25.0%"),
        (0, 5, "", "+5"),
        (1e6, 1e6 + 2, "", "+2"),
        (1, 1.25, "m", "+0.25 m"),
        (3, 3, "m", "same"),
        (None, 3, "", ""),
    ],
)
def test_a_change_is_a_share_for_costs_and_an_amount_for_the_rest(before, after, unit, change):
    assert Headline("", after, "", unit).change_from(Headline("", before, "", unit)) == change
