"""A small picture of where a drawing is: its module on the ship, and its deck in the module."""

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from topsides_gui._drawing.geometry import box_of
from topsides_gui._drawing.hull import draw_hull
from topsides_gui._drawing.lettering import TINY, Label, elided
from topsides_gui._drawing.plan import plan_bounds
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.theme import LIGHT
from topsides_gui._drawing.view import fitted
from topsides_gui._model.geometry import floor_level
from topsides_gui._model.queries import zone_of

_STACK_WIDTH = 84


def draw_key_plan(painter: QPainter, frame: QRectF, scene: Scene, deck: int | None) -> None:
    project = scene.project
    ship = frame.adjusted(0, 0, -_STACK_WIDTH - 14, 0)
    surface = Surface(
        painter, frame, fitted(plan_bounds(project), ship.adjusted(1, 12, 0, -12)), LIGHT
    )
    if project.zones:
        _draw_ship(surface, scene)
    left = ship.right() + 14 if project.zones else frame.left()
    _draw_stack(
        surface, QRectF(left, frame.top() + 2, _STACK_WIDTH - 36, frame.height() - 10), scene, deck
    )


def _draw_ship(surface: Surface, scene: Scene) -> None:
    project, rect = scene.project, surface.view.rect
    if project.topsides:
        draw_hull(surface, project.topsides)
    surface.rects([rect(box_of(it)) for it in project.zones], pen(LIGHT.faint, 0.6), LIGHT.paper)
    surface.rects([rect(box_of(it)) for it in project.landmarks], pen(LIGHT.faint, 0.6), LIGHT.grid)
    if zone := zone_of(project, scene.module.id):
        surface.rects([own := rect(box_of(zone))], pen(LIGHT.ink), LIGHT.ink)
        label = Label(
            elided(f"{scene.module.id} in {zone.id}", TINY, 160), TINY, LIGHT.ink, LIGHT.paper
        )
        above, below, *sides = label.beside(own.adjusted(0, -4, 0, 4))
        surface.lettering.write(
            label, [above, below, *sides] if zone.y > 0 else [below, above, *sides]
        )


def _draw_stack(surface: Surface, frame: QRectF, scene: Scene, deck: int | None) -> None:
    surface.rects([frame], pen(LIGHT.faint, 0.6))
    # This deck comes first, so that its label has the first choice of place.
    for number in sorted(range(1, scene.decks.count + 1), key=lambda each: each != deck):
        y = frame.bottom() - frame.height() * floor_level(scene.decks, number) / scene.height
        colour, width = (LIGHT.ink, 4) if number == deck else (LIGHT.muted, 1)
        surface.lines([QLineF(frame.left(), y, frame.right(), y)], pen(colour, width))
        label = Label(f"Deck {number}", TINY, colour)
        surface.lettering.write_at(label, QPointF(frame.right() + 4 + label.size[0] / 2, y))
