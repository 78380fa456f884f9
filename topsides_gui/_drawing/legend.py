"""The legend of a drawing: only the colours and symbols that it uses."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor

from topsides_gui._drawing.colours import class_fill, system_fills
from topsides_gui._drawing.deck_rules import deck_shapes, elevation_shapes
from topsides_gui._drawing.hues import system_key
from topsides_gui._drawing.lettering import SMALL, Label, elided, text_width
from topsides_gui._drawing.piping import draw_risers
from topsides_gui._drawing.plan_rules import plan_shapes
from topsides_gui._drawing.projection import Projection
from topsides_gui._drawing.scene import PlacedItem, Scene
from topsides_gui._drawing.shape_painter import draw_shapes
from topsides_gui._drawing.shapes import Shape, Style
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.theme import Theme
from topsides_gui._drawing.view import View
from topsides_gui._model.equipment_class import EquipmentClass
from topsides_gui._verify.assessment import Assessment

ROW_HEIGHT = 16
_SAMPLE_WIDTH, _SAMPLE_HEIGHT, _GAP, _LONGEST_TEXT = 18, 10, 12, 220


class LegendEntry(NamedTuple):
    text: str
    draw_sample: Callable[[Surface, QRectF], None]


def deck_legend(
    scene: Scene, theme: Theme, decks: Iterable[int], *, pipes: bool = False
) -> list[LegendEntry]:
    """Colours first, then the rules. A screen leaves out `pipes`, which have tooltips."""
    shown = [deck for deck in decks if deck <= scene.decks.count]
    entries = _class_entries(theme, (each for deck in shown for each in scene.on_deck[deck]))
    entries += style_entries(shape for deck in shown for shape in deck_shapes(scene, deck))
    return entries + _pipe_entries(scene, theme, shown) if pipes else entries


def elevation_legend(scene: Scene, theme: Theme) -> list[LegendEntry]:
    shapes = elevation_shapes(scene, Projection.FROM_STARBOARD)
    return _class_entries(theme, scene.placed.values()) + style_entries(shapes)


def plan_legend(assessment: Assessment, theme: Theme, *, links: bool = False) -> list[LegendEntry]:
    project = assessment.project
    names = {system_key(each.system): each.system.strip() for each in reversed(project.modules)}
    entries = [
        fill_entry(names[key][:1].upper() + names[key][1:] or "No system", fill)
        for key, fill in system_fills(theme, project).items()
        if any(names)
    ]
    entries += style_entries(plan_shapes(assessment))
    return entries + [_line_entry("Link", theme.link, 1)] * bool(links and project.links)


def style_entries(shapes: Iterable[Shape]) -> list[LegendEntry]:
    styles = dict.fromkeys(shape.style for shape in shapes)
    ordered = sorted(styles, key=lambda style: (style.symbol is not None, style.on_top))
    return [LegendEntry(style.legend, partial(_draw_style, style)) for style in ordered]


def legend_height(entries: Sequence[LegendEntry], width: float) -> int:
    return ROW_HEIGHT * max((row + 1 for row, _ in _flow(entries, width)), default=0)


def draw_legend(surface: Surface, entries: Sequence[LegendEntry], frame: QRectF) -> None:
    """In rows, as words in a paragraph. Entries for which `frame` has no room are left out."""
    rows = max(1, int(frame.height() // ROW_HEIGHT))
    for entry, (row, left) in zip(entries, _flow(entries, frame.width()), strict=True):
        if row < rows and left + _width(entry) - _GAP <= frame.width():
            middle = frame.top() + min(ROW_HEIGHT, frame.height()) / 2 + row * ROW_HEIGHT
            _draw_entry(surface, entry, QPointF(frame.left() + left, middle))


def _class_entries(theme: Theme, items: Iterable[PlacedItem]) -> list[LegendEntry]:
    used = {each.kind for each in items}
    kinds = (kind for kind in EquipmentClass if kind in used)
    return [fill_entry(kind.capitalize(), class_fill(theme, kind)) for kind in kinds]


def _pipe_entries(scene: Scene, theme: Theme, decks: Sequence[int]) -> list[LegendEntry]:
    pipes, links = list(scene.paths.values()), [stub.path for stub in scene.stubs]
    kinds = {path.diameter is None for path in pipes for deck in decks if path.on_deck(deck)}
    entries = [_line_entry("Routed pipe", theme.pipe, 3)] * (False in kinds)
    entries += [_line_entry("Pipe with no route, drawn direct", theme.pipe, 1)] * (True in kinds)
    if any(path.on_deck(deck) for path in links for deck in decks):
        entries.append(_line_entry("Link to another module", theme.link, 2))
    flows = {it.rises for path in pipes + links for deck in decks for it in path.risers_on(deck)}
    return entries + [
        LegendEntry(f"Riser, flowing {'up' if rises else 'down'}", partial(_draw_riser, rises))
        for rises in sorted(flows)
    ]


def fill_entry(text: str, fill: QColor) -> LegendEntry:
    return LegendEntry(
        text, lambda surface, at: surface.rects([at], pen(surface.theme.muted), fill)
    )


def _line_entry(text: str, colour: QColor, width: int) -> LegendEntry:
    def draw(surface: Surface, at: QRectF) -> None:
        y = at.center().y()
        surface.lines([QLineF(at.left() + 1, y, at.right() - 1, y)], pen(colour, width))

    return LegendEntry(text, draw)


def _draw_riser(rises: bool, surface: Surface, at: QRectF) -> None:
    draw_risers(surface, [(at.center(), rises)], surface.theme.pipe)


def _draw_style(style: Style, surface: Surface, at: QRectF) -> None:
    view = View(20, at.center().x(), at.center().y())
    box = view.box(at)
    if symbol := style.symbol:
        points = [(-symbol.centre[0] / view.scale, -symbol.centre[1] / view.scale)]
    else:
        points = [(box.left, 0), (box.right, 0)] if style.is_line else [box[:2], box[2:]]
    sample = Surface(surface.painter, surface.frame, view, surface.theme)
    draw_shapes(sample, [Shape(style, points)], on_top=style.on_top)


def _width(entry: LegendEntry) -> int:
    return _SAMPLE_WIDTH + 5 + min(text_width(entry.text, SMALL), _LONGEST_TEXT) + _GAP


def _flow(entries: Sequence[LegendEntry], width: float) -> list[tuple[int, float]]:
    """Each entry's row, and how far from the left it starts."""
    places, row, left = [], 0, 0.0
    for entry in entries:
        if left and left + _width(entry) - _GAP > width:
            row, left = row + 1, 0.0
        places.append((row, left))
        left += _width(entry)
    return places


def _draw_entry(surface: Surface, entry: LegendEntry, left: QPointF) -> None:
    x, y = round(left.x()), round(left.y())
    sample = QRectF(x, y - _SAMPLE_HEIGHT / 2, _SAMPLE_WIDTH, _SAMPLE_HEIGHT)
    label = Label(elided(entry.text, SMALL, _LONGEST_TEXT + 2), SMALL, surface.theme.muted)
    place = label.beside(sample)[2].translated(2, 0)
    if surface.lettering.space.is_free(sample) and surface.lettering.write(label, [place]):
        entry.draw_sample(surface, sample)
