import os
import threading
from dataclasses import replace

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDragMoveEvent, QDropEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QMenu

from topsides_gui import Project, load, save
from topsides_gui._files.examples import load_example
from topsides_gui._gui.persistence.project_files import recent_files
from topsides_gui._gui.persistence.recovery import find_orphans

TINY = load_example("tiny")


@pytest.fixture
def path(tmp_path):
    save(TINY, tmp_path / "case.yaml")
    return tmp_path / "case.yaml"


def rename(window, name="Renamed"):
    window.document.edit("Rename", replace(window.document.project, name=name))


def full_disk(_):
    raise OSError(28, "No space left on device")


def crash(window):
    """Leave things as a killed program would: the autosave on disk, and its lock free."""
    autosaver = window.files.autosaver
    autosaver._writer.shutdown()
    autosaver._writer = None
    autosaver._lock.unlock()


def test_the_editor_opens_on_the_fpso(window):
    window.begin(None)
    assert window.document.project == load_example("fpso")
    assert "Topsides" in window.windowTitle()
    assert not window.isWindowModified()


def test_the_modified_marker_follows_edits_saves_and_undo(window, path):
    window.files.open(path)
    rename(window)
    assert window.isWindowModified()
    window.menus.actions["save"].trigger()
    assert not window.isWindowModified()
    assert load(path).name == "Renamed"
    window.menus.actions["undo"].trigger()
    assert window.isWindowModified()


def test_an_example_asks_where_to_be_saved(window, dialogs, tmp_path):
    window.files.open_example("tiny")
    dialogs.choose(tmp_path / "mine")
    window.menus.actions["save"].trigger()
    assert load(tmp_path / "mine.yaml") == TINY
    assert window.windowTitle().startswith("mine.yaml")
    assert recent_files() == [tmp_path / "mine.yaml"]


@pytest.mark.parametrize(
    ("button", "closes", "name_on_disk"),
    [("Save", True, "Renamed"), ("Discard", True, "Tiny"), ("Cancel", False, "Tiny")],
)
def test_closing_asks_about_unsaved_work(window, dialogs, path, button, closes, name_on_disk):
    window.files.open(path)
    rename(window)
    dialogs.press(button)
    assert window.close() == closes
    assert load(path).name == name_on_disk


def test_a_bad_file_names_its_line_and_costs_nothing(window, dialogs, path):
    window.files.open_example("tiny")
    rename(window)
    path.write_text("version: 1\nmodules: []\nzonez: []\n")
    dialogs.choose(path).press("OK")
    window.menus.actions["open"].trigger()
    assert "case.yaml, line 3" in dialogs.messages[-1]
    assert "did you mean 'zones'" in dialogs.messages[-1]
    assert window.document.project.name == "Renamed"


def test_a_failed_save_leaves_the_old_file_and_the_work(window, dialogs, path, monkeypatch):
    window.files.open(path)
    rename(window)
    monkeypatch.setattr(os, "fsync", full_disk)
    dialogs.press("Cancel")
    assert not window.files.save()
    assert "no space left" in dialogs.messages[0]
    assert load(path) == TINY
    assert window.isWindowModified()
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize(("button", "name"), [("Overwrite", "Renamed"), ("Cancel", "Theirs")])
def test_saving_over_a_file_that_changed_on_disk_asks_first(window, dialogs, path, button, name):
    window.files.open(path)
    rename(window)
    save(replace(TINY, name="Theirs"), path)
    dialogs.press(button)
    window.files.save()
    assert load(path).name == name


def test_a_failed_save_offers_another_place(window, dialogs, path, tmp_path):
    window.files.open(path)
    rename(window)
    path.unlink()
    path.mkdir()
    dialogs.press("Overwrite").press("Save As…").choose(tmp_path / "other.yaml")
    assert window.files.save()
    assert load(tmp_path / "other.yaml").name == "Renamed"
    assert not window.isWindowModified()


def shift_drop(window, path, offered):
    """Drag a file over the window with Shift held, and say what each event was answered."""
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    answers = []
    for kind in (QDragEnterEvent, QDragMoveEvent, QDropEvent):
        held = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier
        event = kind(QPointF(9, 9), offered, data, *held)
        assert event.proposedAction() == Qt.DropAction.MoveAction
        QApplication.sendEvent(window, event)
        answers.append(event.dropAction() if event.isAccepted() else None)
    return answers


def test_a_dropped_file_is_never_moved_and_opens_after_the_drop(qtbot, window, path):
    answers = shift_drop(window, path, Qt.DropAction.CopyAction | Qt.DropAction.MoveAction)
    assert answers == [Qt.DropAction.CopyAction] * 3
    assert window.document.project == Project()
    qtbot.waitUntil(lambda: window.document.project == TINY)


def test_a_drop_that_can_only_be_a_move_is_refused(window, path):
    assert shift_drop(window, path, Qt.DropAction.MoveAction) == [None] * 3


def test_work_is_recovered_after_a_crash(qtbot, open_window, dialogs, path):
    first = open_window()
    first.files.open(path)
    rename(first)
    qtbot.waitUntil(first.files.autosaver._file.exists, timeout=20_000)
    assert not find_orphans(), "the work of a running program is not up for recovery"
    crash(first)

    second = open_window()
    dialogs.press("Recover")
    second.begin(None)
    assert second.document.project == replace(TINY, name="Renamed")
    assert (second.files.path, second.isWindowModified()) == (path, True)
    assert load(path) == TINY


