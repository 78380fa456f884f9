"""`topsides rates`."""

import argparse
from pathlib import Path

from topsides_gui._cli.terminal import Exit, Subparsers, remark, say
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.project_file import load_project, save_project
from topsides_gui._model.edits.basic import EditError
from topsides_gui._model.edits.prices import describe_derivation, with_prices


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "rates",
        help="derive the rates of every pipe and link that has a size",
        epilog="The rates follow from each line's size, flow and density, and the file's prices.",
    )
    parser.add_argument("file", type=Path, metavar="FILE", help="the project file")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="OUT", help="the project file to write"
    )
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> Exit:
    project = load_project(options.file)
    try:
        derived = with_prices(project, project.prices, replace_typed=True)
    except EditError as error:
        raise ProjectError(f"{options.file.name}: {error}") from None
    save_project(derived, options.output)
    say(describe_derivation(project, derived))
    remark(f"Wrote {options.output}")
    return Exit.SUCCESS
