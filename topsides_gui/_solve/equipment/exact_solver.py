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

from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._solve.equipment.constraints import MOST_SLACK, Arrangement, Floats, Problem
from topsides_gui._solve.equipment.exact_bound import pairs_of
from topsides_gui._solve.equipment.exact_model import Model
from topsides_gui._solve.equipment.linear import run

SLACK_SHARE = 1e-4  # more than the share of a cost that missing gaps by the tolerance can save

# A checkpoint is a round of cuts or a step in the tree, and is dearer in a larger programme.
_WORK_PER_GENERATION = 2e8  # checkpoints times the square of the programme's nonzeros
_TREE_SIZE = 1e9  # nodes times nonzeros, at which the search ends rather than fill the memory
_OBJECTIVE_SIZE = 1e4  # HiGHS's tolerances are absolute, so costs are scaled to about this

_OPTIONS = {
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


class SolverUpdate(NamedTuple):
    """The same problem and start give the same updates in the same order."""

    generation: int
    bound: float = 0.0  # infinite if no valid layout exists
    found: Arrangement | None = None  # it may not be valid if the programme is a relaxation
    is_last: bool = False


def branch_and_bound(
    problem: Problem,
    start: Arrangement | None,
    typical_cost: float,
    send: Callable[[SolverUpdate], object],
) -> None:
    """Solve to the end, from a valid `start` if there is one."""
    unit = (typical_cost or float(problem.edges.flat_rate.sum()) or 1.0) / _OBJECTIVE_SIZE
    model = Model(problem, pairs_of(problem), start, unit)
    highs, fixed = model.programme.solver(_OPTIONS), _FixedBinaries(model)
    binaries, nonzeros, checkpoints, generation = fixed.binaries, highs.getNumNz(), 0, 0

    def offer(solution: Any) -> Floats | None:
        choices = np.array(solution)[binaries]
        for slack in (0.0, MOST_SLACK):
            if (values := fixed.solved(choices, slack)) is not None:
                send(SolverUpdate(generation, found=model.arrangement(values)))
                return values
        return None

    def on_checkpoint(event: Any) -> None:
        nonlocal checkpoints, generation
        checkpoints += 1
        if (reached := int(checkpoints * nonzeros**2 / _WORK_PER_GENERATION)) > generation:
            generation, bound = reached, event.data_out.mip_dual_bound * unit
            send(SolverUpdate(generation, bound if math.isfinite(bound) else 0.0))

    highs.changeColsIntegrality(len(binaries), binaries, np.ones(len(binaries), dtype=np.uint8))
    options: dict[str, Any] = {"mip_max_nodes": math.ceil(_TREE_SIZE / nonzeros)}
    at_start = np.array([*model.binaries.values()])
    if start is not None and (values := fixed.solved(at_start, TOLERANCE)) is not None:
        offer(values)
        solution = highspy.HighsSolution()
        solution.col_value = values
        highs.setSolution(solution)
        options |= _WITHOUT_HEURISTICS  # they seldom beat the hybrid, and slow the proof
    for name, value in options.items():
        highs.setOptionValue(name, value)
    highs.cbMipInterrupt.subscribe(on_checkpoint)
    highs.cbMipImprovingSolution.subscribe(lambda event: offer(event.data_out.mip_solution))

    status, bound = run(highs), 0.0
    if status == highspy.HighsModelStatus.kInfeasible:
        bound = math.inf
    elif status == highspy.HighsModelStatus.kOptimal:
        best, bound = np.array(highs.getSolution().col_value), highs.getInfo().mip_dual_bound
        # Presolve's finds have no event. Layouts keep their gaps in full wherever they can, so
        # the little that the slack has saved is put back.
        if (values := offer(best)) is not None:
            bound += min(float(model.programme.cost @ (values - best)), SLACK_SHARE * bound)
    send(SolverUpdate(generation, bound * unit, is_last=True))


class _FixedBinaries:
    """Finds the best coordinates for given binaries.

    HiGHS takes 0.9999999 for 1, and a big M turns that shortfall into an overlap. With the
    binaries fixed at whole numbers, what remains is a linear programme that has no such error.
    """

    def __init__(self, model: Model) -> None:
        self.binaries = np.array([*model.binaries], dtype=np.int32)
        self._columns = np.append(self.binaries, model.slack).astype(np.int32)
        self._highs = model.programme.solver({"primal_feasibility_tolerance": 1e-8})

    def solved(self, choices: Floats, slack: float) -> Floats | None:
        values = np.append(choices.astype(np.float64).round(), slack)
        self._highs.changeColsBounds(len(values), self._columns, values, values)
        if run(self._highs) != highspy.HighsModelStatus.kOptimal:
            return None
        return np.array(self._highs.getSolution().col_value)


def serve() -> None:
    """Read the arguments from standard input, and write updates to standard output."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to answer
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # so that nothing printed gets among them
    problem, start, typical_cost = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_exit_with_parent, daemon=True).start()

    def send(update: SolverUpdate) -> None:
        pickle.dump(update, channel)
        channel.flush()

    branch_and_bound(problem, start, typical_cost, send)


def _exit_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)  # returns only when the parent's end closes
    os._exit(0)
