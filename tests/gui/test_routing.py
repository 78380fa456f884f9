import time
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from tests.route.test_routing import AB, case, plant
from topsides_gui._gui.routing import background_router
from topsides_gui._model.routes import Routing
from topsides_gui._route import kernel
from topsides_gui._route.routing import route_job, route_project

PATIENCE = 60_000


@pytest.fixture
def jobs_run(monkeypatch):
    """The id of each module as it is routed, and None for the links."""
    keys = []

    def recording(job, done, should_stop):
        keys.append(job.module.id if hasattr(job, "module") else None)
        return route_job(job, done, should_stop)

    monkeypatch.setattr(background_router, "route_job", recording)
    return keys


@pytest.fixture
def settled(window, qtbot, jobs_run):
    """Opens two modules with a pipe each and a link, and gives a function that waits for routes."""
    kernel.warm_up()
    project = plant(1)
    modules = tuple(replace(module, pipes=(AB,)) for module in project.modules)
    window.document.reset(replace(project, modules=modules))
    window.router.start()

    def wait():
        qtbot.waitUntil(lambda: window.router.is_complete, timeout=PATIENCE)

    wait()
    jobs_run.clear()
    return wait


def moved(project):
    placed = project.layout.equipment
    equipment = {**placed, "N": {**placed["N"], "B": replace(placed["N"]["B"], y=8)}}
    return replace(project, layout=replace(project.layout, equipment=equipment))


def owners(document):
    return [route.module for route in document.routing.routes]


def test_an_edit_drops_stale_routes_at_once_and_routes_only_those(window, qtbot, settled, jobs_run):
    document, seen = window.document, []
    assert owners(document) == ["M", "N", None]
    document.project_changed.connect(lambda: seen.append(owners(document)))
    with qtbot.waitSignal(document.routing_changed):
        document.edit("Move", moved(document.project))
    assert seen == [["M"]]
    settled()
    assert jobs_run == ["N", None]
    assert document.routing == route_project(document.project)


def test_nothing_is_routed_during_a_drag(window, qtbot, settled, jobs_run):
    document = window.document
    document.draft(moved(document.project))
    qtbot.wait(400)
    assert (owners(document), jobs_run) == (["M"], [])
    document.draft(None)
    assert (owners(document), jobs_run) == (["M", "N", None], [])


def until_stopped(should_stop):
    while not should_stop():
        time.sleep(0.005)


def test_nothing_is_routed_during_a_search(window, qtbot, settled, jobs_run):
    window.optimiser.worker.succeeded.disconnect()
    window.optimiser.worker.start(lambda should_stop, _: until_stopped(should_stop))
    window.document.edit("Move", moved(window.document.project))
    qtbot.wait(400)
    assert not jobs_run
    window.optimiser.worker.finish()
    settled()
    assert jobs_run == ["N", None]


def test_closing_stops_and_joins_the_routing(window, qtbot, settled, monkeypatch):
    steps = []

    def endless(job, done, should_stop):
        steps.append("began")
        until_stopped(should_stop)
        steps.append("ended")

    monkeypatch.setattr(background_router, "route_job", endless)
    window.document.edit("Move", moved(window.document.project))
    qtbot.waitUntil(lambda: bool(steps), timeout=PATIENCE)
    window.document.undo_stack.setClean()
    window.close()
    assert steps == ["began", "ended"]


def test_the_view_menu_turns_routes_off_and_remembers(window, open_window, qtbot, settled):
    action = window.menus.actions["routes"]
    assert action.isChecked()
    with qtbot.waitSignal(window.document.routing_changed):
        action.trigger()
    assert window.document.routing == Routing()
    assert not open_window().menus.actions["routes"].isChecked()
    action.trigger()
    assert owners(window.document) == ["M", "N", None]


def test_the_take_off_puts_unrouted_lines_first_and_a_click_goes_there(window, qtbot, settled):
    window.document.reset(case(AB, replace(AB, id="L-2", min_drop=1, target="C"), C=(9, 2, 2)))
    panel = window.workspace.take_off
    window.workspace.go_to(panel)
    qtbot.waitUntil(lambda: panel.summary.text() == "No route for 1 of 2 lines.", timeout=PATIENCE)
    failed, routed = (row.cells for row in panel.lines.rows)
    assert "flows by gravity" in failed[0]
    assert routed == ("M: A → B", "–", "16.0", "14.0", "0")
    assert panel.totals.rows[0].cells == ("All", "2", "31.0", "29.0", "0")
    spot = panel.lines.visualRect(panel.lines.model().index(0, 0)).center()
    qtbot.mouseClick(panel.lines.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    assert window.document.selection.pipes == (1,)
    assert window.workspace.editor is window.workspace.decks
    assert panel.summary.text().startswith("L-2: It flows by gravity")
