"""What a grid asks of the cells that it shows."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Signal

from topsides_gui._files.tables.mapping.choices import Choices
from topsides_gui._files.tables.report import Imported, Log
from topsides_gui._gui.document import Document
from topsides_gui._model.project import Project

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()


class Cell(NamedTuple):
    row: int
    column: int


class Block(NamedTuple):
    """The rows and the columns that a selection touches, in order."""

    rows: Sequence[int]
    columns: Sequence[int]


class Suggestions(NamedTuple):
    names: Sequence[str] = ()
    several: bool = False  # the cell holds a list of them


class GridModel(QAbstractTableModel):
    """Cells as text. A change is one undo step, or raises a ValueError and changes nothing."""

    refreshed = Signal()  # any cell may have changed

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._rows = self._columns = 0

    def text(self, cell: Cell) -> str:
        """The exact content, as it is edited and copied."""
        raise NotImplementedError

    def heading(self, column: int) -> str:
        raise NotImplementedError

    def identity(self, cell: Cell) -> object:
        """What the cell is about, so that an open edit never lands on something else."""
        raise NotImplementedError

    def write(self, texts: Mapping[Cell, str]) -> None:
        raise NotImplementedError

    def read_paste(self, text: str, corner: Cell | None, choices: Choices, log: Log) -> Imported:
        """The project with a block pasted in. It changes nothing, and may run on any thread."""
        raise NotImplementedError

    def apply_paste(self, project: Project) -> None:
        raise NotImplementedError

    def why_read_only(self, cell: Cell) -> str:
        return ""

    def why_not_filled(self, cell: Cell) -> str:
        """Why Fill Down neither copies from this cell nor to it."""
        return self.why_read_only(cell)

    def choices(self, cell: Cell) -> Suggestions:
        return Suggestions()

    def opposite(self, cell: Cell) -> str | None:
        """For a tick box, the text that would toggle it."""
        return None

    def write_over(self, cells: Iterable[Cell], text: str) -> None:
        self.write({cell: text for cell in cells if not self.why_read_only(cell)})

    def everything(self) -> Block:
        return Block(range(self._rows), range(self._columns))

    def headed(self, block: Block) -> list[list[str]]:
        """The block's texts under their headings."""
        return [[self.heading(column) for column in block.columns], *self.texts(block)]

    def texts(self, block: Block) -> list[list[str]]:
        return [[self.text(Cell(row, column)) for column in block.columns] for row in block.rows]

    def rowCount(self, parent: Index = ROOT) -> int:
        return self._rows

    def columnCount(self, parent: Index = ROOT) -> int:
        return self._columns

    def _announce(self, rows: int, columns: int) -> None:
        """Tell the view of new content. Unlike a reset, this keeps the user's place in it."""
        if rows > self._rows:
            self.beginInsertRows(ROOT, self._rows, rows - 1)
            self._rows = rows
            self.endInsertRows()
        elif rows < self._rows:
            self.beginRemoveRows(ROOT, rows, self._rows - 1)
            self._rows = rows
            self.endRemoveRows()
        if columns > self._columns:
            self.beginInsertColumns(ROOT, self._columns, columns - 1)
            self._columns = columns
            self.endInsertColumns()
        elif columns < self._columns:
            self.beginRemoveColumns(ROOT, columns, self._columns - 1)
            self._columns = columns
            self.endRemoveColumns()
        self.refreshed.emit()
