"""The drags of the plan."""

import math
from collections.abc import Iterator, Sequence
from typing import Protocol

from PySide6.QtCore import QPointF

from topsides_gui._drawing.geometry import Box, box_of
from topsides_gui._drawing.hull import outline_box
from topsides_gui._drawing.surface import Surface
from topsides_gui._gui.canvas.box_drags import DrawBox, Reshape, centre_and_size
from topsides_gui._gui.canvas.drag import Drag, DragHost, Pointer, draw_pointer_label
from topsides_gui._gui.canvas.handles import Handle
from topsides_gui._gui.canvas.live_drag import LiveDrag
from topsides_gui._gui.canvas.snapping import Snap
from topsides_gui._gui.plan.hit_testing import zone_at
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.landmarks import add_landmark, with_landmarks
from topsides_gui._model.edits.modules import locks_in_the_way, move_module, unplace_modules
from topsides_gui._model.edits.zones import add_zone, with_zones
from topsides_gui._model.project import Project, Zone
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import plan_areas, suits
from topsides_gui._model.wording import listed
from topsides_gui._solve.search import Search


class PlanHost(DragHost, Protocol):
    """What a drag on the plan needs of its canvas."""

    drag: Drag | None

    def is_over_tray(self, position: QPointF) -> bool: ...

    def put_module(self, module_id: str, zone_id: str, seen: Project | None = None) -> None: ...

    def toggle_locks(self, modules: Sequence[str]) -> None: ...


class MoveModule(LiveDrag):
    """Over a zone, the plan shows the swap that a drop would make."""

    engine = "modules.hybrid"

    def __init__(self, canvas: PlanHost, start: Pointer, module_id: str) -> None:
        super().__init__(canvas, start)
        self.label, self._plan, self._module_id = f"Move {module_id}", canvas, module_id
        self._spot, self._is_over_tray = start.spot, False
        self._zone: Zone | None = None
        self._locks: list[str] = []
        self.open_zones = _zones_open_now(self.seen, module_id, self.is_live)

    def aim(self, pointer: Pointer) -> None:
        self._spot, position = pointer.spot, self._plan.view.point(*pointer.spot)
        self._is_over_tray = self._plan.is_over_tray(position)
        in_view = self._plan.frame.contains(position)
        zone = zone_at(self.seen, pointer.spot) if in_view else None
        hull = self.seen.topsides
        # Otherwise every gap between two zones would send the other modules home and back.
        is_between = self.is_live and in_view and hull and outline_box(hull).holds(*pointer.spot)
        self._zone = zone or (self._zone if is_between else None)
        self._locks = (
            locks_in_the_way(self.seen, self._module_id, self._zone.id) if self._zone else []
        )

    def change(self, project: Project) -> Project:
        if self._is_over_tray and self._module_id in project.layout.modules:
            return unplace_modules(project, [self._module_id])
        if self._zone is None or self._locks:
            return project
        return move_module(project, self._module_id, self._zone.id)

    def adapt(
        self, moved: Project, previous: Project | None, search: Search
    ) -> Iterator[Project | None]:
        from topsides_gui._solve.repair.live import adapt_plan

        return adapt_plan(self.seen, moved, search, self._module_id)

    def carried_over(self, adapted: Project, moved: Project) -> Project:
        zone = moved.layout.modules.get(self._module_id)
        return moved if zone is None else move_module(adapted, self._module_id, zone)

    def drop_alone(self, pointer: Pointer) -> None:
        self.aim(pointer)
        if self._zone is None:
            super().drop_alone(pointer)
        else:
            self._plan.put_module(self._module_id, self._zone.id, self.seen)

    def draw(self, surface: Surface) -> None:
        text, zone = self._module_id, self._zone
        if zone is not None:
            colour = surface.theme.broken if self._locks else surface.theme.selected
            surface.ring([surface.view.rect(box_of(zone))], colour)
            others = [
                module
                for module, its_zone in self.seen.layout.modules.items()
                if its_zone == zone.id and module != self._module_id
            ]
            text += f" to {zone.id}"
            if self._locks:
                text += f", where {listed(self._locks)} is locked"
            elif self.remark:
                text += f": {self.remark}"
            elif others and not self.is_live:
                text += f", swapping with {listed(others)}"
        elif self._is_over_tray:
            text += " off the plan"
        draw_pointer_label(surface, self._spot, text)


