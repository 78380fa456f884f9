import os
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.any_project import AWKWARD, projects
from topsides_gui import Module, Project, ProjectError, check, load, save
from topsides_gui._files.project_file import VERSION, format_project, parse_project

SAMPLES = Path(__file__).parent / "samples"
SAMPLE = (SAMPLES / "version-1.yaml").read_text()
HEAD = "version: 1\nmodules:\n"


def faults_of(text):
    with pytest.raises(ProjectError) as refusal:
        parse_project(text, "case.yaml")
    return refusal.value.faults


@pytest.mark.parametrize("version", range(1, VERSION + 1))
def test_a_file_of_every_version_opens_whole(version):
    path = SAMPLES / f"version-{version}.yaml"
    project = load(path)
    assert yaml.safe_load(format_project(project)) == yaml.safe_load(path.read_text()) | {
        "version": VERSION
    }
    assert check(project).valid


@settings(max_examples=60)
@given(projects())
def test_any_project_survives_saving(project):
    assert parse_project(format_project(project)) == project


@pytest.mark.parametrize("name", ["NO", "010", "1.10", "1e3", "null", "~", "2024-01-02", "0x1F"])
def test_an_unquoted_id_is_text_whatever_it_looks_like(name):
    zone = f"zones: [{{id: {name}, x: 0, y: 0, length: 1, width: 1}}]\n"
    project = parse_project(f"{zone}{HEAD}- {{id: {name}, locked_to: {name}}}")
    assert project.modules == (Module(id=name, locked_to=name),)


def test_other_readers_see_ids_as_text_and_numbers_as_numbers():
    modules = tuple(Module(id=name, weight=np.float64(1e-7)) for name in AWKWARD)
    data = yaml.safe_load(format_project(Project(modules=modules)))
    assert data == {"version": 2, "modules": [{"id": name, "weight": 1e-7} for name in AWKWARD]}


def test_null_and_empty_values_mean_not_set():
    assert parse_project("version: 1\nname: ~\nmax_tcg: null\nzones:\nmodules:\n") == Project()


def test_anchors_and_merges_work():
    project = parse_project(f"{HEAD}- &first {{id: A, weight: 5}}\n- {{<<: *first, id: B}}")
    assert project.modules[1] == Module(id="B", weight=5)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_files_from_windows_editors_open(tmp_path, encoding):
    text = SAMPLE.replace("name: Sample", "name: 분리기")
    (tmp_path / "case.yaml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert load(tmp_path / "case.yaml") == replace(parse_project(SAMPLE), name="분리기")


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("edge_margin:", "edge_margn:", "unknown key 'edge_margn'; did you mean 'edge_margin'?"),
        ("weight: 450", "weight: .nan", "modules[FLARE].weight: must be a number, not '.nan'"),
        ("weight: 450", "weight: inf", "must be a finite number"),
        ("length: 12,", "length: -12,", "equipment[V-101].length: must be at least 0.001"),
        ("length: 12,", "", "equipment[V-101].length: is required"),
        ("count: 3", "count: 21", "decks.count: must be at most 20"),
        ("count: 3", "count: 2.5", "must be a whole number"),
        ("rotatable: false", "rotatable: perhaps", "must be true or false"),
        ("locked_to: P9", "locked_to: p9", "there is no zone 'p9'; did you mean 'P9'?"),
        ("to: C-101", "to: C-102", "there is no item 'C-102'"),
        ("[separator, pump]", "[separator, pmup]", "there is no item or type 'pmup'"),
        ("to: [FLARE, '010']", "to: [SEP, P-101]", "both ends are in 'SEP'"),
        ("[SEP, FLARE, 5]", "[SEP, SEP, 5]", "paired with itself"),
        ("[SEP, FLARE, 5]", "[SEP, FLARE]", "has too few values"),
        ("[SEP, FLARE, 2, 0]", "[SEP, FLARE, 4, 0]", "must be at most 3"),
        ("max_tcg: 12", "name: Twice", "the key 'name' is given twice (first on line 3)"),
        ("baseline: Kept", "baseline: Lost", "there is no alternative 'Lost'"),
        ("{FLARE: P9, SEP: S1}", "{FLARE: P9, SEP: S7}", "there is no zone 'S7'"),
        ("version: 1\n", "version: 3\n", "newer than this program's 2"),
        ("version: 1\n", "version: one\n", "version must be a whole number from 1 to 2"),
        ("  active: 3", "\tactive: 3", "not valid YAML"),
        ("name: Sample", "name: \x07", "control character"),
    ],
)
def test_a_fault_is_named_with_its_line(old, new, fault):
    line = SAMPLE[: SAMPLE.index(old)].count("\n") + 1
    [found] = faults_of(SAMPLE.replace(old, new, 1))
    assert found.startswith(f"case.yaml, line {line}: ")
    assert fault in found


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("front: 1", "front: -1", "equipment[P-1].service.front: must be at least 0"),
        ("front: 1", "frnt: 1", "unknown key 'frnt'; did you mean 'front'?"),
        ("kind: exit", "kind: stairs", "kind: must be 'clear', 'walkway', 'exit' or 'obstacle'"),
        ("heights: [7]", "heights: [0]", "decks.heights[1]: must be at least 0.001"),
        ("size: 12", "size: 0", "size: must be at least 0.1"),
        ("efficiency: 0.8", "efficiency: 80", "prices.efficiency: must be at most 1"),
        ("min_drop: 3", "min_drop: -3", "min_drop: must be at least 0"),
        ("- [P-1, P-2]", "- [P-1]", "a bank needs at least two items"),
        ("- [P-1, P-2]", "- [P-1, P-3]", "there is no item 'P-3'"),
        ("- [P-1, P-2]", "- [P-1, P-2, P-1]", "'P-1' is in a bank already"),
        ("[V-1, pump], distance: 1", "[V-1, pump], within: 1", "'within' is for modules"),
        ("distance: 10, within: 60", "distance: 10, within: 9", "at least the distance, 10 m"),
        ("{min: 30, max: 90}", "{min: 91, max: 90}", "the least LCG (91 m) is above the most"),
        ("id: TURRET", "id: SEP", "'SEP' is also the id of a module"),
        ("[LQ, SEP, 2]", "[LQ2, SEP, 2]", "there is no module or landmark 'LQ2'; did you mean"),
    ],
)
def test_a_fault_in_a_key_of_version_2_is_named_with_its_line(old, new, fault):
    sample = (SAMPLES / "version-2.yaml").read_text()
    line = sample[: sample.index(old)].count("\n") + 1
    [found] = faults_of(sample.replace(old, new, 1))
    assert found.startswith(f"case.yaml, line {line}: ")
    assert fault in found


