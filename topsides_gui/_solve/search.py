"""What every engine is given: its stop rules, its random numbers and its threads."""

import os
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Self, TypeVar

import numpy as np

from topsides_gui._solve.settings import PaperSettings, Settings

_Job = TypeVar("_Job")
_Outcome = TypeVar("_Outcome")

STACK_BYTES = 16 * 2**20
"""For every thread that searches. macOS gives 512 KiB, too little for numba, LLVM and HiGHS."""

_stack_size_lock = threading.Lock()


@dataclass(frozen=True, kw_only=True)
class Search:
    """With no deadline, what an engine finds depends on these values alone, never on timing."""

    seed: tuple[int, ...]
    threads: int = 1
    generations: int | None = None
    deadline: float | None = None  # on the clock of `time.monotonic`
    ends_early: bool = False  # whether converging ends the search before its deadline
    cancelled: Callable[[], bool] = lambda: False
    paper: PaperSettings = field(default_factory=PaperSettings)
    pool: Executor | None = None  # without one, the same jobs are done in turn

    @classmethod
    def starting_now(cls, settings: Settings, cancelled: Callable[[], bool]) -> Self:
        limit = settings.time_limit
        return cls(
            seed=(settings.seed,),
            threads=settings.threads or core_count(),
            generations=settings.generations,
            deadline=None if limit is None else time.monotonic() + limit,
            cancelled=cancelled,
            paper=settings.paper,
        )

    @property
    def is_unlimited(self) -> bool:
        """Whether only converging ends it."""
        return self.deadline is None and self.generations is None

    def halted(self) -> bool:
        """Whether to drop everything. Engines ask at least every tenth of a second."""
        return self.cancelled() or self.seconds_left() == 0

    def finished(self, generations_done: int, converged: bool) -> bool:
        """Whether to start no further generation."""
        if self.halted():
            return True
        if self.generations is not None:
            return generations_done >= self.generations
        return converged and (self.deadline is None or self.ends_early)

    def seconds_left(self) -> float | None:
        return None if self.deadline is None else max(0.0, self.deadline - time.monotonic())

    def part(self, key: int, share: float = 1.0) -> Self:
        """A search with random numbers of its own and a share of the time that is left."""
        left = self.seconds_left()
        deadline = None if left is None else time.monotonic() + left * min(share, 1.0)
        return replace(self, seed=(*self.seed, key), deadline=deadline)

    def later(self, seconds: float) -> Self:
        """The same search with its deadline put off."""
        return self if self.deadline is None else replace(self, deadline=self.deadline + seconds)

    def rng(self, *key: int) -> np.random.Generator:
        """The same key gives the same stream, and different keys give independent ones."""
        root, *path = self.seed
        return np.random.default_rng(np.random.SeedSequence(root, spawn_key=(*path, *key)))

    def map(self, work: Callable[[_Job], _Outcome], jobs: Iterable[_Job]) -> list[_Outcome]:
        """Do the jobs on the search's threads; the outcomes keep the jobs' order."""
        if self.threads == 1 or self.pool is None:
            return [work(job) for job in jobs]
        return list(self.pool.map(work, jobs))

    def start(self, work: Callable[[], _Outcome]) -> Callable[[], _Outcome]:
        """Queue one job for the search's threads. Calling the result waits for its outcome."""
        return work if self.threads == 1 or self.pool is None else self.pool.submit(work).result

    @contextmanager
    def on_threads(self) -> Iterator[Self]:
        """The same search with a pool that lasts, since new threads are slow to find a core."""
        with ThreadPoolExecutor(self.threads, thread_name_prefix="search") as pool:
            if self.threads > 1:
                _start_threads(pool, self.threads)
            yield replace(self, pool=pool)


def _start_threads(pool: Executor, count: int) -> None:
    """All at once, since the stack size is a setting of the whole process and is then put back."""
    all_started = threading.Event()
    with _stack_size_lock:
        before = threading.stack_size(STACK_BYTES)
        try:
            for _ in range(count):
                pool.submit(all_started.wait)
        finally:
            all_started.set()
            threading.stack_size(before)


def core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
