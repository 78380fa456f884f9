"""The fields for a case's prices, which two dialogs share."""

from topsides_gui._gui.number_edit import NumberEdit
from topsides_gui._model.project import Prices
from topsides_gui._model.quantities import Efficiency, Rate

_FIELDS = (  # the name in Prices, its range, label, unit and tip
    (
        "inch_metre",
        Rate,
        "&Pipe",
        "per inch and m",
        "The cost of 1 m of pipe, for each inch of its size",
    ),
    ("energy", Rate, "&Energy", "per kWh", "The cost of the energy for pumping"),
    ("hours", Rate, "Pumping &hours", "h", "The hours of pumping in the plant's life"),
    ("efficiency", Efficiency, "Pump effi&ciency", "", "A share, such as 0.7"),
    (
        "friction",
        Rate,
        "&Friction factor",
        "",
        "Darcy's friction factor, for the loss along a pipe",
    ),
)


class PriceFields:
    def __init__(self, prices: Prices) -> None:
        self.edits = {
            name: NumberEdit.of(quantity, getattr(prices, name), unit=unit)
            for name, quantity, _, unit, _ in _FIELDS
        }

    def rows(self) -> list[tuple[str, NumberEdit, str]]:
        """Each field, between its label and its tip."""
        return [(label, self.edits[name], tip) for name, _, label, _, tip in _FIELDS]

    def prices(self) -> Prices:
        return Prices(**{name: edit.value() or 0.0 for name, edit in self.edits.items()})
