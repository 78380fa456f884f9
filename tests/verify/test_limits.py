"""Each rule holds exactly at its limit, and breaks a centimetre, a tonne or a deck beyond it."""

from dataclasses import replace

import pytest

from topsides_gui import (
    Clearance,
    Decks,
    Item,
    KeepOut,
    Layout,
    Module,
    Placement,
    Project,
    Separation,
    Topsides,
    Zone,
    check,
)

CM = 0.01
DECKS = Decks(count=3, height=5, length=20, width=10)


def at(x, y, deck=1, rotated=False):
    return Placement(deck=deck, x=x, y=y, rotated=rotated)


def on_decks(vessel_at=None, pump_at=None, vessel=None, **module):
    """A 4 x 2 m vessel and a 2 x 2 m pump."""
    equipment = (
        Item(id="V", type="vessel", length=4, width=2, **(vessel or {})),
        Item(id="P", type="pump", length=2, width=2),
    )
    placements = {"V": vessel_at or at(5, 5), "P": pump_at or at(15, 5)}
    return Project(
        modules=(Module(id="M", decks=DECKS, equipment=equipment, **module),),
        layout=Layout(equipment={"M": placements}),
    )


def on_plan(port=None, starboard=None, first=None, places=("P", "S"), **project):
    """Two 20 x 20 m zones with 10 m between them, holding 300 t and 100 t."""
    size = {"x": 20, "length": 20, "width": 20}
    return Project(
        zones=(
            Zone(id="P", **{"y": 15, **size, **(port or {})}),
            Zone(id="S", **{"y": -15, **size, **(starboard or {})}),
        ),
        modules=(Module(id="A", **{"weight": 300, **(first or {})}), Module(id="B", weight=100)),
        layout=Layout(modules=dict(zip("AB", places, strict=False))),
        **project,
    )


def route(**more):
    return (KeepOut(id="route", x=10, y=5, length=2, width=10, **more),)


MARGIN, SPACING = Clearance(x=1, y=0.5), Clearance(x=1, y=2)
SAFETY = (Separation(between=("pump", "V"), distance=3),)

