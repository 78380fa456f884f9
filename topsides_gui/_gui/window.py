"""The main window: it owns the document, and connects the parts that work on it."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QMimeData, QSettings, Qt, Slot
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QMainWindow

from topsides_gui._files.examples import FIRST_EXAMPLE
from topsides_gui._gui.banner import Banner
from topsides_gui._gui.document import Document
from topsides_gui._gui.importing.dialog import import_table
from topsides_gui._gui.menus import Menus
from topsides_gui._gui.optimisation.controls import RunControls
from topsides_gui._gui.optimisation.follower import Follower
from topsides_gui._gui.optimisation.optimiser import Optimiser
from topsides_gui._gui.optimisation.status import RunStatus
from topsides_gui._gui.persistence.filing import TABLE_SUFFIXES, Filing
from topsides_gui._gui.results.baseline import Baseline
from topsides_gui._gui.workspace import Workspace
from topsides_gui._model.edits.layouts import with_layout
from topsides_gui._solve.outcome import Result

_REMARK_MS = 12_000


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.document = Document(parent=self)
        self.optimiser = Optimiser(self.document, self)
        self.filing = Filing(self, self.document, self.settle)
        self.baseline = Baseline(self.document, self)
        self.banner = Banner(self.document, lambda: self.optimiser.worker.busy)
        self.workspace = Workspace(self.document, self.baseline, self.banner)
        self.controls = RunControls(self, self.document, self.optimiser, self.commit_typing)
        self.menus = Menus(self)
        self._follower = Follower(self.document, self.workspace, self.optimiser)
        self.setCentralWidget(self.workspace)
        self.statusBar().addPermanentWidget(RunStatus(self.optimiser))
        self.setAcceptDrops(True)
        self._connect()
        self._restore_arrangement()
        self._retitle()

    def begin(self, path: Path | None) -> None:
        """Open what there is to open, once the window is on the screen."""
        if path is None:
            self.filing.open_example(FIRST_EXAMPLE)
        else:
            self.filing.open(path)
        self.optimiser.warm_up()
        self.filing.offer_recovery()

    def commit_typing(self) -> None:
        """Take in what is being typed, since a shortcut or a toolbar leaves the focus there."""
        self.workspace.tables.commit_pending()
        self.workspace.matrix.commit_pending()
        if field := QApplication.focusWidget():
            field.clearFocus()
            field.setFocus()

    def settle(self) -> None:
        """Bring the document up to date: take in typing, and end a search with its best."""
        self.commit_typing()
        self.optimiser.worker.finish()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.filing.may_leave():
            event.ignore()
            return
        self.optimiser.shut_down()
        self.filing.autosaver.close()
        QSettings().setValue("geometry", self.saveGeometry())
        self.workspace.remember_arrangement()
        self.document.undo_stack.blockSignals(True)  # it signals even as it is destroyed

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.banner.dismiss()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(_dropped_file(event.mimeData()) is not None)

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped_file(event.mimeData()):
            event.acceptProposedAction()
            if path.suffix.lower() in TABLE_SUFFIXES:
                self.settle()
                import_table(self, self.document, path, self.filing.start)
            else:
                self.filing.open(path)

    def _connect(self) -> None:
        optimiser, workspace = self.optimiser, self.workspace
        optimiser.started.connect(self.baseline.note_run)
        optimiser.started.connect(self._begin_run)
        optimiser.progressed.connect(workspace.convergence.record)
        optimiser.progressed.connect(workspace.pareto.record)
        optimiser.ended.connect(self._end_run)
        optimiser.refused.connect(self.banner.announce)
        self.document.replaced.connect(workspace.convergence.clear)
        self.document.told.connect(self._remark)
        self.document.project_changed.connect(self._retitle)
        self.document.undo_stack.cleanChanged.connect(self._retitle)
        self.filing.path_changed.connect(self._retitle)

    def _restore_arrangement(self) -> None:
        geometry = QSettings().value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableGeometry()
            self.resize(min(room.width(), 1800), min(room.height() - 30, 1000))
        self.workspace.restore_arrangement()

    @Slot()
    def _retitle(self) -> None:
        # Qt shows [*] as the modified marker, and [*][*] as itself.
        self.setWindowTitle(f"{self.filing.title.replace('[*]', '[*][*]')}[*] – Topsides")
        self.setWindowModified(self.document.modified)

    @Slot(str)
    def _remark(self, text: str) -> None:
        self.statusBar().showMessage(text, _REMARK_MS)

    @Slot()
    def _begin_run(self) -> None:
        self.banner.dismiss()
        self.workspace.convergence.clear()
        self.workspace.bring_forward(self.workspace.plots)

    @Slot(object, list)
    def _end_run(self, result: Result, remarks: list[str]) -> None:
        self.workspace.pareto.end_run()
        self.workspace.problems.explain(result.failures)
        text = " ".join([*map(str, result.failures[:1]), *remarks])
        if (nearest := result.least_broken) is not None:
            self.banner.preview(
                "the least broken layout",
                lambda now: with_layout(now, nearest),
                f"{text} This is the least broken layout; it is not applied.",
            )
        elif text:
            self.banner.announce(text)


def _dropped_file(data: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()), None)
