from dataclasses import replace
from itertools import pairwise
from random import Random

import pytest

from tests.route.layouts import alone, random_module, random_plant
from topsides_gui._files.examples import load_example
from topsides_gui._model.project import (
    Decks,
    Item,
    KeepOut,
    Landmark,
    Layout,
    Link,
    LinkEnd,
    Module,
    Pipe,
    Placement,
    Project,
    Zone,
)
from topsides_gui._model.routes import Routing, pipe_rack
from topsides_gui._route import pipes as module_routing
from topsides_gui._route import rip_up
from topsides_gui._route.jobs import MAX_LINES, jobs_of
from topsides_gui._route.routing import FAILED_CHECK, route_project
from topsides_gui._route.take_off import take_off
from topsides_gui._verify.routes import check_routes

DECKS = Decks(count=2, height=5, length=20, width=10)
AB = Pipe(source="A", target="B")


def case(*pipes, keep_out=(), **places):
    """Items are 2 m cubes, each given as x, y and deck. A and B face each other along x."""
    places = {"A": (2, 5, 1), "B": (18, 5, 1)} | places
    items = tuple(Item(id=name, length=2, width=2, height=2) for name in places)
    module = Module(id="M", decks=DECKS, equipment=items, pipes=pipes, keep_out=keep_out)
    placed = {name: Placement(x=at[0], y=at[1], deck=at[2]) for name, at in places.items() if at}
    return alone(module, placed)


def plant(links, **fields):
    """M and N are to port, 40 m apart. The rack is y -4 to 4."""
    first = case()
    module, placed = first.modules[0], first.layout.equipment["M"]
    return Project(
        zones=tuple(Zone(id=f"{x}", x=x, y=10, length=20, width=12) for x in (10, 70)),
        modules=(module, replace(module, id="N")),
        links=(Link(source=LinkEnd("M", "B"), target=LinkEnd("N", "A")),) * links,
        layout=Layout(modules={"M": "10", "N": "70"}, equipment={"M": placed, "N": placed}),
        **fields,
    )


def routed(project):
    routing = route_project(project)
    assert not routing.unrouted
    assert not check_routes(project, routing.routes)
    return routing.routes


def longest_leg(route):
    return max(pairwise(route.points), key=lambda leg: abs(leg[0].x - leg[1].x))


def test_a_clear_way_is_one_straight_leg_between_the_middles_of_two_sides():
    (route,) = routed(case(AB))
    assert route.points == ((3, 5, 1), (17, 5, 1))
    assert route.diameter == pytest.approx(0.1524)


def test_a_walkway_is_crossed_just_above_its_headroom():
    walkway = KeepOut(id="W", kind="walkway", x=10, y=5, length=1, width=10)
    (route,) = routed(case(AB, keep_out=(walkway,)))
    assert (route.bends, max(point.z for point in route.points)) == (4, 2.4)


def test_items_that_nearly_touch_are_joined_straight():
    (route,) = routed(case(AB, B=(4.1, 5, 1)))
    assert route.points == ((3, 5, 1), (3.1, 5, 1))


def test_a_pipe_may_return_to_its_own_item():
    (route,) = routed(case(Pipe(source="A", target="A", from_along=0.5, to_along=-0.5)))
    assert route.bends == 2


def test_the_larger_line_gets_the_straight_way():
    crossing = Pipe(source="C", target="D", from_along=0, to_along=0)
    ends = {"C": (10, 1, 1), "D": (10, 9, 1)}
    for sizes, straight in (((12, 4), [True, False]), ((4, 12), [False, True])):
        pipes = replace(AB, size=sizes[0]), replace(crossing, size=sizes[1])
        assert [route.bends == 0 for route in routed(case(*pipes, **ends))] == straight


