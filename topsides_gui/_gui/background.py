"""Long work off the GUI thread, with a progress dialog and Cancel."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Any, TypeVar

from PySide6.QtCore import Qt, QTimer, Slot
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QProgressBar, QVBoxLayout, QWidget

from topsides_gui._gui.messages import plain_label, run_dialog

T = TypeVar("T")

_SECONDS_BEFORE_DIALOG = 0.3
_POLL_MS = 40
_BAR_STEPS = 1000


class Cancelled(Exception):
    """The user pressed Cancel. A command that lets this escape just ends, with no message."""


class Progress:
    """What the work and its dialog share."""

    def __init__(self) -> None:
        self.cancelled = False
        self.text = ""
        self.fraction: float | None = None

    def report(self, text: str = "", fraction: float | None = None) -> None:
        """Show the current step, and the part done from 0 to 1. After Cancel it raises."""
        if self.cancelled:
            raise Cancelled
        self.text, self.fraction = text, fraction


def run_in_background(parent: QWidget | None, title: str, work: Callable[[Progress], T]) -> T:
    """Return what `work` returns, or raise what it raises. The window takes no input meanwhile.

    Cancel raises `Cancelled` at once, while `work` runs on until its next `report`. So `work`
    must only compute: the caller changes the document or writes the file afterwards.
    """
    progress = Progress()
    executor = ThreadPoolExecutor(1, "background")
    outcome = executor.submit(work, progress)
    executor.shutdown(wait=False)
    finished = wait([outcome], _SECONDS_BEFORE_DIALOG).done
    if not finished and not run_dialog(ProgressDialog(parent, title, progress, outcome)):
        progress.cancelled = True
        raise Cancelled
    executor.shutdown()
    return outcome.result()


class ProgressDialog(QDialog):
    """Accepts itself when the work has ended."""

    def __init__(
        self, parent: QWidget | None, title: str, progress: Progress, outcome: Future[Any]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._progress, self._outcome = progress, outcome
        self._label, self._bar = plain_label(wrap=True), QProgressBar(textVisible=False)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (self._label, self._bar, buttons):
            layout.addWidget(widget)
        self.setMinimumWidth(340)
        self.setCursor(Qt.CursorShape.BusyCursor)
        timer = QTimer(self, interval=_POLL_MS)
        timer.timeout.connect(self._poll)
        self.finished.connect(timer.stop)
        timer.start()
        self._show_progress()

    @Slot()
    def _poll(self) -> None:
        if self._outcome.done():
            self.accept()
        else:
            self._show_progress()

    def _show_progress(self) -> None:
        fraction = self._progress.fraction
        self._label.setText(self._progress.text or f"{self.windowTitle()}…")
        self._bar.setMaximum(0 if fraction is None else _BAR_STEPS)  # 0 shows a moving bar
        self._bar.setValue(round((fraction or 0) * _BAR_STEPS))
