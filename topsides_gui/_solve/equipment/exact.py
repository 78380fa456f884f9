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

from topsides_gui._model.project import Module, Placements
from topsides_gui._solve.child import start_python
from topsides_gui._solve.equipment import exact_solver
from topsides_gui._solve.equipment.exact_pairs import is_clear, pairwise_bound, runs_of
from topsides_gui._solve.equipment.exact_solver import News
from topsides_gui._solve.equipment.problem import (
    Arrangement,
    Problem,
    arrangement_of,
    cost_of,
    placements_from,
    problem_of,
)
from topsides_gui._solve.search import Search
from topsides_gui._solve.steps import EquipmentStep, paced

PROOF_GAP = 1e-6
_PATIENCE = 200  # generations without progress that end a search with no limit
_PROGRESS = 0.03  # the share of the gap that must close to count as progress
_QUIET_MOMENT = 0.05  # seconds


def warm_up() -> None:
    """This engine has no kernels."""


def search_equipment(module: Module, start: Placements, search: Search) -> Iterator[EquipmentStep]:
    return paced(_steps(module, start, search))


def _steps(module: Module, start: Placements, search: Search) -> Iterator[EquipmentStep]:
    problem = problem_of(module)
    first = arrangement_of(module, problem, start)
    valid = is_clear(problem, first)
    standing = _Standing(module, problem, first, valid)
    yield standing.step()
    if standing.settled or search.halted():
        return

    with closing(_news_from_child(problem, first if valid else None)) as all_news:
        for news in all_news:
            if news is not None:
                standing.hear(news)
            if standing.settled or search.finished(standing.generation, standing.stalled):
                break
            yield standing.step()
    yield standing.step()


class _Standing:
    """The best layout and the best bound so far."""

    def __init__(self, module: Module, problem: Problem, first: Arrangement, valid: bool) -> None:
        self._module, self._problem = module, problem
        self._best = placements_from(module, first)
        self._cost = cost_of(problem, first) if valid else math.inf
        self._bound = pairwise_bound(problem, runs_of(problem))
        self.generation = 0
        self._gap_at_last_gain, self._last_gain = 1.0, 0

    def hear(self, news: News) -> None:
        self.generation = news.generation
        if news.found and (cost := cost_of(self._problem, news.found)) < self._cost * (1 - 1e-12):
            self._best, self._cost = placements_from(self._module, news.found), cost
        # A layout may be valid only thanks to the tolerance. HiGHS then bounds a stricter problem.
        if news.bound <= self._cost * (1 + PROOF_GAP):
            self._bound = max(self._bound, news.bound)
        if self._gap < self._gap_at_last_gain * (1 - _PROGRESS):
            self._gap_at_last_gain, self._last_gain = self._gap, self.generation

    @property
    def settled(self) -> bool:
        return self._bound == math.inf or self._gap <= PROOF_GAP

    @property
    def stalled(self) -> bool:
        return self.generation - self._last_gain >= _PATIENCE

    def step(self) -> EquipmentStep:
        bound = min(self._bound, self._cost)
        return EquipmentStep(self.generation, self._best, bound, self._gap <= PROOF_GAP)

    @property
    def _gap(self) -> float:
        if self._cost == math.inf:
            return 1.0
        return 1 - self._bound / self._cost if self._cost else 0.0


def _news_from_child(problem: Problem, start: Arrangement | None) -> Generator[News | None]:
    """The solver's news, with a None for each quiet moment. Closing this ends the child."""
    inbox: queue.SimpleQueue[News | None] = queue.SimpleQueue()
    child = start_python(f"from {exact_solver.__name__} import serve; serve()", subprocess.PIPE)

    def relay() -> None:
        assert child.stdin and child.stdout
        try:
            with suppress(EOFError, OSError, pickle.UnpicklingError):  # the child has ended
                pickle.dump((problem, start), child.stdin)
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
                news = inbox.get(timeout=_QUIET_MOMENT)
            except queue.Empty:
                yield None
                continue
            if news is None:
                return
            yield news
    finally:
        child.kill()
        listener.join()
        child.communicate()
