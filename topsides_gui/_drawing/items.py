"""Items as labelled blocks, alike on a deck and in the elevation."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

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
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._model.project import Item

Block = tuple[Item, QRectF]

_LEGIBLE = 20  # length plus width: beside anything smaller, a tag could mean its neighbour
_MOST_BESIDE = 40  # more tags than this between the items would only be a thicket
_TAG_FONTS = (NORMAL, Font(9), TINY)


def item_fill(surface: Surface, scene: Scene, item: Item) -> QColor:
    if item.id in scene.broken_items:
        return surface.theme.broken_fill
    return surface.theme.fill(scene.type_numbers[item.type])


def draw_blocks(surface: Surface, scene: Scene, blocks: Sequence[Block]) -> None:
    by_type, broken = defaultdict(list), []
    for item, rect in blocks:
        if item.id in scene.broken_items:
            broken.append(rect)
        else:
            by_type[scene.type_numbers[item.type]].append(rect)
    for index, rects in by_type.items():
        surface.rects(rects, pen(surface.theme.muted), surface.theme.fill(index))
    surface.rects(broken, None, surface.theme.broken_fill)  # opaque, to cover a drag's backdrop
    surface.broken(broken)


def ring_blocks(surface: Surface, blocks: Sequence[Block], marks: Marks) -> None:
    for ids, colour in (
        (set(marks.highlighted), surface.theme.highlighted),
        (set(marks.items), surface.theme.selected),
    ):
        surface.ring([rect for item, rect in blocks if item.id in ids], colour)


def label_blocks(surface: Surface, scene: Scene, blocks: Sequence[Block]) -> None:
    """A tag goes inside its block if it fits, or else beside it where nothing stands."""
    legible = [(item, rect) for item, rect in blocks if rect.width() + rect.height() >= _LEGIBLE]
    left_over = [
        (item, rect)
        for item, rect in legible
        if not _label_inside(surface, item, rect, item_fill(surface, scene, item))
    ]
    if not 0 < len(left_over) <= _MOST_BESIDE:
        return
    footprints = Space()
    for _, rect in blocks:
        footprints.take(rect)
    plate = surface.view.rect(scene.plate)
    for item, rect in left_over:
        label = Label(item.id, TINY, surface.theme.ink, surface.theme.plate)
        # The next deck stands close by, and would be painted over a tag that reached it.
        room = plate.united(rect).adjusted(-7, -TINY.height - 2, 7, TINY.height + 2)
        places = (at for at in label.beside(rect) if room.contains(at) and footprints.is_free(at))
        surface.lettering.write(label, places)


def _label_inside(surface: Surface, item: Item, rect: QRectF, fill: QColor) -> bool:
    width, height = rect.width(), rect.height()
    if min(width, height) < TINY.height - 1 or max(width, height) < 16:
        return False
    if item.name and width > 60 and height > 30 and _label_with_name(surface, item, rect, fill):
        return True
    ways = (False, True) if height > width else (False,)
    # A backing keeps pipes off the tag, but on a tight fit it would cut the outline.
    for (least, backing), upright, font in product(((2, fill), (-1, None)), ways, _TAG_FONTS):
        along, across = (height, width) if upright else (width, height)
        if min(along - text_width(item.id, font) - 2, across - font.height) >= least:
            label = Label(item.id, font, surface.theme.ink, backing, upright)
            if surface.lettering.write(label, _places_inside(label, rect)):
                return True
    return False


def _label_with_name(surface: Surface, item: Item, rect: QRectF, fill: QColor) -> bool:
    room = int((rect.height() - NORMAL.height - 4) // SMALL.height)
    lines = wrapped(item.name, SMALL, int(rect.width()) - 6, min(room, 3))
    labels = [Label(item.id, NORMAL, surface.theme.ink, fill)]
    labels += [Label(line, SMALL, surface.theme.muted, fill) for line in lines]
    top = round(rect.center().y() - sum(label.font.height for label in labels) / 2)
    places = []
    for label in labels:
        places.append(label.around(rect.center()))
        places[-1].moveTop(top)
        top += label.font.height
    is_whole = all(line and not line.endswith("…") for line in lines)
    if not is_whole or not all(
        rect.contains(place) and surface.lettering.space.is_free(place) for place in places
    ):
        return False
    written = [surface.lettering.write(each, [at]) for each, at in zip(labels, places, strict=True)]
    return written[0]


def _places_inside(label: Label, rect: QRectF) -> Iterator[QRectF]:
    middle = label.around(rect.center())
    yield middle
    x = max(0.0, (rect.width() - middle.width()) / 2 - 2)
    y = max(0.0, (rect.height() - middle.height()) / 2 - 2)
    for step in ((-x, 0), (0, y), (x, 0), (0, -y), (-x, y)):
        yield middle.translated(*step)
