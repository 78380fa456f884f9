from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.any_project import projects
from topsides_gui._files.examples import load_example
from topsides_gui._files.schema import validated
from topsides_gui._model.edits.basic import with_module
from topsides_gui._model.edits.equipment import give_decks, lock_items
from topsides_gui._model.edits.reallocation import reallocate
from topsides_gui._model.project import Item, Separation
from topsides_gui._verify.assessment import assess

TINY = load_example("tiny")  # V-1 feeds P-1, which feeds E-1
SEP = TINY.module_by_id["SEP"]


def ends(lines):
    return [(line.source, line.target) for line in lines]


def test_a_pipe_that_now_leaves_the_module_becomes_a_link_and_the_weight_moves():
    project, _, account = reallocate(TINY, "SEP", ["P-1", "E-1"], "POWER")
    assert ends(project.links) == [(("SEP", "V-1"), ("POWER", "P-1"))]
    assert project.links[0].vertical == 500
    assert ends(project.module_by_id["POWER"].pipes) == [("P-1", "E-1")]
    assert [module.weight for module in project.modules] == [100, 420, 480]
    assert assess(project).violations == ()
    assert account == "Moved P-1 and E-1 to POWER with 20 t; 1 pipe now between modules."


def test_moving_back_turns_the_links_into_the_same_pipes():
    there = reallocate(TINY, "SEP", ["P-1"], "POWER").project
    back = reallocate(there, "POWER", ["P-1"], "SEP").project
    assert (back.links, back.module_by_id["SEP"].pipes) == ((), SEP.pipes)


def test_a_taken_id_is_changed_and_a_lock_is_left_behind():
    project = lock_items(give_decks(TINY, "POWER"), "SEP", ["E-1"], True)
    namesake = (Item(id="E-1", length=1, width=1),)
    project = with_module(project, replace(project.module_by_id["POWER"], equipment=namesake))
    project, items, account = reallocate(project, "SEP", ["E-1"], "POWER")
    assert (items, project.links[0].target) == (("E-2",), ("POWER", "E-2"))
    assert project.module_by_id["POWER"].item_by_id["E-2"].locked_at is None
    assert "E-1 is now E-2" in account


def test_a_safety_distance_goes_along_with_both_of_its_ends():
    rule = Separation(between=("pump", "E-1"), distance=2)
    project = with_module(TINY, replace(SEP, separations=(rule,)))
    both = reallocate(project, "SEP", ["P-1", "E-1"], "POWER")
    assert both.project.module_by_id["POWER"].separations == (rule,)
    assert "SEP loses 1 safety distance" in reallocate(project, "SEP", ["E-1"], "POWER").account


@settings(max_examples=40)
@given(projects(), st.data())
def test_no_item_or_pipe_is_ever_lost(project, data):
    def counts(of):
        items = sum(len(module.equipment) for module in of.modules)
        return items, len(of.links) + sum(len(module.pipes) for module in of.modules)

    for source, target in zip(project.modules, project.modules[1:], strict=False):
        if source.equipment:
            items = data.draw(st.sets(st.sampled_from(list(source.item_by_id)), min_size=1))
            after = reallocate(project, source.id, items, target.id).project
            assert counts(validated(after)) == counts(project)
