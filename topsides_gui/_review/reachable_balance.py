"""How well the plan can be balanced, so that a proposed limit is one that can be met."""

from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from topsides_gui._model.project import Assignment, Project, Zone
from topsides_gui._model.queries import suits
from topsides_gui._verify.plan import verify_assignment

_MOST_SWAPS, _MOST_TRIED = 12, 25  # a review must stay quick


Arm = Callable[[Zone], float]
"""A zone's signed distance from where the centre of gravity should be."""


def reachable_offset(project: Project, arm: Arm, goal: float) -> float:
    """What is left after swaps of unlocked modules that break no more rules. It stops at `goal`."""
    zones = project.layout.modules
    broken = len(verify_assignment(project, zones))
    for _ in range(_MOST_SWAPS):
        if abs(_offset(project, zones, arm)) <= goal:
            break
        swaps = islice(_helpful_swaps(project, zones, arm), _MOST_TRIED)
        better = next((it for it in swaps if len(verify_assignment(project, it)) <= broken), None)
        if better is None:
            break
        zones = better
    return abs(_offset(project, zones, arm))


def _offset(project: Project, zones: Assignment, arm: Arm) -> float:
    moment = sum(it.weight * arm(project.zone_by_id[zones[it.id]]) for it in project.modules)
    return moment / sum(module.weight for module in project.modules)


def _helpful_swaps(project: Project, zones: Assignment, arm: Arm) -> Iterator[Assignment]:
    """Of two modules, or of a module and a spare zone. Those that help most come first."""
    holders = {zones[module.id]: module for module in project.modules}
    places = [(zone, holders.get(zone.id)) for zone in project.zones]
    places = [(zone, module) for zone, module in places if not (module and module.locked_to)]
    arms = np.array([arm(zone) for zone, _ in places])
    weights = np.array([module.weight if module else 0.0 for _, module in places])
    shares = weights / sum(module.weight for module in project.modules)
    now = _offset(project, zones, arm)
    after = np.abs(now - np.subtract.outer(shares, shares) * np.subtract.outer(arms, arms))
    pairs = np.argwhere(np.triu(after < abs(now) - 1e-9))
    for one, other in pairs[np.argsort(after[*pairs.T], kind="stable")]:
        moves = (places[one][1], places[other][0]), (places[other][1], places[one][0])
        if all(module is None or suits(module, zone) for module, zone in moves):
            yield {**zones, **{module.id: zone.id for module, zone in moves if module}}
