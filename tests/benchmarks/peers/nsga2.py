"""pymoo's NSGA-II on permutations of the free zones, with a whole generation evaluated at once."""

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.core.termination import NoTermination
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import PermutationRandomSampling

from tests.benchmarks.peers.assignment import QuadraticAssignment
from topsides_gui import Layout


class _CostAndTcg(Problem):
    def __init__(self, case):
        self._case, everything = case, np.arange(len(case.y))
        self._modules, self._zones = (np.setdiff1d(everything, held) for held in case.locks.T)
        super().__init__(n_var=len(self._zones), n_obj=2, xl=0, xu=len(self._zones) - 1, vtype=int)

    def solutions(self, genes):
        zones = np.empty((len(genes), len(self._case.y)), dtype=int)
        zones[:, self._case.locks[:, 0]] = self._case.locks[:, 1]
        zones[:, self._modules] = self._zones[genes]
        return zones

    def _evaluate(self, genes, out, *_, **__):
        case, zones = self._case, self.solutions(genes)
        costs = (case.flow * case.distance[zones[:, :, None], zones[:, None]]).sum(axis=(1, 2))
        out["F"] = np.column_stack([costs, np.abs(case.y[zones] @ case.weight) / case.weight.sum()])


def search(heat, watch):
    case = QuadraticAssignment(heat.trial.project)
    problem, seen = _CostAndTcg(case), None
    algorithm = NSGA2(
        pop_size=100,
        sampling=PermutationRandomSampling(),
        crossover=OrderCrossover(),
        mutation=InversionMutation(prob=0.5),
        eliminate_duplicates=True,
    )
    algorithm.setup(problem, termination=NoTermination(), seed=heat.seed)
    while watch.seconds_left() > 0 and algorithm.has_next():
        algorithm.next()
        if (figures := set(map(tuple, algorithm.opt.get("F")))) != seen:
            seen = figures
            watch.note(Layout(), map(case.plan, problem.solutions(algorithm.opt.get("X"))))
