"""How long a population lives between two restarts, and how large it is meanwhile.

All effort is counted in annealing moves. The more there is, the larger the population and the
longer each anneal.
"""

import math
import time
from dataclasses import dataclass
from typing import Self

from topsides_gui._solve.search import Search

BROOD = 8  # children for each thread in a generation
_FOUNDING_SHARE = 0.25
_SHORTEST = 12_000  # moves for each thread; below this, setting children up would hold them back
# The founders for ten million moves and up to 40 items, and how they grow with the moves. More
# items need longer anneals, so they get fewer founders.
_FOUNDERS, _FOUNDERS_POWER = 11.0, 0.55
_CHILD_LENGTH = 0.3  # moves for each item, times the square root of the effort for each item
_LEAST_LENGTH = 450  # moves for each item
_FIRST_SPREAD = 0.3  # the share of the main pipes in which members differ
_LAST_SIZE = 0.2  # as a share of the founders


@dataclass(frozen=True)
class RestartSchedule:
    effort: float
    founders: int
    founder_length: float
    child_length: float
    began: float
    seconds: float | None  # how long it lasts, if the clock ends it and not its effort

    @classmethod
    def planned(cls, movers: int, search: Search, generations_done: int, speed: float) -> Self:
        """`speed`, in moves a second, matters only under a deadline."""
        # A small module has few layouts worth finding, so several short runs beat one long one.
        effort = 13_000.0 * movers**3
        if search.deadline is None or search.ends_early or search.generations is not None:
            effort = min(effort, 1_300_000.0 * min(movers, 100))
        if search.generations is not None:
            broods = (search.generations - generations_done) * BROOD * search.threads
            effort = min(effort, broods * _child_length(effort, movers, search.threads))
        seconds = search.seconds_left()
        if seconds is not None and speed * seconds < effort:
            effort = speed * seconds
        else:
            seconds = None
        wanted = _FOUNDERS * (effort / 1e7) ** _FOUNDERS_POWER * min(1, 40 / movers)
        founders = search.threads * max(1, round(wanted / search.threads))
        child_length = _child_length(effort, movers, search.threads)
        return cls(
            effort=effort,
            founders=founders,
            founder_length=max(child_length, _FOUNDING_SHARE * effort / founders),
            child_length=child_length,
            began=time.monotonic(),
            seconds=seconds,
        )

    def budget_left(self, moves_made: float) -> float:
        """Falls from 1, once the founders are made, to 0 at the end."""
        if self.seconds:
            spent = (time.monotonic() - self.began) / self.seconds
        else:
            spent = moves_made / max(1.0, self.effort)
        return min(max((1 - spent) / (1 - _FOUNDING_SHARE), 0.0), 1.0)

    def size(self, budget_left: float) -> int:
        return max(2, round(self.founders * (_LAST_SIZE + (1 - _LAST_SIZE) * budget_left)))

    def spread(self, budget_left: float) -> float:
        """How unlike each other the members are kept."""
        return _FIRST_SPREAD * budget_left


def _child_length(effort: float, movers: int, threads: int) -> float:
    # Setting a child up holds the GIL, so more threads need longer anneals to keep busy.
    shortest = _SHORTEST * min(threads, 8)
    return max(shortest, movers * max(_LEAST_LENGTH, _CHILD_LENGTH * math.sqrt(effort / movers)))
