from dataclasses import replace

import pytest
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from tests.gui.pixels import count_of
from tests.gui.typist import click, copied, enter, paste, press, show, write
from topsides_gui._gui.document import Document
from topsides_gui._gui.matrix.derive_dialog import DeriveDialog
from topsides_gui._gui.matrix.editor import MatrixEditor
from topsides_gui._gui.matrix.view import heat
from topsides_gui._gui.selection import Selection
from topsides_gui._model.project import Affinity, Closeness, Module, Project

ABC = Project(modules=tuple(Module(id=each) for each in "ABC"), closeness=(Closeness("B", "A", 5),))


@pytest.fixture
def document():
    return Document(ABC)


@pytest.fixture
def editor(qtbot, document, dialogs):
    return show(qtbot, MatrixEditor(document), 1050)


def values(document):
    return {"".join(sorted(pair[:2])): pair.value for pair in document.project.closeness}


def test_a_typed_value_is_mirrored_unrounded_and_enter_moves_down(editor, document):
    enter(editor.view, 0, 2, "2,1255")
    write("7\n")
    assert values(document) == {"AB": 5, "AC": 2.1255, "BC": 7}
    assert editor.matrix.values == [[0, 5, 2.1255], [5, 0, 7], [2.1255, 7, 0]]
    assert document.undo_stack.count() == 2


def test_typing_the_value_that_is_there_is_no_edit(editor, document):
    enter(editor.view, 0, 1, "5")
    assert not document.modified


def test_a_bad_value_stays_in_its_cell_until_it_is_mended(editor, document):
    enter(editor.view, 0, 1, "-1")
    click(editor.view, 2, 0)
    assert editor.view.editor.refusal == "The closeness must be at least 0, not -1."
    assert (editor.view.editor.text(), editor.view.current) == ("-1", (0, 1))
    assert not editor.commit_pending()
    press("Home", "Del")
    assert editor.commit_pending()
    assert values(document) == {"AB": 1}


def test_the_diagonal_takes_no_value(qtbot, editor, document):
    with qtbot.waitSignal(document.told) as told:
        enter(editor.view, 1, 1, "3")
    assert told.args == ["A module has no closeness with itself."]
    assert not document.modified


def test_a_selection_is_filled_and_cleared_in_one_step_each(editor, document):
    click(editor.view, 0, 0)
    press("Ctrl+A")
    write("4")
    press("Ctrl+Return")
    assert values(document) == {"AB": 4, "AC": 4, "BC": 4}
    click(editor.view, 0, 2)
    click(editor.view, 1, 2, shift=True)
    press("Del")
    assert values(document) == {"AB": 4}
    assert document.undo_stack.count() == 2


def test_cells_are_copied_with_or_without_headers(editor):
    click(editor.view, 0, 1)
    assert copied("Ctrl+Shift+C") == "\tA\tB\tC\nA\t\t5\t0\nB\t5\t\t0\nC\t0\t0\t\n"
    click(editor.view, 1, 2, shift=True)
    assert copied() == "5\t0\n\t0\n"


@pytest.mark.parametrize(
    "text",
    [
        "0\t1\t2\r\n1\t0\t3\r\n2\t3\t0\r\n",
        "\t1\t2\n\t\t3\n\t\t\n",
        "\tC\tA\tB\nC\t\t\t\nA\t2\t\t\nB\t3\t1\t\n",
    ],
)
def test_a_full_or_triangular_matrix_is_pasted_in_one_step(editor, document, text):
    click(editor.view, 0, 0)
    paste(text)
    assert values(document) == {"AB": 1, "AC": 2, "BC": 3}
    assert document.undo_stack.count() == 1


def test_a_matrix_with_headers_makes_its_modules_in_an_empty_project(editor, document, dialogs):
    document.reset(Project())
    dialogs.press("OK")
    paste("\tA\tB\nA\t\t6\nB\t6\t\n")
    assert (list(document.project.module_by_id), values(document)) == (["A", "B"], {"AB": 6})


