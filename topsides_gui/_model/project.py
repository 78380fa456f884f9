"""A project: the case (the question) and its layouts (the answers).

The fields mirror the project file, which is read and written from these annotations.
They also say which names refer to what, and which searches a field affects: see `annotations.py`.
Values never change, mappings included: an edit makes a new project that shares the rest.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated, Literal, NamedTuple

from topsides_gui._model.annotations import (
    DECKS_ONLY,
    INFORMATIVE,
    PLAN_ONLY,
    AlternativeName,
    ItemId,
    LandmarkId,
    MemberName,
    ModuleId,
    Text,
    ZoneId,
)
from topsides_gui._model.quantities import (
    Coordinate,
    DeckNumber,
    Density,
    Distance,
    Efficiency,
    Flow,
    Id,
    PipeSize,
    Rate,
    Score,
    Share,
    Size,
    Weight,
)
from topsides_gui._model.saved_imports import SavedImport


@dataclass(frozen=True, kw_only=True)
class Topsides:
    """The outline. x runs forward from its aft end, y to port from its centre line."""

    length: Size
    width: Size


@dataclass(frozen=True, kw_only=True)
class Zone:
    """A place for one module, centred on `x`, `y`."""

    id: ZoneId
    name: Text = ""
    x: Coordinate
    y: Coordinate
    length: Size
    width: Size
    max_weight: Weight | None = None
    notes: Text = ""


@dataclass(frozen=True, kw_only=True)
class Landmark:
    """A fixed thing on the plan that is no module, such as the living quarters."""

    id: LandmarkId
    name: Text = ""
    x: Coordinate
    y: Coordinate
    length: Size
    width: Size
    notes: Text = ""


@dataclass(frozen=True, kw_only=True)
class Placement:
    """Where an item's centre stands, from the aft starboard corner of its lowest deck.

    Seen from above, the item is turned anticlockwise by 90° if `rotated`, plus 180° if `reversed`.
    """

    deck: DeckNumber
    x: Coordinate
    y: Coordinate
    rotated: bool = False
    reversed: bool = False


Placements = Mapping[ItemId, Placement]
"""One module's layout, by item id."""

Assignment = Mapping[ModuleId, ZoneId]
"""The zone of each module, by module id."""


@dataclass(frozen=True, kw_only=True)
class Service:
    """The clear depth that maintenance needs on each side of an item."""

    front: Distance = 0.0
    back: Distance = 0.0
    left: Distance = 0.0
    right: Distance = 0.0


@dataclass(frozen=True, kw_only=True)
class Item:
    """A piece of equipment."""

    id: ItemId
    name: Text = ""
    type: str = ""
    length: Size
    width: Size
    height: Distance | None = None
    weight: Weight = 0.0
    rotatable: bool = True
    reversible: bool = True
    service: Service = Service()
    open_above: bool = False
    allowed_decks: tuple[DeckNumber, ...] | None = None
    locked_at: Placement | None = None
    notes: Text = ""


class LinkEnd(NamedTuple):
    """An item, named across the plant."""

    module: ModuleId
    item: ItemId


@dataclass(frozen=True, kw_only=True)
class Line:
    """What a pipe and a link share. The three rates are costs per metre."""

    id: Id | None = None
    name: Text = ""
    source: object  # declared here, so that the file lists the ends before the rates
    target: object
    size: PipeSize | None = None
    flow: Flow | None = None
    density: Density | None = None
    connection: Rate = 0.0
    horizontal: Rate = 0.0
    vertical: Rate = 0.0
    from_height: Distance | None = None
    to_height: Distance | None = None
    from_along: Coordinate | None = None
    from_across: Coordinate | None = None
    to_along: Coordinate | None = None
    to_across: Coordinate | None = None
    min_drop: Distance | None = None
    notes: Text = ""


@dataclass(frozen=True, kw_only=True)
class Pipe(Line):
    """A directed pipe between two items of one module."""

    source: ItemId
    target: ItemId


@dataclass(frozen=True, kw_only=True)
class Link(Line):
    """A directed pipe between items of two modules."""

    source: LinkEnd
    target: LinkEnd


AreaKind = Literal["clear", "walkway", "exit", "obstacle"]


@dataclass(frozen=True, kw_only=True)
class KeepOut:
    """An area that stays clear, on the listed decks or on all."""

    id: Id
    name: Text = ""
    kind: AreaKind = "clear"
    x: Coordinate
    y: Coordinate
    length: Size
    width: Size
    decks: tuple[DeckNumber, ...] | None = None
    notes: Text = ""


@dataclass(frozen=True, kw_only=True)
class Separation:
    """A least gap between two modules or landmarks, or between the items that two names match.

    On the plan, `within` is the most that the gap may be.
    """

    between: tuple[MemberName, MemberName]
    distance: Distance = 0.0
    within: Distance | None = None


@dataclass(frozen=True, kw_only=True)
class Decks:
    """A module's decks: at most `count`, each costing `cost` up to the highest one in use."""

    count: DeckNumber
    height: Size
    heights: tuple[Size, ...] = ()  # the storeys from deck 1 upward; `height` serves for the rest
    length: Size
    width: Size
    cost: Rate = 0.0
    max_load: Weight | None = None


@dataclass(frozen=True, kw_only=True)
class Clearance:
    """A least distance along each axis."""

    x: Distance = 0.0
    y: Distance = 0.0


@dataclass(frozen=True, kw_only=True)
class OffsetLimit:
    """How far the equipment's centre of gravity may be from the deck's centre."""

    x: Distance | None = None
    y: Distance | None = None


