"""How `solve` and `repair` end: the file, the report and the exit status."""

import argparse
from collections.abc import Callable, Mapping

from topsides_gui._cli.summary import as_json, print_verdict
from topsides_gui._cli.terminal import Exit, complain, print_json, remark
from topsides_gui._files.project_file import save_project
from topsides_gui._solve.outcome import Result
from topsides_gui._verify.assessment import Assessment, assess
from topsides_gui._verify.report import report_on


def hand_over(
    result: Result,
    options: argparse.Namespace,
    print_summary: Callable[[Assessment], None],
    json_extras: Mapping[str, object],
) -> Exit:
    """The file is written first, so that a closed pipe cannot cost the result."""
    assessment = assess(result.project)
    problems = list(dict.fromkeys(result.failures + assessment.violations))
    writing = options.output and (result.solved or not (problems or result.interrupted))
    if writing:
        save_project(result.project, options.output)

    for notice in result.notices:
        remark(notice)
    if options.json:
        print_json({**as_json(report_on(assessment), problems), **json_extras})
        for failure in result.failures:
            complain(str(failure))
    else:
        print_summary(assessment)
        print_verdict(assessment, problems)
    if options.output:
        remark(f"Wrote {options.output}" if writing else f"{options.output} was not written.")
    if result.interrupted:
        return Exit.INTERRUPTED
    return Exit.FAILED if problems else Exit.SUCCESS