def test_an_asymmetric_paste_names_the_pair_and_changes_nothing(editor, document, dialogs):
    click(editor.view, 0, 0)
    reports = []
    dialogs.then(lambda preview: (reports.append(preview.report.toPlainText()), preview.reject()))
    paste("0\t1\t2\n1\t0\t3\n2\t4\t0\n")
    assert {"B", "C"} <= set(reports[0].replace(",", " ").split())
    assert not document.modified


def test_a_cell_and_the_documents_pair_follow_each_other(editor, document):
    click(editor.view, 2, 0)
    assert document.selection == Selection(modules=("C", "A"))
    document.select(Selection(modules=("B", "C")))
    assert editor.view.selected_cells() == [(1, 2)]
    document.select(Selection())
    assert editor.view.selected_cells() == []


def test_an_open_edit_never_lands_on_another_pair(editor, document):
    click(editor.view, 0, 1)
    write("7")
    document.edit("Delete", Project(modules=ABC.modules[1:]))
    assert editor.commit_pending()
    assert values(document) == {}


@pytest.mark.parametrize(("base", "text"), [("#ffffff", "#1c1f23"), ("#1e2024", "#e4e6e9")])
def test_the_hottest_cell_is_drawn_and_its_number_can_be_read(editor, base, text):
    def luminance(colour):
        red, green, blue = (((part + 0.055) / 1.055) ** 2.4 for part in colour.getRgbF()[:3])
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05

    palette = QPalette()
    palette.setColor(QPalette.ColorRole.Base, base)
    editor.view.setPalette(palette)
    hottest = heat(1, palette)
    assert count_of(hottest, editor.view) == 0
    enter(editor.view, 0, 2, "8")
    assert count_of(hottest, editor.view) > 1000
    darker, lighter = sorted(map(luminance, (hottest, QColor(text))))
    assert lighter / darker > 4.5


def test_eighteen_modules_fit_without_scrolling(editor, document):
    document.reset(Project(modules=tuple(Module(id=f"MOD-{n}", name="x" * 20) for n in range(18))))
    QApplication.processEvents()
    assert (
        editor.view.viewport().rect().contains(editor.view.visualRect(editor.matrix.index(17, 17)))
    )


def test_deriving_previews_and_then_fills_in_one_step(qtbot, editor, document, dialogs):
    previews = []

    def score(dialog):
        qtbot.waitUntil(dialog.isActiveWindow)
        write("3\t\n\t3\n")  # A starts accidents, and B worsens them
        dialog.tabs.setCurrentIndex(1)
        enter(dialog.grids[1], 0, 2, "3")
        previews.append(dialog.preview.matrix.values[0])
        dialog.slider.setValue(dialog.slider.maximum())
        previews.append(dialog.preview.matrix.values[0])
        dialog.tabs.setCurrentIndex(2)
        click(dialog.grids[2], 2, 0)
        write("3")  # still open when the button is pressed
        dialog.fill_button.click()

    dialogs.then(score)
    editor.derive_action.trigger()
    assert previews == [[0, 0, 6], [0, 0, 4]]
    assert document.project == Project(
        modules=(Module(id="A", active=3), Module(id="B", reactive=3), Module(id="C")),
        affinities=(Affinity("A", "C", 3, 3),),
        affinity_share=1,
        closeness=(Closeness("A", "C", 8),),
    )
    assert document.undo_stack.count() == 1


def test_scores_stop_at_three_and_are_not_discarded_unasked(qtbot, dialogs):
    dialog = show(qtbot, DeriveDialog(None, replace(ABC, affinities=(Affinity("A", "B", 1, 2),))))
    dialog.tabs.setCurrentIndex(1)
    enter(dialog.grids[1], 0, 1, "4")
    assert dialog.grids[1].editor.refusal == "The engineering score must be at most 3, not 4."
    press("Esc", "Del")
    assert dialog.apply_to(ABC).affinities == (Affinity("A", "B", 0, 2),)
    dialogs.press("Cancel").press("Discard")
    dialog.reject()
    assert dialog.isVisible()
    dialog.reject()
    assert not dialog.isVisible()
