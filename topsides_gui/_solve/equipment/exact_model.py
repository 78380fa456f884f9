"""Stage 2 as a mixed-integer linear programme, after Patsiatzis and Papageorgiou (2002).

Binaries choose each item's deck and facing, and for each pair on one deck the side on which the
second lies. A module too large for that gets a relaxation: its bound holds, but its layouts may
not be valid.
"""

import numpy as np

from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._solve.equipment.constraints import (
    Arrangement,
    Flags,
    Floats,
    Ints,
    Problem,
    edge_runs,
    most,
    outer_bounds,
)
from topsides_gui._solve.equipment.exact_bound import (
    SIDE_SIGNS,
    Pairs,
    least_of,
    least_runs,
    of_first,
    of_second,
    side_tables,
)
from topsides_gui._solve.equipment.linear import Linear, Programme
from topsides_gui._solve.equipment.rows import Rows
from topsides_gui._solve.equipment.symmetry import MIRRORS, is_symmetric

MODELLED = frozenset(
    {"item_count", "deck_count", "deck_cost", "domains", "boxes", "edges", "sums", "tied_to"}
)
"""The parts of a `Problem` that the programme holds."""

MAX_PAIRS = 1_200  # that are kept apart; beyond this, only piped items are
MAX_RUN_COLUMNS = 30_000  # beyond this, the cheapest pairs count only at their least cost

_HIGHEST_COST = 1e12  # a lower cost keeps the bound true, and HiGHS takes a huge one for infinite


