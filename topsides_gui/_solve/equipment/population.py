"""The layouts that breed. They are kept unlike each other, so that crossing them has a point."""

import math

import numpy as np

from topsides_gui._solve.equipment.constraints import Arrangement, Floats, Problem
from topsides_gui._solve.equipment.evaluation import Individual


class Population:
    def __init__(self, problem: Problem, stride: float, members: list[Individual]) -> None:
        self.members = members  # best first
        self._stride = stride
        edges, items = problem.edges, problem.item_count
        piped = np.flatnonzero((edges.start < edges.end) & (edges.end < items))
        piped = piped[np.argsort(-edges.flat_rate[piped], kind="stable")[: 4 * items]]
        self._ends = edges.start[piped], edges.end[piped]

    def parents(self, rng: np.random.Generator) -> tuple[Arrangement, Arrangement]:
        """Any two members. The pressure to improve comes from who survives."""
        rows = rng.choice(len(self.members), 2, replace=len(self.members) < 2)
        return self.members[rows[0]].arrangement, self.members[rows[1]].arrangement

    def cost_to_join(self) -> float:
        worst = self.members[-1]
        return math.inf if worst.violation else worst.cost

    def select(self, children: list[Individual], size: int, spread: float) -> None:
        """Keep the best `size`, passing over any that is within `spread` of a better one."""
        if not children:
            return
        ranked = sorted(self.members + children, key=Individual.rank)
        shapes = np.array([self._shape(each.arrangement) for each in ranked])
        nearest = np.full(len(ranked), np.inf)
        self.members = []
        while len(self.members) < size and nearest.any():
            row = int(np.argmax(nearest > spread) if nearest.max() > spread else nearest.argmax())
            self.members.append(ranked[row])
            unlike = np.abs(shapes - shapes[row]).sum(axis=1).clip(max=1)
            nearest = np.minimum(nearest, unlike.sum(axis=1) / max(1, unlike.shape[1]))
        self.members.sort(key=Individual.rank)

    def _shape(self, arrangement: Arrangement) -> Floats:
        """How each main pipe runs, which mirroring or sliding the layout leaves the same."""
        (deck, _, centre), (items, others) = arrangement, self._ends
        flat = np.abs(centre[items] - centre[others]).T / (2 * self._stride)
        return np.vstack([flat, deck[items] - deck[others]])
