from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.gui.gestures import CTRL, LEFT, SHIFT, DeckHand, show_editor
from topsides_gui._drawing.geometry import Box
from topsides_gui._files.examples import load_example
from topsides_gui._gui.decks.editor import DeckEditor
from topsides_gui._gui.decks.item_drags import gaps
from topsides_gui._gui.document import Document
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.basic import with_module, with_placements
from topsides_gui._model.edits.search_results import merge_layout
from topsides_gui._model.project import Placement, Separation


@pytest.fixture
def hand(qtbot, dialogs):
    """Two decks of 12 x 8 m, margin 0.5, spacing 1. On deck 1, V-1 (8 x 3) at 5, 2 and P-1 (2 x 1)
    at 10, 6. On deck 2, E-1 (4 x 2) at 4, 6."""
    return DeckHand(show_editor(qtbot, DeckEditor(Document(load_example("tiny")))))


def place(hand, item):
    at = hand.document.project.layout.equipment[hand.document.module.id][item]
    return at.deck, at.x, at.y


def change_module(hand, **changes):
    hand.document.reset(
        with_module(hand.document.project, replace(hand.document.module, **changes))
    )


def rules(hand):
    return [each.rule for each in hand.document.shown.violations]


def test_a_drag_snaps_to_the_grid_unless_ctrl_is_held(hand):
    hand.drag_item("E-1", 7.4, 4.1, deck=2)
    assert place(hand, "E-1") == (2, 7.5, 4)
    hand.drag_item("E-1", 6.37, 3.21, deck=2, keys=CTRL)
    assert place(hand, "E-1") == (2, 6.37, 3.21)
    assert hand.document.undo_stack.count() == 2


def test_a_drag_snaps_to_a_neighbours_safety_distance(hand):
    change_module(hand, separations=(Separation(between=("pump", "separator"), distance=1.3),))
    hand.drag_item("P-1", 7, 5.2)
    assert place(hand, "P-1") == (1, 7, 3.5 + 1.3 + 0.5)
    assert rules(hand) == []


def test_shift_keeps_a_drag_to_one_axis(hand):
    hand.drag_item("E-1", 7, 5, deck=2, keys=SHIFT)
    assert place(hand, "E-1") == (2, 7, 6)


def test_what_a_drag_breaks_turns_red_at_once_and_escape_abandons_it(hand):
    assert hand.colour_at(hand.at(1.5, 1)).blue() > hand.colour_at(hand.at(1.5, 1)).red()
    hand.press(hand.item("P-1"))
    hand.move(hand.at(8, 4))
    assert rules(hand) == ["spacing"]
    assert hand.colour_at(hand.at(1.5, 1)).red() > hand.colour_at(hand.at(1.5, 1)).blue() + 20
    hand.keys("Esc")
    hand.release()
    assert (rules(hand), hand.document.undo_stack.count()) == ([], 0)


def test_a_drag_shows_the_decks_as_the_drop_leaves_them(hand):
    hand.press(hand.item("P-1"))
    hand.move(hand.at(9, 2, deck=2))
    spots = [
        hand.at(1.5, 1),
        hand.at(10.7, 6.2),
        hand.at(8.2, 2.3, deck=2),
        hand.at(2.5, 6.7, deck=2),
    ]
    during = [hand.colour_at(spot) for spot in spots]
    hand.release()
    assert during == [hand.colour_at(spot) for spot in spots]
    assert len({colour.rgb() for colour in during}) == 4


def test_items_change_deck_by_a_drag_a_key_or_the_elevation(hand):
    hand.drag_item("E-1", 4, 6, deck=1)
    assert place(hand, "E-1") == (1, 4, 6)
    hand.keys("Shift+PgUp", "Shift+PgUp")
    assert place(hand, "E-1") == (2, 4, 6)
    hand.keys("E")
    hand.drag(hand.at(4, 6, deck=None), hand.at(3, 1, deck=None))
    assert place(hand, "E-1") == (1, 3, 6)


