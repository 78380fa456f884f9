"""SVG and PNG: the drawings one below another, under the case's name and its verdict."""

import html
import math
import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QPointF, QRectF, QSize
from PySide6.QtGui import QFont, QFontInfo, QImage, QImageWriter, QPainter
from PySide6.QtSvg import QSvgGenerator

from topsides_gui._drawing.deck import deck_bounds
from topsides_gui._drawing.legend import (
    LegendEntry,
    deck_legend,
    draw_legend,
    legend_height,
    plan_legend,
)
from topsides_gui._drawing.panels import arrange_panels, draw_panels
from topsides_gui._drawing.plan import PLAN_MARGINS, draw_plan, plan_bounds
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.symbols import draw_scale_bar
from topsides_gui._drawing.theme import LIGHT
from topsides_gui._drawing.view import fitted
from topsides_gui._export.contents import Contents
from topsides_gui._export.typesetting import (
    BOLD,
    HEADING,
    LINE,
    TITLE,
    Writer,
    plain_surface,
    titled,
    verdict_colour,
)
from topsides_gui._files.errors import ProjectError

_WIDTH, _MARGIN = 1500, 20
_INNER_WIDTH = _WIDTH - 2 * _MARGIN
_MOST_PROBLEMS = 6
_MOST_PIXEL_ROWS = 16_000  # many viewers refuse a taller picture
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class _Band(NamedTuple):
    height: int
    draw: Callable[[QPainter, QRectF], None]


def svg_bytes(contents: Contents) -> bytes:
    bands, buffer, generator = list(_bands(contents)), QBuffer(), QSvgGenerator()
    size = _size(bands)
    generator.setOutputDevice(buffer)
    generator.setResolution(96)
    generator.setSize(size)
    generator.setViewBox(QRectF(QPointF(), size))
    generator.setTitle(contents.title)
    generator.setDescription(contents.verdict)
    with QPainter(generator) as painter:
        _paint(painter, bands)
    text = _NOT_IN_XML.sub(" ", bytes(buffer.data().data()).decode())
    # Qt names the font by an alias of its own, for which a browser would use a serif.
    family = f'font-family="{html.escape(_css_string(QFontInfo(QFont()).family()))}, sans-serif"'
    return re.sub('font-family="[^"]*"', lambda _: family, text).encode()


def _css_string(text: str) -> str:
    """Unquoted, a family such as .AppleSystemUIFont or Source Sans 3 is not valid CSS."""
    return "'" + re.sub(r"(['\\])", r"\\\1", text) + "'"


def png_bytes(contents: Contents) -> bytes:
    bands, buffer = list(_bands(contents)), QBuffer()
    size = _size(bands)
    sharpness = min(2, _MOST_PIXEL_ROWS // size.height())
    if not sharpness:
        raise ProjectError("that is too much for one PNG; export a module at a time, or a PDF")
    image = QImage(size * sharpness, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(sharpness)
    with QPainter(image) as painter:
        _paint(painter, bands)
    image.setText("Description", contents.verdict)
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())


def _size(bands: list[_Band]) -> QSize:
    return QSize(_WIDTH, _MARGIN + sum(band.height + _MARGIN for band in bands))


def _paint(painter: QPainter, bands: list[_Band]) -> None:
    painter.fillRect(QRectF(QPointF(), _size(bands)), LIGHT.paper)
    top = _MARGIN
    for band in bands:
        band.draw(painter, QRectF(_MARGIN, top, _INNER_WIDTH, band.height))
        top += band.height + _MARGIN


def _bands(contents: Contents) -> Iterator[_Band]:
    lines = len(contents.assessment.first_problems(_MOST_PROBLEMS)) + bool(contents.routing_note)
    yield _Band(26 + LINE * (1 + lines), partial(_draw_heading, contents))
    if contents.scope.plan:
        bounds = plan_bounds(contents.project)
        height = min(1200, round(_INNER_WIDTH * bounds.width / bounds.length) + 70)
        yield _Band(height, partial(_draw_plan, contents))
        yield from _legend(plan_legend(contents.assessment, LIGHT, links=True))
    for module_id, decks in contents.scope.decks.items():
        scene = contents.scene(module_id)
        panels, bounds = len(decks) + _has_elevation(scene, decks), deck_bounds(scene)
        columns = min(panels, 2)
        panel_height = min(1000, _INNER_WIDTH / columns * bounds.width / bounds.length) + 60
        height = round(math.ceil(panels / columns) * panel_height) + 40
        yield _Band(height, partial(_draw_decks, scene, decks))
        yield from _legend(deck_legend(scene, LIGHT, decks, pipes=True))


def _legend(entries: Sequence[LegendEntry]) -> Iterator[_Band]:
    def draw(painter: QPainter, frame: QRectF) -> None:
        draw_legend(plain_surface(painter, frame), entries, frame)

    if entries:
        yield _Band(legend_height(entries, _INNER_WIDTH), draw)


def _has_elevation(scene: Scene, decks: Sequence[int]) -> bool:
    return len(decks) == scene.decks.count > 1


def _draw_heading(contents: Contents, painter: QPainter, frame: QRectF) -> None:
    writer = Writer(painter, frame)
    writer.line(contents.title, TITLE)
    writer.line(contents.verdict, BOLD, verdict_colour(contents))
    if contents.routing_note:
        writer.line(contents.routing_note, colour=LIGHT.caution)
    for problem in contents.assessment.first_problems(_MOST_PROBLEMS):
        writer.line(problem, colour=LIGHT.broken)


def _draw_plan(contents: Contents, painter: QPainter, frame: QRectF) -> None:
    view = fitted(plan_bounds(contents.project), frame.marginsRemoved(PLAN_MARGINS))
    draw_plan(Surface(painter, frame, view, LIGHT), contents.assessment, routing=contents.routing)


def _draw_decks(scene: Scene, decks: Sequence[int], painter: QPainter, frame: QRectF) -> None:
    Writer(painter, frame).line(titled(scene.module.id, scene.module.name), HEADING)
    room = frame.adjusted(0, 24, 0, -16)
    layout = arrange_panels(scene, decks, room, elevation=_has_elevation(scene, decks))
    surface = Surface(painter, frame, layout.view, LIGHT, on_paper=True)
    draw_scale_bar(surface, frame.bottomLeft() - QPointF(0, 2))
    draw_panels(surface, scene, layout.panels)
