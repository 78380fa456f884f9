from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest

from tests.gui.gestures import CTRL, MIDDLE, SHIFT, PlanHand, show_editor
from topsides_gui._drawing.theme import LIGHT
from topsides_gui._files.examples import load_example
from topsides_gui._gui.document import Document
from topsides_gui._gui.plan.editor import PlanEditor
from topsides_gui._gui.plan.new_dialog import ask_new_project
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.basic import with_assignment, with_module, with_placements
from topsides_gui._model.edits.layouts import with_layout
from topsides_gui._model.edits.search_results import merge_layout
from topsides_gui._model.project import Layout, Project, Separation

START = {"FLARE": "P2", "POWER": "P1", "SEP": "S1"}


@pytest.fixture
def hand(qtbot, dialogs):
    """The tiny example: zones of 20 x 16 m at x 15 and 45, y 10 and -10. FLARE is locked."""
    return PlanHand(show_editor(qtbot, PlanEditor(Document(load_example("tiny")))))


def zones(hand):
    return hand.document.project.layout.modules


def lock(hand, module):
    return hand.document.project.module_by_id[module].locked_to


def box(hand, zone_id):
    zone = hand.document.project.zone_by_id[zone_id]
    return zone.x, zone.y, zone.length, zone.width


def test_dropping_on_a_module_swaps_the_two_in_one_undo_step(hand):
    hand.drag_module("SEP", "P1")
    assert zones(hand) == {"FLARE": "P2", "POWER": "S1", "SEP": "P1"}
    hand.document.undo_stack.undo()
    assert zones(hand) == START


def test_figures_follow_a_drag_and_escape_abandons_it(hand):
    hand.press(hand.module("SEP"))
    hand.move(hand.zone("S2"))
    assert hand.document.shown.figures.closeness_cost == 5 * 20 + 2 * 50
    hand.keys("Esc")
    hand.release()
    assert hand.document.shown.project.layout.modules == START
    assert hand.document.undo_stack.count() == 0


def test_a_module_goes_to_the_tray_and_comes_back_from_it(hand):
    hand.drag(hand.module("POWER"), hand.on_tray())
    assert "POWER" not in zones(hand)
    hand.drag_module("POWER", "S2")
    assert zones(hand)["POWER"] == "S2"
    assert hand.editor.tray.count() == 0


def test_a_double_click_in_the_tray_finds_an_empty_zone(hand):
    hand.choose(hand.module("POWER"), "Take Off")
    hand.double_click(hand.in_tray("POWER"))
    assert zones(hand) == START


def test_a_drop_on_no_zone_changes_nothing(hand):
    hand.drag(hand.module("SEP"), hand.at(30, 0))
    assert hand.document.undo_stack.count() == 0


def test_a_lock_moves_with_its_module_even_when_dragged_by_the_padlock(hand):
    hand.drag(hand.padlock("FLARE"), hand.zone("S2"))
    assert (zones(hand)["FLARE"], lock(hand, "FLARE")) == ("S2", "S2")


def test_the_padlock_the_key_and_the_menu_all_lock_and_unlock(hand):
    hand.click_padlock("SEP")
    assert lock(hand, "SEP") == "S1"
    hand.keys("L")
    assert lock(hand, "SEP") is None
    hand.choose(hand.module("FLARE"), "Lock")
    assert lock(hand, "FLARE") is None


def test_a_locked_module_is_displaced_only_on_request(hand, dialogs):
    dialogs.press("Cancel")
    hand.drag_module("SEP", "P2")
    assert hand.document.shown.project.layout.modules == START
    dialogs.press("Swap")
    hand.drag_module("SEP", "P2")
    assert (zones(hand)["SEP"], zones(hand)["FLARE"], lock(hand, "FLARE")) == ("P2", "S1", "S1")


@pytest.mark.parametrize(
    ("allowed", "from_flare", "is_lit"),
    [(("S1", "S2"), 4, True), (("S1",), 4, False), (("S1", "S2"), 4.01, False)],
)
def test_the_zones_open_to_a_dragged_module_light_up(hand, allowed, from_flare, is_lit):
    separation = Separation(between=("FLARE", "SEP"), distance=from_flare)
    project = replace(hand.document.project, separations=(separation,))
    hand.document.reset(
        with_module(project, replace(project.module_by_id["SEP"], allowed_zones=allowed))
    )
    hand.press(hand.module("SEP"))
    hand.move(hand.at(5, 0))
    colour = hand.colour_at(hand.at(52, -16))
    assert (colour.green() > colour.red() + 15) == is_lit


def test_a_module_that_breaks_a_rule_turns_red(hand):
    project = hand.document.project
    hand.document.reset(
        with_module(project, replace(project.module_by_id["SEP"], allowed_zones=("S1",)))
    )
    assert hand.colour_at(hand.at(8, -16)).rgb() == LIGHT.neutral_fill.rgb()
    hand.drag_module("SEP", "S2")
    colour = hand.colour_at(hand.at(38, -16))
    assert colour.red() > colour.green() + 20


def test_a_double_click_opens_the_decks(hand, qtbot):
    with qtbot.waitSignal(hand.document.decks_requested):
        hand.double_click(hand.module("POWER"))
    assert hand.document.module.id == "POWER"


def test_arrows_take_a_module_to_the_next_zone(hand):
    hand.click(hand.module("SEP"))
    hand.keys("Right", "Right")
    assert zones(hand)["SEP"] == "S2"


