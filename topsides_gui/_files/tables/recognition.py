"""Telling what a sheet holds from its headers."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.frames import Frame, bare_frame, labelled_frame
from topsides_gui._files.tables.headers import (
    Header,
    column_called,
    file_columns,
    find_header,
)
from topsides_gui._files.tables.labels import squashed
from topsides_gui._files.tables.numbers import DecimalMark, is_number
from topsides_gui._files.tables.sheet import Sheet, quoted
from topsides_gui._files.tables.table import Column, Kind, Table
from topsides_gui._model.project import Project
from topsides_gui._model.quantities import MAX_ITEMS
from topsides_gui._model.wording import listed, suggestion


@dataclass(frozen=True, kw_only=True)
class Choices:
    """What the user has settled. The rest is told from the sheet."""

    kind: Kind | None = None
    module: str | None = None
    sheet: str | None = None
    mark: DecimalMark | None = None
    headers: Mapping[str, str] = field(default_factory=dict)  # by field; or a column's letter
    keys: Mapping[int, str | None] = field(default_factory=dict)  # by position; None to ignore


@dataclass(frozen=True)
class Reading:
    """A sheet as one kind of table, with a header, or as a matrix."""

    sheet: Sheet
    kind: Kind
    shape: Header | Frame

    @property
    def is_vague(self) -> bool:
        """Whether it has only what any list has, such as that of a workbook's revisions."""
        if not isinstance(self.shape, Header) or is_named_for(self.sheet, self.kind):
            return False
        return self.shape.positions.keys() <= {"id", "name", "notes"}


def recognise(sheet: Sheet, project: Project, choices: Choices) -> Reading | None:
    """None if no kind is chosen and the sheet looks like none."""
    headers = {
        kind: table_header(sheet, table, choices)
        for kind, table in TABLES.items()
        if choices.kind in (None, kind)
    }
    merits = {kind: _merit(sheet, project, choices, kind, each) for kind, each in headers.items()}
    kind = max(merits, key=merits.__getitem__)
    header = headers[kind]
    if choices.kind in (None, Kind.CLOSENESS) and not choices.keys:
        frame = labelled_frame(sheet, project)
        is_a_list = merits[kind] > 0 and len(header.columns) > 1
        if frame and not (is_a_list and header.rows.stop <= frame.corner[0]):
            return Reading(sheet, Kind.CLOSENESS, frame)
        if choices.kind and not choices.headers:
            if pairs := listed_pairs(sheet, choices):
                return Reading(sheet, kind, pairs)
            if not header.rows or sheet.cell(0, 0).strip() in project.module_by_id:
                return Reading(sheet, kind, bare_frame(sheet, project))
    return Reading(sheet, kind, header) if choices.kind or merits[kind] > 0 else None


def listed_pairs(sheet: Sheet, choices: Choices) -> Header | None:
    """The header of a list of closeness values, which needs none if each row is A, B, 5."""
    table = TABLES[Kind.CLOSENESS]
    header = table_header(sheet, table, choices)
    rows = [sheet.filled(row) for row in sheet.filled_rows()]
    has_header = bool(rows) and not any(map(is_number, rows[0].values()))
    body = rows[has_header:]
    if len(header.columns) == len(table.columns):
        return header
    if not all(row.keys() == {0, 1, 2} and is_number(row[2]) for row in body):
        return None
    if all(is_number(row[1]) or squashed(row[1]) in ("", "x") for row in body):
        return None
    above = sheet.filled_rows()[0] + 1 if has_header else 0
    return Header(range(above, above), (), dict(enumerate(table.columns)))


def is_named_for(sheet: Sheet, kind: Kind) -> bool:
    name = squashed(sheet.name)
    return squashed(TABLES[kind].title).removesuffix("s").removesuffix("area") in name


def require_named_columns(reading: Reading, choices: Choices) -> None:
    """Refuse a field or a header that the user named, but that does not exist."""
    table, header = TABLES[reading.kind], reading.shape
    keys = [column.key for column in file_columns(table)]
    for name, text in choices.headers.items():
        column = column_called(name, table)
        if column is None:
            hint = suggestion(name, keys) or f"; the fields are {listed(keys, 30)}."
            cause = f"A table of {table.title.lower()} has no field '{name}'{hint}"
        elif not isinstance(header, Header):
            cause = "A matrix has no columns to match."
        elif text and header.positions.get(column.key) not in header.chosen:
            found = [label.text for label in header.labels if label.text]
            hint = suggestion(text, found) or f"; the headers are {quoted(found, 30)}."
            cause = f"No header is '{text}'{hint}"
        else:
            continue
        raise ProjectError(f"{reading.sheet.place()}: {cause}")


def table_header(sheet: Sheet, table: Table, choices: Choices) -> Header:
    named: dict[Column, str] = {
        column: text
        for name, text in choices.headers.items()
        if (column := column_called(name, table))
    }
    header = find_header(sheet, table, {column: text for column, text in named.items() if text})
    unwanted = (at for at, column in header.columns.items() if named.get(column) == "")
    header = header.with_choices(dict.fromkeys(unwanted))
    positions = header.positions
    if table.required[0].key == "id" and "id" not in positions and "name" in positions:
        header = header.with_choices({positions["name"]: table.column["id"]})
    by_key = {column.key: column for column in file_columns(table)}
    return header.with_choices({at: by_key.get(key or "") for at, key in choices.keys.items()})


def _merit(sheet: Sheet, project: Project, choices: Choices, kind: Kind, header: Header) -> float:
    """How well a header suits a kind: the columns that it names, with hints to break ties."""
    table, positions = TABLES[kind], header.positions
    missing = [column for column in table.required if column.key not in positions]
    if any(column.key == "id" or column.refers for column in missing):
        return 0
    named_for = is_named_for(sheet, kind)
    merit = len(positions) + 1.5 * named_for
    if "id" in positions:
        ids = {sheet.cell(row, positions["id"]).strip() for row in range(MAX_ITEMS)}
        homes = project.module_by_id if table.in_module else (None,)
        if any(row.id in ids for home in homes for row in table.rows(project, home)):
            missing, merit = [], merit + 0.75  # an update needs only the columns that change
    # Zones, keep-out areas and equipment with positions all have an id, x, y, length and width.
    if kind is Kind.EQUIPMENT and not missing:
        merit += 0.1 if choices.module is None else 2.1
    if kind is Kind.KEEP_OUT:
        merit += 1 if named_for else -3
    # Three known headers are enough to go on, if only to say which others are missing.
    return max(merit - 1.25 * len(missing) - 1, 0.01 * len(positions) * (len(positions) >= 3))
