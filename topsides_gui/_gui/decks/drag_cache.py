"""Keeping a drag quick on crowded decks: what it does not touch is drawn only once."""

from collections.abc import Sequence, Set

from PySide6.QtGui import QPainter, QPixmap

from topsides_gui._drawing.deck import draw_live_deck, draw_still_deck
from topsides_gui._drawing.elevation import draw_elevation
from topsides_gui._drawing.marks import Marks
from topsides_gui._drawing.panels import Panel
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface


class DragCache:
    """A picture of the rest of the decks, for one drag of the `moving` items."""

    def __init__(self, moving: Set[str]) -> None:
        self._moving, self._picture = moving, QPixmap()
        self._drawn_for: object = None

    def leave_out(self, items: Set[str]) -> None:
        """These move too, from now until the drag ends."""
        if not items <= self._moving:
            self._moving, self._drawn_for = self._moving | items, None

    def draw(
        self, surface: Surface, scene: Scene, panels: Sequence[Panel], marks: Marks, ghost: bool
    ) -> None:
        """Stands in for `draw_panels`."""
        ratio = surface.painter.device().devicePixelRatioF()
        if self._drawn_for != (facts := (surface.view, surface.frame, surface.theme, ratio)):
            self._drawn_for, self._picture = facts, QPixmap((surface.frame.size() * ratio).toSize())
            self._picture.setDevicePixelRatio(ratio)
            self._picture.fill(surface.theme.paper)
            still = scene.still_part(self._moving)
            with QPainter(self._picture) as painter:
                own = Surface(painter, surface.frame, surface.view, surface.theme)
                for deck, origin, _ in panels:
                    if deck is not None:
                        draw_still_deck(own.from_origin(*origin), still, deck, marks, ghost)
        surface.painter.drawPixmap(0, 0, self._picture)
        live = scene.live_part(self._moving)
        for deck, origin, _ in panels:
            if deck is None:
                draw_elevation(surface.from_origin(*origin), scene, marks)
            else:
                draw_live_deck(surface.from_origin(*origin), live, deck, marks, ghost)
