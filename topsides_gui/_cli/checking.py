"""`topsides check`."""

import argparse
from pathlib import Path

from topsides_gui._cli.summary import as_json, print_figures, print_verdict
from topsides_gui._cli.terminal import Exit, Subparsers, print_json, say
from topsides_gui._files.project_file import load_project
from topsides_gui._verify.assessment import assess
from topsides_gui._verify.report import report_on


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("check", help="measure and verify a project's layout")
    parser.add_argument("file", type=Path, metavar="FILE", help="the project file")
    parser.add_argument("--json", action="store_true", help="print one JSON object instead")
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> Exit:
    assessment = assess(load_project(options.file))
    if options.json:
        print_json(as_json(report_on(assessment), assessment.violations))
    else:
        say(assessment.project.name or options.file.name, "bold")
        print_figures(assessment.figures)
        print_verdict(assessment, assessment.violations)
    return Exit.FAILED if assessment.violations else Exit.SUCCESS