def test_a_rubber_band_selects_items_that_then_move_together(hand):
    hand.drag(hand.at(11.8, 7.8), hand.at(8, 3))
    assert set(hand.document.selection.items) == {"V-1", "P-1"}
    assert hand.editor.commands.actions["rotate"].isEnabled()
    hand.drag_item("V-1", 4.5, 2.5)
    hand.keys("Up", "Ctrl+Right")
    assert (place(hand, "V-1"), place(hand, "P-1")) == ((1, 4.51, 3), (1, 9.51, 7))


def test_a_lock_follows_its_item_through_a_drag_and_a_turn(hand):
    hand.click(hand.item("E-1"))
    hand.keys("L")
    hand.drag_item("E-1", 7, 4, deck=2)
    hand.keys("R")
    item = hand.document.module.item_by_id["E-1"]
    assert item.locked_at == Placement(deck=2, x=7, y=4, rotated=True)
    assert rules(hand) == []


def test_a_duplicate_is_selected_and_stands_clear(hand):
    hand.click(hand.item("E-1"))
    hand.keys("Ctrl+D")
    assert hand.document.selection.items == ("E-2",)
    assert (place(hand, "E-2"), rules(hand)) == ((2, 2.5, 1.5), [])


def test_items_are_added_by_a_click_or_drawn_to_size(hand):
    assert place(hand, hand.add_item(8, 2.5, deck=2)) == (2, 8, 2.5)
    hand.keys("A")
    hand.drag(hand.at(1, 1, deck=2), hand.at(4, 2.5, deck=2))
    item = hand.document.module.equipment[-1]
    assert (item.length, item.width, place(hand, item.id)) == (3, 1.5, (2, 2.5, 1.75))


def test_a_pipe_is_drawn_by_a_drag_or_by_two_clicks_on_different_decks(hand):
    hand.draw_pipe("E-1", "V-1")
    hand.keys("P", "PgUp")
    hand.click(hand.item("V-1"))
    hand.keys("PgUp")
    hand.click(hand.item("E-1"))
    ends = [(pipe.source, pipe.target) for pipe in hand.document.module.pipes[2:]]
    assert ends == [("E-1", "V-1"), ("V-1", "E-1")]


def test_a_pipe_is_picked_and_deleted_without_a_question(hand):
    hand.click(hand.at(10, 3))
    assert hand.document.selection == Selection(pipes=(0,))
    hand.keys("Del")
    assert [pipe.source for pipe in hand.document.module.pipes] == ["P-1"]
    assert hand.document.selection == Selection()


def test_deleting_an_item_says_what_goes_with_it(hand, dialogs):
    hand.click(hand.item("P-1"))
    dialogs.press("Cancel").press("Delete")
    hand.keys("Del")
    assert hand.document.undo_stack.count() == 0
    hand.keys("Del")
    assert dialogs.messages[-1] == "Deleting P-1 also deletes 2 pipes."
    assert list(hand.document.module.item_by_id) == ["V-1", "E-1"]


def test_a_keep_out_is_drawn_moved_resized_and_given_decks(hand):
    def area():
        (it,) = hand.document.module.keep_out
        return it.x, it.y, it.length, it.width, it.decks

    hand.keys("K")
    hand.drag(hand.at(7, 1, deck=2), hand.at(11, 3, deck=2))
    assert area() == (9, 2, 4, 2, (2,))
    hand.drag(hand.at(8, 2, deck=2), hand.at(7, 2, deck=2))
    hand.drag(hand.at(10, 3, deck=2), hand.at(11, 4, deck=2))
    assert (area(), rules(hand)) == ((8.5, 2.5, 5, 3, (2,)), [])
    hand.choose(hand.at(8, 2, deck=2), "Keep-Out Decks", "Deck 1")
    assert (area()[-1], rules(hand)) == (None, ["keep_out"])


