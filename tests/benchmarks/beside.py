"""This checkout beside another, on equipment: `python -m tests.benchmarks.beside OTHER_CHECKOUT`.

The two take turns, each run in a process of its own and through the public functions only. The
exit status is 1 if this checkout's median is costlier on any case by more than `--margin`.
"""

import argparse
import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from tests.benchmarks.markdown import print_header, print_row
from tests.benchmarks.synthetic import held_out
from tests.benchmarks.trial import CASES, Trial
from topsides_gui import Project, save

_HERE = Path(__file__).parents[2]
_USUAL = ["process-12", "process-20", "tight-24", "rules-30", "process-40", "process-80"]
_RUN = """
import dataclasses, sys
from topsides_gui import Layout, Settings, check, load, solve

project = dataclasses.replace(load(sys.argv[1]), layout=Layout())
settings = Settings(seed=int(sys.argv[2]), time_limit=float(sys.argv[3]))
report = check(solve(project, settings).project)
print(report.total_cost if report.valid and report.total_cost is not None else "inf")
"""


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks.beside", description=__doc__)
    add = parser.add_argument
    add("other", type=Path, help="a folder that holds another version's topsides_gui")
    add("--cases", nargs="+", type=Path, default=[CASES / f"{name}.yaml" for name in _USUAL])
    add("--held-out", action="store_true", help="use the generated cases that nothing is tuned on")
    add("--seeds", type=int, default=5, metavar="N", help="runs of each (default: 5)")
    add("--seconds", type=float, default=4, help="for each run (default: 4)")
    add("--other-seeds", type=int, metavar="N", help="if the other is to run fewer")
    add("--other-seconds", type=float, help="if the other is to have a different time")
    add("--margin", type=float, default=0.02, help="as a share of the cost (default: 0.02)")
    options = parser.parse_args()
    if not (options.other / "topsides_gui").is_dir():
        parser.error(f"{options.other} holds no topsides_gui")

    print_header("Case", "Reference", "Other: median (range)", "This: median (range)", "Change")
    with tempfile.TemporaryDirectory() as folder:
        paths = _saved(held_out(), Path(folder)) if options.held_out else options.cases
        return int(max([_compare(path, options) for path in paths]) > options.margin)


def _saved(modules, folder):
    """They use no later key. Marked as version 1, they open in the first release too."""
    for name, module in modules.items():
        path = folder / f"{name}.yaml"
        save(Project(modules=(module,)), path)
        path.write_text(path.read_text().replace("version: 2", "version: 1", 1))
        yield path


def _compare(path, options):
    trial, other, this = Trial.of(path), [], []
    for seed in range(options.seeds):
        if seed < (options.other_seeds or options.seeds):
            other.append(_cost(options.other, path, seed, options.other_seconds or options.seconds))
        this.append(_cost(_HERE, path, seed, options.seconds))
    change = median(this) / median(other) - 1
    reference = "none" if trial.reference is None else f"{trial.reference:,.1f}"
    spreads = (_spread(costs, trial.reference) for costs in (other, this))
    print_row(trial.name, reference, *spreads, f"{change:+z.2%}")
    return change if math.isfinite(median(this)) else math.inf


def _cost(checkout, path, seed, seconds):
    command = [sys.executable, "-P", "-c", _RUN, str(path), str(seed), str(seconds)]
    environment = {**os.environ, "PYTHONPATH": str(checkout.resolve())}
    return float(subprocess.check_output(command, env=environment))


def _spread(costs, reference):
    shown = [
        f"{cost:,.0f}" if reference is None else f"{cost / reference - 1:+z.2%}"
        for cost in (median(costs), min(costs), max(costs))
    ]
    return "{} ({} to {})".format(*shown)


if __name__ == "__main__":
    sys.exit(main())
