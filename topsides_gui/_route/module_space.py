"""A module's items, areas and decks, as the regions and ends that the router works with."""

from collections.abc import Iterator

from topsides_gui._model.geometry import (
    NOMINAL_HEIGHT,
    Box,
    Nozzle,
    Point,
    decks_taken,
    floor_level,
    item_box,
    nozzle_point,
    nozzles_of,
    service_boxes,
)
from topsides_gui._model.project import Item, Placement
from topsides_gui._model.queries import blocks_service, covers_deck, decks_of
from topsides_gui._model.routes import BEAM_DEPTH, CLEARANCE, HEADROOM
from topsides_gui._route.jobs import ModuleJob, is_given
from topsides_gui._route.regions import FAR, LEVEL, Kind, Region, shifted
from topsides_gui._route.request import End

_FRAME_WIDTH = 0.4  # along a deck's edge, where columns, beams and handrails are
_ROOM_ON_TOP = 3.0  # above the highest thing in a module, for the pipes that pass over it


class NoRoute(Exception):
    """A line cannot be routed, for the reason that is its message."""


class Numbering:
    """A number and a name for each thing that owns regions."""

    def __init__(self, first: int = 0) -> None:
        self._first = first
        self._numbers: dict[tuple[object, ...], int] = {}
        self._names: dict[int, str] = {}

    def of(self, name: str, *key: object) -> int:
        """`key` tells apart things of one name."""
        number = self._numbers.setdefault((name, *key), self._first + len(self._numbers))
        self._names[number] = name
        return number

    def name(self, kind: float, owner: int) -> str:
        name = self._names.get(owner, "the module's edge")
        return f"the service space of {name}" if kind == Kind.SERVICE else name


class ModuleSpace:
    """A module whose aft starboard corner is at `origin`."""

    def __init__(self, job: ModuleJob, origin: Point, numbering: Numbering) -> None:
        self._module, self._placements = job.module, job.placements
        self._decks, self._origin, self._numbering = decks_of(job.module), origin, numbering
        self._placed = [
            (item, at) for item in job.module.equipment if (at := job.placements.get(item.id))
        ]
        corner = self._decks.length, self._decks.width, self._ceiling()
        self.bounds = Box(origin, shifted(corner, origin))

    def end(self, item_id: str, nozzle: Nozzle) -> End:
        item, at = self._module.item_by_id[item_id], self._placements.get(item_id)
        if at is None:
            raise NoRoute(f"{item_id} has no place yet.")
        point = shifted(self._nozzle_point(item, at, nozzle), self._origin)
        number = self._numbering.of(item_id, self._module.id)
        given = (
            self._numbering.of(f"another nozzle on {item_id}", number, point)
            if is_given(nozzle)
            else None
        )
        box = self._on_plan(item_box(item, at, self._decks))
        end = End(number, item_id, box, self.bounds, point, given)
        (low, high), (least, most) = end.bounds, self.bounds
        if any(high[axis] < least[axis] or low[axis] > most[axis] for axis in (0, 1)):
            raise NoRoute(f"Its nozzle on {item_id} is outside the module.")
        return end

    def regions(self) -> Iterator[Region]:
        for item, at in self._placed:
            yield from self._item_regions(item, at)
        for area in self._module.keep_out:
            low = Point(area.x - area.length / 2, area.y - area.width / 2)
            high = Point(area.x + area.length / 2, area.y + area.width / 2)
            number = self._numbering.of(f"'{area.id}'")
            for deck in range(1, self._decks.count + 1):
                if covers_deck(area, deck):
                    height = self._storey(deck) if blocks_service(area) else HEADROOM
                    yield Region(Kind.SOLID, *self._on_deck(Box(low, high), deck, height), number)

    def floors(self, low: Point, high: Point) -> Iterator[Region]:
        """The floors and the beams below them, over the given part of the plan."""
        for deck in range(1, self._decks.count + 1):
            floor = floor_level(self._decks, deck)
            bottom = low._replace(z=floor - BEAM_DEPTH)
            yield Region(Kind.STRUCTURE, bottom, high._replace(z=floor), axes=LEVEL)

    def edges(self) -> Iterator[Region]:
        """The outline keeps the whole width of a pipe inside it. The frame stands along it."""
        low, high = self.bounds.low._replace(z=-FAR), self.bounds.high._replace(z=FAR)
        for side in (
            Box(low, high._replace(x=low.x)),
            Box(low, high._replace(y=low.y)),
            Box(low._replace(x=high.x), high),
            Box(low._replace(y=high.y), high),
        ):
            yield Region(Kind.STRUCTURE, *side)
            yield Region(Kind.DISCOURAGED, *side, margin=_FRAME_WIDTH)

    def _item_regions(self, item: Item, at: Placement) -> Iterator[Region]:
        number = self._numbering.of(item.id, self._module.id)
        low, high = self._on_plan(item_box(item, at, self._decks))
        yield Region(Kind.ITEM, low, high, number, CLEARANCE)
        if item.open_above:
            yield Region(Kind.DISCOURAGED, low._replace(z=high.z), high._replace(z=FAR))
        for box in service_boxes(item, at, self._decks):
            for deck in decks_taken(item, at.deck, self._decks):
                yield Region(Kind.SERVICE, *self._on_deck(box, deck, HEADROOM), number)

    def _nozzle_point(self, item: Item, at: Placement, nozzle: Nozzle) -> Point:
        if nozzle.height is None and not item.height:
            nozzle = nozzle._replace(height=NOMINAL_HEIGHT / 2)
        return nozzle_point(item, at, self._decks, nozzle)

    def _ceiling(self) -> float:
        """No pipe of the module has its centre line above this."""
        heights = [floor_level(self._decks, self._decks.count) + HEADROOM]
        heights += [item_box(item, at, self._decks).high.z for item, at in self._placed]
        for pipe in self._module.pipes:
            for item, nozzle in zip((pipe.source, pipe.target), nozzles_of(pipe), strict=True):
                if nozzle.height and (at := self._placements.get(item)):
                    heights.append(floor_level(self._decks, at.deck) + nozzle.height)
        return max(heights) + _ROOM_ON_TOP

    def _storey(self, deck: int) -> float:
        if deck == self._decks.count:
            return FAR
        return floor_level(self._decks, deck + 1) - floor_level(self._decks, deck)

    def _on_deck(self, box: Box, deck: int, height: float) -> Box:
        floor = floor_level(self._decks, deck)
        return self._on_plan(Box(box.low._replace(z=floor), box.high._replace(z=floor + height)))

    def _on_plan(self, box: Box) -> Box:
        return Box(shifted(box.low, self._origin), shifted(box.high, self._origin))
