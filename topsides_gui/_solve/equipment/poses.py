"""How kernels hold a layout: one record for each body, with all that its place decides."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from topsides_gui._jit import inlined
from topsides_gui._solve.equipment.constraints import FACINGS, Arrangement, Problem

Records = NDArray[Any]
Poses = Records
Pose = Any  # one record, whose fields a kernel reads as attributes

POSE = np.dtype(
    [
        ("centre", np.float64, 2),  # by axis
        ("deck", np.int64),
        ("facing", np.int64),
        ("occupies", np.int64),  # a bit for each deck
        ("half", np.float64, 2),
        ("low", np.float64, 2),  # the range of its centre
        ("high", np.float64, 2),
        ("clearance", np.float64, (2, 2)),  # by axis and side
        ("solid", np.float64),
        ("facing_cost", np.float64),
    ],
    align=True,
)


def poses_of(problem: Problem, arrangement: Arrangement) -> Poses:
    deck, facing, centre = arrangement
    boxes, domains, bodies = problem.boxes, problem.domains, np.arange(len(deck))
    poses = np.empty(len(deck), dtype=POSE)
    poses["centre"], poses["deck"], poses["facing"] = centre, deck, facing
    poses["occupies"], poses["solid"] = boxes.occupies[bodies, deck], boxes.solid
    poses["half"], poses["clearance"] = boxes.half[bodies, facing], boxes.clearance[bodies, facing]
    poses["low"], poses["high"] = domains.low[bodies, facing], domains.high[bodies, facing]
    poses["facing_cost"] = domains.facing_cost[bodies, facing]
    return poses


def poses_by_facing(problem: Problem) -> Poses:
    """For `set_facing`. The row of a body and a facing is `FACINGS * body + facing`."""
    decks = np.zeros(len(problem.tied_to), dtype=np.int64)
    turned = (Arrangement(decks, decks + f, np.zeros((len(decks), 2))) for f in range(FACINGS))
    return np.column_stack([poses_of(problem, each) for each in turned]).ravel()


def arrangement_in(poses: Poses) -> Arrangement:
    return Arrangement(poses["deck"].copy(), poses["facing"].copy(), poses["centre"].copy())


@inlined
def index(number: int) -> int:
    """The same number, but known not to be negative, which makes indexing with it faster."""
    return number & 0x7FFFFFFF


@inlined
def set_facing(by_facing: Poses, poses: Poses, item: int, facing: int) -> None:
    pose = poses[item]
    centre = pose.centre
    x, y, deck, occupies = centre[0], centre[1], pose.deck, pose.occupies
    poses[item] = by_facing[FACINGS * item + facing]
    centre[0], centre[1], pose.deck, pose.occupies = x, y, deck, occupies