def test_a_large_line_is_ripped_up_when_it_shuts_a_small_one_in(monkeypatch):
    """C stands in a niche, and the straight way from A to B runs right across its mouth."""
    walls = tuple(
        KeepOut(id=f"{x}", kind="obstacle", x=x, y=2.3, length=2, width=4.6) for x in (8, 12)
    )
    project = case(
        replace(AB, size=20, from_along=0, to_along=0),
        Pipe(source="C", target="B", size=2),
        keep_out=(*walls, KeepOut(id="W", kind="obstacle", x=10, y=1.3, length=2, width=2.6)),
        C=(10, 3.65, 1),
    )
    assert len(routed(project)) == 2
    monkeypatch.setattr(rip_up, "_PASSES", 0)
    assert [each.row for each in route_project(project).unrouted] == [1]


def test_parallel_runs_share_a_height():
    """Alone, the smaller pipe would cross the walkway lower down."""
    walkway = KeepOut(id="W", kind="walkway", x=10, y=5, length=1, width=10)
    routes = routed(case(replace(AB, size=10), replace(AB, size=4), keep_out=(walkway,)))
    assert {longest_leg(route)[0].z for route in routes} == {2.5}


def test_pipes_from_one_nozzle_share_their_first_leg():
    pipes = (Pipe(source="A", target=target, from_along=1) for target in "BC")
    first, second = routed(case(*pipes, C=(14, 8.5, 1)))
    assert first.points[0] == second.points[0] == (3, 5, 1)
    assert first.points[1][1:] == second.points[1][1:] == (5, 1)


def test_a_gravity_line_goes_round_what_another_would_go_over():
    walkway = KeepOut(id="W", kind="walkway", x=10, y=4.5, length=1, width=9)
    (pumped,) = routed(case(AB, keep_out=(walkway,)))
    (falling,) = routed(case(replace(AB, min_drop=0), keep_out=(walkway,)))
    assert max(point.z for point in pumped.points) > 1
    assert {point.z for point in falling.points} == {1}


WALL = KeepOut(id="W", kind="obstacle", x=10, y=5, length=1, width=10)
COVER = KeepOut(id="W", kind="exit", x=2, y=5, length=4, width=4)


@pytest.mark.parametrize(
    ("project", "reason"),
    [
        (case(AB, B=None), "B has no place yet."),
        (case(replace(AB, from_along=-3)), "Its nozzle on A is outside the module."),
        (case(replace(AB, min_drop=0), B=(18, 5, 2)), "its end on B is 5 m above its start on A"),
        (case(AB, keep_out=(WALL,)), "There is no clear way from A to B for a pipe 0.152 m wide."),
        (case(AB, keep_out=(COVER,)), "Its nozzle on A is shut in by 'W':"),
        (case(replace(AB, min_drop=0), keep_out=(replace(WALL, kind="walkway"),)), "rises some"),
        (case(replace(AB, target="A", from_along=1, to_along=1)), "at the same nozzle"),
        (
            case(replace(AB, id="L-1", from_along=1), replace(AB, from_along=1, from_across=0.1)),
            "Its nozzle on A is too near that of L-1",
        ),
        (case(*[replace(AB, size=80)] * 5), "There is no room for it beside A → B"),
        (replace(plant(1), layout=Layout()), "Module M has no zone yet."),
    ],
)
def test_a_line_with_no_route_has_its_reason(project, reason):
    assert reason in route_project(project).unrouted[-1].message


def test_a_route_that_fails_the_check_is_not_given_out(monkeypatch):
    project = case(AB, C=(10, 5, 1))
    straight = route_project(case(AB))
    monkeypatch.setattr(module_routing, "route_pipes", lambda *_: straight)
    routing = route_project(project)
    assert not routing.routes
    assert routing.unrouted[0].message.startswith(FAILED_CHECK)


def test_links_run_side_by_side_on_a_tier_of_the_rack():
    project = plant(3)
    lanes = [longest_leg(route)[0] for route in routed(project)]
    assert pipe_rack(project) == (-4, 4)
    assert {lane.z for lane in lanes} == {3}
    assert len({lane.y for lane in lanes}) == 3
    assert all(2.5 < lane.y < 4 for lane in lanes)


