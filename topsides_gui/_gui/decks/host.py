"""What a drag on the decks needs of its canvas."""

from typing import Protocol

from topsides_gui._drawing.geometry import Spot
from topsides_gui._drawing.panels import Panel
from topsides_gui._drawing.scene import Scene
from topsides_gui._gui.canvas.drag import DragHost
from topsides_gui._gui.selection import Selection


class DeckHost(DragHost, Protocol):
    pipe_source: str | None

    @property
    def scene(self) -> Scene | None: ...

    @property
    def panels(self) -> list[Panel]: ...

    def pick(self, spot: Spot) -> Selection: ...
