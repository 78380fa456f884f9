"""The report's first sheet: the figures against the baseline, the Pareto front and the verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from topsides_gui._drawing.lettering import wrapped
from topsides_gui._drawing.theme import LIGHT
from topsides_gui._export.contents import Contents
from topsides_gui._export.front_chart import draw_front
from topsides_gui._export.pages import ROOM, Page
from topsides_gui._export.table_flow import draw_tables, fill_frames, table_pages
from topsides_gui._export.typesetting import (
    BODY,
    BOLD,
    LINE,
    TITLE,
    Column,
    Row,
    Table,
    Writer,
    halves,
    upper_and_lower,
    verdict_colour,
)
from topsides_gui._model.figures import Figures, measure
from topsides_gui._model.headlines import BASELINE_NOTE, all_headlines, cautions
from topsides_gui._model.project import Alternative
from topsides_gui._model.wording import UNKNOWN
from topsides_gui._verify.front import judge_assignment

MOST_PROBLEMS = 10
"""More than these go on a sheet of their own."""

_MOST_NOTE_LINES = 14
_CHECKED = (
    "Every rule that the case states was checked apart from the search, to 0.001 mm. What the case "
    "does not state was not checked: the Review sheet gives advice on that."
)
_FIGURES = (
    Column("Figure", 34),
    Column("Baseline", 24, True),
    Column("This layout", 24, True),
    Column("Change", 18, True),
)


def summary_pages(
    contents: Contents, baseline: Alternative | None, sections: Sequence[tuple[str, int]]
) -> Iterator[Page]:
    """`sections` are those that follow, each with its number of sheets."""
    project = contents.project
    before = measure(replace(project, layout=baseline.layout)) if baseline else None
    left, right = halves(ROOM)
    notes = len(wrapped(project.notes, BODY, int(left.width()), _MOST_NOTE_LINES))
    heading, below = upper_and_lower(left, 30 + notes * LINE)
    tables = [_figures(contents, baseline, before)]
    if doubts := [Row([it], colour=LIGHT.caution) for it in cautions(contents.assessment.figures)]:
        tables.append(Table("Doubts about these figures", [Column("Caution", 1)], doubts))
    placed, rest = fill_frames([*tables, _index(sections)], [below])
    if rest:  # the index takes the summary to be one sheet
        placed, rest = fill_frames(tables, [below])

    def draw(painter: QPainter) -> None:
        writer = Writer(painter, heading)
        writer.line(contents.title, TITLE)
        writer.paragraph(project.notes, _MOST_NOTE_LINES, LIGHT.muted)
        draw_tables(placed, painter)
        verification = right
        if project.closeness:  # without it, there is nothing to trade against balance
            height = right.height() / 2 if project.front else 60
            chart, verification = upper_and_lower(right, height)
            _draw_pareto(painter, chart, contents, before)
        _draw_verification(painter, verification, contents)

    yield Page("Summary", draw)
    yield from table_pages("Summary, continued", rest)


def _index(sections: Sequence[tuple[str, int]]) -> Table:
    rows, first = [], 2
    for name, count in sections:
        rows.append(Row((name, f"{first} to {first + count - 1}" if count > 1 else str(first))))
        first += count
    return Table("In this report", (Column("Subject", 80), Column("Sheets", 20, True)), rows)


def _figures(contents: Contents, baseline: Alternative | None, before: Figures | None) -> Table:
    old = {row.label: row for row in all_headlines(before)} if before else {}
    rows: list[Row] = []
    for row in all_headlines(contents.assessment.figures):
        was = old.get(row.label)
        cells = row.label, was.text if was else UNKNOWN, row.text, row.change_from(was)
        rows.append(Row(cells, bold=not rows, indent=16 * row.is_part))
    note = f"Baseline: {baseline.name}. {BASELINE_NOTE}" if baseline else "Baseline: none chosen"
    return Table("Figures", _FIGURES, rows, note)


def _draw_pareto(
    painter: QPainter, frame: QRectF, contents: Contents, before: Figures | None
) -> None:
    project, writer = contents.project, Writer(painter, frame)
    front = [point for each in project.front if (point := judge_assignment(project, each))]
    writer.heading("Pareto front of closeness cost and TCG")
    if not front:
        writer.line(
            "There is none: it comes from optimising modules that have weights.", colour=LIGHT.muted
        )
        return
    if any(point.violations for point in front):
        writer.line("Red squares break a rule of the case as it now stands.", colour=LIGHT.broken)
    named = {
        name: (figures.closeness_cost, figures.tcg)
        for name, figures in (("This layout", contents.assessment.figures), ("Baseline", before))
        if figures and figures.closeness_cost is not None and figures.tcg is not None
    }
    draw_front(painter, frame.adjusted(0, writer.top - frame.top(), 0, 0), front, named)


def _draw_verification(painter: QPainter, frame: QRectF, contents: Contents) -> None:
    writer = Writer(painter, frame)
    writer.heading("Verification")
    writer.line(contents.verdict, BOLD, verdict_colour(contents))
    writer.paragraph(_CHECKED, 3, LIGHT.muted)
    writer.paragraph(contents.routing_note, 2, LIGHT.caution)
    for problem in contents.assessment.first_problems(MOST_PROBLEMS):
        writer.paragraph(problem, 2, LIGHT.broken)
