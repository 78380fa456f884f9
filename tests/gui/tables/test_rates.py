"""Rates that follow from a line's size and flow, in the tables and in Derive Rates."""

import pytest
from PySide6.QtWidgets import QDialogButtonBox

from tests.gui.tables.conftest import EVERY_RULE, choose
from tests.gui.typist import click, enter, paste, press, show, write
from topsides_gui._gui.rates_dialog import RatesDialog
from topsides_gui._model.rates import rates_of


@pytest.fixture
def pipes(table, panel):
    table("pipes")
    choose(panel, "Size and flow")
    return table("pipes")


@pytest.fixture
def dialog(qtbot, document):
    document.reset(EVERY_RULE)
    return show(qtbot, RatesDialog(None, document))


@pytest.mark.parametrize("size", ["12", '12"', "NPS 12", "DN300"])
def test_a_typed_size_gives_a_new_pipe_its_rates(pipes, document, told, size):
    enter(pipes, 2, "id", "L9")
    enter(pipes, 2, "size", size)
    assert rates_of(document.module.pipes[2]) == (1080, 0, 0)
    assert told[-1] == "Derived the rates of L9 from size and flow."


def test_derived_rates_follow_the_flow_until_one_is_typed(pipes, document, told):
    enter(pipes, 2, "size", "10")
    enter(pipes, 2, "flow", "360")
    # 100 kg/s lifted 1 m at an efficiency of 0.7, for 64,000 hours at 0.1 a kWh.
    assert document.module.pipes[2].vertical == pytest.approx(0.981 / 0.7 * 6400)
    enter(pipes, 2, "connection", "5")
    enter(pipes, 2, "size", "8")
    assert document.module.pipes[2].connection == 5
    assert "Kept the typed rates" in told[-1]
    click(pipes, 2, "connection")
    click(pipes, 2, "vertical", shift=True)
    press("Del")
    assert document.module.pipes[2].connection == 720


def test_pasted_pipes_get_derived_typed_or_starting_rates(pipes, document, dialogs):
    click(pipes, 2, "from")
    dialogs.press("OK")
    paste("V-1\tE-1\t4\t\t\t\nV-1\tE-1\t4\t\t\t7\nE-1\tV-1\t\t\t\t\n")
    assert [pipe.connection for pipe in document.module.pipes[2:]] == [360, 7, 100]
    assert "Derived the rates of V-1 → E-1" in dialogs.messages[0]
    assert "E-1 → V-1 starts at 100" in dialogs.messages[0]


def test_a_rate_too_large_to_save_is_refused(pipes, document):
    enter(pipes, 2, "size", "0.1")
    enter(pipes, 2, "flow", "9000000")
    assert "Check its size, flow and density" in pipes.editor.refusal
    assert document.module.pipes[2].flow is None
    press("Esc")


def test_the_dialog_previews_typed_prices_and_applies_them_as_one_step(dialog, document):
    press("Ctrl+A")
    write("100")
    preview = dialog.preview.model()
    assert [preview.index(row, 5).data() for row in range(4)] == [
        *("0 → 1,200", "500 → 800", "0 → 1,600", "120"),
    ]
    assert not document.modified
    press("Return")
    assert [pipe.connection for pipe in document.module.pipes] == [1200, 800, 120]
    assert (document.project.prices.inch_metre, document.undo_stack.count()) == (100, 1)


def test_the_dialog_can_keep_typed_rates(dialog, document):
    dialog.keep_typed.setFocus()
    press("Space", "Return")
    assert [pipe.connection for pipe in document.module.pipes] == [960, 500, 120]


def test_the_dialog_refuses_bad_prices(dialog, document):
    press("Ctrl+A")
    write("1e15")
    assert not dialog.buttons.button(QDialogButtonBox.StandardButton.Ok).isEnabled()
    press("Ctrl+A")
    write("-1\n")
    assert "at least 0" in dialog.prices.edits["inch_metre"].refusal
    assert (dialog.isVisible(), document.modified) == (True, False)
