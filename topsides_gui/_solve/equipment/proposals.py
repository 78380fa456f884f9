"""The first part of an annealing move. Each returns how many items it has touched."""

from typing import cast

import numpy as np

from topsides_gui._jit import inlined
from topsides_gui._solve.equipment.broad_phase import box_round, find_near
from topsides_gui._solve.equipment.constraints import ALLOWANCE, UNBOUNDED, Indices
from topsides_gui._solve.equipment.evaluation import X, edge_run, least_distances, overlap_along
from topsides_gui._solve.equipment.moving import put, slide, turn
from topsides_gui._solve.equipment.poses import Pose, index
from topsides_gui._solve.equipment.search_data import SearchData
from topsides_gui._solve.equipment.search_state import (
    Random,
    SearchState,
    any_of,
    below,
    signed,
    uniform,
)

NUDGE, ALIGN, TURN, JUMP, BESIDE, STACK, SWAP, SWAP_PIPED, INSERT, MIRROR = range(10)

_SIZES_COMPARED = 4

NONE_TOUCHED = cast(int, np.int64(0))  # numba would compile functions afresh for a plain 0


@inlined
def propose(data: SearchData, state: SearchState, proposal: int, movers: Indices) -> int:
    random = state.random
    item, axis = any_of(random, movers), below(random, 2)
    if proposal == INSERT:
        return _insert(data, state, item, axis)
    if proposal == MIRROR:
        return _mirror(data, state, item, any_of(random, movers), axis)
    if proposal == SWAP or proposal == SWAP_PIPED:  # noqa: SIM109 (numba is slow to compile `in`)
        other = (
            _alike(state, movers, item) if proposal == SWAP else _nearly_piped(data, random, item)
        )
        return _swap(data, state, item, other)

    pose = state.current[item]
    deck, along, across = pose.deck, pose.centre[axis], pose.centre[axis ^ 1]
    is_piped = data.first_edge[item] < data.first_edge[item + 1]
    if proposal == NUDGE:
        step = signed(random)
        along += step * abs(step) * 1.2 * data.stride
    elif proposal == TURN:  # about its centre, or keeping one end where it is
        _turn_at_random(data, state, item)
        along += (below(random, 3) - 1) * (pose.half[axis] - state.trial[item].half[axis])
    elif proposal == JUMP or not is_piped:
        deck = below(random, data.deck_count)
        turn(data, state, item, below(random, 4))
        along += _jump(random, data.stride, pose, axis)
        across += _jump(random, data.stride, pose, axis ^ 1)
    elif proposal == ALIGN:
        edge = _any_edge(data, random, item)
        along += edge_run(data.edges, edge, pose, state.current[data.edges.end[edge]], axis)
    else:
        deck, along, across = _join(data, state, item, axis, proposal == STACK)
    return put(data, state, NONE_TOUCHED, item, deck, axis, along, across)


@inlined
def _turn_at_random(data: SearchData, state: SearchState, item: int) -> None:
    """A half turn is tried only where it changes something."""
    facing, facings = index(state.current[item].facing), data.domains.facings
    if facings[item, facing ^ 2] and (below(state.random, 2) or not facings[item, facing ^ 1]):
        facing ^= 2
    else:
        facing ^= 1 + 2 * below(state.random, 2)
    turn(data, state, item, facing)


@inlined
def _jump(random: Random, stride: float, pose: Pose, axis: int) -> float:
    """Mostly a few strides, and now and then the whole deck."""
    step = signed(random)
    length: float = 2 * stride + (step * step) * (step * step) * (pose.high[axis] - pose.low[axis])
    return step * length


@inlined
def _join(
    data: SearchData, state: SearchState, item: int, axis: int, stacked: bool
) -> tuple[int, float, float]:
    """A place beside a piped neighbour, or on the deck above or below it. The item may turn."""
    trial, random, edges = state.trial, state.random, data.edges
    if below(random, 2):
        _turn_at_random(data, state, item)
    pose, edge, side = trial[item], _any_edge(data, random, item), 2 * below(random, 2) - 1
    other = index(edges.end[edge])
    deck = trial[other].deck
    along = pose.centre[axis] + edge_run(edges, edge, pose, trial[other], axis)
    second = _any_edge(data, random, item)
    edge = second if below(random, 3) == 0 else edge
    across = pose.centre[axis ^ 1] + edge_run(edges, edge, pose, trial[edges.end[edge]], axis ^ 1)
    if other >= data.item_count:  # a fixed point
        deck = below(random, data.deck_count) if stacked else pose.deck
    elif stacked:
        deck += side if (deck + side >= 0) & (deck + side < data.deck_count) else -side
    else:
        low, high = least_distances(data.boxes.gap, trial, item, other, axis)
        along = trial[other].centre[axis] + (low if side > 0 else -high)
    return deck, along, across


