"""Anneals a plan: which zone each module takes, and which of its known layouts it has there.

A slot is a gene of stage 1 or, after those, a locked module. A variant is one layout of a module's
equipment. Link n has two ends: 2n is its source and 2n + 1 its target.
"""

import math
from typing import NamedTuple

from topsides_gui._solve.compiled import inlined, lean_kernel
from topsides_gui._solve.modules.problem import Floats, Genes, Tables

_NOBODY = -1


class Links(NamedTuple):
    first: Genes  # [slot]: its ends are listed from here up to the next slot's first
    ends: Genes
    slot: Genes  # [end]
    flat_rate: Floats  # [link]
    up_rate: Floats  # [link]
    down_rate: Floats  # [link]


class Variants(NamedTuple):
    known: Genes  # [slot]: how many
    cost: Floats  # [slot, variant]: of the equipment
    nozzle: Floats  # [end, variant, axis]: from the centre of the zone


class Plant(NamedTuple):
    tables: Tables
    closeness_rate: float
    cap: float  # on TCG
    centre: Floats  # [zone, axis]
    links: Links
    variants: Variants


class Plan(NamedTuple):
    zone: Genes  # [slot]
    variant: Genes  # [slot]


class Bias(NamedTuple):
    """What steers one anneal, beyond the total cost."""

    swap_share: float  # of the moves; the others only change a variant
    toll: float  # per metre of TCG over the cap. The best plan never owes it.
    shunned_gene: int  # this one pays `aversion` while it stands in the shunned zone
    shunned_zone: int
    aversion: float


@lean_kernel
def equipment_and_links(plant: Plant, plan: Plan) -> float:
    cost = 0.0
    for slot in range(len(plan.zone)):
        cost += plant.variants.cost[slot, plan.variant[slot]]
    for source in range(0, len(plant.links.slot), 2):
        cost += _link_cost(plant, plan, source, plan.variant[plant.links.slot[source]])
    return cost


@lean_kernel
def anneal(
    plant: Plant, plan: Plan, best: Plan, bias: Bias, gauges: Floats, heats: Floats, draws: Floats
) -> None:
    """Try a move at each heat, with a row of four random numbers.

    `gauges` carries the y of the centre of gravity, and how much more `plan` costs than `best`.
    """
    tables, y, above_best = plant.tables, gauges[0], gauges[1]
    for move in range(len(heats)):
        allowance = -heats[move] * math.log(1 - draws[move, 0])
        if draws[move, 1] < bias.swap_share:
            one = int(draws[move, 2] * tables.modules)
            other = int(draws[move, 3] * len(tables.y))
            shift = (tables.share[one] - tables.share[other]) * (
                tables.y[plan.zone[other]] - tables.y[plan.zone[one]]
            )
            toll = bias.toll * (max(abs(y + shift), plant.cap) - max(abs(y), plant.cap))
            swapped, change = _try_swap(plant, plan, bias, one, other, allowance - toll)
            y += shift if swapped else 0.0
        else:
            slot = int(draws[move, 2] * len(plan.zone))
            variant = int(draws[move, 3] * plant.variants.known[slot])
            change = _try_variant(plant, plan, slot, variant, allowance)
        above_best += change
        if above_best < 0 and abs(y) <= plant.cap:
            above_best = 0.0
            for slot in range(len(plan.zone)):
                best.zone[slot], best.variant[slot] = plan.zone[slot], plan.variant[slot]
    gauges[0], gauges[1] = y, above_best


@lean_kernel
def refit(plant: Plant, plan: Plan, slot: int) -> None:
    """Give a module the variant that suits its zone and its neighbours best."""
    lowest = math.inf
    for variant in range(plant.variants.known[slot]):
        cost = _module_cost(plant, plan, slot, variant, _NOBODY)
        if cost < lowest:
            lowest, plan.variant[slot] = cost, variant


@inlined
def _try_variant(plant: Plant, plan: Plan, slot: int, variant: int, allowance: float) -> float:
    change = _module_cost(plant, plan, slot, variant, _NOBODY)
    change -= _module_cost(plant, plan, slot, plan.variant[slot], _NOBODY)
    if change > allowance:
        return 0.0
    plan.variant[slot] = variant
    return change


@inlined
def _try_swap(
    plant: Plant, plan: Plan, bias: Bias, one: int, other: int, allowance: float
) -> tuple[bool, float]:
    """Both modules are refitted as they move, so one that crosses the pipe rack is mirrored."""
    zone, variant = plan.zone, plan.variant
    before = zone[one], zone[other], variant[one], variant[other]
    change = -_pair_cost(plant, plan, bias, one, other)
    zone[one], zone[other] = zone[other], zone[one]
    if (
        one != other
        and _may_stand(plant.tables, zone, one)
        and _may_stand(plant.tables, zone, other)
    ):
        refit(plant, plan, one)
        refit(plant, plan, other)
        change += _pair_cost(plant, plan, bias, one, other)
        if change <= allowance:
            return True, change
    zone[one], zone[other], variant[one], variant[other] = before
    return False, 0.0


@inlined
def _may_stand(tables: Tables, zone: Genes, gene: int) -> bool:
    for other in range(tables.modules):
        if tables.gap[zone[gene], zone[other]] < tables.separation[gene, other]:
            return False
    return not tables.unsuited[gene, zone[gene]]


@lean_kernel
def _pair_cost(plant: Plant, plan: Plan, bias: Bias, one: int, other: int) -> float:
    """All of the cost that swapping two genes can change."""
    tables, zone = plant.tables, plan.zone
    closeness = 0.0
    for gene, partner in ((one, other), (other, one)):
        closeness += tables.locked_cost[gene, zone[gene]]
        for third in range(tables.modules):
            if third != partner:
                closeness += (
                    tables.closeness[gene, third] * tables.distance[zone[gene], zone[third]]
                )
    return float(
        plant.closeness_rate * closeness
        + _module_cost(plant, plan, one, plan.variant[one], _NOBODY)
        + _module_cost(plant, plan, other, plan.variant[other], one)
        + (bias.aversion if zone[bias.shunned_gene] == bias.shunned_zone else 0.0)
    )


@inlined
def _module_cost(plant: Plant, plan: Plan, slot: int, variant: int, but_for: int) -> float:
    """Its equipment and its links, but for those to one other slot."""
    links = plant.links
    cost: float = plant.variants.cost[slot, variant]
    for row in range(links.first[slot], links.first[slot + 1]):
        end = links.ends[row]
        if links.slot[end ^ 1] != but_for:
            cost += _link_cost(plant, plan, end, variant)
    return cost


@inlined
def _link_cost(plant: Plant, plan: Plan, end: int, variant: int) -> float:
    """With this end's module in the given variant."""
    links, nozzle, centre = plant.links, plant.variants.nozzle, plant.centre
    far, link = end ^ 1, end >> 1
    here, there = plan.zone[links.slot[end]], plan.zone[links.slot[far]]
    far_variant = plan.variant[links.slot[far]]
    flat = 0.0
    for axis in range(2):
        apart = centre[there, axis] - centre[here, axis]
        flat += abs(apart + nozzle[far, far_variant, axis] - nozzle[end, variant, axis])
    above = nozzle[far, far_variant, 2] - nozzle[end, variant, 2]
    rise = -above if end & 1 else above
    climbing = max(links.up_rate[link] * rise, -links.down_rate[link] * rise)
    return float(links.flat_rate[link] * flat + climbing)
