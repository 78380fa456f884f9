"""The route checker accepts each rule at its limit, and catches it just beyond."""

from dataclasses import replace

import pytest

from topsides_gui._model.geometry import Point
from topsides_gui._model.project import (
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
    Service,
    Zone,
)
from topsides_gui._model.routes import Route
from topsides_gui._verify.routes import check_routes

SIZE = 0.2 / 0.0254  # a radius of 0.1 m
HAIR = 0.001
DECKS = Decks(count=2, height=5, length=20, width=10)
A, B = (Item(id=name, length=2, width=2, height=2) for name in "AB")
PLACED = {"A": Placement(deck=1, x=2, y=5), "B": Placement(deck=1, x=18, y=5)}
PIPE = Pipe(source="A", target="B", size=SIZE)
STRAIGHT = [(3, 5, 1), (17, 5, 1)]


def over(z):
    return [(3, 5, 1), (4, 5, 1), (4, 5, z), (16, 5, z), (16, 5, 1), (17, 5, 1)]


def routes_of(module, paths):
    return [
        Route(module=module, row=row, diameter=0.2, points=tuple(Point(*p) for p in path))
        for row, path in enumerate(paths)
    ]


def rules(*paths, pipes=None, items=(A, B), placed=(), **fields):
    pipes = pipes or [PIPE] * len(paths)
    module = Module(id="M", decks=DECKS, equipment=items, pipes=tuple(pipes), **fields)
    project = Project(modules=(module,), layout=Layout(equipment={"M": PLACED | dict(placed)}))
    return {fault.rule for fault in check_routes(project, routes_of("M", paths))}


def with_third(path, at, **fields):
    third = Item(**{"id": "C", "length": 2, "width": 2, "height": 2} | fields)
    return rules(path, items=(A, B, third), placed={"C": at})


@pytest.mark.parametrize(
    "path",
    [
        [(3, 5, 1)],
        [(3, 5, 1), (17, 5.5, 1)],
        [(3, 5, 1), (9, 5, 1), (17, 5, 1)],
        [(3, 5, 1), (9, 5, 1), (9, 5, 1), (17, 5, 1)],
    ],
)
def test_legs_follow_the_axes_and_meet_at_right_angles(path):
    assert rules(path) == {"route_shape"}


def test_the_diameter_is_the_size_or_six_inches():
    assert not rules(STRAIGHT)
    assert rules(STRAIGHT, pipes=[replace(PIPE, size=None)]) == {"route_diameter"}


@pytest.mark.parametrize(
    "path",
    [
        [(2, 5, 1), (17, 5, 1)],
        [(3.1, 5, 1), (17, 5, 1)],
        [(3, 5, 1.5), (17, 5, 1.5)],
        [(3, 6.5, 1), (17, 6.5, 1)],
        [(2, 5, 2), (2, 5, 3), (16, 5, 3), (16, 5, 1), (17, 5, 1)],
    ],
)
def test_a_free_end_is_on_a_side_at_the_nozzles_height(path):
    assert rules(path) == {"route_end"}


def test_a_free_end_may_be_on_the_top_if_that_is_its_height():
    path = [(2.3, 5, 2), (2.3, 5, 3), (16, 5, 3), (16, 5, 1), (17, 5, 1)]
    assert not rules(path, pipes=[replace(PIPE, from_height=2)])


def test_an_item_with_no_height_is_two_metres_tall_with_nozzles_at_one():
    assert not rules(STRAIGHT, items=(replace(A, height=None), B))
    middle = Placement(deck=1, x=10, y=5)
    assert not with_third(over(2.15), middle, height=None)
    assert with_third(over(2.15 - HAIR), middle, height=None) == {"route_item"}


@pytest.mark.parametrize(
    ("facing", "x", "y"), [(0, 2.5, 5.25), (1, 1.75, 5.5), (2, 1.5, 4.75), (3, 2.25, 4.5)]
)
def test_a_given_nozzle_turns_with_its_item(facing, x, y):
    placed = {"A": replace(PLACED["A"], rotated=facing % 2 == 1, reversed=facing >= 2)}
    pipes = [replace(PIPE, from_along=0.5, from_across=0.25)]
    assert not rules([(x, y, 1), (17, y, 1)], pipes=pipes, placed=placed)
    assert rules([(3, y, 1), (17, y, 1)], pipes=pipes, placed=placed) == {"route_end"}


@pytest.mark.parametrize(
    ("x", "broken"), [(3.15, set()), (3.15 - HAIR, {"route_item"}), (2.5, {"route_item"})]
)
def test_only_the_end_leg_may_be_near_its_own_item(x, broken):
    path = [(2, 5, 1), (x, 5, 1), (x, 5.5, 1), (17, 5.5, 1)]
    assert rules(path, pipes=[replace(PIPE, from_along=0)]) == broken


def test_a_route_keeps_clear_of_other_items():
    assert not with_third(STRAIGHT, Placement(deck=1, x=10, y=6.15))
    assert with_third(STRAIGHT, Placement(deck=1, x=10, y=6.15 - HAIR)) == {"route_item"}


def test_routes_keep_clear_of_each_other():
    assert not rules(STRAIGHT, [(3, 5.25, 1), (17, 5.25, 1)])
    assert rules(STRAIGHT, [(3, 5.249, 1), (17, 5.249, 1)]) == {"route_clash"}
    assert rules(STRAIGHT, STRAIGHT) == {"route_clash"}


