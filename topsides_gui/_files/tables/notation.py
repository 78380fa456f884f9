"""How a sheet writes its numbers: with which decimal mark, and in which units."""

import re
from collections.abc import Iterable
from decimal import Decimal

from topsides_gui._files.tables.cells import Notation, StoredNumber, number_in
from topsides_gui._files.tables.headers import Header
from topsides_gui._files.tables.numbers import (
    DecimalMark,
    format_number,
    is_ambiguous,
    mark_shown_by,
    parse_number,
)
from topsides_gui._files.tables.sheet import Log, Sheet
from topsides_gui._files.tables.units import METRES, TONNES, factor_of

# As in "Dimensions are in mm", "Unit: mm, kg" and "Equipment list (mm)".
_UNIT_NOTE = re.compile(
    r"(?:dimension|length|size|weight|masse?|unit|단위)s?\W+(?:are )?(?:in )?(\w+)"
    r"(?: *[,/&] *(\w+)\b(?! in))?"
    r"|[(\[](mm|cm|ft|kg|lbs?)\b(?:\W+(\w+))?"
)


def settle_mark(
    sheet: Sheet, cells: Iterable[tuple[int, int]], chosen: DecimalMark | None, log: Log
) -> DecimalMark | None:
    """The decimal mark that these cells prove, or None if each must speak for itself.

    Raises ProjectError if that leaves any of them with two meanings.
    """
    if chosen is not None:
        return chosen
    shown, seen = set(), set()
    doubtful = {}
    for cell in cells:
        text = sheet.cell(*cell)
        if not isinstance(text, StoredNumber) and ("," in text or "." in text) and text not in seen:
            seen.add(text)
            shown.add(mark_shown_by(number := number_in(text)))
            if is_ambiguous(number):
                doubtful[cell] = number.strip()
    shown.discard(None)
    if len(shown) == 1:
        return shown.pop()
    # Commas between cells leave only the point, which is also how this program copies numbers.
    trusts_points = not shown and (sheet.pasted or sheet.delimiter == ",")
    for cell, text in doubtful.items():
        if "," in text or not trusts_points:
            raise log.refusal(sheet.place(*cell), _ambiguity(sheet, text))
    if doubtful and sheet.pasted:
        log.remark(sheet, f"Read the point in {next(iter(doubtful.values()))} as a decimal point.")
    return None


def column_notations(
    sheet: Sheet, header: Header, mark: DecimalMark | None, log: Log
) -> dict[int, Notation]:
    """By position. A unit comes from the column's header, or else from a note on the sheet."""
    noted = _noted_units(sheet, header)
    notations = {}
    for position, column in header.columns.items():
        unit = noted.get(column.unit)
        if position < len(header.labels):
            label = header.labels[position]
            unit = label.unit_for(column) or unit
            if puzzle := label.puzzle_for(column):
                doubt = f"'{puzzle}' in '{label.text}' is no unit known for {column.header.lower()}"
                if position in header.chosen:
                    log.remark(sheet, f"{doubt}; it is read in {unit[0] if unit else column.unit}.")
                else:
                    advice = (
                        f"Correct it, or choose the column (--column) if it is in {column.unit}."
                    )
                    log.fault(sheet.place(header.rows[-1], position), f"{doubt}. {advice}")
        name, factor = unit or ("", Decimal(1))
        if factor != 1:
            log.remark(
                sheet, f"Converted '{header.name_of(position)}' from {name} to {column.unit}."
            )
        notations[position] = Notation(mark, factor)
    return notations


def _noted_units(sheet: Sheet, header: Header) -> dict[str, tuple[str, Decimal]]:
    """From a title or a footnote such as 'All dimensions in mm'."""
    last_rows = range(max(header.rows.stop, len(sheet.rows) - 10), len(sheet.rows))
    notes = [*range(header.rows.start), *(row for row in last_rows if len(sheet.filled(row)) == 1)]
    text = ", ".join(cell[:500] for row in notes for cell in sheet.rows[row]).casefold()
    return {
        unit: (name, factor)
        for names in _UNIT_NOTE.findall(text)
        for name in names
        for unit in (METRES, TONNES)
        if (factor := factor_of(name, unit))
    }


def _ambiguity(sheet: Sheet, text: str) -> str:
    point, comma = (format_number(parse_number(text, mark)) for mark in DecimalMark)
    cause = f"'{text}' is ambiguous: {point} with a decimal point, {comma} with a decimal comma."
    if sheet.pasted:
        return f"{cause} Copy it without a thousands separator, or with more or fewer decimals."
    return f"{cause} Choose the decimal mark (--decimal point or --decimal comma)."
