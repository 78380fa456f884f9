"""Each rule, as the pixels show it."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from tests.drawing.every_rule import CASE, MODULE, PLACEMENTS, changed, moved
from tests.gui.pixels import count_of, pixels
from topsides_gui._drawing.colours import class_fill, system_fills
from topsides_gui._drawing.deck import draw_deck
from topsides_gui._drawing.dimensions import spread_apart
from topsides_gui._drawing.elevation import draw_elevation, draw_side
from topsides_gui._drawing.geometry import Box, box_around
from topsides_gui._drawing.isometric import draw_isometric, far_to_near
from topsides_gui._drawing.legend import deck_legend, plan_legend
from topsides_gui._drawing.marks import UNMARKED, DeckPath, Marks
from topsides_gui._drawing.piping import pipe_at, risers_at
from topsides_gui._drawing.plan import draw_plan
from topsides_gui._drawing.projection import Projection
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.theme import DARK, LIGHT
from topsides_gui._drawing.view import View
from topsides_gui._files.examples import load_example
from topsides_gui._model import geometry
from topsides_gui._model.equipment_class import EquipmentClass
from topsides_gui._model.geometry import Point
from topsides_gui._model.project import Bounds, Item, OffsetLimit, Separation
from topsides_gui._model.routes import Route, Routing
from topsides_gui._verify.assessment import assess

DECK_VIEW, PLAN_VIEW = View(30, 50, 450), View(6, 40, 250)
DETOUR = [
    (10, 3, 8.5),
    (13, 3, 8.5),
    (13, 3, 4),
    (13, 1, 4),
    (8.5, 1, 4),
    (8.5, 1, 0.5),
    (8.5, 2, 0.5),
]
ROUTING = Routing(
    (Route(module="SEP", row=0, diameter=0.2, points=tuple(Point(*at) for at in DETOUR)),)
)


class Picture:
    def __init__(self, draw, view=DECK_VIEW, theme=LIGHT):
        self.image, self.view = QImage(720, 500, QImage.Format.Format_RGB32), view
        self.image.fill(theme.paper)
        with QPainter(self.image) as painter:
            draw(surface := Surface(painter, QRectF(self.image.rect()), view, theme))
        self.labels = surface.lettering.written
        self.texts = [text for text, _ in self.labels]

    def near(self, x, y, reach=0.3):
        return self.image.copy(self.view.rect(box_around(x, y, 2 * reach, 2 * reach)).toRect())

    def has(self, colour, x, y, reach=0.3):
        return count_of(colour, self.near(x, y, reach)) > 0


def scene_of(project=CASE, routing=None):
    return Scene(assess(project), "SEP", routing=routing)


def deck(project=CASE, number=1, marks=UNMARKED, routing=None, theme=LIGHT):
    return Picture(lambda it: draw_deck(it, scene_of(project, routing), number, marks), theme=theme)


def plan(project=CASE, marks=UNMARKED, routing=None):
    return Picture(lambda it: draw_plan(it, assess(project), marks, routing), PLAN_VIEW)


@pytest.mark.parametrize("theme", [LIGHT, DARK])
def test_a_valid_case_has_no_red_and_items_have_the_colour_of_their_class(theme):
    picture = deck(theme=theme)
    assert not assess(CASE).violations
    assert count_of(theme.broken, picture.image) == 0
    assert picture.has(class_fill(theme, EquipmentClass.PUMP), 7.3, 5.3)
    assert picture.has(class_fill(theme, EquipmentClass.AIR_COOLER), 14.3, 9.3)


@pytest.mark.parametrize(("facing", "ahead"), [*enumerate([(1, 0), (0, 1), (-1, 0), (0, -1)])])
def test_the_front_and_the_service_space_turn_with_the_item(facing, ahead):
    picture = deck(moved("P-1B", x=16, y=3, rotated=facing % 2 == 1, reversed=facing > 1))
    front, behind, beyond = ((16 + ahead[0] * far, 3 + ahead[1] * far) for far in (0.85, -1.9, 1.9))

    def tint(spot):
        red, _, blue = np.median(pixels(picture.near(*spot)), axis=(0, 1))
        return blue - red

    assert picture.has(LIGHT.paper, *front, reach=0.1)
    assert not picture.has(LIGHT.paper, 32 - front[0], 6 - front[1], reach=0.1)
    assert tint(behind) > tint(beyond) + 8


def test_the_kinds_of_area_differ_without_their_colours():
    def pattern(kind):
        area = replace(MODULE.keep_out[-1], id="x", kind=kind, x=16, y=3, length=4, width=3)
        grey = pixels(deck(changed(keep_out=(area,))).near(16, 3, 1.2)).mean(axis=2)
        return grey < np.median(grey) - 15

    for first, second in combinations(map(pattern, ("clear", "walkway", "exit", "obstacle")), 2):
        assert (first != second).mean() > 0.05


def test_a_direct_line_runs_from_nozzle_to_nozzle():
    upper, lower = deck(number=2), deck()
    assert upper.has(LIGHT.pipe, 9.8, 3, 0.05)
    assert not upper.has(LIGHT.pipe, 10.6, 3)
    assert lower.has(LIGHT.pipe, 8.5, 2, 0.2)
    assert "≥ 2 m" in upper.texts


def test_a_route_replaces_the_direct_line_with_each_leg_on_its_own_deck():
    upper, lower, scene = (
        deck(number=2, routing=ROUTING),
        deck(routing=ROUTING),
        scene_of(routing=ROUTING),
    )
    assert (upper.has(LIGHT.pipe, 12.5, 3, 0.1), lower.has(LIGHT.pipe, 12.3, 3, 0.1)) == (
        True,
        False,
    )
    assert (upper.has(LIGHT.pipe, 12.5, 1), lower.has(LIGHT.pipe, 12.5, 1)) == (False, True)
    assert [pipe_at(scene, number, (12, 1), 0.1) for number in (1, 2)] == [0, None]
    assert [risers_at(scene, number, (13, 3), 0.1) for number in (1, 2)] == [[0], [0]]
    assert lower.has(LIGHT.pipe, 12, 5)  # the other pipe has no route, and is still drawn
    side = Picture(lambda it: draw_elevation(it, scene))
    assert side.has(LIGHT.pipe, 13, 5.5, 0.1)


def test_a_scene_that_reuses_the_last_one_takes_new_routes_and_drops_old_ones():
    assessment = assess(CASE)
    routed = Scene(assessment, "SEP", Scene(assessment, "SEP"), ROUTING)
    assert routed.paths[0].diameter == 0.2
    assert Scene(assessment, "SEP", routed).paths[0].diameter is None


@pytest.mark.parametrize(
    "project",
    [
        moved("V-1", x=6),
        changed(pipes=MODULE.pipes[::-1]),
        changed(pipes=(replace(MODULE.pipes[0], from_along=-3),)),
        changed(equipment=(replace(MODULE.equipment[0], height=1), *MODULE.equipment[1:])),
        changed(decks=replace(MODULE.decks, heights=())),
    ],
)
def test_a_scene_that_reuses_the_last_one_equals_a_fresh_one(project):
    reused, fresh = Scene(assess(project), "SEP", scene_of()), scene_of(project)
    assert (reused.placed, reused.paths, reused.nozzles) == (
        fresh.placed,
        fresh.paths,
        fresh.nozzles,
    )


def test_a_routed_link_shows_on_the_plan_and_up_to_the_edge_of_its_decks():
    points = [(37, 9, 8), (37, -10, 8), (65, -10, 8), (65, 12, 8), (65, 12, 2)]
    routing = Routing(
        (Route(module=None, row=0, diameter=0.2, points=tuple(Point(*it) for it in points)),)
    )
    assert [plan(routing=it).has(LIGHT.link, 50, -10, 1) for it in (None, routing)] == [False, True]
    picture = deck(number=2, routing=routing)
    assert picture.has(LIGHT.link, 7, 0.7)
    assert not picture.has(LIGHT.link, 7, -1.5)
    assert "to GAS" in picture.texts


def test_a_pipe_that_lacks_its_drop_is_red():
    steep = changed(pipes=(replace(MODULE.pipes[0], min_drop=20),))
    assert deck(steep, 2, routing=ROUTING).has(LIGHT.broken, 12.5, 3, 0.1)


def test_a_bank_is_tied_and_the_deck_over_an_open_item_is_empty():
    assert deck().has(LIGHT.service, 8, 3.5)
    assert not deck(changed(banks=())).has(LIGHT.service, 8, 3.5)
    upper = deck(number=2)
    assert upper.has(LIGHT.caution, 16, 9)
    assert count_of(class_fill(LIGHT, EquipmentClass.AIR_COOLER), upper.image) == 0


def test_a_deck_states_its_load_and_its_level():
    assert any(text.startswith("60 t of 90 t") and "+7 m" in text for text in deck(number=2).texts)
    heavy = changed(decks=replace(MODULE.decks, max_load=50))
    assert any(text.startswith("60 t, over its limit of 50 t") for text in deck(heavy, 2).texts)


def test_the_centre_of_gravity_has_its_window_which_turns_red():
    assert deck().has(LIGHT.allowed, 14, 4)
    tight = deck(changed(max_offset=OffsetLimit(x=0.5)))
    assert tight.has(LIGHT.broken, 10.5, 3)
    assert "CoG outside its limit" in tight.texts
    assert Picture(lambda it: draw_elevation(it, scene_of())).has(LIGHT.allowed, 12.5, 9)


def test_a_path_shows_on_its_own_deck_only():
    marks = Marks(path=DeckPath(2, [(18, 2), (14, 6)], "34 m"))
    shown = [deck(number=number, marks=marks).has(LIGHT.highlighted, 16, 4) for number in (1, 2)]
    assert shown == [False, True]


def test_the_plan_shows_systems_landmarks_within_and_the_lcg_window():
    picture, fills = plan(marks=Marks(modules=["SEP"])), system_fills(LIGHT, CASE)
    assert picture.has(fills["oil"], 32, 8) and picture.has(fills["gas"], 57, 8)
    assert {"LQ", "Quarters", "≤ 15 m", "within 15 m of LQ", "5 m from LQ"} <= set(picture.texts)
    assert picture.has(LIGHT.allowed, 45, 0, 1) and picture.has(LIGHT.allowed, 60, 0, 1)
    assert plan(replace(CASE, lcg=Bounds(min=70))).has(LIGHT.broken, 70, 0, 1)
    far = replace(CASE, separations=(Separation(between=("LQ", "SEP"), within=2),))
    assert plan(far).has(LIGHT.broken, 20, 8, 2.5)


def test_a_legend_holds_only_what_is_drawn():
    def texts(entries):
        return [entry.text for entry in entries]

    tiny = assess(load_example("tiny"))
    assert texts(deck_legend(Scene(tiny, "SEP"), LIGHT, [1])) == ["Vessel", "Pump"]
    assert texts(plan_legend(tiny, LIGHT)) == ["Centre of gravity"]
    assert {"Exit", "Bank", "Service space", "Nozzle"} <= set(
        texts(deck_legend(scene_of(), LIGHT, [1, 2]))
    )
    assert texts(plan_legend(assess(CASE), LIGHT))[:3] == ["Oil", "Gas", "Landmark"]


@pytest.mark.parametrize(("y", "seen"), [(0.6, True), (6, False)])
def test_an_elevation_shows_and_names_the_nearer_item(y, seen):
    project = moved("P-1A", deck=2, x=7, y=y)
    project = replace(project, modules=(replace(MODULE, banks=(), pipes=()), CASE.modules[1]))
    picture = Picture(lambda it: draw_side(it, scene_of(project), Projection.FROM_STARBOARD))
    assert picture.has(class_fill(LIGHT, EquipmentClass.PUMP), 6.2, 7.2, 0.1) == seen
    assert ("P-1A" in picture.texts) == seen
    assert "V-1" in picture.texts and "+7 m" in picture.texts


def test_a_tag_in_an_elevation_keeps_off_the_items_in_front():
    front = Item(id="P-1A", length=5, width=1, height=3)
    project = moved("P-1A", deck=2, x=5.5, y=0.6)
    project = replace(
        project,
        modules=(
            replace(MODULE, equipment=(MODULE.equipment[0], front, *MODULE.equipment[2:])),
            CASE.modules[1],
        ),
    )
    picture = Picture(lambda it: draw_side(it, scene_of(project), Projection.FROM_STARBOARD))
    assert DECK_VIEW.rect(Box(8, 7, 11, 10)).contains(dict(picture.labels)["V-1"])


def test_an_isometric_paints_far_things_first_and_names_each_item():
    def solid(*corners):
        return geometry.Box(Point(*corners[:3]), Point(*corners[3:]))

    # The long box has the nearer centre, yet the small one stands in front of it.
    small, long, above = (
        solid(17, 0, 0, 18, 1, 2),
        solid(0, 1, 0, 20, 2, 2),
        solid(17, 0, 2, 18, 1, 3),
    )
    assert far_to_near([above, small, long]) == [2, 1, 0]
    picture = Picture(
        lambda it: draw_isometric(it, scene_of(), [1, 2], apart=True), View(12, 300, 480)
    )
    assert set(PLACEMENTS) <= set(picture.texts)


def test_crowded_figures_move_apart_and_others_stay():
    assert spread_apart([0, 1, 50, 52, 80, 99, 100], 10, 0, 100) == [0, 10, 46, 56, 80, 90, 100]
