"""A dialog of labelled fields that stays open while any of them is refused."""

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLabel,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from topsides_gui._gui.number_edit import NumberEdit
from topsides_gui._gui.refusing_edit import RefusingEdit

_Button = QDialogButtonBox.StandardButton


class FormDialog(QDialog):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.form = _new_form()
        self.pages: QTabWidget | None = None
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        column = QVBoxLayout(self)
        column.addLayout(self.form, 1)
        column.addWidget(self.buttons)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

    def add_page(self, title: str) -> None:
        """The fields that are added next go on a tab of their own."""
        if self.pages is None:
            self.pages = QTabWidget()
            self.form.addRow(self.pages)
        page, self.form = QWidget(), _new_form()
        page.setLayout(self.form)
        self.pages.addTab(page, title)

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
            _go_to(field)
        if not field.commit():
            return False
    return True


def refuse_in(field: RefusingEdit, reason: str) -> None:
    _go_to(field)
    field.refuse(reason)


def _go_to(field: QWidget) -> None:
    """Give a field the focus, and turn to its tab if it is on one."""
    for tabs in field.window().findChildren(QTabWidget):
        for page in range(tabs.count()):
            if (widget := tabs.widget(page)) and widget.isAncestorOf(field):
                tabs.setCurrentIndex(page)
    field.setFocus()


def _new_form() -> QFormLayout:
    form = QFormLayout()
    form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return form
