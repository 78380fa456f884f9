from pathlib import Path

from tests.solve.test_repair import row_of, xs_of
from topsides_gui._files.project_file import load_project, save_project


def repair(topsides, project, *flags):
    save_project(project, Path("in.yaml"))
    return topsides("repair", "in.yaml", "-o", "out.yaml", *flags)


def test_it_writes_the_repaired_project_and_prints_what_check_would(topsides):
    outcome = repair(topsides, row_of([1, 2.5]), "--json")
    assert outcome.status == 0
    assert xs_of(load_project(Path("out.yaml"))) == [1, 3]
    assert outcome.json == topsides("check", "out.yaml", "--json").json


def test_a_valid_layout_is_written_unchanged(topsides):
    outcome = repair(topsides, row_of([1, 9]))
    assert (outcome.status, "Nothing was moved." in outcome.out) == (0, True)
    assert Path("out.yaml").read_text() == Path("in.yaml").read_text()


def test_an_impossible_case_fails_and_writes_nothing(topsides):
    outcome = repair(topsides, row_of([1, 1, 1], length=4), "--json")
    assert outcome.status == 1
    assert outcome.json["violations"]
    assert not Path("out.yaml").exists()


def test_an_unknown_module_is_bad_usage(topsides):
    outcome = repair(topsides, row_of([1, 2]), "--module", "NOPE")
    assert (outcome.status, "NOPE" in outcome.err) == (2, True)
