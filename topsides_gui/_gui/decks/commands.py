"""What can be done to the selection on the decks."""

from collections.abc import Callable, Collection
from functools import partial

from PySide6.QtCore import QPoint, Slot
from PySide6.QtWidgets import QMenu

from topsides_gui._gui.actions import Command
from topsides_gui._gui.canvas.canvas import SELECT
from topsides_gui._gui.canvas.commands import CanvasCommands, tool
from topsides_gui._gui.decks.canvas import ITEM, KEEP_OUT, PIPE, DeckCanvas
from topsides_gui._gui.messages import menu_text
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits import equipment
from topsides_gui._model.edits.pruning import Pruned
from topsides_gui._model.edits.reallocation import reallocate
from topsides_gui._model.edits.zones import delete_from_plan
from topsides_gui._model.project import Project
from topsides_gui._model.queries import covers_deck, placements_of
from topsides_gui._model.wording import counted, listed

_ItemEdit = Callable[[Project, str, Collection[str]], Project]


class DeckCommands(CanvasCommands):
    def __init__(self, canvas: DeckCanvas) -> None:
        super().__init__(canvas)
        self._decks, self._document = canvas, canvas.document
        self.declare(self._drawing() | self._editing() | self._viewing())
        self.group_tools([SELECT, ITEM, PIPE, KEEP_OUT])
        self.actions["ghost"].setChecked(canvas.shows_ghost)
        self._submenu("reallocate", "Move to Module", "Reallocate the items", self._list_modules)
        self._submenu("area_decks", "Keep-Out Decks", "The decks it covers", self._list_decks)
        canvas.menu_requested.connect(self._pop_up)

    def follow_selection(self) -> None:
        module, chosen, enable = self._document.module, self._document.selection, self.enable
        has_decks = module is not None and module.decks is not None
        placed = placements_of(self._document.shown.project, self._decks.module_id)
        enable("select item pipe keep-out select_all ghost elevation", has_decks)
        enable("all_decks next_deck previous_deck zoom_in zoom_out fit", has_decks)
        enable("add_decks", module and not has_decks)
        enable("remove_decks", module and has_decks and not module.equipment)
        enable("place_all", module and len(placed) < len(module.equipment))
        enable("rotate up down unplace", placed.keys() & chosen.items)
        enable("duplicate lock", chosen.items)
        enable("reallocate", chosen.items and len(self._document.project.modules) > 1)
        enable("reverse", chosen.pipes)
        enable("area_decks", chosen.keep_out)
        enable("delete", chosen.on_decks or (has_decks and chosen.links))

    def place(self, items: Collection[str]) -> None:
        deck = self._decks.deck or 1
        self._apply("Place", partial(equipment.place_where_free, first_deck=deck), items)

    def _drawing(self) -> dict[str, Command]:
        make = partial(tool, self._decks)
        return {
            SELECT: make(SELECT, "Select", "Drag items, or drag a box around several", "V"),
            ITEM: make(ITEM, "Add Item", "Drag out an item's footprint, or click to add one", "A"),
            PIPE: make(PIPE, "Draw Pipe", "Drag from one item to another, or click each", "P"),
            KEEP_OUT: make(
                KEEP_OUT, "Draw Keep-Out", "Drag out an area on a deck; with Shift, on all", "K"
            ),
        }

    def _editing(self) -> dict[str, Command]:
        def on_items(text: str, tip: str, edit: _ItemEdit, key: str, icon: str = "") -> Command:
            return Command(text, tip, lambda: self._apply(text, edit), key, icon)

        def on_module(text: str, tip: str, edit: Callable[[Project, str], Project]) -> Command:
            return Command(
                text,
                tip,
                lambda: self._decks.edit(text, lambda now: edit(now, self._decks.module_id)),
            )

        move = equipment.move_items
        return {
            "rotate": on_items(
                "Rotate", "Turn the items a quarter", equipment.rotate_items, "R", "rotate"
            ),
            "up": on_items(
                "Deck Up", "Move the items one deck up", partial(move, decks=1), "Shift+PgUp", "up"
            ),
            "down": on_items(
                "Deck Down",
                "Move the items one deck down",
                partial(move, decks=-1),
                "Shift+PgDown",
                "down",
            ),
            "unplace": on_items(
                "Take Off the Decks", "Put the items in the tray", equipment.unplace_items, "U"
            ),
            "lock": Command(
                "Lock or Unlock", "Lock the items in place, or unlock them", self._lock, "L", "lock"
            ),
            "duplicate": Command(
                "Duplicate", "Copy the items", self._duplicate, "Ctrl+D", "duplicate"
            ),
            "reverse": Command("Reverse Pipe", "Swap the pipes' two ends", self._reverse),
            "delete": Command("Delete", "Delete what is selected", self._delete, "Del", "delete"),
            "place_all": Command("Place All", "Find room for every unplaced item", self._place_all),
            "add_decks": on_module("Add Decks", "Give this module decks", equipment.give_decks),
            "remove_decks": on_module(
                "Remove Decks",
                "Remove this empty module's decks and keep-outs",
                equipment.remove_decks,
            ),
        }

    def _viewing(self) -> dict[str, Command]:
        canvas, select = self._decks, self._document.select
        return {
            "select_all": Command(
                "Select All", "Select every item on show", lambda: select(canvas.within()), "Ctrl+A"
            ),
            "all_decks": Command(
                "All Decks", "Show the decks side by side", lambda: canvas.show_deck(None), "Home"
            ),
            "next_deck": Command(
                "Show Deck Above", "Show the next deck alone", partial(self._turn, 1), "PgUp"
            ),
            "previous_deck": Command(
                "Show Deck Below", "Show the deck before alone", partial(self._turn, -1), "PgDown"
            ),
            "ghost": Command(
                "Ghost of Deck Below",
                "Outline the items of the deck below",
                self._show_parts,
                "G",
                "ghost",
                True,
            ),
            "elevation": Command(
                "Elevation",
                "Show the module from starboard too",
                self._show_parts,
                "E",
                "elevation",
                True,
            ),
        }

    def _apply(self, verb: str, edit: _ItemEdit, items: Collection[str] | None = None) -> bool:
        items = self._document.selection.items if items is None else items
        module_id, label = self._decks.module_id, f"{verb} {listed(items, 3)}"
        if changed := self._decks.edit(label, lambda now: edit(now, module_id, items)):
            self._decks.reveal()
        return changed

    def _lock(self) -> None:
        if module := self._document.module:
            chosen = (module.item_by_id[item] for item in self._document.selection.items)
            locked = not all(item.locked_at for item in chosen)
            self._apply(
                "Lock" if locked else "Unlock", partial(equipment.lock_items, locked=locked)
            )

    def _duplicate(self) -> None:
        count = len(self._document.selection.items)
        if self._apply("Duplicate", equipment.duplicate_items) and (
            module := self._document.module
        ):
            self._document.select(Selection(items=tuple(module.item_by_id)[-count:]))
            self._decks.reveal()

    def _place_all(self) -> None:
        if module := self._document.module:
            placed = placements_of(self._document.shown.project, module.id)
            self.place([item for item in module.item_by_id if item not in placed])

    def _reverse(self) -> None:
        module_id, rows = self._decks.module_id, self._document.selection.pipes
        self._decks.edit("Reverse pipe", lambda now: equipment.reverse_pipes(now, module_id, rows))

    def _delete(self) -> None:
        module_id, chosen = self._decks.module_id, self._document.selection

        def remove(project: Project) -> Pruned:
            return equipment.delete_from_decks(
                delete_from_plan(project, links=chosen.links).project,
                module_id,
                items=chosen.items,
                pipes=chosen.pipes,
                keep_out=chosen.keep_out,
            )

        lines = {"pipe": chosen.pipes, "link": chosen.links}
        counts = [counted(len(rows), noun) for noun, rows in lines.items() if rows]
        self._decks.delete([*chosen.items, *chosen.keep_out, *counts], remove)

    def _reallocate(self, target: str) -> None:
        source, items = self._decks.module_id, self._document.selection.items
        results = []

        def change(project: Project) -> Project:
            results.append(reallocate(project, source, items, target))
            return results[0].project

        if self._decks.edit(f"Move {listed(items, 3)} to {target}", change):
            self._document.reveal(Selection(items=results[0].items), target)
            self._document.told.emit(results[0].account)

    def _cover(self, decks: Collection[int], covered: bool) -> None:
        module_id, areas = self._decks.module_id, self._document.selection.keep_out
        self._decks.edit(
            "Change keep-out decks",
            lambda now: equipment.keep_out_on_decks(now, module_id, areas, decks, covered),
        )

    def _turn(self, step: int) -> None:
        if scene := self._decks.scene:
            deck = 1 if self._decks.deck is None else self._decks.deck + step
            self._decks.show_deck(min(max(deck, 1), scene.decks.count))

    def _show_parts(self) -> None:
        canvas, wants_elevation = self._decks, self.actions["elevation"].isChecked()
        canvas.abort()
        canvas.shows_ghost = self.actions["ghost"].isChecked()
        if wants_elevation != canvas.shows_elevation:
            canvas.shows_elevation = wants_elevation
            canvas.fit()
        canvas.update()

    def _submenu(self, name: str, title: str, tip: str, fill_in: Callable[[QMenu], None]) -> None:
        menu = QMenu(title, self._decks)
        menu.setStyleSheet("QMenu { menu-scrollable: 1; }")
        menu.aboutToShow.connect(menu.clear)
        menu.aboutToShow.connect(lambda: fill_in(menu))
        self.actions[name] = menu.menuAction()
        self.actions[name].setToolTip(tip)

    def _list_modules(self, menu: QMenu) -> None:
        for module in self._document.project.modules:
            if module.id != self._decks.module_id:
                text = menu_text(f"{module.id}  {module.name}".strip())
                menu.addAction(text, partial(self._reallocate, module.id))

    def _list_decks(self, menu: QMenu) -> None:
        if scene := self._decks.scene:
            chosen = self._document.selection.keep_out
            areas = [area for area in scene.module.keep_out if area.id in chosen]
            every = range(1, scene.decks.count + 1)
            menu.addAction("All Decks", partial(self._cover, every, True))
            for deck in every:
                is_on = all(covers_deck(area, deck) for area in areas)
                action = menu.addAction(f"Deck {deck}", partial(self._cover, [deck], not is_on))
                action.setCheckable(True)
                action.setChecked(is_on)

    @Slot(object)
    def _pop_up(self, position: QPoint) -> None:
        names = "rotate lock duplicate up down reallocate unplace reverse area_decks - delete"
        if self._document.selection == Selection() or not self.actions["delete"].isEnabled():
            names = "add_decks item pipe keep-out place_all - select_all all_decks fit"
        self.pop_up(position, self.named(names))
