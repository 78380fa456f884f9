"""The compiled part of the router: A* over a grid, where a state is a node and a direction.

Directions 0 to 5 are +x, -x, +y, -y, +z and -z. A node's flags hold three bits, one for each axis,
for each of BLOCKED and DISCOURAGED, which are about the edge to the next node, and ALIGNED and
STACKED, which are about a leg that starts there.
"""

import heapq

import numpy as np
from numpy.typing import NDArray

from topsides_gui._jit import inlined, kernel
from topsides_gui._route.regions import EPSILON, Floats, Integers, Mask

Flags = NDArray[np.uint16]
_Point = tuple[float, float, float]

BLOCKED, DISCOURAGED, ALIGNED, STACKED = 1, 1 << 3, 1 << 6, 1 << 9
_ON_GOAL_RAY, _REACHED = 1 << 12, 1 << 13
_UNREACHED, _CLOSED = 2.0**100, -1.0  # in place of a state's cost
UP = 4

# Costs are in metres of pipe.
BEND_COST = 0.9
_UNALIGNED_COST = 0.35  # of a leg that does not line up with a neighbour
_STACKED_COST = 3.0  # of a lane right above or below another, which would hide it in plan
_SHORT_LEG_COST = 2.5  # of a leg with no room for its two elbows
_DISCOURAGED_FACTOR = 1.4


@kernel
def fill(flags: Flags, ranges: Integers, bits: Integers) -> None:
    """Set bits in blocks of nodes. A range is three first indices, then three end indices."""
    for row in range(len(ranges)):
        for i in range(ranges[row, 0], ranges[row, 3]):
            for j in range(ranges[row, 1], ranges[row, 4]):
                for k in range(ranges[row, 2], ranges[row, 5]):
                    flags[i, j, k] |= bits[row]


@kernel
def free_lengths(
    origins: Floats, directions: Integers, low: Floats, high: Floats, axes: Integers, ignored: Mask
) -> Floats:
    """How far each ray goes before it enters a box. `ignored` has a row for each ray."""
    lengths = np.empty(len(origins))
    for ray in range(len(origins)):
        axis, length = directions[ray] >> 1, np.inf
        second, third = (axis + 1) % 3, (axis + 2) % 3
        for box in range(len(low)):
            if (
                axes[box] >> axis & 1
                and not ignored[ray, box]
                and low[box, second] + EPSILON < origins[ray, second] < high[box, second] - EPSILON
                and low[box, third] + EPSILON < origins[ray, third] < high[box, third] - EPSILON
            ):
                near, far = (
                    low[box, axis] - origins[ray, axis],
                    high[box, axis] - origins[ray, axis],
                )
                if directions[ray] & 1:
                    near, far = -far, -near
                if far > EPSILON:
                    length = min(length, max(near, 0.0))
        lengths[ray] = length
    return lengths


