"""A damaged file either loads as a sound project or gets a clear error, never another exception."""

import io
import random
import re
import zipfile
from collections import Counter
from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest

from tests.files.table_files import EMPTY, TINY, Importer
from topsides_gui import Alternative
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.project_file import format_project, load_project, parse_project
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.importing import import_sheets
from topsides_gui._files.tables.mapping.choices import Choices
from topsides_gui._files.tables.pasting import paste_matrix, paste_rows
from topsides_gui._files.tables.reading.files import read_sheets
from topsides_gui._files.tables.table import Kind
from topsides_gui._files.tables.workbook import workbook_bytes
from topsides_gui._verify.assessment import assess

WORDS = [
    *("", " ", "-", "0", "-1", "1,250", "1.5", "1e999", "nan", "9" * 30, "none", "Total", "mm"),
    *(
        "id",
        "from",
        "Module",
        "SEP",
        "V-1",
        "P1",
        "분리기",
        "=1+1",
        '"',
        '"\\ud800"',
        "\0",
        "\u200b",
    ),
    *(",", ";", "\t", "\n", "\r", "[", "}", ": ", "&a ", "*a", "!!set ", "<<: ", "null", "- "),
]
TABLE_SAMPLES = [
    "Zones\nid,x,y,Length (mm),width\nP1,1,2,3000,4\nP9,5,6,7000,8\n",
    "id;weight;locked to;allowed zones\nSEP;1,5;P1;P1, S1\nNEW;2;;\n",
    "Module,Tag,Size,,allowed decks\n,,L,W,\nSEP,V-1,1,2,1-2\nPOWER,G,3,4,\n",
    "id\tfrom\tto\tconnection\nL1\tV-1\tP-1\t5\n\tP-1\tE-1\t6\n",
    "\tFLARE\tPOWER\tSEP\nFLARE\t\t1\t2\nPOWER\t1\t\t3\nSEP\t2\t3\t\n",
    "0\t1\t2\n1\t0\t3\n2\t3\t0\n",
    "Tag,Qty,Size (mm),Dia,T/T,Oper. wt\nMODULE SEP\nP-2A/B,2,1 x 2 x 3,,,~4\nV-2,1,,5,6,TBD\n",
    "Line,DN,From,To,Flow (m3/h),SG\n2in-P-1,50,V-1 (N1),P-1,5,0.8\n2in-P-1,,P-1,E-1,,\n",
    "a\tb\tq\nFLARE\tSEP\t1\nPOWER\tSEP\t2\n",
]
FULL = replace(
    TINY,
    front=(TINY.layout.modules,),
    alternatives=(Alternative(name="Kept", **vars(TINY.layout)),),
    baseline="Kept",
)


def mutated(text, chance):
    tokens = re.findall(r"[\w.-]+|.", text, re.DOTALL)
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(tokens) + 1)
        others = chance.choice([[], [chance.choice(WORDS)], tokens[at : at + 12]])
        tokens[at : at + chance.choice([0, 1, 1, 6])] = others
    return "".join(tokens)


def encoded(text, chance):
    content = bytearray(text.encode(chance.choice(["utf-8", "utf-8", "utf-16", "cp949"]), "ignore"))
    if content and chance.random() < 0.15:
        content[chance.randrange(len(content))] = chance.randrange(256)
    return bytes(content)


def outcome(load):
    try:
        loaded = load()
    except ProjectError as error:
        assert error.faults
        assert all(len(fault) > 10 for fault in error.faults)
        return "refused"
    project = getattr(loaded, "project", loaded)
    assess(project)
    assert parse_project(format_project(project)) == project
    return "loaded"


def assert_both_happen(outcomes):
    counts = Counter(outcomes)
    assert min(counts["loaded"], counts["refused"]) >= 3


@pytest.fixture
def chance():
    return random.Random(7)


def test_mutated_project_files(tmp_path, chance):
    sample = (Path(__file__).parent / "samples" / "version-1.yaml").read_text(encoding="utf-8")
    path = tmp_path / "case.yaml"

    def load():
        path.write_bytes(encoded(mutated(sample, chance), chance))
        return load_project(path)

    assert_both_happen(outcome(load) for _ in range(300))


def test_mutated_tables(tmp_path, chance):
    read = Importer(tmp_path)

    def load():
        content = encoded(mutated(chance.choice(TABLE_SAMPLES), chance), chance)
        kind = chance.choice([None, chance.choice(list(Kind)), Kind.CLOSENESS])
        module = chance.choice([None, "SEP", "POWER"])
        return read(content, chance.choice([TINY, EMPTY]), kind=kind, module=module)

    assert_both_happen(outcome(load) for _ in range(400))


def test_mutated_pastes(chance):
    def load():
        text, kind = mutated(chance.choice(TABLE_SAMPLES), chance), chance.choice(list(Kind))
        project = chance.choice([TINY, TINY, EMPTY])
        if chance.random() < 0.5:
            return paste_matrix(project, text, chance.randrange(3), chance.randrange(3))
        return paste_rows(project, kind, text, "SEP", list(TABLES[kind].column))

    assert_both_happen(outcome(load) for _ in range(400))


def test_mutated_cells_of_an_exported_workbook(tmp_path, chance):
    path = tmp_path / "case.xlsx"
    path.write_bytes(workbook_bytes(FULL))
    sheets = read_sheets(path)
    words = [word for word in WORDS if word != "\0"]

    def load():
        index = chance.randrange(len(sheets))
        rows = [list(row) for row in sheets[index].rows]
        row = chance.choice(rows)
        row[chance.randrange(len(row))] = chance.choice(words)
        changed = [*sheets[:index], sheets[index].with_rows(rows), *sheets[index + 1 :]]
        return import_sheets(chance.choice([TINY, EMPTY]), changed, Choices())

    assert_both_happen(outcome(load) for _ in range(100))


def test_mutated_parts_of_a_workbook(tmp_path, chance):
    read = Importer(tmp_path)
    with zipfile.ZipFile(io.BytesIO(workbook_bytes(FULL))) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}

    def damaged():
        victim, output = chance.choice(list(parts)), io.BytesIO()
        with zipfile.ZipFile(output, "w") as archive:
            for name, text in parts.items():
                archive.writestr(name, mutated(text, chance) if name == victim else text)
        return output.getvalue()

    assert_both_happen(outcome(partial(read, damaged())) for _ in range(30))
