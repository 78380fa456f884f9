"""Reporting how far an export has come, and stopping it."""

from collections.abc import Callable
from dataclasses import dataclass


class ExportCancelledError(Exception):
    """The caller asked to stop. Nothing was written."""


@dataclass(frozen=True)
class Progress:
    """`on_progress` is told the steps done, the steps in all, and what is being done."""

    should_stop: Callable[[], bool] = lambda: False
    on_progress: Callable[[int, int, str], None] = lambda done, total, text: None
    on_note: Callable[[str], None] = lambda text: None  # something that the file leaves out

    def report(self, done: int, total: int, text: str) -> None:
        """Call before each step. `total` is 0 where the number of steps is not known."""
        self.check()
        self.on_progress(done, total, text)

    def check(self) -> None:
        if self.should_stop():
            raise ExportCancelledError


NO_PROGRESS = Progress()
