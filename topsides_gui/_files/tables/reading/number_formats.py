"""A stored number as its format shows it, but with all of its digits."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from topsides_gui._files.tables.cells import StoredDate, StoredNumber
from topsides_gui._files.tables.numbers import format_number
from topsides_gui._files.tables.units import converted

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|[0#?.,]+(?:e[+-]0+)?|.', re.I | re.S)
_DIGITS = re.compile(r"general|[.,]*[0#?].*", re.IGNORECASE)
_FIXED_DIGITS = re.compile(r"#*(0{1,20})(?:\.(0{1,20}))?")


class _Format(NamedTuple):
    prefix: str = ""
    digits: str = ""
    suffix: str = ""
    thousands: int = 0  # each comma after the digits divides the number by 1,000
    is_date: bool = False


def shown_number(value: float, number_format: str, *, since_1904: bool = False) -> str:
    """`"P-"000` shows 7 as P-007, `0" kg"` shows a unit, and `0.0,` shows 1500 as 1.5."""
    form = _parsed(number_format)
    if form.is_date and 0 <= value < 2_900_000:
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

        date = from_excel(value, MAC_EPOCH if since_1904 else WINDOWS_EPOCH)
        return StoredDate(str(date).removesuffix(" 00:00:00"))
    value = converted(value, Decimal(1000) ** -form.thousands)
    digits = format_number(value)
    if fixed := _FIXED_DIGITS.fullmatch(form.digits):
        # An id typed as 010 or 1.10 is stored as 10 or 1.1; only its format keeps the zeros.
        padded = f"{value:0{len(fixed[1])}.{len(fixed[2] or '')}f}"
        digits = padded if float(padded) == value else digits
    return StoredNumber(f"{form.prefix}{digits}{form.suffix}".strip(), value)


@lru_cache(maxsize=1024)
def _parsed(number_format: str) -> _Format:
    """Only the first section counts: the others are for negative numbers, zero and text."""
    tokens = _TOKEN.findall(number_format)
    tokens = tokens[: tokens.index(";")] if ";" in tokens else tokens
    numeric = [at for at, token in enumerate(tokens) if _DIGITS.fullmatch(token)]
    if {*"ymdhs"} & {token.lower() for token in tokens} and not any(
        token[0] in "#0Gg" for token in tokens
    ):
        return _Format(is_date=True)
    if len(numeric) != 1 or "%" in tokens:
        return _Format()  # text, a fraction or a percentage: the plain number serves
    at, digits = numeric[0], tokens[numeric[0]].rstrip(",")
    prefix, suffix = ("".join(map(_literal, part)) for part in (tokens[:at], tokens[at + 1 :]))
    if suffix.strip() in ("k", "K", "M"):
        return _Format()  # 140k is still 140,000
    return _Format(prefix, digits, suffix, len(tokens[at]) - len(digits))


def _literal(token: str) -> str:
    """Padding, colours and currency codes show nothing that matters here."""
    if token[0] in "_*[":
        return ""
    return token[1:-1] if token[0] == '"' else token.removeprefix("\\")
