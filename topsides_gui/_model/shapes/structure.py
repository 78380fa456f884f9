"""The shapes of the hull, the decks and the stairs. Their steel sizes are nominal."""

from functools import lru_cache
from itertools import pairwise, product

import numpy as np

from topsides_gui._model.geometry import Box
from topsides_gui._model.project import Topsides
from topsides_gui._model.shapes.mesh import Floats, Mesh, bar, box, lofted, merged, quads

PLATE_THICKNESS = 0.05
HULL_TOP = -3.0  # modules stand on stools, so the main deck is below deck 1

_BEAM_WIDTH, _BEAM_DEPTH = 0.2, 0.35
_COLUMN = 0.26
_SET_BACK = 0.02  # from the edge, since two faces in one plane flicker
_LONGEST_BAY = 14.0
_MOST_BAYS = 12
_RAIL, _RAIL_HEIGHT, _POSTS_IN_BAY = 0.04, 1.1, 5
_RISE, _MOST_STEPS = 0.22, 30


@lru_cache(maxsize=8)
def hull(topsides: Topsides) -> Mesh:
    """The bow is ahead of the outline, as on the plan."""
    length, half = topsides.length, topsides.width / 2
    bow = min(topsides.width * 0.36, length / 6)
    t = np.linspace(0, 1, 13)[:, None]
    a, b, c, d = np.array([(0, -half), (0.55, -half), (1, -0.32 * half), (1, 0)])
    curve = (1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t**2 * c + t**3 * d
    curve = np.vstack([curve, curve[-2::-1] * (1, -1)])

    def outline(reach: float, z: float) -> Floats:
        ahead = [(length + along * reach, y, z) for along, y in curve]
        return np.array([(0, -half, z), *ahead, (0, half, z)])

    return lofted(outline(0.6 * bow, HULL_TOP - 0.4 * half), outline(bow, HULL_TOP))


@lru_cache(maxsize=256)
def plate(length: float, width: float, openings: tuple[Box, ...]) -> Mesh | None:
    """A deck with its top at z = 0. None if it is all openings."""
    cuts = np.array(openings).reshape(-1, 2, 3)[..., :2].clip(0, (length, width)).round(6)
    xs, ys = (np.unique([0, end, *cuts[..., k].flat]) for k, end in enumerate((length, width)))
    is_solid = np.zeros((len(xs) + 1, len(ys) + 1), bool)  # cells, inside a border of empty ones
    is_solid[1:-1, 1:-1] = True
    for cut in cuts:
        is_solid[slice(*xs.searchsorted(cut[:, 0]) + 1), slice(*ys.searchsorted(cut[:, 1]) + 1)] = 0
    i, j = np.nonzero(is_solid)
    if not len(i):
        return None
    corners = (i - 1, j - 1), (i, j - 1), (i, j), (i - 1, j)
    top = np.stack([np.column_stack([xs[a], ys[b], 0 * i]) for a, b in corners], axis=1)
    bottom = top - (0, 0, PLATE_THICKNESS)
    walls = []
    for side, (di, dj) in enumerate(((0, -1), (1, 0), (0, 1), (-1, 0))):
        is_open, ends = ~is_solid[i + di, j + dj], [side, (side + 1) % 4]
        walls.append(np.hstack([bottom[is_open][:, ends], top[is_open][:, ends[::-1]]]))
    flat = quads(np.vstack([bottom[:, ::-1], top]))
    return merged([flat.without_edges, quads(np.vstack(walls))])


@lru_cache(maxsize=256)
def frame(length: float, width: float, drop: float) -> Mesh:
    """The beams round a deck whose top is at z = 0, and columns that reach down by `drop`."""
    top, parts = -PLATE_THICKNESS, []
    corners = _perimeter(length, width, _COLUMN / 2)
    for start, end in pairwise(corners):
        level = (0, 0, top - _BEAM_DEPTH / 2)
        parts.append(bar(start + level, end + level, _BEAM_WIDTH, _BEAM_DEPTH))
        parts.append(_post(_COLUMN, -max(drop, 2 * _BEAM_DEPTH), 0).moved(start))
    return merged(parts)


@lru_cache(maxsize=64)
def handrail(length: float, width: float) -> Mesh:
    parts = []
    for start, end in pairwise(_perimeter(length, width, _RAIL / 2)):
        for level in ((0, 0, _RAIL_HEIGHT), (0, 0, _RAIL_HEIGHT / 2)):
            parts.append(bar(start + level, end + level, _RAIL, _RAIL))
        for foot in np.linspace(start, end, _POSTS_IN_BAY, endpoint=False):
            parts.append(_post(_RAIL, 0, _RAIL_HEIGHT).moved(foot))
    return merged(parts).without_edges


def _post(side: float, bottom: float, top: float) -> Mesh:
    return box((-side / 2, -side / 2, bottom), (side / 2, side / 2, top))


def _perimeter(length: float, width: float, inset: float) -> Floats:
    """The ends of the bays round a deck, with the first repeated at the end."""
    inset = min(inset + _SET_BACK, length / 4, width / 4)
    a, b, d, c = np.array([*product((inset, length - inset), (inset, width - inset), [0.0])])
    sides = []
    for start, end in pairwise((a, d, c, b, a)):
        bays = min(int(np.ceil(np.abs(end - start).max() / _LONGEST_BAY)), _MOST_BAYS)
        sides.append(np.linspace(start, end, bays, endpoint=False))
    return np.vstack([*sides, a])


@lru_cache(maxsize=256)
def stairs(length: float, width: float, rise: float) -> Mesh:
    """Two flights and their landings, with the middle of the footprint at the origin."""
    x, y = max(length, width) / 2, min(length, width) / 2
    run, steps = 0.6 * x, min(max(round(rise / 2 / _RISE), 2), _MOST_STEPS)
    tread, thickness = run / steps, rise / 100
    parts = [
        box((run, -y, rise / 2 - thickness), (x, y, rise / 2)),
        box((-x, -y, rise - thickness), (-run, y, rise)),
    ]
    for way, (near, far), foot in ((1, (-y, -0.04 * y), 0), (-1, (0.04 * y, y), rise / 2)):
        sides = near + 0.03 * y, far - 0.03 * y
        for step in range(1, steps):
            at, z = way * (2 * step * tread - run), foot + step * rise / 2 / steps
            parts.append(box((at - tread, sides[0], z - thickness), (at + tread, sides[1], z)))
        for side in sides:
            ends = (-way * run, side, foot), (way * run, side, foot + rise / 2)
            parts.append(bar(*ends, 0.06 * y, 4 * thickness))
    return merged(parts).fitted((-x, -y, 0), (x, y, rise)).turned(width > length)
