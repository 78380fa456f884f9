"""Simulated annealing. Domains and ties always hold, and the other constraints have a price.

A move is one proposal, whose neighbours may follow it, and then one way of making room.
"""

from typing import NamedTuple

from topsides_gui._jit import inlined, lean_kernel
from topsides_gui._solve.equipment.broad_phase import update_bounds
from topsides_gui._solve.equipment.constraints import Flags, Floats, Indices, Ints
from topsides_gui._solve.equipment.evaluation import edge_cost
from topsides_gui._solve.equipment.moving import move_tied
from topsides_gui._solve.equipment.penalties import (
    adapt_penalties,
    is_overlapping,
    price_overlaps,
    price_sums,
)
from topsides_gui._solve.equipment.poses import Poses, index
from topsides_gui._solve.equipment.proposals import NONE_TOUCHED, propose
from topsides_gui._solve.equipment.reactions import STAY, bring_followers, make_room
from topsides_gui._solve.equipment.search_data import SearchData
from topsides_gui._solve.equipment.search_state import Schedule, SearchState, below
from topsides_gui._solve.references import by_reference

# For each item that is being annealed. So many moves in a row are of one kind, which lets the
# processor foresee more of the branches.
MOVES_PER_SWEEP = 8


class MoveWeights(NamedTuple):
    """The moves, each repeated in proportion to how often it is tried."""

    proposal: Ints
    followed: Flags
    making_room: Ints
    thresholds: Floats  # to draw from: how many temperatures a move may add to the cost


@lean_kernel
def anneal(
    data: SearchData, state: SearchState, moves: MoveWeights, movers: Indices, schedule: Schedule
) -> None:
    data, state, schedule = by_reference(data), by_reference(state), by_reference(schedule)
    for body in range(len(state.trial)):
        update_bounds(state.bounds, body, state.trial[body])
        _update_edge_costs(data, state, body)
    for sweep in range(len(schedule.temperature)):
        temperature = schedule.temperature[sweep]
        adapt_penalties(data, state, schedule, sweep)
        sums_cost, move = price_sums(data, state, NONE_TOUCHED), 0
        for attempt in range(MOVES_PER_SWEEP * len(movers)):
            if attempt % MOVES_PER_SWEEP == 0:
                move = below(state.random, len(moves.proposal))
            count = propose(data, state, moves.proposal[move], movers)
            threshold = temperature * moves.thresholds[below(state.random, len(moves.thresholds))]
            followed, way = moves.followed[move], moves.making_room[move]
            if followed | data.any_tied:
                count = bring_followers(data, state, count, followed)

            # Most moves fail on their pipes alone, before any overlap has been looked for.
            change = _least_change(data, state, count) - sums_cost
            crowded = True
            if (way != STAY) & (change < threshold + 0.4 * temperature):
                count, crowded = make_room(data, state, count, way)
                if crowded:
                    for row in range(count if data.any_tied else 0):
                        count = move_tied(data, state, count, index(state.touched[row]))
                    change = _least_change(data, state, count) - sums_cost
            overlaps, row = 0.0, 0
            while crowded & (row < count) & (change + overlaps < threshold):
                overlaps += price_overlaps(data, state, state.trial, index(state.touched[row]))[0]
                row += 1
            change += overlaps
            new_sums_cost = price_sums(data, state, count) if change < threshold else 0.0
            if change + new_sums_cost < threshold:
                _accept(data, state, count, overlaps > 0)
                sums_cost = new_sums_cost
            else:
                _undo(state, count)


@inlined
def _least_change(data: SearchData, state: SearchState, count: int) -> float:
    """What the move adds to the cost if it leaves the touched items clear of all others."""
    change, edges, trial = 0.0, data.edges, state.trial
    for row in range(count):
        item = index(state.touched[row])
        pose = trial[item]
        change += pose.facing_cost - state.current[item].facing_cost - state.overlap_cost[item]
        for edge in range(index(data.first_edge[item]), index(data.first_edge[item + 1])):
            other = edges.end[edge]
            share = 1 - 0.5 * state.is_touched[other]  # it is met from both ends
            change += share * (edge_cost(edges, edge, pose, trial[other]) - state.edge_cost[edge])
    return change


@inlined
def _accept(data: SearchData, state: SearchState, count: int, overlapping: bool) -> None:
    for row in range(count):
        item = index(state.touched[row])
        if is_overlapping(state, item):
            _share_overlap_cost(data, state, state.current, item, -1.0)
        state.overlap_cost[item] = 0.0
        if overlapping:
            state.overlap_cost[item] = _share_overlap_cost(data, state, state.trial, item, 1.0)
    for row in range(count):
        item = index(state.touched[row])
        state.is_touched[item] = False
        state.current[item] = state.trial[item]
        _update_edge_costs(data, state, item)
    for row in range(len(state.sum_penalty)):
        state.sum_value[0, row] = state.sum_value[1, row]


@inlined
def _undo(state: SearchState, count: int) -> None:
    for row in range(count):
        item = index(state.touched[row])
        state.is_touched[item] = False
        state.trial[item] = state.current[item]
        update_bounds(state.bounds, item, state.current[item])


@inlined
def _update_edge_costs(data: SearchData, state: SearchState, item: int) -> None:
    for edge in range(index(data.first_edge[item]), index(data.first_edge[item + 1])):
        cost = edge_cost(data.edges, edge, state.trial[item], state.trial[data.edges.end[edge]])
        state.edge_cost[edge] = state.edge_cost[data.twin[edge]] = cost


@inlined
def _share_overlap_cost(
    data: SearchData, state: SearchState, poses: Poses, item: int, sign: float
) -> float:
    """Add the item's overlaps to the costs of untouched bodies, or take them off.

    Returns the total of them all.
    """
    total, count = price_overlaps(data, state, poses, item)
    for row in range(count):
        other = state.bounds.found[row]
        state.overlap_cost[other] += sign * state.pair_cost[row] * (not state.is_touched[other])
    return total
