"""Changes to a module's links that lead its search away from the present layout.

A link that climbs or runs sideways is costly, so neither of its items can leave a deck or a line
while the other is held still. To move both, one must go first as if the other had gone already.
"""

from collections.abc import Sequence

import numpy as np

from topsides_gui._model.geometry import Point, floor_level, nozzle_height
from topsides_gui._model.project import Module
from topsides_gui._model.queries import decks_of
from topsides_gui._solve.equipment.problem import FixedEndLink

_RATE_FACTOR = 3.0  # how much costlier a redirected link is than the real one
_SIDEWAYS_CHANCE = 0.3  # that a far end also moves along an axis on which it is beside the deck
_RELAXED_SHARE = 0.5


def redirected(
    link: FixedEndLink, module: Module, deck: int, rng: np.random.Generator
) -> FixedEndLink:
    """A link that draws its item from this deck to another, if there is one."""
    decks = decks_of(module)
    other = 1 + (deck - 1 + int(rng.integers(1, max(2, decks.count)))) % decks.count
    x, y = (
        rng.uniform(0, size) if 0 < at < size and rng.random() < _SIDEWAYS_CHANCE else at
        for at, size in zip(link.far_end, (decks.length, decks.width), strict=False)
    )
    z = floor_level(decks, other) + nozzle_height(module.item_by_id[link.item], link.nozzle.height)
    return link._replace(far_end=Point(x, y, z), connection=_RATE_FACTOR * link.connection)


def relaxed(
    links: Sequence[FixedEndLink], but_for: int, rng: np.random.Generator
) -> list[FixedEndLink]:
    """Some cost nothing to climb, as if their far ends would follow from deck to deck."""
    return [
        each._replace(connection=0.0, horizontal=each.connection + each.horizontal, vertical=0.0)
        if row != but_for and rng.random() < _RELAXED_SHARE
        else each
        for row, each in enumerate(links)
    ]
