"""What follows a proposal: neighbours come along, and items that are in the way make room.

Each function takes `count`, how many items the move has touched so far, and returns the new count.
"""

from topsides_gui._jit import inlined
from topsides_gui._solve.equipment.constraints import ALLOWANCE, UNBOUNDED, Floats
from topsides_gui._solve.equipment.evaluation import (
    edge_cost,
    is_banned,
    least_distances,
    overlap_depth,
)
from topsides_gui._solve.equipment.moving import carry, move_tied, slide
from topsides_gui._solve.equipment.penalties import price_overlaps
from topsides_gui._solve.equipment.poses import Poses, index
from topsides_gui._solve.equipment.proposals import NONE_TOUCHED
from topsides_gui._solve.equipment.search_data import SearchData
from topsides_gui._solve.equipment.search_state import SearchState, uniform

STAY, BACK_OUT, PUSH, EVICT = range(4)  # the ways to make room

_MOST_FOLLOWERS = 3
_MOST_PUSHED = 3


@inlined
def bring_followers(data: SearchData, state: SearchState, count: int, piped: bool) -> int:
    """Tied items always follow. If `piped`, so may an item whose neighbour has left it.

    That is likely if their edge is its main one, and certain if their decks are now banned.
    """
    edges, trial, row = data.edges, state.trial, NONE_TOUCHED
    while row < count:
        item = index(state.touched[row])
        if data.any_tied:
            count = move_tied(data, state, count, item)
        row += 1
        if not piped or count >= _MOST_FOLLOWERS:
            continue
        for edge in range(index(data.first_edge[item]), index(data.first_edge[item + 1])):
            other = index(edges.end[edge])
            is_drawn = edges.flat_rate[edge] > 0.6 * uniform(state.random) * data.pull[other]
            if data.any_banned:
                is_drawn |= is_banned(edges, edge, trial[item], trial[other])
            if (
                is_drawn & data.free[other] & (not state.is_touched[other])
                and edge_cost(edges, edge, trial[item], trial[other]) > state.edge_cost[edge]
            ):
                count = carry(data, state, count, other, state.current[item], trial[item])
    return count


@inlined
def make_room(data: SearchData, state: SearchState, count: int, way: int) -> tuple[int, bool]:
    """Undo the overlaps of the touched items, and of those that this touches in turn.

    Also returns whether there were any.
    """
    row, most, crowded = NONE_TOUCHED, count + _MOST_PUSHED, False
    while row < count < most:
        item = index(state.touched[row])
        _, overlaps = price_overlaps(data, state, state.trial, item)
        if overlaps:
            crowded = True
            if way == EVICT and row == 0:
                count = _evict(data, state, count, item, overlaps)
            else:
                count = _part(data, state, count, item, overlaps, way == PUSH)
        row += 1
    return count, crowded


@inlined
def _part(
    data: SearchData, state: SearchState, count: int, item: int, overlaps: int, pushing: bool
) -> int:
    """The item pushes the others and backs off by what they cannot, or backs out of the worst."""
    trial, gap = state.trial, data.boxes.gap
    first = 0 if pushing else _largest(state.pair_cost, overlaps)
    for row in range(first, overlaps if pushing else first + 1):
        other = index(state.bounds.found[index(row)])
        if row > first and overlap_depth(gap, trial, item, other) <= ALLOWANCE:
            continue
        yields = pushing & data.free[other] & (not state.is_touched[other])
        axis, to = _way_out(gap, trial, other if yields else item, item if yields else other)
        if yields:
            count = slide(state, count, other, axis, to)
            to = trial[item].centre[axis] + trial[other].centre[axis] - to
        count = slide(state, count, item, axis, to)
    return count


@inlined
def _evict(data: SearchData, state: SearchState, count: int, item: int, overlaps: int) -> int:
    """Those well in the way go to where the item came from."""
    for row in range(overlaps):
        other = index(state.bounds.found[row])
        is_deep = overlap_depth(data.boxes.gap, state.trial, item, other) > 0.3 * data.stride
        if is_deep & data.free[other] & (not state.is_touched[other]):
            count = carry(data, state, count, other, state.trial[item], state.current[item])
    return count


@inlined
def _largest(values: Floats, count: int) -> int:
    largest = 0
    for row in range(1, count):
        largest = row if values[row] > values[largest] else largest
    return largest


@inlined
def _way_out(gap: Floats, poses: Poses, item: int, other: int) -> tuple[int, float]:
    """The axis and the coordinate that take an item clear of another soonest, within its range."""
    pose, shortest, best_axis, best = poses[item], UNBOUNDED, 0, 0.0
    for axis in range(2):
        if_low, if_high = least_distances(gap, poses, item, other, axis)
        for side in range(2):
            to = poses[other].centre[axis] + (if_low if side else -if_high)
            beyond = max(0.0, max(pose.low[axis] - to, to - pose.high[axis]))
            length = abs(to - pose.centre[axis]) + 3 * beyond
            if length < shortest:
                shortest, best_axis, best = length, axis, to
    return best_axis & 1, best
