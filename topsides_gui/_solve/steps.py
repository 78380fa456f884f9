"""What engines yield as they go. Nothing here is trusted until shapely has verified it.

An engine is a generator. It yields at least one step, however soon it is halted, then at most
some twenty a second, and its best last. A layout that has not changed is the same object again.
"""

import math
import time
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple, TypeVar

from topsides_gui._model.project import Assignment, Placements

_Step = TypeVar("_Step")

_SECONDS_BETWEEN_STEPS = 0.05


class ZoneStep(NamedTuple):
    generation: int
    best: Assignment  # the cheapest valid one, or else the least broken
    front: tuple[Assignment, ...] = ()  # valid and non-dominated, cheapest first
    population: tuple[tuple[float, float], ...] = ()  # each individual's cost and TCG


class EquipmentStep(NamedTuple):
    generation: int
    best: Placements  # of every item: the cheapest valid layout, or else the least broken
    lower_bound: float | None = None  # infinite when no valid layout can exist
    proven: bool = False
    population: tuple[float, ...] = ()  # the cost of each valid individual
    notice: str = ""  # for the user, such as why the engine ended early


class StageUpdate(NamedTuple):
    """What a stage tells the run after each step of its engine. The cost is verified."""

    stage: Literal["modules", "equipment", "plant"]
    module: str | None
    generation: int
    cost: float | None
    population_costs: tuple[float, ...] = ()


def paced(steps: Iterable[_Step]) -> Iterator[_Step]:
    """The first step, the last, and of those between no more than a reader can use."""
    due, held = -math.inf, []
    for step in steps:
        held = [step]
        if time.monotonic() >= due:
            yield held.pop()
            due = time.monotonic() + _SECONDS_BETWEEN_STEPS
    yield from held
