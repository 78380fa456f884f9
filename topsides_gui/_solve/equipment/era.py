"""An era is one population's life, from its founders until it has narrowed to its best.

All effort is counted in annealing moves. The more there is, the larger the population and the
longer each anneal.
"""

import math
import time
from dataclasses import dataclass
from typing import Self

from topsides_gui._solve.search import Search

BROOD = 8  # children for each thread in a generation
_FOUNDING_SHARE = 0.2
_SHORTEST = 20_000  # moves; below this, setting up and polishing would take most of the time
_SIZE = 0.35
_CHILD = 1.5
_SPREAD = 0.25
_LAST = 0.2


@dataclass(frozen=True)
class Era:
    effort: float
    founders: int
    founder_length: float
    child_length: float
    began: float
    seconds: float | None  # how long it lasts, if the clock ends it and not its effort

    @classmethod
    def planned(cls, movers: int, search: Search, generations_done: int, speed: float) -> Self:
        """`speed`, in moves a second, matters only under a deadline."""
        # A small module has few layouts worth finding, so several short eras beat one long one.
        effort = 13_000.0 * movers**3
        if search.deadline is None or search.ends_early or search.generations is not None:
            effort = min(effort, 1_300_000.0 * min(movers, 100))
        if search.generations is not None:
            broods = (search.generations - generations_done) * BROOD * search.threads
            effort = min(effort, broods * _child_length(effort, movers))
        seconds = search.seconds_left()
        if seconds is not None and speed * seconds < effort:
            effort = speed * seconds
        else:
            seconds = None
        founders = search.threads * math.ceil(_SIZE * (effort / movers) ** 0.25 / search.threads)
        founders = max(1, founders)
        child_length = _child_length(effort, movers)
        return cls(
            effort=effort,
            founders=founders,
            founder_length=max(child_length, _FOUNDING_SHARE * effort / founders),
            child_length=child_length,
            began=time.monotonic(),
            seconds=seconds,
        )

    def youth(self, moves_made: float) -> float:
        """Falls from 1, once the founders are made, to 0 at the end."""
        if self.seconds:
            spent = (time.monotonic() - self.began) / self.seconds
        else:
            spent = moves_made / max(1.0, self.effort)
        return min(max((1 - spent) / (1 - _FOUNDING_SHARE), 0.0), 1.0)

    def size(self, youth: float) -> int:
        return max(2, round(self.founders * (_LAST + (1 - _LAST) * youth)))

    def spread(self, youth: float) -> float:
        """How unlike each other the members are kept."""
        return _SPREAD * youth


def _child_length(effort: float, movers: int) -> float:
    return max(_SHORTEST, movers * max(500, _CHILD * math.sqrt(effort / movers)))
