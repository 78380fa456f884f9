"""A sheet's first rows, under a row of boxes that say what each column is read as."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QTableWidget, QTableWidgetItem

from topsides_gui._files.tables.cells import Unreadable
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.frames import Frame
from topsides_gui._files.tables.headers import Header, file_columns
from topsides_gui._files.tables.recognition import Reading
from topsides_gui._files.tables.records import Body, why_skipped
from topsides_gui._files.tables.sheet import Sheet, letter
from topsides_gui._gui.messages import plain_tip

_MOST_ROWS, _MOST_COLUMNS = 200, 60
_WIDEST = 220


class SheetPreview(QTableWidget):
    column_matched = Signal(int, str)  # a position and a key, which is empty to ignore it

    def __init__(self) -> None:
        super().__init__()
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)

    def show_sheet(self, sheet: Sheet, reading: Reading | None, *, matchable: bool) -> None:
        """Headers are bold, and what is left out is grey and italic."""
        scrolled = self.horizontalScrollBar().value()
        rows, columns = min(len(sheet.rows), _MOST_ROWS), min(sheet.width, _MOST_COLUMNS)
        self.setRowCount(0)
        self.setRowCount(rows + 1)
        self.setColumnCount(columns)
        self.setVerticalHeaderLabels(["Read as", *(str(row + 1) for row in range(rows))])
        self.setHorizontalHeaderLabels([letter(column) for column in range(columns)])
        shape = reading.shape if reading else None
        for row in range(rows):
            skipped = reading is not None and _is_skipped(reading, row)
            for column, text in sheet.filled(row).items():
                is_label, is_read = _role(shape, row, column)
                if column < columns:
                    self.setItem(
                        row + 1, column, self._item(text, is_label, is_read and not skipped)
                    )
        self.setRowHidden(0, not isinstance(shape, Header))
        if reading and isinstance(shape, Header):
            for column in range(columns):
                self.setCellWidget(0, column, self._box(reading, shape, column, matchable))
            self.resizeRowToContents(0)
        self.resizeColumnsToContents()
        for column in range(columns):
            self.setColumnWidth(column, min(self.columnWidth(column), _WIDEST))
        self.horizontalScrollBar().setValue(scrolled)

    def clear_sheet(self) -> None:
        self.setRowCount(0)
        self.setColumnCount(0)

    def _item(self, text: str, is_label: bool, is_read: bool) -> QTableWidgetItem:
        item = QTableWidgetItem("#" if isinstance(text, Unreadable) else str(text[:200]))
        item.setToolTip(plain_tip(text[:1000]))
        font = item.font()
        font.setBold(is_label and is_read)
        font.setItalic(not is_read)
        item.setFont(font)
        if not is_read:
            item.setForeground(self.palette().brush(QPalette.ColorRole.PlaceholderText))
        return item

    def _box(self, reading: Reading, header: Header, position: int, enabled: bool) -> QComboBox:
        box = QComboBox()
        box.addItem("(ignore)", "")
        for column in file_columns(TABLES[reading.kind]):
            box.addItem(column.header, column.key)
        if matched := header.columns.get(position):
            box.setCurrentIndex(box.findData(matched.key))
        box.setEnabled(enabled)
        box.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        box.setToolTip("What this column holds" if enabled else "Choose one sheet to change this")
        box.activated.connect(lambda _: self.column_matched.emit(position, box.currentData()))
        return box


def _role(shape: Header | Frame | None, row: int, column: int) -> tuple[bool, bool]:
    """Whether a cell is a label, and whether it lies in the part of the sheet that is read."""
    if shape is None:
        return False, True
    if isinstance(shape, Header):
        return row in shape.rows, row >= shape.rows.start and column in shape.columns
    top, side = shape.corner
    return row == top or column == side, row >= top and column >= side


def _is_skipped(reading: Reading, row: int) -> bool:
    sheet, header = reading.sheet, reading.shape
    if not isinstance(header, Header) or row < header.rows.stop:
        return False
    return bool(why_skipped(Body(sheet, TABLES[reading.kind], header), sheet.filled(row)))