class ClickPadlock(Drag):
    """A click on the padlock. Moving instead drags the module, as anywhere else on it."""

    def __init__(self, canvas: PlanHost, move: MoveModule, module_id: str) -> None:
        self._canvas, self._move, self._module_id = canvas, move, module_id

    def move(self, pointer: Pointer) -> None:
        self._canvas.drag = self._move
        self._move.move(pointer)

    def click(self, pointer: Pointer) -> None:
        self._canvas.toggle_locks([self._module_id])


class ReshapeAreas(Reshape):
    """The selected zones and landmarks."""

    def __init__(self, canvas: PlanHost, start: Pointer, held: Box, handle: Handle | None) -> None:
        super().__init__(canvas, start, held, handle)
        seen, chosen = self.seen, self.document.selection
        self._zones = [seen.zone_by_id[each] for each in chosen.zones]
        self._landmarks = [seen.landmark_by_id[each] for each in chosen.landmarks]
        self._others = [box_of(it) for it in seen.zones if it.id not in chosen.zones]
        self._others += [box_of(it) for it in seen.landmarks if it.id not in chosen.landmarks]
        names = listed([*chosen.zones, *chosen.landmarks], 3)
        self.label = f"{'Move' if handle is None else 'Resize'} {names}"

    def add_snap_lines(self, snap: Snap) -> None:
        _snap_to_plan(snap, self.seen, self._others)

    def change(self, project: Project) -> Project:
        project = with_zones(project, self.reshaped(self._zones))
        return with_landmarks(project, self.reshaped(self._landmarks))


class DrawOnPlan(DrawBox):
    def add_snap_lines(self, snap: Snap) -> None:
        boxes = [*map(box_of, self.seen.zones), *map(box_of, self.seen.landmarks)]
        _snap_to_plan(snap, self.seen, boxes)


class DrawLandmark(DrawOnPlan):
    label, usual = "Add landmark", (12.0, 12.0)

    def change(self, project: Project) -> Project:
        return add_landmark(project, *centre_and_size(self.box))

    def created(self) -> None:
        landmark = self.document.project.landmarks[-1].id
        self.document.select(Selection(landmarks=(landmark,)))
        self.document.told.emit(f"Added {landmark}. Double-click it to name it.")


class DrawZone(DrawOnPlan):
    label = "Add zone"

    def __init__(self, canvas: PlanHost, start: Pointer) -> None:
        super().__init__(canvas, start)
        zones = self.seen.zones
        self.usual = (zones[-1].length, zones[-1].width) if zones else (24.0, 22.0)

    def change(self, project: Project) -> Project:
        return add_zone(project, *centre_and_size(self.box))

    def created(self) -> None:
        self.document.select(Selection(zones=(self.document.project.zones[-1].id,)))


def _zones_open_now(project: Project, module_id: str, is_live: bool) -> set[str]:
    """Those that suit the module, hold no other's lock, and keep its separations.

    In live mode only the locked modules count for those, since the others give way.
    """
    module = project.module_by_id[module_id]
    held = {other.locked_to for other in project.modules if other is not module}
    zones = [zone for zone in project.zones if zone.id not in held and suits(module, zone)]
    locks = {other.id: other.locked_to for other in project.modules if other.locked_to}
    areas = plan_areas(project, locks if is_live else project.layout.modules)
    for row in project.separations:
        for own, other in (row.between, row.between[::-1]):
            if own == module_id and other in areas:
                theirs, most = box_of(areas[other]), math.inf if row.within is None else row.within
                zones = [
                    zone
                    for zone in zones
                    if row.distance - TOLERANCE <= _gap(box_of(zone), theirs) <= most + TOLERANCE
                ]
    return {zone.id for zone in zones}


def _gap(first: Box, second: Box) -> float:
    """The larger of those along x and y."""
    return max(
        0.0,
        first.left - second.right,
        second.left - first.right,
        first.bottom - second.top,
        second.bottom - first.top,
    )


def _snap_to_plan(snap: Snap, project: Project, boxes: list[Box]) -> None:
    snap.reach /= 2  # on a plan a pixel is long, and gaps between zones are short
    if project.topsides:
        snap.keep_inside(outline_box(project.topsides))
    snap.y.centre.append(0.0)  # the centre line
    for box in boxes:
        snap.keep_inside(box)  # in line with it
        snap.keep_outside(box)
