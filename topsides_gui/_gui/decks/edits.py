"""What the commands of the decks do to the selection, each as one undo step."""

from collections.abc import Callable, Collection
from functools import partial

from topsides_gui._gui.background import Progress, run_in_background
from topsides_gui._gui.canvas.clipboard import read_clipboard, write_clipboard
from topsides_gui._gui.decks.canvas import DeckCanvas
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits import deck_copying, equipment, keep_outs
from topsides_gui._model.edits.arranging import Arrangement, arrange_on_decks
from topsides_gui._model.edits.pruning import Pruned
from topsides_gui._model.edits.reallocation import reallocate
from topsides_gui._model.edits.zones import delete_from_plan
from topsides_gui._model.project import AreaKind, Project
from topsides_gui._model.queries import placements_of
from topsides_gui._model.wording import counted, listed

ItemEdit = Callable[[Project, str, Collection[str]], Project]
"""Takes a project, a module's id and the ids of some of its items."""


class DeckEdits:
    def __init__(self, canvas: DeckCanvas) -> None:
        self._canvas, self._document = canvas, canvas.document

    def change_module(self, label: str, edit: Callable[[Project, str], Project]) -> bool:
        return self._canvas.edit(label, lambda now: edit(now, self._canvas.module_id))

    def change_items(self, verb: str, edit: ItemEdit, items: Collection[str] | None = None) -> bool:
        """The selected items, unless others are given."""
        items = self._document.selection.items if items is None else items
        label = f"{verb} {listed(items, 3)}"
        if changed := self.change_module(label, lambda now, module: edit(now, module, items)):
            self._canvas.reveal()
        return changed

    def place(self, item: str) -> None:
        deck = self._canvas.deck or 1
        self.change_items("Place", partial(equipment.place_where_free, first_deck=deck), [item])

    def place_all(self) -> None:
        module_id, seen = self._canvas.module_id, self._document.shown.project
        deck, placed = self._canvas.deck or 1, placements_of(seen, module_id)
        waiting = [item for item in seen.module_by_id[module_id].item_by_id if item not in placed]

        def work(progress: Progress) -> Project:
            def report(done: int, total: int) -> None:
                progress.report(f"Placing item {done + 1:,} of {total:,}", done / total)

            return equipment.place_where_free(seen, module_id, waiting, deck, report)

        found = run_in_background(self._canvas, "Place All", work)
        label = f"Place {listed(waiting, 3)}"
        self._canvas.edit(label, lambda now: self._canvas.adopt(now, found), seen)

    def lock(self) -> None:
        if module := self._document.module:
            chosen = (module.item_by_id[item] for item in self._document.selection.items)
            locked = not all(item.locked_at for item in chosen)
            verb = "Lock" if locked else "Unlock"
            self.change_items(verb, partial(equipment.lock_items, locked=locked))

    def make_bank(self) -> None:
        def bank(project: Project, module_id: str, items: Collection[str]) -> Project:
            return equipment.line_up(
                equipment.make_bank(project, module_id, items), module_id, items
            )

        if self.change_items("Bank", bank):
            self._document.told.emit(
                f"{listed(self._document.selection.items)} are a bank: they must stand level with "
                "each other, on one deck and facing one way."
            )

    def unbank(self) -> None:
        module = self._document.module
        banked = {item for bank in (module.banks if module else ()) for item in bank}
        items = [item for item in self._document.selection.items if item in banked]
        if self.change_items("Unbank", equipment.unbank, items):
            self._document.told.emit(f"No longer in a bank: {listed(items)}.")

    def set_area_kind(self, kind: AreaKind) -> None:
        areas = self._document.selection.keep_out
        edit = partial(keep_outs.set_keep_out_kind, areas=areas, kind=kind)
        self.change_module("Change keep-out kind", edit)

    def set_area_decks(self, decks: Collection[int], covered: bool) -> None:
        areas = self._document.selection.keep_out
        edit = partial(keep_outs.keep_out_on_decks, areas=areas, decks=decks, covered=covered)
        self.change_module("Change keep-out decks", edit)

    def arrangeable(self) -> int:
        chosen = self._document.selection
        placed = placements_of(self._document.shown.project, self._canvas.module_id)
        return len(placed.keys() & chosen.items) + len(chosen.keep_out)

    def arrange(self, label: str, arrangement: Arrangement) -> None:
        items, areas = self._document.selection.items, self._document.selection.keep_out
        self.change_module(
            label, lambda now, module: arrange_on_decks(now, module, items, areas, arrangement)
        )

    def reallocate(self, target: str) -> None:
        source, items = self._canvas.module_id, self._document.selection.items
        results = []

        def change(project: Project) -> Project:
            results.append(reallocate(project, source, items, target))
            return results[0].project

        if self._canvas.edit(f"Move {listed(items, 3)} to {target}", change):
            self._document.reveal(Selection(items=results[0].items), target)
            self._document.told.emit(results[0].account)

    def delete(self) -> None:
        chosen = self._document.selection
        lines = {"pipe": chosen.pipes, "link": chosen.links}
        counts = [counted(len(rows), noun) for noun, rows in lines.items() if rows]
        names = [*chosen.items, *chosen.keep_out, *counts]
        self._canvas.delete(names, partial(self._without, chosen))

    def copy(self) -> None:
        copied, chosen = self._copied(), self._document.selection
        write_clipboard("decks", copied)
        names = listed([*chosen.items, *chosen.keep_out])
        if pipes := copied.modules[0].pipes:
            names += f", with {counted(len(pipes), 'pipe')}"
        self._document.told.emit(f"Copied {names}.")

    def cut(self) -> None:
        """It asks only about what would be lost for good, such as pipes to the other items."""
        copied, selection = self._copied(), self._document.selection
        chosen = Selection(items=selection.items, keep_out=selection.keep_out)

        def remove(project: Project) -> Pruned:
            lost = self._without(chosen, deck_copying.without_copied_rules(project, copied)).losses
            return Pruned(self._without(chosen, project).project, lost)

        if self._canvas.delete([*chosen.items, *chosen.keep_out], remove, is_cut=True):
            write_clipboard("decks", copied)

    def paste(self) -> None:
        module_id, at = self._canvas.module_id, self._canvas.pointed_place()
        self._add_copies(
            "Paste",
            "Pasted",
            lambda now: deck_copying.paste_on_decks(now, module_id, read_clipboard("decks"), at),
        )

    def duplicate(self) -> None:
        module_id, chosen = self._canvas.module_id, self._document.selection
        self._add_copies(
            f"Duplicate {listed([*chosen.items, *chosen.keep_out], 3)}",
            "Added",
            lambda now: deck_copying.duplicate_on_decks(
                now, module_id, chosen.items, chosen.keep_out
            ),
        )

    def _copied(self) -> Project:
        shown, chosen = self._document.shown.project, self._document.selection
        return deck_copying.copy_from_decks(
            shown, self._canvas.module_id, chosen.items, chosen.keep_out
        )

    def _add_copies(
        self, label: str, done: str, add: Callable[[Project], deck_copying.Pasted]
    ) -> None:
        results = []

        def change(project: Project) -> Project:
            results.append(add(project))
            return results[0].project

        if self._canvas.edit(label, change):
            _, items, areas = results[0]
            self._document.select(Selection(items=items, keep_out=areas))
            self._canvas.reveal()
            names = listed([*items, *areas])
            self._document.told.emit(f"{done} {names} in {self._canvas.module_id}.")

    def _without(self, chosen: Selection, project: Project) -> Pruned:
        return equipment.delete_from_decks(
            delete_from_plan(project, links=chosen.links).project,
            self._canvas.module_id,
            items=chosen.items,
            pipes=chosen.pipes,
            keep_out=chosen.keep_out,
        )
