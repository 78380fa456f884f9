"""What the commands that search share: their flags, their progress bar and Ctrl-C."""

import argparse
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rich import progress

from topsides_gui._cli.terminal import console, plain
from topsides_gui._solve.settings import Settings


def add_search_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="the project file")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="write the project here")
    parser.add_argument("--json", action="store_true", help="print one JSON object instead")
    add = parser.add_argument_group(
        "search", "With no limit, it ends once it stops improving."
    ).add_argument
    add("--seed", type=int, default=0, metavar="N", help="of the random numbers (default: 0)")
    add("--time-limit", type=float, metavar="SECONDS", help="for the whole search")
    add("--generations", type=int, metavar="N", help="for each stage and module")
    add("--threads", type=int, metavar="N", help="default: one for each core")


def search_settings(options: argparse.Namespace) -> Settings:
    return Settings(
        seed=options.seed,
        time_limit=options.time_limit,
        generations=options.generations,
        threads=options.threads,
    )


class Watch:
    """Shows a search's progress on a terminal, and tells it of Ctrl-C."""

    def __init__(self, bar: progress.Progress) -> None:
        self.interrupted = threading.Event()
        self._bar = bar
        self._has_compiled = False
        self._task = bar.add_task("Starting", total=1.0)

    def show(self, text: str, fraction: float) -> None:
        self._bar.update(self._task, description=plain(text).plain, completed=min(fraction, 0.999))

    def warn(self, text: str) -> None:
        self._bar.console.print(plain(text, "red"))

    def compiling(self) -> None:
        self._bar.update(self._task, description="Compiling")
        if not self._has_compiled:
            self._bar.console.print("Compiling the search engines. This happens once.")
        self._has_compiled = True


@contextmanager
def watching() -> Iterator[Watch]:
    terminal = console(stderr=True)
    bar = progress.Progress(
        progress.SpinnerColumn(),
        progress.BarColumn(bar_width=20),
        progress.TimeElapsedColumn(),
        progress.TextColumn("{task.description}", markup=False),
        console=terminal,
        transient=True,
        disable=not terminal.is_terminal,
    )
    watch = Watch(bar)
    previous = signal.signal(signal.SIGINT, lambda *_: watch.interrupted.set())
    try:
        with bar:
            yield watch
    finally:
        # After one Ctrl-C, an impatient second must not cost the result that is being written.
        if not watch.interrupted.is_set():
            signal.signal(signal.SIGINT, previous)
