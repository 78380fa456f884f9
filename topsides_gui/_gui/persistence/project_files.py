"""Which file the document belongs to: opening, saving, and asking before work is lost."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QWidget

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.examples import load_example
from topsides_gui._files.project_file import load_project, save_project
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import ask, show_error, waiting
from topsides_gui._gui.persistence.file_dialogs import choose_existing, choose_target
from topsides_gui._gui.persistence.recovery import Autosaver, Origin, discard, find_orphans
from topsides_gui._model.project import Project

_PROJECTS = "Topsides projects (*.yaml *.yml)"
_MOST_RECENT = 8


class ProjectFiles(QObject):
    """`prepare_to_close` brings the document up to date, and says whether closing may go on."""

    path_changed = Signal()

    def __init__(
        self, window: QWidget, document: Document, prepare_to_close: Callable[[], bool]
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._prepare_to_close = window, document, prepare_to_close
        self.path: Path | None = None
        self._example: Project | None = None
        self.autosaver = Autosaver(document, self)
        self.autosaver.failed.connect(document.told)

    @property
    def title(self) -> str:
        return self.path.name if self.path else self._document.project.name or "Untitled"

    @property
    def shows_example(self) -> bool:
        """Whether the open project is an example that the user has neither changed nor saved."""
        return self.path is None and self._document.project is self._example

    def start(self, project: Project) -> None:
        """Switch to a project that has no file yet."""
        if self.may_close():
            self._switch_to(project, None, "")

    def open_example(self, name: str) -> None:
        self._example = load_example(name)
        self.start(self._example)

    def choose_and_open(self) -> None:
        if path := choose_existing(self._window, "Open", f"{_PROJECTS};;All files (*)"):
            self.open(path)

    def open(self, path: Path) -> None:
        # Read first, so that a bad file costs nothing; read again, since asking may save over it.
        asking = self._document.modified
        try:
            if asking:
                load_project(path)
            if self.may_close():
                stamp = _stamp_of(path)
                with waiting():
                    self._switch_to(load_project(path), path, stamp)
        except ProjectError as error:
            show_error(self._window, "Cannot open", str(error))

    def save(self) -> bool:
        if self.path is None:
            return self.save_as()
        if _stamp_of(self.path) not in (self.autosaver.origin.stamp, ""):
            text = f"{self.path.name} has changed on disk since it was opened."
            choice = ask(self._window, "Save", text, "Save As…", "Overwrite")
            if choice != "Overwrite":
                return choice is not None and self.save_as()
        return self._write(self.path)

    def save_as(self) -> bool:
        path = choose_target(self._window, "Save As", self.proposed_path(".yaml"), _PROJECTS)
        return path is not None and self._write(path)

    def proposed_path(self, suffix: str) -> Path:
        """A name for a file made from this project."""
        if self.path:
            return self.path.with_suffix(suffix)
        words = "".join(letter if letter.isalnum() else " " for letter in self.title).split()
        return Path("-".join(words[:5]).lower() + suffix)

    def may_close(self) -> bool:
        """Whether the open project may be closed, after offering to save it."""
        if not self._prepare_to_close():
            return False
        if not self._document.modified:
            return True
        choice = ask(
            self._window, "Unsaved changes", f"Save the changes to {self.title}?", "Save", "Discard"
        )
        return choice == "Discard" or (choice == "Save" and self.save())

    def offer_recovery(self) -> None:
        """Offer the work that a crash left. Cancel leaves it for the next start."""
        for orphan in find_orphans():
            path = Path(orphan.origin.path) if orphan.origin.path else None
            name = path.name if path else "a project with no file yet"
            text = (
                f"Topsides ended with unsaved changes to {name}.\n"
                f"A copy was kept on {orphan.saved_at:%Y-%m-%d at %H:%M}."
            )
            choice = ask(self._window, "Recover unsaved work", text, "Recover", "Discard")
            if choice == "Discard":
                discard(orphan.file)
            elif choice == "Recover":
                try:
                    project = load_project(orphan.file)
                except ProjectError as error:
                    show_error(self._window, "Cannot recover", str(error))
                    continue
                self._switch_to(project, path, orphan.origin.stamp)
                self._document.undo_stack.resetClean()
                self.autosaver.adopt(orphan)
                return

    def _write(self, path: Path) -> bool:
        try:
            with waiting():
                save_project(self._document.project, path)
        except ProjectError as error:
            text = f"{error}\nYour work is still open."
            choice = ask(self._window, "Cannot save", text, "Save As…", "Try Again", warning=True)
            return self._write(path) if choice == "Try Again" else bool(choice) and self.save_as()
        self._document.undo_stack.setClean()
        self._set_path(path, _stamp_of(path))
        self._document.told.emit(f"Saved {path}")
        return True

    def _switch_to(self, project: Project, path: Path | None, stamp: str) -> None:
        self._document.reset(project)
        self._set_path(path, stamp)

    def _set_path(self, path: Path | None, stamp: str) -> None:
        self.path = path and path.absolute()
        self.autosaver.origin = Origin(str(self.path or ""), stamp)
        if self.path:
            recent = list(dict.fromkeys([self.path, *recent_files()]))[:_MOST_RECENT]
            QSettings().setValue("recent", [str(each) for each in recent])
        self.path_changed.emit()


def recent_files() -> list[Path]:
    stored = QSettings().value("recent") or []
    # An INI file gives a list of one back as plain text.
    return [Path(each) for each in (stored if isinstance(stored, list) else [str(stored)])]


def _stamp_of(path: Path) -> str:
    try:
        status = path.stat()
    except OSError:
        return ""
    return f"{status.st_mtime_ns} {status.st_size}"
