"""What engines yield as they go. Nothing here is trusted until shapely has verified it.

An engine is a generator. It yields at least one step, however soon it is halted, then at most
some twenty a second, and its best last. A layout that has not changed is the same object again.
"""

from typing import NamedTuple

from topsides_gui._model.project import Assignment, Placements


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
