"""A benchmark case: what is asked of a search, and how what it finds is scored."""

import math
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from tests.benchmarks.published import PUBLISHED
from topsides_gui import Layout, Project, check, load
from topsides_gui._verify.front import judge_assignment

CASES = Path(__file__).with_name("cases")

_NOISE = 1e-9
# For each kind: up to this many modules or items, so many seconds, and this gap at most.
_TARGETS = {
    "modules": [(42, 5, 0), (64, 10, 0.0003), (math.inf, 30, 0.001)],
    "front": [(math.inf, 10, 0)],
    "equipment": [(12, 5, 0.001), (32, 20, 0.01), (math.inf, 60, -1e-6)],
    "plant": [(math.inf, 60, 0.01)],
    "engineered": [(12, 5, 0.001), (32, 20, -1e-6), (math.inf, 60, -1e-6)],  # by the case's name
    "published": [(12, 5, 0.001), (math.inf, 20, 0.01)],  # equipment with a published value
}


class Find(NamedTuple):
    """The best that a search had, so many seconds after its start."""

    seconds: float
    layout: Layout
    front: tuple = ()


@dataclass(frozen=True)
class Trial:
    name: str
    kind: str
    size: int
    seconds: float
    target: float
    project: Project  # with no answers in it
    reference: float | tuple | None = None  # a cost, or the cost and TCG of each point of a front

    @classmethod
    def of(cls, path):
        stored = load(path)
        size = max((len(module.equipment) for module in stored.modules), default=0)
        if not stored.zones:
            kind = "equipment"
        else:
            weighted = any(module.weight for module in stored.modules)
            kind = "plant" if size else "front" if weighted else "modules"
            size = len(stored.modules)
        targets = _TARGETS["engineered" if path.stem.startswith("engineered") else kind]
        if kind == "equipment" and path.stem in PUBLISHED:
            targets = _TARGETS["published"]
        seconds, target = next(row[1:] for row in targets if size <= row[0])
        trial = cls(path.stem, kind, size, seconds, target, without_answers(stored))
        reference = trial.value(Find(0, stored.layout, stored.front))
        if reference is None and path.stem in PUBLISHED:
            reference = PUBLISHED[path.stem].value
        return replace(trial, reference=reference)

    def value(self, find):
        """The figure that counts, once shapely has passed the find. None if it has not."""
        if self.kind == "front":
            points = (judge_assignment(self.project, plan) for plan in find.front)
            return tuple((p.cost, p.tcg) for p in points if p and not p.violations) or None
        report = check(replace(self.project, layout=find.layout))
        cost = report.closeness_cost if self.kind == "modules" else report.total_cost
        return cost if report.valid else None

    def gap(self, value):
        """Relative to the reference. For a front, the share of its points left unmatched."""
        if value is None or self.reference is None:
            return math.inf
        if self.kind != "front":
            return (value - self.reference) / (self.reference or 1)
        unmatched = [
            not any(ours <= cost * (1 + _NOISE) and lean <= tcg + _NOISE for ours, lean in value)
            for cost, tcg in self.reference
        ]
        return sum(unmatched) / len(unmatched)

    def meets_target(self, value):
        return self.gap(value) <= self.target + _NOISE


def without_answers(project):
    return replace(project, layout=Layout(), front=(), alternatives=(), baseline=None)
