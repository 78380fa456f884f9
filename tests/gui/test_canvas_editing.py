"""Handles, the clipboard, arranging, measuring and Tab, with real mouse and key events."""

import subprocess
import sys
import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from tests.gui.gestures import CTRL, LEFT, DeckHand, PlanHand, show_editor
from topsides_gui._drawing.marks import DeckPath
from topsides_gui._files.examples import load_example
from topsides_gui._gui.canvas.clipboard import mime_type
from topsides_gui._gui.decks.editor import DeckEditor
from topsides_gui._gui.document import Document
from topsides_gui._gui.plan.editor import PlanEditor
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits import equipment
from topsides_gui._model.edits.basic import with_module
from topsides_gui._model.geometry import Point
from topsides_gui._model.project import KeepOut, Landmark, Placement, Separation, Service
from topsides_gui._model.routes import Route, Routing

TINY = load_example("tiny")


def hand_on(qtbot, kind, editor):
    hand = kind(show_editor(qtbot, editor(Document(TINY))))
    hand.told = []
    hand.document.told.connect(hand.told.append)
    return hand


@pytest.fixture
def decks(qtbot, dialogs):
    """Two decks of 12 x 8 m, margin 0.5, spacing 1. On deck 1, V-1 (8 x 3) at 5, 2 and P-1 (2 x 1)
    at 10, 6. On deck 2, E-1 (4 x 2) at 4, 6. Pipes run from V-1 to P-1 to E-1."""
    return hand_on(qtbot, DeckHand, DeckEditor)


@pytest.fixture
def plan(qtbot, dialogs):
    """Zones of 20 x 16 m at x 15 and 45, y 10 and -10."""
    return hand_on(qtbot, PlanHand, PlanEditor)


def place(hand, item):
    return hand.document.project.layout.equipment[hand.document.module.id][item]


def change_module(hand, **changes):
    module = replace(hand.document.module, **changes)
    hand.document.reset(with_module(hand.document.project, module))


def type_into(field, text):
    field.setFocus()
    field.selectAll()
    QTest.keyClick(field, Qt.Key.Key_Delete)
    QTest.keyClicks(field, text)
    QTest.keyClick(field, Qt.Key.Key_Return)


def test_an_item_is_reversed_and_stays_so_through_a_drag_and_a_turn(decks):
    decks.click(decks.item("E-1"))
    decks.keys("Shift+R")
    decks.drag_item("E-1", 7, 4, deck=2)
    decks.keys("R")
    assert place(decks, "E-1") == Placement(deck=2, x=7, y=4, rotated=True, reversed=True)


def test_a_service_handle_turns_with_its_item_and_snaps_to_the_grid_or_the_edge(decks):
    decks.drag_item("E-1", 4, 3.5, deck=2)
    decks.keys("R")
    above = QPointF(0, -8)
    decks.drag(decks.at(4, 5.5, deck=2) + above, decks.at(4, 6.6, deck=2) + above)
    assert decks.document.module.item_by_id["E-1"].service == Service(front=1)
    decks.keys("Ctrl+Up")
    decks.drag(decks.at(4, 6.51, deck=2) + above, decks.at(4, 7.95, deck=2) + above)
    assert decks.document.module.item_by_id["E-1"].service == Service(front=2.49)
    assert "Service space: front 2.49 m" in decks.canvas.describe(
        decks.canvas.view.spot(decks.item("E-1"))
    )
    decks.drag(decks.at(4, 8, deck=2) + above, decks.item("E-1"))
    assert decks.document.module.item_by_id["E-1"].service == Service()


def test_a_drag_snaps_to_a_neighbours_service_space(decks):
    decks.document.reset(equipment.set_service(TINY, "SEP", "V-1", "left", 1.3))
    decks.drag_item("P-1", 7, 5.2)
    assert (place(decks, "P-1").y, decks.document.shown.violations) == (3.5 + 1.3 + 0.5, ())


def test_a_nozzle_is_dragged_on_its_turned_item_and_cleared(decks):
    def nozzle():
        pipe = decks.document.module.pipes[0]
        return pipe.from_along, pipe.from_across

    decks.document.reset(equipment.reverse_items(TINY, "SEP", ["V-1"]))
    decks.click(decks.at(10, 3))
    decks.drag(decks.at(9, 2), decks.at(7.1, 3.9))
    assert nozzle() == (-2, -1.5)
    decks.drag(decks.at(7, 3.5), decks.at(5.05, 2))
    assert nozzle() == (None, None)
    decks.document.undo_stack.undo()
    decks.choose(decks.at(10, 4.5), "Clear Nozzles")
    assert nozzle() == (None, None)
    assert decks.document.project.layout.equipment["SEP"]["V-1"].x == 5


