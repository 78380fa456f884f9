"""An anneal's schedule, all that it changes, and its random numbers."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from topsides_gui._jit import inlined
from topsides_gui._solve.equipment.broad_phase import Bounds
from topsides_gui._solve.equipment.constraints import Flags, Floats, Indices
from topsides_gui._solve.equipment.poses import Poses, index

Random = NDArray[np.uint64]  # a generator's state, as one element


class Schedule(NamedTuple):
    """A part of an anneal, with a row for each sweep."""

    temperature: Floats
    factor: Floats  # [sweep, whether an item or a sum is in violation]: on its penalty


class SearchState(NamedTuple):
    """An anneal can pause after any sweep, and go on from this."""

    current: Poses
    trial: Poses  # a move is made here, and then either copied to `current` or undone from it
    bounds: Bounds  # of `trial`
    touched: Indices  # the items that differ between the two, and one spare place
    is_touched: Flags  # [body]
    edge_cost: Floats  # [edge]: in `current`
    least_depth: float  # added to every overlap
    by_area: float  # how much a square metre of overlap counts beside a metre of depth
    penalty: Floats  # [body]: its part of the price of a metre of overlap
    overlap_cost: Floats  # [body]: the price of its overlaps in `current`
    pair_cost: Floats  # [row of `bounds.found`]: the price of an overlap of the item last priced
    sum_penalty: Floats  # [sum]: the price of a metre of excess
    sum_value: Floats  # [0 for `current` or 1 for `trial`, sum]
    random: Random


@inlined
def any_of(random: Random, items: Indices) -> int:
    return index(items[below(random, len(items))])


@inlined
def below(random: Random, limit: int) -> int:
    return index(_random_bits(random) * limit >> 32)


@inlined
def signed(random: Random) -> float:
    return 2 * uniform(random) - 1


@inlined
def uniform(random: Random) -> float:
    return (_random_bits(random) + 0.5) * 2.0**-32


@inlined
def _random_bits(random: Random) -> int:
    """The top 32 bits of Knuth's 64-bit generator. numpy's would cost a call for each number."""
    random[0] = random[0] * np.uint64(6364136223846793005) + np.uint64(1)
    return int(np.int64(random[0] >> np.uint64(32)))
