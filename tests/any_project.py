"""Any project that a file can hold: awkward text, unfinished cases and broken layouts too."""

from itertools import combinations

from hypothesis import strategies as st

from topsides_gui import (
    Affinity,
    Alternative,
    Bounds,
    Clearance,
    Closeness,
    Decks,
    Dismissal,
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
    Prices,
    Project,
    Separation,
    Service,
    TitleBlock,
    Topsides,
    Zone,
)

AWKWARD = [
    *("NO", "010", "1.10", "1e3", "null", "~", "true", "y", "2024-01-02", "12:30", "<<", "none"),
    *(
        "=1+1",
        "<b>x</b>",
        "[red]",
        "a, b",
        "a: b",
        "#1",
        "it's",
        '"q"',
        " padded ",
        "분리기",
        "Ölkühler",
    ),
]
ids = st.sampled_from(AWKWARD) | st.text("ABCP-019", min_size=1, max_size=5)
texts = st.just("") | ids | st.text(max_size=12)
decks = st.integers(1, 4)
scores = st.integers(0, 3)


def numbers(low, high):
    return st.integers(round(low + 0.5), high).map(float) | st.floats(low, high)


sizes, distances, coordinates = numbers(0.01, 40), numbers(0, 20), numbers(-50, 300)
amounts = numbers(0, 5000)
placements = st.builds(
    Placement,
    deck=decks,
    x=coordinates,
    y=coordinates,
    rotated=st.booleans(),
    reversed=st.booleans(),
)
clearances = st.builds(Clearance, x=distances, y=distances)
deck_lists = st.none() | st.lists(decks, unique=True, max_size=3).map(tuple)
described = {"name": texts, "notes": texts}
area = {"id": ids, "x": coordinates, "y": coordinates, "length": sizes, "width": sizes, **described}
piping = {
    "id": st.none() | ids,
    **dict.fromkeys(("connection", "horizontal", "vertical"), amounts),
    **dict.fromkeys(("from_height", "to_height", "min_drop"), st.none() | distances),
    **dict.fromkeys(
        ("from_along", "from_across", "to_along", "to_across"), st.none() | numbers(-5, 5)
    ),
    **dict.fromkeys(("size", "density"), st.none() | numbers(1, 48)),
    "flow": st.none() | amounts,
    **described,
}
items = st.builds(
    Item,
    id=ids,
    type=texts,
    length=sizes,
    width=sizes,
    height=st.none() | distances,
    weight=amounts,
    rotatable=st.booleans(),
    reversible=st.booleans(),
    open_above=st.booleans(),
    service=st.just(Service())
    | st.builds(Service, front=distances, back=distances, left=distances, right=distances),
    allowed_decks=deck_lists,
    locked_at=st.none() | placements,
    **described,
)


def rows(row, most):
    return st.lists(row, max_size=most, unique_by=lambda each: each.id or object()).map(tuple)


def some_of(options, most=3):
    if not options:
        return st.just(())
    return st.lists(st.sampled_from(options), max_size=most, unique=True).map(tuple)


@st.composite
def modules(draw, zone_ids):
    equipment = draw(rows(items, 4))
    item_ids = [item.id for item in equipment]
    names = item_ids + [item.type for item in equipment if item.type]
    any_decks = st.builds(
        Decks,
        count=decks,
        height=sizes,
        length=sizes,
        width=sizes,
        cost=amounts,
        heights=st.lists(sizes, max_size=2).map(tuple),
        max_load=st.none() | amounts,
    )
    bank = draw(some_of(item_ids))
    kinds = st.sampled_from(["clear", "walkway", "exit", "obstacle"])
    ends = st.sampled_from(item_ids)
    pairs = draw(some_of([(first, second) for first in names for second in names], 2))
    return Module(
        id=draw(ids),
        name=draw(texts),
        notes=draw(texts),
        weight=draw(amounts),
        locked_to=draw(st.sampled_from([None, *zone_ids])),
        allowed_zones=draw(st.none() | some_of(zone_ids)),
        active=draw(scores),
        reactive=draw(scores),
        decks=draw(any_decks if equipment else st.none() | any_decks),
        edge_margin=draw(clearances),
        spacing=draw(clearances),
        system=draw(texts),
        max_offset=draw(st.builds(OffsetLimit, x=st.none() | distances, y=st.none() | distances)),
        max_vcg=draw(st.none() | distances),
        equipment=equipment,
        banks=(bank,) if len(bank) > 1 else (),
        pipes=draw(rows(st.builds(Pipe, source=ends, target=ends, **piping), 3))
        if equipment
        else (),
        keep_out=draw(rows(st.builds(KeepOut, kind=kinds, decks=deck_lists, **area), 2)),
        separations=tuple(Separation(between=pair, distance=draw(distances)) for pair in pairs),
    )


