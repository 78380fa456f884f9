"""What a drawing singles out."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple


class DeckPath(NamedTuple):
    """A path on one deck, such as the longest walk to an exit, in the module's coordinates."""

    deck: int
    points: Sequence[tuple[float, float]]
    label: str = ""


@dataclass(frozen=True, kw_only=True)
class Marks:
    """The selection, by id or by row, and what is highlighted."""

    zones: Collection[str] = ()
    modules: Collection[str] = ()
    landmarks: Collection[str] = ()
    links: Collection[int] = ()
    items: Collection[str] = ()
    pipes: Collection[int] = ()
    keep_out: Collection[str] = ()
    highlighted: Collection[str] = ()  # modules on a plan, items on a deck
    open_zones: Collection[str] | None = None  # to a module that is being dragged
    path: DeckPath | None = None


UNMARKED = Marks()
