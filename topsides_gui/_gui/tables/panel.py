"""The tables of the plan and of the open module, one at a time."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import cast

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from topsides_gui._files.tables.table import Kind
from topsides_gui._gui.actions import Command, make_action
from topsides_gui._gui.document import Document
from topsides_gui._gui.tables.cell_commands import CellCommands, button_bar, clear_cells
from topsides_gui._gui.tables.columns_button import ColumnsButton
from topsides_gui._gui.tables.filter_edit import FilterEdit
from topsides_gui._gui.tables.grid_view import GridView
from topsides_gui._gui.tables.module_chooser import ModuleChooser
from topsides_gui._gui.tables.row_commands import RowCommands
from topsides_gui._gui.tables.rows_model import RowsModel
from topsides_gui._gui.tables.rows_view import RowsView
from topsides_gui._gui.tables.specs import ALL_EQUIPMENT, SPECS
from topsides_gui._gui.tables.tab_bar import CompactTabBar

_KINDS = list(SPECS)  # by tab
_OPTIONAL = [kind for kind, spec in SPECS.items() if spec.table.optional]
_REVEAL_ORDER = (
    *(Kind.EQUIPMENT, Kind.PIPES, Kind.KEEP_OUT),
    *(Kind.LINKS, Kind.MODULES, Kind.LANDMARKS, Kind.ZONES),
)


class TablesPanel(QWidget):
    """Only the table in front follows the document. The others catch up when they are shown."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._syncing = False
        self._lists_all = False  # whether the Equipment tab shows every module's
        self.views = {kind: RowsView(RowsModel(document, spec)) for kind, spec in SPECS.items()}
        self._all_equipment = RowsView(RowsModel(document, ALL_EQUIPMENT))
        self._every_view = (*self.views.values(), self._all_equipment)
        self.tabs, self._stack = CompactTabBar(), QStackedWidget()
        self.chooser, self.filter = ModuleChooser(), FilterEdit()
        self.columns_button = ColumnsButton(lambda: self.view, _OPTIONAL)
        self.row_commands = RowCommands(self, document, lambda: self.view)
        self.commands = CellCommands(self, lambda: self.view, self._clear)
        editing = [*self.row_commands.actions, None, *self.commands.actions]
        finding, *turning = (
            make_action(self, Command(*each))
            for each in (
                ("F&ilter rows", "Show only rows with these words", self._find, "Ctrl+Shift+L"),
                ("&Next table", "Show the next table", partial(self._turn_by, 1), "Ctrl+PgDown"),
                ("P&revious table", "Show the one before", partial(self._turn_by, -1), "Ctrl+PgUp"),
            )
        )
        self.filter.setToolTip(finding.toolTip())
        self.menu_actions: list[QAction | None] = [*editing, None, finding, *turning]
        self._lay_out()
        self.setFocusProxy(self.view)

        for view in self._every_view:
            self.commands.serve(view, editing)
            view.selectionModel().selectionChanged.connect(self._share_selection)
            view.rows.about_to_edit.connect(self._hold_selection)
            view.rows.edited.connect(self._release_selection)
        self.tabs.currentChanged.connect(self._show_current_tab)
        self.tabs.tabBarClicked.connect(self._take_focus)
        self.chooser.activated.connect(self._choose_module)
        self.filter.textChanged.connect(self._apply_filter)
        self.filter.finished.connect(self._take_focus)
        self.columns_button.table_chosen.connect(self._open_table)
        document.project_changed.connect(self._refresh)
        document.module_opened.connect(self._refresh)
        document.selection_changed.connect(self._follow_selection)
        document.reveal_requested.connect(self._reveal)
        document.decks_requested.connect(self._show_equipment)
        document.replaced.connect(self._reset)
        self._reset()

    @property
    def view(self) -> RowsView:
        return cast(RowsView, self._stack.currentWidget())

    def show_table(self, kind: Kind) -> None:
        self.tabs.show_tab(_KINDS.index(kind))
        self.tabs.setCurrentIndex(_KINDS.index(kind))

    def commit_pending(self) -> bool:
        """Enter an edit that is still open in a cell. False if it is refused."""
        return self.view.commit_pending()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow_selection()

    def _lay_out(self) -> None:
        for spec in SPECS.values():
            self.tabs.setTabToolTip(self.tabs.addTab(spec.tab), spec.tip)
        for view in self._every_view:
            self._stack.addWidget(view)
        bar = button_bar([self.row_commands.add, self.row_commands.delete])
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        bar.setMinimumWidth(bar.sizeHint().width())
        top = QHBoxLayout()
        top.setSpacing(4)
        top.addWidget(self.tabs, 1000, Qt.AlignmentFlag.AlignBottom)
        top.addWidget(self.chooser, 10)
        top.addStretch(1)
        top.addWidget(self.filter, 10)
        top.addWidget(self.columns_button)
        top.addWidget(bar)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(top)
        layout.addWidget(self._stack, 1)

    @contextmanager
    def _without_syncing(self) -> Iterator[None]:
        was_syncing, self._syncing = self._syncing, True
        try:
            yield
        finally:
            self._syncing = was_syncing

    def _clear(self, grid: GridView) -> None:
        if self.view.has_whole_rows():
            self.row_commands.delete.trigger()
        else:
            clear_cells(grid)

    def _find(self) -> None:
        if self.commit_pending():
            self.filter.setFocus()
            self.filter.selectAll()

    def _turn_by(self, step: int) -> None:
        shown = [tab for tab in range(self.tabs.count()) if self.tabs.isTabVisible(tab)]
        self.tabs.setCurrentIndex(
            shown[(shown.index(self.tabs.currentIndex()) + step) % len(shown)]
        )

    @Slot()
    def _show_current_tab(self) -> None:
        kind = _KINDS[self.tabs.currentIndex()]
        view = (
            self._all_equipment if self._lists_all and kind is Kind.EQUIPMENT else self.views[kind]
        )
        if view is self.view:
            return
        if not self.commit_pending():
            self.tabs.setCurrentIndex(_KINDS.index(self.view.rows.spec.kind))
            self.view.editor.setFocus()
            return
        self.filter.clear()
        had_focus = self.view.hasFocus()
        self.view.clearFocus()  # the next table must catch up before it places its cursor
        self._stack.setCurrentWidget(view)
        self.setFocusProxy(view)
        self._refresh()
        if had_focus:
            view.setFocus()

    @Slot(object)
    def _open_table(self, kind: Kind) -> None:
        self.show_table(kind)
        self._take_focus()

    @Slot()
    def _take_focus(self) -> None:
        """So that a click on a tab can be followed by Ctrl+V."""
        if not self.view.is_editing:
            self.view.setFocus()

    @Slot(int)
    def _choose_module(self, row: int) -> None:
        module_id = self.chooser.itemData(row)
        if self.commit_pending():
            self._lists_all = module_id is None
            self._show_current_tab()
            self._document.open_module(module_id or "")
        self._describe()
        self._take_focus()

    @Slot(str)
    def _apply_filter(self, text: str) -> None:
        self.view.abandon_edit()
        with self._without_syncing():
            self.view.selectionModel().clear()
            self.view.rows.filter_by(text)
        self._follow_selection()
        self._describe()

    @Slot()
    def _refresh(self) -> None:
        with self._without_syncing():
            self.view.rows.refresh()
        self._follow_selection()
        for kind in _OPTIONAL:
            if SPECS[kind].table.all_rows(self._document.project):
                self.tabs.show_tab(_KINDS.index(kind))
        self._describe()

    def _describe(self) -> None:
        """Bring the controls and the empty table's hint up to date."""
        rows = self.view.rows
        self.chooser.list_modules(
            self._document,
            offer_all=rows.spec.kind is Kind.EQUIPMENT,
            all_chosen=rows.spec is ALL_EQUIPMENT,
        )
        self.chooser.setVisible(rows.spec.table.in_module)
        self.row_commands.add.setEnabled(self.views[rows.spec.kind].rows.can_grow)
        self.view.hint = rows.hint()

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
        if not self._syncing:
            state, indices = self.view.rows.state, self.view.selected_indices()
            with self._without_syncing():
                self._document.open_module(state.module_to_open(indices) or "")
                self._document.select(state.selection_of(indices))

    @Slot()
    def _follow_selection(self) -> None:
        view = self.view
        if self._syncing or view.is_editing or not self.isVisible():
            return
        state, selection = view.rows.state, self._document.selection
        if state.selection_of(view.selected_indices()) != selection:
            with self._without_syncing():
                view.select_indices(state.indices_in(selection))

    @Slot()
    def _reveal(self) -> None:
        selection = self._document.selection
        kinds = (kind for kind in _REVEAL_ORDER if getattr(selection, SPECS[kind].selects))
        if kind := next(kinds, None):
            self.filter.clear()
            self.show_table(kind)
            if spans := self.view.selected_spans():
                self.view.scrollTo(self.view.rows.index(spans[0].rows[0], 0))

    @Slot()
    def _show_equipment(self) -> None:
        if not self.view.rows.spec.table.in_module:
            self.show_table(Kind.EQUIPMENT)

    @Slot()
    def _reset(self) -> None:
        with self._without_syncing():
            self.filter.clear()
            for view in self._every_view:
                view.forget_project()
        project, self._lists_all = self._document.project, False
        only_equipment = not project.zones and any(module.equipment for module in project.modules)
        self.show_table(Kind.EQUIPMENT if only_equipment else Kind.MODULES)
        self._show_current_tab()
        for kind in _OPTIONAL:
            self.tabs.show_tab(_KINDS.index(kind), False)
        self._refresh()
