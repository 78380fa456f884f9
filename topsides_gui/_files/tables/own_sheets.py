"""The sheets that only this program's workbook has: the settings, layouts and results."""

from dataclasses import dataclass

from topsides_gui._files.tables.cells import Form
from topsides_gui._files.tables.columns import FACING, column
from topsides_gui._files.tables.table import Refers, Table
from topsides_gui._files.tables.units import METRES
from topsides_gui._model.quantities import Coordinate, DeckNumber, Id


@dataclass(frozen=True)
class LayoutRow:
    """A row of a layout: a module's zone, or an item's place."""

    alternative: Id
    module: Id
    zone: Id
    item: Id
    deck: DeckNumber
    x: Coordinate
    y: Coordinate
    rotated: bool = False
    reversed: bool = False


_PLACEMENT = (
    column(LayoutRow, "item", "Item"),
    column(LayoutRow, "deck", "Deck", form=Form.WHOLE),
    column(LayoutRow, "x", "X", unit=METRES, tip="The centre, from the deck's aft edge"),
    column(LayoutRow, "y", "Y", unit=METRES, tip="The centre, from the deck's starboard edge"),
    column(LayoutRow, "rotated", "Rotated", form=Form.FLAG),
    column(LayoutRow, "reversed", "Reversed", form=Form.FLAG, group=FACING),
)
_MODULE = column(LayoutRow, "module", "Module", refers=Refers.MODULE)
_ZONE = column(LayoutRow, "zone", "Zone", refers=Refers.ZONE)

SETTINGS_HEADER = ("Setting", "Value")
NESTED, NESTED_HEADER = "Saved choices", ("Field", "Value as JSON")
"""A value too long for one cell goes on in the cells to its right."""

MODULE_LAYOUT = Table("Module layout", "placed module", LayoutRow, "", (_MODULE, _ZONE))
EQUIPMENT_LAYOUT = Table("Equipment layout", "placed item", LayoutRow, "", (_MODULE, *_PLACEMENT))
ALTERNATIVES = Table(
    "Alternatives",
    "alternative",
    LayoutRow,
    "",
    (column(LayoutRow, "alternative", "Alternative"), _MODULE, _ZONE, *_PLACEMENT),
)
FRONT = "Front"
FRONT_FIGURES = ("Point", "Closeness cost", "TCG [m]", "Side", "Verification")
"""A column for each module follows these."""

SUMMARY, PIPE_LIST = "Summary", "Pipe list"
TAKE_OFF, TAKE_OFF_TOTALS = "Take-off", "Take-off totals"
RESULTS = (SUMMARY, PIPE_LIST, TAKE_OFF, TAKE_OFF_TOTALS)
"""These are worked out from the rest, and are not read back."""
