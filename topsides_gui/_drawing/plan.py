"""The topsides plan: the hull, its zones and the modules in them."""

import heapq
from collections import defaultdict

from PySide6.QtCore import QMarginsF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainterPath

from topsides_gui._drawing.geometry import Box, View, box_of, union
from topsides_gui._drawing.hull import (
    draw_bearings,
    draw_centre_line,
    draw_hull,
    draw_ruler,
    hull_bounds,
)
from topsides_gui._drawing.lettering import (
    SMALL,
    STRONG,
    TINY,
    Font,
    Label,
    elided,
    fitting,
    wrapped,
)
from topsides_gui._drawing.marks import UNMARKED, Marks
from topsides_gui._drawing.plan_links import link_routes
from topsides_gui._drawing.surface import Surface, pen
from topsides_gui._drawing.symbols import (
    PADLOCK,
    draw_arrowheads,
    draw_centre_of_gravity,
    draw_padlock,
)
from topsides_gui._drawing.theme import translucent
from topsides_gui._model.project import Module, Project
from topsides_gui._model.queries import zone_of
from topsides_gui._model.routes import Routing
from topsides_gui._model.wording import metres, number
from topsides_gui._verify.assessment import Assessment

PLAN_MARGINS = QMarginsF(26, 22, 26, 40)
"""The device room that the plan's lettering needs around its bounds."""

_MOST_CLOSENESS_LINES = 24


def plan_bounds(project: Project) -> Box:
    boxes = [box_of(area) for area in (*project.zones, *project.landmarks)]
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
) -> None:
    project, theme = assessment.project, surface.theme
    if not project.zones and not project.topsides:
        return
    bounds, blocks = plan_bounds(project), module_blocks(project)
    broken_modules = {name for each in assessment.plan_violations for name in each.modules}
    broken_zones = {
        zone for each in assessment.plan_violations if not each.modules for zone in each.zones
    }
    if project.topsides:
        draw_hull(surface, project.topsides)
    draw_centre_line(surface, bounds)
    _draw_zones(surface, project, broken_zones, marks)

    landmarks = {name: surface.view.rect(box) for name, box in landmark_boxes(project).items()}
    surface.rects(list(landmarks.values()), pen(theme.muted, 2), theme.grid)
    surface.ring(
        [rect for name, rect in landmarks.items() if name in marks.landmarks], theme.selected
    )

    fills = {}
    for row, module in enumerate(project.modules):
        if module.id in blocks:
            rect = surface.view.rect(blocks[module.id])
            if module.id in broken_modules or project.layout.modules[module.id] in broken_zones:
                fills[module.id] = theme.broken_fill
                surface.broken([rect])
            else:
                fills[module.id] = theme.fill(row)
                surface.rects([rect], pen(theme.muted), theme.fill(row))

    _draw_links(surface, project, marks, routing)
    closeness = _closeness_to_selection(project, blocks, marks)
    _draw_closeness_lines(surface, closeness, blocks, marks)
    _draw_rings(surface, project, blocks, marks)
    _draw_balance(surface, assessment)
    for module_id, block in blocks.items():
        if project.module_by_id[module_id].locked_to is not None:
            draw_padlock(surface, padlock_place(surface.view, block), theme.ink)
    for module_id, block in blocks.items():
        zone = project.layout.modules[module_id]
        is_veiled = marks.open_zones is not None and zone not in marks.open_zones
        backing = None if is_veiled else fills[module_id]
        _label_module(surface, project.module_by_id[module_id], block, backing)
    _label_zones(surface, project)
    _label_corners(surface, assessment, blocks, closeness)
    _draw_separations(surface, project, marks)
    draw_bearings(surface, bounds)
    draw_ruler(
        surface, bounds._replace(right=project.topsides.length) if project.topsides else bounds
    )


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
    chosen = [rect(box_of(zone)) for zone in project.zones if zone.id in marks.zones]
    surface.ring(chosen, theme.selected, dashes=(3, 2))


def _draw_links(surface: Surface, project: Project, marks: Marks, routing: Routing | None) -> None:
    routes = link_routes(project, routing)
    chosen = [route for row, route in routes.items() if row in marks.links]
    for group, colour, width in (
        (list(routes.values()), surface.theme.link, 1),
        (chosen, surface.theme.selected, 3),
    ):
        surface.routes(group, pen(colour, width))
        draw_arrowheads(surface, group, colour, 4 + 2 * width)


