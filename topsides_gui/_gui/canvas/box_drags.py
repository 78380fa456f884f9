"""Drawing, moving and resizing rectangles: zones, landmarks, keep-out areas and new items."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TypeVar

from topsides_gui._drawing.geometry import Box, Spot, box_around, box_between, box_of
from topsides_gui._drawing.lettering import SMALL, Label
from topsides_gui._drawing.surface import Surface
from topsides_gui._gui.canvas.drag import DragHost, EditDrag, Pointer
from topsides_gui._gui.canvas.handles import Handle
from topsides_gui._gui.canvas.snapping import Snap
from topsides_gui._model.edits.placing import tidy
from topsides_gui._model.project import KeepOut, Landmark, Zone
from topsides_gui._model.wording import metres, number

_Area = TypeVar("_Area", Zone, Landmark, KeepOut)
_SMALLEST, _LARGEST = 0.1, 1e6  # metres


def centre_and_size(box: Box) -> tuple[float, float, float, float]:
    """The centre, the length and the width, fit for a project."""
    length, width = (min(max(tidy(side), _SMALLEST), _LARGEST) for side in (box.length, box.width))
    return tidy(box.centre[0]), tidy(box.centre[1]), length, width


def draw_size(surface: Surface, box: Box) -> None:
    theme, rect = surface.theme, surface.view.rect(box).adjusted(-4, -4, 4, 4)
    size = f"{number(box.length)} × {metres(round(box.width, 2))}"
    label = Label(size, SMALL, theme.paper, theme.selected)
    surface.lettering.write(label, label.beside(rect))


class BoxDrag(EditDrag):
    """A drag in the coordinates of a drawing whose origin is `origin`."""

    def __init__(self, canvas: DragHost, start: Pointer, origin: Spot = (0.0, 0.0)) -> None:
        super().__init__(canvas, start)
        self.origin, self.snap = origin, Snap()
        self.box = box_around(*self.local(start.spot), 0, 0)

    def add_snap_lines(self, snap: Snap) -> None:
        """Give `snap` the lines that this drag snaps to."""

    def local(self, spot: Spot) -> Spot:
        return spot[0] - self.origin[0], spot[1] - self.origin[1]

    def fresh_snap(self, pointer: Pointer) -> Snap:
        self.snap = self.canvas.snap(pointer)
        self.add_snap_lines(self.snap)
        return self.snap

    def draw(self, surface: Surface) -> None:
        surface = surface.from_origin(*self.origin)
        self.snap.draw(surface, self.box)
        draw_size(surface, self.box)


class DrawBox(BoxDrag):
    """Drag out a new rectangle, or click for one of the usual size."""

    usual = 4.0, 2.0

    def created(self) -> None:
        """Select what was drawn."""

    def aim(self, pointer: Pointer) -> None:
        snap = self.fresh_snap(pointer)
        self.box = box_between(*(snap.corner(self.local(at)) for at in (self.start, pointer.spot)))

    def drop(self, pointer: Pointer) -> None:
        self.aim(pointer)
        if min(self.box.length, self.box.width) >= _SMALLEST:
            self._create()
        else:
            self.document.warn("That has no area. Drag from one corner to the opposite one.")

    def click(self, pointer: Pointer) -> None:
        centre = self.fresh_snap(pointer).centre(box_around(*self.local(self.start), *self.usual))
        self.box = box_around(*centre, *self.usual)
        self._create()

    def _create(self) -> None:
        if self.canvas.edit(self.label, self.change, self.seen):
            self.created()
            self.canvas.reset_tool()


class Reshape(BoxDrag):
    """Moves the areas together, or with a handle moves the same edges of each as far."""

    def __init__(
        self,
        canvas: DragHost,
        start: Pointer,
        held: Box,
        handle: Handle | None,
        origin: Spot = (0.0, 0.0),
    ) -> None:
        super().__init__(canvas, start, origin)
        self._held, self._handle = held, handle
        self._step = 0.0, 0.0

    def reshaped(self, areas: Iterable[_Area]) -> list[_Area]:
        changed = []
        for area in areas:
            x, y, length, width = centre_and_size(self._changed(box_of(area)))
            changed.append(replace(area, x=x, y=y, length=length, width=width))
        return changed

    def aim(self, pointer: Pointer) -> None:
        snap, (x, y) = self.fresh_snap(pointer), self.travel(pointer.spot, pointer.shift)
        if self._handle is None:
            before, after = self._held.centre, snap.centre(self._held.moved(x, y))
        else:
            before = self._handle.on(self._held)
            after = snap.corner((before[0] + x, before[1] + y))
        # An axis along which the pointer has not moved is left exactly as it was.
        self._step = after[0] - before[0] if x else 0.0, after[1] - before[1] if y else 0.0
        self.box = self._changed(self._held)

    def _changed(self, box: Box) -> Box:
        x, y = self._step
        if self._handle is None:
            return box.moved(x, y)
        across, up = self._handle
        return Box(
            min(box.left + x, box.right - _SMALLEST) if across < 0 else box.left,
            min(box.bottom + y, box.top - _SMALLEST) if up < 0 else box.bottom,
            max(box.right + x, box.left + _SMALLEST) if across > 0 else box.right,
            max(box.top + y, box.bottom + _SMALLEST) if up > 0 else box.top,
        )
