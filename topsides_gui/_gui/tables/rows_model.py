"""One of the project's lists as rows of cells, with a blank row at the end that adds another."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QApplication

from topsides_gui._files.tables.cells import AS_TYPED, Form, Notation, write_cell
from topsides_gui._files.tables.decimal_marks import settle_mark
from topsides_gui._files.tables.mapping.choices import Choices
from topsides_gui._files.tables.numbers import format_number
from topsides_gui._files.tables.pasting import pasted_sheet
from topsides_gui._files.tables.report import Imported, Log
from topsides_gui._files.tables.table import Column
from topsides_gui._files.tables.units import PER_METRE
from topsides_gui._gui.appearance import bad_colour
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_tip
from topsides_gui._gui.tables.block_paste import PasteTarget, paste_block
from topsides_gui._gui.tables.column_groups import ColumnGroups
from topsides_gui._gui.tables.grid_model import Cell, GridModel, Index, Suggestions
from topsides_gui._gui.tables.line_rates import rate_remarks
from topsides_gui._gui.tables.specs import ALL_EQUIPMENT, OWNER, Measured, TableSpec, as_shown
from topsides_gui._gui.tables.table_state import table_state
from topsides_gui._gui.tables.writing import add_row, as_spelt_in, write_rows
from topsides_gui._model.edits.basic import EditError
from topsides_gui._model.edits.rows import RowList
from topsides_gui._model.project import Project
from topsides_gui._model.wording import number

_Role = Qt.ItemDataRole
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_FIGURES = (Form.NUMBER, Form.WHOLE, Form.NUMBERS)
_TIP_LINES = 6


class RowsModel(GridModel):
    """A *row* is a place in the view, and an *index* one in the project. Sorting and filtering
    change only the view, and only when asked, so that no row moves while it is being typed into."""

    about_to_edit = Signal()
    edited = Signal()

    def __init__(self, document: Document, spec: TableSpec) -> None:
        super().__init__(document)
        self.spec, self.groups = spec, ColumnGroups(spec)
        self.columns = self.groups.columns
        self.state = table_state(document, spec)
        self.order: Sequence[int] = ()  # the index of each row
        self.sorting: tuple[Column, bool] | None = None  # and whether it is descending
        self._words: list[str] = []  # of the filter
        self.refresh()

    @property
    def can_grow(self) -> bool:
        return self.spec.grows and bool(self.document.module or not self.spec.table.in_module)

    def refresh(self) -> None:
        before, self.state = self.state, table_state(self.document, self.spec)
        known, count = len(before.rows), len(self.state.rows)
        only_edited = count == known or self.state.rows[:known] == before.rows
        if (self.sorting or self._words) and before.where == self.state.where and only_edited:
            self.order = [*self.order, *range(known, count)]
        else:
            self.order = self._arranged()
        self.groups.update(self.state.project)
        self._announce_shape()

    def reset_view(self) -> None:
        """Forget the sorting, the filter and the columns that were asked for."""
        self.groups, self.sorting, self._words = ColumnGroups(self.spec), None, []
        self.refresh()

    def show_group(self, group: str, shown: bool) -> None:
        self.groups.set_shown(group, shown, self.state.project)
        self._announce_shape()

    def sort_by(self, column: int, descending: bool) -> None:
        """A column of -1 restores the project's own order."""
        self.sorting = (self.columns[column], descending) if column >= 0 else None
        self.order = self._arranged()
        self._announce_shape()

    def filter_by(self, text: str) -> None:
        """Show the rows whose text cells hold every word of `text`."""
        self._words = text.casefold().split()
        self.order = self._arranged()
        self._announce_shape()

    def hint(self) -> str:
        """What a table with no rows says."""
        if self.order:
            return ""
        if self.state.rows:
            return "No row matches the filter."
        if self.can_grow:
            return f"{self.spec.tip}.\nType in the row above, or paste rows from a spreadsheet."
        if self.document.module:
            return "No module has equipment. Choose one beside the tabs, to add some."
        return "Add a module in the Modules table first."

    def index_at(self, row: int) -> int | None:
        return self.order[row] if 0 <= row < len(self.order) else None

    def indices_at(self, rows: Sequence[int]) -> list[int]:
        return [self.order[row] for row in rows if row < len(self.order)]

    def value(self, cell: Cell) -> Any:
        index = self.index_at(cell.row)
        return None if index is None else self.state.value(index, self.columns[cell.column])

    def text(self, cell: Cell) -> str:
        column, value = self.columns[cell.column], self.value(cell)
        rounded = round(value, 6) if column.owner is Measured and value else value
        return write_cell(rounded, column.form)

    def heading(self, column: int) -> str:
        return self.columns[column].title

    def identity(self, cell: Cell) -> object:
        index, column = self.index_at(cell.row), self.columns[cell.column]
        if index is None:
            return self.state.where, column
        row = self.state.rows[index]
        return self.state.locate(index)[0], getattr(row, "id", None) or row, column

    def why_read_only(self, cell: Cell) -> str:
        column = self.columns[cell.column]
        if column is OWNER:
            return "To move an item to another module, cut and paste it in Decks."
        if column in self.spec.read_only:
            return f"That is changed in the {self.spec.table.title} table."
        return f"{column.header} follows from the layout." if column.owner is Measured else ""

    def why_not_filled(self, cell: Cell) -> str:
        if self.index_at(cell.row) is None:
            return "Select the rows to fill."
        if self.columns[cell.column].key == "id":
            return "Ids must differ, so they cannot be filled down."
        return self.why_read_only(cell)

    def choices(self, cell: Cell) -> Suggestions:
        column = self.columns[cell.column]
        names = self.state.choices(self.index_at(cell.row), column)
        return Suggestions(names, several=column.form in (Form.IDS, Form.DECKS))

    def opposite(self, cell: Cell) -> str | None:
        if self.columns[cell.column].form is not Form.FLAG or self.index_at(cell.row) is None:
            return None
        return write_cell(not self.value(cell), Form.FLAG)

    def write(self, texts: Mapping[Cell, str]) -> None:
        label, project = self._written(texts)
        if label:
            remarks = rate_remarks(self.state.rows, self.state.where.rows(project), project.prices)
            self._edit(label, project)
            if remarks:
                self.document.told.emit(" ".join(remarks))

    def read_paste(self, text: str, corner: Cell | None, choices: Choices, log: Log) -> Imported:
        row, column = corner or (len(self.order), 0)
        if self.spec is ALL_EQUIPMENT:
            return self._pasted_over_cells(text, Cell(row, column), choices, log)
        if not self.rowCount():
            raise EditError("Add a module first.")
        target = PasteTarget(self.spec, self.state.where, self.order[row:], self.columns[column:])
        return paste_block(self.document.project, target, text, choices, log)

    def apply_paste(self, project: Project) -> None:
        self._edit(f"Paste {self.spec.table.title.lower()}", project)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> object:
        if role == _Role.DisplayRole:
            return self.display(Cell(index.row(), index.column()))
        if role == _Role.TextAlignmentRole:
            return _RIGHT if self.columns[index.column()].form in _FIGURES else _LEFT
        if role == _Role.AccessibleTextRole:
            return self.text(Cell(index.row(), index.column()))
        if role == _Role.ForegroundRole:
            cell, palette = Cell(index.row(), index.column()), QApplication.palette()
            if self.faults(cell.row):
                return bad_colour(palette)
            if self.index_at(cell.row) is None or self.why_read_only(cell):
                return palette.placeholderText()
        elif role == _Role.ToolTipRole:
            cell, column = Cell(index.row(), index.column()), self.columns[index.column()]
            meaning = f"\n{column.header}, {column.tip}" if column.caption else ""
            return self._tip(cell.row, self.display(cell) + meaning)
        return None

    def display(self, cell: Cell) -> str:
        column = self.columns[cell.column]
        if self.index_at(cell.row) is None:
            return "" if cell.column else "Type to add"
        if column.owner is Measured:
            return number(self.value(cell), 2 if column.unit else 0)
        if column.unit == PER_METRE:  # a derived rate has 17 digits
            rate = self.value(cell)
            return format_number(float(f"{rate:.6g}" if rate < 1e5 else round(rate)))
        text = write_cell(as_shown(column, self.value(cell)), column.form)
        return "" if column.form is Form.FLAG else text.replace("\n", " ")

    def faults(self, row: int) -> Sequence[str]:
        index = self.index_at(row)
        return () if index is None else self.state.faults(index)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if orientation == Qt.Orientation.Vertical:
            if role == _Role.DisplayRole:
                return "+" if self.index_at(section) is None else str(section + 1)
            return self._tip(section, "") if role == _Role.ToolTipRole else None
        if section >= len(self.columns):  # asked while the view catches up with a hidden group
            return None
        column = self.columns[section]
        if role == _Role.DisplayRole:
            return f"{column.header}\n{column.unit or column.caption}"
        if role == _Role.ToolTipRole:
            return plain_tip("\n".join(filter(None, (column.title, column.tip, "Click to sort"))))
        return None

    def _announce_shape(self) -> None:
        self.columns = self.groups.columns
        self._announce(len(self.order) + self.can_grow, len(self.columns))

    def _written(
        self, texts: Mapping[Cell, str], notation: Notation = AS_TYPED
    ) -> tuple[str, Project]:
        """The edit's label, which is empty if nothing changes, and the project after it."""
        parse = cache(Column.parse)
        changed: dict[RowList, dict[int, dict[Column, Any]]] = defaultdict(dict)
        new: dict[Column, Any] = {}
        headers = set()
        for cell, text in texts.items():
            column, index = self.columns[cell.column], self.index_at(cell.row)
            if column.refers and len(texts) == 1:
                text = as_spelt_in(self.choices(cell).names, text)
            if index is not None and text != self.text(cell):
                where, within = self.state.locate(index)
                changed[where].setdefault(within, {})[column] = parse(column, text, notation)
                headers.add(column.header.lower())
            elif index is None and text.strip():
                new[column] = parse(column, text, notation)
        project = self.document.project
        if changed:
            for where, rows in changed.items():
                project = write_rows(project, self.spec, where, rows)
            return f"Set {headers.pop() if len(headers) == 1 else 'cells'}", project
        if new and len({cell.row for cell in texts}) == 1:  # not where a column is being filled
            return f"Add {self.spec.table.noun}", add_row(project, self.spec, self.state.where, new)
        return "", project

    def _pasted_over_cells(self, text: str, corner: Cell, choices: Choices, log: Log) -> Imported:
        """Among several modules an id may repeat, so rows are neither matched by id nor added."""
        sheet = pasted_sheet(text)
        texts, numbers = {}, []
        for row, line in enumerate(sheet.rows):
            for column, content in enumerate(line):
                cell = Cell(corner.row + row, corner.column + column)
                inside = cell.row < len(self.order) and cell.column < len(self.columns)
                if not inside or (self.why_not_filled(cell) and content != self.text(cell)):
                    raise EditError(
                        "Here a paste changes only the values of the rows under it. "
                        "To add, rename or match items by id, choose one module, or use Import."
                    )
                texts[cell] = content
                numbers += [(row, column)] if self.columns[cell.column].numeric else []
        notation = Notation(settle_mark(sheet, numbers, choices.mark, log))
        return Imported(self._written(texts, notation)[1], tuple(log.remarks))

    def _edit(self, label: str, project: Project) -> None:
        self.about_to_edit.emit()
        try:
            self.document.edit(label, project)
        finally:
            self.edited.emit()

    def _tip(self, row: int, text: str) -> str:
        return plain_tip("\n".join(filter(None, (text[:500], *self.faults(row)[:_TIP_LINES]))))

    def _matches(self, index: int, columns: Sequence[Column]) -> bool:
        cells = (write_cell(self.state.value(index, each), each.form) for each in columns)
        text = "\n".join(cells).casefold()
        return all(word in text for word in self._words)

    def _arranged(self) -> Sequence[int]:
        indices: Sequence[int] = range(len(self.state.rows))
        if self._words:
            columns = [each for each in self.columns if each.form in (Form.TEXT, Form.IDS)]
            indices = [index for index in indices if self._matches(index, columns)]
        if self.sorting is None:
            return indices
        column, descending = self.sorting
        values = {index: self.state.value(index, column) for index in indices}
        keys = {value: _natural(value) for value in set(values.values()) - {None, ""}}
        filled = (index for index in indices if values[index] in keys)
        blank = [index for index in indices if values[index] not in keys]
        return sorted(filled, key=lambda index: keys[values[index]], reverse=descending) + blank


def _natural(value: Any) -> Any:
    """A key that puts P2 before P10."""
    if isinstance(value, str):
        return re.sub(r"\d+", lambda digits: digits[0].zfill(20), value.casefold())
    return value
