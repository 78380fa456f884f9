"""How long one frame of a drag takes in the main window, with figures, checks and painting.

python -m tests.benchmarks.drag
"""

import gc
import math
import os
import random
import statistics
import sys
import tempfile
import time

from PySide6.QtCore import QPointF, QSettings
from PySide6.QtWidgets import QApplication

from tests.gui.gestures import DeckHand
from topsides_gui._gui.decks.handles import handles_on
from topsides_gui._gui.selection import Selection
from topsides_gui._gui.window import MainWindow
from topsides_gui._model.edits.equipment import place_where_free
from topsides_gui._model.project import (
    Clearance,
    Decks,
    Item,
    KeepOut,
    Module,
    Pipe,
    Project,
    Separation,
    Service,
)

TARGETS_MS = {80: 16, 500: 50}
FRAMES = 200
TYPES = ("pump", "separator", "exchanger", "compressor", "column")


def crowded_module(count: int) -> Project:
    """Four decks, all in use, with three pipes to every two items and each kind of rule."""
    rng = random.Random(count)
    items = [
        Item(
            id=f"E-{100 + serial}",
            name=f"Process {(kind := rng.choice(TYPES))}",
            type=kind,
            length=rng.randint(20, 80) / 10,
            width=rng.randint(12, 35) / 10,
            height=8.0 if serial % 20 == 19 else None,
            weight=rng.randint(2, 90),
            service=Service(front=1.5) if serial % 3 == 0 else Service(),
        )
        for serial in range(count)
    ]
    pipes = [
        Pipe(source=source.id, target=target.id, connection=200, horizontal=100, vertical=1000)
        for source, target in (rng.sample(items, 2) for _ in range(count * 3 // 2))
    ]
    width = round(math.sqrt(count * 6))
    module = Module(
        id="M",
        decks=Decks(count=4, height=5, length=width * 1.3, width=width),
        edge_margin=Clearance(x=0.5, y=0.5),
        spacing=Clearance(x=1, y=1),
        equipment=tuple(items),
        pipes=tuple(pipes),
        keep_out=(KeepOut(id="escape", x=0.6, y=width / 2, length=1.2, width=width),),
        separations=(Separation(between=("compressor", "separator"), distance=3),),
    )
    return place_where_free(Project(modules=(module,)), "M", module.item_by_id)


def frame_times(window: MainWindow, deck: int | None, held: str) -> list[float]:
    """Milliseconds of this thread's time for each move of the pointer round a circle."""
    hand = DeckHand(window.workspace.decks)
    hand.canvas.show_deck(deck)
    scene = hand.canvas.scene
    row, pipe = next(
        (row, pipe)
        for row, pipe in enumerate(scene.module.pipes)
        if scene.placed[pipe.source].at.deck == 1
    )
    chosen = Selection(pipes=(row,)) if held == "nozzle" else Selection(items=(pipe.source,))
    window.document.select(chosen)
    handles = handles_on(scene, 1, chosen, hand.canvas.view.scale)
    if held != "item" and not handles:  # the item is drawn too small to have any
        return []
    hand.press(hand.item(pipe.source) if held == "item" else hand.at(*handles[0].spot))
    centre, radius = hand.at(*scene.plate.centre), scene.plate.width / 3 * hand.canvas.view.scale
    times, before = [], window.document.project
    for frame in range(FRAMES):
        point = centre + QPointF(math.cos(frame / 15), math.sin(frame / 15)) * radius
        started = time.thread_time()
        hand.move(point, steps=1)
        QApplication.processEvents()
        times.append(1000 * (time.thread_time() - started))
    assert window.document.shown.project != before, "the drag changed nothing"
    hand.keys("Esc")
    hand.release()
    return times


def main() -> int:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application, missed = QApplication([]), False
    application.setOrganizationName("Topsides benchmarks")
    gc.disable()  # as in the editor, which collects between events
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        window = MainWindow()
        window.show()
        print("items  window     view       held     median ms  95% ms  target ms")
        for count, target in TARGETS_MS.items():
            window.document.reset(crowded_module(count))
            for width, height in ((1366, 768), (1920, 1080)):
                window.resize(width, height)
                for deck, held in ((None, "item"), (1, "item"), (1, "service"), (1, "nozzle")):
                    if not (times := frame_times(window, deck, held)):
                        continue
                    median, slow = statistics.median(times), statistics.quantiles(times, n=20)[-1]
                    missed |= slow > target
                    size, view = f"{width}x{height}", "one deck" if deck else "all decks"
                    what = f"{count:5}  {size:9}  {view:9}  {held:7}"
                    print(f"{what}  {median:9.1f}  {slow:6.1f}  {target:9}")
        window.close()
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
