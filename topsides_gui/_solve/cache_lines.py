"""Keeps one thread's arrays away from another's.

numpy puts small arrays side by side, whichever thread made them. Two threads that write to the same
cache line slow each other down, even though they share no number.
"""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

_Tuple = TypeVar("_Tuple", bound=tuple[Any, ...])

_MARGIN = 128  # bytes: processors fetch two lines of 64 at a time


def padded(state: _Tuple) -> _Tuple:
    """A named tuple with each of its arrays copied into memory that has a margin on both sides."""
    fields = (_copied(each) if isinstance(each, np.ndarray) else each for each in state)
    return type(state)(*fields)


def _copied(array: NDArray[Any]) -> NDArray[Any]:
    memory = np.empty(array.nbytes + 2 * _MARGIN, dtype=np.uint8)
    copy = np.ndarray(array.shape, array.dtype, memory, _MARGIN)
    copy[...] = array
    return copy
