"""Lists in a shape that cannot be read. Their refusal says what to change in the file."""

import re

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.mapping.fields import sample_cells, share
from topsides_gui._files.tables.mapping.headers import fields_named, find_header, labels_of
from topsides_gui._files.tables.mapping.kinds import missing_fields
from topsides_gui._files.tables.mapping.labels import read_label
from topsides_gui._files.tables.sheet import HEADER_ROWS, Sheet, letter
from topsides_gui._files.tables.table import Kind
from topsides_gui._files.tables.tags import looks_like_tag

# Not the lists of pairs, whose headers A and B are also the labels of a matrix.
_LISTS = [kind for kind, table in TABLES.items() if "id" in table.column]
_ARROW = re.compile(r"\s*(?:[-=–]*>|[→⇒➔])\s*|\s+to\s+", re.IGNORECASE)
_FROM_AND_TO = re.compile(r"\bfrom\b.*\bto\b", re.IGNORECASE)


def is_transposed(sheet: Sheet) -> bool:
    """Whether its first column makes a whole header, and a better one than any row does."""
    rows, column = sheet.filled_rows(0, HEADER_ROWS), _first_column(sheet)
    down = [read_label(sheet.cell(row, column)) for row in rows if len(sheet.filled(row)) > 1]
    named = {kind: fields_named(down, kind) for kind in _LISTS}
    most = max(len(keys) * (not missing_fields(kind, keys)) for kind, keys in named.items())
    if most < 2:
        return False
    across = labels_of(sheet, find_header(sheet, 0, list(Kind), ()))
    # A data sheet has a column of units beside its headers.
    return all(len({*fields_named(across, kind)} - {"unit"}) < most for kind in Kind)


def refuse_if_transposed(sheet: Sheet) -> None:
    if is_transposed(sheet):
        column = letter(_first_column(sheet))
        raise ProjectError(
            f"{sheet.place()}: The headers run down column {column}, and they must run "
            "along a row. In a spreadsheet, copy the table and use Paste Special > Transpose."
        )


def refuse_if_ends_share_a_cell(sheet: Sheet) -> None:
    header = find_header(sheet, 0, [Kind.PIPES], ())
    labels = labels_of(sheet, header)
    if {"from", "to"} <= {*fields_named(labels, Kind.PIPES)}:
        return
    for at, cells in enumerate(sample_cells(sheet, range(header.stop, len(sheet.rows)))):
        if _FROM_AND_TO.search(labels[at].text) or share([*map(_names_two_ends, cells)]) > 0.5:
            raise ProjectError(
                f"{sheet.place()}: Column {letter(at)} has both ends of a line in one cell. "
                "Split it into two columns, From and To."
            )


def _first_column(sheet: Sheet) -> int:
    return min((min(sheet.filled(row)) for row in sheet.filled_rows(0, HEADER_ROWS)), default=0)


def _names_two_ends(text: str) -> bool:
    ends = _ARROW.split(text[:200])
    return len(ends) == 2 and all(map(looks_like_tag, ends))
