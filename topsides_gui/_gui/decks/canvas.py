"""The open module's decks under the mouse."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal, Slot

from topsides_gui._drawing.geometry import Box, Spot, View, union
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.sheet import Sheet
from topsides_gui._drawing.spread import Panel, Spread, draw_spread, spread_out
from topsides_gui._gui.canvas.boxes import draw_handles, handle_at
from topsides_gui._gui.canvas.canvas import SELECT, Canvas
from topsides_gui._gui.canvas.drag import Drag, Pointer
from topsides_gui._gui.decks import probing
from topsides_gui._gui.decks.item_drags import ItemDrag, MoveItems, PlaceItem
from topsides_gui._gui.decks.tool_drags import DrawItem, DrawKeepOut, DrawPipe, ReshapeKeepOuts
from topsides_gui._gui.document import Document
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.basic import with_placements
from topsides_gui._model.edits.equipment import move_items, with_keep_outs
from topsides_gui._model.edits.placing import tidy
from topsides_gui._model.project import Project
from topsides_gui._model.queries import covers_deck, placements_of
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
        self._spread: tuple[object, Spread] | None = None
        self.setAccessibleName("Decks")
        document.module_opened.connect(self._open_module)
        document.replaced.connect(self._open_module)
        document.project_changed.connect(self._follow_project)
        document.reveal_requested.connect(self.reveal)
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
        if not self._scene or self._scene[0] is not shown or self._scene[1].module.id != module.id:
            self._scene = shown, Scene(shown, module.id, self._scene[1] if self._scene else None)
        return self._scene[1]

    @property
    def panels(self) -> list[Panel]:
        return self._arranged().panels

    def show_deck(self, deck: int | None) -> None:
        if deck != self.deck:
            self.abort()
            # From one single deck to another the zoom stays, as when turning pages.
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

    def draw(self, sheet: Sheet) -> None:
        if (scene := self.scene) is None:
            return
        if isinstance(self.drag, ItemDrag) and self.is_dragging:
            self.drag.backdrop.draw(sheet, scene, self.panels, self.marks, self.shows_ghost)
            self.drag.draw(sheet)
        else:
            draw_spread(sheet, scene, self.panels, self.marks, ghost=self.shows_ghost)
            for panel in self.panels:
                draw_handles(sheet, self._selected_areas(scene, panel).values())
            self.draw_drag(sheet)

    def hint(self) -> str:
        scene = self.scene
        if scene is None or scene.module.equipment:
            return ""
        return "No equipment yet. Choose Add Item (A), or paste a list into the Equipment table."

    def describe(self, spot: Spot) -> str:
        scene = self.scene
        return probing.describe_decks(scene, self.panels, spot, self.view.scale) if scene else ""

    def coordinates(self, spot: Spot) -> str:
        return probing.locate(self.panels, spot)

    def pick(self, spot: Spot) -> Selection:
        if (scene := self.scene) is None:
            return Selection()
        return probing.pick(scene, probing.panel_at(self.panels, spot), spot, self.view.scale)

    def begin(self, pointer: Pointer) -> Drag | None:
        if (scene := self.scene) is None:
            return None
        panel, picked = probing.panel_at(self.panels, pointer.spot), self.pick(pointer.spot)
        if self.tool == PIPE:
            return DrawPipe(self, scene, pointer, picked.items[0]) if picked.items else None
        if self.tool != SELECT:
            drawing = DrawItem if self.tool == ITEM else DrawKeepOut
            return drawing(self, scene, pointer, panel) if panel.deck else None
        if grip := handle_at(self.view, self._selected_areas(scene, panel), pointer.spot):
            return ReshapeKeepOuts(self, scene, pointer, panel, *grip)
        if picked == Selection():
            return self.rubber_band(pointer, self.within)
        self.grab_selection(picked, pointer)
        if picked.items:
            return MoveItems(self, scene, pointer, picked.items[0])
        if picked.keep_out:
            return ReshapeKeepOuts(self, scene, pointer, panel, picked.keep_out[0], None)
        return Drag()

    def take_item(self, item_id: str, pointer: Pointer) -> Drag:
        """From the tray."""
        self.grab_selection(Selection(items=(item_id,)), pointer)
        return PlaceItem(self, self.scene, pointer, item_id) if self.scene else Drag()

    def cursor_at(self, spot: Spot) -> Qt.CursorShape:
        if self.tool != SELECT or (scene := self.scene) is None:
            return Qt.CursorShape.CrossCursor
        panel = probing.panel_at(self.panels, spot)
        if grip := handle_at(self.view, self._selected_areas(scene, panel), spot):
            return grip[1].cursor
        picked = self.pick(spot)
        if picked.items or picked.keep_out:
            return Qt.CursorShape.SizeAllCursor
        is_line = picked.pipes or picked.links
        return Qt.CursorShape.PointingHandCursor if is_line else Qt.CursorShape.ArrowCursor

    def open(self, spot: Spot) -> None:
        """A stub leads to its far end. A bare deck opens alone, or goes back among the others."""
        picked, scene = self.pick(spot), self.scene
        if picked.links and scene:
            far = next(stub.far for stub in scene.stubs if stub.row in picked.links)
            self.document.reveal(Selection(items=(far.item,)), far.module)
        elif picked == Selection():
            self.show_deck(None if self.deck else probing.panel_at(self.panels, spot).deck)

    def adopt(self, project: Project, seen: Project) -> Project:
        return with_placements(project, self.module_id, placements_of(seen, self.module_id))

    def nudge(self, x: int, y: int, step: float) -> None:
        chosen, module_id = self.document.selection, self.module_id

        def nudged(project: Project) -> Project:
            areas = [
                replace(area, x=tidy(area.x + x * step), y=tidy(area.y + y * step))
                for area in project.module_by_id[module_id].keep_out
                if area.id in chosen.keep_out
            ]
            project = with_keep_outs(project, module_id, areas) if areas else project
            return move_items(project, module_id, chosen.items, x * step, y * step)

        self.edit("Nudge", nudged)

    def within(self, box: Box | None = None) -> Selection:
        """The items on show that a box touches, or all of them."""
        scene = self.scene
        items = {
            item: None
            for panel in self.panels
            for item, each in (probing.item_boxes(scene, panel) if scene else {}).items()
            if box is None or each.moved(*panel.origin).meets(box)
        }
        return Selection(items=tuple(items))

    @Slot()
    def reveal(self) -> None:
        """Turn to a deck that has the selection on it, and bring that into view."""
        scene, chosen = self.scene, self.document.selection
        if scene is None or not chosen.on_decks:
            return
        pipes = (scene.module.pipes[row] for row in chosen.pipes)
        items = {*chosen.items, *(end for pipe in pipes for end in (pipe.source, pipe.target))}
        areas = [area for area in scene.module.keep_out if area.id in chosen.keep_out]

        def share_on(deck: int) -> tuple[int, bool]:
            count = sum(each.item.id in items for each in scene.on_deck[deck])
            return count + sum(covers_deck(area, deck) for area in areas), deck == self.deck

        if self.deck is not None:
            self.show_deck(max(range(1, scene.decks.count + 1), key=share_on))
        boxes = [
            box.moved(*panel.origin)
            for panel in self.panels
            for item, box in probing.item_boxes(scene, panel).items()
            if panel.deck and item in items
        ] or [box for it in self.panels for box in self._selected_areas(scene, it).values()]
        if boxes:
            self.bring_into_view(union(boxes))

    def _arranged(self) -> Spread:
        """Worked out afresh only between drags, so that no panel moves under the hand."""
        if (scene := self.scene) is None:
            return Spread([], View(1, 0, 0))
        facts = scene, self.deck, self.shows_elevation, self.frame
        if self._spread is None or (self._spread[0] != facts and not self.is_held):
            count = scene.decks.count
            decks = [min(self.deck, count)] if self.deck else range(1, count + 1)
            self._spread = (
                facts,
                spread_out(scene, decks, self.frame, elevation=self.shows_elevation),
            )
        return self._spread[1]

    def _selected_areas(self, scene: Scene, panel: Panel) -> dict[str, Box]:
        boxes, chosen = probing.area_boxes(scene, panel), self.document.selection.keep_out
        return {area: box.moved(*panel.origin) for area, box in boxes.items() if area in chosen}

    @Slot()
    def _open_module(self) -> None:
        self.put_down_tool()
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
    def _forget_pipe_source(self) -> None:
        self.pipe_source = None
