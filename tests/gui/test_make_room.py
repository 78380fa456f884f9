"""Make Room and live mode, with real mouse and key events."""

from dataclasses import replace

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton

from tests.gui.gestures import LEFT, DeckHand, PlanHand
from tests.solve.test_repair import pipe, plan_of, row_of, xs_of
from topsides_gui import Closeness, KeepOut, Separation
from topsides_gui._model.edits.basic import with_module
from topsides_gui._solve.jit_warmup import warm_up

PATIENCE_MS = 30_000


@pytest.fixture(autouse=True, scope="module")
def compiled():
    warm_up(["equipment.hybrid", "modules.hybrid"])


def hand_on(window, project):
    window.document.reset(project)
    workspace = window.workspace
    workspace.go_to(workspace.plan if project.zones else workspace.decks)
    return PlanHand(workspace.plan) if project.zones else DeckHand(workspace.decks)


def press_in_banner(window, text):
    buttons = window.banner.findChildren(QPushButton)
    (button,) = (each for each in buttons if each.isVisible() and each.text() == text)
    QTest.mouseClick(button, LEFT)


def test_what_was_just_moved_stays_and_the_rest_gives_way_in_one_step(window):
    hand, document = hand_on(window, row_of([1, 9, 11])), window.document
    assert not window.workspace.problems.remedy.isVisible()
    hand.drag_item("A", 8, 1)
    QTest.mouseClick(window.workspace.problems.remedy, LEFT)
    assert xs_of(document.project) == [8, 10, 12]
    assert not window.workspace.problems.remedy.isVisible()

    hand.canvas.glide.stop()
    marked, before, document.moved_from = hand.canvas.grab().toImage(), document.moved_from, None
    assert hand.canvas.grab().toImage() != marked
    document.show_moves(before)
    hand.keys("Ctrl+Z")
    assert xs_of(document.project) == [8, 9, 11]
    assert document.moved_from is None


def test_earlier_moves_stay_too(window):
    hand = hand_on(window, row_of([1, 3, 9, 11, 20, 22], length=30))
    hand.drag_item("A", 8, 1)
    hand.drag_item("B", 19, 1)
    hand.keys("Ctrl+M")
    assert xs_of(window.document.project) == [8, 19, 10, 12, 21, 23]


@pytest.mark.parametrize(("before", "after"), [([5, 7, 9], [5, 8, 10]), ([1, 3, 9], [2, 5, 9])])
def test_an_item_that_grew_keeps_its_place_if_it_can(window, before, after):
    hand = hand_on(window, row_of(before))
    module = window.document.module
    grown = replace(module.equipment[0], length=4), *module.equipment[1:]
    window.document.attempt("Grow", lambda now: with_module(now, replace(module, equipment=grown)))
    hand.keys("Ctrl+M")
    assert xs_of(window.document.project) == after


def test_it_says_when_the_moved_item_cannot_stay_and_offers_to_move_it(window, dialogs):
    area = KeepOut(id="stairs", x=10, y=1, length=2, width=2)
    hand = hand_on(window, row_of([1, 19], keep_out=(area,)))
    hand.drag_item("A", 9, 1)
    hand.keys("Ctrl+M")
    assert xs_of(window.document.project) == [9, 19]
    assert "leaves A in place" in window.banner.label.text()
    assert "stairs" in window.banner.label.text()
    press_in_banner(window, "Let It Move")
    assert xs_of(window.document.project) == [8, 19]


def test_it_is_offered_after_importing_a_revised_list(window, dialogs, tmp_path):
    hand_on(window, row_of([5, 7]))
    path = tmp_path / "equipment.csv"
    path.write_text("module,id,length,width\nM,A,3,2\nM,B,3,2\nM,C,2,2\n")
    dialogs.then(lambda dialog: dialog.accept())
    window.commands.open_or_import(path)
    assert window.document.shown.violations
    press_in_banner(window, "Make Room")
    assert len(xs_of(window.document.project)) == 3
    assert not window.document.shown.violations


def test_on_the_plan_the_dragged_module_stays(window):
    hand = hand_on(window, plan_of(separations=(Separation(between=("A", "D"), distance=5),)))
    hand.drag_module("A", "Z2")
    hand.keys("Ctrl+M")
    assert window.document.project.layout.modules == {"A": "Z2", "B": "Z1", "C": "Z0", "D": "Z4"}


