"""A module seen from starboard: x to the right, and height above deck 1 upward."""

from itertools import groupby

from PySide6.QtCore import QMarginsF, QPointF

from topsides_gui._drawing.deck import deck_margins, draw_caption
from topsides_gui._drawing.geometry import Box, Spot, union
from topsides_gui._drawing.items import draw_blocks, label_blocks, ring_blocks
from topsides_gui._drawing.lettering import SMALL, Label
from topsides_gui._drawing.marks import UNMARKED, Marks
from topsides_gui._drawing.scene import PlacedItem, Scene
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.symbols import draw_arrowheads, draw_centre_of_gravity
from topsides_gui._drawing.theme import translucent
from topsides_gui._model.wording import metres


def elevation_bounds(scene: Scene) -> Box:
    return union([_frame(scene), *side_views(scene).values()])


def elevation_margins(scene: Scene) -> QMarginsF:
    """Those of a deck, with room on the right for the levels."""
    margins = deck_margins(scene)
    margins.setRight(48)
    return margins


def side_views(scene: Scene) -> dict[str, Box]:
    """Each placed item's outline, the largest first. One without a height gets a nominal one."""
    views = {}
    for each in scene.placed.values():
        item, floor = each.item, _floor(scene, each)
        height = item.height or min(item.length, item.width, scene.decks.height / 2)
        views[item.id] = Box(each.box.left, floor, each.box.right, floor + height)
    return dict(sorted(views.items(), key=lambda entry: -entry[1].length * entry[1].width))


def draw_elevation(surface: Surface, scene: Scene, marks: Marks = UNMARKED) -> None:
    view, theme, decks = surface.view, surface.theme, scene.decks
    surface.rects([view.rect(_frame(scene))], pen(theme.faint), theme.plate)
    levels = [index * decks.height for index in range(decks.count)]
    surface.routes(([(0, level), (decks.length, level)] for level in levels), pen(theme.muted, 2))
    blocks = [(scene.placed[item].item, view.rect(box)) for item, box in side_views(scene).items()]
    for _, run in groupby(blocks, key=lambda block: block[0].type):
        draw_blocks(surface, scene, list(run))  # in order, so that nothing large hides the small
    # Outlines again on top, so that what stands behind still shows.
    surface.rects([rect for _, rect in blocks], pen(translucent(theme.muted, 90)))
    _draw_pipes(surface, scene, marks)
    ring_blocks(surface, blocks, marks)
    details = ["from starboard"]
    if scene.figures and (centre := scene.figures.centre_of_gravity):
        draw_centre_of_gravity(surface, (centre.x, centre.z), theme.ink)
        details.append(f"CoG {metres(round(centre.z, 1))} up")
    draw_caption(surface, scene, elevation_bounds(scene).top, "Elevation", details)
    for level in levels:
        label = Label(f"+{metres(level)}", SMALL, theme.muted)
        place = label.around(view.point(decks.length, level) + QPointF(label.size[0] / 2 + 4, -2))
        surface.lettering.write(label, [place])
    label_blocks(surface, scene, blocks[::-1])


def _draw_pipes(surface: Surface, scene: Scene, marks: Marks) -> None:
    """From nozzle to nozzle. Only those of the selection stand out: the rest pile up here."""
    plain: list[list[Spot]] = []
    chosen: list[list[Spot]] = []
    rows, items = set(marks.pipes), set(marks.items)
    for row, path in scene.paths.items():
        pipe = scene.module.pipes[row]
        is_chosen = row in rows or pipe.source in items or pipe.target in items
        route = [(x, z) for x, _, z in path.points]
        (chosen if is_chosen else plain).append(route)
    surface.routes(plain, pen(translucent(surface.theme.pipe, 110)))
    surface.routes(chosen, pen(surface.theme.selected, 2))
    draw_arrowheads(surface, chosen, surface.theme.selected, 8)


def _frame(scene: Scene) -> Box:
    return Box(0, 0, scene.decks.length, scene.decks.count * scene.decks.height)


def _floor(scene: Scene, standing: PlacedItem) -> float:
    return (standing.decks.start - 1) * scene.decks.height
