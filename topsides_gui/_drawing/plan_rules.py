"""What each rule of the plan adds to it. The canvas, the legend and every export draw these."""

from collections.abc import Collection, Iterator

from topsides_gui._drawing.geometry import Box, Spot, box_of
from topsides_gui._drawing.shapes import (
    BALANCE_LIMIT,
    CENTRE_OF_GRAVITY,
    Pattern,
    Shape,
    Style,
    area,
)
from topsides_gui._model.project import Bounds
from topsides_gui._model.queries import plan_areas
from topsides_gui._model.wording import metres, number
from topsides_gui._verify.assessment import Assessment

LANDMARK = Style(
    legend="Landmark",
    layer="LANDMARKS",
    colour="muted",
    width=2,
    tint=30,
    pattern=Pattern.FALLING_HATCH,
)
WITHIN = Style(
    legend="Must be near",
    layer="SEPARATIONS",
    colour="service",
    width=3,
    dashes=(1, 0.7),
    is_line=True,
    on_top=True,
)
_LEAST_GAP = Style(
    legend="Least gap", layer="SEPARATIONS", colour="caution", dashes=(6, 3), on_top=True
)
_MOST_GAP = Style(
    legend="Most gap", layer="SEPARATIONS", colour="service", dashes=(6, 3), on_top=True
)


def plan_shapes(assessment: Assessment) -> list[Shape]:
    return [*_landmarks(assessment), *_ties(assessment), *_balance(assessment)]


def gap_limits(assessment: Assessment, selected: Collection[str]) -> Iterator[Shape]:
    """Around each partner of what is selected: the line to stay outside, or to reach."""
    project = assessment.project
    areas = plan_areas(project, project.layout.modules)
    for row in project.separations:
        for chosen, other in (row.between, row.between[::-1]):
            if chosen in selected and other in areas:
                box = box_of(areas[other])
                if gap := row.distance:
                    yield area(_LEAST_GAP, box.grown(gap, gap), f"{metres(gap)} from {other}")
                if (most := row.within) is not None:
                    yield area(
                        _MOST_GAP, box.grown(most, most), f"within {metres(most)} of {other}"
                    )


def _landmarks(assessment: Assessment) -> Iterator[Shape]:
    broken = {name for each in assessment.plan_violations for name in each.landmarks}
    for landmark in assessment.project.landmarks:
        yield area(LANDMARK, box_of(landmark), broken=landmark.id in broken)


def _ties(assessment: Assessment) -> Iterator[Shape]:
    """Between two things that must be within a distance of each other, unless they touch."""
    project = assessment.project
    areas = plan_areas(project, project.layout.modules)
    broken = [set(each.ids) for each in assessment.plan_violations if each.rule == "within"]
    for row in project.separations:
        if row.within is not None and all(name in areas for name in row.between):
            first, second = (box_of(areas[name]) for name in row.between)
            is_broken = any(ids.issuperset(row.between) for ids in broken)
            if first.gap_to(second) > 0:
                yield Shape(
                    WITHIN, _shortest_line(first, second), f"≤ {metres(row.within)}", is_broken
                )


def _shortest_line(first: Box, second: Box) -> list[Spot]:
    middle = Box(*first.nearest(*second.centre), *second.nearest(*first.centre)).centre
    start = first.nearest(*second.nearest(*middle))
    return [start, second.nearest(*start)]


def _lcg_text(bounds: Bounds) -> str:
    if bounds.min is None:
        return f"LCG ≤ {number(bounds.max)} m"
    if bounds.max is None:
        return f"LCG ≥ {number(bounds.min)} m"
    return f"LCG {number(bounds.min)} to {number(bounds.max)} m"


def _balance(assessment: Assessment) -> Iterator[Shape]:
    project, figures = assessment.project, assessment.figures
    broken = {each.rule for each in assessment.plan_violations} & {"max_tcg", "lcg"}
    aft, forward = project.lcg.min, project.lcg.max
    if project.zones and (aft is not None or forward is not None):
        widest = max(abs(zone.y) + zone.width / 2 for zone in project.zones)
        half = widest if project.max_tcg is None else min(widest, project.max_tcg)
        ends = [zone.x for zone in project.zones] + [x for x in (aft, forward) if x is not None]
        left, right = min(ends) if aft is None else aft, max(ends) if forward is None else forward
        yield area(
            BALANCE_LIMIT, Box(left, -half, right, half), _lcg_text(project.lcg), bool(broken)
        )
    if figures.centre_of_gravity is not None and figures.weight:
        fault = " over its cap" if "max_tcg" in broken else " outside its limit" if broken else ""
        yield Shape(CENTRE_OF_GRAVITY, [figures.centre_of_gravity[:2]], f"CoG{fault}", bool(broken))
