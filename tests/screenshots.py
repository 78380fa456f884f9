"""Retakes the manual's pictures from the real window: `python -m tests.screenshots`."""

import gc
import os
import tempfile
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings, QStandardPaths
from PySide6.QtGui import QFont
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from topsides_gui import Placement, Settings
from topsides_gui._gui.appearance import choose_appearance
from topsides_gui._gui.plan.new_dialog import NewDialog
from topsides_gui._gui.results.compare import CompareDialog
from topsides_gui._gui.window import MainWindow
from topsides_gui._model.edits.equipment import place_items

IMAGES = Path(__file__).parent.parent / "docs" / "images"
TINY_GRID = {
    "hull_length": 60,
    "hull_width": 40,
    "along": 2,
    "across": 2,
    "zone_length": 20,
    "zone_width": 16,
    "gap": 10,
    "rack": 4,
}


def shoot(widget, name):
    widget.show()
    QTest.qWait(400)
    widget.grab().save(str(IMAGES / f"{name}.png"))


def optimise(window, **settings):
    window.optimiser.start(Settings(**settings))
    loop = QEventLoop()
    window.optimiser.ended.connect(loop.quit)
    loop.exec()
    window.document.undo_stack.setClean()


def of_the_fpso(window):
    window.files.open_example("fpso")
    optimise(window, time_limit=12)
    shoot(window, "plan")
    window.document.open_module("HPC")
    window.document.decks_requested.emit()
    window.workspace.bring_forward(window.workspace.tables)
    shoot(window, "decks")


def of_the_tutorial(window):
    new = NewDialog(window)
    for name, value in TINY_GRID.items():
        new.fields[name].set_value(value)
    new.apply()
    shoot(new, "new")
    new.close()

    document, workspace = window.document, window.workspace
    window.files.open_example("tiny")
    document.decks_requested.emit()
    document.draft(place_items(document.project, "SEP", {"P-1": Placement(deck=1, x=7, y=4.5)}))
    shoot(window, "problem")
    document.draft(None)

    workspace.bring_forward(workspace.plan)
    optimise(window, generations=3)
    workspace.pareto.table.selectRow(2)
    workspace.pareto.table.picked.emit(2)
    shoot(window, "front")
    window.banner.apply()
    shoot(CompareDialog(window, document, window.baseline), "compare")
    document.undo_stack.setClean()


def main():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    gc.disable()  # a collection on the search's thread would destroy Qt objects there
    IMAGES.mkdir(exist_ok=True)
    application = QApplication([])
    application.setFont(QFont("DejaVu Sans", 9))
    with tempfile.TemporaryDirectory() as home:
        QStandardPaths.setTestModeEnabled(True)
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home)
        choose_appearance("Light")
        window = MainWindow()
        window.resize(1366, 760)
        window.show()
        of_the_fpso(window)
        of_the_tutorial(window)
        window.close()


if __name__ == "__main__":
    main()
