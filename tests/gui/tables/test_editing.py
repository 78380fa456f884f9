from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QInputMethodEvent
from PySide6.QtWidgets import QApplication

from tests.gui.pixels import count_of
from tests.gui.tables.conftest import TINY, column
from tests.gui.typist import click, click_header, copied, enter, paste, press, write
from topsides_gui._files.tables.table import Kind
from topsides_gui._gui.appearance import bad_colour
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.basic import with_placements
from topsides_gui._model.project import Decks, Layout, Placement, Project, Separation


def test_rows_are_typed_into_an_empty_table_as_into_a_spreadsheet(table, document):
    document.reset(Project())
    modules = table("modules")
    click(modules, 0, "id")
    write("NO\tFlare\t1,5\n010\t<b>\t2 kg\n")
    rows = [(each.id, each.name, each.weight) for each in document.project.modules]
    assert rows == [("NO", "Flare", 1.5), ("010", "<b>", 0.002)]
    assert modules.current == (2, 0)
    assert "&lt;b&gt;" in modules.rows.index(1, 1).data(Qt.ItemDataRole.ToolTipRole)


def test_typing_goes_on_in_a_table_that_was_turned_to_without_a_click(table, panel, document):
    document.reset(Project())
    enter(table("modules"), 0, "id", "SEP")
    panel.show_table(Kind.EQUIPMENT)
    write("V-1\tVessel\n")
    assert [(item.id, item.name) for item in document.module.equipment] == [("V-1", "Vessel")]


def test_an_input_method_starts_an_edit(table, panel, document):
    click(table("modules"), 0, "name")
    event = QInputMethodEvent()
    event.setCommitString("플레어")
    QApplication.sendEvent(panel.view, event)
    assert panel.commit_pending()
    assert document.project.modules[0].name == "플레어"


def test_arrows_leave_a_cell_that_was_typed_over_but_not_one_opened_with_f2(table):
    zones = table("zones")
    click(zones, 0, "x")
    write("14")
    press("Right", "F2", "Left")
    write(".\n")
    assert (column(zones, "x")[0], column(zones, "y")[0]) == ("14", "1")


def test_ctrl_and_an_arrow_select_to_the_edge_and_a_cut_takes_the_cells(table):
    modules = table("modules")
    click(modules, 1, "name")
    press("Ctrl+Up", "Ctrl+Shift+Down")
    assert copied("Ctrl+X").splitlines() == ["Flare", "Power generation", "Separation", ""]
    assert column(modules, "name") == [""] * 3


def test_renaming_carries_references_and_keeps_the_cursor(table, document):
    items = table("equipment")
    click(items, 0, "id")
    write("V-9\t")
    assert [pipe.source for pipe in document.module.pipes] == ["V-9", "P-1"]
    assert "V-9" in document.project.layout.equipment["SEP"]
    assert (items.current, document.selection.items) == ((0, 1), ("V-9",))
    document.undo_stack.undo()
    assert document.project == TINY


@pytest.mark.parametrize(
    ("kind", "row", "key", "text", "reason"),
    [
        ("zones", 0, "length", "-3", "Length must be at least 0.001"),
        ("zones", 0, "x", "1,250", "could be 1250 or 1.25"),
        ("zones", 0, "id", "S1", "'S1' is already the id of a zone."),
        ("zones", 4, "id", "S1", "The id 'S1' is used twice."),
        ("modules", 1, "zone", "P2", "P2 is held by FLARE"),
        ("modules", 1, "zone", "S22", "did you mean 'S2'?"),
        ("modules", 1, "allowed_zones", "P1, Q", "no zone 'Q'"),
        ("equipment", 0, "deck", "3", "only 2 decks"),
        ("equipment", 0, "id", " ", "Id needs a value."),
        ("pipes", 0, "to", "X", "no item 'X'"),
        ("links", 0, "name", "Oil", "Give two modules equipment first."),
    ],
)
def test_a_bad_value_is_refused_in_place(table, panel, document, kind, row, key, text, reason):
    view = table(kind)
    enter(view, row, key, text)
    panel.show_table(Kind.SEPARATIONS)
    assert reason in view.editor.refusal
    assert (view.editor.text(), view.editor.isVisible()) == (text, True)
    press("Esc")
    assert not view.editor.isVisible()
    assert not document.modified


