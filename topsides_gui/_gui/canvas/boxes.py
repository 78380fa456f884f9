"""Drawing, moving and resizing rectangles: zones, keep-out areas and new items."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import product
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from PySide6.QtCore import Qt

from topsides_gui._drawing.geometry import Box, Spot, View, box_around, box_between, box_of
from topsides_gui._drawing.lettering import SMALL, Label
from topsides_gui._drawing.sheet import Sheet, pen
from topsides_gui._drawing.symbols import square
from topsides_gui._gui.canvas.drag import EditDrag, Pointer
from topsides_gui._gui.canvas.snapping import Snap
from topsides_gui._model.edits.placing import tidy
from topsides_gui._model.project import KeepOut, Zone
from topsides_gui._model.wording import metres, number

if TYPE_CHECKING:
    from topsides_gui._gui.canvas.canvas import Canvas

_Area = TypeVar("_Area", Zone, KeepOut)
_SMALLEST, _LARGEST = 0.1, 1e6  # metres
_GRIP = 7  # pixels


class Handle(NamedTuple):
    """Which edges it moves: -1 the low one, 1 the high one, 0 neither."""

    x: int
    y: int

    def on(self, box: Box) -> Spot:
        x, y = box.centre
        return x + self.x * box.length / 2, y + self.y * box.width / 2

    @property
    def cursor(self) -> Qt.CursorShape:
        shapes = Qt.CursorShape
        if self.x and self.y:
            return shapes.SizeBDiagCursor if self.x == self.y else shapes.SizeFDiagCursor
        return shapes.SizeHorCursor if self.x else shapes.SizeVerCursor


def handle_at(view: View, boxes: Mapping[str, Box], spot: Spot) -> tuple[str, Handle] | None:
    reach = (_GRIP / 2 + 1) / view.scale
    for name, box in boxes.items():
        for handle in _handles(view, box):
            if box_around(*handle.on(box), 2 * reach, 2 * reach).holds(*spot):
                return name, handle
    return None


def draw_handles(sheet: Sheet, boxes: Iterable[Box]) -> None:
    grips = [
        square(sheet.view.point(*handle.on(box)), _GRIP - 1)
        for box in boxes
        for handle in _handles(sheet.view, box)
    ]
    sheet.rects(grips, pen(sheet.theme.selected), sheet.theme.paper)


def _handles(view: View, box: Box) -> list[Handle]:
    return [
        Handle(x, y)
        for x, y in sorted(product((-1, 0, 1), repeat=2), key=lambda sides: all(sides))
        if (x or y) and (not (x and y) or min(box.length, box.width) * view.scale > 2 * _GRIP)
    ]


def measures(box: Box) -> tuple[float, float, float, float]:
    """The centre, the length and the width, fit for a project."""
    length, width = (min(max(tidy(side), _SMALLEST), _LARGEST) for side in (box.length, box.width))
    return tidy(box.centre[0]), tidy(box.centre[1]), length, width


def draw_size(sheet: Sheet, box: Box) -> None:
    theme, rect = sheet.theme, sheet.view.rect(box).adjusted(-4, -4, 4, 4)
    size = f"{number(box.length)} × {metres(round(box.width, 2))}"
    label = Label(size, SMALL, theme.paper, theme.selected)
    sheet.lettering.write(label, label.beside(rect))


class BoxDrag(EditDrag):
    """A drag in the coordinates of a drawing whose origin is `origin`."""

    def __init__(self, canvas: "Canvas", start: Pointer, origin: Spot = (0.0, 0.0)) -> None:
        super().__init__(canvas, start)
        self.origin, self.snap = origin, Snap()
        self.box = box_around(*self.local(start.spot), 0, 0)

    def attract(self, snap: Snap) -> None:
        """Give `snap` the lines that this drag is drawn to."""

    def local(self, spot: Spot) -> Spot:
        return spot[0] - self.origin[0], spot[1] - self.origin[1]

    def fresh_snap(self, pointer: Pointer) -> Snap:
        self.snap = self.canvas.snap(pointer)
        self.attract(self.snap)
        return self.snap

    def draw(self, sheet: Sheet) -> None:
        sheet = sheet.from_origin(*self.origin)
        self.snap.draw(sheet, self.box)
        draw_size(sheet, self.box)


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
            self.document.told.emit("That has no area. Drag from one corner to the opposite one.")

    def click(self, pointer: Pointer) -> None:
        centre = self.fresh_snap(pointer).centre(box_around(*self.local(self.start), *self.usual))
        self.box = box_around(*centre, *self.usual)
        self._create()

    def _create(self) -> None:
        if self.canvas.edit(self.label, self.change, self.seen):
            self.created()
            self.canvas.put_down_tool()


class Reshape(BoxDrag, Generic[_Area]):
    """Moves the areas together, or with a handle moves the same edges of each as far."""

    def __init__(
        self,
        canvas: "Canvas",
        start: Pointer,
        areas: Mapping[str, _Area],
        held: str,
        handle: Handle | None,
        origin: Spot = (0.0, 0.0),
    ) -> None:
        super().__init__(canvas, start, origin)
        self.areas: Mapping[str, _Area] = areas
        self._held, self._handle = box_of(areas[held]), handle
        self._step = 0.0, 0.0

    def reshaped(self) -> list[_Area]:
        changed = []
        for area in self.areas.values():
            x, y, length, width = measures(self._changed(box_of(area)))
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
