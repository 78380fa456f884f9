"""Printing the report."""

from PySide6.QtWidgets import QWidget

from topsides_gui._export.scope import everything
from topsides_gui._files.errors import ProjectError
from topsides_gui._gui.background import run_in_background
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import run_dialog, show_error
from topsides_gui._gui.persistence.export_dialog import export_progress
from topsides_gui._model.project import Alternative


def print_layout(parent: QWidget, document: Document, baseline: Alternative) -> None:
    """Ask for a printer, and print the report of the layout on show."""
    # These are slow to load.
    from PySide6.QtGui import QPageLayout
    from PySide6.QtPrintSupport import QPrintDialog, QPrinter

    from topsides_gui._export.report import print_report

    shown = document.shown
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(shown.project.name or "Topsides")
    printer.setPageOrientation(QPageLayout.Orientation.Landscape)
    dialog = QPrintDialog(printer, parent)
    dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
    if not run_dialog(dialog):
        return
    scope = everything(shown.project)
    try:
        run_in_background(
            parent,
            "Printing",
            lambda progress: print_report(
                printer, shown, scope, baseline, export_progress(progress)
            ),
        )
    except ProjectError as error:
        show_error(parent, "Cannot print", str(error))
    else:
        document.told.emit("Printed the report.")
