"""Stage 2 as a mixed-integer linear programme, after Patsiatzis and Papageorgiou (2002).

Binaries choose each item's deck and turn, and for each pair on one deck the side on which the
second lies. A module too large for that gets a relaxation: its bound holds, but its layouts may
clash.
"""

from itertools import combinations, islice, product
from typing import Any, NamedTuple

import highspy
import numpy as np

from topsides_gui._solve.equipment.exact_pairs import (
    TOUCHING,
    Runs,
    half_sizes,
    share_a_deck,
)
from topsides_gui._solve.equipment.problem import Arrangement, Floats, Problem

Linear = Any  # a number, or one of highspy's variables or expressions

MAX_PAIRS = 1_200  # that are kept apart; beyond this, only piped items are
MAX_RUN_COLUMNS = 30_000  # beyond this, the cheapest runs count only at their least cost

_SIDES = tuple(product((0, 1), (1, -1)))  # the axis, and the way from the first to the second


class _Body(NamedTuple):
    """An item or a keep-out area. All but `takes` are by axis."""

    centre: list[Linear]
    half: list[Linear]
    takes: dict[int, Linear]  # 1 on each deck that it takes up; absent where it never can
    least_half: Floats
    most_half: Floats
    low_edge: Floats  # it stays between these two
    high_edge: Floats
    start: tuple[Floats, Floats, set[int]] | None  # its centre, half size and decks at the start


