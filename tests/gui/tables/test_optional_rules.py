"""The columns and tables that are hidden until a case uses them."""

from dataclasses import replace

import pytest

from tests.gui.tables.conftest import EVERY_RULE, TINY, choose, column
from tests.gui.typist import click, click_header, enter, paste, press, show, write
from topsides_gui._files.tables.table import Kind
from topsides_gui._gui.matrix.editor import MatrixEditor
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.closeness import with_derived_closeness
from topsides_gui._model.project import Clearance


def tabs(panel):
    bar = panel.tabs
    return [bar.tabText(tab) for tab in range(bar.count()) if bar.isTabVisible(tab)]


def keys(view):
    return [each.key for each in view.rows.columns]


def test_a_case_shows_only_the_rules_that_it_uses(table, panel, document):
    for project, shown in ((EVERY_RULE, True), (TINY, False)):
        document.reset(project)
        assert ("Landmarks" in tabs(panel), "Banks" in tabs(panel)) == (shown, shown)
        for kind in ("modules", "separations", "links", "equipment", "pipes", "keep_out"):
            rows = table(kind).rows
            groups = {each.group for each in rows.columns} - {""}
            assert groups == (rows.spec.groups.keys() if shown else set())


def test_a_group_is_shown_on_request_and_stays_when_its_last_value_goes(table, panel, document):
    items = table("equipment")
    click(items, 0, "notes")
    choose(panel, "Service space")
    assert keys(items)[items.current.column] == "notes"
    enter(table("equipment"), 0, "service.front", "1500 mm")
    assert document.module.equipment[0].service.front == 1.5
    choose(panel, "Service space (in use)")
    assert "service.front" not in keys(items)
    choose(panel, "Service space (in use)")
    document.undo_stack.undo()
    assert "service.front" in keys(items)


def test_a_group_appears_when_an_edit_elsewhere_uses_it(table, document):
    pipes = table("pipes")
    click_header(pipes.horizontalHeader(), keys(pipes).index("connection"))
    flare, power, sep = TINY.modules
    sep = replace(sep, pipes=(replace(sep.pipes[0], size=4), sep.pipes[1]))
    document.edit("Size", replace(TINY, modules=(flare, power, sep)))
    assert "size" in keys(pipes)
    assert "min_drop" not in keys(pipes)
    assert keys(pipes)[pipes.horizontalHeader().sortIndicatorSection()] == "connection"


@pytest.mark.parametrize(
    ("kind", "key", "text", "shown"),
    [
        ("modules", "decks.heights", "6,5; 4000 mm", "6.5; 4"),
        ("modules", "decks.heights", "6, 5", "6; 5"),
        ("modules", "decks.max_load", "300", "300"),
        ("modules", "max_offset.y", "1", "1"),
        ("modules", "max_vcg", "8", "8"),
        ("modules", "system", "gas", "gas"),
        ("separations", "within", "70", "70"),
        ("separations", "second", "gas", "GAS"),
        ("keep_out", "kind", "Walkway", "walkway"),
        ("pipes", "to_along", "-2", "-2"),
        ("links", "min_drop", "2", "2"),
        ("banks", "members", "P-1A, V-1", "P-1A, V-1"),
        ("landmarks", "x", "14", "14"),
    ],
)
def test_a_rule_is_typed_as_one_undo_step(table, document, kind, key, text, shown):
    document.reset(EVERY_RULE)
    view = table(kind)
    enter(view, 0, key, text)
    assert (column(view, key)[0], document.undo_stack.count()) == (shown, 1)


