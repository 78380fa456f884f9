"""An item's shape, by its class. It is a picture only, and its bounds are the item's box.

Each builder gets half the length, half the width and the height, with the longer side along x.
"""

import math
from collections.abc import Callable
from functools import lru_cache

from topsides_gui._model.equipment_class import EquipmentClass, classify, stands_upright
from topsides_gui._model.geometry import NOMINAL_HEIGHT
from topsides_gui._model.project import Item
from topsides_gui._model.shapes.mesh import Mesh, X, Z, box, cylinder, merged, revolved

_MOST_OVAL = 1.6  # a standing item with a longer footprint is no round vessel

_Builder = Callable[[float, float, float], list[Mesh]]
_Profile = list[tuple[float, float]]


def item_mesh(item: Item, facing: int) -> Mesh:
    """Turned to `facing`, with the middle of its footprint at the origin."""
    lying, standing = _BUILDERS[classify(item)]
    build = standing if stands_upright(item) else lying
    longer, shorter = max(item.length, item.width), min(item.length, item.width)
    if build is not lying and longer > _MOST_OVAL * shorter:
        build = _package
    return _mesh(build, item.length, item.width, item.height or NOMINAL_HEIGHT, facing)


@lru_cache(maxsize=4096)
def _mesh(build: _Builder, length: float, width: float, height: float, facing: int) -> Mesh:
    x, y = max(length, width) / 2, min(length, width) / 2
    mesh = merged(build(x, y, height)).fitted((-x, -y, 0), (x, y, height))
    return mesh.turned(facing + (width > length))


def _head(seam: float, depth: float, radius: float = 1.0) -> _Profile:
    """A dished end, from its seam to its crown."""
    angles = map(math.radians, (0, 18, 36, 54, 72, 88))
    return [(seam + depth * math.sin(angle), radius * math.cos(angle)) for angle in angles]


def _shell(half: float, depth: float, axis: int) -> Mesh:
    return revolved([*_head(depth - half, -depth)[::-1], *_head(half - depth, depth)], axis)


def _saddles(x: float, y: float, top: float) -> list[Mesh]:
    half = min(0.05 * x + 0.03, 0.1 * x, 0.2)
    saddle = box((-half, -0.8 * y, 0), (half, 0.8 * y, top)).as_support()
    return [saddle.moved((at, 0, 0)) for at in (-0.55 * x, 0.5 * x)]


def _underside(y: float, height: float) -> float:
    """Of a lying shell, which is round if the height allows."""
    return min(max(height - 2 * y, 0.06 * height), 0.5 * height)


def _lying_vessel(x: float, y: float, height: float) -> list[Mesh]:
    low = _underside(y, height)
    shell = _shell(x, min(y / 2, x / 4), X).fitted((-x, -y, low), (x, y, height))
    return [shell, *_saddles(x, y, low + 0.25 * (height - low))]


def _standing_vessel(x: float, y: float, height: float) -> list[Mesh]:
    head, skirt = min(y / 2, height / 4), min(0.15 * height, 1.2)
    base = [(0, 0.95), (skirt / 6, 0.95), (skirt / 6, 0.85), (skirt + head / 2, 0.85)]
    shell = [*_head(skirt + head / 2, -head / 2)[::-1], *_head(height - head, head)]
    return [part.scaled((x, y, 1)) for part in (revolved(base, Z).as_support(), revolved(shell, Z))]


def _column(x: float, y: float, height: float) -> list[Mesh]:
    shell = merged(_standing_vessel(0.9 * x, 0.9 * y, height))
    levels = (0.3 * height, 0.55 * height, 0.8 * height)
    ring = cylinder((-x, -y, 0), (x, y, 0.012 * height), Z).as_support()
    return [shell, *(ring.moved((0, 0, z)) for z in levels)]


def _round_tank(x: float, y: float, height: float) -> list[Mesh]:
    roof = min(0.2 * y, 0.15 * height)
    return [revolved([(0, 1), (1 - roof / height, 1), (1, 0.05)], Z).scaled((x, y, height))]


def _exchanger(x: float, y: float, height: float) -> list[Mesh]:
    """A shell with its flanged channel at the front, where the bundle is pulled."""
    low, head = _underside(y, height), min(y / 2, x / 4)
    sheet, flange = x - min(2 * y, x / 2), min(0.2 * y, x / 20)
    profile = _head(head - x, -head, 0.84)[::-1]
    for at in (sheet, x - flange):
        profile += [(at, 0.84), (at, 1), (at + flange, 1), (at + flange, 0.84)]
    shell = revolved(profile[:-1], X).fitted((-x, -y, low), (x, y, height))
    return [shell, *_saddles(0.85 * x, 0.8 * y, low + 0.3 * (height - low))]


def _skid(x: float, y: float, height: float) -> tuple[Mesh, float]:
    top = min(0.12 * height, 0.35)
    return box((-x, -y, 0), (x, y, top)).as_support(), top


