"""A small read-only table, cheap enough to refill on every frame of a drag."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal, Slot
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QHeaderView, QTableView

from topsides_gui._gui.actions import Command, make_action
from topsides_gui._gui.appearance import bad_colour, good_colour, warning_colour
from topsides_gui._gui.messages import draw_hint, plain_tip

_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ROOT = QModelIndex()

Tone = Literal["", "good", "warning", "bad"]
_COLOURS = {"good": good_colour, "warning": warning_colour, "bad": bad_colour}


class Row(NamedTuple):
    cells: tuple[str, ...]
    tone: Tone = ""  # colours the last cell, whose words must say the same
    tip: str = ""
    copied: tuple[str, ...] = ()  # what Copy gives, if not `cells`


class ResultsView(QTableView):
    """The first column holds words and takes the spare room; the others hold figures."""

    picked = Signal(int)  # by a click, or by Enter

    def __init__(self, headers: Sequence[str], hint: str = "", *, wrap: bool = False) -> None:
        super().__init__()
        self.hint = hint
        self._model = _Model(headers, self)
        self.setModel(self._model)
        self.setShowGrid(False)
        self.setWordWrap(wrap)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumHeight(50)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() * (1 + wrap) + 5)
        header = self.horizontalHeader()
        header.setVisible(any(headers))
        header.setHighlightSections(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.clicked.connect(self._pick)
        self.copied_headers = headers
        make_action(self, Command("Copy", "Copy this whole list", self.copy, "Ctrl+C"))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    @property
    def rows(self) -> Sequence[Row]:
        return self._model.rows

    def set_first_header(self, text: str) -> None:
        if text != self._model.headers[0]:
            self._model.headers = (text, *self._model.headers[1:])
            self._model.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, 0)

    def set_rows(self, rows: Sequence[Row]) -> None:
        if rows != self._model.rows:
            self._model.set_rows(rows)
            metrics = self.fontMetrics()
            for column, header in enumerate(self._model.headers[1:], start=1):
                texts = {header, *(row.cells[column] for row in rows)}
                self.setColumnWidth(column, max(map(metrics.horizontalAdvance, texts)) + 11)
        self.viewport().update()

    def copy(self) -> None:
        """Put every row on the clipboard, in the form that a spreadsheet pastes."""
        headers = [self.copied_headers] if any(self.copied_headers) else []
        rows = (row.copied or row.cells for row in self.rows)
        QApplication.clipboard().setText(_tab_separated([*headers, *rows]))

    def fit_width(self) -> None:
        """Be just wide enough for every name, with room for a scroll bar."""
        names = (self.fontMetrics().horizontalAdvance(row.cells[0]) for row in self.rows)
        figures = sum(map(self.columnWidth, range(1, self._model.columnCount())))
        self.setFixedWidth(min(max(names, default=0), 260) + figures + 34)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            self._pick(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.rows:
            with QPainter(self.viewport()) as painter:
                area = self.viewport().rect().adjusted(10, 0, -10, 0)
                draw_hint(painter, self.palette(), area, self.hint)

    @Slot(QModelIndex)
    def _pick(self, index: QModelIndex) -> None:
        self.picked.emit(index.row())


class _Model(QAbstractTableModel):
    def __init__(self, headers: Sequence[str], parent: QTableView) -> None:
        super().__init__(parent)
        self.headers = headers
        self.rows: Sequence[Row] = []

    def set_rows(self, rows: Sequence[Row]) -> None:
        if len(rows) == len(self.rows):
            self.rows = rows  # the selection stays, and the view repaints itself
        else:
            self.beginResetModel()
            self.rows = rows
            self.endResetModel()

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return len(self.rows)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(self.headers)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if orientation == Qt.Orientation.Horizontal and role == _Role.DisplayRole:
            return self.headers[section]
        return _alignment(section) if role == _Role.TextAlignmentRole else None

    def data(self, index: _Index, role: int = 0) -> object:
        row, column = self.rows[index.row()], index.column()
        if role == _Role.DisplayRole:
            return row.cells[column]
        if role == _Role.TextAlignmentRole:
            return _alignment(column)
        if role == _Role.ForegroundRole and row.tone and column == len(row.cells) - 1:
            return _COLOURS[row.tone](QApplication.palette())
        return plain_tip(row.tip or row.cells[0]) if role == _Role.ToolTipRole else None


def _tab_separated(rows: Iterable[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, csv.excel_tab, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _alignment(column: int) -> Qt.AlignmentFlag:
    side = Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft
    return side | Qt.AlignmentFlag.AlignVCenter
