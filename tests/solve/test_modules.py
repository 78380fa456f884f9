"""Stage 1's engines, against brute force."""

from dataclasses import replace
from itertools import combinations, count, permutations
from random import Random

import numpy as np
import pytest

from tests.solve.plants import with_plan_rules
from tests.strategies import random_plant
from topsides_gui import (
    Bounds,
    Closeness,
    Landmark,
    Layout,
    Module,
    PaperSettings,
    Project,
    Separation,
    Zone,
)
from topsides_gui._model.queries import suits
from topsides_gui._solve.modules import hybrid, paper
from topsides_gui._solve.modules.annealing import annealed, start_anneal
from topsides_gui._solve.modules.annealing_kernels import sweep
from topsides_gui._solve.modules.archive import Individual
from topsides_gui._solve.modules.balancing import rebalanced
from topsides_gui._solve.modules.constraints import evaluate
from topsides_gui._solve.modules.cooling import Cooling
from topsides_gui._solve.modules.crossover import crossed
from topsides_gui._solve.modules.problem import ZoneProblem
from topsides_gui._solve.modules.tabu import start_search
from topsides_gui._solve.modules.tabu_kernels import Records, SoftRanges, advance
from topsides_gui._solve.search import Search
from topsides_gui._verify.front import judge_assignment

both_engines = pytest.mark.parametrize("engine", [hybrid, paper], ids=["hybrid", "paper"])


def last_step(engine, project, with_tcg=False, **how):
    generations = 4 if engine is hybrid else 40
    search = Search(seed=(0,), generations=generations, paper=PaperSettings(population=60))
    *_, step = engine.search_zones(project, with_tcg, replace(search, **how))
    return step


def two_rows(weights, bays, seed=0, **rules):
    rng = Random(seed)
    modules = tuple(Module(id=f"M{row}", weight=weight) for row, weight in enumerate(weights))
    return Project(
        zones=tuple(
            Zone(id=f"{side}{bay}", x=20 * bay, y=y, length=16, width=12)
            for bay in range(1, bays + 1)
            for side, y in (("P", 10), ("S", -10))
        ),
        modules=modules,
        closeness=tuple(
            Closeness(one.id, other.id, rng.randint(0, 8))
            for one, other in combinations(modules, 2)
        ),
        **rules,
    )


def with_all_rules(seed):
    return replace(random_plant(Random(seed), modules=5, equipped=0), layout=Layout())


def with_landmarks(seed):
    case = two_rows([900, 700, 400, 300, 130], 3, seed)
    zones = Random(seed).sample(list(case.zone_by_id), 5)
    layout = Layout(modules=dict(zip(case.module_by_id, zones, strict=True)))
    return replace(with_plan_rules(Random(seed), replace(case, layout=layout)), layout=Layout())


def figures(project, assignment):
    point = judge_assignment(project, assignment)
    assert not point.violations
    return round(point.cost, 6), round(point.tcg, 9)


def true_front(project):
    points = set()
    for zones in permutations(project.zones, len(project.modules)):
        pairs = list(zip(project.modules, zones, strict=True))
        if all(suits(each, zone) and each.locked_to in (None, zone.id) for each, zone in pairs):
            assignment = {module.id: zone.id for module, zone in pairs}
            if not judge_assignment(project, assignment).violations:
                points.add(figures(project, assignment))
    return sorted(
        point
        for point in points
        if not any(
            other != point and other[0] <= point[0] and other[1] <= point[1] for other in points
        )
    )


@pytest.mark.parametrize(
    "project",
    [
        two_rows([900, 700, 400, 300, 130], 3),
        *map(with_all_rules, range(10)),
        *map(with_landmarks, range(8)),
    ],
    ids=count(),
)
def test_both_engines_find_the_true_optimum_and_the_whole_front(project):
    front = true_front(project)
    for engine in (hybrid, paper):
        assert figures(project, last_step(engine, project).best)[0] == front[0][0]
        step = last_step(engine, project, with_tcg=True)
        assert [figures(project, each) for each in step.front] == front
        assert step.best is step.front[0]


