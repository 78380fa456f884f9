"""The best coordinates for a layout.

Decks and facings are kept, and so is the side on which each two bodies pass each other. What is
left is a network problem for each axis. Solving it also removes the small violations that
annealing leaves.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from topsides_gui._solve.equipment.constraints import (
    ALLOWANCE,
    Arrangement,
    Flags,
    Problem,
    edge_runs,
    sum_terms,
)
from topsides_gui._solve.equipment.network_simplex import ARC, first_tree, pivot_until_optimal
from topsides_gui._solve.equipment.poses import Records, poses_of
from topsides_gui._solve.equipment.sides import distances_to_keep

# Forces. The weakest, 1, holds a body near where it is, to so many decimals, if nothing else does.
_STRONGEST_EDGE, _RIGID = 2**36, 2**60
_DECIMALS = 1
_ROUNDING = 1e-8  # metres
_PIVOTS = 5_000  # between two looks at whether to stop


def polished(
    problem: Problem, layout: Arrangement, halted: Callable[[], bool], slack: float = 0.0
) -> Arrangement | None:
    """With the sums left out. None if no coordinates are valid. Each may miss by `slack`."""
    poses, bodies = poses_of(problem, layout), len(layout.deck)
    least, edges = distances_to_keep(problem, poses), problem.edges
    runs = edge_runs(edges, layout._replace(centre=np.zeros_like(layout.centre)))
    force = np.rint(edges.flat_rate / (edges.flat_rate.max(initial=0.0) or 1.0) * _STRONGEST_EDGE)
    every, root = np.arange(bodies), np.full(bodies, bodies)
    centre = np.empty_like(layout.centre)
    for axis in range(2):
        low, high = poses["low"][:, axis], poses["high"][:, axis]
        give = slack * (problem.domains.low < problem.domains.high)[:, :, axis].any(axis=1)
        behind, ahead = np.nonzero(least[axis] > 0)
        tied = np.flatnonzero((problem.tied_to != every) & (layout.facing % 2 == axis))
        arcs = _arcs(
            (root, every, layout.centre[:, axis].round(_DECIMALS), 1, 1),
            (behind, ahead, least[axis, behind, ahead] - slack, _RIGID, 0),
            (root, every, low - give, _RIGID, 0),
            (every, root, -high - give, _RIGID, 0),
            (tied, problem.tied_to[tied], -slack, _RIGID, 0),
            (problem.tied_to[tied], tied, -slack, _RIGID, 0),
            (edges.start, edges.end, -runs[:, axis], force, force),
        )
        nodes = first_tree(arcs, bodies)
        while not pivot_until_optimal(arcs, nodes, math.isqrt(len(arcs)), _PIVOTS):
            if halted():
                return None
        stretch = nodes["at"][arcs["head"]] - nodes["at"][arcs["tail"]] - arcs["length"]
        if stretch[bodies : len(arcs) - len(runs)].min() < -_ROUNDING:
            return None
        centre[:, axis] = nodes["at"][:bodies].clip(low - give, high + give)
    return layout._replace(centre=centre)


def _arcs(*groups: tuple[Any, ...]) -> Records:
    """Each group has a value, or one for each arc, for every field of `ARC`."""
    arcs, first = np.empty(sum(len(group[0]) for group in groups), dtype=ARC), 0
    columns = [arcs[name] for name in ARC.names or ()]
    for group in groups:
        last = first + len(group[0])
        for column, values in zip(columns, group, strict=True):
            column[first:last] = values
        first = last
    return arcs


def broken_sums(problem: Problem, layout: Arrangement) -> Flags:
    sums = problem.sums
    values = sum_terms(sums, layout).sum(axis=0)
    broken: Flags = np.maximum(sums.low - values, values - sums.high) > ALLOWANCE
    return broken
