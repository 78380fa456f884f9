"""Lines and tables of plain text, for the pages and pictures around a drawing."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from topsides_gui._drawing.lettering import Font, Label, elided, wrapped
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.theme import LIGHT
from topsides_gui._drawing.view import View
from topsides_gui._verify.assessment import Assessment

TITLE, HEADING = Font(19, bold=True), Font(15, bold=True)
BODY, BOLD, CAPTION = Font(12), Font(12, bold=True), Font(10)
LINE = 19  # from one row of BODY to the next


class Column(NamedTuple):
    header: str
    share: float  # of the table's width
    is_figure: bool = False


class Writer:
    """Writes downward inside a frame. `top` is where the next line goes."""

    def __init__(self, painter: QPainter, frame: QRectF) -> None:
        self._sheet = Surface(painter, frame.adjusted(-4, -4, 4, 4), View(1, 0, 0), LIGHT)
        self._frame = frame
        self.top = frame.top()

    def line(self, text: str, font: Font = BODY, colour: QColor = LIGHT.ink) -> None:
        self._put(text, font, colour, self._frame.left(), self._frame.width())
        self.top += font.height + LINE - BODY.height

    def paragraph(self, text: str, most_lines: int, colour: QColor = LIGHT.ink) -> None:
        room = int((self._frame.bottom() - self.top) // LINE)
        for line in wrapped(text, BODY, int(self._frame.width()), min(most_lines, room)):
            self.line(line, BODY, colour)

    def heading(self, text: str) -> None:
        self.line(text, HEADING)
        self.top += 4

    def table(self, columns: Sequence[Column], rows: Sequence[Sequence[str]]) -> None:
        frame = self._frame
        for index, cells in enumerate([[column.header for column in columns], *rows]):
            left = frame.left()
            for column, cell in zip(columns, cells, strict=True):
                width = column.share * frame.width()
                start = left + 8 if column.is_figure else left
                self._put(
                    cell, BODY if index else BOLD, LIGHT.ink, start, width - 8, column.is_figure
                )
                left += width
            self.top += LINE
            rule = QLineF(frame.left(), self.top - 2, frame.right(), self.top - 2)
            self._sheet.lines([rule], pen(LIGHT.grid if index else LIGHT.muted))

    def _put(
        self, text: str, font: Font, colour: QColor, left: float, width: float, right: bool = False
    ) -> None:
        if text:
            label = Label(elided(text, font, int(width)), font, colour)
            place = label.around(QPointF())
            place.moveTopLeft(QPointF(left + (width - place.width() if right else 0), self.top))
            self._sheet.lettering.write(label, [place])


def verdict_colour(assessment: Assessment) -> QColor:
    if assessment.violations:
        return LIGHT.broken
    return LIGHT.muted if assessment.figures.total_cost is None else LIGHT.allowed


def titled(name: str, full_name: str) -> str:
    return f"{name}: {full_name}" if full_name else name
