"""Repairs the plan. Movement is linear in the choice of zones, so HiGHS finds the least of it."""

from collections.abc import Mapping
from dataclasses import replace

import highspy
import numpy as np

from topsides_gui._model.project import Assignment, Project
from topsides_gui._solve.equipment.linear import Linear, Programme, release_threads, run
from topsides_gui._solve.modules.constraints import UNBOUNDED, Floats, Genes, PlanData
from topsides_gui._solve.modules.problem import ZoneProblem
from topsides_gui._solve.search import Search
from topsides_gui._verify.plan import verify_assignment

_CLOSENESS_SHARE = 1e-3  # metres: the most that closeness may count for, so it only breaks ties
_MOST_NODES = 20_000


def repair_plan(project: Project, search: Search) -> Assignment | None:
    """A verified zone for every module, or None. The case must have passed `why_no_assignment`."""
    problem = ZoneProblem.of(project)
    genes: Genes | None = problem.genes({})
    if problem.module_ids:
        pull = closeness_costs(problem, project.layout.modules)
        costs = distances_from(problem, project.layout.modules)
        costs += pull * _CLOSENESS_SHARE / (pull.max(axis=1).sum() or 1.0)
        genes = cheapest_genes(problem.data, costs, search)
    found = None if genes is None else problem.assignment(genes)
    return None if found is None or verify_assignment(project, found) else found


def with_zone_locks(project: Project, zones: Mapping[str, str]) -> Project:
    """A module's own lock comes first."""
    modules = (replace(it, locked_to=it.locked_to or zones.get(it.id)) for it in project.modules)
    return replace(project, modules=tuple(modules))


def distances_from(problem: ZoneProblem, assignment: Assignment) -> Floats:
    """By free module and free zone, how far it would move. A module with no zone moves nowhere."""
    zones = problem.project.zone_by_id
    centres = np.array([(zones[zone].x, zones[zone].y) for zone in problem.zone_ids], float)
    distances = np.zeros((len(problem.module_ids), len(centres)))
    for gene, module in enumerate(problem.module_ids):
        if zone := zones.get(assignment.get(module, "")):
            distances[gene] = np.abs(centres - (zone.x, zone.y)).sum(axis=1)
    return distances


def closeness_costs(problem: ZoneProblem, assignment: Assignment) -> Floats:
    """By free module and free zone, its closeness cost if the others stayed where they are."""
    data, free = problem.data, slice(problem.data.modules)
    costs: Floats = data.closeness[free, free] @ distances_from(problem, assignment)
    return costs + data.fixed_cost[free]


def cheapest_genes(data: PlanData, costs: Floats, search: Search) -> Genes | None:
    """The valid chromosome with the least sum of `costs[gene, zone]`, or None."""
    programme, (modules, zones) = Programme(), costs.shape
    takes = programme.add_columns(0.0, data.zone_violation[:modules] == 0, costs)
    programme.require(Linear.of(takes), 1.0, 1.0)
    programme.require(Linear.of(takes.T), 0.0, 1.0)
    gaps, sums = data.gaps, data.sums
    for one, other in np.argwhere(np.triu(gaps.applies[:modules, :modules])):
        misses = (gaps.gap < gaps.low[one, other]) | (gaps.gap > gaps.high[one, other])
        too_near_or_far = Linear.of(np.tile(takes[other], (zones, 1)), misses)
        programme.require(Linear.of(takes[one]) + too_near_or_far, 0.0, 1.0)
    for row in np.flatnonzero((sums.low > -UNBOUNDED) | (sums.high < UNBOUNDED)):
        terms = np.outer(sums.weight[row, :modules], sums.coordinate[row]).reshape(1, -1)
        value = Linear.of(takes.reshape(1, -1), terms) + float(sums.base[row])
        programme.require(value, sums.low[row], sums.high[row])

    left = search.seconds_left()
    highs = programme.solver(
        {
            "mip_rel_gap": 0.0,
            "mip_abs_gap": 1e-9,
            "mip_feasibility_tolerance": 1e-9,
            "mip_max_nodes": _MOST_NODES,
            "time_limit": np.inf if left is None else max(left, 0.1),
        }
    )
    kinds = np.full(takes.size, highspy.HighsVarType.kInteger.value, dtype=np.uint8)
    highs.changeColsIntegrality(takes.size, takes.ravel().astype(np.int32), kinds)
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(search.cancelled()))
    run(highs)
    release_threads(highs)
    if not (solution := highs.getSolution()).value_valid:
        return None
    chosen = np.array(solution.col_value).reshape(modules, zones).argmax(axis=1)
    return np.concatenate([chosen, np.setdiff1d(np.arange(zones), chosen)]).astype(np.int64)