# Each case is built from how far past the limit it goes.
CASES = {
    "aft edge": (
        "edge_margin",
        ("V",),
        CM,
        lambda past: on_decks(at(3 - past, 5), edge_margin=MARGIN),
    ),
    "fore edge": ("edge_margin", ("P",), CM, lambda past: on_decks(pump_at=at(19 + past, 5))),
    "port edge, rotated": (
        "edge_margin",
        ("V",),
        CM,
        lambda past: on_decks(at(5, 7.5 + past, rotated=True), edge_margin=MARGIN),
    ),
    "touching": ("spacing", ("V", "P"), CM, lambda past: on_decks(pump_at=at(8 - past, 5))),
    "spacing along x": (
        "spacing",
        ("V", "P"),
        CM,
        lambda past: on_decks(pump_at=at(9 - past, 5), spacing=SPACING),
    ),
    "spacing along y": (
        "spacing",
        ("V", "P"),
        CM,
        lambda past: on_decks(pump_at=at(5, 9 - past), spacing=SPACING),
    ),
    "safety distance": (
        "separation",
        ("V", "P"),
        CM,
        lambda past: on_decks(pump_at=at(11 - past, 6), spacing=SPACING, separations=SAFETY),
    ),
    "keep-out, which needs no spacing": (
        "keep_out",
        ("V", "route"),
        CM,
        lambda past: on_decks(at(7 + past, 5), spacing=SPACING, keep_out=route()),
    ),
    "lock": (
        "locked_at",
        ("V",),
        CM,
        lambda past: on_decks(at(5, 5 + past), vessel={"locked_at": at(5, 5)}),
    ),
    "lock's deck": (
        "locked_at",
        ("V",),
        1,
        lambda past: on_decks(at(5, 5, 1 + past), vessel={"locked_at": at(5, 5)}),
    ),
    "lock's turn": (
        "locked_at",
        ("V",),
        1,
        lambda past: on_decks(at(5, 5, rotated=bool(past)), vessel={"locked_at": at(5, 5)}),
    ),
    "allowed decks": (
        "allowed_decks",
        ("V",),
        1,
        lambda past: on_decks(at(5, 5, 2 + past), vessel={"allowed_decks": (1, 2)}),
    ),
    "top deck, which an item may rise above": (
        "decks",
        ("V",),
        1,
        lambda past: on_decks(at(5, 5, 3 + past), vessel={"height": 12}),
    ),
    "rotatable": (
        "rotatable",
        ("V",),
        1,
        lambda past: on_decks(at(5, 5, rotated=bool(past)), vessel={"rotatable": False}),
    ),
    "zone overlap": ("zone_overlap", ("P", "S"), CM, lambda past: on_plan(port={"y": 5 - past})),
    "hull": (
        "topsides",
        ("S",),
        CM,
        lambda past: on_plan(starboard={"y": -20 - past}, topsides=Topsides(length=30, width=60)),
    ),
    "zone's weight": (
        "max_weight",
        ("A", "P"),
        1,
        lambda past: on_plan(port={"max_weight": 300 - past}),
    ),
    "decks in zone": (
        "decks_fit",
        ("A", "P"),
        CM,
        lambda past: on_plan(first={"decks": replace(DECKS, length=20 + past)}),
    ),
    "tcg": ("max_tcg", (), CM, lambda past: on_plan(max_tcg=7.5 - past)),
    "module separation": (
        "separation",
        ("A", "B"),
        CM,
        lambda past: on_plan(separations=(Separation(between=("A", "B"), distance=10 + past),)),
    ),
    "module lock": (
        "locked_to",
        ("A", "S"),
        1,
        lambda past: on_plan(first={"locked_to": "P"}, places="SP" if past else "PS"),
    ),
    "allowed zones": (
        "allowed_zones",
        ("A", "S"),
        1,
        lambda past: on_plan(first={"allowed_zones": ("P",)}, places="SP" if past else "PS"),
    ),
    "one module a zone": (
        "shared_zone",
        ("A", "B", "P"),
        1,
        lambda past: on_plan(places="PP" if past else "PS"),
    ),
    "partly placed": ("unplaced", ("B",), 1, lambda past: on_plan(places="P" if past else "PS")),
}


def broken(project):
    return [(each.rule, each.ids) for each in check(project).violations]


@pytest.mark.parametrize(("rule", "ids", "step", "build"), CASES.values(), ids=CASES)
def test_a_rule_holds_at_its_limit_and_breaks_beyond_it(rule, ids, step, build):
    assert broken(build(0)) == []
    assert broken(build(step)) == [(rule, ids)]
    assert check(build(step)).violations[0].amount == pytest.approx(step)


def test_geometry_is_compared_to_a_micrometre():
    assert broken(on_decks(pump_at=at(8 - 0.9e-6, 5))) == []
    assert broken(on_decks(pump_at=at(8 - 1.1e-6, 5))) == [("spacing", ("V", "P"))]


def test_a_tall_item_is_in_the_way_on_the_decks_that_it_reaches():
    def under_the_pump(height):
        return on_decks(pump_at=at(5, 5, deck=2), vessel={"height": height})

    assert broken(under_the_pump(5)) == []
    assert broken(under_the_pump(5 + CM)) == [("spacing", ("V", "P"))]


def test_a_keep_out_area_holds_only_on_its_decks():
    def under_the_route(height):
        return on_decks(at(10, 5), vessel={"height": height}, keep_out=route(decks=(3,)))

    assert broken(under_the_route(10)) == []
    assert broken(under_the_route(10 + CM)) == [("keep_out", ("V", "route"))]


def test_a_safety_distance_holds_only_on_a_shared_deck():
    assert broken(on_decks(pump_at=at(5, 5, deck=2), separations=SAFETY)) == []


def test_margins_that_leave_no_room_hold_nothing():
    assert len(broken(on_decks(edge_margin=Clearance(x=19, y=9)))) == 2


def test_nothing_placed_is_no_fault_but_a_part_is():
    project = on_decks()
    assert broken(replace(project, layout=Layout())) == broken(on_plan(places="")) == []
    partly = Layout(equipment={"M": {"V": at(5, 5)}})
    assert broken(replace(project, layout=partly)) == [("unplaced", ("P",))]
