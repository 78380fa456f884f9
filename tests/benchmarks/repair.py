"""Make Room and live mode against their targets. It takes about two minutes.

python -m tests.benchmarks.repair [drops] [live]
"""

import gc
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QPointF, QSettings
from PySide6.QtWidgets import QApplication

from tests.benchmarks.synthetic import large_module
from tests.gui.gestures import DeckHand
from topsides_gui import Project
from topsides_gui._files.project_file import load_project, save_project
from topsides_gui._gui.window import MainWindow
from topsides_gui._model.edits.basic import with_placements
from topsides_gui._model.edits.equipment import move_items, place_where_free
from topsides_gui._solve.repair.change import moves_between, total_change
from topsides_gui._solve.repair.live import adapt_decks
from topsides_gui._solve.repair.project import repair
from topsides_gui._solve.run import run
from topsides_gui._solve.search import Search
from topsides_gui._solve.settings import Settings
from topsides_gui._verify.assessment import assess

CASES = Path(__file__).parent / "cases"
DROPS, DRAGS, FRAMES = 10, 12, 25
COMMAND_SECONDS, VALID_SECONDS, FRAME_MS = 2.0, 0.3, 16


def solved(name):
    if isinstance(name, int):
        case = Project(modules=(large_module(name),))
    else:
        case = load_project(CASES / f"{name}.yaml")
    return run(case, Settings(generations=1)).project


def free_items(project):
    return [item.id for item in project.modules[0].equipment if not item.locked_at]


def with_a_drop(valid, seed):
    module = valid.modules[0].id
    places = valid.layout.equipment[module]
    item, under = random.Random(seed).sample(free_items(valid), 2)
    on = places[under]
    dropped = replace(places[item], deck=on.deck, x=on.x, y=on.y)
    return with_placements(valid, module, {**places, item: dropped})


def command_seconds(project, folder):
    path = Path(folder) / "dropped.yaml"
    save_project(project, path)
    command = [Path(sys.executable).with_name("topsides"), "repair", path, "-o", path]
    started = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - started


def drops(folder):
    missed = False
    print("case           drops  misses  movement / putting back  slowest s  whole command s")
    for name in ("tight-24", "rules-30", "engineered-24", "engineered-40", "process-40", 60):
        valid, shares, seconds = solved(name), [], []
        for seed in range(DROPS):
            broken, started = with_a_drop(valid, seed), time.perf_counter()
            after = repair(broken, Settings(seed=seed)).project
            seconds.append(time.perf_counter() - started)
            share = total_change(broken, after) / total_change(broken, valid)
            shares.append(math.inf if assess(after).violations else share)
        whole = command_seconds(with_a_drop(valid, seconds.index(max(seconds))), folder)
        misses = sum(share > 1 + 1e-6 for share in shares)
        missed |= misses > 0 or whole > COMMAND_SECONDS
        figures = f"{statistics.mean(shares):23.2f}  {max(seconds):9.2f}  {whole:15.2f}"
        print(f"{name!s:13}  {DROPS:5}  {misses:6}  {figures}", flush=True)
    return missed


def timed_drag(window, hand, item, goal):
    """Milliseconds for each frame, and then the seconds until the layout on show is valid."""
    document, frames, start = window.document, [], hand.item(item)
    hand.press(start)
    for frame in range(1, FRAMES + 1):
        started = time.perf_counter()
        hand.move(start + (goal - start) * frame / FRAMES, steps=1)
        QApplication.processEvents()
        frames.append(1000 * (time.perf_counter() - started))
        time.sleep(max(0.0, FRAME_MS - frames[-1]) / 1000)
    stopped = time.perf_counter()
    while document.shown.violations and not hand.canvas.drag.remark:
        QApplication.processEvents()
        time.sleep(0.002)
    wait = None if document.shown.violations else time.perf_counter() - stopped
    hand.keys("Esc")
    hand.release()
    return frames, wait


def moved_by_a_nudge(project, item):
    """How far all the other items move when this one moves by 0.5 m. None if it has no room."""
    module = project.modules[0].id
    moved = move_items(project, module, [item], 0.5)
    *_, after = adapt_decks(project, moved, None, Search(seed=(0,)), module, [item])
    return after and sum(move.metres for move in moves_between(moved, after))


def live(folder):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application, missed = QApplication([]), False
    application.setOrganizationName("Topsides benchmarks")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
    gc.disable()  # as in the editor, which collects between events
    window = MainWindow()
    window.resize(1366, 768)
    window.show()
    window.document.is_live = True
    rough = Project(modules=(module := large_module(30),))
    cases = {"rules-30": solved("rules-30"), "30 optimised": solved(30)}
    cases["30 rough"] = place_where_free(rough, module.id, module.item_by_id)
    print("case          frame ms: median  95%  valid s: median  most  no room", end="")
    print("  a 0.5 m nudge moves the rest, m: median  most")
    for name, project in cases.items():
        window.document.reset(project)
        hand, rng, frames, waits = DeckHand(window.workspace.decks), random.Random(0), [], []
        for _ in range(DRAGS):
            item, under = rng.sample(free_items(project), 2)
            times, wait = timed_drag(window, hand, item, hand.item(under) + QPointF(3, 3))
            frames += times
            waits += [] if wait is None else [wait]
        nudges = (moved_by_a_nudge(project, item) for item in free_items(project))
        moved = [metres for metres in nudges if metres is not None]
        slow = statistics.quantiles(frames, n=20)[-1]
        missed |= slow > FRAME_MS or max(waits) > VALID_SECONDS
        print(
            f"{name:12}  {statistics.median(frames):16.1f} {slow:4.1f}"
            f"  {statistics.median(waits):15.2f}  {max(waits):4.2f}  {DRAGS - len(waits):7}"
            f"  {statistics.median(moved):39.1f}  {max(moved):4.1f}",
            flush=True,
        )
    window.close()
    return missed


def main():
    parts = [part for part in (drops, live) if part.__name__ in sys.argv or len(sys.argv) == 1]
    with tempfile.TemporaryDirectory() as folder:
        return int(sum(part(folder) for part in parts) > 0)


if __name__ == "__main__":
    sys.exit(main())