def test_the_near_nozzle_of_a_link_is_dragged_too(decks):
    decks.choose(decks.item("E-1"), "Move to Module", "POWER")
    decks.document.reveal(Selection(links=(0,)), "SEP")
    (stub,) = decks.canvas.scene.stubs
    decks.drag(decks.at(*stub.path.parts[0][1][0]), decks.at(11, 6.5))
    (link,) = decks.document.project.links
    assert (link.from_along, link.from_across, link.to_along) == (1, 0.5, None)


def test_a_drawn_pipe_says_that_its_rates_are_derived(decks):
    change_module(decks, pipes=(replace(decks.document.module.pipes[0], size=12, flow=700),))
    decks.draw_pipe("E-1", "V-1")
    assert decks.document.module.pipes[1].connection == 12 * 90
    assert "derived from 12 in, 700 t/h" in decks.told[-1]


def test_a_bank_is_made_and_unmade(decks):
    decks.select(decks.item("V-1"), decks.item("P-1"))
    decks.choose(decks.item("P-1"), "Make Bank")
    assert decks.document.module.banks == (("V-1", "P-1"),)
    assert (place(decks, "P-1"), decks.document.shown.violations) == (
        Placement(deck=1, x=5, y=6),
        (),
    )
    told = []
    decks.document.told.connect(told.append)
    decks.keys("Shift+B")
    assert told == ["No longer in a bank: V-1 and P-1."]
    assert decks.document.module.banks == ()


def test_a_selection_is_aligned_distributed_and_mirrored(decks):
    def centres():
        return [place(decks, item).x for item in ("V-1", "P-1", "E-1")]

    decks.keys("Ctrl+A")
    decks.choose(decks.item("V-1"), "Arrange", "Mirror Fore and Aft")
    assert (centres(), place(decks, "V-1").reversed) == ([7, 2, 8], True)
    decks.choose(decks.item("V-1"), "Arrange", "Distribute Fore and Aft")
    assert centres() == [5, 2, 9]
    decks.choose(decks.item("V-1"), "Arrange", "Align Aft Edges")
    assert centres() == [5, 2, 3]


def test_an_area_gets_its_kind_and_follows_a_longer_deck(decks):
    change_module(decks, keep_out=(KeepOut(id="K", x=6, y=4.5, length=12, width=1),))
    decks.choose(decks.at(2, 4.5), "Keep-Out Kind", "Walkway")
    type_into(decks.editor.form.fields["decks", "length"], "16")
    (area,) = decks.document.module.keep_out
    assert (area.kind, area.x, area.length) == ("walkway", 8, 16)


def test_limits_and_heights_are_folded_away_until_used(decks):
    form = decks.editor.form
    assert not form.fields["decks", "max_load"].isVisible()
    QTest.mouseClick(form.more, LEFT)
    assert (form.fields["storey", "2"].isVisible(), form.fields["storey", "3"].isVisible()) == (
        True,
        False,
    )
    typed = {("decks", "max_load"): "60", ("max_offset", "y"): "2", ("", "max_vcg"): "9"}
    for key, text in {**typed, ("storey", "2"): "7"}.items():
        type_into(form.fields[key], text)
    module = decks.document.module
    assert (module.decks.heights, module.max_offset.y, module.max_vcg) == ((5, 7), 2, 9)
    assert [each.rule for each in decks.document.shown.violations] == ["max_load"]
    type_into(form.fields["storey", "2"], "")
    assert decks.document.module.decks.heights == ()
    used = decks.document.project
    decks.canvas.setFocus()
    decks.document.reset(TINY)
    assert not form.fields["decks", "max_load"].isVisible()
    decks.document.reset(used)
    assert form.fields["decks", "max_load"].isVisible()


