"""What `solve` says about a case that means little, and about a layout that costs more."""

from dataclasses import replace

from tests.solve.plants import enumerable_plant
from topsides_gui import Settings, load, save, solve
from topsides_gui._review.review import warnings_before_a_run


def test_the_cases_warnings_go_to_standard_error(tmp_path, topsides):
    project, path = enumerable_plant(1), tmp_path / "case.yaml"
    save(project, path)
    outcome = topsides("solve", path, "--generations", 1, "--json")
    assert outcome.json["violations"] == []
    said, warnings = " ".join(outcome.err.split()), warnings_before_a_run(project)
    assert warnings and all(warning in said for warning in warnings)


def test_a_cheaper_layout_is_kept_when_its_file_is_overwritten(tmp_path, topsides):
    best = solve(enumerable_plant(1), Settings(stage="plant", generations=8, threads=1)).project
    path, other = tmp_path / "case.yaml", tmp_path / "other.yaml"
    save(replace(best, front=()), path)
    for output, kept in ((other, []), (path, [best.layout])):
        outcome = topsides("solve", path, "-o", output, "--generations", 2)
        assert outcome.status == 0 and "total cost has risen" in outcome.err
        assert [each.layout for each in load(output).alternatives] == kept
