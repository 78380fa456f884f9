"""The rules of maintenance, gravity, weight and the plan, at their limits and just beyond."""

from dataclasses import replace
from pathlib import Path

import pytest

from tests.verify.test_limits import on_plan
from topsides_gui import (
    Bounds,
    Clearance,
    Closeness,
    Decks,
    Item,
    KeepOut,
    Landmark,
    Layout,
    Link,
    LinkEnd,
    Module,
    OffsetLimit,
    Pipe,
    Placement,
    Project,
    Separation,
    Service,
    check,
    load,
)

CM = 0.01
DECKS = Decks(count=3, height=5, length=20, width=20)
FRONTS = [(1, 0), (0, 1), (-1, 0), (0, -1)]  # for each facing
SIDES = {"front": 0, "left": 1, "back": 2, "right": 3}  # quarter turns from the front
A, B = Item(id="A", length=4, width=2), Item(id="B", length=4, width=2)

every_facing = pytest.mark.parametrize("facing", range(4))
every_side = pytest.mark.parametrize("side", SIDES)


def at(x=10, y=10, deck=1, facing=0):
    return Placement(deck=deck, x=x, y=y, rotated=facing % 2 == 1, reversed=facing >= 2)


def case(*placed, **module):
    """From pairs of an item and its place, which may be None."""
    return Project(
        modules=(
            Module(**{"id": "M", "decks": DECKS, **module}, equipment=tuple(i for i, _ in placed)),
        ),
        layout=Layout(equipment={"M": {item.id: place for item, place in placed if place}}),
    )


def assert_limit(rule, project_at, step=CM):
    assert check(project_at(0)).violations == ()
    [found] = check(project_at(step)).violations
    assert (found.rule, found.amount) == (rule, pytest.approx(step))


def toward(side, facing, distance):
    """The point that far from the deck's centre, toward one side of an item standing there."""
    x, y = FRONTS[(facing + SIDES[side]) % 4]
    return 10 + x * distance, 10 + y * distance


def half(side):
    return 2 if side in ("front", "back") else 1


def serviced(item, side, depth=3):
    return replace(item, service=Service(**{side: depth}))


@every_facing
@every_side
def test_service_space_keeps_another_item_away(facing, side):
    def project(past):
        other = at(*toward(side, facing, 2 * half(side) + 3 - past), facing=facing)
        return case((serviced(A, side), at(facing=facing)), (B, other), spacing=Clearance(x=1, y=1))

    assert_limit("service", project)


@every_facing
def test_service_spaces_may_overlap_each_other(facing):
    def project(past):
        other = at(*toward("front", facing, 7 - past), facing=(facing + 2) % 4)
        return case((serviced(A, "front", 2), at(facing=facing)), (serviced(B, "front"), other))

    assert_limit("service", project)


@every_facing
@every_side
def test_service_space_stays_on_the_deck(facing, side):
    def project(past):
        place = at(*toward(side, facing, 10 - half(side) - 3 + past), facing=facing)
        return case((serviced(A, side), place), edge_margin=Clearance(x=1, y=1))

    assert_limit("service", project)


@every_facing
@every_side
@pytest.mark.parametrize("kind", ["exit", "obstacle", "walkway", "clear"])
def test_service_space_may_cover_a_walkway_but_not_an_exit(facing, side, kind):
    def project(past):
        x, y = toward(side, facing, half(side) + 3.5 - past)
        area = KeepOut(id="K", kind=kind, x=x, y=y, length=1, width=1)
        return case((serviced(A, side), at(facing=facing)), keep_out=(area,))

    if kind in ("exit", "obstacle"):
        assert_limit("service", project)
    else:
        assert_limit("keep_out", lambda past: project(3 + past))


def test_one_axis_must_keep_the_safety_distance_and_the_service_space_together():
    """Each holds alone, but along another axis."""
    placed = (serviced(A, "front", 5), at(4, 4)), (B, at(11, 7))
    assert check(case(*placed)).valid
    rule = Separation(between=("A", "B"), distance=3)
    assert [each.rule for each in check(case(*placed, separations=(rule,))).violations] == [
        "service"
    ]


