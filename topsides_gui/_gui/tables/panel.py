"""The tables of the plan and of the open module, one at a time."""

from functools import partial

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QStackedWidget, QTabBar, QVBoxLayout, QWidget

from topsides_gui._files.tables.table import Kind
from topsides_gui._gui.actions import Command, make_action
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import ask, plain_tip
from topsides_gui._gui.tables.cell_commands import CellCommands, button_bar, clear_cells
from topsides_gui._gui.tables.rows_model import RowsModel
from topsides_gui._gui.tables.rows_sheet import RowsSheet
from topsides_gui._gui.tables.sheet import Sheet
from topsides_gui._gui.tables.sheet_model import Cell
from topsides_gui._gui.tables.specs import SPECS
from topsides_gui._gui.tables.writing import add_row, duplicate
from topsides_gui._model.edits.rows import delete_rows
from topsides_gui._model.wording import counted, listed


class TablesPanel(QWidget):
    """Only the table in front follows the document. The others catch up when they are shown."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._syncing = False
        self.views = {kind: RowsSheet(RowsModel(document, spec)) for kind, spec in SPECS.items()}
        self.tabs, self.chooser, self._stack = QTabBar(), QComboBox(), QStackedWidget()
        self.add_action, self.duplicate_action, self.delete_action = row_actions = [
            make_action(self, command)
            for command in (
                Command("&Add row", "Add a row", self.add, "Ins", "add"),
                Command(
                    "D&uplicate rows",
                    "Duplicate the selected rows",
                    self.duplicate,
                    "Ctrl+D",
                    "duplicate",
                ),
                Command(
                    "&Delete rows", "Delete the selected rows", self.delete, "Ctrl+-", "delete"
                ),
            )
        ]
        self.commands = CellCommands(self, lambda: self.view, self._clear)
        editing = [*row_actions, None, *self.commands.actions]
        turning = [
            make_action(self, Command(f"{text} table", tip, partial(self._turn_by, step), keys))
            for text, tip, step, keys in (
                ("&Next", "Show the next table", 1, "Ctrl+PgDown"),
                ("P&revious", "Show the table before", -1, "Ctrl+PgUp"),
            )
        ]
        self.menu_actions: list[QAction | None] = [*editing, None, *turning]
        self._lay_out()
        self.setFocusProxy(self.view)

        for view in self.views.values():
            self.commands.serve(view, editing)
            view.selectionModel().selectionChanged.connect(self._share_selection)
            view.rows.about_to_edit.connect(self._hold_selection)
            view.rows.edited.connect(self._release_selection)
        self.tabs.currentChanged.connect(self._turn_to)
        self.tabs.tabBarClicked.connect(self._take_focus)
        self.chooser.activated.connect(self._choose_module)
        document.project_changed.connect(self._refresh)
        document.module_opened.connect(self._refresh)
        document.selection_changed.connect(self._follow_selection)
        document.reveal_requested.connect(self._reveal)
        document.decks_requested.connect(self._show_equipment)
        document.replaced.connect(self._start_afresh)
        self._start_afresh()

    @property
    def view(self) -> RowsSheet:
        return list(self.views.values())[self._stack.currentIndex()]

    def show_table(self, kind: Kind) -> None:
        self.tabs.setCurrentIndex(list(self.views).index(kind))

    def commit_pending(self) -> bool:
        """Enter an edit that is still open in a cell. False if it is refused."""
        return self.view.commit_pending()

    def add(self) -> None:
        view, rows = self.view, self.view.rows
        if view.commit_pending() and self._document.attempt(
            f"Add {rows.spec.table.noun}",
            lambda project: add_row(project, rows.spec, rows.facts.where, {}),
        ):
            view.setFocus()
            view.go_to(Cell(len(rows.order) - 1, 0))

    def duplicate(self) -> None:
        view, rows = self.view, self.view.rows
        if indices := self._chosen():
            count = len(rows.order)
            if self._document.attempt(
                f"Duplicate {counted(len(indices), rows.spec.table.noun)}",
                lambda project: duplicate(project, rows.spec, rows.facts.where, indices),
            ):
                view.select_indices(range(count, count + len(indices)))

    def delete(self) -> None:
        view, rows = self.view, self.view.rows
        if not (indices := self._chosen()):
            return
        where, row, column = rows.facts.where, view.selected_block().rows[0], view.current
        ids = [getattr(rows.facts.rows[index], "id", None) for index in indices]
        doomed = listed(ids, 4) if all(ids) else counted(len(indices), rows.spec.table.noun)
        if losses := delete_rows(self._document.project, where, indices).losses:
            question = f"Deleting {doomed} also deletes {listed(losses)}."
            if not ask(self, "Delete", question, "Delete"):
                return
        # Worked out again, since a search may have ended while the question was open.
        if self._document.attempt(
            f"Delete {counted(len(indices), rows.spec.table.noun)}",
            lambda project: delete_rows(project, where, indices).project,
        ):
            view.go_to(Cell(min(row, len(rows.order)), column.column if column else 0))
            self._document.told.emit(f"Deleted {doomed}.")

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow_selection()

    def _lay_out(self) -> None:
        for view in self.views.values():
            self.tabs.setTabToolTip(self.tabs.addTab(view.rows.spec.tab), view.rows.spec.tip)
            self._stack.addWidget(view)
        self.tabs.setDrawBase(False)
        self.tabs.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.tabs.setExpanding(False)
        self.chooser.setAccessibleName("Open module")
        self.chooser.setPlaceholderText("No module")
        self.chooser.setMinimumContentsLength(12)
        self.chooser.setMaxVisibleItems(20)
        self.chooser.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        keeps_its_room = self.chooser.sizePolicy()
        keeps_its_room.setRetainSizeWhenHidden(True)
        self.chooser.setSizePolicy(keeps_its_room)
        bar = button_bar([*self.menu_actions[:4], self.commands.copy, self.commands.paste])
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        top = QHBoxLayout()
        top.setSpacing(6)
        top.addWidget(self.tabs, 0, Qt.AlignmentFlag.AlignBottom)
        top.addWidget(self.chooser)
        top.addStretch()
        top.addWidget(bar)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(top)
        layout.addWidget(self._stack, 1)

    def _chosen(self) -> list[int]:
        if not self.commit_pending():
            return []
        if not (indices := self.view.selected_indices()):
            self._document.told.emit("Select a row first.")
        return indices

    def _clear(self, sheet: Sheet) -> None:
        if self.view.has_whole_rows():
            self.delete()
        else:
            clear_cells(sheet)

    def _turn_by(self, step: int) -> None:
        self.tabs.setCurrentIndex((self.tabs.currentIndex() + step) % self.tabs.count())

    @Slot(int)
    def _turn_to(self, page: int) -> None:
        if page == self._stack.currentIndex():
            return
        if not self.commit_pending():
            self.tabs.setCurrentIndex(self._stack.currentIndex())
            self.view.editor.setFocus()
            return
        had_focus = self.view.hasFocus()
        self.view.clearFocus()  # the next table must catch up before it places its cursor
        self._stack.setCurrentIndex(page)
        self.setFocusProxy(self.view)
        self._refresh()
        if had_focus:
            self.view.setFocus()

    @Slot()
    def _take_focus(self) -> None:
        """So that a click on a tab can be followed by Ctrl+V."""
        if not self.view.is_editing:
            self.view.setFocus()

    @Slot(int)
    def _choose_module(self, row: int) -> None:
        if self.commit_pending():
            self._document.open_module(self._document.project.modules[row].id)
        self._list_modules()
        self._take_focus()

    @Slot()
    def _refresh(self) -> None:
        was_syncing, self._syncing = self._syncing, True
        self.view.rows.refresh()
        self._syncing = was_syncing
        self._follow_selection()
        self._list_modules()
        spec, has_no_home = self.view.rows.spec, not self.view.rows.rowCount()
        self.add_action.setEnabled(not has_no_home)
        if has_no_home:
            self.view.hint = "Add a module in the Modules table first."
        else:
            advice = "Type in the row above, or paste rows from a spreadsheet."
            self.view.hint = "" if self.view.rows.order else f"{spec.tip}.\n{advice}"

    def _list_modules(self) -> None:
        project, opened = self._document.project, self._document.module
        labels = [f"{module.id}  {module.name}".strip() for module in project.modules]
        if labels != [self.chooser.itemText(row) for row in range(self.chooser.count())]:
            self.chooser.clear()
            self.chooser.addItems(labels)
            self.chooser.view().setMinimumWidth(
                min(400, self.chooser.view().sizeHintForColumn(0) + 30)
            )
        self.chooser.setCurrentIndex(list(project.module_by_id).index(opened.id) if opened else -1)
        tip = f"The module whose equipment, pipes and rules are shown\n{self.chooser.currentText()}"
        self.chooser.setToolTip(plain_tip(tip))
        self.chooser.setVisible(self.view.rows.spec.table.in_module)

    @Slot()
    def _hold_selection(self) -> None:
        """A rename drops the old id from the document's selection, but the cursor must stay."""
        self._syncing = True

    @Slot()
    def _release_selection(self) -> None:
        self._syncing = False
        self._share_selection()

    @Slot()
    def _share_selection(self) -> None:
        if self._syncing:
            return
        self._syncing = True
        selection = self.view.rows.facts.selection_of(self.view.selected_indices())
        if len(selection.modules) == 1:
            self._document.open_module(selection.modules[0])
        self._document.select(selection)
        self._syncing = False

    @Slot()
    def _follow_selection(self) -> None:
        view = self.view
        if self._syncing or view.is_editing or not self.isVisible():
            return
        facts, selection = view.rows.facts, self._document.selection
        if facts.selection_of(view.selected_indices()) != selection:
            self._syncing = True
            view.select_indices(facts.indices_in(selection))
            self._syncing = False

    @Slot()
    def _reveal(self) -> None:
        selection = self._document.selection
        kinds = (Kind.EQUIPMENT, Kind.PIPES, Kind.KEEP_OUT, Kind.LINKS, Kind.MODULES, Kind.ZONES)
        if kind := next((each for each in kinds if getattr(selection, SPECS[each].selects)), None):
            self.show_table(kind)
            if spans := self.view.selected_spans():
                self.view.scrollTo(self.view.rows.index(spans[0].rows[0], 0))

    @Slot()
    def _show_equipment(self) -> None:
        if not self.view.rows.spec.table.in_module:
            self.show_table(Kind.EQUIPMENT)

    @Slot()
    def _start_afresh(self) -> None:
        self._syncing = True
        for view in self.views.values():
            view.start_afresh()
        self._syncing = False
        project = self._document.project
        only_equipment = not project.zones and any(module.equipment for module in project.modules)
        self.show_table(Kind.EQUIPMENT if only_equipment else Kind.MODULES)
        self._refresh()
