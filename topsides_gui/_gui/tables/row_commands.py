"""Add, duplicate and delete rows, in whichever table is in front."""

from collections.abc import Callable, Mapping, Sequence

from PySide6.QtWidgets import QWidget

from topsides_gui._gui.actions import Command, make_action
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import ask
from topsides_gui._gui.tables.grid_model import Cell
from topsides_gui._gui.tables.rows_view import RowsView
from topsides_gui._gui.tables.specs import ALL_EQUIPMENT
from topsides_gui._gui.tables.writing import add_row, duplicate
from topsides_gui._model.edits.rows import RowList, delete_rows
from topsides_gui._model.project import Project
from topsides_gui._model.wording import counted, listed


class RowCommands:
    def __init__(self, owner: QWidget, document: Document, front: Callable[[], RowsView]) -> None:
        self._owner, self._document, self._front = owner, document, front
        self.add, self.duplicate, self.delete = self.actions = [
            make_action(owner, command)
            for command in (
                Command("&Add row", "Add a row", self._add, "Ins", "add"),
                Command(
                    "D&uplicate rows",
                    "Duplicate the selected rows",
                    self._duplicate,
                    "Ctrl+Shift+D",
                    "duplicate",
                ),
                Command(
                    "&Delete rows", "Delete the selected rows", self._delete, "Ctrl+-", "delete"
                ),
            )
        ]

    def _add(self) -> None:
        view = self._front()
        if not view.commit_pending():
            return
        rows, module = view.rows, self._document.module
        where, noun = rows.spec.table.row_list(module.id if module else ""), rows.spec.table.noun
        if self._document.attempt(f"Add {noun}", lambda now: add_row(now, rows.spec, where, {})):
            added = where.rows(self._document.project)[-1]
            view.setFocus()
            # Among all modules, it stands at the end of its own module's rows.
            if shown := [at for at, it in enumerate(rows.order) if rows.state.rows[it] is added]:
                view.go_to(Cell(shown[-1], 0))
            if rows.spec is ALL_EQUIPMENT:
                self._document.told.emit(f"Added {added.id} to {where.module_id}.")

    def _duplicate(self) -> None:
        view = self._front()
        rows = view.rows
        if not (indices := self._chosen()):
            return
        lists = rows.state.by_list(indices)
        counts = {where: len(where.rows(self._document.project)) for where in lists}

        def with_copies(project: Project) -> Project:
            for where, chosen in lists.items():
                project = duplicate(project, rows.spec, where, chosen)
            return project

        label = f"Duplicate {counted(len(indices), rows.spec.table.noun)}"
        if self._document.attempt(label, with_copies):
            places = enumerate(map(rows.state.locate, range(len(rows.state.rows))))
            view.select_indices({at for at, (where, i) in places if i >= counts.get(where, i + 1)})

    def _delete(self) -> None:
        view = self._front()
        rows = view.rows
        if not (indices := self._chosen()):
            return
        lists, row, cell = rows.state.by_list(indices), view.selected_block().rows[0], view.current
        ids = [getattr(rows.state.rows[index], "id", "") for index in indices]
        count = counted(len(indices), rows.spec.table.noun)
        names = listed(ids, 4) if all(ids) else count
        if losses := _without(self._document.project, lists)[1]:
            question = f"Deleting {names} also deletes {listed(losses)}."
            if not ask(self._owner, "Delete", question, "Delete"):
                return
        # Worked out again, since a search may have ended while the question was open.
        if self._document.attempt(f"Delete {count}", lambda project: _without(project, lists)[0]):
            view.go_to(Cell(min(row, rows.rowCount() - 1), cell.column if cell else 0))
            self._document.told.emit(f"Deleted {names}.")

    def _chosen(self) -> list[int]:
        view = self._front()
        if not view.commit_pending():
            return []
        if not (indices := view.selected_indices()):
            self._document.told.emit("Select a row first.")
        return indices


def _without(project: Project, lists: Mapping[RowList, Sequence[int]]) -> tuple[Project, list[str]]:
    """The project without these rows, and what else goes with them."""
    losses: list[str] = []
    for where, indices in lists.items():
        pruned = delete_rows(project, where, indices)
        project = pruned.project
        losses += [
            f"{each} of {where.module_id}" if len(lists) > 1 else each for each in pruned.losses
        ]
    return project, losses
