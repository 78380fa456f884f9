"""Tabu search over swaps, compiled.

The price of an assignment is its closeness cost plus a penalty for its violation. The weighted sums
are not in it: few swaps keep a tight range, so they have a softer penalty of their own.
"""

from typing import NamedTuple

from topsides_gui._jit import inlined, lean_kernel
from topsides_gui._solve.modules.constraints import (
    BALANCE,
    Floats,
    Genes,
    PlanData,
    evaluate,
    excess,
    gap_violation,
    sum_violation,
    swap_shift,
)

_RESOLUTION = 1e-12  # as a share of the penalty: smaller gains are the drift of running sums
_HUGE = 1e300  # more than any price


class SearchState(NamedTuple):
    """A tabu search, which can be paused and taken up again."""

    genes: Genes
    best: Genes
    values: Floats  # [sum]
    assignment_cost: Floats  # [gene, zone]: its part of the price there, if no other moved
    change: Floats  # [gene, earlier gene]: what swapping their zones adds to the price
    tabu_until: Genes  # [gene, zone]: the step before which a module may not go back there
    closeness_change: Floats  # [gene]; these three are scratch space for one swap
    distance_change: Floats  # [zone]
    gene_distance_change: Floats  # [gene]


class SoftRanges(NamedTuple):
    """A search seeks the lowest price with each sum in its range, but may pass outside it."""

    low: Floats  # [sum]
    high: Floats
    penalty: Floats  # for each metre outside


class Records(NamedTuple):
    """The lowest price yet seen within each of several caps on the balance, the widest first."""

    caps: Floats
    prices: Floats
    holders: Genes  # [cap, gene]


@lean_kernel
def tabulate(data: PlanData, state: SearchState) -> None:
    """Fill the tables of a new search. From here on, each swap only updates them."""
    zones = len(state.genes)
    for gene in range(data.modules):
        costs = state.assignment_cost[gene]
        for zone in range(zones):
            violation = data.zone_violation[gene, zone]
            costs[zone] = data.fixed_cost[gene, zone] + data.penalty * violation
        for other in range(data.modules):
            closeness, distance = data.closeness[gene, other], data.distance[state.genes[other]]
            if closeness:
                for zone in range(zones):
                    costs[zone] += closeness * distance[zone]
            if data.gaps.applies[gene, other]:
                _add_gap_penalty(data, state, gene, other, data.penalty)
    for gene in range(data.modules):
        _price_swaps(data, state, gene)
    evaluate(data, state.genes, state.values)


@inlined
def _add_gap_penalty(
    data: PlanData, state: SearchState, gene: int, other: int, penalty: float
) -> None:
    """Raise a module's cost in the zones that are too near the other's, or too far from it."""
    costs, there = state.assignment_cost[gene], state.genes[other]
    for zone in range(len(costs)):
        costs[zone] += penalty * gap_violation(data.gaps, gene, other, there, zone)


@inlined
def _price_swaps(data: PlanData, state: SearchState, gene: int) -> None:
    genes, costs = state.genes, state.assignment_cost
    here = genes[gene]
    for other in range(len(genes)):
        there = genes[other]
        # The two stay as far apart as they are, which their costs in each other's zone leave out.
        mutual = data.closeness[gene, other] * data.distance[here, there]
        mutual += data.penalty * gap_violation(data.gaps, gene, other, here, there)
        change = costs[gene, there] - costs[gene, here] + costs[other, here] - costs[other, there]
        state.change[max(gene, other), min(gene, other)] = change + 2 * mutual


@lean_kernel
def advance(
    data: PlanData,
    state: SearchState,
    ranges: SoftRanges,
    records: Records,
    first_step: int,
    tenures: Genes,
) -> None:
    """Take a step for each tenure: the number of steps for which it may not be undone."""
    genes, values = state.genes, state.values
    cost, violation = evaluate(data, state.best, values)
    best_price = cost + data.penalty * (violation + sum_violation(values, ranges.low, ranges.high))
    cost, violation = evaluate(data, genes, values)
    price, noise = cost + data.penalty * violation, data.penalty * _RESOLUTION
    for offset in range(len(tenures)):
        step = first_step + offset
        if len(records.caps):
            _note_records(data, state, records, price + noise)
        later, earlier = _choose_swap(data, state, ranges, step, best_price - price - noise)
        if later < 0:
            continue
        price += state.change[later, earlier]
        for row in range(len(values)):
            values[row] += swap_shift(data.sums, row, genes, later, earlier)
        state.tabu_until[later, genes[later]] = step + tenures[offset]
        state.tabu_until[earlier, genes[earlier]] = step + tenures[offset]
        _swap(data, state, later, earlier)
        penalised = price + data.penalty * sum_violation(values, ranges.low, ranges.high)
        if penalised < best_price - noise:
            best_price = penalised
            for gene in range(len(genes)):
                state.best[gene] = genes[gene]


