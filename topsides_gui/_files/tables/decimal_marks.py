"""Whether a table's numbers have a decimal point or a decimal comma."""

import re
from collections.abc import Iterable

from topsides_gui._files.tables.cells import StoredNumber
from topsides_gui._files.tables.numbers import (
    DecimalMark,
    format_number,
    is_ambiguous,
    is_number,
    mark_shown_by,
    parse_number,
)
from topsides_gui._files.tables.report import Log
from topsides_gui._files.tables.sheet import Address, Sheet

_DIGITS = re.compile(r"\d[\d.,]*\d")


def settle_mark(
    sheet: Sheet, cells: Iterable[Address], chosen: DecimalMark | None, log: Log
) -> DecimalMark | None:
    """The decimal mark that these cells prove, or None if each must speak for itself.

    Raises ProjectError if that leaves any of them with two meanings.
    """
    if chosen is not None:
        return chosen
    shown, seen, doubtful = set(), set(), {}
    for cell in cells:
        text = sheet.cell(*cell)
        if not isinstance(text, StoredNumber) and ("," in text or "." in text) and text not in seen:
            seen.add(text)
            for number in [text] if is_number(text) else _DIGITS.findall(text.partition("(")[0]):
                shown.add(mark_shown_by(number))
                if is_ambiguous(number):
                    doubtful[cell] = number.strip()
    shown.discard(None)
    if len(shown) == 1:
        return shown.pop()
    # Commas between cells leave only the point, which is also how this program copies numbers.
    trusts_points = not shown and (sheet.pasted or sheet.delimiter == ",")
    for cell, text in doubtful.items():
        if "," in text or not trusts_points:
            point, comma = (format_number(parse_number(text, mark)) for mark in DecimalMark)
            cause = (
                f"'{text}' is ambiguous: {point} with a decimal point, {comma} with a decimal "
                "comma. Choose the decimal mark (--decimal point or --decimal comma)."
            )
            raise log.refusal(sheet.place(*cell), cause, in_doubt=True)
    if doubtful and sheet.pasted:
        log.remark(sheet, f"Read the point in {next(iter(doubtful.values()))} as a decimal point.")
    return None
