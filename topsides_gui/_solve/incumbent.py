"""The incumbent is the best layout so far. It stands between an engine and the user.

It starts from the project's own layout, verifies what an engine offers, and keeps the best that
is valid. So nothing unverified gets out, and a valid layout never gives way to a worse one.
"""

import math
from collections.abc import Callable, Iterable
from typing import Generic, TypeVar

from topsides_gui._model.project import Assignment, Project
from topsides_gui._verify.front import FrontPoint, judge_assignment
from topsides_gui._verify.violation import Violation

_Part = TypeVar("_Part")

_NOISE = 1e-12  # the relative difference below which two sums are the same figure


class Incumbent(Generic[_Part]):
    """The cheapest valid layout of one part. `price` gives None for an incomplete one."""

    def __init__(
        self,
        start: _Part,
        verify: Callable[[_Part], list[Violation]],
        price: Callable[[_Part], float | None],
    ) -> None:
        self._verify, self._price = verify, price
        self.cost: float | None = None  # None until `best` is valid
        self.best = start
        self.broken: list[Violation] = []  # the rules that `best` breaks, if it is complete
        self._offered: _Part | None = None
        self.offer(start)

    def offer(self, layout: _Part) -> None:
        if layout is self._offered:
            return
        self._offered = layout
        cost = self._price(layout)
        if cost is None or (self.cost is not None and not _less(cost, self.cost)):
            return
        broken = self._verify(layout)
        if not broken:
            self.best, self.cost, self.broken = layout, cost, []
        elif self.cost is None and (not self.broken or _size(broken) <= _size(self.broken)):
            self.best, self.broken = layout, broken


class FrontIncumbent:
    """The valid, non-dominated assignments among an engine's latest and the project's own."""

    def __init__(self, project: Project) -> None:
        self._project = project
        # A stored point may predate a change to the modules.
        stored = (each for each in project.front if each.keys() == project.module_by_id.keys())
        self._own = (project.layout.modules, *stored)
        self._judged: dict[int, tuple[Assignment, FrontPoint | None]] = {}
        self.points: list[FrontPoint] = []  # cheapest first
        self.offer(())

    def offer(self, front: Iterable[Assignment]) -> None:
        self._judged = {
            id(each): self._judged.get(id(each)) or (each, judge_assignment(self._project, each))
            for each in (*self._own, *front)
        }
        points = [point for _, point in self._judged.values() if point and not point.violations]
        kept: list[FrontPoint] = []
        for point in sorted(points, key=lambda point: (point.cost, point.tcg)):
            if not kept or _less(point.tcg, kept[-1].tcg):
                if kept and not _less(kept[-1].cost, point.cost):
                    kept.pop()
                kept.append(point)
        self.points = kept


def _less(value: float, other: float) -> bool:
    return value < other and not math.isclose(value, other, rel_tol=_NOISE, abs_tol=_NOISE)


def _size(broken: list[Violation]) -> float:
    return sum(violation.amount for violation in broken)
