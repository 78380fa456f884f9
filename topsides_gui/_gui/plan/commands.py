"""The actions of the plan: their names, their keys, and when each can be used."""

from collections.abc import Callable

from topsides_gui._gui.actions import Command
from topsides_gui._gui.canvas.commands import CanvasCommands, tool
from topsides_gui._gui.canvas.interactive_view import SELECT
from topsides_gui._gui.plan.canvas import DRAW_LANDMARK, DRAW_ZONE, ZONES, PlanCanvas
from topsides_gui._gui.plan.edits import PlanEdits
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.zones import add_column, add_row, column_of, row_of
from topsides_gui._model.project import Project


class PlanCommands(CanvasCommands):
    def __init__(self, canvas: PlanCanvas) -> None:
        self._plan, self.edits = canvas, PlanEdits(canvas)
        super().__init__(canvas, self.edits)
        self.declare(self._commands())
        self.group_tools([SELECT, ZONES, DRAW_ZONE, DRAW_LANDMARK])

    def follow_selection(self) -> None:
        project, chosen, enable = self._plan.shown, self._document.selection, self.enable
        can_be_copied = chosen.zones or chosen.landmarks or chosen.modules
        enable("lock decks", chosen.modules)
        enable("unplace", project.layout.modules.keys() & chosen.modules)
        enable("add_column add_row", project.zones)
        enable("select_column select_row", self.edits.chosen_zones())
        enable("arrange", self.edits.arrangeable() > 1)
        enable("cut copy", can_be_copied)
        enable("delete", can_be_copied or chosen.links)
        enable("properties", chosen.count == 1 and not chosen.on_decks)

    def context_menu(self) -> str:
        return (
            "properties lock decks unplace arrange - add_module add_column add_row select_column "
            "select_row - cut copy paste delete - fit"
        )

    def _commands(self) -> dict[str, Command]:
        canvas, document, edits = self._plan, self._document, self.edits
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
            DRAW_LANDMARK: tool(
                canvas,
                DRAW_LANDMARK,
                "Draw Landmark",
                "Drag out a fixed thing that is no module, such as the living quarters",
                "K",
            ),
            "add_module": Command(
                "Add Module",
                "Add a module, in the selected zone if it is empty",
                edits.add_module,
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
                "Take Off the Plan", "Put the selected modules in the tray", edits.unplace, "U"
            ),
            "add_column": Command(
                "Add Column",
                "Copy the selected zone's column, or the foremost, forward of itself",
                lambda: edits.extend_grid("Add column", add_column),
                "Shift+C",
                "column",
            ),
            "add_row": Command(
                "Add Row",
                "Copy the selected zone's row, or the port one, outboard of itself",
                lambda: edits.extend_grid("Add row", add_row),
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
        }

    def _select_line(self, line_of: Callable[[Project, list[str]], list[str]]) -> None:
        zones = line_of(self._plan.shown, self.edits.chosen_zones())
        self._plan.choose_tool(ZONES)
        self._document.select(Selection(zones=tuple(zones)))

    def _select_all(self) -> None:
        project = self._document.project
        if self._plan.tool == SELECT and project.modules:
            self._document.select(Selection(modules=tuple(project.module_by_id)))
        else:
            self._document.select(Selection(zones=tuple(project.zone_by_id)))
