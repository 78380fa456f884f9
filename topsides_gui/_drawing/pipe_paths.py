"""Where a pipe is drawn on each deck: along its route, or as a direct line if it has none."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from topsides_gui._drawing.geometry import Box, Spot
from topsides_gui._model.geometry import Point, floor_level
from topsides_gui._model.project import Decks
from topsides_gui._model.quantities import TOLERANCE


class Riser(NamedTuple):
    """A vertical leg that passes from one deck to another."""

    spot: Spot
    decks: range
    rises: bool


class PipePath(NamedTuple):
    points: Sequence[Point]  # from the start to the end, in the module's coordinates
    parts: Sequence[tuple[int, list[Spot]]]  # in plan, each with its deck, in the order of flow
    risers: Sequence[Riser]
    diameter: float | None = None  # None for a direct line

    def on_deck(self, deck: int) -> list[list[Spot]]:
        return [spots for number, spots in self.parts if number == deck and len(spots) > 1]

    def longest_leg(self, deck: int) -> tuple[Spot, Spot] | None:
        """In plan. On a deck where it has only a riser, both ends are that riser."""
        parts = (spots for number, spots in self.parts if number == deck)
        legs = (leg for spots in parts for leg in pairwise([*spots, spots[-1]]))
        return max(legs, key=lambda leg: math.dist(*leg), default=None)

    def risers_on(self, deck: int) -> list[Riser]:
        return [riser for riser in self.risers if deck in riser.decks]


class PipeEnd(NamedTuple):
    nozzle: Point
    deck: int
    area: Box  # where a direct line may stop: the footprint, or the nozzle if that is given


def deck_at(decks: Decks, z: float) -> int:
    """The highest deck whose floor is not above `z`."""
    deck = 1
    while deck < decks.count and floor_level(decks, deck + 1) <= z + TOLERANCE:
        deck += 1
    return deck


def routed_path(points: Sequence[Point], diameter: float, decks: Decks) -> PipePath:
    parts, risers = [(deck_at(decks, points[0].z), [points[0][:2]])], []
    for start, end in pairwise(points):
        deck, spots = parts[-1]
        if end.z != start.z and (next_deck := deck_at(decks, end.z)) != deck:
            risers.append(_riser(end[:2], deck, next_deck))
            parts.append((next_deck, [end[:2]]))
        elif end[:2] != spots[-1]:
            spots.append(end[:2])
    return PipePath(points, parts, risers, diameter)


def direct_path(source: PipeEnd, target: PipeEnd) -> PipePath:
    """Along x and then along y on the source's deck, and then up or down."""
    start, end, spots = source.nozzle, target.nozzle, _direct_line(source.area, target.area)
    points = start, Point(end.x, start.y, start.z), Point(end.x, end.y, start.z), end
    if source.deck == target.deck:
        return PipePath(points, [(source.deck, spots)], ())
    parts = [(source.deck, spots), (target.deck, spots[-1:])]
    return PipePath(points, parts, [_riser(spots[-1], source.deck, target.deck)])


def part_inside(points: Sequence[Point], box: Box) -> list[Point]:
    """From the first point, which is inside `box`, to where the line first leaves it."""
    inside = [points[0]]
    for point in points[1:]:
        inside.append(Point(*box.nearest(point.x, point.y), point.z))
        if inside[-1] != point:
            break
    return inside


def _riser(spot: Spot, from_deck: int, to_deck: int) -> Riser:
    decks = range(min(from_deck, to_deck), max(from_deck, to_deck) + 1)
    return Riser(spot, decks, to_deck > from_deck)


def _direct_line(source: Box, target: Box) -> list[Spot]:
    """Between the centres, less what lies inside the two boxes."""
    (x0, y0), (x1, y1) = source.centre, target.centre
    if source.meets(target):
        # One is above the other: only a riser, in a corner of the overlap, clear of the labels.
        left, right = max(source.left, target.left), min(source.right, target.right)
        bottom, top = max(source.bottom, target.bottom), min(source.top, target.top)
        inset = min(right - left, top - bottom, 1.2) / 2
        return [(right - inset, top - inset)]
    if target.bottom <= y0 <= target.top:
        return [source.nearest(x1, y0), target.nearest(x0, y0)]
    if source.left <= x1 <= source.right:
        return [source.nearest(x1, y1), target.nearest(x1, y0)]
    return [source.nearest(x1, y0), (x1, y0), target.nearest(x1, y0)]
