from pathlib import Path

import pytest

from topsides_gui import load

EVERY_RULE = Path(__file__).parents[1] / "files" / "data" / "every_rule.yaml"


def test_every_line_with_a_size_gets_its_rates(topsides):
    outcome = topsides("rates", EVERY_RULE, "-o", "out.yaml")
    project = load("out.yaml")
    assert outcome.status == 0
    assert "3 of 3 lines with a size. No change to 1 line" in " ".join(outcome.out.split())
    assert [pipe.connection for pipe in project.modules[0].pipes] == [960, 640, 120]
    assert project.links[0].vertical == pytest.approx(25 * 9.81 / 0.7 / 1000 * 0.1 * 64_000)


def test_a_case_with_no_sizes_is_told_so(topsides):
    assert "nothing to derive" in topsides("rates", "tiny.yaml", "-o", "out.yaml").out
    assert load("out.yaml") == load("tiny.yaml")


def test_a_rate_too_large_to_save_names_its_line_and_writes_nothing(topsides):
    text = EVERY_RULE.read_text(encoding="utf-8").replace("12, flow: 700", "0.1, flow: 9000000")
    Path("huge.yaml").write_text(text, encoding="utf-8")
    outcome = topsides("rates", "huge.yaml", "-o", "out.yaml")
    assert (outcome.status, Path("out.yaml").exists()) == (2, False)
    assert "A rate of L1" in outcome.err
