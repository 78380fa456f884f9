"""The straight first legs with which a line may leave an item, or branch from a shared way.

These legs have exceptions that the rest of a route has not, so they are tested here, one by one,
and the search joins a ray of one end to a ray of the other.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress, pairwise, product
from typing import NamedTuple

import numpy as np

from topsides_gui._model.geometry import Point
from topsides_gui._model.routes import CLEARANCE
from topsides_gui._route import kernel
from topsides_gui._route.grid import Grid
from topsides_gui._route.regions import (
    DECIMALS,
    EPSILON,
    Floats,
    Integers,
    Kind,
    Mask,
    Path,
    Regions,
    path_length,
)
from topsides_gui._route.request import End

# Costs are in metres of pipe.
_OFF_CENTRE_COST = 0.1  # for each metre from the middle of an item's side or top
_THROUGH_ITEM_COST = 0.5  # for each metre inside the item, beyond the shortest way out
_TOP_EDGE_COST = 2.0  # of leaving by the side when the nozzle is at the height of the top
_SECOND_WAY_OUT_COST = 1.5  # of leaving a shared nozzle in a new direction
_CORNER_GAP = 0.4  # from an end to the corner of its item, where the side is long enough


class Ray(NamedTuple):
    origin: Sequence[float]
    direction: int
    cost: float
    lead: Path = ()  # the shared way: the nozzle and each bend before the origin
    is_end_leg: bool = True


@dataclass(frozen=True)
class Rays:
    rays: list[Ray]
    origins: Floats
    directions: Integers
    free_lengths: Floats
    least_lengths: Floats  # to be clear of their own item

    @property
    def lead_out(self) -> bool:
        return bool((self.free_lengths >= self.least_lengths - EPSILON).any())


def end_coordinates(end: End, radius: float) -> list[list[float]]:
    """The grid lines that an end needs along each axis."""
    if end.nozzle is not None:
        return [[value] for value in end.point]
    low, high = end.box
    plan = [[low[axis], high[axis], end.point[axis], *_span(end, axis, radius)] for axis in (0, 1)]
    return [*plan, [end.point.z]]


class RayCaster:
    """Casts the rays of one end. `siblings` are the routes that share its nozzle, led from it."""

    def __init__(
        self, grid: Grid, closed: Regions, radius: float, end: End, siblings: Mapping[int, Path]
    ) -> None:
        self._grid, self._closed, self._radius = grid, closed, radius
        self._end, self._siblings = end, siblings
        self._low, self._high = closed.grown(radius)
        self._open_to_end_leg = (closed.kind == Kind.STRUCTURE) | closed.owned_by(
            Kind.ITEM, [end.item]
        )
        self._sibling_rows = np.flatnonzero(closed.owned_by(Kind.PIPE, siblings))

    def cast(self, banned: int | None, through: End | None = None) -> Rays:
        """No leg has the `banned` direction. End legs may also be inside the item of `through`."""
        if self._end.nozzle is None:
            rays = list(self._from_surface())
        else:
            rays = list(self._from_nozzle())
            for path in dict.fromkeys(self._siblings.values()):
                rays += self._branches(path, banned)
        rays = [ray for ray in dict.fromkeys(rays) if ray.direction != banned]
        origins = np.array([ray.origin for ray in rays], dtype=float).reshape(-1, 3)
        directions = np.array([ray.direction for ray in rays], dtype=np.int64)
        is_open = self._open_to_end_leg
        if through is not None:
            is_open = is_open | self._closed.owned_by(Kind.ITEM, [through.item])
        ignored = np.outer(np.array([ray.is_end_leg for ray in rays], dtype=bool), is_open)
        ignored[:, self._sibling_rows] = self._touches_sibling(origins, origins)
        # Where a layout is not valid, a side may be outside the module, and so outside the grid.
        low, high = np.array([line[[0, -1]] for line in self._grid.lines]).T
        is_inside = ((low - EPSILON <= origins) & (origins <= high + EPSILON)).all(axis=1)
        lengths = np.minimum(
            self._free_lengths(origins, directions, ignored),
            _depths(origins, directions, low, high),
        )
        growth = self._radius + CLEARANCE
        low, high = np.array(self._end.box) + np.array([[-growth], [growth]])
        is_within = ((low + EPSILON < origins) & (origins < high - EPSILON)).all(axis=1)
        least_lengths = is_within * _depths(origins, directions, low, high)
        keep = is_inside & (lengths > EPSILON)
        kept = list(compress(rays, keep))
        return Rays(kept, origins[keep], directions[keep], lengths[keep], least_lengths[keep])

    def _from_surface(self) -> Iterator[Ray]:
        end = self._end
        (low, high), (mid_x, mid_y, z) = end.box, end.point
        xs, ys = (
            self._grid.between(axis, *_span(end, axis, self._radius)).tolist() for axis in (0, 1)
        )
        cost = _TOP_EDGE_COST if end.may_use_top else 0.0
        for y, (direction, x) in product(ys, ((0, high.x), (1, low.x))):
            yield Ray((x, y, z), direction, cost + _OFF_CENTRE_COST * abs(y - mid_y))
        for x, (direction, y) in product(xs, ((2, high.y), (3, low.y))):
            yield Ray((x, y, z), direction, cost + _OFF_CENTRE_COST * abs(x - mid_x))
        if end.may_use_top:
            for x, y in product(xs, ys):
                off_centre = abs(x - mid_x) + abs(y - mid_y)
                yield Ray((x, y, z), kernel.UP, _OFF_CENTRE_COST * off_centre)

    def _from_nozzle(self) -> Iterator[Ray]:
        taken = {_direction(path[0], path[1]) for path in self._siblings.values()}
        for direction in range(6):
            cost = _SECOND_WAY_OUT_COST if taken and direction not in taken else 0.0
            yield Ray(self._end.point, direction, cost + self._through_item_cost(direction))

    def _branches(self, path: Path, banned: int | None) -> Iterator[Ray]:
        """From each node of a sibling's route, as far as this line may follow it."""
        cost = self._through_item_cost(_direction(path[0], path[1]))
        for leg, (start, stop) in enumerate(pairwise(path)):
            heading = _direction(start, stop)
            if heading == banned:
                return
            ignored = (self._open_to_end_leg & (leg == 0))[None]
            ignored[:, self._sibling_rows] = self._touches_sibling(
                np.minimum([start], [stop]), np.maximum([start], [stop])
            )
            free = self._free_lengths(np.array([start]), np.array([heading]), ignored)[0]
            axis, lead, origin = heading >> 1, path[: leg + 1], start
            low, high = sorted((start[axis], stop[axis]))
            if axis < 2:  # beyond its module, a link has a lane of its own
                module = self._end.module
                low, high = max(low, module.low[axis]), min(high, module.high[axis])
            values = self._grid.between(axis, low, high).tolist()
            for value in values[::-1] if heading & 1 else values:
                length = abs(value - start[axis])
                if length > free + EPSILON:
                    return
                if length < EPSILON:
                    continue
                origin = start._replace(**{Point._fields[axis]: value})
                for direction in range(6):
                    if direction >> 1 != axis:
                        yield Ray(origin, direction, cost + length + kernel.BEND_COST, lead, False)
                    elif direction == heading and origin == stop:
                        yield Ray(origin, direction, cost + length, lead, leg == 0)
            if origin != stop:  # the rest is outside the grid or the module
                return
            cost += path_length((start, stop)) + kernel.BEND_COST

    def _through_item_cost(self, direction: int) -> float:
        depths = _exit_depths(self._end)
        return _THROUGH_ITEM_COST * (depths[direction] - min(depths))

    def _touches_sibling(self, low: Floats, high: Floats) -> Mask:
        """For each box, the siblings' legs whose centre line meets it."""
        rows = self._sibling_rows
        meets = (self._closed.low[rows] <= high[:, None] + EPSILON) & (
            self._closed.high[rows] >= low[:, None] - EPSILON
        )
        return np.asarray(meets.all(axis=2))

    def _free_lengths(self, origins: Floats, directions: Integers, ignored: Mask) -> Floats:
        axes = self._closed.axes
        return kernel.free_lengths(origins, directions, self._low, self._high, axes, ignored)


def _exit_depths(end: End) -> list[float]:
    """How far it is from a given nozzle to the item's surface, in each direction."""
    return [
        max(0.0, depth)
        for low, high, at in zip(*end.box, end.point, strict=True)
        for depth in (high - at, at - low)
    ]


def _depths(origins: Floats, directions: Integers, low: Floats, high: Floats) -> Floats:
    """How far rays go before they leave a box."""
    axes = directions >> 1
    at = origins[np.arange(len(origins)), axes]
    return np.asarray(np.where(directions & 1, at - low[axes], high[axes] - at))


def _span(end: End, axis: int, radius: float) -> tuple[float, float]:
    """The part of a side where a line may end."""
    low, high = end.box.low[axis], end.box.high[axis]
    inset = max(radius, min(_CORNER_GAP, (high - low) / 4))
    if 2 * inset >= high - low:
        return end.point[axis], end.point[axis]
    return round(low + inset, DECIMALS), round(high - inset, DECIMALS)


def _direction(start: Point, stop: Point) -> int:
    axis = next(axis for axis in range(3) if start[axis] != stop[axis])
    return 2 * axis + (stop[axis] < start[axis])
