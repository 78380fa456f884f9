"""How long one frame of the 3D view takes. It needs a display, which `xvfb-run` can give.

python -m tests.benchmarks.view3d [FILE]
"""

import statistics
import sys
import time
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QApplication

from topsides_gui._files.examples import load_example
from topsides_gui._files.project_file import load_project
from topsides_gui._gui.selection import Selection
from topsides_gui._gui.view3d.camera import OBLIQUE
from topsides_gui._gui.view3d.picture import draw_picture, fitting_camera
from topsides_gui._gui.view3d.scene import Options, SceneBuilder
from topsides_gui._model.edits.equipment import place_items
from topsides_gui._model.queries import placements_of
from topsides_gui._model.routes import Routing
from topsides_gui._route.routing import route_project
from topsides_gui._verify.assessment import assess

SIZE, FRAMES = QSize(1040, 360), 15


def median_ms(step):
    """By the clock, and of this thread's CPU time, which leaves out a software renderer's."""
    times = []
    for frame in range(FRAMES):
        start = time.perf_counter(), time.thread_time()
        step(frame)
        times.append((time.perf_counter() - start[0], time.thread_time() - start[1]))
    return [round(1000 * statistics.median(each)) for each in zip(*times, strict=True)]


def measure(project, module, routing, options):
    builder, placements = SceneBuilder(), placements_of(project, module.id)
    # As in the window, a module that is changing has no routes, and nor have the links.
    others = Routing(tuple(it for it in routing.routes if it.module not in (module.id, None)))

    def scene_of(assessment, routes):
        return builder.build(assessment, routes, module, Selection(), options, dark=False)

    def shifted(ids, frame):
        places = {it: replace(placements[it], x=placements[it].x + frame / 100) for it in ids}
        return assess(place_items(project, module.id, places))

    still = scene_of(assess(project), routing)
    camera = fitting_camera(OBLIQUE, still.corners, SIZE)

    def draw(scene, turn=0, smooth=False):
        draw_picture(scene, camera.orbited(turn, 0, camera.centre), SIZE, 1, smooth=smooth)

    yield "at rest, with smooth edges", median_ms(lambda _: draw(still, smooth=True))
    yield "orbit", median_ms(lambda frame: draw(still, frame))
    for name, ids in (("one item moves", list(placements)[:1]), ("all items move", placements)):
        frames = [shifted(ids, frame) for frame in range(FRAMES)]
        yield name, median_ms(lambda frame, at=frames: draw(scene_of(at[frame], others)))


def main():
    QApplication([])
    project = load_project(Path(sys.argv[1])) if sys.argv[1:] else load_example("fpso")
    module = max(project.modules, key=lambda each: len(each.equipment))
    routing = route_project(project)
    print("| View | Frame | Clock, ms | Main thread, ms |\n|---|---|---|---|")
    for whole_ship in (False, True) if project.zones else (False,):
        view = "whole ship" if whole_ship else f"{module.id}, {len(module.equipment)} items"
        for name, (clock, own) in measure(project, module, routing, Options(whole_ship=whole_ship)):
            print(f"| {view} | {name} | {clock} | {own} |")


if __name__ == "__main__":
    main()
