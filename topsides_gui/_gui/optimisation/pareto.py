"""The trade between closeness cost and TCG: a plot, and the front as a table."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Slot
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QVBoxLayout, QWidget

from topsides_gui._gui.banner import Banner
from topsides_gui._gui.document import Document
from topsides_gui._gui.optimisation.plots import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    RED,
    Plot,
    nearest_spot,
    ring_series,
)
from topsides_gui._gui.results.baseline import Baseline
from topsides_gui._gui.results.rows import Row, RowsView
from topsides_gui._model.edits.layouts import plan_question, with_layout
from topsides_gui._model.figures import Figures
from topsides_gui._model.project import Assignment, Project
from topsides_gui._model.wording import number, off_centre
from topsides_gui._solve.outcome import Progress
from topsides_gui._verify.front import FrontPoint, judge_assignment

_SERIES = {  # the legend's glyph, pyqtgraph's symbol, the colour, the size; drawn in this order
    "early": ("+", "+", GREY, 6),
    "latest": ("▲", "t1", GREEN, 6),
    "baseline": ("◆", "d", ORANGE, 13),
    "shown": ("○", "o", ORANGE, 16),
    "front": ("●", "o", BLUE, 9),
}


class ParetoPanel(QWidget):
    def __init__(self, document: Document, baseline: Baseline, banner: Banner) -> None:
        super().__init__()
        self._document, self._baseline, self._banner = document, baseline, banner
        self._live_front: Sequence[Assignment] | None = None  # of the run in progress
        self._populations_of: object = None  # the question that they answer
        self._judged: object = None
        self._points: list[FrontPoint] = []
        hint = "Optimise modules that have weights to see the Pareto front of closeness and TCG."
        self.plot = Plot("Closeness cost", "TCG (m)", hint)
        self.series = {name: self._add_series(name) for name in _SERIES}
        self.series["front"].sigClicked.connect(self._click)
        self.table = RowsView(("Point", "Closeness", "TCG"), "No front yet.")
        self.table.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 36)
        self.table.picked.connect(self._preview)

        legend = QLabel(
            " &nbsp;".join(
                f'<span style="color:{colour.name()}">{glyph}</span>&nbsp;{name}'
                for name, (glyph, _, colour, _) in reversed(_SERIES.items())
            )
        )
        legend.setToolTip("Early and latest are generations of the last search. Scroll to zoom.")
        legend.setMinimumWidth(1)
        column = QVBoxLayout()
        column.setSpacing(2)
        column.addWidget(legend)
        column.addWidget(self.plot, 1)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addLayout(column, 1)
        row.addWidget(self.table)
        baseline.changed.connect(self._refresh)
        document.shown_changed.connect(self._mark_shown)

    @Slot(list)
    def record(self, reports: list[Progress]) -> None:
        latest = reports[-1]
        if any(progress.stage == "modules" for progress in reports):
            self._live_front = latest.front or None
            self._populations_of = plan_question(self._document.project)
            self._scatter("early", latest.early_population)
            self._scatter("latest", latest.population)
            self.plot.enableAutoRange()
            self._refresh()

    @Slot()
    def end_run(self) -> None:
        self._live_front = None
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _add_series(self, name: str) -> pg.ScatterPlotItem:
        _, symbol, colour, size = _SERIES[name]
        if name == "shown":
            series = ring_series(colour)
        else:
            series = pg.ScatterPlotItem(symbol=symbol, size=size, pen=None, brush=colour)
        self.plot.addItem(series)
        return series

    def _scatter(self, name: str, points: Sequence[tuple[float, float]]) -> None:
        self.series[name].setData(*np.reshape(points, (-1, 2)).T)

    @Slot()
    def _refresh(self) -> None:
        if not self.isVisible():
            return
        project = self._document.project
        question, front = plan_question(project), self._live_front or project.front
        if question != self._populations_of:
            self._scatter("early", ())
            self._scatter("latest", ())
        if (question, front) != self._judged:
            self._judged = question, front
            self._show_front(project, front)
        self._scatter("baseline", _as_points(self._baseline.figures))
        self.plot.set_empty(not self._points and not len(self.series["latest"].data))
        self._mark_shown()

    def _show_front(self, project: Project, front: Sequence[Assignment]) -> None:
        self._points = [point for each in front if (point := judge_assignment(project, each))]
        self._scatter("front", ())
        self.series["front"].addPoints(
            [
                {"pos": (point.cost, point.tcg), "data": row}
                | ({"symbol": "x", "brush": RED} if point.violations else {})
                for row, point in enumerate(self._points)
            ]
        )
        self.table.set_rows(
            [
                Row(
                    (
                        f"{row}{' ✗' if point.violations else ''}",
                        number(point.cost, 1),
                        off_centre(point.y),
                    ),
                    "bad" if point.violations else "",
                    "\n".join(map(str, point.violations[:5]))
                    or "Click to preview, and again to apply",
                )
                for row, point in enumerate(self._points, start=1)
            ]
        )

    @Slot()
    def _mark_shown(self) -> None:
        if self.isVisible():
            shown = _as_points(self._document.shown.figures)
            if shown != list(zip(*self.series["shown"].getData(), strict=True)):
                self._scatter("shown", shown)

    def _click(self, _: object, spots: Any, event: Any) -> None:
        row = nearest_spot(self.series["front"], spots, event)
        self.table.selectRow(row)
        self._preview(row)

    @Slot(int)
    def _preview(self, row: int) -> None:
        modules = self._points[row].assignment
        self._banner.preview(
            f"Pareto point {row + 1}",
            lambda now: with_layout(now, replace(now.layout, modules=modules)),
        )


def _as_points(figures: Figures) -> list[tuple[float, float]]:
    cost, tcg = figures.closeness_cost, figures.tcg
    return [] if cost is None or tcg is None else [(cost, tcg)]