@both_engines
def test_locks_hold_in_whatever_order_they_are_listed(engine):
    case = two_rows([500, 400, 300, 200], 3)
    locks = {"M0": "S3", "M2": "P1"}
    modules = [replace(each, locked_to=locks.get(each.id)) for each in case.modules]
    cheapest = true_front(replace(case, modules=tuple(modules)))[0][0]
    for order in permutations(modules):
        project = replace(case, modules=order)
        best = last_step(engine, project, generations=1).best
        assert locks.items() <= best.items()
        assert figures(project, best)[0] == cheapest


@both_engines
@pytest.mark.parametrize("free", [0, 1])
def test_a_case_that_leaves_no_choice_ends_at_once(engine, free):
    case = two_rows([1, 2], 1)
    first, second = case.modules
    modules = replace(first, locked_to="S1"), second if free else replace(second, locked_to="P1")
    step = last_step(engine, replace(case, modules=modules), with_tcg=True, generations=10**9)
    assert step.front == (step.best,) == ({"M0": "S1", "M1": "P1"},)


@both_engines
def test_with_nothing_valid_the_least_broken_is_offered(engine):
    """No split of 7, 4 and 1 t is better than 7 against 5, a TCG of 10 m × 2 / 12."""
    project = two_rows([7, 4, 1], 3, max_tcg=1)
    step = last_step(engine, project, with_tcg=True)
    (broken,) = judge_assignment(project, step.best).violations
    assert (broken.rule, broken.amount, step.front) == ("max_tcg", pytest.approx(2 / 3), ())


@both_engines
def test_a_separation_exactly_at_its_limit_is_allowed(engine):
    """Two bays apart, the gap between zones is 24 m."""
    case = replace(two_rows([0, 0], 4), closeness=(Closeness("M0", "M1", 1),))
    for distance, cost in ((24, 40), (24.01, 60)):
        project = replace(case, separations=(Separation(between=("M0", "M1"), distance=distance),))
        assert figures(project, last_step(engine, project).best)[0] == cost


@both_engines
def test_a_landmark_draws_repels_and_holds_a_module_up_to_the_limit(engine):
    """The gaps between the quarters and the four bays are 7, 27, 47 and 67 m."""
    quarters = Landmark(id="LQ", x=0, y=0, length=10, width=30)
    case = replace(two_rows([0], 4), landmarks=(quarters,))
    turret = replace(quarters, id="TURRET", x=100)
    for towards, rule, bay in (
        ("LQ", {"distance": 27}, "2"),
        ("LQ", {"distance": 27.01}, "3"),
        ("TURRET", {"within": 47}, "3"),
        ("TURRET", {"within": 46.99}, "2"),
    ):
        project = replace(
            case,
            landmarks=(quarters, turret),
            closeness=(Closeness(towards, "M0", 1),),
            separations=(Separation(between=("M0", "LQ"), **rule),),
        )
        assert last_step(engine, project).best["M0"][1] == bay


def test_a_narrow_lcg_window_and_a_tight_cap_are_met_together():
    rng = Random(1)
    weights = [rng.randint(40_000, 300_000) / 100 for _ in range(24)]
    project = two_rows(weights, 13, max_tcg=0.02, lcg=Bounds(min=120, max=120.02))
    assert not judge_assignment(project, last_step(hybrid, project).best).violations


@both_engines
def test_limits_on_the_centre_of_gravity_hold_when_nothing_has_weight(engine):
    project = two_rows([0, 0], 2, max_tcg=0, lcg=Bounds(min=500))
    problem = ZoneProblem.of(project)
    assert not Individual.of(problem, problem.genes(last_step(engine, project).best)).violation


