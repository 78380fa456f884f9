"""Copy, paste, fill and clear, for whichever grid is in front."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QMenu, QToolBar, QWidget

from topsides_gui._files.tables.clipboard import format_grid
from topsides_gui._gui.actions import Command, fill, make_action
from topsides_gui._gui.tables.clipboard_paste import paste
from topsides_gui._gui.tables.grid_view import GridView
from topsides_gui._model.wording import counted

_Keys = QKeySequence.StandardKey


class CellCommands:
    """`clear` is what Delete does, where that is more than emptying cells."""

    def __init__(
        self,
        owner: QWidget,
        front: Callable[[], GridView],
        clear: Callable[[GridView], None] | None = None,
    ) -> None:
        def action(
            text: str, tip: str, run: Callable[[GridView], None], keys: str | _Keys, icon: str = ""
        ) -> QAction:
            def on_the_front_grid() -> None:
                if front().commit_pending():
                    run(front())

            return make_action(owner, Command(text, tip, on_the_front_grid, keys, icon))

        def cut(grid: GridView) -> None:
            copy(grid)
            self.clear.trigger()

        self.cut = action("Cu&t", "Copy the selected cells, and empty them", cut, "Ctrl+X")
        self.copy = action("&Copy", "Copy the selected cells", copy, _Keys.Copy, "copy")
        self.copy_headed = action(
            "Copy with &headers",
            "Copy the selected cells, or all of them, with their headers",
            copy_headed,
            "Ctrl+Shift+C",
        )
        self.paste = action("&Paste", "Paste cells from a spreadsheet", paste, _Keys.Paste, "paste")
        self.fill = make_action(
            owner,
            Command(
                "&Fill selection",
                "Give every selected cell the value being typed, or that of the current cell",
                lambda: front().fill(),
                "Ctrl+Return",
                "fill",
            ),
        )
        self.fill_down = action(
            "Fill do&wn", "Copy the selection's top row to its others", GridView.fill_down, "Ctrl+D"
        )
        self.clear = action(
            "C&lear", "Empty the selected cells", clear or clear_cells, "Del", "clear"
        )
        self.actions = [
            self.cut,
            self.copy,
            self.copy_headed,
            self.paste,
            self.fill,
            self.fill_down,
            self.clear,
        ]

    def serve(self, grid: GridView, menu: Iterable[QAction | None]) -> None:
        """Give a grid its context menu, and let a block be pasted while a cell is open."""
        popup = QMenu(grid)
        fill(popup, menu)
        grid.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        grid.customContextMenuRequested.connect(
            lambda point: popup.popup(grid.viewport().mapToGlobal(point))
        )
        grid.editor.block_pasted.connect(self.paste.trigger)


def button_bar(actions: Iterable[QAction | None]) -> QToolBar:
    """A slim toolbar of those actions that have an icon."""
    bar = QToolBar()
    bar.setIconSize(QSize(16, 16))
    bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    fill(bar, (action for action in actions if action is None or not action.icon().isNull()))
    return bar


def copy(grid: GridView) -> None:
    block = grid.selected_block()
    if block.rows:
        _to_clipboard(grid, grid.cells.texts(block))


def copy_headed(grid: GridView) -> None:
    block = grid.selected_block()
    if len(block.rows) * len(block.columns) <= 1:
        block = grid.cells.everything()
    _to_clipboard(grid, grid.cells.headed(block))


def clear_cells(grid: GridView) -> None:
    grid.put("", grid.selected_cells())


def _to_clipboard(grid: GridView, texts: list[list[str]]) -> None:
    QGuiApplication.clipboard().setText(format_grid(texts))
    grid.cells.document.told.emit(f"Copied {counted(sum(map(len, texts)), 'cell')}.")
