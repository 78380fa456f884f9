"""File > New: a hull and a grid of zones, with a live preview."""

from typing import Any

from PySide6.QtCore import Slot
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QDialogButtonBox, QHBoxLayout, QLabel, QLineEdit, QWidget

from topsides_gui._gui.appearance import bad_colour
from topsides_gui._gui.form_dialog import FormDialog
from topsides_gui._gui.messages import plain_label, run_dialog
from topsides_gui._gui.number_edit import NumberEdit
from topsides_gui._gui.plan.picture import PlanPicture
from topsides_gui._model.edits.basic import EditError
from topsides_gui._model.edits.zones import Grid, grid_project
from topsides_gui._model.project import Project
from topsides_gui._model.quantities import MAX_ZONES, Distance, Size
from topsides_gui._model.wording import counted, metres
from topsides_gui._verify.assessment import assess

_ROWS = {  # each field of a Grid, with its caption and its tooltip
    "Hull": {
        "hull_length": ("length", "The length of the topsides outline"),
        "hull_width": ("width", "The width of the topsides outline"),
    },
    "Zones": {
        "along": ("along", "How many zones from aft to forward"),
        "across": ("across", "How many zones from port to starboard"),
    },
    "Zone size": {
        "zone_length": ("length", "Each zone's size along the ship"),
        "zone_width": ("width", "Each zone's size across the ship"),
    },
    "Gaps": {
        "gap": ("between zones", "The gap between neighbouring zones"),
        "rack": ("pipe rack", "The gap along the centre line, or on each side of a middle row"),
    },
}


def ask_new_project(parent: QWidget) -> Project | None:
    dialog = NewDialog(parent)
    return dialog.project if run_dialog(dialog) else None


class NewDialog(FormDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "New Case")
        self.project: Project | None = None
        self.name, self.preview, self.verdict = QLineEdit(), PlanPicture(), plain_label(wrap=True)
        self.fields: dict[str, NumberEdit] = {}
        self.name.setPlaceholderText("Untitled")
        self.add_field("Name", self.name, "The name of the case, for titles and reports")
        for title, fields in _ROWS.items():
            row = QHBoxLayout()
            for name, (caption, tip) in fields.items():
                self.fields[name] = field = _field(name)
                field.setToolTip(tip)
                field.setAccessibleName(f"{title} {caption}")
                field.typed.connect(self._show_preview)
                row.addWidget(field, 1)
                row.addWidget(QLabel(caption), 2)
            self.form.addRow(title, row)
        self.preview.setMinimumSize(560, 200)
        self.form.addRow(self.preview)
        self.form.addRow(self.verdict)
        self.resize(780, 470)
        self._show_preview()

    def apply(self) -> bool:
        self._show_preview()
        return self.project is not None

    @Slot()
    def _show_preview(self) -> None:
        values: dict[str, Any] = {name: field.value() for name, field in self.fields.items()}
        try:
            self.project = grid_project(Grid(**values), self.name.text().strip())
        except EditError as refusal:
            self.project = None
            self._say(str(refusal), is_bad=True)
        else:
            judged = assess(self.project)
            self.preview.show_layout(judged)
            text = f"{counted(len(self.project.zones), 'zone')}."
            if outside := [each.amount for each in judged.violations if each.rule == "topsides"]:
                text += f" They reach {metres(max(outside))} outside the hull."
            self._say(text, is_bad=bool(outside))
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(self.project is not None)

    def _say(self, text: str, is_bad: bool) -> None:
        palette = self.palette()
        if is_bad:
            palette.setColor(QPalette.ColorRole.WindowText, bad_colour(palette))
        self.verdict.setPalette(palette)
        self.verdict.setText(text)


def _field(name: str) -> NumberEdit:
    value = getattr(Grid(), name)
    if isinstance(value, int):
        return NumberEdit(value, minimum=1, maximum=MAX_ZONES, whole=True)
    return NumberEdit.of(Distance if name in _ROWS["Gaps"] else Size, value, unit="m")
