"""What the plots share."""

import html
from collections.abc import Iterable
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QApplication, QLabel

from topsides_gui._gui.messages import draw_hint
from topsides_gui._model.wording import number

BLUE, ORANGE, GREY = QColor("#2f86d6"), QColor("#e08a1e"), QColor("#8c929a")
RED, GREEN = QColor("#e0463c"), QColor("#2fa05a")


class _Axis(pg.AxisItem):  # type: ignore[misc]
    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [number(value, 6) for value in values]


class Plot(pg.PlotWidget):  # type: ignore[misc]
    """Follows the palette, and shows `hint` while there is nothing to plot."""

    def __init__(self, x_label: str, y_label: str, hint: str) -> None:
        super().__init__(
            axisItems={"left": _Axis("left"), "bottom": _Axis("bottom")}, enableMenu=False
        )
        self._labels = {"bottom": x_label, "left": y_label}
        self.hint, self._empty = hint, True
        self.setMinimumSize(170, 100)
        self.showGrid(x=True, y=True, alpha=0.12)
        self.getPlotItem().setContentsMargins(2, 6, 10, 2)
        for side in self._labels:
            self.getAxis(side).enableAutoSIPrefix(False)
            self.getAxis(side).setStyle(maxTickLevel=1)
        self.set_empty(True)
        self._restyle()

    def set_empty(self, empty: bool) -> None:
        self._empty = empty
        self.getPlotItem().setVisible(not empty)

    def set_hint(self, hint: str) -> None:
        if hint != self.hint:
            self.hint = hint
            self.viewport().update()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and "_labels" in vars(self):
            self._restyle()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._empty:
            with QPainter(self.viewport()) as painter:
                area = self.viewport().rect().adjusted(16, 0, -16, 0)
                draw_hint(painter, self.palette(), area, self.hint)

    def _restyle(self) -> None:
        palette = QApplication.palette()
        ink = palette.color(QPalette.ColorRole.Text)
        self.setBackground(palette.color(QPalette.ColorRole.Base))
        for side, label in self._labels.items():
            axis = self.getAxis(side)
            axis.setPen(ink)
            axis.setTextPen(ink)
            axis.setLabel(html.escape(label), color=ink.name())


def legend_label(entries: Iterable[tuple[str, QColor, str]]) -> QLabel:
    """One line with each series' glyph, in its colour, and its name."""
    spans = (
        f'<span style="color:{colour.name()}">{glyph}</span>&nbsp;{name}'
        for glyph, colour, name in entries
    )
    return QLabel(" &nbsp;".join(spans))


def ring_series(colour: QColor) -> pg.ScatterPlotItem:
    """Rings to put around the points of another series."""
    return pg.ScatterPlotItem(size=17, pen=pg.mkPen(colour, width=2), brush=None)


def nearest_spot(series: pg.ScatterPlotItem, spots: Any, click: Any) -> int:
    """The row of the point nearest to a click on the screen, since points may overlap."""

    def distance(spot: Any) -> float:
        return float((series.mapToScene(spot.pos()) - click.scenePos()).manhattanLength())

    return int(min(spots, key=distance).data())
