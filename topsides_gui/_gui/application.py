"""The life of the program around its one window."""

import signal
import sys
import traceback
from pathlib import Path
from types import TracebackType

from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtCore import QThread, QTimer
from PySide6.QtWidgets import QApplication

from topsides_gui._gui.actions import icon
from topsides_gui._gui.appearance import restore_appearance
from topsides_gui._gui.messages import show_error
from topsides_gui._gui.window import MainWindow


def run_editor(application: QApplication, path: Path | None) -> int:
    application.setOrganizationName("Topsides")
    application.setApplicationName("Topsides")
    application.setWindowIcon(icon("app"))
    restore_appearance()
    # Left to itself, Python would collect on any thread, and destroy Qt objects there.
    collector = GarbageCollector()
    window = MainWindow()
    window.show()
    sys.excepthook = _report_bug
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.close))
    QTimer.singleShot(0, lambda: window.begin(path))
    status = application.exec()
    collector.timer.stop()
    return status


def _report_bug(
    kind: type[BaseException], error: BaseException, trace: TracebackType | None
) -> None:
    """An error in a slot leaves the program running, so the user must hear of it."""
    sys.__excepthook__(kind, error, trace)
    if QThread.isMainThread() and QApplication.activeModalWidget() is None:
        details = "".join(traceback.format_exception(error))
        text = (
            f"That did not work, through a fault in Topsides: {error}\nYour project is still open."
        )
        QTimer.singleShot(
            0, lambda: show_error(QApplication.activeWindow(), "Topsides", text, details)
        )
