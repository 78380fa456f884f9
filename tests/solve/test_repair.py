"""Repair changes as little as it can, and says why when it cannot help."""

import random
from dataclasses import replace
from itertools import permutations

import pytest

from topsides_gui import (
    Clearance,
    Closeness,
    Decks,
    Item,
    KeepOut,
    Layout,
    Link,
    LinkEnd,
    Module,
    Pipe,
    Placement,
    Project,
    Separation,
    Zone,
)
from topsides_gui._model.edits.basic import with_assignment, with_module, with_placements
from topsides_gui._model.edits.equipment import move_items, place_where_free
from topsides_gui._model.edits.modules import move_module
from topsides_gui._model.figures import measure
from topsides_gui._model.project import OffsetLimit, Service
from topsides_gui._solve.repair.change import describe_moves, moves_between, total_change
from topsides_gui._solve.repair.live import adapt_decks, adapt_plan
from topsides_gui._solve.repair.project import HELD, Held, repair
from topsides_gui._solve.search import Search
from topsides_gui._solve.settings import Settings
from topsides_gui._verify.assessment import assess

SETTINGS = Settings(threads=1, generations=1)


def row_of(xs, length=20, decks=1, **rules):
    """Items of 2 m, A, B, C..., on a deck that is only as wide as they are. None is unplaced."""
    places = dict(zip("ABCDEFGH", xs, strict=False))
    module = Module(
        id="M",
        decks=Decks(count=decks, height=5, length=length, width=2),
        equipment=tuple(Item(id=name, length=2, width=2) for name in places),
        **rules,
    )
    placed = {name: Placement(deck=1, x=x, y=1) for name, x in places.items() if x is not None}
    return Project(modules=(module,), layout=Layout(equipment={"M": placed}))


def plan_of(modules="ABCD", zones=5, **rules):
    return Project(
        zones=tuple(Zone(id=f"Z{n}", x=10 * n, y=0, length=8, width=8) for n in range(zones)),
        modules=tuple(Module(id=name) for name in modules),
        layout=Layout(modules={name: f"Z{n}" for n, name in enumerate(modules)}),
        **rules,
    )


def repaired(project, held=None, settings=SETTINGS):
    result = repair(project, settings, held)
    assert not result.failures
    assert not assess(result.project).violations
    return result.project


def xs_of(project):
    return [at.x for at in project.layout.equipment["M"].values()]


def pipe(source, target, **more):
    return Pipe(source=source, target=target, connection=100, **more)


def test_a_valid_layout_is_left_exactly_as_it_is():
    project = row_of([1, 19], pipes=(pipe("A", "B"),))
    result = repair(project, SETTINGS)
    assert result.project is project
    assert not (result.solved or result.failures)


def test_a_held_item_pushes_a_whole_row_aside():
    project = row_of([1.5, 3, 5, 7])
    assert xs_of(repaired(project)) == [1, 3, 5, 7]
    after = repaired(project, Held(items={"M": ["A"]}))
    assert xs_of(after) == [1.5, 3.5, 5.5, 7.5]
    assert describe_moves(project, after) == "Moved B, C and D by 1.5 m in all."


def test_a_full_deck_sends_one_item_up():
    project = row_of([1, 3, 3], length=4, decks=2)
    assert total_change(project, repaired(project)) == 10


def crowded(seed):
    """Valid, with every kind of constraint. Its items are packed from one corner."""
    rng = random.Random(seed)
    items = [
        Item(
            id=f"I{n}",
            type="ab"[n % 2],
            length=rng.randint(20, 45) / 10,
            width=rng.randint(10, 25) / 10,
            height=7.0 if n == 5 else 2.0,
            weight=10,
            service=Service(front=1.5, left=n % 2) if n % 3 == 0 else Service(),
        )
        for n in range(14)
    ]
    module = Module(
        id="M",
        decks=Decks(count=3, height=5, length=15, width=11, max_load=60),
        spacing=Clearance(x=0.5, y=0.7),
        equipment=tuple(items),
        banks=(("I0", "I1"),),
        keep_out=(KeepOut(id="stairs", kind="exit", x=14, y=10, length=2, width=2),),
        separations=(Separation(between=("I2", "b"), distance=1.5),),
    )
    project = place_where_free(Project(modules=(module,)), "M", module.item_by_id)
    places = project.layout.equipment["M"]
    upper, lower = (pick(places, key=lambda it: places[it].deck) for pick in (max, min))
    offset = abs(sum(at.x for at in places.values()) / len(places) - 7.5) + 0.05
    rules = {"pipes": (pipe(upper, lower, min_drop=4),), "max_offset": OffsetLimit(x=offset)}
    return with_module(project, replace(module, **rules))


@pytest.mark.parametrize("seed", range(4))
def test_a_dropped_item_costs_no_more_than_putting_it_back(seed):
    valid = crowded(seed)
    assert not assess(valid).violations
    places = valid.layout.equipment["M"]
    for item in ("I0", "I5", "I9"):
        on = places[random.Random(seed).choice([each for each in places if each != item])]
        dropped = replace(places[item], deck=on.deck, x=on.x, y=on.y)
        broken = with_placements(valid, "M", {**places, item: dropped})
        assert 0 < total_change(broken, repaired(broken)) <= total_change(broken, valid) + 1e-6


