"""The parts of the hybrid engine for equipment, each against the model or a hand-worked case."""

import subprocess
import sys
from dataclasses import fields, replace
from random import Random

import numba
import numpy as np
import pytest

from tests.benchmarks.synthetic import engineered_module, large_module
from tests.solve.test_equipment_hybrid import chain, solved
from tests.strategies import random_module
from topsides_gui import (
    Decks,
    Item,
    KeepOut,
    Link,
    LinkEnd,
    Module,
    Pipe,
    Placement,
    Project,
    Separation,
    Zone,
)
from topsides_gui._model.figures import measure, measure_module
from topsides_gui._model.geometry import Nozzle, link_nozzle, with_facing
from topsides_gui._model.project import Layout, OffsetLimit
from topsides_gui._solve.equipment import evaluation, local_search, paper, polishing, sides
from topsides_gui._solve.equipment.broad_phase import (
    box_round,
    empty_bounds,
    find_near,
    update_bounds,
)
from topsides_gui._solve.equipment.construction import constructed
from topsides_gui._solve.equipment.hybrid import search_from
from topsides_gui._solve.equipment.local_search import LocalSearch
from topsides_gui._solve.equipment.lp_polishing import polished_within_sums
from topsides_gui._solve.equipment.population import Population
from topsides_gui._solve.equipment.poses import poses_of
from topsides_gui._solve.equipment.problem import KNOWN_FIELDS, Anchor, FixedEndLink
from topsides_gui._solve.search import Search
from topsides_gui._verify.equipment import verify_equipment

# The rules that a search may break on its way. The others are domains and ties, which always hold.
PENALISED = {
    "spacing",
    "separation",
    "service",
    "keep_out",
    "min_drop",
    "max_load",
    "max_offset",
    "max_vcg",
}


def in_a_row(*xs):
    return {f"I{number}": Placement(deck=1, x=x, y=1) for number, x in enumerate(xs)}


def test_the_compile_step_knows_every_field_of_a_module():
    """A new field is a rule to compile in problem.py, or is listed there as ignored."""
    kinds = Module, Decks, Item, Pipe, KeepOut, Separation
    assert {field.name for kind in kinds for field in fields(kind)} == KNOWN_FIELDS


@pytest.mark.parametrize("seed", range(10))
def test_edges_cost_what_the_model_says_of_pipes_and_links(seed):
    random = Random(seed)
    module, placements = random_module(random, items=8, room=(20, 16))
    far = replace(chain(items=1, count=2), id="far")
    rates = {"connection": 3, "horizontal": 5, "vertical": 7}
    here, there = LinkEnd(module.id, random.choice(module.equipment).id), LinkEnd("far", "I0")
    decks = module.decks
    project = Project(
        zones=(  # the first puts the module's own origin on the plan's
            Zone(id="A", x=decks.length / 2, y=decks.width / 2, length=40, width=40),
            Zone(id="B", x=70, y=-30, length=40, width=40),
        ),
        modules=(module, far),
        links=(
            Link(source=here, target=there, from_height=1, to_height=2, from_along=1.5, **rates),
            Link(source=there, target=here, from_height=0.5, to_height=3, to_across=-2, **rates),
        ),
        layout=Layout(
            modules={module.id: "A", "far": "B"},
            equipment={module.id: placements, "far": {"I0": Placement(deck=2, x=3, y=4)}},
        ),
    )
    links = [
        FixedEndLink(
            here.item, Nozzle(1, 1.5), link_nozzle(project, there, Nozzle(2)), True, **rates
        ),
        FixedEndLink(
            here.item, Nozzle(3, 0, -2), link_nozzle(project, there, Nozzle(0.5)), False, **rates
        ),
    ]
    cost = LocalSearch(module, links).evaluate(placements).cost
    assert cost == pytest.approx(measure(project).total_cost)


def test_a_layout_is_judged_as_the_verifier_judges_it():
    rng, faults = Random(0), set()
    for _ in range(40):
        module, layout = random_module(rng, items=5, room=(16, 12))
        local = LocalSearch(module)
        assert local.evaluate(layout).violation == 0
        for item, at in layout.items():
            moves = (
                replace(at, x=at.x + rng.uniform(-2, 2), y=at.y + rng.uniform(-2, 2)),
                replace(at, deck=rng.randint(1, 3)),
                with_facing(at, rng.randrange(4)),
            )
            for moved in moves:
                found = local.evaluate({**layout, item: moved})
                broken = {each.rule for each in verify_equipment(module, local.placements(found))}
                assert bool(found.violation) == bool(broken)
                faults |= broken
    assert faults == PENALISED