@pytest.mark.parametrize(
    ("kind", "key", "text", "reason"),
    [
        ("modules", "decks.heights", "7; 0", "Deck heights must be at least 0.001"),
        ("modules", "max_vcg", "-1", "Max VCG must be at least 0"),
        ("equipment", "service.left", "-1", "Service left must be at least 0"),
        ("pipes", "size", "300", "Size must be at most 200"),
        ("pipes", "density", "0", "Density must be at least 0.01"),
        ("keep_out", "kind", "door", "Kind must be 'clear', 'walkway', 'exit' or 'obstacle'"),
        ("banks", "members", "P-1A, P-9", "no item 'P-9'"),
        ("banks", "members", "P-1A", "two"),
        ("separations", "within", "5", "within"),
        ("landmarks", "id", "SEP", "'SEP'"),
    ],
)
def test_a_bad_rule_is_refused_in_its_cell(table, document, kind, key, text, reason):
    document.reset(EVERY_RULE)
    view = table(kind)
    enter(view, 0, key, text)
    assert reason in view.editor.refusal
    assert not document.modified
    press("Esc")


def test_an_item_is_reversed_and_stays_so_when_it_moves(table, document):
    document.reset(EVERY_RULE)
    items = table("equipment")
    click(items, 2, "reversed")
    enter(items, 2, "x", "11")
    at = document.project.layout.equipment["SEP"]["P-1B"]
    assert (at.x, at.reversed) == (11, True)
    assert "do not face one way" in table("banks").rows.faults(0)[0]


def test_rows_that_break_a_new_rule_are_marked(table, document):
    document.reset(EVERY_RULE)
    for kind, key, text in (("pipes", "min_drop", "30"), ("separations", "within", "11")):
        view = table(kind)
        assert not view.rows.faults(0)
        enter(view, 0, key, text)
        assert view.rows.faults(0)


def test_the_first_landmark_and_bank_are_added_from_the_columns_menu(table, panel, document):
    table("modules")
    choose(panel, "Landmarks table")
    write("LQ\tQuarters\n")
    assert [(each.id, each.name) for each in document.project.landmarks] == [("LQ", "Quarters")]
    choose(panel, "Banks table")
    write("P-1, E-1\n")
    assert document.module.banks == (("P-1", "E-1"),)
    click(panel.view, 0, "members")
    assert document.selection == Selection(items=("P-1", "E-1"))


def test_a_renamed_landmark_keeps_its_rules_and_is_revealed(table, panel, document):
    document.reset(EVERY_RULE)
    enter(table("landmarks"), 0, "id", "HOME")
    assert document.project.separations[0].between == ("HOME", "SEP")
    table("zones")
    document.reveal(Selection(landmarks=("HOME",)))
    assert (panel.view, panel.view.selected_indices()) == (panel.views[Kind.LANDMARKS], [0])


def test_a_landmark_has_a_row_in_the_matrix_that_deriving_keeps(qtbot, document, dialogs):
    document.reset(EVERY_RULE)
    view = show(qtbot, MatrixEditor(document)).view
    click(view, 2, 0)
    assert document.selection == Selection(modules=("SEP",), landmarks=("LQ",))
    write("4\n")
    click(view, 2, 0)
    paste("5\t3\n")
    derived = with_derived_closeness(document.project).closeness
    assert {(pair.second, pair.value) for pair in derived if pair.first == "LQ"} == {
        ("SEP", 5),
        ("GAS", 3),
    }


def test_a_keep_out_area_follows_the_edge_of_a_lengthened_deck(table, document):
    document.reset(EVERY_RULE)
    enter(table("keep_out"), 0, "x", "20.75")
    enter(table("modules"), 0, "decks.length", "24")
    assert document.project.modules[0].keep_out[0].x == 22.75


def test_starting_decks_come_with_a_spacing(table, document):
    enter(table("modules"), 0, "decks.count", "2")
    assert document.project.modules[0].spacing == Clearance(x=1, y=1)


def test_the_tab_bar_grows_for_the_optional_tables(table, panel, document):
    document.reset(EVERY_RULE)
    table("pipes")
    assert panel.tabs.rect().contains(panel.tabs.tabRect(panel.tabs.count() - 1).center())
