"""The open project, its undo stack and the selection. Every view redraws from here."""

from collections.abc import Callable, Iterator

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from topsides_gui._drawing.marks import DeckPath
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.basic import EditError
from topsides_gui._model.edits.renaming import renames
from topsides_gui._model.integrity import find_faults
from topsides_gui._model.project import Module, Project
from topsides_gui._model.queries import equipped_modules
from topsides_gui._model.routes import Routing
from topsides_gui._verify.assessment import Assessment, assess

Overlay = Callable[[Project], Project]


class Document(QObject):
    """Edits start from `project`. Canvases and figures show `shown`, which a drag, a running
    search or a previewed layout may make differ from it for a while."""

    project_changed = Signal()  # an edit, an undo or another file
    shown_changed = Signal()  # all of those, and every frame of a drag or a run
    replaced = Signal()  # another file: views start afresh
    selection_changed = Signal()
    module_opened = Signal()  # `module` is now another one
    reveal_requested = Signal()  # bring the selection into view
    decks_requested = Signal()  # bring the open module's decks to the front
    routing_changed = Signal()  # `routing` is now another one
    walk_changed = Signal()  # `walk` is now another one
    moves_shown = Signal()  # `moved_from` is now another one
    told = Signal(str)  # a remark for the status bar
    warned = Signal()  # the last remark is a warning

    def __init__(self, project: Project | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.selection = Selection()
        self._project = project or Project()
        self._module_id = _first_module(self._project)
        self._draft: Project | None = None
        self._overlay: Overlay | None = None
        self.is_previewing = False  # an edit on a canvas then applies the previewed layout
        self._shown = assess(self._project)
        self.routing = Routing()  # of the layout on show; pipes not in it are drawn direct
        self.walk: DeckPath | None = None  # a path to draw on the open module's decks
        self.moved_from: Project | None = None  # its places are marked, until an edit or Esc
        self.is_live = False  # whether the rest of the layout gives way to a drag

    @property
    def project(self) -> Project:
        return self._project

    @property
    def shown(self) -> Assessment:
        return self._shown

    @property
    def module(self) -> Module | None:
        """The module whose decks, equipment and pipes are open."""
        return self._project.module_by_id.get(self._module_id)

    @property
    def is_drafting(self) -> bool:
        """Whether a drag is in progress."""
        return self._draft is not None

    @property
    def modified(self) -> bool:
        return not self.undo_stack.isClean()

    def steps(self) -> Iterator[tuple[Project, Project]]:
        """The project before and after each step that can be undone, latest first."""
        for index in reversed(range(self.undo_stack.index())):
            if isinstance(step := self.undo_stack.command(index), _Swap):
                yield step.before, step.after

    def selection_at(self, index: int) -> Selection:
        """What was selected when the step with this index in the undo stack was made."""
        step = self.undo_stack.command(index)
        return step.selection if isinstance(step, _Swap) else Selection()

    def reset(self, project: Project) -> None:
        """Start on another project, with no history."""
        self._overlay, self._module_id, self.selection = None, "", Selection()
        self._project = Project()
        self.show_walk(None)
        self.undo_stack.clear()
        self._swap_in(project)
        self.selection_changed.emit()
        self.replaced.emit()

    def edit(self, label: str, project: Project) -> None:
        """Make `project` the current one, as one undo step.

        Raises EditError, changing nothing, if it could not be saved and opened again.
        """
        if faults := find_faults(project):
            self.draft(None)
            cause = faults[0].cause
            raise EditError(f"{cause[0].upper()}{cause[1:]}{'' if cause.endswith('?') else '.'}")
        if project == self._project:
            self.draft(None)
        else:
            step = _Swap(label, self._swap_in, self._project, project, self.selection)
            self.undo_stack.push(step)

    def attempt(self, label: str, change: Callable[[Project], Project]) -> bool:
        """Edit, or tell the user why not."""
        try:
            self.edit(label, change(self._project))
        except EditError as refusal:
            self.draft(None)
            self.warn(str(refusal))
            return False
        return True

    def warn(self, text: str) -> None:
        """Tell the user something that must not be missed, such as why an edit was refused."""
        self.told.emit(text)
        self.warned.emit()

    def draft(self, project: Project | None) -> None:
        """Show a drag in progress. None abandons it, and an edit ends it."""
        if project is not self._draft:
            self._draft = project
            self._show()

    def overlay(self, overlay: Overlay | None, *, is_preview: bool = False) -> None:
        """Show a layout that is not yet applied: a run's best so far, or a preview."""
        self.is_previewing = is_preview
        if overlay is not self._overlay:
            self._overlay = overlay
            self._show()

    def show_walk(self, path: DeckPath | None) -> None:
        if path != self.walk:
            self.walk = path
            self.walk_changed.emit()

    def show_moves(self, before: Project | None) -> None:
        self.moved_from = before
        self.moves_shown.emit()

    def select(self, selection: Selection) -> None:
        selection = selection.within(self._project, self.module)
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def open_module(self, module_id: str) -> None:
        if module_id != self._module_id and module_id in self._project.module_by_id:
            self.show_walk(None)
            self._module_id = module_id
            if self.selection.on_decks:
                self.select(Selection())
            self.module_opened.emit()

    def reveal(self, selection: Selection, module_id: str | None = None) -> None:
        """Select something and go there."""
        if module_id is not None:
            self.open_module(module_id)
        self.select(selection)
        self.reveal_requested.emit()

    def _swap_in(self, project: Project) -> None:
        # All the state settles before the first signal, so that no view sees half of it.
        before, opened, selection = self._project, self._module_id, self.selection
        self._project, self._draft, self.moved_from = project, None, None
        if opened not in project.module_by_id:
            renamed = renames(before.module_by_id, project.module_by_id)
            self._module_id = renamed.get(opened) or _first_module(project)
        self.selection = selection.within(project, self.module)
        self._assess()
        self.project_changed.emit()
        if self._module_id != opened:
            self.module_opened.emit()
        if self.selection != selection:
            self.selection_changed.emit()
        self.shown_changed.emit()

    def _show(self) -> None:
        self._assess()
        self.shown_changed.emit()

    def _assess(self) -> None:
        project = self._draft or (self._overlay(self._project) if self._overlay else self._project)
        self._shown = assess(project, self._shown)


class _Swap(QUndoCommand):
    def __init__(
        self,
        label: str,
        swap_in: Callable[[Project], None],
        before: Project,
        after: Project,
        selection: Selection,
    ) -> None:
        super().__init__(label)
        self._swap_in, self.before, self.after = swap_in, before, after
        self.selection = selection

    def redo(self) -> None:
        self._swap_in(self.after)

    def undo(self) -> None:
        self._swap_in(self.before)


def _first_module(project: Project) -> str:
    return next((module.id for module in (*equipped_modules(project), *project.modules)), "")
