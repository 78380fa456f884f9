"""Lines and tables of plain text, for the pages and pictures around a drawing."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from topsides_gui._drawing.lettering import Font, Label, elided, wrapped
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.theme import LIGHT
from topsides_gui._drawing.view import View
from topsides_gui._export.contents import Contents

TITLE, HEADING = Font(19, bold=True), Font(15, bold=True)
BODY, BOLD, CAPTION = Font(12), Font(12, bold=True), Font(10)
LINE = 19  # from one row of BODY to the next
GAP = 30  # between the parts of a page

_HEADING_HEIGHT = 26
_CELL_GAP, _ROW_GAP = 7, 5
_MOST_CELL_LINES = 6


class Column(NamedTuple):
    header: str
    share: float  # of the table's width, relative to the other columns
    is_figure: bool = False


class Row(NamedTuple):
    cells: Sequence[str]
    bold: bool = False
    colour: QColor = LIGHT.ink
    indent: int = 0  # of the first cell


class Table(NamedTuple):
    heading: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    note: str = ""  # under the heading
    font: Font = BODY

    def height(self, width: float) -> float:
        return self._top_height(width) + sum(self.row_height(row, width) for row in self.rows)

    def split(self, frame: QRectF) -> "tuple[Table | None, Table | None]":
        """The part that fits in `frame`, and the rest."""
        room, count = frame.height() - self._top_height(frame.width()), 0
        for row in self.rows:
            if (room := room - self.row_height(row, frame.width())) < 0:
                break
            count += 1
        if count == len(self.rows) and room >= 0:
            return self, None
        if count == 0:
            return None, self
        heading = f"{self.heading.removesuffix(', continued')}, continued"
        rest = self._replace(heading=heading, rows=self.rows[count:], note="")
        return self._replace(rows=self.rows[:count]), rest

    @property
    def header(self) -> Row:
        return Row([column.header for column in self.columns], bold=True)

    def widths(self, row: Row, width: float) -> list[float]:
        total = sum(column.share for column in self.columns)
        widths = [(width + _CELL_GAP) * column.share / total - _CELL_GAP for column in self.columns]
        return [widths[0] - row.indent, *widths[1:]]

    def lines(self, row: Row, width: float) -> list[tuple[str, ...]]:
        font = self.font._replace(bold=row.bold)
        cells = zip(row.cells, self.widths(row, width), strict=True)
        return [wrapped(cell, font, int(room), _MOST_CELL_LINES) for cell, room in cells]

    def row_height(self, row: Row, width: float) -> int:
        return max(1, *map(len, self.lines(row, width))) * self.font.height + _ROW_GAP

    def _top_height(self, width: float) -> float:
        note = len(wrapped(self.note, BODY, int(width), _MOST_CELL_LINES)) * LINE
        return _HEADING_HEIGHT + note + (self.row_height(self.header, width) if self.rows else 0)


class Writer:
    """Writes downward inside a frame. `top` is where the next line goes."""

    def __init__(self, painter: QPainter, frame: QRectF) -> None:
        self._surface = plain_surface(painter, frame.adjusted(-4, -4, 4, 4))
        self._frame = frame
        self.top = frame.top()

    def line(self, text: str, font: Font = BODY, colour: QColor = LIGHT.ink) -> None:
        self._put(text, font, colour, QPointF(self._frame.left(), self.top), self._frame.width())
        self.top += font.height + LINE - BODY.height

    def paragraph(self, text: str, most_lines: int, colour: QColor = LIGHT.ink) -> None:
        room = int((self._frame.bottom() - self.top) // LINE)
        for line in wrapped(text, BODY, int(self._frame.width()), min(most_lines, room)):
            self.line(line, BODY, colour)

    def heading(self, text: str) -> None:
        top = self.top
        self.line(text, HEADING)
        self.top = top + _HEADING_HEIGHT

    def table(self, table: Table) -> None:
        frame = self._frame
        self.heading(table.heading)
        self.paragraph(table.note, _MOST_CELL_LINES, LIGHT.muted)
        for index, row in enumerate([table.header, *table.rows] if table.rows else []):
            left, font = frame.left() + row.indent, table.font._replace(bold=row.bold)
            cells = table.columns, table.widths(row, frame.width()), table.lines(row, frame.width())
            for column, width, lines in zip(*cells, strict=True):
                for number, line in enumerate(lines):
                    corner = QPointF(left, self.top + number * font.height)
                    self._put(line, font, row.colour, corner, width, column.is_figure)
                left += width + _CELL_GAP
            self.top += table.row_height(row, frame.width())
            rule = QLineF(frame.left(), self.top - 2, frame.right(), self.top - 2)
            self._surface.lines([rule], pen(LIGHT.grid if index else LIGHT.muted))

    def _put(
        self,
        text: str,
        font: Font,
        colour: QColor,
        corner: QPointF,
        width: float,
        right: bool = False,
    ) -> None:
        if text:
            label = Label(elided(text, font, int(width)), font, colour)
            place = label.around(QPointF())
            place.moveTopLeft(corner + QPointF(width - place.width() if right else 0, 0))
            self._surface.lettering.write(label, [place])


def plain_surface(painter: QPainter, frame: QRectF) -> Surface:
    """For what has no scale."""
    return Surface(painter, frame, View(1, 0, 0), LIGHT)


def left_and_right(frame: QRectF, left_width: float) -> tuple[QRectF, QRectF]:
    left = frame.adjusted(0, 0, left_width - frame.width(), 0)
    return left, frame.adjusted(left_width + GAP, 0, 0, 0)


def upper_and_lower(frame: QRectF, upper_height: float) -> tuple[QRectF, QRectF]:
    upper = frame.adjusted(0, 0, 0, upper_height - frame.height())
    return upper, frame.adjusted(0, upper_height + GAP / 2, 0, 0)


def halves(frame: QRectF) -> tuple[QRectF, QRectF]:
    return left_and_right(frame, (frame.width() - GAP) / 2)


def verdict_colour(contents: Contents) -> QColor:
    if contents.assessment.violations:
        return LIGHT.broken
    if contents.assessment.figures.total_cost is None:
        return LIGHT.muted
    return LIGHT.caution if contents.review.points else LIGHT.allowed


def titled(name: str, full_name: str) -> str:
    return f"{name}: {full_name}" if full_name else name
