"""The best place for one item while all the others stand still, found exactly.

On one deck and with one facing, the cost is a convex function of x plus one of y, and each other
body forbids a rectangle. So a best place lies on the grid of those rectangles' sides and the
functions' corners.
"""

import numpy as np

from topsides_gui._solve.equipment.constraints import (
    ALLOWANCE,
    Arrangement,
    Flags,
    Floats,
    Problem,
    chosen_edges,
    joined_edges,
    reversed_edges,
    sum_terms,
)

_Range = tuple[Floats, Floats]  # the least and the greatest of a centre, by axis


class Relocator:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._bodies = problem, np.arange(len(problem.tied_to))
        edges = chosen_edges(problem.edges, problem.edges.start != problem.edges.end)
        self._edges = joined_edges(edges, reversed_edges(edges))

    def best_place(
        self, layout: Arrangement, item: int, present: Flags, goal: Floats | None = None
    ) -> Arrangement | None:
        """The layout with the item moved there, or None. Only the `present` bodies count.

        With a `goal`, the best place is near it and on a low deck, whatever its pipes cost.
        """
        problem, others = self._problem, present & (self._bodies != item)
        edges = chosen_edges(self._edges, (self._edges.start == item) & others[self._edges.end])
        rows, far = np.arange(len(edges.end)), edges.end
        far_ends = layout.centre[far] + edges.offset[rows, 1, layout.facing[far]]
        decks = problem.domains.decks[item] & ~edges.banned[rows, :, layout.deck[far]].any(axis=0)
        in_use = np.maximum(np.arange(problem.deck_count), layout.deck[others].max(initial=0))
        by_deck = edges.deck_cost[rows, :, layout.deck[far]].sum(axis=0)
        by_deck = by_deck + problem.deck_cost * in_use
        if goal is not None:
            by_deck = np.arange(problem.deck_count) * problem.domains.high[item].max()
        choices = sorted(
            (by_deck[deck] + problem.domains.facing_cost[item, facing], int(deck), int(facing))
            for deck in np.flatnonzero(decks)
            for facing in np.flatnonzero(problem.domains.facings[item])
        )
        least, best = np.inf, None
        for fixed_cost, deck, facing in choices:
            if fixed_cost >= least:
                break
            if (allowed := self._range(layout, item, deck, facing, others)) is None:
                continue
            forbidden = self.forbidden(layout, item, deck, facing, others)
            goals, rates = far_ends - edges.offset[:, 0, facing], edges.flat_rate
            if goal is not None:
                goals, rates = goal[None], np.ones(1)
            cost, centre = _cheapest_free_point(allowed, forbidden, goals, rates)
            if fixed_cost + cost < least:
                least, best = fixed_cost + cost, (deck, facing, centre)
        return None if best is None else with_pose(layout, item, *best)

    def forbidden(
        self, layout: Arrangement, item: int, deck: int, facing: int, others: Flags
    ) -> _Range:
        """For each of the others that it would meet, the rectangle that its centre must avoid."""
        boxes = self._problem.boxes
        shares_a_deck = boxes.occupies[self._bodies, layout.deck] & boxes.occupies[item, deck] != 0
        met = np.flatnonzero(others & shares_a_deck)
        theirs = boxes.clearance[met, layout.facing[met], :, ::-1]
        own = boxes.clearance[item, facing] * boxes.solid[met, None, None]
        gaps = np.maximum(boxes.gap[item].T[met, :, None], np.maximum(own, theirs))
        halves = boxes.half[item, facing] + boxes.half[met, layout.facing[met]]
        centres = layout.centre[met]
        return centres - halves - gaps[..., 1], centres + halves + gaps[..., 0]

    def _range(
        self, layout: Arrangement, item: int, deck: int, facing: int, others: Flags
    ) -> _Range | None:
        """What its domain, its ties and the sums leave to the item's centre."""
        problem, sums = self._problem, self._problem.sums
        low, high = (bound[item, facing].copy() for bound in problem.domains[2:4])
        for mate in np.flatnonzero(others & (problem.tied_to == problem.tied_to[item]))[:1]:
            if (deck, facing) != (layout.deck[mate], layout.facing[mate]):
                return None
            axis, level = facing % 2, layout.centre[mate, facing % 2]
            low[axis], high[axis] = max(low[axis], level), min(high[axis], level)
        values = sum_terms(sums, layout)[others].sum(axis=0) + sums.by_deck[item, deck]
        is_complete = others.sum() == len(others) - 1
        for row, value in enumerate(values):
            factors = sums.by_centre[item, :, row]
            room = np.array([sums.low[row], sums.high[row]]) - value
            if not factors.any():
                # Absent items can only add to a load, so they cannot mend an excess.
                if room[1] < -ALLOWANCE or (is_complete and room[0] > ALLOWANCE):
                    return None
            elif is_complete:
                axis = int(np.abs(factors).argmax())  # every sum is along one axis
                least, most = np.sort(room / factors[axis])
                low[axis], high[axis] = max(low[axis], least), min(high[axis], most)
        return None if (low > high + ALLOWANCE).any() else (np.minimum(low, high), high)


def with_pose(
    layout: Arrangement, item: int, deck: int, facing: int, centre: Floats
) -> Arrangement:
    moved = Arrangement(layout.deck.copy(), layout.facing.copy(), layout.centre.copy())
    moved.deck[item], moved.facing[item], moved.centre[item] = deck, facing, centre
    return moved


def _cheapest_free_point(
    allowed: _Range, forbidden: _Range, goals: Floats, rates: Floats
) -> tuple[float, Floats]:
    """The cost is the distance to each goal times its rate. It is infinite if no point is free."""
    lines, costs, inside = [], [], []
    for axis in range(2):
        low, high = allowed[0][axis], allowed[1][axis]
        starts, ends = forbidden[0][:, axis], forbidden[1][:, axis]
        line = np.unique(np.concatenate([starts, ends, goals[:, axis], [low]]).clip(low, high))
        lines.append(line)
        costs.append((np.abs(line[:, None] - goals[:, axis]) * rates).sum(axis=1))
        inside.append((line[:, None] > starts + ALLOWANCE) & (line[:, None] < ends - ALLOWANCE))
    cost = np.where(inside[0] @ inside[1].T, np.inf, costs[0][:, None] + costs[1])
    column, row = np.unravel_index(cost.argmin(), cost.shape)
    return float(cost[column, row]), np.array([lines[0][column], lines[1][row]])
