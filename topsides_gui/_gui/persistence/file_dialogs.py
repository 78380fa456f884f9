"""File dialogs that start in the folder last used."""

from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QWidget

from topsides_gui._gui.messages import run_dialog


def choose_existing(parent: QWidget, title: str, kinds: str) -> Path | None:
    dialog = QFileDialog(parent, title, str(_last_folder()), kinds)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    return _run(dialog)


def choose_target(parent: QWidget, title: str, proposal: Path, kinds: str) -> Path | None:
    """A name typed with no suffix gets the proposal's, before any question about overwriting."""
    proposal = _last_folder() / proposal
    dialog = QFileDialog(parent, title, str(proposal.parent), kinds)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(proposal.suffix.removeprefix("."))
    dialog.selectFile(proposal.name)
    return _run(dialog)


def _last_folder() -> Path:
    folder = Path(str(QSettings().value("folder", "")))
    return folder.absolute() if folder.is_dir() else Path.cwd()


def _run(dialog: QFileDialog) -> Path | None:
    path = Path(dialog.selectedFiles()[0]) if run_dialog(dialog) else None
    if path is not None:
        QSettings().setValue("folder", str(path.parent))
    return path
