"""Getting engines ready: from several threads, in order, and with the clock stopped."""

import subprocess
import sys
import time
from dataclasses import replace
from types import SimpleNamespace

from topsides_gui import Layout, Settings
from topsides_gui._files.examples import load_example
from topsides_gui._solve import jit_warmup
from topsides_gui._solve.run import run
from topsides_gui._verify.equipment import verify_equipment

TWO_THREADS = """
from concurrent.futures import ThreadPoolExecutor
from topsides_gui._solve.jit_warmup import warm_up
with ThreadPoolExecutor(3) as pool:
    list(pool.map(warm_up, [["equipment.exact"]] * 3))
"""


def test_threads_that_warm_up_together_do_not_import_numba_together():
    subprocess.run([sys.executable, "-c", TWO_THREADS], check=True, timeout=120)


def test_the_plan_is_searched_while_the_rest_compiles_and_the_wait_is_not_counted(monkeypatch):
    jit_warmup.warm_up(["modules.hybrid", "equipment.hybrid"])
    events, waited, clock, load = [], [0.0], time.monotonic, jit_warmup._load

    def slow_load(name, should_stop, may_compile):
        if name == "equipment.hybrid":
            if not may_compile:
                return False
            waited[0] += 1000
        return load(name, should_stop, may_compile)

    def start_compiler(code):
        events.append("compiler")
        return SimpleNamespace(poll=lambda: 0, kill=list, wait=list)

    monkeypatch.setattr(time, "monotonic", lambda: clock() + waited[0])
    monkeypatch.setattr(jit_warmup, "_ready", {"modules.hybrid"})
    monkeypatch.setattr(jit_warmup, "_load", slow_load)
    monkeypatch.setattr(jit_warmup, "start_python", start_compiler)

    def note(progress):
        events.append(progress.stage)
        assert progress.seconds < 1000

    settings = Settings(time_limit=500, generations=1, threads=1)
    run(load_example("tiny"), settings, on_progress=note, on_compile=lambda: events.append("wait"))
    assert list(dict.fromkeys(events)) == ["compiler", "modules", "wait", "equipment"]


def compiling_for_ever(monkeypatch):
    compiler = SimpleNamespace(poll=lambda: None, kill=list, wait=list)
    monkeypatch.setattr(jit_warmup, "_ready", set())
    monkeypatch.setattr(jit_warmup, "_load", lambda *_, **__: False)
    monkeypatch.setattr(jit_warmup, "start_python", lambda code: compiler)


def test_a_stop_while_the_engine_compiles_keeps_a_valid_layout(monkeypatch):
    compiling_for_ever(monkeypatch)
    project, waiting = replace(load_example("fpso"), layout=Layout()), []
    settings = Settings(stage="equipment", module="HPC")
    result = run(project, settings, lambda: bool(waiting), on_compile=lambda: waiting.append(1))
    placements = result.project.layout.equipment["HPC"]
    module = project.module_by_id["HPC"]
    assert (result.interrupted, result.solved) == (True, True)
    assert (len(placements), verify_equipment(module, placements)) == (len(module.equipment), [])


def test_a_first_start_gives_the_same_layout_as_a_later_one(monkeypatch):
    project = replace(load_example("fpso"), layout=Layout())
    settings, generations = Settings(module="OIL", generations=2, threads=1), []
    later = run(project, settings)
    monkeypatch.setattr(jit_warmup.Warmup, "must_wait_for", lambda *_: True)
    first = run(project, settings, on_progress=lambda each: generations.append(each.generation))
    assert generations[0] == 0
    assert first.project == later.project
