import gc
from collections import deque

import pytest
from PySide6.QtCore import QEvent, QSettings, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox

from topsides_gui._gui.background import ProgressDialog


@pytest.fixture(autouse=True)
def own_settings(qapp, tmp_path_factory, monkeypatch):
    """Tests never touch the user's settings or recovery folder."""
    home = tmp_path_factory.mktemp("home")
    qapp.setOrganizationName("Topsides tests")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(home))
    monkeypatch.setattr("topsides_gui._gui.persistence.recovery.recovery_folder", lambda: home)


@pytest.fixture(autouse=True, scope="module")
def collect_on_the_gui_thread():
    """As in the product: a collection on a search's thread would destroy Qt objects there."""
    gc.disable()
    yield
    gc.collect()
    gc.enable()


@pytest.fixture
def open_window(qtbot):
    from topsides_gui._gui.window import MainWindow

    windows = []

    def open_one():
        window = MainWindow()
        windows.append(window)
        window.resize(1366, 740)
        with qtbot.waitActive(window):
            window.show()
        return window

    yield open_one
    for window in windows:
        window.finish_editing()
        window.pending.discard()
        window.document.undo_stack.setClean()
        window.close()
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def window(open_window):
    """The main window, on an empty project."""
    return open_window()


class Dialogs:
    """Answers modal dialogs in the order given. Any other is closed, and fails the test."""

    def __init__(self):
        self.messages = []
        self.answers = deque()
        self.surprises = []
        self.watches_progress = False
        self._handling = []
        self.timer = QTimer(interval=5)
        self.timer.timeout.connect(self._look)
        self.timer.start()

    def then(self, answer):
        self.answers.append(answer)
        return self

    def then_wait(self, answer):
        """Answer a progress dialog. Without this, one is left to close by itself."""
        self.watches_progress = True
        return self.then(answer)

    def press(self, text):
        def answer(box):
            next(each for each in box.buttons() if each.text().replace("&", "") == text).click()

        return self.then(answer)

    def choose(self, path):
        def answer(dialog):
            assert isinstance(dialog, QFileDialog)
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
            dialog.accept()

        return self.then(answer)

    def _look(self):
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, ProgressDialog) and not self.watches_progress:
            return
        if dialog is not None and dialog not in self._handling:
            self._handling.append(dialog)
            # An answer may open another dialog, and a timer does not fire inside its own slot.
            QTimer.singleShot(0, lambda: self._answer(dialog))

    def _answer(self, dialog):
        text = dialog.text() if isinstance(dialog, QMessageBox) else dialog.windowTitle()
        self.messages.append(text)
        try:
            if self.answers:
                self.answers.popleft()(dialog)
            else:
                self.surprises.append(text)
        finally:
            self._handling.remove(dialog)
            if dialog.isVisible():
                dialog.reject()


@pytest.fixture
def dialogs(qapp):
    dialogs = Dialogs()
    yield dialogs
    dialogs.timer.stop()
    assert not dialogs.surprises
    assert not dialogs.answers, "a dialog that was expected did not open"
