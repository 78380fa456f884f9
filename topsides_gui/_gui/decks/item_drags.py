"""Dragging items about a deck, to another deck, and in from the tray."""

import math
from collections.abc import Collection, Iterator
from functools import partial
from itertools import product

from topsides_gui._drawing.geometry import Box, Spot, footprint
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.symbols import draw_dimension
from topsides_gui._gui.canvas.drag import EditDrag, Pointer, draw_pointer_label
from topsides_gui._gui.canvas.live_drag import LiveDrag
from topsides_gui._gui.canvas.snapping import Snap
from topsides_gui._gui.decks.drag_cache import DragCache
from topsides_gui._gui.decks.hit_testing import area_boxes, item_boxes, panel_at
from topsides_gui._gui.decks.host import DeckHost
from topsides_gui._model.edits.basic import with_placements
from topsides_gui._model.edits.equipment import move_items, place_items
from topsides_gui._model.edits.layouts import moved_items
from topsides_gui._model.edits.placing import bank_mates, barriers, usable_deck
from topsides_gui._model.geometry import facing_of, floor_level
from topsides_gui._model.project import Placement, Project
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import placements_of
from topsides_gui._model.wording import listed
from topsides_gui._solve.search import Search

_NEIGHBOURHOOD = 3.0  # metres within which a drag snaps to a neighbour


class ItemDrag(EditDrag):
    """Changes only the `moving` items and their pipes, so the rest is drawn from a cache."""

    def __init__(
        self, canvas: DeckHost, scene: Scene, start: Pointer, held: str, moving: set[str]
    ) -> None:
        super().__init__(canvas, start)
        self.decks, self.scene, self.item = canvas, scene, scene.module.item_by_id[held]
        self.moving: Collection[str] = moving
        self.panel, self.cache = panel_at(canvas.panels, start.spot), DragCache(moving)

    def displaced(self) -> set[str]:
        """The items that are not on show where they were at the press."""
        shown = self.document.shown.project
        return moved_items(self.seen.layout, shown.layout, self.scene.module.id)


class PositionDrag(ItemDrag, LiveDrag):
    """Snaps the held item, and shows the gaps around it."""

    engine = "equipment.hybrid"

    def __init__(
        self, canvas: DeckHost, scene: Scene, start: Pointer, held: str, moving: set[str]
    ) -> None:
        super().__init__(canvas, scene, start, held, moving)
        self.snap = Snap()
        self.was_deflected = False  # by something that cannot give way, in live mode
        self._facing = facing_of(scene.placed[held].at) if held in scene.placed else 0
        pipes = ((pipe.source, pipe.target) for pipe in scene.module.pipes)
        related = {end for ends in pipes if held in ends for end in ends}
        related.update(bank_mates(scene.module, held))
        self._centres = [
            scene.placed[it].box.centre for it in related - moving if it in scene.placed
        ]
        self._barriers: dict[int, list[Box]] = {}

    def snapped(self, pointer: Pointer, box: Box, deck: int) -> Spot:
        """To margins and needed gaps, and in line with its bank and the items piped to it."""
        module, self.snap = self.scene.module, self.canvas.snap(pointer)
        room = Box(*usable_deck(module, self.item, self._facing))
        self.snap.keep_inside(room)
        if deck not in self._barriers:
            placements = placements_of(self.seen, module.id).items()
            others = {item: at for item, at in placements if item not in self.moving}
            if self.is_live:  # only the locked ones will still be there
                others = {it: at for it, at in others.items() if module.item_by_id[it].locked_at}
            found = barriers(module, others, self.item, deck, self._facing)
            self._barriers[deck] = [Box(*each) for each in found]
        around = box.grown(_NEIGHBOURHOOD, _NEIGHBOURHOOD)
        for barrier in filter(around.meets, self._barriers[deck]):
            self.snap.keep_outside(barrier)
        if self.is_live:
            wanted = self.snap.centre(box)
            clear = _nearest_clear(wanted, box, room, self._barriers[deck])
            self.was_deflected = clear != wanted
            return clear
        for centre in self._centres:
            self.snap.line_up_with(centre)
        return self.snap.centre(box)

    def adapt(
        self, moved: Project, previous: Project | None, search: Search
    ) -> Iterator[Project | None]:
        from topsides_gui._solve.repair.live import adapt_decks

        module_id = self.scene.module.id
        return adapt_decks(self.seen, moved, previous, search, module_id, self.moving)

    def carried_over(self, adapted: Project, moved: Project) -> Project:
        module_id = self.scene.module.id
        earlier = placements_of(adapted, module_id)
        places = {
            item: at if item in self.moving else earlier[item]
            for item, at in placements_of(moved, module_id).items()
        }
        return with_placements(moved, module_id, places)

    def draw(self, surface: Surface) -> None:
        scene = self.decks.scene
        if scene is None or self.panel.deck is None or self.item.id not in scene.placed:
            return
        surface, box = surface.from_origin(*self.panel.origin), scene.placed[self.item.id].box
        boxes = item_boxes(scene, self.panel)
        others = [each for item, each in boxes.items() if item not in self.moving]
        self.snap.draw(surface, box)
        for start, end in gaps(
            box, [*others, *area_boxes(scene, self.panel).values()], scene.plate
        ):
            draw_dimension(surface, start, end, surface.theme.selected)
        if self.remark:
            draw_pointer_label(surface, (box.right, box.bottom), f"{self.item.id}: {self.remark}")


