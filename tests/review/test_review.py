"""Each kind of advice appears where an engineer would give it, and its rule settles it."""

import json
from dataclasses import replace
from itertools import pairwise, permutations

import pytest
import shapely
from hypothesis import given, settings

from tests.any_project import projects
from tests.verify.test_engineering_rules import at, case
from tests.verify.test_limits import on_plan
from topsides_gui import (
    Bounds,
    Clearance,
    Closeness,
    Decks,
    Item,
    KeepOut,
    Layout,
    Pipe,
    Service,
    check,
    save,
)
from topsides_gui._cli.main import main
from topsides_gui._files.project_file import format_project, parse_project
from topsides_gui._model.equipment_class import classify
from topsides_gui._model.integrity import find_faults
from topsides_gui._model.queries import equipped_modules
from topsides_gui._review.practice import Practice
from topsides_gui._review.review import (
    apply_fixes,
    dismiss,
    restore,
    review,
    verdict,
    warnings_before_a_run,
)
from topsides_gui._review.suggest import apply_rules, suggest_rules
from topsides_gui._verify.assessment import assess

DRUM = Item(id="V-101", name="Surge drum", length=8, width=3, height=3)
PUMP = Item(id="P-101A", length=3, width=1, height=1)
SPARE = replace(PUMP, id="P-101B")
COOLER = Item(id="E-101", type="exchanger", length=5, width=1.5, height=2)
FEED = Pipe(source="V-101", target="P-101A", connection=100)
STAIRS = tuple(
    KeepOut(id=f"stairs {x}", kind="exit", x=x, y=10, length=2, width=2) for x in (1, 19)
)
ONE_DECK = Decks(count=1, height=5, length=20, width=20)


def found(project, kind):
    return [finding for finding in review(project).findings if finding.kind == kind]


def broken_once_fixed(project, kind):
    fixed = apply_fixes(project, found(project, kind))
    return [violation.rule for violation in check(fixed).violations]


@pytest.mark.parametrize(
    ("tag", "kind", "name", "expected"),
    [
        ("X-1", "", "Compressor suction scrubber", "vessel"),
        ("X-1", "", "Separator water pumps", "pump"),
        ("X-1", "", "Pump for the flash drum", "pump"),
        ("E-1", "", "Gas air cooler", "air cooler"),
        ("E-1", "", "Aftercooler B", "exchanger"),
        ("P-101", "tank", "Pump feed", "tank"),
        ("20-PA-001A", "", "", "pump"),
        ("M10-V-101", "package", "", "vessel"),
        ("C-101", "", "", "other"),
    ],
)
def test_an_items_class_is_told_from_its_type_name_or_tag(tag, kind, name, expected):
    assert classify(Item(id=tag, type=kind, name=name, length=1, width=1)) == expected


def test_a_pump_needs_fall_from_the_bottom_of_its_vessel():
    column = replace(DRUM, name="Stripper", height=14)
    level = case((column, at()), (PUMP, at(3, 3)), pipes=(FEED,))
    [finding] = found(level, "pump_suction")
    assert finding.ids == ("V-101", "P-101A")
    assert broken_once_fixed(level, "pump_suction") == ["min_drop"]
    raised = case((DRUM, at(deck=2)), (PUMP, at()), pipes=(FEED,))
    assert found(raised, "pump_suction") == []


def test_a_strainer_in_the_suction_line_does_not_hide_a_missing_fall():
    strainer = Item(id="F-101", length=1, width=1, height=0.6)
    pipes = replace(FEED, target="F-101"), replace(FEED, source="F-101")

    def project(deck):
        return case((DRUM, at(deck=deck)), (strainer, at(3, 6)), (PUMP, at(3, 3)), pipes=pipes)

    fixed = apply_fixes(project(1), found(project(1), "pump_suction"))
    assert [each.rule for each in check(fixed).violations] == ["min_drop"]
    assert check(replace(fixed, layout=project(2).layout)).valid


@pytest.mark.parametrize("facing", range(4))
def test_an_exchanger_needs_room_at_one_end(facing):
    def project(room, item=COOLER):
        places = [(2.5, 10), (6.5 + room, 10)]
        own, other = (place[::-1] if facing % 2 else place for place in places)
        return case((item, at(*own, facing=facing)), (PUMP, at(*other, facing=facing)))

    assert found(project(6), "bundle_pull") == []
    assert "5.9 m clear" in found(project(5.9), "bundle_pull")[0].message
    assert set(broken_once_fixed(project(5.9), "bundle_pull")) == {"service"}
    assert found(project(1, replace(COOLER, name="Plate cooler")), "bundle_pull") == []


