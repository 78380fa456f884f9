from dataclasses import replace

import pytest

from topsides_gui import save
from topsides_gui._cli.main import main
from topsides_gui._model.figures import measure
from topsides_gui._model.headlines import cautions, headlines
from topsides_gui._model.project import (
    Closeness,
    Decks,
    Item,
    Layout,
    Link,
    LinkEnd,
    Module,
    Pipe,
    Placement,
    Project,
    Zone,
)


def module(name, weight):
    return Module(
        id=name,
        weight=weight,
        decks=Decks(count=2, height=5, length=10, width=10, cost=100),
        equipment=tuple(Item(id=it, length=1, width=1, weight=20) for it in "UV"),
        pipes=(Pipe(source="U", target="V", connection=10),),
    )


PLACED = {"U": Placement(deck=1, x=2, y=5), "V": Placement(deck=2, x=5, y=5)}
PLANT = Project(
    currency="USD",
    zones=(
        Zone(id="P", x=10, y=7.5, length=10, width=10),
        Zone(id="S", x=10, y=-8, length=10, width=10),
    ),
    modules=(module("A", 60), module("B", 40)),
    closeness=(Closeness("A", "B", 2),),
    closeness_rate=50,
    links=(Link(source=LinkEnd("A", "U"), target=LinkEnd("B", "U"), connection=4),),
    layout=Layout(modules={"A": "P", "B": "S"}, equipment={"A": PLACED, "B": PLACED}),
)


def rows(project):
    return {row.label: row for row in headlines(measure(project))}


def test_the_parts_are_in_the_currency_and_add_up_to_the_total():
    total, *parts, after = headlines(measure(PLANT))[:6]
    assert [(row.label, row.text) for row in parts] == [
        ("Closeness × 50", "1,550 USD"),
        ("Pipes", "160 USD"),
        ("Links", "62 USD"),
        ("Decks", "400 USD"),
    ]
    assert all(row.is_part for row in parts)
    assert total.text == "2,172 USD"
    assert (after.label, after.text, after.is_part) == ("Closeness cost", "31", False)


def test_a_part_is_unknown_only_while_something_of_its_own_is_unplaced():
    shown = rows(replace(PLANT, layout=replace(PLANT.layout, modules={})))
    texts = [shown[label].text for label in ("Total cost", "Links", "Pipes", "Decks")]
    assert texts == ["–", "–", "160 USD", "400 USD"]


def test_a_tcg_that_changes_side_gives_the_whole_swing():
    swapped = replace(PLANT, layout=replace(PLANT.layout, modules={"A": "S", "B": "P"}))
    before, after = rows(PLANT)["TCG"], rows(swapped)["TCG"]
    assert (before.text, after.text) == ("1.3 m to port", "1.8 m to starboard")
    assert (after.change_from(before), after.trend_from(before)) == ("3.1 m across", 1)


@pytest.mark.parametrize(
    ("weights", "warned"), [((40, 40), 0), ((40, 39.9), 1), ((40, 0), 1), ((0, 0), 0)]
)
def test_equipment_that_outweighs_its_module_is_named(weights, warned):
    project = replace(PLANT, modules=tuple(map(module, "AB", weights)))
    found = cautions(measure(project))
    assert len(found) == warned
    assert all(each.startswith("The equipment of B weighs 40 t, more than") for each in found)


def test_the_command_line_lists_the_parts_and_the_warning(tmp_path, capsys):
    save(replace(PLANT, modules=(module("A", 60), module("B", 30))), tmp_path / "case.yaml")
    assert main(["check", str(tmp_path / "case.yaml")]) == 0
    printed = " ".join(capsys.readouterr().out.split())
    assert "Total cost 2,172 USD Closeness × 50 1,550 USD Pipes 160 USD Links 62 USD" in printed
    assert "Warning: The equipment of B weighs 40 t, more than the module's 30 t." in printed
