"""The plan and the decks as DXF, in metres and true to scale.

The plan keeps its own coordinates. Each module's decks stand in a row below it, and each deck's
title says where its origin is. With no plan, the first deck is at the drawing's origin.
"""

import io
import re

import ezdxf.filemanagement
import ezdxf.units
import ezdxf.zoom
from ezdxf.enums import TextEntityAlignment

from topsides_gui._export.scope import Scope
from topsides_gui._model.geometry import Nozzle, Point, decks_taken, extent, link_nozzle
from topsides_gui._model.project import Module, Project
from topsides_gui._model.queries import covers_deck, decks_of, placements_of, zone_of
from topsides_gui._model.wording import number
from topsides_gui._verify.assessment import Assessment

_LAYERS = {  # and their AutoCAD colour numbers
    "OUTLINE": 7,
    "ZONES": 8,
    "MODULES": 5,
    "EQUIPMENT": 3,
    "EQUIPMENT-FROM-BELOW": 9,
    "TAGS": 7,
    "PIPES": 4,
    "KEEP-OUTS": 30,
    "NOTES": 7,
    "PROBLEMS": 1,
}
_GAP = 10.0  # between drawings
_LETTER_WIDTH = 0.8  # as a share of the text's height


def dxf_bytes(assessment: Assessment, scope: Scope) -> bytes:
    project, sheet = assessment.project, _Sheet()
    if scope.plan:
        _draw_plan(sheet, project)
    for module_id, numbers in scope.decks.items():
        module = project.module_by_id[module_id]
        size = decks_of(module)
        y = 0.0 if sheet.bottom is None else (sheet.bottom - _GAP - size.width) // 10 * 10
        for column, deck in enumerate(numbers):
            sheet.origin = Point(column * (size.length // 10 * 10 + 2 * _GAP), y)
            _draw_deck(sheet, project, module, deck)
    sheet.origin = Point(0.0, (sheet.bottom or 0.0) - _GAP / 2)
    for row, line in enumerate([project.name, assessment.verdict, *assessment.first_problems(30)]):
        sheet.note(
            "PROBLEMS" if assessment.violations and row else "NOTES",
            line,
            Point(0.0, -1.6 * row),
            1.0,
        )
    return sheet.to_bytes()


def _draw_plan(sheet: "_Sheet", project: Project) -> None:
    if hull := project.topsides:
        sheet.box("OUTLINE", Point(hull.length / 2, 0.0), hull.length, hull.width)
        sheet.route("OUTLINE", Point(0.0, 0.0), Point(hull.length, 0.0))
    for zone in project.zones:
        sheet.box("ZONES", Point(zone.x, zone.y), zone.length, zone.width)
        corner = Point(zone.x - zone.length * 0.49, zone.y - zone.width * 0.49)
        sheet.note("TAGS", zone.id, corner, min(zone.length, zone.width) * 0.03)
    for module in project.modules:
        if home := zone_of(project, module.id):
            centre, size = Point(home.x, home.y), module.decks or home
            sheet.box("MODULES", centre, size.length, size.width)
            sheet.tag(module.id, centre, size.length, size.width / 4)
    for link in project.links:
        start, end = (link_nozzle(project, each, Nozzle()) for each in (link.source, link.target))
        if start and end:
            sheet.route("PIPES", start, end)


def _draw_deck(sheet: "_Sheet", project: Project, module: Module, deck: int) -> None:
    decks, placements = decks_of(module), placements_of(project, module.id)
    sheet.box("OUTLINE", Point(decks.length / 2, decks.width / 2), decks.length, decks.width)
    height = min(0.8, decks.length / 30)
    origin = "; ".join(number(value) for value in sheet.origin[:2])
    level = number((deck - 1) * decks.height)
    for row, line in enumerate([f"+{level} m, origin at ({origin})", f"{module.id} deck {deck}"]):
        sheet.note("NOTES", line, Point(0.0, decks.width + height * (0.8 + 1.6 * row)), height)
    for area in module.keep_out:
        if covers_deck(area, deck):
            sheet.box("KEEP-OUTS", Point(area.x, area.y), area.length, area.width)
            sheet.tag(area.id, Point(area.x, area.y), area.length, area.width, "KEEP-OUTS")
    for item in module.equipment:
        at = placements.get(item.id)
        if at and deck in decks_taken(item, at.deck, decks):
            layer = "EQUIPMENT" if deck == at.deck else "EQUIPMENT-FROM-BELOW"
            sheet.box(layer, Point(at.x, at.y), *extent(item, at.rotated))
            sheet.tag(item.id, Point(at.x, at.y), *extent(item, at.rotated))
    for pipe in module.pipes:
        start, end = placements.get(pipe.source), placements.get(pipe.target)
        if start and end:
            # A pipe runs on the deck that it leaves, then rises or falls at its far end.
            if start.deck == deck:
                sheet.route("PIPES", Point(start.x, start.y), Point(end.x, end.y))
            lowest, highest = sorted((start.deck, end.deck))
            if lowest < highest and lowest <= deck <= highest:
                sheet.riser(Point(end.x, end.y))


class _Sheet:
    """Draws in metres from `origin`, and keeps track of how far down the drawing reaches."""

    def __init__(self) -> None:
        self._document = ezdxf.filemanagement.new("R2010", units=ezdxf.units.M)
        self._document.styles.get("Standard").dxf.font = "arial.ttf"
        for name, colour in _LAYERS.items():
            self._document.layers.add(name, color=colour)
        self._space = self._document.modelspace()
        self.origin = Point(0.0, 0.0)
        self.bottom: float | None = None

    def box(self, layer: str, centre: Point, length: float, width: float) -> None:
        corners = [
            self._placed(Point(centre.x + along * length / 2, centre.y + across * width / 2))
            for along, across in ((-1, -1), (1, -1), (1, 1), (-1, 1))
        ]
        self._space.add_lwpolyline(corners, close=True, dxfattribs={"layer": layer})
        self.bottom = corners[0][1] if self.bottom is None else min(self.bottom, corners[0][1])

    def route(self, layer: str, start: Point, end: Point) -> None:
        points = list(dict.fromkeys(map(self._placed, [start, Point(end.x, start.y), end])))
        if len(points) > 1:
            self._space.add_lwpolyline(points, dxfattribs={"layer": layer})

    def riser(self, at: Point) -> None:
        self._space.add_circle(self._placed(at), 0.15, dxfattribs={"layer": "PIPES"})

    def tag(
        self, text: str, centre: Point, length: float, width: float, layer: str = "TAGS"
    ) -> None:
        """Along the longer side of a box, and just off its centre, where the pipes end."""
        long, short = max(length, width), min(length, width)
        height = min(short * 0.3, long / (_LETTER_WIDTH * (len(text) + 1)), max(0.5, long / 12))
        x, y, turn = (-0.8 * height, 0.0, 90.0) if width > length else (0.0, 0.8 * height, 0.0)
        at = Point(centre.x + x, centre.y + y)
        self._write(layer, text, at, height, TextEntityAlignment.MIDDLE_CENTER, turn)

    def note(self, layer: str, text: str, start: Point, height: float) -> None:
        if text:
            self._write(layer, text, start, height, TextEntityAlignment.LEFT, 0.0)

    def to_bytes(self) -> bytes:
        ezdxf.zoom.extents(self._space, factor=1.1)
        stream = io.StringIO()
        self._document.write(stream)
        return self._document.encode(stream.getvalue())

    def _write(
        self,
        layer: str,
        text: str,
        at: Point,
        height: float,
        align: TextEntityAlignment,
        turn: float,
    ) -> None:
        entity = self._space.add_text(
            _literal(text), height=height, rotation=turn, dxfattribs={"layer": layer}
        )
        entity.set_placement(self._placed(at), align=align)

    def _placed(self, point: Point) -> tuple[float, float]:
        return self.origin.x + point.x, self.origin.y + point.y


def _literal(text: str) -> str:
    """CAD reads %%c, ^J, \\U+0041 and %<field>% as codes, so escape whatever would start one."""
    text = re.sub(r"[\x00-\x1f]+", " ", text[:250]).replace("^", "^ ")
    text = re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text)
    return text.replace("%", "%%%") if re.search("%[%<]", text) else text
