"""The question that sizing asks: which module, which decks, and at what rates."""

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QComboBox, QFormLayout, QWidget

from topsides_gui._files.tables.numbers import format_number, parse_number
from topsides_gui._gui.form_dialog import commit_numbers
from topsides_gui._gui.number_edit import NumberEdit
from topsides_gui._gui.optimisation.controls import time_limit_field
from topsides_gui._gui.refusing_edit import RefusingEdit
from topsides_gui._model.project import Project
from topsides_gui._model.quantities import MAX_DECKS, Rate
from topsides_gui._model.queries import decks_of, equipped_modules
from topsides_gui._solve.sizing import Sizing

_LISTS = "Put spaces, commas or semicolons between them; with semicolons, 22,5 is 22.5."


class SizingForm(QWidget):
    def __init__(self, project: Project, module_id: str, seconds: float | None) -> None:
        super().__init__()
        self._project = project
        self.module = QComboBox()
        self.module.addItems([module.id for module in equipped_modules(project)])
        self.module.setCurrentText(module_id)
        self.decks, self.lengths, self.widths = RefusingEdit(), RefusingEdit(), RefusingEdit()
        self.area_cost, self.land_cost = (NumberEdit.of(Rate, 0, unit="per m²") for _ in range(2))
        self.time_limit = time_limit_field(seconds)
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        for label, field, tip in (
            ("&Module", self.module, "The module to size"),
            ("&Decks", self.decks, f"The numbers of decks to try. {_LISTS}"),
            ("&Lengths (m)", self.lengths, f"The deck lengths to try. {_LISTS}"),
            ("&Widths (m)", self.widths, f"The deck widths to try. {_LISTS}"),
            ("Area &cost", self.area_cost, "For each square metre of each deck"),
            ("La&nd cost", self.land_cost, "For each square metre of the footprint"),
            ("&Time limit", self.time_limit, "For all the options together"),
        ):
            field.setToolTip(tip)
            form.addRow(label, field)
        self.module.currentIndexChanged.connect(self._propose)
        self._propose()

    def sizing(self) -> Sizing | None:
        """None if a field is refused. Raises SettingsError for a list's value out of range."""
        lists = []
        for field in (self.decks, self.lengths, self.widths):
            text = field.text()
            words = text.replace(";" if ";" in text else ",", " ").split()
            try:
                lists.append([parse_number(word) for word in words])
            except ValueError as error:
                field.setFocus()
                field.refuse(str(error))
                return None
        if not commit_numbers(self):
            return None
        counts, lengths, widths = lists
        rates = self.area_cost.value() or 0.0, self.land_cost.value() or 0.0
        return Sizing(self.module.currentText(), counts, lengths, widths, *rates)

    @Slot()
    def _propose(self) -> None:
        """Today's decks, and a step or two to either side."""
        decks = decks_of(self._project.module_by_id[self.module.currentText()])
        counts = range(max(1, decks.count - 1), min(MAX_DECKS, decks.count + 1) + 1)
        self.decks.setText("; ".join(map(str, counts)))
        for field, size in ((self.lengths, decks.length), (self.widths, decks.width)):
            sizes = sorted({size, *(round(size * share) or size for share in (0.8, 0.9))})
            field.setText("; ".join(map(format_number, sizes)))
