"""What an anneal charges for overlaps and for sums beyond their bounds. The prices adapt."""

from topsides_gui._jit import inlined
from topsides_gui._solve.equipment.broad_phase import box_round, find_near
from topsides_gui._solve.equipment.constraints import ALLOWANCE
from topsides_gui._solve.equipment.evaluation import (
    X,
    Y,
    overlap_along,
    sum_excess,
    sum_term,
    sum_value,
)
from topsides_gui._solve.equipment.poses import Pose, Poses, index
from topsides_gui._solve.equipment.search_data import SearchData
from topsides_gui._solve.equipment.search_state import Schedule, SearchState

_LEAST_EXCESS = 0.2  # strides added to every excess, so that a slight one is worth clearing


@inlined
def price_overlaps(
    data: SearchData, state: SearchState, poses: Poses, item: int
) -> tuple[float, int]:
    """Their total and their number. They are listed in `bounds.found` and `pair_cost`.

    With the current poses, only the overlaps with untouched bodies are sure to be found.
    """
    pose, bounds, gap = poses[item], state.bounds, data.boxes.gap
    total, count = 0.0, 0
    for row in range(find_near(bounds, box_round(bounds, item, pose), pose.occupies, item)):
        other = index(bounds.found[row])
        along_x = overlap_along(gap, poses, item, other, X)
        along_y = overlap_along(gap, poses, item, other, Y)
        meet = (min(along_x, along_y) > ALLOWANCE) & (pose.occupies & poses[other].occupies != 0)
        # Where two cannot pass each other, a thin overlap is no easier to clear than a wide one.
        by_x, by_y = _can_part(pose, poses[other], X), _can_part(pose, poses[other], Y)
        along_x = along_y if by_y > by_x else along_x
        along_y = along_x if by_x > by_y else along_y
        size = state.least_depth + min(along_x, along_y) + state.by_area * along_x * along_y
        price = meet * size * (state.penalty[item] + state.penalty[other])
        bounds.found[index(count)], state.pair_cost[index(count)] = other, price
        total += price
        count += meet
    return total, count


@inlined
def _can_part(one: Pose, two: Pose, axis: int) -> bool:
    farthest = max(one.high[axis] - two.low[axis], two.high[axis] - one.low[axis])
    can_part: bool = farthest + ALLOWANCE >= one.half[axis] + two.half[axis]
    return can_part


@inlined
def is_overlapping(state: SearchState, item: int) -> bool:
    """Whether its overlap cost is more than the rounding error of many updates."""
    least = state.least_depth * state.penalty[item]
    overlapping: bool = state.overlap_cost[item] > least / 2
    return overlapping


@inlined
def price_sums(data: SearchData, state: SearchState, count: int) -> float:
    """Fill in the trial's value of each sum, and return the total of their penalties."""
    sums, total = data.sums, 0.0
    for row in range(len(sums.low)):
        value = state.sum_value[0, row]
        for touched in range(count):
            item = index(state.touched[touched])
            value += sum_term(sums, state.trial, item, row)
            value -= sum_term(sums, state.current, item, row)
        state.sum_value[1, row] = value
        excess = sum_excess(sums, row, value)
        total += state.sum_penalty[row] * (excess + (excess > 0) * _LEAST_EXCESS * data.stride)
    return total


@inlined
def adapt_penalties(data: SearchData, state: SearchState, schedule: Schedule, sweep: int) -> None:
    """Raise the penalty of each item and sum that is in violation, and lower the others."""
    least, most = 0.12 * schedule.temperature[sweep] / data.stride, 1e4 * data.force
    for item in range(data.item_count):
        overlapping = is_overlapping(state, item)
        state.overlap_cost[item] *= overlapping
        factor = schedule.factor[sweep, int(overlapping)]
        state.penalty[item] = min(max(state.penalty[item] * factor, least), most)
    for item in range(data.item_count):
        if state.overlap_cost[item]:
            state.overlap_cost[item] = price_overlaps(data, state, state.current, item)[0]
    for row in range(len(state.sum_penalty)):
        state.sum_value[0, row] = sum_value(data.sums, state.current, row)
        broken = sum_excess(data.sums, row, state.sum_value[0, row]) > 0
        penalty = state.sum_penalty[row] * schedule.factor[sweep, int(broken)]
        state.sum_penalty[row] = min(max(penalty, 0.1 * least), most)
