"""The canvas of the topsides plan."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QPointF, Qt, Slot
from PySide6.QtWidgets import QWidget

from topsides_gui._drawing.geometry import Box, Spot, box_around, box_of, union
from topsides_gui._drawing.legend import LegendEntry, plan_legend
from topsides_gui._drawing.plan import (
    PLAN_MARGINS,
    draw_plan,
    module_blocks,
    padlock_place,
    plan_bounds,
)
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.symbols import draw_padlock
from topsides_gui._drawing.theme import Theme
from topsides_gui._drawing.view import View, fitted
from topsides_gui._gui.canvas.canvas import Canvas
from topsides_gui._gui.canvas.drag import Drag, Pointer
from topsides_gui._gui.canvas.handles import draw_handles, handle_at
from topsides_gui._gui.canvas.interactive_view import SELECT
from topsides_gui._gui.canvas.ruler import RulerEnd
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import ask
from topsides_gui._gui.plan.drags import (
    ClickPadlock,
    DrawLandmark,
    DrawZone,
    MoveModule,
    ReshapeAreas,
)
from topsides_gui._gui.plan.hit_testing import landmark_at, link_at, module_at, zone_at
from topsides_gui._gui.plan.tooltips import describe_plan
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.basic import with_assignment
from topsides_gui._model.edits.landmarks import move_landmarks
from topsides_gui._model.edits.modules import lock_modules, locks_in_the_way, move_module
from topsides_gui._model.edits.zones import move_zones
from topsides_gui._model.project import Project, Zone
from topsides_gui._model.queries import zone_of
from topsides_gui._model.wording import listed

ZONES, DRAW_ZONE, DRAW_LANDMARK = "zones", "zone", "landmark"
"""The tool that reaches the zones beneath modules, and the tools that draw."""


class PlanCanvas(Canvas):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.tray: QWidget | None = None
        self._hovered: str | None = None
        self.setAccessibleName("Topsides plan")
        document.reveal_requested.connect(self.reveal)
        document.selection_changed.connect(self._open_selected_module)

    @property
    def shown(self) -> Project:
        return self.document.shown.project

    def fitting_view(self) -> View:
        return fitted(plan_bounds(self.shown), self.frame.marginsRemoved(PLAN_MARGINS))

    def empty_text(self) -> str:
        shown, is_drawing = self.shown, self.tool in (DRAW_ZONE, DRAW_LANDMARK)
        if shown.zones or shown.landmarks or shown.topsides or is_drawing:
            return ""
        return "There are no zones yet. File > New lays out a grid of them, or choose Draw Zone."

    def draw(self, surface: Surface) -> None:
        marks = self.marks
        if isinstance(self.drag, MoveModule) and self.is_dragging:
            marks = replace(marks, open_zones=self.drag.open_zones)
        blocks = {
            module: block.moved(*self.glide.offsets.get(module, (0.0, 0.0)))
            for module, block in module_blocks(self.shown).items()
        }
        draw_plan(surface, self.document.shown, marks, self.document.routing, blocks)
        self.draw_moves(surface)
        if self.tool == SELECT and not self.is_dragging:
            self._offer_padlocks(surface)
        draw_handles(surface, self._selected_areas())
        self.draw_drag(surface)

    def legend(self, theme: Theme) -> list[LegendEntry]:
        return plan_legend(self.document.shown, theme)

    def describe(self, spot: Spot) -> str:
        if module := self._padlock_at(spot):
            is_locked = self.shown.module_by_id[module].locked_to is not None
            return f"Unlock {module} (L)" if is_locked else f"Lock {module} to this zone (L)"
        return describe_plan(self.document.shown, spot, self.reach(4), self.document.routing)

    def pick(self, spot: Spot) -> Selection:
        if self.tool == SELECT and (module := module_at(self.shown, spot)):
            return Selection(modules=(module,))
        if landmark := landmark_at(self.shown, spot):
            return Selection(landmarks=(landmark.id,))
        if zone := zone_at(self.shown, spot):
            return Selection(zones=(zone.id,))
        row = link_at(self.shown, spot, self.reach(4), self.document.routing)
        return Selection(links=() if row is None else (row,))

    def begin(self, pointer: Pointer) -> Drag:
        if self.tool == DRAW_ZONE:
            return DrawZone(self, pointer)
        if self.tool == DRAW_LANDMARK:
            return DrawLandmark(self, pointer)
        if grip := handle_at(self.view, self._selected_areas(), pointer.spot):
            return ReshapeAreas(self, pointer, *grip)
        picked = self.pick(pointer.spot)
        if picked == Selection():
            return self.rubber_band(pointer, self._within)
        self.select_on_press(picked, pointer)
        if picked.modules:
            move = self.take_module(picked.modules[0], pointer)
            on_padlock = self._padlock_at(pointer.spot)
            return ClickPadlock(self, move, on_padlock) if on_padlock else move
        held = self._area_boxes(picked)
        return ReshapeAreas(self, pointer, held[0], None) if held else Drag()

    def take_module(self, module_id: str, pointer: Pointer) -> MoveModule:
        if module_id not in self.document.selection.modules:
            self.select_on_press(Selection(modules=(module_id,)), pointer)
        return MoveModule(self, pointer, module_id)

    def cursor_at(self, spot: Spot) -> Qt.CursorShape:
        self._hovered = module_at(self.shown, spot)
        if self.tool not in (SELECT, ZONES):
            return Qt.CursorShape.CrossCursor
        if grip := handle_at(self.view, self._selected_areas(), spot):
            return grip[1].cursor
        if self._padlock_at(spot):
            return Qt.CursorShape.PointingHandCursor
        if self._hovered and self.tool == SELECT:
            return Qt.CursorShape.OpenHandCursor
        is_on_area = zone_at(self.shown, spot) or landmark_at(self.shown, spot)
        return Qt.CursorShape.SizeAllCursor if is_on_area else Qt.CursorShape.ArrowCursor

    def open(self, spot: Spot) -> None:
        if self._padlock_at(spot):
            return
        if module := module_at(self.shown, spot):
            self.open_decks(module)
        elif (picked := self.pick(spot)) == Selection():
            self.fit()
        else:
            self.edit_properties(picked)

    def ruler_end(self, pointer: Pointer) -> RulerEnd:
        """A module stands for its zone, as in a separation."""
        shown, spot = self.shown, pointer.spot
        area = landmark_at(shown, spot) or zone_at(shown, spot)
        if area is None or pointer.is_free:
            return RulerEnd(box_around(*self.snap(pointer).corner(spot), 0, 0))
        module = module_at(shown, spot) if isinstance(area, Zone) else None
        return RulerEnd(box_of(area), module or area.id)

    def tab_order(self) -> list[Selection]:
        """From aft to forward: the modules, or with another tool the zones; then the landmarks."""
        shown = self.shown
        zones = sorted(shown.zones, key=lambda zone: (zone.x, -zone.y))
        order = [Selection(zones=(zone.id,)) for zone in zones]
        if self.tool == SELECT and shown.layout.modules:
            blocks = module_blocks(shown)
            modules = sorted(blocks, key=lambda it: (blocks[it].centre[0], -blocks[it].centre[1]))
            order = [Selection(modules=(module,)) for module in modules]
        return [*order, *(Selection(landmarks=(each.id,)) for each in shown.landmarks)]

    def open_decks(self, module_id: str) -> None:
        self.document.open_module(module_id)
        self.document.decks_requested.emit()

    def boxes_in(self, project: Project) -> dict[str, Box]:
        return module_blocks(project)

    def adopt(self, project: Project, seen: Project) -> Project:
        return with_assignment(project, seen.layout.modules)

    def nudge(self, x: int, y: int, step: float) -> None:
        """Zones and landmarks move by a step. One module moves to the next zone that way."""
        selection = self.document.selection

        def nudged(project: Project) -> Project:
            project = move_zones(project, selection.zones, x * step, y * step)
            return move_landmarks(project, selection.landmarks, x * step, y * step)

        if selection.zones or selection.landmarks:
            self.edit("Nudge", nudged)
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

    def _selected_areas(self) -> list[Box]:
        return self._area_boxes(self.document.selection)

    def _area_boxes(self, chosen: Selection) -> list[Box]:
        zones = [box_of(self.shown.zone_by_id[each]) for each in chosen.zones]
        return zones + [box_of(self.shown.landmark_by_id[each]) for each in chosen.landmarks]

    def _within(self, box: Box) -> Selection:
        if self.tool == SELECT:
            blocks = module_blocks(self.shown).items()
            if modules := tuple(module for module, block in blocks if block.meets(box)):
                return Selection(modules=modules)
        return Selection(
            zones=tuple(it.id for it in self.shown.zones if box_of(it).meets(box)),
            landmarks=tuple(it.id for it in self.shown.landmarks if box_of(it).meets(box)),
        )

    def _padlock_at(self, spot: Spot) -> str | None:
        if self.tool == SELECT and (module := module_at(self.shown, spot)):
            place = padlock_place(self.view, module_blocks(self.shown)[module])
            if place.adjusted(-2, -2, 2, 2).contains(self.view.point(*spot)):
                return module
        return None

    def _offer_padlocks(self, surface: Surface) -> None:
        """An open one on the modules that are selected or pointed at."""
        offered = {*self.document.selection.modules, self._hovered if self.underMouse() else None}
        for module, block in module_blocks(self.shown).items():
            if module in offered and self.shown.module_by_id[module].locked_to is None:
                place = padlock_place(surface.view, block)
                draw_padlock(surface, place, surface.theme.muted, closed=False)

    @Slot()
    def _open_selected_module(self) -> None:
        """Otherwise a paste into the decks or their tables would go to another module."""
        chosen = self.document.selection
        if len(chosen.modules) == 1 and not chosen.on_decks:
            self.document.open_module(chosen.modules[0])

    @Slot()
    def reveal(self) -> None:
        selection, project = self.document.selection, self.shown
        links = (project.links[row] for row in selection.links)
        ends = (end.module for link in links for end in (link.source, link.target))
        zones = (zone_of(project, module) for module in (*selection.modules, *ends))
        if boxes := [*map(box_of, filter(None, zones)), *self._selected_areas()]:
            self.bring_into_view(union(boxes))
