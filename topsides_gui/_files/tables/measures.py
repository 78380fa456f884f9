"""A measurement as a list writes it: with a unit, a note, feet and inches, or several in a cell."""

import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple

from topsides_gui._files.tables.cells import StoredDate, StoredNumber, Unreadable
from topsides_gui._files.tables.numbers import DecimalMark, parse_fraction
from topsides_gui._files.tables.pipe_sizes import parse_pipe_size
from topsides_gui._files.tables.units import (
    INCHES,
    METRES,
    PER_METRE,
    Basis,
    Unit,
    converted,
    is_unit,
    unit_called,
)

_PENDING = r"tb[acd]|t\.b\.[acd]\.?|vt[ac]|(?:on )?hold|later|pending|unknown|미정"
_PLACEHOLDER = re.compile(
    rf"[(\[<*]*(?:(?:{_PENDING})(?:[ #-]*\(?\d{{1,2}}\)?)?|by \D+|incl\b.*|included\b.*|part of .*"
    r"|(?:see )?note ?\d+|see \D+|nnf|null|nil|\?+|x{2,})[)\]>*]*|\*+",
    re.IGNORECASE,
)
_QUALIFIER = r"approx|appr|ca|abt|about|est|estimated?|prelim\w*|typ|max|each|ea"
_ANNOTATION = re.compile(
    rf"^(?:[~≈]|(?:{_QUALIFIER})\b\.?)\s*"
    rf"|(?<=\S)\s*[(\[](?:(?:see )?notes? ?[\d ,&]+|\d|e|{_QUALIFIER}|{_PENDING})\.?[)\]]"
    rf"|(?<=\S)\s*\*+$|(?<=\S)\s+(?:{_QUALIFIER}|{_PENDING})\.?$|(?<=\d)\s*[⁰¹²³⁴-⁹]+\)?$",
    re.IGNORECASE,
)
_WITH_UNIT = re.compile(r"(.*?[\d¼½¾⅛-⅞])\s*([^\d\s.,)¼½¾⅛-⅞/-]\D{0,15}(?:[3³]\D{0,6})?)")
_FEET_AND_INCHES = re.compile(
    r"""(\d{1,6}) ?(?:['’\u2032]|ft\.?|feet)[ -]*(\d[\d ./-]*[¼½¾⅛-⅞]?) ?"""
    r"""(?:["”″]|''|in\.?|inch(?:es)?)?""",
    re.IGNORECASE,
)
_CURRENCY = re.compile(r"^[$€£¥₩]\s*|\s*[$€£¥₩]$")

_SIDE_NAMES = {
    "diameter": r"[øØφΦ⌀∅]|dia(?:m(?:eter)?)?\.?|[io][./]?d\.?|d",
    "tangent_length": r"t[./-]?t|tl[/-]tl|s[/-]s|tan[ /-](?:to )?tan",
    "length": "l|lg|length|long",
    "width": "w|b|width|wide|breadth",
    "height": "h|ht|height|high",
}
_SIDE = "|".join(f"(?P<{key}>{names})" for key, names in _SIDE_NAMES.items())
_SIDE_WORD = re.compile(rf"(?<![a-z])(?:{_SIDE})(?![a-z])", re.IGNORECASE)
_TIMES = re.compile(r"\s*(?:×|(?<!ma)(?<!appro)x|\*(?=\s*\d))\s*", re.IGNORECASE)


class Measure(NamedTuple):
    value: float  # in the project's unit, unless the basis says what more is needed
    unit: Unit | None  # None if nothing names one


def is_placeholder(text: str) -> bool:
    """TBD, HOLD and the like: the value is not known yet, or is counted elsewhere."""
    return bool(_PLACEHOLDER.fullmatch(text.strip()[:100]))


def without_annotations(text: str) -> str:
    """140 from ~140, 140* or 140 (Note 2)."""
    if isinstance(text, StoredNumber | StoredDate | Unreadable):
        return text
    return _ANNOTATION.sub("", " ".join(text[:200].split()))


