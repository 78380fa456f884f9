from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.any_project import projects
from topsides_gui._files.schema import validated
from topsides_gui._files.tables.clipboard import format_grid
from topsides_gui._files.tables.mapping.choices import Choices
from topsides_gui._files.tables.report import Log
from topsides_gui._gui.document import Document
from topsides_gui._gui.tables.grid_model import Block, Cell
from topsides_gui._gui.tables.rows_model import RowsModel
from topsides_gui._gui.tables.specs import SPECS
from topsides_gui._gui.tables.writing import duplicate
from topsides_gui._model.edits.basic import EditError
from topsides_gui._model.edits.rows import delete_rows


def paste(rows, text, corner):
    rows.apply_paste(rows.read_paste(text, corner, Choices(), Log()).project)


WORDS = ["", " ", "0", "1", "2", "-1", "2,5", "1e9", "nan", "yes", "no", "none", "1-3", "A", "=1"]


@settings(max_examples=20)
@given(projects(), st.booleans())
def test_any_table_pasted_over_itself_changes_nothing(qapp, project, with_headers):
    for spec in SPECS.values():
        rows = RowsModel(Document(project), spec)
        if rows.order:
            block = Block(range(len(rows.order)), range(len(rows.columns)))
            paste(
                rows, format_grid((rows.headed if with_headers else rows.texts)(block)), Cell(0, 0)
            )
            assert rows.document.project == project


@settings(max_examples=20)
@given(projects(), st.randoms(use_true_random=True))
def test_any_edit_is_refused_or_leaves_a_sound_project(qapp, project, chance):
    document = Document(project)
    for spec in chance.choices(list(SPECS.values()), k=40):
        rows = RowsModel(document, spec)
        if not rows.rowCount():
            continue
        cell = Cell(chance.randrange(rows.rowCount()), chance.randrange(rows.columnCount()))
        words = chance.choices(rows.choices(cell).names or WORDS, k=2) + chance.choices(WORDS, k=2)
        where, indices = rows.state.where, rows.indices_at([cell.row])
        with suppress(EditError):
            match chance.choice(["type"] * 5 + ["paste"] * 3 + ["duplicate", "delete"]):
                case "type":
                    with suppress(ValueError):
                        rows.write_over([cell], chance.choice(words))
                case "paste":
                    with suppress(ValueError):
                        paste(rows, format_grid([words[::2], words[1::2]]), cell)
                case "duplicate" if indices:
                    document.edit("", duplicate(document.project, spec, where, indices))
                case "delete":
                    document.edit("", delete_rows(document.project, where, indices).project)
    assert validated(document.project) == document.project
    document.undo_stack.setIndex(0)
    assert document.project == project
