"""Compiles a project's plan into the arrays of `constraints`. Only this file names its rules.

Locked modules and landmarks are left out, and what they add is folded into constants. A
chromosome is a permutation of the free zones: gene n is the zone of free module n, and the genes
after the last module hold the spare zones.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from topsides_gui._model.project import Assignment, Landmark, Module, Project, Separation, Zone
from topsides_gui._model.queries import suits
from topsides_gui._solve.modules.constraints import (
    SLACK,
    UNBOUNDED,
    Floats,
    GapRanges,
    Genes,
    PlanData,
    WeightedSums,
    fill_gap_violations,
)

SMALLEST_CASE = Project(
    zones=tuple(Zone(id=f"Z{row}", x=row, y=0, length=1, width=1) for row in range(2)),
    landmarks=(Landmark(id="L", x=2, y=0, length=1, width=1),),
    modules=(Module(id="M"),),
    separations=(Separation(between=("L", "M"), within=9),),
)
"""The least that sets every kernel to work, for warming up."""

_Area = Zone | Landmark


class _SumLimit(NamedTuple):
    """A range for the sum over all modules of a weight times a coordinate of the module's zone."""

    weights: Mapping[str, float]
    coordinate: Callable[[_Area], float]
    low: float | None
    high: float | None


def _sum_limits(project: Project) -> Iterator[_SumLimit]:
    """The first is `BALANCE`, with or without a range."""
    total = sum(module.weight for module in project.modules)
    shares = {module.id: module.weight / (total or 1.0) for module in project.modules}
    cap, lcg = project.max_tcg, project.lcg
    yield _SumLimit(shares, lambda zone: zone.y, None if cap is None else -cap, cap)
    if total and (lcg.min is not None or lcg.max is not None):
        yield _SumLimit(shares, lambda zone: zone.x, lcg.min, lcg.max)


@dataclass(frozen=True)
class ZoneProblem:
    project: Project
    module_ids: list[str]  # the free ones, in the order of the genes
    zone_ids: list[str]
    centres: Floats  # [zone, axis]
    data: PlanData

    @classmethod
    def of(cls, project: Project) -> Self:
        """The project must have passed `why_no_assignment`."""
        taken = {module.locked_to for module in project.modules}
        modules = [module for module in project.modules if module.locked_to is None]
        zones = [zone for zone in project.zones if zone.id not in taken]
        data = _compile(project, modules, zones)
        module_ids, zone_ids = [each.id for each in modules], [each.id for each in zones]
        centres = np.array([(zone.x, zone.y) for zone in zones], dtype=float)
        return cls(project, module_ids, zone_ids, centres, data)

    @property
    def has_choice(self) -> bool:
        return bool(self.module_ids) and len(self.zone_ids) > 1

    def assignment(self, genes: Genes) -> Assignment:
        zones = dict(zip(self.module_ids, genes.tolist(), strict=False))
        return {
            module.id: module.locked_to or self.zone_ids[zones[module.id]]
            for module in self.project.modules
        }

    def genes(self, assignment: Assignment) -> Genes:
        """As much of an assignment as can be kept; the other genes take the zones that are left."""
        left = {zone: row for row, zone in enumerate(self.zone_ids)}
        genes = np.full(len(left), -1, dtype=np.int64)
        for gene, module in enumerate(self.module_ids):
            genes[gene] = left.pop(assignment.get(module, ""), -1)
        genes[genes < 0] = list(left.values())
        return genes


def _compile(project: Project, modules: Sequence[Module], zones: Sequence[Zone]) -> PlanData:
    # Everything is first tabulated with the fixed things and their areas after the free ones.
    fixed_areas: dict[str, _Area] = {
        each.id: project.zone_by_id[each.locked_to] for each in project.modules if each.locked_to
    }
    fixed_areas |= project.landmark_by_id
    areas, count = [*zones, *fixed_areas.values()], len(zones)
    free, fixed = slice(count), slice(count, None)
    rows = {module.id: gene for gene, module in enumerate(modules)}
    rows |= {name: count + place for place, name in enumerate(fixed_areas)}

    centres = np.array([(area.x, area.y) for area in areas], dtype=float)
    halves = np.array([(area.length / 2, area.width / 2) for area in areas])
    offsets = np.abs(centres[:, None] - centres)
    distance = offsets.sum(axis=2)
    gaps = _gap_ranges(project, rows, (offsets - halves[:, None] - halves).max(axis=2))
    closeness = np.zeros_like(distance)
    for first, second, value in project.closeness:
        closeness[rows[first], rows[second]] = closeness[rows[second], rows[first]] = value

    zone_violation, missed = np.zeros((count, count)), np.zeros(count)
    for gene, module in enumerate(modules):
        zone_violation[gene] = [not suits(module, zone) for zone in zones]
    for gene, place in np.argwhere(gaps.applies[free, fixed]).tolist():
        fill_gap_violations(gaps, gene, count + place, count + place, missed)
        zone_violation[gene] += missed

    return PlanData(
        modules=len(modules),
        closeness=closeness[free, free].copy(),
        distance=distance[free, free].copy(),
        fixed_cost=np.einsum("ml,lz->mz", closeness[free, fixed], distance[fixed, free]).copy(),
        base_cost=float((closeness[fixed, fixed] * distance[fixed, fixed]).sum() / 2),
        zone_violation=zone_violation,
        gaps=GapRanges._make(table[free, free].copy() for table in gaps),
        sums=_weighted_sums(list(_sum_limits(project)), rows, areas, count),
        penalty=float(closeness.sum() * distance.max()) or 1.0,
    )


def _gap_ranges(project: Project, rows: Mapping[str, int], gap: Floats) -> GapRanges:
    low, high = np.full_like(gap, -UNBOUNDED), np.full_like(gap, UNBOUNDED)
    for rule in project.separations:
        one, other = (rows[name] for name in rule.between)
        least, most = _widened(rule.distance, rule.within)
        low[one, other] = low[other, one] = max(low[one, other], least)
        high[one, other] = high[other, one] = min(high[one, other], most)
    return GapRanges(low > -UNBOUNDED, low, high, gap)


def _weighted_sums(
    limits: Sequence[_SumLimit], rows: Mapping[str, int], areas: Sequence[_Area], free: int
) -> WeightedSums:
    weight = np.zeros((len(limits), len(areas)))
    for row, limit in enumerate(limits):
        weight[row, [rows[name] for name in limit.weights]] = list(limit.weights.values())
    coordinate = np.array([[*map(limit.coordinate, areas)] for limit in limits], dtype=float)
    low, high = np.array([_widened(limit.low, limit.high) for limit in limits]).T
    base = (weight[:, free:] * coordinate[:, free:]).sum(axis=1)
    return WeightedSums(
        weight[:, :free].copy(), coordinate[:, :free].copy(), base, low.copy(), high.copy()
    )


def _widened(low: float | None, high: float | None) -> tuple[float, float]:
    """A range with its tolerance, and with a finite number for each missing bound."""
    return -UNBOUNDED if low is None else low - SLACK, UNBOUNDED if high is None else high + SLACK
