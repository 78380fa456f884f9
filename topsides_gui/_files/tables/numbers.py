"""Numbers as people and spreadsheets write them."""

import math
import re
import unicodedata
from enum import StrEnum


class DecimalMark(StrEnum):
    POINT = "point"
    COMMA = "comma"


class AmbiguousNumberError(ValueError):
    """The text is one number with a decimal point and another with a decimal comma."""


_PLAIN = str.maketrans(
    {
        **dict.fromkeys("−–\u2010\u2011\u2012", "-"),
        **dict.fromkeys("\u00a0\u2007\u2009\u202f'’", " "),  # these only ever group digits
        **dict.fromkeys("\u200b\u200e\u200f\ufeff"),
        **{chr(code + 0xFEE0): chr(code) for code in b"0123456789+-.,"},  # full width
    }
)


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:(?: \d{{3}})+|(?:[{group}]\d\d)*(?:[{group}]\d{{3}})+)"
    number = rf"(?:(?:{grouped}|\d+)(?:[{mark}]\d*)?|[{mark}]\d+)"
    return re.compile(rf"[+-]? ?{number}(?:[eE][+-]?\d+)?", re.ASCII)


_PATTERNS = {DecimalMark.POINT: _pattern(".", ","), DecimalMark.COMMA: _pattern(",", ".")}
_FRACTION = re.compile(r"(?:(\d{1,6})(?:[ .-]+|(?=\D)))?(?:([¼½¾⅛⅜⅝⅞])|(\d\d?)/(2|4|8|16|32|64))")
_TO_PYTHON = {
    DecimalMark.POINT: str.maketrans("", "", ", "),
    DecimalMark.COMMA: str.maketrans(",", ".", ". "),
}


def parse_number(text: str, mark: DecimalMark | None = None) -> float:
    """The number in `text`, or a ValueError with a sentence for the user.

    With no `mark` given, `1.250` is one and a quarter, as this program writes it, while `1,250`
    is refused as ambiguous.
    """
    readings = _readings(text)
    shown = text.strip()[:40]
    if not readings:
        raise ValueError(f"'{shown}' is not a number." if shown else "A number is needed.")
    if mark is None:
        if "," in text.translate(_PLAIN) and len(set(readings.values())) > 1:
            large, small = (format_number(value) for value in readings.values())
            raise AmbiguousNumberError(f"'{shown}' could be {large} or {small}; write one of them.")
        mark = next(iter(readings))
    if mark not in readings:
        raise ValueError(f"'{shown}' is not a number with a decimal {mark}.")
    if not math.isfinite(readings[mark]):
        raise ValueError(f"'{shown}' is too large.")
    return readings[mark] + 0.0  # never -0.0


def parse_fraction(text: str, mark: DecimalMark | None = None) -> float:
    """As `parse_number`, and also fractions of an inch such as 3/4, 1-1/2 and 47⅜."""
    found = _FRACTION.fullmatch(text.strip())
    if found is None:
        return parse_number(text, mark)
    whole, sign, above, below = found.groups()
    part = unicodedata.numeric(sign) if sign else int(above) / int(below)
    if part >= 1:
        raise ValueError(f"'{text.strip()}' is not a number.")
    return int(whole or 0) + part


def mark_shown_by(text: str) -> DecimalMark | None:
    """The decimal mark that `text` proves its table to use, if it proves either."""
    readings = _readings(text) if not text.isdecimal() else {}
    return next(iter(readings)) if len(readings) == 1 else None


def is_ambiguous(text: str) -> bool:
    """Whether `text` is another number with each decimal mark, as `1,250` and `1.250` are."""
    return len(set(_readings(text).values())) > 1


def is_number(text: str) -> bool:
    return bool(_readings(text))


def format_number(value: float) -> str:
    """The shortest text that reads back as exactly `value`."""
    return repr(float(value) + 0.0).removesuffix(".0")


def _readings(text: str) -> dict[DecimalMark, float]:
    plain = text.translate(_PLAIN).strip()
    if plain.startswith("(") and plain.endswith(")"):  # the accountant's minus
        plain = f"-{plain[1:-1]}"
    elif plain.endswith("-"):  # SAP's
        plain = f"-{plain[:-1]}"
    return {
        mark: float(plain.translate(_TO_PYTHON[mark]))
        for mark, pattern in _PATTERNS.items()
        if len(plain) < 100 and pattern.fullmatch(plain)
    }
