from dataclasses import replace

import pytest

from topsides_gui._files.examples import load_example
from topsides_gui._model.edits.arranging import Arrangement, arrange_on_decks
from topsides_gui._model.edits.basic import with_module, with_placements
from topsides_gui._model.edits.deck_copying import (
    copy_from_decks,
    duplicate_on_decks,
    paste_on_decks,
)
from topsides_gui._model.edits.plan_copying import copy_from_plan, paste_on_plan
from topsides_gui._model.integrity import find_faults
from topsides_gui._model.project import (
    Closeness,
    Decks,
    Item,
    Landmark,
    Module,
    Pipe,
    Placement,
    Project,
    Separation,
    Service,
)
from topsides_gui._verify.assessment import assess

PUMPS = Module(
    id="A",
    decks=Decks(count=2, height=5, length=30, width=12),
    equipment=(
        Item(id="P-1", length=2, width=1, service=Service(front=1.5)),
        Item(id="P-2", length=2, width=1),
        Item(id="V-1", length=6, width=3),
    ),
    banks=(("P-1", "P-2"),),
    pipes=(Pipe(id="L-1", source="P-1", target="P-2"), Pipe(source="V-1", target="P-1")),
    separations=(
        Separation(between=("P-1", "P-2"), distance=2),
        Separation(between=("V-1", "P-1"), distance=5),
    ),
)
PLACES = {
    "P-1": Placement(deck=1, x=14, y=2, reversed=True),
    "P-2": Placement(deck=1, x=14, y=5, reversed=True),
    "V-1": Placement(deck=1, x=3, y=2),
}
PROJECT = with_placements(Project(modules=(PUMPS, Module(id="B"))), "A", PLACES)


def test_a_paste_into_another_module_keeps_ids_places_and_the_rules_among_the_items():
    pasted = paste_on_decks(PROJECT, "B", copy_from_decks(PROJECT, "A", ["P-1", "P-2"])).project
    module = pasted.module_by_id["B"]
    assert (module.equipment, module.banks) == (PUMPS.equipment[:2], PUMPS.banks)
    assert (module.pipes, module.separations) == (PUMPS.pipes[:1], PUMPS.separations[:1])
    assert pasted.layout.equipment["B"] == {item: PLACES[item] for item in ("P-1", "P-2")}


def test_duplicates_keep_their_bank_their_arrangement_and_every_safety_distance():
    project, items, _ = duplicate_on_decks(PROJECT, "A", ["P-1", "P-2"])
    module, places = project.module_by_id["A"], project.layout.equipment["A"]
    assert module.banks[1:] == (items,) == (("P-3", "P-4"),)
    assert {row.between for row in module.separations[2:]} >= {("P-3", "P-4"), ("V-1", "P-3")}
    assert (places["P-4"].y - places["P-3"].y, places["P-3"].reversed) == (3, True)
    assert (find_faults(project), assess(project).violations) == ([], ())


def test_half_a_bank_is_copied_as_no_bank():
    assert copy_from_decks(PROJECT, "A", ["P-1"]).modules[0].banks == ()


def test_copies_that_do_not_fit_together_find_their_own_places():
    small = Module(id="B", decks=Decks(count=2, height=5, length=7, width=4))
    project = with_module(PROJECT, small)
    pasted = paste_on_decks(project, "B", copy_from_decks(project, "A", ["V-1", "P-2"])).project
    assert assess(pasted).violations == ()


def test_pasted_modules_and_landmarks_get_free_ids_and_keep_their_pairs():
    tiny = load_example("tiny")
    tiny = replace(
        tiny,
        landmarks=(Landmark(id="LQ", x=-10, y=0, length=8, width=30),),
        separations=(Separation(between=("LQ", "SEP"), distance=5),),
        closeness=(Closeness("SEP", "POWER", 3), Closeness("SEP", "FLARE", 1)),
    )
    pasted = paste_on_plan(tiny, copy_from_plan(tiny, landmarks=["LQ"], modules=["SEP", "POWER"]))
    assert pasted.separations[1:] == (Separation(between=("LQ-2", "SEP-2"), distance=5),)
    assert pasted.closeness[2:] == (Closeness("SEP-2", "POWER-2", 3),)
    assert pasted.layout.equipment["SEP-2"] == tiny.layout.equipment["SEP"]
    assert (pasted.landmarks[1].x, find_faults(pasted)) == (0, [])


@pytest.mark.parametrize(
    ("how", "axis", "centres"),
    [
        ("low", 0, [1, 1, 3]),
        ("high", 0, [14, 14, 12]),
        ("centre", 1, [3, 3, 3]),
        ("mirror", 0, [1, 1, 12]),
        ("mirror", 1, [4, 1, 4]),
        ("distribute", 0, [9.5, 14, 3]),
    ],
)
def test_arranging_works_within_the_extent_of_the_selection(how, axis, centres):
    project = arrange_on_decks(PROJECT, "A", PLACES, (), Arrangement(how, axis))
    places = project.layout.equipment["A"].values()
    assert [(at.x, at.y)[axis] for at in places] == centres
    is_flipped = (how, axis) == ("mirror", 0)
    assert [at.reversed != is_flipped for at in places] == [True, True, False]
