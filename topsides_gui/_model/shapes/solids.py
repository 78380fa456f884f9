"""A solid: one named thing of the plant, with its shape and what it stands for."""

from enum import StrEnum
from typing import NamedTuple

from topsides_gui._model.geometry import Point
from topsides_gui._model.project import Item, KeepOut, Landmark, Link, Module, Pipe
from topsides_gui._model.routes import Route
from topsides_gui._model.shapes.mesh import Mesh

ORIGIN = Point(0.0, 0.0, 0.0)


class Part(StrEnum):
    HULL = "hull"
    LANDMARK = "landmark"
    BLOCK = "block"  # a module that is shown without its decks
    DECK = "deck"
    FRAME = "frame"
    HANDRAIL = "handrail"
    ITEM = "item"
    SHADOW = "shadow"  # of an item on its deck, in the view only
    SERVICE = "service space"
    CLEAR = "keep-out area"
    WALKWAY = "walkway"
    EXIT = "exit"
    STAIRS = "stairs"
    OBSTACLE = "obstacle"
    PIPE = "pipe"  # or a link
    NOZZLES = "nozzles"
    DIRECT_LINE = "direct line"  # stands in for a pipe or link that has no route


class Solid(NamedTuple):
    part: Part
    name: str
    mesh: Mesh  # about `origin`; like things share one
    origin: Point = ORIGIN
    decks: range = range(0)  # from the one that it stands on; none outside a module
    source: Item | KeepOut | Landmark | Module | Pipe | Link | None = None
    row: int | None = None  # of a pipe or a link
    route: Route | None = None


class Assembly(NamedTuple):
    """A module's solids in its own coordinates or, with no module, those of the plan."""

    module: Module | None
    origin: Point
    solids: tuple[Solid, ...]
