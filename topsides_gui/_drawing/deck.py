"""One deck of a module, in the module's own coordinates."""

import math
from collections.abc import Iterable

from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRectF
from PySide6.QtGui import QPainterPath

from topsides_gui._drawing.geometry import Box, box_of, round_step, union
from topsides_gui._drawing.items import Block, draw_blocks, label_blocks, ring_blocks
from topsides_gui._drawing.lettering import NORMAL, SMALL, STRONG, TINY, Label, elided, fitting
from topsides_gui._drawing.marks import UNMARKED, DeckPath, Marks
from topsides_gui._drawing.piping import draw_pipes, draw_stubs
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.symbols import PADLOCK, draw_arrowheads, draw_padlock, square
from topsides_gui._drawing.theme import translucent
from topsides_gui._model.project import KeepOut
from topsides_gui._model.queries import covers_deck, matches
from topsides_gui._model.wording import metres, number

_MOST_LABELLED_GAPS = 3


def deck_bounds(scene: Scene) -> Box:
    """The same for every deck: the plate, and whatever has strayed off it."""
    items = (each.box for each in scene.placed.values())
    return union([scene.plate, *items, *map(box_of, scene.module.keep_out)])


def deck_margins(scene: Scene) -> QMarginsF:
    """The device room that the caption and the stubs of links need around the bounds."""
    links = scene.project.links
    is_linked = any(scene.module.id in (each.source.module, each.target.module) for each in links)
    rim = 24 if is_linked else 8
    return QMarginsF(rim, rim + 14, rim, rim)


def draw_deck(
    surface: Surface, scene: Scene, deck: int, marks: Marks = UNMARKED, *, ghost: bool = False
) -> None:
    """With `ghost`, the items of the deck below show as dotted outlines."""
    _draw_plate(surface, scene)
    _draw_keep_outs(surface, scene, deck, marks, scene.module.keep_out)
    _draw_title(surface, scene, deck)
    _draw_equipment(surface, scene, deck, marks, ghost)
    _draw_path(surface, deck, marks.path)
    _label_keep_outs(surface, scene, deck)


def draw_still_deck(surface: Surface, still: Scene, deck: int, marks: Marks, ghost: bool) -> None:
    """The backdrop of a drag, drawn once. `draw_live_deck` completes it on every frame."""
    _draw_plate(surface, still)
    _draw_keep_outs(surface, still, deck, marks, still.module.keep_out)
    _draw_equipment(surface, still, deck, marks, ghost)
    _label_keep_outs(surface, still, deck)


def draw_live_deck(surface: Surface, live: Scene, deck: int, marks: Marks, ghost: bool) -> None:
    broken = [area for area in live.module.keep_out if _is_entered(live, area, deck)]
    _draw_keep_outs(surface, live, deck, marks, broken)
    _draw_title(surface, live, deck)
    _draw_equipment(surface, live, deck, marks, ghost)


def _draw_equipment(surface: Surface, scene: Scene, deck: int, marks: Marks, ghost: bool) -> None:
    view, theme = surface.view, surface.theme
    seen = view.box(surface.frame)
    here = [each for each in scene.on_deck[deck] if each.box.meets(seen)]
    blocks = [(each.item, view.rect(each.box)) for each in here]
    if ghost:
        below = [view.rect(each.box) for each in scene.on_deck[deck - 1] if deck not in each.decks]
        surface.rects(below, pen(theme.faint, dashes=(1, 2)), translucent(theme.faint, 26))
    x, y = scene.module.spacing.x / 2, scene.module.spacing.y / 2
    if max(x, y) * view.scale >= 2:
        # Half the spacing each: two items are far enough apart when these outlines only touch.
        clearances = [view.rect(each.box.grown(x, y)) for each in here]
        surface.rects(clearances, pen(translucent(theme.faint, 110)))
    draw_blocks(surface, scene, blocks)
    _cross_out(surface, [view.rect(each.box) for each in here if each.decks.start < deck])
    draw_pipes(surface, scene, deck, marks)
    draw_stubs(surface, scene, deck, marks)
    ring_blocks(surface, blocks, marks)
    _draw_padlocks(surface, blocks)
    _draw_required_gaps(surface, scene, deck, marks)
    label_blocks(surface, scene, blocks)


def draw_caption(
    surface: Surface, scene: Scene, top: float, title: str, details: list[str]
) -> None:
    """Above the height `top`: the title, and as many details as the drawing is wide."""
    margins = deck_margins(scene)
    room = scene.plate.length * surface.view.scale + margins.right()
    label = Label(title, STRONG, surface.theme.ink)
    place = label.around(QPointF())
    place.moveTopLeft(surface.view.point(0, top) - QPointF(1, margins.top() - 2))
    surface.lettering.write(label, [place])
    for count in range(len(details), 0, -1):
        label = Label(" · ".join(details[:count]), NORMAL, surface.theme.muted)
        if place.width() + 8 + label.size[0] <= room:
            surface.lettering.write(label, [label.beside(place)[2].translated(6, 0)])
            break


def _draw_title(surface: Surface, scene: Scene, deck: int) -> None:
    details = [f"{number(scene.decks.length)} × {metres(scene.decks.width)}"]
    if scene.figures is not None:
        load = scene.figures.loads[deck - 1]
        details[:0] = f"{number(load.weight, 1)} t", f"{load.fill:.0%} full"
    draw_caption(surface, scene, scene.plate.top, f"Deck {deck}", details)


