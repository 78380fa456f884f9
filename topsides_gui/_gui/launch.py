"""`topsides-gui`. Qt aborts when it cannot start, so this says what is missing first."""

import argparse
import ctypes
import io
import os
import sys
import traceback
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

_INSTALL = (
    "On Debian or Ubuntu, install Qt's system libraries with:\n"
    "  sudo apt install libegl1 libgl1 libfontconfig1 libdbus-1-3 libglib2.0-0 libxcb-cursor0 "
    "libxkbcommon-x11-0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0"
)
_REINSTALL = "Install Topsides again, in a new virtual environment."
_MOST_IN_BOX = 2000  # characters
_HEADLESS = (
    "The command line needs no display:\n"
    "  topsides examples fpso -o fpso.yaml && topsides solve fpso.yaml -o out.yaml"
)


def main(arguments: Sequence[str] | None = None) -> int:
    if sys.stderr is None:
        return _run_without_console(arguments)
    return _run(arguments)


def _run_without_console(arguments: Sequence[str] | None) -> int:
    """A windowed program on Windows has nowhere to print, so a failure is shown in a box."""
    sys.stdout = sys.stderr = output = io.StringIO()
    try:
        if _run(arguments) == 0:
            return 0
        status = 1
    except SystemExit as ending:  # from --help, or a wrong argument
        status = 2 if ending.code else 0
    except Exception:
        traceback.print_exc()
        status = 1
    _show_in_box(output.getvalue())
    return status


def _show_in_box(text: str) -> None:
    """With the system's own box, since Qt may be what failed."""
    if sys.platform == "win32":
        ctypes.windll.user32.MessageBoxW(None, text[-_MOST_IN_BOX:], "Topsides", 0)


def _run(arguments: Sequence[str] | None) -> int:
    parser = argparse.ArgumentParser(
        prog="topsides-gui", description="The Topsides layout editor.", allow_abbrev=False
    )
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="default: an example")
    options = parser.parse_args(arguments)
    if _lacks_display():
        _explain("There is no display. Run this on a desktop, or through ssh -X or xvfb-run.")
        return 1
    try:
        application = _start_qt()
    except ImportError as error:
        _explain(
            f"Qt cannot be loaded: {error}\n{_INSTALL if sys.platform == 'linux' else _REINSTALL}"
        )
        return 1
    from topsides_gui._gui.application import run_editor

    return run_editor(application, options.file)


def _lacks_display() -> bool:
    hints = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform == "linux" and not any(map(os.environ.get, hints))


def _start_qt() -> "QApplication":
    from PySide6.QtCore import QtMsgType, qInstallMessageHandler
    from PySide6.QtWidgets import QApplication

    warnings: list[str] = []

    def listen(kind: QtMsgType, _: object, message: str) -> None:
        if kind == QtMsgType.QtFatalMsg:
            _explain(_why_no_platform(warnings))
            if isinstance(sys.stderr, io.StringIO):
                _show_in_box(sys.stderr.getvalue())
            os._exit(1)  # returning would let Qt abort
        warnings.append(message)

    qInstallMessageHandler(listen)
    application = QApplication(["topsides-gui"])
    qInstallMessageHandler(None)
    return application


def _why_no_platform(warnings: list[str]) -> str:
    from PySide6.QtCore import QLibraryInfo

    plugins = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath))
    if sys.platform == "linux":
        try:
            ctypes.CDLL(str(plugins / "platforms" / "libqxcb.so"))
        except OSError as error:
            return f"Qt cannot open a window: {error}\n{_INSTALL}"
    cause = warnings[0] if warnings else "it gave no reason"
    return f"Qt cannot open a window: {cause}\nCheck that the display is running."


def _explain(problem: str) -> None:
    print(f"topsides-gui: {problem}\n{_HEADLESS}", file=sys.stderr, flush=True)
