"""HiGHS at work on the programme. This runs in a process of its own, which `exact.py` starts."""

import math
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable
from typing import Any, NamedTuple

import highspy
import numpy as np

from topsides_gui._solve.equipment.exact_model import Model
from topsides_gui._solve.equipment.exact_pairs import is_clear, pairwise_bound, runs_of
from topsides_gui._solve.equipment.problem import Arrangement, Floats, Problem, cost_of

# A checkpoint is a round of cuts or a step in the tree, and is dearer in a larger programme.
_WORK_PER_GENERATION = 2e8  # checkpoints times the square of the programme's nonzeros
_TREE_SIZE = 1e9  # nodes times nonzeros, at which the search ends rather than fill the memory
_OBJECTIVE_SIZE = 1e4  # HiGHS's tolerances are absolute, so costs are scaled to about this

_OPTIONS = {
    "threads": 1,
    "mip_rel_gap": 1e-7,
    "mip_abs_gap": 0.0,
    "mip_feasibility_tolerance": 1e-7,
    "mip_allow_cut_separation_at_nodes": False,
}
_WITHOUT_HEURISTICS = {
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_find_analytic_centre": False,
}


class News(NamedTuple):
    """What HiGHS has to tell. The same problem and start give the same news in the same order."""

    generation: int
    bound: float = 0.0  # infinite if no valid layout exists
    found: Arrangement | None = None  # a valid one


def branch_and_bound(
    problem: Problem, start: Arrangement | None, tell: Callable[[News], object]
) -> None:
    """Solve to the end, from a valid `start` if there is one."""
    runs = runs_of(problem)
    typical = pairwise_bound(problem, runs) if start is None else cost_of(problem, start)
    unit = (typical or float(runs.flat_rate.sum()) or 1.0) / _OBJECTIVE_SIZE
    model = Model(problem, runs, start, unit)
    highs, settler = model.highs, _Settler(model)
    nonzeros, checkpoints, generation = highs.getNumNz(), 0, 0

    def offer(choices: Floats) -> Floats | None:
        values = settler.settled(choices)
        if values is not None and is_clear(problem, found := model.arrangement(values)):
            tell(News(generation, found=found))
        return values

    def on_checkpoint(event: Any) -> None:
        nonlocal checkpoints, generation
        checkpoints += 1
        if (reached := int(checkpoints * nonzeros**2 / _WORK_PER_GENERATION)) > generation:
            generation, bound = reached, event.data_out.mip_dual_bound * unit
            tell(News(generation, bound if math.isfinite(bound) else 0.0))

    binaries = settler.binaries
    highs.changeColsIntegrality(len(binaries), binaries, np.ones(len(binaries), dtype=np.uint8))
    options = _OPTIONS | {"mip_max_nodes": math.ceil(_TREE_SIZE / nonzeros)}
    if start is not None and (values := offer(np.array([*model.binaries.values()]))) is not None:
        solution = highspy.HighsSolution()
        solution.col_value = values
        highs.setSolution(solution)
        options |= _WITHOUT_HEURISTICS  # they seldom beat the hybrid, and slow the proof
    for name, value in options.items():
        highs.setOptionValue(name, value)
    highs.cbMipInterrupt.subscribe(on_checkpoint)
    highs.cbMipImprovingSolution.subscribe(
        lambda event: offer(np.array(event.data_out.mip_solution)[binaries])
    )
    highs.run()

    status = highs.getModelStatus()
    if status == highspy.HighsModelStatus.kInfeasible:
        tell(News(generation, math.inf))
    elif status == highspy.HighsModelStatus.kOptimal:
        offer(np.array(highs.getSolution().col_value)[binaries])  # presolve's finds have no event
        tell(News(generation, highs.getInfo().mip_dual_bound * unit))


class _Settler:
    """Finds the best coordinates for given binaries.

    HiGHS takes 0.9999999 for 1, and a big M turns that shortfall into an overlap. With the
    binaries fixed at whole numbers, what remains is a linear programme that has no such error.
    """

    def __init__(self, model: Model) -> None:
        self.binaries = np.array([*model.binaries], dtype=np.int32)
        self._highs = highspy.Highs()
        self._highs.silent()
        self._highs.setOptionValue("threads", 1)
        self._highs.passModel(model.highs.getLp())

    def settled(self, choices: Floats) -> Floats | None:
        whole = choices.astype(np.float64).round()
        self._highs.changeColsBounds(len(whole), self.binaries, whole, whole)
        self._highs.run()
        if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        return np.array(self._highs.getSolution().col_value)


def serve() -> None:
    """Read a problem and a start from standard input, and write news to standard output."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to answer
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # so that nothing printed garbles the news
    problem, start = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_exit_with_parent, daemon=True).start()

    def tell(news: News) -> None:
        pickle.dump(news, channel)
        channel.flush()

    branch_and_bound(problem, start, tell)


def _exit_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)  # returns only when the parent's end closes
    os._exit(0)