@pytest.mark.parametrize("seed", range(10))
def test_a_child_keeps_to_its_domains_and_ties(seed):
    module, placements = random_module(Random(seed), items=6, room=(20, 16))
    local, rng = LocalSearch(module), np.random.default_rng(seed)
    parent = local.evaluate(placements)
    for _ in range(15):
        mate = local.breeder.founder(rng).arrangement
        child = local.breeder.offspring(parent.arrangement, mate, rng).arrangement
        broken = verify_equipment(module, local.placements(parent._replace(arrangement=child)))
        assert {each.rule for each in broken} <= PENALISED


def test_polishing_parts_what_overlaps_and_closes_what_is_open():
    module = chain(items=3, width=2)
    local = LocalSearch(module)
    placements = local.placements(local.polish(local.evaluate(in_a_row(2, 3.5, 9))))
    assert verify_equipment(module, placements) == []
    assert measure_module(module, placements).cost == 40


@pytest.mark.parametrize("seed", range(12))
def test_the_network_simplex_method_agrees_with_a_general_linear_programme(seed):
    module = replace(engineered_module(6 + 2 * seed, seed, fill=0.35), max_offset=OffsetLimit())
    local = LocalSearch(replace(module, max_vcg=None, decks=replace(module.decks, max_load=None)))
    rng, problem, feasible = np.random.default_rng(seed), local.problem, 0
    for length in (0, 2_000, 20_000, 50_000):
        child = local.breeder.founder(rng)
        layout = local.improve(child, length, rng, Search(seed=(0,)), to_beat=0).arrangement
        ours = polishing.polished(problem, layout, lambda: False)
        theirs = polished_within_sums(problem, layout, lambda: False)
        assert (ours is None) == (theirs is None)
        if ours:
            feasible += 1
            figures = (evaluation.evaluate(problem, each).rank() for each in (ours, theirs))
            assert next(figures) == pytest.approx(next(figures), rel=1e-9)
    assert feasible


def test_polishing_keeps_the_centre_of_gravity_where_the_cheapest_coordinates_would_not():
    module = chain(items=3, length=30, width=2)
    items = tuple(replace(item, weight=1) for item in module.equipment)
    module = replace(module, equipment=items, max_offset=OffsetLimit(x=1))
    local = LocalSearch(module)
    placements = local.placements(local.polish(local.evaluate(in_a_row(1, 4, 7))))
    assert verify_equipment(module, placements) == []
    assert measure_module(module, placements).cost == pytest.approx(40)


def test_the_broad_phase_misses_no_overlap():
    items = 70  # more than two blocks of bounds
    local, rng = LocalSearch(engineered_module(items)), np.random.default_rng(0)
    layout = local.breeder.founder(rng).arrangement
    poses, gap = poses_of(local.problem, layout), local.problem.boxes.gap
    bounds = empty_bounds(local.data.reach, len(poses))

    @numba.njit
    def judged(bounds, poses, gap, item, depths):
        for body in range(len(poses)):
            update_bounds(bounds, body, poses[body])
            meets = body != item and poses[body].occupies & poses[item].occupies != 0
            depths[body] = evaluation.overlap_depth(gap, poses, item, body) if meets else 0.0
        return find_near(bounds, box_round(bounds, item, poses[item]), poses[item].occupies, item)

    depths, overlaps, found = np.zeros(len(poses)), 0, 0
    for item in range(items):
        near = set(bounds.found[: judged(bounds, poses, gap, item, depths)].tolist())
        assert set(np.flatnonzero(depths > 1e-4).tolist()) <= near - {item}
        overlaps, found = overlaps + (depths > 0).sum(), found + len(near)
    assert 0 < overlaps <= found < 2 * overlaps


@pytest.mark.parametrize("module", [large_module(60), engineered_module(12), engineered_module(20)])
def test_a_first_layout_is_constructed_with_no_search(module):
    placements = constructed(module, lambda: False)
    assert (len(placements), verify_equipment(module, placements)) == (len(module.equipment), [])


def test_nothing_is_constructed_where_nothing_fits():
    assert constructed(chain(items=3, length=5, width=2), lambda: False) is None


def test_polishing_gives_nothing_when_no_coordinates_are_valid():
    local = LocalSearch(chain(items=3, length=5, width=2))
    assert local.polish(local.evaluate(in_a_row(1, 2.5, 4))) is None


def test_polishing_gives_back_what_was_saved_by_using_up_the_tolerance():
    local = LocalSearch(chain(items=3, length=6, width=2))
    noisy = local.evaluate(in_a_row(1 + 3e-7, 3, 5 - 3e-7))
    assert (noisy.violation, noisy.cost < 40) == (0, True)
    assert local.placements(local.polish(noisy)) == in_a_row(1, 3, 5)


