"""Pages of cells as a tidy xlsx workbook, in which text stays text and numbers stay exact."""

import io
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.cells import Form, write_cell
from topsides_gui._files.tables.numbers import format_number
from topsides_gui._files.tables.sheet import letter

_LONGEST_TEXT = 32_767  # Excel's limit for a cell
_NARROWEST, _WIDEST = 9, 50
_ROWS_MEASURED = 500


class Figure(float):
    """A result, shown rounded."""


class Alarm(str):
    """Text that must not be missed."""


Cell = str | float | None


class Heading(NamedTuple):
    title: str
    tip: str = ""
    holds_text: bool = False  # so that Excel leaves an id typed there, such as 010, alone


@dataclass(frozen=True)
class Page:
    title: str
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Cell]]
    is_list: bool = True  # of like rows, which can be filtered; otherwise of names and values


def headings(*titles: str) -> list[Heading]:
    return [Heading(title) for title in titles]


def text(content: str | None) -> str:
    return write_cell(content, Form.TEXT)


def figure(value: float | None) -> Figure | None:
    return None if value is None else Figure(value)


def write_pages(pages: Sequence[Page]) -> bytes:
    from openpyxl import Workbook

    for page in pages:
        if any(
            isinstance(cell, str) and len(cell) > _LONGEST_TEXT for row in page.rows for cell in row
        ):
            raise ProjectError(
                f"{page.title}: a text is longer than the {_LONGEST_TEXT:,} characters "
                "that a workbook's cell holds"
            )
    book = Workbook(write_only=True)
    book.properties.creator = "Topsides"
    for style in _styles():
        book.add_named_style(style)
    for page in pages:
        _write_page(book.create_sheet(page.title), page)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _styles() -> list[Any]:
    from openpyxl.styles import DEFAULT_FONT, Alignment, Font, NamedStyle, PatternFill

    def bold(colour: str) -> Font:
        return Font(name=DEFAULT_FONT.name, size=DEFAULT_FONT.sz, bold=True, color=colour)

    left, middle = Alignment(horizontal="left"), Alignment(horizontal="center")
    return [
        NamedStyle(
            "Header", bold("FFFFFF"), PatternFill("solid", fgColor="1F3A5F"), alignment=middle
        ),
        NamedStyle("Alarm", bold("B00020"), number_format="@"),
        NamedStyle("Words", DEFAULT_FONT, number_format="@"),
        NamedStyle("Figure", DEFAULT_FONT, number_format="#,##0.00"),
        NamedStyle("Named number", DEFAULT_FONT, alignment=left),
    ]


def _write_page(sheet: Any, page: Page) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.worksheet.datavalidation import DataValidation

    def written(content: Cell, style: str | None) -> Any:
        if content is None or content == "":
            return None
        is_text = isinstance(content, str)
        if style is None and (isinstance(content, str) or float(f"{content:.16g}") == content):
            return content  # much the quicker way
        # Left to itself, openpyxl takes =1+1 for a formula and drops a number's 17th digit.
        cell = WriteOnlyCell(sheet, str(content) if is_text else format_number(float(content)))
        cell.data_type = "s" if is_text else "n"
        if style:
            cell.style = style
        return cell

    for position, heading in enumerate(page.headings):
        column = sheet.column_dimensions[letter(position)]
        column.width = _width(page, position)
        if heading.holds_text:
            column.number_format = "@"
        if heading.tip:
            cells = f"{letter(position)}1"
            tip = DataValidation(sqref=cells, prompt=heading.tip, showInputMessage=True)
            sheet.data_validations.append(tip)
    sheet.freeze_panes = "B2" if page.is_list else "A2"
    sheet.print_title_rows = "1:1"
    sheet.page_setup.orientation = "landscape"
    if page.is_list and page.rows:
        sheet.auto_filter.ref = f"A1:{letter(len(page.headings) - 1)}{len(page.rows) + 1}"
    sheet.append([written(heading.title, "Header") for heading in page.headings])
    for row in page.rows:
        sheet.append([written(content, _style(content, page)) for content in row])


def _style(content: Cell, page: Page) -> str | None:
    if isinstance(content, Alarm):
        return "Alarm"
    if isinstance(content, str):
        return None if content[:1].isalpha() else "Words"
    if isinstance(content, Figure):
        return "Figure"
    return None if page.is_list else "Named number"


def _width(page: Page, position: int) -> float:
    rows = (row for row in page.rows[:_ROWS_MEASURED] if position < len(row))
    # A sentence in a short row can run on into the empty cells beside it.
    cells = (row[position] for row in rows if len(row) > min(position + 1, len(page.headings) - 1))
    texts = [cell if isinstance(cell, str) else f"{cell:,.2f}" for cell in cells if cell]
    title = f"{page.headings[position].title}___"  # with room for the filter's button
    widest = max(
        sum(1 + (unicodedata.east_asian_width(each) == "W") for each in shown[:_WIDEST])
        for shown in (title, *texts)
    )
    return min(max(widest + 2, _NARROWEST), _WIDEST)
