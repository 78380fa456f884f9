"""Cases made to order, for the benchmarks of scale and of the engineering rules."""

import math
from dataclasses import replace
from itertools import combinations, pairwise
from random import Random

from topsides_gui import (
    Clearance,
    Closeness,
    Decks,
    Item,
    KeepOut,
    Layout,
    Link,
    LinkEnd,
    Module,
    Pipe,
    Placement,
    Project,
    Zone,
)
from topsides_gui._model.project import OffsetLimit, Service

_DECKS = 4
_FILL = 0.6  # of the decks, by the items and their spacing
_KINDS = {  # length, width, height, weight and service space
    "pump": (2.5, 1.1, 1.4, 4, Service(back=1.5)),
    "separator": (9, 3, 4, 90, Service(left=0.9)),
    "scrubber": (2.6, 2.6, 4.4, 28, Service(front=0.9)),
    "column": (3, 3, 9, 55, Service()),
    "exchanger": (5, 1.6, 2, 14, Service(front=4, back=1.2)),
    "compressor": (8, 3.4, 4, 100, Service(left=2.5)),
    "air cooler": (6, 3, 3, 20, Service()),
}


def large_module(items, name="M"):
    """A flowsheet-like tree of pipes, with a recycle for every fifth item."""
    rng = Random(f"{name} {items}")
    equipment = tuple(
        Item(id=f"U{row}", length=rng.randint(20, 80) / 10, width=rng.randint(10, 35) / 10)
        for row in range(items)
    )
    area = sum((item.length + 1) * (item.width + 1) for item in equipment) / _FILL / _DECKS
    ends = [(rng.randrange(max(0, row - 4), row), row) for row in range(1, items)]
    ends += [(row, rng.randrange(max(0, row - 12), row)) for row in range(5, items, 5)]
    return Module(
        id=name,
        weight=rng.randint(4, 26) * 100,
        decks=Decks(
            count=_DECKS,
            height=5,
            length=math.ceil(math.sqrt(area) * 1.1),
            width=math.ceil(math.sqrt(area) / 1.1),
        ),
        edge_margin=Clearance(x=0.5, y=0.5),
        spacing=Clearance(x=1, y=1),
        equipment=equipment,
        pipes=tuple(
            Pipe(source=f"U{one}", target=f"U{other}", **_rates(rng)) for one, other in ends
        ),
    )


def engineered_module(items, seed=0, fill=0.5, spare=0.15):
    """A walkway, two stairs, pump banks, service space, gravity feeds and weight limits together.

    `fill` is the share of the decks that the items and their spacing cover. `spare` is how far the
    limits on deck load and height of the centre of gravity are above those of an even spread.
    """
    rng = Random(f"{items} {seed}")
    equipment, pipes, banks, outlets = [], [], [], []

    def add(kind):
        length, width, height, weight, service = _KINDS[kind]
        scale = rng.uniform(0.8, 1.25)
        item = Item(
            id=f"{kind[0].upper()}-{len(equipment)}",
            type=kind,
            length=round(length * scale, 1),
            width=round(width * scale, 1),
            height=height,
            weight=round(weight * scale**2),
            service=service,
            rotatable=kind != "separator",
            open_above=kind == "air cooler",
        )
        equipment.append(item)
        return item

    def join(source, target, **more):
        ends = {
            "from_along": round(0.4 * source.length, 1),
            "to_along": round(-0.4 * target.length, 1),
        }
        pipes.append(Pipe(source=source.id, target=target.id, **ends, **_rates(rng), **more))

    while len(equipment) < items:
        kind = rng.choice([*list(_KINDS)[1:], "scrubber", "exchanger"])
        item = add(kind)
        for source in rng.choice(outlets[-4:]) if outlets else ():
            join(source, item)
        outlets.append([item])
        if kind in ("separator", "scrubber") and len(equipment) + 2 <= items and rng.random() < 0.6:
            duty = add("pump")
            equipment.append(standby := replace(duty, id=f"{duty.id}B"))
            for pump in (duty, standby):
                join(item, pump, from_height=0.5, min_drop=2)
            banks.append((duty.id, standby.id))
            outlets.append([duty, standby])

    count, weight = 2 if items < 12 else 3 if items < 36 else 4, sum(i.weight for i in equipment)
    area = sum((item.length + 1) * (item.width + 1) for item in equipment) / fill / count
    length, width = max(16, round(math.sqrt(area) * 1.15)), max(13, round(math.sqrt(area) / 1.15))
    even = sum(6 + 5 * deck for deck in range(count - 1)) / count
    even += sum(item.weight * item.height / 2 for item in equipment) / weight
    stairs = {"kind": "exit", "length": 2, "width": 3}
    return Module(
        id="M",
        decks=Decks(
            count=count,
            height=5,
            heights=(6,),
            length=length,
            width=width,
            max_load=round(weight / count * (1 + spare)),
        ),
        edge_margin=Clearance(x=0.5, y=0.5),
        spacing=Clearance(x=1, y=1),
        max_offset=OffsetLimit(x=0.5, y=0.5),
        max_vcg=round(even * (1 + spare / 4), 1),
        equipment=tuple(equipment),
        banks=tuple(banks),
        pipes=tuple(pipes),
        keep_out=(
            KeepOut(
                id="walkway", kind="walkway", x=length / 2, y=width / 2, length=length, width=1.2
            ),
            KeepOut(id="aft stairs", x=1, y=width / 2 + 2.1, **stairs),
            KeepOut(id="forward stairs", x=length - 1, y=width / 2 - 2.1, **stairs),
        ),
    )


def held_out():
    """By name, modules that only measure the engines. Never tune a setting on them."""
    return {f"held-out-{items}": large_module(items, "Unseen") for items in (30, 45, 60, 80)}


def large_plant(modules, items):
    """Two rows of zones with two to spare, and a link from each module to the next."""
    rng = Random(modules)
    all_modules = [large_module(items, f"M{row}") for row in range(modules)]
    side = max(module.decks.length for module in all_modules)
    return Project(
        zones=tuple(
            Zone(id=f"{name}{bay}", x=(side + 2) * bay, y=y, length=side, width=side)
            for name, y in (("P", side / 2 + 4), ("S", -side / 2 - 4))
            for bay in range(1, math.ceil(modules / 2) + 2)
        ),
        modules=tuple(all_modules),
        closeness=tuple(
            Closeness(one.id, other.id, rng.randint(0, 8))
            for one, other in combinations(all_modules, 2)
        ),
        closeness_rate=20,
        links=tuple(
            Link(
                source=LinkEnd(one.id, f"U{items - 1}"),
                target=LinkEnd(other.id, "U0"),
                **_rates(rng),
            )
            for one, other in pairwise(all_modules)
        ),
    )


def careless_layout(project):
    """Everything is placed, at random, so that there are plenty of violations to report."""
    rng = Random(0)

    def anywhere(decks):
        x, y = rng.uniform(0, decks.length), rng.uniform(0, decks.width)
        return Placement(deck=rng.randint(1, decks.count), x=x, y=y)

    return Layout(
        modules={m.id: zone.id for m, zone in zip(project.modules, project.zones, strict=False)},
        equipment={m.id: {i.id: anywhere(m.decks) for i in m.equipment} for m in project.modules},
    )


def _rates(rng):
    pumping = rng.choice([0, 50, 100, 200, 400])
    return {
        "connection": rng.choice([100, 200, 600]),
        "horizontal": pumping,
        "vertical": 10 * pumping,
    }
