"""Speed, memory and responsiveness: `python -m tests.benchmarks.limits [NAME ...]`.

Each measure runs in a fresh process. The exit status is 1 if a limit is missed.
"""

import argparse
import math
import os
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from hashlib import sha256
from pathlib import Path
from statistics import median
from typing import NamedTuple

from tests.benchmarks.contenders import fresh_processes
from tests.benchmarks.markdown import print_header, print_row
from tests.benchmarks.synthetic import careless_layout, large_module, large_plant
from tests.benchmarks.trial import CASES, Find, Trial, without_answers
from topsides_gui import Project, Settings, check, load, save, solve
from topsides_gui._files.examples import load_example
from topsides_gui._solve.jit_warmup import engine_module, warm_up
from topsides_gui._solve.run_plan import RunPlan
from topsides_gui._solve.search import Search

_KERNELS = ["modules.hybrid", "modules.paper", "equipment.hybrid", "equipment.paper", "plant"]


class Reading(NamedTuple):
    what: str
    value: float  # infinite if the thing never happened
    unit: str
    most: float = math.inf
    least: float = -math.inf

    @property
    def met(self):
        return self.least <= self.value <= self.most and math.isfinite(self.value)


def compiling(_):
    with tempfile.TemporaryDirectory() as cache:
        script = f"from topsides_gui._solve.jit_warmup import warm_up; warm_up({_KERNELS})"
        environment = {**os.environ, "NUMBA_CACHE_DIR": cache}
        for what, most in (("First compile of all engines", 30), ("Loading them again", 3)):
            start = time.monotonic()
            subprocess.run([sys.executable, "-c", script], env=environment, check=True)
            yield Reading(what, time.monotonic() - start, "s", most)


_FIRST_START = """
import time
from topsides_gui import Layout, Settings, check, solve
from topsides_gui._files.examples import load_example
from dataclasses import replace
project, seen, start = replace(load_example("fpso"), layout=Layout()), {}, time.monotonic()

def note(progress):
    if "valid" not in seen and (report := check(replace(project, layout=progress.layout))).valid:
        if report.total_cost is not None:
            seen["valid"] = time.monotonic() - start
    if progress.stage == "equipment" and progress.generation:
        seen.setdefault("searched", time.monotonic() - start)

solve(project, Settings(stage="plant"), should_stop=lambda: len(seen) == 2, on_progress=note)
print(seen["valid"], seen["searched"])
"""


def first_start(_):
    with tempfile.TemporaryDirectory() as cache:
        environment = {**os.environ, "NUMBA_CACHE_DIR": cache}
        times = subprocess.check_output([sys.executable, "-c", _FIRST_START], env=environment)
    valid, searched = map(float, times.split())
    yield Reading("With nothing compiled: a valid layout of the whole plant", valid, "s", 10)
    yield Reading("With nothing compiled: the equipment search starts", searched, "s")


def first_layout(_):
    for project, items, most in ((_case("process-80"), 80, 1), (_of_items(500), 500, 10)):
        yield Reading(f"First valid layout, {items} items", _first_valid(project, most), "s", most)


def memory(scale):
    for engine in ("hybrid", "exact"):
        _timed(_of_items(500), engine=engine, time_limit=30 * scale)
        # The child's figure is never below this process's own, so the sum errs high.
        child = _peak_megabytes(resource.RUSAGE_CHILDREN) if engine == "exact" else 0
        yield Reading(f"Memory, 500 items, {engine}", _peak_megabytes() + child, "MB", 500)


def memory_growth(scale):
    peaks = []

    def on_progress(progress):
        if progress.fraction < 0.25 or not peaks:
            peaks[:] = [_peak_megabytes()]

    _timed(_case("process-40"), on_progress=on_progress, time_limit=120 * scale)
    what = f"Memory gained in the last three quarters of {120 * scale:g} s"
    yield Reading(what, _peak_megabytes() - peaks[0], "MB", 10)


def time_limit(scale):
    limit = 5 * scale
    for what, project, settings in _workloads():
        seconds, _ = _timed(project, time_limit=limit, **settings)
        slack = max(0.5, 0.05 * limit)
        yield Reading(f"Over a limit of {limit:g} s: {what}", seconds - limit, "s", slack)


def stop(scale):
    for what, project, settings in _workloads():
        delays = [_stop_delay(project, after * scale, settings) for after in (0.3, 1.3, 4)]
        yield Reading(f"Slowest of three stops: {what}", max(delays), "s", 0.5)


def threads(scale):
    """The very same generations, done in turn and side by side: a median of three."""
    plan, (module,) = large_plant(60, 1), _case("process-40").modules
    block = bytes(2**24)
    searches = {
        # Hashing needs no GIL and no Python, so this is the most that the machine allows just now.
        "the machine itself": lambda search: search.map(sha256, [block] * 6 * search.generations),
        "modules": lambda search: engine_module("modules.hybrid").search_zones(plan, False, search),
        "equipment": lambda search: engine_module("equipment.hybrid").search_equipment(
            module, {}, search
        ),
    }
    warm_up(["modules.hybrid", "equipment.hybrid"])
    for what, steps in searches.items():
        alone, gains = Search(seed=(0,), threads=2, generations=math.ceil(20 * scale)), []
        with alone.on_threads() as together:
            for _ in range(3):
                times = [time.monotonic()]
                for search in (alone, together):
                    list(steps(search))
                    times.append(time.monotonic())
                gains.append((times[1] - times[0]) / (times[2] - times[1]))
        yield Reading(f"Two threads against one: {what}", median(gains), "×", least=1.8)


