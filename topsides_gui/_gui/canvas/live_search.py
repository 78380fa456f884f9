"""The thread that adapts the layout to a drag. It always turns to the latest position."""

import threading
import time
from collections.abc import Callable, Iterator
from typing import NamedTuple

from PySide6.QtCore import QThread, QTimer, Signal

from topsides_gui._model.project import Project
from topsides_gui._solve.jit_warmup import warm_up
from topsides_gui._solve.search import STACK_BYTES, Search

Adapt = Callable[[Project, Project | None, Search], Iterator[Project | None]]
"""Takes the project with the plain move and the previous answer. See `_solve.repair.live`."""

_MOST_SECONDS_AT_A_DROP = 2.0
_PAUSE = 0.06  # seconds after a first attempt, in which the window has the GIL to itself
_SLICE = 0.003  # seconds that the search works between two frames, however close they are
_LONGEST_FRAME = 0.03  # seconds after which the search goes on, whether the frame is drawn or not


class Answer(NamedTuple):
    moved: Project  # what was asked
    adapted: Project | None  # None if no valid layout was found


class LiveSearch(QThread):
    """For one drag."""

    answered = Signal()  # `answer` or `is_compiling` has changed

    def __init__(self, engine: str, adapt: Adapt) -> None:
        super().__init__()
        self.setStackSize(STACK_BYTES)
        self.answer: Answer | None = None
        self.is_compiling = False
        self._engine, self._adapt = engine, adapt
        self._changed = threading.Condition()
        self._asked: Project | None = None
        self._is_over = self._is_awaited = False
        self._error: Exception | None = None
        self._frame_drawn, self._slice_ends = threading.Event(), 0.0
        self._frame_drawn.set()
        self._after_frame = QTimer(self, singleShot=True, interval=0)
        self._after_frame.timeout.connect(self._frame_drawn.set)

    def give_way(self) -> None:
        """Wait until the window has drawn its next frame.

        Qt releases the GIL in every call that draws, and gets it back late from a busy thread.
        """
        self._frame_drawn.clear()
        self._after_frame.start()

    def ask(self, moved: Project) -> None:
        with self._changed:
            self._asked = moved
            self._changed.notify_all()

    def wait_for_answer(self) -> Project | None:
        """To the latest question. None if there is no valid layout, or it takes too long."""

        def is_answered() -> bool:
            return self.answer is not None and self.answer.moved is self._asked

        self._frame_drawn.set()
        with self._changed:
            self._is_awaited = True
            self._changed.notify_all()
            self._changed.wait_for(
                lambda: is_answered() or self._is_over or self.is_compiling, _MOST_SECONDS_AT_A_DROP
            )
            return self.answer.adapted if self.answer and is_answered() else None

    def finish(self) -> None:
        """Raises what the search raised, now that the GUI thread can show it."""
        self._end()
        self.wait()
        if self._error is not None:
            raise self._error

    def run(self) -> None:
        try:
            warm_up([self._engine], lambda: self._is_over, self._note_compiling)
            self.is_compiling, moved = False, None
            while (moved := self._next_question(moved)) is not None:
                self._work_on(moved)
        except Exception as error:
            self._error = error
            self._end()

    def _next_question(self, last: Project | None) -> Project | None:
        with self._changed:
            self._changed.wait_for(lambda: self._is_over or self._asked is not last)
            return None if self._is_over else self._asked

    def _work_on(self, moved: Project) -> None:
        """The first attempt is never cut short, or a hand that keeps moving would see nothing."""
        attempts: list[Project | None] = []

        def is_outdated() -> bool:
            self._wait_for_frame()
            return self._is_over or (bool(attempts) and self._asked is not moved)

        previous = self.answer.adapted if self.answer else None
        self._wait_for_frame()
        for adapted in self._adapt(moved, previous, Search(seed=(0,), cancelled=is_outdated)):
            attempts.append(adapted)
            if adapted is not None:
                self._publish(Answer(moved, adapted))
            if len(attempts) == 1:
                with self._changed:
                    self._changed.wait_for(lambda: self._is_over or self._is_awaited, _PAUSE)
            if is_outdated():
                return
        if not any(attempts) and not is_outdated():
            self._publish(Answer(moved, None))

    def _wait_for_frame(self) -> None:
        if not self._frame_drawn.is_set() and time.monotonic() > self._slice_ends:
            self._frame_drawn.wait(_LONGEST_FRAME)
            self._slice_ends = time.monotonic() + _SLICE

    def _publish(self, answer: Answer) -> None:
        with self._changed:
            self.answer = answer
            self._changed.notify_all()
        self.answered.emit()

    def _note_compiling(self) -> None:
        self.is_compiling = True
        self.answered.emit()

    def _end(self) -> None:
        self._frame_drawn.set()
        with self._changed:
            self._is_over = True
            self._changed.notify_all()
