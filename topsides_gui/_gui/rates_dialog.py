"""Deriving the rates of pipes and links, with the result shown as the prices are typed."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QAbstractTableModel, QSize, Qt, Slot
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHeaderView,
    QLabel,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.table import Kind
from topsides_gui._gui.document import Document
from topsides_gui._gui.form_dialog import commit_numbers
from topsides_gui._gui.messages import plain_label, plain_tip
from topsides_gui._gui.price_fields import PriceFields
from topsides_gui._gui.tables.grid_model import ROOT, Index
from topsides_gui._model.edits.basic import EditError
from topsides_gui._model.edits.prices import all_lines, describe_derivation, with_prices
from topsides_gui._model.project import Link, Pipe, Project
from topsides_gui._model.rates import Rates, has_derived_rates, rates_of
from topsides_gui._model.routes import line_label
from topsides_gui._model.wording import counted, number

_Role = Qt.ItemDataRole
_Button = QDialogButtonBox.StandardButton
_NAMES = ("Module", "Line")
_COLUMNS = [TABLES[Kind.PIPES].column[key] for key in ("size", "flow", "density", *Rates._fields)]
_INTRODUCTION = (
    "A line's three rates follow from its size, flow and density, and from these prices. "
    "The usual prices are only examples: enter your own."
)
_NO_SIZES = " To enter sizes, choose Columns, then Size and flow, above the Pipes table."


class RatesDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Derive Rates")
        self._document, project = document, document.project
        self.prices = PriceFields(project.prices)
        self.preview, self.summary = QTableView(), plain_label(wrap=True)
        self._changes = _ChangesModel(self)
        typed = sum(
            line.size is not None
            and any(rates_of(line))
            and not has_derived_rates(line, project.prices)
            for _, line in all_lines(project)
        )
        self.keep_typed = QCheckBox(f"&Keep the rates that were typed for {counted(typed, 'line')}")
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.buttons.button(_Button.Ok).setText("Derive")
        self._lay_out()
        self.keep_typed.setVisible(typed > 0)

        for edit in self.prices.edits.values():
            edit.typed.connect(self._refresh)
        self.keep_typed.toggled.connect(self._refresh)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self._refresh()
        self.preview.resizeColumnsToContents()
        self.prices.edits["inch_metre"].setFocus()

    def accept(self) -> None:
        if commit_numbers(self) and self._document.attempt("Derive rates", self._derived):
            self._document.told.emit(self.summary.text())
            super().accept()

    def _derived(self, project: Project) -> Project:
        return with_prices(
            project, self.prices.prices(), replace_typed=not self.keep_typed.isChecked()
        )

    def _lay_out(self) -> None:
        fields = QGridLayout()
        for place, (text, edit, tip) in enumerate(self.prices.rows()):
            label = QLabel(text)
            label.setBuddy(edit)
            edit.setToolTip(tip)
            fields.addWidget(label, 0, place)
            fields.addWidget(edit, 1, place)
        self.preview.setModel(self._changes)
        self.preview.setAccessibleName("The rates that follow")
        self.preview.setAlternatingRowColors(True)
        self.preview.setTabKeyNavigation(False)
        self.preview.setWordWrap(False)
        self.preview.verticalHeader().hide()
        self.preview.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        header = self.preview.horizontalHeader()
        for place in range(header.count() - len(Rates._fields), header.count()):
            header.setSectionResizeMode(place, QHeaderView.ResizeMode.Stretch)
        layout = QVBoxLayout(self)
        layout.addWidget(plain_label(_INTRODUCTION, wrap=True))
        layout.addLayout(fields)
        layout.addWidget(self.preview, 1)
        for widget in (self.keep_typed, self.summary, self.buttons):
            layout.addWidget(widget)
        self.resize(QSize(920, 520).boundedTo(self.screen().availableSize() * 0.92))

    @Slot()
    def _refresh(self) -> None:
        before = self._document.project
        try:
            after = self._derived(before)
        except EditError as refusal:
            self.summary.setText(str(refusal))
            self.buttons.button(_Button.Ok).setEnabled(False)
            return
        pairs = zip(all_lines(before), all_lines(after), strict=True)
        changes = [_Change(module, old, new) for (module, old), (_, new) in pairs]
        self._changes.show(sorted(changes, key=lambda change: change.after.size is None))
        advice = "" if any(change.after.size for change in changes) else _NO_SIZES
        self.summary.setText(describe_derivation(before, after) + advice)
        self.buttons.button(_Button.Ok).setEnabled(True)


class _Change(NamedTuple):
    module: str | None  # None for a link
    before: Pipe | Link
    after: Pipe | Link


class _ChangesModel(QAbstractTableModel):
    """Every line, with each rate that changes shown as old → new."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._changes: Sequence[_Change] = ()

    def show(self, changes: Sequence[_Change]) -> None:
        self.beginResetModel()
        self._changes = changes
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self._changes)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(_NAMES) + len(_COLUMNS)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> object:
        change, place = self._changes[index.row()], index.column()
        if role == _Role.DisplayRole:
            return _text(change, place)
        if role == _Role.ToolTipRole:
            return plain_tip(_text(change, place))
        if role == _Role.TextAlignmentRole and place >= len(_NAMES):
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.ForegroundRole and change.after.size is None:
            return QApplication.palette().placeholderText()
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if role != _Role.DisplayRole or orientation != Qt.Orientation.Horizontal:
            return None
        return [*_NAMES, *(each.title for each in _COLUMNS)][section]


def _text(change: _Change, place: int) -> str:
    if place < len(_NAMES):
        return (change.module or "Link", line_label(change.after))[place]
    column = _COLUMNS[place - len(_NAMES)]
    old, new = (number(column.value(line), 2) for line in (change.before, change.after))
    return new if old == new else f"{old} → {new}"
