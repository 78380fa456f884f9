import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialogButtonBox

from tests.files.table_files import TINY, book_of, saved
from topsides_gui import Module, Project
from topsides_gui._gui.document import Document
from topsides_gui._gui.importing.dialog import ImportDialog, import_table


@pytest.fixture
def document(qapp):
    return Document(TINY)


@pytest.fixture
def table(tmp_path):
    def write(content, name="table.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def show(qtbot, document, table):
    def show_dialog(*file):
        dialog = ImportDialog(None, document, table(*file))
        qtbot.addWidget(dialog)
        dialog.show()
        return dialog

    return show_dialog


def import_button(dialog):
    return dialog.buttons.button(QDialogButtonBox.StandardButton.Ok)


def as_a_new_project(dialog):
    dialog.target.setCurrentText("A new project")
    import_button(dialog).click()


def test_an_import_goes_to_the_open_module_as_one_undo_step(document, table, dialogs):
    dialogs.then(lambda dialog: import_button(dialog).click())
    import_table(None, document, table("Tag,L,W\nK-1,4,2\nK-2,3,1\n"))
    assert [item.id for item in document.module.equipment[3:]] == ["K-1", "K-2"]
    assert document.undo_stack.count() == 1
    document.undo_stack.undo()
    assert document.project == TINY


def test_cancelling_changes_nothing(document, table, dialogs):
    dialogs.then(lambda dialog: dialog.reject())
    import_table(None, document, table("Tag,L,W\nK-1,4,2\n"))
    assert (document.project, document.undo_stack.count()) == (TINY, 0)


def test_a_new_project_is_unsaved_work_and_waits_for_leave_to_close_the_open_one(
    document, table, dialogs
):
    path = table("Tag,Weight\nA,4\n")
    dialogs.then(as_a_new_project).then(as_a_new_project)
    import_table(None, document, path, start=lambda _: None)
    assert document.project == TINY
    import_table(None, document, path, start=document.reset)
    assert document.project == Project(modules=(Module(id="A", weight=4),))
    assert document.modified


def test_the_preview_shows_the_cells_and_what_is_left_out(show):
    dialog = show("My list\nTag,Vendor,Weight\nA,<b>x</b>,4\n")
    preview = dialog.preview
    assert dialog.kind.currentText() == "Automatic: Modules"
    assert [preview.cellWidget(0, at).currentText() for at in range(3)] == [
        "Id",
        "(ignore)",
        "Weight",
    ]
    assert preview.item(3, 1).text() == "<b>x</b>"
    assert [preview.item(3, at).font().italic() for at in range(3)] == [False, True, False]
    assert "Ignored the column 'Vendor'.\nSkipped row 1" in dialog.report.toPlainText()


def test_a_column_is_matched_by_hand(show, qtbot):
    dialog = show("Tag,Weight,Vekt\nA,1,2\n")
    box = dialog.preview.cellWidget(0, 2)
    qtbot.keyClick(box, Qt.Key.Key_W)
    qtbot.waitUntil(lambda: dialog.imported.project.modules[-1].weight == 2)
    assert dialog.preview.cellWidget(0, 1).currentText() == "(ignore)"


def test_an_ambiguous_number_blocks_the_import_until_the_mark_is_chosen(show):
    dialog = show("Tag;Weight\nA;1,250\n")
    assert not import_button(dialog).isEnabled()
    assert "cell B2" in dialog.report.toPlainText()
    dialog.mark.setCurrentText("Comma: 1.250,5")
    assert import_button(dialog).isEnabled()
    assert dialog.imported.project.modules[-1].weight == 1.25


def test_a_file_that_cannot_be_decoded_opens_once_its_encoding_is_chosen(show):
    dialog = show("Tag,Name\nA,Сепаратор\n".encode("cp1251"))
    assert not import_button(dialog).isEnabled()
    dialog.encoding.setCurrentText("Cyrillic (Windows-1251)")
    assert dialog.imported.project.modules[-1].name == "Сепаратор"


def test_the_sheet_the_kind_and_the_module_are_chosen(show):
    rows = [["Tag", "X", "Y", "L", "W"], ["A", 1, 2, 3, 4]]
    dialog = show(saved(book_of(Old=[rows[0], ["B", 1, 2, 3, 4]], New=rows)), "book.xlsx")
    assert dialog.imported is None
    dialog.sheet.setCurrentText("New")
    assert dialog.imported.project.zones[-1].id == "A"
    dialog.kind.setCurrentText("Keep-out areas")
    dialog.module.setCurrentText("POWER")
    assert [area.id for area in dialog.imported.project.modules[1].keep_out] == ["A"]