def rules(scale):
    project = _case("rules-30")
    results = (_timed(project, seed=seed, time_limit=5 * scale)[1] for seed in range(10))
    what = f"rules-30 valid in {5 * scale:g} s, of ten seeds"
    yield Reading(what, sum(map(_is_solved, results)), "", least=10)


def no_limit(_):
    for name in ("ethylene-oxide", "process-12", "topsides-16"):
        trial = Trial.of(CASES / f"{name}.yaml")
        seconds, result = _timed(trial.project)
        met = trial.meets_target(trial.value(Find(0, result.project.layout, result.project.front)))
        yield Reading(f"{name} ends by itself, on target", seconds if met else math.inf, "s", 10)


def proofs(scale):
    for name in ("instant-coffee", "ethylene-oxide"):
        seconds, result = _timed(_case(name), engine="exact", time_limit=120 * scale)
        yield Reading(f"Proof of {name}", seconds if result.proven else math.inf, "s", 120)


def fpso(scale):
    project, limit = load_example("fpso"), 15 * scale
    for what, settings, most in (
        ("no limit", {}, 60),
        (f"a limit of {limit:g} s", {"time_limit": limit}, limit + max(0.5, 0.05 * limit)),
    ):
        seconds, result = _timed(without_answers(project), **settings)
        seconds = seconds if _is_solved(result) else math.inf
        yield Reading(f"fpso solved from nothing with {what}", seconds, "s", most)


def big_plant(scale):
    seconds, result = _timed(large_plant(30, 40), stage="plant", time_limit=55 * scale)
    what = "30 modules of 40 items"
    yield Reading(f"{what}: valid", seconds if _is_solved(result) else math.inf, "s", 60)
    yield Reading(f"{what}: memory", _peak_megabytes(), "MB", 1000)


def files(_):
    for modules, items in ((10, 10), (30, 40), (100, 100), (30, 500)):
        project = large_plant(modules, items)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "plant.yaml")
            save(replace(project, layout=careless_layout(project)), path)
            what = f"{modules} modules of {items} items ({path.stat().st_size / 1e6:.2f} MB)"
            start = time.monotonic()
            project = load(path)
            loaded = time.monotonic()
        check(project)
        checked = time.monotonic()
        yield Reading(f"Load {what}", loaded - start, "s")
        yield Reading(f"Check {what}", checked - loaded, "s")


MEASURES = {
    measure.__name__.replace("_", "-"): measure
    for measure in (
        *(compiling, first_start, first_layout, memory, memory_growth, time_limit, stop, threads),
        *(rules, no_limit, proofs, fpso, big_plant, files),
    )
}


def _case(name):
    return without_answers(load(CASES / f"{name}.yaml"))


def _of_items(count):
    return Project(modules=(large_module(count),))


def _workloads():
    yield "fpso", load_example("fpso"), {}
    yield "100 modules", large_plant(100, 1), {"stage": "modules"}
    yield "30 modules of 40 items, plant", large_plant(30, 40), {"stage": "plant"}
    for engine in ("hybrid", "paper", "exact"):
        yield f"500 items, {engine}", _of_items(500), {"engine": engine}
    yield "40 items, exact", load(CASES / "process-40.yaml"), {"engine": "exact"}


def _ready(project, **settings):
    settings = Settings(**settings)
    warm_up(RunPlan.of(project, settings).engines)
    return settings


def _timed(project, on_progress=lambda progress: None, **settings):
    settings, start = _ready(project, **settings), time.monotonic()
    result = solve(project, settings, on_progress=on_progress)
    return time.monotonic() - start, result


def _first_valid(project, expected):
    settings, times, start = _ready(project), [], time.monotonic()
    solve(
        project,
        settings,
        should_stop=lambda: bool(times) or time.monotonic() > start + 5 * expected,
        on_progress=lambda progress: progress.cost is None or times.append(time.monotonic()),
    )
    return min(times, default=math.inf) - start


def _stop_delay(project, after, settings):
    # The limit decides how a run shares out its time; the stop always comes first.
    settings, start = _ready(project, time_limit=2 * after + 1, **settings), time.monotonic()
    solve(project, settings, should_stop=lambda: time.monotonic() > start + after)
    return max(0.0, time.monotonic() - start - after)


def _is_solved(result):
    report = check(result.project)
    return report.valid and report.total_cost is not None


def _peak_megabytes(who=resource.RUSAGE_SELF):
    return resource.getrusage(who).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def _take(name, scale):
    passed = True
    for reading in MEASURES[name](scale):
        what, value, unit, most, least = reading
        figure = f"{round(value, 2):g} {unit}" if math.isfinite(value) else "never"
        limit = f"≤ {most:g}" if most < math.inf else f"≥ {least:g}" if least > -math.inf else ""
        verdict = "" if not limit else "met" if reading.met else "**missed**"
        print_row(what, figure.strip(), f"{limit} {unit}".strip() if limit else "", verdict)
        passed &= reading.met
    return passed


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks.limits", description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help=f"{', '.join(MEASURES)} (default: all)")
    add("--time-scale", type=float, default=1, metavar="FACTOR", help="on the length of each run")
    options = parser.parse_args()
    if unknown := [name for name in options.names if name not in MEASURES]:
        parser.error(f"there is no measure '{unknown[0]}'; there are {', '.join(MEASURES)}")
    # Not compiled here, since a new process inherits its parent's peak of memory.
    with fresh_processes() as process:
        process.submit(warm_up, _KERNELS).result()
    print_header("Measure", "Result", "Limit", "Verdict")
    verdicts = []
    for name in options.names or MEASURES:
        with fresh_processes() as process:
            verdicts.append(process.submit(_take, name, options.time_scale).result())
    return int(not all(verdicts))


if __name__ == "__main__":
    sys.exit(main())