def _draw_plate(surface: Surface, scene: Scene) -> None:
    view, theme, margin = surface.view, surface.theme, scene.module.edge_margin
    plate = view.rect(scene.plate)
    surface.rects([plate], None, theme.plate)
    step, seen = round_step(14 / view.scale), view.box(plate.intersected(surface.frame))
    xs = range(math.ceil(seen.left / step), math.ceil(seen.right / step))
    ys = range(math.ceil(seen.bottom / step), math.ceil(seen.top / step))
    grid = [[(x * step, seen.bottom), (x * step, seen.top)] for x in xs]
    grid += [[(seen.left, y * step), (seen.right, y * step)] for y in ys]
    surface.routes(grid, pen(theme.grid))
    inner = scene.plate.grown(-margin.x, -margin.y)
    if (margin.x or margin.y) and inner.length > 0 and inner.width > 0:
        surface.rects([view.rect(inner)], pen(theme.faint, dashes=(4, 3)))
    surface.rects([plate], pen(theme.muted, 2))


def _is_entered(scene: Scene, area: KeepOut, deck: int) -> bool:
    return area.id in scene.broken_areas and any(
        each.item.id in scene.broken_items and each.box.meets(box_of(area))
        for each in scene.on_deck[deck]
    )


def _draw_keep_outs(
    surface: Surface, scene: Scene, deck: int, marks: Marks, areas: Iterable[KeepOut]
) -> None:
    for area in areas:
        if covers_deck(area, deck):
            colour = (
                surface.theme.broken if _is_entered(scene, area, deck) else surface.theme.caution
            )
            rects = [surface.view.rect(box_of(area))]
            surface.rects(rects, pen(translucent(colour, 170)), translucent(colour, 22))
            surface.hatch(rects, colour, rising=False)
            if area.id in marks.keep_out:
                surface.ring(rects, surface.theme.selected)


def _label_keep_outs(surface: Surface, scene: Scene, deck: int) -> None:
    for area in scene.module.keep_out:
        rect = surface.view.rect(box_of(area)).intersected(surface.frame)
        across, along = sorted((rect.width(), rect.height()))
        if covers_deck(area, deck) and across >= TINY.height - 2 and along > 30:
            font = fitting(area.id, (SMALL, TINY), along) if across > SMALL.height + 2 else TINY
            text, upright = elided(area.id, font, int(along)), rect.height() > rect.width() * 1.2
            label = Label(text, font, surface.theme.caution, surface.theme.plate, upright)
            place = label.around(rect.center())
            x, y = (0, along / 4) if upright else (along / 4, 0)
            surface.lettering.write(label, (place.translated(x * n, y * n) for n in (0, -1, 1)))


def _draw_path(surface: Surface, deck: int, path: DeckPath | None) -> None:
    if path is None or path.deck != deck or not path.points:
        return
    colour, points = surface.theme.highlighted, [surface.view.point(*it) for it in path.points]
    line = QPainterPath()
    line.addPolygon(points)
    surface.path(line, pen(colour, 3, dashes=(2, 1)))
    surface.circles(points[:1], 4.5, None, colour)
    draw_arrowheads(surface, [path.points], colour, 11)
    label = Label(path.label, STRONG, surface.theme.ink, surface.theme.paper)
    surface.lettering.write(label, (at for it in points for at in label.beside(square(it, 12))))


def _cross_out(surface: Surface, rects: list[QRectF]) -> None:
    """A tall item passes through an opening, which drawings mark with its diagonals."""
    lines = [QLineF(rect.topLeft(), rect.bottomRight()) for rect in rects]
    lines += [QLineF(rect.bottomLeft(), rect.topRight()) for rect in rects]
    surface.lines(lines, pen(translucent(surface.theme.muted, 150)), smooth=True)


def _draw_padlocks(surface: Surface, blocks: list[Block]) -> None:
    for item, rect in blocks:
        if item.locked_at is not None:
            side = max(6, min(PADLOCK - 1, rect.width() - 2, rect.height() - 2))
            place = QRectF(rect.left() + 2, rect.top() + 1, side, side)
            draw_padlock(surface, place, surface.theme.ink)


def _draw_required_gaps(surface: Surface, scene: Scene, deck: int, marks: Marks) -> None:
    """Around a selected item: the spacing, and each safety distance with whom it keeps off."""
    spacing, theme, ids = scene.module.spacing, surface.theme, set(marks.items)
    chosen = [each for each in scene.on_deck[deck] if each.item.id in ids]
    if spacing.x or spacing.y:
        rects = [surface.view.rect(each.box.grown(spacing.x, spacing.y)) for each in chosen]
        surface.rects(rects, pen(theme.selected, dashes=(3, 3)))
    for each in chosen:
        kept_off: dict[float, dict[str, None]] = {}
        for separation in scene.module.separations:
            for own, other in (separation.between, separation.between[::-1]):
                if matches(each.item, own):
                    kept_off.setdefault(separation.distance, {})[other] = None
        for gap, names in kept_off.items():
            limit = surface.view.rect(each.box.grown(max(gap, spacing.x), max(gap, spacing.y)))
            surface.rects([limit], pen(theme.caution, dashes=(6, 3)))
            if len(chosen) <= _MOST_LABELLED_GAPS:
                text = elided(f"{metres(gap)} to {', '.join(names)}", SMALL, 220)
                label = Label(text, SMALL, theme.caution, theme.paper)
                surface.lettering.write(label, label.beside(limit))
