"""Large cases made to order, for the benchmarks of scale."""

import math
from itertools import combinations, pairwise
from random import Random

from topsides_gui import (
    Clearance,
    Closeness,
    Decks,
    Item,
    Layout,
    Link,
    LinkEnd,
    Module,
    Pipe,
    Placement,
    Project,
    Zone,
)

_DECKS = 4
_FILL = 0.6  # of the decks, by the items and their spacing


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
