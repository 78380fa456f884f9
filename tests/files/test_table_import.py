"""Tables as people really save them give the same project as clean ones."""

from dataclasses import replace

import pytest

from tests.files.table_files import TINY, Importer
from topsides_gui import Decks, Item, Link, LinkEnd, Module, Pipe, Project, Zone
from topsides_gui._files.tables.numbers import DecimalMark
from topsides_gui._files.tables.table import Kind

CLEAN = "id,name,length,width,weight\nV-1,Drum,3.3,1.25,1250.5\nP-1,Pump,2,1,4\n"
ITEMS = (
    Item(id="V-1", name="Drum", length=3.3, width=1.25, weight=1250.5),
    Item(id="P-1", name="Pump", length=2, width=1, weight=4),
)
FORMS = {
    "clean": CLEAN,
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces after commas": CLEAN.replace(",", " , "),
    "declared delimiter": "sep=;\n" + CLEAN.replace(",", ";"),
    "decimal commas": "id;name;length;width;weight\nV-1;Drum;3,3;1,250;1.250,5\nP-1;Pump;2;1;4",
    "thousands": CLEAN.replace("1250.5", '"1,250.5"'),
    "synonyms": CLEAN.replace("id,name,length,width", " TAG NO. ,Description,L,Breadth"),
    "korean headers": CLEAN.replace("id,name,length,width,weight", "태그,명칭,길이,폭,중량"),
    "title and gaps": f"Equipment list\nRev. B, draft\n\n{CLEAN}".replace("P-1", ",,,,\nP-1"),
    "headings and totals": CLEAN.replace("P-1", "Pumps,,,,\nP-1") + "Total,,,,1254.5\n",
    "repeated header": CLEAN.replace("P-1", "id,name,length,width,weight\nP-1"),
    "rule under the header": CLEAN.replace("V-1", "--,--,--,--,--\nV-1"),
    "extra columns": "No.,Tag,Name,Vendor,L,W,Weight\n1,V-1,Drum,X,3.3,1.25,1250.5\n"
    "2,P-1,Pump,Y,2,1,4",
    "units in headers": "Tag,Name,Length (mm),width_cm,Weight [kg]\nV-1,Drum,3300,125,1250500\n"
    "P-1,Pump,2000,100,4000",
    "units in cells": CLEAN.replace("3.3", "3300 mm").replace(",4", ",4000kg"),
    "a row of units": "Tag,Name,L,W,Weight\n,,mm,(m),t\nV-1,Drum,3300,1.25,1250.5\n"
    "P-1,Pump,2000,1,4",
    "a header over two": "Tag,Name,Size (mm),,Weight\n,,L,W,\nV-1,Drum,3300,1250,1250.5\n"
    "P-1,Pump,2000,1000,4",
    "three header rows": ",,Size,,\nTag,Name,L,W,Weight\n,,mm,mm,t\nV-1,Drum,3300,1250,1250.5\n"
    "P-1,Pump,2000,1000,4",
    "units in a title": "List (Unit: mm, kg)\n\nTag,Name,Length L,Width B,Weight dry\n"
    "V-1,Drum,3300,1250,1250500\nP-1,Pump,2000,1000,4000",
    "units for each": "Sizes in mm, weights in kg\n\nTag,Name,L,W,Weight\n"
    "V-1,Drum,3300,1250,1250500\nP-1,Pump,2000,1000,4000",
    "units in a note": "Tag,Name,L,W,Weight\nV-1,Drum,3300,1250,1250.5\nP-1,Pump,2000,1000,4\n"
    "Note: all dimensions are in mm",
}


@pytest.fixture
def read(tmp_path):
    return Importer(tmp_path)


def items(imported):
    return imported.project.modules[0].equipment


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_table_gives_the_same_items(read, form):
    assert items(read(FORMS[form])) == ITEMS


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *(
            (each, "분리기 Öl")
            for each in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")
        ),
        *(("cp949", each) for each in ("고압 분리기", "HP 펌프", "관")),
        *(("cp1252", each) for each in ("Ölkühler", "SEPARAÇÃO", "Größe", "90°C – café")),
    ],
)
def test_the_encoding_is_detected(read, encoding, name):
    assert items(read(CLEAN.replace("Drum", name).encode(encoding)))[0].name == name


