"""Makes children: at random, from one parent, or by crossing two."""

import heapq
import math

import numpy as np

from topsides_gui._solve.equipment.improving import MELTING_HEAT, Child, Phase
from topsides_gui._solve.equipment.problem import (
    Arrangement,
    Floats,
    Ints,
    Problem,
    cost_of,
    nearest_allowed,
)
from topsides_gui._solve.equipment.site import Site

_MIRRORS = np.array([(1, 1), (-1, 1), (1, -1), (-1, -1)])
_WARM = (0.1, 0.25)
_HOT = (0.2, 0.45)
_SETTLE = 0.1
_SETTLE_SHARE = 0.3
_GROUP = (5, 20)
_SHARES = [3, 1, 2, 2, 2]


class Breeder:
    def __init__(self, problem: Problem, site: Site) -> None:
        self._problem, self._site = problem, site
        self._items = np.arange(len(site.half))
        self._movers = np.flatnonzero(site.free).astype(np.uint32)
        self._middle = (site.low + site.high)[self._movers[0], 0] / 2
        self._fewest_decks = _fewest_decks(problem)
        first, others = site.ties.first.tolist(), site.ties.other.tolist()
        self._neighbours = [others[first[item] : first[item + 1]] for item in self._items]

    def founder(self, rng: np.random.Generator, every_deck: bool = False) -> Child:
        site, items = self._site, self._items
        decks = site.deck_count
        if self._problem.deck_cost and not every_deck:
            decks = min(decks, self._fewest_decks + int(rng.geometric(0.4)) - 1)
        turn = rng.integers(2, size=len(items))
        deck = rng.integers(decks, size=len(items))
        # On a vast deck, scattered items would gather in clumps that never meet.
        reach = site.stride * math.sqrt(len(items))
        low = np.maximum(site.low[items, turn], self._middle - reach)
        high = np.minimum(site.high[items, turn], self._middle + reach)
        centre = low + rng.random(low.shape) * (high - low)
        return self._child(Arrangement(deck, turn, centre), decks, self._whole(MELTING_HEAT))

    def offspring(self, parent: Arrangement, mate: Arrangement, rng: np.random.Generator) -> Child:
        ways = (self._cross, self._reheat, self._melt_group, self._melt_region, self._shift_group)
        way = rng.choice(len(ways), p=np.divide(_SHARES, sum(_SHARES)))
        arrangement, phases = ways[way](parent, mate, rng)
        decks = self._site.deck_count
        if self._problem.deck_cost:
            wanted = parent.deck.max() + 1 + rng.choice([-1, 0, 1], p=[0.15, 0.7, 0.15])
            decks = int(np.clip(wanted, self._fewest_decks, decks))
        child = self._child(arrangement, decks, phases)
        return child

    def _cross(self, parent, mate, rng):
        """A piped group stands as it does in the mate, mirrored to suit the parent best."""
        group = self._piped_group(rng, round(len(self._movers) * rng.uniform(0.15, 0.5)))
        options = []
        for mirror in _MIRRORS:
            centre = self._middle + mirror * (mate.centre - self._middle)
            options.append(_grafted(parent, mate._replace(centre=centre), group))
        best = min(options, key=lambda option: self._misfit(option, parent, group))
        return best, self._whole(_between(rng, *_WARM))

    def _misfit(self, option, parent, group):
        return (
            cost_of(self._problem, option)
            + 0.3 * self._site.force * np.abs(option.centre - parent.centre).sum()
        )

    def _reheat(self, parent, mate, rng):
        return parent, self._whole(_between(rng, *_WARM) * 1.3)

    def _melt_group(self, parent, mate, rng):
        return parent, self._local(self._piped_group(rng, round(_between(rng, *_GROUP))), rng)

    def _melt_region(self, parent, mate, rng):
        around = rng.choice(self._movers)
        scales = rng.exponential(size=3)
        away = np.abs(parent.centre - parent.centre[around]) @ scales[:2]
        away += np.abs(parent.deck - parent.deck[around]) * self._site.stride * scales[2]
        nearest = self._movers[np.argsort(away[self._movers], kind="stable")]
        return parent, self._local(nearest[: round(_between(rng, *_GROUP))], rng)

    def _shift_group(self, parent, mate, rng):
        group = self._piped_group(rng, round(len(self._movers) * rng.uniform(0.1, 1.0)))
        deck, turn, centre = parent
        pivot = centre[group].mean(axis=0)
        offset = (centre - pivot) * _MIRRORS[rng.integers(4)]
        if rng.random() < 0.3:
            offset, turn = offset[:, ::-1], 1 - turn
        if rng.random() < 0.3:
            deck = deck + rng.choice([-1, 1])
        shifted = _grafted(parent, Arrangement(deck, turn, pivot + offset), group)
        return shifted, self._whole(_between(rng, *_WARM))

    def _whole(self, heat: float) -> tuple[Phase, ...]:
        return (Phase(self._movers, heat, 1.0),)

    def _local(self, group: Ints, rng: np.random.Generator) -> tuple[Phase, ...]:
        melting = Phase(group.astype(np.uint32), _between(rng, *_HOT), 1 - _SETTLE_SHARE)
        return melting, Phase(self._movers, _SETTLE, _SETTLE_SHARE)

    def _piped_group(self, rng: np.random.Generator, size: int) -> Ints:
        """Free items that hang together, grown from any one. It jumps where the pipes run out."""
        size = min(max(size, 1), len(self._movers))
        free, order = self._site.free.tolist(), rng.random(len(self._items)).tolist()
        starts = rng.permutation(self._movers).tolist()
        group: list[int] = []
        frontier: list[tuple[float, int]] = []
        while len(group) < size:
            if not frontier:
                start = next(item for item in starts if free[item])
                frontier, free[start] = [(0.0, start)], False
            depth, item = heapq.heappop(frontier)
            group.append(item)
            for other in self._neighbours[item]:
                if free[other]:
                    free[other] = False
                    heapq.heappush(frontier, (depth + order[other] ** 2, other))
        return np.array(group)

    def _child(self, wish: Arrangement, decks: int, phases: tuple[Phase, ...]) -> Child:
        return Child(nearest_allowed(self._problem, wish, decks), decks, phases)


def _grafted(stock: Arrangement, donor: Arrangement, group: Ints) -> Arrangement:
    graft = Arrangement._make(array.copy() for array in stock)
    for mine, theirs in zip(graft, donor, strict=True):
        mine[group] = theirs[group]
    return graft


def _between(rng: np.random.Generator, least: float, most: float) -> float:
    return math.exp(rng.uniform(math.log(least), math.log(most)))


def _fewest_decks(problem: Problem) -> int:
    """No valid layout stands on fewer."""
    items = problem.items
    by_rule = items.open_decks.argmax(axis=1).max() + 1
    spacing = items.gap.min(axis=(0, 1))
    first, last = (
        (items.low - items.half).min(axis=(0, 1)),
        (items.high + items.half).max(axis=(0, 1)),
    )
    footprints = (2 * items.half + spacing).prod(axis=2).min(axis=1).sum()
    by_area = math.ceil(footprints / (last - first + spacing).prod() - 1e-6)
    return int(min(max(by_rule, by_area), problem.deck_count))