def test_closing_properly_leaves_nothing_to_recover(window, dialogs):
    rename(window)
    window.files.autosaver.save_now()
    dialogs.press("Discard")
    window.close()
    assert not find_orphans()


def test_the_arrangement_is_remembered(open_window):
    first = open_window()
    first.workspace.bring_forward(first.workspace.plots)
    first.workspace.plots.setSizes([0, 900])
    first.close()
    second = open_window()
    second.workspace.bring_forward(second.workspace.plots)
    assert second.workspace.plots.sizes()[0] == 0
    second.menus.actions["arrange"].trigger()
    assert second.workspace.plots.sizes()[0] > 0


def test_an_empty_project_saves_and_opens(window, dialogs, tmp_path):
    dialogs.choose(tmp_path / "empty.yaml")
    window.files.save()
    assert load(tmp_path / "empty.yaml") == Project()


def test_one_deck_is_exported_from_the_file_menu(window, dialogs, tmp_path):
    def choose_deck(dialog):
        dialog.format.setCurrentIndex(dialog.format.findData(".svg"))
        assert dialog.scope.currentText() == "The plan"
        dialog.scope.setCurrentIndex(dialog.scope.count() - 1)
        dialog.accept()

    window.files.open_example("tiny")
    dialogs.then(choose_deck).choose(tmp_path / "deck")
    window.menus.actions["export"].trigger()
    picture = (tmp_path / "deck.svg").read_text("utf-8")
    assert ("E-1" in picture, "V-1" in picture) == (True, False)


def test_recovered_work_asks_before_replacing_a_changed_file(open_window, dialogs, path):
    first = open_window()
    first.files.open(path)
    save(replace(TINY, name="Theirs"), path)
    rename(first)
    first.files.autosaver.save_now()
    crash(first)
    second = open_window()
    dialogs.press("Recover").press("Cancel")
    second.begin(None)
    second.files.save()
    assert load(path).name == "Theirs"


def test_a_recent_file_opens_from_the_menu(window, path):
    window.files.open(path)
    window.files.open_example("ethylene-oxide")
    recent = next(each for each in window.findChildren(QMenu) if "Recent" in each.title())
    recent.aboutToShow.emit()
    recent.actions()[0].trigger()
    assert window.document.project == TINY


def test_a_table_is_imported_from_the_file_menu(window, dialogs, tmp_path):
    (tmp_path / "modules.csv").write_text("Module,Weight\nNEW,5\n")
    window.files.open_example("tiny")
    dialogs.choose(tmp_path / "modules.csv").then(lambda dialog: dialog.accept())
    window.menus.actions["import"].trigger()
    assert window.document.project.module_by_id["NEW"].weight == 5


@pytest.mark.parametrize(("button", "left"), [("Discard", 0), ("Cancel", 1)])
def test_recovery_is_offered_until_it_is_declined(open_window, dialogs, button, left):
    first = open_window()
    rename(first)
    first.files.autosaver.save_now()
    crash(first)
    dialogs.press(button)
    open_window().files.offer_recovery()
    assert len(find_orphans()) == left


def test_an_autosave_that_fails_says_so(qtbot, window, monkeypatch):
    monkeypatch.setattr(os, "fsync", full_disk)
    rename(window)
    window.files.autosaver.save_now()
    qtbot.waitUntil(lambda: "Autosave is not working" in window.statusBar().currentMessage())


def test_the_report_is_printed(window, dialogs, tmp_path):
    def print_to_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        QDialog.done(dialog, QDialog.DialogCode.Accepted)

    window.files.open_example("tiny")
    dialogs.then(print_to_file)
    QTest.keySequence(window, QKeySequence("Ctrl+P"))
    pages = PdfReader(tmp_path / "printed.pdf").pages
    assert "Total cost" in " ".join(pages[0].extract_text().split())
    assert pages[0].mediabox.width > pages[0].mediabox.height


def test_a_cancelled_export_writes_nothing(qtbot, window, dialogs, tmp_path, monkeypatch):
    cancelled, started = threading.Event(), []

    def slow_workbook(project, routing):
        started.append(threading.current_thread())
        cancelled.wait(20)
        return b"late"

    def choose_workbook(dialog):
        dialog.format.setCurrentIndex(dialog.format.findData(".xlsx"))
        dialog.accept()

    def cancel(dialog):
        qtbot.waitUntil(lambda: bool(started), timeout=20_000)
        qtbot.keyClick(dialog, Qt.Key.Key_Escape)

    monkeypatch.setattr("topsides_gui._files.tables.workbook.workbook_bytes", slow_workbook)
    dialogs.then(choose_workbook).choose(tmp_path / "book").then_wait(cancel)
    window.menus.actions["export"].trigger()
    cancelled.set()
    started[0].join(20)
    assert list(tmp_path.iterdir()) == []


def test_a_typed_suffix_brings_its_own_usual_drawings(window, dialogs, tmp_path):
    def choose_picture(dialog):
        dialog.format.setCurrentIndex(dialog.format.findData(".svg"))
        dialog.accept()

    window.files.open_example("tiny")
    dialogs.then(choose_picture).choose(tmp_path / "all.dxf")
    window.menus.actions["export"].trigger()
    assert "E-1" in (tmp_path / "all.dxf").read_text("utf-8")
