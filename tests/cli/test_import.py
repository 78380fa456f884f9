from pathlib import Path

import pytest

from topsides_gui import Item, check
from topsides_gui._files.project_file import load_project


def write(name, text, encoding="utf-8"):
    Path(name).write_text(text, encoding=encoding)
    return name


def test_tables_build_a_case_that_passes_the_check(topsides):
    tables = [
        "Zone,X,Y,Length,Width\nP1,10,10,20,16\nS1,10,-10,20,16\n",
        "Module,Weight\nA,100\nB,200\n",
        ",A,B\nA,,3\nB,3,\n",
        "Module,Tag,L,W\nA,V-1,4,2\nA,P-1,2,1\n",
        "From,To,Connection\nV-1,P-1,10\n",
    ]
    for index, table in enumerate(tables):
        into = ("--into", "case.yaml") if index else ()
        assert topsides("import", write("table.csv", table), *into, "-o", "case.yaml").status == 0
    project = load_project(Path("case.yaml"))
    assert (len(project.zones), project.closeness) == (2, (("A", "B", 3),))
    assert project.modules[0].pipes[0].connection == 10
    assert topsides("check", "case.yaml").status == 0


def test_every_flag_has_its_effect_and_remarks_go_to_standard_error(topsides):
    write("list.txt", "Код;Name;Длина;W;[red]\nK;Сепаратор;1,250;2;x\n", "cp1251")
    before = Path("tiny.yaml").read_bytes()
    outcome = topsides(
        *("import", "list.txt", "--into", "tiny.yaml", "--as", "equipment", "--module", "SEP"),
        *("--encoding", "cp1251", "--decimal", "comma", "--column", "id=Код"),
        *("--column", "length=Длина", "-o", "out.yaml"),
    )
    assert (outcome.status, outcome.out) == (0, "")
    assert "Ignored the column '[red]'" in outcome.err
    added = load_project(Path("out.yaml")).modules[2].equipment[-1]
    assert added == Item(id="K", name="Сепаратор", length=1.25, width=2)
    assert Path("tiny.yaml").read_bytes() == before


def test_an_exported_workbook_imports_whole_or_by_the_sheet(topsides):
    tiny = load_project(Path("tiny.yaml"))
    assert topsides("export", "tiny.yaml", "-o", "tiny.xlsx").status == 0
    assert topsides("import", "tiny.xlsx", "-o", "back.yaml").status == 0
    assert load_project(Path("back.yaml")) == tiny
    for flags in (("--sheet", "Zones"), ("--as", "zones")):
        assert topsides("import", "tiny.xlsx", *flags, "-o", "zones.yaml").status == 0
        zones_only = load_project(Path("zones.yaml"))
        assert (zones_only.zones, zones_only.modules) == (tiny.zones, ())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["bad.csv"], "bad.csv, cell B3"),
        (["missing.csv"], "cannot be read"),
        (["other.yaml"], "a project file, not a table"),
        (["items.csv", "--module", "SEPP"], "did you mean 'SEP'"),
        (["items.csv", "--column", "weight"], "FIELD=HEADER"),
        (["items.csv", "--as", "boats"], "invalid choice"),
    ],
)
def test_a_failed_import_exits_with_2_and_changes_nothing(topsides, arguments, cause):
    write("bad.csv", "id,weight\nA,1\nB,heavy\n")
    write("other.yaml", "version: 1\nmodules: []\n")
    write("items.csv", "id,length,width\nA,1,1\n")
    before = Path("tiny.yaml").read_bytes()
    outcome = topsides("import", *arguments, "--into", "tiny.yaml", "-o", "tiny.yaml")
    assert outcome.status == 2
    assert cause in outcome.err
    assert Path("tiny.yaml").read_bytes() == before


def test_a_table_is_never_written_over(topsides):
    write("modules.txt", "id,weight\nA,1\n")
    assert topsides("import", "modules.txt", "-o", "modules.txt").status == 2
    assert Path("modules.txt").read_text() == "id,weight\nA,1\n"


def test_a_column_can_be_left_out_and_kilonewtons_are_converted(topsides):
    table = write("modules.csv", "Module,Weight (kN),Active\nA,980.665,TBD\n")
    assert topsides("import", table, "--column", "active=", "-o", "out.yaml").status == 0
    assert load_project(Path("out.yaml")).modules[0].weight == pytest.approx(100)


def test_words_that_may_be_a_heading_are_pointed_out(topsides):
    table = write("modules.csv", "Module,Weight\nA,10\nUtility modules\nC,5\n")
    assert "alone in row 3 as data" in topsides("import", table, "-o", "out.yaml").err


def test_three_commands_take_the_example_lists_to_a_verified_layout(topsides):
    cases = Path(__file__).parents[2] / "cases"
    assert topsides("import", cases / "equipment-list.xlsx", "-o", "case.yaml").status == 0
    into = ("--into", "case.yaml", "-o", "case.yaml")
    assert topsides("import", cases / "line-list.xlsx", *into).status == 0
    solved = topsides("solve", "case.yaml", "--generations", 1, "-o", "case.yaml")
    assert solved.status == 0
    project = load_project(Path("case.yaml"))
    assert [len(module.equipment) for module in project.modules] == [9, 9, 8, 0, 0, 0]
    assert project.modules[0].item_by_id["20-V-101"].weight == 185
    lines = [*project.links, *(pipe for module in project.modules for pipe in module.pipes)]
    assert (len(project.links), len(lines)) == (8, 35)
    assert all(line.connection == 90 * line.size and line.vertical > 0 for line in lines)
    report = check(project)
    assert report.valid
    assert report.total_cost > sum(report.equipment_cost.values()) > 0


def test_the_header_and_the_role_of_a_row_can_be_given(topsides):
    table = write("list.csv", "Module,Weight\nOld,1\nId,Mass\nA,10\nB,5\nTotal,7\n")
    flags = ("--header", "3", "--skip-rows", "5", "--data-rows", "6")
    assert topsides("import", table, *flags, "-o", "out.yaml").status == 0
    assert list(load_project(Path("out.yaml")).module_by_id) == ["A", "Total"]
    assert topsides("import", table, "--header", "9", "-o", "out.yaml").status == 2