@inlined
def _excess_after(
    data: PlanData, state: SearchState, row: int, one: int, other: int, low: float, high: float
) -> float:
    """How far a swap would leave a sum outside a range."""
    shift = swap_shift(data.sums, row, state.genes, one, other)
    return excess(state.values[row] + shift, low, high)


@inlined
def _choose_swap(
    data: PlanData, state: SearchState, ranges: SoftRanges, step: int, to_beat: float
) -> tuple[int, int]:
    """The best swap that is not tabu. One that beats the search's best goes before all others."""
    genes, tabu_until, low, high = state.genes, state.tabu_until, ranges.low, ranges.high
    chosen, lowest, threshold = (-1, -1), _HUGE, _HUGE
    for later in range(1, len(genes)):
        changes = state.change[later]
        for earlier in range(min(later, data.modules)):
            change = changes[earlier]
            if change >= threshold:
                continue
            # Every case has the first sum, and the loop is much faster without it.
            beyond = _excess_after(data, state, 0, later, earlier, low[0], high[0])
            penalty = ranges.penalty[0] * beyond
            for row in range(1, len(low)):
                beyond = _excess_after(data, state, row, later, earlier, low[row], high[row])
                penalty += ranges.penalty[row] * beyond
            if change < to_beat and penalty == 0:
                chosen, lowest, to_beat = (later, earlier), -_HUGE, change
            elif change + penalty < lowest and (
                tabu_until[earlier, genes[later]] <= step
                or (later < data.modules and tabu_until[later, genes[earlier]] <= step)
            ):
                chosen, lowest = (later, earlier), change + penalty
            threshold = max(lowest, to_beat)
    return chosen


@inlined
def _note_records(data: PlanData, state: SearchState, records: Records, price: float) -> None:
    """Try every assignment that is one swap away against the records."""
    genes, caps, prices, balance = state.genes, records.caps, records.prices, state.values[BALANCE]
    # Prices rise as caps narrow, so an offer above the last but one can only beat the last.
    narrowest, to_beat = caps[-1], prices[max(0, len(prices) - 2)]
    for later in range(1, len(genes)):
        changes = state.change[later]
        for earlier in range(min(later, data.modules)):
            imbalance = abs(balance + swap_shift(data.sums, BALANCE, genes, later, earlier))
            offer = price + changes[earlier]
            if offer >= to_beat and imbalance > narrowest:
                continue
            for band in range(len(caps)):
                if imbalance > caps[band]:
                    break
                if offer < prices[band]:
                    if not _keeps_sums(data, state, later, earlier):
                        break
                    prices[band] = offer
                    for gene in range(len(genes)):
                        records.holders[band, gene] = genes[gene]
                    records.holders[band, later] = genes[earlier]
                    records.holders[band, earlier] = genes[later]


@lean_kernel
def _keeps_sums(data: PlanData, state: SearchState, one: int, other: int) -> bool:
    """Not inlined: it is seldom called, and would slow the loop that calls it."""
    low, high = data.sums.low, data.sums.high
    for row in range(len(low)):
        if _excess_after(data, state, row, one, other, low[row], high[row]):
            return False
    return True


@inlined
def _swap(data: PlanData, state: SearchState, one: int, other: int) -> None:
    genes, closer, further = state.genes, state.closeness_change, state.distance_change
    gene_further = state.gene_distance_change
    count, here, there = len(genes), genes[one], genes[other]
    _add_gap_penalties(data, state, one, other, -data.penalty)
    genes[one], genes[other] = there, here
    _add_gap_penalties(data, state, one, other, data.penalty)

    # A third module's cost changes by the difference of its closeness to the two, times the
    # difference of its distance to their zones.
    for row in range(count):
        closer[row] = data.closeness[one, row] - data.closeness[other, row]
        further[row] = data.distance[there, row] - data.distance[here, row]
    for gene in range(count):
        gene_further[gene] = further[genes[gene]]
    for gene in range(count):
        own_closer, own_further = closer[gene], gene_further[gene]
        costs, changes = state.assignment_cost[gene], state.change[gene]
        if own_closer:
            for zone in range(count):
                costs[zone] += own_closer * further[zone]
        for earlier in range(min(gene, data.modules)):
            difference = own_closer - closer[earlier]
            changes[earlier] += difference * (gene_further[earlier] - own_further)

    applies = data.gaps.applies
    for gene in range(count):
        if gene in (one, other) or applies[one, gene] or applies[other, gene]:
            _price_swaps(data, state, gene)


@inlined
def _add_gap_penalties(
    data: PlanData, state: SearchState, one: int, other: int, penalty: float
) -> None:
    for mover in (one, other):
        for gene in range(data.modules):
            if data.gaps.applies[mover, gene]:
                _add_gap_penalty(data, state, gene, mover, penalty)
