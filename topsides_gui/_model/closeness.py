"""Closeness derived from hazard and affinity scores. The formula is ours, not the paper's."""

import math
from itertools import combinations

from topsides_gui._model.project import Closeness, Project


def derive_closeness(project: Project) -> tuple[Closeness, ...]:
    """A value from 0 to 8 for every pair of modules; zeros are left out.

    Landmarks have no scores, so the pairs that name one keep their values.
    """
    affinities = {
        frozenset((row.first, row.second)): (row.engineering + row.manning) / 6
        for row in project.affinities
    }
    share = project.affinity_share
    pairs = []
    for first, second in combinations(project.modules, 2):
        antagonism = max(first.active * second.reactive, second.active * first.reactive) / 9
        affinity = affinities.get(frozenset((first.id, second.id)), 0.0)
        exact = 8 * (share * affinity + (1 - share) * (1 - antagonism))
        # The nudge keeps a true half from rounding down as 2.4999999999999996.
        if value := math.floor(exact + 0.5 + 1e-9):
            pairs.append(Closeness(first.id, second.id, float(value)))
    landmarks = project.landmark_by_id.keys()
    return (*pairs, *(row for row in project.closeness if landmarks & {row.first, row.second}))
