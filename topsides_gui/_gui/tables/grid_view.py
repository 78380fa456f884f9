"""A table that is typed into, copied from and pasted over as a spreadsheet is.

It keeps one editor of its own, since Qt's close and lose their text when a value is refused.
"""

from collections.abc import Iterable

from PySide6.QtCore import QEvent, QItemSelectionModel, QModelIndex, Qt, Slot
from PySide6.QtGui import (
    QColor,
    QInputMethodEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPalette,
)
from PySide6.QtWidgets import QAbstractItemView, QApplication, QHeaderView, QTableView

from topsides_gui._gui.messages import draw_hint
from topsides_gui._gui.tables.cell_editor import CellEditor
from topsides_gui._gui.tables.grid_model import Block, Cell, GridModel, Index
from topsides_gui._model.wording import counted

_Key = Qt.Key
_Modifier = Qt.KeyboardModifier
_Select = QItemSelectionModel.SelectionFlag
_Move = QAbstractItemView.CursorAction
_TO_THE_EDGE = {
    _Move.MoveUp: (-1, 0),
    _Move.MoveDown: (1, 0),
    _Move.MoveLeft: (0, -1),
    _Move.MoveRight: (0, 1),
}
_EDITOR_WIDTH = 56  # at least, for a narrow cell


class GridView(QTableView):
    def __init__(self, cells: GridModel, hint: str = "") -> None:
        super().__init__()
        self.cells, self.hint = cells, hint
        self.editor = CellEditor(self.viewport())
        self._open: tuple[Cell, object] | None = None  # the cell being edited, and its identity
        self._tabbed_from: int | None = None
        cells.setParent(self)
        self.setModel(cells)
        self.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setWordWrap(False)
        self.setMinimumSize(120, 60)
        self.editor.entered.connect(self._enter)
        self.editor.filled.connect(self.fill)
        self.editor.abandoned.connect(self.abandon_edit)
        self.editor.block_pasted.connect(self.abandon_edit)
        cells.refreshed.connect(self._refresh)

    @property
    def current(self) -> Cell | None:
        index = self.currentIndex()
        return Cell(index.row(), index.column()) if index.isValid() else None

    @property
    def is_editing(self) -> bool:
        return self._open is not None

    def set_headers(self, across: QHeaderView, down: QHeaderView) -> None:
        self.setHorizontalHeader(across)
        self.setVerticalHeader(down)
        for header in (across, down):
            header.setSectionsClickable(True)
            # To paint itself, a header would ask of every selected cell whether it is selected.
            header.setSelectionModel(QItemSelectionModel(self.cells, self))

    def go_to(self, cell: Cell) -> None:
        index = self.cells.index(*cell)
        self.selectionModel().setCurrentIndex(index, _Select.ClearAndSelect)
        self.scrollTo(index)

    def selected_block(self) -> Block:
        spans = self.selected_spans()
        return Block(
            sorted({row for span in spans for row in span.rows}),
            sorted({column for span in spans for column in span.columns}),
        )

    def selected_cells(self) -> list[Cell]:
        spans = self.selected_spans()
        return [Cell(row, column) for rows, columns in spans for row in rows for column in columns]

    def begin_edit(self, *, typed_over: bool = False) -> bool:
        cell = self.current
        if cell is None or not self.commit_pending():
            return False
        if reason := self.cells.why_read_only(cell):
            writable = (
                each for each in self.selected_cells() if not self.cells.why_read_only(each)
            )
            if (cell := next(writable, None)) is None:
                self.cells.document.told.emit(reason)
                return False
            self.selectionModel().setCurrentIndex(self.cells.index(*cell), _Select.NoUpdate)
        self.scrollTo(self.currentIndex())
        self._open = cell, self.cells.identity(cell)
        self._place_editor()
        text = "" if typed_over else self.cells.text(cell)
        self.editor.open(text, self.cells.choices(cell), arrows_leave=typed_over)
        return True

    def commit_pending(self) -> bool:
        """Enter an open edit. False if it is refused, and so is still open."""
        return self._open is None or self._commit([self._open[0]])

    @Slot()
    def abandon_edit(self) -> None:
        self._open = None
        if self.editor.hasFocus():
            self.setFocus()
        self.editor.shut()

    @Slot()
    def fill(self) -> None:
        """Give every selected cell what is being typed, or what the current cell holds."""
        if self._open is not None:
            self._commit([self._open[0], *self.selected_cells()])
        elif self.current is not None:
            self.put(self.cells.text(self.current), self.selected_cells())

    def fill_down(self) -> None:
        """Copy the selection's top row to its others. A single row takes the values above it."""
        cells, rows = self.selected_cells(), self.selected_block().rows
        if not cells or rows == [0]:
            self.cells.document.told.emit("Select the cells to fill, below the one to copy.")
            return
        top = rows[0] if len(rows) > 1 else rows[0] - 1
        texts, reason = {}, ""
        for cell in cells:
            source = Cell(top, cell.column)
            if refusal := self.cells.why_not_filled(cell) or self.cells.why_not_filled(source):
                reason = refusal
            elif cell != source:
                texts[cell] = self.cells.text(source)
        self.cells.document.told.emit(f"Filled {counted(len(texts), 'cell')}." if texts else reason)
        try:
            self.cells.write(texts)
        except ValueError as error:
            self.cells.document.warn(f"Nothing was filled. {error}")

    def put(self, text: str, cells: Iterable[Cell]) -> None:
        try:
            self.cells.write_over(cells, text)
        except ValueError as refusal:
            self.cells.document.warn(str(refusal))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, modifiers, cell = event.key(), event.modifiers(), self.current
        step = -1 if modifiers & _Modifier.ShiftModifier else 1
        if cell is None:
            super().keyPressEvent(event)
        elif key in (_Key.Key_Return, _Key.Key_Enter):
            self._enter(step, 0)
        elif key in (_Key.Key_Tab, _Key.Key_Backtab):
            self._enter(0, -1 if key == _Key.Key_Backtab else step)
        elif key in (_Key.Key_F2, _Key.Key_Backspace):
            self.begin_edit(typed_over=key == _Key.Key_Backspace)
        elif key == _Key.Key_Down and modifiers & _Modifier.AltModifier:
            if self.begin_edit():
                self.editor.offer_all()
        elif key == _Key.Key_Space and (opposite := self.cells.opposite(cell)) is not None:
            self.put(
                opposite, [each for each in self.selected_cells() if each.column == cell.column]
            )
        elif _types_text(event):
            if self.begin_edit(typed_over=True):
                QApplication.sendEvent(self.editor, event)
        else:
            super().keyPressEvent(event)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        if (event.commitString() or event.preeditString()) and self.begin_edit(typed_over=True):
            QApplication.sendEvent(self.editor, event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.commit_pending():
            super().mousePressEvent(event)
        else:
            self.editor.setFocus()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        if event.button() == Qt.MouseButton.LeftButton and index.isValid() and self._open is None:
            self.go_to(Cell(index.row(), index.column()))
            self.begin_edit()

    def moveCursor(
        self, action: QAbstractItemView.CursorAction, modifiers: _Modifier
    ) -> QModelIndex:
        """Ctrl and an arrow go to the edge."""
        if self.current and modifiers & _Modifier.ControlModifier and action in _TO_THE_EDGE:
            (row, column), (down, across) = self.current, _TO_THE_EDGE[action]
            rows, columns = self.cells.rowCount(), self.cells.columnCount()
            return self.cells.index(*self._nearest(row + down * rows, column + across * columns))
        return super().moveCursor(action, modifiers)

    def selectionCommand(self, index: Index, event: QEvent | None = None) -> _Select:
        """With Ctrl held, Qt would move the cursor and leave the selection behind."""
        if isinstance(event, QKeyEvent) and event.modifiers() & _Modifier.ControlModifier:
            extends = event.modifiers() & _Modifier.ShiftModifier
            return _Select.SelectCurrent if extends else _Select.ClearAndSelect
        return super().selectionCommand(index, event)

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self._tabbed_from = None
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.hint:
            with QPainter(self.viewport()) as painter:
                area = self.viewport().rect().adjusted(20, self.verticalHeader().length(), -20, 0)
                draw_hint(painter, self.palette(), area, self.hint)

    def updateGeometries(self) -> None:
        super().updateGeometries()
        self._place_editor()

    def selected_spans(self) -> list[Block]:
        selection = self.selectionModel().selection()
        spans = (selection.at(each) for each in range(selection.count()))
        return [
            Block(range(span.top(), span.bottom() + 1), range(span.left(), span.right() + 1))
            for span in spans
        ]

    def _commit(self, cells: list[Cell]) -> bool:
        was_open, self._open = self._open, None  # the edit's own refresh must not close it
        try:
            self.cells.write_over(cells, self.editor.text())
        except ValueError as refusal:
            self._open = was_open
            self.scrollTo(self.cells.index(*cells[0]))
            self.editor.refuse(str(refusal))
            return False
        self.abandon_edit()
        return True

    @Slot(int, int)
    def _enter(self, down: int, across: int) -> None:
        if not self.commit_pending() or self.current is None or not (down or across):
            return
        (row, column), start = self.current, self._tabbed_from
        if down and start is not None:
            column = start  # Enter after Tabs goes back under the first of them
        self.go_to(self._nearest(row + down, column + across))
        if across > 0:
            self._tabbed_from = column if start is None else start

    def _nearest(self, row: int, column: int) -> Cell:
        last_row, last_column = self.cells.rowCount() - 1, self.cells.columnCount() - 1
        return Cell(max(0, min(row, last_row)), max(0, min(column, last_column)))

    def _place_editor(self) -> None:
        if self._open is not None:
            area = self.visualRect(self.cells.index(*self._open[0])).adjusted(-1, -1, 0, 0)
            area.setWidth(max(area.width(), _EDITOR_WIDTH))
            area.moveRight(min(area.right(), self.viewport().width() - 1))
            self.editor.setGeometry(area)

    @Slot()
    def _refresh(self) -> None:
        if self._open is not None:
            cell, identity = self._open
            if not self.cells.hasIndex(*cell) or self.cells.identity(cell) != identity:
                self.cells.document.warn(f"'{self.editor.text()[:40]}' was not entered.")
                self.abandon_edit()
        for part in (self, self.horizontalHeader(), self.verticalHeader()):
            part.viewport().update()


def faint_ink(palette: QPalette, alpha: int) -> QColor:
    """The text's colour, thinned, which shows on light and dark alike."""
    ink = palette.color(QPalette.ColorRole.Text)
    ink.setAlpha(alpha)
    return ink


def _types_text(event: QKeyEvent) -> bool:
    held = event.modifiers() & (_Modifier.ControlModifier | _Modifier.AltModifier)
    is_shortcut = held in (_Modifier.ControlModifier, _Modifier.AltModifier)  # both are AltGr
    return bool(event.text()) and event.text().isprintable() and not is_shortcut
