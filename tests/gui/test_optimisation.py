import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt, QThread

from tests.gui.pixels import count_of
from tests.solve.plants import enumerable_plant
from topsides_gui import Decks, Item, Module, Placement, Project, Settings, check, load
from topsides_gui._files.examples import load_example
from topsides_gui._gui.optimisation.options import Options
from topsides_gui._gui.optimisation.plots import BLUE
from topsides_gui._model.edits.basic import with_assignment, with_module, with_placements
from topsides_gui._model.wording import number
from topsides_gui._review.review import warnings_before_a_run
from topsides_gui._solve.outcome import Result
from topsides_gui._solve.search import STACK_BYTES

TINY = load_example("tiny")
BALANCED = 200  # the closeness cost of the point with no TCG
PATIENCE_MS = 180_000  # a first run may have to compile


def start(window, scope="all", engine="hybrid", generations=3):
    controls = window.controls
    controls.options = Options(Settings(generations=generations), seed=1)
    controls.scope.setCurrentIndex(controls.scope.findData(scope))
    controls.engine.setCurrentIndex(controls.engine.findData(engine))
    controls.run.trigger()


def optimise(qtbot, window, *arguments, **options):
    with qtbot.waitSignal(window.optimiser.ended, timeout=PATIENCE_MS):
        start(window, *arguments, **options)


def start_endless(qtbot, window, scope="modules"):
    with qtbot.waitSignal(window.optimiser.progressed, timeout=PATIENCE_MS):
        start(window, scope, generations=10**9)
    qtbot.waitUntil(lambda: window.document.shown.project.layout != window.document.project.layout)
    if scope == "modules":
        qtbot.waitUntil(lambda: window.document.shown.figures.closeness_cost == BALANCED)


def stop(qtbot, window):
    with qtbot.waitSignal(window.optimiser.ended, timeout=PATIENCE_MS):
        window.controls.stop.trigger()


@pytest.fixture
def tiny(window):
    window.files.open_example("tiny")
    return window


def test_the_fpso_is_optimised_verified_saved_and_opened_again(qtbot, window, dialogs, tmp_path):
    window.begin(None)
    before = check(window.document.project)
    optimise(qtbot, window, generations=2)
    after = check(window.document.project)
    assert after.closeness_cost < before.closeness_cost
    assert all(after.equipment_cost[each] < cost for each, cost in before.equipment_cost.items())
    assert window.workspace.problems.verdict.text().startswith(("Rules hold", "✓ Verified"))
    dialogs.choose(tmp_path / "out.yaml")
    window.menus.actions["save"].trigger()
    assert load(tmp_path / "out.yaml") == window.document.project


@pytest.mark.parametrize("engine", ["hybrid", "paper", "exact"])
def test_a_run_is_one_undo_step(qtbot, tiny, engine):
    optimise(qtbot, tiny, engine=engine)
    assert check(tiny.document.project).closeness_cost == BALANCED
    tiny.menus.actions["undo"].trigger()
    assert tiny.document.project == TINY
    assert not tiny.menus.actions["undo"].isEnabled()


def test_the_plots_really_draw(qtbot, tiny):
    workspace = tiny.workspace
    workspace.bring_forward(workspace.plots)
    plots = workspace.convergence.plot, workspace.pareto.plot
    assert [count_of(BLUE, plot) for plot in plots] == [0, 0]
    optimise(qtbot, tiny)
    qtbot.waitUntil(lambda: all(count_of(BLUE, plot) > 20 for plot in plots))
    others = check(tiny.document.project).equipment_cost["SEP"]
    assert [row.cells[1:] for row in workspace.pareto.table.rows] == [
        ("160", "8 m to starboard", number(others + 160, 0)),
        ("190", "2 m to port", number(others + 190, 0)),
        ("200", "0 m", number(others + 200, 0)),
    ]
    workspace.convergence.chooser.setCurrentIndex(0)
    workspace.convergence.chooser.activated.emit(0)
    seconds, _ = workspace.convergence.curve.getData()
    assert 0 < seconds[0] <= seconds[-1] < PATIENCE_MS / 1000
    assert min(workspace.convergence.dots.getData()[1]) == 160


