"""Stage 1 and the whole plant, beside another checkout of the project.

    python -m tests.benchmarks.plan_and_plant OTHER_CHECKOUT [modules] [plant] [no-limit]
    python -m tests.benchmarks.plan_and_plant OTHER_CHECKOUT --zones CASE

Each checkout runs in a process of its own, through the public interface. The cases come from the
other checkout, so that both can read them. Figures are medians over the seeds.
"""

import argparse
import json
import os
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path
from statistics import median

_CASES = "tests/benchmarks/cases"
_ONE_THREAD = {"stage": "modules", "threads": 1}
_TIMED_ZONES = {"stage": "modules", "objective": "cost", "time_limit": 20}
_WORK = {  # the case, its settings, and the number of seeds
    "modules": [
        (f"{_CASES}/topsides-30.yaml", {**_ONE_THREAD, "objective": "cost", "generations": 6}, 3),
        (f"{_CASES}/topsides-30.yaml", {**_ONE_THREAD, "generations": 6}, 3),
        ("cases/fpso.yaml", {**_ONE_THREAD, "generations": 6}, 3),
        (f"{_CASES}/topsides-16.yaml", {**_ONE_THREAD, "engine": "paper", "generations": 100}, 3),
    ],
    "plant": [(f"{_CASES}/plant-12.yaml", {"stage": "plant", "time_limit": 10}, 3)],
    "no-limit": [("cases/fpso.yaml", {"stage": "plant"}, 5)],
}


def measure(path, settings, seeds):
    """In the child process, with whichever checkout is on its path."""
    from topsides_gui import Layout, Settings, check, load, solve

    project = replace(load(path), layout=Layout(), front=())
    solve(project, Settings(**{**settings, "generations": 1, "time_limit": None}))  # compiles
    rows = []
    for seed in range(seeds):
        wall, cpu = time.monotonic(), time.process_time()
        found = solve(project, Settings(**settings, seed=seed)).project
        wall, cpu = time.monotonic() - wall, time.process_time() - cpu
        report = check(found)
        assert report.valid
        cost = report.total_cost if settings["stage"] == "plant" else report.closeness_cost
        rows.append((cost, len(found.front), wall, cpu))
    return [median(column) for column in zip(*rows, strict=True)]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path)
    parser.add_argument("names", nargs="*", metavar="|".join(_WORK), default=list(_WORK))
    parser.add_argument("--zones", type=Path, metavar="CASE", help="instead: this case, for 20 s")
    parser.add_argument("--seeds", type=int, metavar="N", help="instead of each case's own number")
    options = parser.parse_args()
    chosen = [work for name in options.names for work in _WORK[name]]
    if options.zones:
        chosen = [(options.zones.resolve(), _TIMED_ZONES, 5)]
    checkouts = {"other": options.other.resolve(), "this": Path(__file__).resolve().parents[2]}
    print("| Case | Settings | Checkout | Cost | Front | Seconds | CPU seconds |")
    print("|---" * 7 + "|")
    for case, settings, seeds in chosen:
        for name, root in checkouts.items():
            job = json.dumps([str(checkouts["other"] / case), settings, options.seeds or seeds])
            output = subprocess.check_output(
                [sys.executable, "-P", __file__, "--measure", job],
                env={**os.environ, "PYTHONPATH": str(root)},
            )
            cost, front, wall, cpu = json.loads(output)
            words = ", ".join(f"{key} {value}" for key, value in settings.items())
            figures = f"{cost:,.0f} | {front:g} | {wall:.2f} | {cpu:.2f}"
            print(f"| {Path(case).stem} | {words} | {name} | {figures} |", flush=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        print(json.dumps(measure(*json.loads(sys.argv[2]))))
    else:
        main()
