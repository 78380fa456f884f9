"""Filtering, filling down, and the equipment of all modules."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.gui.tables.conftest import EVERY_RULE, column
from tests.gui.typist import cell_of, click, enter, paste, press, write
from topsides_gui._gui.selection import Selection


@pytest.fixture
def items(table, document):
    document.reset(EVERY_RULE)
    return table("equipment")


@pytest.fixture
def everything(items, panel):
    panel.chooser.setFocus()
    press("Up")
    return panel.view


def test_a_filter_hides_rows_and_edits_touch_only_those_shown(items, document):
    press("Ctrl+Shift+L")
    write("p-1\n")
    assert column(items, "id") == ["P-1A", "P-1B"]
    click(items, 0, "weight")
    paste("7\n8\n")
    assert [item.weight for item in document.module.equipment] == [60, 7, 8, 0]
    enter(items, 0, "id", "X")
    assert column(items, "id") == ["X", "P-1B"]
    press("Ctrl+Shift+L", "Esc")
    assert (len(items.rows.order), items.hasFocus()) == (4, True)


def test_a_filter_says_when_nothing_matches_and_yields_to_a_reveal(items, panel, document):
    press("Ctrl+Shift+L")
    write("p-1 nothing")
    assert items.hint == "No row matches the filter."
    document.reveal(Selection(items=("A-1",)))
    assert (panel.filter.text(), items.selected_indices()) == ("", [3])


def test_fill_down_copies_the_top_row_and_adds_none(items, document):
    click(items, 1, "length")
    click(items, 4, "width", shift=True)
    press("Ctrl+D")
    assert [(each.length, each.width) for each in document.module.equipment] == [
        (7, 3),
        *[(2, 1)] * 3,
    ]
    assert document.undo_stack.count() == 1


def test_fill_down_on_one_cell_takes_the_value_above_but_never_an_id(items, document, told):
    click(items, 1, "weight")
    press("Ctrl+D")
    assert column(items, "weight")[:3] == ["60", "60", "4"]
    click(items, 1, "id")
    press("Ctrl+D")
    assert "Ids must differ" in told[-1]
    assert document.undo_stack.count() == 1


def test_the_equipment_of_all_modules_is_listed_selected_and_edited(everything, document):
    assert column(everything, "module") == ["SEP"] * 4 + ["GAS"]
    click(everything, 4, "name")
    assert (document.module.id, document.selection.items) == ("GAS", ("K-1",))
    enter(everything, 3, "type", "cooler")
    click(everything, 3, "type")
    click(everything, 4, "type", shift=True)
    press("Ctrl+D")
    assert [each.equipment[-1].type for each in document.project.modules] == ["cooler"] * 2
    click(everything, 3, "weight")
    paste("5\n6\n")
    assert [each.equipment[-1].weight for each in document.project.modules] == [5, 6]


def test_rows_of_several_modules_are_duplicated_and_deleted(everything, document):
    click(everything, 3, "id")
    click(everything, 4, "id", shift=True)
    press("Ctrl+Shift+D")
    assert [everything.rows.state.rows[at].id for at in everything.selected_indices()] == [
        "A-2",
        "K-2",
    ]
    press("Del")
    assert document.project == EVERY_RULE


def test_a_paste_over_all_modules_renames_nothing(everything, document, dialogs):
    click(everything, 0, "id")
    dialogs.press("OK")
    paste("N-1\nN-2\n")
    assert "choose one module" in dialogs.messages[0]
    assert not document.modified


def test_the_hazard_scores_say_what_they_mean(table):
    rows = table("modules").rows
    cell = cell_of(table("modules"), 0, "active")
    assert rows.headerData(cell.column, Qt.Orientation.Horizontal) == "Active\nstarts accident"
    assert "start a major accident" in rows.index(*cell).data(Qt.ItemDataRole.ToolTipRole)


def with_a_decimal_point(preview):
    preview.mark.setFocus()
    QTest.keyClick(preview.mark, Qt.Key.Key_Down)
    preview.accept()


@pytest.mark.parametrize("text", ["1,800\n", "1,800\n4\n"])
@pytest.mark.parametrize("view", ["items", "everything"])
def test_a_paste_in_doubt_opens_the_preview(request, document, dialogs, view, text):
    click(request.getfixturevalue(view), 0, "weight")
    dialogs.then(with_a_decimal_point)
    paste(text)
    assert dialogs.messages == ["Paste"]
    assert [item.weight for item in document.module.equipment[:2]] == [1800, 4]


def test_a_cancelled_preview_pastes_nothing(items, document, dialogs):
    click(items, 0, "weight")
    dialogs.then(lambda preview: preview.reject())
    paste("1,800\n4\n")
    assert (dialogs.messages, document.modified) == (["Paste"], False)


def test_a_row_added_among_all_modules_joins_the_selected_rows_module(everything, document):
    click(everything, 1, "name")
    press("Ins")
    assert column(everything, "module") == ["SEP"] * 5 + ["GAS"]
    assert document.selection.items == (document.module.equipment[-1].id,)


def test_a_position_is_shown_to_the_millimetre_and_kept_in_full(table, document):
    view = table("equipment")
    enter(view, 0, "x", "5.12345678")
    assert column(view, "x")[0] == "5.123"
    assert view.rows.value(cell_of(view, 0, "x")) == 5.12345678
