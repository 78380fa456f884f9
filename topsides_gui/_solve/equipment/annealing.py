"""Simulated annealing. Domains and ties always hold, and the other constraints have a price.

A move is one proposal, whose neighbours may follow it, and then one way of making room.
"""

from typing import NamedTuple

from topsides_gui._jit import inlined, lean_kernel
from topsides_gui._solve.equipment.constraints import Boxes, Flags, Floats, Indices, Ints
from topsides_gui._solve.equipment.evaluation import Poses, edge_cost, index
from topsides_gui._solve.equipment.moving import move_tied
from topsides_gui._solve.equipment.penalties import (
    adapt_penalties,
    is_overlapping,
    price_overlaps,
    price_sums,
)
from topsides_gui._solve.equipment.proposals import propose
from topsides_gui._solve.equipment.reactions import STAY, bring_followers, make_room
from topsides_gui._solve.equipment.search_data import SearchData
from topsides_gui._solve.equipment.search_state import Schedule, SearchState, below

MOVES_PER_SWEEP = 8  # for each item that is being annealed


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
    for item in range(data.item_count):
        _update_edge_costs(data, state, item)
    for sweep in range(len(schedule.temperature)):
        temperature = schedule.temperature[sweep]
        adapt_penalties(data, state, schedule, sweep)
        for _ in range(MOVES_PER_SWEEP * len(movers)):
            move = below(state.random, len(moves.proposal))
            count = propose(data, state, moves.proposal[move], movers)
            threshold = temperature * moves.thresholds[below(state.random, len(moves.thresholds))]
            followed, way = moves.followed[move], moves.making_room[move]
            if followed | data.any_tied:
                count = bring_followers(data, state, count, followed)

            # Most moves fail on their pipes alone, before any overlap has been looked for.
            change = _least_change(data, state, count)
            if way != STAY and change < threshold + temperature / 2:
                count = make_room(data, state, count, way)
                for row in range(count if data.any_tied else 0):
                    count = move_tied(data, state, count, index(state.touched[row]))
                change = _least_change(data, state, count)
            overlaps, row = 0.0, 0
            while (row < count) & (change + overlaps < threshold):
                overlaps += price_overlaps(
                    data, state, state.trial, index(state.touched[row]), False
                )
                row += 1
            if change + overlaps < threshold:
                _accept(data, state, count, overlaps > 0)
            else:
                _undo(data.boxes, state, count)


@inlined
def _least_change(data: SearchData, state: SearchState, count: int) -> float:
    """What the move adds to the cost if it leaves the touched items clear of all others."""
    change, facing_cost = price_sums(data, state, count), data.domains.facing_cost
    for row in range(count):
        item = index(state.touched[row])
        change -= state.overlap_cost[item]
        change += facing_cost[item, index(state.trial.facing[item])]
        change -= facing_cost[item, index(state.current.facing[item])]
        for edge in range(index(data.first_edge[item]), index(data.first_edge[item + 1])):
            share = 1 - 0.5 * state.is_touched[data.edges.end[edge]]  # it is met from both ends
            change += share * (
                edge_cost(data.edges, state.trial, item, edge) - state.edge_cost[edge]
            )
    return change


@inlined
def _accept(data: SearchData, state: SearchState, count: int, overlapping: bool) -> None:
    for row in range(count):
        item = index(state.touched[row])
        if is_overlapping(data, state, item):
            _share_overlap_cost(data, state, state.current, item, -1.0)
        state.overlap_cost[item] = 0.0
        if overlapping:
            state.overlap_cost[item] = _share_overlap_cost(data, state, state.trial, item, 1.0)
    for row in range(count):
        item = index(state.touched[row])
        state.is_touched[item] = False
        _copy_pose(data.boxes, state.trial, state.current, item)
        _update_edge_costs(data, state, item)
    for row in range(len(state.sum_penalty)):
        state.sum_value[0, row] = state.sum_value[1, row]


@inlined
def _undo(boxes: Boxes, state: SearchState, count: int) -> None:
    for row in range(count):
        item = index(state.touched[row])
        state.is_touched[item] = False
        _copy_pose(boxes, state.current, state.trial, item)


@inlined
def _update_edge_costs(data: SearchData, state: SearchState, item: int) -> None:
    for edge in range(index(data.first_edge[item]), index(data.first_edge[item + 1])):
        cost = edge_cost(data.edges, state.trial, item, edge)
        state.edge_cost[edge] = state.edge_cost[data.twin[edge]] = cost


@inlined
def _share_overlap_cost(
    data: SearchData, state: SearchState, poses: Poses, item: int, sign: float
) -> float:
    """Add the item's overlaps to the costs of untouched bodies, or take them off.

    Returns the total of them all.
    """
    total = price_overlaps(data, state, poses, item, True)
    if total > 0:
        for other in range(data.box_count):
            state.overlap_cost[other] += (
                0.0 if state.is_touched[other] else sign * state.pair_cost[other]
            )
    return total


@inlined
def _copy_pose(boxes: Boxes, source: Poses, target: Poses, item: int) -> None:
    for axis in range(2):
        target.centre[axis, item] = source.centre[axis, item]
        target.half[axis, item] = source.half[axis, item]
        if boxes.any_clearance:
            target.clearance[axis, 0, item] = source.clearance[axis, 0, item]
            target.clearance[axis, 1, item] = source.clearance[axis, 1, item]
    target.deck[item], target.occupies[item] = source.deck[item], source.occupies[item]
    target.facing[item] = source.facing[item]
