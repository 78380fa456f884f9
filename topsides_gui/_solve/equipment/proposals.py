"""The first part of an annealing move. Each returns how many items it has touched."""

from typing import cast

import numpy as np

from topsides_gui._jit import inlined
from topsides_gui._solve.equipment.constraints import ALLOWANCE, Domains, Indices
from topsides_gui._solve.equipment.evaluation import (
    Poses,
    X,
    edge_run,
    index,
    least_distances,
    overlap_along,
    span_of,
)
from topsides_gui._solve.equipment.moving import put, slide, turn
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

NONE_TOUCHED = cast(int, np.int64(0))  # numba would compile functions afresh for a plain 0


@inlined
def propose(data: SearchData, state: SearchState, proposal: int, movers: Indices) -> int:
    current, random = state.current, state.random
    item, axis = any_of(random, movers), below(random, 2)
    if proposal == INSERT:
        return _insert(data, state, item, axis)
    if proposal == MIRROR:
        return _mirror(data, state, item, any_of(random, movers), axis)
    if proposal == SWAP or proposal == SWAP_PIPED:  # noqa: SIM109 (numba is slow to compile `in`)
        other = any_of(random, movers) if proposal == SWAP else _nearly_piped(data, random, item)
        return _swap(data, state, item, other)

    deck, facing = current.deck[item], current.facing[item]
    along, across = current.centre[axis, item], current.centre[axis ^ 1, item]
    is_piped = data.first_edge[item] < data.first_edge[item + 1]
    if proposal == NUDGE:
        step = signed(random)
        along += step * abs(step) * data.stride
    elif proposal == TURN:  # about its centre, or keeping one end where it is
        facing = _other_facing(data, random, item, facing)
        if (facing ^ current.facing[item]) & 1:
            along += (below(random, 3) - 1) * (current.half[0, item] - current.half[1, item])
    elif proposal == JUMP or not is_piped:
        deck, facing = below(random, data.deck_count), below(random, 4)
        along += _jump(data, state, item, axis)
        across += _jump(data, state, item, axis ^ 1)
    elif proposal == ALIGN:
        along += edge_run(data.edges, current, item, _any_edge(data.first_edge, random, item), axis)
    else:
        deck, along, across = _join(data, state, item, axis, proposal == STACK)
        facing = state.trial.facing[item]
    return put(data, state, NONE_TOUCHED, item, deck, facing, axis, along, across)


@inlined
def _other_facing(data: SearchData, random: Random, item: int, facing: int) -> int:
    """A half turn is tried only where it changes something."""
    can_reverse = data.domains.facings[item, facing ^ 2]
    if can_reverse and (below(random, 2) or not data.domains.facings[item, facing ^ 1]):
        return facing ^ 2
    return facing ^ (1 + 2 * below(random, 2))


@inlined
def _jump(data: SearchData, state: SearchState, item: int, axis: int) -> float:
    """Mostly a few strides, and now and then the whole deck."""
    step = signed(state.random)
    return step * (2 * data.stride + step**4 * _range(data.domains, state.current, item, axis))


@inlined
def _join(
    data: SearchData, state: SearchState, item: int, axis: int, stacked: bool
) -> tuple[int, float, float]:
    """A place beside a piped neighbour, or on the deck above or below it. The item may turn."""
    trial, random = state.trial, state.random
    if below(random, 3) == 0:
        turn(data, trial, item, _other_facing(data, random, item, trial.facing[item]))
    edge, side = _any_edge(data.first_edge, random, item), 2 * below(random, 2) - 1
    other = index(data.edges.end[edge])
    deck = trial.deck[other]
    along = trial.centre[axis, item] + edge_run(data.edges, trial, item, edge, axis)
    if below(random, 3) == 0:
        edge = _any_edge(data.first_edge, random, item)
    across = trial.centre[axis ^ 1, item] + edge_run(data.edges, trial, item, edge, axis ^ 1)
    if other >= data.item_count:  # a fixed point
        deck = below(random, data.deck_count) if stacked else trial.deck[item]
    elif stacked:
        deck += side if 0 <= deck + side < data.deck_count else -side
    else:
        span = span_of(trial, item, axis)
        low, high = least_distances(data.boxes, trial, item, span, other, axis)
        along = trial.centre[axis, other] + (low if side > 0 else -high)
    return deck, along, across


