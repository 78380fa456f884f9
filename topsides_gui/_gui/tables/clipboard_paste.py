"""Pasting the clipboard into a grid. A paste in doubt opens the import's preview."""

from collections.abc import Sequence

from PySide6.QtGui import QGuiApplication

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.cells import number_in
from topsides_gui._files.tables.clipboard import parse_grid
from topsides_gui._files.tables.decimal_marks import settle_mark
from topsides_gui._files.tables.mapping.choices import Choices
from topsides_gui._files.tables.numbers import format_number, is_ambiguous, parse_number
from topsides_gui._files.tables.pasting import pasted_sheet
from topsides_gui._files.tables.report import Imported, Log
from topsides_gui._gui.importing.pasting import paste_or_ask
from topsides_gui._gui.messages import show_error, show_note
from topsides_gui._gui.tables.grid_model import Cell
from topsides_gui._gui.tables.grid_view import GridView


def paste(grid: GridView) -> None:
    """One value fills the selection. A block lands with its corner on the selection's."""
    text, block = QGuiApplication.clipboard().text(), grid.selected_block()
    if not text:
        grid.cells.document.told.emit("The clipboard holds no text.")
        return
    try:
        if block.rows and "\t" not in text and len(texts := parse_grid(text)) == 1:
            _paste_value(grid, texts[0][0])
            return
        corner = Cell(block.rows[0], block.columns[0]) if block.rows else grid.current
        remarks = _paste_block(grid, text, corner)
    except ValueError as refusal:
        show_error(grid, "Paste", f"Nothing was pasted.\n{refusal}")
        return
    if remarks is not None and len(remarks) > 1:
        show_note(grid, "Pasted", "\n".join(remarks))
    elif remarks is not None:
        grid.cells.document.told.emit(" ".join(["Pasted.", *remarks]))


def _paste_value(grid: GridView, text: str) -> None:
    """A number with two meanings, such as 1,800, is asked about only if a cell refuses it."""
    cells, digits = grid.selected_cells(), number_in(text).strip()
    try:
        grid.cells.write_over(cells, text)
        return
    except ValueError:
        if not is_ambiguous(digits):
            raise
    settled = text

    def attempt(choices: Choices, log: Log) -> Imported:
        nonlocal settled
        mark = settle_mark(pasted_sheet(digits), [(0, 0)], choices.mark, log)
        settled = text.replace(digits, format_number(parse_number(digits, mark)))
        return Imported(grid.cells.document.project, (f"{text} is read as {settled}.",))

    if paste_or_ask(grid, text, attempt):
        grid.cells.write_over(cells, settled)


def _paste_block(grid: GridView, text: str, corner: Cell | None) -> Sequence[str] | None:
    """Remarks on what was made of it, or None if the user cancels."""
    cells, before, chosen = grid.cells, grid.cells.document.project, Choices()

    def attempt(choices: Choices, log: Log) -> Imported:
        nonlocal chosen
        chosen = choices
        try:
            return cells.read_paste(text, corner, choices, log)
        except ProjectError:
            raise
        except ValueError as refusal:
            raise ProjectError(str(refusal)) from None

    if (pasted := paste_or_ask(grid, text, attempt)) is None:
        return None
    if cells.document.project is not before:  # a search ended while the preview was open
        pasted = attempt(chosen, Log())
    cells.apply_paste(pasted.project)
    return pasted.remarks