def test_new_items_go_where_they_cost_least_and_move_nothing():
    project = row_of([1, 15, None, None], pipes=(pipe("B", "C"), pipe("C", "D"), pipe("D", "A")))
    assert xs_of(after := repaired(project))[:2] == [1, 15]
    assert measure(after).total_cost == pytest.approx(1400)
    assert xs_of(repaired(row_of([1, 19, None], pipes=(pipe("B", "C"),)))) == [1, 19, 17]


def test_a_new_item_with_no_gap_to_fit_moves_the_others_least():
    project = row_of([1.5, 4.5, None], length=6)
    assert total_change(project, repaired(project)) == pytest.approx(1)


def test_an_empty_module_is_laid_out_unless_told_not_to():
    project = row_of([None, None])
    assert len(xs_of(repaired(project))) == 2
    assert repair(project, SETTINGS, places_empty_parts=False).project is project


@pytest.mark.parametrize("upper_first", [True, False])
def test_a_link_that_must_fall_is_mended_at_its_cheaper_end(upper_first):
    """A must rise with its bank, which costs more than lowering the far end."""
    project = row_of([1, 3], decks=3, banks=(("A", "B"),))
    bank = {name: Placement(deck=2, x=x, y=1, rotated=True) for name, x in (("A", 1), ("B", 3))}
    modules = project.modules[0], replace(project.modules[0], id="N", banks=())
    project = Project(
        modules=modules if upper_first else modules[::-1],
        links=(Link(source=LinkEnd("M", "A"), target=LinkEnd("N", "A"), min_drop=5),),
        layout=Layout(equipment={"M": bank, "N": bank}),
    )
    assert moves_between(project, repaired(project)) == [("N", "A", 10)]
    for settings, held in ((replace(SETTINGS, module="M"), None), (SETTINGS, Held((), {"N": "A"}))):
        moves = moves_between(project, repaired(project, held, settings))
        assert moves == [("M", "A", 10), ("M", "B", 10)]


def test_it_names_the_held_item_that_is_in_the_way():
    project = row_of([2, 3], length=4)
    result = repair(project, SETTINGS, Held(items={"M": ["A"]}))
    assert result.project is project
    assert [(each.rule, each.items) for each in result.failures] == [(HELD, ("A",))]


def test_it_gives_the_proof_when_nothing_can_help():
    result = repair(row_of([1, 1, 1], length=4), SETTINGS)
    assert not result.solved
    assert "m²" in result.failures[0].message


@pytest.mark.parametrize(("distance", "held"), [(5, ""), (25, ""), (5, "B"), (15, "B")])
def test_the_plan_changes_as_little_as_any_valid_assignment(distance, held):
    project = plan_of(separations=(Separation(between=("A", "B"), distance=distance),))
    every = (
        with_assignment(project, dict(zip("ABCD", zones, strict=True)))
        for zones in permutations(project.zone_by_id, 4)
        if not held or zones[1] == "Z1"
    )
    least = min(total_change(project, each) for each in every if not assess(each).violations)
    assert total_change(project, repaired(project, Held(modules=held))) == least


def test_a_new_module_takes_the_spare_zone_where_it_costs_least():
    project = plan_of("ABC", closeness=(Closeness("B", "C", 5),))
    project = with_assignment(project, {"A": "Z0", "B": "Z4"})
    assert repaired(project).layout.modules == {"A": "Z0", "B": "Z4", "C": "Z3"}


def dragged(project, metres):
    moved = move_items(project, "M", ["A"], metres)
    *_, last = adapt_decks(project, moved, None, Search(seed=(0,)), "M", ["A"])
    return last


def test_in_live_mode_piped_items_follow_only_a_long_drag():
    project = row_of([5, 1, 39, None], length=40, pipes=(pipe("A", "B"), pipe("C", "D")))
    assert xs_of(dragged(project, 0.5)) == [5.5, 1, 39]
    assert xs_of(dragged(project, 20)) == [25, 23, 39]
    assert dragged(project, 40) is None


def test_a_short_live_drag_stops_at_a_row_that_cannot_give_way():
    project = row_of([1, 3, 5], length=6.5, decks=2)
    assert xs_of(dragged(project, 1.5)) == [1.5, 3.5, 5.5]
    assert xs_of(dragged(project, 2.5)) == [3.5, 1.5, 5.5]


def test_in_live_mode_a_close_module_follows():
    project = plan_of("AB", zones=6, closeness=(Closeness("A", "B", 5),))
    (after,) = adapt_plan(project, move_module(project, "A", "Z5"), Search(seed=(0,)), "A")
    assert after.layout.modules == {"A": "Z5", "B": "Z4"}


def test_in_live_mode_a_linked_module_follows():
    link = Link(source=LinkEnd("A", "V"), target=LinkEnd("B", "V"), connection=100)
    project = plan_of("AB", zones=6, links=(link,))
    (after,) = adapt_plan(project, move_module(project, "A", "Z5"), Search(seed=(0,)), "A")
    assert after.layout.modules == {"A": "Z5", "B": "Z4"}


def test_in_live_mode_following_does_not_spoil_the_balance():
    zones = [
        Zone(id=f"{side}{n}", x=10 * n, y=y, length=8, width=8)
        for side, y in (("P", 8), ("S", -8))
        for n in range(6)
    ]
    project = Project(
        zones=tuple(zones),
        modules=(Module(id="A", weight=100), Module(id="B", weight=100)),
        closeness=(Closeness("A", "B", 5),),
        layout=Layout(modules={"A": "P0", "B": "S0"}),
    )
    (after,) = adapt_plan(project, move_module(project, "A", "P5"), Search(seed=(0,)), "A")
    assert after.layout.modules == {"A": "P5", "B": "S5"}
