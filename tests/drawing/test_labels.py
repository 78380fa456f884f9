from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import given, settings
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from tests.any_project import projects
from topsides_gui._drawing.marks import UNMARKED, Marks
from topsides_gui._drawing.panels import arrange_panels, draw_panels
from topsides_gui._drawing.plan import PLAN_MARGINS, draw_plan, plan_bounds
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.theme import DARK, LIGHT
from topsides_gui._drawing.view import fitted
from topsides_gui._files.examples import load_example
from topsides_gui._gui.decks.picture import DecksPicture
from topsides_gui._gui.plan.picture import PlanPicture
from topsides_gui._model.edits.basic import with_module
from topsides_gui._model.edits.reallocation import reallocate
from topsides_gui._model.project import KeepOut, Separation
from topsides_gui._verify.assessment import assess

TINY = load_example("tiny")


def labels(project, module_id=None, marks=UNMARKED, size=(1000, 340), theme=LIGHT):
    """The text and place of all that is written on the plan, or on a module's decks."""
    image, frame = QImage(*size, QImage.Format.Format_RGB32), QRectF(0, 0, *size)
    with QPainter(image) as painter:
        if module_id is None:
            view = fitted(plan_bounds(project), frame.marginsRemoved(PLAN_MARGINS))
            draw_plan(surface := Surface(painter, frame, view, theme), assess(project), marks)
        else:
            scene = Scene(assess(project), module_id)
            panels, view = arrange_panels(
                scene, range(1, scene.decks.count + 1), frame, elevation=True
            )
            draw_panels(
                surface := Surface(painter, frame, view, theme), scene, panels, marks, ghost=True
            )
    return surface.lettering.written


def texts(*arguments, **options):
    return [text for text, _ in labels(*arguments, **options)]


def with_sep(**changes):
    return with_module(TINY, replace(TINY.module_by_id["SEP"], **changes))


def test_the_plan_names_its_sides_zones_and_modules():
    expected = {"PORT", "STARBOARD", "BOW", "STERN", "CoG", "S2", "POWER", "Flare", "400 t"}
    assert expected <= set(texts(TINY))


def test_a_selected_module_shows_its_closeness_and_its_separations():
    project = replace(TINY, separations=(Separation(between=("SEP", "FLARE"), distance=4),))
    extra = set(texts(project, marks=Marks(modules=["SEP"]))) - set(texts(project))
    assert extra == {"5", "2", "4 m from FLARE"}


def test_a_tall_item_is_on_every_deck_that_it_passes_and_in_the_elevation():
    vessel, *rest = TINY.module_by_id["SEP"].equipment
    assert texts(TINY, "SEP").count("V-1") == 2
    assert texts(with_sep(equipment=(replace(vessel, height=7), *rest)), "SEP").count("V-1") == 3


def test_a_selected_item_shows_its_safety_distance():
    project = with_sep(separations=(Separation(between=("separator", "pump"), distance=1.5),))
    assert "1.5 m to separator" in texts(project, "SEP", Marks(items=["P-1"]))


def test_a_link_is_a_stub_that_points_to_its_far_module():
    project = reallocate(TINY, "SEP", ["E-1"], "POWER").project  # POWER is to port of SEP
    (leaving,), (arriving,) = (Scene(assess(project), each).stubs for each in ("SEP", "POWER"))
    assert (leaving.heading, leaving.edge, arriving.heading) == ((0, 1), (10, 8), (0, -1))
    assert "to POWER" in texts(project, "SEP")
    assert "from SEP" in texts(project, "POWER")


@pytest.mark.parametrize("size", [(500, 200), (1000, 340), (1600, 620)])
def test_no_label_of_the_example_overlaps_another(size):
    project = load_example("fpso")
    for module_id in (None, *project.layout.equipment):
        places = [place for _, place in labels(project, module_id, size=size)]
        assert len(places) > 3
        assert not any(first.intersects(second) for first, second in combinations(places, 2))


@settings(max_examples=40)
@given(projects())
def test_any_project_is_drawn_with_its_labels_in_view(project):
    frame = QRectF(0, 0, 400, 200)
    for module in (None, *(each for each in project.modules if each.decks)):
        marks = Marks(
            modules=list(project.module_by_id)[:1], items=module.item_by_id if module else ()
        )
        written = labels(project, module and module.id, marks, size=(400, 200), theme=DARK)
        assert all(frame.contains(place) for _, place in written)


@pytest.mark.parametrize(
    ("kind", "subject", "moved"), [(PlanPicture, (), "SEP"), (DecksPicture, ("SEP",), "V-1")]
)
def test_a_picture_highlights_what_moved_and_tells_what_is_there(qtbot, kind, subject, moved):
    qtbot.addWidget(picture := kind())
    picture.resize(400, 200)
    picture.show()

    def has_highlight(ids):
        picture.show_layout(assess(TINY), *subject, ids)
        image = picture.grab().toImage()
        pixels = (image.pixel(x, y) for x in range(400) for y in range(0, 200, 5))
        return LIGHT.highlighted.rgb() in pixels

    assert (has_highlight(set()), has_highlight({moved})) == (False, True)
    tips = {picture.describe((x, y)) for x in range(20) for y in range(-12, 0)}
    assert any(tip.startswith(f"{moved} Separat") for tip in tips)


@pytest.mark.parametrize(("width", "lines"), [(3, ["forward", "stairs"]), (1, [])])
def test_the_name_of_an_area_is_wrapped_or_left_out_but_never_cut(width, lines):
    stairs = KeepOut(
        id="forward stairs", kind="exit", x=9, y=2, length=3.5, width=width, decks=(2,)
    )
    written = texts(with_sep(keep_out=(stairs,)), "SEP", size=(560, 170))
    assert [text for text in written if text.startswith(("forw", "stairs"))] == lines
