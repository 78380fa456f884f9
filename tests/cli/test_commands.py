import signal
import subprocess
import sys
from pathlib import Path

import pytest

from topsides_gui import check, load
from topsides_gui._cli.searching import Watch

QUICK = ("--generations", 3, "--threads", 1)


def edit(old, new):
    path = Path("tiny.yaml")
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new), encoding="utf-8")


def test_examples_are_listed_and_printed(topsides):
    assert topsides("examples").out.startswith("fpso")
    assert topsides("examples", "tiny").out == Path("tiny.yaml").read_text()


def test_the_example_lists_are_written_and_replace_no_other_file(topsides):
    assert "lists" in topsides("examples").out
    for _ in range(2):
        assert topsides("examples", "lists", "-o", "new/lists").status == 0
    assert topsides("import", "new/lists/equipment-list.xlsx", "-o", "case.yaml").status == 0

    Path("line-list.xlsx").write_text("mine")
    refused = topsides("examples", "lists")
    assert refused.status == 2
    assert "line-list.xlsx: another file has this name" in refused.err
    assert [each.read_text() for each in Path().glob("*.xlsx")] == ["mine"]
    assert "cannot be used as a folder" in topsides("examples", "lists", "-o", "tiny.yaml").err


def test_check_prints_the_figures_as_json(topsides):
    outcome = topsides("check", "tiny.yaml", "--json")
    assert (outcome.status, outcome.err) == (0, "")
    assert outcome.json == {
        "closeness_cost": 290,
        "tcg": 0,
        "centre_of_gravity": {"x": 18, "y": 0},
        "equipment_cost": {"SEP": 3570},
        "total_cost": 3860,
        "violations": [],
    }


def test_check_measures_a_broken_layout_and_fails(topsides):
    edit("x: 10, y: 6", "x: 10, y: 4.6")
    outcome = topsides("check", "tiny.yaml", "--json")
    [violation] = outcome.json["violations"]
    assert (outcome.status, outcome.json["total_cost"]) == (1, pytest.approx(3818))
    assert violation | {"message": ""} == {
        "rule": "spacing",
        "module": "SEP",
        "ids": ["V-1", "P-1"],
        "amount": 0.4,
        "message": "",
    }
    assert "V-1 and P-1 are 0.4 m too close" in topsides("check", "tiny.yaml").out


def test_solve_writes_a_verified_layout_and_leaves_its_input(topsides):
    before = Path("tiny.yaml").read_bytes()
    outcome = topsides("solve", "tiny.yaml", "-o", "out.yaml", *QUICK)
    assert outcome.status == 0
    assert all(word in outcome.out for word in ("Before", "3,860", "After", "Rules hold"))
    assert check(load("out.yaml")).total_cost < 3860
    assert Path("tiny.yaml").read_bytes() == before


def test_max_tcg_caps_the_front_and_stays_with_the_case(topsides):
    outcome = topsides("solve", "tiny.yaml", "-o", "out.yaml", "--max-tcg", 1, "--json", *QUICK)
    assert (outcome.json["closeness_cost"], outcome.json["tcg"]) == (200, 0)
    assert (load("out.yaml").max_tcg, len(load("out.yaml").front)) == (1, 1)


def test_exact_adds_its_proof(topsides):
    outcome = topsides("solve", "tiny.yaml", "--engine", "exact", "--json")
    assert outcome.json["proven"] is True
    assert outcome.json["lower_bound"] == pytest.approx(outcome.json["equipment_cost"]["SEP"])
    assert "hybrid places the modules" in outcome.err


def test_plant_reports_its_saving_and_its_tcg(topsides):
    outcome = topsides("solve", "tiny.yaml", "--stage", "plant", *QUICK)
    assert outcome.status == 0
    assert "over the two stages in sequence, with a TCG of" in outcome.out


def test_an_impossible_case_writes_only_if_a_part_was_solved(topsides):
    edit("length: 8, width: 3", "length: 80, width: 3")
    outcome = topsides("solve", "tiny.yaml", "--stage", "equipment", "-o", "out.yaml")
    assert (outcome.status, Path("out.yaml").exists()) == (1, False)
    assert "V-1 (80 × 3 m) fits no deck" in outcome.out
    assert topsides("solve", "tiny.yaml", "-o", "out.yaml", *QUICK).status == 1
    assert load("out.yaml").layout.equipment == load("tiny.yaml").layout.equipment


def test_ctrl_c_writes_the_best_so_far(topsides, monkeypatch):
    monkeypatch.setattr(Watch, "show", lambda *_: signal.raise_signal(signal.SIGINT))
    outcome = topsides("solve", "tiny.yaml", "--time-limit", 600, "-o", "out.yaml")
    assert outcome.status == 130
    assert check(load("out.yaml")).valid and check(load("out.yaml")).closeness_cost < 290


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("check gone.yaml", "gone.yaml: cannot be read: no such file"),
        ("solve tiny.yaml -o no/out.yaml", "folder does not exist"),
        ("solve tiny.yaml --module X", "there is no module 'X'"),
        ("solve tiny.yaml --max-tcg -1", "cap on TCG"),
        ("solve tiny.yaml --time-limit 0", "time limit"),
        ("solve tiny.yaml --time 5", "unrecognized"),
        ("examples nothing", "there is no example 'nothing'"),
        ("examples -o out.yaml", "name the example"),
    ],
)
def test_bad_usage_exits_with_2_and_the_reason(topsides, arguments, reason):
    outcome = topsides(*arguments.split())
    assert (outcome.status, outcome.out) == (2, "")
    assert reason in outcome.err


def test_users_text_is_neither_markup_nor_an_escape_code(topsides):
    edit("name: Tiny", r'name: "[red]:smile:\e[2J"')
    assert topsides("check", "tiny.yaml").out.startswith(r"[red]:smile:\x1b[2J")


def test_checking_loads_neither_qt_nor_the_solvers(topsides):
    script = (
        "import sys; from topsides_gui._cli.main import main; main(['check', 'tiny.yaml']);"
        "print({'PySide6', 'numba', 'highspy', 'openpyxl', 'ezdxf'} & set(sys.modules))"
    )
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert printed.stdout.endswith("`topsides review` lists them.\nset()\n")


def test_a_project_is_not_written_under_a_workbooks_name(topsides):
    outcome = topsides("solve", "tiny.yaml", "-o", "out.xlsx")
    assert (outcome.status, Path("out.xlsx").exists()) == (2, False)
    assert "export" in outcome.err


def test_ctrl_c_while_the_libraries_load_leaves_no_traceback():
    script = """
import sys
from topsides_gui._cli.launch import main
class Interrupter:
    def find_spec(self, name, *_):
        if name == "numpy":
            raise KeyboardInterrupt
sys.meta_path.insert(0, Interrupter())
sys.exit(main())
"""
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True)
    assert (ended.returncode, ended.stderr) == (130, b"")
