"""A sheet's cells, with boxes that say what each column is read as, and each row's role."""

from collections.abc import Iterable, Mapping
from itertools import pairwise

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QFont, QPalette, QWheelEvent
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QHeaderView, QTableView

from topsides_gui._files.tables.cells import Unreadable
from topsides_gui._files.tables.mapping.choices import Role
from topsides_gui._files.tables.mapping.table_mapping import ColumnMapping, TableMapping
from topsides_gui._files.tables.mapping.vocabulary import fields_of
from topsides_gui._files.tables.sheet import Sheet, letter
from topsides_gui._files.tables.units import COMMON_UNITS
from topsides_gui._gui.messages import plain_tip

FIELD_ROW, UNIT_ROW, FIRST_ROW = range(3)
"""The view's rows. The sheet's own start at `FIRST_ROW`."""

_Index = QModelIndex | QPersistentModelIndex
_Data = Qt.ItemDataRole
_MOST_COLUMNS, _MOST_SPANNED = 200, 300
_IN_WORDS = (Role.TITLE, Role.MODULE, Role.HEADING, Role.NOTE)
_NARROWEST, _WIDEST = 60, 190


class SheetPreview(QTableView):
    field_chosen = Signal(int, str)  # a column and a key, which is empty to ignore the column
    unit_chosen = Signal(int, str)

    def __init__(self) -> None:
        super().__init__()
        self._cells = _Cells(self.font(), self.palette())
        self.setModel(self._cells)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.horizontalHeader().setResizeContentsPrecision(60)

    def show_sheet(
        self, sheet: Sheet, mapping: TableMapping | None, outcomes: Mapping[int, str]
    ) -> None:
        """Headers are bold, and what is left out is grey and italic."""
        bars = (self.horizontalScrollBar(), self.verticalScrollBar())
        scrolled, focus = [bar.value() for bar in bars], self._focused_box()
        self._cells.show(sheet, mapping, outcomes)
        columns = mapping.columns[:_MOST_COLUMNS] if mapping else ()
        for row in (FIELD_ROW, UNIT_ROW):
            self.setRowHidden(row, not columns)
        for at, column in enumerate(columns):
            assert mapping is not None
            self._add_boxes(mapping, at, column)
        for at in range(self._cells.columnCount()):
            self.setColumnWidth(at, self._width_of(sheet, mapping, at))
        self._span_lone_cells(sheet, mapping)
        self.updateGeometries()
        for bar, value in zip(bars, scrolled, strict=True):
            bar.setValue(value)
        if focus and (box := self.box(*focus)):
            box.setFocus()

    def box(self, row: int, column: int) -> QComboBox | None:
        widget = self.indexWidget(self._cells.index(row, column))
        return widget if isinstance(widget, QComboBox) else None

    def selected_rows(self) -> list[int]:
        rows = (index.row() - FIRST_ROW for index in self.selectionModel().selectedRows())
        return sorted(row for row in rows if row >= 0)

    def _span_lone_cells(self, sheet: Sheet, mapping: TableMapping | None) -> None:
        """Titles, headings and notes run on into the blank cells beside them, as in Excel."""
        self.clearSpans()
        roles = mapping.roles.items() if mapping else ()
        for row in [row for row, role in roles if role in _IN_WORDS][:_MOST_SPANNED]:
            for start, stop in pairwise([*sheet.filled(row), self._cells.columnCount()]):
                if stop - start > 1:
                    self.setSpan(FIRST_ROW + row, start, 1, stop - start)

    def _focused_box(self) -> tuple[int, int] | None:
        cells = ((row, at) for row in range(FIRST_ROW) for at in range(self._cells.columnCount()))
        return next((cell for cell in cells if (box := self.box(*cell)) and box.hasFocus()), None)

    def _add_boxes(self, mapping: TableMapping, at: int, column: ColumnMapping) -> None:
        fields = [("(ignore)", ""), *((each.header, each.key) for each in fields_of(mapping.kind))]
        box = _Box(fields, column.field.key if column.field else "", "What this column holds")
        box.activated.connect(lambda _: self.field_chosen.emit(at, box.currentData()))
        self.setIndexWidget(self._cells.index(FIELD_ROW, at), box)
        if column.field and column.field.unit in COMMON_UNITS:
            usual = COMMON_UNITS[column.field.unit]
            stated = column.unit.name if column.unit else usual[0]
            names = dict.fromkeys((*usual, stated))
            units = _Box(((name, name) for name in names), stated, "For cells that state no unit")
            units.activated.connect(lambda _: self.unit_chosen.emit(at, units.currentData()))
            self.setIndexWidget(self._cells.index(UNIT_ROW, at), units)

    def _width_of(self, sheet: Sheet, mapping: TableMapping | None, at: int) -> int:
        """For the header and the data. A long title in the column does not widen it."""
        rows = range(len(sheet.rows))[:60]
        if mapping and mapping.columns:
            texts = [
                sheet.cell(row, at) for row in (*mapping.header, *mapping.rows(Role.DATA)[:60])
            ]
        else:
            texts = [sheet.cell(row, at) for row in rows]
        measure = self.fontMetrics().horizontalAdvance
        widths = [int(1.1 * measure(" ".join(text[:60].split()))) + 14 for text in texts]
        box = self.box(FIELD_ROW, at)
        needed = measure(box.currentText()) + 36 if box else _NARROWEST
        return max(needed, min(max(widths, default=0), _WIDEST))


