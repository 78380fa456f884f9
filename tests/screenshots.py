"""Retakes the manual's pictures from the real window: `python -m tests.screenshots`."""

import gc
import os
import tempfile
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings, QStandardPaths
from PySide6.QtGui import QFont
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from topsides_gui import Project
from topsides_gui._gui.appearance import choose_appearance
from topsides_gui._gui.importing.dialog import ImportDialog
from topsides_gui._gui.review.suggest_dialog import SuggestDialog
from topsides_gui._gui.window import MainWindow
from topsides_gui._model.edits.modules import lock_modules, move_module

ROOT = Path(__file__).parent.parent
IMAGES = ROOT / "docs" / "images"
LOCKS = {"FLARE": "P4", "SHOP": "P1", "LAY": "S1"}


def shoot(widget, name):
    widget.show()
    QTest.qWait(6000)  # routes and the review come from other threads
    widget.grab().save(str(IMAGES / f"{name}.png"))


def optimise(window):
    loop = QEventLoop()
    window.optimiser.ended.connect(loop.quit)
    window.controls.run.trigger()
    loop.exec()


def import_list(window, name, picture=None):
    dialog = ImportDialog(window, window.document, ROOT / "cases" / name)
    dialog.load()
    if picture:
        dialog.target.setCurrentText("A new project")
        dialog.resize(1200, 640)
        shoot(dialog, picture)
    dialog.accept()
    window.document.attempt("Import", lambda _: dialog.imported[0])


def of_the_fpso(window):
    window.files.open_example("fpso")
    optimise(window)
    shoot(window, "plan")


def of_the_tutorial(window):
    document = window.document
    window.files.start(Project())
    import_list(window, "equipment-list.xlsx", "import")
    import_list(window, "line-list.xlsx")
    rules = SuggestDialog(window, document)
    rules.scope.setCurrentText("All modules")
    rules.accept()
    project = document.project
    for module, zone in LOCKS.items():
        project = move_module(project, module, zone)
    document.attempt("Lock", lambda _: lock_modules(project, LOCKS, True))
    optimise(window)
    import_list(window, "equipment-list-rev-c.xlsx")
    window.commands.make_room.run()
    document.open_module("M10")
    document.decks_requested.emit()
    window.workspace.bring_forward(window.workspace.tables)
    shoot(window, "decks")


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
        window.resize(1500, 860)
        window.show()
        window.router.start()
        for take_pictures in (of_the_fpso, of_the_tutorial):
            take_pictures(window)
            window.document.undo_stack.setClean()
        window.close()


if __name__ == "__main__":
    main()
