"""Keys and the Edit menu go to what has the focus."""

from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from topsides_gui._files.examples import load_example
from topsides_gui._gui.actions import Command, keys_of, make_action
from topsides_gui._gui.lazy_panel import LazyPanel
from topsides_gui._gui.selection import Selection

TINY = load_example("tiny")
LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def tiny(window):
    window.files.open_example("tiny")
    return window


def press(*keys):
    for key in keys:
        QTest.keySequence(QApplication.focusWidget(), QKeySequence(key))


def type_over(field, text):
    field.setFocus()
    press("Ctrl+A")
    QTest.keyClicks(field, text)


def open_menu(window, title):
    bar = window.menuBar()
    heading = next(each for each in bar.actions() if each.iconText() == title)
    QTest.mouseClick(bar, LEFT, pos=bar.actionGeometry(heading).center())
    return QApplication.activePopupWidget()


def click_entry(window, title, text):
    menu = open_menu(window, title)
    entry = next(each for each in menu.actions() if each.iconText().startswith(text))
    assert entry.isEnabled()
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(entry).center())


@pytest.fixture
def spacing(tiny):
    """A number field of the decks, with the focus."""
    press("Ctrl+3")
    field = tiny.workspace.decks.form.fields["spacing", "x"]
    field.setFocus()
    return field


def test_each_key_belongs_to_one_action_which_works_in_the_whole_window(tiny):
    holders = [action for action in tiny.findChildren(QAction) if action.shortcuts()]
    uses = Counter(key.toString() for action in holders for key in action.shortcuts())
    assert [key for key, count in uses.items() if count > 1] == []
    assert {"Ctrl+V", "Del", "R", "F2", "Ctrl+S"} <= set(uses)
    assert {action.shortcutContext() for action in holders} == {Qt.ShortcutContext.WindowShortcut}


def test_no_panel_has_a_key_that_the_window_keeps_for_itself(tiny):
    shared = {"cut", "copy", "paste", "duplicate", "delete", "select_all"}
    own = [it for name, it in tiny.menus.actions.items() if name not in shared]
    kept = {
        key for action in (*own, *tiny.controls.menu_actions) if action for key in keys_of(action)
    }
    of_panels = tiny.workspace.findChildren(QAction)
    assert [action.text() for action in of_panels if kept.intersection(keys_of(action))] == []


def test_a_letter_is_a_command_on_a_canvas_and_text_in_a_table(tiny):
    tiny.document.select(Selection(modules=("SEP",)))
    press("Ctrl+1", "L")
    assert tiny.document.project.module_by_id["SEP"].locked_to == "S1"
    press("Ctrl+4")
    QTest.keyClicks(QApplication.focusWidget(), "l")
    assert QApplication.focusWidget().text() == "l"
    assert tiny.document.undo_stack.count() == 1


def test_paste_from_the_edit_menu_goes_to_the_table_and_not_to_the_matrix(tiny):
    press("Ctrl+2", "Ctrl+4", "Ctrl+Home", "Right")
    QApplication.clipboard().setText("7")
    click_entry(tiny, "Edit", "Paste")
    assert tiny.document.project.closeness == TINY.closeness
    assert tiny.document.project.modules[0].name == "7"


def test_the_edit_menu_acts_on_a_canvas(tiny):
    press("Ctrl+3")
    assert not tiny.menus.actions["duplicate"].isEnabled()
    click_entry(tiny, "Edit", "Select All")
    click_entry(tiny, "Edit", "Duplicate")
    assert len(tiny.document.module.equipment) == 2 * len(TINY.module_by_id["SEP"].equipment)


def test_the_edit_menu_acts_on_the_text_of_a_field(tiny, spacing):
    type_over(spacing, "2.5")
    click_entry(tiny, "Edit", "Select All")
    click_entry(tiny, "Edit", "Cut")
    assert (spacing.text(), QApplication.clipboard().text()) == ("", "2.5")
    assert tiny.document.project == TINY


def test_a_panels_menu_shows_its_keys_while_it_is_open(tiny):
    menu = open_menu(tiny, "Plan")
    fit = next(each for each in menu.actions() if each.iconText() == "Fit")
    assert fit.text() == "Fit\tF"
    menu.close()
    assert fit.text() == "Fit"


def test_a_panel_is_built_when_first_shown_and_gets_its_keys(tiny):
    pressed = []

    def build():
        panel = QWidget(focusPolicy=Qt.FocusPolicy.StrongFocus)
        for key in ("Del", "F9"):
            make_action(panel, Command(key, key, lambda key=key: pressed.append(key), key))
        return panel

    lazy = LazyPanel(build)
    tiny.workspace._editors.addTab(lazy, "Late")
    assert lazy.content is None
    tiny.workspace.go_to(lazy)
    press("Del", "F9")
    assert pressed == ["Del", "F9"]


def test_undo_in_a_field_keeps_its_text_and_the_project_together(tiny, spacing):
    def both():
        return spacing.text(), tiny.document.module.spacing.x

    before = both()
    type_over(spacing, "0.25")
    press("Return")
    type_over(spacing, "7")
    press("Ctrl+Z")
    assert both() == ("0.25", 0.25)
    press("Ctrl+Z")
    assert both() == before
    press("Ctrl+Z")
    assert both() == before
    press("Ctrl+Shift+Z")
    assert both() == ("0.25", 0.25)
    assert not spacing.isUndoAvailable(), "the field's context menu would undo the text alone"


def test_the_windows_commands_work_in_a_field_and_take_in_its_value(tiny, spacing, dialogs):
    type_over(spacing, "0.25")
    dialogs.then(lambda dialog: None)
    press("Ctrl+E")
    assert dialogs.messages == ["Export"]
    assert tiny.document.module.spacing.x == 0.25


def test_the_canvass_commands_work_in_a_field_beside_it(tiny, spacing):
    tiny.document.select(Selection(items=("P-1",)))
    press("Ctrl+D")
    assert len(tiny.document.module.equipment) == len(TINY.module_by_id["SEP"].equipment) + 1


@pytest.mark.parametrize("place", ["cell", "field"])
def test_closing_asks_about_a_refused_value(qtbot, tiny, spacing, dialogs, place):
    if place == "cell":
        press("Ctrl+4", "Ctrl+Home", "F2")
    field = QApplication.focusWidget()
    assert isinstance(field, QLineEdit)
    type_over(field, "POWER")  # another module's id, and no number
    dialogs.press("Cancel")
    assert not tiny.close()
    assert "'POWER' was refused" in dialogs.messages[0]
    assert (tiny.focusWidget(), field.text()) == (field, "POWER")

    dialogs.press("Cancel")
    tiny.files.open_example("ethylene-oxide")
    assert tiny.document.project == TINY

    dialogs.press("Discard the Value")
    assert tiny.close()
    assert not tiny.pending.refused()


def test_one_key_gives_the_editor_the_whole_window(qtbot, tiny):
    workspace, size = tiny.workspace, tiny.workspace.plan.size()
    press("F11")
    qtbot.waitUntil(lambda: workspace.plan.width() > workspace.width() - 20)
    assert workspace.plan.height() > workspace.height() - 50
    press("F11")
    qtbot.waitUntil(lambda: workspace.plan.size() == size)
    press("F11", "Ctrl+4")
    assert workspace.tables.isVisible()
    assert not tiny.menus.actions["editor_only"].isChecked()
