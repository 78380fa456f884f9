"""How kernels are compiled and cached.

A kernel may call any other in its own top-level package, such as `_solve`. No infinity or NaN may
reach a lean kernel. Parallel work is threads over kernels: `parallel=True` aborts under threads.
"""

import hashlib
import inspect
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile

from topsides_gui._model.quantities import TOLERANCE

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
    return _compile(function, cached=False, **_LEAN, forceinline=True, no_cpython_wrapper=True)


def _compile(function: _Function, cached: bool = True, **options: object) -> _Function:
    compiled: Any = numba.njit(nogil=True, error_model="numpy", **options)(function)
    if cached:
        with suppress(RuntimeError):  # no folder for the cache is writable
            compiled._cache = _Cache(function)
    return cast(_Function, compiled)


@cache
def _sources_hash(package: Path) -> bytes:
    """Of all that a kernel can be compiled from. numba itself watches only the kernel's file."""
    digest = hashlib.sha256(repr(TOLERANCE).encode())
    for path in [Path(__file__), *sorted(package.rglob("*.py"))]:
        digest.update(path.read_bytes())
    return digest.digest()


def _package_of(function: Callable[..., Any]) -> Path:
    folder, root = Path(inspect.getfile(function)).parent, Path(__file__).parent
    return next((each for each in folder.parents if each.parent == root), folder)


class _Cache(FunctionCache):  # type: ignore[misc]
    """numba's cache, keyed on a whole package. A kernel that it cannot load is recompiled."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp(), _sources_hash(_package_of(function))
        self._cache_file = IndexDataCacheFile(self.cache_path, self._impl.filename_base, stamp)

    def load_overload(self, sig: object, target_context: object) -> object:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # unpickling a damaged or outdated file can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: object, data: object) -> None:
        with suppress(Exception):  # a full disk or a damaged index only costs a later compile
            super().save_overload(sig, data)
