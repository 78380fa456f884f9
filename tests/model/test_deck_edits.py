from dataclasses import replace

import pytest

from topsides_gui._model.edits.decks import with_decks
from topsides_gui._model.project import Clearance, Decks, KeepOut, Module

DECKS = Decks(count=2, height=5, length=20, width=10)


def area(name, left, bottom, right, top, **more):
    x, y = (left + right) / 2, (bottom + top) / 2
    return KeepOut(id=name, x=x, y=y, length=right - left, width=top - bottom, **more)


def resized(*areas, margin=0.0, **sizes):
    module = Module(id="M", decks=DECKS, keep_out=areas, edge_margin=Clearance(x=margin, y=margin))
    return with_decks(module, replace(DECKS, **sizes)).keep_out


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ((0, 4, 20, 5), (0, 4, 26, 5)),  # spans the length
        ((8, 0, 9, 10), (8, 0, 9, 8)),  # spans the width
        ((18, 7, 20, 10), (24, 5, 26, 8)),  # in the forward port corner
        ((0, 0, 2, 3), (0, 0, 2, 3)),  # in the corner that does not move
        ((5, 2, 7, 4), (5, 2, 7, 4)),  # at no edge
        ((-1, 4, 21, 5), (-1, 4, 27, 5)),  # overhangs
    ],
)
def test_areas_follow_the_edges_that_they_touch(before, after):
    assert resized(area("K", *before), length=26, width=8) == (area("K", *after),)


def test_an_area_within_the_margin_keeps_its_gap():
    route = area("K", 0.5, 4, 19.5, 5)
    assert resized(route, margin=0.5, length=30) == (area("K", 0.5, 4, 29.5, 5),)
    assert resized(route, margin=0.25, length=30) == (route,)


def test_a_walkway_still_joins_its_two_stairs():
    aft, forward = area("A", 0, 3, 2, 6, kind="exit"), area("F", 18, 3, 20, 6, kind="exit")
    assert resized(aft, area("W", 2, 4, 18, 5, kind="walkway"), forward, length=24) == (
        aft,
        area("W", 2, 4, 22, 5, kind="walkway"),
        area("F", 22, 3, 24, 6, kind="exit"),
    )


def test_an_area_that_lists_every_deck_is_on_an_added_deck():
    both, one = area("B", 1, 1, 2, 2, decks=(1, 2)), area("O", 3, 3, 4, 4, decks=(2,))
    assert [each.decks for each in resized(both, one, count=3)] == [(1, 2, 3), (2,)]
