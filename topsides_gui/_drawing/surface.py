"""A painter with a view, a theme and the labels written so far."""

from collections.abc import Iterable, Sequence
from copy import copy
from functools import lru_cache
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPaintEngine, QPainter, QPainterPath, QPen

from topsides_gui._drawing.geometry import Box, Spot
from topsides_gui._drawing.lettering import Lettering
from topsides_gui._drawing.shapes import Outline, Pattern, pattern_lines
from topsides_gui._drawing.theme import Theme, translucent
from topsides_gui._drawing.view import View

_PATTERN_PITCH = 8  # that of Qt's brushes
_BRUSHES = {
    Pattern.RISING_HATCH: Qt.BrushStyle.BDiagPattern,
    Pattern.FALLING_HATCH: Qt.BrushStyle.FDiagPattern,
    Pattern.CROSS_HATCH: Qt.BrushStyle.DiagCrossPattern,
}


def pen(colour: QColor, width: float = 1, dashes: Sequence[float] = ()) -> QPen:
    return _pen(colour.rgba(), width, tuple(dashes))


@lru_cache(maxsize=256)
def _pen(rgba: int, width: float, dashes: tuple[float, ...]) -> QPen:
    line = QPen(QColor.fromRgba(rgba), width)
    line.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
    line.setCapStyle(Qt.PenCapStyle.FlatCap if dashes else Qt.PenCapStyle.SquareCap)
    if dashes:
        line.setDashPattern(list(dashes))
    return line


def path_of(outlines: Iterable[Outline], *, closed: bool = False) -> QPainterPath:
    path = QPainterPath()
    for outline in outlines:
        path.addPolygon([QPointF(x, y) for x, y in outline])
        if closed:
            path.closeSubpath()
    return path


class Surface:
    """`frame` is the part of the device that may be drawn on. The caller paints the background.

    `on_paper` leaves out the lines that only help with editing.
    """

    def __init__(
        self, painter: QPainter, frame: QRectF, view: View, theme: Theme, *, on_paper: bool = False
    ) -> None:
        self.on_paper = on_paper
        self.painter, self.frame, self.view, self.theme = painter, frame, view, theme
        self.lettering = Lettering(painter, frame)

    def from_origin(self, x: float, y: float) -> "Surface":
        """The same surface, for something whose own origin lies at `x`, `y`."""
        surface = copy(self)
        surface.view = self.view.from_origin(x, y)
        return surface

    def rects(
        self, rects: Sequence[QRectF], outline: QPen | None, fill: QColor | None = None
    ) -> None:
        if rects:
            self._use(outline, fill, smooth=False)
            self.painter.drawRects(rects)

    def lines(self, lines: Sequence[QLineF], stroke: QPen, *, smooth: bool = False) -> None:
        if lines:
            self._use(stroke, None, smooth)
            self.painter.drawLines(lines)

    def routes(
        self, routes: Iterable[Sequence[Spot]], stroke: QPen, *, smooth: bool = False
    ) -> None:
        scale, x, y = self.view
        legs = [
            QLineF(x + x0 * scale, y - y0 * scale, x + x1 * scale, y - y1 * scale)
            for route in routes
            for (x0, y0), (x1, y1) in pairwise(route)
        ]
        self.lines(legs, stroke, smooth=smooth)

    def path(self, path: QPainterPath, outline: QPen | None, fill: QColor | None = None) -> None:
        self._use(outline, fill, smooth=True)
        self.painter.drawPath(path)

    def polygons(self, polygons: Iterable[Sequence[QPointF]], fill: QColor) -> None:
        self._use(None, fill, smooth=True)
        for corners in polygons:
            self.painter.drawConvexPolygon(corners)

    def circles(
        self, centres: Iterable[QPointF], radius: float, outline: QPen | None, fill: QColor
    ) -> None:
        self._use(outline, fill, smooth=True)
        for centre in centres:
            self.painter.drawEllipse(centre, radius, radius)

    def pattern(self, boxes: Iterable[Box], pattern: Pattern, colour: QColor) -> None:
        """A hatch brush is much quicker than lines, but turns into a bitmap in SVG and PDF."""
        if pattern in _BRUSHES and self.painter.paintEngine().type() == QPaintEngine.Type.Raster:
            self._use(None, None, smooth=False)
            # Or the lines would be twice as dense on a sharp screen.
            self.painter.setRenderHint(QPainter.RenderHint.NonCosmeticBrushPatterns)
            self.painter.setBrush(QBrush(translucent(colour, 130), _BRUSHES[pattern]))
            self.painter.drawRects([self.view.rect(box) for box in boxes])
            return
        pitch, seen = _PATTERN_PITCH / self.view.scale, self.view.box(self.frame)
        lines = (line for box in boxes for line in pattern_lines(pattern, box, pitch, seen))
        self.routes(lines, pen(translucent(colour, 110)), smooth=pattern is Pattern.DIAGONALS)

    def broken(self, rects: Sequence[QRectF]) -> None:
        """Red and hatched, so that colour is not the only signal."""
        self.rects(rects, None, translucent(self.theme.broken_fill, 215))
        self.pattern(map(self.view.box, rects), Pattern.RISING_HATCH, self.theme.broken)
        self.rects(rects, pen(self.theme.broken))

    def ring(self, rects: Iterable[QRectF], colour: QColor, dashes: Sequence[float] = ()) -> None:
        if rings := [rect.adjusted(-1, -1, 2, 2) for rect in rects]:
            self.rects(rings, pen(colour, 2, dashes))

    def _use(self, outline: QPen | None, fill: QColor | None, smooth: bool) -> None:
        # Lines along the axes are crisper, and much quicker, without antialiasing.
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, smooth)
        self.painter.setPen(Qt.PenStyle.NoPen if outline is None else outline)
        self.painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else fill)
