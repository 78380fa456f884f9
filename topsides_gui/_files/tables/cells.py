"""How each form of value is written in a cell, and read from one."""

import json
import re
from collections.abc import Iterable
from decimal import Decimal
from enum import Enum, auto
from typing import Any, NamedTuple, Self

from topsides_gui._files.tables.numbers import DecimalMark, format_number, parse_number
from topsides_gui._files.tables.pipe_sizes import parse_pipe_size
from topsides_gui._files.tables.units import INCHES, converted, factor_of
from topsides_gui._model.quantities import MAX_DECKS


class Form(Enum):
    TEXT = auto()
    NUMBER = auto()
    WHOLE = auto()
    FLAG = auto()
    IDS = auto()
    DECKS = auto()
    NUMBERS = auto()


class Notation(NamedTuple):
    """How a table writes the numbers of one column."""

    mark: DecimalMark | None = None
    factor: Decimal = Decimal(1)


class StoredNumber(str):
    """A workbook's number cell: the text that it shows, and a value that needs no parsing."""

    value: float

    def __new__(cls, text: str, value: float) -> Self:
        cell = super().__new__(cls, text)
        cell.value = value
        return cell


class StoredDate(str):
    """A workbook's date cell, in ISO form."""


class Unreadable(str):
    """A workbook's cell that has no value. The text says why."""


AS_TYPED = Notation()

_EMPTY_LIST = "none"
_NO_VALUE = frozenset({"", "-", "--", "–", "—", "n/a", "n.a.", "na"})
_NO_LIMIT = frozenset({"any", "all"})
_FLAGS = {
    **dict.fromkeys(("yes", "y", "true", "1", "on", "✓", "예", "wahr", "ja", "vrai"), True),
    **dict.fromkeys(("no", "n", "false", "0", "off", "아니오", "falsch", "nein", "faux"), False),
}
# Copied from a web page or a PDF, these would make two ids differ that look the same.
_TIDY = str.maketrans("\xa0", " ", "\u200b\ufeff")
_UNSEEN = "\xa0\u200b\ufeff\ufffe\uffff"
# What a cell would lose: outer spaces, control characters, and what Excel takes for an escape.
_FRAGILE = re.compile(rf"^\s|\s\Z|[\x00-\x08\x0b-\x1f{_UNSEEN}]|_x[0-9A-Fa-f]{{4}}_|x005F_")
_ESCAPED_TOO = re.compile(rf"[{_UNSEEN}]|(?<=[0-9A-Fa-f]{{4}})_")
_LIST_ENTRY = re.compile(r'\s*("(?:[^"\\]|\\.)*+"(?=\s*(?:[,;\n]|\Z))|[^,;\n]+)')
_NUMBER_GAP = re.compile(r"[;\n]\s*|,\s+")  # a comma with no space after it is a decimal mark
_DECK_RANGE = re.compile(r"(\d{1,3})(?:[-–~](\d{1,3}))?")
_WITH_UNIT = re.compile(r"(.*\d)\s*([^\d\s.,)][^\d]{0,15})")


def is_blank(text: str, form: Form) -> bool:
    """Whether the cell gives no value. Only in text is a dash a value."""
    word = text.translate(_TIDY).strip().casefold()
    if form in (Form.IDS, Form.DECKS) and word in _NO_LIMIT:
        return True
    return not word if form is Form.TEXT else word in _NO_VALUE


def read_cell(text: str, form: Form, unit: str = "", notation: Notation = AS_TYPED) -> Any:
    """The value in a cell that is not blank, or a ValueError with a sentence for the user."""
    if isinstance(text, Unreadable):
        raise ValueError(text)
    match form:
        case Form.TEXT:
            return _read_text(text.translate(_TIDY).strip().replace("\r\n", "\n"))
        case Form.NUMBER | Form.WHOLE:
            return _read_quantity(text, unit, notation)
        case Form.NUMBERS:
            entries = [text] if isinstance(text, StoredNumber) else _NUMBER_GAP.split(text.strip())
            return tuple(_read_quantity(entry, unit, notation) for entry in entries if entry)
        case Form.FLAG if (word := text.strip().casefold()) in _FLAGS:
            return _FLAGS[word]
        case Form.FLAG:
            raise ValueError(f"'{text[:40]}' is neither yes nor no.")
        case _ if text.strip().casefold() == _EMPTY_LIST:
            return ()
        case Form.IDS:
            entries = [entry.strip() for entry in _LIST_ENTRY.findall(text.translate(_TIDY))]
            return tuple(_unquoted(entry) or entry for entry in entries if entry)
        case Form.DECKS:
            return _read_decks(text)


def write_cell(value: Any, form: Form) -> str:
    """The text from which `read_cell` gives exactly `value` back."""
    if value is None:
        return ""
    match form:
        case Form.TEXT:
            return _quoted(value) if _is_fragile(value) else str(value)
        case Form.NUMBER | Form.WHOLE:
            return format_number(value)
        case Form.NUMBERS:
            return "; ".join(map(format_number, value))
        case Form.FLAG:
            return "yes" if value else "no"
        case Form.IDS:
            return _write_list(map(_write_entry, value))
        case Form.DECKS:
            return _write_list(map(str, value))


def number_in(text: str) -> str:
    """A cell without the unit that may follow its number."""
    return found[1] if (found := _WITH_UNIT.fullmatch(text.strip()[:100])) else text


def _read_quantity(text: str, unit: str, notation: Notation) -> float:
    if isinstance(text, StoredNumber):
        return converted(text.value, notation.factor)
    if unit == INCHES:
        return parse_pipe_size(text, notation.mark)
    found = _WITH_UNIT.fullmatch(text.strip()[:100])
    if found and (factor := factor_of(found[2], unit)):
        return converted(parse_number(found[1], notation.mark), factor)
    return converted(parse_number(text, notation.mark), notation.factor)


def _read_decks(text: str) -> tuple[int, ...]:
    decks: list[int] = []
    for entry in re.findall(r"[^\s,;/&]+", re.sub(r" ?([-–~]) ?", r"\1", text)):
        found = _DECK_RANGE.fullmatch(entry)
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not 1 <= first <= last <= MAX_DECKS:
            raise ValueError(
                f"'{text[:40]}' is not a list of decks from 1 to {MAX_DECKS}, such as 1, 3 or 1-3."
            )
        decks += range(first, last + 1)
    return tuple(decks)


def _write_list(entries: Iterable[str]) -> str:
    return ", ".join(entries) or _EMPTY_LIST


def _write_entry(text: str) -> str:
    is_a_word = is_blank(text, Form.IDS) or text.casefold() == _EMPTY_LIST
    return _quoted(text) if is_a_word or re.search(r'[,;\n"]', text) or _is_fragile(text) else text


def _read_text(text: str) -> str:
    # Quotes come off only where this program would have put them on; others are the user's.
    inner = _unquoted(text)
    return inner if inner is not None and _is_fragile(inner) else text


def _is_fragile(text: str) -> bool:
    return bool(_FRAGILE.search(text)) or _read_text(text) != text


def _quoted(text: str) -> str:
    quoted = json.dumps(text, ensure_ascii=False)
    return _ESCAPED_TOO.sub(lambda found: f"\\u{ord(found[0]):04x}", quoted)


def _unquoted(text: str) -> str | None:
    if not (text.startswith('"') and text.endswith('"')):
        return None
    try:
        inner: str = json.loads(text)
        inner.encode()  # half of a surrogate pair could never be saved
    except ValueError:
        return None
    return inner
