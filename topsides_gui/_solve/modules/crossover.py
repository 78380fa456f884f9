"""The crossover of both engines. It takes one chromosome or rows of them."""

import numpy as np
from numpy.typing import NDArray

from topsides_gui._solve.modules.constraints import Genes


def crossed(
    first: Genes, second: Genes, from_first: NDArray[np.bool_], rng: np.random.Generator
) -> Genes:
    """The marked genes of the first parent, and the others from the second if their zone is free.

    So what the parents share is kept. The genes that are left get the zones left, at random.
    """
    taken = np.zeros_like(from_first)
    np.put_along_axis(taken, first, from_first, axis=-1)
    wanted_twice = np.take_along_axis(taken, second, axis=-1)
    child = np.where(from_first, first, second)

    vacant = np.where(from_first & ~wanted_twice, second, -1)
    rng.permuted(vacant, axis=-1, out=vacant)
    child[~from_first & wanted_twice] = vacant[vacant >= 0]
    return child
