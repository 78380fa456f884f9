"""How near the centre line the plan's weight can be brought, so that a proposed cap can be met."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from topsides_gui._model.project import Assignment, Project
from topsides_gui._model.queries import suits
from topsides_gui._verify.plan import verify_assignment

_MOST_SWAPS, _MOST_TRIED = 12, 25  # a review must stay quick


def reachable_tcg(project: Project, goal: float) -> float:
    """The TCG after swaps of unlocked modules that break no more rules. It stops at `goal`."""
    zones = project.layout.modules
    broken = len(verify_assignment(project, zones))
    for _ in range(_MOST_SWAPS):
        if abs(_tcg(project, zones)) <= goal:
            break
        swaps = islice(_helpful_swaps(project, zones), _MOST_TRIED)
        better = next((it for it in swaps if len(verify_assignment(project, it)) <= broken), None)
        if better is None:
            break
        zones = better
    return abs(_tcg(project, zones))


def _tcg(project: Project, zones: Assignment) -> float:
    moment = sum(it.weight * project.zone_by_id[zones[it.id]].y for it in project.modules)
    return moment / sum(module.weight for module in project.modules)


def _helpful_swaps(project: Project, zones: Assignment) -> Iterator[Assignment]:
    """Of two modules, or of a module and a spare zone. Those that help most come first."""
    holders = {zones[module.id]: module for module in project.modules}
    places = [(zone, holders.get(zone.id)) for zone in project.zones]
    places = [(zone, module) for zone, module in places if not (module and module.locked_to)]
    y = np.array([zone.y for zone, _ in places])
    weights = np.array([module.weight if module else 0.0 for _, module in places])
    shares, now = weights / sum(it.weight for it in project.modules), _tcg(project, zones)
    after = np.abs(now - np.subtract.outer(shares, shares) * np.subtract.outer(y, y))
    pairs = np.argwhere(np.triu(after < abs(now) - 1e-9))
    for one, other in pairs[np.argsort(after[*pairs.T], kind="stable")]:
        moves = (places[one][1], places[other][0]), (places[other][1], places[one][0])
        if all(module is None or suits(module, zone) for module, zone in moves):
            yield {**zones, **{module.id: zone.id for module, zone in moves if module}}
