"""Things that move by themselves are drawn on their way, so that the eye can follow them."""

import math
import time
from collections.abc import Mapping

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from topsides_gui._drawing.geometry import Box, Spot

_SECONDS = 0.06  # in which the way that is left shrinks to about a third
_ARRIVED = 0.02  # metres


class Glide(QObject):
    """Only the drawing lags. The layout, its figures and its problems are those of the arrival."""

    advanced = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.offsets: dict[str, Spot] = {}  # by id, from where it is to where it is drawn
        self._last = 0.0
        self._timer = QTimer(self, interval=16)
        self._timer.timeout.connect(self._advance)

    def start(self, before: Mapping[str, Box], after: Mapping[str, Box]) -> None:
        """A thing that is still on its way goes on from where it is drawn."""
        for name in before.keys() & after.keys():
            (x0, y0), (x1, y1) = before[name].centre, after[name].centre
            if math.dist((x0, y0), (x1, y1)) > _ARRIVED:
                x, y = self.offsets.get(name, (0.0, 0.0))
                self.offsets[name] = x + x0 - x1, y + y0 - y1
        if self.offsets and not self._timer.isActive():
            self._last = time.monotonic()
            self._timer.start()

    @Slot()
    def stop(self) -> None:
        self.offsets = {}

    @Slot()
    def _advance(self) -> None:
        before, self._last = self._last, time.monotonic()
        left = math.exp((before - self._last) / _SECONDS)
        self.offsets = {
            name: (x * left, y * left)
            for name, (x, y) in self.offsets.items()
            if math.hypot(x, y) * left > _ARRIVED
        }
        if not self.offsets:
            self._timer.stop()
        self.advanced.emit()