class Model:
    """The programme's objective is the problem's cost, in multiples of `unit`.

    Its `slack` column lets each constraint be missed by the tolerance, as the verifier does. So no
    layout that the verifier accepts is ruled out.
    """

    def __init__(self, problem: Problem, pairs: Pairs, start: Arrangement | None, unit: float):
        self.programme = programme = Programme()
        self.binaries: dict[int, bool] = {}  # by column, each with its value at the start
        self._problem, self._start = problem, start
        self._bodies = np.arange(len(problem.tied_to))
        self.slack = programme.add_columns([TOLERANCE], TOLERANCE)
        self._decks = self._add_choice(problem.domains.decks, start and start.deck)
        self._facings = self._add_choice(problem.domains.facings, start and start.facing)
        self._rows = Rows(programme, problem, self, Linear.of(self.slack))
        self._rows.add_sums()
        self._rows.add_ties()

        dearest = np.argsort(-pairs.flat_rate, kind="stable")
        priced, others = np.split(dearest, [MAX_RUN_COLUMNS // (8 + problem.deck_count**2)])
        programme.fixed_cost += float(pairs.least_cost[others].sum())
        programme.add_cost(self.by_facing(self._bodies, problem.domains.facing_cost))
        self._add_edges(pairs, priced)
        self._keep_apart(pairs.first[priced], pairs.second[priced])
        self._add_deck_costs()
        self._limit_deck_areas()
        programme.cost = (programme.cost / unit).clip(-_HIGHEST_COST, _HIGHEST_COST)
        programme.fixed_cost /= unit

    def arrangement(self, values: Floats) -> Arrangement:
        deck, facing = (values[columns].argmax(axis=1) for columns in (self._decks, self._facings))
        return Arrangement(deck, facing, values[self._rows.centres])

    # The choices of deck and facing

    def by_deck(self, bodies: Ints, table: Floats) -> Linear:
        return _chosen(self._decks[bodies], self._problem.domains.decks[bodies], table)

    def by_facing(self, bodies: Ints, table: Floats) -> Linear:
        return _chosen(self._facings[bodies], self._problem.domains.facings[bodies], table)

    def _add_binaries(self, is_open: Flags, at_start: Flags) -> Ints:
        columns = self.programme.add_columns(0.0, is_open)
        self.binaries.update(zip(columns[is_open].tolist(), at_start[is_open], strict=True))
        return columns

    def _add_choice(self, is_open: Flags, at_start: Ints | None) -> Ints:
        """One binary for each body and option. Tied bodies share theirs."""
        firsts, first_of = np.unique(self._problem.tied_to, return_inverse=True)
        chosen = np.zeros_like(is_open)
        if at_start is not None:
            chosen[self._bodies, at_start] = True
        columns = self._add_binaries(is_open[firsts], chosen[firsts])
        self.programme.require(Linear.of(columns), 1.0, 1.0)
        return columns[first_of]

    def _occupies(self, bodies: Ints, deck: int) -> Linear:
        return Linear.of(self._decks[bodies], self._problem.boxes.occupies[bodies] >> deck & 1)

    # Two boxes apart

    def _add_sides(self, first: Ints, second: Ints, may_meet: Flags) -> Ints:
        """By pair, axis and side of the first: a binary that is set if the second lies there."""
        domains, tables = self._problem.domains, side_tables(self._problem, first, second)
        ends = (
            SIDE_SIGNS * (of_second(domains.high[second]) - of_first(domains.low[first])),
            SIDE_SIGNS * (of_second(domains.low[second]) - of_first(domains.high[first])),
        )
        most_room = -least_of(tables, tables.distance - np.maximum(*ends))
        big_m = -least_of(tables, np.minimum(*ends) - tables.distance).clip(max=0) + 2 * TOLERANCE
        # The gap and both ranges may each be missed by the tolerance.
        is_open = (most_room > -3.1 * TOLERANCE) & may_meet[:, None, None]
        at_start = self._sides_at_start(first, second, tables.distance)
        sides = self._add_binaries(is_open, at_start)

        pair, axes, side = np.nonzero(is_open)
        behind, ahead = np.where(side, [first[pair], second[pair]], [second[pair], first[pair]])
        unless_set = (1.0 - Linear.of(sides[is_open])) * big_m[is_open]
        self.programme.require(self._rows.spare_room(behind, ahead, axes) + unless_set)
        return sides

    def _sides_at_start(self, first: Ints, second: Ints, distance: Floats) -> Flags:
        if self._start is None:
            return np.zeros((len(first), 2, 2), dtype=np.bool_)
        deck, facing, centre = self._start
        occupies = self._problem.boxes.occupies[self._bodies, deck]
        room = (centre[second] - centre[first])[:, :, None] * SIDE_SIGNS.ravel()
        room -= distance[np.arange(len(first)), :, :, facing[first], facing[second]]
        roomiest = np.eye(4, dtype=np.bool_)[room.reshape(-1, 4).argmax(axis=1)].reshape(-1, 2, 2)
        sides: Flags = roomiest & (occupies[first] & occupies[second] != 0)[:, None, None]
        return sides

    def _keep_apart(self, piped_first: Ints, piped_second: Ints) -> None:
        """Part items from fixed boxes, and then from each other, as far as the size allows."""
        problem = self._problem
        may_overlap = np.triu(_may_overlap(problem), k=1)[: problem.item_count]
        may_overlap[piped_first, piped_second] = False
        is_fixed, allowance = self._bodies >= problem.item_count, MAX_PAIRS
        for group in (is_fixed, ~is_fixed):
            first, second = np.nonzero(may_overlap & group)
            allowance -= len(first)
            if allowance < 0:
                return
            sides = self._add_sides(first, second, np.ones(len(first), dtype=np.bool_))
            apart = Linear.of(sides.reshape(-1, 4))
            self.programme.require(1.0 - apart)
            for deck in range(problem.deck_count):
                needed = self._occupies(first, deck) + self._occupies(second, deck) - 1.0
                self.programme.require((apart - needed)[self.programme.least(-needed) < 0])

    # A cost or a ban for each pair of decks

    def _add_edges(self, pairs: Pairs, priced: Ints) -> None:
        if not len(priced):
            return
        first, second, meet = pairs.first[priced], pairs.second[priced], pairs.meet[priced]
        programme, decks, possible = (
            self.programme,
            self._problem.deck_count,
            pairs.possible[priced],
        )
        both = programme.add_columns(0.0, possible, pairs.deck_cost[priced])
        for bodies, by_own_deck in ((first, both), (second, both.swapaxes(1, 2))):
            stands = Linear.of(self._decks[bodies].ravel())
            programme.require(Linear.of(by_own_deck.reshape(-1, decks)) - stands, 0.0, 0.0)
        sides = self._add_sides(first, second, (meet & possible).sum(axis=(1, 2)) > 0)
        meeting = Linear.of(both.reshape(len(both), -1), meet.reshape(len(both), -1))
        programme.require(Linear.of(sides.reshape(-1, 4)) - meeting, 0.0, 0.0)

        edges, place = self._problem.edges, np.full(len(pairs.first), -1)
        place[priced] = np.arange(len(priced))
        rows = np.flatnonzero((place[pairs.of_edge] >= 0) & (edges.flat_rate > 0))
        if len(rows):
            rows, axes = np.repeat(rows, 2), np.tile([0, 1], len(rows))
            lengths = self._rows.add_lengths(self._rows.runs(rows, axes), edges.flat_rate[rows])
            self._add_length_cuts(rows, axes, lengths, sides[place[pairs.of_edge[rows]], axes])
            self._break_symmetry(rows, lengths)

    def _add_length_cuts(self, rows: Ints, axes: Ints, lengths: Ints, sides: Ints) -> None:
        """These give the bound its strength: a side costs its length of pipe even while its
        binary is a fraction, which the big-M rows alone let go for nothing.
        """
        problem, edges, slack = self._problem, self._problem.edges, self._rows.slack(len(rows))
        shortest = least_runs(problem)[rows, axes]
        for side in (0, 1):
            needed = Linear.of(sides[:, side], shortest[:, side])
            self.programme.require(Linear.of(lengths[:, side]) - needed + slack)

        # The same, for the part of the length that depends on the facings.
        ends = edges.start[rows].astype(np.int64), edges.end[rows].astype(np.int64)
        gap = problem.boxes.gap[ends[0], axes, ends[1]]
        needed, longest = Linear.of(lengths, 0.0) + gap, gap
        for end, bodies in enumerate(ends):
            inside = problem.boxes.half[bodies, :, axes] - np.abs(edges.offset[rows, end, :, axes])
            needed += self.by_facing(bodies, inside)
            longest = longest + inside.max(
                1, where=problem.domains.facings[bodies], initial=-np.inf
            )
        unless_set = (1.0 - Linear.of(sides)) * longest
        cuts = Linear.of(lengths) - needed + unless_set + slack
        self.programme.require(cuts[longest > shortest.min(axis=1)])

    def _break_symmetry(self, rows: Ints, lengths: Ints) -> None:
        """Of each layout and its mirror image, keep one: its dearest edge runs as at the start."""
        problem, edges = self._problem, self._problem.edges
        along_x, along_y, half_turn = (is_symmetric(problem, mirror) for mirror in MIRRORS[1:])
        dearest = int((edges.flat_rate * (edges.start != edges.end))[rows].argmax())
        runs = np.zeros(2) if self._start is None else edge_runs(edges, self._start)[rows[dearest]]
        for axis, cut in enumerate((along_x or (half_turn and not along_y), along_y)):
            if cut:
                self.programme.high[lengths[dearest + axis, int(runs[axis] < 0)]] = 0.0

    # Decks

    def _add_deck_costs(self) -> None:
        problem = self._problem
        self.programme.fixed_cost += problem.deck_cost
        for level in range(1, problem.deck_count if problem.deck_cost else 0):
            built = self.programme.add_columns([0.0], 1.0, problem.deck_cost)
            above = Linear.of(self._decks[:, level:])
            self.programme.require(Linear.of(built.repeat(len(self._bodies))) - above)

    def _limit_deck_areas(self) -> None:
        """A cut: items grown by the least gap do not overlap, so they fit a deck grown as much."""
        problem, items = self._problem, self._bodies[: self._problem.item_count]
        gap = problem.boxes.gap[items][:, :, items].min(axis=(0, 2))
        low, high = outer_bounds(problem)
        room = high[items].max(axis=0) - low[items].min(axis=0) + gap + 2 * TOLERANCE
        areas = (2 * problem.boxes.half[items] + gap - TOLERANCE).prod(axis=2).min(axis=1)
        for deck in range(problem.deck_count):
            fill = self._occupies(items, deck) * (areas / room.prod())
            self.programme.require(1.0 - fill.totals(1))


def _chosen(columns: Ints, is_open: Flags, table: Floats) -> Linear:
    """Measured from the first open option, so that options with the same value need no term."""
    first: Floats = table[np.arange(len(table)), is_open.argmax(axis=1)]
    return Linear(columns, (table - first[:, None]) * is_open, first)


def _may_overlap(problem: Problem) -> Flags:
    """For each two bodies, False if their domains alone keep them apart."""
    boxes, (low, high) = problem.boxes, outer_bounds(problem)
    decks = np.bitwise_or.reduce(boxes.occupies * problem.domains.decks, axis=1)
    clearance = most(problem, boxes.clearance.max(axis=3))
    gap = np.maximum(boxes.gap.swapaxes(1, 2), np.maximum(clearance[:, None], clearance))
    space = np.maximum(low[:, None] - high, low - high[:, None])
    may_overlap: Flags = (decks[:, None] & decks != 0) & (space < gap).all(axis=2)
    return may_overlap
