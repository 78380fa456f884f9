"""The closeness matrix's tab."""

from PySide6.QtCore import Slot
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from topsides_gui._gui.actions import Command, make_action
from topsides_gui._gui.document import Document
from topsides_gui._gui.matrix.derive_dialog import DeriveDialog
from topsides_gui._gui.matrix.model import CLOSENESS, MatrixModel
from topsides_gui._gui.matrix.view import MatrixView
from topsides_gui._gui.messages import plain_label
from topsides_gui._gui.selection import Selection
from topsides_gui._gui.tables.cell_commands import CellCommands, button_bar
from topsides_gui._gui.tables.grid_model import Cell

_NO_MODULES = (
    "Each pair of modules gets a cell here.\n"
    "Add them in the Modules table, or paste a matrix with their ids as its headers."
)
_SCALE = "A larger number keeps two modules closer. The usual scale is 0 to 8."


class MatrixEditor(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._following = False
        self.matrix = MatrixModel(document, CLOSENESS)
        self.view = MatrixView(self.matrix, with_names=True)
        self.commands = CellCommands(self, lambda: self.view)
        tip = "Work the matrix out from hazard and affinity scores"
        self.derive_action = make_action(self, Command("&Derive…", tip, self.derive, icon="derive"))
        self.menu_actions: list[QAction | None] = [self.derive_action, None, *self.commands.actions]
        self.commands.serve(self.view, self.menu_actions)

        scale = plain_label(_SCALE)
        scale.setToolTip(_SCALE)
        scale.setIndent(12)
        scale.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        top = QHBoxLayout()
        top.addWidget(button_bar(self.menu_actions))
        top.addWidget(scale, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(top)
        layout.addWidget(self.view)
        self.setFocusProxy(self.view)

        document.project_changed.connect(self._refresh)
        document.replaced.connect(self.view.abandon_edit)
        document.selection_changed.connect(self._follow_selection)
        self.view.selectionModel().selectionChanged.connect(self._share_selection)
        self.view.selectionModel().currentChanged.connect(self._share_selection)
        self._refresh()

    def commit_pending(self) -> bool:
        """Enter an edit that is still open in a cell. False if it is refused."""
        return self.view.commit_pending()

    def derive(self) -> None:
        if self.commit_pending():
            dialog = DeriveDialog(self, self._document.project)
            if dialog.exec():
                self._document.attempt("Derive closeness", dialog.apply_to)
            dialog.deleteLater()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow_selection()

    @Slot()
    def _refresh(self) -> None:
        project = self._document.project
        count = len(project.modules) + len(project.landmarks)
        self.view.hint = "" if count else _NO_MODULES
        for action in (self.derive_action, *self.commands.actions):
            action.setEnabled(count > 1 or action is self.commands.paste)
        self._following = True  # a deleted module's cells leave the selection
        self.matrix.refresh()
        self._following = False
        self._follow_selection()

    @Slot()
    def _share_selection(self) -> None:
        cell = self.view.current
        if cell and not self._following and self.view.selectionModel().hasSelection():
            self._following = True
            ids = tuple(dict.fromkeys(self.matrix.ids(cell)))
            self._document.select(Selection(modules=ids, landmarks=ids))  # it keeps what exists
            self._following = False

    @Slot()
    def _follow_selection(self) -> None:
        if self._following or not self.isVisible() or self.view.is_editing:
            return
        selection = self._document.selection
        rows = [self.matrix.row_of[each] for each in (*selection.modules, *selection.landmarks)]
        self._following = True
        if len(rows) not in (1, 2):
            self.view.clearSelection()
        elif set(rows) != set(self.view.current or ()) or not self.view.selected_spans():
            self.view.go_to(Cell(rows[0], rows[-1]))
        self._following = False
        if len(rows) not in (1, 2):
            self.view.down.mark(rows)
            self.view.across.mark(rows)
