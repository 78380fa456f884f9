"""Loads the engines' kernels, and compiles those that are not in numba's cache.

A first compile takes many seconds, holds the GIL and cannot be cut short, so it is done in other
processes. They fill the cache, and this one then only loads from it.
"""

import importlib
import subprocess
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from types import ModuleType
from typing import Self

from topsides_gui._solve.child import start_python
from topsides_gui._solve.search import core_count

_ready: set[str] = set()
_compilers: dict[str, subprocess.Popen[bytes]] = {}  # shared, so that no engine compiles twice
_compilers_lock = threading.Lock()
_loading_lock = threading.Lock()  # two threads that both import numba first fail or deadlock


def engine_module(name: str) -> ModuleType:
    """An engine such as `modules.hybrid`, imported on first use since numba is slow to load."""
    return importlib.import_module(_full_name(name))


def warm_up(
    engines: Iterable[str],
    should_stop: Callable[[], bool] = lambda: False,
    on_compile: Callable[[], object] = lambda: None,
) -> None:
    """Load the engines' kernels. `on_compile` is called first if any must be compiled.

    A module outside the solvers, with a `warm_up` of its own, is given by its full name.
    """
    names = list(engines)
    with Warmup(names, should_stop, on_compile) as warmup:
        warmup.wait_for(names)


class Warmup:
    """Compiles engines in the order given, while those that are ready can already be used.

    `on_compile` is called each time that the caller has to wait.
    """

    def __init__(
        self, engines: list[str], should_stop: Callable[[], bool], on_compile: Callable[[], object]
    ) -> None:
        self._should_stop, self._on_compile = should_stop, on_compile
        self._cold = [name for name in engines if not _load(name, should_stop, may_compile=False)]
        self._unstarted = list(self._cold)
        self._own: list[str] = []  # whose compilers this object started

    def __enter__(self) -> Self:
        self._start_compilers()
        return self

    def __exit__(self, *_: object) -> None:
        with _compilers_lock:
            for name in self._own:
                compiler = _compilers.pop(name)
                compiler.kill()
                compiler.wait()

    def must_wait_for(self, engine: str) -> bool:
        return engine in self._unstarted or _is_compiling(engine)

    def wait_for(self, engines: Iterable[str]) -> float:
        """Have these engines ready, unless told to stop. Gives the seconds that it took."""
        began = time.monotonic()
        cold = [name for name in engines if name in self._cold and name not in _ready]
        if cold and not self._should_stop():
            self._on_compile()
        for name in cold:
            while not self._should_stop() and self.must_wait_for(name):
                time.sleep(0.05)
                self._start_compilers()
            # This compiles after all if the cache could not be written.
            _load(name, self._should_stop, may_compile=True)
        self._start_compilers()
        return time.monotonic() - began if cold else 0.0

    def _start_compilers(self) -> None:
        """One for each core, so that the engines needed first are not slowed by the others."""
        with _compilers_lock:
            while (
                self._unstarted
                and not self._should_stop()
                and sum(map(_is_compiling, _compilers)) < core_count()
            ):
                name = self._unstarted.pop(0)
                if name not in _compilers and name not in _ready:
                    with suppress(OSError):
                        code = f"from {_full_name(name)} import warm_up; warm_up()"
                        _compilers[name] = start_python(code)
                        self._own.append(name)


def _full_name(name: str) -> str:
    return name if name.startswith("topsides_gui.") else f"topsides_gui._solve.{name}"


def _is_compiling(name: str) -> bool:
    compiler = _compilers.get(name)
    return compiler is not None and compiler.poll() is None


class _GaveUp(BaseException):
    """Not an Exception, which numba would catch and report as a typing error."""


def _load(name: str, should_stop: Callable[[], bool], may_compile: bool) -> bool:
    """Whether the engine is now ready."""
    while name not in _ready and not should_stop():
        if _loading_lock.acquire(timeout=0.05):
            try:
                _call_warm_up(name, give_up=lambda: not may_compile or should_stop())
            finally:
                _loading_lock.release()
            break
    return name in _ready


def _call_warm_up(name: str, give_up: Callable[[], bool]) -> None:
    """`give_up` is asked before each step of any compiling."""
    import numba  # noqa: F401  (the whole package first, as another thread may be importing it)
    from numba.core import event

    thread = threading.current_thread()

    class Watcher(event.Listener):  # type: ignore[misc]
        def on_start(self, _: object) -> None:
            if threading.current_thread() is thread and give_up():
                raise _GaveUp

        def on_end(self, _: object) -> None:
            pass

    with suppress(_GaveUp), event.install_listener("numba:run_pass", Watcher()):
        engine_module(name).warm_up()
        _ready.add(name)
