"""The drags of the plan."""

from typing import TYPE_CHECKING

from topsides_gui._drawing.geometry import Box, box_of
from topsides_gui._drawing.hull import outline_box
from topsides_gui._drawing.sheet import Sheet
from topsides_gui._gui.canvas.boxes import DrawBox, Handle, Reshape, measures
from topsides_gui._gui.canvas.drag import Drag, EditDrag, Pointer, draw_chip
from topsides_gui._gui.canvas.snapping import Snap
from topsides_gui._gui.plan.probing import zone_at
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.modules import locks_in_the_way, move_module, unplace_modules
from topsides_gui._model.edits.zones import add_zone, with_zones
from topsides_gui._model.project import Project, Zone
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import suits, zone_of
from topsides_gui._model.wording import listed

if TYPE_CHECKING:
    from topsides_gui._gui.plan.canvas import PlanCanvas


class MoveModule(EditDrag):
    """Over a zone, the plan shows the swap that a drop would make."""

    def __init__(self, canvas: "PlanCanvas", start: Pointer, module_id: str) -> None:
        super().__init__(canvas, start)
        self.label, self._plan, self._module_id = f"Move {module_id}", canvas, module_id
        self._spot, self._is_over_tray = start.spot, False
        self._zone: Zone | None = None
        self._locks: list[str] = []
        self.open_zones = _zones_open_now(self.seen, module_id)

    def aim(self, pointer: Pointer) -> None:
        self._spot, position = pointer.spot, self._plan.view.point(*pointer.spot)
        self._is_over_tray = self._plan.is_over_tray(position)
        in_view = self._plan.frame.contains(position)
        self._zone = zone_at(self.seen, pointer.spot) if in_view else None
        self._locks = (
            locks_in_the_way(self.seen, self._module_id, self._zone.id) if self._zone else []
        )

    def change(self, project: Project) -> Project:
        if self._is_over_tray and self._module_id in project.layout.modules:
            return unplace_modules(project, [self._module_id])
        if self._zone is None or self._locks:
            return project
        return move_module(project, self._module_id, self._zone.id)

    def drop(self, pointer: Pointer) -> None:
        self.aim(pointer)
        if self._zone is None:
            super().drop(pointer)
        else:
            self._plan.put_module(self._module_id, self._zone.id, self.seen)

    def draw(self, sheet: Sheet) -> None:
        text, zone = self._module_id, self._zone
        if zone is not None:
            colour = sheet.theme.broken if self._locks else sheet.theme.selected
            sheet.ring([sheet.view.rect(box_of(zone))], colour)
            others = [
                module
                for module, its_zone in self.seen.layout.modules.items()
                if its_zone == zone.id and module != self._module_id
            ]
            text += f" to {zone.id}"
            if self._locks:
                text += f", where {listed(self._locks)} is locked"
            elif others:
                text += f", swapping with {listed(others)}"
        elif self._is_over_tray:
            text += " off the plan"
        draw_chip(sheet, self._spot, text)


class ClickPadlock(Drag):
    """A click on the padlock. Moving instead drags the module, as anywhere else on it."""

    def __init__(self, canvas: "PlanCanvas", move: MoveModule, module_id: str) -> None:
        self._canvas, self._move, self._module_id = canvas, move, module_id

    def move(self, pointer: Pointer) -> None:
        self._canvas.drag = self._move
        self._move.move(pointer)

    def click(self, pointer: Pointer) -> None:
        self._canvas.toggle_locks([self._module_id])


class ReshapeZones(Reshape[Zone]):
    def __init__(
        self, canvas: "PlanCanvas", start: Pointer, held: str, handle: Handle | None
    ) -> None:
        zones = canvas.document.shown.project.zone_by_id
        chosen = {each: zones[each] for each in canvas.document.selection.zones}
        super().__init__(canvas, start, chosen, held, handle)
        what = held if len(chosen) == 1 else f"{len(chosen)} zones"
        self.label = f"{'Move' if handle is None else 'Resize'} {what}"

    def attract(self, snap: Snap) -> None:
        others = [box_of(zone) for zone in self.seen.zones if zone.id not in self.areas]
        _attract_to_zones(snap, self.seen, others)

    def change(self, project: Project) -> Project:
        return with_zones(project, self.reshaped())


class DrawZone(DrawBox):
    label = "Add zone"

    def __init__(self, canvas: "PlanCanvas", start: Pointer) -> None:
        super().__init__(canvas, start)
        zones = self.seen.zones
        self.usual = (zones[-1].length, zones[-1].width) if zones else (24.0, 22.0)

    def attract(self, snap: Snap) -> None:
        _attract_to_zones(snap, self.seen, [box_of(zone) for zone in self.seen.zones])

    def change(self, project: Project) -> Project:
        return add_zone(project, *measures(self.box))

    def created(self) -> None:
        self.document.select(Selection(zones=(self.document.project.zones[-1].id,)))


def _zones_open_now(project: Project, module_id: str) -> set[str]:
    """Those that suit the module, hold no other's lock, and keep its separations."""
    module = project.module_by_id[module_id]
    held = {other.locked_to for other in project.modules if other is not module}
    zones = [zone for zone in project.zones if zone.id not in held and suits(module, zone)]
    for separation in project.separations:
        for own, other in (separation.between, separation.between[::-1]):
            if own == module_id and (theirs := zone_of(project, other)):
                gap = separation.distance - TOLERANCE
                zones = [it for it in zones if not box_of(it).meets(box_of(theirs).grown(gap, gap))]
    return {zone.id for zone in zones}


def _attract_to_zones(snap: Snap, project: Project, zones: list[Box]) -> None:
    snap.reach /= 2  # on a plan a pixel is long, and gaps between zones are short
    if project.topsides:
        snap.keep_inside(outline_box(project.topsides))
    for box in zones:
        snap.keep_inside(box)  # in line with it
        snap.keep_outside(box)
