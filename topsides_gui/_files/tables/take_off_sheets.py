"""The workbook's take-off: each line's routed length and bends, and their totals."""

from collections.abc import Sequence

from topsides_gui._files.tables import own_sheets
from topsides_gui._files.tables.xlsx_writer import Alarm, Cell, Page, figure, headings, text
from topsides_gui._model.project import Project
from topsides_gui._model.routes import Routing
from topsides_gui._route.take_off import LineTakeOff, Total, module_label, size_label, take_off

_LINE_TITLES = (
    *("Module", "Line", "From", "To", "Size [in]"),
    *("Estimate [m]", "Routed [m]", "Bends", "Why it has no route"),
)
_TOTAL_TITLES = ("By", "Of", "Lines", "With no route", "Estimate [m]", "Length [m]", "Bends")
_LENGTH_TIP = "The routed length. A line with no route counts at its estimate"


def take_off_pages(project: Project, routing: Routing) -> list[Page]:
    """None until both ends of some line are placed."""
    found = take_off(project, routing)
    if all(line.estimate is None for line in found.lines):
        return []
    totals = [
        *(_total("Size", size_label(size), each) for size, each in found.by_size.items()),
        *(_total("Module", module_label(name), each) for name, each in found.by_module.items()),
        _total("All", "All lines", found.total),
    ]
    total_headings = [
        each._replace(tip=_LENGTH_TIP) if each.title == "Length [m]" else each
        for each in headings(*_TOTAL_TITLES)
    ]
    return [
        Page(own_sheets.TAKE_OFF, headings(*_LINE_TITLES), [*map(_line, found.lines)]),
        Page(own_sheets.TAKE_OFF_TOTALS, total_headings, totals),
    ]


def _line(line: LineTakeOff) -> Sequence[Cell]:
    names = (module_label(line.module), line.label, line.source, line.target)
    lengths = (figure(line.estimate), figure(line.routed))
    return (*map(text, names), line.size, *lengths, line.bends, Alarm(text(line.reason)))


def _total(by: str, name: str, total: Total) -> Sequence[Cell]:
    lengths = (figure(total.estimate), figure(total.length))
    return (by, text(name), total.lines, total.unrouted, *lengths, total.bends)
