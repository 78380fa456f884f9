"""What a route must keep clear of, as boxes. None of this geometry is shared with the router."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from topsides_gui._model.project import Decks, Item, Module, Placement, Placements
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import decks_of
from topsides_gui._model.routes import CLEARANCE, HEADROOM

Vector = Sequence[float]

_HEIGHT_IF_NONE = 2.0
_UNBOUNDED = 1e9


class Solid(NamedTuple):
    """A box, and the gap that the centre line of a pipe with no width must keep from it."""

    low: Vector
    high: Vector
    gap: float


class Obstacle(NamedTuple):
    solid: Solid
    rule: str
    name: str
    item: tuple[str, str] | None = None  # the module and the item that it belongs to


@dataclass(frozen=True)
class PlacedModule:
    """A module with its aft starboard corner at `x`, `y`."""

    module: Module
    placements: Placements
    x: float = 0.0
    y: float = 0.0

    @property
    def decks(self) -> Decks:
        return decks_of(self.module)

    @property
    def outline(self) -> Solid:
        high = self.x + self.decks.length, self.y + self.decks.width, _UNBOUNDED
        return Solid((self.x, self.y, -_UNBOUNDED), high, 0.0)

    def floor(self, deck: int) -> float:
        storeys = [*self.decks.heights, *[self.decks.height] * deck]
        return sum(storeys[: deck - 1])

    def point_on(self, item_id: str, along: float, across: float, z: float) -> Vector:
        at = self.placements[item_id]
        offset = complex(along, across) * 1j ** (at.rotated + 2 * at.reversed)
        return self.x + at.x + offset.real, self.y + at.y + offset.imag, z

    def nozzle_level(self, item_id: str, height: float | None) -> float:
        if height is None:
            height = (self.module.item_by_id[item_id].height or _HEIGHT_IF_NONE) / 2
        return self.floor(self.placements[item_id].deck) + height

    def body(self, item_id: str) -> Solid:
        item, floor = self.module.item_by_id[item_id], self.floor(self.placements[item_id].deck)
        top = floor + (item.height or _HEIGHT_IF_NONE)
        front, left = item.length / 2, item.width / 2
        corners = (
            self.point_on(item_id, -front, -left, floor),
            self.point_on(item_id, front, left, top),
        )
        return spanning(*corners, CLEARANCE)

    def obstacles(self) -> Iterator[Obstacle]:
        for item in self.module.equipment:
            if at := self.placements.get(item.id):
                owner = self.module.id, item.id
                yield Obstacle(self.body(item.id), "route_item", item.id, owner)
                for solid in self._service_spaces(item, at):
                    yield Obstacle(solid, "route_service", f"the service space of {item.id}", owner)
        for area in self.module.keep_out:
            x, y = self.x + area.x, self.y + area.y
            for deck in range(1, self.decks.count + 1):
                if area.decks is not None and deck not in area.decks:
                    continue
                top = self.floor(deck) + HEADROOM
                if area.kind in ("exit", "obstacle"):
                    top = self.floor(deck + 1) if deck < self.decks.count else _UNBOUNDED
                low = x - area.length / 2, y - area.width / 2, self.floor(deck)
                high = x + area.length / 2, y + area.width / 2, top
                yield Obstacle(Solid(low, high, 0.0), "route_keep_out", area.id)

    def _service_spaces(self, item: Item, at: Placement) -> Iterator[Solid]:
        """On each deck that the item takes up."""
        front, left, service = item.length / 2, item.width / 2, item.service
        sides = (
            (service.front, (front, -left), (front + service.front, left)),
            (service.back, (-front, -left), (-front - service.back, left)),
            (service.left, (-front, left), (front, left + service.left)),
            (service.right, (-front, -left), (front, -left - service.right)),
        )
        top = self.floor(at.deck) + (item.height or 0.0) - TOLERANCE * self.decks.height
        above = range(at.deck + 1, self.decks.count + 1)
        for deck in (at.deck, *(d for d in above if item.open_above or self.floor(d) < top)):
            for depth, near, far in sides:
                if depth:
                    yield spanning(
                        self.point_on(item.id, *near, self.floor(deck)),
                        self.point_on(item.id, *far, self.floor(deck) + HEADROOM),
                    )


def spanning(first: Vector, second: Vector, gap: float = 0.0) -> Solid:
    return Solid([*map(min, first, second)], [*map(max, first, second)], gap)


def holds(solid: Solid, point: Vector) -> bool:
    return all(
        low - TOLERANCE <= value <= high + TOLERANCE
        for low, value, high in zip(solid.low, point, solid.high, strict=True)
    )


def too_close(first: Sequence[Solid], second: Sequence[Solid]) -> Iterator[tuple[int, int, float]]:
    """Each pair that is nearer than its two gaps together, and by how much."""
    if not (first and second):
        return
    tables = [np.array([(*low, *high, gap) for low, high, gap in each]) for each in (first, second)]
    plans = [
        shapely.box(*(table[:, :2] - table[:, 6:]).T, *(table[:, 3:5] + table[:, 6:]).T)
        for table in tables
    ]
    rows, columns = shapely.STRtree(plans[1]).query(plans[0])
    one, other = tables[0][rows], tables[1][columns]
    apart = np.maximum(one[:, :3] - other[:, 3:6], other[:, :3] - one[:, 3:6]).clip(min=0)
    short = one[:, 6] + other[:, 6] - np.linalg.norm(apart, axis=1)
    found = short > TOLERANCE
    yield from sorted(zip(*(each[found].tolist() for each in (rows, columns, short)), strict=True))
