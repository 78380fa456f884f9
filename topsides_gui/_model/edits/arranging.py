"""Aligning, distributing and mirroring items, keep-out areas, zones and landmarks."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple, TypeVar

from topsides_gui._model.edits.equipment import allowed_facings, place_items
from topsides_gui._model.edits.keep_outs import with_keep_outs
from topsides_gui._model.edits.landmarks import with_landmarks
from topsides_gui._model.edits.placing import (
    Offset,
    Rectangle,
    area_rectangle,
    item_rectangle,
    shifted,
    tidy,
)
from topsides_gui._model.edits.zones import with_zones
from topsides_gui._model.geometry import facing_of, with_facing
from topsides_gui._model.project import KeepOut, Landmark, Project, Zone
from topsides_gui._model.queries import placements_of

_Area = TypeVar("_Area", KeepOut, Landmark, Zone)


class Arrangement(NamedTuple):
    """Each works within the extent of the whole selection, along x (0) or y (1).

    "low", "centre" and "high" align those edges or the centres. "distribute" makes the gaps equal.
    """

    how: Literal["low", "centre", "high", "distribute", "mirror"]
    axis: int

    @property
    def fewest(self) -> int:
        """How many things it takes to have any effect."""
        return 3 if self.how == "distribute" else 2


def arrange_on_decks(
    project: Project,
    module_id: str,
    items: Collection[str],
    keep_out: Collection[str],
    arrangement: Arrangement,
) -> Project:
    """A mirrored item that points along the axis is also reversed, if it may be."""
    module = project.module_by_id[module_id]
    places = {item: at for item, at in placements_of(project, module_id).items() if item in items}
    areas = [area for area in module.keep_out if area.id in keep_out]
    rectangles = [item_rectangle(module.item_by_id[item], at) for item, at in places.items()]
    offsets = _offsets([*rectangles, *map(area_rectangle, areas)], arrangement)
    for (item, at), offset in zip(places.items(), offsets, strict=False):
        opposite = (facing_of(at) + 2) % 4
        is_mirrored = arrangement == ("mirror", at.rotated)
        if is_mirrored and opposite in allowed_facings(module.item_by_id[item]):
            at = with_facing(at, opposite)
        places[item] = shifted(at, offset)
    project = with_keep_outs(project, module_id, _moved(areas, offsets[len(places) :]))
    return place_items(project, module_id, places)


def arrange_on_plan(
    project: Project, zones: Collection[str], landmarks: Collection[str], arrangement: Arrangement
) -> Project:
    of_zones = [project.zone_by_id[each] for each in zones]
    of_landmarks = [project.landmark_by_id[each] for each in landmarks]
    rectangles = [*map(area_rectangle, of_zones), *map(area_rectangle, of_landmarks)]
    offsets = _offsets(rectangles, arrangement)
    project = with_zones(project, _moved(of_zones, offsets[: len(zones)]))
    return with_landmarks(project, _moved(of_landmarks, offsets[len(zones) :]))


def _moved(areas: Sequence[_Area], offsets: Sequence[Offset]) -> list[_Area]:
    return [
        replace(area, x=tidy(area.x + x), y=tidy(area.y + y))
        for area, (x, y) in zip(areas, offsets, strict=True)
    ]


def _offsets(rectangles: Sequence[Rectangle], arrangement: Arrangement) -> list[Offset]:
    how, axis = arrangement
    if len(rectangles) < arrangement.fewest:
        return [(0.0, 0.0)] * len(rectangles)
    spans = [(each[axis], each[axis + 2]) for each in rectangles]
    start, end = min(low for low, _ in spans), max(high for _, high in spans)
    match how:
        case "low":
            steps = [start - low for low, _ in spans]
        case "high":
            steps = [end - high for _, high in spans]
        case "centre":
            steps = [(start + end - low - high) / 2 for low, high in spans]
        case "mirror":
            steps = [start + end - low - high for low, high in spans]
        case "distribute":
            steps = _to_equal_gaps(spans, start, end)
    return [(0.0, step) if axis else (step, 0.0) for step in steps]


def _to_equal_gaps(spans: Sequence[tuple[float, float]], start: float, end: float) -> list[float]:
    gap = (end - start - sum(high - low for low, high in spans)) / (len(spans) - 1)
    steps = [0.0] * len(spans)
    for index, (low, high) in sorted(enumerate(spans), key=lambda each: sum(each[1])):
        steps[index] = start - low
        start += high - low + gap
    return steps
