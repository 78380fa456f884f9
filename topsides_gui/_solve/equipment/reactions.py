"""What follows a proposal: neighbours come along, and items that are in the way make room.

Each function takes `count`, how many items the move has touched so far, and returns the new count.
"""

from topsides_gui._jit import inlined
from topsides_gui._solve.equipment.constraints import ALLOWANCE, UNBOUNDED, Floats
from topsides_gui._solve.equipment.evaluation import (
    Poses,
    edge_cost,
    index,
    is_banned,
    least_distances,
    overlap_depth,
    span_of,
)
from topsides_gui._solve.equipment.moving import carry, move_tied, slide
from topsides_gui._solve.equipment.penalties import price_overlaps
from topsides_gui._solve.equipment.proposals import NONE_TOUCHED
from topsides_gui._solve.equipment.search_data import SearchData
from topsides_gui._solve.equipment.search_state import SearchState, uniform

STAY, BACK_OUT, PUSH, EVICT = range(4)  # the ways to make room

_MOST_FOLLOWERS = 4
_MOST_PUSHED = 5


@inlined
def bring_followers(data: SearchData, state: SearchState, count: int, piped: bool) -> int:
    """Tied items always follow. If `piped`, so may an item whose neighbour has left it.

    That is as likely as their edge is its main one, and certain if their decks are now banned.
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
            if (
                data.free[other]
                and not state.is_touched[other]
                and (
                    edges.flat_rate[edge] > uniform(state.random) * data.pull[other]
                    or is_banned(edges, trial, edge)
                )
                and edge_cost(edges, trial, item, edge) > state.edge_cost[edge]
            ):
                count = carry(data, state, count, other, item, state.current, trial)
    return count


@inlined
def make_room(data: SearchData, state: SearchState, count: int, way: int) -> int:
    """Undo the overlaps of the touched items, and of those that this touches in turn."""
    trial, row, most = state.trial, NONE_TOUCHED, count + _MOST_PUSHED
    while row < count < most:
        item = index(state.touched[row])
        if price_overlaps(data, state, trial, item, True) > 0:
            if way == PUSH:
                count = _push(data, state, count, item)
            elif way == EVICT and row == 0:
                count = _evict(data, state, count, item)
            else:
                axis, to = _way_out(data, trial, item, _largest(state.pair_cost))
                count = slide(data.domains, state, count, item, axis, to)
        row += 1
    return count


@inlined
def _push(data: SearchData, state: SearchState, count: int, item: int) -> int:
    """Those in the way give way. The item backs off by whatever they cannot."""
    trial = state.trial
    for other in range(data.box_count):
        if state.pair_cost[other] > 0 and overlap_depth(data.boxes, trial, item, other) > ALLOWANCE:
            yields = data.free[other] and not state.is_touched[other]
            mover, still = (other, item) if yields else (item, other)
            axis, to = _way_out(data, trial, mover, still)
            count = slide(data.domains, state, count, mover, axis, to)
            if yields:
                back = trial.centre[axis, item] + trial.centre[axis, other] - to
                count = slide(data.domains, state, count, item, axis, back)
    return count


@inlined
def _evict(data: SearchData, state: SearchState, count: int, item: int) -> int:
    """Those well in the way go to where the item came from."""
    for other in range(data.item_count):
        if (
            state.pair_cost[other] > 0
            and data.free[other]
            and not state.is_touched[other]
            and overlap_depth(data.boxes, state.trial, item, other) > 0.3 * data.stride
        ):
            count = carry(data, state, count, other, item, state.trial, state.current)
    return count


@inlined
def _largest(values: Floats) -> int:
    largest, most = 0, 0.0
    for row in range(len(values)):
        if values[row] > most:
            largest, most = row, values[row]
    return index(largest)


@inlined
def _way_out(data: SearchData, poses: Poses, item: int, other: int) -> tuple[int, float]:
    """The axis and the coordinate that take an item clear of another soonest, within its range."""
    low, high, facing = data.domains.low, data.domains.high, index(poses.facing[item])
    shortest, best_axis, best = UNBOUNDED, 0, 0.0
    for axis in range(2):
        span = span_of(poses, item, axis)
        if_low, if_high = least_distances(data.boxes, poses, item, span, other, axis)
        for distance in (-if_high, if_low):
            to = poses.centre[axis, other] + distance
            beyond = max(0.0, low[item, facing, axis] - to, to - high[item, facing, axis])
            length = abs(to - poses.centre[axis, item]) + 3 * beyond
            if length < shortest:
                shortest, best_axis, best = length, axis, to
    return index(best_axis), best
