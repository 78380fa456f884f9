"""One deck of a module, in the module's own coordinates."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QMarginsF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainterPath

from topsides_gui._drawing.deck_rules import (
    ITEM_RULES,
    MODULE_RULES,
    deck_shapes,
    front_of,
    keep_out_areas,
    load_text,
    shapes_of,
)
from topsides_gui._drawing.equipment_outlines import plan_outlines
from topsides_gui._drawing.geometry import Box, box_of, round_step, union
from topsides_gui._drawing.items import (
    Block,
    block_of,
    draw_blocks,
    draw_outlines,
    has_room_for_outlines,
    label_blocks,
    ring_blocks,
)
from topsides_gui._drawing.lettering import NORMAL, SMALL, STRONG, Label, elided
from topsides_gui._drawing.marks import UNMARKED, DeckPath, Marks
from topsides_gui._drawing.piping import draw_pipes, draw_stubs
from topsides_gui._drawing.scene import PlacedItem, Scene
from topsides_gui._drawing.shape_painter import draw_shapes, label_shapes
from topsides_gui._drawing.shapes import Shape
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.symbols import PADLOCK, draw_arrowheads, draw_padlock, square
from topsides_gui._drawing.theme import translucent
from topsides_gui._model.geometry import facing_of, floor_level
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
    draw_plate(surface, scene)
    _draw_title(surface, scene, deck)
    if ghost:
        _draw_ghosts(surface, scene, deck)
    draw_contents(surface, scene, deck, deck_shapes(scene, deck), marks)
    _ring_keep_outs(surface, scene, deck, marks)
    _draw_path(surface, deck, marks.path)


def draw_still_deck(surface: Surface, still: Scene, deck: int, marks: Marks, ghost: bool) -> None:
    """The backdrop of a drag, drawn once. `draw_live_deck` completes it on every frame."""
    draw_plate(surface, still)
    if ghost:
        _draw_ghosts(surface, still, deck)
    draw_contents(
        surface, still, deck, shapes_of((keep_out_areas, *ITEM_RULES), still, deck), marks
    )
    _ring_keep_outs(surface, still, deck, marks)


def draw_live_deck(surface: Surface, live: Scene, deck: int, marks: Marks, ghost: bool) -> None:
    _draw_title(surface, live, deck)
    if ghost:
        _draw_ghosts(surface, live, deck)
    shapes = [shape._replace(label="") for shape in keep_out_areas(live, deck) if shape.broken]
    shapes += shapes_of((*ITEM_RULES, *MODULE_RULES), live, deck)
    draw_contents(surface, live, deck, shapes, marks)


def draw_contents(
    surface: Surface, scene: Scene, deck: int, shapes: Sequence[Shape], marks: Marks = UNMARKED
) -> None:
    """The equipment and its pipes, with the shapes of the rules beneath and above them."""
    seen = surface.view.box(surface.frame)
    here = [each for each in scene.on_deck[deck] if each.box.meets(seen)]
    draw_shapes(surface, shapes, on_top=False)
    _draw_spacing(surface, scene, here)
    blocks = _draw_items(surface, scene, deck, here)
    draw_stubs(surface, scene, deck, marks)
    draw_pipes(surface, scene, deck, marks)
    chosen = set(marks.items)
    fronts = [front_of(it) for it in here if it.item.id in chosen and it.decks.start == deck]
    draw_shapes(surface, [*shapes, *fronts], on_top=True)
    ring_blocks(surface, blocks, marks)
    _draw_padlocks(surface, blocks)
    _draw_required_gaps(surface, scene, deck, marks)
    label_blocks(surface, scene, blocks)
    label_shapes(surface, shapes)


def _draw_items(surface: Surface, scene: Scene, deck: int, here: list[PlacedItem]) -> list[Block]:
    blocks = []
    for each in here:
        block = block_of(surface, scene, each, surface.view.rect(each.box))
        is_absent = deck > each.top_deck and each.item.id not in scene.broken_items
        blocks.append(block._replace(fill=surface.theme.paper) if is_absent else block)
    draw_blocks(surface, scene, blocks)
    for each, block in zip(here, blocks, strict=True):
        if deck <= each.top_deck and has_room_for_outlines(block.rect):
            outlines = plan_outlines(each.item, each.kind)
            draw_outlines(surface, block.rect, outlines, facing_of(each.at))
    return blocks


def _draw_ghosts(surface: Surface, scene: Scene, deck: int) -> None:
    below = [surface.view.rect(it.box) for it in scene.on_deck[deck - 1] if deck not in it.decks]
    faint = surface.theme.faint
    surface.rects(below, pen(faint, dashes=(1, 2)), translucent(faint, 26))


def _draw_spacing(surface: Surface, scene: Scene, here: list[PlacedItem]) -> None:
    """Half the spacing each: two items are far enough apart when these outlines only touch."""
    x, y = scene.module.spacing.x / 2, scene.module.spacing.y / 2
    if max(x, y) * surface.view.scale >= 2 and not surface.on_paper:
        rects = [surface.view.rect(each.box.grown(x, y)) for each in here]
        surface.rects(rects, pen(translucent(surface.theme.faint, 110)))


def draw_caption(
    surface: Surface,
    scene: Scene,
    top: float,
    title: str,
    details: list[str],
    colour: QColor | None = None,
) -> None:
    """Above the height `top`: the title, and as many details as the drawing is wide."""
    margins = deck_margins(scene)
    room = scene.plate.length * surface.view.scale + margins.right()
    label = Label(title, STRONG, colour or surface.theme.ink)
    place = label.around(QPointF())
    place.moveTopLeft(surface.view.point(0, top) - QPointF(1, margins.top() - 2))
    surface.lettering.write(label, [place])
    for count in range(len(details), 0, -1):
        label = Label(" · ".join(details[:count]), NORMAL, colour or surface.theme.muted)
        if place.width() + 8 + label.size[0] <= room:
            surface.lettering.write(label, [label.beside(place)[2].translated(6, 0)])
            break


def _draw_title(surface: Surface, scene: Scene, deck: int) -> None:
    details, is_over = [f"{number(scene.decks.length)} × {metres(scene.decks.width)}"], False
    if scene.decks.heights:
        details.insert(0, f"at +{metres(floor_level(scene.decks, deck))}")
    if scene.figures is not None:
        load, is_over = load_text(scene, deck)
        details[:0] = load, f"{scene.figures.loads[deck - 1].fill:.0%} full"
    colour = surface.theme.broken if is_over else None
    draw_caption(surface, scene, scene.plate.top, f"Deck {deck}", details, colour)


def draw_plate(surface: Surface, scene: Scene) -> None:
    view, theme, margin = surface.view, surface.theme, scene.module.edge_margin
    plate = view.rect(scene.plate)
    surface.rects([plate], None, theme.plate)
    step, seen = round_step(14 / view.scale), view.box(plate.intersected(surface.frame))
    xs = range(math.ceil(seen.left / step), math.ceil(seen.right / step))
    ys = range(math.ceil(seen.bottom / step), math.ceil(seen.top / step))
    grid = [[(x * step, seen.bottom), (x * step, seen.top)] for x in xs]
    grid += [[(seen.left, y * step), (seen.right, y * step)] for y in ys]
    if not surface.on_paper:
        surface.routes(grid, pen(theme.grid))
    inner = scene.plate.grown(-margin.x, -margin.y)
    if (margin.x or margin.y) and inner.length > 0 and inner.width > 0:
        surface.rects([view.rect(inner)], pen(theme.faint, dashes=(4, 3)))
    surface.rects([plate], pen(theme.muted, 2))


def _ring_keep_outs(surface: Surface, scene: Scene, deck: int, marks: Marks) -> None:
    chosen = (
        it for it in scene.module.keep_out if it.id in marks.keep_out and covers_deck(it, deck)
    )
    surface.ring([surface.view.rect(box_of(area)) for area in chosen], surface.theme.selected)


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


def _draw_padlocks(surface: Surface, blocks: list[Block]) -> None:
    for item, rect, _ in blocks:
        if item.locked_at is not None:
            side = max(6, min(PADLOCK - 1, rect.width() - 2, rect.height() - 2))
            place = QRectF(rect.left() + 2, rect.top() + 1, side, side)
            draw_padlock(surface, place, surface.theme.ink)


def _draw_required_gaps(surface: Surface, scene: Scene, deck: int, marks: Marks) -> None:
    """Around a selected item: the spacing, and each safety distance with what it applies to."""
    spacing, theme, ids = scene.module.spacing, surface.theme, set(marks.items)
    chosen = [each for each in scene.on_deck[deck] if each.item.id in ids]
    if not chosen:
        return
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
