"""One row of any table as a form, with every column that the table has or hides."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QCompleter,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QVBoxLayout,
    QWidget,
)

from topsides_gui._files.tables.cells import Form, write_cell
from topsides_gui._files.tables.table import Column
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_tip, run_dialog, show_error
from topsides_gui._gui.refusing_edit import RefusingEdit
from topsides_gui._gui.selection import Selection
from topsides_gui._gui.tables.line_rates import rate_remarks
from topsides_gui._gui.tables.specs import SPECS, Measured, TableSpec, as_shown
from topsides_gui._gui.tables.table_state import TableState
from topsides_gui._gui.tables.writing import as_spelt_in, write_rows
from topsides_gui._model.project import Link, Pipe
from topsides_gui._model.routes import line_label

_Button = QDialogButtonBox.StandardButton
_Field = QCheckBox | QComboBox | RefusingEdit
_Entry = str | Column  # a heading or a field
_MOST_IN_ONE_FORM = 12


def edit_properties(parent: QWidget, document: Document, selection: Selection) -> None:
    """Open the form for the one thing that `selection` holds. OK is one undo step."""
    for spec in SPECS.values():
        if indices := TableState(document, spec).indices_in(selection):
            run_dialog(PropertiesDialog(parent, document, spec, min(indices)))
            return


class PropertiesDialog(QDialog):
    """Only the fields that the user changes are written, since a search may end meanwhile."""

    def __init__(self, parent: QWidget, document: Document, spec: TableSpec, index: int) -> None:
        super().__init__(parent)
        self._document, self._spec, self._index = document, spec, index
        self._state = TableState(document, spec)
        row = self._state.rows[index]
        self._name = (
            f"{spec.table.noun} {line_label(row) if isinstance(row, Pipe | Link) else row.id}"
        )
        self.setWindowTitle(f"Properties of {self._name}")
        columns = [each for each in spec.columns if each.owner is not Measured]
        self.fields = {each: self._field(each) for each in columns}
        self._shown = {each: _text_of(field) for each, field in self.fields.items()}

        forms = QHBoxLayout()
        forms.setSpacing(24)
        for entries in _split(_entries(columns)):
            forms.addLayout(self._form(entries), 1)
        buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addLayout(forms, 1)
        layout.addWidget(buttons)
        self.fields[columns[0]].setFocus()

    def accept(self) -> None:
        values: dict[Column, Any] = {}
        for column, field in self.fields.items():
            if (text := _text_of(field)) != self._shown[column]:
                names = self._state.choices(self._index, column) if column.refers else ()
                try:
                    values[column] = column.parse(as_spelt_in(names, text))
                except ValueError as refusal:
                    self._refuse(column, str(refusal))
                    return
        if self._write(values):
            super().accept()

    def _write(self, values: dict[Column, Any]) -> bool:
        before, where = self._document.project, self._state.where
        try:
            after = write_rows(before, self._spec, where, {self._index: values})
            self._document.edit(f"Edit {self._name}", after)
        except ValueError as refusal:
            reason = str(refusal)
            named = [each for each in values if each.header in reason] or list(values)
            self._refuse(named[0] if len(named) == 1 else None, reason)
            return False
        if remarks := rate_remarks(where.rows(before), where.rows(after), after.prices):
            self._document.told.emit(" ".join(remarks))
        return True

    def _refuse(self, column: Column | None, reason: str) -> None:
        field = self.fields[column] if column else None
        if isinstance(field, RefusingEdit):
            field.setFocus()
            field.refuse(reason)
        else:
            show_error(self, self.windowTitle(), reason)

    def _field(self, column: Column) -> _Field:
        value = self._state.value(self._index, column)
        field: _Field
        if column.form is Form.FLAG:
            field = QCheckBox()
            field.setChecked(value)
        elif column.choices:
            field = QComboBox()
            field.addItems(column.choices)
            field.setCurrentText(value)
        else:
            field = RefusingEdit()
            field.setMaxLength(2**30)
            field.setMinimumWidth(self.fontMetrics().averageCharWidth() * 24)
            field.setText(write_cell(as_shown(column, value), column.form))
            field.setCursorPosition(0)
            if column.form is Form.TEXT and (names := self._state.choices(self._index, column)):
                completer = QCompleter(list(names), field)
                completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
                field.setCompleter(completer)
        field.setToolTip(plain_tip(column.tip))
        return field

    def _form(self, entries: Sequence[_Entry]) -> QFormLayout:
        form = QFormLayout()
        form.setSpacing(6)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for entry in entries:
            if isinstance(entry, str):
                form.addRow(QLabel(f"<b>{entry}</b>"))
            else:
                label = f"{entry.title} ({entry.caption})" if entry.caption else entry.title
                form.addRow(label, self.fields[entry])
                form.labelForField(self.fields[entry]).setToolTip(plain_tip(entry.tip))
        return form


def _text_of(field: _Field) -> str:
    if isinstance(field, QCheckBox):
        return write_cell(field.isChecked(), Form.FLAG)
    return field.currentText() if isinstance(field, QComboBox) else field.text()


def _entries(columns: Sequence[Column]) -> list[list[_Entry]]:
    """The fields in runs that stay together. A group of several gets a heading, and comes last."""
    groups: dict[str, list[_Entry]] = {}
    for column in columns:
        groups.setdefault(column.group, [column.group]).append(column)
    headed = {name: run for name, run in groups.items() if name and len(run) > 2}
    single: list[list[_Entry]] = [[each] for each in columns if each.group not in headed]
    return [*single, *headed.values()]


def _split(runs: Sequence[Sequence[_Entry]]) -> list[list[_Entry]]:
    """One form, or two of about the same length where one would be too tall."""
    entries = [entry for run in runs for entry in run]
    if len(entries) <= _MOST_IN_ONE_FORM:
        return [entries]
    cut = next(end for end in accumulate(map(len, runs)) if 2 * end >= len(entries))
    return [entries[:cut], entries[cut:]]
