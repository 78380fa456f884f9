"""The plan with its toolbar and its tray of unplaced modules."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QPoint, Qt, Slot
from PySide6.QtWidgets import QVBoxLayout, QWidget

from topsides_gui._gui.actions import Command, fill
from topsides_gui._gui.canvas.canvas import SELECT
from topsides_gui._gui.canvas.commands import CanvasCommands, small_toolbar, snap_chooser, tool
from topsides_gui._gui.canvas.tray import Tray, tray_strip
from topsides_gui._gui.document import Document
from topsides_gui._gui.plan.canvas import DRAW_ZONE, ZONES, PlanCanvas
from topsides_gui._gui.plan.probing import describe_module
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.modules import add_module, unplace_modules
from topsides_gui._model.edits.zones import add_column, add_row, column_of, delete_from_plan, row_of
from topsides_gui._model.project import Project
from topsides_gui._model.queries import open_zones
from topsides_gui._model.wording import counted


class PlanEditor(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.canvas = canvas = PlanCanvas(document)
        self.tray = canvas.tray = Tray(canvas, canvas.take_module, self._place_anywhere)
        self.commands = CanvasCommands(canvas)
        self.commands.declare(self._commands())
        self.commands.group_tools([SELECT, ZONES, DRAW_ZONE])
        self.menu_actions = self.commands.named(
            "select zones zone - add_module lock decks unplace - add_column add_row "
            "select_column select_row select_all delete - zoom_in zoom_out fit"
        )
        self._arrange()
        self.setFocusProxy(canvas)
        canvas.menu_requested.connect(self._pop_up)
        canvas.released.connect(self._refresh)
        document.selection_changed.connect(self._refresh)
        document.shown_changed.connect(self._refresh)
        self._refreshed_for: object = None
        self._refresh()

    def _commands(self) -> dict[str, Command]:
        canvas, document = self.canvas, self._document
        return {
            SELECT: tool(
                canvas,
                SELECT,
                "Move Modules",
                "Drag a module to a zone, or onto another to swap",
                "V",
            ),
            ZONES: tool(
                canvas, ZONES, "Edit Zones", "Drag zones to move them, and handles to resize", "Z"
            ),
            DRAW_ZONE: tool(
                canvas, DRAW_ZONE, "Draw Zone", "Drag out a new zone, or click to place one", "A"
            ),
            "add_module": Command(
                "Add Module",
                "Add a module, in the selected zone if it is empty",
                self._add,
                "M",
                "add",
            ),
            "lock": Command(
                "Lock or Unlock",
                "Lock the selected modules to their zones, or unlock them",
                lambda: canvas.toggle_locks(document.selection.modules),
                "L",
                "lock",
            ),
            "decks": Command(
                "Open Decks",
                "Show the selected module's decks",
                lambda: canvas.open_decks(document.selection.modules[0]),
                "Return",
                "decks",
            ),
            "unplace": Command(
                "Take Off the Plan", "Put the selected modules in the tray", self._unplace, "U"
            ),
            "add_column": Command(
                "Add Column",
                "Copy the selected zone's column, or the foremost, forward of itself",
                lambda: self._extend("Add column", add_column),
                "Shift+C",
                "column",
            ),
            "add_row": Command(
                "Add Row",
                "Copy the selected zone's row, or the port one, outboard of itself",
                lambda: self._extend("Add row", add_row),
                "Shift+R",
                "row",
            ),
            "select_column": Command(
                "Select Column",
                "Select the zones across the ship here, to move, resize or delete them together",
                lambda: self._select_line(column_of),
                "C",
            ),
            "select_row": Command(
                "Select Row",
                "Select the zones along the ship here, to move, resize or delete them together",
                lambda: self._select_line(row_of),
                "R",
            ),
            "select_all": Command(
                "Select All", "Select every module, or every zone", self._select_all, "Ctrl+A"
            ),
            "delete": Command("Delete", "Delete what is selected", self._delete, "Del", "delete"),
        }

    def _arrange(self) -> None:
        toolbar = small_toolbar()
        toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        names = "select zones zone - add_module add_column add_row - lock delete - fit"
        fill(toolbar, self.commands.named(names))
        self.commands.actions["lock"].setIconText("Lock")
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
        enable = self.commands.enable
        enable("lock decks", selection.modules)
        enable("unplace", project.layout.modules.keys() & selection.modules)
        enable("add_column add_row", project.zones)
        enable("select_column select_row", self._chosen_zones())
        enable("delete", selection.zones or selection.modules or selection.links)

    @Slot(object)
    def _pop_up(self, position: QPoint) -> None:
        names = "lock decks unplace - add_module add_column add_row select_column select_row"
        self.commands.pop_up(position, self.commands.named(f"{names} - delete - fit"))

    def _chosen_zones(self) -> list[str]:
        """The selected zones, or those of the selected modules."""
        selection, zones = self._document.selection, self.canvas.shown.layout.modules
        return [*selection.zones] or [zones[each] for each in selection.modules if each in zones]

    def _empty(self, zones: Iterable[str]) -> str | None:
        project = self.canvas.shown
        taken = {*project.layout.modules.values()}
        return next((zone for zone in zones if zone not in taken), None)

    def _add(self) -> None:
        reserved = {module.locked_to for module in self.canvas.shown.modules}
        zone = self._empty(each for each in self._document.selection.zones if each not in reserved)
        if self.canvas.edit("Add module", lambda now: add_module(now, zone)):
            module_id = self._document.project.modules[-1].id
            self._document.select(Selection(modules=(module_id,)))
            self._document.told.emit(f"Added {module_id}. Name and weigh it in the Modules table.")

    def _place_anywhere(self, module_id: str) -> None:
        project = self.canvas.shown
        if zone := self._empty(
            it.id for it in open_zones(project, project.module_by_id[module_id])
        ):
            self.canvas.put_module(module_id, zone)
        else:
            self._document.told.emit(f"No empty zone is open to {module_id}.")

    def _unplace(self) -> None:
        modules = self._document.selection.modules
        self.canvas.edit("Take off the plan", lambda now: unplace_modules(now, modules))

    def _extend(self, label: str, add: Callable[[Project, str], Project]) -> None:
        before = self._document.project.zones
        beside = [*self._chosen_zones(), max(before, key=lambda zone: (zone.x, zone.y)).id][0]
        if self.canvas.edit(label, lambda now: add(now, beside)):
            added = self._document.project.zones[len(before) :]
            self._document.select(Selection(zones=tuple(zone.id for zone in added)))

    def _select_line(self, line_of: Callable[[Project, list[str]], list[str]]) -> None:
        zones = line_of(self.canvas.shown, self._chosen_zones())
        self.canvas.choose_tool(ZONES)
        self._document.select(Selection(zones=tuple(zones)))

    def _select_all(self) -> None:
        project = self._document.project
        if self.canvas.tool == SELECT and project.modules:
            self._document.select(Selection(modules=tuple(project.module_by_id)))
        else:
            self._document.select(Selection(zones=tuple(project.zone_by_id)))

    def _delete(self) -> None:
        chosen = self._document.selection
        names = [*(f"zone {zone}" for zone in chosen.zones), *chosen.modules]
        self.canvas.delete(
            names + [counted(len(chosen.links), "link")] * bool(chosen.links),
            lambda now: delete_from_plan(
                now, zones=chosen.zones, modules=chosen.modules, links=chosen.links
            ),
        )