def test_clicks_and_a_rubber_band_build_the_selection(hand):
    hand.drag(hand.at(1, 19), hand.at(10, -19))
    assert set(hand.document.selection.modules) == {"POWER", "SEP"}
    assert hand.editor.commands.actions["lock"].isEnabled()
    hand.click(hand.module("SEP"), CTRL)
    hand.click(hand.module("FLARE"), SHIFT)
    assert hand.document.selection.modules == ("POWER", "FLARE")
    hand.click(hand.at(30, 19))
    assert hand.document.selection == Selection()


def test_a_zone_is_moved_and_resized_beneath_its_module(hand):
    hand.keys("Z")
    hand.drag(hand.zone("S1"), hand.at(17.1, -10))
    assert box(hand, "S1") == (17, -10, 20, 16)
    hand.drag(hand.at(27, -10), hand.at(31.1, -12))
    assert box(hand, "S1") == (19, -10, 24, 16)
    assert zones(hand) == START


def test_a_column_is_resized_as_one_and_overlaps_are_listed(hand):
    hand.choose(hand.zone("S2"), "Select Column")
    hand.drag(hand.at(35, -10), hand.at(23, -10))
    assert (box(hand, "P2"), box(hand, "S2")) == ((39, 10, 32, 16), (39, -10, 32, 16))
    assert [each.rule for each in hand.document.shown.violations] == ["zone_overlap"] * 2


def test_zones_are_drawn_from_nothing(qtbot):
    hand = PlanHand(show_editor(qtbot, PlanEditor(Document(Project()))))
    hand.keys("A")
    hand.drag(hand.at(10, 2), hand.at(30, 20))
    assert box(hand, "P1") == (20, 11, 20, 18)
    hand.keys("Shift+C", "M")
    assert box(hand, "P2") == (42, 11, 20, 18)
    assert zones(hand) == {"M1": "P2"}


def test_deleting_says_what_goes_with_it(hand, dialogs):
    hand.click(hand.module("SEP"))
    dialogs.press("Delete")
    hand.keys("Del")
    assert dialogs.messages == [
        "Deleting SEP also deletes 3 items, 2 pipes and 2 closeness values."
    ]
    assert list(hand.document.project.module_by_id) == ["FLARE", "POWER"]


def test_the_wheel_zooms_about_the_pointer_and_fit_undoes_it(hand):
    fixed, whole = hand.zone("P1"), hand.canvas.view
    hand.wheel(fixed, 3)
    assert hand.canvas.view.scale == pytest.approx(whole.scale * 1.25**3)
    assert (hand.zone("P1") - fixed).manhattanLength() < 1e-6
    hand.drag(fixed, fixed + QPointF(900, 0), button=MIDDLE)
    assert not hand.canvas.frame.contains(hand.zone("S2"))
    hand.document.reveal(Selection(zones=("S2",)))
    assert hand.canvas.frame.contains(hand.zone("S2"))
    hand.keys("F")
    assert hand.canvas.view == whole


def other_layout(project):
    moved = {
        item: replace(at, y=at.y + 0.25) for item, at in project.layout.equipment["SEP"].items()
    }
    project = with_assignment(project, {"FLARE": "P2", "POWER": "S1", "SEP": "S2"})
    return with_placements(project, "SEP", moved).layout


def test_a_drag_on_a_preview_applies_the_preview_with_it(hand):
    layout = other_layout(hand.document.project)
    hand.document.overlay(lambda now: with_layout(now, layout), is_preview=True)
    hand.drag_module("POWER", "P1")
    assert hand.document.project.layout == Layout(
        modules={"FLARE": "P2", "POWER": "P1", "SEP": "S2"}, equipment=layout.equipment
    )


def test_a_drag_during_a_search_takes_the_plan_as_seen_and_leaves_the_decks_to_it(hand):
    document, started = hand.document, hand.document.project
    found = other_layout(started)
    document.overlay(lambda now: merge_layout(started, now, found).project)
    hand.press(hand.module("POWER"))
    hand.move(hand.zone("P1"))
    later = replace(found, modules={"FLARE": "P2", "POWER": "S2", "SEP": "P1"})
    document.overlay(lambda now: merge_layout(started, now, later).project)
    hand.release()
    assert zones(hand) == {"FLARE": "P2", "POWER": "P1", "SEP": "S2"}
    assert merge_layout(started, document.project, later).left_alone == ["the plan"]


def test_a_drag_that_ends_where_it_began_leaves_a_search_alone(hand):
    started = hand.document.project
    hand.document.overlay(lambda now: with_layout(now, other_layout(started)))
    hand.drag(hand.module("POWER"), hand.module("POWER") + QPointF(15, 0))
    assert hand.document.project is started


def test_undoing_what_a_drag_holds_ends_the_drag(hand):
    hand.keys("M")
    hand.press(hand.module("M1"))
    hand.move(hand.zone("S2"))
    hand.document.undo_stack.undo()
    hand.move(hand.zone("S1"))
    hand.release()
    assert hand.document.shown.project == load_example("tiny")


def test_new_previews_the_grid_as_it_is_typed(hand, dialogs):
    verdicts = []

    def fill_in(dialog):
        for along in ("300", "12", "3"):
            dialog.fields["along"].selectAll()
            QTest.keyClicks(dialog.fields["along"], along)
            verdicts.append(dialog.verdict.text())
        dialog.accept()

    dialogs.then(fill_in)
    project = ask_new_project(hand.editor)
    assert verdicts == [
        "600 zones are more than the limit of 500.",
        "24 zones. They reach 12.5 m outside the hull.",
        "6 zones.",
    ]
    assert list(project.zone_by_id) == ["P1", "S1", "P2", "S2", "P3", "S3"]
    dialogs.then(lambda dialog: dialog.reject())
    assert ask_new_project(hand.editor) is None
