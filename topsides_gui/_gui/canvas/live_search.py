"""The thread that adapts the layout to a drag. It always turns to the latest position."""

import threading
from collections.abc import Callable, Iterator
from typing import NamedTuple

from PySide6.QtCore import QThread, Signal

from topsides_gui._model.project import Project
from topsides_gui._solve.jit_warmup import warm_up
from topsides_gui._solve.search import STACK_BYTES, Search

Adapt = Callable[[Project, Project | None, Search], Iterator[Project | None]]
"""Takes the project with the plain move and the previous answer. See `_solve.repair.live`."""

_MOST_SECONDS_AT_A_DROP = 2.0
_PAUSE = 0.06  # seconds after a first attempt, in which the window has the GIL to itself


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

    def ask(self, moved: Project) -> None:
        with self._changed:
            self._asked = moved
            self._changed.notify_all()

    def wait_for_answer(self) -> Project | None:
        """To the latest question. None if there is no valid layout, or it takes too long."""

        def is_answered() -> bool:
            return self.answer is not None and self.answer.moved is self._asked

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
            return self._is_over or (bool(attempts) and self._asked is not moved)

        previous = self.answer.adapted if self.answer else None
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

    def _publish(self, answer: Answer) -> None:
        with self._changed:
            self.answer = answer
            self._changed.notify_all()
        self.answered.emit()

    def _note_compiling(self) -> None:
        self.is_compiling = True
        self.answered.emit()

    def _end(self) -> None:
        with self._changed:
            self._is_over = True
            self._changed.notify_all()
