"""Items as filled boxes with their outlines and tags, alike on a deck and in an elevation."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainterPath, QTransform

from topsides_gui._drawing.colours import class_fill
from topsides_gui._drawing.equipment_outlines import Outlines
from topsides_gui._drawing.lettering import (
    NORMAL,
    SMALL,
    TINY,
    Font,
    Label,
    Space,
    text_width,
    wrapped,
)
from topsides_gui._drawing.marks import Marks
from topsides_gui._drawing.scene import PlacedItem, Scene
from topsides_gui._drawing.surface import Surface, path_of, pen
from topsides_gui._drawing.theme import translucent
from topsides_gui._model.project import Item

_LEGIBLE = 20  # length plus width: beside anything smaller, a tag could mean its neighbour
_MOST_BESIDE = 40  # more tags than this between the items cannot be read
_LEAST_OUTLINED = 22  # device units; in a narrower box, the outline would cross the tag
_TAG_FONTS = (NORMAL, Font(9), TINY)


class Block(NamedTuple):
    """An item on the device."""

    item: Item
    rect: QRectF
    fill: QColor


def item_fill(surface: Surface, scene: Scene, placed: PlacedItem) -> QColor:
    theme = surface.theme
    return (
        theme.broken_fill
        if placed.item.id in scene.broken_items
        else class_fill(theme, placed.kind)
    )


def block_of(surface: Surface, scene: Scene, placed: PlacedItem, rect: QRectF) -> Block:
    return Block(placed.item, rect, item_fill(surface, scene, placed))


def draw_blocks(surface: Surface, scene: Scene, blocks: Sequence[Block]) -> None:
    by_fill: defaultdict[int, list[QRectF]] = defaultdict(list)
    broken: list[QRectF] = []
    for item, rect, fill in blocks:
        (broken if item.id in scene.broken_items else by_fill[fill.rgb()]).append(rect)
    for rgb, rects in by_fill.items():
        surface.rects(rects, pen(surface.theme.muted), QColor(rgb))
    if broken:
        surface.rects(broken, None, surface.theme.broken_fill)  # opaque, to cover a drag's backdrop
        surface.broken(broken)


def has_room_for_outlines(rect: QRectF) -> bool:
    return min(rect.width(), rect.height()) >= _LEAST_OUTLINED


def draw_outlines(surface: Surface, rect: QRectF, outlines: Outlines, facing: int = 0) -> None:
    if outlines:
        scale, centre = surface.view.scale, rect.center()
        placing = QTransform().translate(centre.x(), centre.y()).scale(scale, -scale)
        path = placing.rotate(90 * facing).map(_outline_path(outlines))
        surface.path(path, pen(translucent(surface.theme.muted, 120)))


@lru_cache(maxsize=2048)
def _outline_path(outlines: Outlines) -> QPainterPath:
    return path_of(outlines)


def ring_blocks(surface: Surface, blocks: Sequence[Block], marks: Marks) -> None:
    for ids, colour in (
        (set(marks.highlighted), surface.theme.highlighted),
        (set(marks.items), surface.theme.selected),
    ):
        surface.ring([rect for item, rect, _ in blocks if item.id in ids], colour)


def label_blocks(surface: Surface, scene: Scene, blocks: Sequence[Block]) -> None:
    """A tag goes inside its block if it fits, or else beside it where nothing stands."""
    legible = [each for each in blocks if each.rect.width() + each.rect.height() >= _LEGIBLE]
    left_over = [each for each in legible if not label_inside(surface, each)]
    if not 0 < len(left_over) <= _MOST_BESIDE:
        return
    footprints = Space()
    for block in blocks:
        footprints.take(block.rect)
    plate = surface.view.rect(scene.plate)
    for item, rect, _ in left_over:
        label = Label(item.id, TINY, surface.theme.ink, surface.theme.plate)
        # The next deck is close by, and would be painted over a tag that reached it.
        room = plate.united(rect).adjusted(-7, -TINY.height - 2, 7, TINY.height + 2)
        places = (at for at in label.beside(rect) if room.contains(at) and footprints.is_free(at))
        surface.lettering.write(label, places)


def label_inside(surface: Surface, block: Block) -> bool:
    item, rect, fill = block
    width, height = rect.width(), rect.height()
    if min(width, height) < TINY.height - 1 or max(width, height) < 16:
        return False
    if item.name and width > 60 and height > 30 and _label_with_name(surface, block):
        return True
    ways = (False, True) if height > width else (False,)
    # A backing keeps pipes off the tag, but on a tight fit it would cut the outline.
    for (least, backing), upright, font in product(((2, fill), (-1, None)), ways, _TAG_FONTS):
        along, across = (height, width) if upright else (width, height)
        if min(along - text_width(item.id, font) - 2, across - font.height) >= least:
            label = Label(item.id, font, surface.theme.ink, backing, upright)
            places = _places_inside(label.around(rect.center()), rect)
            if surface.lettering.write(label, surface.lettering.off_pipes_first(places)):
                return True
    return False


def _label_with_name(surface: Surface, block: Block) -> bool:
    item, rect, fill = block
    room = int((rect.height() - NORMAL.height - 4) // SMALL.height)
    lines = wrapped(item.name, SMALL, int(rect.width()) - 6, min(room, 3))
    if not all(line and not line.endswith("…") for line in lines):
        return False
    labels = [Label(item.id, NORMAL, surface.theme.ink, fill)]
    labels += [Label(line, SMALL, surface.theme.muted, fill) for line in lines]
    whole = QRectF(0, 0, max(it.size[0] for it in labels), sum(it.font.height for it in labels))
    whole.moveCenter(rect.center())
    for place in surface.lettering.off_pipes_first(_places_inside(whole, rect)):
        if rect.contains(place) and surface.lettering.space.is_free(place.adjusted(-1, -1, 1, 1)):
            top, written = round(place.top()), []
            for label in labels:
                line = label.around(place.center())
                line.moveTop(top)
                written.append(surface.lettering.write(label, [line]))
                top += label.font.height
            return written[0]
    return False


def _places_inside(middle: QRectF, rect: QRectF) -> Iterator[QRectF]:
    yield middle
    x = max(0.0, (rect.width() - middle.width()) / 2 - 2)
    y = max(0.0, (rect.height() - middle.height()) / 2 - 2)
    for share in (0.5, 1):
        for right, down in ((-x, 0), (0, y), (x, 0), (0, -y), (-x, y)):
            yield middle.translated(right * share, down * share)
