"""Gets engines ready before the clock starts.

A first compile takes many seconds, holds the GIL and cannot be cut short, so it is done in other
processes. They fill numba's cache, and this one then only loads from it.
"""

import importlib
import subprocess
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from types import ModuleType

from topsides_gui._solve.child import start_python

_ready: set[str] = set()
_turn = threading.Lock()  # a search started during the first compile waits for it


def engine_module(name: str) -> ModuleType:
    """An engine such as `modules.hybrid`, imported on first use since numba is slow to load."""
    return importlib.import_module(f"topsides_gui._solve.{name}")


def warm_up(
    engines: Iterable[str],
    should_stop: Callable[[], bool] = lambda: False,
    on_compile: Callable[[], object] = lambda: None,
) -> None:
    """Load the engines' kernels. `on_compile` is called first if any must be compiled."""
    needed = [name for name in engines if name not in _ready]
    while needed and not should_stop():
        if _turn.acquire(timeout=0.05):
            try:
                _get_ready(needed, should_stop, on_compile)
            finally:
                _turn.release()
            return


def _get_ready(
    engines: list[str], should_stop: Callable[[], bool], on_compile: Callable[[], object]
) -> None:
    cold = [
        name
        for name in engines
        if name not in _ready and not should_stop() and not _load(name, give_up=lambda: True)
    ]
    if cold:
        on_compile()
        _compile_aside(cold, should_stop)
    for name in cold:
        # This compiles after all if the cache could not be written.
        _load(name, give_up=should_stop)


class _GaveUp(BaseException):
    """Not an Exception, which numba would catch and report as a typing error."""


def _load(name: str, give_up: Callable[[], bool]) -> bool:
    """Whether the engine is now ready. `give_up` is asked before each step of any compiling."""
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
    return name in _ready


def _compile_aside(engines: list[str], should_stop: Callable[[], bool]) -> None:
    workers: list[subprocess.Popen[bytes]] = []
    try:
        with suppress(OSError):
            workers.extend(map(_start_compiling, engines))
        while any(worker.poll() is None for worker in workers) and not should_stop():
            time.sleep(0.05)
    finally:
        for worker in workers:
            worker.kill()
            worker.wait()


def _start_compiling(name: str) -> subprocess.Popen[bytes]:
    return start_python(f"from topsides_gui._solve.{name} import warm_up; warm_up()")
