"""How long the matrix and the tables take to answer: `python -m tests.benchmarks.matrix`.

Each figure is the processor time of one gesture with the repaint that follows it. The exit
status is 1 if a median is over its limit.
"""

import os
import random
import statistics
import sys
import time

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from topsides_gui._files.tables.clipboard import format_grid
from topsides_gui._files.tables.table import Kind
from topsides_gui._gui.document import Document
from topsides_gui._gui.matrix.editor import MatrixEditor
from topsides_gui._gui.tables.grid_model import Cell
from topsides_gui._gui.tables.panel import TablesPanel
from topsides_gui._model.project import Decks, Item, Layout, Module, Pipe, Placement, Project, Zone

FRAME, KEYSTROKE, PAUSE, WAIT = 16, 100, 250, 1000  # milliseconds
MODULES, ITEMS, PIPES = 100, 500, 50_000


def within(limit, name, gesture, repeats=9):
    times = []
    for turn in range(repeats):
        start = time.process_time()
        gesture(turn)
        QApplication.processEvents()
        times.append(1000 * (time.process_time() - start))
    median = statistics.median(times)
    verdict = "" if median <= limit else "  MISSED"
    print(f"  {name:<28}{median:7.1f} ms, worst {max(times):7.1f}, limit {limit:5}{verdict}")
    return median <= limit


def shown(widget, height):
    widget.resize(1050, height)
    widget.show()
    QApplication.processEvents()
    return widget


def scroll(view, turn):
    bar = view.verticalScrollBar()
    bar.setValue(bar.maximum() * (turn % 2) // 2 + turn)  # a leap, so that every cell is new


def type_into(view, cell, text):
    view.go_to(cell)
    QTest.keyClicks(view, text[0])
    QTest.keyClicks(view.editor, text[1:])
    QTest.keyClick(view.editor, Qt.Key.Key_Return)
    assert view.cells.text(cell) == text


def matrix():
    print(f"A matrix of {MODULES} x {MODULES}")
    span = range(MODULES)
    project = Project(
        zones=tuple(Zone(id=f"Z{n}", x=n // 4 * 9, y=n % 4 * 9, length=8, width=8) for n in span),
        modules=tuple(Module(id=f"M{n}", weight=100 + n) for n in span),
        layout=Layout(modules={f"M{n}": f"Z{n}" for n in span}),
    )
    editor = shown(MatrixEditor(Document(project)), 400)
    view = editor.view
    blocks = [
        format_grid([str((i * j + turn) % 9) * (i != j) for j in span] for i in span)
        for turn in range(9)
    ]

    def paste(turn):
        QApplication.clipboard().setText(blocks[turn])
        editor.commands.paste.trigger()
        assert view.cells.text(Cell(98, 99)) == str((98 * 99 + turn) % 9)

    def copy(_):
        view.selectAll()
        editor.commands.copy.trigger()

    return [
        within(PAUSE, "paste it all", paste),
        within(FRAME, "scroll", lambda turn: scroll(view, turn), 40),
        within(KEYSTROKE, "type a value", lambda n: type_into(view, Cell(0, 1), str(10 + n))),
        within(PAUSE, "select and copy it all", copy),
    ]


def tables():
    print(f"A module of {ITEMS} items and {PIPES:,} pipes")
    chance, ids = random.Random(0), [f"E-{n}" for n in range(ITEMS)]
    ends = (chance.sample(ids, 2) for _ in range(PIPES))
    module = Module(
        id="M",
        decks=Decks(count=1, height=5, length=100, width=100),
        equipment=tuple(Item(id=each, length=2, width=2) for each in ids),
        pipes=tuple(Pipe(source=source, target=target, connection=1) for source, target in ends),
    )
    places = {e: Placement(deck=1, x=2 + n % 25 * 3, y=2 + n // 25 * 3) for n, e in enumerate(ids)}
    project = Project(modules=(module,), layout=Layout(equipment={"M": places}))
    panel = shown(TablesPanel(Document(project)), 230)
    items, pipes = panel.views[Kind.EQUIPMENT], panel.views[Kind.PIPES]

    def sort(turn):
        pipes.horizontalHeader().setSortIndicator(2 + turn, Qt.SortOrder.AscendingOrder)

    def select_all(_):
        pipes.clearSelection()
        pipes.selectAll()

    def paste(turn):
        lines = "".join(f"{ids[1 + n % 6]}\t{ids[7 + turn]}\t{n}\n" for n in range(PIPES // 10))
        QApplication.clipboard().setText(lines)
        pipes.go_to(Cell(0, 2))
        panel.commands.paste.trigger()
        assert pipes.cells.text(Cell(1, 3)) == ids[7 + turn]

    return [
        within(WAIT, "rename an item", lambda n: type_into(items, Cell(0, 0), f"P-{n}"), 3),
        within(KEYSTROKE, "turn to the pipes", lambda _: panel.show_table(Kind.PIPES), 1),
        within(2 * FRAME, "scroll", lambda turn: scroll(pipes, turn), 40),
        within(WAIT, "type a rate", lambda n: type_into(pipes, Cell(0, 4), str(10 + n)), 3),
        within(WAIT, f"paste {PIPES // 10:,} rows", paste, 3),
        within(PAUSE, "sort", sort, 3),
        within(PAUSE, "select them all", select_all, 3),
    ]


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    sys.exit(not all([*matrix(), *tables()]))
