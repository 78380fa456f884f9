"""The old names of `surface`, until the canvases have moved."""

from topsides_gui._drawing.surface import Surface as Sheet
from topsides_gui._drawing.surface import pen

__all__ = ["Sheet", "pen"]