def test_ctrl_z_in_a_deck_field_restores_the_model_too(window):
    window.document.reset(TINY)
    window.workspace.bring_forward(window.workspace.decks)
    field = window.workspace.decks.form.fields["decks", "length"]
    type_into(field, "15")
    assert window.document.module.decks.length == 15
    QTest.keyClick(field, Qt.Key.Key_Z, CTRL)
    assert (window.document.project, field.text()) == (TINY, "12")


def test_items_are_copied_to_another_window_with_their_pipe(decks, qtbot):
    decks.select(decks.item("V-1"), decks.item("P-1"))
    decks.keys("Ctrl+C")
    other = hand_on(qtbot, DeckHand, DeckEditor)
    other.document.open_module("POWER")
    other.keys("Ctrl+V")
    assert other.document.selection == Selection(items=("V-1", "P-1"))
    assert other.document.module.pipes == decks.document.module.pipes[:1]
    assert (place(other, "P-1"), other.document.undo_stack.count()) == (place(decks, "P-1"), 1)


def test_a_paste_goes_to_the_pointer_if_there_is_room(decks):
    decks.click(decks.item("E-1"))
    decks.keys("Ctrl+C")
    decks.hover(decks.at(9.1, 2.4, deck=2))
    decks.keys("Ctrl+V")
    assert place(decks, "E-2") == Placement(deck=2, x=9, y=2.5)
    decks.keys("Ctrl+V")
    decks.choose(decks.at(3, 6), "Paste")
    assert place(decks, "E-4") == Placement(deck=1, x=3, y=6)
    assert decks.document.shown.violations == ()


def test_a_cut_asks_only_about_pipes_that_the_clipboard_does_not_get(decks, dialogs):
    decks.select(decks.item("V-1"), decks.item("P-1"))
    dialogs.press("Cancel")
    decks.keys("Ctrl+X")
    assert dialogs.messages == ["Cutting V-1 and P-1 also deletes 1 pipe."]
    decks.keys("Ctrl+A", "Ctrl+X")
    assert decks.document.module.equipment == ()
    decks.hover(QPointF(1, 1))
    decks.keys("Ctrl+V")
    assert decks.document.project == TINY


@pytest.mark.parametrize(
    ("kind", "content", "words"),
    [
        ("text/plain", b"V-1", "Nothing has been copied"),
        (mime_type("plan"), b"", "Paste it on the plan"),
        (mime_type("decks"), b"version: 99\nmodules: []", "newer than this program"),
        (mime_type("decks"), b"version: 2\nmodules: []", "one module"),
        (mime_type("decks"), b"\xff[", "The clipboard"),
    ],
)
def test_a_clipboard_that_cannot_be_pasted_says_why(decks, kind, content, words):
    data = QMimeData()
    data.setData(kind, content)
    QGuiApplication.clipboard().setMimeData(data)
    decks.keys("Ctrl+V")
    QGuiApplication.clipboard().clear()
    assert words in decks.told[-1]
    assert decks.document.project is TINY


