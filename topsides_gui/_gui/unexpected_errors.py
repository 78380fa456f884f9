"""What happens when Topsides itself has a fault: the program goes on, and the user is told.

When a Python override of a Qt method raises, PySide6 leaves the exception pending while Qt carries
on. Qt then calls more overrides with it still pending, which can crash the process. So no exception
may leave an override.
"""

import functools
import inspect
import sys
import traceback
from collections.abc import Callable, Iterator
from types import TracebackType
from typing import Any

from PySide6.QtCore import QEvent, QThread, QTimer
from PySide6.QtWidgets import QApplication
from shiboken6 import Shiboken

from topsides_gui._gui.background import Cancelled
from topsides_gui._gui.messages import show_error


def guard_overrides() -> None:
    """Guard every Qt class of this package, those imported later included."""
    root: Any = Shiboken.Object
    for cls in set(_descendants(root)):
        _guard_class(cls)
    root.__init_subclass__ = classmethod(_guard_class)


class ErrorReporter:
    """A `sys.excepthook`. It calls `protect_work` first, in case worse follows."""

    def __init__(self, protect_work: Callable[[], None]) -> None:
        self._protect_work = protect_work
        self._last_report = ""
        self._is_showing = False

    def __call__(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        if isinstance(error, Cancelled):
            return
        details = "".join(traceback.format_exception(error))
        if details == self._last_report:  # a fault in painting comes again with every repaint
            return
        self._last_report = details
        sys.__excepthook__(kind, error, trace)
        if QThread.isMainThread() and not self._is_showing:
            self._is_showing = True
            QTimer.singleShot(0, functools.partial(self._show, str(error), details))
            self._protect_work()

    def _show(self, cause: str, details: str) -> None:
        text = (
            f"That did not work, through a fault in Topsides: {cause}\nYour project is still open."
        )
        show_error(QApplication.activeWindow(), "Topsides", text, details)
        self._is_showing = False


def _descendants(cls: type) -> Iterator[type]:
    children: list[type] = type.__subclasses__(cls)
    for child in children:
        yield child
        yield from _descendants(child)


def _guard_class(cls: type) -> None:
    if cls.__module__.startswith("topsides_gui."):
        qt_classes = [each for each in cls.__mro__ if each.__module__.startswith("PySide6.")]
        for name, method in list(vars(cls).items()):
            overridden = [getattr(each, name) for each in qt_classes if name in vars(each)]
            if overridden and inspect.isfunction(method) and not name.startswith("_"):
                setattr(cls, name, _guarded(method, overridden[0]))


def _guarded(method: Callable[..., Any], original: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(method)
    def guarded(*arguments: Any, **options: Any) -> Any:
        try:
            return method(*arguments, **options)
        except Exception as error:
            sys.excepthook(type(error), error, error.__traceback__)
        return _fallback(method, original, arguments)

    return guarded


def _fallback(
    method: Callable[..., Any], original: Callable[..., Any], arguments: tuple[Any, ...]
) -> Any:
    """Do nothing; or where Qt needs an answer, give its own, or else an empty one."""
    result = method.__annotations__.get("return")
    if result is None:
        for argument in arguments:
            if isinstance(argument, QEvent):
                argument.ignore()  # a failed closeEvent must not close the window
        return None
    try:
        return original(*arguments)
    except (NotImplementedError, TypeError):
        is_value = isinstance(result, type) and result is not object
        return result() if is_value else None
