"""The best coordinates for a layout, by linear programming.

Decks and facings are kept, and so is the side on which each two bodies pass each other. What is
left is linear, and solving it also removes the small violations that annealing leaves.
"""

from collections.abc import Callable
from typing import NamedTuple

import highspy
import numpy as np

from topsides_gui._jit import lean_kernel
from topsides_gui._solve.equipment.constraints import (
    ALLOWANCE,
    UNBOUNDED,
    Arrangement,
    Floats,
    Ints,
    Problem,
    edge_runs,
)
from topsides_gui._solve.equipment.evaluation import Poses, least_distances, poses_of, span_of
from topsides_gui._solve.equipment.linear import Programme, release_threads, run
from topsides_gui._solve.equipment.rows import Rows

_MOST_EDGE_ROWS = 4_000
_OPTIONS = {
    "presolve": "off",
    "solver": "simplex",
    "simplex_iteration_limit": 500,  # between two looks at whether to stop
    "primal_feasibility_tolerance": 1e-8,
}


class _MadeChoices(NamedTuple):
    deck: Ints
    facing: Ints

    def by_deck(self, bodies: Ints, table: Floats) -> Floats:
        return table[np.arange(len(bodies)), self.deck[bodies]]

    def by_facing(self, bodies: Ints, table: Floats) -> Floats:
        return table[np.arange(len(bodies)), self.facing[bodies]]


def polished(
    problem: Problem, layout: Arrangement, halted: Callable[[], bool], slack: float = 0.0
) -> Arrangement | None:
    """None if no coordinates are valid. Each constraint may be missed by `slack`."""
    programme = Programme()
    rows = Rows(programme, problem, _MadeChoices(layout.deck, layout.facing), slack)
    _add_edges(programme, rows, problem, layout)
    programme.require(rows.spare_room(*_sides(problem, layout)))
    rows.add_sums()
    rows.add_ties()
    highs = programme.solver(_OPTIONS)
    status = run(highs)
    while status == highspy.HighsModelStatus.kIterationLimit and not halted():
        status = run(highs)
    release_threads(highs)
    if status != highspy.HighsModelStatus.kOptimal:
        return None
    centre = np.array(highs.getSolution().col_value[: rows.centres.size]).reshape(-1, 2)
    return layout._replace(centre=centre)


def _add_edges(programme: Programme, rows: Rows, problem: Problem, layout: Arrangement) -> None:
    edges = problem.edges
    each, axes = np.divmod(np.arange(2 * len(edges.start)), 2)
    runs = rows.runs(each, axes)
    rates = edges.flat_rate[each] / (edges.flat_rate.max(initial=0.0) or 1.0)
    if len(each) > _MOST_EDGE_ROWS:
        # The longest are taken to keep their direction, which needs no rows.
        now = edge_runs(edges, layout).ravel()
        short, long = np.split(np.argsort(np.abs(now), kind="stable"), [_MOST_EDGE_ROWS])
        programme.add_cost(runs[long] * (rates[long] * np.sign(now[long])))
        runs, rates = runs[np.sort(short)], rates[np.sort(short)]
    rows.add_lengths(runs, rates)


def _sides(problem: Problem, layout: Arrangement) -> tuple[Ints, Ints, Ints]:
    """The body behind, the body ahead and the axis, for the pairs that need a row."""
    least = np.zeros((2, len(layout.deck), len(layout.deck)))
    _choose_sides(problem, poses_of(problem.boxes, layout), least)
    _drop_implied(least)
    axes, behind, ahead = np.nonzero(least > 0)
    return behind, ahead, axes


@lean_kernel
def _choose_sides(problem: Problem, poses: Poses, least: Floats) -> None:
    """Fill `least[axis, behind, ahead]` for each pair's roomiest side that their ranges allow."""
    low, high, facing = problem.domains.low, problem.domains.high, poses.facing
    for item in range(problem.item_count):
        for other in range(item + 1, len(poses.deck)):
            if not poses.occupies[item] & poses.occupies[other]:
                continue
            most_room, side = -UNBOUNDED, (0, item, other, 0.0)
            for axis in range(2):
                span = span_of(poses, item, axis)
                if_low, if_high = least_distances(problem.boxes, poses, item, span, other, axis)
                for behind, ahead, needed in ((item, other, if_high), (other, item, if_low)):
                    room = poses.centre[axis, ahead] - poses.centre[axis, behind] - needed
                    most = high[ahead, facing[ahead], axis] - low[behind, facing[behind], axis]
                    if most < needed - 3 * ALLOWANCE:  # either range and the gap may be missed
                        room = -UNBOUNDED / 2
                    if room > most_room:
                        most_room, side = room, (axis, behind, ahead, needed)
            least[side[0], side[1], side[2]] = side[3]


@lean_kernel
def _drop_implied(least: Floats) -> None:
    """Negate each distance that a body in between already enforces."""
    for axis in range(2):
        for behind in range(least.shape[1]):
            for between in range(least.shape[1]):
                first = abs(least[axis, behind, between])
                if first == 0:
                    continue
                for ahead in range(least.shape[1]):
                    second, direct = abs(least[axis, between, ahead]), least[axis, behind, ahead]
                    if second > 0 and 0 < direct <= first + second:
                        least[axis, behind, ahead] = -direct
