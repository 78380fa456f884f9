"""Searches near a wished layout, in a problem whose anchors make leaving it cost something.

Three methods share the work: moving one item to its best place, pushing items aside by linear
programming, and annealing. The first two use no random numbers, and take milliseconds.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product

import numpy as np
from numpy.random import Generator

from topsides_gui._solve.equipment.arrangements import nearest_allowed
from topsides_gui._solve.equipment.breeding import Child
from topsides_gui._solve.equipment.constraints import Arrangement, Flags
from topsides_gui._solve.equipment.cooling import FREEZING_HEAT, Phase
from topsides_gui._solve.equipment.evaluation import Individual, better, evaluate
from topsides_gui._solve.equipment.local_search import LocalSearch
from topsides_gui._solve.equipment.relocation import Relocator, with_pose
from topsides_gui._solve.repair.conflicts import conflicts
from topsides_gui._solve.search import Search

_MOST_PUSHES = 16  # other ways round an obstacle that are tried
_MOVES_PER_ITEM = 500  # in one anneal
_HOTTEST = 0.3
_SAME_PLACE = 1e-5


class AnchoredSearch:
    """`best` is the cheapest valid layout so far, or else the least broken.

    The `unplaced` items have no anchor, and their places in `wish` mean nothing.
    """

    def __init__(
        self, local: LocalSearch, wish: Arrangement, search: Search, unplaced: Sequence[int] = ()
    ) -> None:
        self._local, self._problem, self._search = local, local.problem, search
        self._relocator, self._free = Relocator(local.problem), local.data.free
        self._everyone = np.ones_like(self._free)
        self._sizes = local.problem.boxes.half[:, 0].prod(axis=1)
        self._wish = self._reinserted(wish, self._largest_first(unplaced))
        self._allowed = nearest_allowed(self._problem, self._wish, self._problem.deck_count)
        self._conflicts = conflicts(self._problem, self._wish)
        self.best = evaluate(self._problem, self._allowed)

    def move_one(self) -> None:
        """If moving any one item is enough, `best` is afterwards no dearer than that."""
        involved = self._conflicts.sum(axis=1) * 2 - self._conflicts.diagonal()
        for item in np.flatnonzero(involved == self._conflicts.sum()).tolist():
            if item < self._problem.item_count and not self._search.cancelled():
                self._consider(self._relocator.best_place(self._wish, item, self._everyone))

    def push(self, layout: Arrangement | None = None) -> None:
        """Keep every deck, facing and order, as they are in `layout` or else in the wish."""
        self._polish(self._allowed if layout is None else layout)

    def evict(self, rng: Generator | None = None) -> None:
        """Take out items until none conflict, and put each back in its best place."""
        left, evicted = self._conflicts.copy(), []
        while (counts := left.sum(axis=1) * self._free).any():
            noise = rng.random(len(counts)) * 2 if rng else 0.5 / (1 + self._sizes)
            item = int((counts + noise * (counts > 0)).argmax())
            left[item] = left[:, item] = False
            evicted.append(item)
        order = rng.permutation(evicted).tolist() if rng else self._largest_first(evicted)
        start = self._reinserted(self._wish, order) if order else self._wish
        self._polish(nearest_allowed(self._problem, start, self._problem.deck_count))

    def push_other_ways(self) -> None:
        """Turn a conflicting item, or take it to each side of its obstacle, and push from there."""
        for layout in islice(self._detours(), _MOST_PUSHES):
            if not self._search.halted():
                self._polish(nearest_allowed(self._problem, layout, self._problem.deck_count))

    def settle(self, also: Iterable[int] = ()) -> None:
        """Give each item that has moved, and `also` these, its best place among the rest."""
        if not self.best.violation:
            self._consider(self._settled(self.best, also).arrangement)

    def anneal(self, rng: Generator, effort: float = 1.0) -> None:
        """Once on each thread, from the wish or from the best so far."""
        movers, best = np.flatnonzero(self._free).astype(np.uint32), self.best

        def annealed(rng: Generator) -> Individual:
            start = best.arrangement if rng.random() < 0.4 else self._allowed
            heat = FREEZING_HEAT * (_HOTTEST / FREEZING_HEAT) ** rng.random()
            child = Child(start, self._problem.deck_count, (Phase(movers, heat, 1.0),))
            length = effort * _MOVES_PER_ITEM * len(movers)
            result = self._local.improve(child, length, rng, self._search)
            is_promising = best.violation or result.cost < 1.5 * best.cost
            return self._settled(result) if is_promising and not result.violation else result

        for result in self._search.map(annealed, rng.spawn(self._search.threads * any(self._free))):
            self._consider(result.arrangement)

    def _settled(self, start: Individual, also: Iterable[int] = ()) -> Individual:
        best, (deck, facing, centre) = start, start.arrangement
        moved = (deck != self._wish.deck) | (facing != self._wish.facing)
        moved |= (np.abs(centre - self._wish.centre) > _SAME_PLACE).any(axis=1)
        moved[list(also)] = True
        for item in np.flatnonzero(moved & self._free).tolist():
            if self._search.halted():
                break
            if layout := self._relocator.best_place(best.arrangement, item, self._everyone):
                best = better(best, evaluate(self._problem, layout))
        if best is start:
            return start
        return self._local.polish(best, self._search.halted) or best

    def _detours(self) -> Iterator[Arrangement]:
        wish = self._wish
        for item, other in np.argwhere(self._conflicts & self._free[:, None]).tolist():
            deck, facing = int(wish.deck[item]), int(wish.facing[item])
            if self._problem.domains.facings[item, (facing + 1) % 4]:
                yield with_pose(wish, item, deck, (facing + 1) % 4, wish.centre[item])
            obstacle: Flags = np.arange(len(self._free)) == other
            sides = self._relocator.forbidden(wish, item, deck, facing, obstacle)
            for side, axis in product(sides if item != other and len(sides[0]) else (), range(2)):
                centre = wish.centre[item].copy()
                centre[axis] = side[0, axis]
                yield with_pose(wish, item, deck, facing, centre)

    def _reinserted(self, layout: Arrangement, items: Sequence[int]) -> Arrangement:
        """An item that finds no room goes where it would be best if the others could give way."""
        present = self._everyone.copy()
        present[list(items)] = False
        for item in items:
            if self._search.cancelled():
                break
            layout = (
                self._relocator.best_place(layout, item, present)
                or self._relocator.best_place(layout, item, present & ~self._free)
                or layout
            )
            present[item] = True
        return layout

    def _largest_first(self, items: Iterable[int]) -> list[int]:
        """Those that cannot move come before all."""
        return sorted(items, key=lambda item: (self._free[item], -self._sizes[item]))

    def _polish(self, layout: Arrangement) -> None:
        start = evaluate(self._problem, layout)
        self.best = better(self.best, self._local.polish(start, self._search.cancelled) or start)

    def _consider(self, layout: Arrangement | None) -> None:
        if layout is not None:
            self.best = better(self.best, evaluate(self._problem, layout))
