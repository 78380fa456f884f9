"""The quality, speed and memory of routing, and how they grow.

    python -m tests.benchmarks.routing [FILE ...]

With no file it takes the example. A case with no layout is solved first, for a few seconds.
Each row is measured in a new process, after the kernels have been loaded.
"""

import argparse
import multiprocessing
import re
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path

import topsides_gui
from tests.benchmarks.markdown import print_header, print_row
from topsides_gui._model.project import Layout, LinkEnd, Project
from topsides_gui._route.jobs import MAX_LINES
from topsides_gui._route.routing import route_project
from topsides_gui._verify.routes import check_routes

EXAMPLE = Path(__file__).parents[2] / "cases" / "fpso.yaml"
_SOLVING_SECONDS = 5


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="*", type=Path, default=[EXAMPLE])
    parser.add_argument("--times", type=int, default=10, help="the size of the large copies")
    options = parser.parse_args()
    projects = {path.stem: _laid_out(topsides_gui.load(path)) for path in options.files}

    print_header("Case", "Lines", "Unrouted", "Faults", "Length", "Above alone", "Bends a line")
    for name, project in projects.items():
        _print_quality(name, project)

    print()
    print_header("Case", "Lines", "Unrouted", "Seconds", "CPU seconds", "ms a line", "Added MB")
    for name, project in projects.items():
        _print_effort(name, project)
        if options.times > 1:
            larger = repeated_plant if project.zones else repeated_module
            _print_effort(f"{name} × {options.times}", larger(project, options.times))
    module = next(
        module for project in projects.values() for module in project.modules if module.pipes
    )
    crowded = replace(module, pipes=module.pipes[:1] * (MAX_LINES + 1))
    _print_effort("beyond the limit", Project(modules=(crowded,)))


def length_alone(project, route):
    """Of the same line, with no other pipe or link in the project."""
    modules = tuple(
        replace(module, pipes=(module.pipes[route.row],) if module.id == route.module else ())
        for module in project.modules
    )
    links = (project.links[route.row],) if route.module is None else ()
    (alone,) = route_project(replace(project, modules=modules, links=links)).routes
    return alone.length


def repeated_module(project, times):
    """One module that holds copies of the first one's decks, end to end."""
    module = project.modules[0]
    placements, length = project.layout.equipment[module.id], module.decks.length

    def copies(rows, change):
        return tuple(change(row, n) for n in range(times) for row in rows)

    large = replace(
        module,
        decks=replace(module.decks, length=times * length),
        equipment=copies(module.equipment, lambda item, n: replace(item, id=f"{item.id}/{n}")),
        pipes=copies(
            module.pipes,
            lambda p, n: replace(p, id=None, source=f"{p.source}/{n}", target=f"{p.target}/{n}"),
        ),
        keep_out=copies(module.keep_out, lambda area, n: replace(area, x=area.x + n * length)),
    )
    placed = copies(
        placements.items(), lambda p, n: (f"{p[0]}/{n}", replace(p[1], x=p[1].x + n * length))
    )
    return Project(modules=(large,), layout=Layout(equipment={module.id: dict(placed)}))


def repeated_plant(project, times):
    """Copies of the plant, end to end."""
    length, layout = max(zone.x + zone.length for zone in project.zones), project.layout

    def copies(rows, change):
        return tuple(change(row, n) for n in range(times) for row in rows)

    def moved(area, n):
        return replace(area, id=f"{area.id}/{n}", x=area.x + n * length)

    def relinked(link, n):
        source, target = (LinkEnd(f"{e.module}/{n}", e.item) for e in (link.source, link.target))
        return replace(link, source=source, target=target)

    return Project(
        zones=copies(project.zones, moved),
        landmarks=copies(project.landmarks, moved),
        modules=copies(project.modules, lambda module, n: replace(module, id=f"{module.id}/{n}")),
        links=copies(project.links, relinked),
        layout=Layout(
            modules=dict(copies(layout.modules.items(), lambda p, n: [f"{i}/{n}" for i in p])),
            equipment=dict(copies(layout.equipment.items(), lambda p, n: (f"{p[0]}/{n}", p[1]))),
        ),
    )


def _laid_out(project):
    if project.layout.equipment:
        return project
    return topsides_gui.solve(project, topsides_gui.Settings(time_limit=_SOLVING_SECONDS)).project


def _print_quality(name, project):
    routing = route_project(project)
    routes = routing.routes
    length = sum(route.length for route in routes)
    alone = sum(length_alone(project, route) for route in routes)
    print_row(
        name,
        len(routes) + len(routing.unrouted),
        len(routing.unrouted),
        len(check_routes(project, routes)),
        f"{length:,.0f} m",
        f"{length / alone - 1:.1%}",
        f"{sum(route.bends for route in routes) / len(routes):.2f}",
    )


def _print_effort(name, project):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        print_row(name, *pool.submit(_effort, project).result())


def _effort(project):
    from topsides_gui._route import kernel

    kernel.warm_up()
    memory, wall, cpu = _peak_megabytes(), time.perf_counter(), time.process_time()
    routing = route_project(project)
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    lines = len(routing.routes) + len(routing.unrouted)
    times = f"{wall:.2f}", f"{cpu:.2f}", f"{1000 * cpu / lines:.1f}"
    return lines, len(routing.unrouted), *times, f"{_peak_megabytes() - memory:.0f}"


def _peak_megabytes():
    """On Linux. `ru_maxrss` would start from the parent's peak."""
    return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024


if __name__ == "__main__":
    main()
