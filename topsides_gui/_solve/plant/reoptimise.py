"""Lays one module's equipment out again, with the far ends of its links held still."""

from collections.abc import Iterator, Sequence

import numpy as np

from topsides_gui._model.project import Module, Placements
from topsides_gui._model.queries import decks_of
from topsides_gui._solve.equipment.breeding import Breeder
from topsides_gui._solve.equipment.improving import improve, judged
from topsides_gui._solve.equipment.population import Individual
from topsides_gui._solve.equipment.problem import (
    Arrangement,
    Problem,
    Tether,
    arrangement_of,
    placements_from,
    problem_of,
)
from topsides_gui._solve.equipment.site import Site, poses_of, site_of
from topsides_gui._solve.search import Search

_CHILDREN = 3
_MOVES_PER_ITEM = 1_500
_FOUNDER_ITEMS = 3  # a child starts from nothing with a chance of this over the number of items
_MIRRORS = (True, False), (False, True), (True, True)  # fore to aft, and port to starboard


def relaid(
    module: Module,
    start: Placements,
    tethers: Sequence[Tether],
    mates: Sequence[Placements],
    search: Search,
) -> list[Placements]:
    """The best layout found, which is `start` if none is better, then its valid mirror images.

    It is bred as the hybrid engine breeds, with the module's other known layouts as mates.
    """
    problem, rng = problem_of(module, tethers), search.rng()
    site = site_of(problem)
    movers = int(site.free.sum())
    if not movers:
        return [start]
    breeder = Breeder(problem, site)
    first = best = _judged(problem, site, arrangement_of(module, problem, start))
    for _ in range(_CHILDREN):
        if search.halted():
            break
        if rng.random() < min(0.5, _FOUNDER_ITEMS / movers):
            child = breeder.founder(rng)
        else:
            mate = arrangement_of(module, problem, mates[int(rng.integers(len(mates)))])
            child = breeder.offspring(best.arrangement, mate, rng)
        grown = improve(problem, site, child, _MOVES_PER_ITEM * movers, rng, search, best.cost)
        if not grown.overlap and grown.cost < best.cost:
            best = grown
    images = [
        placements_from(module, image)
        for image in _mirror_images(module, problem, best.arrangement)
        if not _judged(problem, site, image).overlap
    ]
    return [start if best is first else placements_from(module, best.arrangement), *images]


def _judged(problem: Problem, site: Site, arrangement: Arrangement) -> Individual:
    return judged(problem, site, poses_of(problem, site, arrangement))


def _mirror_images(
    module: Module, problem: Problem, arrangement: Arrangement
) -> Iterator[Arrangement]:
    """Locked items and keep-out areas stay where they are, so an image may not be valid."""
    decks, centre = decks_of(module), arrangement.centre
    opposite = np.array([decks.length, decks.width]) - centre
    for axes in _MIRRORS:
        mirrored = ~problem.items.locked[:, None] & np.array(axes)
        yield arrangement._replace(centre=np.where(mirrored, opposite, centre))
