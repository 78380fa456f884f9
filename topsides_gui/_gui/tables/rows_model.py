"""One of the project's lists as rows of cells, with a blank row at the end that adds another."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QApplication

from topsides_gui._files.tables.cells import Form, write_cell
from topsides_gui._files.tables.table import Column
from topsides_gui._gui.appearance import bad_colour
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_tip
from topsides_gui._gui.tables.block_paste import paste_block
from topsides_gui._gui.tables.facts import Facts
from topsides_gui._gui.tables.sheet_model import Cell, Choices, Index, SheetModel
from topsides_gui._gui.tables.specs import Measured, Spec
from topsides_gui._gui.tables.writing import add_row, write_rows
from topsides_gui._model.edits.basic import EditError
from topsides_gui._model.project import Project
from topsides_gui._model.wording import number

_Role = Qt.ItemDataRole
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_TIP_LINES = 6


class RowsModel(SheetModel):
    """A *row* is a place in the view, and an *index* one in the project. Sorting changes only
    the view, and only when asked, so that no row jumps away while it is being typed into."""

    about_to_edit = Signal()
    edited = Signal()

    def __init__(self, document: Document, spec: Spec) -> None:
        super().__init__(document)
        self.spec, self.columns = spec, spec.columns
        self.facts = Facts(document, spec)
        self.order: Sequence[int] = ()  # the index of each row
        self._sorting: tuple[Column, bool] | None = None
        self.refresh()

    def refresh(self) -> None:
        before, self.facts = self.facts, Facts(self.document, self.spec)
        shown, count = len(self.order), len(self.facts.rows)
        only_edited = count == shown or self.facts.rows[:shown] == before.rows
        if self._sorting and before.where == self.facts.where and only_edited:
            self.order = [*self.order, *range(shown, count)]
        else:
            self.order = self._sorted()
        can_grow = self.spec.grows and (self.document.module or not self.spec.table.in_module)
        self._announce(count + bool(can_grow), len(self.columns))

    def sort_by(self, column: int, descending: bool) -> None:
        """A column of -1 restores the project's own order."""
        self._sorting = (self.columns[column], descending) if column >= 0 else None
        self.order = self._sorted()
        self.refreshed.emit()

    def index_at(self, row: int) -> int | None:
        return self.order[row] if 0 <= row < len(self.order) else None

    def indices_at(self, rows: Sequence[int]) -> list[int]:
        return [self.order[row] for row in rows if row < len(self.order)]

    def value(self, cell: Cell) -> Any:
        index = self.index_at(cell.row)
        return None if index is None else self.facts.value(index, self.columns[cell.column])

    def text(self, cell: Cell) -> str:
        column, value = self.columns[cell.column], self.value(cell)
        rounded = round(value, 6) if column.owner is Measured and value else value
        return write_cell(rounded, column.form)

    def heading(self, column: int) -> str:
        return self.columns[column].title

    def identity(self, cell: Cell) -> object:
        index = self.index_at(cell.row)
        row = None if index is None else self.facts.rows[index]
        return self.facts.where, getattr(row, "id", None) or row

    def why_read_only(self, cell: Cell) -> str:
        column = self.columns[cell.column]
        if not self.spec.grows and column.form is Form.TEXT:
            return f"That is changed in the {self.spec.table.title} table."
        return f"{column.header} follows from the layout." if column.owner is Measured else ""

    def choices(self, cell: Cell) -> Choices:
        column = self.columns[cell.column]
        names = self.facts.choices(self.index_at(cell.row), column)
        return Choices(names, several=column.form in (Form.IDS, Form.DECKS))

    def opposite(self, cell: Cell) -> str | None:
        if self.columns[cell.column].form is not Form.FLAG or self.index_at(cell.row) is None:
            return None
        return write_cell(not self.value(cell), Form.FLAG)

    def write(self, texts: Mapping[Cell, str]) -> None:
        parse = cache(Column.parse)
        changed: dict[int, dict[Column, Any]] = defaultdict(dict)
        new: dict[Column, Any] = {}
        for cell, text in texts.items():
            column, index = self.columns[cell.column], self.index_at(cell.row)
            if column.refers and len(texts) == 1:
                text = _as_spelt_in(self.choices(cell).names, text)
            if index is not None and text != self.text(cell):
                changed[index][column] = parse(column, text)
            elif index is None and text.strip():
                new[column] = parse(column, text)
        project, where = self.document.project, self.facts.where
        if changed:
            headers = {column.header.lower() for values in changed.values() for column in values}
            label = f"Set {headers.pop() if len(headers) == 1 else 'cells'}"
            self._edit(label, write_rows(project, self.spec, where, changed))
        elif new and len({cell.row for cell in texts}) == 1:  # not where a column is being filled
            self._edit(f"Add {self.spec.table.noun}", add_row(project, self.spec, where, new))

    def paste(self, text: str, corner: Cell | None) -> Sequence[str]:
        if not self.rowCount():
            raise EditError("Add a module first.")
        row, column = corner or (len(self.order), 0)
        pasted = paste_block(
            self.document.project, self.spec, self.facts.where, text, self.order[row:], column
        )
        self._edit(f"Paste {self.spec.table.title.lower()}", pasted.project)
        return pasted.remarks

    def data(self, index: Index, role: int = _Role.DisplayRole) -> object:
        if role == _Role.DisplayRole:
            return self.display(Cell(index.row(), index.column()))
        if role == _Role.TextAlignmentRole:
            return _RIGHT if self.columns[index.column()].numeric else _LEFT
        if role == _Role.AccessibleTextRole:
            return self.text(Cell(index.row(), index.column()))
        if role == _Role.ForegroundRole:
            cell, palette = Cell(index.row(), index.column()), QApplication.palette()
            if self.faults(cell.row):
                return bad_colour(palette)
            if self.index_at(cell.row) is None or self.why_read_only(cell):
                return palette.placeholderText()
        elif role == _Role.ToolTipRole:
            return self._tip(index.row(), self.display(Cell(index.row(), index.column())))
        return None

    def display(self, cell: Cell) -> str:
        column = self.columns[cell.column]
        if self.index_at(cell.row) is None:
            return "" if cell.column else "Type to add"
        if column.owner is Measured:
            return number(self.value(cell), 2 if column.unit else 0)
        return "" if column.form is Form.FLAG else self.text(cell).replace("\n", " ")

    def faults(self, row: int) -> Sequence[str]:
        index = self.index_at(row)
        return () if index is None else self.facts.faults(index)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if orientation == Qt.Orientation.Vertical:
            if role == _Role.DisplayRole:
                return "+" if self.index_at(section) is None else str(section + 1)
            return self._tip(section, "") if role == _Role.ToolTipRole else None
        column = self.columns[section]
        if role == _Role.DisplayRole:
            return f"{column.header}\n{column.unit}"
        if role == _Role.ToolTipRole:
            return plain_tip("\n".join(filter(None, (column.title, column.tip, "Click to sort"))))
        return None

    def _edit(self, label: str, project: Project) -> None:
        self.about_to_edit.emit()
        try:
            self.document.edit(label, project)
        finally:
            self.edited.emit()

    def _tip(self, row: int, text: str) -> str:
        return plain_tip("\n".join(filter(None, (text[:500], *self.faults(row)[:_TIP_LINES]))))

    def _sorted(self) -> Sequence[int]:
        indices = range(len(self.facts.rows))
        if self._sorting is None:
            return indices
        column, descending = self._sorting
        values = [self.facts.value(index, column) for index in indices]
        keys = {value: _natural(value) for value in set(values) - {None, ""}}
        filled = (index for index in indices if values[index] in keys)
        blank = [index for index in indices if values[index] not in keys]
        return sorted(filled, key=lambda index: keys[values[index]], reverse=descending) + blank


def _as_spelt_in(names: Sequence[str], text: str) -> str:
    """Typing p1 names P1, if it can name nothing else."""
    alike = [name for name in names if name.casefold() == text.strip().casefold()]
    return alike[0] if len(alike) == 1 else text


def _natural(value: Any) -> Any:
    """A key that puts P2 before P10."""
    if isinstance(value, str):
        return re.sub(r"\d+", lambda digits: digits[0].zfill(20), value.casefold())
    return value
