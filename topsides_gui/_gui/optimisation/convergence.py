"""The best cost against the generation, for each stage and module of the latest run."""

import pyqtgraph as pg
from PySide6.QtCore import Slot
from PySide6.QtWidgets import QComboBox, QVBoxLayout, QWidget

from topsides_gui._gui.optimisation.plots import BLUE, Plot
from topsides_gui._solve.outcome import Progress
from topsides_gui._solve.progress_text import subject_of


class History:
    """Only the improvements and the latest generation are kept, so it stays small."""

    def __init__(self) -> None:
        self.generations: list[int] = []
        self.costs: list[float] = []
        self._offset = 0

    def add(self, generation: int, cost: float) -> None:
        if self.generations and generation + self._offset < self.generations[-1]:
            self._offset = self.generations[-1]  # a second engine has taken over, counting anew
        if self.costs[-2:] == [cost, cost]:
            del self.generations[-1], self.costs[-1]
        self.generations.append(generation + self._offset)
        self.costs.append(cost)


class ConvergencePanel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._histories: dict[str, History] = {}
        self._following = True
        self.chooser = QComboBox()
        self.chooser.setToolTip("The stage or module whose convergence is plotted")
        self.chooser.setPlaceholderText("Convergence")
        self.plot = Plot("Generation", "Best cost", "Press Optimise (F5) to watch the cost fall.")
        self._curve = self.plot.plot(
            pen=pg.mkPen(BLUE, width=2), symbol="o", symbolSize=4, symbolPen=None, symbolBrush=BLUE
        )
        self.plot.setLimits(xMin=-0.2, minXRange=5)  # or the first ticks are fractions
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(self.chooser)
        column.addWidget(self.plot)
        self.chooser.activated.connect(self._choose)

    @Slot()
    def clear(self) -> None:
        self._histories.clear()
        self._following = True
        self.chooser.clear()
        self._draw()

    @Slot(list)
    def record(self, reports: list[Progress]) -> None:
        for progress in reports:
            if progress.cost is not None:
                subject = subject_of(progress)
                if subject not in self._histories:
                    self._histories[subject] = History()
                    self.chooser.addItem(subject)
                self._histories[subject].add(progress.generation, progress.cost)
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
        self._curve.setData(history.generations, history.costs)
        self.plot.set_empty(not history.costs)
