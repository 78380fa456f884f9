"""Beside the canvas: the decks' sizes and rules, and what stands on them."""

from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QEvent, Qt, Slot
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QScrollArea, QStyle, QWidget

from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_label
from topsides_gui._gui.number_edit import NumberEdit
from topsides_gui._model.edits.basic import with_module
from topsides_gui._model.figures import ModuleFigures
from topsides_gui._model.project import Project
from topsides_gui._model.quantities import DeckNumber, Distance, Rate, Size
from topsides_gui._model.wording import number


class _Field(NamedTuple):
    part: str  # of a Module
    name: str
    quantity: object
    tip: str
    unit: str = "m"


_ROWS = {
    "Decks": [_Field("decks", "count", DeckNumber, "The most decks that may be used", "")],
    "Height": [_Field("decks", "height", Size, "The height from one deck to the next")],
    "Size x, y": [
        _Field("decks", "length", Size, "Each deck's length, along the ship"),
        _Field("decks", "width", Size, "Each deck's width, across the ship"),
    ],
    "Margin": [
        _Field("edge_margin", "x", Distance, "The least distance to the deck's edge, along x"),
        _Field("edge_margin", "y", Distance, "The least distance to the deck's edge, along y"),
    ],
    "Spacing": [
        _Field("spacing", "x", Distance, "The least gap between two items, if along x"),
        _Field("spacing", "y", Distance, "The least gap between two items, if along y"),
    ],
    "Deck cost": [
        _Field("decks", "cost", Rate, "The cost of each deck up to the highest in use", "")
    ],
}


class DeckForm(QScrollArea):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.fields: dict[tuple[str, str], NumberEdit] = {}
        self.loads = plain_label()
        self.loads.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.loads.setToolTip(
            "Each deck's load, and the share of its area under equipment. The centre of gravity is "
            "the equipment's, from the aft starboard corner of deck 1."
        )
        self.setWidget(self._build())
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        bar = self.style().pixelMetric(QStyle.PixelMetric.PM_ScrollBarExtent)
        self.setFixedWidth(
            self.fontMetrics().horizontalAdvance("Deck cost 00.00 m  00.00 m") + 34 + bar
        )
        for signal in (document.project_changed, document.module_opened):
            signal.connect(self._show_fields)
        for signal in (document.shown_changed, document.module_opened):
            signal.connect(self._show_loads)
        self._show_fields()

    def showEvent(self, event: QEvent) -> None:
        self._show_loads()

    def _build(self) -> QWidget:
        holder = QWidget()
        grid = QGridLayout(holder)
        grid.setContentsMargins(6, 2, 2, 0)
        grid.setSpacing(3)
        for row, (title, fields) in enumerate(_ROWS.items()):
            grid.addWidget(QLabel(title), row, 0)
            for column, field in enumerate(fields, start=1):
                edit = NumberEdit.of(field.quantity, unit=field.unit)
                edit.setToolTip(field.tip)
                edit.setAccessibleName(field.tip)
                edit.committed.connect(partial(self._apply, field))
                grid.addWidget(edit, row, column, 1, 2 // len(fields))
                self.fields[field.part, field.name] = edit
        self.loads.setContentsMargins(0, 5, 0, 0)
        grid.addWidget(self.loads, len(_ROWS), 0, 1, 3)
        grid.setRowStretch(len(_ROWS), 1)
        return holder

    def _apply(self, field: _Field, value: float) -> None:
        module = self._document.module
        if module is None or module.decks is None:
            return

        def change(project: Project) -> Project:
            part: dict[str, Any] = {
                field.part: replace(getattr(module, field.part), **{field.name: value})
            }
            return with_module(project, replace(module, **part))

        self._document.attempt(f"Change {field.part.replace('_', ' ')}", change)

    @Slot()
    def _show_fields(self) -> None:
        module = self._document.module
        if module is not None and module.decks is not None:
            for (part, name), edit in self.fields.items():
                value = getattr(getattr(module, part), name)
                if not edit.hasFocus() or value != edit.value():
                    edit.set_value(value)

    @Slot()
    def _show_loads(self) -> None:
        if self.isVisible() and (module := self._document.module):
            self.loads.setText(_loads_text(self._document.shown.figures.modules.get(module.id)))


def _loads_text(figures: ModuleFigures | None) -> str:
    if figures is None:
        return ""
    lines = [
        f"Deck {deck}: {number(load.weight, 1)} t, {load.fill:.0%} full"
        for deck, load in enumerate(figures.loads, start=1)
    ]
    if centre := figures.centre_of_gravity:
        x, y, height = (f"{number(value, 1)} m" for value in centre)
        lines += [f"CoG: x {x}, y {y}", f"CoG height: {height}"]
    return "\n".join(lines)
