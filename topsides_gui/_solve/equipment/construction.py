"""A first layout, built item by item with no kernel, to show while the engines are compiled."""

from collections.abc import Callable

import numpy as np

from topsides_gui._model.project import Module, Placements
from topsides_gui._solve.equipment.arrangements import arrangement_of, placements_from
from topsides_gui._solve.equipment.constraints import (
    UNBOUNDED,
    Arrangement,
    Flags,
    Floats,
    Problem,
    movable,
)
from topsides_gui._solve.equipment.problem import problem_of
from topsides_gui._solve.equipment.relocation import Relocator

_ATTEMPTS = 60


def constructed(module: Module, halted: Callable[[], bool]) -> Placements | None:
    """The largest items go first, each where its pipes cost least. It is None if that fails.

    If an item finds no room, later attempts place it earlier, and pack instead.
    """
    problem, rng = problem_of(module), np.random.default_rng(0)
    relocator, free = Relocator(problem), movable(problem.domains)
    urgency = problem.boxes.half[:, 0].prod(axis=1)
    elsewhere: set[int] = set()  # items that have left no room for one that is tied to them
    for attempt in range(_ATTEMPTS):
        layout, present = arrangement_of(module, problem, {}), ~free
        balancing = rng.random() ** 2
        for item in np.lexsort((problem.tied_to, -urgency[problem.tied_to])).tolist():
            if halted():
                return None
            if present[item]:
                continue
            goal = _goal(problem, layout, item, present, balancing) if attempt else None
            if item in elsewhere:
                goal = rng.uniform(0, problem.domains.high[item].max(axis=0))
            if not (placed := relocator.best_place(layout, item, present, goal)):
                urgency *= rng.uniform(0.8, 1.25, len(urgency))
                urgency[problem.tied_to[item]] *= 2
                elsewhere |= {int(problem.tied_to[item])} - {item}
                break
            layout, present[item] = placed, True
        else:
            return placements_from(module, layout)
    return None


def _goal(
    problem: Problem, layout: Arrangement, item: int, present: Flags, balancing: float
) -> Floats:
    """A corner, which packs best. If sums must stay centred, it is the one that balances them.

    The last items, which are the `balancing` share of a sum, go to the very point that does.
    """
    sums, goal = problem.sums, np.zeros(2)
    is_bounded = (sums.low > -UNBOUNDED) & (sums.high < UNBOUNDED)
    axes, rows = np.nonzero(sums.by_centre[item] * is_bounded)
    for axis, row in zip(axes, rows, strict=True):
        factors = sums.by_centre[:, axis, row]
        middle = (sums.low[row] + sums.high[row]) / 2 / factors.sum()
        moment = factors[present] @ (layout.centre[present, axis] - middle)
        if factors[~present].sum() > balancing * factors.sum():
            goal[axis] = 2 * middle * (moment < 0)
        else:
            goal[axis] = middle - moment / factors[item]
    return goal