def test_a_long_chain_of_allowed_zones_is_threaded():
    """Each module may take its own zone or the one before, so only one assignment is valid."""
    case = two_rows([0] * 30, 15)
    zones = Random(0).sample([zone.id for zone in case.zones], 30)
    modules = tuple(
        replace(module, allowed_zones=tuple(zones[max(0, row - 1) : row + 1]))
        for row, module in enumerate(case.modules)
    )
    best = last_step(hybrid, replace(case, modules=modules), generations=1).best
    assert list(best.values()) == zones


def test_a_cap_of_zero_is_met_with_awkward_weights():
    rng = Random(0)
    weights = [rng.randint(40_000, 300_000) / 100 for _ in range(19)]
    project = two_rows([*weights, abs(sum(weights[:10]) - sum(weights[10:]))], 10, max_tcg=0)
    assert not judge_assignment(project, last_step(hybrid, project).best).violations


def test_rebalancing_comes_nearer_to_the_centre_line_than_any_single_swap():
    rng = np.random.default_rng(0)
    data = ZoneProblem.of(two_rows(rng.uniform(400, 3000, 20).tolist(), 10)).data
    genes = np.arange(20)

    def tcg(genes):
        values = np.zeros(1)
        evaluate(data, genes, values)
        return abs(values[0])

    def after_swap(pair):
        swapped = genes.copy()
        swapped[list(pair)] = pair[::-1]
        return tcg(swapped)

    balanced = rebalanced(data, start_search(data, genes), SoftRanges(*np.zeros((3, 1))), rng)
    assert sorted(balanced) == list(genes)
    assert tcg(balanced) < min(map(after_swap, combinations(genes, 2))) / 10


@pytest.mark.parametrize("case", [with_all_rules, with_landmarks])
@pytest.mark.parametrize("seed", range(4))
def test_an_anneal_keeps_its_tables_true_and_breaks_no_more_rules(case, seed):
    problem, rng = ZoneProblem.of(case(seed)), np.random.default_rng(seed)
    data, genes = problem.data, rng.permutation(len(problem.zone_ids))
    free = SoftRanges(data.sums.low, data.sums.high, np.zeros_like(data.sums.low))
    state, values = start_anneal(data, problem.centres, genes, 0.5, rng), free.low.copy()
    seen, temperature = set(), 1.0
    for first_draw in rng.integers(1000, size=(50, 1)):
        _, before = evaluate(data, state.genes, values)
        temperature = sweep(data, state, free, temperature, np.array([3.0]), first_draw)
        assert int(evaluate(data, state.genes, values)[1]) <= before + 1e-9
        seen.add(tuple(state.genes))
    assert len(seen) > 1
    fresh = start_anneal(data, problem.centres, state.genes, 0.5, rng)
    assert state.lines.cost == pytest.approx(fresh.lines.cost, abs=1e-6)
    assert state.values == pytest.approx(values, abs=1e-6)


@pytest.mark.parametrize("scale", [1e-4, 1, 1e5])
@pytest.mark.parametrize("weights", [(1.0, 1.0), (1.0, 0.0)])
def test_an_anneal_alone_puts_a_chain_of_modules_in_order_at_any_scale(scale, weights):
    count, rng = 8, np.random.default_rng(0)
    problem = ZoneProblem.of(
        Project(
            zones=tuple(Zone(id=f"Z{n}", x=n, y=0, length=1, width=1) for n in range(count)),
            modules=tuple(Module(id=f"M{n}") for n in range(count)),
            closeness=tuple(Closeness(f"M{n - 1}", f"M{n}", scale) for n in range(1, count)),
        )
    )
    ranges = SoftRanges(problem.data.sums.low, problem.data.sums.high, np.ones(1))
    cooling = Cooling(20, 1.0, weights)
    ends = [
        annealed(problem, rng.permutation(count), ranges, cooling, rng, lambda: False)
        for _ in range(9)
    ]
    costs = [Individual.of(problem, genes).cost for genes in ends]
    assert np.median(costs) == pytest.approx(scale * (count - 1))