def test_a_lane_goes_round_a_landmark():
    (route,) = routed(plant(1, landmarks=(Landmark(id="T", x=40, y=3, length=4, width=6),)))
    assert longest_leg(route)[0].y < 0


def test_too_many_lines_are_refused_without_a_search(monkeypatch):
    monkeypatch.setattr(rip_up, "find_path", None)
    routing = route_project(case(*[AB] * (MAX_LINES + 1)))
    assert len(routing.unrouted) == MAX_LINES + 1
    assert "At most 3,000 lines" in routing.unrouted[0].message


def test_stopping_gives_no_half_routed_module():
    answers = iter([False, False, True])
    assert route_project(case(AB, AB), should_stop=lambda: next(answers)) == Routing()


def test_moving_an_item_changes_only_the_jobs_of_its_module_and_of_the_links():
    project = random_plant(Random(0))
    placed = project.layout.equipment
    moved = {**placed, "M1": {**placed["M1"], "U0": replace(placed["M1"]["U0"], x=9.9)}}
    after = jobs_of(replace(project, layout=replace(project.layout, equipment=moved)))
    assert [key for key, job in jobs_of(project).items() if after[key] != job] == ["M1", None]


def assert_sound(project):
    routing = route_project(project)
    assert not check_routes(project, routing.routes)
    assert not [each for each in routing.unrouted if FAILED_CHECK in each.message]
    lines = [(module.id, row) for module in project.modules for row in range(len(module.pipes))]
    lines += [(None, row) for row in range(len(project.links))]
    listed = [(each.module, each.row) for each in (*routing.routes, *routing.unrouted)]
    assert sorted(listed, key=str) == sorted(lines, key=str)
    # Some of the random nozzles are too close for their pipes, or are right against a wall.
    assert len(routing.routes) >= 2 * len(routing.unrouted)
    return routing


@pytest.mark.parametrize("seed", range(4))
def test_with_no_given_nozzles_every_pipe_of_a_random_module_is_routed(seed):
    module, placed = random_module(Random(seed), items=8)
    pipes = tuple(replace(pipe, from_along=None, to_along=None) for pipe in module.pipes)
    assert len(routed(alone(replace(module, pipes=pipes), placed))) == len(pipes)


@pytest.mark.parametrize("seed", range(6))
def test_random_modules_are_routed_soundly(seed):
    assert_sound(alone(*random_module(Random(seed), items=8, spacing=seed % 2)))


@pytest.mark.parametrize("rows", [(12, -12), (17, 0, -17), (29, 12, -12, -29)])
def test_random_plants_are_routed_soundly_and_always_the_same_way(rows):
    project = random_plant(Random(len(rows)), items=4, links=4, rows=rows)
    routing = assert_sound(project)
    own = route_project(project, "M1").routes
    assert own == tuple(route for route in routing.routes if route.module == "M1")


def test_the_example_is_routed_whole_with_few_bends():
    routes = routed(load_example("fpso"))
    assert sum(route.bends for route in routes) <= 4 * len(routes)


def test_the_take_off_counts_an_unrouted_line_at_its_estimate():
    uphill = Pipe(source="A", target="C", size=4, min_drop=1)
    project = case(replace(AB, size=4), AB, uphill, replace(AB, target="D"), C=(6, 2, 2), D=None)
    result = take_off(project, route_project(project))
    assert [(line.estimate, line.routed, line.bends) for line in result.lines] == [
        (16, 14, 0),
        (16, 14, 0),
        (12, None, None),
        (None, None, None),
    ]
    assert "gravity" in result.lines[2].reason
    assert list(result.by_size.items()) == [(4, (2, 1, 28, 26, 0)), (None, (2, 1, 16, 14, 0))]
    assert result.by_module == {"M": result.total}
    assert result.total == (4, 2, 44, 40, 0)
