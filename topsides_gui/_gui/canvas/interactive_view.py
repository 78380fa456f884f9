"""Turning the mouse and the keyboard into selections, tools and drags."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, Qt, Signal, Slot
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication

from topsides_gui._drawing.geometry import Box, Spot
from topsides_gui._drawing.marks import Marks
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.view import View
from topsides_gui._gui.canvas.drag import Drag, Pointer, RubberBand
from topsides_gui._gui.canvas.ruler import Ruler, RulerEnd
from topsides_gui._gui.canvas.snapping import SNAP_DISTANCE, Snap
from topsides_gui._gui.canvas.viewport import Viewport
from topsides_gui._gui.document import Document
from topsides_gui._gui.selection import Selection
from topsides_gui._model.project import Layout, Project

SELECT = "select"
"""The tool that every canvas has, and goes back to."""

MEASURE = "measure"

_ARROWS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Down: (0, -1),
    Qt.Key.Key_Up: (0, 1),
}


class InteractiveView(Viewport):
    """A subclass says what lies where, and what a press there starts."""

    tool_changed = Signal()
    released = Signal()  # a press or a drag is over, so what waited for it can catch up
    menu_requested = Signal(object)  # at this global position, for the selection

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.tool = document, SELECT
        self.grid_step: float | None = 0.5  # None turns snapping off
        self.drag: Drag | None = None
        self.ruler = Ruler(self.ruler_end, document.told.emit)
        self._menu_position: QPointF | None = None  # of the right click, until the pointer is back
        self._pressed_at: QPointF | None = None  # until the press has become a drag
        self._frozen_view: View | None = None
        self._after_click: Selection | None = None
        self._case = _case_of(document.project)
        self._space_is_down = self._is_second_click = False
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        document.shown_changed.connect(self._follow_layout)
        document.selection_changed.connect(self.update)
        document.routing_changed.connect(self._follow_layout)
        document.project_changed.connect(self._follow_case)
        document.replaced.connect(self._reset_view)

    def begin(self, pointer: Pointer) -> Drag | None:
        """What a press here starts."""
        raise NotImplementedError

    def pick(self, spot: Spot) -> Selection:
        """What a click here selects."""
        raise NotImplementedError

    def nudge(self, x: int, y: int, step: float) -> None:
        raise NotImplementedError

    def ruler_end(self, pointer: Pointer) -> RulerEnd:
        """What the Measure tool takes here."""
        raise NotImplementedError

    def tab_order(self) -> list[Selection]:
        """What Tab steps through."""
        raise NotImplementedError

    def reveal(self) -> None:
        """Bring the selection into view."""
        raise NotImplementedError

    def open(self, spot: Spot) -> None:
        """Answer a double click."""

    def cursor_at(self, spot: Spot) -> Qt.CursorShape:
        return Qt.CursorShape.ArrowCursor

    @property
    def view(self) -> View:
        # A drag changes the drawing's bounds, and refitting would move it under the pointer.
        return self._user_view or self._frozen_view or self.fitting_view()

    @property
    def marks(self) -> Marks:
        return Marks(**vars(self.document.selection))

    @property
    def is_dragging(self) -> bool:
        return self.drag is not None and self._pressed_at is None

    @property
    def is_held(self) -> bool:
        """From a press until what its release does is done."""
        return self._frozen_view is not None

    def snap(self, pointer: Pointer) -> Snap:
        if self.grid_step is None or pointer.is_free:
            return Snap()
        return Snap(self.grid_step, self.reach(SNAP_DISTANCE))

    def pointed_spot(self) -> Spot | None:
        """Where the pointer is, or where it opened the context menu."""
        position = self._menu_position or self.pointer_position
        return None if position is None or self.empty_text() else self.view.spot(position)

    def choose_tool(self, tool: str) -> None:
        self.abort()
        self.ruler.clear()
        self.tool = tool
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.tool_changed.emit()
        self.update()

    def reset_tool(self) -> None:
        self.choose_tool(SELECT)

    def select_on_press(self, picked: Selection, pointer: Pointer) -> None:
        """Select as a press does. What is selected already stays so, since a drag may follow."""
        before = self.document.selection
        if before.holds(picked):
            self._after_click = before.minus(picked) if pointer.adds else picked
        else:
            self.document.select(before.plus(picked) if pointer.adds else picked)

    def rubber_band(self, start: Pointer, within: Callable[[Box], Selection]) -> Drag:
        kept = self.document.selection if start.adds else Selection()
        return RubberBand(
            start, lambda box: self.document.select(kept.plus(within(box)) if box else kept)
        )

    def start_drag(self, drag: Drag | None, position: QPointF) -> None:
        self.drag, self._pressed_at, self._is_second_click = drag, position, False
        self._frozen_view = None if drag is None else self.view

    def continue_drag(self, position: QPointF, keys: Qt.KeyboardModifier) -> None:
        if self.drag is None:
            return
        if self._pressed_at is not None:
            # Half the usual distance, since a small move is a common thing to want here.
            if (
                position - self._pressed_at
            ).manhattanLength() < QApplication.startDragDistance() / 2:
                return
            self._pressed_at = None
        self.drag.move(Pointer(self.view.spot(position), keys))
        self.update_drawing()

    def end_drag(self, position: QPointF, keys: Qt.KeyboardModifier) -> None:
        drag, moved, pointer = self.drag, self.is_dragging, Pointer(self.view.spot(position), keys)
        self.drag = None
        if drag is not None:
            if moved:
                drag.drop(pointer)
            elif self._is_second_click:
                self.open(pointer.spot)
            else:
                drag.click(pointer)
                self.document.select(self._after_click or self.document.selection)
            self._finish_drag(drag)

    def abort(self) -> None:
        if (drag := self.drag) is not None:
            self.drag = None
            self._finish_drag(drag)

    def draw_drag(self, surface: Surface) -> None:
        """On a surface of its own, since what a drag shows may cover the drawing's labels."""
        drag = self.ruler if self.tool == MEASURE else self.drag if self.is_dragging else None
        if drag is not None:
            drag.draw(Surface(surface.painter, surface.frame, surface.view, surface.theme))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        is_left = event.button() == Qt.MouseButton.LeftButton
        if event.button() == Qt.MouseButton.MiddleButton or (is_left and self._space_is_down):
            self.start_panning(event.position())
        elif not is_left:
            self.abort()
        elif not self.empty_text():
            pointer = Pointer(self.view.spot(event.position()), event.modifiers())
            drag = self.ruler.press(pointer) if self.tool == MEASURE else self.begin(pointer)
            self.start_drag(drag, event.position())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self._menu_position = None
        if self.drag is not None:
            self.continue_drag(event.position(), event.modifiers())
        elif not event.buttons() and not self._space_is_down and not self.empty_text():
            pointer = Pointer(self.view.spot(event.position()), event.modifiers())
            self.ruler.hover(pointer)
            self.setCursor(self.cursor_at(pointer.spot))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self.end_drag(event.position(), event.modifiers())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.MiddleButton:
            self.fit()
        elif event.button() == Qt.MouseButton.LeftButton and not self.empty_text():
            # The second press may yet be the start of a drag, so its release decides.
            self.mousePressEvent(event)
            self._is_second_click = self.tool == SELECT

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() == QContextMenuEvent.Reason.Mouse and not self.empty_text():
            self._menu_position = QPointF(event.pos())
            picked = self.pick(self.view.spot(self._menu_position))
            if picked == Selection() or not self.document.selection.holds(picked):
                self.document.select(picked)
        self.menu_requested.emit(event.globalPos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key == Qt.Key.Key_Escape and self.drag is not None:
            self.abort()
        elif key == Qt.Key.Key_Escape and self.tool != SELECT:
            self.reset_tool()
        elif key == Qt.Key.Key_Escape and not self.document.is_previewing:
            self.document.select(Selection())
            event.ignore()
        elif key == Qt.Key.Key_Space:
            self._space_is_down = True
            self.setCursor(Qt.CursorShape.OpenHandCursor)
        elif key in _ARROWS and not self.empty_text():
            pointer = Pointer((0, 0), event.modifiers())
            self.nudge(*_ARROWS[key], self.snap(pointer).step * (10 if pointer.shift else 1))
        else:
            event.ignore()

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self._space_is_down = False
            self.unsetCursor()

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Tab selects the next thing, and after the last the first."""
        order = self.tab_order()[:: 1 if forward else -1] if self.hasFocus() else []
        if not order:
            return super().focusNextPrevChild(forward)
        self.abort()
        chosen = self.document.selection
        passed = max((row + 1 for row, each in enumerate(order) if chosen.holds(each)), default=0)
        self.document.select(order[passed % len(order)])
        self.reveal()
        return True

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._space_is_down = False
        if event.reason() != Qt.FocusReason.MenuBarFocusReason:  # Alt was held against snapping
            self.abort()

    def hideEvent(self, event: QEvent) -> None:
        self.abort()

    def _finish_drag(self, drag: Drag) -> None:
        self._frozen_view = self._after_click = None
        self.document.draft(None)
        self.released.emit()
        self.update()
        drag.finish()

    @Slot()
    def _follow_layout(self) -> None:
        if self.is_dragging:
            self.update_drawing()
        else:
            self.update()

    @Slot()
    def _follow_case(self) -> None:
        """A drag outlives the end of a search, but not a change to what it is holding."""
        self.ruler.clear()
        before, self._case = self._case, _case_of(self.document.project)
        if self.drag is not None and self._case != before:
            self.abort()

    @Slot()
    def _reset_view(self) -> None:
        self.reset_tool()
        self.fit()


def _case_of(project: Project) -> Project:
    return replace(project, layout=Layout(), front=(), alternatives=())
