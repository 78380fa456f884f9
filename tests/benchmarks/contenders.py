"""Runs one of our engines or a peer on a trial, with the same time and the same cores."""

import importlib
import multiprocessing
import os
import time
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

from tests.benchmarks.trial import Find, Trial
from topsides_gui import Layout, Settings, solve
from topsides_gui._model.figures import centre_of_gravity, closeness_cost
from topsides_gui._solve.jit_warmup import warm_up
from topsides_gui._solve.run_plan import RunPlan
from topsides_gui._solve.search import core_count

KINDS = {
    "hybrid": ("modules", "front", "equipment", "plant"),
    "paper": ("modules", "front", "equipment", "plant"),
    "exact": ("equipment",),
    "scipy": ("modules",),
    "pymoo": ("front",),
    "cp-sat": ("equipment",),
}
_PEERS = {"scipy": "faq", "pymoo": "nsga2", "cp-sat": "cp_sat"}


class Heat(NamedTuple):
    """One run."""

    trial: Trial
    seed: int
    until_target: bool


class Stopwatch:
    """Notes when each find is made, and says when a search is over."""

    def __init__(self, heat):
        self._heat, self._start = heat, time.monotonic()
        self.finds, self.on_target = [], False

    def note(self, layout, front=()):
        find = Find(time.monotonic() - self._start, layout, tuple(front))
        self.finds.append(find)
        if self._heat.until_target and self._heat.trial.meets_target(self._heat.trial.value(find)):
            self.on_target = True

    def seconds_left(self):
        return 0 if self.on_target else self._start + self._heat.trial.seconds - time.monotonic()


def compete(contender, heat):
    """Everything that the contender found, earliest first."""
    return _run_peer(contender, heat) if contender in _PEERS else _run_engine(contender, heat)


def fresh_processes(count=1):
    return ProcessPoolExecutor(count, mp_context=multiprocessing.get_context("spawn"))


def _run_engine(engine, heat):
    trial = heat.trial
    settings = Settings(
        engine=engine,
        # The paper has no joint search: its plant is the two stages in sequence.
        stage="plant" if (trial.kind, engine) == ("plant", "hybrid") else "all",
        objective="both" if trial.kind == "front" else "cost",
        seed=heat.seed,
        time_limit=trial.seconds,
    )
    warm_up(RunPlan.of(trial.project, settings).engines)
    watch, seen = Stopwatch(heat), None

    def on_progress(progress):
        nonlocal seen
        if progress.cost is not None and (progress.cost, progress.front) != seen:
            seen = progress.cost, progress.front
            watch.note(progress.layout, progress.front)

    result = solve(
        trial.project, settings, should_stop=lambda: watch.on_target, on_progress=on_progress
    )
    watch.note(result.project.layout, result.project.front)
    return watch.finds


def _run_peer(peer, heat):
    """Peers get processes of their own: OR-Tools and HiGHS cannot share one."""
    os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
    copies = 1 if peer == "cp-sat" else core_count()  # the others use one core each
    heats = [heat._replace(seed=heat.seed * copies + copy) for copy in range(copies)]
    with fresh_processes(copies) as pool:
        outcomes = pool.map(_peer_finds, [peer] * copies, heats)
        finds = sorted((find for found in outcomes for find in found), key=lambda f: f.seconds)
    return list(_pooled(heat.trial.project, finds)) if heat.trial.kind == "front" else finds


def _peer_finds(peer, heat):
    search = importlib.import_module(f"tests.benchmarks.peers.{_PEERS[peer]}").search
    watch = Stopwatch(heat)
    search(heat, watch)
    return watch.finds


def _pooled(project, finds):
    """The front of all that the copies had found, at each moment when one of them added to it."""
    points = []
    for find in finds:
        for plan in find.front:
            figures = closeness_cost(project, plan), abs(centre_of_gravity(project, plan).y)
            points.append((*figures, plan))
        kept = []
        for point in sorted(points, key=lambda point: point[:2]):
            if not kept or point[1] < kept[-1][1]:
                kept.append(point)
        points = kept
        yield Find(find.seconds, Layout(), tuple(plan for *_, plan in points))
