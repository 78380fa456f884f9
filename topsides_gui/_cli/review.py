"""`topsides review`."""

import argparse
from pathlib import Path

from topsides_gui._cli.terminal import Exit, Subparsers, print_json, say
from topsides_gui._files.project_file import load_project
from topsides_gui._review.finding import Finding
from topsides_gui._review.review import review, verdict
from topsides_gui._verify.assessment import assess


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("review", help="give an engineer's advice on a project's layout")
    parser.add_argument("file", type=Path, metavar="FILE", help="the project file")
    parser.add_argument("--json", action="store_true", help="print one JSON object instead")
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> Exit:
    project = load_project(options.file)
    reviewed = review(project)
    if options.json:
        dismissed = [_as_json(each) | {"reason": why.reason} for each, why in reviewed.dismissed]
        print_json({"findings": list(map(_as_json, reviewed.findings)), "dismissed": dismissed})
        return Exit.SUCCESS
    say(project.name or options.file.name, "bold")
    for finding in reviewed.findings:
        say(f"{finding.severity.name.capitalize():<10}{finding}")
    for finding, dismissal in reviewed.dismissed:
        say(f"Dismissed {finding} Reason: {dismissal.reason}", "dim")
    say(verdict(assess(project), reviewed), "bold")
    return Exit.SUCCESS


def _as_json(finding: Finding) -> dict[str, object]:
    return {
        "kind": finding.kind,
        "module": finding.module,
        "ids": list(finding.ids),
        "message": finding.message,
        "severity": finding.severity.name.lower(),
    }
