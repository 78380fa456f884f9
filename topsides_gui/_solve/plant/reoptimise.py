"""Lays one module's equipment out again, with the far ends of its links held still."""

from collections.abc import Sequence

from topsides_gui._model.project import Module, Placements
from topsides_gui._solve.equipment.local_search import LocalSearch
from topsides_gui._solve.equipment.problem import FixedEndLink
from topsides_gui._solve.search import Search

_CHILDREN = 3
_MOVES_PER_ITEM = 1_500
_FOUNDER_ITEMS = 3  # a child starts from nothing with a chance of this over the number of items


def reoptimised(
    module: Module,
    start: Placements,
    links: Sequence[FixedEndLink],
    mates: Sequence[Placements],
    search: Search,
) -> list[Placements]:
    """The best valid layout found, then its valid mirror images; nothing if none is found.

    It is bred as the hybrid engine breeds, with the module's other known layouts as mates.
    `start` is valid, except that it may use decks that the module no longer allows.
    """
    local, rng = LocalSearch(module, links), search.rng()
    if not local.movers:
        return [start]
    first = best = local.evaluate(start)
    for _ in range(_CHILDREN):
        if search.halted():
            break
        if rng.random() < min(0.5, _FOUNDER_ITEMS / local.movers):
            child = local.breeder.founder(rng)
        else:
            mate = local.evaluate(mates[int(rng.integers(len(mates)))])
            child = local.breeder.offspring(best.arrangement, mate.arrangement, rng)
        moves = _MOVES_PER_ITEM * local.movers
        if best.violation:
            improved = local.improve(child, moves, rng, search)
        else:
            improved = local.improve(child, moves, rng, search, best.cost)
        if not improved.violation and (best.violation or improved.cost < best.cost):
            best = improved
    if best.violation:
        return []
    found = local.placements(best)
    if best is first and all(found[item].deck == start[item].deck for item in found):
        found = start  # not a copy that differs by rounding
    return [found, *map(local.placements, local.mirror_images(best))]
