import os
import subprocess
import sys

import pytest


def launch(tmp_path, before="", *arguments, **environment):
    hints = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    inherited = {name: value for name, value in os.environ.items() if name not in hints}
    home = {"XDG_CONFIG_HOME": str(tmp_path), "XDG_DATA_HOME": str(tmp_path)}
    script = f"import sys\n{before}\nfrom topsides_gui._gui.launch import main\nsys.exit(main())"
    return subprocess.run(
        [sys.executable, "-c", script, *arguments],
        env=inherited | home | environment,
        capture_output=True,
        text=True,
        timeout=120,
    )


def test_with_no_display_it_says_what_to_run_instead(tmp_path):
    ended = launch(tmp_path, "import argparse, ctypes, pathlib; sys.platform = 'linux'")
    assert ended.returncode == 1
    assert "no display" in ended.stderr
    assert "topsides solve" in ended.stderr


def test_a_platform_that_cannot_start_is_no_abort(tmp_path):
    ended = launch(tmp_path, QT_QPA_PLATFORM="absent")
    assert ended.returncode == 1
    assert "Qt cannot open a window" in ended.stderr


def test_a_missing_library_is_named_with_what_to_install(tmp_path):
    ended = launch(tmp_path, "sys.modules['PySide6.QtWidgets'] = None", QT_QPA_PLATFORM="offscreen")
    assert ended.returncode == 1
    assert "apt install" in ended.stderr
    assert "Traceback" not in ended.stderr


def test_it_starts_and_closes_cleanly(tmp_path):
    close_once_open = """
from PySide6.QtCore import QTimer
from topsides_gui._gui.window import MainWindow
begin = MainWindow.begin
def begin_and_close(window, path):
    begin(window, path)
    print(window.document.project.name)
    QTimer.singleShot(0, window.close)
MainWindow.begin = begin_and_close
"""
    ended = launch(tmp_path, close_once_open, QT_QPA_PLATFORM="offscreen")
    assert (ended.returncode, ended.stdout.strip()) == (0, "Illustrative FPSO")
    assert "Traceback" not in ended.stderr


@pytest.mark.parametrize(
    ("fault", "arguments", "status", "words"),
    [
        ("sys.modules['PySide6.QtWidgets'] = None", (), 1, "Qt cannot be loaded"),
        ("sys.modules['topsides_gui._gui.application'] = None", (), 1, "ModuleNotFoundError"),
        ("import os; os.environ['QT_QPA_PLATFORM'] = 'absent'", (), 1, "cannot open a window"),
        ("", ("--wrong",), 2, "unrecognized arguments"),
    ],
)
def test_with_no_console_a_failed_start_is_shown_in_a_box(
    tmp_path, fault, arguments, status, words
):
    no_console = """
from topsides_gui._gui import launch
launch._show_in_box = lambda text: print("BOX", text, file=sys.__stdout__, flush=True)
sys.stdout = sys.stderr = None
"""
    ended = launch(tmp_path, no_console + fault, *arguments, QT_QPA_PLATFORM="offscreen")
    assert ended.returncode == status
    assert ended.stdout.startswith("BOX")
    assert words in ended.stdout


def test_faults_in_overridden_qt_methods_lose_no_work(tmp_path):
    """Unguarded, a fault in a table's headerData can end PySide6 with a segmentation fault."""
    break_everything = """
import os
from dataclasses import replace
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget
from topsides_gui._gui.persistence.recovery import recovery_folder
from topsides_gui._gui.window import MainWindow
from topsides_gui._gui import unexpected_errors

broken = False
def break_later(cls, name):
    method = getattr(cls, name)
    def faulty(*arguments):
        return 1 / 0 if broken else method(*arguments)
    faulty.__annotations__ = getattr(method, "__annotations__", {})
    setattr(cls, name, faulty)
break_later(MainWindow, "closeEvent")
for cls in unexpected_errors._descendants(unexpected_errors.Shiboken.Object):
    for name in {"headerData", "rowCount", "updateGeometries", "paintEvent"} & set(vars(cls)):
        if cls.__module__.startswith("topsides_gui."):
            break_later(cls, name)
unexpected_errors.show_error = lambda parent, title, text, details: print(text)

def begin(window, path):
    global broken
    class ImportedLater(QWidget):
        __module__ = "topsides_gui.late"
        def sizeHint(self) -> object:
            return 1 / 0
    window.files.open_example("tiny")
    window.document.edit("Rename", replace(window.document.project, name="Unsaved"))
    broken = True
    ImportedLater().adjustSize()
    print("kept", "Unsaved" in next(recovery_folder().glob("*.yaml")).read_text())
    for row, view in enumerate(window.workspace.views.values()):
        window.workspace.go_to(view.panel)
        window.resize(1000 + 9 * row, 700)
        window.grab()
    print("closed", window.close())
    QTimer.singleShot(0, lambda: (print("alive", flush=True), os._exit(0)))
MainWindow.begin = begin
"""
    ended = launch(tmp_path, break_everything, QT_QPA_PLATFORM="offscreen")
    assert ended.returncode == 0, ended.stderr[-2000:]
    assert {"kept True", "closed False", "alive"} <= set(ended.stdout.splitlines())
    assert ended.stdout.count("a fault in Topsides: division by zero") == 1
    assert "Error calling Python override" not in ended.stderr
