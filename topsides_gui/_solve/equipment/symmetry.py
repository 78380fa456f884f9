"""What mirroring does to a problem, worked out from its constraints alone."""

import numpy as np

from topsides_gui._solve.equipment.constraints import (
    FACINGS,
    Arrangement,
    Floats,
    Ints,
    Problem,
    outer_bounds,
)

Mirror = tuple[bool, bool]  # whether x is reversed, and whether y is. Both make a half turn.

MIRRORS: tuple[Mirror, ...] = ((False, False), (True, False), (False, True), (True, True))
SAME = 1e-9  # a mismatch below this is rounding error

_CROSSWISE = (np.arange(FACINGS)[:, None] + np.arange(FACINGS)) % 2


def middle_of(problem: Problem) -> Floats:
    """The point about which layouts are mirrored."""
    low, high = (bound[: problem.item_count] for bound in outer_bounds(problem))
    middle: Floats = (low.min(axis=0) + high.max(axis=0)) / 2
    return middle


def facing_mismatch(problem: Problem, mirror: Mirror) -> Floats:
    """By body, facing and other facing: how unlike the other is to the first one's mirror image."""
    domains, boxes, edges, tied_to = problem.domains, problem.boxes, problem.edges, problem.tied_to
    middle = middle_of(problem) if any(mirror) else 0.0
    # Each row holds one pair for each axis, whose two sides change places in a mirror.
    reach = np.stack([middle - domains.low, domains.high - middle], axis=3)
    mismatch = _differences(boxes.half, boxes.half)
    mismatch += _differences(domains.facing_cost, domains.facing_cost)
    for sides in (boxes.clearance, reach):
        image = np.where(np.array(mirror)[:, None], sides[..., ::-1], sides)
        mismatch += _differences(image, sides)
    for end, bodies in enumerate((edges.start, edges.end)):
        rows = edges.offset[:, end].any(axis=(1, 2))
        offset = edges.offset[rows, end]
        np.add.at(mismatch, bodies[rows], _differences(np.where(mirror, -offset, offset), offset))
    followers = np.flatnonzero(tied_to != np.arange(len(tied_to)))
    np.add.at(mismatch, tied_to[followers], mismatch[followers] + _CROSSWISE)
    return mismatch[tied_to]


def _differences(these: Floats, those: Floats) -> Floats:
    """Both are by row and facing, and then anything."""
    apart = np.abs(these[:, :, None] - those[:, None])
    total: Floats = apart.sum(axis=tuple(range(3, apart.ndim)))
    return total


def image_facings(problem: Problem, mirror: Mirror) -> tuple[Ints, Floats]:
    """By body and facing: the open facing most like its mirror image, and their mismatch."""
    is_open = problem.domains.facings[:, None, :]
    mismatch = np.where(is_open, facing_mismatch(problem, mirror), np.inf)
    keeps_its_facing = SAME * np.eye(FACINGS) / 2
    return (mismatch - keeps_its_facing).argmin(axis=2), mismatch.min(axis=2)


def mirrored(layout: Arrangement, mirror: Mirror, facings: Ints, about: Floats) -> Arrangement:
    """`facings` is from `image_facings`. The image may be outside the domains."""
    deck, facing, centre = layout
    image = np.where(mirror, 2 * about - centre, centre)
    return Arrangement(deck, facings[np.arange(len(facing)), facing], image)


def is_symmetric(problem: Problem, mirror: Mirror) -> bool:
    """Whether every valid layout has a mirror image that is valid and costs the same."""
    items, edges, middle = slice(problem.item_count), problem.edges, middle_of(problem)
    _, mismatch = image_facings(problem, mirror)
    to_fixed = (edges.end >= problem.item_count) & (edges.flat_rate > 0)
    return bool(
        (mismatch[items][problem.domains.facings[items]] < SAME).all()
        and not to_fixed.any()
        and _fixed_boxes(problem, mirror, middle) == _fixed_boxes(problem, MIRRORS[0], middle)
        and _sums_are_symmetric(problem, mirror, middle)
    )


def _fixed_boxes(problem: Problem, mirror: Mirror, middle: Floats) -> set[tuple[float, ...]]:
    boxes, items = problem.boxes, slice(problem.item_count)
    found = set()
    for body in range(problem.item_count, len(boxes.half)):
        if boxes.occupies[body, 0]:
            centre, clearance = problem.domains.low[body, 0], boxes.clearance[body, 0]
            facts = (
                np.where(mirror, 2 * middle - centre, centre),
                np.where(np.array(mirror)[:, None], clearance[:, ::-1], clearance),
                *(boxes.half[body, 0], boxes.gap[body, :, items]),
                *(boxes.occupies[body, 0], boxes.solid[body]),
            )
            found.add(tuple(np.concatenate(facts, axis=None).round(9).tolist()))
    return found


def _sums_are_symmetric(problem: Problem, mirror: Mirror, middle: Floats) -> bool:
    """Each must be unchanged, or else be reflected between its own two bounds."""
    sums, axes = problem.sums, np.array(mirror)
    changes = sums.by_centre[:, axes].any(axis=(0, 1))
    has_other_terms = sums.by_centre[:, ~axes].any(axis=(0, 1)) | sums.by_deck.any(axis=(0, 1))
    has_other_terms |= sums.by_centre[problem.item_count :].any(axis=(0, 1))
    at_middle = middle @ sums.by_centre.sum(axis=0)
    centred = np.abs(sums.low + sums.high - 2 * at_middle) < SAME
    return bool((~changes | (centred & ~has_other_terms)).all())
