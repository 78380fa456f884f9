"""The report's sheet for the topsides plan, with its modules, landmarks and separations."""

from collections.abc import Iterator

from PySide6.QtCore import QMarginsF, QPointF
from PySide6.QtGui import QPainter

from topsides_gui._drawing.dimensions import draw_chain, draw_forward_arrow
from topsides_gui._drawing.geometry import box_of
from topsides_gui._drawing.hull import outline_box
from topsides_gui._drawing.legend import draw_legend, legend_height, plan_legend
from topsides_gui._drawing.plan import PLAN_MARGINS, draw_plan, plan_bounds
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.theme import LIGHT
from topsides_gui._export.contents import Contents
from topsides_gui._export.pages import ROOM, Page, to_scale
from topsides_gui._export.table_flow import draw_tables, fill_frames, table_pages
from topsides_gui._export.typesetting import Column, Row, Table, Writer, halves, upper_and_lower
from topsides_gui._model.project import Project
from topsides_gui._model.queries import plan_areas, zone_of
from topsides_gui._model.wording import UNKNOWN, number

_MARGINS = PLAN_MARGINS + QMarginsF(24, 24, 0, 26)
_MOST_LEGEND_HEIGHT = 64
_MODULES = (
    Column("Module", 14),
    Column("Name", 36),
    Column("System", 14),
    Column("Zone", 10),
    Column("Lock", 10),
    Column("Weight (t)", 14, True),
)
_LANDMARKS = (
    Column("Landmark", 14),
    Column("Name", 36),
    Column("x (m)", 12, True),
    Column("y (m)", 12, True),
    Column("Size (m)", 20, True),
)
_SEPARATIONS = (
    Column("Between", 40),
    Column("At least (m)", 18, True),
    Column("At most (m)", 18, True),
    Column("Gap (m)", 18, True),
)


def plan_pages(contents: Contents) -> Iterator[Page]:
    project, bounds = contents.project, plan_bounds(contents.project)
    entries = plan_legend(contents.assessment, LIGHT, links=True)
    key_height = min(legend_height(entries, ROOM.width()), _MOST_LEGEND_HEIGHT)
    largest = upper_and_lower(ROOM, 0.6 * ROOM.height())[0].marginsRemoved(_MARGINS)
    height = bounds.width * to_scale(bounds, largest).view.scale + 1
    frame, below = upper_and_lower(ROOM, height + _MARGINS.top() + _MARGINS.bottom())
    view, scale = to_scale(bounds, frame.marginsRemoved(_MARGINS))
    key, lists = upper_and_lower(below, key_height)
    modules = _modules(project)
    others = [table for table in (_landmarks(project), _separations(project)) if table.rows]
    left, right = halves(lists)
    placed, rest = fill_frames([modules], [left])
    beside, rest = fill_frames(rest + others, [right])

    def draw(painter: QPainter) -> None:
        Writer(painter, frame).heading("Topsides plan")
        surface = Surface(painter, ROOM, view, LIGHT, on_paper=True)
        draw_forward_arrow(surface, frame.topRight() + QPointF(-44, 10))
        draw_plan(surface, contents.assessment, routing=contents.routing)
        if project.topsides:
            hull = outline_box(project.topsides)
            draw_chain(surface, bounds, 0, [hull.left, hull.right], 56)
            draw_chain(surface, bounds, 1, [hull.bottom, hull.top], 30)
        draw_legend(surface, entries, key)
        draw_tables(placed + beside, painter)

    yield Page("Topsides plan", draw, scale)
    yield from table_pages("Topsides plan, continued", rest)


def _modules(project: Project) -> Table:
    rows = []
    for module in project.modules:
        zone = zone_of(project, module.id)
        place = zone.id if zone else UNKNOWN, module.locked_to or ""
        rows.append(Row((module.id, module.name, module.system, *place, number(module.weight, 1))))
    return Table("Modules", _MODULES, rows)


def _landmarks(project: Project) -> Table:
    rows = [
        Row(
            (
                it.id,
                it.name,
                number(it.x),
                number(it.y),
                f"{number(it.length)} × {number(it.width)}",
            )
        )
        for it in project.landmarks
    ]
    return Table("Landmarks", _LANDMARKS, rows)


def _separations(project: Project) -> Table:
    areas, rows = plan_areas(project, project.layout.modules), []
    for each in project.separations:
        boxes = [box_of(areas[name]) for name in each.between if name in areas]
        gap = boxes[0].gap_to(boxes[1]) if len(boxes) == 2 else None
        limits = number(each.distance or None), number(each.within)
        rows.append(Row((" and ".join(each.between), *limits, number(gap))))
    return Table("Separations", _SEPARATIONS, rows)