@every_facing
def test_costs_run_from_nozzle_to_nozzle(facing):
    pipe = Pipe(source="A", target="B", connection=1, from_along=2, from_across=0.5, to_along=-1)
    project = case((A, at(5, 5, facing=facing)), (B, at(15, 17)), pipes=(pipe,))
    start = [(7, 5.5), (4.5, 7), (3, 4.5), (5.5, 3)][facing]
    assert check(project).total_cost == (14 - start[0]) + (17 - start[1])


@every_facing
def test_an_item_faces_only_as_it_may(facing):
    def rules(**limits):
        report = check(case((replace(A, **limits), at(facing=facing))))
        return [each.rule for each in report.violations]

    assert rules(rotatable=False) == ["rotatable"] * (facing % 2)
    assert rules(reversible=False) == ["reversible"] * (facing // 2)
    assert rules(locked_at=at(facing=2)) == ["locked_at"] * (facing != 2)


def test_an_item_takes_up_each_deck_whose_floor_is_below_its_top():
    decks = replace(DECKS, heights=(7, 4))

    def project(height):
        return case((replace(A, height=height), at()), (B, at(deck=3)), decks=decks)

    assert check(project(11)).valid
    assert not check(project(11 + CM)).valid


def test_nothing_stands_above_an_item_that_needs_open_air():
    open_item = replace(A, open_above=True)
    assert_limit("spacing", lambda past: case((open_item, at()), (B, at(14 - past, deck=3))))
    assert check(case((open_item, at(deck=2)), (B, at()))).valid


@every_facing
def test_a_gravity_line_falls_far_enough(facing):
    def project(past):
        pipe = Pipe(source="A", target="B", from_height=0.5, min_drop=6.5 + past, from_along=2)
        placed = (A, at(deck=2, facing=facing)), (replace(B, height=2), at())
        return case(*placed, pipes=(pipe,), decks=replace(DECKS, heights=(7,)))

    assert_limit("min_drop", project)


def linked(drop, layout):
    link = Link(source=LinkEnd("M", "A"), target=LinkEnd("N", "B"), min_drop=drop)
    modules = (
        Module(id="M", decks=DECKS, equipment=(A,)),
        Module(id="N", decks=DECKS, equipment=(B,)),
    )
    return Project(modules=modules, links=(link,), layout=Layout(equipment=layout))


def test_a_gravity_link_is_judged_even_with_no_plan():
    layout = {"M": {"A": at(deck=2)}, "N": {"B": at()}}
    assert_limit("min_drop", lambda past: linked(5 + past, layout))


def test_only_the_items_that_stand_on_a_deck_load_it():
    def project(past):
        tall, heavy = replace(A, weight=100, height=9), replace(B, weight=100 + past)
        return case((tall, at(3)), (heavy, at(deck=2)), decks=replace(DECKS, max_load=100))

    assert_limit("max_load", project, step=1)


@every_facing
@every_side
def test_the_centre_of_gravity_stays_near_the_decks_centre(facing, side):
    def project(past):
        place = at(
            *toward(side, facing, 8 + 4 * past), deck=2, facing=(facing + SIDES[side] + 1) % 4
        )
        placed = (replace(A, weight=30), at(facing=facing)), (replace(B, weight=10), place)
        return case(*placed, max_offset=OffsetLimit(x=2, y=2))

    assert_limit("max_offset", project)


def test_each_weight_acts_at_half_its_items_height():
    def project(past):
        placed = (replace(A, weight=1, height=4), at(3)), (replace(B, weight=1), at(deck=3))
        return case(*placed, max_vcg=7 - past, decks=replace(DECKS, heights=(7,)))

    assert_limit("max_vcg", project)


def test_limits_on_the_centre_of_gravity_hold_when_nothing_has_weight():
    assert check(case((A, at(2, 1, 3)), max_vcg=0, max_offset=OffsetLimit(x=0, y=0))).valid
    unweighed = (Module(id="A"), Module(id="B"))
    assert check(replace(on_plan(lcg=Bounds(min=100)), modules=unweighed)).valid


@every_facing
def test_a_bank_is_level_faces_one_way_and_shares_a_deck(facing):
    def project(past=0, **change):
        (x, y), (dx, dy) = toward("left", facing, 4), FRONTS[facing]
        other = at(**{"x": x + past * dx, "y": y + past * dy, "facing": facing, **change})
        return case((A, at(facing=facing)), (B, other), banks=(("A", "B"),))

    assert_limit("bank", project)
    for change in ({"deck": 2}, {"facing": (facing + 1) % 4}, {"facing": (facing + 2) % 4}):
        assert [each.rule for each in check(project(**change)).violations] == ["bank"]


QUARTERS = (Landmark(id="LQ", x=60, y=5, length=20, width=30),)


def test_a_landmark_stands_for_its_own_rectangle():
    def project(**limits):
        rule = Separation(between=("LQ", "A"), **limits)
        return on_plan(
            landmarks=QUARTERS, separations=(rule,), closeness=(Closeness("B", "LQ", 2),)
        )

    assert_limit("separation", lambda past: project(distance=20 + past))
    assert_limit("within", lambda past: project(within=20 - past))
    report = check(project(distance=21))
    assert report.closeness_cost == 2 * (40 + 20)
    assert report.violations[0].ids == ("A", "LQ")


def test_the_lcg_stays_in_its_window():
    assert_limit("lcg", lambda past: on_plan(lcg=Bounds(min=20 + past)))
    assert_limit("lcg", lambda past: on_plan(lcg=Bounds(max=20 - past)))


def unplaced(*items, **module):
    return case(*((item, None) for item in items), **module)


def chain(drop):
    pipes = Pipe(source="A", target="B", min_drop=5), Pipe(source="B", target="C", min_drop=drop)
    return unplaced(A, B, replace(A, id="C"), pipes=pipes)


def weighing(weight, **module):
    return unplaced(replace(A, weight=weight, height=4), replace(B, weight=weight), **module)


def walled(depth):
    wall = KeepOut(id="wall", kind="obstacle", x=14, y=10, length=12, width=20)
    return unplaced(replace(serviced(A, "front", depth), rotatable=False), keep_out=(wall,))


ONE_DECK = replace(DECKS, count=1, max_load=100)
PROOFS = {
    "service space": (
        lambda past: unplaced(serviced(A, "back", 16 + past)),
        "service space must be on the deck",
    ),
    "service space and an obstacle": (
        lambda past: walled(4 + past),
        "for it and its service space",
    ),
    "a chain of falls": (lambda past: chain(5 + past), "can stand no higher than deck 3"),
    "a link's fall": (lambda past: linked(10 + past, {}), "link from A in M to B in N cannot fall"),
    "one item's weight": (
        lambda past: weighing(100 + past, decks=replace(DECKS, max_load=100)),
        "(A) must stand on 1 deck",
    ),
    "all the weight": (
        lambda past: weighing(50 + past, decks=ONE_DECK),
        "(A and B) must stand on 1 deck",
    ),
    "the height of the weight": (lambda past: weighing(1, max_vcg=1 - past), "on its lowest deck"),
    "a locked weight": (
        lambda past: unplaced(
            replace(A, weight=1, locked_at=at(12 + past)), B, max_offset=OffsetLimit(x=2)
        ),
        "The locks keep the centre of gravity",
    ),
    "a bank's width": (
        lambda past: unplaced(
            A, B, banks=(("A", "B"),), spacing=Clearance(x=16 + past, y=16 + past)
        ),
        "side by side they need",
    ),
    "a bank's deck": (
        lambda past: unplaced(
            replace(A, allowed_decks=(1,)),
            replace(B, allowed_decks=(2 if past else 1,)),
            banks=(("A", "B"),),
        ),
        "no deck is open to all of them",
    ),
    "within": (
        lambda past: on_plan(
            places=(), separations=(Separation(between=("A", "B"), within=10 - past),)
        ),
        "at least 10 m apart",
    ),
    "the LCG": (
        lambda past: on_plan(places=(), lcg=Bounds(min=20 + past)),
        "In any zones, the LCG",
    ),
}


@pytest.mark.parametrize("name", PROOFS)
def test_a_case_is_called_impossible_only_beyond_the_limit(name):
    project, reason = PROOFS[name]
    assert check(project(0)).violations == ()
    assert reason in check(project(CM)).violations[0].message


@pytest.mark.parametrize(
    ("name", "cost"),
    [("06a", 26_597.5), ("06b", 14_967.5), ("12", 60_532.5), ("24", 82_272.5), ("40", 128_000)],
)
def test_the_reference_layouts_have_their_stated_cost(name, cost):
    report = check(load(Path(__file__).parent.parent / f"benchmarks/cases/engineered-{name}.yaml"))
    assert (report.violations, report.total_cost) == ((), pytest.approx(cost))
