"""The plan under the mouse."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QPointF, Qt, Slot
from PySide6.QtWidgets import QWidget

from topsides_gui._drawing.geometry import Box, Spot, View, box_of, fitted, union
from topsides_gui._drawing.plan import (
    PLAN_MARGINS,
    draw_plan,
    module_blocks,
    padlock_place,
    plan_bounds,
)
from topsides_gui._drawing.sheet import Sheet
from topsides_gui._drawing.symbols import draw_padlock
from topsides_gui._gui.canvas.boxes import draw_handles, handle_at
from topsides_gui._gui.canvas.canvas import SELECT, Canvas
from topsides_gui._gui.canvas.drag import Drag, Pointer
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import ask
from topsides_gui._gui.plan.drags import ClickPadlock, DrawZone, MoveModule, ReshapeZones
from topsides_gui._gui.plan.probing import describe_plan, link_at, module_at, zone_at
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.basic import with_assignment
from topsides_gui._model.edits.modules import lock_modules, locks_in_the_way, move_module
from topsides_gui._model.edits.zones import move_zones
from topsides_gui._model.project import Project
from topsides_gui._model.queries import zone_of
from topsides_gui._model.wording import listed

ZONES, DRAW_ZONE = "zones", "zone"
"""The tools that reach the zones beneath modules, and that draw a new one."""


class PlanCanvas(Canvas):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.tray: QWidget | None = None
        self._hovered: str | None = None
        self.setAccessibleName("Topsides plan")
        document.reveal_requested.connect(self._reveal)

    @property
    def shown(self) -> Project:
        return self.document.shown.project

    def fitting_view(self) -> View:
        return fitted(plan_bounds(self.shown), self.frame.marginsRemoved(PLAN_MARGINS))

    def empty_text(self) -> str:
        if self.shown.zones or self.shown.topsides or self.tool == DRAW_ZONE:
            return ""
        return "There are no zones yet. File > New lays out a grid of them, or choose Draw Zone."

    def draw(self, sheet: Sheet) -> None:
        marks = self.marks
        if isinstance(self.drag, MoveModule) and self.is_dragging:
            marks = replace(marks, open_zones=self.drag.open_zones)
        draw_plan(sheet, self.document.shown, marks)
        if self.tool == SELECT and not self.is_dragging:
            self._offer_padlocks(sheet)
        draw_handles(sheet, self._selected_zones().values())
        self.draw_drag(sheet)

    def describe(self, spot: Spot) -> str:
        if module := self._padlock_at(spot):
            is_locked = self.shown.module_by_id[module].locked_to is not None
            return f"Unlock {module} (L)" if is_locked else f"Lock {module} to this zone (L)"
        return describe_plan(self.document.shown, spot, self.reach(4))

    def pick(self, spot: Spot) -> Selection:
        if self.tool == SELECT and (module := module_at(self.shown, spot)):
            return Selection(modules=(module,))
        if zone := zone_at(self.shown, spot):
            return Selection(zones=(zone.id,))
        row = link_at(self.shown, spot, self.reach(4))
        return Selection(links=() if row is None else (row,))

    def begin(self, pointer: Pointer) -> Drag:
        if self.tool == DRAW_ZONE:
            return DrawZone(self, pointer)
        if grip := handle_at(self.view, self._selected_zones(), pointer.spot):
            return ReshapeZones(self, pointer, *grip)
        picked = self.pick(pointer.spot)
        if picked == Selection():
            return self.rubber_band(pointer, self._within)
        self.grab_selection(picked, pointer)
        if picked.modules:
            move = self.take_module(picked.modules[0], pointer)
            on_padlock = self._padlock_at(pointer.spot)
            return ClickPadlock(self, move, on_padlock) if on_padlock else move
        return ReshapeZones(self, pointer, picked.zones[0], None) if picked.zones else Drag()

    def take_module(self, module_id: str, pointer: Pointer) -> MoveModule:
        if module_id not in self.document.selection.modules:
            self.grab_selection(Selection(modules=(module_id,)), pointer)
        return MoveModule(self, pointer, module_id)

    def cursor_at(self, spot: Spot) -> Qt.CursorShape:
        self._hovered = module_at(self.shown, spot)
        if self.tool == DRAW_ZONE:
            return Qt.CursorShape.CrossCursor
        if grip := handle_at(self.view, self._selected_zones(), spot):
            return grip[1].cursor
        if self._padlock_at(spot):
            return Qt.CursorShape.PointingHandCursor
        if self._hovered and self.tool == SELECT:
            return Qt.CursorShape.OpenHandCursor
        is_on_zone = zone_at(self.shown, spot) is not None
        return Qt.CursorShape.SizeAllCursor if is_on_zone else Qt.CursorShape.ArrowCursor

    def open(self, spot: Spot) -> None:
        if self._padlock_at(spot):
            return
        if module := module_at(self.shown, spot):
            self.open_decks(module)
        elif zone_at(self.shown, spot) is None:
            self.fit()

    def open_decks(self, module_id: str) -> None:
        self.document.open_module(module_id)
        self.document.decks_requested.emit()

    def adopt(self, project: Project, seen: Project) -> Project:
        return with_assignment(project, seen.layout.modules)

    def nudge(self, x: int, y: int, step: float) -> None:
        """Zones move by a step. One module moves to the next zone that way."""
        selection = self.document.selection
        if zones := selection.zones:
            self.edit("Nudge zones", lambda now: move_zones(now, zones, x * step, y * step))
        elif len(selection.modules) == 1 and (here := zone_of(self.shown, selection.modules[0])):
            offsets = {zone.id: (zone.x - here.x, zone.y - here.y) for zone in self.shown.zones}
            distances = {
                zone: ahead + 10 * abs(dx * y + dy * x)
                for zone, (dx, dy) in offsets.items()
                if (ahead := dx * x + dy * y) > abs(dx * y + dy * x)
            }
            if distances:
                self.put_module(selection.modules[0], min(distances, key=distances.__getitem__))

    def put_module(self, module_id: str, zone_id: str, seen: Project | None = None) -> None:
        """Ask before displacing a locked module."""
        seen = seen or self.shown
        origin, locks = zone_of(seen, module_id), locks_in_the_way(seen, module_id, zone_id)
        if origin is not None and origin.id == zone_id:
            return
        if locks:
            fate = f"move it and its lock to {origin.id}" if origin else "unlock and unplace it"
            question = f"{listed(locks)} is locked to {zone_id}. To make room, {fate}?"
            if not ask(self, "Locked Module", question, "Swap" if origin else "Replace"):
                return
        self.edit(
            f"Move {module_id}",
            lambda now: move_module(now, module_id, zone_id, displace_locked=bool(locks)),
            seen,
        )

    def toggle_locks(self, modules: Sequence[str]) -> None:
        """Lock them all, unless they all are."""
        locked = not all(self.shown.module_by_id[each].locked_to for each in modules)
        label = f"{'Lock' if locked else 'Unlock'} {listed(modules, 3)}"
        self.edit(label, lambda now: lock_modules(now, modules, locked))

    def is_over_tray(self, position: QPointF) -> bool:
        tray = self.tray
        return tray is not None and tray.rect().contains(
            tray.mapFromGlobal(self.mapToGlobal(position.toPoint()))
        )

    def _selected_zones(self) -> dict[str, Box]:
        zones = self.shown.zone_by_id
        return {each: box_of(zones[each]) for each in self.document.selection.zones}

    def _within(self, box: Box) -> Selection:
        if self.tool == SELECT:
            blocks = module_blocks(self.shown).items()
            if modules := tuple(module for module, block in blocks if block.meets(box)):
                return Selection(modules=modules)
        return Selection(zones=tuple(it.id for it in self.shown.zones if box_of(it).meets(box)))

    def _padlock_at(self, spot: Spot) -> str | None:
        if self.tool == SELECT and (module := module_at(self.shown, spot)):
            place = padlock_place(self.view, module_blocks(self.shown)[module])
            if place.adjusted(-2, -2, 2, 2).contains(self.view.point(*spot)):
                return module
        return None

    def _offer_padlocks(self, sheet: Sheet) -> None:
        """An open one on the modules that are selected or pointed at."""
        offered = {*self.document.selection.modules, self._hovered if self.underMouse() else None}
        for module, block in module_blocks(self.shown).items():
            if module in offered and self.shown.module_by_id[module].locked_to is None:
                place = padlock_place(sheet.view, block)
                draw_padlock(sheet, place, sheet.theme.muted, closed=False)

    @Slot()
    def _reveal(self) -> None:
        selection, project = self.document.selection, self.shown
        links = (project.links[row] for row in selection.links)
        ends = (end.module for link in links for end in (link.source, link.target))
        zones = (zone_of(project, module) for module in (*selection.modules, *ends))
        if boxes := [*map(box_of, filter(None, zones)), *self._selected_zones().values()]:
            self.bring_into_view(union(boxes))
