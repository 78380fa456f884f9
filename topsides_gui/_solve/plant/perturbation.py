"""Tethers that mislead on purpose.

A link that climbs or runs askew is costly, so neither of its items can leave a deck or a line
while the other is held still. To move both, one must go first as if the other had gone already.
"""

from collections.abc import Sequence

import numpy as np

from topsides_gui._model.geometry import Point
from topsides_gui._model.project import Decks
from topsides_gui._solve.equipment.problem import Tether

_URGENCY = 3.0  # how much harder than its link a lure pulls
_SIDESTEP = 0.3  # the chance that a lure also moves along an axis on which the far end is abreast
_LOOSE_SHARE = 0.5


def lure(tether: Tether, deck: int, decks: Decks, rng: np.random.Generator) -> Tether:
    """One that draws its item from this deck to another, if there is one."""
    level = (deck - 1 + int(rng.integers(1, max(2, decks.count)))) % decks.count
    x, y = (
        rng.uniform(0, size) if 0 < at < size and rng.random() < _SIDESTEP else at
        for at, size in zip(tether.far_end, (decks.length, decks.width), strict=False)
    )
    far_end = Point(x, y, level * decks.height + tether.nozzle_height)
    return tether._replace(far_end=far_end, connection=_URGENCY * tether.connection)


def loosened(tethers: Sequence[Tether], but_for: int, rng: np.random.Generator) -> list[Tether]:
    """Some cost nothing to climb, as if their far ends would follow from deck to deck."""
    return [
        each._replace(connection=0.0, horizontal=each.connection + each.horizontal, vertical=0.0)
        if row != but_for and rng.random() < _LOOSE_SHARE
        else each
        for row, each in enumerate(tethers)
    ]
