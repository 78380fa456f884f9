from dataclasses import replace
from pathlib import Path
from queue import Queue
from threading import Event, current_thread

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialogButtonBox

from tests.files.table_files import TINY, book_of, saved
from tests.gui.gestures import PlanHand
from topsides_gui import Module, Project, check
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.mapping.choices import Option
from topsides_gui._files.tables.pasting import paste_rows
from topsides_gui._files.tables.table import Kind
from topsides_gui._gui.document import Document
from topsides_gui._gui.importing.dialog import ImportDialog, import_table
from topsides_gui._gui.importing.pasting import paste_or_ask
from topsides_gui._gui.importing.sheet_preview import FIELD_ROW, FIRST_ROW, UNIT_ROW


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
        dialog.load()
        dialog.show()
        return dialog

    return show_dialog


def import_button(dialog):
    return dialog.buttons.button(QDialogButtonBox.StandardButton.Ok)


def row_labels(dialog):
    cells = dialog.preview.model()
    return [
        cells.headerData(row, Qt.Orientation.Vertical) for row in range(FIRST_ROW, cells.rowCount())
    ]


def mark_row(dialog, number, role):
    dialog.preview.selectRow(FIRST_ROW + number - 1)
    next(each for each in dialog.roles.menu().actions() if each.text() == role).trigger()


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
    assert replace(document.project, imports=()) == Project(modules=(Module(id="A", weight=4),))
    assert document.modified


def test_the_preview_shows_the_cells_and_what_is_left_out(show):
    dialog = show("My list\nTag,Vendor,Weight\nA,<b>x</b>,4\n")
    preview = dialog.preview
    assert dialog.kind.currentText() == "Automatic: Modules"
    fields = [preview.box(FIELD_ROW, at).currentText() for at in range(3)]
    assert fields == ["Id", "(ignore)", "Weight"]
    cells = [preview.model().index(FIRST_ROW + 2, at) for at in range(3)]
    assert cells[1].data() == "<b>x</b>"
    assert [cell.data(Qt.ItemDataRole.FontRole).italic() for cell in cells] == [False, True, False]
    assert row_labels(dialog) == ["1  title", "2  header", "3  new"]
    assert "Ignored the column 'Vendor'.\nSkipped row 1" in dialog.report.toPlainText()


def test_a_column_is_matched_by_hand(show, qtbot):
    dialog = show("Tag,Weight,Other\nA,1,2\n")
    box = dialog.preview.box(FIELD_ROW, 2)
    qtbot.keyClick(box, Qt.Key.Key_W)
    qtbot.waitUntil(lambda: dialog.imported.project.modules[-1].weight == 2)
    assert dialog.preview.box(FIELD_ROW, 1).currentText() == "(ignore)"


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


def test_a_unit_a_header_and_a_rows_role_are_corrected(show, qtbot):
    dialog = show("Tag,L,W\nA,5,5\nTag,L,W\nK-1,4000,2000\nK-2,3000,1000\n")
    assert dialog.mapping.header == range(1)
    mark_row(dialog, 3, "Header")
    mark_row(dialog, 5, "Deleted")
    for column in (1, 2):
        qtbot.keyClick(dialog.preview.box(UNIT_ROW, column), Qt.Key.Key_Down)
        qtbot.waitUntil(lambda at=column: dialog.mapping.columns[at].unit is not None)
    assert row_labels(dialog) == ["1  title", "2  title", "3  header", "4  new", "5  deleted"]
    (item,) = dialog.imported.project.modules[2].equipment[3:]
    assert (item.id, item.length, item.width) == ("K-1", 4, 2)


def test_unknown_ends_are_listed_and_skipped_together(show):
    dialog = show("From,To,Size\nV-1,E-1,6\nV-1,Flare,4\nTurret,V-1,8\n")
    report = dialog.report.toPlainText()
    assert ("'Flare'" in report, "'Turret'" in report, "--" in report) == (True, True, False)
    assert [option for option, box in dialog.options.items() if box.isVisible()] == ["skip-unknown"]
    dialog.options[Option.SKIP_UNKNOWN].click()
    assert row_labels(dialog)[1:] == ["2  new", "3  skipped", "4  skipped"]
    assert dialog.imported.project.modules[2].pipes[-1].connection == 540


