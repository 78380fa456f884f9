"""The report's Review sheet: open advice, and dismissed advice with its reason."""

from collections.abc import Iterator

from topsides_gui._drawing.theme import LIGHT
from topsides_gui._export.pages import Page
from topsides_gui._export.table_flow import table_pages
from topsides_gui._export.typesetting import Column, Row, Table
from topsides_gui._review.finding import Finding, Severity
from topsides_gui._review.review import Review

_NOTE = (
    "Advice from usual layout practice, for the whole case. It claims compliance with no standard."
)
_PLACE = (Column("Level", 7), Column("Module", 9))
_OPEN = (*_PLACE, Column("Finding", 54), Column("A rule that would settle it", 30))
_DISMISSED = (*_PLACE, Column("Finding", 54), Column("Reason", 30))
_FACTS = (*_PLACE, Column("Finding", 84))


def review_pages(review: Review) -> Iterator[Page]:
    points = [
        Row(
            (*_cells(each), each.fix.text if each.fix else ""),
            bold=each.severity is Severity.SERIOUS,
        )
        for each in review.findings
        if each.severity is not Severity.NOTE
    ]
    tables = [
        Table("Points to review", _OPEN, points, _NOTE if points else f"There are none. {_NOTE}")
    ]
    if dismissed := [Row((*_cells(finding), it.reason)) for finding, it in review.dismissed]:
        tables.append(Table("Dismissed", _DISMISSED, dismissed))
    notes = (each for each in review.findings if each.severity is Severity.NOTE)
    if facts := [Row(_cells(each), colour=LIGHT.muted) for each in notes]:
        tables.append(Table("For information", _FACTS, facts))
    return table_pages("Review", tables, wide=True)


def _cells(finding: Finding) -> tuple[str, str, str]:
    return finding.severity.name.capitalize(), finding.module or "Plan", finding.message
