"""What provably cannot work is named, with ids and numbers; what just fits is not."""

from dataclasses import replace

import pytest

from topsides_gui import (
    Clearance,
    Decks,
    Item,
    KeepOut,
    Module,
    Placement,
    Project,
    Separation,
    Zone,
    check,
    solve,
)

ZONES = tuple(
    Zone(id=f"Z{n}", x=30 * n, y=10, length=20, width=20, max_weight=900) for n in (1, 2, 3)
)
SPOT = Placement(deck=1, x=3, y=3)


def plan(*modules, **more):
    return Project(
        zones=ZONES,
        modules=tuple(
            Module(id=name, **rules) for name, rules in zip("ABCD", modules, strict=False)
        ),
        **more,
    )


def decks(*items, count=1, **more):
    equipment = tuple(
        Item(id=name, **{"length": 5, "width": 5, **rules})
        for name, rules in zip("UVWXY", items, strict=False)
    )
    size = Decks(count=count, height=5, length=10, width=6)
    return Project(modules=(Module(id="M", decks=size, equipment=equipment, **more),))


def apart(distance):
    return (Separation(between=("A", "B"), distance=distance),)


def route(x):
    return (KeepOut(id="route", x=x, y=3, length=2, width=6),)


TWO = {"allowed_zones": ("Z1", "Z2")}
IMPOSSIBLE = [
    (
        plan({"locked_to": "Z1"}, {"locked_to": "Z1"}),
        "shared_zone",
        ("A", "B", "Z1"),
        "share zone Z1",
    ),
    (plan({}, {}, {}, {}), "too_few_zones", (*"ABCD", "Z1", "Z2", "Z3"), "4 modules"),
    (
        plan(TWO, {"allowed_zones": ("Z1",)}, TWO),
        "too_few_zones",
        ("B", "A", "C", "Z1", "Z2"),
        "only 2 zones",
    ),
    (plan({"weight": 901}), "no_open_zone", ("A",), "carries 901 t"),
    (plan({"weight": 901, "locked_to": "Z2"}), "max_weight", ("A", "Z2"), "1 t more"),
    (plan({}, {}, separations=apart(40.01)), "separation", ("A", "B"), "at most 40 m"),
    (plan({"weight": 1}, max_tcg=9), "max_tcg", (), "below 10 m"),
    (decks({"length": 10.01}), "no_open_deck", ("U",), "10 × 6 m"),
    (decks({"width": 8, "rotatable": False}), "no_open_deck", ("U",), "may not be rotated"),
    (decks({"allowed_decks": (2,)}), "no_open_deck", ("U",), "top deck is 1"),
    (decks({}, keep_out=route(5.99)), "no_open_deck", ("U",), "route"),
    (
        decks({"locked_at": SPOT}, {"locked_at": replace(SPOT, x=7)}),
        "spacing",
        ("U", "V"),
        "overlap by 1 m",
    ),
    (decks({}, {}, {}), "deck_area", ("U", "V", "W"), "75 m²"),
    (
        decks({}, {}, spacing=Clearance(x=3, y=0.5), edge_margin=Clearance(y=0.5)),
        "deck_area",
        ("U", "V"),
        "with their spacing",
    ),
    (
        decks(*[{"allowed_decks": (1,)}] * 3, {}, count=3),
        "deck_area",
        ("U", "V", "W"),
        "deck 1 has 60 m²",
    ),
    (
        decks(*[{"height": 10, "allowed_decks": (1,)}] * 2, {}, count=2),
        "deck_area",
        ("U", "V", "W"),
        "125 m²",
    ),
]
POSSIBLE = [
    plan(TWO, {"allowed_zones": ("Z1",)}, {"weight": 900}),
    plan({}, {}, separations=apart(40)),
    plan({"weight": 1}, max_tcg=10),
    decks({"length": 6, "width": 10}),
    decks({"width": 6}, {"width": 6}),
    decks({}, keep_out=route(6)),
    decks(*[{"height": 10}] * 2, {"width": 1}, count=2),
]


@pytest.mark.parametrize(("project", "rule", "ids", "words"), IMPOSSIBLE)
def test_an_impossible_case_is_explained_without_searching(project, rule, ids, words):
    progress = []
    result = solve(project, on_progress=progress.append)
    [reason] = result.failures
    assert (reason.rule, reason.ids) == (rule, ids)
    assert words in reason.message
    assert (progress, result.solved, result.project) == ([], False, project)
    assert check(project).violations == result.failures


@pytest.mark.parametrize("project", POSSIBLE)
def test_a_case_that_just_fits_is_not_called_impossible(project):
    assert check(project).valid
