"""Line numbers and sizes beside the pipes of a deck, for drawings on paper."""

from collections.abc import Iterator
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF

from topsides_gui._drawing.lettering import TINY, Label, Space
from topsides_gui._drawing.pipe_paths import PipePath
from topsides_gui._drawing.piping import line_width
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface
from topsides_gui._model.project import Line, Link
from topsides_gui._model.wording import number


def label_lines(surface: Surface, scene: Scene, deck: int) -> None:
    """Along a leg that is long enough, where no item and no other pipe is in the way."""
    lines: list[tuple[Line, PipePath]] = [
        (scene.module.pipes[row], it) for row, it in scene.paths.items()
    ]
    lines += [(scene.project.links[stub.row], stub.path) for stub in scene.stubs]
    occupied = Space()
    for placed in scene.on_deck[deck]:
        occupied.take(surface.view.rect(placed.box))
    for _, path in lines:
        for leg in _legs(surface, path, deck):
            occupied.take(QRectF(leg.p1(), leg.p2()).normalized().adjusted(-1, -1, 1, 1))
    for line, path in lines:
        text = " ".join(filter(None, [line.id, f'{number(line.size)}"' if line.size else None]))
        colour = surface.theme.link if isinstance(line, Link) else surface.theme.pipe
        clear = line_width(path.diameter, surface.view.scale) / 2 + TINY.height / 2 + 2
        for leg in sorted(_legs(surface, path, deck), key=QLineF.length, reverse=True):
            label = Label(text, TINY, colour, surface.theme.plate, upright=leg.dx() == 0)
            if surface.lettering.write(label, filter(occupied.is_free, _places(label, leg, clear))):
                break


def _legs(surface: Surface, path: PipePath, deck: int) -> Iterator[QLineF]:
    for part in path.on_deck(deck):
        yield from (QLineF(*leg) for leg in pairwise(surface.view.point(*at) for at in part))


def _places(label: Label, leg: QLineF, clear: float) -> Iterator[QRectF]:
    spare = 1 - max(label.size) / max(leg.length(), 1)
    side = QPointF(clear, 0) if label.upright else QPointF(0, clear)
    for slide in (0, -0.25, 0.25, -0.45, 0.45) if spare > 0 else ():
        centre = leg.pointAt(0.5 + slide * spare)
        yield from (label.around(centre - side), label.around(centre + side))
