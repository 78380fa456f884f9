"""What was written for the first release still works. The figures are those that it gave."""

import inspect
from dataclasses import replace
from pathlib import Path

import pytest

import topsides_gui
from topsides_gui import Closeness, Module, Project, Settings, Zone

DATA = Path(__file__).parents[1] / "files" / "data"
LINE = "source target id name notes connection horizontal vertical from_height to_height"
SEARCH = "--json --seed 1 --time-limit 60 --generations 2 --threads 1"

PARAMETERS = {
    "Alternative": "name modules equipment",
    "Clearance": "x y",
    "Decks": "count height length width cost",
    "Item": "id name notes type length width height weight rotatable allowed_decks locked_at",
    "KeepOut": "id name notes x y length width decks",
    "Layout": "modules equipment",
    "Link": LINE,
    "Module": "id name notes weight locked_to allowed_zones active reactive decks edge_margin "
    "spacing equipment pipes keep_out separations",
    "PaperSettings": "population crossover_rate mutation_rate penalty",
    "Pipe": LINE,
    "Placement": "deck x y rotated",
    "Progress": "stage module generation cost fraction layout front early_population population",
    "Project": "name notes topsides zones modules closeness affinities separations links "
    "closeness_rate affinity_share max_tcg layout front alternatives baseline",
    "Report": "closeness_cost tcg centre_of_gravity equipment_cost total_cost violations",
    "Result": "project solved failures least_broken notices interrupted lower_bound gap proven "
    "sequential_cost",
    "Separation": "between distance",
    "Settings": "stage module objective engine seed time_limit generations threads paper",
    "Topsides": "length width",
    "Violation": "rule message amount module modules zones items keep_out",
    "Zone": "id name notes x y length width max_weight",
    "check": "project",
    "load": "path",
    "save": "project path",
    "solve": "project settings should_stop on_progress",
}
NAMED_TUPLES = {
    "Affinity": "first second engineering manning",
    "Closeness": "first second value",
    "LinkEnd": "module item",
}


def test_every_name_keeps_its_parameters():
    for name, parameters in PARAMETERS.items():
        now = inspect.signature(getattr(topsides_gui, name)).parameters
        assert {*parameters.split()} <= now.keys(), name
    for name, fields in NAMED_TUPLES.items():
        assert getattr(topsides_gui, name)._fields == tuple(fields.split())


def test_the_script_of_its_manual(tmp_path):
    project = Project(
        zones=tuple(Zone(id=f"Z{row}", x=30 * row, y=0, length=20, width=20) for row in (1, 2, 3)),
        modules=(Module(id="FLARE", locked_to="Z3"), Module(id="SEP")),
        closeness=(Closeness("FLARE", "SEP", 5),),
    )
    result = topsides_gui.solve(project, Settings(generations=2, seed=1))
    report = topsides_gui.check(result.project)
    assert (report.valid, report.closeness_cost) == (True, 150)
    path = str(tmp_path / "two.yaml")
    topsides_gui.save(replace(result.project, name="Two modules"), path)
    assert topsides_gui.load(path).layout.modules["SEP"] == "Z2"
    with pytest.raises(topsides_gui.ProjectError) as refusal:
        topsides_gui.check(replace(project, zones=()))
    assert "Z3" in refusal.value.faults[0]
    with pytest.raises(topsides_gui.SettingsError):
        topsides_gui.solve(project, Settings(module="NONE"))


def test_its_project_and_its_workbook_give_the_same_figures(topsides):
    assert topsides("import", DATA / "version_1.xlsx", "-o", "imported.yaml").status == 0
    figures = {
        "closeness_cost": 290,
        "tcg": 0,
        "centre_of_gravity": {"x": 18, "y": 0},
        "equipment_cost": {"POWER": None, "SEP": 3570},
        "total_cost": None,
        "violations": [],
    }
    for path in (DATA / "version_1.yaml", "imported.yaml"):
        assert topsides("check", path, "--json").json.items() >= figures.items()


@pytest.mark.parametrize(
    ("command", "keys"),
    [
        (f"solve tiny.yaml --stage all --objective both --engine hybrid {SEARCH}", "total_cost"),
        (f"solve tiny.yaml --stage modules --objective cost --max-tcg 9 {SEARCH}", "tcg"),
        (f"solve tiny.yaml --stage plant {SEARCH}", "sequential_cost"),
        (
            "solve tiny.yaml --stage equipment --module SEP --engine exact --json",
            "lower_bound proven",
        ),
        (
            "solve tiny.yaml --engine paper --population 20 --crossover-rate 0.8 "
            f"--mutation-rate 0.4 --penalty 2 {SEARCH}",
            "violations",
        ),
        (
            "size tiny.yaml --module SEP --decks 2 --lengths 12 --widths 8 --area-cost 5 "
            f"--land-cost 1 --engine hybrid {SEARCH}",
            "options",
        ),
    ],
)
def test_its_search_commands(topsides, command, keys):
    outcome = topsides(*command.split(), "--output", "out.yaml")
    assert outcome.status == 0
    assert all(outcome.json[key] is not None for key in keys.split())
    assert topsides("check", "out.yaml").status == 0


def test_its_import_and_export_commands(topsides):
    Path("items.csv").write_text("id;length;width;Mass in use\nK-1;2,5;1;4\n", "cp1252")
    flags = "--into tiny.yaml --as equipment --module SEP --encoding cp1252 --decimal comma"
    column = "--column", "weight=Mass in use"
    assert topsides("import", "items.csv", *flags.split(), *column, "-o", "more.yaml").status == 0
    added = topsides_gui.load("more.yaml").modules[-1].equipment[-1]
    assert (added.id, added.length, added.weight) == ("K-1", 2.5, 4)
    for command in (
        "export tiny.yaml --module SEP --deck 1 -o deck.dxf",
        "export tiny.yaml -o case.xlsx",
        "import case.xlsx --sheet Zones -o zones.yaml",
    ):
        assert topsides(*command.split()).status == 0
