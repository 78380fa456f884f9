"""The heat map. Its cells grow and shrink so that as much of the matrix shows as can be read."""

from collections.abc import Collection

from PySide6.QtCore import QRect, QSize, Qt, Slot
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPalette, QPen, QResizeEvent
from PySide6.QtWidgets import QHeaderView

from topsides_gui._gui.matrix.model import MatrixModel
from topsides_gui._gui.tables.grid_view import GridView, faint_ink
from topsides_gui._model.project import Landmark
from topsides_gui._model.wording import number

_Colour = QPalette.ColorRole
_CENTRE = Qt.AlignmentFlag.AlignCenter
_HOTTEST = {False: QColor("#f28e38"), True: QColor("#a34d12")}  # by whether the palette is dark
_WIDEST_CELL, _TALLEST_CELL = 84, 32
_LONGEST_LABEL = {Qt.Orientation.Horizontal: 72, Qt.Orientation.Vertical: 210}
_PADDING = 4


def heat(share: float, palette: QPalette) -> QColor:
    """From the palette's base to an orange on which its text can still be read."""
    cold = palette.color(_Colour.Base)
    hot = _HOTTEST[cold.lightness() < 128]
    return QColor(
        round(cold.red() + share * (hot.red() - cold.red())),
        round(cold.green() + share * (hot.green() - cold.green())),
        round(cold.blue() + share * (hot.blue() - cold.blue())),
    )


