"""The entry point, and the one place where errors become exit statuses."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version

from topsides_gui._cli import (
    checking,
    examples,
    exporting,
    importing,
    rates,
    repair,
    review,
    routing,
    sizing,
    solving,
)
from topsides_gui._cli.terminal import Exit, complain
from topsides_gui._files.errors import ProjectError
from topsides_gui._solve.settings import SettingsError

_COMMANDS = (
    examples,
    solving,
    repair,
    checking,
    review,
    sizing,
    routing,
    importing,
    rates,
    exporting,
)


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        return int(options.run(options))
    except (ProjectError, SettingsError) as error:
        for fault in error.faults if isinstance(error, ProjectError) else [str(error)]:
            complain(f"error: {fault}")
        return Exit.BAD_INPUT
    except KeyboardInterrupt:
        return Exit.INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has gone; Python would complain again as it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Exit.FAILED


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="topsides",
        description="Lay out the topsides of a floating offshore plant. "
        "topsides-gui opens the editor.",
        epilog="Exit status: 0 success, 1 a rule is broken or nothing valid was found, "
        "2 bad input or usage, 130 interrupted.",
    )
    parser.add_argument("--version", action="version", version=version("topsides-gui"))
    # An abbreviation that works today would break when a later release adds a flag.
    parser.allow_abbrev = False
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in _COMMANDS:
        command.add_parser(subparsers)
    for subparser in subparsers.choices.values():
        subparser.allow_abbrev = False
    return parser
