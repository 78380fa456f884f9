from dataclasses import replace

import pytest

import topsides_gui
from tests.route.test_routing import AB, case, plant


def test_json_lists_routes_and_reasons(topsides):
    topsides_gui.save(case(replace(AB, size=10), replace(AB, target="C"), C=None), "case.yaml")
    outcome = topsides("route", "case.yaml", "--json")
    assert outcome.status == 1
    assert outcome.json == {
        "routes": [
            {
                "module": "M",
                "row": 0,
                "diameter": pytest.approx(0.254),
                "points": [[3, 5, 1], [17, 5, 1]],
                "length": 14,
                "bends": 0,
            }
        ],
        "unrouted": [{"module": "M", "row": 1, "message": "C has no place yet."}],
    }


def test_the_take_off_is_printed_with_each_reason(topsides):
    topsides_gui.save(case(replace(AB, id="[b]L-1"), replace(AB, target="C"), C=None), "case.yaml")
    outcome = topsides("route", "case.yaml")
    assert "M [b]L-1 – 16.0 14.0 0" in " ".join(outcome.out.split())
    assert "M: A → C has no route. C has no place yet." in outcome.err


def test_a_link_has_no_module_and_is_left_out_for_one_module(topsides):
    topsides_gui.save(plant(1), "case.yaml")
    outcome = topsides("route", "case.yaml", "--json")
    assert (outcome.status, outcome.json["routes"][0]["module"]) == (0, None)
    assert topsides("route", "case.yaml", "--module", "M", "--json").json["routes"] == []


def test_an_unknown_module_is_a_usage_error(topsides):
    topsides_gui.save(plant(1), "case.yaml")
    outcome = topsides("route", "case.yaml", "--module", "m")
    assert outcome.status == 2
    assert "did you mean 'M'?" in outcome.err
