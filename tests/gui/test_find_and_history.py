"""Find, Undo and Redo go to the place."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest

from topsides_gui._files.examples import load_example
from topsides_gui._gui.find import matching, tags_of
from topsides_gui._gui.selection import Selection
from topsides_gui._model.edits.basic import with_assignment, with_module, with_placements
from topsides_gui._model.project import Item, Landmark, Link, LinkEnd, Module, Project

TINY = load_example("tiny")
SEP = TINY.module_by_id["SEP"]
PIPES = (SEP.pipes[0], replace(SEP.pipes[1], id='6"-PL-1002'), *SEP.pipes[2:])
TAGGED = replace(
    with_module(TINY, replace(SEP, pipes=PIPES)),
    landmarks=(Landmark(id="LQ", name="Living quarters", x=2, y=0, length=2, width=2),),
)


def find(window, dialogs, text, *keys):
    def search(dialog):
        QTest.keyClicks(dialog.field, text)
        for key in (*keys, Qt.Key.Key_Return):
            QTest.keyClick(dialog.field, key)

    dialogs.then(search)
    QTest.keySequence(window, QKeySequence("Ctrl+F"))


@pytest.mark.parametrize(
    ("text", "selection", "editor"),
    [
        ("e1", Selection(items=("E-1",)), "decks"),
        ("pl-1002", Selection(pipes=(1,)), "decks"),
        ("power", Selection(modules=("POWER",)), "plan"),
        ("S2", Selection(zones=("S2",)), "plan"),
        ("quarters liv", Selection(landmarks=("LQ",)), "plan"),
    ],
)
def test_find_goes_to_a_tag(window, dialogs, text, selection, editor):
    window.files.start(TAGGED)
    window.document.open_module("FLARE")
    window.workspace.go_to(window.workspace.matrix)
    find(window, dialogs, text)
    assert window.document.selection == selection
    assert window.workspace.editor is getattr(window.workspace, editor)


def test_the_arrows_pick_a_match_and_no_match_changes_nothing(qtbot, window, dialogs):
    window.files.start(TAGGED)
    find(window, dialogs, "absent")
    assert window.document.selection == Selection()
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    find(window, dialogs, "V-1", Qt.Key.Key_Down)
    assert window.document.selection == Selection(pipes=(0,))


def test_the_exact_tag_comes_first_and_each_module_is_searched():
    def module(name, *ids):
        return Module(id=name, equipment=tuple(Item(id=it, length=1, width=1) for it in ids))

    link = Link(source=LinkEnd("A", "P-1"), target=LinkEnd("B", "P-1"))
    project = Project(
        modules=(module("A", "XP-1", "P-10", "P-1"), module("B", "P-1")), links=(link,)
    )
    found = [(tag.id, tag.kind) for tag in matching(list(tags_of(project)), "p1")]
    assert found == [
        ("P-1", "Item in A"),
        ("P-1", "Item in B"),
        ("P-10", "Item in A"),
        ("XP-1", "Item in A"),
        ("", "Link"),
    ]


PLACED = TINY.layout.equipment["SEP"]
PAIR = TINY.closeness[0]


@pytest.mark.parametrize(
    ("edited", "selection", "editor"),
    [
        (
            with_placements(TINY, "SEP", {**PLACED, "P-1": replace(PLACED["P-1"], x=6.5)}),
            Selection(items=("P-1",)),
            "decks",
        ),
        (with_module(TINY, replace(SEP, decks=replace(SEP.decks, cost=9))), Selection(), "decks"),
        (
            with_assignment(TINY, {**TINY.layout.modules, "SEP": "S2"}),
            Selection(modules=("SEP",)),
            "plan",
        ),
        (
            replace(TINY, closeness=(PAIR._replace(value=1), *TINY.closeness[1:])),
            Selection(modules=PAIR[:2]),
            "matrix",
        ),
    ],
)
def test_undo_and_redo_say_what_they_did_and_show_it(window, edited, selection, editor):
    document, workspace = window.document, window.workspace
    window.files.start(TINY)
    document.edit("Try something", edited)
    for keys, word, project in (("Ctrl+Z", "Undone", TINY), ("Ctrl+Y", "Redone", edited)):
        document.select(Selection())
        document.open_module("FLARE")
        workspace.go_to(workspace.decks if editor == "matrix" else workspace.matrix)
        QTest.keySequence(window, QKeySequence(keys))
        assert (document.project, document.selection) == (project, selection)
        assert workspace.editor is getattr(workspace, editor)
        assert window.statusBar().currentMessage() == f"{word}: Try something"
