"""How the children of a generation are annealed.

A sweep tries every swap once. *Heat* is the number of costlier swaps that a sweep takes, for each
module: unlike a temperature, it means the same in every case.
"""

import math
from typing import NamedTuple

import numpy as np

LAST_HEAT = 0.02

_FOUNDER_HEAT = 4.0
_ONE_AXIS_HEATS = 1.0, 0.5  # with the other axis left out, and as it comes back
_CHILD_HEATS = 0.1, 1.0  # each generation draws from this range
_SETTLING_HEAT = 0.05
_FULL_EFFORT_AT = 16  # generations: earlier anneals are shorter, so that a good plan comes soon
_STRETCHED_SHARE = 0.6  # of the generations
_STRETCH_WEIGHTS = 0.1, 0.6  # the range for the weight on the axis that counts for less
_ONE_AXIS_EVERY = 10  # generations


class Cooling(NamedTuple):
    effort: float  # 1 for an anneal of the usual length
    first_heat: float
    axis_weights: tuple[float, float] = 1.0, 1.0  # on the distances along x and y


def coolings(generation: int, founding: bool, rng: np.random.Generator) -> list[Cooling]:
    """In turn. While one axis counts for less, the order along the other forms more freely."""
    effort = min(1.0, generation / _FULL_EFFORT_AT)
    heat = _FOUNDER_HEAT if founding else math.exp(rng.uniform(*np.log(_CHILD_HEATS)))
    settling = Cooling(0.2 * effort, _SETTLING_HEAT)
    if generation % _ONE_AXIS_EVERY == 0:
        axis = generation // _ONE_AXIS_EVERY % 2
        alone = Cooling(4 * effort, _ONE_AXIS_HEATS[0], _weights(axis, 0.0))
        return [alone, Cooling(0.8 * effort, _ONE_AXIS_HEATS[1], _weights(axis, 0.2)), settling]
    if rng.random() < _STRETCHED_SHARE * effort:
        weights = _weights(int(rng.integers(2)), rng.uniform(*_STRETCH_WEIGHTS))
        return [Cooling(0.8 * effort, heat, weights), settling]
    return [Cooling(effort, heat)]


def _weights(axis: int, weight: float) -> tuple[float, float]:
    return (1.0, weight) if axis else (weight, 1.0)
