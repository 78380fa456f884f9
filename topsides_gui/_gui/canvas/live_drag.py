"""A drag round which, in live mode, the rest of the layout is re-optimised."""

from collections.abc import Collection, Iterator

from PySide6.QtCore import QTimer

from topsides_gui._gui.canvas.drag import DragHost, EditDrag, Pointer
from topsides_gui._gui.canvas.live_search import LiveSearch
from topsides_gui._model.project import Project
from topsides_gui._solve.search import Search

_FRAME_MS = 20


class LiveDrag(EditDrag):
    """Out of live mode it is a plain `EditDrag`."""

    engine = ""  # whose kernels `adapt` needs
    moving: Collection[str] = ()  # what the hand holds

    def __init__(self, canvas: DragHost, start: Pointer) -> None:
        super().__init__(canvas, start)
        self.is_live = self.document.is_live
        self._search: LiveSearch | None = None
        self._moved = self._on_show = self.seen
        self._rest_from: Project | None = None  # the answer by which the rest is placed on show

    def adapt(
        self, moved: Project, previous: Project | None, search: Search
    ) -> Iterator[Project | None]:
        """Runs on another thread, so it reads only what the drag never changes."""
        raise NotImplementedError

    def carried_over(self, adapted: Project, moved: Project) -> Project:
        """The rest as it is in an earlier answer, and what is held as it is in `moved`."""
        raise NotImplementedError

    @property
    def remark(self) -> str:
        """Why the rest is not giving way, if it is not."""
        search = self._search
        if search is not None and search.is_compiling:
            return "Live mode starts once the search engines are compiled"
        is_stuck = search and (it := search.answer) and it.moved is self._moved and not it.adapted
        return "no valid layout found here" if is_stuck else ""

    def move(self, pointer: Pointer) -> None:
        if not self.is_live:
            super().move(pointer)
        elif self._ask(pointer):
            self._show()

    def drop(self, pointer: Pointer) -> None:
        adapted = None
        if self._search is not None:
            self._ask(pointer)
            adapted = self._search.wait_for_answer()
        if adapted is None or self._moved == self.seen:
            self.drop_alone(pointer)
        else:
            canvas = self.canvas
            canvas.edit(self.label, lambda now: canvas.adopt(self.change(now), adapted), self.seen)

    def drop_alone(self, pointer: Pointer) -> None:
        super().drop(pointer)

    def finish(self) -> None:
        if (search := self._search) is not None:
            self._search = None
            self.canvas.glide_from(self._on_show)
            search.finish()

    def _ask(self, pointer: Pointer) -> bool:
        """Returns whether the question is a new one."""
        self.aim(pointer)
        if (moved := self.change(self.seen)) == self._moved:
            return False
        if self._search is None:
            self._search = LiveSearch(self.engine, self.adapt)
            # A moving hand shows the answer with its next frame, so that it costs no other.
            soon = QTimer(self._search, singleShot=True, interval=_FRAME_MS)
            soon.timeout.connect(self._show)
            self._search.answered.connect(soon.start)
            self._search.start()
        self._moved = moved
        self._search.give_way()
        self._search.ask(moved)
        return True

    def _show(self) -> None:
        if self._search is None:  # the answer came after the drag had ended
            return
        self._search.give_way()
        answer, draft, rest_from = self._search.answer, self._moved, None
        if answer is not None and (adapted := answer.adapted) is not None and draft != self.seen:
            # What was stopped short of the hand waits there for the next answer, or it would shake.
            is_final = answer.moved is draft or self.carried_over(adapted, answer.moved) != adapted
            draft = adapted if is_final else self.carried_over(adapted, draft)
            rest_from = adapted
        before = self._on_show
        self.canvas.update_drawing()  # the remark may have changed
        if draft != before or not self.document.is_drafting:
            self._on_show = draft
            self.document.draft(draft)
            if rest_from is not self._rest_from:
                self.canvas.glide_from(before, but=self.moving)
        self._rest_from = rest_from
