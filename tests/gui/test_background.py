import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QProgressBar, QPushButton

from topsides_gui._gui import background
from topsides_gui._gui.background import Cancelled, run_in_background


def test_quick_work_runs_on_another_thread_with_no_dialog(dialogs, monkeypatch):
    monkeypatch.setattr(background, "_SECONDS_BEFORE_DIALOG", 60)
    thread = run_in_background(None, "Working", lambda _: threading.current_thread())
    assert thread is not threading.main_thread()


def test_the_error_of_the_work_is_raised_in_the_caller(dialogs, monkeypatch):
    monkeypatch.setattr(background, "_SECONDS_BEFORE_DIALOG", 60)
    with pytest.raises(ZeroDivisionError):
        run_in_background(None, "Working", lambda _: 1 / 0)


def test_slow_work_shows_its_progress_and_closes_the_dialog(qtbot, dialogs):
    seen = threading.Event()

    def work(progress):
        progress.report("Row 5", 0.5)
        seen.wait(20)
        return 42

    def watch(dialog):
        qtbot.waitUntil(lambda: dialog.findChild(QLabel).text() == "Row 5")
        assert dialog.findChild(QProgressBar).text() == "50%"
        seen.set()
        qtbot.waitUntil(dialog.isHidden)

    dialogs.then_wait(watch)
    assert run_in_background(None, "Working", work) == 42


def test_cancel_returns_at_once_and_stops_the_work_at_its_next_report(qtbot, dialogs):
    returned, stopped = threading.Event(), threading.Event()

    def work(progress):
        returned.wait(20)
        try:
            progress.report()
        except Cancelled:
            stopped.set()

    dialogs.then_wait(
        lambda dialog: qtbot.mouseClick(dialog.findChild(QPushButton), Qt.MouseButton.LeftButton)
    )
    with pytest.raises(Cancelled):
        run_in_background(None, "Working", work)
    returned.set()
    assert stopped.wait(20)