def test_unplaced_items_are_dragged_from_the_tray_or_all_placed_at_once(hand):
    hand.keys("Ctrl+A", "U")
    assert hand.editor.tray.count() == 3
    hand.drag_item("E-1", 6, 4, deck=2)
    assert place(hand, "E-1") == (2, 6, 4)
    hand.choose(hand.at(11.8, 0.2), "Place All")
    assert rules(hand) == []
    assert not hand.editor.tray.isVisible()


def test_the_form_edits_the_decks_and_shows_their_loads(hand):
    form = hand.editor.form
    assert form.loads.text().splitlines() == [
        "Deck 1: 65 t, 27% full",
        "Deck 2: 15 t, 8% full",
        "CoG: x 5.1 m, y 3 m",
        "CoG height: 0.9 m",
    ]
    field = form.fields["edge_margin", "y"]
    field.selectAll()
    QTest.keyClicks(field, "0,75")
    QTest.keyClick(field, Qt.Key.Key_Return)
    assert (hand.document.module.edge_margin.y, rules(hand)) == (0.75, ["edge_margin"])
    hand.document.undo_stack.undo()
    assert field.value() == 0.5


def test_an_item_above_the_last_deck_can_still_be_reached(hand):
    change_module(hand, decks=replace(hand.document.module.decks, count=1))
    assert rules(hand) == ["decks"]
    hand.drag_item("E-1", 3, 6)
    assert (place(hand, "E-1"), rules(hand)) == ((1, 3, 6), [])


def test_a_module_without_decks_is_given_some(hand):
    QTest.keyClick(hand.editor.module_chooser, Qt.Key.Key_Up)
    assert "POWER has no decks" in hand.canvas.empty_text()
    QTest.mouseClick(hand.editor.add_decks_button, LEFT)
    assert place(hand, hand.add_item(10, 8)) == (1, 10, 8)


def test_reallocation_is_one_step_and_its_stub_leads_back(hand):
    before = hand.document.project
    hand.choose(hand.item("E-1"), "Move to Module", "POWER")
    assert (hand.document.module.id, hand.document.selection.items) == ("POWER", ("E-1",))
    (stub,) = hand.canvas.scene.stubs
    hand.double_click(hand.at(*stub.edge))
    assert (hand.document.module.id, hand.document.selection.items) == ("SEP", ("P-1",))
    hand.document.undo_stack.undo()
    assert hand.document.project == before


def test_revealing_turns_to_the_right_deck_and_pans_there(hand):
    hand.keys("PgUp")
    hand.wheel(hand.at(11, 1), 8)
    hand.document.reveal(Selection(items=("E-1",)))
    assert hand.editor.deck_chooser.currentText() == "Deck 2"
    assert hand.canvas.frame.contains(hand.item("E-1"))


def test_a_drag_begun_during_a_search_outlives_it_and_keeps_what_was_seen(hand):
    document, started = hand.document, hand.document.project
    seen = {**started.layout.equipment["SEP"], "P-1": Placement(deck=1, x=3, y=6)}
    found = with_placements(started, "SEP", seen).layout
    document.overlay(lambda now: merge_layout(started, now, found).project)
    hand.press(hand.item("E-1"))
    hand.move(hand.at(7, 3, deck=2))
    document.overlay(None)
    document.edit("Optimise", with_placements(started, "SEP", {**seen, "P-1": seen["V-1"]}))
    hand.release()
    assert (place(hand, "P-1"), place(hand, "E-1")) == ((1, 3, 6), (2, 7, 3))


def test_gaps_run_to_the_nearest_thing_that_faces_each_side():
    beside, diagonal = Box(7, 3, 9, 9), Box(5, 5, 6, 6)
    assert sorted(gaps(Box(2, 2, 4, 4), [beside, diagonal], Box(0, 0, 10, 10))) == [
        ((2, 3), (0, 3)),
        ((3, 2), (3, 0)),
        ((3, 4), (3, 10)),
        ((4, 3.5), (7, 3.5)),
    ]