def test_a_guessed_code_page_is_reported_and_another_must_be_named(read):
    remarks = read(CLEAN.replace("Drum", "Öl").encode("cp1252")).remarks
    assert any("Windows-1252, which gives 'Öl'" in each for each in remarks)
    cyrillic = CLEAN.replace("Drum", "Сепаратор").encode("cp1251")
    assert "line 2" in read.refusal(cyrillic)
    assert items(read(cyrillic, encoding="cp1251"))[0].name == "Сепаратор"
    assert "not an encoding" in read.refusal(CLEAN, encoding="hex")


def test_feet_and_pounds_are_converted(read):
    (item,) = items(read("Tag,Length ft,Width (in),Weight (lb)\nA,10,100,1000"))
    assert (item.length, item.width, item.weight) == (3.048, 2.54, 0.45359237)


@pytest.mark.parametrize("header", ["Length (kg)", "Length (furlong)", "Length (x10 mm)"])
def test_an_unknown_unit_is_never_taken_for_metres(read, header):
    assert "cell B1" in read.refusal(f"Tag,{header},Width\nA,2,1")


def test_ids_stay_text(read):
    ids = ["010", "1.10", "1e3", "NO", "true", "2024-01-02", "=1+1", "NA"]
    imported = read("id,weight\n" + "".join(f"{each},1\n" for each in ids) + '="007",1')
    assert [module.id for module in imported.project.modules] == [*ids, "007"]


@pytest.mark.parametrize(
    "row", ['id,weight\nA,"1,250"', "id;weight\nA;1,250", "id;weight\nA;1.250"]
)
def test_an_ambiguous_number_names_its_cell_and_the_way_to_settle_it(read, row):
    refusal = read.refusal(row)
    assert "table.csv, cell B2" in refusal
    assert "--decimal" in refusal
    weights = {read(row, mark=mark).project.modules[0].weight for mark in DecimalMark}
    assert weights == {1.25, 1250}


def test_another_cell_settles_an_ambiguous_number(read):
    assert read("id;weight\nA;1,250\nB;2,5").project.modules[0].weight == 1.25
    assert read("id;weight\nA;1,250\nB;2.5").project.modules[0].weight == 1250


def test_all_that_is_left_out_is_reported(read):
    remarks = read("List\nid,Vendor,weight\nA,X,1\nTotal,,1\n,Y,\n").remarks
    assert remarks == (
        "1 module added.",
        "table.csv: Ignored the column 'Vendor'.",
        "table.csv: Skipped row 1, above the header.",
        "table.csv: Skipped row 4, with totals.",
        "table.csv: Skipped row 5, with notes or no values.",
    )


def test_several_faults_are_reported_together_each_with_its_cell(read):
    table = "id,length,width\nA,-2,1\nB,2,NaN\nC,2,1\nC,3,1\n,2,1\nD-1,,\nE,1,5,2"
    faults = dict(line.split(": ", 1) for line in read.refusal(table).splitlines())
    assert {place.removeprefix("table.csv, cell "): cause for place, cause in faults.items()} == {
        "B2": "Length must be at least 0.001, not -2.0.",
        "C3": "'NaN' is not a number.",
        "A5": "The id 'C' is used twice, first in row 4.",
        "A6": "Id needs a value.",
        "B7": "D-1 has no length or width. "
        "You can skip the items that have no size yet (--skip-incomplete).",
        "D8": "The row has more cells than the header. "
        "Put quotes around any value that holds a ','.",
    }