def test_a_case_that_is_valid_only_within_the_tolerance_is_solved():
    solved(chain(items=3, size=3.333334, length=10, width=3.5))


def test_polishing_and_a_caller_that_uses_highs_with_more_threads_leave_each_other_working():
    script = """if True:
        import highspy
        from tests.solve.test_equipment_parts import LocalSearch, chain, in_a_row
        from topsides_gui._solve.equipment.lp_polishing import polished_within_sums

        local = LocalSearch(chain(items=3, width=2))
        start = local.evaluate(in_a_row(2, 3.5, 9)).arrangement
        for _ in range(2):
            assert polished_within_sums(local.problem, start, lambda: False)
            highs = highspy.Highs()
            highs.setOptionValue("threads", 3)
            highs.addVariable(0, 1)
            assert highs.run() == highspy.HighsStatus.kOk
    """
    subprocess.run([sys.executable, "-c", script], check=True, capture_output=True)


def test_kernels_get_only_finite_numbers_and_always_the_same_types(monkeypatch):
    def numbers(value):
        if isinstance(value, tuple):
            return [array for part in value for array in numbers(part)]
        if isinstance(value, np.ndarray) and value.dtype.names:
            return [value[name] for name in value.dtype.names]
        return [value] if isinstance(value, float | np.ndarray) else []

    def watched(kernel):
        def call(*arguments):
            assert all(np.isfinite(each).all() for each in numbers(arguments))
            called.add(kernel)
            return kernel(*arguments)

        return call

    called = set()
    for file, names in (
        (evaluation, ["_evaluate", "_fill_edge_costs"]),
        (sides, ["_choose_sides", "_drop_implied"]),
        (polishing, ["pivot_until_optimal"]),
        (local_search, ["anneal"]),
        (paper, ["evolve"]),
    ):
        for name in names:
            monkeypatch.setattr(file, name, watched(getattr(file, name)))
    for module in (chain(items=1), *(random_module(Random(seed), items=4)[0] for seed in range(4))):
        solved(module, generations=2)
        list(paper.search_equipment(module, {}, Search(seed=(0,), generations=1)))
    assert [len(kernel.signatures) for kernel in called] == [1] * 7


def test_anchors_and_held_items_make_room_with_the_least_movement():
    module, start = chain(items=4, rate=0, length=12, width=2), in_a_row(1, 5, 5.5, 11)
    anchors = [Anchor(item, at, per_metre=1, per_deck=10) for item, at in start.items()]
    local = LocalSearch(module, anchors=anchors, held={"I1": start["I1"]})
    child = local.breeder.reheated(local.evaluate(start).arrangement)
    annealed = local.improve(child, 2_000, np.random.default_rng(0), Search(seed=(0,)))

    for found in (local.polish(local.evaluate(start)), annealed):
        assert (found.violation, found.cost) == (0, 1.5)
        assert local.placements(found) == in_a_row(1, 5, 7, 11)


@pytest.mark.parametrize(
    ("per_deck", "per_turn", "deck", "rotated"), [(1, 2, 2, False), (2, 1, 1, True)]
)
def test_an_anchor_prices_a_change_of_deck_against_a_turn(per_deck, per_turn, deck, rotated):
    module = chain(items=2, rate=0, count=2)
    long = replace(module.equipment[1], length=6, reversible=False)
    module = replace(module, equipment=(module.equipment[0], long))
    start = {"I0": Placement(deck=1, x=2, y=5), "I1": Placement(deck=1, x=4, y=5)}
    anchor = Anchor("I1", start["I1"], 10, per_deck, per_turn)
    local = LocalSearch(module, anchors=[anchor], held={"I0": start["I0"]})
    *_, step = search_from(local, start, Search(seed=(0,), generations=2))

    assert step.best == {**start, "I1": replace(start["I1"], deck=deck, rotated=rotated)}
    assert local.evaluate(step.best).cost == pytest.approx(1)


@pytest.mark.parametrize(("spread", "costs"), [(0.3, [40, 80]), (0, [40, 42])])
def test_a_population_passes_over_near_copies_while_its_spread_is_wide(spread, costs):
    local = LocalSearch(chain(items=3))
    rows = in_a_row(1, 3, 5), in_a_row(9, 7, 5), in_a_row(1, 3, 5.2), in_a_row(1, 5, 9)
    population = Population(local.problem, local.data.stride, [])
    population.select([local.evaluate(row) for row in rows], size=2, spread=spread)
    assert [member.cost for member in population.members] == pytest.approx(costs)
