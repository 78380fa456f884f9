"""Anneals a solution: which zone each module takes, and which of its known layouts it has there.

A slot is a gene of stage 1 or, after those, a locked module. A variant is one layout of a module's
equipment. Link n has two ends: 2n is its source and 2n + 1 its target.
"""

import math
from typing import NamedTuple

from topsides_gui._jit import inlined, lean_kernel
from topsides_gui._solve.modules.constraints import (
    Floats,
    Genes,
    PlanData,
    excess,
    may_stand,
    sum_violation,
    swap_shift,
)

_NO_SLOT = -1


class Links(NamedTuple):
    first: Genes  # [slot]: its ends are listed from here up to the next slot's first
    ends: Genes
    slot: Genes  # [end]
    flat_rate: Floats  # [link]
    up_rate: Floats  # [link]
    down_rate: Floats  # [link]
    max_rise: Floats  # [link]
    penalty: float  # for a link that rises more: above the cost of a known valid solution


class Variants(NamedTuple):
    known: Genes  # [slot]: how many
    cost: Floats  # [slot, variant]: of the equipment
    nozzle: Floats  # [end, variant, axis]: from the centre of the zone


class PlantData(NamedTuple):
    plan: PlanData
    closeness_rate: float
    centre: Floats  # [zone, axis]
    links: Links
    variants: Variants


class Solution(NamedTuple):
    zone: Genes  # [slot]
    variant: Genes  # [slot]


class AnnealState(NamedTuple):
    """An anneal, which can be paused and taken up again."""

    current: Solution
    best: Solution
    values: Floats  # [sum]: of the current solution
    above_best: Floats  # one number: how much more the current solution costs than the best


class AnnealSettings(NamedTuple):
    swap_share: float  # of the moves; the others only change a variant
    sum_penalty: Floats  # [sum]: for each metre outside its range. The best solution is inside.
    evicted_gene: int  # this one pays `eviction_penalty` while it stands in the evicted zone
    evicted_zone: int
    eviction_penalty: float


@lean_kernel
def equipment_and_links(plant: PlantData, solution: Solution) -> float:
    cost = 0.0
    for slot in range(len(solution.zone)):
        cost += plant.variants.cost[slot, solution.variant[slot]]
    for source in range(0, len(plant.links.slot), 2):
        cost += _link_cost(plant, solution, source, solution.variant[plant.links.slot[source]])
    return cost


@lean_kernel
def anneal(
    plant: PlantData,
    state: AnnealState,
    settings: AnnealSettings,
    temperatures: Floats,
    draws: Floats,
) -> None:
    """Try a move at each temperature, with a row of four random numbers."""
    plan, current, best, above_best = plant.plan, state.current, state.best, state.above_best[0]
    for move in range(len(temperatures)):
        allowance = -temperatures[move] * math.log(1 - draws[move, 0])
        if draws[move, 1] < settings.swap_share:
            one = int(draws[move, 2] * plan.modules)
            other = int(draws[move, 3] * len(plan.distance))
            above_best += _try_swap(plant, state, settings, one, other, allowance)
        else:
            slot = int(draws[move, 2] * len(current.zone))
            variant = int(draws[move, 3] * plant.variants.known[slot])
            above_best += _try_variant(plant, current, slot, variant, allowance)
        if above_best < 0 and not sum_violation(state.values, plan.sums.low, plan.sums.high):
            above_best = 0.0
            for slot in range(len(current.zone)):
                best.zone[slot], best.variant[slot] = current.zone[slot], current.variant[slot]
    state.above_best[0] = above_best


@lean_kernel
def choose_variant(plant: PlantData, solution: Solution, slot: int) -> None:
    """Give a module the variant that suits its zone and its neighbours best."""
    lowest = 0.0
    for variant in range(plant.variants.known[slot]):
        cost = _module_cost(plant, solution, slot, variant, _NO_SLOT)
        if variant == 0 or cost < lowest:
            lowest, solution.variant[slot] = cost, variant


