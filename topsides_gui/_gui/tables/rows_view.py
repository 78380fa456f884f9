"""A table of rows: sorting, tick boxes, lists of choices, and marks on the rows at fault."""

from collections.abc import Collection
from itertools import groupby

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QRect, QSize, Qt, Slot
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPalette, QPen
from PySide6.QtWidgets import QHeaderView, QStyle, QStyleOption

from topsides_gui._files.tables.cells import Form
from topsides_gui._gui.appearance import bad_colour
from topsides_gui._gui.tables.rows_model import RowsModel
from topsides_gui._gui.tables.sheet import Sheet
from topsides_gui._gui.tables.sheet_model import Cell

_Select = QItemSelectionModel.SelectionFlag
_Colour = QPalette.ColorRole
_SAMPLE = 40  # rows that are read to size a column
_WIDEST_COLUMN = 200
_PADDING = 16


class RowsView(Sheet):
    def __init__(self, rows: RowsModel) -> None:
        super().__init__(rows)
        self.rows = rows
        self._dragged: set[int] = set()  # columns whose width is the user's
        self._fitting = False
        self.setAccessibleName(rows.spec.table.title)
        self.setAlternatingRowColors(True)
        self.set_headers(self.horizontalHeader(), _Stubs(self))
        header = self.horizontalHeader()
        header.setStretchLastSection(rows.columns[-1].key == "notes")
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        header.sortIndicatorChanged.connect(self._sort)
        header.sectionResized.connect(self._note_drag)
        header.sectionPressed.disconnect()  # a click sorts, and does not select the column
        header.sectionEntered.disconnect()
        rows.refreshed.connect(self._fit_columns)
        self.horizontalScrollBar().valueChanged.connect(self.verticalHeader().viewport().update)
        self._fit_columns()

    def start_afresh(self) -> None:
        """Forget what was typed, selected, sorted and scrolled in another project."""
        self.abandon_edit()
        self.selectionModel().clear()
        self.rows.refresh()
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.scrollTo(self.rows.index(0, 0))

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

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        on_the_arrow = self._arrow().contains(point)
        super().mousePressEvent(event)
        cell = self.current
        is_plain_click = event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
        if cell is None or self.is_editing or not is_plain_click:
            return
        box = self.visualRect(self.currentIndex())
        box.setWidth(box.height() + 2)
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
        super().paintEvent(event)
        if not (self.hasFocus() and self.current):
            return
        with QPainter(self.viewport()) as painter:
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

    @Slot(int)
    def _note_drag(self, column: int) -> None:
        if not self._fitting:
            self._dragged.add(column)

    @Slot()
    def _fit_columns(self) -> None:
        width_of, count = self.fontMetrics().horizontalAdvance, self.rows.rowCount()
        sample = {*range(min(count, _SAMPLE)), *range(max(0, count - 2), count)}
        self._fitting = True
        for place, column in enumerate(self.rows.columns):
            if place not in self._dragged:
                texts = {self.rows.display(Cell(row, place))[:60] for row in sample}
                least = "0" * (12 if column.key == "name" else 5)
                room = _PADDING if column.refers or column.form is Form.DECKS else 0  # the arrow's
                content = max(map(width_of, texts), default=0) + room
                width = max(content, *map(width_of, (column.header, column.unit, least)))
                self.setColumnWidth(place, min(width + _PADDING, _WIDEST_COLUMN))
        self._fitting = False


class _Stubs(QHeaderView):
    """Row numbers, which give way to ids once the Id column has scrolled out of sight."""

    def __init__(self, view: RowsView) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self._view = view
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setMinimumSectionSize(8)
        self.setDefaultSectionSize(self.fontMetrics().height() + 5)

    def sectionSizeFromContents(self, section: int) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance("0" * 8), self.defaultSectionSize())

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
