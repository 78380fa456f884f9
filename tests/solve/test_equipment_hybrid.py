"""The hybrid engine for equipment, on modules whose best layout is known."""

import math
import time
from dataclasses import replace
from itertools import count, pairwise, permutations
from random import Random

import pytest

from tests.benchmarks.synthetic import engineered_module
from tests.solve.whole_metres import assert_is_optimum, tiny_module
from tests.strategies import random_module
from topsides_gui import Clearance, Decks, Item, KeepOut, Module, Pipe, Placement
from topsides_gui._model.figures import measure_module
from topsides_gui._model.geometry import Nozzle, Point
from topsides_gui._solve.equipment import exact, hybrid, paper
from topsides_gui._solve.equipment.problem import FixedEndLink
from topsides_gui._solve.search import Search
from topsides_gui._verify.equipment import verify_equipment


def chain(items=3, size=2.0, rate=10.0, **decks):
    """Squares piped one to the next. At best each pipe is one `size` long."""
    ids = [f"I{number}" for number in range(items)]
    return Module(
        id="M",
        decks=Decks(**{"count": 1, "height": 5, "length": 5 * size, "width": 5 * size, **decks}),
        equipment=tuple(Item(id=each, length=size, width=size) for each in ids),
        pipes=tuple(
            Pipe(source=one, target=other, connection=rate) for one, other in pairwise(ids)
        ),
    )


def steps_of(module, start=None, links=(), **search):
    search = Search(**{"seed": (1,), "generations": 3, **search})
    return list(hybrid.search_equipment(module, start or {}, search, links))


def solved(module, start=None, links=(), **search):
    best = steps_of(module, start, links, **search)[-1].best
    assert best.keys() == module.item_by_id.keys()
    assert verify_equipment(module, best) == []
    return best


def cost(module, placements):
    return measure_module(module, placements).cost


@pytest.mark.parametrize("seed", range(12))
def test_a_tiny_module_with_any_rules_reaches_the_optimum_of_brute_force(seed):
    module, _ = tiny_module(seed)
    assert_is_optimum(module, cost(module, solved(module)))


def test_a_completely_full_row_reaches_the_best_of_all_its_orders():
    random = Random(4)
    lengths = {f"I{number}": random.randint(2, 9) for number in range(7)}
    rates = {(a, b): random.randint(0, 9) for a in lengths for b in lengths if a < b}
    module = Module(
        id="M",
        decks=Decks(count=1, height=5, length=sum(lengths.values()), width=1),
        equipment=tuple(Item(id=each, length=size, width=1) for each, size in lengths.items()),
        pipes=tuple(Pipe(source=a, target=b, connection=rate) for (a, b), rate in rates.items()),
    )

    def cost_in(order):
        x = {
            each: sum(map(lengths.get, order[:place])) + lengths[each] / 2
            for place, each in enumerate(order)
        }
        return sum(rate * abs(x[a] - x[b]) for (a, b), rate in rates.items())

    assert cost(module, solved(module)) == pytest.approx(min(map(cost_in, permutations(lengths))))


def test_a_deck_that_only_a_pinwheel_fills_is_filled():
    blades = [Item(id=f"B{number}", length=3, width=2) for number in range(4)]
    module = replace(
        chain(items=0, length=5, width=5), equipment=(*blades, Item(id="hub", length=1, width=1))
    )
    hub = solved(module)["hub"]
    assert (hub.x, hub.y) == (2.5, 2.5)


@pytest.mark.parametrize(("deck_cost", "decks_used"), [(5, 2), (15, 1)])
def test_a_second_deck_is_used_only_if_it_saves_more_than_it_costs(deck_cost, decks_used):
    """Side by side the pipe costs 20, and stacked 10."""
    module = chain(items=2, count=3, height=1, cost=deck_cost)
    assert max(at.deck for at in solved(module).values()) == decks_used


def test_a_link_draws_its_item_to_the_nearest_corner_and_deck():
    module = chain(items=1, count=3)
    link = FixedEndLink(
        "I0", Nozzle(1.0), Point(40, -30, 6), True, connection=1, horizontal=0, vertical=0
    )
    assert solved(module, links=[link]) == {"I0": Placement(deck=2, x=9, y=1)}


@pytest.mark.parametrize(("outgoing", "deck"), [(True, 3), (False, 1)])
def test_a_link_is_laid_so_as_to_run_downhill(outgoing, deck):
    far_end = Point(0, 0, 10 if outgoing else 0)
    link = FixedEndLink(
        "I0", Nozzle(0.0), far_end, outgoing, connection=0, horizontal=0, vertical=1
    )
    assert solved(chain(items=1, count=3), links=[link])["I0"].deck == deck


@pytest.mark.parametrize("seed", range(6))
def test_the_first_generation_is_valid_whatever_the_rules(seed):
    module, _ = random_module(Random(seed), items=20, room=(24, 18))
    solved(module, generations=1)


@pytest.mark.parametrize("seed", range(3))
def test_a_module_with_a_walkway_stairs_banks_gravity_and_weight_limits_is_solved(seed):
    solved(engineered_module(24, seed, fill=0.4), generations=1)