@pytest.mark.parametrize(
    ("place", "fault"),
    [
        (at(10, 12), None),
        (at(10, 12, deck=2), "stand on decks 1 and 2"),
        (at(10, 14, facing=1), "do not face one way"),
        (at(11, 12), "are 1 m out of line"),
        (at(10, 18), "are 7 m apart"),
    ],
)
def test_spares_belong_side_by_side(place, fault):
    findings = found(case((PUMP, at()), (SPARE, place)), "spares_apart")
    assert [each.message for each in findings] == [
        f"P-101A and P-101B look like spares, but {fault}."
    ] * bool(fault)


def test_each_deck_in_use_needs_two_exits():
    project = case((PUMP, at(deck=2)), keep_out=(STAIRS[0], replace(STAIRS[1], decks=(1,))))
    [finding] = found(project, "exits")
    assert finding.message == "Deck 2 has fewer than two exits."
    assert found(apply_fixes(project, [finding]), "exits") == []


@pytest.mark.parametrize("exits", [STAIRS[:1], ()])
def test_an_item_behind_a_gap_narrower_than_a_person_cannot_be_reached(exits):
    def project(gap):
        wall = Item(id="X", length=2, width=20 - gap)
        return case((wall, at(12, 10 - gap / 2)), (PUMP, at(17, 4)), keep_out=exits)

    assert found(project(0.6), "no_access") == []
    assert [finding.ids for finding in found(project(0.59), "no_access")] == [("P-101A",)]


def test_the_longest_walk_goes_round_equipment_to_an_exit():
    project = case((Item(id="X", length=2, width=18), at(10, 9)), keep_out=STAIRS[:1])
    [walk] = found(project, "longest_walk")
    # From the far corner: up to the gap, along the deck, and back down to the stairs.
    expected = (18.3 - 0.3) + (19.7 - 2.3) + (18.3 - 11.3)
    legs = [abs(a[0] - b[0]) + abs(a[1] - b[1]) for a, b in pairwise(walk.path)]
    assert sum(legs) == pytest.approx(expected, abs=0.6)
    assert walk.path[0] == (19.7, 0.3)
    assert not shapely.LineString(walk.path).intersects(shapely.box(9, 0, 11, 18))
    assert review(project).points == len(review(project).findings) - 1


def test_a_lopsided_or_top_heavy_module_is_named():
    heavy = replace(DRUM, weight=100)
    assert found(case((heavy, at(12, 8))), "lopsided") == []
    assert broken_once_fixed(case((heavy, at(12.1))), "lopsided") == ["max_offset"]
    light = replace(PUMP, weight=10)
    assert found(case((heavy, at()), (light, at(deck=2))), "top_heavy") == []
    assert broken_once_fixed(case((heavy, at(deck=2)), (light, at())), "top_heavy") == ["max_vcg"]


def test_a_lopsided_plan_is_named_unless_the_user_has_set_a_limit():
    assert len(found(on_plan(), "plan_lopsided")) == 1
    assert found(on_plan(max_tcg=10), "plan_lopsided") == []
    stretched = on_plan(starboard={"x": 120})
    assert [each.fix for each in found(stretched, "plan_end_heavy")] == [None]
    spare = replace(stretched.zones[0], id="X", x=55)
    roomy = replace(stretched, zones=(*stretched.zones, spare))
    assert broken_once_fixed(roomy, "plan_end_heavy") == ["lcg"]
    assert found(replace(stretched, lcg=Bounds(min=0)), "plan_end_heavy") == []


@pytest.mark.parametrize(("spare_y", "lock", "cap"), [(5, None, 1), (0, None, 3.8), (0, "P", None)])
def test_the_proposed_cap_on_the_tcg_can_be_met(spare_y, lock, cap):
    project = on_plan(first={"locked_to": lock})
    spare = replace(project.zones[0], id="X", x=50, y=spare_y)
    project = replace(project, zones=(*project.zones, spare))
    fixed = apply_fixes(project, found(project, "plan_lopsided"))
    plans = (Layout(modules=dict(zip("AB", it, strict=True))) for it in permutations("PSX", 2))
    assert any(check(replace(fixed, layout=plan)).valid for plan in plans)
    assert fixed.max_tcg == cap


