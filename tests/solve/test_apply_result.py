"""What becomes of a run's result, with and without edits made while it ran."""

from dataclasses import replace

from tests.solve.test_link_drops import falling, module, plant
from topsides_gui import Layout, Module, Placement, Result, check
from topsides_gui._files.examples import load_example
from topsides_gui._model.annotations import Kind
from topsides_gui._model.edits.basic import with_assignment, with_placements
from topsides_gui._model.edits.renaming import renamed
from topsides_gui._solve.apply_result import apply_result

TINY = load_example("tiny")
CHEAP = {"FLARE": "P2", "POWER": "S1", "SEP": "S2"}
FRONT = CHEAP, {"FLARE": "P2", "POWER": "P1", "SEP": "S2"}
FOUND = Result(project=replace(with_assignment(TINY, CHEAP), front=FRONT), solved=True)


def test_an_unedited_project_takes_the_result_with_no_remark():
    assert apply_result(TINY, TINY, FOUND) == (FOUND.project, [])


def test_the_front_survives_an_edit_of_the_plans_rules():
    project, remarks = apply_result(TINY, replace(TINY, max_tcg=5), FOUND)
    assert (project.front, project.layout) == (FRONT, TINY.layout)
    assert project.alternatives[0].modules == CHEAP
    assert "measured on the edited case" in remarks[-1]


def test_the_front_and_the_kept_layout_follow_a_renamed_module():
    project, _ = apply_result(TINY, renamed(TINY, Kind.MODULE, {"POWER": "GEN"}), FOUND)
    assert [point["GEN"] for point in project.front] == ["S1", "P1"]
    assert project.alternatives[0].modules["GEN"] == "S1"


def test_a_front_that_leaves_out_a_new_module_is_said_to_be_lost():
    edited = replace(TINY, modules=(*TINY.modules, Module(id="NEW")))
    project, remarks = apply_result(TINY, edited, FOUND)
    assert project.front == ()
    assert "front is not kept" in remarks[-1]


def test_a_cheaper_layout_is_kept_once_however_often_it_is_replaced():
    worse = Result(project=TINY, solved=True)
    start = with_assignment(TINY, CHEAP)
    project, remarks = apply_result(start, start, worse)
    assert remarks[0].startswith("The total cost has risen")
    again = replace(project, layout=start.layout)
    assert apply_result(again, again, worse).project.alternatives == project.alternatives
    assert [each.layout for each in project.alternatives] == [start.layout]


def test_a_result_that_breaks_a_link_with_an_edit_is_kept_but_not_applied():
    started = plant((module("M"), module("N")), (falling("MA", "NA"),), M=3, N=1)
    on_deck_2 = {"A": Placement(deck=2, x=2, y=2)}
    found = Result(project=with_placements(started, "M", on_deck_2), solved=True)
    now = with_placements(started, "N", on_deck_2)
    project, remarks = apply_result(started, now, found)
    assert project.layout == now.layout and not check(project).violations
    assert project.alternatives[0].layout == Layout(equipment=found.project.layout.equipment)
    assert "not applied" in remarks[0]