def test_a_click_previews_a_pareto_point_and_another_applies_it(qtbot, tiny):
    optimise(qtbot, tiny, "modules")
    document, pareto = tiny.document, tiny.workspace.pareto
    pareto.plot.grab()  # settles the axes

    def click():
        on_scene = pareto.series["front"].mapToScene(190, 2)
        qtbot.mouseClick(
            pareto.plot.viewport(),
            Qt.MouseButton.LeftButton,
            pos=pareto.plot.mapFromScene(on_scene),
        )

    click()
    assert document.shown.figures.closeness_cost == 190
    assert check(document.project).closeness_cost == BALANCED
    qtbot.keyClick(tiny, Qt.Key.Key_Escape)
    assert document.shown.figures.closeness_cost == BALANCED
    click()
    click()
    assert check(document.project).closeness_cost == 190


def test_the_open_module_alone_can_be_optimised(qtbot, tiny):
    optimise(qtbot, tiny, "open module")
    layout = tiny.document.project.layout
    assert layout.modules == TINY.layout.modules
    assert layout.equipment != TINY.layout.equipment


def test_the_best_streams_to_the_views_and_stop_keeps_it(qtbot, tiny):
    start_endless(qtbot, tiny)
    assert tiny.document.project == TINY
    assert not tiny.controls.run.isEnabled()
    stop(qtbot, tiny)
    assert check(tiny.document.project).closeness_cost == BALANCED
    assert tiny.controls.run.isEnabled()


def test_a_result_never_overwrites_an_edit_made_during_its_run(qtbot, tiny):
    start_endless(qtbot, tiny)
    by_hand = {"FLARE": "P2", "POWER": "S2", "SEP": "S1"}
    tiny.document.edit("Move", with_assignment(TINY, by_hand))
    stop(qtbot, tiny)
    project = tiny.document.project
    assert project.layout.modules == by_hand
    kept = check(replace(project, layout=project.alternatives[0].layout))
    assert (kept.closeness_cost, len(project.front)) == (BALANCED, 3)
    assert "those edits stand" in tiny.banner.label.text()


def test_an_edit_elsewhere_and_the_result_both_stand(qtbot, tiny):
    start_endless(qtbot, tiny)
    moved = {**TINY.layout.equipment["SEP"], "E-1": Placement(deck=2, x=5, y=6)}
    tiny.document.edit("Move", with_placements(TINY, "SEP", moved))
    stop(qtbot, tiny)
    assert tiny.document.project.layout.equipment["SEP"] == moved
    assert check(tiny.document.project).closeness_cost == BALANCED


def test_closing_during_a_run_stops_it_and_offers_to_save_its_best(qtbot, tiny, dialogs, tmp_path):
    start_endless(qtbot, tiny)
    dialogs.press("Save").choose(tmp_path / "best.yaml")
    assert tiny.close()
    assert not tiny.optimiser.worker.busy
    assert check(load(tmp_path / "best.yaml")).closeness_cost == BALANCED


def test_a_run_never_reaches_the_next_project(qtbot, tiny, dialogs):
    start_endless(qtbot, tiny)
    dialogs.press("Discard")
    tiny.files.open_example("ethylene-oxide")
    assert not tiny.optimiser.worker.busy
    assert tiny.document.shown.project == load_example("ethylene-oxide")


def test_an_impossible_case_is_explained(qtbot, tiny):
    tiny.document.reset(with_module(TINY, replace(TINY.module_by_id["POWER"], locked_to="P2")))
    optimise(qtbot, tiny, "modules")
    assert all(each in tiny.banner.label.text() for each in ("FLARE", "POWER", "P2"))
    assert not tiny.document.modified


