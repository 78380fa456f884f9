"""Shows what has just moved: an outline at each old place, and an arrow to the new one."""

from collections.abc import Mapping

from topsides_gui._drawing.geometry import Box
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.symbols import draw_arrowheads


def draw_moves(surface: Surface, before: Mapping[str, Box], after: Mapping[str, Box]) -> None:
    """A thing that only one of the two has is outlined, with no arrow."""
    changed = {name for name, _ in before.items() ^ after.items()}
    colour, rect = surface.theme.highlighted, surface.view.rect
    old, new = ([rect(each[it]) for it in changed if it in each] for each in (before, after))
    surface.rects(old, pen(colour, 1.5, (3, 2)))
    surface.rects(new, pen(colour, 2))
    ways = [(before[it].centre, after[it].centre) for it in changed if it in before and it in after]
    surface.routes(ways, pen(colour, 1.5), smooth=True)
    draw_arrowheads(surface, ways, colour, 9)