@pytest.mark.parametrize(
    "rules",
    [
        {
            "pipes": (
                Pipe(source="I0", target="I1", min_drop=1),
                Pipe(source="I1", target="I0", min_drop=1),
            )
        },
        {"pipes": (Pipe(source="I0", target="I1", min_drop=1),), "banks": (("I0", "I1"),)},
        {"max_vcg": 0.5},
        {"banks": (("I1", "I2"),)},
    ],
    ids=["a loop of falls", "a fall within a bank", "too high", "a bank with no common deck"],
)
@pytest.mark.parametrize("engine", [hybrid, paper, exact])
def test_rules_that_contradict_each_other_end_with_a_broken_layout(engine, rules):
    module = chain(items=3, count=3)
    items = zip(module.equipment, (None, (1, 2), (3,)), strict=True)
    items = tuple(replace(item, weight=1, allowed_decks=decks) for item, decks in items)
    module = replace(module, equipment=items, **rules)
    *_, step = engine.search_equipment(module, {}, Search(seed=(0,), generations=1))

    assert step.best.keys() == module.item_by_id.keys()
    assert verify_equipment(module, step.best)
    assert step.lower_bound == (math.inf if engine is exact else None)


@pytest.mark.parametrize("threads", [1, 3])
def test_the_same_seed_generations_and_threads_give_the_same_layout(threads):
    module = chain(items=12, count=2)  # it has countless best layouts
    first, again, other = (solved(module, seed=(seed,), threads=threads) for seed in (1, 1, 2))
    assert first == again != other


def test_the_search_makes_just_the_generations_asked_for():
    assert steps_of(chain(), generations=7)[-1].generation == 7


def test_with_no_limit_the_search_ends_by_itself_at_the_optimum():
    module = chain(items=4)
    assert cost(module, solved(module, generations=None)) == 60


def test_a_deadline_is_used_up_even_after_converging():
    deadline = time.monotonic() + 0.5
    steps_of(chain(items=2), generations=None, deadline=deadline)
    assert time.monotonic() >= deadline


def test_a_start_that_cannot_be_bettered_comes_back_as_it_was():
    start = {f"I{number}": Placement(deck=1, x=1.25 + 2 * number, y=7.5) for number in range(3)}
    assert solved(chain(), start) == start


def test_a_valid_start_is_kept_however_soon_the_search_is_stopped():
    module, start = random_module(Random(3), items=12, room=(20, 16))
    for looks in (0, 3, 10, 40):
        asked = count()
        best = solved(module, start, generations=None, cancelled=lambda: next(asked) >= looks)  # noqa: B023
        assert cost(module, best) <= cost(module, start)


def test_a_partial_start_that_breaks_every_rule_is_mended():
    solved(chain(), {"I1": Placement(deck=9, x=-50, y=900, rotated=True)})


def test_an_impossible_module_ends_with_its_least_broken_layout():
    module = chain(items=2, length=3.5, width=2)
    [violation] = verify_equipment(module, steps_of(module, generations=None)[-1].best)
    assert violation.amount == pytest.approx(0.5, abs=0.01)


def test_a_module_with_every_item_locked_is_laid_out_as_locked():
    locks = {"I0": Placement(deck=1, x=1 / 3 + 1, y=1), "I1": Placement(deck=1, x=8, y=8)}
    module = chain(items=2)
    items = tuple(replace(item, locked_at=locks[item.id]) for item in module.equipment)
    assert solved(replace(module, equipment=items), generations=None) == locks


@pytest.mark.parametrize(
    "module",
    [chain(items=1), chain(items=9, rate=0), replace(chain(items=25), pipes=())],
    ids=["one item", "free pipes", "a full deck with no pipes"],
)
def test_a_module_that_costs_nothing_still_gets_a_valid_layout(module):
    assert cost(module, solved(module)) == 0


@pytest.mark.parametrize(
    ("size", "rate", "deck"),
    [(1e-3, 1e-9, 5e-3), (1e-3, 1e15, 5e-3), (1e5, 1e15, 1e6), (1e5, 1e-9, 1e6), (0.5, 1, 1e6)],
)
def test_the_optimum_is_reached_at_any_scale(size, rate, deck):
    module = chain(items=5, size=size, rate=rate, length=deck, width=deck)
    assert cost(module, solved(module)) == pytest.approx(4 * size * rate, rel=1e-3, abs=0)


def test_a_cheap_pipe_is_still_shortened_beside_one_a_million_times_dearer():
    module = chain(items=6, rate=1)
    module = replace(module, pipes=(replace(module.pipes[0], connection=1e6), *module.pipes[1:]))
    assert cost(module, solved(module)) == pytest.approx(2e6 + 8, abs=1e-3)


def test_coordinates_are_tidy():
    route = KeepOut(id="route", x=5, y=2.3, length=10, width=1.2)
    module = replace(
        chain(items=6, size=1.1, length=10, width=4.5),
        edge_margin=Clearance(x=0.1, y=0.1),
        spacing=Clearance(x=0.7, y=0.7),
        keep_out=(route,),
    )
    for at in solved(module).values():
        for value in (at.x, at.y):
            assert type(value) is float
            assert value == round(value, 2)
            assert math.copysign(1, value) == 1