def _closeness_to_selection(
    project: Project, blocks: dict[str, Box], marks: Marks
) -> dict[str, float]:
    """Of every module to the one that is selected, or of the second of a pair to the first."""
    if not 1 <= len(marks.modules) <= 2 or not all(each in blocks for each in marks.modules):
        return {}
    hub, *partner = marks.modules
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
        hub = next(iter(marks.modules))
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


def _draw_separations(surface: Surface, project: Project, marks: Marks) -> None:
    """Around each selected module's partner, the line that the selected one must stay behind."""
    for separation in project.separations:
        first, second = separation.between
        for chosen, other in ((first, second), (second, first)):
            if chosen in marks.modules and (zone := zone_of(project, other)):
                gap, colour = separation.distance, surface.theme.caution
                limit = surface.view.rect(box_of(zone).grown(gap, gap))
                surface.rects([limit], pen(colour, dashes=(6, 3)))
                label = Label(f"{metres(gap)} from {other}", SMALL, colour, surface.theme.paper)
                surface.lettering.write(label, label.beside(limit.intersected(surface.frame)))


def _draw_balance(surface: Surface, assessment: Assessment) -> None:
    centre, theme = assessment.figures.centre_of_gravity, surface.theme
    if centre is not None and assessment.figures.weight:
        is_over = any(each.rule == "max_tcg" for each in assessment.plan_violations)
        colour = theme.broken if is_over else theme.ink
        place = draw_centre_of_gravity(surface, (centre.x, centre.y), colour)
        label = Label("CoG over its cap" if is_over else "CoG", SMALL, colour, theme.plate)
        surface.lettering.write(label, label.beside(place)[2:])


def _label_module(surface: Surface, module: Module, block: Box, fill: QColor | None) -> None:
    """The id, then as much of the name and the weight as there is room for."""
    rect, theme = surface.view.rect(block), surface.theme
    width, is_roomy = int(rect.width()) - 2, rect.width() > 125 and rect.height() > 95
    if width < 12 or rect.height() < TINY.height or not rect.intersects(surface.frame):
        return
    titles = (Font(13, bold=True),) * is_roomy + (STRONG, Font(9, bold=True), TINY)
    title = fitting(module.id, titles, width)
    if title == TINY:  # every pixel counts, and a backing would cut the outline
        width, fill = width + 5, None
    labels = [Label(elided(module.id, title, width), title, theme.ink, fill)]
    # The top of the block is for the zone's id and the padlock.
    room = rect.height() - PADLOCK - 5 - title.height if width > 34 else 0
    for body in (Font(12),) * is_roomy + (SMALL, Font(9), TINY):
        spare = int(room // body.height)
        has_weight = module.weight > 0 and spare > bool(module.name)
        lines = wrapped(module.name, body, width, min(3, spare - has_weight))
        if all(line and not line.endswith("…") for line in lines):
            break
    labels += [Label(line, body, theme.ink, fill) for line in lines]
    if has_weight:
        weight = elided(f"{number(module.weight, 0)} t", body, width)
        labels.append(Label(weight, body, theme.muted, fill))
    height = sum(label.font.height for label in labels)
    lowest = rect.bottom() - height - 1
    y = int(min(max(rect.center().y() - height / 2, rect.top() + PADLOCK + 5), lowest))
    for label in labels:
        place = label.around(QPointF(rect.center().x(), y + label.font.height / 2))
        surface.lettering.write(label, [place])
        y += label.font.height


def _label_zones(surface: Surface, project: Project) -> None:
    taken = set(project.layout.modules.values())
    for zone in project.zones:
        rect = surface.view.rect(box_of(zone))
        inset = min(rect.width(), rect.height()) * 0.035 + 2
        width = int(rect.width()) - 1
        if min(width, rect.height()) < (40 if zone.id in taken else TINY.height):
            continue
        font = fitting(zone.id, (SMALL, TINY), width)
        label = Label(elided(zone.id, font, width), font, surface.theme.muted)
        place = label.around(rect.center())
        if zone.id in taken:
            place.moveTopLeft(rect.topLeft() + QPointF(inset, inset))
        surface.lettering.write(label, filter(rect.contains, [place]))
        if zone.max_weight is not None and zone.id not in taken:
            limit = Label(f"≤ {number(zone.max_weight, 0)} t", SMALL, surface.theme.muted)
            surface.lettering.write(limit, filter(rect.contains, limit.beside(place)[1:2]))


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
