"""Renaming carries references along, and deleting takes them away."""

from dataclasses import replace
from pathlib import Path
from typing import get_args

import pytest
from hypothesis import given, settings

from tests.any_project import projects
from topsides_gui import Project, Separation, check, load
from topsides_gui._files.examples import load_example
from topsides_gui._model.annotations import Refers, field_types, is_record
from topsides_gui._model.edits.basic import EditError, fresh_id, with_module
from topsides_gui._model.edits.pruning import prune
from topsides_gui._model.edits.reallocation import reallocate
from topsides_gui._model.edits.renaming import (
    rename_item,
    rename_landmark,
    rename_module,
    rename_zone,
)
from topsides_gui._model.edits.rows import RowList, delete_rows, duplicate_rows
from topsides_gui._model.integrity import find_faults
from topsides_gui._model.search_inputs import deck_inputs, plan_inputs

TINY = load_example("tiny")
SAMPLE = load(Path(__file__).parent.parent / "files/samples/version-2.yaml")
SEP = TINY.module_by_id["SEP"]


@settings(max_examples=40)
@given(projects())
def test_renaming_everything_changes_no_figure(project):
    renamed = project
    for row, zone in enumerate(project.zones):
        renamed = rename_zone(renamed, zone.id, f"zone {row}")
    for row, landmark in enumerate(project.landmarks):
        renamed = rename_landmark(renamed, landmark.id, f"landmark {row}")
    for row, module in enumerate(project.modules):
        for serial, item in enumerate(module.equipment):
            renamed = rename_item(renamed, module.id, item.id, f"item {serial}")
        renamed = rename_module(renamed, module.id, f"module {row}")
    before, after = check(project), check(renamed)
    assert after.total_cost == before.total_cost
    assert [each.rule for each in after.violations] == [each.rule for each in before.violations]
    assert prune(renamed).project == renamed


@settings(max_examples=40)
@given(projects())
def test_a_pruned_project_is_whole_whatever_was_deleted(project):
    modules = tuple(replace(each, equipment=each.equipment[1:]) for each in project.modules[1:])
    cut = replace(
        project,
        zones=project.zones[1:],
        landmarks=project.landmarks[1:],
        modules=modules,
        alternatives=project.alternatives[1:],
    )
    assert find_faults(prune(cut).project) == []


def test_pruning_says_what_was_lost():
    without_pump = with_module(TINY, replace(SEP, equipment=SEP.equipment[::2]))
    pruned, losses = prune(replace(without_pump, zones=TINY.zones[:2]))
    assert losses == ["1 lock", "2 pipes"]
    assert pruned.layout.modules == {"POWER": "P1", "SEP": "S1"}
    assert list(pruned.layout.equipment["SEP"]) == ["V-1", "E-1"]


def test_renaming_an_item_leaves_the_rules_of_a_module_with_the_same_id():
    namesake = rename_item(TINY, "SEP", "E-1", "FLARE")
    assert rename_item(namesake, "SEP", "FLARE", "E-1") == TINY


def test_a_name_that_is_also_a_type_keeps_both_safety_distances():
    rule = Separation(between=("pump", "V-1"), distance=3)
    project = rename_item(
        with_module(TINY, replace(SEP, separations=(rule,))), "SEP", "E-1", "pump"
    )
    rules = rename_item(project, "SEP", "pump", "E-2").module_by_id["SEP"].separations
    assert [each.between for each in rules] == [("pump", "V-1"), ("E-2", "V-1")]


@pytest.mark.parametrize(("new", "reason"), [("S1", "already the id of a zone"), ("", "empty")])
def test_a_taken_or_empty_id_is_refused(new, reason):
    with pytest.raises(EditError, match=reason):
        rename_zone(TINY, "P1", new)


@pytest.mark.parametrize(("wanted", "given_id"), [("V", "V"), ("P-009", "P-011"), ("SEP", "SEP-2")])
def test_a_fresh_id_continues_its_series(wanted, given_id):
    assert fresh_id(wanted, {"P-009", "P-010", "SEP"}) == given_id


def unmarked_text(annotation, place):
    """The fields that can hold text which does not say what it refers to."""
    if is_record(annotation):
        for name, inner in field_types(annotation).items():
            yield from unmarked_text(inner, f"{annotation.__name__}.{name}")
    elif annotation is str:
        yield place
    elif not any(isinstance(each, Refers) for each in get_args(annotation)):
        for inner in get_args(annotation):
            yield from unmarked_text(inner, place)


