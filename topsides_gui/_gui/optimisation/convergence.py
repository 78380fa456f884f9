"""The best cost and the population against time, for each stage and module of the latest run."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Slot
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QVBoxLayout, QWidget

from topsides_gui._gui.optimisation.plots import BLUE, GREY, Plot, legend_label
from topsides_gui._solve.outcome import Progress
from topsides_gui._solve.progress_text import subject_of

_IDLE = "Press Optimise (F5) to watch the cost fall."
_DOTS_PER_REPORT = 7  # evenly spaced through the population, from its best to its worst
_MOST_DOTS = 1_000


class History:
    """It stays small: only changes of the best are kept, and a long run's dots are thinned."""

    def __init__(self) -> None:
        self.seconds: list[float] = []
        self.costs: list[float] = []
        self._populations: list[list[tuple[float, float]]] = []
        self._generation = 0
        self._interval = 0.0  # the least time between two populations that are kept

    @property
    def dots(self) -> list[tuple[float, float]]:
        return [dot for population in self._populations for dot in population]

    def add(self, progress: Progress, cost: float) -> None:
        if self.costs[-2:] == [cost, cost]:
            del self.seconds[-1], self.costs[-1]
        self.seconds.append(progress.seconds)
        self.costs.append(cost)
        # Generation 0 is random, and so costly that the rest of the plot would look flat.
        if progress.population_costs and progress.generation not in (0, self._generation):
            self._generation = progress.generation
            self._add_population(progress.seconds, sorted(progress.population_costs))

    def _add_population(self, seconds: float, costs: list[float]) -> None:
        kept = self._populations
        if kept and seconds - kept[-1][0][0] < self._interval:
            return
        rows = np.unique(np.linspace(0, len(costs) - 1, _DOTS_PER_REPORT).round().astype(int))
        kept.append([(seconds, costs[row]) for row in rows])
        if len(kept) * _DOTS_PER_REPORT > _MOST_DOTS:
            del kept[1::2]
            self._interval = (seconds - kept[0][0][0]) / len(kept)


class ConvergencePanel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._histories: dict[str, History] = {}
        self._following = True
        self.chooser = QComboBox()
        self.chooser.setToolTip("The stage or module whose convergence is plotted")
        self.chooser.setPlaceholderText("Convergence")
        self.chooser.setMinimumWidth(self.fontMetrics().averageCharWidth() * 12)
        self.chooser.setMaximumWidth(self.fontMetrics().averageCharWidth() * 36)
        self.plot = Plot("Time (s)", "Cost", _IDLE)
        self.dots = pg.ScatterPlotItem(size=3, pen=None, brush=GREY)
        self.plot.addItem(self.dots)
        self.curve = self.plot.plot(
            pen=pg.mkPen(BLUE, width=2), symbol="o", symbolSize=4, symbolPen=None, symbolBrush=BLUE
        )
        self.plot.setLimits(minXRange=0.1)
        legend = legend_label([("●", BLUE, "best"), ("∴", GREY, "population")])
        legend.setToolTip("The best valid layout so far, and the others that the search holds")
        top = QHBoxLayout()
        top.addWidget(self.chooser, 100)
        top.addStretch(1)
        top.addWidget(legend)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addLayout(top)
        column.addWidget(self.plot)
        self.chooser.activated.connect(self._choose)

    @Slot()
    def clear(self) -> None:
        self._histories.clear()
        self._following = True
        self.chooser.clear()
        self._draw()

    def set_waiting(self, reason: str | None) -> None:
        """Say why a run has nothing to plot yet. None stands for no run."""
        self.plot.set_hint(reason or _IDLE)

    @Slot(list)
    def record(self, reports: list[Progress]) -> None:
        for progress in reports:
            if progress.cost is not None:
                subject = subject_of(progress)
                if subject not in self._histories:
                    self._histories[subject] = History()
                    self.chooser.addItem(subject)
                self._histories[subject].add(progress, progress.cost)
                if self._following:
                    self.chooser.setCurrentText(subject)
        self._draw()

    @Slot()
    def _choose(self) -> None:
        self._following = False
        self.plot.enableAutoRange()
        self._draw()

    def _draw(self) -> None:
        history = self._histories.get(self.chooser.currentText(), History())
        self.curve.setData(history.seconds, history.costs)
        self.dots.setData(*np.reshape(history.dots, (-1, 2)).T)
        self.plot.set_empty(not history.costs)