class Model:
    """The programme, in `highs`. Its objective is the equipment cost, in multiples of `unit`."""

    def __init__(self, problem: Problem, runs: Runs, start: Arrangement | None, unit: float):
        self.highs = highspy.Highs()
        self.highs.silent()
        self.binaries: dict[int, bool] = {}  # by column, each with its value at the start
        self._problem, self._runs, self._start, self._unit = problem, runs, start, unit
        self._stands: list[dict[int, Linear]] = []  # by item, then open deck
        self._turns: list[Linear] = []
        self._sizes = half_sizes(problem.items)
        self._bodies = [self._add_item(item) for item in range(len(problem.items.span))]

        dearest = np.argsort(-runs.flat_rate, kind="stable")
        priced = dearest[: MAX_RUN_COLUMNS // (8 + problem.deck_count**2)].tolist()
        unpriced = float(runs.least_cost[dearest[len(priced) :]].sum())
        self.highs.changeObjectiveOffset((unpriced + runs.fixed_cost + problem.deck_cost) / unit)
        for run in priced:
            self._add_run(run, breaks_symmetry=run == priced[0])
        self._keep_apart({(runs.first[run], runs.second[run]) for run in priced})
        self._add_deck_costs()
        self._limit_deck_areas()

    def arrangement(self, values: Floats) -> Arrangement:
        deck = [max(stands, key=lambda at: values[stands[at].index]) for stands in self._stands]
        turn = [round(values[turned.index]) for turned in self._turns]
        centre = [[values[along.index] for along in body.centre] for body in self._bodies]
        return Arrangement(np.array(deck), np.array(turn), np.array(centre))

    def _amount(self, low: float = 0.0, high: float = np.inf, cost: float = 0.0) -> Linear:
        # A lower price keeps the bound true, and HiGHS takes a huge one for infinite.
        return self.highs.addVariable(low, high, min(cost / self._unit, 1e12))

    def _choice(self, at_start: bool, low: int = 0, high: int = 1) -> Linear:
        variable = self._amount(low, high)
        self.binaries[variable.index] = at_start
        return variable

    def _require(self, row: Linear) -> None:
        columns, factors = row.unique_elements()
        self.highs.addRow(*row.bounds, len(columns), columns, factors)

    def _total(self, terms: Any) -> Linear:
        return self.highs.qsum(terms)

    def _add_item(self, item: int) -> _Body:
        items, start = self._problem.items, self._start
        stands = {
            deck: self._choice(start is not None and start.deck[item] == deck)
            for deck in np.flatnonzero(items.open_decks[item]).tolist()
        }
        self._require(self._total(stands.values()) == 1)
        turns = np.flatnonzero(items.open_turns[item])
        turned = self._choice(start is not None and start.turn[item] == 1, turns[0], turns[-1])
        self._stands.append(stands)
        self._turns.append(turned)

        def by_turn(values: Floats, axis: int) -> Linear:
            drawn, rotated = values[item, :, axis].tolist()
            return turned * (rotated - drawn) + drawn

        def taken_from(deck: int) -> range:
            return range(deck, min(deck + items.span[item], self._problem.deck_count))

        low, high, half = items.low[item, turns], items.high[item, turns], items.half[item, turns]
        centre = [self._amount(low[:, axis].min(), high[:, axis].max()) for axis in (0, 1)]
        for axis in (0, 1):
            self._require(centre[axis] - by_turn(items.low, axis) >= 0)
            self._require(centre[axis] - by_turn(items.high, axis) <= 0)
        return _Body(
            centre=centre,
            half=[by_turn(items.half, axis) for axis in (0, 1)],
            takes={
                deck: self._total(stands[base] for base in stands if deck in taken_from(base))
                for deck in sorted({deck for base in stands for deck in taken_from(base)})
            },
            least_half=self._sizes.least[item],
            most_half=self._sizes.most[item],
            low_edge=(low - half).min(axis=0),
            high_edge=(high + half).max(axis=0),
            start=start
            and (
                start.centre[item],
                items.half[item, start.turn[item]],
                set(taken_from(start.deck[item])),
            ),
        )

    def _add_sides(self, one: _Body, other: _Body, gap: Floats) -> dict[tuple[int, int], Linear]:
        """A binary for each side of `one` on which `other` has room. When set, it lies there."""
        sides, at_start = {}, _side_at_start(one, other, gap)
        for axis, way in _SIDES:
            behind, ahead = (one, other) if way > 0 else (other, one)
            room = ahead.high_edge[axis] - behind.low_edge[axis] - gap[axis]
            if room + TOUCHING < 2 * (one.least_half[axis] + other.least_half[axis]):
                continue
            side = sides[axis, way] = self._choice((axis, way) == at_start)
            clear = ahead.centre[axis] - behind.centre[axis] - one.half[axis] - other.half[axis]
            big_m = max(0.0, float(behind.high_edge[axis] - ahead.low_edge[axis] + gap[axis]))
            self._require(clear - big_m * side >= gap[axis] - big_m)
        return sides

    def _add_run(self, run: int, breaks_symmetry: bool) -> None:
        problem, runs = self._problem, self._runs
        first, second = runs.first[run], runs.second[run]
        one, other, gap = (
            self._bodies[first],
            self._bodies[second],
            problem.items.gap[first, second],
        )
        sides = self._add_sides(one, other, gap)
        self._require(self._total(sides.values()) - self._add_climb(run) == 0)

        for axis in (0, 1):
            reach = {way: self._amount(cost=runs.flat_rate[run]) for way in (1, -1)}
            self._require(other.centre[axis] - one.centre[axis] - reach[1] + reach[-1] == 0)
            # These cuts give the bound its strength: a side costs its length of pipe even while
            # its binary is a fraction, which the big-M rows alone let go for nothing.
            least = float(one.least_half[axis] + other.least_half[axis] + gap[axis])
            most = float(one.most_half[axis] + other.most_half[axis] + gap[axis])
            ways = [way for way in (1, -1) if (axis, way) in sides]
            for way in ways:
                self._require(reach[way] - least * sides[axis, way] >= 0)
            if ways and most > least:
                along = self._total(sides[axis, way] for way in ways)
                spare = reach[1] + reach[-1] - one.half[axis] - other.half[axis]
                self._require(spare - most * along >= gap[axis] - most)
            if breaks_symmetry and _can_mirror(problem, axis):
                # Of each layout and its mirror image, keep the one that faces as the start does.
                backward = one.start and other.start and other.start[0][axis] < one.start[0][axis]
                self._require(reach[1 if backward else -1] <= 0)

    def _add_climb(self, run: int) -> Linear:
        """Price each pair of decks for a run's ends. The result is 1 if they share a deck."""
        runs, span, top = self._runs, self._problem.items.span, self._problem.deck_count - 1
        first, second = runs.first[run], runs.second[run]
        these, those = self._stands[first], self._stands[second]
        both = {
            (this, that): self._amount(high=1, cost=runs.rise_cost[run, that - this + top])
            for this, that in product(these, those)
        }
        for this, stands in these.items():
            self._require(self._total(both[this, that] for that in those) - stands == 0)
        for that, stands in those.items():
            self._require(self._total(both[this, that] for this in these) - stands == 0)
        climbs = np.array([that - this for this, that in both])
        shared = share_a_deck(climbs, span[first], span[second])
        return self._total(pair for pair, meet in zip(both.values(), shared, strict=True) if meet)

    def _keep_apart(self, piped: set[tuple[int, int]]) -> None:
        """Part items from keep-out areas, and then from each other, as far as the size allows."""
        items, bodies = self._problem.items, self._bodies
        areas = _area_bodies(self._problem)
        from_areas = ((body, area, np.zeros(2)) for area in areas for body in bodies)
        from_items = (
            (bodies[first], bodies[second], items.gap[first, second])
            for first, second in combinations(range(len(bodies)), 2)
            if (first, second) not in piped
        )
        allowance = MAX_PAIRS
        for group in (from_areas, from_items):
            pairs = list(islice((pair for pair in group if _may_clash(*pair)), allowance + 1))
            if len(pairs) > allowance:
                return
            allowance -= len(pairs)
            for one, other, gap in pairs:
                apart = self._total(self._add_sides(one, other, gap).values())
                self._require(apart <= 1)
                for deck in sorted(one.takes.keys() & other.takes.keys()):
                    self._require(apart - one.takes[deck] - other.takes[deck] >= -1)

    def _add_deck_costs(self) -> None:
        for level in range(1, self._problem.deck_count if self._problem.deck_cost else 0):
            built = self._amount(high=1, cost=self._problem.deck_cost)
            for stands in self._stands:
                above = self._total(stands[deck] for deck in stands if deck >= level)
                self._require(built - above >= 0)

    def _limit_deck_areas(self) -> None:
        """A cut: items grown by the least gap do not overlap, so they fit a deck grown as much."""
        items, bodies = self._problem.items, self._bodies
        gap = items.gap.min(axis=(0, 1))
        low = np.min([body.low_edge for body in bodies], axis=0)
        high = np.max([body.high_edge for body in bodies], axis=0)
        areas = (2 * items.half + gap - TOUCHING).prod(axis=2).min(axis=1)
        shares = (areas / (high - low + gap).prod()).tolist()
        for deck in range(self._problem.deck_count):
            on_deck = zip(shares, bodies, strict=True)
            fill = [share * body.takes[deck] for share, body in on_deck if deck in body.takes]
            self._require(self._total(fill) <= 1)


def _area_bodies(problem: Problem) -> list[_Body]:
    bodies = []
    for centre, half, covers in zip(*problem.keep_outs, strict=True):
        takes = dict.fromkeys(np.flatnonzero(covers).tolist(), 1)
        edges, start = (centre - half, centre + half), (centre, half, set(takes))
        bodies.append(_Body(centre.tolist(), half.tolist(), takes, half, half, *edges, start))
    return bodies


def _may_clash(one: _Body, other: _Body, gap: Floats) -> bool:
    clear = np.maximum(other.low_edge - one.high_edge, one.low_edge - other.high_edge)
    return bool(one.takes.keys() & other.takes.keys() and (gap - clear > TOUCHING).all())


def _side_at_start(one: _Body, other: _Body, gap: Floats) -> tuple[int, int] | None:
    if one.start is None or other.start is None or not one.start[2] & other.start[2]:
        return None
    offset = other.start[0] - one.start[0]
    axis = int((np.abs(offset) - one.start[1] - other.start[1] - gap).argmax())
    return axis, 1 if offset[axis] > 0 else -1


def _can_mirror(problem: Problem, axis: int) -> bool:
    """Whether the mirror image of every valid layout, along an axis, is valid too."""
    items, areas = problem.items, problem.keep_outs
    across = (items.low + items.high)[:, :, axis]
    mirrored = areas.centre.copy()
    mirrored[:, axis] = across[0, 0] - mirrored[:, axis]

    def outlines(centres: Floats) -> set[tuple[float, ...]]:
        return set(map(tuple, np.hstack([centres, areas.half, areas.covers]).round(9).tolist()))

    return bool(np.ptp(across) < 1e-9) and outlines(mirrored) == outlines(areas.centre)
