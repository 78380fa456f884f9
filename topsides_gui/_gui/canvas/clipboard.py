"""Part of a project on the system clipboard, as the text of a project file."""

import atexit
from typing import Literal

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.project_file import format_project, parse_project
from topsides_gui._model.edits.basic import EditError
from topsides_gui._model.project import Project

Part = Literal["decks", "plan"]
"""The canvas that it was copied from, and on which it can be pasted."""

_OWN_DATA = "copied from a canvas"
_ELSEWHERE = {
    "decks": "The clipboard holds equipment. Paste it on the decks of a module.",
    "plan": "The clipboard holds part of a plan. Paste it on the plan.",
}


def write_clipboard(part: Part, copied: Project) -> None:
    data = QMimeData()
    data.setObjectName(_OWN_DATA)
    data.setData(mime_type(part), format_project(copied).encode())
    QGuiApplication.clipboard().setMimeData(data)


def read_clipboard(part: Part) -> Project:
    """Raises EditError if there is nothing of that kind to paste."""
    data = QGuiApplication.clipboard().mimeData()
    formats = data.formats() if data is not None else []
    if mime_type(part) not in formats:
        hints = (hint for other, hint in _ELSEWHERE.items() if mime_type(other) in formats)
        raise EditError(next(hints, "Nothing has been copied here. Paste a list into a table."))
    text = bytes(data.data(mime_type(part)).data()).decode(errors="replace")
    try:
        copied = parse_project(text.rstrip("\0"), "The clipboard")  # Windows may pad it
    except ProjectError as error:
        raise EditError(str(error).splitlines()[0]) from error
    if part == "decks" and len(copied.modules) != 1:
        raise EditError("The clipboard does not hold the equipment of one module.")
    return copied


@atexit.register
def _release_clipboard() -> None:
    """Qt would delete the data after Python has ended, which crashes since Python created it."""
    if isinstance(QGuiApplication.instance(), QGuiApplication):
        data = QGuiApplication.clipboard().mimeData()
        if data is not None and data.objectName() == _OWN_DATA:
            QGuiApplication.clipboard().clear()


def mime_type(part: str) -> str:
    return f"application/x-topsides-{part}+yaml"
