"""Plants for tests. The `with_` functions add rules at random, and keep the layout valid."""

from dataclasses import replace
from itertools import combinations, pairwise
from random import Random

from topsides_gui import (
    Bounds,
    Closeness,
    Decks,
    Item,
    Landmark,
    Link,
    LinkEnd,
    Module,
    Pipe,
    Project,
    Separation,
    Zone,
)
from topsides_gui._model.figures import centre_of_gravity
from topsides_gui._model.geometry import link_ends
from topsides_gui._model.queries import plan_areas

ZONES = tuple(
    Zone(id=f"{side}{bay}", x=14 * bay, y=y, length=12, width=12)
    for bay in (1, 2)
    for side, y in (("P", 7), ("S", -7))
)


def full_row(name, items, weight):
    """Squares that fill the one deck, so that its only layouts are their orders."""
    ids = "ABC"[:items]
    return Module(
        id=name,
        weight=weight,
        decks=Decks(count=1, height=5, length=4 * items, width=4),
        equipment=tuple(Item(id=each, length=4, width=4) for each in ids),
        pipes=tuple(Pipe(source=a, target=b, connection=2) for a, b in pairwise(ids)),
    )


def enumerable_plant(seed):
    rng = Random(seed)
    modules = full_row("M1", 3, 600), full_row("M2", 3, 400), full_row("M3", 2, 200)

    def end(module):
        return LinkEnd(module.id, rng.choice(module.equipment).id)

    pairs = list(combinations(modules, 2))
    return Project(
        zones=ZONES,
        modules=modules,
        closeness=tuple(Closeness(a.id, b.id, rng.randint(1, 8)) for a, b in pairs),
        links=tuple(
            Link(source=end(a), target=end(b), connection=rng.randint(1, 9)) for a, b in 2 * pairs
        ),
    )


def with_plan_rules(rng, project):
    """Landmarks, least and greatest gaps, and a window for LCG."""
    landmarks = (
        Landmark(id="LQ", x=-5, y=0, length=10, width=30),
        Landmark(id="CRANE", x=rng.uniform(20, 60), y=25, length=4, width=4),
    )
    project = replace(project, landmarks=landmarks)
    areas, modules = plan_areas(project, project.layout.modules), list(project.module_by_id)

    def gap(one, other):
        a, b = areas[one], areas[other]
        return max(
            abs(a.x - b.x) - (a.length + b.length) / 2, abs(a.y - b.y) - (a.width + b.width) / 2
        )

    apart, near, pair = ("LQ", rng.choice(modules)), (rng.choice(modules), "CRANE"), modules[:2]
    lcg = centre_of_gravity(project, project.layout.modules).x
    return replace(
        project,
        closeness=(
            *project.closeness,
            Closeness("LQ", "CRANE", 2),
            *(Closeness(each.id, rng.choice(modules), rng.randint(1, 8)) for each in landmarks),
        ),
        separations=(
            *project.separations,
            Separation(between=apart, distance=gap(*apart)),
            Separation(between=near, within=gap(*near)),
            Separation(between=tuple(pair), within=gap(*pair)),
        ),
        lcg=rng.choice([Bounds(min=lcg), Bounds(max=lcg), Bounds(min=lcg - 3, max=lcg + 3)]),
    )


def with_link_rules(rng, project, drops=True):
    """Nozzles away from the items' centres, some far outside, and links that must fall."""
    links = []
    for link in project.links:
        offsets = ("from_along", "from_across", "to_along", "to_across")
        link = replace(link, **{name: rng.choice([None, 0.5, -1, 9]) for name in offsets})
        start, end = link_ends(project, link)
        if drops and start.z >= end.z:
            link = replace(link, min_drop=start.z - end.z)
        elif drops:
            link = replace(link, from_height=end.z, min_drop=0)
        links.append(link)
    return replace(project, links=tuple(links))
