"""Drawing items, pipes and keep-out areas, and reshaping those areas."""

from collections.abc import Sequence

from PySide6.QtCore import QLineF

from topsides_gui._drawing.geometry import Box, Spot
from topsides_gui._drawing.panels import Panel
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.symbols import draw_arrowheads
from topsides_gui._gui.canvas.box_drags import DrawBox, Reshape, centre_and_size
from topsides_gui._gui.canvas.drag import Drag, Pointer, draw_pointer_label
from topsides_gui._gui.canvas.handles import Handle
from topsides_gui._gui.canvas.line_tips import describe_line_data
from topsides_gui._gui.canvas.snapping import Snap
from topsides_gui._gui.decks.hit_testing import area_boxes, item_boxes
from topsides_gui._gui.decks.host import DeckHost
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.basic import fresh_id
from topsides_gui._model.edits.equipment import add_item
from topsides_gui._model.edits.keep_outs import with_keep_outs
from topsides_gui._model.edits.pipes import add_pipe
from topsides_gui._model.edits.placing import barriers
from topsides_gui._model.project import Item, KeepOut, Pipe, Placement, Project
from topsides_gui._model.queries import placements_of
from topsides_gui._model.rates import rates_of
from topsides_gui._model.wording import listed, number


class DrawOnDeck(DrawBox):
    def __init__(self, canvas: DeckHost, scene: Scene, start: Pointer, panel: Panel) -> None:
        super().__init__(canvas, start, panel.origin)
        self.scene, self.panel, self.deck = scene, panel, panel.deck or 1
        self.module = scene.module


class DrawItem(DrawOnDeck):
    label = "Add item"

    def add_snap_lines(self, snap: Snap) -> None:
        margin, others = self.module.edge_margin, placements_of(self.seen, self.module.id)
        snap.keep_inside(self.scene.plate.grown(-margin.x, -margin.y))
        around = self.box.grown(*self.usual)
        for barrier in barriers(self.module, others, Item(id="", length=1, width=1), self.deck):
            if around.meets(Box(*barrier)):
                snap.keep_outside(Box(*barrier))

    def change(self, project: Project) -> Project:
        x, y, length, width = centre_and_size(self.box)
        return add_item(project, self.module.id, Placement(deck=self.deck, x=x, y=y), length, width)

    def created(self) -> None:
        item = self.document.project.module_by_id[self.module.id].equipment[-1].id
        self.document.select(Selection(items=(item,)))
        self.document.told.emit(f"Added {item}. Double-click it to name and size it.")


class DrawKeepOut(DrawOnDeck):
    """On the deck where it is drawn, or with Shift on every deck."""

    label = "Add keep-out area"

    def __init__(self, canvas: DeckHost, scene: Scene, start: Pointer, panel: Panel) -> None:
        super().__init__(canvas, scene, start, panel)
        self._id = fresh_id("keep-out 1", {area.id for area in self.module.keep_out})
        self._everywhere = start.shift

    def add_snap_lines(self, snap: Snap) -> None:
        _snap_to_deck(snap, self.scene, self.panel, ignored=())

    def aim(self, pointer: Pointer) -> None:
        self._everywhere = pointer.shift
        super().aim(pointer)

    def change(self, project: Project) -> Project:
        (x, y, length, width), decks = (
            centre_and_size(self.box),
            None if self._everywhere else (self.deck,),
        )
        area = KeepOut(id=self._id, x=x, y=y, length=length, width=width, decks=decks)
        return with_keep_outs(project, self.module.id, [area])

    def created(self) -> None:
        self.document.select(Selection(keep_out=(self._id,)))
        where = "every deck" if self._everywhere else f"deck {self.deck}"
        self.document.told.emit(
            f"Added '{self._id}' on {where}. Right-click it for its kind and decks."
        )


class ReshapeKeepOuts(Reshape):
    def __init__(
        self,
        canvas: DeckHost,
        scene: Scene,
        start: Pointer,
        panel: Panel,
        held: Box,
        handle: Handle | None,
    ) -> None:
        chosen = canvas.document.selection.keep_out
        self._areas = {area.id: area for area in scene.module.keep_out if area.id in chosen}
        super().__init__(canvas, start, held, handle, panel.origin)
        self._scene, self._panel = scene, panel
        self.label = f"{'Move' if handle is None else 'Resize'} {listed(self._areas, 3)}"

    def add_snap_lines(self, snap: Snap) -> None:
        _snap_to_deck(snap, self._scene, self._panel, ignored=tuple(self._areas))

    def change(self, project: Project) -> Project:
        return with_keep_outs(project, self._scene.module.id, self.reshaped(self._areas.values()))


class DrawPipe(Drag):
    """Drag from one item to another, or click each, changing deck in between if need be."""

    def __init__(self, canvas: DeckHost, scene: Scene, start: Pointer, source: str) -> None:
        self._canvas, self._module_id, self._source = canvas, scene.module.id, source
        self._start = self._end = start.spot

    def move(self, pointer: Pointer) -> None:
        self._end = pointer.spot

    def drop(self, pointer: Pointer) -> None:
        self._join(self._source, pointer.spot)

    def click(self, pointer: Pointer) -> None:
        canvas = self._canvas
        if canvas.pipe_source is None:
            canvas.pipe_source = self._source
            canvas.document.select(Selection(items=(self._source,)))
            canvas.document.told.emit(f"Now click the item that {self._source} feeds.")
        else:
            self._join(canvas.pipe_source, pointer.spot)

    def draw(self, surface: Surface) -> None:
        line, colour = (
            QLineF(*(surface.view.point(*at) for at in (self._start, self._end))),
            surface.theme.selected,
        )
        surface.lines([line], pen(colour, 2), smooth=True)
        draw_arrowheads(surface, [[self._start, self._end]], colour, 10)
        target = next((it for it in self._canvas.pick(self._end).items if it != self._source), "…")
        draw_pointer_label(surface, self._end, f"{self._source} to {target}")

    def _join(self, source: str, spot: Spot) -> None:
        canvas, document = self._canvas, self._canvas.document
        canvas.pipe_source, targets = None, canvas.pick(spot).items
        if not targets:
            document.warn("A pipe ends on an item.")
        elif canvas.edit(
            "Add pipe", lambda now: add_pipe(now, self._module_id, source, targets[0])
        ):
            pipes = document.project.module_by_id[self._module_id].pipes
            document.select(Selection(pipes=(len(pipes) - 1,)))
            document.told.emit(f"Piped {source} to {targets[0]}. {_origin_of_rates(pipes)}")


def _origin_of_rates(pipes: Sequence[Pipe]) -> str:
    """Of the last pipe, which has just been drawn."""
    new = pipes[-1]
    if new.size is not None:
        return f"Its rates are derived from {describe_line_data(new)}, as the pipe before it has."
    if len(pipes) > 1 and rates_of(pipes[-2]) == rates_of(new):
        return "It has the rates of the pipe before it. Double-click it to change them."
    return f"It costs a default {number(new.connection)} a metre. Double-click it to give its size."


def _snap_to_deck(snap: Snap, scene: Scene, panel: Panel, ignored: tuple[str, ...]) -> None:
    snap.keep_inside(scene.plate)
    areas = [box for area, box in area_boxes(scene, panel).items() if area not in ignored]
    for box in (*areas, *item_boxes(scene, panel).values()):
        snap.keep_outside(box)
