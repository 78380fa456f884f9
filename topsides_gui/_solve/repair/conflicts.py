"""Which bodies of an arrangement take part in a broken constraint."""

import numpy as np

from topsides_gui._solve.equipment.constraints import ALLOWANCE, Arrangement, Flags, Problem


def conflicts(problem: Problem, layout: Arrangement) -> Flags:
    """By body and body: whether the two break a constraint together, or one breaks it alone.

    The sums are left out, since every item takes part in them.
    """
    (deck, facing, centre), boxes, domains = layout, problem.boxes, problem.domains
    bodies, edges = np.arange(len(deck)), problem.edges
    half, clearance = boxes.half[bodies, facing], boxes.clearance[bodies, facing]
    gap = np.maximum(
        boxes.gap.swapaxes(1, 2),
        np.maximum(
            clearance[:, None, :, 1] * boxes.solid[:, None],
            clearance[:, :, 0] * boxes.solid[:, None, None],
        ),
    )
    is_ahead = ((centre - half) - (centre + half)[:, None] >= gap - ALLOWANCE).any(axis=2)
    occupies = boxes.occupies[bodies, deck]
    found: Flags = (occupies & occupies[:, None] != 0) & ~is_ahead & ~is_ahead.T
    found[problem.item_count :, problem.item_count :] = False

    outside = np.maximum(
        domains.low[bodies, facing] - centre, centre - domains.high[bodies, facing]
    )
    is_open = domains.decks[bodies, deck] & domains.facings[bodies, facing]
    found[bodies, bodies] = ~is_open | (outside > ALLOWANCE).any(axis=1)

    banned = edges.banned[np.arange(len(edges.start)), deck[edges.start], deck[edges.end]]
    found[edges.start[banned], edges.end[banned]] = True

    level = centre[bodies, facing % 2]
    differ = (deck != deck[:, None]) | (facing != facing[:, None])
    differ |= np.abs(level - level[:, None]) > ALLOWANCE
    found |= differ & (problem.tied_to == problem.tied_to[:, None])
    return found | found.T
