"""`topsides repair`."""

import argparse
from dataclasses import replace

from topsides_gui._cli.searching import add_search_arguments, search_settings, watching
from topsides_gui._cli.summary import as_json, print_figures, print_verdict
from topsides_gui._cli.terminal import Exit, Subparsers, complain, print_json, remark, say
from topsides_gui._files.project_file import load_project, require_savable, save_project
from topsides_gui._model.figures import measure
from topsides_gui._solve.repair.change import describe_moves
from topsides_gui._solve.repair.project import repair
from topsides_gui._verify.assessment import assess
from topsides_gui._verify.report import report_on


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
    assessment = assess(result.project)
    problems = list(dict.fromkeys(result.failures + assessment.violations))
    writing = options.output and (result.solved or not (problems or result.interrupted))
    if writing:
        save_project(result.project, options.output)

    if options.json:
        print_json(as_json(report_on(assessment), problems))
        for failure in result.failures:
            complain(str(failure))
    else:
        if result.solved:
            print_figures(assessment.figures, measure(project))
        say(describe_moves(project, result.project) or "Nothing was moved.")
        print_verdict(assessment, problems)
    if options.output:
        remark(f"Wrote {options.output}" if writing else f"{options.output} was not written.")
    if result.interrupted:
        return Exit.INTERRUPTED
    return Exit.FAILED if problems else Exit.SUCCESS
