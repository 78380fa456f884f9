"""One deck of a module, in the module's own coordinates."""

import math
from collections.abc import Iterable

from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRectF

from topsides_gui._drawing.geometry import Box, box_of, round_step, union
from topsides_gui._drawing.items import Block, draw_blocks, label_blocks, ring_blocks
from topsides_gui._drawing.lettering import NORMAL, SMALL, STRONG, TINY, Label, elided, fitting
from topsides_gui._drawing.marks import UNMARKED, Marks
from topsides_gui._drawing.piping import draw_pipes, draw_stubs
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.sheet import Sheet, pen
from topsides_gui._drawing.symbols import PADLOCK, draw_padlock
from topsides_gui._drawing.theme import translucent
from topsides_gui._model.project import KeepOut
from topsides_gui._model.queries import covers_deck, matches
from topsides_gui._model.wording import metres, number

_MOST_LABELLED_GAPS = 3


def deck_bounds(scene: Scene) -> Box:
    """The same for every deck: the plate, and whatever has strayed off it."""
    items = (each.box for each in scene.standing.values())
    return union([scene.plate, *items, *map(box_of, scene.module.keep_out)])


def deck_margins(scene: Scene) -> QMarginsF:
    """The device room that the caption and the stubs of links need around the bounds."""
    links = scene.project.links
    is_linked = any(scene.module.id in (each.source.module, each.target.module) for each in links)
    rim = 24 if is_linked else 8
    return QMarginsF(rim, rim + 14, rim, rim)


def draw_deck(
    sheet: Sheet, scene: Scene, deck: int, marks: Marks = UNMARKED, *, ghost: bool = False
) -> None:
    """With `ghost`, the items of the deck below show as dotted outlines."""
    _draw_plate(sheet, scene)
    _draw_keep_outs(sheet, scene, deck, marks, scene.module.keep_out)
    _draw_title(sheet, scene, deck)
    _draw_equipment(sheet, scene, deck, marks, ghost)
    _label_keep_outs(sheet, scene, deck)


def draw_still_deck(sheet: Sheet, still: Scene, deck: int, marks: Marks, ghost: bool) -> None:
    """The backdrop of a drag, drawn once. `draw_live_deck` completes it on every frame."""
    _draw_plate(sheet, still)
    _draw_keep_outs(sheet, still, deck, marks, still.module.keep_out)
    _draw_equipment(sheet, still, deck, marks, ghost)
    _label_keep_outs(sheet, still, deck)


def draw_live_deck(sheet: Sheet, live: Scene, deck: int, marks: Marks, ghost: bool) -> None:
    broken = [area for area in live.module.keep_out if _is_entered(live, area, deck)]
    _draw_keep_outs(sheet, live, deck, marks, broken)
    _draw_title(sheet, live, deck)
    _draw_equipment(sheet, live, deck, marks, ghost)


def _draw_equipment(sheet: Sheet, scene: Scene, deck: int, marks: Marks, ghost: bool) -> None:
    view, theme = sheet.view, sheet.theme
    seen = view.box(sheet.frame)
    here = [each for each in scene.on_deck[deck] if each.box.meets(seen)]
    blocks = [(each.item, view.rect(each.box)) for each in here]
    if ghost:
        below = [view.rect(each.box) for each in scene.on_deck[deck - 1] if deck not in each.decks]
        sheet.rects(below, pen(theme.faint, dashes=(1, 2)), translucent(theme.faint, 26))
    x, y = scene.module.spacing.x / 2, scene.module.spacing.y / 2
    if max(x, y) * view.scale >= 2:
        # Half the spacing each: two items are far enough apart when these outlines only touch.
        clearances = [view.rect(each.box.grown(x, y)) for each in here]
        sheet.rects(clearances, pen(translucent(theme.faint, 110)))
    draw_blocks(sheet, scene, blocks)
    _cross_out(sheet, [view.rect(each.box) for each in here if each.decks.start < deck])
    draw_pipes(sheet, scene, deck, marks)
    draw_stubs(sheet, scene, deck, marks)
    ring_blocks(sheet, blocks, marks)
    _draw_padlocks(sheet, blocks)
    _draw_required_gaps(sheet, scene, deck, marks)
    label_blocks(sheet, scene, blocks)


def draw_caption(sheet: Sheet, scene: Scene, top: float, title: str, details: list[str]) -> None:
    """Above the height `top`: the title, and as many details as the drawing is wide."""
    margins = deck_margins(scene)
    room = scene.plate.length * sheet.view.scale + margins.right()
    label = Label(title, STRONG, sheet.theme.ink)
    place = label.around(QPointF())
    place.moveTopLeft(sheet.view.point(0, top) - QPointF(1, margins.top() - 2))
    sheet.lettering.write(label, [place])
    for count in range(len(details), 0, -1):
        label = Label(" · ".join(details[:count]), NORMAL, sheet.theme.muted)
        if place.width() + 8 + label.size[0] <= room:
            sheet.lettering.write(label, [label.beside(place)[2].translated(6, 0)])
            break


