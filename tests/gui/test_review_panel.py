"""The Review list and Suggest Rules, driven with the mouse and the keyboard."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialogButtonBox, QLineEdit

from topsides_gui._files.examples import load_example
from topsides_gui._model.edits.rows import RowList, duplicate_rows

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def panel(window, qtbot):
    window.files.open_example("tiny")
    qtbot.waitUntil(lambda: window.workspace.review.is_current)
    return window.workspace.review


def texts(panel):
    return [panel.list.item(row).text() for row in range(panel.list.count())]


def click(qtbot, panel, words):
    qtbot.waitUntil(lambda: panel.is_current)
    item = panel.list.item(next(row for row, text in enumerate(texts(panel)) if words in text))
    panel.list.scrollToItem(item)
    qtbot.mouseClick(panel.list.viewport(), LEFT, pos=panel.list.visualItemRect(item).center())


def test_a_click_goes_to_a_finding_and_another_makes_it_a_rule(window, panel, qtbot):
    assert window.workspace.problems.verdict.text() == "Rules hold; 4 points to review"
    click(qtbot, panel, "P-1 has no fall")
    assert window.document.selection.items == ("V-1", "P-1")
    assert window.workspace.editor is window.workspace.decks

    qtbot.mouseClick(panel.add_rule, LEFT)
    assert [each.rule for each in window.document.shown.violations] == ["min_drop"]
    window.document.undo_stack.undo()
    assert window.document.project == load_example("tiny")


def test_one_click_adds_the_rule_for_all_findings_of_a_kind(window, panel, qtbot):
    window.document.attempt("Copy", lambda now: duplicate_rows(now, RowList("modules"), [2]))
    qtbot.waitUntil(lambda: panel.is_current)
    window.workspace.problems.tabs.setCurrentWidget(panel)
    click(qtbot, panel, "fewer than two exits")
    assert panel.add_all.text() == "For All 2"
    qtbot.mouseClick(panel.add_all, LEFT)
    assert [len(module.keep_out) for module in window.document.project.modules] == [0, 0, 2, 2]

    window.workspace.problems.tabs.setCurrentWidget(panel)
    click(qtbot, panel, "SEP: The longest walk")
    assert len(window.document.walk.points) >= 2


def test_a_finding_is_dismissed_with_a_reason_and_restored(window, panel, qtbot, dialogs):
    def give_reason(dialog):
        qtbot.keyClicks(dialog.findChild(QLineEdit), "Open deck")
        qtbot.keyClick(dialog, Qt.Key.Key_Return)

    click(qtbot, panel, "fewer than two exits")
    dialogs.then(give_reason)
    qtbot.mouseClick(panel.dismiss, LEFT)
    assert [each.reason for each in window.document.project.dismissed] == ["Open deck"]

    click(qtbot, panel, "Reason: Open deck")
    assert window.workspace.problems.verdict.text() == "Rules hold; 3 points to review"
    qtbot.mouseClick(panel.dismiss, LEFT)
    assert window.document.project.dismissed == ()


def test_suggested_rules_take_the_users_figures_and_leave_out_what_is_unticked(
    window, panel, qtbot, dialogs
):
    def choose(dialog):
        dialog.rules.setCurrentRow(0)
        assert "walkway" in dialog.rules.currentItem().text()
        qtbot.keyClick(dialog.rules, Qt.Key.Key_Space)
        dialog.figures["suction_drop"].selectAll()
        qtbot.keyClicks(dialog.figures["suction_drop"], "3")
        qtbot.mouseClick(dialog.buttons.button(QDialogButtonBox.StandardButton.Ok), LEFT)

    dialogs.then(choose)
    window.menus.actions["suggest"].trigger()
    module = window.document.project.module_by_id["SEP"]
    assert module.pipes[0].min_drop == 3
    assert [area.kind for area in module.keep_out] == ["exit", "exit"]
    assert window.document.undo_stack.count() == 1


def test_rules_are_suggested_for_all_modules_unless_the_decks_of_one_are_open(window, dialogs):
    window.files.open_example("fpso")
    scopes = []
    for editor in (window.workspace.plan, window.workspace.decks):
        window.workspace.go_to(editor)
        dialogs.then(lambda dialog: scopes.append(dialog.scope.currentText()))
        window.menus.actions["suggest"].trigger()
    assert scopes == ["All modules", "SEP"]
