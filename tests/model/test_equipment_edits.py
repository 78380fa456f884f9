from dataclasses import replace

import pytest

from topsides_gui._files.examples import load_example
from topsides_gui._model.edits import equipment
from topsides_gui._model.edits.basic import EditError, with_module, with_placements
from topsides_gui._model.edits.placing import free_place
from topsides_gui._model.project import Item, KeepOut, Placement, Separation
from topsides_gui._verify.assessment import assess

TINY = load_example("tiny")
SEP = TINY.module_by_id["SEP"]  # two decks of 12 x 8 m, margin 0.5, spacing 1


def test_a_selection_changes_deck_only_as_far_as_all_of_it_can():
    assert equipment.move_items(TINY, "SEP", ["V-1", "E-1"], decks=1) == TINY


def test_many_small_moves_leave_a_tidy_coordinate():
    project = TINY
    for _ in range(3):
        project = equipment.move_items(project, "SEP", ["V-1"], x=0.1)
    assert project.layout.equipment["SEP"]["V-1"].x == 5.3


def test_a_free_place_keeps_margins_safety_distances_and_keep_outs():
    module = replace(
        SEP,
        separations=(Separation(between=("pump", "separator"), distance=2),),
        keep_out=(KeepOut(id="stairs", x=1, y=6, length=2, width=4),),
    )
    others = {"V-1": Placement(deck=1, x=6, y=2)}
    assert free_place(module, others, SEP.item_by_id["P-1"]) == Placement(deck=1, x=3, y=6)


def test_a_tall_item_needs_room_on_the_deck_above_too():
    column = Item(id="C-1", length=2, width=2, height=8)
    assert free_place(SEP, {"E-1": Placement(deck=2, x=2.5, y=1.5)}, column).x == 6.5


def test_an_item_is_turned_if_it_fits_no_other_way():
    assert free_place(SEP, {}, Item(id="long", length=2, width=10)).rotated


def test_an_item_with_no_room_is_placed_all_the_same_and_listed():
    giant = Item(id="giant", length=13, width=9)
    project = with_module(TINY, replace(SEP, equipment=(giant,), pipes=()))
    project = equipment.place_where_free(with_placements(project, "SEP", {}), "SEP", ["giant"])
    assert [each.rule for each in assess(project).violations] == ["edge_margin"]


def test_duplicates_bring_the_pipes_among_them_but_not_their_locks():
    project = equipment.lock_items(TINY, "SEP", ["P-1"], True)
    project = equipment.duplicate_items(project, "SEP", ["P-1", "E-1"])
    module = project.module_by_id["SEP"]
    assert [(pipe.source, pipe.target) for pipe in module.pipes[2:]] == [("P-2", "E-2")]
    assert module.item_by_id["P-2"].locked_at is None
    assert assess(project).violations == ()


def test_reversing_a_pipe_swaps_its_nozzle_heights():
    project = with_module(TINY, replace(SEP, pipes=(replace(SEP.pipes[0], from_height=2),)))
    (pipe,) = equipment.reverse_pipes(project, "SEP", [0]).module_by_id["SEP"].pipes
    assert (pipe.source, pipe.from_height, pipe.to_height) == ("P-1", None, 2)


def test_a_pipe_needs_two_items():
    with pytest.raises(EditError, match="two different items"):
        equipment.add_pipe(TINY, "SEP", "V-1", "V-1")


def test_a_keep_out_keeps_at_least_one_deck():
    area = KeepOut(id="stairs", x=1, y=6, length=2, width=4, decks=(2,))
    project = equipment.with_keep_outs(TINY, "SEP", [area])
    with pytest.raises(EditError, match="on no deck"):
        equipment.keep_out_on_decks(project, "SEP", ["stairs"], [2], covered=False)


def test_only_an_empty_module_loses_its_decks():
    with_decks = equipment.give_decks(TINY, "POWER")
    assert equipment.remove_decks(with_decks, "POWER").module_by_id["POWER"].decks is None
    with pytest.raises(EditError, match="needs its decks"):
        equipment.remove_decks(TINY, "SEP")


def test_a_move_is_judged_the_same_from_the_frame_before_as_afresh():
    moved = equipment.move_items(TINY, "SEP", ["V-1"], x=1, y=3)
    assert assess(moved, assess(TINY)) == assess(moved) != assess(TINY)
