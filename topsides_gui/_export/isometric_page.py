"""A module's isometric sheet: the module as built, and with its decks lifted apart."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from topsides_gui._drawing.dimensions import draw_forward_arrow
from topsides_gui._drawing.isometric import FORWARD, draw_isometric, isometric_bounds
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.theme import LIGHT
from topsides_gui._drawing.view import fitted
from topsides_gui._export.pages import ROOM, Page
from topsides_gui._export.typesetting import Writer, left_and_right, titled


def isometric_page(scene: Scene) -> Page:
    decks = range(1, scene.decks.count + 1)

    def draw(painter: QPainter) -> None:
        whole, apart = left_and_right(ROOM, 0.55 * ROOM.width()) if len(decks) > 1 else (ROOM, None)
        Writer(painter, whole).heading(f"{scene.module.id}, seen from aft and starboard")
        draw_isometric_view(painter, whole, scene, decks, apart=apart is None)
        if apart is not None:
            Writer(painter, apart).heading("The decks lifted apart")
            draw_isometric_view(painter, apart, scene, decks, apart=True)

    return Page(titled(f"{scene.module.id}, isometric", scene.module.name), draw)


def draw_isometric_view(
    painter: QPainter, frame: QRectF, scene: Scene, decks: Sequence[int], *, apart: bool
) -> None:
    """Leaves room for a heading at the top of `frame`."""
    room, bounds = frame.adjusted(2, 28, -2, -4), isometric_bounds(scene, decks, apart=apart)
    surface = Surface(painter, frame, fitted(bounds, room), LIGHT, on_paper=True)
    draw_isometric(surface, scene, decks, apart=apart)
    tail = QPointF(room.right() - 44, surface.view.rect(bounds).bottom() - 6)
    draw_forward_arrow(surface, tail, FORWARD)
