"""The actions of the decks: their names, their keys, and when each can be used."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QMenu

from topsides_gui._gui.actions import Command
from topsides_gui._gui.canvas.commands import CanvasCommands, tool
from topsides_gui._gui.canvas.interactive_view import SELECT
from topsides_gui._gui.decks.canvas import ITEM, KEEP_OUT, PIPE, DeckCanvas
from topsides_gui._gui.decks.edits import DeckEdits, ItemEdit
from topsides_gui._gui.decks.tooltips import AREA_KINDS
from topsides_gui._gui.messages import menu_text
from topsides_gui._model.edits import equipment, pipes
from topsides_gui._model.geometry import nozzles_of
from topsides_gui._model.project import KeepOut, Module, Project
from topsides_gui._model.queries import covers_deck, placements_of


class DeckCommands(CanvasCommands):
    def __init__(self, canvas: DeckCanvas) -> None:
        self._decks, self.edits = canvas, DeckEdits(canvas)
        super().__init__(canvas, self.edits)
        self.declare(self._drawing() | self._on_items() | self._on_the_rest() | self._viewing())
        self.group_tools([SELECT, ITEM, PIPE, KEEP_OUT])
        self.actions["ghost"].setChecked(canvas.shows_ghost)
        self.add_submenu("reallocate", "Move to Module", "Reallocate the items", self._list_modules)
        self.add_submenu("area_kind", "Keep-Out Kind", "What the area is for", self._list_kinds)
        self.add_submenu("area_decks", "Keep-Out Decks", "The decks it covers", self._list_decks)

    def follow_selection(self) -> None:
        opened, chosen, enable = self._document.module, self._document.selection, self.enable
        module = opened or Module(id="")
        has_decks = module.decks is not None
        placed = placements_of(self._document.shown.project, module.id)
        nozzles = (end for row in chosen.pipes for end in nozzles_of(module.pipes[row]))
        is_here = chosen.on_decks or (has_decks and chosen.links)
        enable("select item pipe keep-out measure select_all ghost elevation", has_decks)
        enable("all_decks next_deck previous_deck zoom_in zoom_out fit", has_decks)
        enable("paste", opened)
        enable("add_decks", opened and not has_decks)
        enable("remove_decks", has_decks and not module.equipment)
        enable("place_all", len(placed) < len(module.equipment))
        enable("rotate reverse_items up down unplace", placed.keys() & chosen.items)
        enable("lock", chosen.items)
        enable("cut copy duplicate", chosen.items or chosen.keep_out)
        enable("arrange", self.edits.arrangeable() > 1)
        enable("bank", len(chosen.items) > 1 and {*chosen.items} not in map(set, module.banks))
        enable("unbank", any(item in chosen.items for bank in module.banks for item in bank))
        enable("reallocate", chosen.items and len(self._document.project.modules) > 1)
        enable("reverse", chosen.pipes)
        enable("clear_nozzles", any((it.along, it.across) != (None, None) for it in nozzles))
        enable("area_kind area_decks", chosen.keep_out)
        enable("delete", is_here)
        enable("properties", is_here and chosen.count == 1)

    def context_menu(self) -> str:
        if not self.actions["delete"].isEnabled():
            return (
                "paste - add_decks item pipe keep-out measure place_all - select_all all_decks fit"
            )
        return (
            "properties - rotate reverse_items lock arrange bank unbank reverse clear_nozzles "
            "area_kind area_decks - up down reallocate unplace - cut copy duplicate delete"
        )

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

    def _on_items(self) -> dict[str, Command]:
        def command(text: str, tip: str, edit: ItemEdit, key: str, icon: str = "") -> Command:
            return Command(text, tip, lambda: edits.change_items(text, edit), key, icon)

        edits = self.edits
        up, down = (partial(equipment.move_items, decks=step) for step in (1, -1))
        return {
            "rotate": command(
                "Rotate",
                "Turn the items to their next facing",
                equipment.rotate_items,
                "R",
                "rotate",
            ),
            "reverse_items": command(
                "Reverse", "Turn the items end for end", equipment.reverse_items, "Shift+R"
            ),
            "up": command("Deck Up", "Move the items one deck up", up, "Shift+PgUp", "up"),
            "down": command(
                "Deck Down", "Move the items one deck down", down, "Shift+PgDown", "down"
            ),
            "unplace": command(
                "Take Off the Decks", "Put the items in the tray", equipment.unplace_items, "U"
            ),
            "bank": Command(
                "Make Bank",
                "Line the items up and keep them so: side by side, on one deck, facing one way",
                edits.make_bank,
                "B",
            ),
            "unbank": Command(
                "Unbank", "Take the items out of their bank", edits.unbank, "Shift+B"
            ),
            "lock": Command(
                "Lock or Unlock", "Lock the items in place, or unlock them", edits.lock, "L", "lock"
            ),
            "duplicate": Command(
                "Duplicate",
                "Copy the selection to a free place",
                edits.duplicate,
                "Ctrl+D",
                "duplicate",
            ),
            "place_all": Command("Place All", "Find room for every unplaced item", edits.place_all),
        }

    def _on_the_rest(self) -> dict[str, Command]:
        def command(text: str, tip: str, edit: Callable[[Project, str], Project]) -> Command:
            return Command(text, tip, lambda: self.edits.change_module(text, edit))

        document = self._document
        return {
            "reverse": command(
                "Reverse Pipe",
                "Swap the pipes' two ends",
                lambda now, module: pipes.reverse_pipes(now, module, document.selection.pipes),
            ),
            "clear_nozzles": command(
                "Clear Nozzles",
                "Let the pipes run between their items' centres again",
                lambda now, module: pipes.clear_nozzles(now, module, document.selection.pipes),
            ),
            "add_decks": command("Add Decks", "Give this module decks", equipment.give_decks),
            "remove_decks": command(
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
                "Show Deck Above", "Show the next deck alone", partial(self._step_deck, 1), "PgUp"
            ),
            "previous_deck": Command(
                "Show Deck Below",
                "Show the deck before alone",
                partial(self._step_deck, -1),
                "PgDown",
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

    def _step_deck(self, step: int) -> None:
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

    def _list_modules(self, menu: QMenu) -> None:
        for module in self._document.project.modules:
            if module.id != self._decks.module_id:
                text = menu_text(f"{module.id}  {module.name}".strip())
                menu.addAction(text, partial(self.edits.reallocate, module.id))

    def _list_kinds(self, menu: QMenu) -> None:
        menu.setToolTipsVisible(True)
        for kind, (_, meaning) in AREA_KINDS.items():
            action = menu.addAction(kind.capitalize(), partial(self.edits.set_area_kind, kind))
            action.setToolTip(meaning)
            action.setCheckable(True)
            action.setChecked(all(area.kind == kind for area in self._chosen_areas()))

    def _list_decks(self, menu: QMenu) -> None:
        if scene := self._decks.scene:
            every, cover = range(1, scene.decks.count + 1), self.edits.set_area_decks
            menu.addAction("All Decks", partial(cover, every, True))
            for deck in every:
                is_on = all(covers_deck(area, deck) for area in self._chosen_areas())
                action = menu.addAction(f"Deck {deck}", partial(cover, [deck], not is_on))
                action.setCheckable(True)
                action.setChecked(is_on)

    def _chosen_areas(self) -> list[KeepOut]:
        module, chosen = self._document.module, self._document.selection.keep_out
        return [area for area in module.keep_out if area.id in chosen] if module else []
