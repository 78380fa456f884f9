"""Autosave, and getting the work back after a crash."""

import json
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QStandardPaths, QTimer, Signal, Slot

from topsides_gui._files.disk import write_bytes
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.project_file import save_project
from topsides_gui._gui.document import Document
from topsides_gui._model.project import Project

_DELAY_MS = 2000


def recovery_folder() -> Path:
    location = QStandardPaths.StandardLocation.AppLocalDataLocation
    return Path(QStandardPaths.writableLocation(location)) / "recovery"


class Origin(NamedTuple):
    """The file being edited, with its time and size when it was last read or written."""

    path: str = ""
    stamp: str = ""


class Orphan(NamedTuple):
    """The autosave of a program that is no longer running."""

    file: Path
    origin: Origin
    saved_at: datetime


def find_orphans() -> list[Orphan]:
    """The newest first."""
    orphans = []
    for file in recovery_folder().glob("*.yaml"):
        lock = _lock_of(file)
        if lock.tryLock(0):
            lock.unlock()
            with suppress(OSError, ValueError):
                origin = Origin(*json.loads(file.with_suffix(".origin").read_bytes()))
                saved_at = datetime.fromtimestamp(file.stat().st_mtime)
                orphans.append(Orphan(file, origin, saved_at))
    return sorted(orphans, key=lambda orphan: orphan.saved_at, reverse=True)


def discard(file: Path) -> None:
    for each in (file, file.with_suffix(".origin")):
        with suppress(OSError):
            each.unlink()


class Autosaver(QObject):
    """Keeps a copy of unsaved work, written off the GUI thread shortly after each edit."""

    failed = Signal(str)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.origin = Origin()
        self._document = document
        self._file = recovery_folder() / f"{uuid.uuid4().hex}.yaml"
        self._lock = _lock_of(self._file)
        self._writer: ThreadPoolExecutor | None = ThreadPoolExecutor(1, "autosave")
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self.save_now)
        document.project_changed.connect(self._save_soon)
        document.undo_stack.cleanChanged.connect(self._follow_saving)

    @Slot()
    def save_now(self) -> None:
        if self._writer is not None and self._document.modified:
            self._writer.submit(self._write, self._document.project, self.origin)

    def save_and_wait(self) -> None:
        if self._writer is not None and self._document.modified:
            self._writer.submit(self._write, self._document.project, self.origin).result()

    def adopt(self, orphan: Orphan) -> None:
        """Take over a recovered file, so that the work is on disk at every moment."""
        if self._writer is not None:
            self._writer.submit(self._write, self._document.project, self.origin, orphan.file)

    def close(self) -> None:
        if self._writer is not None:
            self._writer.shutdown()
            self._writer = None
            discard(self._file)
            self._lock.unlock()

    @Slot()
    def _save_soon(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    @Slot(bool)
    def _follow_saving(self, clean: bool) -> None:
        if clean and self._writer is not None:
            self._writer.submit(discard, self._file)

    def _write(self, project: Project, origin: Origin, replaces: Path | None = None) -> None:
        try:
            self._file.parent.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            write_bytes(
                self._file.with_suffix(".origin"),
                json.dumps(origin).encode(),
            )
            save_project(project, self._file)
        except (OSError, ProjectError) as error:
            self.failed.emit(f"Autosave is not working: {error}")
        else:
            if replaces is not None:
                discard(replaces)


def _lock_of(file: Path) -> QLockFile:
    lock = QLockFile(str(file.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale when its process has gone, never by age
    return lock
