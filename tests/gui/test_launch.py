import os
import subprocess
import sys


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