def test_the_next_revision_takes_one_click_and_offers_to_delete(document, table, dialogs, qtbot):
    def in_millimetres(dialog):
        dialog.correct(units={1: "mm", 2: "mm"})
        import_button(dialog).click()

    def deleting(dialog):
        assert row_labels(dialog)[1:] == ["2  changed size", "3  new"]
        assert "Gone from the list, but kept: K-2." in dialog.report.toPlainText()
        dialog.options[Option.DELETE_GONE].click()
        import_button(dialog).click()

    dialogs.then(in_millimetres).then(deleting).then(lambda dialog: import_button(dialog).click())
    import_table(None, document, table("Tag,L,W\nK-1,4000,2000\nK-2,3000,1000\n", "b.csv"))
    revision = table("Tag,L,W\nK-1,5000,2000\nK-3,1000,1000\n", "c.csv")
    assert import_table(None, document, revision) == ("SEP",)
    sizes = {item.id: item.length for item in document.module.equipment[3:]}
    assert (sizes, document.project.layout) == ({"K-1": 5, "K-3": 1}, TINY.layout)
    assert import_table(None, document, revision) == ()


def test_a_paste_in_doubt_opens_the_preview_and_a_plain_fault_does_not(qapp, dialogs):
    def paste(text):
        def attempt(choices, log):
            return paste_rows(TINY, Kind.MODULES, text, None, ["id", "weight"], choices, log)

        return paste_or_ask(None, text, attempt)

    def with_a_point(dialog):
        assert not import_button(dialog).isEnabled()
        dialog.mark.setCurrentText("Point: 1,250.5")
        import_button(dialog).click()

    dialogs.then(with_a_point).then(lambda dialog: dialog.reject())
    assert paste("SEP\t1,800\n").project.modules[2].weight == 1800
    assert paste("SEP\t1,800\n") is None
    with pytest.raises(ProjectError, match="'heavy' is not a number"):
        paste("SEP\theavy\n")


def test_a_slow_file_is_cancelled_while_the_window_answers(document, table, dialogs, monkeypatch):
    cancelled, reader = Event(), Queue()

    def read_slowly(path, encoding, progress):
        reader.put(current_thread())
        assert cancelled.wait(30)
        progress("Reading", None)

    monkeypatch.setattr("topsides_gui._gui.importing.dialog.read_sheets", read_slowly)
    dialogs.then_wait(lambda dialog: dialog.reject())
    assert import_table(None, document, table("Tag,L,W\nK-1,4,2\n")) == ()
    cancelled.set()
    reader.get(timeout=30).join()
    assert document.project == TINY


def test_the_window_takes_the_example_lists_to_a_verified_layout(window, dialogs, qtbot):
    keys = PlanHand(window.workspace.plan).keys
    for name in ("equipment-list.xlsx", "line-list.xlsx"):
        dialogs.choose(Path(__file__).parents[2] / "cases" / name)
        dialogs.then(lambda dialog: import_button(dialog).click())
        keys("Ctrl+I")
    window.controls.time_limit.selectAll()
    qtbot.keyClicks(window.controls.time_limit, "2")
    with qtbot.waitSignal(window.optimiser.ended, timeout=300_000):
        keys("F5")
    report = check(window.document.project)
    assert report.valid
    assert report.total_cost > sum(report.equipment_cost.values()) > 0


@pytest.mark.parametrize(
    ("content", "is_edited", "is_new"),
    [
        ("Module,Tag,L,W\nM1,K-1,4,2\n", False, True),
        ("Module,Tag,L,W\nM1,K-1,4,2\n", True, False),
        ("From,To,Connection\nV-1,E-1,40\n", False, False),
    ],
)
def test_a_list_starts_a_new_project_in_place_of_an_untouched_example(
    window, table, dialogs, content, is_edited, is_new
):
    window.files.open_example("tiny")
    if is_edited:
        window.document.edit("Rename", replace(window.document.project, name="Mine"))
    proposed = []
    dialogs.then(lambda dialog: proposed.append(dialog.is_new))
    window.commands.open_or_import(table(content))
    assert proposed == [is_new]


def test_the_status_bar_tells_of_every_sheet(window, dialogs):
    dialogs.then(lambda dialog: import_button(dialog).click())
    window.commands.open_or_import(Path(__file__).parents[2] / "cases" / "equipment-list.xlsx")
    assert all(it in window.statusBar().currentMessage() for it in ("zones added", "items added"))
