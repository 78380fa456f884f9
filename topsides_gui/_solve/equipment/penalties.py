"""What an anneal charges for overlaps and for sums beyond their bounds. The prices adapt."""

from topsides_gui._jit import inlined
from topsides_gui._solve.equipment.constraints import ALLOWANCE
from topsides_gui._solve.equipment.evaluation import (
    Poses,
    X,
    Y,
    index,
    overlap_along,
    span_of,
    sum_excess,
    sum_term,
    sum_value,
)
from topsides_gui._solve.equipment.search_data import SearchData
from topsides_gui._solve.equipment.search_state import Schedule, SearchState

_LEAST_DEPTH = 0.03  # strides added to every overlap, so that a slight one is worth clearing
_LEAST_EXCESS = 0.2  # the same for a sum
_AREA_WEIGHT = 1.6  # how much an overlap's area, per stride, counts beside its depth


@inlined
def price_overlaps(
    data: SearchData, state: SearchState, poses: Poses, item: int, by_pair: bool
) -> float:
    """Their total. `by_pair` also fills `state.pair_cost`. The loop is vectorised."""
    span_x, span_y = span_of(poses, item, X), span_of(poses, item, Y)
    occupies, penalty = poses.occupies[item], state.penalty[item]
    least, by_area = _LEAST_DEPTH * data.stride, _AREA_WEIGHT / data.stride
    total = 0.0
    for other in range(data.box_count):
        along_x = overlap_along(data.boxes, poses, item, span_x, other, X)
        along_y = overlap_along(data.boxes, poses, item, span_y, other, Y)
        depth = along_x if along_x < along_y else along_y
        price = (least + depth + by_area * along_x * along_y) * (penalty + state.penalty[other])
        meet = (occupies & poses.occupies[other] != 0) & (other != item)
        price = price if (depth > ALLOWANCE) & meet else 0.0
        if by_pair:
            state.pair_cost[other] = price
        total += price
    return total


@inlined
def is_overlapping(data: SearchData, state: SearchState, item: int) -> bool:
    """Whether its overlap cost is more than the rounding error of many updates."""
    least = _LEAST_DEPTH * data.stride * state.penalty[item]
    overlapping: bool = state.overlap_cost[item] > least / 2
    return overlapping


@inlined
def price_sums(data: SearchData, state: SearchState, count: int) -> float:
    """Fill in the trial's value of each sum, and return what the move adds to their penalties."""
    sums, change, least = data.sums, 0.0, _LEAST_EXCESS * data.stride
    for row in range(len(sums.low)):
        value = state.sum_value[0, row]
        before = sum_excess(sums, row, value)
        for touched in range(count):
            item = index(state.touched[touched])
            value += sum_term(sums, state.trial, item, row)
            value -= sum_term(sums, state.current, item, row)
        state.sum_value[1, row] = value
        after = sum_excess(sums, row, value)
        change += state.sum_penalty[row] * (after - before + least * ((after > 0) - (before > 0)))
    return change


@inlined
def adapt_penalties(data: SearchData, state: SearchState, schedule: Schedule, sweep: int) -> None:
    """Raise the penalty of each item and sum that is in violation, and lower the others."""
    least, most = 0.15 * schedule.temperature[sweep] / data.stride, 1e4 * data.force
    for item in range(data.item_count):
        if not is_overlapping(data, state, item):
            state.overlap_cost[item] = 0.0
        factor = schedule.factor[sweep, int(state.overlap_cost[item] > 0)]
        state.penalty[item] = min(max(state.penalty[item] * factor, least), most)
    for item in range(data.item_count):
        if state.overlap_cost[item]:
            state.overlap_cost[item] = price_overlaps(data, state, state.current, item, False)
    for row in range(len(state.sum_penalty)):
        state.sum_value[0, row] = sum_value(data.sums, state.current, row)
        broken = sum_excess(data.sums, row, state.sum_value[0, row]) > 0
        penalty = state.sum_penalty[row] * schedule.factor[sweep, int(broken)]
        state.sum_penalty[row] = min(max(penalty, 0.1 * least), most)
