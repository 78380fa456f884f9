from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMenu

from topsides_gui import Placement, Topsides
from topsides_gui._files.examples import load_example
from topsides_gui._gui.appearance import choose_appearance
from topsides_gui._model.edits.basic import with_assignment, with_module, with_placements
from topsides_gui._model.edits.renaming import rename_item, rename_module, rename_zone

TINY = load_example("tiny")
CHEAPEST = with_assignment(TINY, {"FLARE": "P2", "POWER": "S1", "SEP": "S2"})


@pytest.fixture
def tiny(window):
    window.files.open_example("tiny")
    return window


def figures(table):
    return {row.cells[0].strip(): row.cells[1:] for row in table.rows}


def click_row(qtbot, table, row):
    centre = table.visualRect(table.model().index(row, 0)).center()
    qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=centre)


def press(qtbot, widget, key):
    widget.activateWindow()  # with no window manager, nothing else does so after a dialog
    widget.setFocus()
    qtbot.waitUntil(widget.hasFocus)
    qtbot.keyClick(widget, key)


def keep(window, dialogs, name):
    dialogs.then(lambda dialog: (dialog.setTextValue(name), dialog.accept()))
    window.menus.actions["keep"].trigger()


def test_figures_follow_a_drag_beside_their_change(tiny):
    tiny.document.draft(CHEAPEST)
    shown = figures(tiny.workspace.figures.table)
    assert shown["Closeness cost"] == ("160", "−44.8%")
    assert shown["TCG to starboard"] == ("8 m", "+8 m")
    assert shown["Weight"] == ("1,000 t", "same")


def test_the_baseline_can_be_a_kept_layout(tiny, dialogs):
    tiny.document.edit("Move", CHEAPEST)
    keep(tiny, dialogs, "Cheap")
    chooser = tiny.workspace.figures.chooser
    chooser.setCurrentText("Cheap")
    chooser.activated.emit(chooser.currentIndex())
    assert tiny.document.project.baseline == "Cheap"
    assert figures(tiny.workspace.figures.table)["Closeness cost"] == ("160", "same")


def test_an_alternative_is_previewed_applied_renamed_and_deleted(qtbot, tiny, dialogs):
    document, panel = tiny.document, tiny.workspace.alternatives
    keep(tiny, dialogs, "First")
    document.edit("Move", replace(document.project, layout=CHEAPEST.layout))
    click_row(qtbot, panel.table, 0)
    assert (document.shown.project.layout, document.project.layout) == (
        TINY.layout,
        CHEAPEST.layout,
    )
    tiny.banner.apply_button.click()
    assert document.project.layout == TINY.layout
    dialogs.then(lambda dialog: (dialog.setTextValue("Second"), dialog.accept()))
    press(qtbot, panel.table, Qt.Key.Key_F2)
    assert [each.name for each in document.project.alternatives] == ["Second"]
    press(qtbot, panel.table, Qt.Key.Key_Delete)
    assert document.project == TINY


def test_a_name_is_kept_once(tiny, dialogs):
    keep(tiny, dialogs, "First")
    keep(tiny, dialogs, "First")
    assert len(tiny.document.project.alternatives) == 1
    assert "already an alternative named 'First'" in tiny.statusBar().currentMessage()


def test_a_problem_says_by_how_much_and_a_click_goes_there(qtbot, tiny):
    close = {**TINY.layout.equipment["SEP"], "P-1": Placement(deck=1, x=5, y=4.75)}
    tiny.document.edit("Move", with_placements(TINY, "SEP", close))
    problems = tiny.workspace.problems
    assert problems.verdict.text() == "✗ 1 problem"
    assert "0.25 m" in problems.table.rows[0].cells[0]
    click_row(qtbot, problems.table, 0)
    assert set(tiny.document.selection.items) == {"V-1", "P-1"}
    assert tiny.workspace.decks.isVisible()