def test_a_module_swaps_zones_and_its_lock_goes_with_it(table, document):
    modules = table("modules")
    enter(modules, 0, "zone", "p1")
    assert document.project.layout.modules == {"FLARE": "P1", "POWER": "P2", "SEP": "S1"}
    click(modules, 2, "locked")
    assert [each.locked_to for each in document.project.modules] == ["P1", None, "S1"]
    press("Space")
    assert document.project.modules[2].locked_to is None


def test_an_item_is_locked_moved_unplaced_and_placed_from_its_row(table, document):
    items = table("equipment")
    click(items, 1, "locked")
    enter(items, 1, "x", "9.5")
    moved = Placement(deck=1, x=9.5, y=6)
    assert document.module.equipment[1].locked_at == moved
    assert document.project.layout.equipment["SEP"]["P-1"] == moved
    click(items, 1, "deck")
    press("Del")
    assert "P-1" not in document.project.layout.equipment["SEP"]
    assert document.module.equipment[1].locked_at is None
    write("2\n")
    assert document.project.layout.equipment["SEP"]["P-1"].deck == 2


def test_a_cell_that_names_something_offers_the_choices(table, document):
    pipes = table("pipes")
    click(pipes, 0, "to")
    press("Alt+Down")
    assert pipes.editor.choice_list.model().rowCount() == 3
    press("Up", "Return")
    assert document.module.pipes[0].target == "E-1"
    click(table("modules"), 1, "allowed_zones")
    write("P1, s")
    press("Down", "Return")
    assert document.project.modules[1].allowed_zones == ("P1", "S1")


def test_the_first_item_gives_its_module_decks_that_fit_its_zone(table, panel, document):
    table("equipment")
    panel.chooser.activated.emit(panel.chooser.findData("POWER"))
    press("Ins")
    assert (document.module.id, len(document.module.equipment)) == ("POWER", 1)
    assert document.module.decks == Decks(count=3, height=5, length=20, width=16)


def test_an_item_added_to_a_whole_layout_gets_a_free_place(table, document):
    enter(table("equipment"), 3, "id", "K-1")
    assert "K-1" in document.project.layout.equipment["SEP"]
    assert document.shown.violations == ()


def test_decks_come_and_go_with_their_count(table, document):
    modules = table("modules")
    enter(modules, 0, "decks.count", "2")
    assert document.project.modules[0].decks == Decks(count=2, height=5, length=20, width=16)
    press("Up", "Del")
    assert document.project == TINY


def test_a_link_is_measured_and_turned_round(table, document):
    document.open_module("POWER")
    enter(table("equipment"), 0, "id", "G-1")
    enter(table("equipment"), 0, "deck", "1")
    links = table("links")
    press("Ins")
    # From the middle of P1, at 15, 10, to V-1 at 14, -12.
    assert (column(links, "length"), column(links, "cost")) == (["23"], ["2,300"])
    enter(links, 0, "from.module", "SEP")
    (link,) = document.project.links
    assert (link.source, link.target) == (("SEP", "V-1"), ("POWER", "G-1"))


def test_a_safety_distance_follows_its_type(table, document):
    click(table("safety_distances"), 0, "first")
    write("pump\tE-1\t4\n")
    enter(table("equipment"), 1, "type", "booster")
    assert document.module.separations == (Separation(between=("booster", "E-1"), distance=4),)


def test_deleting_says_what_goes_with_it(table, document, dialogs):
    click_header(table("modules").verticalHeader(), 2)
    dialogs.press("Cancel")
    press("Del")
    assert dialogs.messages == [
        "Deleting SEP also deletes 3 items, 2 pipes and 2 closeness values."
    ]
    assert not document.modified
    dialogs.press("Delete")
    table("modules")
    press("Ctrl+-")
    assert list(document.project.module_by_id) == ["FLARE", "POWER"]


def test_duplicates_get_new_ids_and_room_of_their_own(table, document):
    zones = table("zones")
    click(zones, 0, "id")
    click(zones, 1, "id", shift=True)
    press("Ctrl+Shift+D")
    assert [(z.id, z.x, z.y) for z in document.project.zones[4:]] == [
        ("P3", 65, 10),
        ("S3", 65, -10),
    ]
    assert document.selection.zones == ("P3", "S3")
    click(table("modules"), 0, "id")
    press("Ctrl+Shift+D")
    assert (document.project.modules[3].id, document.project.modules[3].locked_to) == (
        "FLARE-2",
        None,
    )


