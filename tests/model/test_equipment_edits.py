import random
from dataclasses import replace

import pytest

from topsides_gui._files.examples import load_example
from topsides_gui._model.edits import equipment, keep_outs, pipes
from topsides_gui._model.edits.basic import EditError, with_module, with_placements
from topsides_gui._model.edits.placing import free_place
from topsides_gui._model.geometry import facing_of
from topsides_gui._model.project import Item, KeepOut, Placement, Separation, Service
from topsides_gui._model.rates import derived_rates, rates_of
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
    (pipe,) = pipes.reverse_pipes(project, "SEP", [0]).module_by_id["SEP"].pipes
    assert (pipe.source, pipe.from_height, pipe.to_height) == ("P-1", None, 2)


def test_a_pipe_needs_two_items():
    with pytest.raises(EditError, match="two different items"):
        pipes.add_pipe(TINY, "SEP", "V-1", "V-1")


def test_a_keep_out_keeps_at_least_one_deck():
    area = KeepOut(id="stairs", x=1, y=6, length=2, width=4, decks=(2,))
    project = keep_outs.with_keep_outs(TINY, "SEP", [area])
    with pytest.raises(EditError, match="on no deck"):
        keep_outs.keep_out_on_decks(project, "SEP", ["stairs"], [2], covered=False)


def test_only_an_empty_module_loses_its_decks():
    with_decks = equipment.give_decks(TINY, "POWER")
    assert equipment.remove_decks(with_decks, "POWER").module_by_id["POWER"].decks is None
    with pytest.raises(EditError, match="needs its decks"):
        equipment.remove_decks(TINY, "SEP")


def test_a_move_is_judged_the_same_from_the_frame_before_as_afresh():
    moved = equipment.move_items(TINY, "SEP", ["V-1"], x=1, y=3)
    assert assess(moved, assess(TINY)) == assess(moved) != assess(TINY)


@pytest.mark.parametrize(
    ("rotatable", "reversible", "facings"),
    [(True, True, [1, 2, 3, 0]), (False, True, [2, 0, 2, 0]), (True, False, [1, 0, 1, 0])],
)
def test_rotate_steps_through_the_facings_that_an_item_allows(rotatable, reversible, facings):
    items = (replace(it, rotatable=rotatable, reversible=reversible) for it in SEP.equipment)
    project, seen = with_module(TINY, replace(SEP, equipment=tuple(items))), []
    for _ in facings:
        project = equipment.rotate_items(project, "SEP", ["P-1"])
        project = equipment.move_items(project, "SEP", ["P-1"], x=0.1)
        seen.append(facing_of(project.layout.equipment["SEP"]["P-1"]))
    assert seen == facings


def test_an_item_that_may_not_be_reversed_says_so():
    items = tuple(replace(item, reversible=False) for item in SEP.equipment)
    with pytest.raises(EditError, match="P-1 may not be reversed"):
        equipment.reverse_items(with_module(TINY, replace(SEP, equipment=items)), "SEP", ["P-1"])


def test_reversing_a_pipe_leaves_each_nozzle_on_its_item():
    pipe = replace(SEP.pipes[0], from_along=3, from_across=1, to_along=-1, min_drop=2)
    project = pipes.reverse_pipes(with_module(TINY, replace(SEP, pipes=(pipe,))), "SEP", [0])
    (back,) = project.module_by_id["SEP"].pipes
    assert (back.from_along, back.from_across, back.to_along, back.to_across) == (-1, None, 3, 1)
    assert pipes.reverse_pipes(project, "SEP", [0]).module_by_id["SEP"].pipes == (pipe,)


def test_a_new_pipe_takes_the_last_ones_line_data_and_derives_its_rates():
    last = replace(SEP.pipes[0], size=12, flow=700, density=850, from_along=1, min_drop=2)
    project = pipes.add_pipe(with_module(TINY, replace(SEP, pipes=(last,))), "SEP", "E-1", "V-1")
    new = project.module_by_id["SEP"].pipes[-1]
    assert (new.size, new.flow, new.density, new.from_along, new.min_drop) == (
        12,
        700,
        850,
        None,
        None,
    )
    assert rates_of(new) == derived_rates(last, TINY.prices)


@pytest.mark.parametrize(("kind", "x"), [("walkway", 3), ("exit", 4.5), ("obstacle", 4.5)])
def test_service_space_may_lie_over_a_walkway_but_not_over_an_exit(kind, x):
    module = replace(SEP, keep_out=(KeepOut(id="K", kind=kind, x=1, y=4, length=2, width=8),))
    pump = Item(id="P", length=2, width=1, service=Service(back=1.5))
    assert free_place(module, {}, pump).x == x


@pytest.mark.parametrize("seed", range(8))
def test_free_places_satisfy_the_verifier_with_service_space_banks_and_loads(seed):
    rng = random.Random(seed)
    items = [
        Item(
            id=f"E-{serial}",
            length=rng.uniform(1, 4),
            width=rng.uniform(1, 2),
            weight=10,
            open_above=serial == 7,
            service=Service(**{side: rng.choice([0, 0, 1.5, 3]) for side in vars(Service())}),
        )
        for serial in range(14)
    ]
    twins = [Item(id=name, length=5, width=2, service=Service(front=2)) for name in "AB"]
    module = replace(
        SEP,
        decks=replace(SEP.decks, length=24, width=22, max_load=80),
        equipment=(*items, *twins),
        banks=(("A", "B"),),
        pipes=(),
        keep_out=(KeepOut(id="stairs", kind="exit", x=9, y=5, length=3, width=3),),
    )
    project = replace(with_placements(with_module(TINY, module), "SEP", {}), zones=())
    project = equipment.place_where_free(project, "SEP", module.item_by_id)
    assert assess(project).equipment_violations.get("SEP", ()) == ()


def test_an_item_is_in_one_bank_only():
    project = equipment.make_bank(TINY, "SEP", ["V-1", "P-1"])
    project = equipment.make_bank(project, "SEP", ["E-1", "P-1"])
    assert project.module_by_id["SEP"].banks == (("P-1", "E-1"),)


def test_a_bank_starts_on_a_deck_that_can_carry_all_of_it():
    pumps = tuple(Item(id=name, length=2, width=1, weight=6) for name in "AB")
    items = (*pumps, Item(id="V", length=3, width=2, weight=5))
    module = replace(
        SEP, decks=replace(SEP.decks, max_load=15), equipment=items, banks=(("A", "B"),)
    )
    assert free_place(module, {"V": Placement(deck=1, x=9, y=6)}, pumps[0]).deck == 2
