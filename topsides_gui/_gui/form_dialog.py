"""A dialog of labelled fields that stays open while any of them is refused."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLabel, QVBoxLayout, QWidget

from topsides_gui._gui.number_edit import NumberEdit

_Button = QDialogButtonBox.StandardButton


class FormDialog(QDialog):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.form = QFormLayout()
        self.form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        column = QVBoxLayout(self)
        column.addLayout(self.form, 1)
        column.addWidget(self.buttons)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

    def add_field(self, label: str, field: QWidget, tip: str) -> None:
        field.setToolTip(tip)
        self.form.addRow(label, field)
        if self.focusWidget() is None:  # or typing would go to the OK button
            field.setFocus()

    def add_heading(self, text: str) -> None:
        heading = QLabel(f"<b>{text}</b>")
        heading.setContentsMargins(0, 8 if self.form.rowCount() else 0, 0, 0)
        self.form.addRow(heading)

    def apply(self) -> bool:
        """Act on the fields, whose numbers are all good. False keeps the dialog open."""
        return True

    def accept(self) -> None:
        if commit_numbers(self) and self.apply():
            super().accept()


def commit_numbers(holder: QWidget) -> bool:
    """Whether every number is good. If not, the focus goes to the first that is refused."""
    for field in holder.findChildren(NumberEdit):
        if not field.is_acceptable():
            field.setFocus()
        if not field.commit():
            return False
    return True