def test_pipes_share_their_way_only_from_a_given_nozzle():
    pipes = [replace(PIPE, from_along=1)] * 2
    branch = [(3, 5, 1), (8, 5, 1), (8, 5.5, 1), (17, 5.5, 1)]
    rejoining = [*branch[:3], (12, 5.5, 1), (12, 5, 1), (17, 5, 1)]
    assert not rules(STRAIGHT, branch, pipes=pipes)
    assert rules(STRAIGHT, rejoining, pipes=pipes) == {"route_clash"}
    assert rules(STRAIGHT, branch, pipes=[pipes[0], PIPE]) == {"route_clash"}


@pytest.mark.parametrize("kind", ["clear", "walkway", "exit", "obstacle"])
def test_keep_out_areas_are_passed_with_headroom_or_not_at_all(kind):
    area = KeepOut(id="K", kind=kind, x=10, y=5, length=1, width=10, decks=(1,))
    assert rules(over(2.4 - HAIR), keep_out=(area,)) == {"route_keep_out"}
    assert bool(rules(over(2.4), keep_out=(area,))) == (kind in ("exit", "obstacle"))
    assert not rules(over(5.1), keep_out=(area,))


def test_only_other_items_service_space_needs_headroom():
    at, service = Placement(deck=1, x=10, y=8, rotated=True), Service(back=3)
    assert not with_third(over(2.4), at, service=service)
    assert with_third(over(2.4 - HAIR), at, service=service) == {"route_service"}
    assert not with_third(STRAIGHT, replace(at, reversed=True), service=service)
    assert with_third(over(6), at, service=service, height=8) == {"route_service"}
    assert not rules(STRAIGHT, items=(replace(A, service=Service(front=3)), B))


@pytest.mark.parametrize(("limit", "beyond"), [(0.1, -HAIR), (4.4, HAIR), (5.1, -HAIR)])
def test_a_level_leg_is_above_its_floor_and_below_the_next(limit, beyond):
    assert not rules(over(limit))
    assert rules(over(limit + beyond)) == {"route_level"}


def test_an_end_leg_may_lie_on_the_floor():
    assert not rules([(3, 5, 0), (17, 5, 0)], pipes=[replace(PIPE, from_height=0, to_height=0)])


def test_a_pipe_stays_in_its_module():
    assert not rules([(2, 6, 1), (2, 9.9, 1), (18, 9.9, 1), (18, 6, 1)])
    assert rules([(2, 6, 1), (2, 10.1, 1), (18, 10.1, 1), (18, 6, 1)]) == {"route_outline"}


def test_a_gravity_line_never_rises():
    assert not rules(STRAIGHT, pipes=[replace(PIPE, min_drop=0)])
    assert rules(over(0.5), pipes=[replace(PIPE, min_drop=0)]) == {"route_rise"}


def link_rules(*paths, pipes=(), **fields):
    """Modules M and N lie to port, at x 0 to 20 and 20 to 40. The rack is y -5 to 5."""
    modules = tuple(Module(id=name, decks=DECKS, equipment=(A, B), pipes=(PIPE,)) for name in "MN")
    link = Link(source=LinkEnd("M", "B"), target=LinkEnd("N", "A"), size=SIZE, **fields)
    project = Project(
        zones=tuple(Zone(id=f"{x}", x=x, y=10, length=20, width=10) for x in (10, 30)),
        modules=modules,
        links=(link,) * len(paths),
        layout=Layout(modules={"M": "10", "N": "30"}, equipment={"M": PLACED, "N": PLACED}),
    )
    routes = routes_of(None, paths) + routes_of("N", pipes)
    return {fault.rule for fault in check_routes(project, routes) if fault.links}


def by_lane(y, start=9):
    return [(18, start, 1), (18, y, 1), (22, y, 1), (22, 9, 1)]


def test_a_link_goes_by_way_of_the_rack():
    assert not link_rules(by_lane(5))
    assert link_rules(by_lane(5 + HAIR)) == {"route_rack"}
    assert link_rules([(19, 10, 1), (21, 10, 1)]) == {"route_rack"}
    assert link_rules([(18, 11, 1), (18, 16, 1), (22, 16, 1), (22, 11, 1)]) == {"route_rack"}


def test_a_link_keeps_clear_of_the_modules_pipes():
    across = [(2, 4, 1), (2, 2, 1), (18, 2, 1), (18, 4, 1)]
    assert not link_rules(by_lane(4), pipes=[STRAIGHT])
    assert link_rules(by_lane(4), pipes=[across]) == {"route_clash"}


def test_links_from_one_nozzle_have_lanes_of_their_own():
    first = by_lane(4, start=10)
    own_lane = [(18, 10, 1), (18, 3, 1), (22.5, 3, 1), (22.5, 9, 1)]
    same_lane = [(18, 10, 1), (18, 4, 1), (22.5, 4, 1), (22.5, 9, 1)]
    branching = [(18, 10, 1), (18, 7, 1), (17, 7, 1), (17, 3, 1), *own_lane[2:]]
    assert not link_rules(first, branching, from_along=0)
    assert link_rules(first, same_lane, from_along=0) == {"route_clash"}
