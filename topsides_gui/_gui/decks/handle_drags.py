"""Dragging the depth of an item's service space, and the nozzle of a pipe."""

import math

from topsides_gui._drawing.geometry import Spot
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface
from topsides_gui._gui.canvas.drag import Pointer, draw_pointer_label
from topsides_gui._gui.canvas.line_tips import describe_nozzle
from topsides_gui._gui.decks.handles import NozzleHandle, ServiceHandle
from topsides_gui._gui.decks.hit_testing import area_boxes, item_boxes
from topsides_gui._gui.decks.host import DeckHost
from topsides_gui._gui.decks.item_drags import ItemDrag
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.equipment import set_service
from topsides_gui._model.edits.pipes import move_nozzle
from topsides_gui._model.edits.placing import tidy
from topsides_gui._model.geometry import Nozzle, facing_of, turned
from topsides_gui._model.project import Project
from topsides_gui._model.wording import metres


class HandleDrag(ItemDrag):
    """Shows the new value beside the pointer."""

    def __init__(self, canvas: DeckHost, scene: Scene, start: Pointer, item: str) -> None:
        super().__init__(canvas, scene, start, item, {item})
        self.spot, self.text = start.spot, ""

    def click(self, pointer: Pointer) -> None:
        """A handle may lie over something else, which a click must still select."""
        if (picked := self.decks.pick(pointer.spot)) != Selection():
            self.document.select(picked)

    def draw(self, surface: Surface) -> None:
        draw_pointer_label(surface, self.spot, self.text)


class ResizeService(HandleDrag):
    """The depth snaps to the deck's edge and to what that side faces, or else to the grid."""

    def __init__(
        self, canvas: DeckHost, scene: Scene, start: Pointer, handle: ServiceHandle
    ) -> None:
        super().__init__(canvas, scene, start, handle.item)
        self.label, self._handle = f"Change service space of {handle.item}", handle
        self._depth = self._first_depth = getattr(self.item.service, handle.side)
        self._stops = self._gaps_ahead()

    def aim(self, pointer: Pointer) -> None:
        (x, y), (east, north) = self.travel(pointer.spot), self._handle.outward
        depth = self._first_depth + x * east + y * north
        self._depth = max(0.0, self.canvas.snap(pointer).length(depth, self._stops))
        self.spot, self.text = pointer.spot, f"Service {self._handle.side}: {metres(self._depth)}"

    def change(self, project: Project) -> Project:
        side = self._handle.side
        return set_service(project, self.scene.module.id, self.item.id, side, self._depth)

    def _gaps_ahead(self) -> list[float]:
        scene, (east, north) = self.scene, self._handle.outward
        box, axis, sign = scene.placed[self.item.id].box, int(north != 0), east + north
        near, far = (axis, axis + 2) if sign > 0 else (axis + 2, axis)
        others = (*item_boxes(scene, self.panel).values(), *area_boxes(scene, self.panel).values())
        facing = (
            it for it in others if it[1 - axis] < box[3 - axis] and box[1 - axis] < it[3 - axis]
        )
        lines = (scene.plate[far], *(it[near] for it in facing))
        return [gap for line in lines if (gap := (line - box[far]) * sign) > 0]


class MoveNozzle(HandleDrag):
    """It snaps to the item's sides and centre lines. On the centre, the pipe has no nozzle."""

    def __init__(
        self, canvas: DeckHost, scene: Scene, start: Pointer, handle: NozzleHandle
    ) -> None:
        super().__init__(canvas, scene, start, handle.item)
        self.label, self._handle = f"Move nozzle on {handle.item}", handle
        self._nozzle = Nozzle()

    def aim(self, pointer: Pointer) -> None:
        at, snap = self.scene.placed[self.item.id].at, self.canvas.snap(pointer)
        x, y = self.panel.local(pointer.spot)
        offset = turned(x - at.x, y - at.y, -facing_of(at))
        halves: Spot = self.item.length / 2, self.item.width / 2
        along, across = (
            snap.length(value, (-half, 0.0, half))
            for value, half in zip(offset, halves, strict=True)
        )
        if not pointer.is_free:  # a nozzle may be anywhere, but is seldom off its item
            along, across = _clamped(along, halves[0]), _clamped(across, halves[1])
        self._nozzle = Nozzle(None, along, across) if along or across else Nozzle()
        self.spot, self.text = pointer.spot, describe_nozzle(self._nozzle) or "At the centre"

    def change(self, project: Project) -> Project:
        handle, (_, along, across) = self._handle, self._nozzle
        return move_nozzle(project, handle.module, handle.row, handle.end, along, across)


def _clamped(value: float, limit: float) -> float:
    return tidy(math.copysign(min(abs(value), limit), value))
