"""Closeness in each of its forms, imported or pasted, and pasted rows."""

import pytest

from tests.files.table_files import TINY, Importer, closeness_of
from topsides_gui import Closeness, Item, Module, Project
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.pasting import paste_matrix, paste_rows
from topsides_gui._files.tables.table import Kind

ABC = Project(modules=tuple(Module(id=each, name=f"Unit {each}") for each in "ABC"))
VALUES = {"A B": 1.5, "A C": 2, "B C": 3}
LABELLED = {
    "square": ",A,B,C\nA,0,1.5,2\nB,1.5,0,3\nC,2,3,0",
    "upper": "Module,A,B,C\nA,-,1.5,2\nB,,-,3\nC,,,-",
    "lower": ",A,B,C\nA,X\nB,1.5,X\nC,2,3,X",
    "padded with zeros": ",A,B,C\nA,0,0,0\nB,1.5,0,0\nC,2,3,0",
    "upper with no diagonal": ",B,C\nA,1.5,2\nB,,3",
    "lower with no diagonal": ",A,B\nB,1.5\nC,2,3",
    "another order and case": ",c,a,b\nA,2,,1.5\nB,3,1.5,\nC,,2,3",
    "no corner": "A,B,C\nA,0,1.5,2\nB,1.5,0,3\nC,2,3,0",
    "a title like a header": "Module\n,A,B,C\nA,,1.5,2\nB,,,3\nC,,,",
    "from and to": ",To,,\nFrom,A,B,C\nA,,1.5,2\nB,,,3\nC,,,",
    "title and totals": "Closeness\n\n,,A,B,C,Total\n,A,,1.5,2,3.5\n,B,,,3,3\n,C,,,,0\n,Rev. 2",
    "pairs": "From,To,Closeness\nA,B,1.5\nC,A,2\nB,C,3",
    "pairs both ways": "a,b,q\nA,A,0\nA,B,1.5\nB,A,1.5\nC,A,2\nB,C,3",
}
BARE = {
    "square": "0,1.5,2\n1.5,0,3\n2,3,0",
    "upper": ",1.5,2\n,,3\n,,",
    "ragged upper": "1.5,2\n3",
    "ragged lower": "1.5\n2,3",
    "labels on the side": "A\nB,1.5\nC,2,3",
    "labels on top": "A,B,C\n,1.5,2\n,,3\n,,",
    "names": ",Unit B,Unit C\nUnit A,1.5,2\nUnit B,,3",
    "pairs": "A,B,1.5\nA,C,2\nB,C,3",
}


@pytest.fixture
def read(tmp_path):
    return Importer(tmp_path)


def cells(table):
    return table.replace(",", "\t").replace("\n", "\r\n") + "\r\n"


@pytest.mark.parametrize("form", LABELLED)
def test_labelled_closeness_is_recognised_and_makes_the_modules_of_a_new_project(read, form):
    new = read(LABELLED[form]).project
    assert [module.id for module in new.modules] == ["A", "B", "C"]
    assert closeness_of(new) == closeness_of(read(LABELLED[form], ABC).project) == VALUES
    assert closeness_of(paste_matrix(ABC, cells(LABELLED[form]), 1, 2).project) == VALUES


@pytest.mark.parametrize("form", BARE)
def test_bare_closeness_follows_the_order_of_the_modules(read, form):
    assert closeness_of(read(BARE[form], ABC, kind=Kind.CLOSENESS).project) == VALUES
    assert closeness_of(paste_matrix(ABC, cells(BARE[form]), 0, 0).project) == VALUES


def test_ids_that_are_numbers_are_told_from_values(read):
    project = read(",1,2,3\n1,,4,5\n2,4,,6\n3,5,6,").project
    assert closeness_of(project) == {"1 2": 4, "1 3": 5, "2 3": 6}
    pasted = paste_matrix(project, cells(",1,2\n1,,3\n2,3,"), 0, 0).project
    assert closeness_of(pasted) == {"1 2": 1, "1 3": 2, "2 3": 3}


def test_a_block_lands_at_the_cursor_and_a_blank_clears_its_pair():
    assert closeness_of(paste_matrix(ABC, "7\n0,5\n", 0, 2).project) == {"A C": 7, "B C": 0.5}
    assert paste_matrix(TINY, "\t4\n", 2, 0).project.closeness == (Closeness("POWER", "SEP", 4),)


@pytest.mark.parametrize(
    ("table", "faults"),
    [
        (",A,B,C\nA,,1,2\nB,4,,3\nC,2,0,", ["A to B is 1, but B to A is 4", "B to C is 3, but C"]),
        (",A,B,C\nA,,high,-2\nB,,,3\nC,,,", ["row 2, column 3: 'high'", "at least 0"]),
        (",A,B,D\nA,,1,2\nB,,,3", ["row 1, column 4: There is no module 'D'"]),
        (",A,B,C\nA,,1,2\n,,,3\nC,,,", ["row 3, column 1: The row needs its module"]),
        ("1,2,3,4", ["1 × 4 cells do not fit the matrix of 3 modules"]),
    ],
)
def test_a_bad_matrix_is_refused_with_each_fault(table, faults):
    with pytest.raises(ProjectError) as refused:
        paste_matrix(ABC, cells(table), 0, 0)
    assert len(refused.value.faults) == len(faults)
    assert all(part in fault for part, fault in zip(faults, refused.value.faults, strict=True))


def test_a_misspelt_label_makes_no_module(read):
    assert "'Bee' heads a column, but no row" in read.refusal(",A,Bee,C\nA,,1,2\nB,,,3\nC,,,")


@pytest.mark.parametrize(
    "text", ["Pump\tB\t2,5\t1\r\n", "W (mm)\tL\tName\tTag\n1000\t2.5\tB\tPump\n"]
)
def test_rows_paste_with_or_without_a_header(text):
    pasted = paste_rows(TINY, Kind.EQUIPMENT, text, "SEP", ["id", "name", "length", "width"])
    added = Item(id="Pump", name="B", length=2.5, width=1)
    assert pasted.project.modules[2].equipment == (*TINY.modules[2].equipment, added)


def test_pasted_rows_merge_by_id_and_a_bad_one_is_named():
    pasted = paste_rows(TINY, Kind.MODULES, "SEP\t9\nNEW\t1\n", None, ["id", "weight"])
    assert [module.weight for module in pasted.project.modules] == [100, 400, 9, 1]
    with pytest.raises(ProjectError, match="Pasted row 2, column 2: '1,250' is ambiguous"):
        paste_rows(TINY, Kind.MODULES, "SEP\t9\nNEW\t1,250\n", None, ["id", "weight"])
