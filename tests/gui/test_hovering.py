"""What the canvases tell of whatever is under the pointer."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from tests.gui.gestures import show_editor
from topsides_gui import KeepOut
from topsides_gui._files.examples import load_example
from topsides_gui._gui.decks.editor import DeckEditor
from topsides_gui._gui.document import Document
from topsides_gui._gui.plan.editor import PlanEditor
from topsides_gui._model.edits.basic import with_module

TINY = load_example("tiny")
STAIRS = KeepOut(id="stairs", x=2, y=6.5, length=2, width=2)
Cursor = Qt.CursorShape


@pytest.mark.parametrize(
    ("spot", "words", "cursor"),
    [
        ((15, -10), "Separation", Cursor.OpenHandCursor),
        ((45, -10), "S2", Cursor.SizeAllCursor),
    ],
)
def test_on_the_plan(qtbot, spot, words, cursor):
    editor = show_editor(qtbot, PlanEditor(Document(TINY)))
    canvas = editor.canvas
    assert words in canvas.describe(spot)
    assert canvas.cursor_at(spot) == cursor


@pytest.mark.parametrize(
    ("spot", "words", "cursor"),
    [
        ((3, 2), "Separator", Cursor.SizeAllCursor),
        ((2, 7), "Keep out: stairs\n2 × 2 m, every deck", Cursor.SizeAllCursor),
        ((10, 4), "V-1 to P-1\n9 m, cost 1,350", Cursor.PointingHandCursor),
    ],
)
def test_on_a_deck(qtbot, spot, words, cursor):
    project = with_module(TINY, replace(TINY.module_by_id["SEP"], keep_out=(STAIRS,)))
    editor = show_editor(qtbot, DeckEditor(Document(project)))
    canvas = editor.canvas
    x, y = canvas.panels[0].origin
    assert words in canvas.describe((x + spot[0], y + spot[1]))
    assert canvas.cursor_at((x + spot[0], y + spot[1])) == cursor