@inlined
def _swap(data: SearchData, state: SearchState, item: int, other: int) -> int:
    """Exchange two items, mostly so that each lies the way that the other did."""
    current, random = state.current, state.random
    if other == item or not data.free[other]:
        return 0
    half = current.half
    crosswise = (half[0, item] > half[1, item]) != (half[0, other] > half[1, other])
    turning = crosswise and below(random, 4) > 0
    count = NONE_TOUCHED
    for _ in range(2):
        x, y = current.centre[0, other], current.centre[1, other]
        facing = current.facing[item] + turning + 2 * below(random, 2)
        count = put(data, state, count, item, current.deck[other], facing, X, x, y)
        item, other = other, item
    return count


@inlined
def _insert(data: SearchData, state: SearchState, item: int, axis: int) -> int:
    """Overtake some of the items in line, which close up behind. This works on a full deck."""
    current, boxes, side = state.current, data.boxes, 2 * below(state.random, 2) - 1
    farthest = data.stride + uniform(state.random) ** 2 * _range(data.domains, current, item, axis)
    start = end = current.centre[axis, item]
    width = span_of(current, item, axis ^ 1)
    count = NONE_TOUCHED
    for other in range(data.item_count):
        at = current.centre[axis, other]
        ahead = side * (at - start)
        in_line = overlap_along(boxes, current, item, width, other, axis ^ 1) > ALLOWANCE
        in_line &= current.occupies[other] & current.occupies[item] != 0
        if in_line & (ahead > 0) & (ahead < farthest) & data.free[other]:
            vacated = 2 * current.half[axis, item] + boxes.gap[item, axis, other]
            count = slide(data.domains, state, count, other, axis, at - side * vacated)
            flush = at + side * (current.half[axis, other] - current.half[axis, item])
            end = flush if side * (flush - end) > 0 else end
    return slide(data.domains, state, count, item, axis, end) if count else 0


@inlined
def _mirror(data: SearchData, state: SearchState, item: int, corner: int, axis: int) -> int:
    """Reverse all that stands in the box around two items, on their decks and those between."""
    current = state.current
    first, last = _bounds(current, item, corner, axis)
    near, far = _bounds(current, item, corner, axis ^ 1)
    lowest = min(current.deck[item], current.deck[corner])
    highest = max(current.deck[item], current.deck[corner])
    count = NONE_TOUCHED
    for other in range(data.item_count):
        along, across = current.centre[axis, other], current.centre[axis ^ 1, other]
        inside = (first < along) & (along < last) & (near < across) & (across < far)
        inside &= (lowest <= current.deck[other]) & (current.deck[other] <= highest)
        if inside & data.free[other]:
            facing = data.image_facing[1 + axis, other, index(current.facing[other])]
            turn(data, state.trial, other, facing)
            count = slide(data.domains, state, count, other, axis, first + last - along)
            count = slide(data.domains, state, count, other, axis ^ 1, across)
    return count


@inlined
def _bounds(poses: Poses, item: int, other: int, axis: int) -> tuple[float, float]:
    centre, half = poses.centre, poses.half
    return (
        min(centre[axis, item] - half[axis, item], centre[axis, other] - half[axis, other]),
        max(centre[axis, item] + half[axis, item], centre[axis, other] + half[axis, other]),
    )


@inlined
def _range(domains: Domains, poses: Poses, item: int, axis: int) -> float:
    facing = index(poses.facing[item])
    length: float = domains.high[item, facing, axis] - domains.low[item, facing, axis]
    return length


@inlined
def _any_edge(first_edge: Indices, random: Random, body: int) -> int:
    """For a body that has one."""
    first = index(first_edge[body])
    return first + below(random, index(first_edge[body + 1]) - first)


@inlined
def _nearly_piped(data: SearchData, random: Random, item: int) -> int:
    """Any body one or two edges away, or else the item itself."""
    if data.first_edge[item] == data.first_edge[item + 1]:
        return item
    other = index(data.edges.end[_any_edge(data.first_edge, random, item)])
    if other < data.item_count and below(random, 2):
        other = index(data.edges.end[_any_edge(data.first_edge, random, other)])
    return other