@inlined
def _swap(data: SearchData, state: SearchState, item: int, other: int) -> int:
    """Exchange two items, mostly so that each lies the way that the other did."""
    current, random = state.current, state.random
    if other == item or not data.free[other]:
        return 0
    one, two = current[item].half, current[other].half
    turning = ((one[0] > one[1]) != (two[0] > two[1])) & (below(random, 4) > 0)
    count = NONE_TOUCHED
    for _ in range(2):
        to = current[other]
        turn(data, state, item, current[item].facing + turning + 2 * below(random, 2))
        count = put(data, state, count, item, to.deck, X, to.centre[0], to.centre[1])
        item, other = other, item
    return count


@inlined
def _insert(data: SearchData, state: SearchState, item: int, axis: int) -> int:
    """Overtake some of the items in line, which close up behind. This works on a full deck."""
    current, gap, side = state.current, data.boxes.gap, 2 * below(state.random, 2) - 1
    pose, share = current[item], uniform(state.random)
    farthest = data.stride + share * share * (pose.high[axis] - pose.low[axis])
    start = end = pose.centre[axis]
    first, last = min(start, start + side * farthest), max(start, start + side * farthest)
    box = box_round(state.bounds, item, pose)
    box = (box[0], box[1], first, last) if axis else (first, last, box[2], box[3])
    count = NONE_TOUCHED
    for row in range(find_near(state.bounds, box, pose.occupies, item)):
        other = index(state.bounds.found[row])
        at = current[other].centre[axis]
        in_line = overlap_along(gap, current, item, other, axis ^ 1) > ALLOWANCE
        if in_line & (first < at) & (at < last) & data.free[other]:
            vacated = 2 * pose.half[axis] + gap[item, axis, other]
            count = slide(state, count, other, axis, at - side * vacated)
            flush = at + side * (current[other].half[axis] - pose.half[axis])
            end = flush if side * (flush - end) > 0 else end
    return slide(state, count, item, axis, end) if count else 0


@inlined
def _mirror(data: SearchData, state: SearchState, item: int, corner: int, axis: int) -> int:
    """Reverse all that stands in the box round two items, on their decks and those between."""
    one, two = state.current[item], state.current[corner]
    first, last = _span(one, two, axis)
    near, far = _span(one, two, axis ^ 1)
    lowest, highest = min(one.deck, two.deck), max(one.deck, two.deck)
    count = NONE_TOUCHED
    for other in range(data.item_count):
        pose = state.current[other]
        along, across = pose.centre[axis], pose.centre[axis ^ 1]
        inside = (first < along) & (along < last) & (near < across) & (across < far)
        if inside & (lowest <= pose.deck) & (pose.deck <= highest) & data.free[other]:
            turn(data, state, other, data.image_facing[1 + axis, other, index(pose.facing)])
            count = put(data, state, count, other, pose.deck, axis, first + last - along, across)
    return count


@inlined
def _span(one: Pose, two: Pose, axis: int) -> tuple[float, float]:
    at, half = one.centre[axis], one.half[axis]
    other_at, other_half = two.centre[axis], two.half[axis]
    return min(at - half, other_at - other_half), max(at + half, other_at + other_half)


@inlined
def _any_edge(data: SearchData, random: Random, body: int) -> int:
    """For a body that has one."""
    first = index(data.first_edge[body])
    return first + below(random, index(data.first_edge[body + 1]) - first)


@inlined
def _alike(state: SearchState, movers: Indices, item: int) -> int:
    """Of a few items, the nearest to this one in size."""
    half, least, best = state.current[item].half, UNBOUNDED, item
    for _ in range(_SIZES_COMPARED):
        other = any_of(state.random, movers)
        its = state.current[other].half
        unlike = abs(max(half[0], half[1]) - max(its[0], its[1])) + abs(
            min(half[0], half[1]) - min(its[0], its[1])
        )
        if (unlike < least) & (other != item):
            least, best = unlike, other
    return best


@inlined
def _nearly_piped(data: SearchData, random: Random, item: int) -> int:
    """Any body one or two edges away, or else the item itself."""
    if data.first_edge[item] == data.first_edge[item + 1]:
        return item
    other = index(data.edges.end[_any_edge(data, random, item)])
    further = index(data.edges.end[_any_edge(data, random, other)])
    return further if (other < data.item_count) & (below(random, 2) > 0) else other
