"""The topsides plan: the hull, its zones and the modules in them."""

import heapq
from collections import defaultdict

from PySide6.QtCore import QMarginsF, QPointF, QRectF
from PySide6.QtGui import QPainterPath

from topsides_gui._drawing.colours import system_fills
from topsides_gui._drawing.geometry import Box, box_of, union
from topsides_gui._drawing.hues import system_key
from topsides_gui._drawing.hull import (
    draw_bearings,
    draw_centre_line,
    draw_hull,
    draw_ruler,
    hull_bounds,
)
from topsides_gui._drawing.lettering import (
    STRONG,
    Label,
)
from topsides_gui._drawing.marks import UNMARKED, Marks
from topsides_gui._drawing.plan_labels import label_landmarks, label_module, label_zones
from topsides_gui._drawing.plan_links import link_routes
from topsides_gui._drawing.plan_rules import gap_limits, plan_shapes
from topsides_gui._drawing.shape_painter import draw_shapes, label_shapes
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.symbols import (
    PADLOCK,
    draw_arrowheads,
    draw_padlock,
)
from topsides_gui._drawing.theme import translucent
from topsides_gui._drawing.view import View
from topsides_gui._model.project import Project
from topsides_gui._model.queries import zone_of
from topsides_gui._model.routes import Routing
from topsides_gui._model.wording import number
from topsides_gui._verify.assessment import Assessment

PLAN_MARGINS = QMarginsF(26, 22, 26, 40)
"""The device room that the plan's lettering needs around its bounds."""

_MOST_CLOSENESS_LINES = 24


def plan_bounds(project: Project) -> Box:
    boxes = [*map(box_of, project.zones), *map(box_of, project.landmarks)]
    if project.topsides:
        boxes.append(hull_bounds(project.topsides))
    return union(boxes) if boxes else Box(0, -25, 200, 25)


def module_blocks(project: Project) -> dict[str, Box]:
    """Where each placed module is drawn. Those that wrongly share a zone get a strip each."""
    occupants = defaultdict(list)
    for module in project.modules:
        if zone := zone_of(project, module.id):
            occupants[zone.id].append(module.id)
    blocks = {}
    for zone_id, modules in occupants.items():
        box = box_of(project.zone_by_id[zone_id])
        rim = min(box.length, box.width) * 0.035
        box = box.grown(-rim, -rim)
        strip = box.width / len(modules)
        for index, module_id in enumerate(modules):
            top = box.top - index * strip
            blocks[module_id] = box._replace(bottom=top - strip, top=top)
    return blocks


def landmark_boxes(project: Project) -> dict[str, Box]:
    return {landmark.id: box_of(landmark) for landmark in project.landmarks}


def padlock_place(view: View, block: Box) -> QRectF:
    rect = view.rect(block)
    side = min(PADLOCK, rect.width() / 3, rect.height() / 3)
    return QRectF(rect.right() - side - 2, rect.top() + 3, side, side)


def draw_plan(
    surface: Surface,
    assessment: Assessment,
    marks: Marks = UNMARKED,
    routing: Routing | None = None,
    blocks: dict[str, Box] | None = None,  # where to draw the modules, if not in their zones
) -> None:
    project, theme = assessment.project, surface.theme
    if not (project.zones or project.topsides or project.landmarks):
        return
    bounds, blocks = plan_bounds(project), blocks or module_blocks(project)
    broken_modules = {name for each in assessment.plan_violations for name in each.modules}
    broken_zones = {
        zone for each in assessment.plan_violations if not each.modules for zone in each.zones
    }
    if project.topsides:
        draw_hull(surface, project.topsides)
    draw_centre_line(surface, bounds)
    _draw_zones(surface, project, broken_zones, marks)

    shapes = plan_shapes(assessment)
    draw_shapes(surface, shapes, on_top=False)

    fills, by_system = {}, system_fills(theme, project)
    for module_id, block in blocks.items():
        rect = surface.view.rect(block)
        if module_id in broken_modules or project.layout.modules[module_id] in broken_zones:
            fills[module_id] = theme.broken_fill
            surface.broken([rect])
        else:
            fills[module_id] = by_system[system_key(project.module_by_id[module_id].system)]
            surface.rects([rect], pen(theme.muted), fills[module_id])

    _draw_links(surface, assessment, marks, routing)
    places = blocks | landmark_boxes(project)
    closeness = _closeness_to_selection(project, places, marks)
    _draw_closeness_lines(surface, closeness, places, marks)
    _draw_rings(surface, project, blocks, marks)
    shapes += gap_limits(assessment, {*marks.modules, *marks.landmarks})
    draw_shapes(surface, shapes, on_top=True)
    for module_id, block in blocks.items():
        if project.module_by_id[module_id].locked_to is not None:
            draw_padlock(surface, padlock_place(surface.view, block), theme.ink)
    for module_id, block in blocks.items():
        zone = project.layout.modules[module_id]
        is_veiled = marks.open_zones is not None and zone not in marks.open_zones
        backing = None if is_veiled else fills[module_id]
        label_module(surface, project.module_by_id[module_id], block, backing)
    label_landmarks(surface, project)
    label_zones(surface, project)
    _label_corners(surface, assessment, places, closeness)
    draw_bearings(surface, bounds)
    draw_ruler(
        surface, bounds._replace(right=project.topsides.length) if project.topsides else bounds
    )
    label_shapes(surface, shapes)