def test_a_search_that_finds_nothing_shows_its_least_broken_layout_unapplied(qtbot, window):
    squares = tuple(Item(id=each, length=6, width=6) for each in "AB")
    decks = Decks(count=1, height=5, length=10, width=10)
    window.document.reset(Project(modules=(Module(id="M", decks=decks, equipment=squares),)))
    optimise(qtbot, window)
    assert [each.rule for each in window.document.shown.violations] == ["spacing"]
    assert "enlarge the decks" in window.banner.label.text()
    assert not window.document.project.layout.equipment


def test_a_stage_with_no_data_says_so(window):
    start(window, "equipment")
    assert "no module has equipment" in window.banner.label.text()


def test_the_papers_parameters_are_open_to_the_user(qtbot, window, dialogs):
    def fill_in(dialog):
        for field, text in (
            (dialog.population, "2"),
            (dialog.mutation, "0,25"),
            (dialog.seed, "7"),
        ):
            field.setText(text)
        dialog.accept()
        assert dialog.isVisible(), "a population of 2 is refused"
        dialog.population.setText("40")
        dialog.accept()

    dialogs.then(fill_in)
    window.controls.configure.trigger()
    settings = window.controls.settings()
    assert (settings.paper.population, settings.paper.mutation_rate, settings.seed) == (40, 0.25, 7)


def test_the_view_follows_the_search_and_comes_back(qtbot, tiny):
    start_endless(qtbot, tiny, "equipment")
    assert tiny.workspace.decks.isVisible()
    stop(qtbot, tiny)
    assert tiny.workspace.plan.isVisible()


def test_the_view_stays_where_the_user_puts_it(qtbot, tiny):
    start_endless(qtbot, tiny, "equipment")
    tiny.menus.actions["matrix"].trigger()
    stop(qtbot, tiny)
    assert tiny.workspace.matrix.isVisible()


def test_a_module_is_sized_and_the_chosen_option_applied(qtbot, tiny, dialogs):
    def size(dialog):
        dialog.form.decks.setText("1, x")
        dialog.start_button.click()
        assert not dialog.worker.busy
        dialog.form.decks.setText("1")
        dialog.form.lengths.setText("5 12 21")
        dialog.form.widths.setText("8")
        dialog.form.land_cost.setText("10")
        with qtbot.waitSignal(dialog.worker.succeeded, timeout=PATIENCE_MS):
            dialog.start_button.click()
        rows = [row.cells for row in dialog.table.rows]
        assert [(cells[0], cells[3]) for cells in rows] == [
            ("1 deck of 12 × 8 m", "fits"),
            ("1 deck of 21 × 8 m", "too large"),
            ("1 deck of 5 × 8 m", "fits"),
        ]
        assert rows[2][2] == "no layout"
        assert count_of(BLUE, dialog.plot) > 20
        dialog.apply_button.click()

    tiny.controls.options = Options(Settings(generations=1), seed=1)
    dialogs.then(size)
    tiny.menus.actions["size"].trigger()
    assert tiny.document.project.module_by_id["SEP"].decks.count == 1
    assert check(tiny.document.project).valid
    assert tiny.document.undo_stack.count() == 1


def test_closing_the_sizing_dialog_ends_its_search(tiny, dialogs):
    def start_and_close(dialog):
        dialog.start_button.click()
        assert dialog.worker.busy
        dialog.reject()
        assert not dialog.worker.busy

    dialogs.then(start_and_close)
    tiny.menus.actions["size"].trigger()
    assert tiny.document.project == TINY


def test_a_fault_in_a_search_is_raised_here_and_leaves_the_window_usable(qtbot, tiny, monkeypatch):
    monkeypatch.setattr("topsides_gui._gui.optimisation.optimiser.run", lambda *_: 1 / 0)
    with qtbot.captureExceptions() as raised:
        start(tiny)
        qtbot.waitUntil(tiny.controls.run.isEnabled)
    assert [kind for kind, *_ in raised] == [ZeroDivisionError]
    assert tiny.document.shown.project == TINY


def test_an_impossible_part_is_named_while_the_rest_is_searched(qtbot, tiny):
    tiny.document.reset(with_module(TINY, replace(TINY.module_by_id["POWER"], locked_to="P2")))
    start_endless(qtbot, tiny, "all")
    assert "share zone P2" in tiny.banner.label.text()


