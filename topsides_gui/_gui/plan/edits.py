"""What the commands of the plan do to the selection, each as one undo step."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from topsides_gui._gui.canvas.clipboard import read_clipboard, write_clipboard
from topsides_gui._gui.canvas.drag import Pointer
from topsides_gui._gui.plan.canvas import PlanCanvas
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.arranging import Arrangement, arrange_on_plan
from topsides_gui._model.edits.modules import add_module, unplace_modules
from topsides_gui._model.edits.plan_copying import copy_from_plan, paste_on_plan
from topsides_gui._model.edits.pruning import Pruned
from topsides_gui._model.edits.zones import delete_from_plan
from topsides_gui._model.project import Project
from topsides_gui._model.queries import open_zones
from topsides_gui._model.wording import counted, listed


class PlanEdits:
    def __init__(self, canvas: PlanCanvas) -> None:
        self._canvas, self._document = canvas, canvas.document

    def chosen_zones(self) -> list[str]:
        """The selected zones, or those of the selected modules."""
        selection, zones = self._document.selection, self._canvas.shown.layout.modules
        return [*selection.zones] or [zones[each] for each in selection.modules if each in zones]

    def add_module(self) -> None:
        reserved = {module.locked_to for module in self._canvas.shown.modules}
        zones = (each for each in self._document.selection.zones if each not in reserved)
        zone = self._first_empty(zones)
        if self._canvas.edit("Add module", lambda now: add_module(now, zone)):
            module_id = self._document.project.modules[-1].id
            self._document.select(Selection(modules=(module_id,)))
            self._document.told.emit(f"Added {module_id}. Name and weigh it in the Modules table.")

    def place(self, module_id: str) -> None:
        project = self._canvas.shown
        zones = open_zones(project, project.module_by_id[module_id])
        if zone := self._first_empty(each.id for each in zones):
            self._canvas.put_module(module_id, zone)
        else:
            self._document.warn(f"No empty zone is open to {module_id}.")

    def unplace(self) -> None:
        modules = self._document.selection.modules
        self._canvas.edit("Take off the plan", lambda now: unplace_modules(now, modules))

    def extend_grid(self, label: str, add: Callable[[Project, str], Project]) -> None:
        before = self._document.project
        foremost = max(before.zones, key=lambda zone: (zone.x, zone.y))
        beside = [*self.chosen_zones(), foremost.id][0]
        if self._canvas.edit(label, lambda now: add(now, beside)):
            self._select_added(before)

    def arrangeable(self) -> int:
        return len(self._document.selection.zones) + len(self._document.selection.landmarks)

    def arrange(self, label: str, arrangement: Arrangement) -> None:
        chosen = self._document.selection
        self._canvas.edit(
            label, lambda now: arrange_on_plan(now, chosen.zones, chosen.landmarks, arrangement)
        )

    def delete(self) -> None:
        chosen = self._document.selection
        self._canvas.delete(_names(chosen), partial(_without, chosen))

    def copy(self) -> None:
        write_clipboard("plan", self._copied())
        names = _names(replace(self._document.selection, links=()))
        self._document.told.emit(f"Copied {listed(names)}.")

    def cut(self) -> None:
        copied, chosen = self._copied(), replace(self._document.selection, links=())
        if self._canvas.delete(_names(chosen), partial(_without, chosen), is_cut=True):
            write_clipboard("plan", copied)

    def paste(self) -> None:
        before, spot = self._document.project, self._canvas.pointed_spot()
        centre = spot and self._canvas.snap(Pointer(spot)).corner(spot)
        if self._canvas.edit(
            "Paste", lambda now: paste_on_plan(now, read_clipboard("plan"), centre)
        ):
            added = self._select_added(before)
            advice = " Modules wait in the tray for a zone." if added.modules else ""
            self._document.told.emit(f"Pasted {listed(_names(added))}.{advice}")

    def _copied(self) -> Project:
        chosen = self._document.selection
        return copy_from_plan(
            self._canvas.shown,
            zones=chosen.zones,
            landmarks=chosen.landmarks,
            modules=chosen.modules,
        )

    def _select_added(self, before: Project) -> Selection:
        now = self._document.project
        added = Selection(
            zones=tuple(now.zone_by_id)[len(before.zones) :],
            landmarks=tuple(now.landmark_by_id)[len(before.landmarks) :],
            modules=tuple(now.module_by_id)[len(before.modules) :],
        )
        self._document.select(added)
        return added

    def _first_empty(self, zones: Iterable[str]) -> str | None:
        taken = {*self._canvas.shown.layout.modules.values()}
        return next((zone for zone in zones if zone not in taken), None)


def _names(chosen: Selection) -> list[str]:
    names = [*(f"zone {zone}" for zone in chosen.zones), *chosen.landmarks, *chosen.modules]
    return names + [counted(len(chosen.links), "link")] * bool(chosen.links)


def _without(chosen: Selection, project: Project) -> Pruned:
    return delete_from_plan(
        project,
        zones=chosen.zones,
        landmarks=chosen.landmarks,
        modules=chosen.modules,
        links=chosen.links,
    )
