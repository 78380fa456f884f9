"""Rates and defaults on import, the saved mapping, and the next revision of a list."""

import pytest

from tests.files.import_results import BASE, SAMPLES
from tests.files.table_files import TINY, Importer
from topsides_gui import Clearance, Project
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.project_file import format_project, load_project, parse_project
from topsides_gui._files.tables.importing import import_sheets
from topsides_gui._files.tables.mapping.choices import Choices, Option, Role
from topsides_gui._files.tables.pasting import paste_rows
from topsides_gui._files.tables.reading.files import read_sheets
from topsides_gui._files.tables.report import Log
from topsides_gui._files.tables.table import Kind

DELETING = {Option.DELETE_GONE: True}
REVISION_B = "Kode,Lang,Bred\nV-1,8000,3000\nP-1,2000,1000\nE-1,4000,2000\nX-1,1,1\n"
REVISION_C = "Issued again\nBred,Kode,Lang\n3000,V-1,9000\n2000,E-1,4000\n500,K-1,500\n1,X-1,1\n"


@pytest.fixture
def read(tmp_path):
    return Importer(tmp_path)


@pytest.fixture
def after_b(read):
    headers = {"id": "Kode", "length": "Lang", "width": "Bred"}
    choices = {"headers": headers, "units": {"length": "mm"}, "roles": {4: Role.NOTE}}
    project = read(REVISION_B, TINY, name="b", module="SEP", **choices).project
    return parse_project(format_project(project))


def test_the_next_revision_is_read_as_the_last_and_keeps_placements(read, after_b):
    imported = read(REVISION_C, after_b, name="c")
    lengths = {item.id: item.length for item in imported.project.modules[2].equipment}
    assert lengths == {"V-1": 9, "P-1": 2, "E-1": 4, "K-1": 0.5}
    assert imported.project.layout == TINY.layout
    assert imported.remarks[1:3] == ("New: K-1.", "Changed size: V-1 (from 8 × 3 m to 9 × 3 m).")
    assert imported.remarks[3].startswith("Gone from the list, but kept: P-1.")
    assert [saved.file for saved in imported.project.imports] == ["c.csv"]
    assert "No header shows" in read.refusal(REVISION_C, after_b, afresh=True)


def test_what_has_gone_is_deleted_only_when_asked_and_then_with_its_pipes(read, after_b):
    kept = read(REVISION_C, after_b).project
    imported = read(REVISION_C, kept, options=DELETING)
    assert list(imported.project.modules[2].item_by_id) == ["V-1", "E-1", "K-1"]
    assert "Gone from the list, and deleted: P-1. With them went 2 pipes." in imported.remarks
    assert list(imported.project.layout.equipment["SEP"]) == ["V-1", "E-1"]
    assert imported.project.imports[0].options == ()


def test_only_what_the_same_list_gave_can_be_gone(read):
    first = read("Tag,L,W\nA-1,1,1\nA-2,1,1", TINY, module="SEP").project
    other = read("Tag,L,W\nB-1,1,1", first, module="SEP", options=DELETING).project
    twin = read("Tag,L,W\nA-1,1,1", other, module="POWER", options=DELETING).project
    pasted = paste_rows(twin, Kind.EQUIPMENT, "Tag\tL\tW\nA-1\t2\t1", "SEP", ()).project
    assert (len(pasted.modules[2].equipment), pasted.imports) == (6, twin.imports)
    revised = read("Tag,L,W\nA-1,1,1", pasted, module="SEP", options=DELETING).project
    assert list(revised.modules[2].item_by_id) == ["V-1", "P-1", "E-1", "A-1", "B-1"]


def test_a_row_that_has_lost_its_size_has_not_gone(read):
    first = read("Tag,L,W\nA-1,1,1\nA-2,1,1", TINY, module="SEP").project
    revised = read("Tag,L,W\nA-1,1,1\nA-2,HOLD,HOLD", first, options=DELETING).project
    assert revised.modules == first.modules


def test_derived_rates_follow_a_revised_size_and_typed_ones_stay(read):
    table = "Line,From,To,Size,Connection\nL1,V-1,E-1,{0},\nL2,V-1,E-1,{0},7\nL3,V-1,Flare,2,"
    first = read(table.format(4), TINY, options={Option.SKIP_UNKNOWN: True}).project
    imported = read(table.format(6), first)
    assert [pipe.connection for pipe in first.modules[2].pipes[2:]] == [360, 7]
    assert [pipe.connection for pipe in imported.project.modules[2].pipes[2:]] == [540, 7]
    assert "Changed size: L1 (from 4 in to 6 in) and L2 (from 4 in to 6 in)." in imported.remarks


def test_pasted_pipes_get_derived_or_default_rates_and_say_so():
    text = "From\tTo\tSize\tFlow [t/h]\nV-1\tE-1\tDN300\t360\nE-1\tV-1\t\t\n"
    pasted = paste_rows(TINY, Kind.PIPES, text, "SEP", ())
    sized, bare = pasted.project.modules[2].pipes[2:]
    assert (sized.connection, bare.connection) == (1080, 100)
    assert sized.vertical == pytest.approx(100 * 9.81 / 0.7 / 1000 * 0.1 * 64_000)
    assert "Derived the rates of 1 line" in pasted.remarks[1]
    assert "default connection rate of 100" in pasted.remarks[2]


def test_default_decks_come_with_a_spacing_and_a_margin(read):
    module = read("Tag,L,W\nV-1,4,2").project.modules[0]
    assert (module.spacing, module.edge_margin) == (Clearance(x=1, y=1), Clearance(x=0.5, y=0.5))


def test_a_new_module_in_a_project_that_has_some_needs_leave(read):
    table = "Module,Tag,L,W\nGAS,K-1,4,2"
    assert "--add-modules" in read.refusal(table, TINY)
    project = read(table, TINY, options={Option.ADD_MODULES: True}).project
    assert list(project.modules[3].item_by_id) == ["K-1"]


def test_a_tag_in_two_modules_is_the_one_beside_the_other_end_or_else_is_asked_about(read):
    project = read("Module,Tag,L,W\nA,V-1,1,1\nA,P-1,1,1\nB,V-1,1,1\nC,K-1,1,1").project
    assert len(read("From,To\nV-1,P-1", project).project.modules[0].pipes) == 1
    assert "'V-1' is in A and B" in read.refusal("From,To\nV-1,K-1", project)
    assert read("From,To\nV-1,K-1", project, module="B").project.links[0].source.module == "B"


def test_every_row_of_every_sample_is_used_or_skipped():
    options = dict.fromkeys(Option, True)
    base, accounted = load_project(BASE), 0
    for path in sorted(SAMPLES.glob("[clmn]-*")):
        log = Log()
        project = base if path.name[0] == "l" else Project()
        try:
            import_sheets(project, read_sheets(path), Choices(options=options), log)
        except ProjectError:
            continue
        rows = {(each.sheet.name, row) for each in log.mappings for row in each.sheet.filled_rows()}
        for each in log.mappings:
            header = [each.matrix.corner[0]] if each.matrix else each.header
            rows -= {(each.sheet.name, row) for row in (*header, *log.outcomes[each.key])}
        assert not rows, path.name
        accounted += 1
    assert accounted > 40


def test_a_spare_that_a_revision_adds_is_seen(read):
    first = read("Tag,Qty,L,W\nK-1,1,4,2", TINY, module="SEP").project
    revised = read("Tag,Qty,L,W\nK-1,2,4,2", first, options=DELETING).project
    assert list(revised.modules[2].item_by_id)[3:] == ["K-1A", "K-1B"]
