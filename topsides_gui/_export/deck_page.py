"""A deck's general arrangement sheet: the plan to scale, its equipment list and a key plan."""

from collections.abc import Iterator

from PySide6.QtCore import QMarginsF, QPointF, QRectF
from PySide6.QtGui import QPainter

from topsides_gui._drawing.deck import deck_bounds, deck_margins, draw_contents, draw_plate
from topsides_gui._drawing.deck_rules import deck_shapes, load_text
from topsides_gui._drawing.dimensions import (
    GRID_ROOM,
    ORDINATE_ROOM,
    draw_forward_arrow,
    draw_grid,
    draw_ordinates,
)
from topsides_gui._drawing.grid import grid_of
from topsides_gui._drawing.key_plan import draw_key_plan
from topsides_gui._drawing.legend import deck_legend, draw_legend, legend_height
from topsides_gui._drawing.line_labels import label_lines
from topsides_gui._drawing.scene import PlacedItem, Scene
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.symbols import draw_scale_bar
from topsides_gui._drawing.theme import LIGHT
from topsides_gui._export.isometric_page import draw_isometric_view
from topsides_gui._export.pages import ROOM, Page, to_scale
from topsides_gui._export.table_flow import draw_tables, fill_frames, table_pages
from topsides_gui._export.typesetting import (
    BODY,
    CAPTION,
    GAP,
    Column,
    Row,
    Table,
    Writer,
    left_and_right,
    titled,
    upper_and_lower,
)
from topsides_gui._model.geometry import facing_of, floor_level
from topsides_gui._model.wording import metres, number

_SIDE_WIDTH, _HEADING_HEIGHT, _KEY_PLAN_HEIGHT, _LEAST_PICTURE_HEIGHT = 452, 30, 116, 220
_NOTE = (
    "Metres, from the aft starboard corner. Any figures above and on the right are the items’ "
    "centres. The grid is for reference only."
)
_FACINGS = ("fwd", "port", "aft", "stbd")
_ITEMS = (
    Column("Tag", 62),
    Column("Name", 118),
    Column("Grid", 34),
    Column("x (m)", 42, True),
    Column("y (m)", 42, True),
    Column("Front", 40),
    Column("L × W × H (m)", 88, True),
    Column("Wt (t)", 44, True),
)


def deck_pages(scene: Scene, deck: int) -> Iterator[Page]:
    main, side = left_and_right(ROOM, ROOM.width() - _SIDE_WIDTH - GAP)
    entries = deck_legend(scene, LIGHT, [deck], pipes=True)
    # Room for the legend of every deck, so that all of a module's sheets get one scale.
    every_entry = deck_legend(scene, LIGHT, range(1, scene.decks.count + 1), pipes=True)
    foot_height = max(legend_height(each, main.width()) for each in (entries, every_entry)) + 42
    frame, foot = upper_and_lower(main, main.height() - foot_height - GAP / 2)
    rim = deck_margins(scene).left()
    margins = QMarginsF(GRID_ROOM, ORDINATE_ROOM + _HEADING_HEIGHT, ORDINATE_ROOM, GRID_ROOM) + rim
    view, scale = to_scale(deck_bounds(scene), frame.marginsRemoved(margins))

    above, key = upper_and_lower(side, side.height() - _KEY_PLAN_HEIGHT - GAP / 2)
    standing = sorted(
        (it for it in scene.on_deck[deck] if it.decks.start == deck), key=lambda it: it.item.id
    )
    equipment = _equipment_list(scene, deck, standing)
    if equipment.height(above.width()) > above.height():
        equipment = equipment._replace(note="The list continues on the next sheet.")
    placed, rest = fill_frames([equipment], [above])
    picture = upper_and_lower(above, sum(it.height(side.width()) for it, _ in placed))[1]

    def draw(painter: QPainter) -> None:
        _draw_heading(painter, frame, scene, deck)
        surface = Surface(painter, main, view, LIGHT, on_paper=True)
        draw_forward_arrow(surface, frame.topRight() + QPointF(-44, 10))
        _draw_plan(surface, scene, deck, standing, rim)
        _draw_foot(surface, foot)
        draw_legend(surface, entries, foot.adjusted(0, 22, 0, -20))
        draw_tables(placed, painter)
        if picture.height() >= _LEAST_PICTURE_HEIGHT:
            Writer(painter, picture).heading("Isometric")
            draw_isometric_view(painter, picture, scene, [deck], apart=True)
        Writer(painter, key).heading("Key plan")
        draw_key_plan(painter, key.adjusted(0, 22, 0, 0), scene, deck)

    name = f"{scene.module.id}, deck {deck}"
    yield Page(titled(name, scene.module.name), draw, scale)
    yield from table_pages(f"{name}, continued", rest)


def _draw_heading(painter: QPainter, frame: QRectF, scene: Scene, deck: int) -> None:
    load, is_over = load_text(scene, deck)
    writer = Writer(painter, frame.adjusted(0, 0, -100, 0))
    writer.heading(f"{scene.module.id}, deck {deck}: general arrangement")
    facts = f"Floor at +{metres(floor_level(scene.decks, deck))} · Load {load}"
    writer.line(facts, BODY, LIGHT.broken if is_over else LIGHT.muted)


def _draw_plan(
    surface: Surface, scene: Scene, deck: int, standing: list[PlacedItem], rim: float
) -> None:
    draw_plate(surface, scene)
    grid = grid_of(scene.decks)
    for axis in (0, 1):
        draw_grid(surface, scene.plate, axis, grid.lines(axis), rim)
        draw_ordinates(surface, scene.plate, axis, [each.box.centre for each in standing], rim)
    draw_contents(surface, scene, deck, deck_shapes(scene, deck))
    label_lines(surface, scene, deck)


def _draw_foot(surface: Surface, foot: QRectF) -> None:
    Writer(surface.painter, foot).heading("Legend")
    draw_scale_bar(surface, foot.bottomLeft() - QPointF(0, 2))
    Writer(surface.painter, foot.adjusted(180, foot.height() - 14, 0, 0)).line(
        _NOTE, CAPTION, LIGHT.muted
    )


def _equipment_list(scene: Scene, deck: int, standing: list[PlacedItem]) -> Table:
    grid, rows = grid_of(scene.decks), []
    for item, at, *_ in standing:
        size = "×".join(number(each) for each in (item.length, item.width, item.height) if each)
        place = (
            grid.reference((at.x, at.y)),
            f"{at.x:z.2f}",
            f"{at.y:z.2f}",
            _FACINGS[facing_of(at)],
        )
        cells = item.id, item.name or item.type, *place, size, number(item.weight, 1)
        rows.append(Row(cells, colour=LIGHT.broken if item.id in scene.broken_items else LIGHT.ink))
    note = "" if rows else "There is none."
    return Table(f"Equipment standing on deck {deck}", _ITEMS, rows, note, CAPTION._replace(size=9))