@pytest.mark.parametrize(
    ("table", "fault"),
    [
        ("id,locked to\nSEP,P22", "cell B2: There is no zone 'P22'; did you mean 'P2'?"),
        ("module,from,to\nSEP,V-1,X", "cell C2: There is no item 'X' in SEP."),
        ("module,id,l,w\nSEPP,X,1,1", "cell A2: There is no module 'SEPP'; did you mean 'SEP'?"),
        ("id,l,w\nX,1,1", "Nothing says which module"),
        ("id,weight,Weight\nA,1,2", "Columns B and C both give weight"),
        ("id,x,y\nP7,1,1", "New zones need a column for Length and Width"),
        ("foo,bar\n1,2", "No header shows what this table holds"),
        ("id,weight\n", "no rows below the header"),
        (" \n,,\n", "The file is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary file"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "damaged, or has a password"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_a_bad_table_is_refused_with_the_cause(read, table, fault):
    assert fault in read.refusal(table, TINY)


@pytest.mark.parametrize(
    ("header", "row", "count", "limit"),
    [
        ("id,x,y,length,width", "Z{},0,0,1,1", 501, "zones than the limit of 500"),
        ("id,weight", "M{},1", 5000, "modules than the limit of 500"),
        ("id,length,width", "I{},1,1", 501, "items than the limit of 500"),
        ("id,weight", "a", 300_000, "rows than the limit"),
        ("id," * 1001, "a", 1, "columns than the limit"),
    ],
)
def test_a_table_past_a_limit_is_refused(read, header, row, count, limit):
    assert limit in read.refusal("\n".join([header, *map(row.format, range(count))]))


def test_each_kind_is_told_from_its_headers(read):
    zones = read("Zone,X,Y,L,B,Capacity\nP1,10,-5,20,8,900").project.zones
    assert zones == (Zone(id="P1", x=10, y=-5, length=20, width=8, max_weight=900),)
    modules = read("Module,Weight,Lock,Allowed zones\nA,5,P1,P1; S1\nB,,-,", TINY).project.modules
    assert modules[3:] == (
        Module(id="A", weight=5, locked_to="P1", allowed_zones=("P1", "S1")),
        Module(id="B"),
    )
    pipes = (
        read("Line,Source,Destination,Vertical [$/m]\nL9,E-1,V-1,7", TINY).project.modules[2].pipes
    )
    assert pipes[2:] == (Pipe(id="L9", source="E-1", target="V-1", vertical=7),)
    project = read("Tag,L,W\nG,2,1", TINY, module="POWER").project
    links = read("From module,From,To module,To\nSEP,V-1,POWER,G", project).project.links
    ends = {"source": LinkEnd("SEP", "V-1"), "target": LinkEnd("POWER", "G")}
    assert links == (Link(**ends, connection=100),)


def test_a_list_with_positions_is_equipment_when_it_is_for_a_module(read):
    imported = read("Tag,L,W,X,Y\nK,2,1,5,5", TINY, module="SEP")
    assert imported.project.modules[2].equipment[-1] == Item(id="K", length=2, width=1)
    assert "table.csv: Ignored the columns 'X' and 'Y'." in imported.remarks


def test_merging_changes_only_the_cells_given_and_deletes_nothing(read):
    imported = read("Tag,Weight,Type\nP-1,7,\n", TINY)
    separator, pump, cooler = TINY.modules[2].equipment
    changed = replace(TINY.modules[2], equipment=(separator, replace(pump, weight=7), cooler))
    unsaved = replace(imported.project, imports=())
    assert unsaved == replace(TINY, modules=(*TINY.modules[:2], changed))
    assert imported.remarks == (
        "1 item updated in SEP.",
        "table.csv: Blank cells left 1 value unchanged.",
    )


def test_pipes_without_ids_are_matched_by_their_ends_so_a_second_import_adds_none(read):
    table = "from,to,connection\nV-1,P-1,1\nV-1,P-1,2"
    once = read(table, TINY).project
    rates = [(pipe.connection, pipe.vertical) for pipe in once.modules[2].pipes]
    assert rates == [(1, 500), (100, 200), (2, 0)]
    assert read(table, once).project == once


def test_a_module_without_decks_gets_some_that_fit_its_zone_and_says_so(read):
    imported = read(CLEAN, TINY, module="POWER")
    assert imported.project.modules[1].decks == Decks(count=3, height=5, length=20, width=16)
    assert any("POWER had no decks" in each for each in imported.remarks)


def test_a_module_column_makes_the_modules_of_a_new_project(read):
    imported = read("Module,Tag,L,W\nA,V-1,2,1\nB,V-1,3,1\nA,V-2,4,1", Project())
    lengths = {
        each.id: [item.length for item in each.equipment] for each in imported.project.modules
    }
    assert lengths == {"A": [2, 4], "B": [3]}
    assert imported.remarks[0] == "Made 2 modules: A and B."


def test_columns_can_be_matched_by_header_or_by_letter(read):
    table = "Merke,Weight,Vekt (kg)\nA,1,2000"
    imported = read(table, kind=Kind.MODULES, headers={"id": "A", "weight": "vekt"})
    assert imported.project.modules == (Module(id="A", weight=2),)
    headless = read("A,5\nB,6", kind=Kind.MODULES, headers={"id": "A", "weight": "B"})
    assert headless.project.modules == (Module(id="A", weight=5), Module(id="B", weight=6))
    assert "did you mean 'Merke'" in read.refusal(table, kind=Kind.MODULES, headers={"id": "Merk"})
    assert "did you mean 'weight'" in read.refusal(CLEAN, headers={"wieght": "weight"})