@st.composite
def layouts(draw, zone_ids, all_modules):
    placed = draw(some_of([module.id for module in all_modules], 4)) if zone_ids else ()
    equipment = {
        module.id: {item: draw(placements) for item in draw(some_of(list(module.item_by_id), 4))}
        for module in all_modules
    }
    return Layout(
        modules={module: draw(st.sampled_from(zone_ids)) for module in placed},
        equipment={module: found for module, found in equipment.items() if found},
    )


@st.composite
def projects(draw):
    zones = draw(rows(st.builds(Zone, max_weight=st.none() | amounts, **area), 4))
    zone_ids = [zone.id for zone in zones]
    all_modules = draw(rows(modules(zone_ids), 4))
    pairs = list(combinations([module.id for module in all_modules], 2))
    module_ids = [module.id for module in all_modules]
    landmarks = tuple(
        each for each in draw(rows(st.builds(Landmark, **area), 2)) if each.id not in module_ids
    )
    plan_pairs = list(combinations([*module_ids, *(each.id for each in landmarks)], 2))
    ends = [LinkEnd(module.id, item.id) for module in all_modules for item in module.equipment]
    routes = [(start, end) for start in ends for end in ends if start.module != end.module]
    links = st.sampled_from(routes).flatmap(
        lambda route: st.builds(Link, source=st.just(route[0]), target=st.just(route[1]), **piping)
    )
    any_layout = layouts(zone_ids, all_modules)
    kept = draw(st.dictionaries(ids, any_layout, max_size=2))
    return Project(
        name=draw(texts),
        notes=draw(texts),
        topsides=draw(st.none() | st.builds(Topsides, length=sizes, width=sizes)),
        currency=draw(texts),
        title_block=draw(st.builds(TitleBlock, number=texts, revision=texts, author=texts)),
        prices=draw(st.just(Prices()) | st.builds(Prices, inch_metre=amounts, hours=amounts)),
        zones=zones,
        landmarks=landmarks,
        lcg=draw(
            st.builds(Bounds, min=st.none() | numbers(0, 90), max=st.none() | numbers(90, 200))
        ),
        dismissed=tuple(
            Dismissal(
                kind="lopsided", module=each, deck=draw(st.none() | decks), reason=draw(texts)
            )
            for each in draw(some_of(module_ids, 1))
        ),
        modules=all_modules,
        closeness=tuple(Closeness(*pair, draw(amounts)) for pair in draw(some_of(plan_pairs, 6))),
        affinities=tuple(
            Affinity(*pair, draw(scores), draw(scores)) for pair in draw(some_of(pairs))
        ),
        separations=tuple(
            Separation(
                between=pair, distance=draw(distances), within=draw(st.none() | numbers(20, 50))
            )
            for pair in draw(some_of(plan_pairs))
        ),
        links=draw(rows(links, 2)) if routes else (),
        closeness_rate=draw(amounts),
        affinity_share=draw(st.floats(0, 1)),
        max_tcg=draw(st.none() | distances),
        layout=draw(any_layout),
        front=tuple(each.modules for each in draw(st.lists(any_layout, max_size=2))),
        alternatives=tuple(
            Alternative(name=name, modules=each.modules, equipment=each.equipment)
            for name, each in kept.items()
        ),
        baseline=draw(st.sampled_from([None, *kept])),
    )
