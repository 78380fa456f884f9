"""The plan with its toolbar and its tray of unplaced modules."""

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QVBoxLayout, QWidget

from topsides_gui._gui.actions import fill
from topsides_gui._gui.canvas.commands import small_toolbar, snap_chooser
from topsides_gui._gui.canvas.tray import Tray, tray_strip
from topsides_gui._gui.document import Document
from topsides_gui._gui.plan.canvas import PlanCanvas
from topsides_gui._gui.plan.commands import PlanCommands
from topsides_gui._gui.plan.tooltips import describe_module


class PlanEditor(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.canvas = canvas = PlanCanvas(document)
        self.commands = PlanCommands(canvas)
        self.tray = canvas.tray = Tray(canvas, canvas.take_module, self.commands.edits.place)
        self.menu_actions = self.commands.named(
            "select zones zone landmark measure - properties add_module lock decks unplace - "
            "add_column add_row arrange select_column select_row select_all delete - "
            "zoom_in zoom_out fit"
        )
        self._arrange()
        self.setFocusProxy(canvas)
        canvas.released.connect(self._refresh)
        document.selection_changed.connect(self._refresh)
        document.shown_changed.connect(self._refresh)
        self._refreshed_for: object = None
        self._refresh()

    def _arrange(self) -> None:
        toolbar = small_toolbar()
        toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        names = "select zones zone landmark measure - add_module lock delete - fit"
        fill(toolbar, self.commands.named(names))
        self.commands.actions["lock"].setIconText("Lock")
        self.commands.actions["landmark"].setIconText("Landmark")
        toolbar.addWidget(snap_chooser(self.canvas))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(1)
        column.addWidget(toolbar)
        column.addWidget(self.canvas, 1)
        column.addWidget(tray_strip(self.tray))

    @Slot()
    def _refresh(self) -> None:
        project, selection = self.canvas.shown, self._document.selection
        facts = self._document.project, selection, set(project.layout.modules)
        if self.canvas.is_dragging or facts == self._refreshed_for:
            return
        self._refreshed_for = facts
        waiting = [each for each in project.modules if each.id not in project.layout.modules]
        self.tray.show_entries(
            [(module.id, describe_module(module)) for module in waiting],
            selection.modules,
            "None. Drop a module here to take it off the plan."
            if project.modules
            else "No modules yet. Choose Add Module, or paste them into the Modules table.",
        )
        self.commands.follow_selection()
