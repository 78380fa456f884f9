"""A module's elevation sheet: two side views, and what its decks carry."""

from collections.abc import Iterator

from PySide6.QtCore import QMarginsF, QRectF
from PySide6.QtGui import QPainter

from topsides_gui._drawing.deck_rules import load_text
from topsides_gui._drawing.dimensions import GRID_ROOM, draw_chain, draw_grid
from topsides_gui._drawing.elevation import draw_side, elevation_bounds, elevation_frame
from topsides_gui._drawing.geometry import union
from topsides_gui._drawing.grid import grid_of
from topsides_gui._drawing.legend import draw_legend, elevation_legend, legend_height
from topsides_gui._drawing.projection import Projection
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.theme import LIGHT
from topsides_gui._drawing.view import View
from topsides_gui._export.pages import ROOM, Page, to_scale
from topsides_gui._export.table_flow import draw_tables, fill_frames, table_pages
from topsides_gui._export.typesetting import (
    GAP,
    Column,
    Row,
    Table,
    Writer,
    halves,
    titled,
    upper_and_lower,
)
from topsides_gui._model.geometry import floor_level, storey_height
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.wording import UNKNOWN, number

_LEAST_TABLE_HEIGHT, _LEAST_VIEW_WIDTH = 170, 250
_MARGINS = QMarginsF(28, 34, 52, GRID_ROOM + 4)
_DECKS = (
    Column("Deck", 10),
    Column("Floor (m)", 18, True),
    Column("Storey (m)", 20, True),
    Column("Items", 12, True),
    Column("Load", 30, True),
    Column("Full", 12, True),
)
_BALANCE = (Column("Direction", 56), Column("Actual (m)", 22, True), Column("Limit (m)", 22, True))


def elevation_pages(scene: Scene) -> Iterator[Page]:
    entries = elevation_legend(scene, LIGHT)
    key_height = legend_height(entries, ROOM.width())
    views, scale = _arrange(scene, ROOM.adjusted(0, 0, 0, -_LEAST_TABLE_HEIGHT - key_height - GAP))
    below = upper_and_lower(ROOM, max(frame.height() for frame, _ in views.values()))[1]
    key, lists = upper_and_lower(below, key_height)
    left, right = halves(lists)
    placed, rest = fill_frames([_decks(scene)], [left])
    beside, rest = fill_frames(rest + _balance(scene), [right])

    def draw(painter: QPainter) -> None:
        for projection, (frame, view) in views.items():
            Writer(painter, frame).heading(f"Elevation {projection.value}")
            _draw_elevation(Surface(painter, frame, view, LIGHT, on_paper=True), scene, projection)
        draw_legend(Surface(painter, ROOM, View(1, 0, 0), LIGHT), entries, key)
        draw_tables(placed + beside, painter)

    name = f"{scene.module.id}, elevations"
    yield Page(titled(name, scene.module.name), draw, scale)
    yield from table_pages(f"{name}, continued", rest)


def _arrange(scene: Scene, room: QRectF) -> tuple[dict[Projection, tuple[QRectF, View]], str]:
    """The elevations side by side, level with each other and at one scale."""
    first, second = (elevation_bounds(scene, projection) for projection in Projection)
    spare = _MARGINS.left() + _MARGINS.right() + GAP
    both = union([first, second.moved(first.right - second.left, 0)])
    whole, name = to_scale(both, room.marginsRemoved(_MARGINS).adjusted(0, 0, -spare, 0))
    views, left = {}, room.left()
    for projection, bounds in zip(Projection, (first, second), strict=True):
        inner = QRectF(
            left + _MARGINS.left(),
            room.top() + _MARGINS.top(),
            bounds.length * whole.scale,
            both.width * whole.scale,
        )
        view = View(whole.scale, inner.left() - bounds.left * whole.scale, inner.bottom())
        frame = inner.marginsAdded(_MARGINS)
        frame.setWidth(max(frame.width(), _LEAST_VIEW_WIDTH))
        views[projection], left = (frame, view), frame.right() + GAP
    return views, name


def _draw_elevation(surface: Surface, scene: Scene, projection: Projection) -> None:
    frame = elevation_frame(scene, projection)
    levels = [floor_level(scene.decks, deck) for deck in range(1, scene.decks.count + 2)]
    draw_grid(surface, frame, 0, grid_of(scene.decks).lines(projection.axis), 2)
    draw_chain(surface, frame, 1, levels, 12)
    draw_side(surface, scene, projection)


def _decks(scene: Scene) -> Table:
    rows = []
    for deck in range(1, scene.decks.count + 1):
        load, is_over = load_text(scene, deck)
        levels = (
            f"+{number(floor_level(scene.decks, deck))}",
            number(storey_height(scene.decks, deck)),
        )
        count = sum(each.decks.start == deck for each in scene.on_deck[deck])
        fill = f"{scene.figures.loads[deck - 1].fill:.0%}" if scene.figures else UNKNOWN
        rows.append(
            Row(
                (str(deck), *levels, str(count), load, fill),
                colour=LIGHT.broken if is_over else LIGHT.ink,
            )
        )
    return Table("Decks", _DECKS, rows)


def _balance(scene: Scene) -> list[Table]:
    if scene.figures is None or (centre := scene.figures.centre_of_gravity) is None:
        return []
    module, (x, y) = scene.module, scene.plate.centre
    along, across = centre.x - x, centre.y - y
    facts = (
        (
            f"{'Forward' if along >= 0 else 'Aft'} of the deck’s centre",
            abs(along),
            module.max_offset.x,
        ),
        (
            f"To {'port' if across >= 0 else 'starboard'} of the deck’s centre",
            abs(across),
            module.max_offset.y,
        ),
        ("Above deck 1", centre.z, module.max_vcg),
    )
    rows = []
    for name, value, limit in facts:
        colour = LIGHT.broken if limit is not None and value > limit + TOLERANCE else LIGHT.ink
        rows.append(Row((name, number(value), number(limit)), colour=colour))
    return [Table("The equipment’s centre of gravity", _BALANCE, rows)]
