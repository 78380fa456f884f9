"""The PDF for a design review: a summary, the plan, and a sheet for each deck."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QBuffer, QPointF, QRectF
from PySide6.QtGui import QPagedPaintDevice, QPainter, QPdfWriter

from topsides_gui._drawing.deck import deck_bounds, deck_margins, draw_deck
from topsides_gui._drawing.elevation import draw_elevation, elevation_bounds, elevation_margins
from topsides_gui._drawing.plan import PLAN_MARGINS, draw_plan, plan_bounds
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.symbols import draw_scale_bar
from topsides_gui._drawing.theme import LIGHT
from topsides_gui._export.front_chart import draw_front
from topsides_gui._export.pages import (
    ROOM,
    UNITS_AN_INCH,
    Page,
    a3_landscape,
    print_pages,
    to_scale,
)
from topsides_gui._export.progress import NO_PROGRESS, Progress
from topsides_gui._export.scope import Scope
from topsides_gui._export.typesetting import (
    BOLD,
    CAPTION,
    LINE,
    TITLE,
    Column,
    Writer,
    titled,
    verdict_colour,
)
from topsides_gui._model.figures import Figures, measure
from topsides_gui._model.headlines import all_headlines
from topsides_gui._model.project import Alternative
from topsides_gui._model.queries import zone_of
from topsides_gui._model.wording import UNKNOWN, number
from topsides_gui._verify.assessment import Assessment
from topsides_gui._verify.front import judge_assignment

_Rows = Sequence[Sequence[str]]

_CHECKED = (
    "Checked apart from the search, to 0.001 mm: zones, locks, weight limits, separations and the "
    "cap on TCG; edge margins, spacing, safety distances, keep-out areas and allowed decks."
)
_KEY = (
    "x runs forward and y to port, from the aft starboard corner.  ▲▼ riser  ·  crossed: "
    "passes through from below  ·  hatched: keep out  ·  dashed arrow: link"
)
_GAP = 40
_PROBLEMS_IN_SUMMARY, _MOST_PROBLEMS = 12, 500
_FIGURES = (
    Column("Figure", 0.32),
    Column("Baseline", 0.26, True),
    Column("This layout", 0.26, True),
    Column("Change", 0.16, True),
)
_MODULES = (
    Column("Module", 0.16),
    Column("Name", 0.44),
    Column("Zone", 0.12),
    Column("Lock", 0.12),
    Column("Weight (t)", 0.16, True),
)
_ITEMS = (
    Column("Tag", 0.15),
    Column("Name", 0.33),
    Column("x (m)", 0.1, True),
    Column("y (m)", 0.1, True),
    Column("Size (m)", 0.16, True),
    Column("Weight (t)", 0.16, True),
)


def pdf_bytes(
    assessment: Assessment, scope: Scope, baseline: Alternative | None, progress: Progress
) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    pdf = QPdfWriter(buffer)
    pdf.setTitle(assessment.project.name or "Topsides layout")
    pdf.setCreator("Topsides")
    pdf.setResolution(UNITS_AN_INCH)
    pdf.setPageLayout(a3_landscape())
    print_report(pdf, assessment, scope, baseline, progress)
    return bytes(buffer.data().data())


def print_report(
    device: QPagedPaintDevice,
    assessment: Assessment,
    scope: Scope,
    baseline: Alternative | None,
    progress: Progress = NO_PROGRESS,
) -> None:
    """Paint the report on a printer or a PDF writer, fitted to its paper."""
    pages = list(_summary(assessment, baseline))
    if scope.plan:
        pages += _plan_pages(assessment)
    for module_id, decks in scope.decks.items():
        scene = Scene(assessment, module_id)
        for deck in decks:
            pages += _deck_pages(scene, deck)
    if len(assessment.violations) > _PROBLEMS_IN_SUMMARY:
        problems = [[each] for each in assessment.first_problems(_MOST_PROBLEMS)]
        pages += _table_pages("Broken rules", [Column("Problem", 1)], problems)
    print_pages(device, assessment, pages, progress)


def _summary(assessment: Assessment, baseline: Alternative | None) -> Iterator[Page]:
    before = measure(replace(assessment.project, layout=baseline.layout)) if baseline else None
    rows = _figure_rows(assessment.figures, before)
    left, right = _side_by_side(ROOM, 0.5)
    figures = left.adjusted(0, 170, 0, 0)
    fitting = _rows_in(figures) - 3

    def draw(painter: QPainter) -> None:
        writer = Writer(painter, left)
        writer.line(assessment.project.name or "Topsides layout", TITLE)
        writer.paragraph(assessment.project.notes, 7, LIGHT.muted)
        writer = Writer(painter, figures)
        writer.heading("Figures")
        writer.line(f"Baseline: {baseline.name if baseline else 'none chosen'}", colour=LIGHT.muted)
        writer.table(_FIGURES, rows[:fitting])
        chart, verification = _one_above_another(right, 0.52)
        _draw_pareto(painter, chart, assessment, before)
        _draw_verification(painter, verification, assessment)

    yield Page("Summary", draw)
    yield from _table_pages("Figures, continued", _FIGURES, rows[fitting:])


def _figure_rows(figures: Figures, before: Figures | None) -> _Rows:
    old = {row.label: row for row in all_headlines(before)} if before else {}
    return [
        (
            row.label,
            old[row.label].text if old else UNKNOWN,
            row.text,
            row.change_from(old.get(row.label)),
        )
        for row in all_headlines(figures)
    ]


def _draw_pareto(
    painter: QPainter, frame: QRectF, assessment: Assessment, before: Figures | None
) -> None:
    project, writer = assessment.project, Writer(painter, frame)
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
        for name, figures in (("This layout", assessment.figures), ("Baseline", before))
        if figures and figures.closeness_cost is not None and figures.tcg is not None
    }
    draw_front(painter, frame.adjusted(0, writer.top - frame.top(), 0, 0), front, named)


def _draw_verification(painter: QPainter, frame: QRectF, assessment: Assessment) -> None:
    writer = Writer(painter, frame)
    writer.heading("Verification")
    writer.line(assessment.verdict, BOLD, verdict_colour(assessment))
    writer.paragraph(_CHECKED, 3, LIGHT.muted)
    for problem in assessment.first_problems(_PROBLEMS_IN_SUMMARY):
        writer.paragraph(problem, 2, LIGHT.broken)


def _plan_pages(assessment: Assessment) -> Iterator[Page]:
    project = assessment.project
    rows = [
        (
            module.id,
            module.name,
            zone.id if (zone := zone_of(project, module.id)) else UNKNOWN,
            module.locked_to or "",
            number(module.weight, 1),
        )
        for module in project.modules
    ]
    frame, below = _one_above_another(ROOM, 0.62)
    view, scale = to_scale(plan_bounds(project), frame.marginsRemoved(PLAN_MARGINS))
    each = min(_rows_in(below), (len(rows) + 1) // 2)

    def draw(painter: QPainter) -> None:
        draw_plan(Surface(painter, frame, view, LIGHT), assessment)
        for half, start in zip(_side_by_side(below, 0.5), (0, each), strict=True):
            if some := rows[start : start + each]:
                Writer(painter, half).table(_MODULES, some)

    yield Page("Topsides plan", draw, scale)
    yield from _table_pages("Modules, continued", _MODULES, rows[2 * each :])


def _deck_pages(scene: Scene, deck: int) -> Iterator[Page]:
    rows = [
        (
            item.id,
            item.name or item.type,
            number(at.x),
            number(at.y),
            f"{number(box.length)} × {number(box.width)}",
            number(item.weight, 1),
        )
        for item, at, box, decks, *_ in scene.on_deck[deck]
        if decks.start == deck
    ]
    frame, beside = _side_by_side(ROOM, 0.63)
    schedule, corner = _one_above_another(beside, 0.58)
    view, scale = to_scale(
        deck_bounds(scene), frame.adjusted(0, 0, 0, -LINE).marginsRemoved(deck_margins(scene))
    )
    side_room = corner.adjusted(0, 0, 0, -LINE).marginsRemoved(elevation_margins(scene))
    side = to_scale(elevation_bounds(scene), side_room)
    fitting = _rows_in(schedule) - 2

    def draw(painter: QPainter) -> None:
        surface = Surface(painter, frame, view, LIGHT)
        draw_scale_bar(surface, frame.bottomLeft() - QPointF(0, 2))
        draw_deck(surface, scene, deck)
        Writer(painter, frame.adjusted(170, frame.height() - 14, 0, 0)).line(
            _KEY, CAPTION, LIGHT.muted
        )
        writer = Writer(painter, schedule)
        writer.heading(f"Equipment standing on deck {deck}")
        writer.table(_ITEMS, rows[:fitting])
        draw_elevation(Surface(painter, corner, side.view, LIGHT), scene)
        caption = corner.adjusted(0, corner.height() - LINE, 0, 0)
        Writer(painter, caption).line(f"Elevation at {side.scale}", colour=LIGHT.muted)

    title = titled(f"{scene.module.id}, deck {deck}", scene.module.name)
    yield Page(title, draw, scale)
    yield from _table_pages(f"{scene.module.id}, deck {deck}, continued", _ITEMS, rows[fitting:])


def _table_pages(title: str, columns: Sequence[Column], rows: _Rows) -> Iterator[Page]:
    def draw(some: _Rows, painter: QPainter) -> None:
        Writer(painter, ROOM).table(columns, some)

    for start in range(0, len(rows), _rows_in(ROOM)):
        yield Page(title, partial(draw, rows[start : start + _rows_in(ROOM)]))


def _rows_in(frame: QRectF) -> int:
    """Below a header."""
    return int(frame.height() // LINE) - 1


def _side_by_side(frame: QRectF, share: float) -> tuple[QRectF, QRectF]:
    cut = frame.width() * share
    return frame.adjusted(0, 0, cut - frame.width() - _GAP / 2, 0), frame.adjusted(
        cut + _GAP / 2, 0, 0, 0
    )


def _one_above_another(frame: QRectF, share: float) -> tuple[QRectF, QRectF]:
    upper, lower = _side_by_side(_mirrored(frame), share)
    return _mirrored(upper), _mirrored(lower)


def _mirrored(frame: QRectF) -> QRectF:
    return QRectF(frame.y(), frame.x(), frame.height(), frame.width())
