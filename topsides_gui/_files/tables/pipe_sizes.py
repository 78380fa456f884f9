"""A pipe's nominal size in inches, from NPS, DN or a line number."""

import re

from topsides_gui._files.tables.numbers import DecimalMark, parse_fraction

# Below DN 100 the sizes are conventional. From there on, an inch is 25.
_SMALL_SIZES = {6: 0.125, 8: 0.25, 10: 0.375, 15: 0.5, 20: 0.75, 25: 1.0, 32: 1.25, 40: 1.5}
_SMALL_SIZES |= {50: 2.0, 65: 2.5, 80: 3.0, 90: 3.5}
_BY_OUTSIDE_DIAMETER = {21: 0.5, 27: 0.75, 33: 1.0, 34: 1.0, 42: 1.25, 48: 1.5, 60: 2.0, 73: 2.5}
_BY_OUTSIDE_DIAMETER |= {89: 3.0, 114: 4.0, 141: 5.0, 168: 6.0, 219: 8.0, 273: 10.0, 324: 12.0}
_REDUCER = re.compile(r" ?[xX×] ?")
_INCH_MARK = r"""(?:["”″]|''|in(?:ch(?:es)?)?\b\.?)"""
_INCHES = r"(?:[1-3][ .-])?(?:1/[248]|3/[48])|(?:\d[ -]?)?[¼½¾]|\d{1,2}(?:[.,]\d{1,3})?"
_IN_LINE_NUMBER = re.compile(
    rf"(?<![\d/.,])({_INCHES}) ?{_INCH_MARK}|(?<![A-Z])(?:DN ?(\d{{1,4}})|NPS ?({_INCHES}))(?!\d)",
    re.IGNORECASE,
)
_IN_MILLIMETRES = re.compile(r"DN[ -]?([\d.,]+)|([\d.,]+) ?(?:mm(?: ?NB)?|DN|A)", re.IGNORECASE)
_IN_INCHES = re.compile(rf"NPS ?(.+?){_INCH_MARK}?|(.+?) ?(?:{_INCH_MARK}(?: ?NB)?|NPS)", re.I)


def parse_pipe_size(text: str, mark: DecimalMark | None = None, *, in_dn: bool = False) -> float:
    """Inches from 12, 12", NPS 1-1/2 or DN300, and the larger of 8x6.

    `in_dn` says what a bare number is.
    """
    text = text.strip()
    if all(ends := _REDUCER.split(text)) and len(ends) == 2:
        return max(parse_pipe_size(end, mark, in_dn=in_dn or "DN" in text) for end in ends)
    if found := _IN_MILLIMETRES.fullmatch(text):
        text, in_dn = found[1] or found[2], True
    elif found := _IN_INCHES.fullmatch(text):
        text, in_dn = found[1] or found[2], False
    size = parse_fraction(text, mark)
    return _inches_of_dn(size) if in_dn else size


def size_in_line_number(line_number: str) -> float | None:
    """From 12"-PL-1001 or PL-1001-DN300. A bare number there may be an area, so it is not read."""
    if (found := _IN_LINE_NUMBER.search(line_number[:200])) is None:
        return None
    if found[2]:
        return _inches_of_dn(int(found[2])) if is_dn(int(found[2])) else None
    return parse_fraction((found[1] or found[3]).replace(",", "."))


def is_dn(size: float) -> bool:
    return size in _SMALL_SIZES or (size >= 100 and size % 25 == 0)


def _inches_of_dn(size: float) -> float:
    if not is_dn(size):
        return _BY_OUTSIDE_DIAMETER.get(round(size)) or round(size / 25.4, 1)
    return _SMALL_SIZES.get(int(size)) or size / 25
