"""A plain function on a QThread, heard from the GUI thread at a steady pace."""

import threading
from collections import deque
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QThread, QTimer, Signal, Slot

from topsides_gui._solve.search import STACK_BYTES

Work = Callable[[Callable[[], bool], Callable[[Any], None]], object]
"""Takes `should_stop` and `report`, and returns its outcome. It touches nothing of the window."""

_REPORTS_A_SECOND = 15


class Worker(QObject):
    """Runs one piece of work at a time. Every signal is emitted on the GUI thread."""

    reported = Signal(list)  # the reports since the last time, oldest first
    succeeded = Signal(object)
    busy_changed = Signal(bool)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._thread: _Thread | None = None
        self._timer = QTimer(self, interval=1000 // _REPORTS_A_SECOND)
        self._timer.timeout.connect(self._poll)

    @property
    def busy(self) -> bool:
        return self._thread is not None

    def start(self, work: Work) -> None:
        if self._thread is None:
            self._thread = _Thread(work)
            self._thread.start()
            self._timer.start()
            self.busy_changed.emit(True)

    @Slot()
    def stop(self) -> None:
        if self._thread is not None:
            self._thread.stopping.set()

    def finish(self) -> None:
        """Stop, wait for the thread and deliver its outcome now."""
        if self._thread is not None:
            self.stop()
            self._thread.wait()
            self._poll()

    @Slot()
    def _poll(self) -> None:
        if (thread := self._thread) is None:
            return
        finished = thread.isFinished()
        if reports := [thread.reports.popleft() for _ in range(len(thread.reports))]:
            self.reported.emit(reports)
        if finished:
            thread.wait()
            self._timer.stop()
            self._thread = None
            self.busy_changed.emit(False)
            if thread.error is not None:
                raise thread.error
            self.succeeded.emit(thread.outcome)


class _Thread(QThread):
    def __init__(self, work: Work) -> None:
        super().__init__()
        self.setStackSize(STACK_BYTES)
        self.stopping = threading.Event()
        self.reports: deque[object] = deque(maxlen=200)
        self.outcome: object = None
        self.error: Exception | None = None
        self._work = work

    def run(self) -> None:
        try:
            self.outcome = self._work(self.stopping.is_set, self.reports.append)
        except Exception as error:  # raised again on the GUI thread, where it can be shown
            self.error = error