def test_no_limit_is_proposed_that_a_lock_makes_impossible():
    locked = replace(DRUM, weight=100, locked_at=at(deck=2))
    project = case((locked, at(deck=2)), (replace(PUMP, weight=1), at()))
    assert [each.fix for each in found(project, "top_heavy")] == [None]


def test_a_nearly_empty_deck_is_named():
    def project(length):
        return case((replace(DRUM, length=length, width=4), at()), decks=ONE_DECK)

    assert [len(found(project(length), "empty_deck")) for length in (9, 10)] == [1, 0]


def test_gaps_in_the_case_are_said_before_a_run():
    free = case((DRUM, None), (PUMP, None), pipes=(replace(FEED, connection=0, size=4),))
    assert warnings_before_a_run(free) == [
        "M: 1 pipe costs nothing, so the search ignores it.",
        "M: There is no spacing, so items may touch.",
    ]
    fixed = apply_fixes(free, review(free).findings)
    assert (warnings_before_a_run(fixed), fixed.modules[0].pipes[0].connection) == ([], 360)
    assert found(case((DRUM, None), (PUMP, None)), "nothing_to_minimise")
    assert found(on_plan(), "nothing_to_minimise")
    assert not found(on_plan(closeness=(Closeness("A", "B", 1),)), "nothing_to_minimise")


def test_a_layout_is_verified_only_when_every_point_is_settled_or_dismissed():
    project = case((replace(DRUM, width=5), at()), decks=ONE_DECK)
    assert verdict(assess(project), review(project)) == "Rules hold; 1 point to review."
    [finding] = review(project).findings
    project = parse_project(format_project(dismiss(project, finding, "Open to the main deck")))
    reviewed = review(project)
    assert verdict(assess(project), reviewed) == "Verified: every rule holds."
    assert [why.reason for _, why in reviewed.dismissed] == ["Open to the main deck"]
    assert review(restore(project, finding), reviewed).findings == (finding,)


def test_suggested_rules_follow_from_types_tags_and_the_users_figures():
    fan = Item(id="A-1", name="Air cooler", length=4, width=3, weight=5)
    separator = replace(DRUM, name="HP separator")
    project = case(*((item, None) for item in (separator, PUMP, SPARE, COOLER, fan)), pipes=(FEED,))
    offers = suggest_rules(project, "M", Practice(suction_drop=3))
    assert [offer.conflict for offer in offers if offer.conflict] == []
    project = apply_rules(project, (offer.suggestion for offer in offers))
    module, items = project.modules[0], project.modules[0].item_by_id

    assert (module.pipes[0].min_drop, module.banks) == (3, (("P-101A", "P-101B"),))
    assert items["E-101"].service == Service(front=6, back=1.2)
    assert items["P-101A"].service == Service(back=1.5, left=0.9, right=0.9)
    assert (items["V-101"].rotatable, items["V-101"].service.front) == (False, 0.9)
    assert items["A-1"].open_above
    assert [area.kind for area in module.keep_out] == ["walkway", "exit", "exit"]
    assert (module.spacing, module.max_offset.x) == (Clearance(x=1, y=1), 2)
    assert suggest_rules(project, "M") == []


def test_a_suggestion_that_cannot_hold_says_why():
    project = case((DRUM, None), (PUMP, None), pipes=(FEED,), decks=ONE_DECK)
    [offer] = [offer for offer in suggest_rules(project, "M") if offer.conflict]
    assert offer.suggestion.text == "P-101A: 2 m of fall from V-101"
    assert "cannot fall 2 m" in offer.conflict


@settings(max_examples=30)
@given(projects())
def test_any_project_can_be_reviewed_and_take_every_rule(project):
    assert find_faults(apply_fixes(project, review(project).findings)) == []
    for module in equipped_modules(project):
        rules = (offer.suggestion for offer in suggest_rules(project, module.id))
        format_project(apply_rules(project, rules))


def test_the_command_prints_findings_and_succeeds(tmp_path, capsys):
    save(case((DRUM, at()), (PUMP, at(3, 3)), pipes=(FEED,)), tmp_path / "case.yaml")
    assert main(["review", str(tmp_path / "case.yaml"), "--json"]) == 0
    findings = json.loads(capsys.readouterr().out)["findings"]
    assert {
        "kind": "pump_suction",
        "module": "M",
        "ids": ["V-101", "P-101A"],
        "message": "P-101A has no fall from V-101, which feeds it.",
        "severity": "serious",
    } in findings
