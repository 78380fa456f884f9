"""A point of a Pareto front, measured and verified on today's case."""

from typing import NamedTuple

from topsides_gui._model.figures import centre_of_gravity, closeness_cost
from topsides_gui._model.project import Assignment, Project
from topsides_gui._verify.plan import verify_assignment
from topsides_gui._verify.violation import Violation


class FrontPoint(NamedTuple):
    assignment: Assignment
    cost: float
    y: float  # of the centre of gravity
    violations: list[Violation]

    @property
    def tcg(self) -> float:
        return abs(self.y)


def judge_assignment(project: Project, assignment: Assignment) -> FrontPoint | None:
    """None if the assignment leaves a module out, and so has no figures."""
    cost, centre = closeness_cost(project, assignment), centre_of_gravity(project, assignment)
    if cost is None or centre is None:
        return None
    return FrontPoint(assignment, cost, centre.y, verify_assignment(project, assignment))
