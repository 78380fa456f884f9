"""A page of help that needs no network."""

from collections.abc import Iterator
from importlib.resources import files

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QMainWindow,
    QMenu,
    QTextBrowser,
    QVBoxLayout,
)

from topsides_gui._gui.actions import key_label


class GuideDialog(QDialog):
    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle("Quick Guide")
        page = QTextBrowser()
        page.document().setDocumentMargin(14)
        steps = (files("topsides_gui.resources") / "guide.md").read_text("utf-8")
        page.setMarkdown("\n".join([steps, *_keys(window)]))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(page)
        column.addWidget(buttons)
        self.resize(700, min(720, window.height()))


def _keys(window: QMainWindow) -> Iterator[str]:
    """A table read from the menus, so that it is always right."""
    yield "| Menu | Keys | Does |\n|---|---|---|"
    for heading in window.menuBar().actions():
        menu = heading.menu()
        for action in menu.actions() if isinstance(menu, QMenu) else ():
            if keys := key_label(action):
                yield f"| {heading.iconText()} | `{keys}` | {action.statusTip()} |"
