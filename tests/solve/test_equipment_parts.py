"""The parts of the hybrid engine for equipment, each against the model or a hand-worked case."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest

from tests.solve.test_equipment_hybrid import chain
from tests.strategies import random_module
from topsides_gui import Link, LinkEnd, Placement, Project, Zone
from topsides_gui._model.figures import measure, measure_module
from topsides_gui._model.geometry import Nozzle, link_nozzle
from topsides_gui._model.project import Layout
from topsides_gui._solve.equipment.breeding import Breeder
from topsides_gui._solve.equipment.improving import judged
from topsides_gui._solve.equipment.polishing import overlap_in, polish
from topsides_gui._solve.equipment.population import Population
from topsides_gui._solve.equipment.problem import (
    Tether,
    arrangement_of,
    cost_of,
    placements_from,
    problem_of,
)
from topsides_gui._solve.equipment.site import arrangement_in, holders, poses_of, site_of
from topsides_gui._verify.equipment import verify_equipment


def posed(module, placements, tethers=()):
    problem = problem_of(module, tethers)
    site = site_of(problem)
    return problem, site, poses_of(problem, site, arrangement_of(module, problem, placements))


def in_a_row(*xs):
    return {f"I{number}": Placement(deck=1, x=x, y=1) for number, x in enumerate(xs)}


def cost_of_ties(site, poses):
    """What annealing minimises. A tie between two items is listed under both."""
    item, other = holders(site.ties), site.ties.other
    flat = np.abs(poses.centre[:, item] - poses.centre[:, other]).sum(axis=0)
    climb = poses.deck[other] - poses.deck[item] + site.deck_count - 1
    costs = site.ties.flat_rate * flat + site.ties.rise_cost[np.arange(len(item)), climb]
    return np.where(other < len(poses.turn), costs / 2, costs).sum()


@pytest.mark.parametrize("seed", range(10))
def test_pipes_and_tethers_cost_what_the_model_says_of_pipes_and_links(seed):
    random = Random(seed)
    module, placements = random_module(random, items=8, room=(20, 16))
    module = replace(module, pipes=tuple(p for p in module.pipes if p.source != p.target))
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
            Link(source=here, target=there, from_height=1, to_height=2, **rates),
            Link(source=there, target=here, from_height=0.5, to_height=3, **rates),
        ),
        layout=Layout(
            modules={module.id: "A", "far": "B"},
            equipment={module.id: placements, "far": {"I0": Placement(deck=2, x=3, y=4)}},
        ),
    )
    tethers = [
        Tether(here.item, 1, link_nozzle(project, there, Nozzle(2)), True, **rates),
        Tether(here.item, 3, link_nozzle(project, there, Nozzle(0.5)), False, **rates),
    ]
    problem, site, poses = posed(module, placements, tethers)
    figures = measure(project)
    assert cost_of(problem, arrangement_in(poses)) == pytest.approx(figures.total_cost)
    assert cost_of_ties(site, poses) == pytest.approx(figures.piping.cost)


@pytest.mark.parametrize("seed", range(10))
def test_a_child_breaks_no_rule_but_by_the_overlap_that_shapely_finds(seed):
    module, placements = random_module(Random(seed), items=6, room=(20, 16))
    problem, site, poses = posed(module, placements)
    assert overlap_in(site, poses) == 0
    breeder, rng = Breeder(problem, site), np.random.default_rng(seed)
    for _ in range(15):
        child = breeder.offspring(arrangement_in(poses), breeder.founder(rng).arrangement, rng)
        broken = verify_equipment(module, placements_from(module, child.arrangement))
        assert {each.rule for each in broken} <= {"spacing", "separation", "keep_out"}
        overlap = overlap_in(site, poses_of(problem, site, child.arrangement))
        assert overlap == pytest.approx(sum(each.amount for each in broken), abs=1e-5)


def test_polishing_parts_what_overlaps_and_closes_what_is_open():
    module = chain(items=3, width=2)
    _, site, poses = posed(module, in_a_row(2, 3.5, 9))
    assert polish(site, poses, lambda: False)
    placements = placements_from(module, arrangement_in(poses))
    assert verify_equipment(module, placements) == []
    assert measure_module(module, placements).cost == 40


def test_polishing_moves_nothing_when_no_coordinates_are_valid():
    _, site, poses = posed(chain(items=3, length=5, width=2), in_a_row(1, 2.5, 4))
    assert not polish(site, poses, lambda: False)
    assert poses.centre[0].tolist() == [1, 2.5, 4]


@pytest.mark.parametrize(("spread", "costs"), [(0.3, [40, 80]), (0, [40, 42])])
def test_a_population_passes_over_near_copies_while_its_spread_is_wide(spread, costs):
    module = chain(items=3)
    rows = in_a_row(1, 3, 5), in_a_row(9, 7, 5), in_a_row(1, 3, 5.2), in_a_row(1, 5, 9)
    population = Population(site_of(problem_of(module)), [])
    population.select([judged(*posed(module, row)) for row in rows], size=2, spread=spread)
    assert [member.cost for member in population.members] == pytest.approx(costs)
