"""This checkout beside another, on equipment: `python -m tests.benchmarks.beside OTHER_CHECKOUT`.

The two take turns, each run in a process of its own and through the public functions only. The
exit status is 1 if this checkout's median is costlier on any case by more than `--margin`.
"""

import argparse
import math
import os
import subprocess
import sys
from pathlib import Path
from statistics import median

from tests.benchmarks.markdown import print_header, print_row
from tests.benchmarks.trial import CASES, Trial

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
    add("--seeds", type=int, default=5, metavar="N", help="runs of each (default: 5)")
    add("--seconds", type=float, default=4, help="for each run (default: 4)")
    add("--margin", type=float, default=0.02, help="as a share of the cost (default: 0.02)")
    options = parser.parse_args()
    if not (options.other / "topsides_gui").is_dir():
        parser.error(f"{options.other} holds no topsides_gui")

    print_header("Case", "Reference", "Other: median (range)", "This: median (range)", "Change")
    worst = -math.inf
    for path in options.cases:
        trial = Trial.of(path)
        runs = [
            [_cost(checkout, path, seed, options.seconds) for checkout in (options.other, _HERE)]
            for seed in range(options.seeds)
        ]
        other, this = zip(*runs, strict=True)
        change = median(this) / median(other) - 1
        worst = max(worst, change)
        reference = "none" if trial.reference is None else f"{trial.reference:,.1f}"
        print_row(trial.name, reference, _spread(other), _spread(this), f"{change:+z.2%}")
    return int(worst > options.margin)


def _cost(checkout, path, seed, seconds):
    command = [sys.executable, "-P", "-c", _RUN, str(path), str(seed), str(seconds)]
    environment = {**os.environ, "PYTHONPATH": str(checkout.resolve())}
    return float(subprocess.check_output(command, env=environment))


def _spread(costs):
    return f"{median(costs):,.0f} ({min(costs):,.0f} to {max(costs):,.0f})"


if __name__ == "__main__":
    sys.exit(main())
