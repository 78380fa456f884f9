"""Text at a device size, placed so that no label overlaps another."""

import math
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QRegion, QStaticText


class Type(NamedTuple):
    size: int
    bold: bool = False

    @property
    def height(self) -> int:
        return self.size + 2


TINY, SMALL, NORMAL, STRONG = Type(8), Type(10), Type(11), Type(11, bold=True)


class Label(NamedTuple):
    text: str
    type: Type
    colour: QColor
    backing: QColor | None = None  # hides the lines that pass beneath
    upright: bool = False  # reads from bottom to top

    @property
    def size(self) -> tuple[float, float]:
        along, across = text_width(self.text, self.type) + 2, self.type.height
        return (across, along) if self.upright else (along, across)

    def around(self, centre: QPointF) -> QRectF:
        width, height = self.size
        return QRectF(round(centre.x() - width / 2), round(centre.y() - height / 2), width, height)

    def beside(self, rect: QRectF) -> list[QRectF]:
        """Places above, below, right and left of `rect`."""
        place = self.around(rect.center())
        x, y = (rect.width() + place.width()) / 2 + 2, (rect.height() + place.height()) / 2 + 1
        return [place.translated(*step) for step in ((0, -y), (0, y), (x, 0), (-x, 0))]


class Space:
    """The parts of a device that are taken, to the whole unit."""

    def __init__(self) -> None:
        self._taken = QRegion()

    def take(self, rect: QRectF) -> None:
        self._taken += rect.toRect()

    def is_free(self, rect: QRectF) -> bool:
        return not self._taken.intersects(rect.toRect())


class Lettering:
    """Writes the labels of one sheet. Those written first have the first choice of place."""

    def __init__(self, painter: QPainter, frame: QRectF) -> None:
        self._painter, self._frame = painter, frame
        self.space = Space()
        self.written: list[tuple[str, QRectF]] = []

    def write(self, label: Label, places: Iterable[QRectF]) -> bool:
        """Write at the first place that is free and wholly in view, if there is one."""
        for place in places if label.text else ():
            if self._frame.contains(place) and self.space.is_free(place):
                place = QRectF(place.toRect())
                self.space.take(place)
                self.written.append((label.text, place))
                self._paint(label, place)
                return True
        return False

    def write_at(self, label: Label, centre: QPointF) -> bool:
        return self.write(label, [label.around(centre)])

    def _paint(self, label: Label, place: QRectF) -> None:
        painter, (shaped, drop) = self._painter, _shaped(label.text, label.type, label.upright)
        if label.backing is not None:
            painter.fillRect(place, label.backing)
        painter.setFont(_font(label.type))
        painter.setPen(label.colour)
        if label.upright:
            painter.save()
            painter.translate(place.bottomLeft())
            painter.rotate(-90)
            painter.drawStaticText(QPointF(1, drop), shaped)
            painter.restore()
        else:
            painter.drawStaticText(QPointF(place.left() + 1, place.top() + drop), shaped)


@lru_cache(maxsize=5_000)
def _shaped(text: str, type: Type, upright: bool) -> tuple[QStaticText, float]:
    """The text, and how far below a label's top it goes. Qt shapes it once for each direction."""
    shaped = QStaticText(_one_line(text))
    shaped.setTextFormat(Qt.TextFormat.PlainText)
    return shaped, round(type.size * 0.86 + 1) - QFontMetricsF(_font(type)).ascent()


@lru_cache(maxsize=20_000)
def text_width(text: str, type: Type) -> int:
    return math.ceil(QFontMetricsF(_font(type)).horizontalAdvance(_one_line(text)))


@lru_cache(maxsize=5_000)
def elided(text: str, type: Type, width: int) -> str:
    """Cut to fit, or empty if what is left would say nothing."""
    metrics = QFontMetricsF(_font(type))
    cut = metrics.elidedText(_one_line(text), Qt.TextElideMode.ElideRight, width - 2)
    return "" if len(cut) < 3 and cut != _one_line(text) else cut


def fitting(text: str, types: Sequence[Type], width: float) -> Type:
    """The first type in which the text fits, or else the last."""
    return next((each for each in types if text_width(text, each) + 2 <= width), types[-1])


@lru_cache(maxsize=5_000)
def wrapped(text: str, type: Type, width: int, most: int) -> tuple[str, ...]:
    """At most `most` lines, broken between words. What does not fit ends in an ellipsis."""
    lines: list[str] = []
    for word in text.split() if most > 0 else ():
        if lines and (len(lines) == most or text_width(f"{lines[-1]} {word}", type) <= width - 2):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return tuple(elided(line, type, width) for line in lines)


def _one_line(text: str) -> str:
    return " ".join(text.split())


@cache
def _font(type: Type) -> QFont:
    font = QFont()
    font.setPixelSize(type.size)
    font.setBold(type.bold)
    # Unhinted widths are the same on a screen and on paper.
    font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    font.setFeature(QFont.Tag("liga"), 0)  # a search of the PDF would miss a word with a ligature
    return font
