"""Stage 2 by branch and bound: a proof of optimality, or the lower bound reached.

HiGHS cannot be interrupted in presolve or in a long linear programme, so it works in a child
process that can be ended at any moment.
"""

import math
import pickle
import queue
import subprocess
import threading
from collections.abc import Generator, Iterator
from contextlib import closing, suppress

from topsides_gui._model.project import Decks, Item, Module, Placements
from topsides_gui._model.wording import listed
from topsides_gui._solve.child import start_python
from topsides_gui._solve.equipment import exact_solver
from topsides_gui._solve.equipment.arrangements import arrangement_of, placements_from
from topsides_gui._solve.equipment.constraints import Problem
from topsides_gui._solve.equipment.evaluation import Individual, evaluate
from topsides_gui._solve.equipment.exact_bound import pairs_of, pairwise_bound
from topsides_gui._solve.equipment.exact_model import MODELLED
from topsides_gui._solve.equipment.exact_solver import SLACK_SHARE, SolverUpdate
from topsides_gui._solve.equipment.problem import problem_of, unknown_fields
from topsides_gui._solve.search import Search
from topsides_gui._solve.steps import EquipmentStep, paced

PROOF_GAP = 1e-6
_ROUNDING = 1e-12  # a relative difference in cost that is only rounding error
_PATIENCE = 200  # generations without progress that end a search with no limit
_PROGRESS = 0.03  # the share of the gap that must close to count as progress
_QUIET_MOMENT = 0.05  # seconds
_CHILD_FAILED = (
    "The exact solver's process ended before its work was done, perhaps for lack of memory. "
    "The layout is the best found so far, and is not proven optimal."
)


def warm_up() -> None:
    decks, item = Decks(count=1, height=1, length=1, width=1), Item(id="I", length=1, width=1)
    next(_steps(Module(id="M", decks=decks, equipment=(item,)), {}, Search(seed=(0,))))


def search_equipment(module: Module, start: Placements, search: Search) -> Iterator[EquipmentStep]:
    return paced(_steps(module, start, search))


def _steps(module: Module, start: Placements, search: Search) -> Iterator[EquipmentStep]:
    problem = problem_of(module)
    first = evaluate(problem, arrangement_of(module, problem, start))
    if unmodelled := [*unknown_fields(module), *sorted(set(Problem._fields) - MODELLED)]:
        notice = f"The exact engine does not model {listed(unmodelled)}, so it proves nothing."
        yield EquipmentStep(0, placements_from(module, first.arrangement), 0.0, notice=notice)
        return
    proof = _Proof(module, problem, first)
    yield proof.step()
    if proof.settled or search.halted():
        return

    arguments = problem, None if first.violation else first.arrangement, proof.typical_cost
    notice = _CHILD_FAILED
    with suppress(OSError), closing(_updates_from_child(arguments)) as updates:
        for update in updates:
            if update is not None:
                proof.take(update)
            if proof.settled or search.finished(proof.generation, proof.stalled):
                notice = ""
                break
            yield proof.step()
    yield proof.step()._replace(notice=notice)


class _Proof:
    """The best layout and the best bound so far."""

    def __init__(self, module: Module, problem: Problem, first: Individual) -> None:
        self._module, self._problem = module, problem
        self._best = placements_from(module, first.arrangement)
        self._cost = math.inf if first.violation else first.cost
        self._bound = pairwise_bound(problem, pairs_of(problem))
        self.typical_cost = self._bound if first.violation else first.cost
        self.generation, self._solver_done = 0, False
        self._gap_at_last_gain, self._last_gain = 1.0, 0

    def take(self, update: SolverUpdate) -> None:
        self.generation, self._solver_done = update.generation, update.is_last
        if update.found:
            found = evaluate(self._problem, update.found)
            if not found.violation and found.cost < self._cost * (1 - _ROUNDING):
                self._best, self._cost = placements_from(self._module, update.found), found.cost
        # A bound above the cost of a valid layout can only be a numerical failure.
        if update.bound <= self._cost * (1 + SLACK_SHARE):
            self._bound = max(self._bound, update.bound)
        if self._gap < self._gap_at_last_gain * (1 - _PROGRESS):
            self._gap_at_last_gain, self._last_gain = self._gap, self.generation

    @property
    def settled(self) -> bool:
        return self._solver_done or self._bound == math.inf or self._gap <= PROOF_GAP

    @property
    def stalled(self) -> bool:
        return self.generation - self._last_gain >= _PATIENCE

    def step(self) -> EquipmentStep:
        bound = self._cost if self._gap < _ROUNDING else self._bound
        return EquipmentStep(self.generation, self._best, bound, self._gap <= PROOF_GAP)

    @property
    def _gap(self) -> float:
        if self._cost == math.inf:
            return 1.0
        return 1 - self._bound / self._cost if self._cost else 0.0


def _updates_from_child(arguments: object) -> Generator[SolverUpdate | None]:
    """The solver's updates, with a None for each quiet moment. Closing this ends the child."""
    inbox: queue.SimpleQueue[SolverUpdate | None] = queue.SimpleQueue()
    child = start_python(f"from {exact_solver.__name__} import serve; serve()", subprocess.PIPE)

    def relay() -> None:
        assert child.stdin and child.stdout
        try:
            with suppress(EOFError, OSError, pickle.UnpicklingError):  # the child has ended
                pickle.dump(arguments, child.stdin)
                child.stdin.flush()
                while True:
                    inbox.put(pickle.load(child.stdout))
        finally:
            inbox.put(None)

    listener = threading.Thread(target=relay, name="exact", daemon=True)
    listener.start()
    try:
        while True:
            try:
                update = inbox.get(timeout=_QUIET_MOMENT)
            except queue.Empty:
                yield None
                continue
            if update is None:
                return
            yield update
    finally:
        child.kill()
        listener.join()
        child.communicate()