class MatrixView(GridView):
    def __init__(self, matrix: MatrixModel, *, with_names: bool = False) -> None:
        super().__init__(matrix)
        self.matrix, self._with_names = matrix, with_names
        self.across = _Labels(Qt.Orientation.Horizontal)
        self.down = _Labels(Qt.Orientation.Vertical)
        self._narrowest = 0
        self.set_headers(self.across, self.down)
        self.setVerticalScrollMode(GridView.ScrollMode.ScrollPerPixel)
        self.setAccessibleName(f"{matrix.kind.name.capitalize()} matrix")
        self.editor.setAlignment(_CENTRE)
        matrix.refreshed.connect(self._relabel)
        self.selectionModel().currentChanged.connect(self._mark_current)
        self.selectionModel().selectionChanged.connect(self._mark_current)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        # One loop here is several times quicker than Qt asking Python about each cell in turn.
        area, palette = event.rect(), self.palette()
        width, height = self.across.defaultSectionSize(), self.down.defaultSectionSize()
        rows = self.down.sections_between(area.top(), area.bottom())
        columns = self.across.sections_between(area.left(), area.right())
        looks: dict[float, tuple[QColor, QColor, str]] = {}
        left, top = -self.across.offset(), -self.down.offset()
        with QPainter(self.viewport()) as painter:
            if rows and columns:
                whole = QRect(left, top, self.across.length(), self.down.length())
                painter.fillRect(whole, faint_ink(palette, 30))
            for row in rows:
                for column in columns:
                    box = QRect(left + column * width, top + row * height, width - 1, height - 1)
                    if row == column:
                        painter.fillRect(box, faint_ink(palette, 40))
                        continue
                    value = self.matrix.values[row][column]
                    fill, ink, text = looks.get(value) or looks.setdefault(value, self._look(value))
                    painter.fillRect(box, fill)
                    painter.setPen(ink)
                    painter.drawText(box, _CENTRE, text)
            self._paint_selection(painter)
        if not self.matrix.subjects:
            super().paintEvent(event)

    def _look(self, value: float) -> tuple[QColor, QColor, str]:
        palette, room = self.palette(), self.across.defaultSectionSize() - 2
        return (
            heat(value / self.matrix.top, palette),
            palette.color(_Colour.Text if value else _Colour.PlaceholderText),
            self.fontMetrics().elidedText(_shown(value), Qt.TextElideMode.ElideRight, room),
        )

    def _paint_selection(self, painter: QPainter) -> None:
        """A tint and an outline leave the heat readable. The current cell's mirror is dashed."""
        line = self.palette().color(_Colour.Link)
        tint = QColor(line.red(), line.green(), line.blue(), 50)
        painter.setPen(line)
        for rows, columns in self.selected_spans():
            box = self._box(rows[0], columns[0]).united(self._box(rows[-1], columns[-1]))
            painter.fillRect(box, tint)
            painter.drawRect(box.adjusted(0, 0, -1, -1))
        if (cell := self.current) and (self.hasFocus() or self.selected_spans()):
            painter.setPen(QPen(line, 2, Qt.PenStyle.DotLine))
            painter.drawRect(self._box(cell.column, cell.row).adjusted(1, 1, -1, -1))
            painter.setPen(QPen(line, 2))
            painter.drawRect(self._box(*cell).adjusted(1, 1, -1, -1))

    def _box(self, row: int, column: int) -> QRect:
        return self.visualRect(self.matrix.index(row, column))

    @Slot()
    def _mark_current(self) -> None:
        row, column = self.current or (-1, -1)
        self.down.mark([row])
        self.across.mark([column])
        self.viewport().update()

    @Slot()
    def _relabel(self) -> None:
        subjects = self.matrix.subjects
        self.across.labels = [each.id for each in subjects]
        self.down.labels = [
            f"{each.name}  ·  {each.id}" if each.name and self._with_names else each.id
            for each in subjects
        ]
        fixed = {at for at, each in enumerate(subjects) if isinstance(each, Landmark)}
        self.across.italic = self.down.italic = fixed
        values = {self.matrix.top}.union(*self.matrix.values)
        longest = max(len(_shown(value)) for value in values)
        digits = self.fontMetrics().horizontalAdvance("0" * max(2, longest))
        self._narrowest = min(digits + 2 * _PADDING, _WIDEST_CELL)
        self._fit()

    def _fit(self) -> None:
        count, room = len(self.matrix.subjects) or 1, self.contentsRect().size()
        line = self.fontMetrics().height()
        self.down.setFixedWidth(min(self.down.thickness(), room.width() // 4))
        spare = room.width() - self.down.width() - self.verticalScrollBar().sizeHint().width()
        width = max(self._narrowest, min(spare // count, _WIDEST_CELL))
        self.across.upright = self.across.longest() + 2 > width
        self.across.setFixedHeight(self.across.thickness() if self.across.upright else line + 6)
        height = (room.height() - self.across.height()) // count
        self.across.setDefaultSectionSize(width)
        self.down.setDefaultSectionSize(max(line, min(height, _TALLEST_CELL)))
        self.updateGeometries()


class _Labels(QHeaderView):
    """Module ids, which stand upright over columns too narrow for them."""

    def __init__(self, orientation: Qt.Orientation) -> None:
        super().__init__(orientation)
        self.labels: list[str] = []
        self.upright = False
        self.italic: Collection[int] = ()  # the landmarks
        self._marked: Collection[int] = ()
        self.setMinimumSectionSize(8)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def mark(self, sections: Collection[int]) -> None:
        self._marked = sections
        self.viewport().update()

    def longest(self) -> int:
        return max(map(self.fontMetrics().horizontalAdvance, self.labels), default=0)

    def thickness(self) -> int:
        return min(self.longest() + 2, _LONGEST_LABEL[self.orientation()]) + 2 * _PADDING

    def sections_between(self, start: int, end: int) -> range:
        size, offset = self.defaultSectionSize(), self.offset()
        return range(
            max(0, (start + offset) // size), min((end + offset) // size + 1, self.count())
        )

    def sectionSizeFromContents(self, section: int) -> QSize:
        return QSize(1, 1)  # the view sets the size

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        palette, marked = self.palette(), section in self._marked
        painter.fillRect(rect, palette.color(_Colour.Highlight if marked else _Colour.Window))
        painter.setPen(palette.color(_Colour.HighlightedText if marked else _Colour.WindowText))
        painter.save()
        font = self.font()
        font.setItalic(section in self.italic)
        painter.setFont(font)
        alignment, elide = _CENTRE, Qt.TextElideMode.ElideRight
        if self.upright:
            painter.translate(rect.left(), rect.bottom())
            painter.rotate(-90)
            rect = QRect(_PADDING, 0, rect.height() - _PADDING, rect.width())
            alignment = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
        elif self.orientation() == Qt.Orientation.Vertical:
            rect = rect.adjusted(_PADDING, 0, -_PADDING, 0)
            alignment = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            elide = Qt.TextElideMode.ElideMiddle  # the id is at the end
        label = self.fontMetrics().elidedText(self.labels[section], elide, rect.width())
        painter.drawText(rect, alignment, label)
        painter.restore()


def _shown(value: float) -> str:
    return number(value, 6)
