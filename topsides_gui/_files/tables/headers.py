"""Finding a table's header among a sheet's rows, and matching it to the table's columns."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

from topsides_gui._files.tables.columns import MODULE_COLUMN
from topsides_gui._files.tables.labels import Label, matches, read_label, squashed, stacked_label
from topsides_gui._files.tables.numbers import is_number
from topsides_gui._files.tables.sheet import HEADER_ROWS, Sheet, letter
from topsides_gui._files.tables.table import Column, Table
from topsides_gui._files.tables.units import is_unit

_SAMPLE = 20  # cells that show whether a row is words or numbers
_CHOSEN = (-1, 0)  # ranks before any synonym


@dataclass(frozen=True)
class Header:
    rows: range  # empty in a table that has none; the body follows
    labels: Sequence[Label]
    columns: Mapping[int, Column] = field(default_factory=dict)  # by position
    chosen: frozenset[int] = frozenset()  # positions that the user matched
    rivals: tuple[tuple[int, int], ...] = ()  # two positions with an equal claim to one column

    @property
    def positions(self) -> dict[str, int]:
        return {column.key: position for position, column in self.columns.items()}

    def name_of(self, position: int) -> str:
        text = self.labels[position].text if position < len(self.labels) else ""
        return text or f"column {letter(position)}"

    def with_choices(self, choices: Mapping[int, Column | None]) -> "Header":
        """With these positions matched to these columns, or to none, whatever they say."""
        kept = {at: each for at, each in self.columns.items() if each not in choices.values()}
        columns = {at: each for at, each in sorted({**kept, **choices}.items()) if each}
        rivals = tuple(
            pair for pair in self.rivals if pair[0] in kept and not choices.keys() & pair
        )
        return replace(self, columns=columns, chosen=self.chosen.union(choices), rivals=rivals)


@cache
def file_columns(table: Table) -> tuple[Column, ...]:
    """The columns that a file may have."""
    return (MODULE_COLUMN, *table.columns) if table.in_module else table.columns


def column_called(name: str, table: Table) -> Column | None:
    found = matches(read_label(name), file_columns(table))
    return min(found, key=lambda match: match[0], default=(None, None))[1]


def _candidates(sheet: Sheet) -> list[Header]:
    """Each of the first rows alone, and then each with the row below it."""
    wordy = [row for row in sheet.filled_rows(stop=HEADER_ROWS) if _is_wordy(sheet, row)]
    alone = [Header(range(row, row + 1), [*map(read_label, sheet.rows[row])]) for row in wordy]
    return alone + [
        Header(range(row, row + 2), list(_stacked(sheet, row)))
        for row in wordy
        if row + 1 in wordy and not any(map(is_number, sheet.rows[row + 1]))
    ]


def find_header(sheet: Sheet, table: Table, named: Mapping[Column, str]) -> Header:
    """The row or two that name most columns. `named` gives columns their headers, or letters."""
    candidates = _candidates(sheet)
    matched = (_matched(each, table, named) for each in candidates)
    header = max(matched, key=_merit, default=None)
    if header is None or not header.columns:
        header = _unrecognised(sheet, candidates)
    header = _with_row_of_units(sheet, header)
    letters = {letter(position): position for position in range(sheet.width)}
    return header.with_choices(
        {
            letters[text]: column
            for column, text in named.items()
            if text in letters and header.positions.get(column.key) not in header.chosen
        }
    )


def _merit(header: Header) -> tuple[int, int, int]:
    units = (header.labels[at].unit_for(column) for at, column in header.columns.items())
    return len(header.chosen), len(header.columns), sum(map(bool, units))


def _matched(header: Header, table: Table, named: Mapping[Column, str]) -> Header:
    claims = []
    for position, label in enumerate(header.labels):
        found = list(matches(label, file_columns(table)))
        found += [(_CHOSEN, each) for each, text in named.items() if _is_called(label, text)]
        claims += [(rank, position, column) for rank, column in found]

    columns: dict[int, Column] = {}
    winners: dict[Column, tuple[tuple[int, int], int]] = {}
    rivals = []
    for rank, position, column in sorted(claims, key=lambda claim: claim[:2]):
        if position in columns:
            continue
        if column not in winners:
            columns[position], winners[column] = column, (rank, position)
        elif winners[column][0] == rank:
            rivals.append((winners[column][1], position))
    return replace(
        header,
        columns=columns,
        chosen=frozenset(position for rank, position in winners.values() if rank == _CHOSEN),
        rivals=tuple(dict.fromkeys(pair for pair in rivals if pair[1] not in columns)),
    )


def _is_called(label: Label, text: str) -> bool:
    return label.text == text.strip() or squashed(text) in label.names


def _is_wordy(sheet: Sheet, row: int) -> bool:
    cells = list(sheet.filled(row).values())[:_SAMPLE]
    return 2 * sum(map(is_number, cells)) < len(cells)


def _stacked(sheet: Sheet, row: int) -> Iterator[Label]:
    group = ""
    for position in range(max(len(sheet.rows[row]), len(sheet.rows[row + 1]))):
        upper, lower = sheet.cell(row, position), sheet.cell(row + 1, position)
        # A merged cell keeps its text in its first column.
        if upper.strip() or not lower.strip() or is_unit(lower):
            group = upper
        yield stacked_label(group, lower)


def _unrecognised(sheet: Sheet, candidates: Sequence[Header]) -> Header:
    """The first full row, if it is all words, for the user to match by hand."""
    rows = sheet.filled_rows(stop=HEADER_ROWS)
    fullest = max(rows, key=lambda row: len(sheet.filled(row)), default=0)
    for header in candidates:
        if header.rows.start == fullest and not any(map(is_number, sheet.rows[fullest])):
            return header
    return Header(range(0), ())


def _with_row_of_units(sheet: Sheet, header: Header) -> Header:
    row = header.rows.stop
    if not header.rows or row >= len(sheet.rows):
        return header
    cells = {
        position: text
        for position, text in sheet.filled(row).items()
        if position in header.columns and squashed(text) not in ("", "unit", "units")
        if text != sheet.cell(row - 1, position)
    }
    if not cells or not all(
        is_unit(text) and header.columns[at].unit for at, text in cells.items()
    ):
        return header
    labels = [
        stacked_label(label.text, cells[position]) if position in cells else label
        for position, label in enumerate(header.labels)
    ]
    return replace(header, rows=range(header.rows.start, row + 1), labels=labels)
