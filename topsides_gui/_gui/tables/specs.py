"""The columns of each table in the window: the case's own, and those that the layout adds."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from topsides_gui._files.tables.cells import Form
from topsides_gui._files.tables.columns import TABLES, column
from topsides_gui._files.tables.table import Column, Kind, Refers, Table
from topsides_gui._files.tables.units import METRES
from topsides_gui._model.project import Item, Module, Project
from topsides_gui._model.quantities import Coordinate, DeckNumber, Id
from topsides_gui._model.queries import placements_of


@dataclass(frozen=True, kw_only=True)
class Standing:
    """Where a module or an item stands, and whether it is locked there."""

    zone: Id | None = None
    deck: DeckNumber | None = None
    x: Coordinate | None = None
    y: Coordinate | None = None
    rotated: bool = False
    locked: bool = False


@dataclass(frozen=True)
class Measured:
    """A pipe's figures, which cannot be edited."""

    length: float | None = None
    cost: float | None = None


@dataclass(frozen=True, eq=False)
class Spec:
    kind: Kind
    tab: str
    tip: str
    columns: tuple[Column, ...]
    selects: str = ""  # the field of `Selection` that holds such rows
    grows: bool = True

    @cached_property
    def table(self) -> Table:
        return TABLES[self.kind]


def standing_of(project: Project, module_id: str | None, row: Module | Item) -> Standing:
    """What is locked but not yet placed shows as standing where it is locked."""
    if isinstance(row, Module):
        zone = project.layout.modules.get(row.id, row.locked_to)
        return Standing(zone=zone, locked=row.locked_to is not None)
    at = placements_of(project, module_id or "").get(row.id, row.locked_at)
    if at is None:
        return Standing()
    locked = row.locked_at is not None
    return Standing(deck=at.deck, x=at.x, y=at.y, rotated=at.rotated, locked=locked)


def _standing(name: str, tip: str, **details: Any) -> Column:
    return column(Standing, name, name.capitalize(), tip=tip, **details)


_LOCKED = _standing("locked", "Whether a search must leave it where it stands", form=Form.FLAG)
_IN_A_ZONE = (_standing("zone", "The zone that it stands in", refers=Refers.ZONE), _LOCKED)
_ON_A_DECK = (
    _standing("deck", "The deck that it stands on; if blank, it is unplaced", form=Form.WHOLE),
    _standing("x", "The centre, from the deck's aft edge", unit=METRES),
    _standing("y", "The centre, from the deck's starboard edge", unit=METRES),
    _standing("rotated", "Whether its length lies across the deck", form=Form.FLAG),
    _LOCKED,
)
_MEASURED = (
    column(Measured, "length", "Length", unit=METRES, tip="In the current layout"),
    column(Measured, "cost", "Cost", unit="", tip="In the current layout"),
)


def _spec(
    kind: Kind,
    tab: str,
    tip: str,
    selects: str = "",
    added: tuple[Column, ...] = (),
    after: str = "",
) -> Spec:
    """One tick box stands in for the columns that spell out a lock."""
    columns: list[Column] = []
    for each in TABLES[kind].columns:
        if not each.key.startswith("locked_") and not each.group:
            columns += [each, *added] if each.key == after else [each]
    return Spec(kind, tab, tip, tuple(columns), selects)


SPECS: Mapping[Kind, Spec] = {
    spec.kind: spec
    for spec in (
        _spec(Kind.ZONES, "Zones", "The places on the topsides, each for one module", "zones"),
        _spec(
            Kind.MODULES, "Modules", "The modules and their rules", "modules", _IN_A_ZONE, "weight"
        ),
        _spec(Kind.SEPARATIONS, "Separations", "Least gaps between two modules"),
        _spec(
            Kind.LINKS,
            "Links",
            "Pipes between items of two modules",
            "links",
            _MEASURED,
            "to_height",
        ),
        _spec(
            Kind.EQUIPMENT,
            "Equipment",
            "The items of the open module",
            "items",
            _ON_A_DECK,
            "weight",
        ),
        _spec(Kind.PIPES, "Pipes", "Pipes within the open module", "pipes", _MEASURED, "to_height"),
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
    )
}
HAZARDS = Spec(
    Kind.MODULES,
    "Hazards",
    "",
    tuple(TABLES[Kind.MODULES].column[key] for key in ("id", "name", "active", "reactive")),
    grows=False,
)
