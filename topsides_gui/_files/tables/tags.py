"""Equipment tags: those that stand for several items, and those that differ only in spelling."""

import re
import string
import unicodedata

_DASHES = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-"))
_TAG = re.compile(r"(?=.*\d)(?=.*[^\W\d])\S+(?: \w{1,6}(?:/\w+)*){0,2}")
_AND = r"(?: ?[/\\,&+] ?| and )"
_LETTERS = re.compile(rf"(.*\d[ -]?)\(?([A-Z](?:{_AND}[A-Z])+)\)?", re.IGNORECASE)
_LETTER_RANGE = re.compile(r"(.*\d[ -]?)\(?A ?(?:[-~]|to|\.\.) ?([B-Z])\)?")
_NUMBERS = re.compile(rf"(.*[A-Za-z][ -]?)(\d{{2,}})((?:{_AND}\d{{2,}})+)")
_WHOLE_TAGS = re.compile(r"[\w.-]*[A-Za-z](?:-\d+| ?\d{2,})[ -]?[A-Z]?")
_MARK = re.compile(r"(?<=\w) ?(?:[(\[](?:note ?\d+|hold ?\d*|tbc|new)[)\]]|\*+)$", re.IGNORECASE)
_SEPARATOR = re.compile(r"(?<!\d)[\W_]+|[\W_]+(?!\d)")


def plain_dashes(tag: str) -> str:
    """Word and PDF put other dashes in a tag, which look the same."""
    return tag.translate(_DASHES)


def without_marks(tag: str) -> str:
    """V-101 from V-101*, V-101 (Note 1) or V-101 (HOLD)."""
    return _MARK.sub("", tag)


def spelling_key(tag: str) -> str:
    """The same for V-101, v101 and V 101."""
    folded = unicodedata.normalize("NFKC", plain_dashes(tag)).casefold()
    return _SEPARATOR.sub("", folded) or folded


def looks_like_tag(text: str) -> bool:
    """Letters and digits, such as P-101 A/B, and not a number or a phrase."""
    text = text.strip()
    return len(text) <= 60 and bool(_TAG.fullmatch(text)) and not re.search(r" [a-z]{3}", text)


def expand_tag(tag: str) -> list[str]:
    """P-101A and P-101B from P-101A/B. Also P-101A-C, P-101/102 and P-101A, P-101B."""
    if len(tag) > 200:
        return [tag]
    if found := _LETTERS.fullmatch(tag):
        return [found[1].rstrip() + letter for letter in re.split(_AND, found[2])]
    if found := _LETTER_RANGE.fullmatch(tag):
        letters = string.ascii_uppercase.partition(found[2])
        return [found[1].rstrip() + letter for letter in letters[0] + letters[1]]
    if found := _NUMBERS.fullmatch(tag):
        stem, first, others = found.groups()
        ends = re.split(_AND, others)[1:]
        return [stem + first[: max(0, len(first) - len(end))] + end for end in (first, *ends)]
    parts = re.split(rf"{_AND}|\n", tag)
    return parts if all(map(_WHOLE_TAGS.fullmatch, parts)) else [tag]


def lettered(tag: str, count: int) -> list[str]:
    """Tags for several like items that share one: P-101A, P-101B, or else Pump-1, Pump-2."""
    if tag[-1].isdigit() and count <= len(string.ascii_uppercase):
        return [tag + letter for letter in string.ascii_uppercase[:count]]
    return [f"{tag}-{number}" for number in range(1, count + 1)]
