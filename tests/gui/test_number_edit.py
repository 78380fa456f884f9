import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLabel, QPushButton, QVBoxLayout

from topsides_gui._gui.number_edit import NumberEdit
from topsides_gui._model.quantities import DeckNumber, Size


@pytest.fixture
def in_dialog(qtbot):
    def show(field):
        dialog, ok = QDialog(), QPushButton("OK")
        ok.clicked.connect(dialog.accept)
        layout = QVBoxLayout(dialog)
        layout.addWidget(field)
        layout.addWidget(ok)
        qtbot.addWidget(dialog)
        with qtbot.waitActive(dialog):
            dialog.show()
        heard = []
        field.committed.connect(heard.append)
        return dialog, heard

    return show


def retype(qtbot, field, text, key=Qt.Key.Key_Return):
    field.selectAll()
    qtbot.keyClick(field, Qt.Key.Key_Delete)
    qtbot.keyClicks(field, text)
    qtbot.keyClick(field, key)


@pytest.mark.parametrize(
    ("text", "value"),
    [("1,5", 1.5), ("0.123456789", 0.123456789), ("1.125", 1.125), (" 12 m", 12), ("1e3", 1000)],
)
def test_a_number_is_committed_unrounded(qtbot, in_dialog, text, value):
    field = NumberEdit.of(Size, 3, unit="m")
    _dialog, heard = in_dialog(field)
    retype(qtbot, field, text, Qt.Key.Key_Tab)
    assert heard == [value]
    assert float(field.text()) == field.value() == value


@pytest.mark.parametrize(
    ("text", "reason"),
    [("0", "at least 1"), ("21", "at most 20"), ("1.5", "whole"), ("", "needed"), ("<b>", "<b>")],
)
def test_a_bad_value_stays_with_its_reason_and_keeps_the_dialog_open(
    qtbot, in_dialog, text, reason
):
    field = NumberEdit.of(DeckNumber, 2)
    dialog, heard = in_dialog(field)
    retype(qtbot, field, text)
    assert (heard, field.text(), field.value(), field.is_acceptable()) == ([], text, 2, False)
    callout = dialog.findChild(QLabel)
    assert callout.isVisible()
    assert reason in callout.text()
    assert callout.textFormat() == Qt.TextFormat.PlainText


def test_escape_takes_back_the_typing_before_it_closes_the_dialog(qtbot, in_dialog):
    field = NumberEdit(2)
    dialog, heard = in_dialog(field)
    retype(qtbot, field, "7", Qt.Key.Key_Escape)
    assert (field.text(), heard, dialog.isVisible()) == ("2", [], True)
    qtbot.keyClick(field, Qt.Key.Key_Escape)
    assert not dialog.isVisible()


def test_only_a_users_change_is_announced_and_blank_is_none(qtbot, in_dialog):
    field = NumberEdit(2, blank="no cap")
    _dialog, heard = in_dialog(field)
    field.set_value(4.0)
    retype(qtbot, field, "4.00")
    retype(qtbot, field, "")
    assert heard == [None]
