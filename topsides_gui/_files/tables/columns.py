"""Every kind of table with its columns, for the window's tables, the import and the workbook.

A key is the field's name in the project file, dotted where the file nests it.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple, get_args

from topsides_gui._files.tables.cells import Form
from topsides_gui._files.tables.table import Column, Kind, Refers, Table
from topsides_gui._files.tables.units import (
    INCHES,
    KG_PER_CUBIC_METRE,
    METRES,
    PER_METRE,
    TONNES,
    TONNES_PER_HOUR,
)
from topsides_gui._model.project import (
    Affinity,
    AreaKind,
    Clearance,
    Closeness,
    Decks,
    Item,
    KeepOut,
    Landmark,
    Link,
    LinkEnd,
    Module,
    OffsetLimit,
    Pipe,
    Placement,
    Separation,
    Service,
    Zone,
)
from topsides_gui._model.quantities import Id

LINE_DATA, FACING = "Size and flow", "Facing"
"""Two of the groups of optional columns."""


class _Pair(NamedTuple):
    first: Id
    second: Id


class _Bank(NamedTuple):
    members: tuple[Id, ...]


def column(owner: type, key: str, header: str, **details: Any) -> Column:
    """A column whose key also says where its value lies. A unit makes it a number."""
    part, _, name = key.rpartition(".")
    form = Form.NUMBER if "unit" in details else Form.TEXT
    details = {"part": part, "name": name, "form": form, **details}
    return Column(key, header, owner, **details)


def _group(name: str, *columns: Column) -> tuple[Column, ...]:
    return tuple(replace(each, group=name) for each in columns)


def _named(owner: type) -> tuple[Column, ...]:
    return column(owner, "id", "Id"), column(owner, "name", "Name")


def _notes(owner: type) -> Column:
    return column(owner, "notes", "Notes")


def _footprint(owner: type) -> tuple[Column, ...]:
    return (
        column(owner, "length", "Length", unit=METRES),
        column(owner, "width", "Width", unit=METRES),
    )


def _centre(owner: type, x_tip: str, y_tip: str) -> tuple[Column, ...]:
    return (
        column(owner, "x", "X", unit=METRES, tip=x_tip),
        column(owner, "y", "Y", unit=METRES, tip=y_tip),
    )


def _plan_centre(owner: type) -> tuple[Column, ...]:
    return _centre(
        owner, "The centre, forward of the aft end", "The centre, to port of the centre line"
    )


def _pair(owner: type, noun: str, refers: Refers, **details: Any) -> tuple[Column, ...]:
    return (
        column(owner, "first", f"{noun} A", refers=refers, **details),
        column(owner, "second", f"{noun} B", refers=refers, **details),
    )


def _distance(**details: Any) -> Column:
    tip = "The least gap, along x or along y"
    return column(Separation, "distance", "Distance", unit=METRES, tip=tip, **details)


def _service(side: str) -> Column:
    tip = f"The clear depth that maintenance needs at the item's {side}"
    return column(Service, f"service.{side}", f"Service {side}", unit=METRES, tip=tip)


def _max_offset(axis: str) -> Column:
    tip = f"How far the equipment's centre of gravity may be from the deck's centre, along {axis}"
    return column(OffsetLimit, f"max_offset.{axis}", f"Max offset {axis}", unit=METRES, tip=tip)


def _line_data(owner: type) -> tuple[Column, ...]:
    return _group(
        LINE_DATA,
        column(
            owner,
            "size",
            "Size",
            unit=INCHES,
            tip='The nominal size, such as 12, 12", NPS 12 or DN300. The rates follow from it',
        ),
        column(owner, "flow", "Flow", unit=TONNES_PER_HOUR, tip="If blank, no pumping"),
        column(owner, "density", "Density", unit=KG_PER_CUBIC_METRE, tip="If blank, 1,000"),
    )


def _nozzle_offsets(owner: type) -> tuple[Column, ...]:
    return _group(
        "Nozzle positions",
        *(
            column(
                owner,
                f"{end}_{axis}",
                f"{end.capitalize()} {axis}",
                unit=METRES,
                tip=f"The nozzle's distance from the item's centre, toward its {side}",
            )
            for end in ("from", "to")
            for axis, side in (("along", "front"), ("across", "left"))
        ),
    )


def _clearance(part: str, header: str, tip: str) -> tuple[Column, ...]:
    return tuple(
        column(Clearance, f"{part}.{axis}", f"{header} {axis}", unit=METRES, tip=tip)
        for axis in "xy"
    )


def _score(owner: type, key: str, tip: str, caption: str = "") -> Column:
    return column(
        owner, key, key.capitalize(), form=Form.WHOLE, tip=f"0 to 3: {tip}", caption=caption
    )


def _piping(owner: type, *ends: Column) -> tuple[Column, ...]:
    def rate(key: str, tip: str) -> Column:
        return column(owner, key, key.capitalize(), unit=PER_METRE, tip=tip)

    def nozzle(end: str) -> Column:
        tip = "The nozzle's height above its deck; if blank, half the item's height"
        header = f"{end.capitalize()} height"
        return column(owner, f"{end}_height", header, unit=METRES, tip=tip)

    return (
        *_named(owner),
        *ends,
        *_line_data(owner),
        rate("connection", "Cost of each metre of pipe"),
        rate("horizontal", "Cost of pumping along each level metre"),
        rate("vertical", "Cost of pumping up each metre"),
        nozzle("from"),
        nozzle("to"),
        *_nozzle_offsets(owner),
        column(
            owner,
            "min_drop",
            "Min drop",
            unit=METRES,
            group="Gravity flow",
            tip="How far the start must be above the end; if blank, it may be lower",
        ),
        _notes(owner),
    )


def _link_end(end: str, part: str) -> tuple[Column, ...]:
    header = end.capitalize()
    return (
        column(LinkEnd, f"{end}.module", f"{header} module", part=part, refers=Refers.MODULE),
        column(LinkEnd, f"{end}.item", f"{header} item", part=part, refers=Refers.ITEM),
    )


_ZONE_COLUMNS = (
    *_named(Zone),
    *_plan_centre(Zone),
    *_footprint(Zone),
    column(
        Zone,
        "max_weight",
        "Max weight",
        unit=TONNES,
        tip="The heaviest module that it carries; if blank, any",
    ),
    _notes(Zone),
)
_LANDMARK_COLUMNS = (
    *_named(Landmark),
    *_plan_centre(Landmark),
    *_footprint(Landmark),
    _notes(Landmark),
)
_MODULE_COLUMNS = (
    *_named(Module),
    column(Module, "weight", "Weight", unit=TONNES, tip="Its equipment included"),
    column(Module, "locked_to", "Locked to", refers=Refers.ZONE, tip="The zone that it must take"),
    column(
        Module,
        "allowed_zones",
        "Allowed zones",
        form=Form.IDS,
        refers=Refers.ZONE,
        tip="The zones that it may take, with commas between; if blank, any",
    ),
    column(
        Module,
        "system",
        "System",
        group="System",
        tip="Such as oil, gas or utility. Modules of one system share a colour",
    ),
    _score(Module, "active", "how likely it is to start a major accident", "starts accident"),
    _score(
        Module,
        "reactive",
        "how much it would worsen an accident that starts elsewhere",
        "worsens one",
    ),
    column(Decks, "decks.count", "Decks", form=Form.WHOLE, tip="The most decks allowed"),
    column(Decks, "decks.height", "Deck height", unit=METRES),
    column(
        Decks,
        "decks.heights",
        "Deck heights",
        unit=METRES,
        form=Form.NUMBERS,
        group="Unequal decks",
        tip="Each deck's height from deck 1 upward, such as 7; 5. Deck height serves for the rest",
    ),
    column(Decks, "decks.length", "Deck length", unit=METRES),
    column(Decks, "decks.width", "Deck width", unit=METRES),
    column(Decks, "decks.cost", "Deck cost", unit="", tip="Of each deck up to the highest in use"),
    *_clearance("edge_margin", "Margin", "The least distance from an item to the deck's edge"),
    *_clearance("spacing", "Spacing", "The least distance between two items"),
    *_group(
        "Weight limits",
        column(
            Decks,
            "decks.max_load",
            "Max deck load",
            unit=TONNES,
            tip="The most that the items on one deck may weigh",
        ),
        *map(_max_offset, "xy"),
        column(
            Module,
            "max_vcg",
            "Max VCG",
            unit=METRES,
            tip="How high the equipment's centre of gravity may be above deck 1",
        ),
    ),
    _notes(Module),
)
_ITEM_COLUMNS = (
    *_named(Item),
    column(Item, "type", "Type"),
    *_footprint(Item),
    column(
        Item,
        "height",
        "Height",
        unit=METRES,
        tip="An item taller than a deck takes up the decks above it too",
    ),
    column(Item, "weight", "Weight", unit=TONNES),
    column(Item, "rotatable", "Rotatable", form=Form.FLAG),
    column(
        Item,
        "reversible",
        "Reversible",
        form=Form.FLAG,
        group=FACING,
        tip="Whether a search may turn it end for end",
    ),
    column(
        Item,
        "allowed_decks",
        "Allowed decks",
        form=Form.DECKS,
        tip="The decks that it may stand on, such as 1, 3 or 1-3; if blank, any",
    ),
    *_group("Service space", *map(_service, ("front", "back", "left", "right"))),
    column(
        Item,
        "open_above",
        "Open above",
        form=Form.FLAG,
        group="Open above",
        tip="Whether nothing may stand above it, as for an air cooler",
    ),
    column(Placement, "locked_at.deck", "Locked deck", form=Form.WHOLE),
    column(Placement, "locked_at.x", "Locked x", unit=METRES),
    column(Placement, "locked_at.y", "Locked y", unit=METRES),
    column(Placement, "locked_at.rotated", "Locked rotated", form=Form.FLAG),
    column(Placement, "locked_at.reversed", "Locked reversed", form=Form.FLAG, group=FACING),
    _notes(Item),
)
_PIPE_COLUMNS = _piping(
    Pipe,
    column(Pipe, "from", "From", name="source", refers=Refers.ITEM),
    column(Pipe, "to", "To", name="target", refers=Refers.ITEM),
)
_LINK_COLUMNS = _piping(Link, *_link_end("from", "source"), *_link_end("to", "target"))
_KEEP_OUT_COLUMNS = (
    *_named(KeepOut),
    *_centre(
        KeepOut, "The centre, from the deck's aft edge", "The centre, from its starboard edge"
    ),
    *_footprint(KeepOut),
    column(KeepOut, "decks", "Decks", form=Form.DECKS, tip="If blank, every deck"),
    column(
        KeepOut,
        "kind",
        "Kind",
        choices=get_args(AreaKind),
        group="Kind",
        tip="Service space may lie over a clear area or a walkway, but not an exit or an obstacle",
    ),
    _notes(KeepOut),
)
_CLOSENESS_COLUMNS = (
    *_pair(Closeness, "Module", Refers.MODULE, or_landmark=True),
    column(Closeness, "value", "Closeness", unit=""),
)
_AFFINITY_COLUMNS = (
    *_pair(Affinity, "Module", Refers.MODULE),
    _score(Affinity, "engineering", "how much process and utilities tie the two together"),
    _score(Affinity, "manning", "how much the crew's work ties the two together"),
)
_SEPARATION_COLUMNS = (
    *_pair(_Pair, "Module", Refers.MODULE, part="between", or_landmark=True),
    _distance(),
    column(
        Separation,
        "within",
        "Within",
        unit=METRES,
        group="Greatest gap",
        tip="The most that the gap may be; if blank, any",
    ),
)
_SAFETY_DISTANCE_COLUMNS = (
    *_pair(_Pair, "Item or type", Refers.ITEM_OR_TYPE, part="between"),
    _distance(mandatory=True),
)
_BANK_COLUMNS = (
    column(
        _Bank,
        "members",
        "Items in the bank",
        form=Form.IDS,
        refers=Refers.ITEM,
        is_row=True,
        tip="Two or more, with commas between. They stand level on one deck, and face one way",
    ),
)

MODULE_COLUMN = column(LinkEnd, "module", "Module", refers=Refers.MODULE)
"""In a file, says whose each row of an `in_module` table is."""

TABLES: Mapping[Kind, Table] = {
    Kind.ZONES: Table("Zones", "zone", Zone, "zones", _ZONE_COLUMNS),
    Kind.MODULES: Table(
        "Modules", "module", Module, "modules", _MODULE_COLUMNS, optional_parts=("decks",)
    ),
    Kind.LANDMARKS: Table(
        "Landmarks", "landmark", Landmark, "landmarks", _LANDMARK_COLUMNS, optional=True
    ),
    Kind.CLOSENESS: Table(
        "Closeness", "closeness value", Closeness, "closeness", _CLOSENESS_COLUMNS
    ),
    Kind.AFFINITIES: Table(
        "Affinities", "affinity score", Affinity, "affinities", _AFFINITY_COLUMNS
    ),
    Kind.SEPARATIONS: Table(
        "Separations", "separation", Separation, "separations", _SEPARATION_COLUMNS
    ),
    Kind.EQUIPMENT: Table(
        "Equipment", "item", Item, "equipment", _ITEM_COLUMNS, True, ("locked_at",)
    ),
    Kind.PIPES: Table("Pipes", "pipe", Pipe, "pipes", _PIPE_COLUMNS, in_module=True),
    Kind.LINKS: Table("Links", "link", Link, "links", _LINK_COLUMNS),
    Kind.KEEP_OUT: Table(
        "Keep-out areas", "keep-out area", KeepOut, "keep_out", _KEEP_OUT_COLUMNS, in_module=True
    ),
    Kind.SAFETY_DISTANCES: Table(
        "Safety distances",
        "safety distance",
        Separation,
        "separations",
        _SAFETY_DISTANCE_COLUMNS,
        in_module=True,
    ),
    Kind.BANKS: Table(
        "Banks", "bank", _Bank, "banks", _BANK_COLUMNS, in_module=True, optional=True
    ),
}


@cache
def file_columns(table: Table) -> tuple[Column, ...]:
    """The columns that a file may have."""
    return (MODULE_COLUMN, *table.columns) if table.in_module else table.columns