def test_a_click_shows_the_costliest_pair_or_pipe(qtbot, tiny):
    workspace = tiny.workspace
    workspace.bring_forward(workspace.pipes)
    click_row(qtbot, workspace.pipes, 0)
    assert workspace.pipes.rows[0].cells == ("SEP P-1 → E-1", "2,220")
    assert (tiny.document.selection.pipes, workspace.decks.isVisible()) == ((1,), True)
    workspace.bring_forward(workspace.pairs)
    click_row(qtbot, workspace.pairs, 0)
    assert workspace.pairs.rows[0].cells == ("FLARE – SEP", "250")
    assert (tiny.document.selection.modules, workspace.plan.isVisible()) == (("FLARE", "SEP"), True)


def test_two_layouts_are_compared(tiny, dialogs):
    def look(dialog):
        assert dialog.moved.text() == "2 modules moved, highlighted: POWER and SEP."
        assert figures(dialog.table)["Closeness cost"] == ("290", "160", "−44.8%")
        dialog.subject.setCurrentText("Decks of SEP")
        assert dialog.moved.text() == "Nothing moved here."

    tiny.document.edit("Move", CHEAPEST)
    dialogs.then(look)
    tiny.menus.actions["compare"].trigger()


def test_case_settings_are_one_undo_step(qtbot, tiny, dialogs):
    def fill_in(dialog):
        qtbot.keyClicks(dialog.name, "Tiny case")
        dialog.max_tcg.setText("1.5")
        dialog.beam.setText("")
        dialog.accept()
        assert dialog.isVisible(), "half a hull is refused"
        dialog.beam.setText("44")
        dialog.accept()

    dialogs.then(fill_in)
    tiny.menus.actions["case"].trigger()
    hull = Topsides(length=60, width=44)
    assert tiny.document.project == replace(TINY, name="Tiny case", max_tcg=1.5, topsides=hull)
    assert tiny.document.undo_stack.count() == 1


def test_every_menu_item_has_a_tooltip(window):
    for menu in window.findChildren(QMenu):
        for action in menu.actions():
            if not (action.isSeparator() or action.menu()):
                assert action.statusTip() or action.toolTip() != action.iconText(), action.text()


