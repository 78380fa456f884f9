"""The preview of an import or a paste. Every choice is tried at once, so it shows what OK does."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QPoint, QSignalBlocker, Qt, Slot
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QMenu,
    QPlainTextEdit,
    QPushButton,
    QSplitter,
    QTabBar,
    QVBoxLayout,
    QWidget,
)

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.mapping.choices import Choices, Corrections, Option, Role
from topsides_gui._files.tables.mapping.table_mapping import TableMapping
from topsides_gui._files.tables.numbers import DecimalMark
from topsides_gui._files.tables.report import Imported, Log
from topsides_gui._files.tables.sheet import Sheet
from topsides_gui._gui.appearance import bad_colour, good_colour
from topsides_gui._gui.background import Cancelled, Progress, run_in_background
from topsides_gui._gui.importing.sheet_preview import SheetPreview
from topsides_gui._gui.messages import menu_text, plain_label
from topsides_gui._model.wording import counted

Attempt = Callable[[Choices, Log], Imported]
"""Imports with these choices, and changes nothing. It runs on another thread."""

AUTOMATIC = ("Automatic", None)

_Button = QDialogButtonBox.StandardButton
_FLAG = re.compile(r" \(--[^()]*\)")  # the command line's way to do what a control does here
_MARKS = (("Point: 1,250.5", DecimalMark.POINT.value), ("Comma: 1.250,5", DecimalMark.COMMA.value))


class PreviewDialog(QDialog):
    def __init__(self, parent: QWidget | None, title: str, verb: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.imported: Imported | None = None
        self.choices, self._log, self._verb = Choices(), Log(), verb
        self._attempt: Attempt | None = None
        self._sheet = Sheet(())  # on show while no table is recognised

        self.mark = choice_box([AUTOMATIC, *_MARKS], "Settles numbers such as 1,250")
        self.tables = QTabBar(expanding=False, drawBase=False)
        self.preview = SheetPreview()
        self.roles = QPushButton("Mark Selected &Rows As", autoDefault=False)
        self.roles.setMenu(self._role_menu())
        self.options = {option: QCheckBox(option.wording.capitalize()) for option in Option}
        self.as_before = QCheckBox("Read it as the last revision was")
        self.as_before.setChecked(True)
        self.verdict = plain_label()
        self.report = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.buttons.button(_Button.Ok).setText(f"&{verb}")
        self._connect()

    @property
    def changes(self) -> list[str]:
        """What the import does to the project, in sentences."""
        return self._log.changes

    @property
    def mapping(self) -> TableMapping | None:
        """That of the table on show."""
        mappings = self._log.mappings
        return mappings[max(0, self.tables.currentIndex())] if mappings else None

    def arrange(self, fields: dict[str, QWidget]) -> None:
        """With these labelled controls above the sheet."""
        grid = QGridLayout()
        for index, (text, field) in enumerate(fields.items()):
            row, column = divmod(index, 3)
            label = QLabel(text)
            label.setBuddy(field)
            grid.addWidget(label, row, 2 * column, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(field, row, 2 * column + 1)
        for column in (1, 3, 5):
            grid.setColumnStretch(column, 1)
        status = QHBoxLayout()
        status.addWidget(self.verdict, 1)
        status.addWidget(self.as_before)
        status.addWidget(self.roles)
        outcome = QWidget()
        below = QVBoxLayout(outcome)
        below.setContentsMargins(0, 0, 0, 0)
        below.addLayout(status)
        for widget in (*self.options.values(), self.report):
            below.addWidget(widget)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self.preview)
        splitter.addWidget(outcome)
        splitter.setSizes([400, 180])
        layout = QVBoxLayout(self)
        layout.addLayout(grid)
        layout.addWidget(self.tables)
        layout.addWidget(splitter, 1)
        layout.addWidget(self.buttons)
        room = self.screen().availableSize()
        self.resize(min(1200, room.width() - 40), min(720, room.height() - 70))

    def start(self, sheet: Sheet, attempt: Attempt) -> None:
        self._sheet, self._attempt = sheet, attempt
        self.choose()

    def stop(self, faults: Iterable[str]) -> None:
        """There is nothing to try, for these reasons."""
        self._sheet, self._attempt = Sheet(()), None
        self._show_outcome(Log(), None, faults)

    def choose(self, **changes: Any) -> None:
        """Change these choices, and try again."""
        self.choices = choices = replace(self.choices, **changes)
        if (attempt := self._attempt) is None:
            return
        log = Log()

        def work(progress: Progress) -> Imported:
            log.progress = progress.report
            return attempt(choices, log)

        try:
            imported = run_in_background(self.modal_parent(), self.windowTitle(), work)
        except ProjectError as error:
            self._show_outcome(log, None, error.faults)
        except Cancelled:
            self._show_outcome(Log(), None, ["Cancelled. Change a choice to try again."])
            if not self.isVisible():
                raise
        else:
            self._show_outcome(log, imported, imported.remarks)

    def correct(self, **changes: Any) -> None:
        """Change the mapping of the table on show. Its kind stays, however its columns change."""
        mapping = self.mapping
        key = mapping.key if mapping else (self._sheet.name, 0)
        given = replace(self.corrections(), **{"kind": mapping and mapping.kind, **changes})
        self.choose(corrections={**self.choices.corrections, key: given})

    def _show_outcome(self, log: Log, imported: Imported | None, lines: Iterable[str]) -> None:
        shown = self.mapping and self.mapping.key
        self._log, self.imported = log, imported
        with QSignalBlocker(self.tables):
            while self.tables.count():
                self.tables.removeTab(0)
            for each in log.mappings:
                self.tables.addTab(menu_text(f"{each.sheet.name}: {each.table.title}"))
            ranks = [(each.key == shown, len(each.roles)) for each in log.mappings]
            self.tables.setCurrentIndex(ranks.index(max(ranks)) if ranks else -1)
        self.tables.setVisible(len(log.mappings) > 1)
        for option, box in self.options.items():
            box.setVisible(option in log.offered)
            box.setChecked(any(option in each.options for each in log.mappings))
        self.as_before.setVisible(any(each.previous for each in log.mappings))
        sources = {each.sheet.source for each in log.mappings} or {self._sheet.source}
        common = min(sources) if len(sources) == 1 else min(sources).partition(", sheet ")[0]
        texts = [_FLAG.sub("", re.sub(f"^{re.escape(common)}[:,] ", "", line)) for line in lines]
        self.report.setPlainText("\n".join(texts))
        self.buttons.button(_Button.Ok).setEnabled(imported is not None)
        faults = f"Not ready yet: {counted(len(texts), 'point')} to settle"
        self.verdict.setText(f"Ready to {self._verb.lower()}" if imported else faults)
        palette = self.palette()
        colour = good_colour(palette) if imported else bad_colour(palette)
        palette.setColor(QPalette.ColorRole.WindowText, colour)
        self.verdict.setPalette(palette)
        self.show_table()

    def show_table(self) -> None:
        mapping = self.mapping
        outcomes = self._log.outcomes[mapping.key] if mapping else {}
        self.preview.show_sheet(mapping.sheet if mapping else self._sheet, mapping, outcomes)
        self.roles.setVisible(mapping is not None and mapping.matrix is None)
        self._enable_roles()

    def modal_parent(self) -> QWidget | None:
        return self if self.isVisible() else self.parentWidget()

    def corrections(self) -> Corrections:
        key = self.mapping.key if self.mapping else (self._sheet.name, 0)
        return self.choices.corrections.get(key, Corrections())

    def _connect(self) -> None:
        self.mark.currentIndexChanged.connect(self._choose_mark)
        self.tables.currentChanged.connect(self.show_table)
        self.as_before.clicked.connect(lambda is_on: self.choose(afresh=not is_on))
        for option, box in self.options.items():
            box.toggled.connect(partial(self._choose_option, option))
        # Queued, since trying again replaces the very box that is sending the signal.
        self.preview.field_chosen.connect(self._choose_field, Qt.ConnectionType.QueuedConnection)
        self.preview.unit_chosen.connect(self._choose_unit, Qt.ConnectionType.QueuedConnection)
        self.preview.selectionModel().selectionChanged.connect(self._enable_roles)
        for view in (self.preview, self.preview.verticalHeader()):
            view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            view.customContextMenuRequested.connect(self._offer_roles)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

    def _role_menu(self) -> QMenu:
        menu = QMenu(self)
        for role in (role for role in Role if role is not Role.TITLE):
            menu.addAction(role.capitalize()).triggered.connect(partial(self._choose_role, role))
        return menu

    @Slot()
    def _enable_roles(self) -> None:
        self.roles.setEnabled(bool(self.preview.selected_rows()))

    @Slot(QPoint)
    def _offer_roles(self, point: QPoint) -> None:
        row = self.preview.rowAt(point.y())
        if not self.preview.selectionModel().isRowSelected(row):
            self.preview.selectRow(row)
        if self.roles.isVisible() and self.roles.isEnabled():
            self.roles.menu().popup(self.cursor().pos())

    def _choose_role(self, role: Role, _checked: bool = False) -> None:
        rows, header = (
            self.preview.selected_rows(),
            self.mapping.header if self.mapping else range(0),
        )
        if role is Role.HEADER and rows:
            self.correct(header=range(rows[0], rows[-1] + 1), fields={}, units={}, roles={})
        elif role is Role.DATA and set(rows) & set(header):
            self.correct(header=range(header.start, max(header.start, rows[0])))
        else:
            self.correct(roles={**self.corrections().roles, **dict.fromkeys(rows, role)})

    def _choose_option(self, option: Option, is_on: bool) -> None:
        if is_on != any(option in each.options for each in self._log.mappings):
            self.choose(options={**self.choices.options, option: is_on})

    @Slot()
    def _choose_mark(self) -> None:
        mark = self.mark.currentData()
        self.choose(mark=mark and DecimalMark(mark))

    @Slot(int, str)
    def _choose_field(self, column: int, key: str) -> None:
        given = self.corrections()
        others = {at: "" if each == key != "unit" else each for at, each in given.fields.items()}
        units = {at: unit for at, unit in given.units.items() if at != column}
        self.correct(fields={**others, column: key}, units=units)

    @Slot(int, str)
    def _choose_unit(self, column: int, unit: str) -> None:
        self.correct(units={**self.corrections().units, column: unit})


def choice_box(entries: Iterable[tuple[str, object]], tip: str) -> QComboBox:
    box = QComboBox()
    for text, value in entries:
        box.addItem(text, value)
    box.setToolTip(tip)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(12)
    return box
