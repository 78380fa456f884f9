"""The real paths of pipes. They follow from the layout, and are never stored."""

from dataclasses import dataclass
from itertools import pairwise

from topsides_gui._model.geometry import Point


@dataclass(frozen=True, kw_only=True)
class Route:
    """The path of a module's pipe in its coordinates, or of a link in those of the plan."""

    module: str | None  # None for a link
    row: int  # in the module's pipes, or in the links
    diameter: float
    points: tuple[Point, ...]  # the start, each bend and the end

    @property
    def length(self) -> float:
        legs = pairwise(self.points)
        return sum(abs(a - b) for start, end in legs for a, b in zip(start, end, strict=True))

    @property
    def bends(self) -> int:
        return max(0, len(self.points) - 2)


@dataclass(frozen=True, kw_only=True)
class Unrouted:
    module: str | None
    row: int
    message: str


@dataclass(frozen=True)
class Routing:
    routes: tuple[Route, ...] = ()
    unrouted: tuple[Unrouted, ...] = ()
