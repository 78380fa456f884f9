"""How an anneal runs: which moves it tries, how it cools and how its penalties grow.

A heat is a temperature in units of what it costs to move a typical item by one stride, so the same
numbers serve any size of deck and any currency.
"""

import math
from itertools import product
from typing import NamedTuple

import numpy as np

from topsides_gui._solve.equipment import proposals, reactions
from topsides_gui._solve.equipment.annealing import MoveWeights
from topsides_gui._solve.equipment.broad_phase import empty_bounds
from topsides_gui._solve.equipment.constraints import Floats, Indices, Ints
from topsides_gui._solve.equipment.poses import Poses
from topsides_gui._solve.equipment.search_data import SearchData
from topsides_gui._solve.equipment.search_state import Schedule, SearchState

MELTING_HEAT = 0.45  # an anneal from here forgets where it began
FREEZING_HEAT = 0.06  # and one from here only tidies

# How often each proposal is tried, and the chance that piped neighbours may follow it.
_PROPOSALS = {
    proposals.NUDGE: (2.0, 0.4),
    proposals.ALIGN: (2.0, 0.4),
    proposals.TURN: (0.35, 0.4),
    proposals.JUMP: (0.4, 0.4),
    proposals.BESIDE: (2.7, 0.4),
    proposals.STACK: (2.7, 0.4),
    proposals.SWAP: (1.1, 0.4),
    proposals.SWAP_PIPED: (1.1, 0.4),
    proposals.INSERT: (0.5, 0.0),
    proposals.MIRROR: (0.1, 0.0),
}
_WAYS_TO_MAKE_ROOM = {
    reactions.STAY: 0.3,
    reactions.BACK_OUT: 0.9,
    reactions.PUSH: 1.3,
    reactions.EVICT: 1.0,
}
_LEAPS = (
    proposals.JUMP,
    proposals.BESIDE,
    proposals.STACK,
)  # only these leave a place to evict others to

_QUENCH_SHARE = 0.2  # of an anneal, at its end, in which it cools tenfold below freezing
_FIRMNESS = (0.05, 0.25)  # the range of a molten penalty, in units of the force on a typical item
_FIXED_FIRMNESS = 2.0  # the first penalty of a fixed box or a sum, as a multiple of an item's
_MOLTEN_ODDS, _FROZEN_ODDS = 3.0, 0.03  # that an item overlaps another, as its penalty aims for
_HARDENING = 0.35  # every penalty grows as the temperature to the minus this power
# The logarithm of the most that a penalty can grow by in one anneal. More than a little shakes
# good layouts apart. But where items cannot freely turn or change deck, they jam without more.
_GENTLE, _FIRM = 5.0, 18.0
_FORCEFUL = 2.4  # the factor on that, for when the overlaps will not go otherwise


class Phase(NamedTuple):
    """One anneal of some of the items, from a heat down to frozen. The others stand still."""

    movers: Indices
    heat: float
    share: float  # of the moves that a child is given
    forceful: bool = False


def first_state(
    data: SearchData, poses: Poses, phase: Phase, rng: np.random.Generator
) -> SearchState:
    """No one firmness suits every module, so each anneal draws its own first penalties."""
    bodies, sums = len(data.free), len(data.sums.low)
    firmness = math.exp(rng.uniform(*np.log(_FIRMNESS))) * MELTING_HEAT / phase.heat
    # Many pipes to an item squeeze the whole layout, and an item that is pulled harder needs more.
    pull = data.pull[: data.item_count]
    squeeze = max(1.0, pull.mean() / data.force) ** 2
    penalty = np.full(bodies, _FIXED_FIRMNESS)
    penalty[: len(pull)] = (pull / (pull.mean() or 1.0) + 0.1) ** 0.7
    penalty *= data.force * firmness * squeeze
    return SearchState(
        current=poses,
        trial=poses.copy(),
        bounds=empty_bounds(data.reach, bodies),
        touched=np.zeros(bodies + 1, dtype=np.uint32),
        is_touched=np.zeros(bodies, dtype=np.bool_),
        edge_cost=np.zeros(len(data.twin)),
        penalty=penalty,
        overlap_cost=penalty * data.stride,  # any real cost makes the first sweep measure it
        pair_cost=np.zeros(bodies),
        sum_penalty=np.full(sums, _FIXED_FIRMNESS * data.force * firmness),
        sum_value=np.zeros((2, sums)),
        random=rng.integers(2**64, size=1, dtype=np.uint64),
    )


def schedule_of(data: SearchData, phase: Phase, sweeps: int, rows: Ints) -> Schedule:
    """Some rows of the schedule of a phase that lasts `sweeps`."""
    heat = phase.heat
    melted = math.log(heat / FREEZING_HEAT) / math.log(MELTING_HEAT / FREEZING_HEAT)
    odds_at_first = _FROZEN_ODDS * (_MOLTEN_ODDS / _FROZEN_ODDS) ** melted
    # Where rates differ widely, the lightly piped items freeze long after the others.
    hot, cold = heat * data.force, FREEZING_HEAT * min(data.force, 1.5 * data.light_force)

    def falling(first: float, frozen: float) -> Floats:
        stages = np.log([first, frozen, frozen / 10])
        return np.exp(np.interp((rows + 1) / sweeps, (0, 1 - _QUENCH_SHARE, 1), stages))

    odds = falling(odds_at_first, _FROZEN_ODDS)
    growth = (_FIRM if _jams_easily(data) else _GENTLE) * (_FORCEFUL if phase.forceful else 1)
    pace = growth / sweeps / (1 + odds)
    hardening = _HARDENING * math.log(hot / cold) / sweeps
    return Schedule(
        temperature=data.stride * falling(hot, cold),
        factor=np.exp(hardening + np.column_stack([-pace * odds, pace])),
    )


def _jams_easily(data: SearchData) -> bool:
    has_bans = bool(data.edges.banned.any())
    return data.boxes.any_clearance or data.any_tied or has_bans or len(data.sums.low) > 0


def _move_weights(length: int = 1024) -> MoveWeights:
    entries, shares = [], []
    for proposal, (share, following) in _PROPOSALS.items():
        ways = {
            way: weight
            for way, weight in _WAYS_TO_MAKE_ROOM.items()
            if way != reactions.EVICT or proposal in _LEAPS
        }
        for followed, way in product((False, True), ways):
            entries.append((proposal, followed, way))
            likelihood = following if followed else 1 - following
            shares.append(share * likelihood * ways[way] / sum(ways.values()))
    rows = np.searchsorted(np.cumsum(shares) / sum(shares), (np.arange(length) + 0.5) / length)
    kinds, followings, room = np.array(entries, dtype=np.int64)[rows].T.copy()
    thresholds = -np.log((np.arange(length) + 0.5) / length)  # the Metropolis rule
    return MoveWeights(kinds, followings.astype(np.bool_), room, thresholds)


MOVE_WEIGHTS = _move_weights()