def test_sorting_is_natural_changes_only_the_view_and_holds_still_while_typing(table, document):
    zones = table("zones")
    enter(zones, 0, "id", "P10")
    click_header(zones.horizontalHeader(), 0)
    assert column(zones, "id") == ["P2", "P10", "S1", "S2"]
    enter(zones, 0, "id", "Z")
    assert column(zones, "id") == ["Z", "P10", "S1", "S2"]
    assert list(document.project.zone_by_id) == ["P10", "S1", "Z", "S2"]
    assert document.undo_stack.count() == 2


def test_a_block_is_pasted_over_cells_and_past_the_last_row(table, document, dialogs):
    items = table("equipment")
    click(items, 2, "length")
    dialogs.press("OK")
    paste("1,250\t2,5\r\n3\t4\r\n")
    sizes = [(item.length, item.width) for item in document.module.equipment]
    assert sizes == [(8, 3), (2, 1), (1.25, 2.5), (3, 4)]
    assert document.undo_stack.count() == 1


def test_rows_with_headers_are_pasted_into_an_empty_table(table, document):
    document.reset(Project())
    table("modules")
    paste("Weight [t]\tTag\n100\tA\n250\tB\n")
    assert [(each.id, each.weight) for each in document.project.modules] == [("A", 100), ("B", 250)]


def test_a_list_that_was_sorted_elsewhere_is_matched_by_id(table, document):
    click(table("equipment"), 0, "id")
    paste("E-1\tCooler\nP-1\tPump\nV-1\tVessel\n")
    assert [item.name for item in document.module.equipment] == ["Vessel", "Pump", "Cooler"]
    assert document.module.pipes == TINY.modules[2].pipes


def test_a_bad_paste_names_every_bad_cell_and_changes_nothing(table, document, dialogs):
    click(table("zones"), 0, "length")
    dialogs.press("OK")
    paste("1\twide\n-2\t2\n")
    assert "row 1, column 2 (Width)" in dialogs.messages[0]
    assert "row 2, column 1 (Length)" in dialogs.messages[0]
    assert not document.modified


def test_one_pasted_value_fills_a_column_without_adding_a_row(table):
    zones = table("zones")
    click(zones, 0, "max_weight")
    click(zones, 4, "max_weight", shift=True)
    paste("900\r\n")
    assert column(zones, "max_weight") == ["900"] * 4


def test_a_formula_stays_text_on_the_clipboard(table, document):
    zones = table("zones")
    enter(zones, 0, "name", "=1+1")
    click(zones, 0, "name")
    assert copied() == "'=1+1\n"
    press("Down", "Ctrl+V")
    assert document.project.zones[1].name == "=1+1"


def test_rows_that_break_a_rule_are_marked(table):
    zones = table("zones")
    red = bad_colour(zones.palette())
    assert count_of(red, zones) == 0
    enter(zones, 1, "max_weight", "499")
    assert [bool(zones.rows.faults(row)) for row in range(4)] == [False, True, False, False]
    assert count_of(red, zones) > 0
    separations = table("separations")
    press("Ins")
    assert "too close" in separations.rows.faults(0)[0]


def test_pipes_show_the_projects_figures_even_under_a_preview(table, document):
    document.overlay(lambda project: replace(project, layout=Layout()))
    pipes = table("pipes")
    assert (column(pipes, "length"), column(pipes, "cost")) == (["9", "11"], ["1,350", "2,220"])
    document.edit("Unplace", with_placements(TINY, "SEP", {}))
    assert column(pipes, "cost") == ["–", "–"]


def test_the_selection_stays_on_its_row_when_the_rows_above_change(table, document):
    zones = table("zones")
    click(zones, 2, "name")
    document.edit("Reorder", replace(TINY, zones=TINY.zones[::-1]))
    assert (document.selection.zones, zones.selected_indices()) == (("P2",), [1])


def test_selection_is_shared_and_revealed(table, panel, document):
    modules = table("modules")
    click(modules, 1, "name")
    assert (document.selection, document.module.id) == (Selection(modules=("POWER",)), "POWER")
    document.select(Selection(modules=("FLARE", "SEP")))
    assert modules.selected_indices() == [0, 2]
    document.reveal(Selection(pipes=(1,)), "SEP")
    assert panel.view is panel.views[Kind.PIPES]
    assert panel.view.selected_indices() == [1]
