"""Our engines beside their peers: `python -m tests.benchmarks.search FOLDER`.

A case's stored layout or front is its reference, and is removed before solving. A case without one
may have a value in `published.py`, under its file's name; `convert` makes such cases. Kind and size
set the time and the target. Every find is verified with shapely. The exit status is 1 if the
hybrid's median misses a target, or one of its runs finds nothing valid.
"""

import argparse
import math
import sys
from dataclasses import replace
from fnmatch import fnmatch
from pathlib import Path
from statistics import median_high
from typing import NamedTuple

from tests.benchmarks.contenders import KINDS, Heat, compete
from tests.benchmarks.markdown import print_header, print_row
from tests.benchmarks.trial import Trial

_RIVAL_TIME = 6  # with no stored front, the reference is pymoo's, given this many times as long


class Score(NamedTuple):
    gap: float
    seconds_to_target: float
    value: float | tuple | None


def main():
    options = _parser().parse_args()
    paths = [
        path
        for path in sorted(options.folder.rglob("*.yaml"))
        if any(fnmatch(path.stem, pattern) for pattern in options.only)
    ]
    if not paths:
        sys.exit(f"no case in {options.folder} matches {' or '.join(options.only)}")
    trials = sorted(map(Trial.of, paths), key=lambda trial: (trial.kind, trial.size))
    print_header(
        *("Case", "Size", "Time", "Reference", "Target", "Engine"),
        *("Median", "Median gap", "Time to target", "Seeds on target"),
    )
    verdicts = [_race(trial, options) for trial in trials]
    return int(not all(verdicts))


def _parser():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks.search", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="searched for *.yaml, with its subfolders")
    usual = [name for name in KINDS if name != "exact"]
    add("--engines", nargs="+", choices=KINDS, default=usual, help="default: all but exact")
    add("--seeds", type=int, default=5, metavar="N", help="runs of each (default: 5)")
    add("--only", nargs="+", default=["*"], metavar="PATTERN", help="case names, as in 'process-*'")
    add("--until-target", action="store_true", help="end each run once it reaches its target")
    time = parser.add_mutually_exclusive_group().add_argument
    time("--time-scale", type=float, default=1, metavar="FACTOR", help="on each case's own time")
    time("--seconds", type=float, help="instead of each case's own time")
    return parser


def _race(trial, options):
    """Print a row for each contender. Returns False if the hybrid misses a known target."""
    contenders = [name for name in options.engines if trial.kind in KINDS[name]]
    trial = replace(trial, seconds=options.seconds or trial.seconds * options.time_scale)
    source = ""
    if contenders and trial.kind == "front" and trial.reference is None:
        longer = replace(trial, seconds=_RIVAL_TIME * trial.seconds)
        finds = compete("pymoo", Heat(longer, 0, until_target=False))
        trial = replace(trial, reference=trial.value(finds[-1]) if finds else None)
        source = f" (pymoo, {longer.seconds:g} s)"

    passed = True
    for contender in contenders:
        heats = (Heat(trial, n, options.until_target) for n in range(options.seeds))
        scores = [_score(trial, compete(contender, heat)) for heat in heats]
        middle = sorted(scores, key=lambda score: _rank(trial, score.value))[len(scores) // 2]
        seconds = median_high(score.seconds_to_target for score in scores)
        print_row(
            *(trial.name, trial.size, f"{trial.seconds:g} s"),
            *(_figure(trial.reference) + source, _target(trial), contender),
            *(_figure(middle.value), _gap(trial, middle.gap)),
            "–" if seconds == math.inf else f"{seconds:.2f} s",
            f"{sum(trial.meets_target(score.value) for score in scores)} of {len(scores)}",
        )
        if contender == "hybrid" and trial.reference is not None:
            passed = trial.meets_target(middle.value) and all(
                score.value is not None for score in scores
            )
    return passed


def _score(trial, finds):
    values = [trial.value(find) for find in finds]
    best = min(reversed(values), key=lambda value: _rank(trial, value), default=None)
    times = (f.seconds for f, value in zip(finds, values, strict=True) if trial.meets_target(value))
    return Score(trial.gap(best), next(times, math.inf), best)


def _rank(trial, value):
    if value is None:
        return math.inf
    return trial.gap(value) if trial.kind == "front" else value


def _figure(value):
    if value is None:
        return "none"
    return f"{len(value)} points" if isinstance(value, tuple) else f"{value:,.1f}"


def _target(trial):
    if trial.kind == "front":
        return "every point"
    return "below" if trial.target < 0 else f"{100 * trial.target:g}%"


def _gap(trial, gap):
    if gap == math.inf:
        return "–"
    if trial.kind == "front":
        return f"{round(gap * len(trial.reference))} missed"
    return f"{gap:+z.2%}"


if __name__ == "__main__":
    sys.exit(main())