def test_every_text_field_says_what_it_refers_to_or_is_known_to_refer_to_nothing():
    found = {
        place
        for place in unmarked_text(Project, "")
        if not place.endswith((".name", ".notes")) and not place.startswith(("Saved", "TitleBlock"))
    }
    assert found == {
        *("Pipe.id", "Link.id", "KeepOut.id", "Item.type", "Module.system", "Project.currency"),
        *("Dismissal.kind", "Dismissal.reason"),
    }


def test_a_rename_reaches_banks_and_dismissals_of_that_module_only():
    project = rename_module(rename_item(SAMPLE, "SEP", "P-1", "P-9"), "SEP", "OIL")
    assert project.module_by_id["OIL"].banks == (("P-9", "P-2"),)
    assert [(each.module, each.ids) for each in project.dismissed] == [("OIL", ("P-9",))]
    assert list(project.module_by_id["GAS"].item_by_id) == ["P-1"]
    assert project.links[0].target == ("GAS", "P-1")


def test_a_module_and_a_landmark_cannot_take_each_others_id():
    with pytest.raises(EditError, match="already the id of a landmark"):
        rename_module(SAMPLE, "SEP", "LQ")
    with pytest.raises(EditError, match="already the id of a module"):
        rename_landmark(SAMPLE, "LQ", "SEP")


def test_deleting_an_item_takes_its_bank_of_two_and_its_dismissals():
    project, losses = delete_rows(SAMPLE, RowList("equipment", "SEP"), [1])
    assert (project.module_by_id["SEP"].banks, project.dismissed) == ((), ())
    assert losses == ["1 bank member", "1 pipe"]


def test_a_duplicated_module_keeps_its_separations_and_closeness():
    project = duplicate_rows(SAMPLE, RowList("modules"), [0])
    assert project.closeness[2:] == (("LQ", "SEP-2", 2), ("SEP-2", "GAS", 5))
    assert project.separations[1] == replace(SAMPLE.separations[0], between=("LQ", "SEP-2"))
    assert project.links == SAMPLE.links


def test_modules_duplicated_together_keep_the_rules_and_links_among_them():
    project = duplicate_rows(SAMPLE, RowList("modules"), [0, 1])
    pairs = {row[:2] for row in project.closeness}
    assert {("SEP-2", "GAS-2"), ("SEP", "GAS-2"), ("SEP-2", "GAS")} <= pairs
    assert (project.links[1].source, project.links[1].target) == (
        ("SEP-2", "V-1"),
        ("GAS-2", "P-1"),
    )
    assert find_faults(project) == []


def test_duplicated_items_keep_their_bank_and_safety_distances():
    module = duplicate_rows(SAMPLE, RowList("equipment", "SEP"), [0, 1, 2]).module_by_id["SEP"]
    assert module.banks == (("P-1", "P-2"), ("P-3", "P-4"))
    assert [each.between for each in module.separations] == [("V-1", "pump"), ("V-2", "pump")]
    assert (module.pipes[-1].source, module.pipes[-1].target) == ("V-2", "P-3")


def test_a_bank_moves_to_another_module_with_its_items():
    project = reallocate(SAMPLE, "SEP", ["P-1", "P-2"], "GAS").project
    assert [module.banks for module in project.modules] == [(), (("P-3", "P-2"),)]


@pytest.mark.parametrize(
    ("change", "plan_is_stale", "decks_are_stale"),
    [
        ({"notes": "Read", "name": "Oil", "active": 1}, False, False),
        ({"weight": 1}, True, False),
        ({"banks": ()}, False, True),
        ({"max_vcg": 1}, False, True),
        ({"decks": replace(SAMPLE.modules[0].decks, length=5)}, True, True),
    ],
)
def test_a_result_is_stale_only_if_what_it_depends_on_changed(
    change, plan_is_stale, decks_are_stale
):
    edited = with_module(SAMPLE, replace(SAMPLE.modules[0], **change))
    assert (plan_inputs(edited) != plan_inputs(SAMPLE)) == plan_is_stale
    assert (deck_inputs(edited, "SEP") != deck_inputs(SAMPLE, "SEP")) == decks_are_stale
    assert deck_inputs(edited, "GAS") == deck_inputs(SAMPLE, "GAS")


def test_landmarks_make_the_plan_stale_and_links_the_decks_that_they_join():
    assert plan_inputs(replace(SAMPLE, landmarks=SAMPLE.landmarks[:1])) != plan_inputs(SAMPLE)
    assert deck_inputs(replace(SAMPLE, links=()), "GAS") != deck_inputs(SAMPLE, "GAS")
