import random

import pytest
from PySide6.QtCore import QPointF

from tests.gui.gestures import CTRL, NO_KEYS, SHIFT, DeckHand, PlanHand
from topsides_gui._files.examples import load_example
from topsides_gui._files.project_file import format_project, parse_project

KEYS = "V Z A P K M L U R C E G F + - Del Esc Up Left Shift+Right Shift+C Shift+R Ctrl+A Ctrl+D"
MORE_KEYS = "PgUp PgDown Home Shift+PgUp Shift+PgDown D B Shift+B Tab Tab Ctrl+C Ctrl+X Ctrl+V"


def fumble(hand, rng):
    """One gesture anywhere, with a key or an undo sometimes struck in the middle of it."""

    def anywhere():
        return QPointF(
            rng.uniform(1, hand.canvas.width() - 2), rng.uniform(1, hand.canvas.height() - 2)
        )

    def strike():
        hand.keys(rng.choice(f"{KEYS} {MORE_KEYS} Ctrl+Z".split()))

    keys = rng.choice([NO_KEYS, NO_KEYS, SHIFT, CTRL])
    hand.press(anywhere(), keys)
    for _ in range(rng.randrange(3)):
        hand.move(anywhere() * 1.2, keys, steps=1)
        hand.canvas.repaint()
        if rng.random() < 0.2:
            strike()
    hand.release(keys)
    hand.canvas.describe(hand.canvas.view.spot(anywhere()))
    strike()


@pytest.mark.parametrize("is_live", [False, True])
@pytest.mark.parametrize(("name", "kind"), [("plan", PlanHand), ("decks", DeckHand)])
def test_random_gestures_leave_a_project_that_saves_and_undoes(
    window, monkeypatch, name, kind, is_live
):
    for asker in ("canvas.canvas", "plan.canvas"):
        monkeypatch.setattr(f"topsides_gui._gui.{asker}.ask", lambda *question: question[-1])
    document, editor, rng = window.document, getattr(window.workspace, name), random.Random(1)
    document.reset(start := load_example("tiny"))
    window.workspace.bring_forward(editor)
    document.is_live = is_live
    for step in range(60):
        fumble(kind(editor), rng)
        if is_live and step % 15 == 14:
            kind(editor).keys("Ctrl+M")
        assert document.shown.project is document.project
    assert document.undo_stack.count() > 5
    assert parse_project(format_project(document.project)) == document.project
    document.undo_stack.setIndex(0)
    assert document.project == start
