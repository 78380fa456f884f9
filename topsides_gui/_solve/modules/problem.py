"""Stage 1 as arrays.

Locked modules and their zones are left out, and what they add is folded into constants. A
chromosome is a permutation of the free zones: gene n is the zone of free module n, and the genes
after the last module hold the spare zones.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from topsides_gui._model.project import Assignment, Module, Project, Zone
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import suits

Floats = NDArray[np.float64]
Genes = NDArray[np.int64]

SLACK = 0.999 * TOLERANCE  # what a rule forgives, less a little for rounding

SMALLEST_CASE = Project(
    zones=tuple(Zone(id=f"Z{row}", x=row, y=0, length=1, width=1) for row in range(2)),
    modules=(Module(id="M"),),
)
"""The least that sets every kernel to work, for warming up."""


class Tables(NamedTuple):
    """What the kernels read. A spare zone's gene is a module with no closeness and no weight."""

    modules: int  # how many genes are modules
    closeness: Floats  # [gene, gene]
    separation: Floats  # [gene, gene]: the least gap, or 0
    share: Floats  # [gene]: of the whole weight
    locked_cost: Floats  # [gene, zone]: the closeness cost with the locked modules
    unsuited: Floats  # [gene, zone]: the breach of a module that stands there
    distance: Floats  # [zone, zone]
    gap: Floats  # [zone, zone]: along x or along y, whichever is wider
    y: Floats  # [zone]
    base_cost: float  # among the locked modules
    base_y: float  # their part of the centre of gravity
    fine: float  # for each unit of breach: more than any assignment costs


@dataclass(frozen=True)
class ZoneProblem:
    project: Project
    module_ids: list[str]  # the free ones, in the order of the genes
    zone_ids: list[str]
    tables: Tables
    cap: float  # on TCG; infinite if there is none

    @classmethod
    def of(cls, project: Project) -> Self:
        """The project must have passed `why_no_assignment`."""
        locks = {each.id: each.locked_to for each in project.modules if each.locked_to is not None}
        taken = set(locks.values())
        module_ids = [module.id for module in project.modules if module.id not in locks]
        zone_ids = [zone.id for zone in project.zones if zone.id not in taken]
        cap = math.inf if project.max_tcg is None else project.max_tcg + SLACK
        return cls(
            project, module_ids, zone_ids, _tables(project, module_ids, zone_ids, locks), cap
        )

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


def _tables(
    project: Project, module_ids: list[str], zone_ids: list[str], locks: dict[str, str]
) -> Tables:
    # Everything is first tabulated with the locked modules and their zones after the free ones.
    zones = [project.zone_by_id[zone] for zone in (*zone_ids, *locks.values())]
    count = len(zone_ids)
    free, locked = slice(count), slice(count, None)
    row = {module: gene for gene, module in enumerate(module_ids)}
    row |= {module: count + place for place, module in enumerate(locks)}

    centres = np.array([(zone.x, zone.y) for zone in zones], dtype=float)
    halves = np.array([(zone.length / 2, zone.width / 2) for zone in zones])
    offsets = np.abs(centres[:, None] - centres)
    distance = offsets.sum(axis=2)
    gap = (offsets - halves[:, None] - halves).max(axis=2).clip(min=0) + SLACK
    np.fill_diagonal(gap, math.inf)  # no two modules ever share a zone

    closeness, separation = np.zeros((2, len(zones), len(zones)))
    for first, second, value in project.closeness:
        closeness[row[first], row[second]] = closeness[row[second], row[first]] = value
    for rule in project.separations:
        one, other = (row[module] for module in rule.between)
        separation[one, other] = separation[other, one] = max(separation[one, other], rule.distance)
    share = np.zeros(len(zones))
    share[[row[module.id] for module in project.modules]] = [m.weight for m in project.modules]
    share /= share.sum() or 1.0

    unsuited = np.zeros((count, count))
    for gene, module in enumerate(module_ids):
        unsuited[gene] = [not suits(project.module_by_id[module], zone) for zone in zones[free]]
    for gene, neighbour in np.argwhere(separation[free, locked]):
        shortfall = 1 - gap[count + neighbour, free] / separation[gene, count + neighbour]
        unsuited[gene] += np.where(shortfall > 0, 1 + shortfall, 0)

    return Tables(
        modules=len(module_ids),
        closeness=closeness[free, free].copy(),
        separation=separation[free, free].copy(),
        share=share[free].copy(),
        locked_cost=np.einsum("ml,lz->mz", closeness[free, locked], distance[locked, free]).copy(),
        unsuited=unsuited,
        distance=distance[free, free].copy(),
        gap=gap[free, free].copy(),
        y=centres[free, 1].copy(),
        base_cost=float((closeness[locked, locked] * distance[locked, locked]).sum() / 2),
        base_y=float((share[locked] * centres[locked, 1]).sum()),
        fine=float(closeness.sum() * distance.max()) or 1.0,
    )
