"""The annealer's settings. They depend on how many pipes hold a typical item.

An item with few pipes belongs next to its neighbours, so most moves take it there. An item with
many is pulled from all sides: the layout is squeezed, and exchanging items does most. A module
between the two gets settings between the two.
"""

import math
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from topsides_gui._solve.equipment import proposals, reactions
from topsides_gui._solve.equipment.annealing import MoveWeights

_FEW_PIPES, _MANY_PIPES = 3.0, 16.0
_STEPS = 8  # between the two

# Each pair of numbers is for few pipes and for many.
_PROPOSALS = {  # how often each is tried
    proposals.NUDGE: (1.4, 0.8),
    proposals.ALIGN: (0.9, 0.3),
    proposals.TURN: (1.0, 0.4),
    proposals.JUMP: (0.25, 0.3),
    proposals.BESIDE: (5.0, 1.0),
    proposals.STACK: (5.0, 0.7),
    proposals.SWAP: (0.7, 6.0),
    proposals.SWAP_PIPED: (0.8, 6.0),
    proposals.INSERT: (0.55, 3.0),
    proposals.MIRROR: (0.13, 0.1),
}
_WAYS_TO_MAKE_ROOM = {
    reactions.STAY: (0.25, 0.15),
    reactions.BACK_OUT: (1.4, 3.5),
    reactions.PUSH: (2.9, 1.5),
    reactions.EVICT: (1.2, 3.0),
}
_FOLLOWING = (0.5, 0.05)  # the chance that piped neighbours may follow a proposal

# Only these leave a place to evict others to.
_LEAPS = (proposals.JUMP, proposals.BESIDE, proposals.STACK)
_OF_GROUPS = (proposals.INSERT, proposals.MIRROR)  # nothing follows these
_TABLE_LENGTH = 1024


class Tuning(NamedTuple):
    moves: MoveWeights
    least_depth: float  # strides added to every overlap, so that a slight one is worth clearing
    area_weight: float  # how much an overlap's area, per stride, counts beside its depth
    melting: float  # a factor on the hottest temperatures
    firmness: float  # a typical molten penalty, in units of the force on a typical item
    growth: float  # the logarithm of the most that a penalty can grow by in one anneal
    frozen_odds: float  # that an item overlaps another at freezing, as its penalty aims for


def tuning_for(pipes_per_item: float) -> Tuning:
    share = math.log(pipes_per_item / _FEW_PIPES) / math.log(_MANY_PIPES / _FEW_PIPES)
    return _blend(round(min(max(share, 0.0), 1.0) * _STEPS) / _STEPS)


@cache
def _blend(share: float) -> Tuning:
    return Tuning(
        moves=_move_weights(share),
        least_depth=_between(share, 0.07, 0.015),
        area_weight=_between(share, 0.55, 4.5),
        melting=_between(share, 0.95, 1.4),
        firmness=_between(share, 0.065, 0.11),
        growth=_between(share, 8.0, 16.0),
        frozen_odds=_between(share, 0.023, 0.013),
    )


def _move_weights(share: float) -> MoveWeights:
    entries, weights, following = [], [], _between(share, *_FOLLOWING)
    for proposal, ends in _PROPOSALS.items():
        ways = {
            way: _between(share, *both)
            for way, both in _WAYS_TO_MAKE_ROOM.items()
            if way != reactions.EVICT or proposal in _LEAPS
        }
        for followed, way in product((False, True), ways):
            entries.append((proposal, followed and proposal not in _OF_GROUPS, way))
            likelihood = (following if followed else 1 - following) * ways[way] / sum(ways.values())
            weights.append(_between(share, *ends) * likelihood)
    quantiles = (np.arange(_TABLE_LENGTH) + 0.5) / _TABLE_LENGTH
    rows = np.searchsorted(np.cumsum(weights) / sum(weights), quantiles)
    kinds, followings, room = np.array(entries, dtype=np.int64)[rows].T.copy()
    thresholds = -np.log(quantiles)  # the Metropolis rule
    return MoveWeights(kinds, followings.astype(np.bool_), room, thresholds)


def _between(share: float, few: float, many: float) -> float:
    return float(few * (many / few) ** share)
