"""The life of the program around its one window."""

import signal
import sys
from pathlib import Path

from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from topsides_gui._gui.actions import icon
from topsides_gui._gui.appearance import restore_appearance
from topsides_gui._gui.unexpected_errors import ErrorReporter, guard_overrides
from topsides_gui._gui.window import MainWindow


def run_editor(application: QApplication, path: Path | None) -> int:
    application.setOrganizationName("Topsides")
    application.setApplicationName("Topsides")
    application.setWindowIcon(icon("app"))
    restore_appearance()
    # Left to itself, Python would collect on any thread, and destroy Qt objects there.
    collector = GarbageCollector()
    guard_overrides()
    window = MainWindow()
    window.show()
    sys.excepthook = ErrorReporter(window.files.autosaver.save_and_wait)
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.close))
    QTimer.singleShot(0, lambda: window.begin(path))
    status = application.exec()
    collector.timer.stop()
    return status
