"""What a drawing singles out."""

from collections.abc import Collection
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Marks:
    """The selection, by id or by row, and what is highlighted."""

    zones: Collection[str] = ()
    modules: Collection[str] = ()
    links: Collection[int] = ()
    items: Collection[str] = ()
    pipes: Collection[int] = ()
    keep_out: Collection[str] = ()
    highlighted: Collection[str] = ()  # modules on a plan, items on a deck
    open_zones: Collection[str] | None = None  # to a module that is being dragged


UNMARKED = Marks()
