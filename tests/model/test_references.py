"""Renaming carries references along, and deleting takes them away."""

from dataclasses import replace

import pytest
from hypothesis import given, settings

from tests.any_project import projects
from topsides_gui import Separation, check
from topsides_gui._files.examples import load_example
from topsides_gui._model.edits.basic import EditError, fresh_id, with_module
from topsides_gui._model.edits.pruning import prune
from topsides_gui._model.edits.renaming import rename_item, rename_module, rename_zone
from topsides_gui._model.integrity import find_faults

TINY = load_example("tiny")
SEP = TINY.module_by_id["SEP"]


@settings(max_examples=40)
@given(projects())
def test_renaming_everything_changes_no_figure(project):
    renamed = project
    for row, zone in enumerate(project.zones):
        renamed = rename_zone(renamed, zone.id, f"zone {row}")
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
        project, zones=project.zones[1:], modules=modules, alternatives=project.alternatives[1:]
    )
    assert find_faults(prune(cut).project) == []


def test_pruning_says_what_was_lost():
    without_pump = with_module(TINY, replace(SEP, equipment=SEP.equipment[::2]))
    pruned, losses = prune(replace(without_pump, zones=TINY.zones[:2]))
    assert losses == ["1 lock", "2 pipes"]
    assert pruned.layout.modules == {"POWER": "P1", "SEP": "S1"}
    assert list(pruned.layout.equipment["SEP"]) == ["V-1", "E-1"]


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
