"""The colours of a drawing, on light paper and on dark."""

from collections.abc import Mapping
from dataclasses import dataclass

from PySide6.QtGui import QColor

from topsides_gui._drawing.hues import Hue


@dataclass(frozen=True, eq=False, kw_only=True)
class Theme:
    paper: QColor
    plate: QColor  # the hull and the decks
    grid: QColor
    faint: QColor  # lines that only guide the eye
    muted: QColor  # secondary text
    ink: QColor
    pipe: QColor
    link: QColor
    caution: QColor  # keep-out areas and safety distances
    service: QColor  # service space, and ties between things that belong together
    selected: QColor
    highlighted: QColor
    allowed: QColor
    broken: QColor
    broken_fill: QColor
    neutral_fill: QColor  # an item of no known class, or a module with no system
    fills: Mapping[Hue, QColor]

    def fill(self, hue: Hue) -> QColor:
        return self.fills[hue]


def translucent(colour: QColor, alpha: int) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), alpha)


LIGHT = Theme(
    paper=QColor("#ffffff"),
    plate=QColor("#f4f6f8"),
    grid=QColor("#e6e9ed"),
    faint=QColor("#a9b1ba"),
    muted=QColor("#535c66"),
    ink=QColor("#1c232b"),
    pipe=QColor("#33566f"),
    link=QColor("#7a3fa8"),
    caution=QColor("#8f6400"),
    service=QColor("#0b7f8c"),
    selected=QColor("#0a66d6"),
    highlighted=QColor("#e07000"),
    allowed=QColor("#1a8a45"),
    broken=QColor("#c62828"),
    broken_fill=QColor("#fbdcda"),
    neutral_fill=QColor("#d9dfe7"),
    fills={hue: QColor.fromHsl(hue.value, 150, 210) for hue in Hue},
)

DARK = Theme(
    paper=QColor("#1e2024"),
    plate=QColor("#282c32"),
    grid=QColor("#32373e"),
    faint=QColor("#646c77"),
    muted=QColor("#b9c0c9"),
    ink=QColor("#eceff2"),
    pipe=QColor("#9cc3de"),
    link=QColor("#cfa3f2"),
    caution=QColor("#e0b84d"),
    service=QColor("#5fd0dc"),
    selected=QColor("#5cb0ff"),
    highlighted=QColor("#ffa53d"),
    allowed=QColor("#62d38a"),
    broken=QColor("#ff7b72"),
    broken_fill=QColor("#5a2626"),
    neutral_fill=QColor("#434a55"),
    fills={hue: QColor.fromHsl(hue.value, 90, 70) for hue in Hue},
)
