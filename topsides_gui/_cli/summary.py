"""A layout's figures and problems, for people and for programs."""

from collections.abc import Sequence

from topsides_gui._cli.terminal import print_table, say
from topsides_gui._model.figures import Figures
from topsides_gui._model.headlines import all_headlines, cautions
from topsides_gui._model.wording import counted
from topsides_gui._review.review import review, verdict
from topsides_gui._verify.assessment import Assessment
from topsides_gui._verify.report import Report
from topsides_gui._verify.violation import Violation

_MOST_PROBLEMS = 50


def print_figures(figures: Figures, before: Figures | None = None) -> None:
    if before is None:
        print_table(("", ""), [(row.caption, row.text) for row in all_headlines(figures)])
    else:
        rows = [
            (row.caption, old.text, row.text, row.change_from(old))
            for old, row in zip(all_headlines(before), all_headlines(figures), strict=True)
        ]
        print_table(("", "Before", "After", "Change"), rows)
    for caution in cautions(figures):
        say(f"Warning: {caution}", "yellow")


def print_verdict(assessment: Assessment, violations: Sequence[Violation]) -> None:
    if violations:
        say(f"{counted(len(violations), 'problem')}:", "bold red")
        for violation in violations[:_MOST_PROBLEMS]:
            say(f"  {violation}", "red")
        if len(violations) > _MOST_PROBLEMS:
            say(f"  and {len(violations) - _MOST_PROBLEMS:,} more, which --json lists", "red")
    elif assessment.figures.total_cost is None:
        say(assessment.verdict)
    elif (reviewed := review(assessment.project)).points:
        say(f"{verdict(assessment, reviewed)} `topsides review` lists them.")
    else:
        say(verdict(assessment, reviewed), "green")


def as_json(report: Report, violations: Sequence[Violation]) -> dict[str, object]:
    centre = report.centre_of_gravity
    return {
        "closeness_cost": report.closeness_cost,
        "tcg": report.tcg,
        "centre_of_gravity": None if centre is None else {"x": centre[0], "y": centre[1]},
        "equipment_cost": dict(report.equipment_cost),
        "total_cost": report.total_cost,
        "violations": [
            {
                "rule": each.rule,
                "module": each.module,
                "ids": list(each.ids),
                "amount": round(each.amount, 9),
                "message": each.message,
            }
            for each in violations
        ],
    }
