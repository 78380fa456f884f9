"""The plan and the decks as DXF, in metres and true to scale.

The plan keeps its own coordinates. Each module's decks stand in a row below it, and each deck's
title says where its origin is. With no plan, the first deck is at the drawing's origin.
"""

from collections.abc import Mapping
from itertools import pairwise

from topsides_gui._drawing.deck_rules import deck_shapes, load_text
from topsides_gui._drawing.equipment_outlines import plan_outlines
from topsides_gui._drawing.geometry import Box, box_around, box_of, union
from topsides_gui._drawing.grid import grid_of
from topsides_gui._drawing.pipe_paths import PipePath
from topsides_gui._drawing.plan_links import link_routes
from topsides_gui._drawing.plan_rules import plan_shapes
from topsides_gui._drawing.scene import PlacedItem, Scene
from topsides_gui._export.contents import Contents
from topsides_gui._export.dxf_writer import DxfWriter
from topsides_gui._export.progress import Progress
from topsides_gui._model.geometry import facing_of, floor_level
from topsides_gui._model.queries import zone_of
from topsides_gui._model.wording import number

_GAP = 10.0  # between drawings
_MOST_PROBLEMS = 30


def dxf_bytes(contents: Contents, progress: Progress) -> bytes:
    writer, bottom = DxfWriter(), None
    if contents.scope.plan:
        bottom = _draw_plan(writer, contents)
    for done, (module_id, numbers) in enumerate(contents.scope.decks.items()):
        progress.report(done, len(contents.scope.decks), f"Drawing {module_id}")
        scene = contents.scene(module_id)
        size, writer.text_height = scene.plate, max(scene.plate[2:]) / 70
        gap = max(_GAP, 20 * writer.text_height // 10 * 10)
        bottom = 0.0 if bottom is None else (bottom - gap - size.width) // 10 * 10
        for column, deck in enumerate(numbers):
            writer.origin = column * (size.length // 10 * 10 + 10 + gap), bottom
            _draw_deck(writer, scene, deck)
    writer.origin = 0.0, (bottom or 0.0) - max(_GAP / 2, 16 * writer.text_height)
    _write_notes(writer, contents)
    return writer.to_bytes()


def _write_notes(writer: DxfWriter, contents: Contents) -> None:
    block, height = contents.project.title_block, 2 * writer.text_height
    fields = {"Number": block.number, "Revision": block.revision, "Author": block.author}
    stamp = "; ".join(f"{name}: {text}" for name, text in fields.items() if text)
    lines = [
        ("NOTES", text) for text in (contents.project.name, stamp, contents.routing_note) if text
    ]
    lines.append(("PROBLEMS" if contents.assessment.violations else "NOTES", contents.verdict))
    lines += [("PROBLEMS", text) for text in contents.assessment.first_problems(_MOST_PROBLEMS)]
    for row, (layer, text) in enumerate(lines):
        writer.note(layer, text, (0.0, -1.6 * height * row), height)


def _draw_plan(writer: DxfWriter, contents: Contents) -> float | None:
    """Returns the lowest y of the plan, if it has anything."""
    project = contents.project
    boxes = [*map(box_of, project.zones), *map(box_of, project.landmarks)]
    if hull := project.topsides:
        boxes.append(outline := box_around(hull.length / 2, 0, hull.length, hull.width))
        writer.text_height = height = min(hull.length / 200, hull.width / 30)
        writer.box("OUTLINE", outline)
        writer.line("GRID", [(0.0, 0.0), (hull.length, 0.0)], linetype="CENTER")
        writer.dimension((0, outline.top), outline[2:], 0, outline.top + 3 * height)
        writer.dimension(outline[:2], (0, outline.top), 1, -3 * height)
    for zone in project.zones:
        writer.box("ZONES", box := box_of(zone))
        height = min(zone.length, zone.width) * 0.03
        writer.note("TAGS", zone.id, (box.left + height / 2, box.bottom + height / 2), height)
    for module in project.modules:
        if home := zone_of(project, module.id):
            size = module.decks or home
            writer.box("MODULES", box := box_around(home.x, home.y, size.length, size.width))
            writer.tag("TAGS", module.id, box, box.length / 10)
    for landmark in project.landmarks:
        writer.tag("TAGS", landmark.id, box_of(landmark), 2 * writer.text_height)
    for shape in plan_shapes(contents.assessment):
        writer.shape(shape)
    routed = {route.row for route in contents.routing.routes if route.module is None}
    for row, spots in link_routes(project, contents.routing).items():
        writer.line("LINKS" if row in routed else "PIPES-UNROUTED", spots)
    return union(boxes).bottom if boxes else None


def _draw_deck(writer: DxfWriter, scene: Scene, deck: int) -> None:
    _write_title(writer, scene, deck)
    for axis in (0, 1):
        _draw_grid(writer, scene.plate, axis, grid_of(scene.decks).lines(axis))
    writer.box("OUTLINE", scene.plate)
    for shape in deck_shapes(scene, deck):
        writer.shape(shape)
    for placed in scene.on_deck[deck]:
        if deck <= placed.top_deck:
            _insert_item(writer, scene, placed, deck)
        else:
            writer.tag("TAGS", f"over {placed.item.id}", placed.box)
    for path in scene.paths.values():
        _draw_path(writer, "PIPES", path, deck)
    for stub in scene.stubs:
        _draw_path(writer, "LINKS", stub.path, deck)


def _write_title(writer: DxfWriter, scene: Scene, deck: int) -> None:
    origin, height = "; ".join(map(number, writer.origin)), 1.6 * writer.text_height
    level = number(floor_level(scene.decks, deck))
    lines = (
        f"+{level} m, load {load_text(scene, deck)[0]}, origin at ({origin})",
        f"{scene.module.id} deck {deck}",
    )
    for row, line in enumerate(lines):
        writer.note("NOTES", line, (0.0, scene.plate.top + height * (0.8 + 1.6 * row)), height)
    x, y, unit = scene.plate.right, scene.plate.top + 5 * height, writer.text_height
    head = [(x - 1.5 * unit, y + unit / 2), (x - 1.5 * unit, y - unit / 2), (x, y)]
    writer.line("NOTES", [(x - 5 * unit, y), (x, y), *head])
    writer.note("NOTES", "FWD", (x - 9 * unit, y - unit / 2), unit)


def _draw_grid(writer: DxfWriter, plate: Box, axis: int, lines: Mapping[float, str]) -> None:
    def spot(along: float, across: float) -> tuple[float, float]:
        return (across, along) if axis else (along, across)

    unit, positions = writer.text_height, list(lines)
    for at, name in lines.items():
        writer.line("GRID", [spot(at, -8 * unit), spot(at, plate[3 - axis])], linetype="CENTER")
        writer.circle("GRID", centre := spot(at, -9.3 * unit), 1.3 * unit)
        writer.tag("GRID", name, box_around(*centre, 3 * unit, 3 * unit))
    for start, end in pairwise(positions):
        writer.dimension(spot(start, 0), spot(end, 0), axis, -3 * unit)
    if len(positions) > 2:
        writer.dimension(spot(0, 0), spot(positions[-1], 0), axis, -6 * unit)


def _insert_item(writer: DxfWriter, scene: Scene, placed: PlacedItem, deck: int) -> None:
    item = placed.item
    attributes = {
        "TAG": item.id,
        "NAME": item.name,
        "TYPE": item.type,
        "WEIGHT": f"{item.weight:g}",
        "MODULE": scene.module.id,
    }
    size, outlines = box_around(0, 0, item.length, item.width), plan_outlines(item, placed.kind)
    name = writer.block((scene.module.id, item.id), size, outlines, list(attributes))
    layer = "EQUIPMENT" if deck == placed.decks.start else "EQUIPMENT-FROM-BELOW"
    writer.insert(
        layer, name, placed.box, facing_of(placed.at), attributes, item.id in scene.broken_items
    )
    writer.tag("TAGS", item.id, placed.box)  # as plain text, since LibreCAD shows no attributes


def _draw_path(writer: DxfWriter, layer: str, path: PipePath, deck: int) -> None:
    layer = "PIPES-UNROUTED" if path.diameter is None else layer
    for spots in path.on_deck(deck):
        writer.line(layer, spots)
    for riser in path.risers_on(deck):
        writer.circle(layer, riser.spot, max((path.diameter or 0.0) / 2, 0.075))
