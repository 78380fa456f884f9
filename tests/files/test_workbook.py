"""Workbooks in, and the project's own workbook out and back."""

import datetime
import io
import zipfile
from dataclasses import replace

import openpyxl
import pytest
from hypothesis import given, settings

from tests.any_project import projects
from tests.files.table_files import TINY, Importer, book_of, closeness_of, saved
from topsides_gui import Layout, Module, Project
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.table import Kind
from topsides_gui._files.tables.workbook import workbook_bytes

MODULES = [["Tag", "Weight"], ["A", 1.125], ["B", 2]]


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    return Importer(tmp_path_factory.mktemp("workbooks"))


def opened(project):
    return openpyxl.load_workbook(io.BytesIO(workbook_bytes(project)))


def rewritten(content, old, new):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as before, zipfile.ZipFile(output, "w") as after:
        assert any(old in before.read(name) for name in before.namelist())
        for name in before.namelist():
            after.writestr(name, before.read(name).replace(old, new))
    return output.getvalue()


@settings(max_examples=30)
@given(project=projects())
def test_any_project_comes_back_from_its_workbook(read, project):
    assert read(workbook_bytes(project)).project == project


def test_every_digit_and_character_comes_back(read):
    module = Module(id="#N/A", name="_x000D_\r\x07", notes="two\nlines", weight=0.1 + 0.2)
    project = Project(modules=(module, Module(id="Total", allowed_zones=())))
    assert read(workbook_bytes(project)).project == project


def test_an_edited_workbook_merges_into_its_project_and_a_blank_cell_unsets(read):
    book = opened(TINY)
    book["Modules"]["C3"], book["Modules"]["D2"] = 450, None
    flare, power, separation = TINY.modules
    modules = (replace(flare, locked_to=None), replace(power, weight=450), separation)
    assert read(saved(book), TINY).project == replace(TINY, modules=modules)


def test_a_fault_in_a_layout_sheet_names_its_cell(read):
    book = opened(TINY)
    book["Module layout"]["B2"], book["Equipment layout"]["D3"] = "P7", None
    assert read.refusal(saved(book)).splitlines() == [
        "table.xlsx, sheet Module layout, cell B2: There is no zone 'P7'.",
        "table.xlsx, sheet Equipment layout, cell D3: The row needs its x.",
    ]


def test_an_empty_projects_workbook_is_a_template(read):
    book = opened(Project())
    book["Modules"].append(["A", "Alpha", 5])
    book["Modules"].append(["B"])
    book["Closeness"].append(["A", "B", 3])
    book["Equipment"].append(["A", "V-1", None, None, 4, 2])
    project = read(saved(book)).project
    assert closeness_of(project) == {"A B": 3}
    assert (project.modules[0].weight, project.modules[0].equipment[0].length) == (5, 4)


def test_the_workbook_has_the_figures_coordinates_pipe_costs_and_front():
    book = opened(replace(TINY, front=(TINY.layout.modules,)))
    summary = {row[0].strip(): row[1] for row in book["Summary"].values}
    assert summary["Verification"].startswith("Rules hold;")
    assert summary["To review"]
    assert ("TCG", 0, "m") in book["Summary"].values
    points = [row for row in book["Summary"].values if row[0] == "To review"]
    assert f"{len(points)} points to review" in summary["Verification"]
    assert summary["Closeness cost"] == 5 * 50 + 2 * 20
    # V-1 is at (5, 2) on decks of 12 x 8 m that are centred on (15, -10).
    separator = ("SEP", "V-1", 1, 5, 2, "no", "Separator", 8, 3, 14, -12, 0)
    assert list(book["Equipment layout"].values)[1] == separator
    # From P-1 to E-1 is 6 m along and 5 m up.
    assert list(book["Pipe list"].values)[2][-5:] == (11, 1100, 120, 1000, 2220)
    assert list(book["Front"].values)[1] == (1, 290, 0, None, "valid", "P2", "P1", "S1")
    assert all(sheet.freeze_panes for sheet in book)


def test_a_broken_layout_says_so():
    broken = replace(TINY, layout=Layout(modules={"FLARE": "S2", "POWER": "P1", "SEP": "S1"}))
    summary = {row[0]: row[1] for row in opened(broken)["Summary"].values}
    assert summary["Verification"].startswith("NOT VALID: 1 problem")
    assert "FLARE" in summary["Problem"]


def test_a_users_text_is_never_a_formula():
    project = Project(
        name="=1+1", modules=(Module(id="=1+1", name="=1+1"),), front=({"=1+1": "=1+1"},)
    )
    cells = [cell for sheet in opened(project) for row in sheet for cell in row]
    assert [cell.data_type for cell in cells if cell.value == "=1+1"] == ["s"] * 6


