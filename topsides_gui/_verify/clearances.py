"""Gaps on a deck: to its edges, between items, and to keep-out areas.

Each fault is reported once: under `service` only if the gap would hold without service space.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from topsides_gui._model.queries import blocks_service, covers_deck, matches
from topsides_gui._model.wording import metres
from topsides_gui._verify.footprints import Depths, grown, outlines, sticking_out, too_close
from topsides_gui._verify.placed_items import PlacedItems, broken
from topsides_gui._verify.violation import Violation


class _Gap(NamedTuple):
    """What each of these items keeps from each of those."""

    rule: str
    these: list[int]
    those: list[int]
    x: float
    y: float


def edge_margins(placed: PlacedItems) -> Iterator[Violation]:
    module, decks, margin = placed.module, placed.decks, placed.module.edge_margin
    inner = (margin.x, margin.y, decks.length - margin.x, decks.width - margin.y)
    line = "edge margin" if margin.x or margin.y else "edge"
    outside = dict(sticking_out(placed.shapes, *inner))
    for row, beyond in outside.items():
        item = placed.items[row].id
        message = f"{item} reaches {metres(beyond)} past the deck's {line}."
        yield broken(module, "edge_margin", (item,), beyond, message)
    if placed.service is not None:
        with_service = grown(placed.shapes, placed.service)
        for row, beyond in sticking_out(with_service, 0, 0, decks.length, decks.width):
            if row not in outside:
                item = placed.items[row].id
                message = f"The service space of {item} reaches {metres(beyond)} off the deck."
                yield broken(module, "service", (item,), beyond, message)


def gaps_between_items(placed: PlacedItems) -> Iterator[Violation]:
    """One violation a pair, for the gap that it misses by most."""
    bare = serviced = _worst_shortfalls(placed, range(len(placed.items)), placed.service)
    if serviced and placed.service is not None:
        bare = _worst_shortfalls(placed, {row for pair in serviced for row in pair}, None)
    for pair, (short, gap) in sorted((serviced | bare).items()):
        ids = tuple(placed.items[row].id for row in pair)
        deck = max(placed.taken[row].start for row in pair)
        if pair in bare:
            rule, fault = gap.rule, _too_close(short, gap, deck)
        else:
            rule, fault = "service", f"are {metres(short)} too close for service on deck {deck}"
        yield broken(placed.module, rule, ids, short, f"{ids[0]} and {ids[1]} {fault}.")


def keep_out_areas(placed: PlacedItems) -> Iterator[Violation]:
    if not (areas := placed.module.keep_out):
        return
    shapes = outlines(areas)
    found = {
        (row, column): ("keep_out", depth)
        for row, column, depth in too_close(placed.shapes, shapes)
    }
    if placed.service is not None:
        depths = placed.service, np.zeros((len(areas), 4))
        for row, column, depth in too_close(placed.shapes, shapes, depths=depths):
            if blocks_service(areas[column]):
                found.setdefault((row, column), ("service", depth))
    for (row, column), (rule, depth) in sorted(found.items()):
        item, area = placed.items[row], areas[column]
        if decks := [deck for deck in placed.taken[row] if covers_deck(area, deck)]:
            subject = f"The service space of {item.id}" if rule == "service" else item.id
            yield Violation(
                rule=rule,
                module=placed.module.id,
                items=(item.id,),
                keep_out=(area.id,),
                amount=depth,
                message=f"{subject} reaches {metres(depth)} into '{area.id}' on deck {decks[0]}.",
            )


def _gaps(placed: PlacedItems, rows: Iterable[int]) -> Iterator[_Gap]:
    spacing, everything = placed.module.spacing, list(rows)
    yield _Gap("spacing", everything, everything, spacing.x, spacing.y)
    for separation in placed.module.separations:
        these, those = (
            [row for row in everything if matches(placed.items[row], name)]
            for name in separation.between
        )
        distance = separation.distance
        yield _Gap("separation", these, those, max(spacing.x, distance), max(spacing.y, distance))


def _worst_shortfalls(
    placed: PlacedItems, rows: Iterable[int], service: Depths | None
) -> dict[tuple[int, int], tuple[float, _Gap]]:
    worst: dict[tuple[int, int], tuple[float, _Gap]] = {}
    for gap in _gaps(placed, rows):
        depths = None if service is None else (service[gap.these], service[gap.those])
        shapes = placed.shapes[gap.these], placed.shapes[gap.those]
        for this, that, short in too_close(*shapes, gap.x, gap.y, depths):
            first, second = gap.these[this], gap.those[that]
            one, other = placed.taken[first], placed.taken[second]
            if first != second and one.start < other.stop and other.start < one.stop:
                pair = min(first, second), max(first, second)
                if pair not in worst or short > worst[pair][0]:
                    worst[pair] = short, gap
    return worst


def _too_close(shortfall: float, gap: _Gap, deck: int) -> str:
    if gap.x == gap.y == 0:
        return f"overlap by {metres(shortfall)} on deck {deck}"
    size = (
        metres(gap.x) if gap.x == gap.y else f"{metres(gap.x)} along x or {metres(gap.y)} along y"
    )
    name = "the spacing" if gap.rule == "spacing" else "their safety distance"
    return f"are {metres(shortfall)} too close on deck {deck}: {name} is {size}"
