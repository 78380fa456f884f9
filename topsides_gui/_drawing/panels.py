"""Several decks and the elevation, side by side at one scale."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QMarginsF, QRectF

from topsides_gui._drawing.deck import deck_bounds, deck_margins, draw_deck
from topsides_gui._drawing.elevation import draw_elevation, elevation_bounds, elevation_margins
from topsides_gui._drawing.geometry import Box, Spot, union
from topsides_gui._drawing.marks import UNMARKED, Marks
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.view import View, centred


class Panel(NamedTuple):
    deck: int | None  # None for the elevation
    origin: Spot  # of its own coordinates, in the spread's
    bounds: Box  # in the spread's coordinates

    def local(self, spot: Spot) -> Spot:
        return spot[0] - self.origin[0], spot[1] - self.origin[1]


class PanelLayout(NamedTuple):
    panels: list[Panel]
    view: View  # shows them all, lettering included


def arrange_panels(
    scene: Scene, decks: Sequence[int], frame: QRectF, *, elevation: bool = False
) -> PanelLayout:
    """Rows of panels, as many to a row as draws them largest in `frame`."""
    plate, margins = deck_bounds(scene), deck_margins(scene)
    parts: list[_Part] = [_Part(deck, plate, margins) for deck in decks]
    if elevation:
        parts.append(_Part(None, elevation_bounds(scene), elevation_margins(scene)))
    options = [
        [parts[start : start + columns] for start in range(0, len(parts), columns)]
        for columns in range(1, len(parts) + 1)
    ]
    rows = max(options, key=lambda rows: _scale(rows, frame))
    scale = max(_scale(rows, frame), 20 / max(plate.length, plate.width))

    panels, cells, top = [], [], 0.0
    for row in rows:
        left, floor = 0.0, top - margins.top() / scale - max(part.bounds.width for part in row)
        top, ceiling = floor - margins.bottom() / scale, top
        for deck, bounds, room in row:
            origin = left + room.left() / scale - bounds.left, floor - bounds.bottom
            panels.append(Panel(deck, origin, bounds.moved(*origin)))
            cells.append(Box(left, top, panels[-1].bounds.right + room.right() / scale, ceiling))
            left = cells[-1].right
    return PanelLayout(panels, centred(union(cells), frame, scale))


def draw_panels(
    surface: Surface,
    scene: Scene,
    panels: Sequence[Panel],
    marks: Marks = UNMARKED,
    *,
    ghost: bool = False,
) -> None:
    for panel in panels:
        own = surface.from_origin(*panel.origin)
        if panel.deck is None:
            draw_elevation(own, scene, marks)
        elif panel.deck <= scene.decks.count:
            draw_deck(own, scene, panel.deck, marks, ghost=ghost)


class _Part(NamedTuple):
    deck: int | None
    bounds: Box
    margins: QMarginsF


def _scale(rows: list[list[_Part]], frame: QRectF) -> float:
    margins = rows[0][0].margins
    spare_height = frame.height() - len(rows) * (margins.top() + margins.bottom())
    scale = spare_height / math.fsum(max(part.bounds.width for part in row) for row in rows)
    for row in rows:
        spare = frame.width() - sum(part.margins.left() + part.margins.right() for part in row)
        scale = min(scale, spare / math.fsum(part.bounds.length for part in row))
    return scale