def test_text_too_long_for_a_cell_is_refused_rather_than_cut():
    with pytest.raises(ProjectError, match="32,767 characters"):
        workbook_bytes(Project(notes="x" * 40_000))


def test_merged_cells_head_their_columns_and_hold_for_their_rows(read):
    book = book_of(
        List=[
            ["Equipment list"],
            ["Module", "Tag", "Dimensions (mm)", None, "Weight"],
            [None, None, "L", "W", "kg"],
            ["A", "V-1", 3300, 1250, 1500],
            [None, "V-2", 2000, 1000, 500],
        ]
    )
    for cells in ("A1:E1", "A2:A3", "B2:B3", "C2:D2", "A4:A5"):
        book["List"].merge_cells(cells)
    (module,) = read(saved(book)).project.modules
    found = [(item.id, item.length, item.width, item.weight) for item in module.equipment]
    assert (module.id, found) == ("A", [("V-1", 3.3, 1.25, 1.5), ("V-2", 2, 1, 0.5)])


def test_a_formula_gives_its_stored_value_and_is_a_fault_without_one(read):
    content = saved(book_of(List=[["Tag", "Weight"], ["A", "=2*3"]]))
    assert "cell B2: The formula has no stored value" in read.refusal(content)
    assert read(rewritten(content, b"<v />", b"<v>6</v>")).project.modules[0].weight == 6


def test_ids_that_excel_took_for_numbers_dates_or_booleans_are_text(read):
    ids = [101, 10, 1.1, True, datetime.date(2024, 1, 2)]
    book = book_of(List=[["Tag", "Weight"], *([each, 1] for each in ids)])
    book["List"]["A3"].number_format, book["List"]["A4"].number_format = "000", "0.00"
    modules = read(saved(book)).project.modules
    assert [module.id for module in modules] == ["101", "010", "1.10", "TRUE", "2024-01-02"]


def test_every_recognised_sheet_is_read_in_the_order_that_they_refer_to_each_other(read):
    matrix = [[None, "A", "B"], ["A", None, 4], ["B", 4, None]]
    book = book_of(
        Cover=[["No", "Description"], [1, "Issued"]], Matrix=matrix, List=MODULES, Old=MODULES[:2]
    )
    book["Old"].sheet_state = "hidden"
    imported = read(saved(book))
    assert imported.project.modules == (Module(id="A", weight=1.125), Module(id="B", weight=2))
    assert closeness_of(imported.project) == {"A B": 4}
    assert "Skipped the sheets 'Cover' and 'Old'." in imported.remarks
    assert not read(saved(book), kind=Kind.MODULES).project.closeness


def test_two_sheets_of_one_kind_need_a_choice(read):
    content = saved(book_of(First=MODULES, Second=MODULES[:2]))
    assert "'First' and 'Second' all hold modules" in read.refusal(content)
    assert len(read(content, sheet="second").project.modules) == 1
    assert "did you mean 'First'" in read.refusal(content, sheet="Frist")


def test_a_sheet_named_after_a_module_goes_to_that_module(read):
    rows = [["Tag", "L", "W"], ["G", 2, 1]]
    project = read(saved(book_of(POWER=rows, FLARE=rows)), TINY).project
    assert [len(module.equipment) for module in project.modules] == [1, 1, 3]


def test_a_sheets_own_claim_to_its_size_is_not_trusted(read):
    content = saved(book_of(List=MODULES))
    for claim in (b"A1:A1", b"A1:XFD1048576"):
        assert len(read(rewritten(content, b"A1:B3", claim)).project.modules) == 2


def test_a_workbook_past_a_limit_is_refused(read, monkeypatch):
    book = book_of(List=MODULES)
    book["List"]["XFD1048576"] = 1
    assert "more rows than the limit" in read.refusal(saved(book))
    monkeypatch.setattr("topsides_gui._files.tables.reading.xlsx.MAX_UNPACKED_BYTES", 1000)
    assert "Unpacked, the workbook passes the limit" in read.refusal(saved(book_of(List=MODULES)))


def test_merging_a_filled_in_template_leaves_the_projects_settings(read):
    book, project = opened(Project()), replace(TINY, closeness_rate=50, max_tcg=3)
    book["Modules"].append(["NEW"])
    merged = read(saved(book), project)
    assert merged.project == replace(project, modules=(*TINY.modules, Module(id="NEW")))
    assert any("Kept the project's own" in each for each in merged.remarks)


def test_a_row_deleted_from_a_workbook_takes_its_place_along(read):
    book = opened(replace(TINY, closeness=()))
    book["Modules"].delete_rows(3)
    imported = read(saved(book))
    assert imported.project.layout.modules == {"FLARE": "P2", "SEP": "S1"}
    assert any("Skipped the place of 'POWER'" in each for each in imported.remarks)