def test_several_faults_are_reported_together():
    assert len(faults_of(f"{HEAD}- {{id: A, weight: -1, wieght: 2, id: B}}")) == 3
    twice = f"{HEAD}- {{id: A}}\n- {{id: A}}\n- {{id: B}}\ncloseness: [[A, B, 1], [B, A, 2]]"
    assert [fault.split(": ")[-1] for fault in faults_of(twice)] == [
        "the id 'A' is used twice",
        "the pair 'B', 'A' is listed twice",
    ]


def test_a_kept_layout_may_predate_a_change_to_the_case():
    project = parse_project(SAMPLE.replace("- {FLARE: P9, SEP: S1}", "- {FLARE: P9, GONE: S1}"))
    assert project.front == ({"FLARE": "P9", "GONE": "S1"},)


def bomb():
    lines = ["a0: &a0 [x, x, x, x, x, x, x, x]"]
    lines += [f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 8)}]" for n in range(1, 12)]
    return "\n".join(lines).encode()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"# only a comment\n", "empty"),
        (b"\x89PNG\0\0", "binary"),
        (b"PK\3\4\0\0", "a workbook can be imported"),
        (b"id,weight\nA,1\n", "not a project file"),
        (b"modules: []", "version: is required"),
        (b"version: 1", "modules: is required"),
        (b"version: 1\nname: \xba\xd0\n", "line 2: the text is not UTF-8"),
        (b"version: 1\n---\nversion: 1", "a second YAML document"),
        (b"a: &a [*a]", "refers to nothing"),
        (b"{[a]: b}", "a key must be plain text"),
        (b"[" * 50, "nested deeper"),
        (bomb(), "aliases expand past"),
        (
            HEAD.encode() + b"- {id: A}\n" * 501,
            "line 503: modules has more rows than the limit of 500",
        ),
        (b" " * (20 * 2**20 + 1), "20 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_project_is_refused_with_the_cause(tmp_path, content, cause):
    (tmp_path / "case.yaml").write_bytes(content)
    with pytest.raises(ProjectError, match=cause):
        load(tmp_path / "case.yaml")


SCRAPS = [
    "",
    "-",
    ":",
    "[",
    "]",
    "{",
    "}",
    ",",
    "\n",
    "*a",
    "&a ",
    "!!int ",
    "<<: ",
    "null",
    "1e999",
    "-1",
    "'",
    "\0",
    "? ",
    "[]",
    "{}",
    "9" * 5000,
]


@settings(max_examples=300)
@given(
    st.lists(
        st.tuples(st.integers(0, len(SAMPLE)), st.integers(0, 12), st.sampled_from(SCRAPS)),
        min_size=1,
        max_size=3,
    )
)
def test_a_mutated_file_loads_or_gets_a_clear_error(mutations):
    text = SAMPLE
    for start, length, scrap in mutations:
        text = text[:start] + scrap + text[start + length :]
    try:
        project = parse_project(text, "case.yaml")
    except ProjectError as error:
        assert error.faults[0].startswith("case.yaml")
    else:
        assert check(parse_project(format_project(project))) == check(project)


def test_a_failed_save_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "case.yaml"
    path.write_text(SAMPLE)
    with pytest.raises(ProjectError, match=r"modules\[A\].weight: must be at least 0"):
        save(Project(modules=(Module(id="A", weight=-1),)), path)
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(ProjectError, match="no space left"):
        save(Project(), path)
    assert (path.read_text(), list(tmp_path.iterdir())) == (SAMPLE, [path])


def test_saving_keeps_a_link_and_the_permissions(tmp_path):
    target, link = tmp_path / "case.yaml", tmp_path / "link.yaml"
    target.touch(0o640)
    link.symlink_to(target)
    save(Project(name="New"), link)
    assert (link.is_symlink(), load(target).name, target.stat().st_mode & 0o777) == (
        True,
        "New",
        0o640,
    )


@pytest.mark.parametrize(
    ("name", "cause"), [("no/case.yaml", "folder does not exist"), (".", "is a folder")]
)
def test_a_path_that_cannot_be_written_is_named(tmp_path, name, cause):
    with pytest.raises(ProjectError, match=cause):
        save(Project(), tmp_path / name)


def test_faults_of_different_kinds_are_reported_together():
    text = """version: 1
zones: [{id: A, x: 0, y: 0, lenght: 5, width: -2}, {id: A, x: 9, y: .nan, length: 5, width: 2}]
modules: [{id: M, locked_to: B}]
"""
    faults = "\n".join(faults_of(text))
    for cause in ("did you mean 'length'", "at least", ".y: must be", "used twice", "no zone 'B'"):
        assert cause in faults
