"""How an anneal cools, and how its penalties start and grow.

A heat is a temperature in units of what it costs to move a typical item by one stride, so the same
numbers serve any size of deck and any currency.
"""

import math
from typing import NamedTuple

import numpy as np

from topsides_gui._solve.cache_lines import padded
from topsides_gui._solve.equipment.broad_phase import empty_bounds
from topsides_gui._solve.equipment.constraints import Floats, Indices, Ints
from topsides_gui._solve.equipment.poses import Poses
from topsides_gui._solve.equipment.search_data import SearchData
from topsides_gui._solve.equipment.search_state import Schedule, SearchState
from topsides_gui._solve.equipment.tuning import tuning_for

MELTING_HEAT = 0.45  # an anneal from here forgets where it began
FREEZING_HEAT = 0.06  # and one from here only tidies

_QUENCH_SHARE = 0.15  # of an anneal, at its end, in which it cools tenfold below freezing
_COLDEST = 0.75  # a factor on the freezing temperature, to which an anneal cools before that
_FIRMNESS_SPREAD = 1.8  # an anneal's first penalties are within this factor of the typical ones
_FIXED_FIRMNESS = 2.4  # the first penalty of a fixed box or a sum, as a multiple of an item's
_MOLTEN_ODDS = 3.5  # that an item overlaps another at melting, as its penalty aims for
_HARDENING = 0.2  # every penalty grows as the temperature to the minus this power
# Penalties that grow by more than a little shake good layouts apart. But where items cannot freely
# turn or change deck, they jam without this growth.
_GROWTH_AGAINST_JAMS = 42.0
_FORCEFUL = 2.4  # the factor on the growth, for when the overlaps will not go otherwise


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
    bodies, sums, tuning = len(data.free), len(data.sums.low), tuning_for(data.pipes_per_item)
    firmness = tuning.firmness * _FIRMNESS_SPREAD ** rng.uniform(-1, 1) * MELTING_HEAT / phase.heat
    # Many pipes to an item squeeze the whole layout, and an item that is pulled harder needs more.
    pull = data.pull[: data.item_count]
    penalty = np.full(bodies, _FIXED_FIRMNESS)
    penalty[: len(pull)] = (pull / (pull.mean() or 1.0) + 0.12) ** 0.7
    penalty *= data.force * firmness * data.pipes_per_item
    state = SearchState(
        current=poses,
        trial=poses,  # copied below
        bounds=padded(empty_bounds(data.reach, bodies)),
        touched=np.zeros(bodies + 1, dtype=np.uint32),
        is_touched=np.zeros(bodies, dtype=np.bool_),
        edge_cost=np.zeros(len(data.twin)),
        least_depth=tuning.least_depth * data.stride,
        by_area=tuning.area_weight / data.stride,
        penalty=penalty,
        overlap_cost=penalty * data.stride,  # any real cost makes the first sweep measure it
        pair_cost=np.zeros(bodies),
        sum_penalty=np.full(sums, _FIXED_FIRMNESS * data.force * firmness),
        sum_value=np.zeros((2, sums)),
        random=rng.integers(2**64, size=1, dtype=np.uint64),
    )
    return padded(state)


def schedule_of(data: SearchData, phase: Phase, sweeps: int, rows: Ints) -> Schedule:
    """Some rows of the schedule of a phase that lasts `sweeps`."""
    heat, tuning = phase.heat, tuning_for(data.pipes_per_item)
    melted = math.log(heat / FREEZING_HEAT) / math.log(MELTING_HEAT / FREEZING_HEAT)
    odds_at_first = tuning.frozen_odds * (_MOLTEN_ODDS / tuning.frozen_odds) ** melted
    hot = heat * data.force * tuning.melting**melted
    # Where rates differ widely, the lightly piped items freeze long after the others.
    cold = _COLDEST * FREEZING_HEAT * min(data.force, 2.2 * data.light_force)

    def falling(first: float, frozen: float) -> Floats:
        stages = np.log([first, frozen, frozen / 10])
        return np.exp(np.interp((rows + 1) / sweeps, (0, 1 - _QUENCH_SHARE, 1), stages))

    odds = falling(odds_at_first, tuning.frozen_odds)
    growth = _GROWTH_AGAINST_JAMS if _jams_easily(data) else tuning.growth
    pace = growth * (_FORCEFUL if phase.forceful else 1) / sweeps / (1 + odds)
    hardening = _HARDENING * math.log(hot / cold) / sweeps
    return Schedule(
        temperature=data.stride * falling(hot, cold),
        factor=np.exp(hardening + np.column_stack([-pace * odds, pace])),
    )


def _jams_easily(data: SearchData) -> bool:
    return data.boxes.any_clearance or data.any_tied or data.any_banned or len(data.sums.low) > 0
