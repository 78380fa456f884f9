"""Beside the canvas: the decks' sizes and rules, and what stands on them."""

from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QEvent, Qt, Slot
from PySide6.QtWidgets import (
    QFrame,
    QGridLayout,
    QLabel,
    QScrollArea,
    QStyle,
    QToolButton,
    QWidget,
)

from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_label
from topsides_gui._gui.number_edit import NumberEdit
from topsides_gui._model.edits.basic import with_module
from topsides_gui._model.edits.decks import with_decks, with_storey_height
from topsides_gui._model.figures import ModuleFigures
from topsides_gui._model.geometry import storey_height
from topsides_gui._model.project import Module
from topsides_gui._model.quantities import MAX_DECKS, DeckNumber, Distance, Rate, Size, Weight
from topsides_gui._model.queries import decks_of
from topsides_gui._model.wording import number

_STOREY = "storey"  # the part of a field whose name is a deck's number


class _Field(NamedTuple):
    part: str  # of a Module, or "" for the module itself
    name: str
    quantity: object
    tip: str
    unit: str = "m"
    blank: str = ""  # what an empty field means, if it may be empty

    def read(self, module: Module) -> float | None:
        if self.part == _STOREY:
            decks = decks_of(module)
            height = storey_height(decks, int(self.name))
            return None if height == decks.height else height
        value: float | None = getattr(getattr(module, self.part, module), self.name)
        return value

    def written(self, module: Module, value: float | None) -> Module:
        change: dict[str, Any] = {self.name: value}
        if self.part == _STOREY:
            return with_decks(module, with_storey_height(decks_of(module), int(self.name), value))
        if self.part == "decks":
            return with_decks(module, replace(decks_of(module), **change))
        if self.part:
            change = {self.part: replace(getattr(module, self.part), **change)}
        return replace(module, **change)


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
_OFFSET = "How far the equipment's centre of gravity (CoG) may be from the deck's centre, along"
_VCG = "How high the equipment's centre of gravity (CoG) may be above deck 1"
_FOLDED_ROWS = {
    "Max load": [
        _Field("decks", "max_load", Weight, "The most that may stand on one deck", "t", "any")
    ],
    "CoG offset": [
        _Field("max_offset", axis, Distance, f"{_OFFSET} {axis}", blank="any") for axis in "xy"
    ],
    "CoG height": [_Field("", "max_vcg", Distance, _VCG, blank="any")],
    **{
        f"Height {deck}": [
            _Field(
                _STOREY,
                str(deck),
                Size,
                f"The height from deck {deck} to the next, if it differs from the usual height",
                blank="usual",
            )
        ]
        for deck in range(1, MAX_DECKS + 1)
    },
}


class DeckForm(QScrollArea):
    """The limits and the heights of single decks are folded away until a module uses them."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._is_used = document, False
        self.fields: dict[tuple[str, str], NumberEdit] = {}
        self._titles: dict[str, QLabel] = {}
        self.more = QToolButton()
        self.more.setText("Limits and heights")
        self.more.setCheckable(True)
        self.more.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.more.setToolTip("Limits on load and centre of gravity, and the height of each deck")
        self.more.setAutoRaise(True)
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
            self.fontMetrics().horizontalAdvance("CoG height 00.00 m  00.00 m") + 34 + bar
        )
        self.more.toggled.connect(self._fold)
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
        self._add_rows(grid, _ROWS)
        self.loads.setContentsMargins(0, 3, 0, 0)
        grid.addWidget(self.loads, grid.rowCount(), 0, 1, 3)
        grid.addWidget(self.more, grid.rowCount(), 0, 1, 3)
        self._add_rows(grid, _FOLDED_ROWS)
        grid.setRowStretch(grid.rowCount(), 1)
        return holder

    def _add_rows(self, grid: QGridLayout, rows: dict[str, list[_Field]]) -> None:
        for row, (title, fields) in enumerate(rows.items(), start=grid.rowCount()):
            self._titles[title] = QLabel(title)
            grid.addWidget(self._titles[title], row, 0)
            for column, field in enumerate(fields, start=1):
                edit = NumberEdit.of(field.quantity, unit=field.unit, blank=field.blank)
                edit.setToolTip(field.tip)
                edit.setAccessibleName(field.tip)
                edit.committed.connect(partial(self._apply, title, field))
                grid.addWidget(edit, row, column, 1, 2 // len(fields))
                self.fields[field.part, field.name] = edit

    def _apply(self, title: str, field: _Field, value: float | None) -> None:
        module = self._document.module
        if module is not None and module.decks is not None:
            label = f"Change {title} of {module.id}"
            changed = field.written(module, value)
            if not self._document.attempt(label, lambda now: with_module(now, changed)):
                self._show_fields()

    @Slot()
    def _show_fields(self) -> None:
        module = self._document.module
        if module is None or module.decks is None:
            return
        for fields in (_ROWS | _FOLDED_ROWS).values():
            for field in fields:
                edit, value = self.fields[field.part, field.name], field.read(module)
                if not edit.hasFocus() or value != edit.value():
                    edit.set_value(value)
        is_used = any(it.read(module) is not None for row in _FOLDED_ROWS.values() for it in row)
        if is_used != self._is_used:
            self._is_used = is_used
            self.more.setChecked(is_used or self.isAncestorOf(self.window().focusWidget()))
        self._fold()

    @Slot()
    def _fold(self) -> None:
        module, is_open = self._document.module, self.more.isChecked()
        count = module.decks.count if module and module.decks else 0
        self.more.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
        for title, fields in _FOLDED_ROWS.items():
            is_shown = is_open and (fields[0].part != _STOREY or int(fields[0].name) <= count)
            for widget in (self._titles[title], *(self.fields[it[:2]] for it in fields)):
                widget.setVisible(is_shown)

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
