"""The entry point, and the one place where errors become exit statuses."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version

from topsides_gui._cli.terminal import Exit, complain
from topsides_gui._files.errors import ProjectError
from topsides_gui._solve.settings import SettingsError

# The module of each command.
_COMMANDS = {
    "examples": "examples",
    "solve": "solving",
    "repair": "repair",
    "check": "checking",
    "review": "review",
    "size": "sizing",
    "route": "routing",
    "import": "importing",
    "rates": "rates",
    "export": "exporting",
}


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    # Loading the other commands would delay this one.
    named = [name for name in arguments[:1] if name in _COMMANDS]
    options = _parser(named or [*_COMMANDS]).parse_args(arguments)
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


def _parser(commands: Sequence[str]) -> argparse.ArgumentParser:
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
    for command in commands:
        import_module(f"topsides_gui._cli.{_COMMANDS[command]}").add_parser(subparsers)
    for subparser in subparsers.choices.values():
        subparser.allow_abbrev = False
    return parser
