"""Snapping a drag to nearby lines, or else to a grid."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from PySide6.QtCore import QLineF

from topsides_gui._drawing.geometry import Box, Spot
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._model.edits.placing import tidy

SNAP_DISTANCE = 6  # pixels
FINEST = 0.01  # metres: the step when snapping is off


@dataclass
class Lines:
    """Along one axis: where a box's low edge, its centre and its high edge snap to."""

    low: list[float] = field(default_factory=list)
    centre: list[float] = field(default_factory=list)
    high: list[float] = field(default_factory=list)


@dataclass
class Snap:
    """Snaps one frame of a drag, and remembers which lines it used, to show them."""

    step: float = FINEST
    reach: float = 0.0
    x: Lines = field(default_factory=Lines)
    y: Lines = field(default_factory=Lines)
    _used: list[float | None] = field(default_factory=lambda: [None, None])

    def keep_inside(self, box: Box) -> None:
        self._add(self.x, box.left, box.right)
        self._add(self.y, box.bottom, box.top)

    def keep_outside(self, box: Box) -> None:
        self._add(self.x, box.right, box.left)
        self._add(self.y, box.top, box.bottom)

    def line_up_with(self, spot: Spot) -> None:
        self.x.centre.append(spot[0])
        self.y.centre.append(spot[1])

    def centre(self, box: Box) -> Spot:
        """Where the centre of a box that is being moved should go."""
        (x, y), length, width = box.centre, box.length / 2, box.width / 2
        return self._centre(0, self.x, x, length), self._centre(1, self.y, y, width)

    def corner(self, spot: Spot) -> Spot:
        """Where a corner or an edge that is being drawn should go."""
        x, y = (
            self._nearest(axis, spot[axis], ((line, line) for line in lines.low + lines.high))
            for axis, lines in enumerate((self.x, self.y))
        )
        return x, y

    def length(self, value: float, stops: Iterable[float]) -> float:
        """A distance, snapped to the nearest of `stops` or else to a whole number of steps."""
        return self._nearest(0, value, ((stop, stop) for stop in stops))

    def draw(self, surface: Surface, around: Box) -> None:
        (x, y), rect = self._used, surface.view.rect(around).adjusted(-40, -40, 40, 40)
        at, guides = surface.view.point(x or 0, y or 0), []
        if x is not None and rect.left() < at.x() < rect.right():
            guides.append(QLineF(at.x(), rect.top(), at.x(), rect.bottom()))
        if y is not None and rect.top() < at.y() < rect.bottom():
            guides.append(QLineF(rect.left(), at.y(), rect.right(), at.y()))
        surface.lines(guides, pen(surface.theme.highlighted, dashes=(4, 2)))

    def _centre(self, axis: int, lines: Lines, centre: float, half: float) -> float:
        # Edges first: a centre that merely lines up must not pull a box into a clearance.
        edges = [(line + half, line) for line in lines.low]
        edges += [(line - half, line) for line in lines.high]
        if any(abs(value - centre) <= self.reach for value, _ in edges):
            return self._nearest(axis, centre, edges)
        return self._nearest(axis, centre, ((line, line) for line in lines.centre))

    def _nearest(self, axis: int, value: float, choices: Iterable[tuple[float, float]]) -> float:
        near = [choice for choice in choices if abs(choice[0] - value) <= self.reach]
        if not near:
            return tidy(round(value / self.step) * self.step)
        snapped, self._used[axis] = min(near, key=lambda choice: abs(choice[0] - value))
        return tidy(snapped)

    @staticmethod
    def _add(lines: Lines, low: float, high: float) -> None:
        lines.low.append(low)
        lines.high.append(high)
