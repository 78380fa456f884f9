"""Seeded random cases with all rules mixed.

Each is grown around a random layout, keeping only the rules that this layout obeys. So a case is
as tight as chance makes it, yet known to be solvable, and a search that finds nothing is at fault.
"""

import math
from dataclasses import replace
from itertools import combinations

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
    Separation,
    Zone,
    check,
)
from topsides_gui._verify.equipment import verify_equipment
from topsides_gui._verify.plan import verify_assignment

_ATTEMPTS = 200


def random_module(rng, items, room=(12, 9), step=0.1, name="M"):
    """A module and a valid layout of it. Every edge and centre is a multiple of `step`."""

    def length(low, high):
        return round(step * rng.randint(math.ceil(low / step), math.floor(high / step)), 6)

    def size():
        return {"length": 2 * length(0.4, room[0] / 3), "width": 2 * length(0.4, room[1] / 3)}

    def spot():
        return {"x": length(0, room[0]), "y": length(0, room[1])}

    def clearance():
        return Clearance(x=rng.choice([0, length(0, 1)]), y=rng.choice([0, length(0, 1)]))

    def some_decks():
        return tuple(sorted(rng.sample(range(1, count + 1), rng.randint(1, count))))

    count = rng.randint(1, 3)
    decks = Decks(count=count, height=4, length=room[0], width=room[1], cost=rng.choice([0, 70]))
    module = Module(id=name, decks=decks, edge_margin=clearance(), spacing=clearance())
    layout = {}
    for _ in range(_ATTEMPTS):
        at = Placement(deck=rng.randint(1, count), **spot(), rotated=rng.random() < 0.4)
        item = Item(
            id=f"U{len(layout)}",
            type=rng.choice(["pump", "vessel", ""]),
            **size(),
            height=rng.choice([None, 2, 4, 6, 13]),
            rotatable=rng.random() < 0.7,
            allowed_decks=some_decks() if rng.random() < 0.3 else None,
            locked_at=at if rng.random() < 0.15 else None,
        )
        grown = replace(module, equipment=(*module.equipment, item))
        if not verify_equipment(grown, layout | {item.id: at}):
            module, layout = grown, layout | {item.id: at}
        if len(layout) == items:
            break

    names = [*layout, *(item.type for item in module.equipment if item.type)]
    for attempt in range(rng.choice([0, 4])):
        area = KeepOut(id=f"K{attempt}", **spot(), **size(), decks=rng.choice([None, some_decks()]))
        rule = Separation(between=tuple(rng.choices(names, k=2)), distance=length(1, 4))
        for field, row in (("keep_out", area), ("separations", rule)):
            stricter = replace(module, **{field: (*getattr(module, field), row)})
            module = module if verify_equipment(stricter, layout) else stricter
    ends = [rng.choices([*layout], k=2) for _ in range(2 * len(layout))]
    pipes = tuple(Pipe(source=source, target=target, **_piping(rng)) for source, target in ends)
    return replace(module, pipes=pipes), layout


def random_plant(rng, modules=5, equipped=2, items=4):
    """A project with both stages and links. Its layout is valid."""
    zones = [
        Zone(id=f"{side}{bay}", x=20 * bay, y=y, length=rng.choice([10, 14, 18]), width=12)
        for side, y in (("P", 8), ("S", -8))
        for bay in range(1, modules // 2 + 2)
    ]
    rng.shuffle(zones)
    all_modules, equipment = [], {}
    for row in range(modules):
        module, home = Module(id=f"M{row}"), zones[row]
        if row < equipped:
            module, equipment[module.id] = random_module(rng, items, name=module.id)
        weight = rng.randint(1, 20) * 100
        zones[row] = replace(
            home,
            length=max(home.length, module.decks.length if module.decks else 0),
            max_weight=rng.choice([None, weight, weight + 500]),
        )
        allowed = tuple(dict.fromkeys(zone.id for zone in (*rng.sample(zones, 3), home)))
        rules = rng.choice([{}, {}, {"locked_to": home.id}, {"allowed_zones": allowed}])
        all_modules.append(replace(module, weight=weight, **rules))

    plan = {module.id: zone.id for module, zone in zip(all_modules, zones, strict=False)}
    pairs = list(combinations(plan, 2))
    ends = [[LinkEnd(module, item) for item in placed] for module, placed in equipment.items()]
    project = Project(
        zones=tuple(sorted(zones, key=lambda zone: zone.id)),
        modules=tuple(rng.sample(all_modules, modules)),
        closeness=tuple(Closeness(*pair, rng.randint(0, 8)) for pair in pairs),
        closeness_rate=rng.choice([0.5, 1, 3]),
        links=tuple(
            Link(source=rng.choice(these), target=rng.choice(those), **_piping(rng))
            for these, those in (rng.sample(ends, 2) for _ in range(3 if equipped > 1 else 0))
        ),
        layout=Layout(modules=plan, equipment=equipment),
    )
    for pair in rng.sample(pairs, 3):
        rule = Separation(between=pair, distance=rng.choice([4, 5, 20]))
        stricter = replace(project, separations=(*project.separations, rule))
        project = project if verify_assignment(stricter, plan) else stricter
    return replace(project, max_tcg=rng.choice([None, check(project).tcg]))


def with_poor_start(rng, project):
    """The project with no layout, or with a partial one that breaks rules and locks at random."""
    if rng.random() < 0.5:
        return replace(project, layout=Layout())

    def anywhere():
        x, y = rng.uniform(-3, 15), rng.uniform(-3, 12)
        return Placement(deck=rng.randint(1, 4), x=x, y=y, rotated=rng.random() < 0.5)

    layout = Layout(
        modules={module: rng.choice(project.zones).id for module in [*project.layout.modules][1:]},
        equipment={
            module: {item: anywhere() for item in placed if rng.random() < 0.8}
            for module, placed in project.layout.equipment.items()
        },
    )
    return replace(project, layout=layout)


def _piping(rng):
    return {
        "connection": rng.choice([0, 1, 5, 12.5]),
        "horizontal": rng.choice([0, 2, 8]),
        "vertical": rng.choice([0, 3, 40]),
        "from_height": rng.choice([None, None, 0, 5]),
        "to_height": rng.choice([None, None, 1, 7]),
    }
