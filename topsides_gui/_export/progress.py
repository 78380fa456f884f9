"""Reporting how far an export has come, and stopping it."""

from collections.abc import Callable
from typing import NamedTuple


class ExportCancelledError(Exception):
    """The caller asked to stop. Nothing was written."""


class Progress(NamedTuple):
    should_stop: Callable[[], bool] | None = None
    on_progress: Callable[[int, int, str], None] | None = None  # steps done, steps in all, what

    def report(self, done: int, total: int, text: str) -> None:
        """Call before each step. `total` is 0 where the number of steps is not known."""
        self.check()
        if self.on_progress:
            self.on_progress(done, total, text)

    def check(self) -> None:
        if self.should_stop and self.should_stop():
            raise ExportCancelledError


NO_PROGRESS = Progress()