@pytest.mark.parametrize("seed", range(4))
def test_the_updated_table_of_swaps_stays_true(seed):
    rng = np.random.default_rng(seed)
    case = two_rows([1] * 7, 5, seed)
    apart = [Separation(between=pair[:2], distance=30) for pair in case.closeness[seed::3]]
    apart += [Separation(between=pair[:2], within=45) for pair in case.closeness[seed::4]]
    modules = (replace(case.modules[0], locked_to="P3"), *case.modules[1:])
    data = ZoneProblem.of(replace(case, modules=modules, separations=tuple(apart))).data
    state = start_search(data, rng.permutation(9))
    no_records = Records(np.zeros(0), np.zeros(0), np.zeros((0, 9), dtype=np.int64))
    advance(
        data,
        state,
        SoftRanges(data.sums.low, data.sums.high, np.ones(1)),
        no_records,
        0,
        rng.integers(2, 20, 200),
    )

    def price(genes):
        cost, violation = evaluate(data, genes, np.zeros(1))
        return cost + data.penalty * violation

    for earlier, later in combinations(range(9), 2):
        if earlier < data.modules:
            swapped = state.genes.copy()
            swapped[[earlier, later]] = swapped[[later, earlier]]
            change = price(swapped) - price(state.genes)
            assert state.change[later, earlier] == pytest.approx(change, abs=1e-6)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("case", [with_all_rules, with_landmarks])
def test_a_chromosome_is_scored_as_the_model_measures_and_verifies_it(case, seed):
    project, rng = case(seed), np.random.default_rng(seed)
    problem = ZoneProblem.of(project)
    for _ in range(30):
        individual = Individual.of(problem, rng.permutation(len(problem.zone_ids)))
        point = judge_assignment(project, individual.assignment)
        assert (individual.cost, individual.tcg) == pytest.approx((point.cost, point.tcg))
        assert bool(individual.violation) == bool(point.violations)


def test_a_child_is_a_permutation_that_keeps_what_its_parents_share():
    rng = np.random.default_rng(0)
    first, second = rng.permuted(np.tile(np.arange(6), (2, 200, 1)), axis=2)
    marked = rng.random(first.shape) < 0.5
    children = crossed(first, second, marked, rng)
    kept = marked | (first == second)
    assert (np.sort(children) == np.arange(6)).all()
    assert (children[kept] == first[kept]).all()


def test_a_rank_is_one_more_than_the_number_that_dominate():
    costs, tcgs = np.array([(1, 5), (2, 2), (2, 2), (2, 5), (3, 1), (4, 6), (4, 2)], dtype=float).T
    assert paper.ranks(costs, tcgs).tolist() == [1, 1, 1, 4, 1, 7, 4]


def test_without_crossover_or_mutation_the_papers_engine_keeps_its_first_best():
    project = two_rows([0] * 12, 6)

    def cost(generations, rate):
        settings = PaperSettings(population=20, crossover_rate=rate, mutation_rate=rate)
        step = last_step(paper, project, generations=generations, paper=settings)
        return figures(project, step.best)[0]

    assert cost(1, 0) == cost(30, 0) > cost(30, 0.8)


@both_engines
def test_the_same_seed_takes_the_same_course(engine):
    project = two_rows(range(100, 2500, 100), 13)
    first, again, other = (
        last_step(engine, project, with_tcg=True, threads=2, generations=2, seed=(seed,))
        for seed in (1, 1, 2)
    )
    assert first == again
    assert first.population != other.population


@both_engines
def test_with_no_limit_a_search_ends_by_itself(engine):
    project = with_all_rules(0)
    step = last_step(engine, project, generations=None, paper=PaperSettings(population=10))
    assert figures(project, step.best)[0] == true_front(project)[0][0]


@both_engines
def test_a_search_halted_from_the_start_still_places_every_module(engine):
    project = two_rows([1] * 90, 50)
    step = last_step(engine, project, with_tcg=True, generations=None, cancelled=lambda: True)
    assert step.generation == 1
    assert not judge_assignment(project, step.best).violations
