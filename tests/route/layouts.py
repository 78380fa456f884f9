"""Seeded random layouts with everything that a route must heed."""

from dataclasses import replace

from topsides_gui._model.geometry import extent, nozzle_point, nozzles_of
from topsides_gui._model.project import (
    Clearance,
    Decks,
    Item,
    KeepOut,
    Landmark,
    Layout,
    Link,
    LinkEnd,
    Module,
    Pipe,
    Placement,
    Project,
    Service,
    Zone,
)
from topsides_gui._verify.equipment import verify_equipment


def random_module(rng, name="M", items=10, spacing=1.0):
    """A module and a valid layout of it. Many of its pipes share nozzles."""
    decks = Decks(count=rng.randint(1, 3), height=5, heights=(7,), length=20, width=14)
    module = Module(
        id=name,
        decks=decks,
        edge_margin=Clearance(x=spacing / 2, y=spacing / 2),
        spacing=Clearance(x=spacing, y=spacing),
        keep_out=(
            KeepOut(id="walkway", kind="walkway", x=10, y=7, length=20, width=1.2),
            KeepOut(id="stairs", kind="exit", x=1, y=9.1, length=2, width=3),
            KeepOut(id="duct", kind="obstacle", x=15, y=3, length=1, width=1, decks=(1,)),
        ),
    )
    layout = {}
    for _ in range(30 * items):
        item = Item(
            id=f"U{len(layout)}",
            length=rng.randint(15, 70) / 10,
            width=rng.randint(10, 30) / 10,
            height=rng.choice([None, 1.4, 2.4, 4.4, 9]),
            service=Service(front=rng.choice([0, 0, 2]), left=rng.choice([0, 0, 1.2])),
            open_above=rng.random() < 0.1,
        )
        rotated = rng.random() < 0.5
        length, width = extent(item, rotated)
        at = Placement(
            deck=rng.randint(1, decks.count),
            x=length / 2 + rng.randint(0, 38) / 2,
            y=width / 2 + rng.randint(0, 26) / 2,
            rotated=rotated,
            reversed=rng.random() < 0.5,
        )
        grown = replace(module, equipment=(*module.equipment, item))
        if len(layout) < items and not verify_equipment(grown, layout | {item.id: at}):
            module, layout = grown, layout | {item.id: at}
    pipes = []
    for _ in range(3 * len(layout) // 2):
        source, target = rng.sample(module.equipment, 2)
        pipe = Pipe(source=source.id, target=target.id, **_line_data(rng, source, target))
        start, end = (
            nozzle_point(item, layout[item.id], decks, nozzle).z
            for item, nozzle in zip((source, target), nozzles_of(pipe), strict=True)
        )
        pipes.append(replace(pipe, min_drop=2) if start - end > 4 and rng.random() < 0.5 else pipe)
    return replace(module, pipes=tuple(pipes)), layout


def random_plant(rng, modules=3, items=5, links=6, rows=(12, -12), spacing=1.0):
    """`rows` holds the y of each row of zones."""
    zones = [
        Zone(id=f"Z{row}{bay}", x=22 * bay, y=y, length=22, width=16)
        for row, y in enumerate(rows)
        for bay in range(1, 4)
    ]
    built = [random_module(rng, f"M{row}", items, spacing) for row in range(modules)]
    all_modules = [*(module for module, _ in built), Module(id="EMPTY")]
    chosen = rng.sample(zones, len(all_modules))
    lines = []
    for _ in range(links):
        ends = [(module.id, rng.choice(module.equipment)) for module, _ in rng.sample(built, 2)]
        source, target = (LinkEnd(module, item.id) for module, item in ends)
        lines.append(Link(source=source, target=target, **_line_data(rng, ends[0][1], ends[1][1])))
    return Project(
        zones=tuple(zones),
        landmarks=(Landmark(id="CRANE", x=33, y=2.5, length=2, width=2),),
        modules=tuple(all_modules),
        links=tuple(lines),
        layout=Layout(
            modules={module.id: zone.id for module, zone in zip(all_modules, chosen, strict=True)},
            equipment={module.id: layout for module, layout in built},
        ),
    )


def alone(module, layout):
    return Project(modules=(module,), layout=Layout(equipment={module.id: layout}))


def _line_data(rng, source, target):
    data = {"size": rng.choice([None, 2, 4, 8, 12, 18])}
    for prefix, item, sign in (("from", source, 1), ("to", target, -1)):
        height = rng.choice([None, None, None, 0.6, item.height])
        along = rng.choice([None, sign * round(0.4 * item.length, 1), sign * item.length / 2])
        data |= {f"{prefix}_height": height, f"{prefix}_along": along}
    return data
