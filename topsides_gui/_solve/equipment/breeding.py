"""Makes children: at random, from one parent, or by crossing two."""

import heapq
import math

import numpy as np
from numpy.random import Generator

from topsides_gui._solve.equipment.improving import Child, Phase
from topsides_gui._solve.equipment.problem import (
    Arrangement,
    Floats,
    Ints,
    Problem,
    cost_of,
    nearest_allowed,
)
from topsides_gui._solve.equipment.schedule import FREEZING_HEAT, MELTING_HEAT
from topsides_gui._solve.equipment.site import Site, holders

_Embryo = tuple[Arrangement, tuple[Phase, ...]]

_MIRRORS = np.array([(1, 1), (-1, 1), (1, -1), (-1, -1)])
_GRAFTS_COMPARED = 4
_MELTED_ITEMS = (6, 30)
_MELTED_HEATS = (0.18, MELTING_HEAT)
_GRAFT_HEATS = (0.1, 0.22)
_REHEATS = (0.12, 0.3)


class Breeder:
    """For a site with at least one free item."""

    def __init__(self, problem: Problem, site: Site) -> None:
        self._problem, self._site = problem, site
        self._items = np.arange(len(site.half))
        self._movers = np.flatnonzero(site.free).astype(np.uint32)
        self._middle = (site.low + site.high)[self._movers[0], 0] / 2
        self._fewest_decks = _fewest_decks(problem)
        self._holders = holders(site.ties)
        first, others = site.ties.first.tolist(), site.ties.other.tolist()
        self._neighbours = [others[first[item] : first[item + 1]] for item in self._items]

    def founder(self, rng: Generator, every_deck: bool = False) -> Child:
        """Annealing ignores the cost of decks, so children differ in how many they may use."""
        site, items = self._site, self._items
        decks = site.deck_count
        if self._problem.deck_cost and not every_deck:
            decks = min(decks, self._fewest_decks + int(rng.geometric(0.4)) - 1)
        deck, turn = rng.integers(decks, size=len(items)), rng.integers(2, size=len(items))
        # On a vast deck, scattered items would gather in clumps that never meet.
        reach = site.stride * math.sqrt(len(items))
        low = np.maximum(site.low[items, turn], self._middle - reach)
        high = np.minimum(site.high[items, turn], self._middle + reach)
        scattered = Arrangement(deck, turn, low + rng.random(low.shape) * (high - low))
        return self._child((scattered, self._all_from(MELTING_HEAT)), decks)

    def settler(self, parent: Arrangement) -> Child:
        """The parent, only tidied."""
        decks = int(parent.deck.max()) + 1 if self._problem.deck_cost else self._site.deck_count
        return self._child((parent, self._all_from(FREEZING_HEAT)), decks)

    def offspring(self, parent: Arrangement, mate: Arrangement, rng: Generator) -> Child:
        ways = {  # each with its share of the children
            lambda: self._crossed(parent, mate, rng): 0.45,
            lambda: (parent, self._all_from(_between(rng, *_REHEATS))): 0.24,
            lambda: self._melted(parent, self._piped_group(rng, *_MELTED_ITEMS), rng): 0.07,
            lambda: self._melted(parent, self._region(parent, rng), rng): 0.19,
            lambda: self._with_group_turned(parent, rng): 0.05,
        }
        shares = np.array(list(ways.values()))
        embryo = list(ways)[rng.choice(len(ways), p=shares / shares.sum())]()
        decks = self._site.deck_count
        if self._problem.deck_cost:
            wanted = parent.deck.max() + 1 + rng.choice([-1, 0, 1], p=[0.15, 0.7, 0.15])
            decks = int(np.clip(wanted, self._fewest_decks, decks))
        return self._child(embryo, decks)

    def _crossed(self, parent: Arrangement, mate: Arrangement, rng: Generator) -> _Embryo:
        """A group that the mate pipes more cheaply is grafted on, mirrored to suit the parent."""
        saving = self._piping_by_item(parent) - self._piping_by_item(mate)
        groups = [self._piped_group(rng, 3, len(self._movers) / 2) for _ in range(_GRAFTS_COMPARED)]
        group = max(groups, key=lambda group: saving[group].sum() / math.sqrt(len(group)))

        def misfit(graft: Arrangement) -> float:
            upheaval = float(np.abs(graft.centre - parent.centre).sum())
            return cost_of(self._problem, graft) + 0.3 * self._site.force * upheaval

        images = self._middle + _MIRRORS[:, None] * (mate.centre - self._middle)
        grafts = [_grafted(parent, mate._replace(centre=image), group) for image in images]
        return min(grafts, key=misfit), self._all_from(_between(rng, *_GRAFT_HEATS))

    def _melted(self, parent: Arrangement, group: Ints, rng: Generator) -> _Embryo:
        """The group is laid out afresh among the others, and then all are tidied."""
        share = min(1.0, 1.5 * len(group) / len(self._movers))
        melting = Phase(group.astype(np.uint32), _between(rng, *_MELTED_HEATS), 0.85 * share)
        return parent, (melting, Phase(self._movers, FREEZING_HEAT, 0.15))

    def _with_group_turned(self, parent: Arrangement, rng: Generator) -> _Embryo:
        """A group is mirrored, and sometimes turned or taken to the next deck, as one piece."""
        group = self._piped_group(rng, 3, 2 * len(self._movers))
        deck, turn, centre = parent
        pivot = centre[group].mean(axis=0)
        offset = (centre - pivot) * _MIRRORS[rng.integers(len(_MIRRORS))]
        if rng.random() < 0.3:
            offset, turn = offset[:, ::-1], 1 - turn
        if rng.random() < 0.3:
            deck = deck + rng.choice([-1, 1])
        turned = _grafted(parent, Arrangement(deck, turn, pivot + offset), group)
        return turned, self._all_from(_between(rng, *_GRAFT_HEATS))

    def _region(self, parent: Arrangement, rng: Generator) -> Ints:
        """The free items nearest to any one, in a region of any shape."""
        around, scales = rng.choice(self._movers), rng.exponential(size=3)
        away = (np.abs(parent.centre - parent.centre[around]) * scales[:2]).sum(axis=1)
        away += np.abs(parent.deck - parent.deck[around]) * self._site.stride * scales[2]
        nearest = self._movers[np.argsort(away[self._movers], kind="stable")]
        return nearest[: round(_between(rng, *_MELTED_ITEMS))].astype(np.int64)

    def _piped_group(self, rng: Generator, fewest: float, most: float) -> Ints:
        """Free items that hang together, grown from any one. It jumps where the pipes run out."""
        size = min(math.ceil(_between(rng, min(fewest, most), most)), len(self._movers))
        unmet, lengths = self._site.free.tolist(), (rng.random(len(self._items)) ** 2).tolist()
        starts = iter(rng.permutation(self._movers).tolist())
        group: list[int] = []
        frontier: list[tuple[float, int]] = []
        while len(group) < size:
            if not frontier:
                start = next(item for item in starts if unmet[item])
                frontier, unmet[start] = [(0.0, start)], False
            distance, item = heapq.heappop(frontier)
            group.append(item)
            for other in self._neighbours[item]:
                if unmet[other]:
                    unmet[other] = False
                    heapq.heappush(frontier, (distance + lengths[other], other))
        return np.array(group)

    def _piping_by_item(self, arrangement: Arrangement) -> Floats:
        """What the pipes at each item cost."""
        ties, (deck, _, centre) = self._site.ties, arrangement
        pipes = np.flatnonzero(ties.other < len(deck))
        item, other = self._holders[pipes], ties.other[pipes]
        cost = ties.flat_rate[pipes] * np.abs(centre[item] - centre[other]).sum(axis=1)
        cost += ties.rise_cost[pipes, deck[other] - deck[item] + self._site.deck_count - 1]
        return np.bincount(item, cost, len(deck)).astype(np.float64)

    def _all_from(self, heat: float) -> tuple[Phase, ...]:
        return (Phase(self._movers, heat, 1.0),)

    def _child(self, embryo: _Embryo, decks: int) -> Child:
        wish, phases = embryo
        return Child(nearest_allowed(self._problem, wish, decks), decks, phases)


def _grafted(stock: Arrangement, donor: Arrangement, group: Ints) -> Arrangement:
    graft = Arrangement._make(array.copy() for array in stock)
    for mine, theirs in zip(graft, donor, strict=True):
        mine[group] = theirs[group]
    return graft


def _between(rng: Generator, least: float, most: float) -> float:
    return math.exp(rng.uniform(math.log(least), math.log(most)))


def _fewest_decks(problem: Problem) -> int:
    """No valid layout stands on fewer."""
    items = problem.items
    by_rule = items.open_decks.argmax(axis=1).max() + 1
    spacing = items.gap.min(axis=(0, 1))
    room = (items.high + items.half).max(axis=(0, 1)) - (items.low - items.half).min(axis=(0, 1))
    footprints = (2 * items.half + spacing).prod(axis=2).min(axis=1).sum()
    by_area = math.ceil(footprints / (room + spacing).prod() - 1e-6)
    return int(min(max(by_rule, by_area), problem.deck_count))
