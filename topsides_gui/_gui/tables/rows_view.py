"""A table of rows: sorting, tick boxes, lists of choices, and marks on the rows at fault."""

from collections.abc import Collection
from itertools import groupby

from PySide6.QtCore import (
    QItemSelection,
    QItemSelectionModel,
    QPoint,
    QRect,
    QSignalBlocker,
    Qt,
    Slot,
)
from PySide6.QtGui import QFocusEvent, QMouseEvent, QPainter, QPaintEvent, QPalette, QPen
from PySide6.QtWidgets import QHeaderView, QStyle, QStyleOption

from topsides_gui._files.tables.cells import Form
from topsides_gui._files.tables.table import Column
from topsides_gui._gui.appearance import bad_colour
from topsides_gui._gui.tables.grid_model import Cell
from topsides_gui._gui.tables.grid_view import GridView, faint_ink
from topsides_gui._gui.tables.rows_model import RowsModel

_Select = QItemSelectionModel.SelectionFlag
_Colour = QPalette.ColorRole
_SAMPLE = 40  # rows that are read to size a column
_WIDEST_COLUMN = 200
_PADDING = 16


class RowsView(GridView):
    def __init__(self, rows: RowsModel) -> None:
        super().__init__(rows)
        self.rows = rows
        self._dragged: dict[Column, int] = {}  # the widths that the user has set
        self._columns = rows.columns
        self._fitting = False
        self.setAccessibleName(rows.spec.table.title)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.set_headers(self.horizontalHeader(), _RowHeader(self))
        header = self.horizontalHeader()
        header.setStretchLastSection(rows.columns[-1].key == "notes")
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        header.sortIndicatorChanged.connect(self._sort)
        header.sectionResized.connect(self._note_drag)
        header.sectionPressed.disconnect()  # a click sorts, and does not select the column
        header.sectionEntered.disconnect()
        rows.refreshed.connect(self._follow_columns)
        rows.refreshed.connect(self._fit_columns)
        self.horizontalScrollBar().valueChanged.connect(self.verticalHeader().viewport().update)
        self._fit_columns()

    def forget_project(self) -> None:
        """Forget what was typed, selected, sorted and scrolled in another project."""
        self.abandon_edit()
        self.selectionModel().clear()
        self.rows.reset_view()
        self._show_sorting()
        self.scrollTo(self.rows.index(0, 0))

    def show_group(self, group: str, shown: bool) -> None:
        """Show a group of columns and scroll to it, or hide it."""
        if not self.commit_pending():
            return
        self.rows.show_group(group, shown)
        if shown:
            columns = self.rows.spec.groups[group]
            self.updateGeometries()
            for column in (columns[-1], columns[0]):
                self.scrollTo(
                    self.rows.index(max(0, self.rowAt(0)), self.rows.columns.index(column))
                )

    def selected_indices(self) -> list[int]:
        return self.rows.indices_at(self.selected_block().rows)

    def has_whole_rows(self) -> bool:
        spans = self.selected_spans()
        return bool(spans) and all(len(span.columns) == len(self.rows.columns) for span in spans)

    def select_indices(self, indices: Collection[int]) -> None:
        """Select whole rows, and bring the first into view."""
        rows = [row for row, index in enumerate(self.rows.order) if index in indices]
        selection, index = QItemSelection(), self.rows.index
        for _, pairs in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):
            run = [row for _, row in pairs]
            selection.select(index(run[0], 0), index(run[-1], len(self.rows.columns) - 1))
        if rows:
            first = index(rows[0], max(0, self.columnAt(0)))
            self.selectionModel().setCurrentIndex(first, _Select.NoUpdate)
            self.scrollTo(first)
        self.selectionModel().select(selection, _Select.ClearAndSelect)

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Until a cell is chosen the cursor is on the blank row, where nothing is overwritten."""
        if self.current is None and self.rows.spec.grows:
            self.setAutoScroll(False)
            blank = self.rows.index(len(self.rows.order), 0)
            self.selectionModel().setCurrentIndex(blank, _Select.NoUpdate)
            self.setAutoScroll(True)
        super().focusInEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        on_the_arrow = self._arrow().contains(point)
        super().mousePressEvent(event)
        cell = self.current
        is_plain_click = event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
        if cell is None or self.is_editing or not is_plain_click:
            return
        box = _tick_box(self.visualRect(self.currentIndex())).adjusted(-4, -4, 4, 4)
        if (opposite := self.rows.opposite(cell)) is not None and box.contains(point):
            self.put(opposite, [cell])
        elif on_the_arrow and self.begin_edit():
            self.editor.offer_all()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.current and self.rows.opposite(self.current) is not None:
            self.mousePressEvent(event)
        else:
            super().mouseDoubleClickEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        # The style's own grid and tick boxes cannot be seen on a dark palette.
        super().paintEvent(event)
        top, bottom = self.rowAt(0), self.rowAt(self.viewport().height())
        rows = range(max(top, 0), bottom + 1 if bottom >= 0 else self.rows.rowCount())
        with QPainter(self.viewport()) as painter:
            self._paint_grid(painter, rows)
            if self.hasFocus() and self.current:
                self._paint_cursor(painter)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for place, column in enumerate(self.rows.columns):
                for row in rows if column.form is Form.FLAG else ():
                    self._paint_tick(painter, Cell(row, place))

    def _paint_grid(self, painter: QPainter, rows: range) -> None:
        across, down = self.horizontalHeader(), self.verticalHeader()
        right = across.length() - across.offset() - 1
        bottom = min(down.length() - down.offset(), self.viewport().height()) - 1
        painter.setPen(faint_ink(self.palette(), 36))
        for row in rows:
            y = self.rowViewportPosition(row) + self.rowHeight(row) - 1
            painter.drawLine(0, y, right, y)
        for column in range(across.count()) if rows else ():
            x = self.columnViewportPosition(column) + self.columnWidth(column) - 1
            painter.drawLine(x, 0, x, bottom)

    def _paint_cursor(self, painter: QPainter) -> None:
        painter.setPen(QPen(self.palette().color(_Colour.Link), 2))
        painter.drawRect(self.visualRect(self.currentIndex()).adjusted(1, 1, -1, -1))
        if arrow := self._arrow():
            option = QStyleOption()
            option.initFrom(self)
            option.rect = arrow.adjusted(2, 2, -2, -2)
            painter.fillRect(arrow, self.palette().button())
            self.style().drawPrimitive(
                QStyle.PrimitiveElement.PE_IndicatorArrowDown, option, painter
            )

    def _paint_tick(self, painter: QPainter, cell: Cell) -> None:
        if (ticked := self.rows.value(cell)) is None:
            return
        box = _tick_box(self.visualRect(self.rows.index(*cell)))
        painter.setPen(self.palette().color(_Colour.PlaceholderText))
        painter.setBrush(self.palette().base())
        painter.drawRoundedRect(box.toRectF().translated(0.5, 0.5), 2, 2)
        if ticked:
            painter.setPen(QPen(self.palette().color(_Colour.Text), 1.8))
            painter.drawPolyline([box.topLeft() + QPoint(*at) for at in ((3, 7), (6, 10), (10, 3))])

    def _arrow(self) -> QRect:
        """The button that lists the current cell's choices, if it has any."""
        if self.current is None or not self.rows.choices(self.current).names:
            return QRect()
        area = self.visualRect(self.currentIndex()).adjusted(2, 2, -2, -2)
        if self.rows.columns[self.current.column].numeric:
            area.setWidth(area.height())  # clear of the digits, which keep to the right
        else:
            area.setLeft(area.right() - area.height())
        return area

    @Slot(int, Qt.SortOrder)
    def _sort(self, column: int, order: Qt.SortOrder) -> None:
        self.commit_pending()
        self.horizontalHeader().setSortIndicatorShown(column >= 0)
        selected = set(self.selected_indices())
        self.rows.sort_by(column, order == Qt.SortOrder.DescendingOrder)
        self.select_indices(selected)
        self.scrollToTop()

    def _show_sorting(self) -> None:
        column, descending = self.rows.sorting or (None, False)
        place = self.rows.columns.index(column) if column in self.rows.columns else -1
        order = Qt.SortOrder.DescendingOrder if descending else Qt.SortOrder.AscendingOrder
        with QSignalBlocker(self.horizontalHeader()):
            self.horizontalHeader().setSortIndicator(place, order)

    @Slot()
    def _follow_columns(self) -> None:
        """When a group of columns comes or goes, the cursor and the sort mark stay with theirs."""
        before, self._columns = self._columns, self.rows.columns
        if before == self._columns:
            return
        self._show_sorting()
        if (cell := self.current) and cell.column < len(before):
            if len(self.selected_block().columns) > 1:
                self.select_indices(set(self.selected_indices()))
            elif before[cell.column] in self._columns:
                index = self.rows.index(cell.row, self._columns.index(before[cell.column]))
                flag = _Select.ClearAndSelect if self.selected_spans() else _Select.NoUpdate
                self.selectionModel().setCurrentIndex(index, flag)

    @Slot(int, int, int)
    def _note_drag(self, place: int, before: int, width: int) -> None:
        if (
            not self._fitting
            and place < len(self.rows.columns)
            and self.horizontalHeader().underMouse()
        ):
            self._dragged[self.rows.columns[place]] = width

    @Slot()
    def _fit_columns(self) -> None:
        width_of, count = self.fontMetrics().horizontalAdvance, self.rows.rowCount()
        sample = {*range(min(count, _SAMPLE)), *range(max(0, count - 2), count)}
        self._fitting = True
        for place, column in enumerate(self.rows.columns):
            if column in self._dragged:
                self.setColumnWidth(place, self._dragged[column])
            else:
                texts = {self.rows.display(Cell(row, place))[:60] for row in sample}
                least = "0" * (12 if column.key == "name" else 5)
                has_arrow = column.refers or column.choices or column.form is Form.DECKS
                room = _PADDING if has_arrow else 0
                content = max(map(width_of, texts), default=0) + room
                width = max(
                    content, *map(width_of, (column.header, column.unit or column.caption, least))
                )
                self.setColumnWidth(place, min(width + _PADDING, _WIDEST_COLUMN))
        self._fitting = False


def _tick_box(cell: QRect) -> QRect:
    box = QRect(0, 0, 12, 12)
    box.moveCenter(cell.center())
    return box


class _RowHeader(QHeaderView):
    """Row numbers, which give way to ids once the Id column has scrolled out of sight."""

    def __init__(self, view: RowsView) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self._view = view
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setMinimumSectionSize(8)
        self.setDefaultSectionSize(self.fontMetrics().height() + 5)
        # A width that followed the rows would change in mid-paint, and smear the other header.
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 8))

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        rows, palette = self._view.rows, self.palette()
        label = str(rows.headerData(section, self.orientation()))
        scrolled = self._view.columnViewportPosition(0) < -_PADDING
        if scrolled and rows.columns[0].key == "id":
            label = rows.text(Cell(section, 0)) or label
        ink = palette.color(_Colour.WindowText)
        if rows.faults(section):
            label, ink = f"⚠ {label}", bad_colour(palette)
        painter.fillRect(rect, palette.window())
        painter.setPen(ink)
        rect = rect.adjusted(1, 0, -4, 0)
        label = self.fontMetrics().elidedText(label, Qt.TextElideMode.ElideMiddle, rect.width())
        painter.drawText(rect, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, label)