class _Box(QComboBox):
    def __init__(self, entries: Iterable[tuple[str, str]], current: str, tip: str) -> None:
        super().__init__()
        for text, value in entries:
            self.addItem(text, value)
        self.setCurrentIndex(self.findData(current))
        self.setToolTip(tip)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMaxVisibleItems(20)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the sheet must not change a column


class _Cells(QAbstractTableModel):
    def __init__(self, font: QFont, palette: QPalette) -> None:
        super().__init__()
        self._font, self._palette = font, palette
        self._sheet = Sheet(())
        self._mapping: TableMapping | None = None
        self._outcomes: Mapping[int, str] = {}

    def show(self, sheet: Sheet, mapping: TableMapping | None, outcomes: Mapping[int, str]) -> None:
        self.beginResetModel()
        self._sheet, self._mapping, self._outcomes = sheet, mapping, outcomes
        self.endResetModel()

    def rowCount(self, parent: _Index | None = None) -> int:
        return FIRST_ROW + len(self._sheet.rows)

    def columnCount(self, parent: _Index | None = None) -> int:
        return min(self._sheet.width, _MOST_COLUMNS)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Data.DisplayRole
    ) -> object:
        if role != _Data.DisplayRole:
            return None
        if orientation is Qt.Orientation.Horizontal:
            return letter(section) + " (hidden)" * (section in self._sheet.hidden_columns)
        if section < FIRST_ROW:
            return ("Read as", "Unit")[section]
        row = section - FIRST_ROW
        what = self._mapping.roles.get(row, "") if self._mapping else ""
        if what in (Role.DATA, "") and row in self._outcomes:
            what = self._outcomes[row]
        return f"{row + 1}  {what}".strip()

    def data(self, index: _Index, role: int = _Data.DisplayRole) -> object:
        row, column = index.row() - FIRST_ROW, index.column()
        struck = self._sheet.struck.get((row, column))
        text = struck or self._sheet.cell(row, column)
        if role == _Data.DisplayRole:
            return "#" if isinstance(text, Unreadable) else " ".join(text[:200].split())
        if role == _Data.ToolTipRole:
            return plain_tip(text[:1000])
        if role not in (_Data.FontRole, _Data.ForegroundRole):
            return None
        is_label, is_read = self._part_of_table(row, column)
        if role == _Data.ForegroundRole:
            is_grey = struck or not is_read
            return self._palette.brush(QPalette.ColorRole.PlaceholderText) if is_grey else None
        font = QFont(self._font)
        font.setBold(is_label and is_read)
        font.setItalic(not is_read)
        font.setStrikeOut(bool(struck))
        return font

    def _part_of_table(self, row: int, column: int) -> tuple[bool, bool]:
        """Whether a cell is a label, and whether it is read."""
        if (mapping := self._mapping) is None:
            return False, True
        if mapping.matrix is not None:
            top, side = mapping.matrix.corner
            return row == top or column == side, row >= top and (
                column == side or column in mapping.matrix.columns
            )
        role = mapping.roles.get(row)
        is_data = role is Role.DATA and self._outcomes.get(row) != "skipped"
        is_read = (is_data or row in mapping.header) and mapping.columns[column].field is not None
        return role is not Role.DATA, is_read or role is Role.MODULE
