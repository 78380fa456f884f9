"""Finds the bodies near a box without testing each. Only those then need the exact test.

Each body has bounds round it that take in its gaps and clearances, so two bodies whose bounds do
not meet are apart. The bounds of 32 bodies are kept together, and are tested at once.
"""

from typing import NamedTuple

import numpy as np

from topsides_gui._jit import inlined
from topsides_gui._solve.bit_masks import LANES, bits_below, bits_sharing, lowest_bit
from topsides_gui._solve.equipment.constraints import FACINGS, Floats, Indices, Problem
from topsides_gui._solve.equipment.poses import Pose, Records, index

Box = tuple[float, float, float, float]  # the least and the greatest x, and then y

# The greatest coordinates are negated, so that every test is "less than".
_SIDES = [(name, np.float32, LANES) for name in ("low_x", "high_x", "low_y", "high_y")]
_BLOCK = np.dtype([*_SIDES, ("occupies", np.int32, LANES)], align=True)


class Bounds(NamedTuple):
    reach: Floats  # from a centre to its bounds: by body, facing, axis and side, flattened
    blocks: Records
    found: Indices  # what the last search found


def reach_of(problem: Problem) -> Floats:
    boxes = problem.boxes
    half_gaps = boxes.gap.max(axis=2)[:, None, :, None] / 2
    reach: Floats = boxes.half[..., None] + np.maximum(boxes.clearance, half_gaps)
    return reach.ravel()


def empty_bounds(reach: Floats, bodies: int) -> Bounds:
    blocks = np.zeros(-(-bodies // LANES), dtype=_BLOCK)
    return Bounds(reach, blocks, np.zeros(bodies, dtype=np.uint32))


@inlined
def box_round(bounds: Bounds, body: int, pose: Pose) -> Box:
    reach, first = bounds.reach, 4 * (FACINGS * body + index(pose.facing))
    x, y = pose.centre[0], pose.centre[1]
    return x - reach[first], x + reach[first + 1], y - reach[first + 2], y + reach[first + 3]


@inlined
def update_bounds(bounds: Bounds, body: int, pose: Pose) -> None:
    block, lane = bounds.blocks[body // LANES], body % LANES
    box = box_round(bounds, body, pose)
    block.low_x[lane], block.high_x[lane] = box[0], -box[1]
    block.low_y[lane], block.high_y[lane] = box[2], -box[3]
    block.occupies[lane] = _folded(pose.occupies)


@inlined
def find_near(bounds: Bounds, box: Box, occupies: int, besides: int) -> int:
    """Fill `bounds.found` with the bodies whose bounds meet a box on some decks. Gives how many."""
    count = 0
    for row in range(len(bounds.blocks)):
        block = bounds.blocks[row]
        bits = bits_sharing(block.occupies, _folded(occupies))
        bits &= bits_below(block.low_x, box[1]) & bits_below(block.high_x, -box[0])
        bits &= bits_below(block.low_y, box[3]) & bits_below(block.high_y, -box[2])
        bits &= ~((besides // LANES == row) << besides % LANES)
        while bits:
            bounds.found[index(count)] = LANES * row + lowest_bit(bits)
            bits &= bits - 1
            count += 1
    return count


@inlined
def _folded(decks: int) -> int:
    """Into 32 bits. Two decks may then share one, which only finds more bodies."""
    return decks | decks >> 32
