"""Makes children: at random, from one parent, or by crossing two."""

import heapq
import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from topsides_gui._solve.equipment.arrangements import nearest_allowed
from topsides_gui._solve.equipment.constraints import (
    FACINGS,
    Arrangement,
    Floats,
    Ints,
    Problem,
    outer_bounds,
)
from topsides_gui._solve.equipment.cooling import FREEZING_HEAT, MELTING_HEAT, Phase
from topsides_gui._solve.equipment.evaluation import edge_costs
from topsides_gui._solve.equipment.search_data import SearchData
from topsides_gui._solve.equipment.symmetry import MIRRORS, middle_of, mirrored

_Draft = tuple[Arrangement, tuple[Phase, ...]]  # a child that may still be outside its domains

_GRAFTS_COMPARED = 7
_MELTED_ITEMS = (6, 30)
_MELTED_HEATS = (0.18, MELTING_HEAT)
_GRAFT_HEATS = (0.085, 0.2)
_REHEATS = (0.11, 0.24)


class Child(NamedTuple):
    arrangement: Arrangement
    deck_count: int  # how many decks it may use
    phases: tuple[Phase, ...]  # how it is to be annealed; the last is of every free item

    @property
    def share(self) -> float:
        return sum(phase.share for phase in self.phases)


class Breeder:
    """For a problem with at least one free item."""

    def __init__(self, problem: Problem, data: SearchData) -> None:
        self._problem, self._data = problem, data
        self._bodies = np.arange(len(data.free))
        self._movers = np.flatnonzero(data.free).astype(np.uint32)
        self._middle = middle_of(problem)
        self._fewest_decks = _fewest_decks(problem)
        self._image_facing = data.image_facing.copy()
        self._image_facing[0] = np.arange(FACINGS)
        first, others = data.first_edge.tolist(), data.edges.end.tolist()
        self._neighbours = [
            [*others[first[body] : first[body + 1]], tied]
            for body, tied in enumerate(data.next_tied.tolist())
        ]

    def founder(self, rng: Generator, every_deck: bool = False) -> Child:
        """Annealing ignores the cost of decks, so children differ in how many they may use."""
        data, bodies = self._data, self._bodies
        decks = data.deck_count
        if self._problem.deck_cost and not every_deck:
            decks = min(decks, self._fewest_decks + int(rng.geometric(0.4)) - 1)
        deck, facing = (
            rng.integers(decks, size=len(bodies)),
            rng.integers(FACINGS, size=len(bodies)),
        )
        # On a vast deck, scattered items would gather in clumps that never meet.
        reach = data.stride * math.sqrt(data.item_count)
        low = np.maximum(data.domains.low[bodies, facing], self._middle - reach)
        high = np.minimum(data.domains.high[bodies, facing], self._middle + reach)
        scattered = Arrangement(deck, facing, low + rng.random(low.shape) * (high - low))
        return self._child((scattered, self._all_from(MELTING_HEAT)), decks)

    def reheated(
        self, parent: Arrangement, heat: float = FREEZING_HEAT, every_deck: bool = False
    ) -> Child:
        """The parent, to be annealed from a heat. The default only tidies it."""
        decks = self._data.deck_count
        if self._problem.deck_cost and not every_deck:
            decks = int(parent.deck.max()) + 1
        return self._child((parent, self._all_from(heat)), decks)

    def mirror_images(self, layout: Arrangement) -> list[Arrangement]:
        """Each is held to the domains, so it may not be valid."""
        images = (self._image(layout, row, self._middle) for row in range(1, len(MIRRORS)))
        return [nearest_allowed(self._problem, image, self._data.deck_count) for image in images]

    def offspring(self, parent: Arrangement, mate: Arrangement, rng: Generator) -> Child:
        ways = {  # each with its share of the children
            lambda: self._crossed(parent, mate, rng): 0.62,
            lambda: (parent, self._all_from(_between(rng, *_REHEATS))): 0.16,
            lambda: self._melted(parent, self._piped_group(rng, *_MELTED_ITEMS), rng): 0.06,
            lambda: self._melted(parent, self._region(parent, rng), rng): 0.12,
            lambda: self._with_group_turned(parent, rng): 0.04,
        }
        shares = np.array(list(ways.values()))
        draft = list(ways)[rng.choice(len(ways), p=shares / shares.sum())]()
        decks = self._data.deck_count
        if self._problem.deck_cost:
            wanted = parent.deck.max() + 1 + rng.choice([-1, 0, 1], p=[0.15, 0.7, 0.15])
            decks = int(np.clip(wanted, self._fewest_decks, decks))
        return self._child(draft, decks)

    def _crossed(self, parent: Arrangement, mate: Arrangement, rng: Generator) -> _Draft:
        """A group that the mate pipes more cheaply is grafted on, mirrored to suit the parent."""
        saving = self._piping_by_item(parent) - self._piping_by_item(mate)
        groups = [self._piped_group(rng, 3, len(self._movers) / 2) for _ in range(_GRAFTS_COMPARED)]
        group = max(groups, key=lambda group: saving[group].sum() / math.sqrt(len(group)))

        def misfit(graft: Arrangement) -> float:
            upheaval = float(np.abs(graft.centre - parent.centre).sum())
            return float(edge_costs(self._problem, graft).sum()) + 0.3 * self._data.force * upheaval

        images = (self._image(mate, row, self._middle) for row in range(len(MIRRORS)))
        grafts = [_grafted(parent, image, group) for image in images]
        return min(grafts, key=misfit), self._all_from(_between(rng, *_GRAFT_HEATS))

    def _melted(self, parent: Arrangement, group: Ints, rng: Generator) -> _Draft:
        """The group is laid out afresh among the others, and then all are tidied."""
        share = min(1.0, 1.5 * len(group) / len(self._movers))
        melting = Phase(group.astype(np.uint32), _between(rng, *_MELTED_HEATS), 0.85 * share)
        return parent, (melting, Phase(self._movers, FREEZING_HEAT, 0.15))

    def _with_group_turned(self, parent: Arrangement, rng: Generator) -> _Draft:
        """A group is mirrored, and sometimes turned or taken to the next deck, as one piece."""
        group = self._piped_group(rng, 3, 2 * len(self._movers))
        pivot = parent.centre[group].mean(axis=0)
        deck, facing, centre = self._image(parent, int(rng.integers(len(MIRRORS))), pivot)
        if rng.random() < 0.3:
            facing, centre = (facing + 1) % FACINGS, pivot + (centre - pivot)[:, ::-1] * [-1, 1]
        if rng.random() < 0.3:
            deck = deck + rng.choice([-1, 1])
        turned = _grafted(parent, Arrangement(deck, facing, centre), group)
        return turned, self._all_from(_between(rng, *_GRAFT_HEATS))

    def _region(self, parent: Arrangement, rng: Generator) -> Ints:
        """The free items nearest to any one, in a region of any shape."""
        around, scales = rng.choice(self._movers), rng.exponential(size=3)
        away = (np.abs(parent.centre - parent.centre[around]) * scales[:2]).sum(axis=1)
        away += np.abs(parent.deck - parent.deck[around]) * self._data.stride * scales[2]
        nearest = self._movers[np.argsort(away[self._movers], kind="stable")]
        return nearest[: round(_between(rng, *_MELTED_ITEMS))].astype(np.int64)

    def _piped_group(self, rng: Generator, fewest: float, most: float) -> Ints:
        """Free items that hang together, grown from any one. It jumps where the pipes run out."""
        size = min(math.ceil(_between(rng, min(fewest, most), most)), len(self._movers))
        unmet, lengths = self._data.free.tolist(), (rng.random(len(self._bodies)) ** 2).tolist()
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
        edges, bodies = self._problem.edges, len(self._bodies)
        costs = edge_costs(self._problem, arrangement) * (edges.end < self._problem.item_count)
        at_ends = np.bincount(edges.start, costs, bodies) + np.bincount(edges.end, costs, bodies)
        return at_ends.astype(np.float64)

    def _image(self, layout: Arrangement, mirror: int, about: Floats) -> Arrangement:
        return mirrored(layout, MIRRORS[mirror], self._image_facing[mirror], about)

    def _all_from(self, heat: float) -> tuple[Phase, ...]:
        return (Phase(self._movers, heat, 1.0),)

    def _child(self, draft: _Draft, decks: int) -> Child:
        wish, phases = draft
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
    items = slice(problem.item_count)
    by_domain = problem.domains.decks.argmax(axis=1).max() + 1
    spacing = problem.boxes.gap[items, :, items].min(axis=(0, 2))
    low, high = outer_bounds(problem)
    room = high[items].max(axis=0) - low[items].min(axis=0)
    footprints = (2 * problem.boxes.half[items] + spacing).prod(axis=2).min(axis=1).sum()
    by_area = math.ceil(footprints / (room + spacing).prod() - 1e-6)
    return int(min(max(by_domain, by_area), problem.deck_count))
