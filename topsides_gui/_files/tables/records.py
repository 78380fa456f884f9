"""The rows below a header, as values. What is not read is reported."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from topsides_gui._files.tables.cells import Form, StoredDate
from topsides_gui._files.tables.headers import Header
from topsides_gui._files.tables.labels import squashed
from topsides_gui._files.tables.notation import column_notations, settle_mark
from topsides_gui._files.tables.numbers import DecimalMark
from topsides_gui._files.tables.sheet import Log, Sheet, letter, quoted, row_numbers, says_total
from topsides_gui._files.tables.table import Column, Table

_REMARK = re.compile(r"[#*※]|//|notes?\b.|.*:|(\S+\s+){3}\S", re.IGNORECASE)
_DASHES = frozenset({"-", "–", "—", "n/a", "N/A"})
_TAG = re.compile(r"\S*\d\S*")


class Record(NamedTuple):
    row: int
    values: dict[str, Any]  # by key; None for a blank cell, and absent for a faulty one
    sound: bool


class Body(NamedTuple):
    """A table as it lies in a sheet."""

    sheet: Sheet
    table: Table
    header: Header
    mark: DecimalMark | None = None
    exported: bool = False  # by this program, so every row counts and a blank cell means unset

    def place(self, row: int, key: str | None = None) -> str:
        return self.sheet.place(row, self.header.positions.get(key or ""))


def read_records(body: Body, log: Log) -> Iterator[Record]:
    sheet, header = body.sheet, body.header
    for first, second in header.rivals:
        log.fault(
            sheet.place(header.rows[-1], second),
            f"Columns {letter(first)} and {letter(second)} both give "
            f"{header.columns[first].header.lower()}. Rename one, or choose one by its letter "
            f"(--column {header.columns[first].key}={letter(first)}).",
        )
    rows = _rows_with_data(body, log)
    numeric = [position for position, column in header.columns.items() if column.numeric]
    mark = settle_mark(sheet, ((row, at) for row in rows for at in numeric), body.mark, log)
    notations = column_notations(sheet, header, mark, log)
    dates = []
    for row in rows:
        values = {}
        for position, column in header.columns.items():
            text = sheet.cell(row, position)
            if isinstance(text, StoredDate) and column.form is Form.TEXT:
                dates.append(row)
            elif text.strip() in _DASHES and _is_optional_id(column) and not body.exported:
                text = ""
            try:
                values[column.key] = column.parse(text, notations[position])
            except ValueError as error:
                log.fault(sheet.place(row, position), error)
        yield Record(row, values, sound=len(values) == len(header.columns))
    if dates:
        log.remark(sheet, f"Read dates as text in {row_numbers(sorted(set(dates)))}.")


def report_ignored_columns(body: Body, log: Log) -> None:
    sheet, header = body.sheet, body.header
    ignored = [
        header.name_of(position)
        for position in range(sheet.width)
        if position not in header.columns
        and any(
            sheet.cell(row, position).strip() for row in range(header.rows.start, len(sheet.rows))
        )
    ]
    if ignored:
        noun = "column" if len(ignored) == 1 else "columns"
        log.remark(sheet, f"Ignored the {noun} {quoted(ignored, 40)}.")


def _is_optional_id(column: Column) -> bool:
    return column.default is None and not column.needed


def _rows_with_data(body: Body, log: Log) -> list[int]:
    sheet, header = body.sheet, body.header
    log.skipped(sheet, sheet.filled_rows(stop=header.rows.start), "above the header")
    rows = []
    skipped: dict[str, list[int]] = {}
    for row in sheet.filled_rows(header.rows.stop):
        cells = sheet.filled(row)
        if why := why_skipped(body, cells):
            skipped.setdefault(why, []).append(row)
        elif header.rows and sheet.delimiter in (",", ";") and max(cells) >= len(header.labels):
            log.fault(
                sheet.place(row, max(cells)),
                "The row has more cells than the header. "
                f"Put quotes around any value that holds a '{sheet.delimiter}'.",
            )
        else:
            rows.append(row)
    if len(header.columns) > 1 and (
        bare := [row for row in rows if " " in _lone_cell(sheet.filled(row))]
    ):
        log.remark(sheet, f"Read the words alone in {row_numbers(bare)} as data, not as a heading.")
    for why, skipped_rows in skipped.items():
        log.skipped(sheet, skipped_rows, why)
    return rows


def _lone_cell(cells: dict[int, str]) -> str:
    return "".join(cells.values()).strip() if len(cells) == 1 else ""


def why_skipped(body: Body, cells: dict[int, str]) -> str | None:
    """Why a row below the header, with these filled cells, is no row of the table."""
    sheet, header = body.sheet, body.header
    if not cells.keys() & header.columns.keys():
        return "with nothing in the columns that are read"
    if body.exported:
        return None
    if not any(map(squashed, cells.values())):
        return "with no values"
    if len(cells) > 1 and any(
        all(text == sheet.cell(row, at) for at, text in cells.items()) for row in header.rows
    ):
        return "where the header is repeated"
    words = [
        text
        for position, text in cells.items()
        if position not in header.columns or not header.columns[position].numeric
    ]
    if len(words) == 1 and says_total(words[0]):
        return "with totals"
    if len(cells) == len(words) == 1 and _is_heading(body, min(cells), words[0].strip()):
        return "with only a heading or a note"
    return None


def _is_heading(body: Body, position: int, text: str) -> bool:
    """Whether a row's only cell is no id. A lone tag is a row that lacks its values."""
    if _REMARK.match(text) and len(body.header.columns) > 1:
        return True
    if body.header.columns[position].key == "id" and len(body.table.required) == 1:
        return False
    return not _TAG.fullmatch(text) and not body.sheet.pasted