@dataclass(frozen=True, kw_only=True)
class Module:
    """A process module. Its `weight` includes its equipment."""

    id: ModuleId
    name: Text = ""
    system: Text = ""  # such as oil, gas or utility; modules of one system share a colour
    weight: Annotated[Weight, PLAN_ONLY] = 0.0
    locked_to: Annotated[ZoneId | None, PLAN_ONLY] = None
    allowed_zones: Annotated[tuple[ZoneId, ...] | None, PLAN_ONLY] = None
    active: Annotated[Score, INFORMATIVE] = 0
    reactive: Annotated[Score, INFORMATIVE] = 0
    notes: Text = ""
    decks: Decks | None = None
    edge_margin: Annotated[Clearance, DECKS_ONLY] = Clearance()
    spacing: Annotated[Clearance, DECKS_ONLY] = Clearance()
    max_offset: Annotated[OffsetLimit, DECKS_ONLY] = OffsetLimit()
    max_vcg: Annotated[Distance | None, DECKS_ONLY] = None
    equipment: Annotated[tuple[Item, ...], DECKS_ONLY] = ()
    banks: Annotated[tuple[tuple[ItemId, ...], ...], DECKS_ONLY] = ()
    pipes: Annotated[tuple[Pipe, ...], DECKS_ONLY] = ()
    keep_out: Annotated[tuple[KeepOut, ...], DECKS_ONLY] = ()
    separations: Annotated[tuple[Separation, ...], DECKS_ONLY] = ()

    @cached_property
    def item_by_id(self) -> Mapping[str, Item]:
        return {item.id: item for item in self.equipment}


class Closeness(NamedTuple):
    """How much two modules want to be near each other."""

    first: MemberName
    second: MemberName
    value: Rate


class Affinity(NamedTuple):
    """The scores of a pair from which its closeness can be derived."""

    first: ModuleId
    second: ModuleId
    engineering: Score
    manning: Score


@dataclass(frozen=True, kw_only=True)
class Layout:
    """Each module's zone and each item's placement. It may be partial."""

    modules: Assignment = field(default_factory=dict)
    equipment: Mapping[ModuleId, Placements] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Alternative:
    """A layout kept under a name."""

    name: AlternativeName
    modules: Assignment = field(default_factory=dict)
    equipment: Mapping[ModuleId, Placements] = field(default_factory=dict)

    @property
    def layout(self) -> Layout:
        return Layout(modules=self.modules, equipment=self.equipment)


@dataclass(frozen=True, kw_only=True)
class Bounds:
    """The least and the most that a coordinate may be."""

    min: Coordinate | None = None
    max: Coordinate | None = None


@dataclass(frozen=True, kw_only=True)
class Prices:
    """The constants from which a line's rates are derived. The defaults are illustrative."""

    inch_metre: Rate = 90.0  # of a metre of pipe, for each inch of its size
    energy: Rate = 0.1  # of a kWh
    hours: Rate = 64_000.0  # of pumping, in the plant's life
    efficiency: Efficiency = 0.7
    friction: Rate = 0.02  # Darcy's friction factor


@dataclass(frozen=True, kw_only=True)
class TitleBlock:
    """What a drawing sheet says about itself."""

    number: str = ""
    revision: str = ""
    author: str = ""


@dataclass(frozen=True, kw_only=True)
class Dismissal:
    """A review finding that the user has accepted, with the reason."""

    kind: Id
    module: ModuleId | None = None
    deck: DeckNumber | None = None
    ids: tuple[MemberName, ...] = ()
    reason: str = ""


@dataclass(frozen=True, kw_only=True)
class Project:
    """Everything in one project file."""

    name: Text = ""
    notes: Text = ""
    currency: Text = ""
    title_block: Annotated[TitleBlock, INFORMATIVE] = TitleBlock()
    prices: Annotated[Prices, INFORMATIVE] = Prices()
    topsides: Annotated[Topsides | None, PLAN_ONLY] = None
    zones: Annotated[tuple[Zone, ...], PLAN_ONLY] = ()
    landmarks: Annotated[tuple[Landmark, ...], PLAN_ONLY] = ()
    modules: tuple[Module, ...] = ()
    closeness: Annotated[tuple[Closeness, ...], PLAN_ONLY] = ()
    affinities: Annotated[tuple[Affinity, ...], INFORMATIVE] = ()
    separations: Annotated[tuple[Separation, ...], PLAN_ONLY] = ()
    links: Annotated[tuple[Link, ...], DECKS_ONLY] = ()
    closeness_rate: Annotated[Rate, INFORMATIVE] = 1.0
    affinity_share: Annotated[Share, INFORMATIVE] = 0.5
    max_tcg: Annotated[Distance | None, PLAN_ONLY] = None
    lcg: Annotated[Bounds, PLAN_ONLY] = Bounds()
    layout: Annotated[Layout, INFORMATIVE] = Layout()
    front: Annotated[tuple[Assignment, ...], INFORMATIVE] = ()
    alternatives: Annotated[tuple[Alternative, ...], INFORMATIVE] = ()
    baseline: Annotated[AlternativeName | None, INFORMATIVE] = None
    dismissed: Annotated[tuple[Dismissal, ...], INFORMATIVE] = ()
    imports: Annotated[tuple[SavedImport, ...], INFORMATIVE] = ()

    @cached_property
    def zone_by_id(self) -> Mapping[str, Zone]:
        return {zone.id: zone for zone in self.zones}

    @cached_property
    def landmark_by_id(self) -> Mapping[str, Landmark]:
        return {landmark.id: landmark for landmark in self.landmarks}

    @cached_property
    def module_by_id(self) -> Mapping[str, Module]:
        return {module.id: module for module in self.modules}
