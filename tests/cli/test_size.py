"""`topsides size`."""

import signal
from pathlib import Path

import pytest

from topsides_gui import check, load
from topsides_gui._cli.searching import Watch


@pytest.fixture
def size(topsides):
    def run(*more, decks="1,2", lengths="6,12", widths="8"):
        options = ["--decks", decks, "--lengths", lengths, "--widths", widths]
        search = ["--generations", 2, "--threads", 1]
        return topsides("size", "tiny.yaml", "--module", "SEP", *options, *search, *more)

    return run


def decks_in(path):
    project = load(path)
    assert check(project).valid
    decks = project.module_by_id["SEP"].decks
    return decks.count, decks.length, decks.width


def test_json_ranks_the_options_and_the_best_is_written(size):
    before = Path("tiny.yaml").read_bytes()
    outcome = size("--area-cost", 100, "--json", "-o", "out.yaml")
    options = outcome.json["options"]
    assert outcome.status == 0
    assert [(each["decks"], each["length"], each["width"]) for each in options] == [
        (1, 12, 8),
        (2, 12, 8),
        (1, 6, 8),
        (2, 6, 8),
    ]
    pipes = check(load("out.yaml")).equipment_cost["SEP"]
    assert [options[0]["total_cost"], options[2]["total_cost"]] == [pipes + 9600, None]
    assert decks_in("out.yaml") == (1, 12, 8)
    assert Path("tiny.yaml").read_bytes() == before


def test_the_table_says_what_is_wrong_with_an_option(size):
    words = " ".join(size(decks="1", lengths="6,12,21").out.split())
    assert "Too large for the module's zone." in words
    assert "V-1 (8 × 3 m) fits no deck" in words


def test_an_option_too_large_for_the_zone_is_never_written(size):
    outcome = size("--land-cost", 100, "--json", "-o", "out.yaml", lengths="21", widths="4")
    assert outcome.json["options"][0]["total_cost"] is not None
    assert (outcome.status, Path("out.yaml").exists()) == (1, False)
    assert "fits the zone of SEP" in outcome.err


def test_with_no_valid_option_nothing_is_written(size):
    outcome = size("-o", "out.yaml", lengths="6")
    assert (outcome.status, Path("out.yaml").exists()) == (1, False)
    assert "No option has a valid layout" in outcome.err


def test_ctrl_c_still_writes_the_best_so_far(size, monkeypatch):
    monkeypatch.setattr(Watch, "show", lambda *_: signal.raise_signal(signal.SIGINT))
    assert size("-o", "out.yaml", "--generations", 10**9).status == 130
    assert decks_in("out.yaml")[1:] == (12, 8)


@pytest.mark.parametrize(
    ("flags", "reason"),
    [
        (["--lengths", "10;20"], "commas between them"),
        (["--decks", "0"], "number of decks"),
        (["--module", "SPE"], "did you mean 'SEP'"),
        (["--module", "POWER"], "has no equipment"),
        (["--area-cost", "nan"], "area cost"),
        (["-o", "missing/out.yaml"], "missing"),
    ],
)
def test_bad_usage_is_refused_with_its_cause(size, flags, reason):
    outcome = size(*flags)
    assert (outcome.status, outcome.out) == (2, "")
    assert reason in outcome.err


def test_an_unplaced_module_fits_only_if_some_zone_holds_it(size):
    text = Path("tiny.yaml").read_text()
    Path("tiny.yaml").write_text(text[: text.index("layout:")])
    options = size("--json", decks="2", lengths="20,30").json["options"]
    assert {each["length"]: each["fits_zone"] for each in options} == {20: True, 30: False}