def test_the_figures_are_copied_as_bare_numbers_beside_their_units(qtbot, tiny):
    tiny.document.edit("Move", replace(CHEAPEST, currency="USD"))
    table = tiny.workspace.figures.table
    assert figures(table)["Total cost"][0] == "3,730"
    assert table.model().headerData(0, Qt.Orientation.Horizontal) == "Figure (costs in USD)"
    click_row(qtbot, table, 0)
    qtbot.keyClick(table, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    lines = QApplication.clipboard().text().splitlines()
    assert lines[:2] == ["Figure\tValue\tBaseline\tUnit", "Total cost\t3730\t3860\tUSD"]
    assert "TCG to starboard\t8\t0\tm" in lines


def test_the_baseline_is_measured_with_todays_data_and_says_so(tiny):
    tiny.document.edit("Rate", replace(TINY, closeness_rate=2))
    panel = tiny.workspace.figures
    assert figures(panel.table)["Closeness × 2"] == ("580", "same")
    assert panel.note.isVisible()
    assert "today's data" in panel.note.text()


def test_abbreviations_and_lists_explain_themselves(tiny):
    tips = {row.cells[0][:3]: row.tip for row in tiny.workspace.figures.table.rows}
    assert "Transverse centre of gravity" in tips["TCG"]
    assert "Longitudinal centre of gravity" in tips["LCG"]
    assert "closeness times their distance" in tiny.workspace.pairs.horizontalHeader().toolTip()


def test_the_verdict_counts_warnings_and_points_to_review(qtbot, tiny):
    problems, module = tiny.workspace.problems, TINY.module_by_id["SEP"]
    for count, verdict in ((None, "Rules hold"), (0, "✓ Verified")):
        problems.set_review_count(count)
        assert problems.verdict.text() == verdict
    problems.set_review_count(4)
    assert problems.tabs.tabText(problems.tabs.currentIndex()) == "Review (4)"
    assert problems.verdict.text() == "Rules hold; 4 points to review"
    heavy = tuple(replace(item, weight=900) for item in module.equipment)
    tiny.document.edit("Weigh", with_module(TINY, replace(module, equipment=heavy)))
    assert problems.verdict.text().startswith("Rules hold; 1 warning")
    assert "The equipment of SEP weighs" in problems.table.rows[0].cells[0]
    click_row(qtbot, problems.table, 0)
    assert tiny.document.selection.modules == ("SEP",)


def test_warnings_stand_out_in_dark_mode(qtbot, tiny):
    def lightness(widget):
        return widget.grab().toImage().pixelColor(widget.width() // 2, 5).lightness()

    try:
        choose_appearance("Dark")
        tiny.banner.announce("No room.")
        tiny.document.warn("No room.")
        assert min(lightness(tiny.banner), lightness(tiny.statusBar())) > 150
        tiny.document.told.emit("Saved.")
        qtbot.waitUntil(lambda: lightness(tiny.statusBar()) < 80)
    finally:
        choose_appearance("System")


def test_the_plots_follow_the_appearance(qtbot, window):
    plot = window.workspace.pareto.plot
    try:
        choose_appearance("Dark")
        qtbot.waitUntil(lambda: plot.backgroundBrush().color().lightness() < 60)
    finally:
        choose_appearance("System")
    qtbot.waitUntil(lambda: plot.backgroundBrush().color().lightness() > 200)


@pytest.mark.parametrize(
    ("action", "title"), [("guide", "Quick Guide"), ("about", "concept-design")]
)
def test_help_opens(window, dialogs, action, title):
    dialogs.then(lambda dialog: None)
    window.menus.actions[action].trigger()
    assert title in dialogs.messages[0]


def test_a_letter_in_an_open_menu_is_no_canvas_shortcut(qtbot, tiny, dialogs):
    tiny.workspace.plan.setFocus()
    qtbot.keyClick(tiny.menuBar(), Qt.Key.Key_O, Qt.KeyboardModifier.AltModifier)
    dialogs.then(lambda dialog: None)
    qtbot.keyClick(QApplication.activePopupWidget(), "z")
    assert dialogs.messages == ["Size Module"]


def test_the_baseline_follows_renames_and_their_undoing(tiny):
    document = tiny.document
    document.edit("Rename", rename_module(document.project, "SEP", "OIL"))
    document.edit("Rename", rename_item(document.project, "OIL", "V-1", "V-9"))
    document.edit("Rename", rename_zone(document.project, "S1", "Z"))
    assert figures(tiny.workspace.figures.table)["Total cost"] == ("3,860", "same")
    for _ in range(3):
        document.undo_stack.undo()
    assert tiny.baseline.fallback.layout == TINY.layout


def test_no_label_of_a_figure_is_cut_on_a_small_screen(window):
    window.files.open_example("fpso")
    project, table = window.document.project, window.workspace.figures.table
    mirror = {"P": "S", "S": "P"}
    zones = {name: mirror[zone[0]] + zone[1:] for name, zone in project.layout.modules.items()}
    window.document.edit("Mirror", replace(project, layout=replace(project.layout, modules=zones)))
    QApplication.processEvents()
    assert figures(table)["TCG to starboard"][1].startswith("↔")
    widest = max(table.fontMetrics().horizontalAdvance(row.cells[0]) for row in table.rows)
    assert widest + 6 <= table.columnWidth(0)


def test_the_pairs_and_the_front_show_only_with_closeness(tiny):
    workspace = tiny.workspace
    workspace.go_to(workspace.plots)
    tiny.document.edit("Clear", replace(TINY, closeness=()))
    assert [it.isVisible() for it in (workspace.pairs, workspace.pareto)] == [False, False]
    tiny.document.undo_stack.undo()
    assert [it.isVisible() for it in (workspace.pairs, workspace.pareto)] == [True, True]
