"""The thin lines inside an item's box that show its class, such as a vessel's dished ends.

They are pictures only: every rule uses the box. All are centred on (0, 0), in metres.
"""

from functools import lru_cache

from topsides_gui._drawing.shapes import Outline, arc
from topsides_gui._model.equipment_class import EquipmentClass, stands_upright
from topsides_gui._model.project import Item

ROUND_CLASSES = frozenset(
    {EquipmentClass.VESSEL, EquipmentClass.COLUMN, EquipmentClass.FILTER, EquipmentClass.EXCHANGER}
)

Outlines = tuple[tuple[tuple[float, float], ...], ...]


def plan_outlines(item: Item, kind: EquipmentClass) -> Outlines:
    """From above, with the item's front toward +x."""
    is_upright = kind in ROUND_CLASSES and stands_upright(item)
    return _outlines(kind, item.length, item.width, is_upright)


def side_outlines(item: Item, kind: EquipmentClass, across: float, height: float) -> Outlines:
    """From a side on which the item is `across` wide. Only round items have any."""
    if kind not in ROUND_CLASSES:
        return ()
    is_end_on = not stands_upright(item) and across < max(item.length, item.width) - 1e-6
    return _outlines(kind, across, height, is_end_on)


@lru_cache(maxsize=2048)
def _outlines(kind: EquipmentClass, length: float, width: float, is_end_on: bool) -> Outlines:
    x, y = length / 2, width / 2
    lines: list[Outline] = []
    if is_end_on:
        lines = [arc((0, 0), min(x, y), min(x, y))]
    elif width > length:
        across = _outlines(kind, width, length, is_end_on)
        lines = [[(-b, a) for a, b in line] for line in across]
    elif kind in ROUND_CLASSES:
        lines = _shell(x, y, has_tube_sheet=kind is EquipmentClass.EXCHANGER)
    elif kind is EquipmentClass.PUMP:
        radius = min(0.7 * y, 0.35 * x)
        lines = [arc((0.55 * x, 0), radius, radius)]
    elif kind in (EquipmentClass.COMPRESSOR, EquipmentClass.TURBINE):
        back, front = (0.8 * y, 0.45 * y)[:: 1 if kind is EquipmentClass.COMPRESSOR else -1]
        corners = [(-0.88 * x, back), (0.88 * x, front), (0.88 * x, -front), (-0.88 * x, -back)]
        lines = [[*corners, corners[0]]]
    elif kind is EquipmentClass.AIR_COOLER:
        fans = min(round(length / width), 8)
        radius, pitch = 0.85 * min(y, x / fans), length / fans
        lines = [arc((pitch * (fan + 0.5) - x, 0), radius, radius) for fan in range(fans)]
    return tuple(tuple(line) for line in lines)


def _shell(x: float, y: float, has_tube_sheet: bool) -> list[Outline]:
    """A cylinder along x, with a dished head at each end."""
    head = min(y / 2, x / 4)
    seam = x - head
    lines = [arc((seam, 0), head, y, -90, 90), arc((-seam, 0), head, y, 90, 270)]
    seams = [seam, -seam] + [seam - min(y, x / 4)] * has_tube_sheet
    return lines + [[(at, -y), (at, y)] for at in seams]
