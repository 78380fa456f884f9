"""A module's layout in the form that its rules are judged on."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from topsides_gui._model.geometry import decks_taken, extent, facing_of, service_depths
from topsides_gui._model.project import Item, Module, Placement, Placements, Service
from topsides_gui._model.queries import decks_of
from topsides_gui._verify.footprints import Depths, boxes
from topsides_gui._verify.violation import Violation

_NO_SERVICE = Service()


class PlacedItems:
    """The items that have a place, with their footprints and the decks that they take up."""

    def __init__(self, module: Module, placements: Placements) -> None:
        self.module, self.decks, self.placements = module, decks_of(module), placements
        self.items = [item for item in module.equipment if item.id in placements]
        self.shapes = boxes((at.x, at.y, *extent(item, at.rotated)) for item, at in self)
        self.taken = [decks_taken(item, at.deck, self.decks) for item, at in self]

    def __iter__(self) -> Iterator[tuple[Item, Placement]]:
        return ((item, self.placements[item.id]) for item in self.items)

    @property
    def is_complete(self) -> bool:
        return len(self.items) == len(self.module.equipment)

    @cached_property
    def service(self) -> Depths | None:
        """None if no item has service space."""
        if all(item.service == _NO_SERVICE for item in self.items):
            return None
        return np.array([service_depths(item, facing_of(at)) for item, at in self])


def broken(
    module: Module, rule: str, items: tuple[str, ...], amount: float, message: str
) -> Violation:
    return Violation(rule=rule, module=module.id, items=items, amount=amount, message=message)
