"""Keeping a drag quick on crowded decks: what it does not touch is drawn only once."""

from collections.abc import Sequence, Set

from PySide6.QtGui import QPainter, QPixmap

from topsides_gui._drawing.deck import draw_live_deck, draw_still_deck
from topsides_gui._drawing.elevation import draw_elevation
from topsides_gui._drawing.marks import Marks
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.sheet import Sheet
from topsides_gui._drawing.spread import Panel


class Backdrop:
    """It serves one drag of the `moving` items."""

    def __init__(self, moving: Set[str]) -> None:
        self._moving, self._picture = moving, QPixmap()
        self._drawn_for: object = None

    def draw(
        self, sheet: Sheet, scene: Scene, panels: Sequence[Panel], marks: Marks, ghost: bool
    ) -> None:
        """Stands in for `draw_spread`."""
        ratio = sheet.painter.device().devicePixelRatioF()
        if self._drawn_for != (facts := (sheet.view, sheet.frame, sheet.theme, ratio)):
            self._drawn_for, self._picture = facts, QPixmap((sheet.frame.size() * ratio).toSize())
            self._picture.setDevicePixelRatio(ratio)
            self._picture.fill(sheet.theme.paper)
            still = scene.still_part(self._moving)
            with QPainter(self._picture) as painter:
                own = Sheet(painter, sheet.frame, sheet.view, sheet.theme)
                for deck, origin, _ in panels:
                    if deck is not None:
                        draw_still_deck(own.from_origin(*origin), still, deck, marks, ghost)
        sheet.painter.drawPixmap(0, 0, self._picture)
        live = scene.live_part(self._moving)
        for deck, origin, _ in panels:
            if deck is None:
                draw_elevation(sheet.from_origin(*origin), scene, marks)
            else:
                draw_live_deck(sheet.from_origin(*origin), live, deck, marks, ghost)
