"""The old names of `panels`, until the canvases have moved."""

from topsides_gui._drawing.panels import Panel
from topsides_gui._drawing.panels import PanelLayout as Spread
from topsides_gui._drawing.panels import arrange_panels as spread_out
from topsides_gui._drawing.panels import draw_panels as draw_spread

__all__ = ["Panel", "Spread", "draw_spread", "spread_out"]
