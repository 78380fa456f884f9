"""Polishing by a general linear programme. It is far slower, but it can keep to the sums."""

from collections.abc import Callable
from typing import NamedTuple

import highspy
import numpy as np

from topsides_gui._solve.equipment.constraints import Arrangement, Floats, Ints, Problem, edge_runs
from topsides_gui._solve.equipment.linear import Programme, release_threads, run
from topsides_gui._solve.equipment.poses import poses_of
from topsides_gui._solve.equipment.rows import Rows
from topsides_gui._solve.equipment.sides import distances_to_keep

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


def polished_within_sums(
    problem: Problem, layout: Arrangement, halted: Callable[[], bool], slack: float = 0.0
) -> Arrangement | None:
    """None if no coordinates are valid."""
    programme = Programme()
    rows = Rows(programme, problem, _MadeChoices(layout.deck, layout.facing), slack)
    _add_edges(programme, rows, problem, layout)
    axes, behind, ahead = np.nonzero(distances_to_keep(problem, poses_of(problem, layout)) > 0)
    programme.require(rows.spare_room(behind, ahead, axes))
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
