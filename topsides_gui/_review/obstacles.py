"""What stands in the way on one deck."""

from collections.abc import Collection

import numpy as np

from topsides_gui._model.project import AreaKind, KeepOut, Module
from topsides_gui._model.queries import covers_deck
from topsides_gui._verify.footprints import Shapes, outlines
from topsides_gui._verify.placed_items import PlacedItems


def areas_on(module: Module, deck: int, kinds: Collection[AreaKind]) -> list[KeepOut]:
    return [area for area in module.keep_out if area.kind in kinds and covers_deck(area, deck)]


def obstacles(
    placed: PlacedItems, deck: int, kinds: Collection[AreaKind], but: int | None = None
) -> Shapes:
    """The items that take up the deck, all `but` one, and its keep-out areas of these kinds."""
    rows = [row for row, taken in enumerate(placed.taken) if deck in taken and row != but]
    return np.concatenate([placed.shapes[rows], outlines(areas_on(placed.module, deck, kinds))])
