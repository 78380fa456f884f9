"""Areas, lines and symbols in metres, each with a style. The painter and DXF both draw them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import Literal, NamedTuple

from topsides_gui._drawing.geometry import Box, Spot, box_between

Outline = Sequence[Spot]


class Pattern(Enum):
    """The lines that fill an area, so that its colour is not the only signal."""

    NONE = auto()
    RISING_HATCH = auto()
    FALLING_HATCH = auto()
    CROSS_HATCH = auto()
    TREADS = auto()
    CENTRE_LINE = auto()
    DIAGONALS = auto()


@dataclass(frozen=True, eq=False)
class Symbol:
    """Polygons around (0, 0), pointing to +x, in device units."""

    hollow: Sequence[Outline] = ()
    solid: Sequence[Outline] = ()
    shrinks: bool = True  # on a small drawing, where it would hide its item

    @cached_property
    def centre(self) -> Spot:
        xs, ys = zip(*(spot for line in (*self.hollow, *self.solid) for spot in line), strict=True)
        return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2


@dataclass(frozen=True, eq=False, kw_only=True)
class Style:
    legend: str
    layer: str  # in DXF
    colour: Literal["ink", "muted", "pipe", "caution", "allowed", "service"]  # of the theme
    width: float = 1
    dashes: tuple[float, ...] = ()
    tint: int = 0  # the opacity of an area's fill, up to 255
    pattern: Pattern = Pattern.NONE
    is_line: bool = False
    symbol: Symbol | None = None
    on_top: bool = False  # of the equipment


class Shape(NamedTuple):
    """`points` are two corners of an area, the points of a line, or the place of a symbol."""

    style: Style
    points: Outline
    label: str = ""
    broken: bool = False
    facing: int = 0  # of a symbol, in quarter turns anticlockwise

    @property
    def box(self) -> Box:
        return box_between(self.points[0], self.points[-1])


def area(style: Style, box: Box, label: str = "", broken: bool = False) -> Shape:
    return Shape(style, (box[:2], box[2:]), label, broken)


def arc(centre: Spot, x_radius: float, y_radius: float, start: int = 0, end: int = 360) -> Outline:
    """Anticlockwise, between angles in degrees that are multiples of 10."""
    angles = map(math.radians, range(start, end + 1, 10))
    return [
        (centre[0] + x_radius * math.cos(a), centre[1] + y_radius * math.sin(a)) for a in angles
    ]


def pattern_lines(pattern: Pattern, box: Box, pitch: float, seen: Box) -> list[Outline]:
    """`pitch` is the distance between lines. Those outside `seen` may be left out."""
    (x, y), is_long = box.centre, box.length >= box.width
    part = box_between(box.nearest(*seen[:2]), box.nearest(*seen[2:]))
    match pattern:
        case Pattern.RISING_HATCH | Pattern.FALLING_HATCH:
            return _hatch(part, pitch, pattern is Pattern.RISING_HATCH)
        case Pattern.CROSS_HATCH:
            return _hatch(part, pitch, True) + _hatch(part, pitch, False)
        case Pattern.TREADS if is_long:
            return [
                [(at, box.bottom), (at, box.top)] for at in _steps(part.left, part.right, pitch)
            ]
        case Pattern.TREADS:
            return [
                [(box.left, at), (box.right, at)] for at in _steps(part.bottom, part.top, pitch)
            ]
        case Pattern.CENTRE_LINE if is_long:
            starts = _steps(part.left, part.right - pitch, 2 * pitch)
            return [[(at, y), (at + pitch, y)] for at in starts]
        case Pattern.CENTRE_LINE:
            starts = _steps(part.bottom, part.top - pitch, 2 * pitch)
            return [[(x, at), (x, at + pitch)] for at in starts]
        case Pattern.DIAGONALS:
            return [[box[:2], box[2:]], [(box.left, box.top), (box.right, box.bottom)]]
    return []


def _steps(start: float, end: float, pitch: float) -> list[float]:
    return [start + pitch * (step + 0.5) for step in range(round((end - start) / pitch))]


def _hatch(box: Box, pitch: float, rising: bool) -> list[Outline]:
    lines: list[Outline] = []
    edge, up = (box.top, -1) if rising else (box.bottom, 1)
    for reach in _steps(0, box.length + box.width, pitch):
        ends = max(0.0, reach - box.width), min(reach, box.length)
        lines.append([(box.left + x, edge + up * (reach - x)) for x in ends])
    return lines


CENTRE_OF_GRAVITY = Style(
    legend="Centre of gravity",
    layer="BALANCE",
    colour="ink",
    symbol=Symbol(
        hollow=[arc((0, 0), 6.5, 6.5)],
        solid=[[(0, 0), *arc((0, 0), 6.5, 6.5, start, start + 90)] for start in (0, 180)],
        shrinks=False,
    ),
    on_top=True,
)
BALANCE_LIMIT = Style(
    legend="Limit of the centre of gravity",
    layer="BALANCE",
    colour="allowed",
    width=1.5,
    dashes=(3, 2),
    on_top=True,
)