def wait_until_shown(qtbot, window, xs):
    qtbot.waitUntil(lambda: xs_of(window.document.shown.project) == xs, timeout=PATIENCE_MS)


def test_in_live_mode_the_rest_follows_and_comes_back(window, qtbot):
    hand = hand_on(window, row_of([5, 1, 39], length=40, pipes=(pipe("A", "B"),)))
    document, start = window.document, window.document.project
    hand.keys("Ctrl+L")
    hand.press(hand.item("A"))
    hand.move(hand.at(25, 1))
    wait_until_shown(qtbot, window, [25, 23, 39])
    assert document.shown.figures.total_cost == 200
    assert set(hand.canvas.glide.offsets) <= {"B"}
    hand.canvas.repaint()
    hand.move(hand.at(5.5, 1))
    wait_until_shown(qtbot, window, [5.5, 1, 39])
    hand.move(hand.at(25, 1))
    wait_until_shown(qtbot, window, [25, 23, 39])
    hand.keys("Esc")
    assert hand.canvas.glide.offsets["B"][0] > 0
    hand.release()
    assert document.shown.project is start
    assert not document.undo_stack.count()
    qtbot.waitUntil(lambda: not hand.canvas.glide.offsets)


def test_a_live_drag_is_one_undo_step_and_stops_at_what_is_fixed(window, qtbot):
    hand = hand_on(window, row_of([1, 9, 17]))
    hand.click(hand.item("B"))
    hand.keys("L", "Ctrl+L")
    hand.press(hand.item("A"))
    hand.move(hand.at(8.5, 1))
    wait_until_shown(qtbot, window, [7, 9, 17])
    hand.move(hand.at(16, 1), steps=1)
    hand.release()
    assert xs_of(window.document.project) == [16, 9, 18]
    hand.keys("Ctrl+Z", "Ctrl+L", "Esc")
    assert xs_of(window.document.project) == [1, 9, 17]
    hand.drag_item("A", 16, 1)
    assert xs_of(window.document.project) == [16, 9, 17]


def test_a_live_drag_says_where_there_is_no_room(window, qtbot):
    hand = hand_on(window, row_of([1, 3, 5, 7], length=8))
    hand.keys("Ctrl+L")
    hand.press(hand.item("A"))
    hand.move(hand.at(4, 1))
    qtbot.waitUntil(lambda: "no valid layout" in hand.canvas.drag.remark, timeout=PATIENCE_MS)
    hand.canvas.repaint()
    hand.release()
    assert xs_of(window.document.project) == [4, 3, 5, 7]


def test_live_mode_on_the_plan(window, qtbot):
    hand = hand_on(window, plan_of("AB", zones=6, closeness=(Closeness("A", "B", 5),)))
    document = window.document
    hand.keys("Ctrl+L")
    hand.press(hand.module("A"))
    hand.move(hand.zone("Z5"))
    qtbot.waitUntil(lambda: document.shown.project.layout.modules["B"] == "Z4", timeout=PATIENCE_MS)
    hand.canvas.repaint()
    hand.release()
    assert document.project.layout.modules == {"A": "Z5", "B": "Z4"}
    assert document.undo_stack.count() == 1


def test_undoing_a_live_drag_selects_only_what_was_held(window):
    hand, document = hand_on(window, row_of([1, 9, 11])), window.document
    hand.keys("Ctrl+L")
    hand.drag_item("A", 8, 1)
    assert xs_of(document.project) != [8, 9, 11]
    for keys in ("Ctrl+Z", "Ctrl+Y"):
        hand.keys("Esc")
        hand.keys(keys)
        assert document.selection.items == ("A",)


def test_undoing_a_whole_layout_selects_nothing(window):
    hand = hand_on(window, row_of([1, 9, 11]))
    window.document.edit("Optimise", row_of([3, 5, 7]))
    hand.keys("Ctrl+Z")
    assert (xs_of(window.document.project), window.document.selection.items) == ([1, 9, 11], ())


def test_esc_clears_the_marks_of_what_moved(window):
    hand = hand_on(window, row_of([8, 9, 11]))
    hand.keys("Ctrl+M")
    assert window.document.moved_from is not None
    hand.keys("Esc")
    assert window.document.moved_from is None
