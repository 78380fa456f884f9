"""What the 3D view really draws. test_view3d.py runs these in a process that has OpenGL."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, QSettings, QSize, QStandardPaths, Qt
from PySide6.QtGui import QSurface, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.gui.pixels import pixels
from tests.picture_3d import routed_picture
from tests.plant_3d import SHIP
from topsides_gui import Placement
from topsides_gui._gui.appearance import choose_appearance
from topsides_gui._gui.selection import Selection
from topsides_gui._gui.view3d.scene import SceneBuilder
from topsides_gui._gui.view3d.tooltips import describe
from topsides_gui._gui.window import MainWindow
from topsides_gui._model.edits.equipment import place_items
from topsides_gui._model.project import Project
from topsides_gui._route.routing import route_project

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
PLAIN, CONTROL = Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ControlModifier
VESSEL, PUMP, EMPTY = (9, 3, 8.2), (5.2, 2, 0.8), (12, 3, 3.5)  # in SEP's coordinates
BLUE, AMBER, RED = 208, 38, 3


@pytest.fixture(scope="module")
def main_window(qapp, tmp_path_factory):
    QStandardPaths.setTestModeEnabled(True)
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    home = tmp_path_factory.mktemp("home")
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(home))
    window = MainWindow()
    window.resize(1366, 740)
    window.show()
    assert QTest.qWaitForWindowExposed(window)
    yield window
    window.document.undo_stack.setClean()
    window.close()


@pytest.fixture
def document(main_window):
    main_window.document.reset(SHIP)
    return main_window.document


@pytest.fixture
def panel(main_window, document):
    """On SEP, seen from starboard, with no tags in the way."""
    workspace = main_window.workspace
    workspace.go_to(workspace.view_3d)
    QApplication.processEvents()
    panel = workspace.view_3d.content
    for name in ("decks", "spread", "service", "pipes", "tags"):
        panel.commands[name].setChecked(name in ("decks", "service", "pipes"))
    panel.show_subject("SEP")
    panel.commands["From Starboard"].trigger()
    return panel


def spot(panel, point):
    return panel.viewport.position_of(np.array(point, float)).toPoint()


def colour_at(panel, point):
    return panel.viewport.grab().toImage().pixelColor(spot(panel, point))


def shows(panel, point, hue):
    colour = colour_at(panel, point)
    return abs(colour.hslHue() - hue) < 8 and colour.hsvSaturation() > 60


def drag(view, button, step):
    QTest.mousePress(view, button, PLAIN, QPoint(100, 100))
    QTest.mouseMove(view, QPoint(100, 100) + step)
    QTest.mouseRelease(view, button, PLAIN, QPoint(100, 100) + step)


def moved(item, **place):
    return place_items(SHIP, "SEP", {item: Placement(**place)})


def test_opening_the_tab_keeps_the_native_window(main_window, document):
    before = main_window.winId()
    main_window.workspace.go_to(main_window.workspace.view_3d)
    QApplication.processEvents()
    assert main_window.workspace.view_3d.is_in_use
    assert main_window.winId() == before
    assert main_window.windowHandle().surfaceType() == QSurface.SurfaceType.RasterSurface


def test_items_stand_where_they_are_placed_in_the_colour_of_their_class(panel):
    assert shows(panel, VESSEL, BLUE)
    assert shows(panel, PUMP, AMBER)
    assert colour_at(panel, EMPTY).name() == "#ffffff"


def test_an_item_shows_through_the_deck_above_it(panel, document):
    document.edit("Move", moved("P-1", deck=1, x=10, y=11))
    panel.commands["From Above"].trigger()
    through = colour_at(panel, (9.2, 11, 0))
    panel.commands["decks"].trigger()
    assert abs(through.hslHue() - AMBER) < 8
    assert shows(panel, (9.2, 11, 0), AMBER)
    assert colour_at(panel, (9.2, 11, 0)) != through


def test_upper_decks_can_be_hidden_or_lifted(panel):
    panel.deck_chooser.activated.emit(1)
    assert not shows(panel, VESSEL, BLUE)
    assert shows(panel, PUMP, AMBER)
    panel.deck_chooser.activated.emit(0)
    panel.commands["spread"].trigger()
    assert not shows(panel, VESSEL, BLUE)
    assert shows(panel, np.add(VESSEL, (0, 0, 0.6 * 14)), BLUE)
    assert shows(panel, PUMP, AMBER)


def test_a_click_selects_and_a_selection_made_elsewhere_shows(panel, document):
    plain = colour_at(panel, VESSEL)
    QTest.mouseClick(panel.viewport, LEFT, PLAIN, spot(panel, VESSEL))
    QTest.mouseClick(panel.viewport, LEFT, CONTROL, spot(panel, PUMP))
    assert document.selection == Selection(items=("V-1", "P-1"))
    QTest.mouseClick(panel.viewport, LEFT, PLAIN, spot(panel, EMPTY))
    assert document.selection == Selection()
    assert colour_at(panel, VESSEL) == plain
    document.reveal(Selection(items=("V-1",)))
    assert panel.isVisible()
    assert colour_at(panel, VESSEL).hsvSaturation() > plain.hsvSaturation() + 60


def test_on_the_ship_a_click_tells_apart_two_items_with_one_id(panel, document):
    panel.show_subject(None)
    panel.commands["From Above"].trigger()
    QTest.mouseClick(panel.viewport, LEFT, PLAIN, spot(panel, (33.5, 11, 0)))
    assert (document.module.id, document.selection) == ("OIL", Selection(items=("P-1",)))
    selected = [body.module.id for body in panel.viewport.scene.bodies if body.is_selected]
    assert selected == ["OIL"]
    for point, selection in (
        ((62, 11, 0), Selection(modules=("POWER",))),
        ((10, 0, 0), Selection(landmarks=("LQ",))),
    ):
        QTest.mouseClick(panel.viewport, LEFT, PLAIN, spot(panel, point))
        assert document.selection == selection
    QTest.mouseDClick(panel.viewport, LEFT, PLAIN, spot(panel, (37, -8, 0)))
    assert panel.subject_chooser.currentData() == "SEP"


def test_a_routed_pipe_is_drawn_and_can_be_picked(panel, document):
    document.routing = route_project(SHIP)
    document.routing_changed.emit()
    route = next(it for it in document.routing.routes if (it.module, it.row) == ("SEP", 0))
    riser = np.mean(max(zip(route.points, route.points[1:], strict=False), key=_rise), axis=0)
    assert colour_at(panel, riser).lightness() < 150
    QTest.mouseClick(panel.viewport, LEFT, PLAIN, spot(panel, riser))
    assert document.selection == Selection(pipes=(0,))
    panel.commands["pipes"].trigger()
    assert colour_at(panel, riser).name() == "#ffffff"


def _rise(leg):
    return abs(leg[1].z - leg[0].z)


def test_it_follows_a_drag_and_marks_what_breaks(panel, document):
    document.draft(moved("V-1", deck=2, x=17, y=3))  # over the deck's edge
    assert not shows(panel, VESSEL, BLUE)
    assert shows(panel, (19, 3, 8.2), RED)
    hit = panel.viewport.hit_at(QPointF(spot(panel, (19, 3, 8.2))))
    assert document.shown.violations[0].message in describe(hit.body)
    document.draft(None)
    assert shows(panel, VESSEL, BLUE)


def test_it_follows_a_search_without_moving_the_camera(panel, document):
    before = spot(panel, PUMP)
    document.overlay(lambda _: moved("V-1", deck=1, x=8.5, y=11))
    assert shows(panel, (9, 11, 2.2), BLUE)
    assert spot(panel, PUMP) == before


def test_a_search_that_adds_a_deck_stays_in_view(panel, document):
    panel.viewport.grab()
    document.overlay(lambda _: moved("C-1", deck=3, x=16, y=11))
    assert panel.viewport.rect().contains(spot(panel, (16, 11, 20)))


def test_a_search_that_changes_another_module_draws_nothing(panel, document):
    picture = panel.viewport.picture()
    document.overlay(lambda now: place_items(now, "OIL", {"P-1": Placement(deck=1, x=6, y=5)}))
    assert panel.viewport.picture() is picture


def test_it_builds_nothing_while_hidden(main_window, panel, document, monkeypatch):
    builds, build = [], SceneBuilder.build
    monkeypatch.setattr(SceneBuilder, "build", lambda *a, **k: builds.append(1) or build(*a, **k))
    main_window.workspace.go_to(main_window.workspace.decks)
    document.edit("Move", moved("V-1", deck=1, x=8.5, y=11))
    document.reveal(Selection(items=("P-1",)))
    document.open_module("OIL")
    document.open_module("SEP")
    QApplication.processEvents()
    assert not builds
    main_window.workspace.go_to(main_window.workspace.view_3d)
    assert shows(panel, (9, 11, 2.2), BLUE)
    assert len(builds) == 1


def test_orbit_pan_zoom_and_fit(panel, document):
    view, start = panel.viewport, spot(panel, VESSEL)
    drag(view, RIGHT, QPoint(60, 20))
    assert spot(panel, VESSEL) == start + QPoint(60, 20)
    at, scale = QPointF(spot(panel, VESSEL)), view.camera.scale
    wheel = QPoint(), QPoint(0, 240), Qt.MouseButton.NoButton, PLAIN, Qt.ScrollPhase.NoScrollPhase
    QApplication.sendEvent(view, QWheelEvent(at, at, *wheel, False))
    assert (spot(panel, VESSEL) - at.toPoint()).manhattanLength() <= 1
    assert view.camera.scale == pytest.approx(scale * 1.25**2)
    panel.commands["fit"].trigger()
    assert spot(panel, VESSEL) == start
    drag(view, LEFT, QPoint(100, 50))
    assert view.camera.direction == (-130, 20)
    assert shows(panel, VESSEL, BLUE)
    assert document.selection == Selection()


def test_it_follows_the_dark_appearance(panel):
    choose_appearance("Dark")
    QApplication.processEvents()
    ground = colour_at(panel, EMPTY)
    choose_appearance("Light")
    QApplication.processEvents()
    assert ground.lightness() < 50 < colour_at(panel, EMPTY).lightness()


def test_an_empty_project_shows_a_hint_and_ignores_the_mouse(panel, document):
    document.reset(Project())
    drag(panel.viewport, LEFT, QPoint(50, 50))
    QTest.mouseClick(panel.viewport, LEFT)
    assert panel.viewport.picture().isNull()
    assert 50 < (pixels(panel.viewport).min(axis=2) < 200).sum() < 5000


def test_a_case_with_no_plan_shows_its_module(panel, document):
    layout = replace(SHIP.layout, modules={})
    document.reset(replace(SHIP, topsides=None, zones=(), landmarks=(), layout=layout))
    assert panel.subject_chooser.currentData() == "SEP"
    assert shows(panel, (5, 2, 8.5), BLUE)


def test_a_picture_needs_no_window(qapp):
    image = routed_picture(SHIP, "SEP", QSize(400, 300))
    assert image.size() == QSize(800, 600)
    assert 0.2 < (pixels(image).min(axis=2) < 250).mean() < 0.8
