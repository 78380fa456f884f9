"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest

import topsides_gui
from topsides_gui._cli.main import main
from topsides_gui._files.project_file import parse_project

ROOT = Path(__file__).parent.parent
PAGES = {page.name: page for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page].read_text("utf-8"), re.M | re.S)


def examples(language, start=""):
    return [
        pytest.param(block, id=f"{page}-{row}")
        for page in PAGES
        for row, block in enumerate(blocks(page, language))
        if block.startswith(start)
    ]


@pytest.mark.parametrize("text", examples("yaml", "version:"))
def test_a_project_breaks_just_the_rules_that_its_comments_list(text):
    problems = topsides_gui.check(parse_project(text)).violations
    assert list(map(str, problems)) == re.findall(r"^# (.*)", text, re.M)


@pytest.mark.parametrize("script", examples("sh", "topsides examples"))
def test_the_commands_succeed(script, qapp, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for line in script.splitlines():
        assert main(shlex.split(line, comments=True)[1:]) == 0, line


@pytest.mark.parametrize("code", examples("python", "from dataclasses"))
def test_the_python_example_holds(code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(code, {})


def test_every_public_name_is_documented():
    text = PAGES["scripting.md"].read_text("utf-8")
    assert [name for name in topsides_gui.__all__ if not re.search(rf"`{name}\b", text)] == []


def test_ci_runs_the_readmes_test_command():
    command = next(each for each in blocks("README.md", "sh") if "pytest" in each).strip()
    assert command in (ROOT / ".ci" / "run").read_text("utf-8")


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^):#]+)#?([^)]*)\)", PAGES[page].read_text("utf-8")):
        path = PAGES[page].parent / target
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
            assert anchor in [
                re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings
            ]
