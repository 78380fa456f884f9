"""`topsides repair`."""

import argparse
from dataclasses import replace

from topsides_gui._cli.search_result import hand_over
from topsides_gui._cli.searching import add_search_arguments, search_settings, watching
from topsides_gui._cli.summary import print_figures
from topsides_gui._cli.terminal import Exit, Subparsers, say
from topsides_gui._files.project_file import load_project, require_savable
from topsides_gui._model.figures import measure
from topsides_gui._solve.repair.change import describe_moves
from topsides_gui._solve.repair.project import repair
from topsides_gui._verify.assessment import Assessment


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("repair", help="make a layout valid with the least change")
    add_search_arguments(parser)
    parser.add_argument("--module", metavar="ID", help="repair only this module's equipment")
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> Exit:
    settings = replace(search_settings(options), module=options.module)
    project = load_project(options.file)
    if options.output:
        require_savable(options.output)
    with watching() as watch:
        watch.show("Making room", 0.0)
        result = repair(
            project, settings, should_stop=watch.interrupted.is_set, on_compile=watch.compiling
        )

    def print_summary(assessment: Assessment) -> None:
        if result.solved:
            print_figures(assessment.figures, measure(project))
        say(describe_moves(project, result.project) or "Nothing was moved.")

    return hand_over(result, options, print_summary, {})
