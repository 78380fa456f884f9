"""Works a grid with real key and mouse events."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from topsides_gui._gui.tables.grid_model import Cell

_NAMED = {"\n": "Return", "\t": "Tab"}


def show(qtbot, widget, width=1400, height=400):
    qtbot.addWidget(widget)
    widget.resize(width, height)
    with qtbot.waitActive(widget):
        widget.show()
    return widget


def press(*chords):
    for chord in chords:
        keys = QKeySequence(chord)[0]
        QTest.keyClick(_listener(), keys.key(), keys.keyboardModifiers())


def write(text):
    for letter in text:
        if letter in _NAMED:
            press(_NAMED[letter])
        else:
            QTest.keyClicks(_listener(), letter)


def paste(text):
    QApplication.clipboard().setText(text)
    press("Ctrl+V")


def copied(chord="Ctrl+C"):
    press(chord)
    return QApplication.clipboard().text()


def cell_of(grid, row, column):
    """A table's column may be given by its key."""
    if isinstance(column, str):
        column = [each.key for each in grid.cells.columns].index(column)
    return Cell(row, column)


def click(grid, row, column, *, shift=False):
    index = grid.cells.index(*cell_of(grid, row, column))
    grid.scrollTo(index)
    point = grid.visualRect(index).center()
    held = Qt.KeyboardModifier.ShiftModifier if shift else Qt.KeyboardModifier.NoModifier
    QTest.mouseClick(grid.viewport(), Qt.MouseButton.LeftButton, held, point)


def enter(grid, row, column, text):
    click(grid, row, column)
    write(f"{text}\n")


def click_header(header, section):
    middle = header.sectionViewportPosition(section) + header.sectionSize(section) // 2
    point = QPoint(middle, 8)
    if header.orientation() == Qt.Orientation.Vertical:
        point = point.transposed()
    QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=point)


def _listener():
    widget = QApplication.activePopupWidget() or QApplication.focusWidget()
    assert widget is not None, "nothing has the focus"
    return widget