def _motor(back: float, front: float, radius: float, floor: float, axis: float) -> list[Mesh]:
    inset = 0.15 * (front - back)
    ends = [(back, 0.7), (back + inset / 2, 1), (front - inset / 2, 1), (front, 0.6)]
    body = revolved(ends, X).scaled((1, radius, radius)).moved((0, 0, axis))
    foot = box((back + inset, -0.7 * radius, floor), (front - inset, 0.7 * radius, axis))
    return [body, foot.as_support()]


def _shaft(back: float, front: float, radius: float, axis: float) -> Mesh:
    return cylinder((back, -radius, axis - radius), (front, radius, axis + radius), X).as_support()


def _pump(x: float, y: float, height: float) -> list[Mesh]:
    """The casing is at the front, and the motor behind it."""
    skid, floor = _skid(x, y, height)
    axis, radius = 0.52 * height, min(0.9 * y, 0.38 * height)
    outlet = min(0.35 * radius, 0.17 * x)
    return [
        skid,
        *_motor(-0.95 * x, 0.05 * x, 0.8 * radius, floor, axis),
        _shaft(0, 0.4 * x, 0.25 * radius, axis),
        *_motor(0.35 * x, 0.8 * x, radius, floor, axis),
        _shaft(0.75 * x, x, 0.4 * radius, axis),
        cylinder((0.57 * x - outlet, -outlet, axis), (0.57 * x + outlet, outlet, height), Z),
    ]


def _compressor(x: float, y: float, height: float) -> list[Mesh]:
    """A driver, a gearbox and a barrel casing."""
    skid, floor = _skid(x, y, height)
    axis, radius = 0.5 * height, min(0.75 * y, 0.32 * height)
    return [
        skid,
        *_motor(-0.96 * x, -0.22 * x, 1.1 * radius, floor, axis),
        box((-0.82 * x, -0.75 * radius, axis), (-0.36 * x, 0.75 * radius, height)),
        _shaft(-0.25 * x, 0.3 * x, 0.2 * radius, axis),
        box((-0.14 * x, -0.45 * y, floor), (0.12 * x, 0.45 * y, 0.66 * height)),
        *_motor(0.24 * x, 0.96 * x, 0.9 * radius, floor, axis),
        *(
            cylinder((at * x, -radius, axis - radius), (at * x + x / 20, radius, axis + radius), X)
            for at in (0.3, 0.85)
        ),
    ]


def _turbine(x: float, y: float, height: float) -> list[Mesh]:
    """An enclosure with an air intake and an exhaust, and the driven machine in front."""
    skid, floor = _skid(x, y, height)
    roof, stack = 0.66 * height, min(0.55 * y, 0.16 * x)
    return [
        skid,
        box((-0.96 * x, -0.88 * y, floor), (0.35 * x, 0.88 * y, roof)),
        box((-0.92 * x, -0.75 * y, roof), (-0.45 * x, 0.75 * y, 0.9 * height)),
        cylinder((-stack, -stack, roof), (stack, stack, height), Z),
        *_motor(0.35 * x, 0.96 * x, min(0.8 * y, 0.26 * height), floor, 0.4 * height),
    ]


def _air_cooler(x: float, y: float, height: float) -> list[Mesh]:
    """A bundle on legs, under a row of fan rings."""
    fans = min(round(x / y), 8)
    radius, leg = 0.85 * min(y, x / fans), min(0.1 * y, 0.25)
    low, high = 0.4 * height, 0.8 * height
    ring = revolved([(high, 1), (height, 1), (height, 0.9), (0.84 * height, 0.9)], Z)
    post = box((0, 0, 0), (leg, leg, low)).as_support()
    centres = [x * ((2 * fan + 1) / fans - 1) for fan in range(fans)]
    return [
        box((-x, -y, low), (x, y, high)),
        *(ring.scaled((radius, radius, 1)).moved((at, 0, 0)) for at in centres),
        *(post.moved((a, b, 0)) for a in (-x, x - leg) for b in (-y, y - leg)),
    ]


def _package(x: float, y: float, height: float) -> list[Mesh]:
    skid, floor = _skid(x, y, height)
    inset = min(0.08 * y, 0.15)
    return [skid, box((inset - x, inset - y, floor), (x - inset, y - inset, height))]


_BUILDERS: dict[EquipmentClass, tuple[_Builder, _Builder]] = {  # lying, standing
    EquipmentClass.VESSEL: (_lying_vessel, _standing_vessel),
    EquipmentClass.COLUMN: (_lying_vessel, _column),
    EquipmentClass.TANK: (_package, _round_tank),
    EquipmentClass.FILTER: (_lying_vessel, _standing_vessel),
    EquipmentClass.EXCHANGER: (_exchanger, _standing_vessel),
    EquipmentClass.AIR_COOLER: (_air_cooler, _air_cooler),
    EquipmentClass.PUMP: (_pump, _pump),
    EquipmentClass.COMPRESSOR: (_compressor, _compressor),
    EquipmentClass.TURBINE: (_turbine, _turbine),
    EquipmentClass.OTHER: (_package, _package),
}