@kernel
def cheapest_path(
    coordinates: Floats,
    shape: Integers,
    flags: Flags,
    rays: Integers,
    ray_figures: Floats,
    start_count: int,
    target: Floats,
    shortest_leg: float,
    may_rise: bool,
    weight: float,
) -> tuple[int, int, list[int]]:
    """The start ray, the goal ray and the nodes from the goal back, which are none with no path.

    `rays` holds a node and a direction for each start ray, and then for each goal ray, which points
    away from the target. `ray_figures` holds each ray's cost, and its greatest, least and least
    uncharged length. `target` is described in `_least_cost_left`. With a `weight` above 1 on that
    heuristic the search is faster, and the path may cost up to that many times the least.
    """
    strides = (shape[1] * shape[2], shape[2], 1)
    states = 6 * len(flags)
    # Clearing these whole would take longer than most searches, so a node's states are cleared
    # when it is first reached. A parent below zero stands for a start ray.
    cost, parent = np.empty(states, np.float32), np.empty(states, np.int32)
    goal_cost, goal_ray = np.empty(states, np.float32), np.empty(states, np.int32)
    queue = [(np.inf, -1)]

    for ray in range(len(rays)):
        node, direction = rays[ray, 0], rays[ray, 1]
        axis, step = direction >> 1, 1 - 2 * (direction & 1)
        indices, origin = _locate(coordinates, shape, node)
        index = indices[axis]
        total, length = ray_figures[ray, 0] + _leg_cost(flags[node], axis), 0.0
        while 0 <= index + step < shape[axis]:
            edge = abs(coordinates[axis, index + step] - coordinates[axis, index])
            length += edge
            if length > ray_figures[ray, 1] + EPSILON:
                break
            total += _edge_cost(flags[min(node, node + step * strides[axis])], axis, edge)
            node, index = node + step * strides[axis], index + step
            if length < ray_figures[ray, 2] - EPSILON:
                continue
            here = total + (_SHORT_LEG_COST if length < ray_figures[ray, 3] else 0.0)
            if ray < start_count:
                state = 6 * node + direction
                _clear_once(flags, node, _REACHED, cost)
                if here < cost[state]:
                    cost[state], parent[state] = here, -1 - ray
                    left = _least_cost_left(
                        _moved(origin, axis, coordinates[axis, index]), direction, target
                    )
                    heapq.heappush(queue, (here + weight * left, state))
            else:
                state = 6 * node + (direction ^ 1)
                _clear_once(flags, node, _ON_GOAL_RAY, goal_cost)
                if here < goal_cost[state]:
                    goal_cost[state], goal_ray[state] = here, ray

    best, best_state, best_ray = np.inf, -1, -1
    while queue[0][0] < best:
        current = heapq.heappop(queue)[1]
        so_far, cost[current] = cost[current], _CLOSED
        if so_far == _CLOSED:
            continue
        corner, heading = current // 6, current % 6
        indices, origin = _locate(coordinates, shape, corner)
        for direction in range(6):
            if direction == heading ^ 1 or (direction == UP and not may_rise):
                continue
            axis, step, turns = direction >> 1, 1 - 2 * (direction & 1), direction != heading
            total = so_far + (BEND_COST if turns else 0.0)
            if flags[corner] & _ON_GOAL_RAY:
                last = goal_cost[6 * corner + direction]
                if last < _UNREACHED and total + last < best:
                    best, best_state = total + last, current
                    best_ray = goal_ray[6 * corner + direction]
            if turns:
                total += _leg_cost(flags[corner], axis)
            # After a bend, go on until the leg is long enough, and charge for stopping sooner.
            node, index, length = corner, indices[axis], 0.0
            while 0 <= index + step < shape[axis]:
                edge_flags = flags[min(node, node + step * strides[axis])]
                if edge_flags & BLOCKED << axis:
                    break
                edge = abs(coordinates[axis, index + step] - coordinates[axis, index])
                length += edge
                total += _edge_cost(edge_flags, axis, edge)
                node, index = node + step * strides[axis], index + step
                is_short = turns and length < shortest_leg
                here, state = total + (_SHORT_LEG_COST if is_short else 0.0), 6 * node + direction
                _clear_once(flags, node, _REACHED, cost)
                if here < cost[state] - 1e-4:
                    cost[state], parent[state] = here, current
                    left = _least_cost_left(
                        _moved(origin, axis, coordinates[axis, index]), direction, target
                    )
                    heapq.heappush(queue, (here + weight * left, state))
                if not is_short:
                    break

    nodes = []
    while best_state >= 0:
        nodes.append(best_state // 6)
        best_state = parent[best_state]
    return -1 - best_state, best_ray, nodes


@inlined
def _clear_once(flags: Flags, node: int, bit: int, costs: NDArray[np.float32]) -> None:
    if not flags[node] & bit:
        flags[node] |= bit
        for state in range(6 * node, 6 * node + 6):
            costs[state] = _UNREACHED


@inlined
def _locate(coordinates: Floats, shape: Integers, node: int) -> tuple[tuple[int, int, int], _Point]:
    row, k = node // shape[2], node % shape[2]
    i, j = row // shape[1], row % shape[1]
    return (i, j, k), (coordinates[0, i], coordinates[1, j], coordinates[2, k])


@inlined
def _moved(point: _Point, axis: int, value: float) -> _Point:
    x, y, z = point
    return value if axis == 0 else x, value if axis == 1 else y, value if axis == 2 else z


@inlined
def _edge_cost(flags: int, axis: int, length: float) -> float:
    return length * _DISCOURAGED_FACTOR if flags & DISCOURAGED << axis else length


@inlined
def _leg_cost(flags: int, axis: int) -> float:
    cost = 0.0 if flags & ALIGNED << axis else _UNALIGNED_COST
    return cost + _STACKED_COST if flags & STACKED << axis else cost


@inlined
def _least_cost_left(point: _Point, direction: int, target: Floats) -> float:
    """The heuristic. `target` has five rows of a low and a high value.

    The first three are the box to reach. A node whose x is outside the fourth row must first reach
    the y of the fifth: a link goes by way of the pipe rack.
    """
    length, legs, is_on_course = 0.0, 0, False
    for axis in range(3):
        at = point[axis]
        if axis == 1 and not target[3, 0] <= point[0] <= target[3, 1]:
            to_rack = min(max(at, target[4, 0]), target[4, 1]) - at
            if to_rack != 0:
                length, legs, at = length + abs(to_rack), legs + 1, at + to_rack
                is_on_course |= direction == 2 + (to_rack < 0)
        gap = min(max(at, target[axis, 0]), target[axis, 1]) - at
        if abs(gap) > EPSILON:
            length, legs = length + abs(gap), legs + 1
            is_on_course |= direction == 2 * axis + (gap < 0)
    return length + BEND_COST * (legs - is_on_course)


def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    floats, integers = np.zeros((0, 3)), np.zeros((0, 6), np.int64)
    none, shape = np.zeros(0, np.int64), np.ones(3, np.int64)
    fill(np.zeros((1, 1, 1), np.uint16), integers, none)
    free_lengths(floats, none, floats, floats, none, np.zeros((0, 0), bool))
    cheapest_path(
        floats, shape, np.zeros(1, np.uint16), integers, floats, 0, floats, 0.0, True, 1.0
    )