def highlighted(window):
    table = window.workspace.pareto.table
    return [table.rows[index.row()].cells[0] for index in table.selectionModel().selectedRows()]


def pick(window, row):
    for _ in ("preview", "apply"):
        window.workspace.pareto.table.picked.emit(row)


def test_the_default_costs_the_links_and_a_worse_run_keeps_what_it_replaces(qtbot, window):
    window.document.reset(enumerable_plant(1))
    assert window.controls.scope.currentText() == "Best layout"
    optimise(qtbot, window, window.controls.scope.currentData(), generations=8)
    best = window.document.project
    optimise(qtbot, window)
    worse = window.document.project
    assert check(worse).total_cost > check(best).total_cost
    assert [each.layout for each in worse.alternatives] == [best.layout]
    assert window.banner.label.text().startswith("The total cost has risen from")
    assert "'Before search 1'" in window.banner.label.text()


def test_the_default_keeps_the_chosen_engine(qtbot, tiny):
    optimise(qtbot, tiny, "plant", "exact", generations=8)
    assert "proven optimal" in tiny.banner.label.text()


def test_a_picked_point_is_respected_and_the_highlight_follows_what_is_applied(qtbot, tiny):
    optimise(qtbot, tiny, "modules")
    assert highlighted(tiny) == ["3 ✓"]
    assert "for balance" in tiny.banner.label.text()
    pick(tiny, 0)
    assert highlighted(tiny) == ["1 ✓"]
    tiny.menus.actions["undo"].trigger()
    assert highlighted(tiny) == ["3 ✓"]
    tiny.menus.actions["redo"].trigger()
    optimise(qtbot, tiny, "plant")
    assert (check(tiny.document.project).tcg, highlighted(tiny)) == (8, ["1 ✓"])
    tiny.document.edit("Move", with_assignment(tiny.document.project, TINY.layout.modules))
    assert highlighted(tiny) == []


def test_the_cap_beside_the_controls_is_the_cases_and_outranks_an_earlier_pick(qtbot, tiny):
    optimise(qtbot, tiny, "modules")
    pick(tiny, 2)
    tiny.controls.max_tcg.setText("2,5")
    optimise(qtbot, tiny, "modules")
    assert (tiny.document.project.max_tcg, check(tiny.document.project).tcg) == (2.5, 2)
    for _ in range(2):
        tiny.menus.actions["undo"].trigger()
    assert (tiny.document.project.max_tcg, tiny.controls.max_tcg.text()) == (None, "")
    tiny.document.reset(load_example("ethylene-oxide"))
    qtbot.waitUntil(lambda: not tiny.controls.max_tcg.isVisible())


def test_a_case_with_nothing_to_minimise_says_so_at_the_start(qtbot, tiny):
    sep = TINY.module_by_id["SEP"]
    free = tuple(replace(pipe, connection=0, horizontal=0, vertical=0) for pipe in sep.pipes)
    tiny.document.reset(with_module(TINY, replace(sep, pipes=free)))
    start(tiny, "equipment")
    (warning, *_) = warnings_before_a_run(tiny.document.project)
    assert warning in tiny.banner.label.text()


def test_the_plots_say_that_a_run_waits_for_the_compiler(qtbot, tiny, monkeypatch):
    release, stacks = threading.Event(), []

    def waiting_run(project, settings, should_stop, on_progress, on_compile, *_):
        stacks.append(QThread.currentThread().stackSize())
        on_compile()
        release.wait()
        return Result(project=project, solved=False)

    monkeypatch.setattr("topsides_gui._gui.optimisation.optimiser.run", waiting_run)
    plots = tiny.workspace.convergence.plot, tiny.workspace.pareto.plot
    start(tiny)
    try:
        qtbot.waitUntil(lambda: all("compiled" in plot.hint for plot in plots))
    finally:
        release.set()
    qtbot.waitUntil(lambda: "Press Optimise" in plots[0].hint)
    assert stacks == [STACK_BYTES]
