"""How kernels are compiled.

numba's cache notices a change only in a kernel's own file, so a kernel and all that it calls
stay in one file. Parallel work is threads over these kernels: `parallel=True` aborts under them.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

_Function = TypeVar("_Function", bound=Callable[..., Any])

_LEAN: dict[str, Any] = {
    "_nrt": False,
    "no_cfunc_wrapper": True,
    "fastmath": {"reassoc", "nsz", "nnan", "arcp"},
}


def kernel(function: _Function) -> _Function:
    """Compile on first use, release the GIL, and keep the result on disk where that is possible."""
    return _compile(function)


def lean_kernel(function: _Function) -> _Function:
    """A kernel that allocates nothing, so it need not count references to its arrays.

    Threads that share an array would otherwise queue for its counter. Sums may be reordered.
    """
    return _compile(function, **_LEAN)


def inlined(function: _Function) -> _Function:
    """A part of a lean kernel. Calling it costs nothing, and Python cannot call it."""
    return _compile(function, cache=False, **_LEAN, forceinline=True, no_cpython_wrapper=True)


def _compile(function: _Function, cache: bool = True, **options: object) -> _Function:
    jit = numba.njit
    try:
        compiled = jit(nogil=True, cache=cache, error_model="numpy", **options)(function)
    except RuntimeError:  # no folder for the cache is writable
        compiled = jit(nogil=True, error_model="numpy", **options)(function)
    return cast(_Function, compiled)
