"""A paste goes straight in, unless it is in doubt. Then it opens the import's preview."""

from PySide6.QtWidgets import QWidget

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.mapping.choices import Choices
from topsides_gui._files.tables.pasting import pasted_sheet
from topsides_gui._files.tables.report import Imported, Log
from topsides_gui._gui.importing.preview_dialog import Attempt, PreviewDialog
from topsides_gui._gui.messages import run_dialog


def paste_or_ask(parent: QWidget | None, text: str, paste: Attempt) -> Imported | None:
    """None if the user cancels. Raises ProjectError for a fault that no choice would settle."""
    log = Log()
    try:
        return paste(Choices(), log)
    except ProjectError:
        if not log.in_doubt:
            raise
    dialog = PreviewDialog(parent, "Paste", "Paste")
    dialog.arrange({"&Decimal mark": dialog.mark})
    dialog.start(pasted_sheet(text), paste)
    return dialog.imported if run_dialog(dialog) else None
