"""Usual figures from public piping and layout guides. They are starting values, not a standard."""

from dataclasses import dataclass
from typing import Annotated

from topsides_gui._model.quantities import Distance, Size


@dataclass(frozen=True, kw_only=True)
class Practice:
    """All in metres. The text is the figure's label where the user can change it."""

    suction_drop: Annotated[Distance, "Fall from a vessel to its pump"] = 2.0
    bundle_extra: Annotated[Distance, "To pull a bundle: its length plus"] = 1.0
    exchanger_back: Annotated[Distance, "At an exchanger's other end"] = 1.2
    pump_driver: Annotated[Distance, "At a pump's driver"] = 1.5
    pump_side: Annotated[Distance, "Beside a pump"] = 0.9
    manway: Annotated[Distance, "In front of a manway"] = 0.9
    walkway: Annotated[Size, "Width of the walkway"] = 1.2
    stairs_length: Annotated[Size, "Length of stairs"] = 4.0
    stairs_width: Annotated[Size, "Width of stairs"] = 2.0
    max_offset: Annotated[Distance, "Weight off the deck's centre, at most"] = 2.0


USUAL = Practice()
