"""Decides on which side each two bodies of a layout pass each other."""

import numpy as np

from topsides_gui._jit import lean_kernel
from topsides_gui._solve.equipment.constraints import ALLOWANCE, UNBOUNDED, Floats, Problem
from topsides_gui._solve.equipment.evaluation import least_distances
from topsides_gui._solve.equipment.poses import Poses


def distances_to_keep(problem: Problem, poses: Poses) -> Floats:
    """By axis, body behind and body ahead. It is above 0 for the pairs that must be held apart."""
    least = np.zeros((2, len(poses), len(poses)))
    _choose_sides(problem.boxes.gap, poses, problem.item_count, least)
    _drop_implied(least)
    return least


@lean_kernel
def _choose_sides(gap: Floats, poses: Poses, item_count: int, least: Floats) -> None:
    """Fill `least` for each pair's roomiest side that their ranges allow."""
    for item in range(item_count):
        for other in range(item + 1, len(poses)):
            if not poses[item].occupies & poses[other].occupies:
                continue
            most_room, side = -UNBOUNDED, (0, item, other, 0.0)
            for axis in range(2):
                if_low, if_high = least_distances(gap, poses, item, other, axis)
                for behind, ahead, needed in ((item, other, if_high), (other, item, if_low)):
                    room = poses[ahead].centre[axis] - poses[behind].centre[axis] - needed
                    most = poses[ahead].high[axis] - poses[behind].low[axis]
                    if most < needed - 3 * ALLOWANCE:  # either range and the gap may be missed
                        room = -UNBOUNDED / 2
                    if room > most_room:
                        most_room, side = room, (axis, behind, ahead, needed)
            least[side[0], side[1], side[2]] = side[3]


@lean_kernel
def _drop_implied(least: Floats) -> None:
    """Negate each distance that a body in between already enforces."""
    for axis in range(2):
        for behind in range(least.shape[1]):
            for between in range(least.shape[1]):
                first = abs(least[axis, behind, between])
                if first == 0:
                    continue
                for ahead in range(least.shape[1]):
                    second, direct = abs(least[axis, between, ahead]), least[axis, behind, ahead]
                    if second > 0 and 0 < direct <= first + second:
                        least[axis, behind, ahead] = -direct
