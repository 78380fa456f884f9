"""The handles of one selected item's service space, and of one selected pipe's nozzles."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt

from topsides_gui._drawing.geometry import Spot
from topsides_gui._drawing.pipe_paths import PipePath
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface
from topsides_gui._gui.selection import Selection
from topsides_gui._model.geometry import facing_of, nozzles_of, turned
from topsides_gui._model.project import Line

# Sizes are in pixels.
_REACH = 5
_STANDOFF = 8  # of a service handle from its edge, so that the item itself can still be dragged
_SMALLEST_ITEM = 14  # a smaller one would be hidden by its handles

_SIDES = {"front": (1, 0), "left": (0, 1), "back": (-1, 0), "right": (0, -1)}


class ServiceHandle(NamedTuple):
    spot: Spot  # in the deck's coordinates
    item: str
    side: str  # a field of `Service`
    outward: tuple[float, float]

    @property
    def cursor(self) -> Qt.CursorShape:
        return Qt.CursorShape.SplitHCursor if self.outward[0] else Qt.CursorShape.SplitVCursor

    @property
    def tip(self) -> str:
        return f"Drag to set the service space at the {self.side} of {self.item}"


class NozzleHandle(NamedTuple):
    spot: Spot
    item: str
    module: str | None  # None for a link
    row: int
    end: int  # 0 for the start

    @property
    def cursor(self) -> Qt.CursorShape:
        return Qt.CursorShape.CrossCursor

    @property
    def tip(self) -> str:
        return f"Drag to place the nozzle on {self.item}; drop it on the centre for none"


DeckHandle = ServiceHandle | NozzleHandle


def handles_on(scene: Scene, deck: int | None, chosen: Selection, scale: float) -> list[DeckHandle]:
    if deck is None or chosen.count != 1:
        return []
    if chosen.items:
        return list(_service_handles(scene, deck, chosen.items[0], scale))
    if chosen.pipes and (path := scene.paths.get(row := chosen.pipes[0])):
        pipe = scene.module.pipes[row]
        return [
            NozzleHandle(spot, item, scene.module.id, row, end)
            for end, item in enumerate((pipe.source, pipe.target))
            if (spot := _nozzle_spot(scene, deck, pipe, path, item, end))
        ]
    for stub in scene.stubs:
        if stub.row in chosen.links:
            link, end = scene.project.links[stub.row], int(not stub.outgoing)
            item = (link.source, link.target)[end].item
            if spot := _nozzle_spot(scene, deck, link, stub.path, item, end):
                return [NozzleHandle(spot, item, None, stub.row, end)]
    return []


def handle_near(handles: Iterable[DeckHandle], spot: Spot, scale: float) -> DeckHandle | None:
    def pixels(handle: DeckHandle) -> float:
        return max(abs(handle.spot[0] - spot[0]), abs(handle.spot[1] - spot[1])) * scale

    return min((each for each in handles if pixels(each) <= _REACH), key=pixels, default=None)


def draw_deck_handles(surface: Surface, handles: Iterable[DeckHandle]) -> None:
    """An arrowhead for a service depth, and a diamond for a nozzle."""
    theme = surface.theme
    for handle in handles:
        centre = surface.view.point(*handle.spot) + QPointF(0.5, 0.5)
        if isinstance(handle, ServiceHandle):
            x, y = handle.outward
            ahead, aside = QPointF(x, -y), QPointF(y, x)
            corners = [ahead, aside - ahead * 0.6, -aside - ahead * 0.6]
        else:
            corners = [QPointF(1.2, 0), QPointF(0, 1.2), QPointF(-1.2, 0), QPointF(0, -1.2)]
        for size, colour in ((6, theme.paper), (4.2, theme.selected)):
            surface.polygons([[centre + corner * size for corner in corners]], colour)


def _service_handles(
    scene: Scene, deck: int, item_id: str, scale: float
) -> Iterator[ServiceHandle]:
    placed = scene.placed.get(item_id)
    if placed is None or deck != placed.decks.start:
        return
    item, at = placed.item, placed.at
    if max(item.length, item.width) * scale < _SMALLEST_ITEM:
        return
    for side, (along, across) in _SIDES.items():
        x, y = turned(along, across, facing_of(at))
        half = (item.length if along else item.width) / 2
        reach = half + getattr(item.service, side) + _STANDOFF / scale
        yield ServiceHandle((at.x + x * reach, at.y + y * reach), item_id, side, (x, y))


def _nozzle_spot(
    scene: Scene, deck: int, line: Line, path: PipePath, item: str, end: int
) -> Spot | None:
    """The nozzle, or if none is given, where the drawn line ends. None on another deck."""
    nozzle = nozzles_of(line)[end]
    given = scene.pipe_end(item, nozzle)
    if given.deck != deck:
        return None
    if nozzle.along is None and nozzle.across is None:
        return path.parts[-end][1][-end]
    return given.nozzle.x, given.nozzle.y
