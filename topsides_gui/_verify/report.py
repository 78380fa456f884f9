"""The public face of an assessment."""

from collections.abc import Mapping
from dataclasses import dataclass

from topsides_gui._verify.assessment import Assessment
from topsides_gui._verify.violation import Violation


@dataclass(frozen=True, kw_only=True)
class Report:
    """A figure is None when something that it needs is unplaced, or the case lacks its stage."""

    closeness_cost: float | None
    tcg: float | None
    centre_of_gravity: tuple[float, float] | None
    equipment_cost: Mapping[str, float | None]
    total_cost: float | None
    violations: tuple[Violation, ...]

    @property
    def valid(self) -> bool:
        return not self.violations


def report_on(assessment: Assessment) -> Report:
    figures, centre = assessment.figures, assessment.figures.centre_of_gravity
    return Report(
        closeness_cost=figures.closeness_cost,
        tcg=figures.tcg,
        centre_of_gravity=None if centre is None else (centre.x, centre.y),
        equipment_cost={module: each.cost for module, each in figures.modules.items()},
        total_cost=figures.total_cost,
        violations=assessment.violations,
    )