def _draw_title(sheet: Sheet, scene: Scene, deck: int) -> None:
    details = [f"{number(scene.decks.length)} × {metres(scene.decks.width)}"]
    if scene.figures is not None:
        load = scene.figures.loads[deck - 1]
        details[:0] = f"{number(load.weight, 1)} t", f"{load.fill:.0%} full"
    draw_caption(sheet, scene, scene.plate.top, f"Deck {deck}", details)


def _draw_plate(sheet: Sheet, scene: Scene) -> None:
    view, theme, margin = sheet.view, sheet.theme, scene.module.edge_margin
    plate = view.rect(scene.plate)
    sheet.rects([plate], None, theme.plate)
    step, seen = round_step(14 / view.scale), view.box(plate.intersected(sheet.frame))
    xs = range(math.ceil(seen.left / step), math.ceil(seen.right / step))
    ys = range(math.ceil(seen.bottom / step), math.ceil(seen.top / step))
    grid = [[(x * step, seen.bottom), (x * step, seen.top)] for x in xs]
    grid += [[(seen.left, y * step), (seen.right, y * step)] for y in ys]
    sheet.routes(grid, pen(theme.grid))
    inner = scene.plate.grown(-margin.x, -margin.y)
    if (margin.x or margin.y) and inner.length > 0 and inner.width > 0:
        sheet.rects([view.rect(inner)], pen(theme.faint, dashes=(4, 3)))
    sheet.rects([plate], pen(theme.muted, 2))


def _is_entered(scene: Scene, area: KeepOut, deck: int) -> bool:
    return area.id in scene.broken_areas and any(
        each.item.id in scene.broken_items and each.box.meets(box_of(area))
        for each in scene.on_deck[deck]
    )


def _draw_keep_outs(
    sheet: Sheet, scene: Scene, deck: int, marks: Marks, areas: Iterable[KeepOut]
) -> None:
    for area in areas:
        if covers_deck(area, deck):
            colour = sheet.theme.broken if _is_entered(scene, area, deck) else sheet.theme.caution
            rects = [sheet.view.rect(box_of(area))]
            sheet.rects(rects, pen(translucent(colour, 170)), translucent(colour, 22))
            sheet.hatch(rects, colour, rising=False)
            if area.id in marks.keep_out:
                sheet.ring(rects, sheet.theme.selected)


def _label_keep_outs(sheet: Sheet, scene: Scene, deck: int) -> None:
    for area in scene.module.keep_out:
        rect = sheet.view.rect(box_of(area)).intersected(sheet.frame)
        across, along = sorted((rect.width(), rect.height()))
        if covers_deck(area, deck) and across >= TINY.height - 2 and along > 30:
            type = fitting(area.id, (SMALL, TINY), along) if across > SMALL.height + 2 else TINY
            text, upright = elided(area.id, type, int(along)), rect.height() > rect.width() * 1.2
            label = Label(text, type, sheet.theme.caution, sheet.theme.plate, upright)
            place = label.around(rect.center())
            x, y = (0, along / 4) if upright else (along / 4, 0)
            sheet.lettering.write(label, (place.translated(x * n, y * n) for n in (0, -1, 1)))


def _cross_out(sheet: Sheet, rects: list[QRectF]) -> None:
    """A tall item passes through an opening, which drawings mark with its diagonals."""
    lines = [QLineF(rect.topLeft(), rect.bottomRight()) for rect in rects]
    lines += [QLineF(rect.bottomLeft(), rect.topRight()) for rect in rects]
    sheet.lines(lines, pen(translucent(sheet.theme.muted, 150)), smooth=True)


def _draw_padlocks(sheet: Sheet, blocks: list[Block]) -> None:
    for item, rect in blocks:
        if item.locked_at is not None:
            side = max(6, min(PADLOCK - 1, rect.width() - 2, rect.height() - 2))
            place = QRectF(rect.left() + 2, rect.top() + 1, side, side)
            draw_padlock(sheet, place, sheet.theme.ink)


def _draw_required_gaps(sheet: Sheet, scene: Scene, deck: int, marks: Marks) -> None:
    """Around a selected item: the spacing, and each safety distance with whom it keeps off."""
    spacing, theme, ids = scene.module.spacing, sheet.theme, set(marks.items)
    chosen = [each for each in scene.on_deck[deck] if each.item.id in ids]
    if spacing.x or spacing.y:
        rects = [sheet.view.rect(each.box.grown(spacing.x, spacing.y)) for each in chosen]
        sheet.rects(rects, pen(theme.selected, dashes=(3, 3)))
    for each in chosen:
        kept_off: dict[float, dict[str, None]] = {}
        for separation in scene.module.separations:
            for own, other in (separation.between, separation.between[::-1]):
                if matches(each.item, own):
                    kept_off.setdefault(separation.distance, {})[other] = None
        for gap, names in kept_off.items():
            limit = sheet.view.rect(each.box.grown(max(gap, spacing.x), max(gap, spacing.y)))
            sheet.rects([limit], pen(theme.caution, dashes=(6, 3)))
            if len(chosen) <= _MOST_LABELLED_GAPS:
                text = elided(f"{metres(gap)} to {', '.join(names)}", SMALL, 220)
                label = Label(text, SMALL, theme.caution, theme.paper)
                sheet.lettering.write(label, label.beside(limit))
