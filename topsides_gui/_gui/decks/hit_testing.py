"""What lies where on a module's decks."""

from collections.abc import Sequence

from topsides_gui._drawing.elevation import side_views
from topsides_gui._drawing.geometry import Box, Spot, box_around, box_of
from topsides_gui._drawing.panels import Panel
from topsides_gui._drawing.piping import pipe_at, stub_at
from topsides_gui._drawing.scene import Scene
from topsides_gui._gui.canvas.drag import Pointer
from topsides_gui._gui.canvas.ruler import RulerEnd
from topsides_gui._gui.canvas.snapping import Snap
from topsides_gui._gui.selection import Selection
from topsides_gui._model.geometry import floor_level
from topsides_gui._model.queries import covers_deck

REACH = 4  # pixels


def panel_at(panels: Sequence[Panel], spot: Spot) -> Panel:
    """The nearest, since a drag may stray into the gap between two."""

    def distance(panel: Panel) -> float:
        x, y = panel.bounds.nearest(*spot)
        return abs(x - spot[0]) + abs(y - spot[1])

    return min(panels, key=distance)


def item_boxes(scene: Scene, panel: Panel) -> dict[str, Box]:
    """In the panel's own coordinates."""
    if panel.deck is None:
        return side_views(scene)
    return {each.item.id: each.box for each in scene.on_deck[panel.deck]}


def area_boxes(scene: Scene, panel: Panel) -> dict[str, Box]:
    deck = panel.deck
    return {it.id: box_of(it) for it in scene.module.keep_out if deck and covers_deck(it, deck)}


def smallest_at(boxes: dict[str, Box], spot: Spot, reach: float = 0.0) -> str | None:
    """The smallest, so that nothing can hide behind something larger."""
    under = [name for name, box in boxes.items() if box.grown(reach, reach).holds(*spot)]
    return min(reversed(under), key=lambda it: boxes[it].length * boxes[it].width, default=None)


def pick(scene: Scene, panel: Panel, spot: Spot, scale: float) -> Selection:
    """An item comes before the pipes that cross it, and a pipe before a keep-out area."""
    spot, reach, items = panel.local(spot), REACH / scale, item_boxes(scene, panel)
    if panel.deck is None:  # the elevation draws the nearest item last
        items = dict([each for each in items.items() if each[1].holds(*spot)][-1:]) or items
    if item := smallest_at(items, spot):
        return Selection(items=(item,))
    if panel.deck and (row := pipe_at(scene, panel.deck, spot, reach)) is not None:
        return Selection(pipes=(row,))
    if panel.deck and (row := stub_at(scene, panel.deck, spot, reach, scale)) is not None:
        return Selection(links=(row,))
    if item := smallest_at(items, spot, reach / 2):
        return Selection(items=(item,))
    area = smallest_at(area_boxes(scene, panel), spot)
    return Selection(keep_out=(area,) if area else ())


def ruler_end(scene: Scene | None, panel: Panel, pointer: Pointer, snap: Snap) -> RulerEnd:
    """The item under the pointer, or else the keep-out area, or else the point."""
    spot = panel.local(pointer.spot)
    name, box = "", box_around(*snap.corner(spot), 0, 0)
    if scene is not None and not pointer.is_free:
        for boxes in (area_boxes(scene, panel), item_boxes(scene, panel)):
            if found := smallest_at(boxes, spot):
                name, box = found, boxes[found]
    if scene is None or panel.deck is None:
        return RulerEnd(box, name, panel.origin, vertical_axis="height")
    return RulerEnd(box, name, panel.origin, floor_level(scene.decks, panel.deck))


def items_concerned(scene: Scene, chosen: Selection) -> set[str]:
    """The selected items, and those at the ends of the selected pipes."""
    pipes = (scene.module.pipes[row] for row in chosen.pipes)
    return {*chosen.items, *(end for pipe in pipes for end in (pipe.source, pipe.target))}


def best_deck(scene: Scene, chosen: Selection, current: int) -> int:
    """The deck that has the most of the selection. Of equals, the current one."""
    items = items_concerned(scene, chosen)
    areas = [area for area in scene.module.keep_out if area.id in chosen.keep_out]

    def share_on(deck: int) -> tuple[int, bool]:
        count = sum(each.item.id in items for each in scene.on_deck[deck])
        return count + sum(covers_deck(area, deck) for area in areas), deck == current

    return max(range(1, scene.decks.count + 1), key=share_on)
