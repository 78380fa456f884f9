"""An interactive view that edits the document, starting from the layout that the user sees."""

from collections.abc import Callable, Collection, Iterable

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QKeyEvent

from topsides_gui._drawing.geometry import Box
from topsides_gui._drawing.surface import Surface
from topsides_gui._gui.canvas.glide import Glide
from topsides_gui._gui.canvas.interactive_view import InteractiveView
from topsides_gui._gui.canvas.move_marks import draw_moves
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import ask
from topsides_gui._gui.selection import Selection
from topsides_gui._gui.tables.properties import edit_properties
from topsides_gui._model.edits.layouts import with_layout
from topsides_gui._model.edits.pruning import Pruned
from topsides_gui._model.project import Project
from topsides_gui._model.wording import listed


class Canvas(InteractiveView):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.glide = Glide(self)
        self.glide.advanced.connect(self.update_drawing)
        document.moves_shown.connect(self._show_moves)
        document.replaced.connect(self.glide.stop)

    def boxes_in(self, project: Project) -> dict[str, Box]:
        """By id, where this canvas would draw each thing that a layout places."""
        raise NotImplementedError

    def adopt(self, project: Project, seen: Project) -> Project:
        """`project`, with the part of the layout that this canvas edits as it is in `seen`."""
        raise NotImplementedError

    def glide_from(self, before: Project, but: Collection[str] = ()) -> None:
        """Draw things on their way from their places in `before` to those on show."""
        old = {name: box for name, box in self.boxes_in(before).items() if name not in but}
        self.glide.start(old, self.boxes_in(self.document.shown.project))
        self.update_drawing()

    def draw_moves(self, surface: Surface) -> None:
        document = self.document
        if document.moved_from is not None and document.shown.project is document.project:
            draw_moves(surface, self.boxes_in(document.moved_from), self.boxes_in(document.project))

    def edit(
        self, label: str, change: Callable[[Project], Project], seen: Project | None = None
    ) -> bool:
        """Change what the user sees. Returns whether there is a new undo step.

        A previewed layout is applied in the same step. Of a search's layout only this canvas's
        part is, so that the search can still deliver the rest.
        """
        if seen is None:
            self.abort()
        document = self.document
        before, shown = document.project, seen or document.shown.project

        def from_what_is_seen(project: Project) -> Project:
            start = project
            if shown.layout != project.layout:
                is_preview = document.is_previewing
                start = (
                    with_layout(project, shown.layout) if is_preview else self.adopt(project, shown)
                )
            changed = change(start)
            return project if changed == start else changed

        return document.attempt(label, from_what_is_seen) and document.project is not before

    def delete(
        self, what: Iterable[str], remove: Callable[[Project], Pruned], *, is_cut: bool = False
    ) -> bool:
        """Ask first if anything else would go too. Returns whether it was done."""
        self.abort()
        verb, doing, done = (
            ("Cut", "Cutting", "Cut") if is_cut else ("Delete", "Deleting", "Deleted")
        )
        names, losses = listed(what), remove(self.document.project).losses
        if losses and not ask(self, verb, f"{doing} {names} also deletes {listed(losses)}.", verb):
            return False
        # Pipes and links are selected by row, and another is about to take that row.
        self.document.select(Selection())
        if is_done := self.edit(verb, lambda project: remove(project).project):
            self.document.told.emit(f"{done} {names}.")
        return is_done

    def edit_properties(self, chosen: Selection) -> None:
        self.abort()
        edit_properties(self, self.document, chosen)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.document.show_walk(None)
            self.document.show_moves(None)
        super().keyPressEvent(event)

    @Slot()
    def _show_moves(self) -> None:
        self.update_drawing()
        if self.document.moved_from is not None and self.isVisible():
            self.glide_from(self.document.moved_from)
