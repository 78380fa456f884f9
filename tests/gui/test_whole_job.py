from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.gui.gestures import DeckHand, PlanHand
from tests.gui.typist import click, paste, press, write
from topsides_gui import check
from topsides_gui._files.tables.table import Kind

MODULES = """\
Tag\tDescription\tWeight [t]
FLARE\tFlare boom\t450
SHOP\tWorkshop\t300
LAY\tLaydown\t250
SEP\tSeparation\t2600
GAS\tGas compression\t2100
"""
CLOSENESS = """\
\tFLARE\tSHOP\tLAY\tSEP\tGAS
FLARE\t\t\t\t5\t7
SHOP\t\t\t6\t1\t
LAY\t\t\t\t2\t
"""
LOCKS = {"FLARE": "P4", "SHOP": "P1", "LAY": "S1"}


def test_build_a_case_from_an_empty_window(qtbot, open_window, dialogs, tmp_path):
    window = open_window()
    document, workspace = window.document, window.workspace
    plan, decks = PlanHand(workspace.plan), DeckHand(workspace.decks)

    def type_over(field, text):
        QTest.keyClick(field, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
        QTest.keyClicks(field, text)

    def ask_for_eight_zones(dialog):
        type_over(dialog.focusWidget(), "From nothing")
        type_over(dialog.fields["along"], "4")
        QTest.keyClick(dialog.name, Qt.Key.Key_Return)

    dialogs.then(ask_for_eight_zones)
    plan.keys("Ctrl+N")
    assert len(document.project.zones) == 8

    plan.keys("Ctrl+4")
    paste(MODULES)
    press("Ctrl+2")
    paste(CLOSENESS)
    click(workspace.matrix.view, 3, 4)
    write("8\n")
    assert len(document.project.closeness) == 6

    press("Ctrl+1")
    for module, zone in {**LOCKS, "FLARE": "S3"}.items():
        plan.drag_module(module, zone)
        plan.keys("L")
    plan.drag_module("FLARE", "P4")
    plan.drag_module("SEP", "S2")
    assert {each.id: each.locked_to for each in document.project.modules if each.locked_to} == LOCKS

    plan.double_click(plan.module("SEP"))
    assert workspace.decks.isVisible()
    assert workspace.tables.view is workspace.tables.views[Kind.EQUIPMENT]
    press("Ctrl+4")
    dialogs.press("OK")  # it tells of the decks that SEP gets
    paste("Tag\tL\tW\nV-1\t10\t3\nP-1\t3\t1,2\n")
    decks.drag_item("V-1", 7, 4)
    decks.drag_item("P-1", 16, 14)
    cooler = decks.add_item(5, 12)
    decks.draw_pipe("V-1", "P-1")
    decks.draw_pipe("P-1", cooler)
    by_hand = check(document.project).equipment_cost["SEP"]

    type_over(window.controls.time_limit, "1")
    with qtbot.waitSignal(window.optimiser.ended, timeout=180_000):
        decks.keys("F5")
    built, report = document.project, check(document.project)
    assert report.valid
    assert report.equipment_cost["SEP"] < by_hand
    assert len(built.layout.modules) == 5
    assert built.layout.modules.items() >= LOCKS.items()

    dialogs.choose(tmp_path / "built.yaml")
    plan.keys("Ctrl+S")
    assert window.close()
    again = open_window()
    dialogs.choose(tmp_path / "built.yaml")
    PlanHand(again.workspace.plan).keys("Ctrl+O")
    assert again.document.project == built
    assert built.name == "From nothing"
