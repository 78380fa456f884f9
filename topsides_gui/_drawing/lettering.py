"""Text at a device size, placed so that no label overlaps another."""

import math
import threading
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QRegion, QStaticText

_GUI_THREAD = threading.main_thread().ident


class Font(NamedTuple):
    size: int
    bold: bool = False

    @property
    def height(self) -> int:
        return self.size + 2


TINY, SMALL, NORMAL, STRONG = Font(8), Font(10), Font(11), Font(11, bold=True)


class Label(NamedTuple):
    text: str
    font: Font
    colour: QColor
    backing: QColor | None = None  # hides the lines that pass beneath
    upright: bool = False  # reads from bottom to top

    @property
    def size(self) -> tuple[float, float]:
        along, across = text_width(self.text, self.font) + 2, self.font.height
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

    @property
    def is_empty(self) -> bool:
        return self._taken.isEmpty()

    def is_free(self, rect: QRectF) -> bool:
        return not self._taken.intersects(rect.toRect())


class Lettering:
    """Writes the labels of one surface. Those written first have the first choice of place."""

    def __init__(self, painter: QPainter, frame: QRectF) -> None:
        self._painter, self._frame = painter, frame
        self.space = Space()
        self.pipes = Space()  # a label may cover these, but only if it has no other place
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

    def off_pipes_first(self, places: Iterable[QRectF]) -> Iterable[QRectF]:
        if self.pipes.is_empty:
            return places
        return sorted(places, key=lambda place: not self.pipes.is_free(place))

    def write_at(self, label: Label, centre: QPointF) -> bool:
        return self.write(label, [label.around(centre)])

    def _paint(self, label: Label, place: QRectF) -> None:
        painter = self._painter
        if label.backing is not None:
            painter.fillRect(place, label.backing)
        painter.setFont(_qt_font(label.font))
        painter.setPen(label.colour)
        if label.upright:
            painter.save()
            painter.translate(place.bottomLeft())
            painter.rotate(-90)
            self._draw_text(label, 0, 0)
            painter.restore()
        else:
            self._draw_text(label, place.left(), place.top())

    def _draw_text(self, label: Label, left: float, top: float) -> None:
        baseline = top + round(label.font.size * 0.86 + 1)
        if _is_gui_thread():
            shaped, ascent = _shaped(label.text, label.font, label.upright)
            self._painter.drawStaticText(QPointF(left + 1, baseline - ascent), shaped)
        else:
            self._painter.drawText(QPointF(left + 1, baseline), _one_line(label.text))


@lru_cache(maxsize=5_000)
def _shaped(text: str, font: Font, upright: bool) -> tuple[QStaticText, float]:
    """The text and its ascent. Qt shapes it once for each direction."""
    shaped = QStaticText(_one_line(text))
    shaped.setTextFormat(Qt.TextFormat.PlainText)
    return shaped, QFontMetricsF(_qt_font(font)).ascent()


@lru_cache(maxsize=20_000)
def text_width(text: str, font: Font) -> int:
    return math.ceil(QFontMetricsF(_qt_font(font)).horizontalAdvance(_one_line(text)))


@lru_cache(maxsize=5_000)
def elided(text: str, font: Font, width: int) -> str:
    """Cut to fit, or empty if what is left would say nothing."""
    metrics = QFontMetricsF(_qt_font(font))
    cut = metrics.elidedText(_one_line(text), Qt.TextElideMode.ElideRight, width - 2)
    return "" if len(cut) < 3 and cut != _one_line(text) else cut


def fitting(text: str, fonts: Sequence[Font], width: float) -> Font:
    """The first font in which the text fits, or else the last."""
    return next((each for each in fonts if text_width(text, each) + 2 <= width), fonts[-1])


@lru_cache(maxsize=5_000)
def wrapped(text: str, font: Font, width: int, most: int) -> tuple[str, ...]:
    """At most `most` lines, broken between words. What does not fit ends in an ellipsis."""
    lines: list[str] = []
    for word in text.split() if most > 0 else ():
        if lines and (len(lines) == most or text_width(f"{lines[-1]} {word}", font) <= width - 2):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return tuple(elided(line, font, width) for line in lines)


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _is_gui_thread() -> bool:
    """Qt's fonts and shaped texts belong to one thread, so an export's thread shares none."""
    return threading.get_ident() == _GUI_THREAD


def _qt_font(font: Font) -> QFont:
    return _cached_qt_font(font) if _is_gui_thread() else _new_qt_font(font)


def _new_qt_font(font: Font) -> QFont:
    made = QFont()
    made.setPixelSize(font.size)
    made.setBold(font.bold)
    # Unhinted widths are the same on a screen and on paper.
    made.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    made.setFeature(QFont.Tag("liga"), 0)  # a search of the PDF would miss a word with a ligature
    return made


_cached_qt_font = cache(_new_qt_font)
