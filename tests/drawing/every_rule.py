"""A small valid case that uses every rule that is drawn."""

from dataclasses import replace

from topsides_gui._model.edits.basic import with_module, with_placements
from topsides_gui._model.project import (
    Bounds,
    Decks,
    Item,
    KeepOut,
    Landmark,
    Layout,
    Link,
    LinkEnd,
    Module,
    OffsetLimit,
    Pipe,
    Placement,
    Project,
    Separation,
    Service,
    TitleBlock,
    Topsides,
    Zone,
)

_PUMP = Item(
    id="P-1A", type="pump", length=2, width=1, height=1, weight=5, service=Service(back=1.5)
)
MODULE = Module(
    id="SEP",
    system="oil",
    weight=400,
    decks=Decks(count=2, height=5, heights=(7,), length=20, width=12, max_load=90),
    max_offset=OffsetLimit(x=4, y=3),
    max_vcg=9,
    equipment=(
        Item(id="V-1", type="separator", length=8, width=3, height=3, weight=60),
        _PUMP,
        replace(_PUMP, id="P-1B"),
        Item(id="A-1", type="air cooler", length=4, width=2, height=2, weight=20, open_above=True),
    ),
    banks=(("P-1A", "P-1B"),),
    pipes=(
        Pipe(
            id="L-1",
            source="V-1",
            target="P-1A",
            size=8,
            connection=9,
            from_along=3,
            to_along=0.5,
            min_drop=2,
        ),
        Pipe(id="L-2", source="P-1B", target="A-1", size=4, connection=9),
    ),
    keep_out=(
        KeepOut(id="aisle", kind="walkway", x=10, y=7, length=20, width=1),
        KeepOut(id="stairs", kind="exit", x=1, y=9.5, length=2, width=4),
        KeepOut(id="post", kind="obstacle", x=5, y=10, length=2, width=2),
        KeepOut(id="hatch", x=9, y=10, length=2, width=2),
    ),
)
PLACEMENTS = {
    "V-1": Placement(deck=2, x=7, y=3),
    "P-1A": Placement(deck=1, x=8, y=2),
    "P-1B": Placement(deck=1, x=8, y=5),
    "A-1": Placement(deck=1, x=16, y=10),
}
CASE = Project(
    name="Every rule",
    currency="NOK",
    title_block=TitleBlock(number="GA-0042", revision="C2", author="Layout group"),
    topsides=Topsides(length=100, width=40),
    zones=tuple(Zone(id=f"P{n}", x=15 + 25 * n, y=12, length=22, width=14) for n in (1, 2)),
    landmarks=(Landmark(id="LQ", name="Quarters", x=10, y=0, length=14, width=30),),
    modules=(
        MODULE,
        Module(
            id="GAS",
            system="gas",
            weight=400,
            decks=Decks(count=1, height=5, length=10, width=10),
            equipment=(Item(id="K-1", type="compressor", length=4, width=2, height=2),),
        ),
    ),
    links=(
        Link(id="L-9", source=LinkEnd("SEP", "V-1"), target=LinkEnd("GAS", "K-1"), connection=9),
    ),
    separations=(Separation(between=("LQ", "SEP"), distance=5, within=15),),
    lcg=Bounds(min=45, max=60),
    layout=Layout(
        modules={"SEP": "P1", "GAS": "P2"},
        equipment={"SEP": PLACEMENTS, "GAS": {"K-1": Placement(deck=1, x=5, y=5)}},
    ),
)


def changed(**fields):
    return with_module(CASE, replace(MODULE, **fields))


def moved(item, **fields):
    return with_placements(CASE, "SEP", {**PLACEMENTS, item: replace(PLACEMENTS[item], **fields)})
