"""Changing a module's decks, so that the keep-out areas at their edges stay at their edges."""

from dataclasses import replace
from typing import NamedTuple

from topsides_gui._model.edits.placing import tidy
from topsides_gui._model.geometry import storey_height
from topsides_gui._model.project import Decks, KeepOut, Module
from topsides_gui._model.quantities import TOLERANCE

_SHORTEST = 1e-3  # the least that a Size may be


class _Span(NamedTuple):
    """An area's extent along one axis."""

    low: float
    high: float


def with_decks(module: Module, decks: Decks) -> Module:
    """The module on other decks. Items stay where they are, and keep-out areas follow the edges.

    An area that spans the deck stretches, and one at the forward or the port edge moves with it.
    An area within the edge margin counts as at the edge, since no item can stand between them.
    A walkway that ends at an area that moves, such as a stair, still ends there.
    """
    before, areas = module.decks, module.keep_out
    if before is not None:
        margin = module.edge_margin
        areas = _follow_edges(areas, 0, before.length, decks.length, margin.x)
        areas = _follow_edges(areas, 1, before.width, decks.width, margin.y)
        areas = tuple(_on_new_decks(area, before.count, decks.count) for area in areas)
    return replace(module, decks=decks, keep_out=areas)


def with_storey_height(decks: Decks, deck: int, height: float | None) -> Decks:
    """None gives the deck the usual height. `heights` lists no more decks than it must."""
    heights = [storey_height(decks, each) for each in range(1, max(deck, len(decks.heights)) + 1)]
    heights[deck - 1] = decks.height if height is None else height
    while heights and heights[-1] == decks.height:
        heights.pop()
    return replace(decks, heights=tuple(heights))


def _follow_edges(
    areas: tuple[KeepOut, ...], axis: int, before: float, after: float, margin: float
) -> tuple[KeepOut, ...]:
    if after == before:
        return areas
    reach, growth = margin + TOLERANCE, after - before
    at_low = {area.id for area in areas if _span(area, axis).low <= reach}
    at_high = {area.id for area in areas if _span(area, axis).high >= before - reach}
    moving = [area for area in areas if area.id in at_high and area.id not in at_low]

    def followed(area: KeepOut) -> KeepOut:
        low, high = _span(area, axis)
        runs_along = area.kind == "walkway" and (area.length >= area.width) == (axis == 0)
        if area.id not in at_high and not (
            runs_along and any(_ends_at(area, other, axis) for other in moving)
        ):
            return area
        stretches = area.id in at_low or runs_along
        if stretches and high + growth - low >= _SHORTEST:
            return _with_span(area, axis, _Span(low, high + growth))
        return _with_span(area, axis, _Span(low + growth, high + growth))

    return tuple(map(followed, areas))


def _ends_at(walkway: KeepOut, other: KeepOut, axis: int) -> bool:
    along, beside = _span(other, axis), _span(other, 1 - axis)
    own = _span(walkway, 1 - axis)
    return (
        along.low - TOLERANCE <= _span(walkway, axis).high <= along.high + TOLERANCE
        and own.low <= beside.high + TOLERANCE
        and beside.low <= own.high + TOLERANCE
    )


def _on_new_decks(area: KeepOut, before: int, after: int) -> KeepOut:
    """An area that lists each of several decks is on the added decks too."""
    if after > before > 1 and area.decks and set(area.decks) == set(range(1, before + 1)):
        return replace(area, decks=tuple(range(1, after + 1)))
    return area


def _span(area: KeepOut, axis: int) -> _Span:
    centre, size = (area.y, area.width) if axis else (area.x, area.length)
    return _Span(centre - size / 2, centre + size / 2)


def _with_span(area: KeepOut, axis: int, span: _Span) -> KeepOut:
    centre, size = tidy((span.low + span.high) / 2), tidy(span.high - span.low)
    return replace(area, y=centre, width=size) if axis else replace(area, x=centre, length=size)
