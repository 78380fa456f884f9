"""The decks that a module starts with, once it needs some."""

import math
from dataclasses import replace

from topsides_gui._model.project import Clearance, Decks, Item, Module, Project
from topsides_gui._model.queries import zone_of

_COUNT, _HEIGHT = 3, 5.0
_USUAL_SIZE = 24.0, 20.0
_ROOM = 1.0  # metres around each item
_FILL = 0.5
_LARGEST_SIDE = 1e6
_MARGIN, _SPACING = Clearance(x=0.5, y=0.5), Clearance(x=1.0, y=1.0)


def with_starting_decks(project: Project, module: Module) -> Module:
    """A module that has no decks gets some, with a usual margin and spacing unless it has its own.

    The module need not be in the project yet.
    """
    if module.decks is not None:
        return module
    module = replace(module, decks=starting_decks(project, module))
    if module.edge_margin == module.spacing == Clearance():
        module = replace(module, edge_margin=_MARGIN, spacing=_SPACING)
    return module


def starting_decks(project: Project, module: Module) -> Decks:
    """As large as its zone; with none yet, to fit every zone; with no plan, to hold its items."""
    items = module.equipment
    asked = [deck for item in items for deck in item.allowed_decks or ()]
    count = max([_COUNT, *asked, *(item.locked_at.deck for item in items if item.locked_at)])
    own = zone_of(project, module.id) or project.zone_by_id.get(module.locked_to or "")
    if zones := (own,) if own else project.zones:
        length, width = min(zone.length for zone in zones), min(zone.width for zone in zones)
    else:
        length, width = (_side_to_hold(items, count),) * 2 if items else _USUAL_SIZE
    return Decks(count=count, height=_HEIGHT, length=length, width=width)


def _side_to_hold(items: tuple[Item, ...], decks: int) -> float:
    def storeys(item: Item) -> int:
        return min(decks, max(1, math.ceil((item.height or 0.0) / _HEIGHT)))

    area = sum((item.length + _ROOM) * (item.width + _ROOM) * storeys(item) for item in items)
    longest = max(max(item.length, item.width) for item in items) + 2 * _ROOM
    return min(float(math.ceil(max(longest, math.sqrt(area / _FILL / decks)))), _LARGEST_SIDE)
