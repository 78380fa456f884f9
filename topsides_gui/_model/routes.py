"""The real paths of pipes. They follow from the layout, and are never stored."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from topsides_gui._model.geometry import Point
from topsides_gui._model.project import Line, Link, Pipe, Project
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.rates import METRES_PER_INCH

DEFAULT_SIZE = 6.0  # inches, for a line with no size
CLEARANCE = 0.05  # from a pipe's surface to an item or another pipe
HEADROOM = 2.3  # under a pipe that crosses a walkway or a service space
BEAM_DEPTH = 0.5  # kept free below each floor

_NARROWEST_RACK = 1.0
_NOMINAL_RACK = 4.0  # its width where the zones leave no strip along the centre line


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


class Rack(NamedTuple):
    """The y of the pipe rack's two edges."""

    starboard: float
    port: float


def pipe_rack(project: Project) -> Rack:
    """The strip along the centre line between the port zones and the starboard zones."""
    edges = [(zone.y - zone.width / 2, zone.y + zone.width / 2) for zone in project.zones]
    port = min((low for low, _ in edges if low >= -TOLERANCE), default=None)
    starboard = max((high for _, high in edges if high <= TOLERANCE), default=None)
    if port is None:
        port = -(starboard or 0.0)
    if starboard is None:
        starboard = -port
    if port - starboard < _NARROWEST_RACK:
        return Rack(-_NOMINAL_RACK / 2, _NOMINAL_RACK / 2)
    return Rack(starboard, port)


def diameter_of(line: Line) -> float:
    return METRES_PER_INCH * (line.size or DEFAULT_SIZE)


def end_names(line: Pipe | Link) -> tuple[str, str]:
    if isinstance(line, Link):
        return " ".join(line.source), " ".join(line.target)
    return line.source, line.target


def line_label(line: Pipe | Link) -> str:
    """Its id, or its two ends if it has none."""
    return line.id or " → ".join(end_names(line))
