"""The best assignments that a search has seen, whichever engine it uses."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from topsides_gui._model.project import Assignment
from topsides_gui._solve.modules.kernels import overrun, score
from topsides_gui._solve.modules.problem import Genes, ZoneProblem
from topsides_gui._solve.steps import ZoneStep

TCG_STEP = 1e-9  # metres: less is rounding, not a better balance

_NOISE = 1e-12  # the relative difference below which two costs are the same


@dataclass(frozen=True, eq=False)
class Individual:
    problem: ZoneProblem
    genes: Genes
    cost: float
    tcg: float
    breach: float  # 0 when every rule holds

    @classmethod
    def of(cls, problem: ZoneProblem, genes: Genes) -> Self:
        cost, breach, y = score(problem.tables, genes)
        return cls(problem, genes, cost, abs(y), breach + overrun(abs(y), problem.cap))

    @property
    def merit(self) -> tuple[float, float]:
        """The lower the better."""
        return self.breach, self.cost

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

    def offer(self, newcomers: Iterable[Individual]) -> int:
        """How many were improvements."""
        return sum(map(self._admit, newcomers))

    def _admit(self, newcomer: Individual) -> bool:
        is_best = (newcomer.breach, newcomer.cost * (1 + _NOISE)) < self.best.merit
        if is_best:
            self.best = newcomer
        if not self._with_tcg or newcomer.breach:
            return is_best
        cheaper = bisect_right(self.front, newcomer.cost * (1 + _NOISE), key=lambda each: each.cost)
        if cheaper and self.front[cheaper - 1].tcg < newcomer.tcg + TCG_STEP:
            return is_best
        self.front = [
            *(each for each in self.front[:cheaper] if each.cost * (1 + _NOISE) < newcomer.cost),
            newcomer,
            *(each for each in self.front[cheaper:] if each.tcg <= newcomer.tcg - TCG_STEP),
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
