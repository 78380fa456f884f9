"""Which rows of a sheet are a table's header."""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from topsides_gui._files.tables.mapping.labels import (
    IN_PART,
    Label,
    is_known_header,
    matches,
    read_label,
)
from topsides_gui._files.tables.mapping.vocabulary import naming_fields
from topsides_gui._files.tables.numbers import is_number
from topsides_gui._files.tables.sheet import HEADER_ROWS, Sheet
from topsides_gui._files.tables.table import Kind
from topsides_gui._files.tables.tags import looks_like_tag
from topsides_gui._files.tables.units import is_unit

_MOST_ROWS = 3  # in one header
_SAMPLE = 40  # cells that show whether a row is words or values
_PAGE = re.compile(r"(?:page|sheet) ?\d+|\d+ of \d+", re.IGNORECASE)
_NUMBERED_HEADER = re.compile(r"(?:module|item|id|tag|note) ?\d", re.IGNORECASE)


class _Merit(NamedTuple):
    fields: float  # how many it names; the user's own names count double
    units: int
    labelled: int  # columns
    names_rows: bool  # whether it has an id, or both ends


def find_header(sheet: Sheet, start: int, kinds: Collection[Kind], named: Collection[str]) -> range:
    """The first good header from `start` on, or no rows. `named` are headers that the user gave."""
    merits = {
        rows: max(_merit(labels_of(sheet, rows), kind, named) for kind in kinds)
        for rows in _candidates(sheet, start)
    }
    best = max(merits, key=merits.__getitem__, default=None)
    if best is None or not merits[best].fields:
        return _fullest_row_of_words(sheet, start)
    # A later table may have more columns, but the first must not be taken for a title.
    enough = max(3, 0.6 * merits[best].fields)
    good = (rows for rows, each in merits.items() if each.names_rows and each.fields >= enough)
    first = min(good, key=lambda rows: rows.start, default=best)
    overlapping = (rows for rows in merits if rows.start < first.stop and first.start < rows.stop)
    return max(overlapping, key=merits.__getitem__)


def next_header(sheet: Sheet, header: range) -> int | None:
    """The row where the header of another table starts."""
    seen = {signature(sheet, row) for row in range(header.stop)}
    for row in sheet.filled_rows(header.stop):
        cells = list(sheet.filled(row).values())
        if len(cells) < 3 or any(map(_is_value, cells[:3])) or signature(sheet, row) in seen:
            continue
        known = sum(map(is_known_header, set(cells)))
        labels = labels_of(sheet, range(row, row + 1))
        if known >= max(3, len(cells) / 2) and any(
            _merit(labels, kind, ()).names_rows for kind in Kind
        ):
            return row
    return None


def labels_of(sheet: Sheet, header: range) -> list[Label]:
    """A merged cell keeps its text in its first column, and heads the blank ones to its right."""
    above = [""] * len(header)
    labels = []
    for column in range(sheet.width):
        texts = [sheet.cell(row, column).strip() for row in header]
        first = next((level for level, text in enumerate(texts) if text), 0)
        # A cell that is merged downward is no group.
        if not any(above[level] == above[level + 1] != "" for level in range(first)):
            texts[:first] = above[:first]
        above = texts
        labels.append(read_label(*texts))
    return labels


def signature(sheet: Sheet, row: int) -> tuple[tuple[int, str], ...]:
    """The same for a row and its copy on the next printed page, whatever that page's number."""
    return tuple((at, _PAGE.sub("", text.strip())) for at, text in sheet.filled(row).items())


def is_called(label: Label, name: str) -> bool:
    """By its whole text, or by that of its last row, with or without what is in brackets."""
    texts = (label.text, re.sub(r"[(\[].*?[)\]]", "", label.text))
    pattern = r"\W*".join(re.findall(r"[^\W_]+", name.casefold())) or re.escape(name)
    return any(
        re.search(rf"(?<!\w){pattern}\W*$", text.casefold().replace("_", " ")) for text in texts
    )


def fields_named(labels: Iterable[Label], kind: Kind) -> list[str]:
    """The key of each label's likeliest field."""
    found = filter(None, (matches(label, kind) for label in labels))
    return sorted({min(each, key=each.__getitem__).key for each in found})


def _candidates(sheet: Sheet, start: int) -> Iterator[range]:
    """Shorter ones first, so that a row counts as header only if it adds something."""
    rows = sheet.filled_rows(start, start + HEADER_ROWS)
    values = {row: [*map(_is_value, [*sheet.filled(row).values()][:_SAMPLE])] for row in rows}
    wordy = [row for row in rows if 2 * sum(values[row]) < len(values[row])]
    for count in range(1, _MOST_ROWS + 1):
        for row in wordy:
            below = range(row + 1, row + count)
            is_title = count > 1 and sheet.filled(row).keys() == {0}
            if not is_title and all(each in values and not any(values[each]) for each in below):
                yield range(row, row + count)


def _merit(labels: Iterable[Label], kind: Kind, named: Collection[str]) -> _Merit:
    worth: dict[str, float] = {}
    units = labelled = 0
    for label in labels:
        labelled += bool(label.text)
        found = matches(label, kind)
        for field in sorted(found, key=found.__getitem__):
            if field.key not in worth:
                worth[field.key] = 0.75 if found[field].looseness == IN_PART else 1
                units += label.unit_for(field) is not None
                break
        worth |= {f"={name}": 2 for name in named if is_called(label, name)}
    return _Merit(sum(worth.values()), units, labelled, worth.keys() >= {*naming_fields(kind)})


def _is_value(text: str) -> bool:
    is_tag = looks_like_tag(text) and not _NUMBERED_HEADER.fullmatch(text.strip())
    return is_number(text) or (is_tag and not is_unit(text) and "(" not in text and "[" not in text)


def _fullest_row_of_words(sheet: Sheet, start: int) -> range:
    """For the user to match by hand."""
    rows = sheet.filled_rows(start, start + HEADER_ROWS)
    fullest = max(rows, key=lambda row: len(sheet.filled(row)), default=None)
    if fullest is None or any(map(is_number, sheet.rows[fullest])):
        return range(start, start)
    return range(fullest, fullest + 1)
