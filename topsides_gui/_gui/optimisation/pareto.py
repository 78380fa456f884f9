"""The trade between closeness cost and TCG: a plot, and the front as a table."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Signal, Slot
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from topsides_gui._gui.banner import Banner
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_tip
from topsides_gui._gui.optimisation.plots import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    RED,
    Plot,
    legend_label,
    nearest_spot,
    ring_series,
)
from topsides_gui._gui.results.baseline import Baseline
from topsides_gui._gui.results.rows import ResultsView, Row, Tone
from topsides_gui._model.edits.layouts import with_layout
from topsides_gui._model.figures import Figures, measure
from topsides_gui._model.project import Assignment, Project
from topsides_gui._model.search_inputs import plan_inputs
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
_IDLE = "The trade between closeness and balance shows here, for modules that have weights."
_PLOT_TIP = (
    "The Pareto front: the plans that no other beats on both closeness cost and TCG. TCG is the "
    "transverse centre of gravity: how far the modules' weight lies from the ship's centre line."
)
_ROW_TIP = (
    "Click to preview, and again to apply. ✓ marks the applied point. The total cost is with the "
    "equipment where it stands now; Optimise then fits the equipment to this balance."
)


class ParetoPanel(QWidget):
    point_picked = Signal(object)  # its assignment, when the user previews or applies it

    def __init__(self, document: Document, baseline: Baseline, banner: Banner) -> None:
        super().__init__()
        self._document, self._baseline, self._banner = document, baseline, banner
        self._live_front: Sequence[Assignment] | None = None  # of the run in progress
        self._populations_of: object = None  # the inputs that they were found for
        self._judged: object = None
        self._points: list[FrontPoint] = []
        self.plot = Plot("Closeness cost", "Off centre, TCG (m)", _IDLE)
        self.plot.setToolTip(plain_tip(_PLOT_TIP))
        self.series = {name: self._add_series(name) for name in _SERIES}
        self.series["front"].sigClicked.connect(self._click)
        self.table = ResultsView(
            ("Point", "Closeness", "Off centre (TCG)", "Total cost"), "No front yet."
        )
        self.table.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 47)
        self.table.picked.connect(self._preview)

        legend = legend_label(
            (glyph, colour, name) for name, (glyph, _, colour, _) in reversed(_SERIES.items())
        )
        legend.setToolTip("Early and latest are generations of the last search. Scroll to zoom.")
        legend.setMinimumWidth(1)
        row = QHBoxLayout()
        row.addWidget(self.plot, 1)
        row.addWidget(self.table)
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(legend)
        column.addLayout(row, 1)
        baseline.changed.connect(self._refresh)
        document.shown_changed.connect(self._mark_shown)

    @Slot(list)
    def record(self, reports: list[Progress]) -> None:
        latest = reports[-1]
        if any(progress.stage == "modules" for progress in reports):
            self._live_front = latest.front or None
            self._populations_of = plan_inputs(self._document.project)
            self._scatter("early", latest.early_population)
            self._scatter("latest", latest.population)
            self.plot.enableAutoRange()
            self._refresh()

    @Slot()
    def end_run(self) -> None:
        self._live_front = None
        self._refresh()

    def set_waiting(self, reason: str | None) -> None:
        """Say why a run has nothing to plot yet."""
        self.plot.set_hint(reason or _IDLE)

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
        inputs, front = plan_inputs(project), self._live_front or project.front
        if inputs != self._populations_of:
            self._scatter("early", ())
            self._scatter("latest", ())
        if (inputs, front) != self._judged:
            self._judged = inputs, front
            self._plot_front(project, front)
        self._fill_table(project)
        self._scatter("baseline", _as_points(self._baseline.figures))
        self.plot.set_empty(not self._points and not len(self.series["latest"].data))
        self._mark_shown()

    def _plot_front(self, project: Project, front: Sequence[Assignment]) -> None:
        self._points = [point for each in front if (point := judge_assignment(project, each))]
        # Or the axis of a single point would have long labels that run together.
        self.plot.setLimits(minXRange=self._points[0].cost / 10 if len(self._points) == 1 else None)
        self._scatter("front", ())
        self.series["front"].addPoints(
            [
                {"pos": (point.cost, point.tcg), "data": row}
                | ({"symbol": "x", "brush": RED} if point.violations else {})
                for row, point in enumerate(self._points)
            ]
        )

    def _fill_table(self, project: Project) -> None:
        known = measure(project).modules if self._points else {}
        rows = []
        for number_of_point, point in enumerate(self._points, start=1):
            layout = replace(project.layout, modules=point.assignment)
            total = measure(replace(project, layout=layout), known).total_cost
            is_applied = point.assignment == project.layout.modules
            marks = (" ✗" if point.violations else "") + (" ✓" if is_applied else "")
            faults = "\n".join(map(str, point.violations[:5]))
            cells = number(point.cost, 1), off_centre(point.y), number(total, 0)
            tone: Tone = "bad" if faults else ""
            rows.append(Row((f"{number_of_point}{marks}", *cells), tone, faults or _ROW_TIP))
        self.table.set_rows(rows)

    @Slot()
    def _mark_shown(self) -> None:
        """The ring and the table's highlight follow the plan on show: applied, or previewed."""
        if not self.isVisible():
            return
        shown = self._document.shown
        ring = _as_points(shown.figures)
        if ring != list(zip(*self.series["shown"].getData(), strict=True)):
            self._scatter("shown", ring)
        assignments = [point.assignment for point in self._points]
        if (modules := shown.project.layout.modules) in assignments:
            self.table.selectRow(assignments.index(modules))
        else:
            self.table.clearSelection()

    def _click(self, _: object, spots: Any, event: Any) -> None:
        self._preview(nearest_spot(self.series["front"], spots, event))

    @Slot(int)
    def _preview(self, row: int) -> None:
        modules = self._points[row].assignment
        self.point_picked.emit(modules)
        self._banner.preview(
            f"Pareto point {row + 1}",
            lambda now: with_layout(now, replace(now.layout, modules=modules)),
        )
        self._mark_shown()  # a preview is refused during a run


def _as_points(figures: Figures) -> list[tuple[float, float]]:
    cost, tcg = figures.closeness_cost, figures.tcg
    return [] if cost is None or tcg is None else [(cost, tcg)]
