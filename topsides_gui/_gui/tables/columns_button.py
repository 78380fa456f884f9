"""The one control for all that the tables hide until it is used."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtWidgets import QMenu, QToolButton

from topsides_gui._files.tables.table import Kind
from topsides_gui._gui.messages import plain_tip
from topsides_gui._gui.tables.rows_view import RowsView
from topsides_gui._gui.tables.specs import SPECS
from topsides_gui._model.wording import listed


class ColumnsButton(QToolButton):
    """Its menu has the optional columns of the table in front, and then the optional tables."""

    table_chosen = Signal(object)  # a Kind

    def __init__(self, front: Callable[[], RowsView], tables: Sequence[Kind]) -> None:
        super().__init__()
        self._front, self._tables = front, tables
        self._menu = QMenu(self)
        self._menu.setToolTipsVisible(True)
        self._menu.aboutToShow.connect(self._fill_menu)
        self.setMenu(self._menu)
        self.setText("Columns")
        self.setToolTip("Show the columns and tables of more rules")
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAutoRaise(True)

    @Slot()
    def _fill_menu(self) -> None:
        view = self._front()
        groups, project = view.rows.groups, view.rows.document.project
        self._menu.clear()
        for group, columns in view.rows.spec.groups.items():
            action = self._menu.addAction(
                f"{group} (in use)" if groups.is_used(group, project) else group
            )
            tip = columns[0].tip if len(columns) == 1 else listed(each.header for each in columns)
            action.setToolTip(plain_tip(tip))
            action.setCheckable(True)
            action.setChecked(groups.is_shown(group))
            action.toggled.connect(partial(view.show_group, group))
        self._menu.addSeparator()
        for kind in self._tables:
            action = self._menu.addAction(f"{SPECS[kind].tab} table")
            action.setToolTip(plain_tip(SPECS[kind].tip))
            action.triggered.connect(lambda _=False, kind=kind: self.table_chosen.emit(kind))
