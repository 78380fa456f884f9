"""Each kind of constraint, posed as rows of a linear programme.

Polishing and the exact engine both use these rows. They differ in their `Choices`: polishing has
made them, so they are numbers, and the exact engine has a binary column for each.
"""

from typing import Protocol

import numpy as np

from topsides_gui._solve.equipment.constraints import FACINGS, Floats, Ints, Problem
from topsides_gui._solve.equipment.linear import Linear, Programme, Values


class Choices(Protocol):
    """Each method takes a table with a row for each of `bodies`, and picks one value from each."""

    def by_deck(self, bodies: Ints, table: Floats) -> Values: ...

    def by_facing(self, bodies: Ints, table: Floats) -> Values: ...


class Rows:
    """Adds a column for each coordinate of each body. Any constraint may be missed by `slack`."""

    def __init__(
        self, programme: Programme, problem: Problem, choices: Choices, slack: Linear | float
    ) -> None:
        self._programme, self._problem, self._choices = programme, problem, choices
        self._slack, self._bodies = slack, np.arange(len(problem.tied_to))
        self.centres = self._add_domains()  # [body, axis]

    def slack(self, count: int) -> Values:
        if isinstance(self._slack, Linear):
            return self._slack[np.zeros(count, dtype=np.int64)]
        return self._slack

    def _centre(self, bodies: Ints, axes: Ints) -> Linear:
        return Linear.of(self.centres[bodies, axes])

    def _by_facing(self, table: Floats, bodies: Ints, axes: Ints) -> Values:
        return self._choices.by_facing(bodies, table[bodies, :, axes])

    # Where one thing may stand

    def _add_domains(self) -> Ints:
        """A body that has no range, such as a locked one, gets no slack."""
        domains, programme = self._problem.domains, self._programme
        bodies, axes = np.repeat(self._bodies, 2), np.tile([0, 1], len(self._bodies))
        has_range = (domains.low < domains.high).any(axis=1).ravel().astype(np.float64)
        slack = self.slack(len(bodies)) * has_range
        low = self._by_facing(domains.low, bodies, axes) - slack
        high = self._by_facing(domains.high, bodies, axes) + slack
        centres = programme.add_columns(programme.least(low), -programme.least(-high))
        if isinstance(low, Linear) or isinstance(high, Linear):
            programme.require(Linear.of(centres) - low)
            programme.require(high - Linear.of(centres))
        return centres.reshape(-1, 2)

    # Two boxes apart

    def spare_room(self, behind: Ints, ahead: Ints, axes: Ints) -> Linear:
        """Not negative if the second of each pair is far enough ahead of the first."""
        boxes = self._problem.boxes
        gap: Values = boxes.gap[behind, axes, ahead]
        if boxes.any_clearance:
            gap = self._programme.largest(
                boxes.gap[behind, axes, ahead],
                self._by_facing(boxes.clearance[..., 1], behind, axes) * boxes.solid[ahead],
                self._by_facing(boxes.clearance[..., 0], ahead, axes) * boxes.solid[behind],
            )
        halves = self._by_facing(boxes.half, behind, axes) + self._by_facing(
            boxes.half, ahead, axes
        )
        distance = self._centre(ahead, axes) - self._centre(behind, axes)
        return distance - (halves + gap - self.slack(len(axes)))

    # A cost between two offset points. The costs and bans of decks are `exact_model`'s, since
    # they need a binary for each deck.

    def runs(self, rows: Ints, axes: Ints) -> Linear:
        """The way from the start of some edges to their end, each along one axis."""
        edges = self._problem.edges
        start, end = edges.start[rows].astype(np.int64), edges.end[rows].astype(np.int64)
        at_start = self._choices.by_facing(start, edges.offset[rows, 0, :, axes])
        at_end = self._choices.by_facing(end, edges.offset[rows, 1, :, axes])
        return self._centre(end, axes) - self._centre(start, axes) + (at_end - at_start)

    def add_lengths(self, runs: Linear, rates: Floats) -> Ints:
        """Each run's length is the sum of two columns: backward, then forward."""
        lengths = self._programme.add_columns(np.zeros(2), np.inf, rates[:, None])
        self._programme.require(runs + Linear.of(lengths, [1.0, -1.0]), 0.0, 0.0)
        return lengths

    # A bounded weighted sum

    def add_sums(self) -> None:
        sums, count = self._problem.sums, len(self._problem.sums.low)
        if not count:
            return
        bodies = np.tile(self._bodies, count)
        by_deck = sums.by_deck.transpose(2, 0, 1).reshape(len(bodies), -1)
        terms = Linear.of(self.centres[bodies], sums.by_centre.transpose(2, 0, 1).reshape(-1, 2))
        values = (terms + self._choices.by_deck(bodies, by_deck)).totals(count)
        self._programme.require(values + self.slack(count), low=sums.low)
        self._programme.require(values - self.slack(count), low=-np.inf, high=sums.high)

    # Two things tied. `Choices` gives them the same deck and facing.

    def add_ties(self) -> None:
        domains, tied_to = self._problem.domains, self._problem.tied_to.astype(np.int64)
        bodies = np.repeat(np.flatnonzero(tied_to != self._bodies), 2)
        if not len(bodies):
            return
        axes, first = np.tile([0, 1], len(bodies) // 2), tied_to[bodies]
        extent = np.ptp([domains.low[[bodies, first]], domains.high[[bodies, first]]]) + 1
        is_across = np.arange(FACINGS) % 2 != axes[:, None]
        freedom = self._choices.by_facing(bodies, extent * is_across) + self.slack(len(bodies))
        apart = self._centre(bodies, axes) - self._centre(first, axes)
        self._programme.require(freedom - apart)
        self._programme.require(freedom + apart)
