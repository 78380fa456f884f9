"""The best coordinates for a layout, by linear programming.

Decks and turns are kept, and so is the side on which each two bodies pass each other. What is left
is linear, and solving it also removes the small overlaps that annealing leaves.
"""

from collections.abc import Callable
from typing import NamedTuple

import highspy
import numpy as np

from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._solve.compiled import inlined, lean_kernel
from topsides_gui._solve.equipment.problem import Floats, Ints
from topsides_gui._solve.equipment.site import Poses, Site, holders

_MOST_TIE_ROWS = 4_000
_PIVOTS_AT_A_TIME = 500  # between two looks at whether to stop
_TOUCHING = 0.98 * TOLERANCE  # leaves room for tidying the coordinates
_SLACK = 0.4 * TOLERANCE  # what the solver may leave of an overlap


class _Differences(NamedTuple):
    """Rows of the programme. A column is one coordinate of one body."""

    ahead: Ints  # the column that is added
    behind: Ints  # the column that is subtracted
    value: Floats


def polish(site: Site, poses: Poses, halted: Callable[[], bool]) -> bool:
    """Move the items to their best valid coordinates. False, with nothing moved, if none exist."""
    solver = highspy.Highs()
    for option, value in {
        "output_flag": False,
        "threads": 1,
        "presolve": "off",
        "solver": "simplex",
        "simplex_iteration_limit": _PIVOTS_AT_A_TIME,
        "primal_feasibility_tolerance": _SLACK,
    }.items():
        solver.setOptionValue(option, value)
    _pose_programme(solver, site, poses)
    solver.run()
    while solver.getModelStatus() == highspy.HighsModelStatus.kIterationLimit and not halted():
        solver.run()
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return False
    poses.centre.flat[:] = solver.getSolution().col_value[: poses.centre.size]
    return True


def _pose_programme(solver: highspy.Highs, site: Site, poses: Poses) -> None:
    items = np.arange(len(poses.turn))
    low, high = poses.centre.copy(), poses.centre.copy()
    low[:, items], high[:, items] = site.low[items, poses.turn].T, site.high[items, poses.turn].T
    solver.addVars(low.size, low.ravel(), high.ravel())

    # Of very many ties, the longest are taken to keep their direction, which needs no rows.
    ties, gaps = _ties(site, poses), _gaps(site, poses, np.stack([low, high]))
    runs = poses.centre.flat[ties.ahead] - poses.centre.flat[ties.behind]
    short, long = np.split(np.argsort(np.abs(runs), kind="stable"), [_MOST_TIE_ROWS])
    slopes, costs = ties.value[long] * np.sign(runs[long]), np.zeros(low.size)
    np.add.at(costs, ties.ahead[long], slopes)
    np.add.at(costs, ties.behind[long], -slopes)
    solver.changeColsCost(low.size, np.arange(low.size, dtype=np.int32), costs)

    # Any other's length along an axis is the sum of two columns, one for each direction.
    ties = _Differences._make(column[np.sort(short)] for column in ties)
    level, unbounded = np.zeros(len(ties.value)), np.full(len(gaps.value), np.inf)
    _add_rows(solver, ties, level, level)
    _add_rows(solver, gaps, gaps.value, unbounded)
    count = 2 * len(level)
    each = np.arange(count, dtype=np.int32)
    rates = np.repeat(ties.value, 2)
    signs = np.tile([1.0, -1.0], len(level))
    solver.addCols(
        count, rates, np.zeros(count), np.full(count, np.inf), count, each, each // 2, signs
    )


def _add_rows(solver: highspy.Highs, rows: _Differences, least: Floats, most: Floats) -> None:
    count = len(least)
    columns = np.column_stack([rows.ahead, rows.behind]).ravel().astype(np.int32)
    starts = np.arange(0, 2 * count, 2, dtype=np.int32)
    solver.addRows(count, least, most, 2 * count, starts, columns, np.tile([1.0, -1.0], count))


def _ties(site: Site, poses: Poses) -> _Differences:
    """Each tie along each axis, with its rate as a share of the highest."""
    item = holders(site.ties)
    once = item < site.ties.other
    along = np.array([[0], [len(poses.deck)]])
    return _Differences(
        (item[once] + along).ravel(),
        (site.ties.other[once] + along).ravel(),
        np.tile(site.ties.flat_rate[once] / (site.ties.flat_rate.max(initial=0.0) or 1.0), 2),
    )


def _gaps(site: Site, poses: Poses, ranges: Floats) -> _Differences:
    """The least distances that keep every pair on its present side."""
    solids = len(poses.takes)
    least = np.zeros((2, solids, solids))
    _choose_sides(site, poses, ranges, least)
    _drop_implied(least)
    axis, behind, ahead = np.nonzero(least > 0)
    along = axis * len(poses.deck)
    return _Differences(ahead + along, behind + along, least[axis, behind, ahead])


@lean_kernel
def overlap_in(site: Site, poses: Poses) -> float:
    """The summed depth of the overlaps. A layout with none is valid."""
    total = 0.0
    for item in range(len(poses.turn)):
        for other in range(item + 1, len(poses.takes)):
            if poses.takes[item] & poses.takes[other]:
                depth = np.inf
                for axis in range(2):
                    apart = abs(poses.centre[axis, item] - poses.centre[axis, other])
                    depth = min(depth, _needed(site, poses, item, other, axis) - apart)
                total += depth if depth > _TOUCHING else 0.0
    return total


@lean_kernel
def _choose_sides(site: Site, poses: Poses, ranges: Floats, least: Floats) -> None:
    """Fill `least[axis, behind, ahead]` for each pair's roomiest side that the deck allows."""
    for item in range(len(poses.turn)):
        for other in range(item + 1, len(poses.takes)):
            if not poses.takes[item] & poses.takes[other]:
                continue
            most_room, side = -np.inf, (0, item, other, _needed(site, poses, item, other, 0))
            for axis in range(2):
                needed = _needed(site, poses, item, other, axis)
                for behind, ahead in ((item, other), (other, item)):
                    room = poses.centre[axis, ahead] - poses.centre[axis, behind] - needed
                    possible = ranges[1, axis, ahead] - ranges[0, axis, behind] > needed - _TOUCHING
                    if possible and room > most_room:
                        most_room, side = room, (axis, behind, ahead, needed)
            least[side[0], side[1], side[2]] = side[3]


@inlined
def _needed(site: Site, poses: Poses, item: int, other: int, axis: int) -> float:
    needed: float = poses.half[axis, item] + poses.half[axis, other] + site.gap[item, axis, other]
    return needed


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
