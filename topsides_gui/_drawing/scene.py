"""One module's equipment and pipes as shapes, worked out once for all its decks."""

from collections import defaultdict
from collections.abc import Iterator, Set
from copy import copy
from functools import cached_property
from typing import NamedTuple

from topsides_gui._drawing.geometry import Box, Spot, footprint
from topsides_gui._model.geometry import (
    Nozzle,
    deck_origin,
    decks_taken,
    link_nozzle,
    nozzle_height,
)
from topsides_gui._model.project import Item, LinkEnd, Placement
from topsides_gui._model.queries import decks_of, placements_of, zone_of
from topsides_gui._verify.assessment import Assessment


class Standing(NamedTuple):
    """A placed item."""

    item: Item
    at: Placement
    box: Box
    decks: range  # one placed above the top deck is shown on it, so that it can be put right


class Run(NamedTuple):
    """A pipe in plan. It runs on its source's deck, and rises or falls where it ends."""

    row: int
    route: list[Spot]
    from_deck: int
    to_deck: int


class Stub(NamedTuple):
    """This module's end of a link, led to the edge of the deck that faces the far module."""

    row: int
    deck: int
    start: Spot
    edge: Spot
    heading: tuple[int, int]
    far: LinkEnd
    outgoing: bool


class Scene:
    """Of a module that has decks. What has not moved since `previous` is not worked out again."""

    def __init__(
        self, assessment: Assessment, module_id: str, previous: "Scene | None" = None
    ) -> None:
        self.project = assessment.project
        self.module = self.project.module_by_id[module_id]
        self.decks = decks_of(self.module)
        self.plate = Box(0, 0, self.decks.length, self.decks.width)
        self.figures = assessment.figures.modules.get(module_id)
        self.violations = violations = assessment.equipment_violations.get(module_id, ())
        self.broken_items = {item for each in violations for item in each.items}
        self.broken_areas = {area for each in violations for area in each.keep_out}
        self.standing: dict[str, Standing] = {}
        self.on_deck: defaultdict[int, list[Standing]] = defaultdict(list)
        self.runs: list[Run] = []
        if previous is not None and previous.module is self.module:
            self._lay_out(previous.standing, {run.row: run for run in previous.runs})
        else:
            self._lay_out({}, {})

    @cached_property
    def type_numbers(self) -> dict[str, int]:
        """Counted over the plant, so that a type has one colour in every module."""
        types = {item.type: 0 for module in self.project.modules for item in module.equipment}
        return {name: index for index, name in enumerate(types)}

    @cached_property
    def stubs(self) -> list[Stub]:
        return list(self._stubs())

    def still_part(self, moving: Set[str]) -> "Scene":
        """What a drag of these items leaves as it is, as if nothing were broken."""
        part = self._part(self.standing.keys() - moving, moving, attached=False)
        part.broken_items, part.broken_areas, part.stubs = set(), set(), []
        return part

    def live_part(self, moving: Set[str]) -> "Scene":
        """The rest, to be drawn over the still part."""
        return self._part(self.broken_items | moving, moving, attached=True)

    def _part(self, items: Set[str], moving: Set[str], attached: bool) -> "Scene":
        part, pipes = copy(self), self.module.pipes
        part.on_deck = defaultdict(list)
        for deck, standing in self.on_deck.items():
            part.on_deck[deck] = [each for each in standing if each.item.id in items]
        part.runs = [
            run
            for run in self.runs
            if (pipes[run.row].source in moving or pipes[run.row].target in moving) == attached
        ]
        return part

    def _lay_out(self, stood: dict[str, Standing], ran: dict[int, Run]) -> None:
        placements, unmoved = placements_of(self.project, self.module.id), set()
        for item in self.module.equipment:
            if at := placements.get(item.id):
                if (standing := stood.get(item.id)) and standing.at is at:
                    unmoved.add(item.id)
                else:
                    taken = decks_taken(item, min(at.deck, self.decks.count), self.decks)
                    standing = Standing(item, at, footprint(item, at), taken)
                self.standing[item.id] = standing
                for deck in standing.decks:
                    self.on_deck[deck].append(standing)
        for row, pipe in enumerate(self.module.pipes):
            if pipe.source in unmoved and pipe.target in unmoved:
                self.runs.append(ran[row])
            elif pipe.source in self.standing and pipe.target in self.standing:
                source, target = self.standing[pipe.source], self.standing[pipe.target]
                start = self._nozzle_deck(source, pipe.from_height)
                end = self._nozzle_deck(target, pipe.to_height)
                self.runs.append(Run(row, _route(source.box, target.box), start, end))

    def _stubs(self) -> Iterator[Stub]:
        for row, link in enumerate(self.project.links):
            outgoing = link.source.module == self.module.id
            near, far = (link.source, link.target) if outgoing else (link.target, link.source)
            if near.module == self.module.id and (standing := self.standing.get(near.item)):
                east, north = heading = self._heading(standing.at, far, outgoing)
                reach = self.plate.length + self.plate.width
                beyond = standing.at.x + east * reach, standing.at.y + north * reach
                start, edge = standing.box.nearest(*beyond), self.plate.nearest(*beyond)
                edge = (edge[0], start[1]) if east else (start[0], edge[1])
                deck = self._nozzle_deck(standing, link.from_height if outgoing else link.to_height)
                yield Stub(row, deck, start, edge, heading, far, outgoing)

    def _heading(self, at: Placement, far: LinkEnd, outgoing: bool) -> tuple[int, int]:
        here, there = zone_of(self.project, self.module.id), zone_of(self.project, far.module)
        if here is None or there is None:
            return (1 if outgoing else -1), 0
        aft, starboard = deck_origin(self.decks, here)
        goal = link_nozzle(self.project, far, Nozzle()) or there
        x, y = goal.x - aft - at.x, goal.y - starboard - at.y
        return (1 if x > 0 else -1, 0) if abs(x) > abs(y) else (0, 1 if y > 0 else -1)

    def _nozzle_deck(self, standing: Standing, height: float | None) -> int:
        if len(standing.decks) == 1:
            return standing.decks.start
        above = int(nozzle_height(standing.item, height) / self.decks.height)
        return standing.decks[min(above, len(standing.decks) - 1)]


def _route(source: Box, target: Box) -> list[Spot]:
    """Along x and then along y between the centres, less what lies inside the two footprints."""
    (x0, y0), (x1, y1) = source.centre, target.centre
    if source.meets(target):
        # One above the other: a bare riser, at the end of the overlap, clear of the labels.
        left, right = max(source.left, target.left), min(source.right, target.right)
        bottom, top = max(source.bottom, target.bottom), min(source.top, target.top)
        inset = min(right - left, top - bottom, 1.2) / 2
        return [(right - inset, top - inset)]
    if target.bottom <= y0 <= target.top:
        return [source.nearest(x1, y0), target.nearest(x0, y0)]
    if source.left <= x1 <= source.right:
        return [source.nearest(x1, y1), target.nearest(x1, y0)]
    return [source.nearest(x1, y0), (x1, y0), target.nearest(x1, y0)]
