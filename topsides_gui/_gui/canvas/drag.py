"""A gesture in progress. Each kind of drag is a small class."""

from collections.abc import Callable, Collection
from typing import NamedTuple, Protocol

from PySide6.QtCore import QPointF, QRectF, Qt

from topsides_gui._drawing.geometry import Box, Spot, box_between
from topsides_gui._drawing.lettering import NORMAL, Label, Lettering, elided
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.theme import translucent
from topsides_gui._drawing.view import View
from topsides_gui._gui.canvas.snapping import Snap
from topsides_gui._gui.document import Document
from topsides_gui._model.project import Project

_Key = Qt.KeyboardModifier


class Pointer(NamedTuple):
    spot: Spot
    keys: Qt.KeyboardModifier = _Key.NoModifier

    @property
    def shift(self) -> bool:
        return bool(self.keys & _Key.ShiftModifier)

    @property
    def adds(self) -> bool:
        """Whether a click adds to the selection."""
        return bool(self.keys & (_Key.ShiftModifier | _Key.ControlModifier))

    @property
    def is_free(self) -> bool:
        """Whether snapping is held off. Some desktops keep Alt for themselves."""
        return bool(self.keys & (_Key.AltModifier | _Key.ControlModifier))


class DragHost(Protocol):
    """What a drag needs of its canvas."""

    document: Document

    @property
    def view(self) -> View: ...

    @property
    def frame(self) -> QRectF: ...

    def snap(self, pointer: Pointer) -> Snap: ...

    def edit(
        self, label: str, change: Callable[[Project], Project], seen: Project | None = None
    ) -> bool: ...

    def adopt(self, project: Project, seen: Project) -> Project: ...

    def glide_from(self, before: Project, but: Collection[str] = ()) -> None: ...

    def reset_tool(self) -> None: ...

    def update_drawing(self) -> None: ...


class Drag:
    """From a press to its release. One that never gets far from the press is a click."""

    def move(self, pointer: Pointer) -> None:
        """Follow the pointer."""

    def drop(self, pointer: Pointer) -> None:
        """End after moving."""

    def click(self, pointer: Pointer) -> None:
        """End without having moved."""

    def finish(self) -> None:
        """Called last, whether it was dropped, clicked or abandoned."""

    def draw(self, surface: Surface) -> None:
        """Paint over the drawing."""


class EditDrag(Drag):
    """Shows `change` as a draft while it moves, and makes it one undo step at the drop.

    It starts from the layout on show at the press, which a search may go on changing.
    """

    label = ""

    def __init__(self, canvas: DragHost, start: Pointer) -> None:
        self.canvas, self.document, self.start = canvas, canvas.document, start.spot
        self.seen = self.document.shown.project
        self._draft: Project | None = None

    def aim(self, pointer: Pointer) -> None:
        """Work out, and remember, what a drop here would do."""
        raise NotImplementedError

    def change(self, project: Project) -> Project:
        raise NotImplementedError

    def move(self, pointer: Pointer) -> None:
        self.aim(pointer)
        changed = self.change(self.seen)
        # With snapping, many moves of the pointer give the same result, which is judged only once.
        if changed != self._draft:
            self._draft = changed
        self.document.draft(self._draft)

    def drop(self, pointer: Pointer) -> None:
        self.aim(pointer)
        self.canvas.edit(self.label, self.change, self.seen)

    def travel(self, spot: Spot, along_an_axis: bool = False) -> Spot:
        x, y = spot[0] - self.start[0], spot[1] - self.start[1]
        if along_an_axis:
            return (x, 0.0) if abs(x) >= abs(y) else (0.0, y)
        return x, y


class RubberBand(Drag):
    """Selects what it touches as it goes. A click selects nothing."""

    def __init__(self, start: Pointer, select: Callable[[Box | None], None]) -> None:
        self._start = self._end = start.spot
        self._select = select

    def move(self, pointer: Pointer) -> None:
        self._end = pointer.spot
        self._select(box_between(self._start, self._end))

    def drop(self, pointer: Pointer) -> None:
        self.move(pointer)

    def click(self, pointer: Pointer) -> None:
        self._select(None)

    def draw(self, surface: Surface) -> None:
        rect, colour = (
            surface.view.rect(box_between(self._start, self._end)),
            surface.theme.selected,
        )
        surface.rects([rect], pen(colour), translucent(colour, 30))


def draw_pointer_label(surface: Surface, spot: Spot, text: str) -> None:
    """A tag that follows the pointer."""
    theme = surface.theme
    label = Label(elided(text, NORMAL, 520), NORMAL, theme.paper, theme.ink)
    place = label.around(QPointF())
    place.moveTopLeft(surface.view.point(*spot) + QPointF(14, 12))
    place.moveRight(min(place.right(), surface.frame.right() - 5))
    place.moveBottom(min(place.bottom(), surface.frame.bottom() - 4))
    surface.rects([place.adjusted(-3, -2, 3, 3)], None, theme.ink)
    Lettering(surface.painter, surface.frame).write(label, [place])  # over any other label