@inlined
def _try_variant(
    plant: PlantData, solution: Solution, slot: int, variant: int, allowance: float
) -> float:
    """The change in cost, which is 0 if the move is refused."""
    change = _module_cost(plant, solution, slot, variant, _NO_SLOT)
    change -= _module_cost(plant, solution, slot, solution.variant[slot], _NO_SLOT)
    if change > allowance:
        return 0.0
    solution.variant[slot] = variant
    return change


@inlined
def _try_swap(
    plant: PlantData,
    state: AnnealState,
    settings: AnnealSettings,
    one: int,
    other: int,
    allowance: float,
) -> float:
    """Both modules choose a variant as they move, so one that crosses the pipe rack is mirrored."""
    current, values, sums = state.current, state.values, plant.plan.sums
    zone, variant = current.zone, current.variant
    for row in range(len(values)):
        low, high = sums.low[row], sums.high[row]
        after = values[row] + swap_shift(sums, row, zone, one, other)
        worse_by = excess(after, low, high) - excess(values[row], low, high)
        allowance -= settings.sum_penalty[row] * worse_by
    before = zone[one], zone[other], variant[one], variant[other]
    change = -_pair_cost(plant, current, settings, one, other)
    zone[one], zone[other] = zone[other], zone[one]
    if one != other and may_stand(plant.plan, zone, one) and may_stand(plant.plan, zone, other):
        choose_variant(plant, current, one)
        choose_variant(plant, current, other)
        change += _pair_cost(plant, current, settings, one, other)
        if change <= allowance:
            for row in range(len(values)):
                values[row] -= swap_shift(sums, row, zone, one, other)  # that of swapping back
            return change
    zone[one], zone[other], variant[one], variant[other] = before
    return 0.0


@lean_kernel
def _pair_cost(
    plant: PlantData, solution: Solution, settings: AnnealSettings, one: int, other: int
) -> float:
    """All of the cost that swapping two genes can change."""
    plan, zone = plant.plan, solution.zone
    closeness = 0.0
    for gene, partner in ((one, other), (other, one)):
        closeness += plan.fixed_cost[gene, zone[gene]]
        for third in range(plan.modules):
            if third != partner:
                closeness += plan.closeness[gene, third] * plan.distance[zone[gene], zone[third]]
    stays = zone[settings.evicted_gene] == settings.evicted_zone
    return float(
        plant.closeness_rate * closeness
        + _module_cost(plant, solution, one, solution.variant[one], _NO_SLOT)
        + _module_cost(plant, solution, other, solution.variant[other], one)
        + (settings.eviction_penalty if stays else 0.0)
    )


@inlined
def _module_cost(
    plant: PlantData, solution: Solution, slot: int, variant: int, but_for: int
) -> float:
    """Its equipment and its links, but for those to one other slot."""
    links = plant.links
    cost: float = plant.variants.cost[slot, variant]
    for row in range(links.first[slot], links.first[slot + 1]):
        end = links.ends[row]
        if links.slot[end ^ 1] != but_for:
            cost += _link_cost(plant, solution, end, variant)
    return cost


@inlined
def _link_cost(plant: PlantData, solution: Solution, end: int, variant: int) -> float:
    """With this end's module in the given variant."""
    links, nozzle, centre = plant.links, plant.variants.nozzle, plant.centre
    far, link = end ^ 1, end >> 1
    here, there = solution.zone[links.slot[end]], solution.zone[links.slot[far]]
    far_variant = solution.variant[links.slot[far]]
    flat = 0.0
    for axis in range(2):
        apart = centre[there, axis] - centre[here, axis]
        flat += abs(apart + nozzle[far, far_variant, axis] - nozzle[end, variant, axis])
    above = nozzle[far, far_variant, 2] - nozzle[end, variant, 2]
    rise = -above if end & 1 else above
    climbing = max(links.up_rate[link] * rise, -links.down_rate[link] * rise)
    penalty = links.penalty if rise > links.max_rise[link] else 0.0
    return float(links.flat_rate[link] * flat + climbing + penalty)
