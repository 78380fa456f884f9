"""Tables that run on from one column to the next, and from one page to the next."""

from collections.abc import Iterator, Sequence
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from topsides_gui._export.pages import ROOM, Page
from topsides_gui._export.typesetting import GAP, Table, Writer, halves

PlacedTables = list[tuple[Table, QRectF]]


def fill_frames(
    tables: Sequence[Table], frames: Sequence[QRectF]
) -> tuple[PlacedTables, list[Table]]:
    """The parts that fit, each with its place, and the tables or parts that are left over."""
    placed: PlacedTables = []
    waiting = list(tables)
    for frame in frames:
        while waiting:
            part, rest = waiting[0].split(frame)
            if part:
                placed.append((part, frame))
                frame = frame.adjusted(0, part.height(frame.width()) + GAP / 2, 0, 0)
            if rest:
                waiting[0] = rest
                break
            del waiting[0]
    return placed, waiting


def draw_tables(placed: PlacedTables, painter: QPainter) -> None:
    for table, frame in placed:
        Writer(painter, frame).table(table)


def table_pages(title: str, tables: Sequence[Table], *, wide: bool = False) -> Iterator[Page]:
    """In two columns, or in one if `wide`."""
    while tables:
        placed, tables = fill_frames(tables, [ROOM] if wide else halves(ROOM))
        yield Page(title, partial(draw_tables, placed))