def read_measure(text: str, own_unit: str, unit: Unit | None, mark: DecimalMark | None) -> Measure:
    """A unit in the cell counts before the column's `unit`. Raises ValueError with a sentence."""
    if isinstance(text, Unreadable):
        raise ValueError(text)
    if isinstance(text, StoredDate):
        raise ValueError(f"The cell holds the date {text}, not a number.")
    if isinstance(text, StoredNumber):
        mark = DecimalMark.POINT
    if own_unit == INCHES:
        in_dn = unit is not None and unit.basis is Basis.DN
        return Measure(parse_pipe_size(text, mark, in_dn=in_dn), None)
    if own_unit == METRES and (found := _FEET_AND_INCHES.fullmatch(text)):
        inches = 12 * int(found[1]) + parse_fraction(found[2], mark)
        return Measure(converted(inches, Decimal("0.0254")), Unit("feet and inches"))
    number, name = split_unit(_CURRENCY.sub("", text) if own_unit in (PER_METRE, "") else text)
    if own := unit_called(name, own_unit):
        unit, value = own, parse_fraction(number, mark)
    elif isinstance(text, StoredNumber) and not is_unit(name):
        value = text.value
    else:
        value = parse_fraction(text if name else number, mark)
    return Measure(converted(value, unit.factor) if unit else value, unit)


def split_unit(text: str) -> tuple[str, str]:
    """The number, and the words after it."""
    found = _WITH_UNIT.fullmatch(text.strip()[:100])
    return (found[1], found[2]) if found else (text, "")


def sides_named_in(header: str) -> list[str]:
    """The order of the sides in a header such as L x W x H or Dia x T/T. Empty if it has none."""
    parts = _TIMES.split(unicodedata.normalize("NFKC", header))
    words = (found for part in parts for found in _SIDE_WORD.finditer(part))
    sides = [found.lastgroup or "" for found in words]
    return sides if len(parts) > 1 and len(sides) > 1 else []


def has_several_sides(text: str) -> bool:
    parts = _TIMES.split(text[:200])
    return len(parts) > 1 and all(re.search(r"\d", part) for part in parts)


def split_sides(text: str, key: str, header: str) -> dict[str, str]:
    """The text of each side in a cell of the field `key`: 12 x 3.5 x 4 m, or Ø3500 x 12000 T/T."""
    if isinstance(text, StoredDate | Unreadable):
        return {"length" if key == "dimensions" else key: text}
    parts = _TIMES.split(text)
    marks = [_SIDE_WORD.search(part) for part in parts]
    named = [mark and mark.lastgroup for mark in marks]
    if len(parts) == 1 and key != "dimensions" and not named[0]:
        return {key: text}
    order = [side for side in _order(len(parts), named, key, header) if side not in named]
    sides = [name or (order.pop(0) if order else "") for name in named]
    if "" in sides or len(set(sides)) < len(sides):
        raise ValueError(f"'{text[:40]}' is not a size such as 12 x 3.5 x 4 or Ø3.5 x 12.")
    if len(sides) == 3 and "length" not in sides and {"width", "diameter"} <= {*sides}:
        sides[sides.index("diameter")] = "length"  # D is the depth in W x D x H
    numbers = [_SIDE_WORD.sub("", part).replace("()", "").strip(" =:") for part in parts]
    last_unit = split_unit(numbers[-1])[1]
    shared = f" {last_unit}" if unit_called(last_unit, METRES) else ""
    return {
        side: number if split_unit(number)[1] or is_placeholder(number) else number + shared
        for side, number in zip(sides, numbers, strict=True)
    }


def _order(count: int, named: list[str | None], key: str, header: str) -> list[str]:
    """What the unnamed numbers of a cell are."""
    stated = sides_named_in(header)
    if count == 1:
        return []
    if count == len(stated):
        return stated
    is_round = {"diameter", "tangent_length"} & {key, *named, *stated}
    if count == 2 and is_round:
        return ["diameter", "tangent_length"]
    boxed = list(dict.fromkeys(side for side in stated if side in ("length", "width", "height")))
    return boxed if len(boxed) >= count else ["length", "width", "height"]
