"""The 3D tab without OpenGL, and with it in a child process that has a display of its own."""

import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
WITHOUT_OPENGL = """
import sys
from PySide6.QtCore import QSettings, QStandardPaths
from PySide6.QtWidgets import QApplication
from tests.plant_3d import SHIP
from topsides_gui._gui.selection import Selection
from topsides_gui._gui.window import MainWindow

application = QApplication([])
QStandardPaths.setTestModeEnabled(True)
QSettings.setDefaultFormat(QSettings.Format.IniFormat)
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[1])
window = MainWindow()
window.document.reset(SHIP)
window.show()
loaded = [name for name in sys.modules if name.startswith(("OpenGL", "trimesh", "ifcopenshell"))]
assert not loaded and "topsides_gui._gui.view3d.panel" not in sys.modules
sys.modules["OpenGL"] = None
workspace = window.workspace
workspace.go_to(workspace.view_3d)
print(workspace.view_3d.content.text())
window.document.reveal(Selection(items=("V-1",)))
assert workspace.editor is workspace.decks
window.close()
"""


@contextmanager
def display():
    """The environment for a process that draws with OpenGL."""
    if sys.platform != "linux":
        yield {"QT_QPA_PLATFORM": {"win32": "windows", "darwin": "cocoa"}[sys.platform]}
        return
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            number = server.stdout.readline().strip()
            assert number, "Xvfb did not start"
            yield {"QT_QPA_PLATFORM": "xcb", "DISPLAY": f":{number}"}
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def screen():
    with display() as environment:
        yield environment


def run_python(arguments, environment):
    command, environment = [sys.executable, *arguments], os.environ | environment
    ran = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stdout + ran.stderr
    return ran.stdout


def test_with_opengl(screen):
    # tests/conftest.py would choose the offscreen platform.
    arguments = ["-m", "pytest", "-q", "--confcutdir=tests/gui", "-p", "no:cacheprovider"]
    assert " passed" in run_python([*arguments, "tests/gui/view3d_with_opengl.py"], screen)


@pytest.mark.parametrize("cause", ["this display has none", "it cannot be loaded"])
def test_without_opengl_the_tab_says_why_and_the_rest_works(cause, screen, tmp_path):
    no_display = {"QT_QPA_PLATFORM": "offscreen", "DISPLAY": ""}
    environment = screen if "loaded" in cause else no_display
    said = run_python(["-c", WITHOUT_OPENGL, str(tmp_path)], environment)
    assert f"needs OpenGL, and {cause}" in said
