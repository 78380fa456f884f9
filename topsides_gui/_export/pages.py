"""An A3 drawing sheet: its border, its title block and its scales."""

import datetime
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QMarginsF, QRectF, Qt
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPainter

from topsides_gui._drawing.geometry import Box
from topsides_gui._drawing.lettering import wrapped
from topsides_gui._drawing.surface import pen
from topsides_gui._drawing.theme import LIGHT
from topsides_gui._drawing.view import View, centred, fitted
from topsides_gui._export.contents import Contents
from topsides_gui._export.progress import Progress
from topsides_gui._export.typesetting import BOLD, CAPTION, Writer, verdict_colour
from topsides_gui._files.errors import ProjectError
from topsides_gui._model.wording import UNKNOWN

UNITS_AN_INCH = 96  # as on a screen, so that the drawings' lettering keeps its size
_UNITS_A_MM = UNITS_AN_INCH / 25.4
_BORDER = QRectF(*(mm * _UNITS_A_MM for mm in (10, 10, 400, 277)))
_BLOCK_HEIGHT = 54
_CAVEAT = (
    "A concept-design aid: no fire, blast, structural or stability analysis. Metres and tonnes."
)

ROOM = _BORDER.adjusted(18, 18, -18, -_BLOCK_HEIGHT - 14)
"""Where a page may draw."""


class Page(NamedTuple):
    title: str
    draw: Callable[[QPainter], None]
    scale: str = UNKNOWN


class Scaled(NamedTuple):
    view: View
    scale: str  # such as 1:100


def to_scale(bounds: Box, frame: QRectF) -> Scaled:
    """The largest view at a usual drawing scale."""
    least = 1000 * _UNITS_A_MM / fitted(bounds, frame).scale
    power = 10 ** max(0, math.floor(math.log10(least)))
    steps = (1, 2, 2.5, 5, 7.5, 10) if power < 100 else (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10)
    ratio = next(
        round(step * power) for step in steps if step * power >= least and step * power % 1 == 0
    )
    return Scaled(centred(bounds, frame, 1000 * _UNITS_A_MM / ratio), f"1:{ratio}")


def a3_landscape() -> QPageLayout:
    size = QPageSize(QPageSize.PageSizeId.A3)
    return QPageLayout(size, QPageLayout.Orientation.Landscape, QMarginsF())


def print_pages(
    device: QPagedPaintDevice, contents: Contents, pages: Sequence[Page], progress: Progress
) -> None:
    """At true size on A3 or larger paper, and shrunk to fit on smaller."""
    painter = QPainter()
    if not painter.begin(device):
        raise ProjectError("the printer cannot be opened")
    with painter:
        size = _fit_to_paper(painter, device)
        scales = (
            "Scales hold on A3." if size == 1 else f"Printed at {size:.0%} of the stated scales."
        )
        for number, page in enumerate(pages, start=1):
            progress.report(number - 1, len(pages), f"Drawing sheet {number} of {len(pages)}")
            if number > 1:
                device.newPage()
            page.draw(painter)
            _draw_title_block(painter, contents, page, f"{number} of {len(pages)}")
            below = QRectF(_BORDER.left(), _BORDER.bottom() + 4, _BORDER.width(), 16)
            footer = f"{_CAVEAT} {scales} {contents.routing_note}"
            Writer(painter, below).line(footer, CAPTION, LIGHT.muted)


def _fit_to_paper(painter: QPainter, device: QPagedPaintDevice) -> float:
    """Returns the share of true size. Only the inked part must fit within a printer's margins."""
    inked = _BORDER.adjusted(-16, -16, 16, 16)
    true_size = device.logicalDpiX() / UNITS_AN_INCH
    scale = min(true_size, device.width() / inked.width(), device.height() / inked.height())
    painter.translate(device.width() / 2, device.height() / 2)
    painter.scale(scale, scale)
    painter.translate(-inked.center())
    return scale / true_size


def _draw_title_block(painter: QPainter, contents: Contents, page: Page, sheet: str) -> None:
    block = contents.project.title_block
    fields = (
        ("Project", contents.project.name or "Untitled", 0.17),
        ("Drawing", page.title, 0.19),
        ("Verification", contents.verdict, 0.19),
        ("Number", block.number or UNKNOWN, 0.12),
        ("Revision", block.revision or UNKNOWN, 0.045),
        ("Author", block.author or UNKNOWN, 0.1),
        ("Scale", page.scale, 0.055),
        ("Date", datetime.date.today().isoformat(), 0.065),
        ("Sheet", sheet, 0.065),
    )
    cells, left = [_BORDER], _BORDER.left()
    for caption, text, share in fields:
        cell = QRectF(
            left, _BORDER.bottom() - _BLOCK_HEIGHT, share * _BORDER.width(), _BLOCK_HEIGHT
        )
        writer = Writer(painter, cell.adjusted(8, 4, -4, 0))
        writer.line(caption, CAPTION, LIGHT.muted)
        for line in wrapped(text, BOLD, int(cell.width()) - 12, 2):
            writer.line(
                line, BOLD, verdict_colour(contents) if caption == "Verification" else LIGHT.ink
            )
            writer.top -= 4
        cells.append(cell)
        left = cell.right()
    painter.setPen(pen(LIGHT.ink))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRects(cells)
