"""The columns of each table in the window: the case's own, and those that the layout adds."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from topsides_gui._files.tables.cells import Form
from topsides_gui._files.tables.columns import FACING, TABLES, column
from topsides_gui._files.tables.table import Column, Kind, Refers, Table
from topsides_gui._files.tables.units import METRES
from topsides_gui._model.project import Item, Module, Project
from topsides_gui._model.quantities import Coordinate, DeckNumber, Id
from topsides_gui._model.queries import placements_of


@dataclass(frozen=True, kw_only=True)
class Position:
    """Where a module or an item stands, and whether it is locked there."""

    zone: Id | None = None
    deck: DeckNumber | None = None
    x: Coordinate | None = None
    y: Coordinate | None = None
    rotated: bool = False
    reversed: bool = False
    locked: bool = False


@dataclass(frozen=True)
class Measured:
    """A pipe's figures, which cannot be edited."""

    length: float | None = None
    cost: float | None = None


@dataclass(frozen=True, eq=False)
class TableSpec:
    kind: Kind
    tab: str
    tip: str
    columns: tuple[Column, ...]  # the hidden groups included
    selects: str = ""  # the field of `Selection` that holds such rows
    grows: bool = True
    read_only: tuple[Column, ...] = ()  # besides those that are measured

    @cached_property
    def table(self) -> Table:
        return TABLES[self.kind]

    @cached_property
    def groups(self) -> Mapping[str, list[Column]]:
        groups: dict[str, list[Column]] = {}
        for each in self.columns:
            if each.group:
                groups.setdefault(each.group, []).append(each)
        return groups


def position_of(project: Project, module_id: str | None, row: Module | Item) -> Position:
    """What is locked but not yet placed shows as standing where it is locked."""
    if isinstance(row, Module):
        zone = project.layout.modules.get(row.id, row.locked_to)
        return Position(zone=zone, locked=row.locked_to is not None)
    at = placements_of(project, module_id or "").get(row.id, row.locked_at)
    return Position() if at is None else Position(**vars(at), locked=row.locked_at is not None)


def as_shown(column: Column, value: Any) -> Any:
    """A search gives a position many more digits than anyone reads."""
    return round(value, 3) if column.owner is Position and isinstance(value, float) else value


def _position(name: str, tip: str, **details: Any) -> Column:
    return column(Position, name, name.capitalize(), tip=tip, **details)


_LOCKED = _position("locked", "Whether a search must leave it where it stands", form=Form.FLAG)
_IN_A_ZONE = (_position("zone", "The zone that it stands in", refers=Refers.ZONE), _LOCKED)
_ON_A_DECK = (
    _position("deck", "The deck that it stands on; if blank, it is unplaced", form=Form.WHOLE),
    _position("x", "The centre, from the deck's aft edge", unit=METRES),
    _position("y", "The centre, from the deck's starboard edge", unit=METRES),
    _position("rotated", "Whether its length lies across the deck", form=Form.FLAG),
    _position(
        "reversed",
        "Whether its front points aft, or to starboard if it is rotated",
        form=Form.FLAG,
        group=FACING,
    ),
    _LOCKED,
)
_MEASURED = (
    column(Measured, "length", "Length", unit=METRES, tip="In the current layout"),
    column(Measured, "cost", "Cost", unit="", tip="In the current layout"),
)
_LAYOUT_COLUMNS = {  # and the key of the column that they follow
    Kind.MODULES: (_IN_A_ZONE, "weight"),
    Kind.EQUIPMENT: (_ON_A_DECK, "weight"),
    Kind.PIPES: (_MEASURED, "min_drop"),
    Kind.LINKS: (_MEASURED, "min_drop"),
}


def _spec(kind: Kind, tab: str, tip: str, selects: str = "") -> TableSpec:
    """One tick box stands in for the columns that spell out a lock."""
    added, after = _LAYOUT_COLUMNS.get(kind, ((), ""))
    columns: list[Column] = []
    for each in TABLES[kind].columns:
        if not each.key.startswith("locked_"):
            columns += [each, *added] if each.key == after else [each]
    return TableSpec(kind, tab, tip, tuple(columns), selects)


SPECS: Mapping[Kind, TableSpec] = {
    spec.kind: spec
    for spec in (
        _spec(Kind.ZONES, "Zones", "The places on the topsides, each for one module", "zones"),
        _spec(Kind.MODULES, "Modules", "The modules and their rules", "modules"),
        _spec(
            Kind.LANDMARKS,
            "Landmarks",
            "Fixed things on the plan, such as the living quarters or a crane",
            "landmarks",
        ),
        _spec(Kind.SEPARATIONS, "Separations", "Gaps between two modules or landmarks"),
        _spec(Kind.LINKS, "Links", "Pipes between items of two modules", "links"),
        _spec(Kind.EQUIPMENT, "Equipment", "The items of the open module", "items"),
        _spec(Kind.PIPES, "Pipes", "Pipes within the open module", "pipes"),
        _spec(
            Kind.KEEP_OUT,
            "Keep-out",
            "Areas of the open module's decks that stay clear, such as escape routes",
            "keep_out",
        ),
        _spec(
            Kind.SAFETY_DISTANCES,
            "Safety distances",
            "Least gaps between items, or types of item, in the open module",
        ),
        _spec(Kind.BANKS, "Banks", "Items that stand side by side, such as a pump and its spare"),
    )
}

OWNER = column(Module, "module", "Module", name="id", tip="The module that the item is in")
ALL_EQUIPMENT = replace(
    SPECS[Kind.EQUIPMENT],
    tip="The items of every module",
    columns=(SPECS[Kind.EQUIPMENT].columns[0], OWNER, *SPECS[Kind.EQUIPMENT].columns[1:]),
    grows=False,
    read_only=(OWNER,),
)

_HAZARD_COLUMNS = tuple(
    TABLES[Kind.MODULES].column[key] for key in ("id", "name", "active", "reactive")
)
HAZARDS = TableSpec(
    Kind.MODULES, "Hazards", "", _HAZARD_COLUMNS, grows=False, read_only=_HAZARD_COLUMNS[:2]
)
