"""The canvas of the open module's decks."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtGui import QResizeEvent

from topsides_gui._drawing.geometry import Box, Spot, footprint, union
from topsides_gui._drawing.legend import LegendEntry, deck_legend
from topsides_gui._drawing.marks import Marks
from topsides_gui._drawing.panels import Panel, PanelLayout, arrange_panels, draw_panels
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.theme import Theme
from topsides_gui._drawing.view import View
from topsides_gui._gui.canvas.canvas import Canvas
from topsides_gui._gui.canvas.drag import Drag, Pointer
from topsides_gui._gui.canvas.handles import draw_handles, handle_at
from topsides_gui._gui.canvas.interactive_view import SELECT
from topsides_gui._gui.canvas.ruler import RulerEnd
from topsides_gui._gui.decks import hit_testing
from topsides_gui._gui.decks.handle_drags import MoveNozzle, ResizeService
from topsides_gui._gui.decks.handles import (
    DeckHandle,
    ServiceHandle,
    draw_deck_handles,
    handle_near,
    handles_on,
)
from topsides_gui._gui.decks.item_drags import ItemDrag, MoveItems, PlaceItem
from topsides_gui._gui.decks.tool_drags import DrawItem, DrawKeepOut, DrawPipe, ReshapeKeepOuts
from topsides_gui._gui.decks.tooltips import describe_decks, describe_position
from topsides_gui._gui.document import Document
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.basic import with_placements
from topsides_gui._model.edits.equipment import move_items
from topsides_gui._model.edits.keep_outs import move_keep_outs
from topsides_gui._model.edits.placing import shifted
from topsides_gui._model.project import Placement, Project
from topsides_gui._model.queries import placements_of
from topsides_gui._verify.assessment import Assessment

ITEM, PIPE, KEEP_OUT = "item", "pipe", "keep-out"
"""The tools that draw."""


class DeckCanvas(Canvas):
    deck_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.deck: int | None = None  # None shows them all side by side
        self.shows_ghost, self.shows_elevation = True, False
        self.pipe_source: str | None = None  # clicked, and waiting for the pipe's other end
        self._scene: tuple[Assessment, Scene] | None = None
        self._panel_layout: tuple[object, PanelLayout] | None = None
        self.setAccessibleName("Decks")
        document.module_opened.connect(self._open_module)
        document.module_opened.connect(self.glide.stop)
        document.replaced.connect(self._open_module)
        document.project_changed.connect(self._follow_project)
        document.reveal_requested.connect(self.reveal)
        document.walk_changed.connect(self._follow_walk)
        self.tool_changed.connect(self._forget_pipe_source)

    @property
    def module_id(self) -> str:
        return self.document.module.id if self.document.module else ""

    @property
    def scene(self) -> Scene | None:
        """None while there is no module with decks to show."""
        shown, module = self.document.shown, self.document.module
        if module is None or module.decks is None:
            return None
        (drawn, scene), routing = self._scene or (None, None), self.document.routing
        if (
            not scene
            or drawn is not shown
            or scene.module.id != module.id
            or scene.routing is not routing
        ):
            scene = Scene(shown, module.id, scene, routing)
            self._scene = shown, scene
        return scene

    @property
    def panels(self) -> list[Panel]:
        return self._arranged().panels

    @property
    def marks(self) -> Marks:
        return replace(super().marks, path=self.document.walk)

    def pointed_place(self) -> Placement | None:
        """The place on a deck that the pointer is over, on the grid."""
        if (spot := self.pointed_spot()) is None:
            return None
        panel = hit_testing.panel_at(self.panels, spot)
        if panel.deck is None or not panel.bounds.holds(*spot):
            return None
        x, y = self.snap(Pointer(spot)).corner(panel.local(spot))
        return Placement(deck=panel.deck, x=x, y=y)

    def show_deck(self, deck: int | None) -> None:
        if deck != self.deck:
            self.abort()
            self.ruler.clear()
            # From one single deck to another the zoom stays.
            keeps_zoom, self.deck = None not in (deck, self.deck), deck
            if not keeps_zoom:
                self.fit()
            self.update()
            self.deck_changed.emit()

    def fitting_view(self) -> View:
        return self._arranged().view

    def empty_text(self) -> str:
        if self.document.module is None:
            return "There are no modules yet. Add one on the plan or in the Modules table."
        if self.document.module.decks is None:
            return f"{self.module_id} has no decks yet. Choose Add Decks to lay out its equipment."
        return ""

    def draw(self, surface: Surface) -> None:
        if (scene := self.scene) is None:
            return
        scene = self._gliding(scene)
        if isinstance(self.drag, ItemDrag) and self.is_dragging:
            self.drag.cache.leave_out(self.drag.displaced() | self.glide.offsets.keys())
            self.drag.cache.draw(surface, scene, self.panels, self.marks, self.shows_ghost)
            self.drag.draw(surface)
        else:
            draw_panels(surface, scene, self.panels, self.marks, ghost=self.shows_ghost)
            for panel in self.panels:
                draw_handles(surface, self._selected_areas(scene, panel))
                draw_deck_handles(surface.from_origin(*panel.origin), self._handles(scene, panel))
            self.draw_moves(surface)
            self.draw_drag(surface)

    def hint(self) -> str:
        scene = self.scene
        if scene is None or scene.module.equipment:
            return ""
        return "No equipment yet. Choose Add Item (A), or paste a list into the Equipment table."

    def legend(self, theme: Theme) -> list[LegendEntry]:
        scene, decks = self.scene, [panel.deck for panel in self.panels if panel.deck]
        return deck_legend(scene, theme, decks) if scene else []

    def describe(self, spot: Spot) -> str:
        if (scene := self.scene) is None:
            return ""
        handle = self._handle_at(scene, spot)
        return handle.tip if handle else describe_decks(scene, self.panels, spot, self.view.scale)

    def coordinates(self, spot: Spot) -> str:
        return describe_position(self.panels, spot)

    def pick(self, spot: Spot) -> Selection:
        if (scene := self.scene) is None:
            return Selection()
        return hit_testing.pick(
            scene, hit_testing.panel_at(self.panels, spot), spot, self.view.scale
        )

    def begin(self, pointer: Pointer) -> Drag | None:
        if (scene := self.scene) is None:
            return None
        panel, picked = hit_testing.panel_at(self.panels, pointer.spot), self.pick(pointer.spot)
        if self.tool == PIPE:
            return DrawPipe(self, scene, pointer, picked.items[0]) if picked.items else None
        if self.tool != SELECT:
            drawing = DrawItem if self.tool == ITEM else DrawKeepOut
            return drawing(self, scene, pointer, panel) if panel.deck else None
        if grip := handle_at(self.view, self._selected_areas(scene, panel), pointer.spot):
            held = grip[0].moved(-panel.origin[0], -panel.origin[1])
            return ReshapeKeepOuts(self, scene, pointer, panel, held, grip[1])
        if not pointer.shift and (handle := self._handle_at(scene, pointer.spot)):
            if isinstance(handle, ServiceHandle):
                return ResizeService(self, scene, pointer, handle)
            return MoveNozzle(self, scene, pointer, handle)
        if picked == Selection():
            return self.rubber_band(pointer, self.within)
        self.select_on_press(picked, pointer)
        if picked.items:
            return MoveItems(self, scene, pointer, picked.items[0])
        if picked.keep_out:
            held = hit_testing.area_boxes(scene, panel)[picked.keep_out[0]]
            return ReshapeKeepOuts(self, scene, pointer, panel, held, None)
        return Drag()

    def take_item(self, item_id: str, pointer: Pointer) -> Drag:
        """From the tray."""
        self.select_on_press(Selection(items=(item_id,)), pointer)
        return PlaceItem(self, self.scene, pointer, item_id) if self.scene else Drag()

    def cursor_at(self, spot: Spot) -> Qt.CursorShape:
        if self.tool != SELECT or (scene := self.scene) is None:
            return Qt.CursorShape.CrossCursor
        panel = hit_testing.panel_at(self.panels, spot)
        if grip := handle_at(self.view, self._selected_areas(scene, panel), spot):
            return grip[1].cursor
        if handle := self._handle_at(scene, spot):
            return handle.cursor
        picked = self.pick(spot)
        if picked.items or picked.keep_out:
            return Qt.CursorShape.SizeAllCursor
        is_line = picked.pipes or picked.links
        return Qt.CursorShape.PointingHandCursor if is_line else Qt.CursorShape.ArrowCursor

    def open(self, spot: Spot) -> None:
        """A link leads to its far end. A bare deck opens alone or goes back among the others."""
        picked, scene = self.pick(spot), self.scene
        if picked.links and scene:
            far = next(stub.far for stub in scene.stubs if stub.row in picked.links)
            self.document.reveal(Selection(items=(far.item,)), far.module)
        elif picked == Selection():
            self.show_deck(None if self.deck else hit_testing.panel_at(self.panels, spot).deck)
        else:
            self.edit_properties(picked)

    def ruler_end(self, pointer: Pointer) -> RulerEnd:
        panel = hit_testing.panel_at(self.panels, pointer.spot)
        return hit_testing.ruler_end(self.scene, panel, pointer, self.snap(pointer))

    def tab_order(self) -> list[Selection]:
        """The items on show, deck by deck, and then the keep-out areas."""
        if (scene := self.scene) is None:
            return []
        areas = {area: None for it in self.panels for area in hit_testing.area_boxes(scene, it)}
        items = (Selection(items=(item,)) for item in self.within().items)
        return [*items, *(Selection(keep_out=(area,)) for area in areas)]

    def boxes_in(self, project: Project) -> dict[str, Box]:
        module = project.module_by_id.get(self.module_id)
        origins = {panel.deck: panel.origin for panel in self.panels}
        return {
            item: footprint(module.item_by_id[item], at).moved(*origins[at.deck])
            for item, at in placements_of(project, self.module_id).items()
            if module and at.deck in origins
        }

    def adopt(self, project: Project, seen: Project) -> Project:
        return with_placements(project, self.module_id, placements_of(seen, self.module_id))

    def nudge(self, x: int, y: int, step: float) -> None:
        chosen, module_id = self.document.selection, self.module_id

        def nudged(project: Project) -> Project:
            project = move_keep_outs(project, module_id, chosen.keep_out, x * step, y * step)
            return move_items(project, module_id, chosen.items, x * step, y * step)

        self.edit("Nudge", nudged)

    def within(self, box: Box | None = None) -> Selection:
        """The items on show that a box touches, or all of them."""
        scene = self.scene
        items = {
            item: None
            for panel in self.panels
            for item, each in (hit_testing.item_boxes(scene, panel) if scene else {}).items()
            if box is None or each.moved(*panel.origin).meets(box)
        }
        return Selection(items=tuple(items))

    @Slot()
    def reveal(self) -> None:
        """Turn to a deck that has the selection on it, and bring that into view."""
        scene, chosen = self.scene, self.document.selection
        if scene is None or not chosen.on_decks:
            return
        items = hit_testing.items_concerned(scene, chosen)
        if self.deck is not None:
            self.show_deck(hit_testing.best_deck(scene, chosen, self.deck))
        boxes = [
            box.moved(*panel.origin)
            for panel in self.panels
            for item, box in hit_testing.item_boxes(scene, panel).items()
            if panel.deck and item in items
        ] or [box for it in self.panels for box in self._selected_areas(scene, it)]
        if boxes:
            self.bring_into_view(union(boxes))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.ruler.clear()  # the panels are about to move

    def _gliding(self, scene: Scene) -> Scene:
        """With each item that is on its way where it has got to."""
        if not (offsets := self.glide.offsets):
            return scene
        places = {
            item: shifted(at, offsets[item]) if item in offsets else at
            for item, at in placements_of(scene.project, self.module_id).items()
        }
        project = with_placements(scene.project, self.module_id, places)
        return Scene(replace(self.document.shown, project=project), self.module_id, scene)

    def _arranged(self) -> PanelLayout:
        """Worked out afresh only between drags, so that no panel moves under the pointer."""
        if (scene := self.scene) is None:
            return PanelLayout([], View(1, 0, 0))
        facts = scene, self.deck, self.shows_elevation, self.frame
        if self._panel_layout is None or (self._panel_layout[0] != facts and not self.is_held):
            count = scene.decks.count
            decks = [min(self.deck, count)] if self.deck else range(1, count + 1)
            self._panel_layout = (
                facts,
                arrange_panels(scene, decks, self.frame, elevation=self.shows_elevation),
            )
        return self._panel_layout[1]

    def _selected_areas(self, scene: Scene, panel: Panel) -> list[Box]:
        boxes, chosen = hit_testing.area_boxes(scene, panel), self.document.selection.keep_out
        return [box.moved(*panel.origin) for area, box in boxes.items() if area in chosen]

    def _handles(self, scene: Scene, panel: Panel) -> list[DeckHandle]:
        if self.tool != SELECT:
            return []
        return handles_on(scene, panel.deck, self.document.selection, self.view.scale)

    def _handle_at(self, scene: Scene, spot: Spot) -> DeckHandle | None:
        panel = hit_testing.panel_at(self.panels, spot)
        return handle_near(self._handles(scene, panel), panel.local(spot), self.view.scale)

    @Slot()
    def _open_module(self) -> None:
        self.reset_tool()
        self.show_deck(None)
        self.fit()

    @Slot()
    def _follow_project(self) -> None:
        module = self.document.module
        if self.deck and module and module.decks and self.deck > module.decks.count:
            self.show_deck(module.decks.count)
        if module is None or self.pipe_source not in module.item_by_id:
            self.pipe_source = None

    @Slot()
    def _follow_walk(self) -> None:
        if self.document.walk is not None and self.deck is not None:
            self.show_deck(self.document.walk.deck)
        self.update()

    @Slot()
    def _forget_pipe_source(self) -> None:
        self.pipe_source = None
