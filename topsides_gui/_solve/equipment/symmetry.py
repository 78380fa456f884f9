"""What mirroring does to a problem, worked out from its constraints alone."""

from collections.abc import Sequence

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


def facing_mismatch(problem: Problem, mirrors: Sequence[Mirror]) -> Floats:
    """By mirror, body, facing and other facing: how unlike the other is to the first's image."""
    domains, boxes, edges, tied_to = problem.domains, problem.boxes, problem.edges, problem.tied_to
    reverses = np.array(mirrors)[:, None, None]
    middle = middle_of(problem) if reverses.any() else 0.0
    # Lengths toward the low and the high side of each axis, which change places in a mirror.
    low = np.stack([boxes.half, boxes.clearance[..., 0], middle - domains.low])
    high = np.stack([boxes.half, boxes.clearance[..., 1], domains.high - middle])
    reverses_each = reverses[:, None]
    mismatch = _differences(np.where(reverses_each, high, low), low).sum(axis=1)
    mismatch += _differences(np.where(reverses_each, low, high), high).sum(axis=1)
    mismatch += np.abs(domains.facing_cost[:, :, None] - domains.facing_cost[:, None])
    by_body = mismatch.swapaxes(0, 1)
    if edges.any_offset:
        bodies = np.column_stack([edges.start, edges.end])
        matters = edges.offset.any(axis=(2, 3)) & (bodies < problem.item_count)
        offset = edges.offset[matters]
        unlike = _differences(np.where(reverses, -offset, offset), offset)
        np.add.at(by_body, bodies[matters], unlike.swapaxes(0, 1))
    followers = np.flatnonzero(tied_to != np.arange(len(tied_to)))
    np.add.at(by_body, tied_to[followers], by_body[followers] + _CROSSWISE)
    of_first: Floats = mismatch[:, tied_to]
    return of_first


def _differences(these: Floats, those: Floats) -> Floats:
    """The last two dimensions of each are facing and axis, and of the result, facing and facing."""
    along_x, along_y = (
        np.abs(these[..., None, axis] - those[..., None, :, axis]) for axis in (0, 1)
    )
    total: Floats = along_x + along_y
    return total


def image_facings(problem: Problem, mirrors: Sequence[Mirror]) -> tuple[Ints, Floats]:
    """By mirror, body and facing: the open facing most like its image, and their mismatch."""
    is_open = problem.domains.facings[:, None, :]
    mismatch = np.where(is_open, facing_mismatch(problem, mirrors), np.inf)
    keeps_its_facing = SAME * np.eye(FACINGS) / 2
    return (mismatch - keeps_its_facing).argmin(axis=3), mismatch.min(axis=3)


def mirrored(layout: Arrangement, mirror: Mirror, facings: Ints, about: Floats) -> Arrangement:
    """`facings` is from `image_facings`. The image may be outside the domains."""
    deck, facing, centre = layout
    image = np.where(mirror, 2 * about - centre, centre)
    return Arrangement(deck, facings[np.arange(len(facing)), facing], image)


def is_symmetric(problem: Problem, mirror: Mirror) -> bool:
    """Whether every valid layout has a mirror image that is valid and costs the same."""
    items, edges, middle = slice(problem.item_count), problem.edges, middle_of(problem)
    mismatch = image_facings(problem, [mirror])[1][0]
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
