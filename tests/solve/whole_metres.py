"""The true optimum of a tiny module, by trying every whole-metre position.

If every half size, margin and gap is a whole number of metres, so is every coordinate of some best
layout: with the pairs' sides fixed, all constraints are differences, whose vertices are integral.
"""

from dataclasses import replace
from itertools import combinations, product
from random import Random

import numpy as np

from tests.strategies import random_module
from topsides_gui import Placement
from topsides_gui._model.figures import measure_module
from topsides_gui._model.geometry import decks_taken, extent, nozzle_height
from topsides_gui._model.queries import matches
from topsides_gui._verify.equipment import verify_equipment


def tiny_module(seed):
    """Three items or so, and a valid layout of them."""
    return random_module(Random(seed), items=3, room=(7, 6), step=1)


def least_cost(module):
    """Infinite if no layout is valid."""
    items, decks = module.equipment, module.decks
    options = [_options(module, item) for item in items]
    if not all(options):
        return np.inf
    # Each item's options run along an axis of their own, so sums cover every combination.
    tables = {}
    for axis, (item, spots) in enumerate(zip(items, options, strict=True)):
        rows = [
            (at.x, at.y, *extent(item, at.rotated), at.deck, decks_taken(item, at.deck, decks).stop)
            for at in spots
        ]
        shape = [-1 if each == axis else 1 for each in range(len(items))]
        tables[item.id] = [column.reshape(shape) for column in np.array(rows).T]

    highest = np.max(np.broadcast_arrays(*(table[4] for table in tables.values())), axis=0)
    cost = decks.cost * highest.astype(float)
    for pipe in module.pipes:
        (x, y, *_, deck, _), (to_x, to_y, *_, to_deck, _) = tables[pipe.source], tables[pipe.target]
        flat = abs(to_x - x) + abs(to_y - y)
        rise = (to_deck - deck) * decks.height
        rise = rise + nozzle_height(module.item_by_id[pipe.target], pipe.to_height)
        rise = rise - nozzle_height(module.item_by_id[pipe.source], pipe.from_height)
        cost += pipe.connection * (flat + abs(rise)) + pipe.horizontal * flat
        cost += pipe.vertical * rise.clip(min=0)
    for one, other in combinations(items, 2):
        cost = np.where(_clash(module, one, other, tables), np.inf, cost)

    if cost.min() < np.inf:
        rows = np.unravel_index(cost.argmin(), cost.shape)
        best = {item.id: spots[row] for item, spots, row in zip(items, options, rows, strict=True)}
        assert not verify_equipment(module, best)
        assert np.isclose(measure_module(module, best).cost, cost.min())
    return cost.min()


def _options(module, item):
    """Where the item may stand when it is alone."""
    decks, alone = module.decks, replace(module, equipment=(item,))
    return [
        at
        for deck, rotated in product(range(1, decks.count + 1), (False, True))
        for x, y in product(range(1, int(decks.length)), range(1, int(decks.width)))
        if _within(decks, item, at := Placement(deck=deck, x=x, y=y, rotated=rotated))
        and not verify_equipment(alone, {item.id: at})
    ]


def _within(decks, item, at):
    length, width = extent(item, at.rotated)
    inside = abs(2 * at.x - decks.length) <= decks.length - length
    return inside and abs(2 * at.y - decks.width) <= decks.width - width


def _clash(module, one, other, tables):
    x, y, length, width, deck, top = tables[one.id]
    its_x, its_y, its_length, its_width, its_deck, its_top = tables[other.id]
    distances = [
        rule.distance
        for rule in module.separations
        for first, second in (rule.between, rule.between[::-1])
        if matches(one, first) and matches(other, second)
    ]
    near_x = abs(x - its_x) < (length + its_length) / 2 + max([module.spacing.x, *distances])
    near_y = abs(y - its_y) < (width + its_width) / 2 + max([module.spacing.y, *distances])
    return near_x & near_y & (deck < its_top) & (its_deck < top)
