"""The properties of one row, and the case's settings."""

from dataclasses import replace

import pytest

from tests.gui.tables.conftest import EVERY_RULE
from tests.gui.typist import press, show, write
from topsides_gui._files.tables.table import Kind
from topsides_gui._gui.case_dialog import CaseDialog
from topsides_gui._gui.document import Document
from topsides_gui._gui.selection import Selection
from topsides_gui._gui.tables.properties import PropertiesDialog, edit_properties
from topsides_gui._gui.tables.specs import SPECS
from topsides_gui._model.edits.prices import with_prices
from topsides_gui._model.project import Bounds, TitleBlock


def derive_rates(project):
    return with_prices(project, project.prices, replace_typed=True)


@pytest.fixture
def document():
    return Document(derive_rates(EVERY_RULE))


@pytest.fixture
def form(qtbot, document):
    def opened(kind, index):
        dialog = show(qtbot, PropertiesDialog(None, document, SPECS[kind], index), 700, 500)
        return dialog, {column.key: field for column, field in dialog.fields.items()}

    return opened


def retype(field, text):
    field.setFocus()
    press("Ctrl+A")
    write(text)


@pytest.mark.parametrize(
    ("selection", "name"),
    [
        (Selection(items=("P-1B",)), "item P-1B"),
        (Selection(pipes=(1,)), "pipe L2"),
        (Selection(links=(0,)), "link SEP V-1 → GAS K-1"),
        (Selection(keep_out=("stairs",)), "keep-out area stairs"),
        (Selection(landmarks=("LQ",)), "landmark LQ"),
        (Selection(zones=("S1",)), "zone S1"),
        (Selection(modules=("GAS",)), "module GAS"),
    ],
)
def test_anything_has_a_form_whose_ok_alone_changes_nothing(
    qapp, document, dialogs, selection, name
):
    dialogs.then(lambda dialog: dialog.accept())
    edit_properties(None, document, selection)
    assert (dialogs.messages, document.modified) == ([f"Properties of {name}"], False)


def test_an_item_is_renamed_moved_and_given_rules_in_one_step(form, document):
    _, fields = form(Kind.EQUIPMENT, 1)
    for key, text in {"id": "P-2", "x": "12", "service.back": "1,5"}.items():
        retype(fields[key], text)
    fields["open_above"].setFocus()
    press("Space", "Return")
    item = document.module.item_by_id["P-2"]
    assert (item.service.back, item.open_above) == (1.5, True)
    assert document.project.layout.equipment["SEP"]["P-2"].x == 12
    assert (document.module.banks, document.undo_stack.count()) == ((("P-2", "P-1B"),), 1)


@pytest.mark.parametrize(
    ("key", "text", "reason"), [("width", "0", "at least 0.001"), ("id", "V-1", "already")]
)
def test_a_bad_property_is_refused_in_its_field(form, document, key, text, reason):
    dialog, fields = form(Kind.EQUIPMENT, 1)
    retype(fields[key], f"{text}\n")
    assert reason in fields[key].refusal
    assert (dialog.isVisible(), document.modified) == (True, False)


def test_a_pipes_rates_follow_the_size_in_its_form(form, document):
    _dialog, fields = form(Kind.PIPES, 0)
    retype(fields["size"], "DN250\n")
    assert document.module.pipes[0].connection == 800


def test_every_page_of_the_settings_is_applied_and_derived_rates_follow(qtbot, document):
    before = document.project
    dialog = show(qtbot, CaseDialog(None, document), 460, 400)
    for field, text in (
        (dialog.min_lcg, "45"),
        (dialog.prices.edits["inch_metre"], "50"),
        (dialog.revision, "C"),
    ):
        press("Ctrl+Tab")
        assert field.isVisible()
        retype(field, text)
    press("Return")
    assert document.project == derive_rates(
        replace(
            before,
            lcg=Bounds(min=45, max=90),
            prices=replace(before.prices, inch_metre=50),
            title_block=TitleBlock(number="001", revision="C"),
        )
    )


def test_a_refused_setting_brings_its_page_forward(qtbot, document):
    dialog = show(qtbot, CaseDialog(None, document), 460, 400)
    press("Ctrl+Tab")
    retype(dialog.min_lcg, "95")
    press("Ctrl+Tab", "Return")
    assert "cannot be less" in dialog.max_lcg.refusal
    assert (dialog.max_lcg.isVisible(), document.modified) == (True, False)
