"""The main window: it owns the document, and connects the parts that work on it."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, Qt, QTimer, Slot
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDragMoveEvent, QDropEvent, QKeyEvent
from PySide6.QtWidgets import QMainWindow

from topsides_gui._files.examples import FIRST_EXAMPLE
from topsides_gui._gui.banner import Banner
from topsides_gui._gui.document import Document
from topsides_gui._gui.menus import Menus
from topsides_gui._gui.optimisation.controls import RunControls
from topsides_gui._gui.optimisation.optimiser import Optimiser
from topsides_gui._gui.optimisation.run_display import RunDisplay
from topsides_gui._gui.optimisation.status import RunStatus
from topsides_gui._gui.pending_edits import PendingEdits
from topsides_gui._gui.persistence.project_files import ProjectFiles
from topsides_gui._gui.results.baseline import Baseline
from topsides_gui._gui.routing.background_router import BackgroundRouter
from topsides_gui._gui.status_bar import StatusBar
from topsides_gui._gui.window_commands import WindowCommands
from topsides_gui._gui.workspace import Workspace


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.document = Document(parent=self)
        self.optimiser = Optimiser(self.document, self)
        self.router = BackgroundRouter(self.document, self.optimiser.worker, self)
        self.files = ProjectFiles(self, self.document, self._prepare_to_close)
        self.baseline = Baseline(self.document, self)
        self.banner = Banner(self.document, lambda: self.optimiser.worker.busy)
        self.workspace = Workspace(self.document, self.baseline, self.banner, self.router)
        self.pending = PendingEdits(self, self.workspace)
        self.controls = RunControls(self, self.document, self.optimiser, self.pending.commit)
        self.setCentralWidget(self.workspace)
        self.commands = WindowCommands(
            window=self,
            document=self.document,
            files=self.files,
            baseline=self.baseline,
            banner=self.banner,
            workspace=self.workspace,
            controls=self.controls,
            router=self.router,
            pending=self.pending,
            finish_editing=self.finish_editing,
        )
        self.menus = Menus(self.commands)
        self._run_display = RunDisplay(
            self.document, self.optimiser, self.workspace, self.banner, self.baseline
        )
        self.setStatusBar(StatusBar(self.document))
        self.statusBar().addPermanentWidget(RunStatus(self.optimiser))
        self.setAcceptDrops(True)
        self._connect()
        self._restore_arrangement()
        self._retitle()

    def begin(self, path: Path | None) -> None:
        """Open what there is to open, once the window is on the screen."""
        if path is None:
            self.files.open_example(FIRST_EXAMPLE)
        else:
            self.files.open(path)
        self.router.start()
        self.optimiser.warm_up()
        self.files.offer_recovery()

    def finish_editing(self) -> None:
        """Bring the document up to date: take in typing, and end a search with its best."""
        self.pending.commit()
        self.optimiser.worker.finish()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_close():
            event.ignore()
            return
        self.router.shut_down()
        self.workspace.review.shut_down()
        self.optimiser.shut_down()
        self.files.autosaver.close()
        QSettings().setValue("geometry", self.saveGeometry())
        self.workspace.remember_arrangement()
        self.document.undo_stack.blockSignals(True)  # it signals even as it is destroyed

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.banner.dismiss()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        _accept_as_copy(event)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        _accept_as_copy(event)

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _accept_as_copy(event):
            # The file manager is frozen until the drop returns, so no dialog may open before.
            QTimer.singleShot(0, self, lambda: self.commands.open_or_import(path))

    def _prepare_to_close(self) -> bool:
        self.finish_editing()
        return self.pending.ask_to_discard()

    def _connect(self) -> None:
        self.document.project_changed.connect(self._retitle)
        self.document.undo_stack.cleanChanged.connect(self._retitle)
        self.files.path_changed.connect(self._retitle)

    def _restore_arrangement(self) -> None:
        geometry = QSettings().value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableGeometry()
            self.resize(min(room.width(), 1800), min(room.height() - 30, 1000))
        self.workspace.restore_arrangement()

    @Slot()
    def _retitle(self) -> None:
        # Qt shows [*] as the modified marker, and [*][*] as itself.
        self.setWindowTitle(f"{self.files.title.replace('[*]', '[*][*]')}[*] – Topsides")
        self.setWindowModified(self.document.modified)


def _accept_as_copy(event: QDropEvent) -> Path | None:
    """The dragged file. Accepting a move would tell the file manager to delete it."""
    files = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
    if not (files and event.possibleActions() & Qt.DropAction.CopyAction):
        event.ignore()
        return None
    event.setDropAction(Qt.DropAction.CopyAction)
    event.accept()
    return files[0]
