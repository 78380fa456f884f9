"""Where metres fall on a device."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from topsides_gui._drawing.geometry import Box, Spot


class View(NamedTuple):
    """Metres to device units. Text and symbols are sized as if those were screen pixels."""

    scale: float  # device units to the metre
    x: float  # where the origin falls
    y: float

    def point(self, x: float, y: float) -> QPointF:
        return QPointF(self.x + x * self.scale, self.y - y * self.scale)

    def rect(self, box: Box) -> QRectF:
        scale, x, y = self
        left, bottom, right, top = box
        return QRectF(
            x + left * scale, y - top * scale, (right - left) * scale, (top - bottom) * scale
        )

    def spot(self, point: QPointF) -> Spot:
        return (point.x() - self.x) / self.scale, (self.y - point.y()) / self.scale

    def box(self, rect: QRectF) -> Box:
        return Box(*self.spot(rect.bottomLeft()), *self.spot(rect.topRight()))

    def from_origin(self, x: float, y: float) -> "View":
        """The view of something whose own origin lies at `x`, `y` in this one."""
        return View(self.scale, self.x + x * self.scale, self.y - y * self.scale)


def centred(bounds: Box, frame: QRectF, scale: float) -> View:
    x, y = bounds.centre
    return View(scale, frame.center().x() - x * scale, frame.center().y() + y * scale)


def fitted(bounds: Box, frame: QRectF) -> View:
    """The largest view that shows all of `bounds` inside `frame`."""
    scale = min(max(frame.width(), 1) / bounds.length, max(frame.height(), 1) / bounds.width)
    return centred(bounds, frame, scale)