class MoveItems(PositionDrag):
    """Onto another panel, or up and down the elevation, is onto another deck."""

    def __init__(self, canvas: DeckHost, scene: Scene, start: Pointer, held: str) -> None:
        super().__init__(canvas, scene, start, held, {held, *canvas.document.selection.items})
        self.label = f"Move {listed(sorted(self.moving), 3)}"
        self._from, self._step, self._rise = self.panel, (0.0, 0.0), 0

    def aim(self, pointer: Pointer) -> None:
        placed, decks = self.scene.placed[self.item.id], self.scene.decks
        if self._from.deck is None:
            x, up = self.travel(pointer.spot, pointer.shift)
            own = placed.decks.start
            level, every = floor_level(decks, own) + up, range(1, decks.count + 1)
            nearest = min(every, key=lambda deck: abs(floor_level(decks, deck) - level))
            y, self._rise = 0.0, nearest - own
        else:
            self.panel = panel_at([each for each in self.decks.panels if each.deck], pointer.spot)
            self._rise = (self.panel.deck or 0) - self._from.deck
            (x, y), origin = self.panel.local(pointer.spot), self._from.origin
            x, y = self.travel((x + origin[0], y + origin[1]), pointer.shift)
        deck = min(max(placed.decks.start + self._rise, 1), decks.count)
        to_x, to_y = self.snapped(pointer, placed.box.moved(x, y), deck)
        # An axis along which the pointer has not moved is left exactly as it was.
        self._step = (
            to_x - placed.at.x if x or self.was_deflected else 0.0,
            to_y - placed.at.y if y or self.was_deflected else 0.0,
        )

    def change(self, project: Project) -> Project:
        return move_items(project, self.scene.module.id, self.moving, *self._step, self._rise)


class PlaceItem(PositionDrag):
    def __init__(self, canvas: DeckHost, scene: Scene, start: Pointer, held: str) -> None:
        super().__init__(canvas, scene, start, held, {held})
        self.label, self._spot = f"Place {held}", start.spot
        self._at: Placement | None = None

    def aim(self, pointer: Pointer) -> None:
        self._spot, self._at = pointer.spot, None
        self.panel = panel_at(self.decks.panels, pointer.spot)
        in_view = self.canvas.frame.contains(self.canvas.view.point(*pointer.spot))
        if (deck := self.panel.deck) and in_view and self.panel.bounds.holds(*pointer.spot):
            x, y = self.panel.local(pointer.spot)
            x, y = self.snapped(pointer, footprint(self.item, Placement(deck=deck, x=x, y=y)), deck)
            self._at = Placement(deck=deck, x=x, y=y)

    def change(self, project: Project) -> Project:
        if self._at is None:
            return project
        return place_items(project, self.scene.module.id, {self.item.id: self._at})

    def draw(self, surface: Surface) -> None:
        if self._at is None:
            draw_pointer_label(surface, self._spot, f"{self.item.id}: drop it on a deck")
        else:
            super().draw(surface)


def _nearest_clear(centre: Spot, box: Box, room: Box, barriers: list[Box]) -> Spot:
    """For a box of this size, inside `room` and outside the barriers. `centre` if there is none."""
    x, y = box.length / 2 - TOLERANCE / 2, box.width / 2 - TOLERANCE / 2
    inside, outside = room.grown(-x, -y), [each.grown(x, y) for each in barriers]
    limits = [room.grown(-box.length / 2, -box.width / 2)]
    limits += [each.grown(box.length / 2, box.width / 2) for each in barriers]
    xs, ys = ({centre[axis], *(v for it in limits for v in it[axis::2])} for axis in (0, 1))
    spots = sorted(product(xs, ys), key=partial(math.dist, centre))
    clear = (it for it in spots if inside.holds(*it) and not any(b.holds(*it) for b in outside))
    return next(clear, centre)


def gaps(box: Box, others: list[Box], plate: Box) -> Iterator[tuple[Spot, Spot]]:
    """On each side, the line to the nearest thing that faces the box, or to the deck's edge."""
    for axis in (0, 1):
        across = 1 - axis
        facing = [
            it for it in others if it[across] < box[across + 2] and box[across] < it[across + 2]
        ]
        for own, far, outward in ((axis, axis + 2, -1), (axis + 2, axis, 1)):
            choices = [((it[far] - box[own]) * outward, it) for it in facing]
            choices.append(((plate[own] - box[own]) * outward, box))
            if ahead := [choice for choice in choices if choice[0] > -1e-6]:
                gap, other = min(ahead)
                level = (
                    max(box[across], other[across]) + min(box[across + 2], other[across + 2])
                ) / 2
                start, end = (box[own], level), (box[own] + gap * outward, level)
                if gap > 1e-3:
                    yield (start, end) if axis == 0 else (start[::-1], end[::-1])
