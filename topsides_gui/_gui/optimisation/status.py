"""What the search is doing, in the status bar."""

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QWidget

from topsides_gui._gui.messages import plain_label
from topsides_gui._gui.optimisation.optimiser import Optimiser
from topsides_gui._solve.outcome import Progress
from topsides_gui._solve.progress_text import describe_progress


class ProgressBar(QProgressBar):
    def __init__(self) -> None:
        super().__init__(textVisible=False)

    def show_fraction(self, fraction: float | None) -> None:
        """None keeps it moving when there is no telling how far the work has come."""
        self.setRange(0, 0 if fraction is None else 1000)
        self.setValue(round(1000 * (fraction or 0.0)))


class RunStatus(QWidget):
    def __init__(self, optimiser: Optimiser) -> None:
        super().__init__()
        self.label, self.bar = plain_label(), ProgressBar()
        self.bar.setFixedSize(140, self.fontMetrics().height() - 2)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.label, 1, Qt.AlignmentFlag.AlignRight)
        row.addWidget(self.bar)
        optimiser.preparing.connect(self._show)
        optimiser.progressed.connect(self._show_progress)
        optimiser.worker.busy_changed.connect(self._follow)
        self._show("")

    @Slot(str)
    def _show(self, text: str, fraction: float | None = None) -> None:
        self.label.setText(text)
        self.bar.setVisible(bool(text))
        self.bar.show_fraction(fraction)

    @Slot(list)
    def _show_progress(self, reports: list[Progress]) -> None:
        self._show(describe_progress(reports[-1]), reports[-1].fraction)

    @Slot(bool)
    def _follow(self, busy: bool) -> None:
        if not busy:
            self._show("")
        elif not self.label.text():  # a first compile may be going on, and saying so
            self._show("Starting the search…")
