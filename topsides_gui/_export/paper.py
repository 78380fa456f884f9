"""An A3 drawing sheet: its border, its title block and its scales."""

import datetime
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, Qt
from PySide6.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter

from topsides_gui._drawing.geometry import Box, View, centred, fitted
from topsides_gui._drawing.sheet import pen
from topsides_gui._drawing.theme import LIGHT
from topsides_gui._export.typesetting import BOLD, CAPTION, Writer, verdict_colour
from topsides_gui._verify.assessment import Assessment

_UNITS_AN_INCH = 96  # as on a screen, so that the drawings' lettering keeps its size
_UNITS_A_MM = _UNITS_AN_INCH / 25.4
_BORDER = QRectF(*(mm * _UNITS_A_MM for mm in (10, 10, 400, 277)))
_BLOCK_HEIGHT = 48
_CAVEAT = (
    "A concept-design aid: no fire, blast, structural or stability analysis. "
    "Metres and tonnes. Scales hold on A3."
)

ROOM = _BORDER.adjusted(18, 18, -18, -_BLOCK_HEIGHT - 14)
"""Where a page may draw."""


class Page(NamedTuple):
    title: str
    draw: Callable[[QPainter], None]
    scale: str = "–"


class Scaled(NamedTuple):
    view: View
    scale: str  # such as 1:100


def to_scale(bounds: Box, frame: QRectF) -> Scaled:
    """The largest view at a scale that a rule has."""
    least = 1000 * _UNITS_A_MM / fitted(bounds, frame).scale
    power = 10 ** max(0, math.floor(math.log10(least)))
    steps = (1, 2, 5, 10) if power < 100 else (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10)
    ratio = next(round(step * power) for step in steps if step * power >= least)
    return Scaled(centred(bounds, frame, 1000 * _UNITS_A_MM / ratio), f"1:{ratio}")


def print_pages(judged: Assessment, pages: Sequence[Page]) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    pdf = QPdfWriter(buffer)
    pdf.setTitle(judged.project.name or "Topsides layout")
    pdf.setCreator("Topsides")
    pdf.setResolution(_UNITS_AN_INCH)
    size = QPageSize(QPageSize.PageSizeId.A3)
    pdf.setPageLayout(QPageLayout(size, QPageLayout.Orientation.Landscape, QMarginsF()))
    with QPainter(pdf) as painter:
        for number, page in enumerate(pages, start=1):
            if number > 1:
                pdf.newPage()
            page.draw(painter)
            _draw_title_block(painter, judged, page, f"{number} of {len(pages)}")
    return bytes(buffer.data().data())


def _draw_title_block(painter: QPainter, judged: Assessment, page: Page, sheet: str) -> None:
    fields = (
        ("Project", judged.project.name or "Untitled", 0.25),
        ("Drawing", page.title, 0.26),
        ("Verification", judged.verdict, 0.28),
        ("Scale", page.scale, 0.07),
        ("Date", datetime.date.today().isoformat(), 0.07),
        ("Sheet", sheet, 0.07),
    )
    cells, left = [_BORDER], _BORDER.left()
    for caption, text, share in fields:
        cell = QRectF(
            left, _BORDER.bottom() - _BLOCK_HEIGHT, share * _BORDER.width(), _BLOCK_HEIGHT
        )
        writer = Writer(painter, cell.adjusted(8, 7, -4, 0))
        writer.line(caption, CAPTION, LIGHT.muted)
        writer.line(text, BOLD, verdict_colour(judged) if caption == "Verification" else LIGHT.ink)
        cells.append(cell)
        left = cell.right()
    below = QRectF(_BORDER.left(), _BORDER.bottom() + 4, _BORDER.width(), 16)
    Writer(painter, below).line(_CAVEAT, CAPTION, LIGHT.muted)
    painter.setPen(pen(LIGHT.ink))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRects(cells)
