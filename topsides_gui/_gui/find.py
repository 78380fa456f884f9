"""Finding a tag anywhere in the project, and going there."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QLineEdit, QVBoxLayout, QWidget

from topsides_gui._gui.document import Document
from topsides_gui._gui.results.rows import ResultsView, Row
from topsides_gui._gui.selection import Selection
from topsides_gui._model.project import Project

_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class Tag(NamedTuple):
    id: str
    name: str
    kind: str
    selection: Selection
    module: str | None = None  # the one to open
    ends: str = ""  # of a pipe or link

    @property
    def text(self) -> str:
        return "   ".join(filter(None, (self.id, self.name, self.ends)))


def tags_of(project: Project) -> Iterator[Tag]:
    for module in project.modules:
        yield Tag(module.id, module.name, "Module", Selection(modules=(module.id,)), module.id)
    for zone in project.zones:
        yield Tag(zone.id, zone.name, "Zone", Selection(zones=(zone.id,)))
    for mark in project.landmarks:
        yield Tag(mark.id, mark.name, "Landmark", Selection(landmarks=(mark.id,)))
    for module in project.modules:
        at = module.id
        for item in module.equipment:
            yield Tag(item.id, item.name, f"Item in {at}", Selection(items=(item.id,)), at)
        for area in module.keep_out:
            yield Tag(area.id, area.name, f"Area in {at}", Selection(keep_out=(area.id,)), at)
        for row, pipe in enumerate(module.pipes):
            ends = f"{pipe.source} → {pipe.target}"
            yield Tag(pipe.id or "", pipe.name, f"Pipe in {at}", Selection(pipes=(row,)), at, ends)
    for row, link in enumerate(project.links):
        ends = f"{' '.join(link.source)} → {' '.join(link.target)}"
        yield Tag(link.id or "", link.name, "Link", Selection(links=(row,)), None, ends)


def matching(tags: Sequence[Tag], text: str) -> list[Tag]:
    """The best first. Case, spaces and punctuation are ignored, so v101 finds V-101."""
    wanted, words = _simplified(text), [_simplified(word) for word in text.split()]

    def rank(tag: Tag) -> tuple[bool, ...]:
        own = _simplified(tag.id)
        tests = (tag.id == text.strip(), own == wanted, own.startswith(wanted), wanted in own)
        return tuple(not passed for passed in (*tests, wanted in _simplified(tag.name)))

    found = [tag for tag in tags if all(word in _simplified(tag.text) for word in words)]
    return sorted(found, key=rank) if wanted else found


def _simplified(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))


class FindDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Find")
        self._document = document
        self._tags = list(tags_of(document.project))
        self._found: list[Tag] = []
        self.field = QLineEdit(placeholderText="A tag or a name. Enter goes there.")
        self.table = ResultsView(("", ""), "Nothing has that tag or name.")
        self.table.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        column = QVBoxLayout(self)
        column.addWidget(self.field)
        column.addWidget(self.table)
        self.resize(520, 320)
        self.field.textChanged.connect(self._list_matches)
        self.field.returnPressed.connect(lambda: self._go_to(self.table.currentIndex().row()))
        self.table.picked.connect(self._go_to)
        self._list_matches("")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _LIST_KEYS:
            self.table.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    @Slot(str)
    def _list_matches(self, text: str) -> None:
        self._found = matching(self._tags, text)
        self.table.set_rows([Row((tag.text, tag.kind)) for tag in self._found])
        self.table.selectRow(0)

    @Slot(int)
    def _go_to(self, row: int) -> None:
        if row >= 0:
            self.accept()
            self._document.reveal(self._found[row].selection, self._found[row].module)
