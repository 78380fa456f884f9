"""The tables on their own, in an active window."""

from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.gui.typist import cell_of, show
from topsides_gui import load
from topsides_gui._files.tables.table import Kind
from topsides_gui._gui.document import Document
from topsides_gui._gui.tables.panel import TablesPanel

TINY = load(Path(__file__).parents[3] / "cases" / "tiny.yaml")
EVERY_RULE = load(Path(__file__).parents[2] / "files" / "data" / "every_rule.yaml")


@pytest.fixture
def document():
    return Document(TINY)


@pytest.fixture
def panel(qtbot, document, dialogs):
    return show(qtbot, TablesPanel(document))


@pytest.fixture
def table(panel):
    def turn_to(kind):
        panel.show_table(Kind(kind))
        panel.activateWindow()
        panel.view.setFocus()
        QApplication.processEvents()
        return panel.view

    return turn_to


def column(view, key):
    return [view.rows.display(cell_of(view, row, key)) for row in range(len(view.rows.order))]


@pytest.fixture
def told(document):
    remarks = []
    document.told.connect(remarks.append)
    return remarks


def choose(panel, text):
    """Click an entry in the menu of the Columns button."""
    menu = panel.columns_button.menu()
    menu.popup(panel.mapToGlobal(panel.columns_button.pos()))
    (action,) = (each for each in menu.actions() if each.text() == text)
    QTest.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(action).center())
    panel.activateWindow()
    QApplication.processEvents()