def _draw_zones(surface: Surface, project: Project, broken: set[str], marks: Marks) -> None:
    theme, rects = (
        surface.theme,
        {zone.id: surface.view.rect(box_of(zone)) for zone in project.zones},
    )
    surface.rects(list(rects.values()), pen(theme.faint, dashes=(4, 3)), theme.paper)
    surface.broken([rect for zone, rect in rects.items() if zone in broken])
    lit = [rect for zone, rect in rects.items() if zone in (marks.open_zones or ())]
    surface.rects(lit, None, translucent(theme.allowed, 60))


def _draw_rings(surface: Surface, project: Project, blocks: dict[str, Box], marks: Marks) -> None:
    theme, rect = surface.theme, surface.view.rect
    if marks.open_zones is not None:
        lit = [rect(box_of(zone)) for zone in project.zones if zone.id in marks.open_zones]
        shut = [rect(box_of(zone)) for zone in project.zones if zone.id not in marks.open_zones]
        surface.ring(lit, theme.allowed)
        surface.rects(shut, None, translucent(theme.plate, 190))
    moved = [rect(blocks[each]) for each in marks.highlighted if each in blocks]
    surface.ring(moved, theme.highlighted)
    surface.ring([each.adjusted(-1, -1, 1, 1) for each in moved], theme.highlighted)
    surface.ring([rect(blocks[each]) for each in marks.modules if each in blocks], theme.selected)
    landmarks = (each for each in project.landmarks if each.id in marks.landmarks)
    surface.ring([rect(box_of(each)) for each in landmarks], theme.selected)
    chosen = [rect(box_of(zone)) for zone in project.zones if zone.id in marks.zones]
    surface.ring(chosen, theme.selected, dashes=(3, 2))


def _draw_links(
    surface: Surface, assessment: Assessment, marks: Marks, routing: Routing | None
) -> None:
    routes = link_routes(assessment.project, routing)
    broken = {row for each in assessment.violations for row in each.links}
    chosen = [route for row, route in routes.items() if row in marks.links]
    for group, colour, width in (
        (list(routes.values()), surface.theme.link, 1),
        ([routes[row] for row in broken if row in routes], surface.theme.broken, 2),
        (chosen, surface.theme.selected, 3),
    ):
        surface.routes(group, pen(colour, width))
        draw_arrowheads(surface, group, colour, 4 + 2 * width)


def _closeness_to_selection(
    project: Project, blocks: dict[str, Box], marks: Marks
) -> dict[str, float]:
    """Of every module to the one that is selected, or of the second of a pair to the first."""
    chosen = [*marks.modules, *marks.landmarks]
    if not 1 <= len(chosen) <= 2 or not all(each in blocks for each in chosen):
        return {}
    hub, *partner = chosen
    values = {
        second if first == hub else first: value
        for first, second, value in project.closeness
        if hub in (first, second) and value
    }
    if partner:
        return {partner[0]: values.get(partner[0], 0.0)}
    return {module: value for module, value in values.items() if module in blocks}


def _draw_closeness_lines(
    surface: Surface, closeness: dict[str, float], blocks: dict[str, Box], marks: Marks
) -> None:
    strongest = max(closeness.values(), default=0) or 1
    for module_id in heapq.nlargest(_MOST_CLOSENESS_LINES, closeness, key=closeness.__getitem__):
        hub = [*marks.modules, *marks.landmarks][0]
        start, end = (surface.view.point(*blocks[each].centre) for each in (hub, module_id))
        # Bowed toward the centre line, so that lines along one row stay apart.
        middle = (start + end) / 2
        inward = 1 if middle.y() < surface.view.y else -1
        bow = min(abs(end.x() - start.x()) * 0.3, surface.view.rect(blocks[hub]).height() * 1.6)
        curve = QPainterPath(start)
        curve.quadTo(middle + QPointF(0, inward * bow), end)
        share = (closeness[module_id] / strongest) ** 2
        colour = translucent(surface.theme.selected, round(50 + 130 * share))
        surface.path(curve, pen(colour, max(1, 3.5 * share)))


def _label_corners(
    surface: Surface, assessment: Assessment, blocks: dict[str, Box], closeness: dict[str, float]
) -> None:
    """Closeness to the selection at the bottom right; trouble on the decks at the bottom left."""
    theme = surface.theme
    for module_id, block in blocks.items():
        rect = surface.view.rect(block)
        if module_id in closeness:
            label = Label(number(closeness[module_id]), STRONG, theme.paper, theme.selected)
            place = label.around(rect.center())
            place.moveBottomRight(rect.bottomRight())
            surface.lettering.write(label, [place, place.translated(0, place.height() / 2)])
        if assessment.equipment_violations.get(module_id):
            label = Label("!", STRONG, theme.paper, theme.broken)
            place = label.around(rect.center())
            place.moveBottomLeft(rect.bottomLeft() + QPointF(1, 0))
            surface.lettering.write(label, [place])
