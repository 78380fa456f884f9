"""The settings that belong to the whole case."""

from dataclasses import replace

from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QWidget

from topsides_gui._gui.document import Document
from topsides_gui._gui.form_dialog import FormDialog
from topsides_gui._gui.number_edit import NumberEdit
from topsides_gui._model.project import Topsides
from topsides_gui._model.quantities import Distance, Rate, Size


class CaseDialog(FormDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, "Case Settings")
        self._document = document
        project, hull = document.project, document.project.topsides
        self.name, self.notes = QLineEdit(project.name), QPlainTextEdit(project.notes)
        self.notes.setTabChangesFocus(True)
        self.length = NumberEdit.of(Size, hull.length if hull else None, unit="m", blank="no hull")
        self.beam = NumberEdit.of(Size, hull.width if hull else None, unit="m", blank="no hull")
        self.max_tcg = NumberEdit.of(Distance, project.max_tcg, unit="m", blank="no cap")
        self.rate = NumberEdit.of(Rate, project.closeness_rate, unit="per m")
        add = self.add_field
        add("&Name", self.name, "Shown in the title and on every export")
        add("Hull &length", self.length, "The outline that the zones must keep inside")
        add("Hull &width", self.beam, "The outline that the zones must keep inside")
        add(
            "Cap on &TCG",
            self.max_tcg,
            "How far the centre of gravity may lie from the centre line",
        )
        add("Closeness &rate", self.rate, "The cost of one closeness-metre, in the total cost")
        add("N&otes", self.notes, "Free text, saved with the project")
        self.resize(460, 380)

    def apply(self) -> bool:
        length, width = self.length.value(), self.beam.value()
        if (length is None) != (width is None):
            missing = self.length if length is None else self.beam
            missing.setFocus()
            missing.refuse("A hull needs both a length and a width.")
            return False
        project, notes = self._document.project, self.notes.document()
        changed = replace(
            project,
            name=self.name.text() if self.name.isModified() else project.name,
            notes=notes.toPlainText() if notes.isModified() else project.notes,
            topsides=Topsides(length=length, width=width) if length and width else None,
            max_tcg=self.max_tcg.value(),
            closeness_rate=self.rate.value() or 0.0,
        )
        self._document.edit("Edit case settings", changed)
        return True
