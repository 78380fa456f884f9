"""The least and the most gap between two modules or landmarks."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from topsides_gui._model.project import Assignment, Project, Separation
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import plan_areas
from topsides_gui._model.wording import metres
from topsides_gui._verify.footprints import Area, gaps, outlines
from topsides_gui._verify.violation import Violation


def separations(project: Project, assignment: Assignment) -> Iterator[Violation]:
    if not project.separations:
        return
    areas = plan_areas(project, assignment)
    rows = [row for row in project.separations if areas.keys() >= set(row.between)]
    these, those = (outlines(areas[row.between[end]] for row in rows) for end in (0, 1))
    for row, gap in zip(rows, gaps(these, those).max(axis=1).tolist(), strict=True):
        if (short := row.distance - gap) > TOLERANCE:
            fault = f"are {metres(short)} too close: they must be {metres(row.distance)} apart"
            yield _broken(project, row, "separation", short, fault)
        if row.within is not None and (excess := gap - row.within) > TOLERANCE:
            fault = f"are {metres(excess)} too far apart: they must be within {metres(row.within)}"
            yield _broken(project, row, "within", excess, fault)


def impossible_separations(
    project: Project, open_zones: Mapping[str, Sequence[Area]]
) -> Iterator[Violation]:
    places = {**{each.id: [each] for each in project.landmarks}, **open_zones}
    for row in project.separations:
        these, those = (places[name] for name in row.between)
        table = gaps(outlines(these)[:, None], outlines(those)[None, :]).max(axis=2)
        possible = table[np.array([[this is not that for that in those] for this in these])]
        if not possible.size:
            continue  # both need the same zone, which another proof reports
        far_enough = possible[possible >= row.distance - TOLERANCE]
        if not far_enough.size:
            widest = float(possible.max())
            fault = (
                f"must be {metres(row.distance)} apart, but the zones open to them are at most "
                f"{metres(max(0.0, widest))} apart"
            )
            yield _broken(project, row, "separation", row.distance - widest, fault)
        elif (
            row.within is not None and (nearest := float(far_enough.min())) > row.within + TOLERANCE
        ):
            fault = (
                f"must be within {metres(row.within)}, but the zones open to them are at least "
                f"{metres(nearest)} apart"
            )
            yield _broken(project, row, "within", nearest - row.within, fault)


def _broken(project: Project, row: Separation, rule: str, amount: float, fault: str) -> Violation:
    return Violation(
        rule=rule,
        modules=tuple(name for name in row.between if name not in project.landmark_by_id),
        landmarks=tuple(name for name in row.between if name in project.landmark_by_id),
        amount=amount,
        message=f"{row.between[0]} and {row.between[1]} {fault}.",
    )
