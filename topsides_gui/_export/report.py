"""The report for a design review, as a PDF or on a printer."""

from collections.abc import Iterable, Iterator, Sequence

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QPagedPaintDevice, QPdfWriter

from topsides_gui._drawing.scene import Scene
from topsides_gui._export.contents import Contents, gather
from topsides_gui._export.deck_page import deck_pages
from topsides_gui._export.elevation_page import elevation_pages
from topsides_gui._export.isometric_page import isometric_page
from topsides_gui._export.pages import UNITS_AN_INCH, Page, a3_landscape, print_pages
from topsides_gui._export.plan_page import plan_pages
from topsides_gui._export.progress import NO_PROGRESS, Progress
from topsides_gui._export.review_pages import review_pages
from topsides_gui._export.scope import Scope
from topsides_gui._export.summary_page import MOST_PROBLEMS, summary_pages
from topsides_gui._export.table_flow import table_pages
from topsides_gui._export.take_off_pages import take_off_pages
from topsides_gui._export.typesetting import Column, Row, Table, titled
from topsides_gui._model.project import Alternative
from topsides_gui._verify.assessment import Assessment

_MOST_LISTED_PROBLEMS = 500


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
    contents = gather(assessment, scope, progress)
    print_pages(device, contents, _pages(contents, baseline), progress)


def _pages(contents: Contents, baseline: Alternative | None) -> list[Page]:
    sections = [(name, pages) for name, some in _sections(contents) if (pages := list(some))]
    summary = summary_pages(contents, baseline, [(name, len(pages)) for name, pages in sections])
    return [*summary, *(page for _, pages in sections for page in pages)]


def _sections(contents: Contents) -> Iterator[tuple[str, Iterable[Page]]]:
    assessment, scope = contents.assessment, contents.scope
    if len(assessment.violations) > MOST_PROBLEMS:
        rows = [Row([each]) for each in assessment.first_problems(_MOST_LISTED_PROBLEMS)]
        table = Table("Broken rules", [Column("Problem", 1)], rows)
        yield table.heading, table_pages(table.heading, [table])
    yield "Review", review_pages(contents.review)
    if scope.plan:
        yield "Topsides plan", plan_pages(contents)
    for module_id, decks in scope.decks.items():
        scene = contents.scene(module_id)
        yield titled(module_id, scene.module.name), _module_pages(scene, decks)
    if scope.decks:
        yield "Pipe take-off", take_off_pages(contents.take_off)


def _module_pages(scene: Scene, decks: Sequence[int]) -> Iterator[Page]:
    for deck in decks:
        yield from deck_pages(scene, deck)
    yield from elevation_pages(scene)
    if len(decks) == scene.decks.count:
        yield isometric_page(scene)
