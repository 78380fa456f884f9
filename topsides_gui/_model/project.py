"""A project: the case (the question) and its layouts (the answers).

The fields mirror the project file, which is read and written from these annotations.
Values never change, mappings included: an edit makes a new project that shares the rest.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from topsides_gui._model.quantities import (
    Coordinate,
    DeckNumber,
    Distance,
    Id,
    Rate,
    Score,
    Share,
    Size,
    Weight,
)


@dataclass(frozen=True, kw_only=True)
class Topsides:
    """The outline. x runs forward from its aft end, y to port from its centre line."""

    length: Size
    width: Size


@dataclass(frozen=True, kw_only=True)
class Zone:
    """A place for one module, centred on `x`, `y`."""

    id: Id
    name: str = ""
    x: Coordinate
    y: Coordinate
    length: Size
    width: Size
    max_weight: Weight | None = None
    notes: str = ""


@dataclass(frozen=True, kw_only=True)
class Placement:
    """Where an item's centre stands, from the aft starboard corner of its lowest deck."""

    deck: DeckNumber
    x: Coordinate
    y: Coordinate
    rotated: bool = False


Placements = Mapping[Id, Placement]
"""One module's layout, by item id."""

Assignment = Mapping[Id, Id]
"""The zone of each module, by module id."""


@dataclass(frozen=True, kw_only=True)
class Item:
    """A piece of equipment."""

    id: Id
    name: str = ""
    type: str = ""
    length: Size
    width: Size
    height: Distance | None = None
    weight: Weight = 0.0
    rotatable: bool = True
    allowed_decks: tuple[DeckNumber, ...] | None = None
    locked_at: Placement | None = None
    notes: str = ""


@dataclass(frozen=True, kw_only=True)
class Pipe:
    """A directed pipe between two items of one module. Rates are costs per metre."""

    id: Id | None = None
    name: str = ""
    source: Id
    target: Id
    connection: Rate = 0.0
    horizontal: Rate = 0.0
    vertical: Rate = 0.0
    from_height: Distance | None = None
    to_height: Distance | None = None
    notes: str = ""


class LinkEnd(NamedTuple):
    """An item, named across the plant."""

    module: Id
    item: Id


@dataclass(frozen=True, kw_only=True)
class Link:
    """A directed pipe between items of two modules."""

    id: Id | None = None
    name: str = ""
    source: LinkEnd
    target: LinkEnd
    connection: Rate = 0.0
    horizontal: Rate = 0.0
    vertical: Rate = 0.0
    from_height: Distance | None = None
    to_height: Distance | None = None
    notes: str = ""


@dataclass(frozen=True, kw_only=True)
class KeepOut:
    """An area that stays clear, on the listed decks or on all."""

    id: Id
    name: str = ""
    x: Coordinate
    y: Coordinate
    length: Size
    width: Size
    decks: tuple[DeckNumber, ...] | None = None
    notes: str = ""


@dataclass(frozen=True, kw_only=True)
class Separation:
    """A least gap between two modules, or between the items that two ids or types match."""

    between: tuple[Id, Id]
    distance: Distance


@dataclass(frozen=True, kw_only=True)
class Decks:
    """A module's decks: at most `count`, each costing `cost` up to the highest one in use."""

    count: DeckNumber
    height: Size
    length: Size
    width: Size
    cost: Rate = 0.0


@dataclass(frozen=True, kw_only=True)
class Clearance:
    """A least distance along each axis."""

    x: Distance = 0.0
    y: Distance = 0.0


@dataclass(frozen=True, kw_only=True)
class Module:
    """A process module. Its `weight` includes its equipment."""

    id: Id
    name: str = ""
    weight: Weight = 0.0
    locked_to: Id | None = None
    allowed_zones: tuple[Id, ...] | None = None
    active: Score = 0
    reactive: Score = 0
    notes: str = ""
    decks: Decks | None = None
    edge_margin: Clearance = Clearance()
    spacing: Clearance = Clearance()
    equipment: tuple[Item, ...] = ()
    pipes: tuple[Pipe, ...] = ()
    keep_out: tuple[KeepOut, ...] = ()
    separations: tuple[Separation, ...] = ()

    @cached_property
    def item_by_id(self) -> Mapping[str, Item]:
        return {item.id: item for item in self.equipment}


class Closeness(NamedTuple):
    """How much two modules want to be near each other."""

    first: Id
    second: Id
    value: Rate


class Affinity(NamedTuple):
    """The scores of a pair from which its closeness can be derived."""

    first: Id
    second: Id
    engineering: Score
    manning: Score


@dataclass(frozen=True, kw_only=True)
class Layout:
    """Each module's zone and each item's placement. It may be partial."""

    modules: Assignment = field(default_factory=dict)
    equipment: Mapping[Id, Placements] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Alternative:
    """A layout kept under a name."""

    name: Id
    modules: Assignment = field(default_factory=dict)
    equipment: Mapping[Id, Placements] = field(default_factory=dict)

    @property
    def layout(self) -> Layout:
        return Layout(modules=self.modules, equipment=self.equipment)


@dataclass(frozen=True, kw_only=True)
class Project:
    """Everything in one project file."""

    name: str = ""
    notes: str = ""
    topsides: Topsides | None = None
    zones: tuple[Zone, ...] = ()
    modules: tuple[Module, ...] = ()
    closeness: tuple[Closeness, ...] = ()
    affinities: tuple[Affinity, ...] = ()
    separations: tuple[Separation, ...] = ()
    links: tuple[Link, ...] = ()
    closeness_rate: Rate = 1.0
    affinity_share: Share = 0.5
    max_tcg: Distance | None = None
    layout: Layout = Layout()
    front: tuple[Assignment, ...] = ()
    alternatives: tuple[Alternative, ...] = ()
    baseline: Id | None = None

    @cached_property
    def zone_by_id(self) -> Mapping[str, Zone]:
        return {zone.id: zone for zone in self.zones}

    @cached_property
    def module_by_id(self) -> Mapping[str, Module]:
        return {module.id: module for module in self.modules}
