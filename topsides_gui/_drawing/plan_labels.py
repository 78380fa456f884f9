"""The names of modules, landmarks and zones on the plan."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor

from topsides_gui._drawing.geometry import Box, box_of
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
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.symbols import PADLOCK
from topsides_gui._model.project import Module, Project
from topsides_gui._model.wording import number


def label_module(surface: Surface, module: Module, block: Box, fill: QColor | None) -> None:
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


def label_zones(surface: Surface, project: Project) -> None:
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


def label_landmarks(surface: Surface, project: Project) -> None:
    """The id, inside if it fits and beside if not, and under it the name if that fits too."""
    theme = surface.theme
    for landmark in project.landmarks:
        rect = surface.view.rect(box_of(landmark))
        font = fitting(landmark.id, (STRONG, Font(9, bold=True), TINY), rect.width() - 2)
        label = Label(elided(landmark.id, font, 120), font, theme.ink, theme.plate)
        place = label.around(rect.center())
        if not rect.contains(place):
            surface.lettering.write(label, label.beside(rect))
            continue
        room = min(3, int((rect.height() - font.height - 4) // SMALL.height))
        lines = wrapped(landmark.name, SMALL, int(rect.width()) - 2, room)
        if not all(line and not line.endswith("…") for line in lines):
            lines = ()
        place.translate(0, -len(lines) * SMALL.height // 2)
        surface.lettering.write(label, [place])
        for row, line in enumerate(lines):
            centre = QPointF(rect.center().x(), place.bottom() + (row + 0.5) * SMALL.height)
            surface.lettering.write_at(Label(line, SMALL, theme.ink, theme.plate), centre)
