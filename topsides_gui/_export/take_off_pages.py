"""The report's pipe take-off: each line's routed length beside its estimate, and the totals."""

from collections.abc import Iterator, Mapping

from topsides_gui._drawing.theme import LIGHT
from topsides_gui._export.pages import Page
from topsides_gui._export.table_flow import table_pages
from topsides_gui._export.typesetting import CAPTION, Column, Row, Table
from topsides_gui._model.wording import UNKNOWN, number
from topsides_gui._route.take_off import LineTakeOff, TakeOff, Total

_NOTE = (
    "The estimate is the right-angled distance that the cost uses. Where no nozzle is given it "
    "starts at the item’s centre, and the route at its side, so a route can be the shorter. A line "
    "with no route counts at its estimate."
)
_FIGURES = (
    Column("Estimate (m)", 15, True),
    Column("Routed (m)", 14, True),
    Column("Bends", 9, True),
)
_LINES = (
    Column("Module", 11),
    Column("Line", 30),
    Column("From", 14),
    Column("To", 14),
    Column("Size (in)", 11, True),
    *_FIGURES,
)
_UNROUTED = (Column("Module", 11), Column("Line", 24), Column("Reason", 81))


def take_off_pages(take_off: TakeOff) -> Iterator[Page]:
    if not take_off.lines:
        return
    sizes = {
        "No size" if size is None else number(size): it for size, it in take_off.by_size.items()
    }
    modules = {_owner(module): total for module, total in take_off.by_module.items()}
    tables = [
        _totals("Pipe by size", "Size (in)", sizes, take_off.total)._replace(note=_NOTE),
        _totals("Pipe by module", "Module", modules, take_off.total),
        Table("Lines", _LINES, [_line(each) for each in take_off.lines], font=CAPTION),
    ]
    if failed := [
        Row((_owner(it.module), it.label, it.reason)) for it in take_off.lines if it.reason
    ]:
        tables.insert(2, Table("Lines with no route", _UNROUTED, failed, font=CAPTION))
    yield from table_pages("Pipe take-off", tables)


def _length(metres: float | None) -> str:
    return UNKNOWN if metres is None else f"{metres:,.1f}"


def _owner(module_id: str | None) -> str:
    return "Links" if module_id is None else module_id


def _totals(heading: str, subject: str, totals: Mapping[str, Total], whole: Total) -> Table:
    def cells(name: str, total: Total) -> list[str]:
        lengths = _length(total.estimate), _length(total.length)
        return [name, number(total.lines), number(total.unrouted), *lengths, number(total.bends)]

    columns = (
        Column(subject, 20),
        Column("Lines", 10, True),
        Column("No route", 12, True),
        *_FIGURES,
    )
    rows = [Row(cells(name, total)) for name, total in totals.items()]
    return Table(heading, columns, [*rows, Row(cells("Total", whole), bold=True)], font=CAPTION)


def _line(each: LineTakeOff) -> Row:
    name = " ".join(filter(None, [each.line.id, each.line.name])) or UNKNOWN
    figures = (
        number(each.size),
        _length(each.estimate),
        _length(each.routed),
        number(each.bends),
    )
    cells = _owner(each.module), name, each.source, each.target, *figures
    return Row(cells, colour=LIGHT.caution if each.routed is None else LIGHT.ink)