def test_the_program_ends_cleanly_with_a_copy_on_the_clipboard():
    script = """
from PySide6.QtGui import QGuiApplication
from topsides_gui._gui.canvas.clipboard import Project, write_clipboard
application = QGuiApplication(["test", "-platform", "offscreen"])
write_clipboard("plan", Project())
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_a_double_click_opens_the_properties_of_an_item_a_pipe_and_an_area(decks, dialogs):
    change_module(decks, keep_out=(KeepOut(id="stairs", x=2, y=6.5, length=2, width=2),))
    for point in (decks.item("V-1"), decks.at(10, 3), decks.at(2, 7)):
        dialogs.then(lambda dialog: dialog.reject())
        decks.double_click(point)
    assert ("V-1" in dialogs.messages[0], "stairs" in dialogs.messages[2]) == (True, True)


def test_measuring_between_items_and_between_points(decks):
    decks.keys("D")
    decks.drag(decks.item("V-1"), decks.item("E-1"))
    assert decks.told[-1] == (
        "V-1 to E-1: gap 1.5 m (x 0 m, y 1.5 m), centres 4.123 m, decks 5 m apart."
    )
    decks.click(decks.at(1, 4))
    decks.click(decks.at(5.1, 7))
    assert decks.told[-1] == "5 m (x 4 m, y 3 m)."
    drawn = decks.canvas.grab().toImage()
    decks.keys("Esc")
    assert decks.canvas.grab().toImage() != drawn
    assert decks.document.project is TINY


def test_tab_steps_through_the_items_and_starts_again(decks):
    seen = []
    for key in ("Tab", "Tab", "Shift+Backtab", "Tab", "Tab", "Tab"):
        decks.keys(key)
        seen.append("".join(decks.document.selection.items))
    assert seen == ["V-1", "P-1", "V-1", "P-1", "E-1", "V-1"]


def test_a_long_place_all_can_be_cancelled(decks, dialogs, monkeypatch):
    threads, go_on, real = [], threading.Event(), equipment.free_place

    def slow(*arguments):
        threads.append(threading.current_thread())
        go_on.wait(10)
        return real(*arguments)

    monkeypatch.setattr(equipment, "free_place", slow)
    decks.keys("Ctrl+A", "U")
    dialogs.then_wait(lambda dialog: dialog.reject())
    decks.editor.commands.actions["place_all"].trigger()
    go_on.set()
    threads[0].join()
    assert (len(threads), dialogs.messages, decks.editor.tray.count()) == (1, ["Place All"], 3)


def test_routes_and_a_highlighted_path_are_drawn_when_they_come(decks):
    def around(x, y):
        return {decks.colour_at(decks.at(x, y) + QPointF(step, 0)).rgb() for step in range(5)}

    bare = around(7.3, 7.3)
    points = (Point(3, 3.5, 1), Point(3, 7.3, 1), Point(10, 7.3, 1), Point(10, 6.5, 1))
    decks.document.routing = Routing((Route(module="SEP", row=0, diameter=0.2, points=points),))
    decks.document.routing_changed.emit()
    assert around(7.3, 7.3) != bare
    decks.click(decks.at(7.3, 7.3))
    assert decks.document.selection == Selection(pipes=(0,))
    bare = around(5.3, 4.7)
    decks.document.show_walk(DeckPath(1, [(1, 4.7), (9, 4.7)]))
    assert around(5.3, 4.7) != bare
    decks.keys("Esc")
    assert around(5.3, 4.7) == bare


def test_a_landmark_is_drawn_moved_resized_opened_and_deleted(plan, dialogs):
    def landmark():
        (it,) = plan.document.project.landmarks
        return it.x, it.y, it.length, it.width

    plan.keys("K")
    plan.drag(plan.at(27, 5), plan.at(33, 15))
    assert landmark() == (30, 10, 6, 10)
    plan.drag(plan.at(30, 10), plan.at(30, -10))
    plan.drag(plan.at(30, -5), plan.at(30, 7))
    plan.keys("Right")
    assert landmark() == (30.5, -4, 6, 22)
    assert plan.canvas.describe((30, -10)) == "Landmark L1: 6 × 22 m"
    dialogs.then(lambda dialog: dialog.reject())
    plan.double_click(plan.at(30, -10))
    plan.keys("Del")
    assert plan.document.project == TINY


def test_the_zones_open_to_a_dragged_module_respect_landmarks_and_within(plan):
    crane = Landmark(id="crane", x=58, y=-10, length=2, width=2)
    near = Separation(between=("SEP", "crane"), within=5)
    plan.document.reset(replace(TINY, landmarks=(crane,), separations=(near,)))
    plan.press(plan.module("SEP"))
    assert plan.canvas.drag.open_zones == {"S2"}


def test_selecting_a_module_on_the_plan_opens_it(plan):
    plan.click(plan.module("FLARE"))
    assert plan.document.module.id == "FLARE"
    plan.keys("Esc", "Tab")
    assert (plan.document.module.id, plan.document.selection.modules) == ("POWER", ("POWER",))


def test_zones_are_mirrored_and_modules_measured_and_copied(plan):
    plan.keys("Z")
    plan.select(plan.zone("S1"), plan.zone("S2"))
    plan.choose(plan.zone("S1"), "Arrange", "Mirror Fore and Aft")
    assert plan.document.project.zone_by_id["S1"].x == 45
    plan.keys("D")
    plan.drag(plan.module("SEP"), plan.module("FLARE"))
    assert plan.told[-1].startswith("SEP to FLARE: gap 4 m (x 0 m, y 4 m)")
    plan.keys("V")
    plan.click(plan.module("SEP"))
    plan.keys("Ctrl+C", "Ctrl+V")
    assert plan.document.module == replace(TINY.module_by_id["SEP"], id="SEP-2")
    assert plan.editor.tray.count() == 1
