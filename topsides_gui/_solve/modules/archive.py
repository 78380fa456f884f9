"""The best assignments that a search has seen, whichever engine it uses."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from topsides_gui._model.project import Assignment
from topsides_gui._solve.modules.constraints import BALANCE, Genes, evaluate, sum_violation
from topsides_gui._solve.modules.problem import ZoneProblem
from topsides_gui._solve.steps import ZoneStep

TCG_STEP = 1e-9  # metres: less is rounding, not a better balance

_NOISE = 1e-12  # the relative difference below which two costs are the same


@dataclass(frozen=True, eq=False)
class Individual:
    problem: ZoneProblem
    genes: Genes
    cost: float
    tcg: float
    violation: float  # 0 when every rule holds

    @classmethod
    def of(cls, problem: ZoneProblem, genes: Genes) -> Self:
        sums = problem.data.sums
        values = np.empty_like(sums.base)
        cost, violation = evaluate(problem.data, genes, values)
        violation += sum_violation(values, sums.low, sums.high)
        return cls(problem, genes, cost, abs(values.item(BALANCE)), violation)

    @property
    def rank(self) -> tuple[float, float]:
        """The lower the better."""
        return self.violation, self.cost

    @cached_property
    def assignment(self) -> Assignment:
        return self.problem.assignment(self.genes)


class Archive:
    """The cheapest valid assignment or the least broken, and `with_tcg` all the non-dominated."""

    def __init__(self, first: Individual, with_tcg: bool) -> None:
        self._with_tcg = with_tcg
        self.best = first
        self.front: list[Individual] = []  # cheapest first
        self._admit(first)

    def offer(self, candidates: Iterable[Individual]) -> int:
        """How many were improvements."""
        return sum(map(self._admit, candidates))

    def _admit(self, candidate: Individual) -> bool:
        is_best = (candidate.violation, candidate.cost * (1 + _NOISE)) < self.best.rank
        if is_best:
            self.best = candidate
        if not self._with_tcg or candidate.violation:
            return is_best
        cheaper = bisect_right(
            self.front, candidate.cost * (1 + _NOISE), key=lambda each: each.cost
        )
        if cheaper and self.front[cheaper - 1].tcg < candidate.tcg + TCG_STEP:
            return is_best
        self.front = [
            *(each for each in self.front[:cheaper] if each.cost * (1 + _NOISE) < candidate.cost),
            candidate,
            *(each for each in self.front[cheaper:] if each.tcg <= candidate.tcg - TCG_STEP),
        ]
        self.best = self.front[0]
        return True

    def step(self, generation: int, population: Iterable[Individual]) -> ZoneStep:
        return ZoneStep(
            generation,
            self.best.assignment,
            tuple(each.assignment for each in self.front),
            tuple((each.cost, each.tcg) for each in population),
        )
