"""One line to be routed, in the router's terms."""

import math
from dataclasses import dataclass, field
from itertools import product

from topsides_gui._model.geometry import Box, Point
from topsides_gui._model.routes import CLEARANCE, Rack
from topsides_gui._route.regions import Regions


@dataclass(frozen=True)
class End:
    """Where a line meets an item."""

    item: int  # the owner of that item's regions
    name: str
    box: Box
    module: Box
    point: Point  # the nozzle if it is given; otherwise only its z counts
    nozzle: int | None  # the number of a given nozzle; lines that share it have the same

    @property
    def bounds(self) -> Box:
        """The box that holds every point where the line may end."""
        if self.nozzle is not None:
            return Box(self.point, self.point)
        return Box(self.box.low._replace(z=self.point.z), self.box.high._replace(z=self.point.z))

    @property
    def may_use_top(self) -> bool:
        return self.point.z == self.box.high.z


@dataclass(frozen=True)
class RackRun:
    """What only a link has."""

    rack: Rack
    target_span: tuple[float, float]  # the x of the aft and forward edges of the target's module
    tiers: tuple[float, ...]  # the heights at which lanes should run


@dataclass(frozen=True, kw_only=True)
class Request:
    row: int
    radius: float
    start: End
    end: End
    may_rise: bool
    limits: Box  # of the centre line
    regions: Regions = field(default_factory=lambda: Regions.of(()))  # for this line alone
    rack_run: RackRun | None = None

    @property
    def ends(self) -> tuple[End, End]:
        return self.start, self.end

    @property
    def shortest_leg(self) -> float:
        """Room for two short-radius elbows."""
        return max(0.2, 4 * self.radius) - 1e-6

    def crowded_end(self, other: "Request") -> End | None:
        """A given nozzle with no room beside one of the other line."""
        room = self.radius + other.radius + CLEARANCE
        for end, other_end in product(self.ends, other.ends):
            are_given = None not in (end.nozzle, other_end.nozzle)
            if are_given and 0 < math.dist(end.point, other_end.point) < room:
                return end
        return None
