import pytest

from topsides_gui._files.examples import load_example
from topsides_gui._model.edits.zones import (
    Grid,
    add_column,
    add_row,
    column_of,
    delete_from_plan,
    grid_project,
    row_of,
)
from topsides_gui._verify.plan import verify_zones


def small_grid(across=2):
    return grid_project(
        Grid(hull_length=100, hull_width=90, along=2, across=across, zone_length=20, zone_width=10)
    )


def centres(project):
    return {zone.id: (zone.x, zone.y) for zone in project.zones}


def test_a_grid_is_centred_on_the_hull_with_the_rack_between_its_rows():
    assert centres(small_grid()) == {"P1": (39, 9), "S1": (39, -9), "P2": (61, 9), "S2": (61, -9)}


@pytest.mark.parametrize(
    ("across", "rows"),
    [
        (1, {"C1": 0}),
        (3, {"P1": 18, "C1": 0, "S1": -18}),
        (4, {"PB1": 21, "PA1": 9, "SA1": -9, "SB1": -21}),
    ],
)
def test_rows_are_named_for_their_side(across, rows):
    assert {zone.id: zone.y for zone in small_grid(across).zones[:across]} == rows


def test_the_grid_that_new_offers_breaks_no_rule():
    assert verify_zones(grid_project(Grid())) == []


def test_columns_and_rows_are_found_from_any_of_their_zones():
    assert column_of(small_grid(), ["S2"]) == ["P2", "S2"]
    assert row_of(small_grid(), ["S2"]) == ["S1", "S2"]


def test_a_new_column_pushes_those_ahead_of_it_forward():
    added = centres(add_column(small_grid(), "S1"))
    assert [added[each] for each in ("P1", "P3", "S3", "P2")] == [
        (39, 9),
        (61, 9),
        (61, -9),
        (83, 9),
    ]


def test_a_new_column_fills_a_gap_without_pushing():
    three = add_column(small_grid(), "P2")
    gapped = delete_from_plan(three, zones=["P2", "S2"]).project
    assert centres(add_column(gapped, "P1")) == centres(three)


def test_a_new_row_goes_outboard_and_pushes_those_beyond_it():
    project = add_row(add_row(small_grid(), "S1"), "S1")
    assert [centres(project)[each] for each in ("S2", "SB2", "SA2")] == [
        (61, -9),
        (61, -21),
        (61, -33),
    ]
    assert verify_zones(project) == []


def test_deleting_a_zone_unplaces_its_module_and_says_that_the_lock_goes():
    project, losses = delete_from_plan(load_example("tiny"), zones=["P2"])
    assert (project.layout.modules, losses) == ({"POWER": "P1", "SEP": "S1"}, ["1 lock"])
