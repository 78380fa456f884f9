"""The true optimum of a tiny module, by trying every whole-metre position.

If every half size, margin, gap and nozzle offset is a whole number of metres, so is every
coordinate of some best layout: with the pairs' sides fixed, all constraints are differences, whose
vertices are integral. `max_offset` is no difference, unless one item has all the weight.
"""

from dataclasses import replace
from functools import cache
from itertools import combinations, product
from random import Random

import numpy as np

from tests.strategies import random_module
from topsides_gui import Placement
from topsides_gui._model.figures import measure_module
from topsides_gui._model.geometry import (
    decks_taken,
    extent,
    facing_of,
    item_centre,
    nozzle_point,
    nozzles_of,
    service_depths,
)
from topsides_gui._model.project import OffsetLimit
from topsides_gui._model.queries import matches
from topsides_gui._verify.equipment import verify_equipment


@cache
def tiny_module(seed, version=2):
    """Three items or so, and a valid layout of them."""
    return random_module(Random(seed), items=3, room=(8, 6), step=1, version=version)


def assert_is_optimum(module, cost, rel=1e-6):
    """Where `max_offset` may call for fractions, the optimum lies between two brute forces."""
    low = high = least_cost(module)
    if sum(item.weight > 0 for item in module.equipment) > 1:
        low = least_cost(replace(module, max_offset=OffsetLimit()))
    assert low * (1 - 1e-6) - 1e-9 <= cost <= high * (1 + rel) + 1e-9


@cache
def least_cost(module):
    """Infinite if no layout is valid."""
    items, decks = module.equipment, module.decks
    options = {item.id: _options(module, item) for item in items}
    if not all(options.values()):
        return np.inf

    def table(name, facts):
        """Each item's options run along an axis of their own, so sums cover every combination."""
        item, shape = module.item_by_id[name], [-1 if each == name else 1 for each in options]
        rows = np.array([facts(item, at) for at in options[name]], dtype=float)
        return [column.reshape(shape) for column in rows.T]

    standing = {name: table(name, lambda _, at: (at.deck, facing_of(at))) for name in options}
    cost = decks.cost * np.maximum.reduce(np.broadcast_arrays(*(d for d, _ in standing.values())))
    for pipe in module.pipes:
        (x, y, z), (to_x, to_y, to_z) = (
            table(name, lambda item, at, end=nozzle: nozzle_point(item, at, decks, end))
            for name, nozzle in zip((pipe.source, pipe.target), nozzles_of(pipe), strict=True)
        )
        flat, rise = abs(to_x - x) + abs(to_y - y), to_z - z
        price = pipe.connection * (flat + abs(rise)) + pipe.horizontal * flat
        price += pipe.vertical * rise.clip(min=0)
        cost += price if pipe.min_drop is None else np.where(-rise < pipe.min_drop, np.inf, price)
    for broken in (*_clashes(module, table), *_misaligned(module, table)):
        cost += np.where(broken, np.inf, 0)
    for broken in _overweight(module, table):
        cost += np.where(broken, np.inf, 0)

    if cost.min() < np.inf:
        rows = np.unravel_index(cost.argmin(), cost.shape)
        best = {name: options[name][row] for name, row in zip(options, rows, strict=True)}
        assert not verify_equipment(module, best)
        assert np.isclose(measure_module(module, best).cost, cost.min())
    return cost.min()


@cache
def _valid_alone(module, item):
    decks = module.decks
    return [
        at
        for deck, rotated, reverse in product(range(1, decks.count + 1), *[(False, True)] * 2)
        for x, y in product(range(1, int(decks.length)), range(1, int(decks.width)))
        if _within(
            decks, item, at := Placement(deck=deck, x=x, y=y, rotated=rotated, reversed=reverse)
        )
        and not verify_equipment(module, {item.id: at})
    ]


def _options(module, item):
    """Where the item may stand when it is alone and weighs nothing."""
    item = replace(item, weight=0)
    alone = replace(module, equipment=(item,), pipes=(), banks=(), max_offset=OffsetLimit())
    return _valid_alone(alone, item)


def _within(decks, item, at):
    length, width = extent(item, at.rotated)
    inside = abs(2 * at.x - decks.length) <= decks.length - length
    return inside and abs(2 * at.y - decks.width) <= decks.width - width


def _clashes(module, table):
    def bounds(item, at):
        length, width = extent(item, at.rotated)
        return at.x - length / 2, at.y - width / 2, at.x + length / 2, at.y + width / 2

    def levels(item, at):
        return at.deck, decks_taken(item, at.deck, module.decks).stop

    def service(item, at):
        return service_depths(item, facing_of(at))

    for one, other in combinations(module.equipment, 2):
        distances = [
            rule.distance
            for rule in module.separations
            for first, second in (rule.between, rule.between[::-1])
            if matches(one, first) and matches(other, second)
        ]
        (deck, top), (its_deck, its_top) = table(one.id, levels), table(other.id, levels)
        clash = (deck < its_top) & (its_deck < top)
        for behind, ahead in ((one.id, other.id), (other.id, one.id)):
            for axis, spacing in enumerate((module.spacing.x, module.spacing.y)):
                space = table(ahead, bounds)[axis] - table(behind, bounds)[axis + 2]
                needed = np.maximum(table(ahead, service)[axis], table(behind, service)[axis + 2])
                clash = clash & (space < np.maximum(needed, max([spacing, *distances])))
        yield clash


def _misaligned(module, table):
    def line(_, at):
        return at.deck, facing_of(at), at.y if at.rotated else at.x

    for first, *others in module.banks:
        for other in others:
            yield from map(np.not_equal, table(first, line), table(other, line))


def _overweight(module, table):
    decks, total = module.decks, sum(item.weight for item in module.equipment)

    def summed(fact):
        return sum(
            item.weight * table(item.id, lambda item, at: [fact(item, at)])[0]
            for item in module.equipment
        )

    for deck in range(1, decks.count + 1 if decks.max_load is not None else 0):
        yield summed(lambda _, at, deck=deck: at.deck == deck) > decks.max_load
    limits = module.max_offset.x, module.max_offset.y, module.max_vcg
    for axis, (limit, middle) in enumerate(
        zip(limits, (decks.length / 2, decks.width / 2, 0), strict=True)
    ):
        if limit is not None and total:
            centre = summed(lambda item, at, axis=axis: item_centre(item, at, decks)[axis]) / total
            yield abs(centre - middle) > limit + 1e-9
