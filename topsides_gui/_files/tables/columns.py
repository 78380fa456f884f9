"""Every kind of table with its columns, for the window's tables, the import and the workbook.

A key is the field's name in the project file, dotted where the file nests it.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from topsides_gui._files.tables.cells import Form
from topsides_gui._files.tables.table import Column, Kind, Refers, Table
from topsides_gui._files.tables.units import METRES, PER_METRE, TONNES
from topsides_gui._model.project import (
    Affinity,
    Clearance,
    Closeness,
    Decks,
    Item,
    KeepOut,
    Link,
    LinkEnd,
    Module,
    Pipe,
    Placement,
    Separation,
    Zone,
)
from topsides_gui._model.quantities import Id


class _Pair(NamedTuple):
    first: Id
    second: Id


def column(owner: type, key: str, header: str, synonyms: str = "", **details: Any) -> Column:
    """A column whose key also says where its value lies. A unit makes it a number."""
    part, _, name = key.rpartition(".")
    form = Form.NUMBER if "unit" in details else Form.TEXT
    words = tuple(synonyms.split(", ")) if synonyms else ()
    details = {"part": part, "name": name, "form": form, **details}
    return Column(key, header, owner, synonyms=words, **details)


_TAG = "tag, tag no, tag number, tag id, identifier, 태그, 태그 번호"
_SERIAL = "code, ref, no, number, nr, 번호"
_SOURCE = "source, from tag, from item, from equipment, origin, start, 출발, 시작"
_TARGET = "target, to tag, to item, to equipment, destination, end, 도착, 끝"
_FIRST = "module 1, from, from module, a, i, module i, id 1, item 1, tag 1, between, module"
_SECOND = "module 2, to, to module, b, j, module j, id 2, item 2, tag 2, and, other, module"
_WEIGHT = (
    "mass, wt, total weight, operating weight, oper weight, op weight, operating wt, wet weight, "
    "weight operating, gross weight, dry weight, dry wt, weight dry, empty weight, "
    "중량, 무게, gewicht"
)


def _named(owner: type, ids: str, names: str = "") -> tuple[Column, ...]:
    names = f"{names}description, desc, service, title, designation, 이름, 명칭, 설명"
    return column(owner, "id", "Id", f"{ids}, {_SERIAL}"), column(owner, "name", "Name", names)


def _notes(owner: type) -> Column:
    synonyms = "note, remarks, remark, comments, comment, description, 비고"
    return column(owner, "notes", "Notes", synonyms)


def _footprint(owner: type) -> tuple[Column, ...]:
    widths = "breadth, w, b, width w, width b, breadth b, overall width, size y, 폭, 너비, breite"
    return (
        column(
            owner,
            "length",
            "Length",
            "l, length l, overall length, len, lgth, size x, 길이, länge",
            unit=METRES,
        ),
        column(owner, "width", "Width", widths, unit=METRES),
    )


def _centre(owner: type, x_tip: str, y_tip: str) -> tuple[Column, ...]:
    words = (
        "centre #, center #, # centre, # center, # coordinate, # coord, # position, position #, "
        "# pos, pos #, # 좌표"
    )
    return (
        column(owner, "x", "X", words.replace("#", "x"), unit=METRES, tip=x_tip),
        column(owner, "y", "Y", words.replace("#", "y"), unit=METRES, tip=y_tip),
    )


def _pair(owner: type, noun: str, refers: Refers, part: str = "") -> tuple[Column, ...]:
    return (
        column(owner, "first", f"{noun} A", _FIRST, refers=refers, part=part),
        column(owner, "second", f"{noun} B", _SECOND, refers=refers, part=part),
    )


def _separation(noun: str, refers: Refers) -> tuple[Column, ...]:
    synonyms = "separation, min distance, minimum distance, safety distance, gap, 거리, 이격 거리"
    tip = "The least gap, along x or along y"
    return (
        *_pair(_Pair, noun, refers, part="between"),
        column(Separation, "distance", "Distance", synonyms, unit=METRES, tip=tip),
    )


def _clearance(part: str, header: str, tip: str) -> tuple[Column, ...]:
    return tuple(
        column(Clearance, f"{part}.{axis}", f"{header} {axis}", unit=METRES, tip=tip)
        for axis in "xy"
    )


def _score(owner: type, key: str, tip: str) -> Column:
    synonyms = f"{key} score, {key} hazard, {key} affinity"
    return column(owner, key, key.capitalize(), synonyms, form=Form.WHOLE, tip=f"0 to 3: {tip}")


def _piping(owner: type, *ends: Column) -> tuple[Column, ...]:
    def rate(key: str, others: str, tip: str) -> Column:
        synonyms = f"{key} cost, {key} rate, {key} pumping, {key} pumping cost, {others}"
        return column(owner, key, key.capitalize(), synonyms, unit=PER_METRE, tip=tip)

    def nozzle(end: str) -> Column:
        tip = "The nozzle's height above its deck; if blank, half the item's height"
        header = f"{end.capitalize()} height"
        return column(owner, f"{end}_height", header, f"{end} nozzle", unit=METRES, tip=tip)

    ids = f"line, line no, line number, line id, pipe, pipe id, pipe no, link, stream, {_TAG}"
    return (
        *_named(owner, ids, "fluid, "),
        *ends,
        rate("connection", "pipe cost, piping cost, cost, rate", "Cost of each metre of pipe"),
        rate("horizontal", "horiz", "Cost of pumping along each level metre"),
        rate("vertical", "vert, upward pumping", "Cost of pumping up each metre"),
        nozzle("from"),
        nozzle("to"),
        _notes(owner),
    )


def _link_end(end: str, part: str, items: str) -> tuple[Column, ...]:
    header, modules = end.capitalize(), f"{part} module"
    return (
        column(
            LinkEnd, f"{end}.module", f"{header} module", modules, part=part, refers=Refers.MODULE
        ),
        column(
            LinkEnd,
            f"{end}.item",
            f"{header} item",
            f"{end}, {items}",
            part=part,
            refers=Refers.ITEM,
        ),
    )


_ZONE_COLUMNS = (
    *_named(Zone, f"zone, zone id, zone no, {_TAG}, slot, 구역", "zone name, "),
    *_centre(Zone, "The centre, forward of the aft end", "The centre, to port of the centre line"),
    *_footprint(Zone),
    column(
        Zone,
        "max_weight",
        "Max weight",
        "maximum weight, weight limit, max load, capacity, 최대 중량, 허용 중량",
        unit=TONNES,
        tip="The heaviest module that it carries; if blank, any",
    ),
    _notes(Zone),
)
_MODULE_COLUMNS = (
    *_named(Module, f"module, module id, module no, {_TAG}, 모듈", "module name, 모듈명, "),
    column(Module, "weight", "Weight", _WEIGHT, unit=TONNES, tip="Its equipment included"),
    column(
        Module,
        "locked_to",
        "Locked to",
        "locked, lock, locked zone, fixed zone, fixed to",
        refers=Refers.ZONE,
        tip="The zone that it must take",
    ),
    column(
        Module,
        "allowed_zones",
        "Allowed zones",
        "permitted zones, allowed",
        form=Form.IDS,
        refers=Refers.ZONE,
        tip="The zones that it may take, with commas between; if blank, any",
    ),
    _score(Module, "active", "how likely it is to start a major accident"),
    _score(Module, "reactive", "how much it would worsen an accident that starts elsewhere"),
    column(
        Decks,
        "decks.count",
        "Decks",
        "deck count, number of decks, no of decks, floors, levels",
        form=Form.WHOLE,
        tip="The most decks allowed",
    ),
    column(Decks, "decks.height", "Deck height", unit=METRES),
    column(Decks, "decks.length", "Deck length", unit=METRES),
    column(Decks, "decks.width", "Deck width", "deck breadth", unit=METRES),
    column(Decks, "decks.cost", "Deck cost", unit="", tip="Of each deck up to the highest in use"),
    *_clearance("edge_margin", "Margin", "The least distance from an item to the deck's edge"),
    *_clearance("spacing", "Spacing", "The least distance between two items"),
    _notes(Module),
)
_ITEM_COLUMNS = (
    *_named(
        Item,
        f"{_TAG}, equipment tag, equipment id, equipment no, equip no, item id, item no, "
        "장비 번호, 기기 번호, equipment, item, 장비",
        "equipment name, item name, equipment description, 장비명, 기기명, ",
    ),
    column(Item, "type", "Type", "equipment type, kind, category, class, 종류, 유형, 형식, typ"),
    *_footprint(Item),
    column(
        Item,
        "height",
        "Height",
        "h, height h, overall height, ht, hgt, 높이, höhe",
        unit=METRES,
        tip="An item taller than a deck takes up the decks above it too",
    ),
    column(Item, "weight", "Weight", _WEIGHT, unit=TONNES),
    column(Item, "rotatable", "Rotatable", "can rotate, may rotate, rotate", form=Form.FLAG),
    column(
        Item,
        "allowed_decks",
        "Allowed decks",
        "permitted decks, allowed deck, decks",
        form=Form.DECKS,
        tip="The decks that it may stand on, such as 1, 3 or 1-3; if blank, any",
    ),
    column(Placement, "locked_at.deck", "Locked deck", form=Form.WHOLE),
    column(Placement, "locked_at.x", "Locked x", unit=METRES),
    column(Placement, "locked_at.y", "Locked y", unit=METRES),
    column(Placement, "locked_at.rotated", "Locked rotated", form=Form.FLAG),
    _notes(Item),
)
_PIPE_COLUMNS = _piping(
    Pipe,
    column(Pipe, "from", "From", _SOURCE, name="source", refers=Refers.ITEM),
    column(Pipe, "to", "To", _TARGET, name="target", refers=Refers.ITEM),
)
_LINK_COLUMNS = _piping(
    Link, *_link_end("from", "source", _SOURCE), *_link_end("to", "target", _TARGET)
)
_KEEP_OUT_COLUMNS = (
    *_named(KeepOut, f"area, keep out, keep out area, {_TAG}"),
    *_centre(
        KeepOut, "The centre, from the deck's aft edge", "The centre, from its starboard edge"
    ),
    *_footprint(KeepOut),
    column(KeepOut, "decks", "Decks", "deck", form=Form.DECKS, tip="If blank, every deck"),
    _notes(KeepOut),
)
_CLOSENESS_COLUMNS = (
    *_pair(Closeness, "Module", Refers.MODULE),
    column(
        Closeness,
        "value",
        "Closeness",
        "q, closeness value, closeness factor, rating, score, adjacency, weight, flow, 근접도",
        unit="",
    ),
)
_AFFINITY_COLUMNS = (
    *_pair(Affinity, "Module", Refers.MODULE),
    _score(Affinity, "engineering", "how much process and utilities tie the two together"),
    _score(Affinity, "manning", "how much the crew's work ties the two together"),
)

MODULE_COLUMN = column(
    LinkEnd, "module", "Module", "module id, module no, module tag, 모듈", refers=Refers.MODULE
)
"""In a file, says whose each row of an `in_module` table is."""

TABLES: Mapping[Kind, Table] = {
    Kind.ZONES: Table("Zones", "zone", Zone, "zones", _ZONE_COLUMNS),
    Kind.MODULES: Table(
        "Modules", "module", Module, "modules", _MODULE_COLUMNS, optional_parts=("decks",)
    ),
    Kind.CLOSENESS: Table(
        "Closeness", "closeness value", Closeness, "closeness", _CLOSENESS_COLUMNS
    ),
    Kind.AFFINITIES: Table(
        "Affinities", "affinity score", Affinity, "affinities", _AFFINITY_COLUMNS
    ),
    Kind.SEPARATIONS: Table(
        "Separations", "separation", Separation, "separations", _separation("Module", Refers.MODULE)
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
        _separation("Item or type", Refers.ITEM_OR_TYPE),
        in_module=True,
    ),
}
