"""The sheets that only this program's workbook has: the settings and the layouts."""

from typing import NamedTuple

from topsides_gui._files.tables.cells import Form
from topsides_gui._files.tables.columns import column
from topsides_gui._files.tables.table import Refers, Table
from topsides_gui._files.tables.units import METRES
from topsides_gui._model.project import Project, Topsides
from topsides_gui._model.quantities import Coordinate, DeckNumber, Id


class Spot(NamedTuple):
    """A row of a layout: a module's zone, or an item's place."""

    alternative: Id
    module: Id
    zone: Id
    item: Id
    deck: DeckNumber
    x: Coordinate
    y: Coordinate
    rotated: bool


_PLACEMENT = (
    column(Spot, "item", "Item"),
    column(Spot, "deck", "Deck", form=Form.WHOLE),
    column(Spot, "x", "X", unit=METRES, tip="The centre, from the deck's aft edge"),
    column(Spot, "y", "Y", unit=METRES, tip="The centre, from the deck's starboard edge"),
    column(Spot, "rotated", "Rotated", form=Form.FLAG),
)
_MODULE = column(Spot, "module", "Module", refers=Refers.MODULE)
_ZONE = column(Spot, "zone", "Zone", refers=Refers.ZONE)

SETTINGS_HEADER = ("Setting", "Value")
SETTINGS = Table(
    "Project",
    "setting",
    Project,
    "",
    (
        column(Project, "name", "Name"),
        column(Project, "notes", "Notes"),
        column(Topsides, "topsides.length", "Topsides length", unit=METRES),
        column(Topsides, "topsides.width", "Topsides width", unit=METRES),
        column(Project, "max_tcg", "Max TCG", unit=METRES),
        column(Project, "closeness_rate", "Closeness rate", unit=""),
        column(Project, "affinity_share", "Affinity share", unit=""),
        column(Project, "baseline", "Baseline"),
    ),
    optional_parts=("topsides",),
)
"""Unlike the others, it has a row for each of its columns."""

MODULE_LAYOUT = Table("Module layout", "placed module", Spot, "", (_MODULE, _ZONE))
EQUIPMENT_LAYOUT = Table("Equipment layout", "placed item", Spot, "", (_MODULE, *_PLACEMENT))
ALTERNATIVES = Table(
    "Alternatives",
    "alternative",
    Spot,
    "",
    (column(Spot, "alternative", "Alternative"), _MODULE, _ZONE, *_PLACEMENT),
)
FRONT = "Front"
FRONT_FIGURES = ("Point", "Closeness cost", "TCG [m]", "Side", "Verification")
"""A column for each module follows these."""

SUMMARY, PIPE_LIST = "Summary", "Pipe list"
